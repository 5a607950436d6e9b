"""Scattering by a body of revolution, from rings of sources fitted to its surface, in doubles.

It uses no Legendre or spheroidal function and no expansion in modes, so it shares no formula with
the exact solutions. `scatterer.Scatterer` is the way in, and `bodies` describes what it solves.
"""
