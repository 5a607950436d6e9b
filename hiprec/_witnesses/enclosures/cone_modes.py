"""A cone mode, enclosed around a degree that was found without Arb."""

from fractions import Fraction

import flint
from flint import arb

from hiprec._numerics.angle import Angle
from hiprec._numerics.context import context, magnitude
from hiprec._special.cone_modes import find_mode
from hiprec._witnesses.enclosures.balls import Ball, ball, half_squares, within
from hiprec._witnesses.enclosures.legendre import Jet, first_kind, jet_near


def enclose_mode(boundary: str, m: int, theta0: Angle, index: int) -> tuple[Ball, ...] | None:
    """The degree, the norm, P and dP/dθ; None unless the condition changes sign about the degree.

    The sign change proves that a mode lies there, not that it has this index.
    """
    bits = flint.ctx.prec // 2
    degree = find_mode(context(bits), boundary, m, theta0, index).degree
    z, w = half_squares(theta0)
    if not degree:  # P is 1.
        return arb(0), 2 * z, arb(1), arb(0)
    radius = Fraction(2) ** (max(0, magnitude(degree)) + 8 - bits)
    sine, order = 2 * (z * w).sqrt(), Fraction(-m)

    def slope(nu: Ball, p: Ball, next_p: Ball) -> Ball:
        """dP^−m/dθ from P^−m and P^(−m−1)."""
        return m * (w - z) / sine * p - (nu - m) * (nu + m + 1) * next_p

    def condition(nu: Ball) -> Ball:
        p = first_kind(nu, order, z, w)
        return p if boundary == "dirichlet" else slope(nu, p, first_kind(nu, order - 1, z, w))

    if not condition(ball(degree - radius)) * condition(ball(degree + radius)) < 0:
        return None
    nu = ball(degree) + within(ball(radius))
    p, next_p = (jet_near(degree, radius, each, z, w) for each in (order, order - 1))
    dp = Jet(
        slope(nu, p.value, next_p.value),
        slope(nu, p.by_degree, next_p.by_degree) - (2 * nu + 1) * next_p.value,
    )
    scale = (-1) ** m * (nu - m + 1).rising(2 * m)
    # Kleinman and Senior (1963), (2.55) and (2.56); at the mode one of the two products is zero.
    product = p.by_degree * dp.value if boundary == "dirichlet" else -p.value * dp.by_degree
    return nu, sine * product * scale * scale / (2 * nu + 1), scale * p.value, scale * dp.value
