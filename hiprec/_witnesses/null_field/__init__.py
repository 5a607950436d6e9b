"""Scattering by a spheroid from spherical waves alone: Waterman's null-field method, on Arb.

It uses no spheroidal function. Arb serves as fast arithmetic of many digits; its radii would
swamp the result, so the error is estimated and not proved. `convergence.converged` is the way in,
and `fields`, `t_matrix` and `projection` make the observables that it can be asked for.
"""
