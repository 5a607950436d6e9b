"""Spherical Bessel functions from Arb's cylindrical ones."""

from fractions import Fraction

from flint import arb

from hiprec._numerics.elementary import HALF
from hiprec._witnesses.enclosures.balls import Ball, ball


def enclose_bessel(order: Fraction, x: Fraction) -> tuple[Ball, ...]:
    """j, dj/dx, y and dy/dx, for x > 0 (DLMF 10.47.3, 10.47.4, 10.51.2)."""
    argument = ball(x)
    scale = (arb.pi() / (2 * argument)).sqrt()
    values = []
    for function in (argument.bessel_j, argument.bessel_y):
        value, above = (scale * function(ball(order + k * HALF)) for k in (1, 3))
        values += [value, ball(order / x) * value - above]
    return tuple(values)
