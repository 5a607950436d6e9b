"""The coefficients of negative index, which the series in Q_(m+r)^m needs (1950, (141)).

Below r = −2m each d_r vanishes and Q has a pole. With r + ρ in place of r, the limit d/ρ is finite
and multiplies P_(−r−m−1)^m.
"""

from hiprec._special.spheroidal.expansion import eigenvalue_shift
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.recurrence import equations, leading_to, sweep
from hiprec._special.spheroidal.series import Terms


def extended(mode: Mode, bits: int, d: Terms, limits: int = 0) -> Terms:
    """The coefficients `d` of r ≥ 0, after the m of r ≥ −2m, and those after `limits` of d_r/ρ."""
    m = mode.m
    system = equations(mode, bits, mode.degree(-1), -2, m + limits)
    level = system.level(mode, eigenvalue_shift(mode, bits))
    if m:
        d = leading_to(sweep(system, level, bits, slice(m - 1, None, -1), upward=True), d, bits)
    if limits:
        rows = slice(m + limits - 1, m - 1 if m else None, -1)
        d = leading_to(sweep(system, level, bits, rows, upward=True), d, bits)
    return d
