"""A cone's mode, enclosed around a degree that was found without Arb, and its index proved."""

from fractions import Fraction
from typing import NamedTuple

import flint
from flint import arb

from hiprec._context import context, magnitude
from hiprec._exact.angle import RIGHT, Angle
from hiprec._special.cone.modes import find_mode
from hiprec._witnesses.enclosures.balls import Ball, ball, half_squares, within
from hiprec._witnesses.enclosures.legendre import ferrers_first, jet_near


class AtCone(NamedTuple):
    """A degree, the integral of sin θ P² up to θ₀, and P and dP/dθ there."""

    degree: Ball
    norm: Ball
    p: Ball
    dp_dtheta: Ball


def enclose_degree(degree: Fraction, radius: Fraction, order: int, theta0: Angle) -> AtCone:
    """For every degree within `radius`."""
    m, (z, w) = abs(order), half_squares(theta0)
    nu, sine = ball(degree) + within(ball(radius)), 2 * (z * w).sqrt()
    p, next_p = (jet_near(degree, radius, Fraction(-j), z, w) for j in (m, m + 1))
    turning, gap = m * (w - z) / sine, (nu - m) * (nu + m + 1)
    slope = turning * p.value - gap * next_p.value  # DLMF 14.10.1, 14.10.2
    by_degree = turning * p.by_degree - gap * next_p.by_degree - (2 * nu + 1) * next_p.value
    scale = (-1) ** m * (nu - m + 1).rising(2 * m) if order > 0 else 1
    # Kleinman and Senior (1963), (2.55) and (2.56).
    norm = sine * (p.by_degree * slope - p.value * by_degree) / (2 * nu + 1)
    return AtCone(nu, norm * scale * scale, scale * p.value, scale * slope)


def _order_without_nodes(reach: Ball) -> int:
    return int(abs(reach).upper().sqrt().upper().floor().unique_fmpz()) + 1


def modes_below(degree: Fraction, m: int, theta0: Angle) -> int | None:
    """The Neumann and Dirichlet modes, which alternate, below a degree; None if a sign is unsure.

    They are twice the nodes of P^−m in 0 < θ < θ₀, and one more if P and dP/dθ differ in sign at
    θ₀. P^−j has one node more than P^(−j−1) where their signs at θ₀ differ, and otherwise as many;
    it has none once j² > ν(ν + 1) sin²θ throughout.
    """
    z, w = half_squares(theta0)
    lam, cotangent = ball(degree * (degree + 1)), (w - z) / (2 * (z * w).sqrt())
    reach = lam * 4 * z * w if theta0 < RIGHT else lam
    top = max(m, _order_without_nodes(reach))
    p, next_p = (ferrers_first(degree, Fraction(-j), z, w).real for j in (m, m + 1))
    ratio = next_p / p
    signs = [m * cotangent + (m * (m + 1) - lam) * ratio]
    for j in range(m + 1, top + 1):
        signs.append(ratio)
        ratio = (1 / ratio - 2 * j * cotangent) / (j * (j + 1) - lam)
    if not (top * top > reach and all(each > 0 or each < 0 for each in signs)):
        return None
    return 2 * sum(each < 0 for each in signs[1:]) + bool(signs[0] < 0)


def enclose_mode(boundary: str, order: int, theta0: Angle, index: int) -> AtCone | None:
    """None unless this mode, and no other, is passed between the ends of the degree's ball."""
    if (boundary, order, index) == ("neumann", 0, 1):  # P is 1.
        return AtCone(arb(0), 2 * half_squares(theta0)[0], arb(1), arb(0))
    bits, rank = flint.ctx.prec // 2, 2 * index - (boundary == "neumann")
    degree = find_mode(context(bits), boundary, order, theta0, index).degree
    radius = Fraction(2) ** (max(0, magnitude(degree)) + 8 - bits)
    for end, passed in ((degree - radius, rank - 1), (degree + radius, rank)):
        if modes_below(end, abs(order), theta0) != passed:
            return None
    return enclose_degree(degree, radius, order, theta0)
