"""The report's own truncated equations for a conductor nose-on, (108) and (109).

They project (83) and (84) on S₀ₗ. In the terms of `conductor.py`, (83) is the first condition, and
(84) is η times the first plus 1 − η² times the second.
"""

from hiprec._numerics.fixed_matrix import Vector
from hiprec._scattering.spheroid.conductor import Conductor, Residual
from hiprec._scattering.spheroid.ladder import Ladder


def truncated_conductor(sources: list[Ladder], terms: int) -> Conductor:
    """The harmonic 1 with the waves and tests l = n − m below `terms`, and the whole source."""
    surface = sources[0].surface
    kept = [
        (Ladder(surface, modes), Ladder(surface, surface.modes(0, each.parity, terms)))
        for each in sources
        if (modes := surface.modes(each.order, each.parity, each.order + terms))
    ]

    def equations(residual: Residual) -> Vector:
        eq_84 = residual.first.times_eta() + residual.second.times_sine_squared()
        return [
            projection
            for waves, tests in kept
            for projection in tests.projections(
                (eq_84 if waves.order else residual.first).lowered().coefficients
            )
        ]

    return Conductor(1, sources, [waves for waves, _ in kept], equations)
