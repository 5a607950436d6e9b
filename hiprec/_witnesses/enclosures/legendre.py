"""Legendre functions from Arb's hypergeometric function, and their derivatives in the degree."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import flint
from flint import acb, arb

from hiprec._numerics.elementary import HALF, is_integer
from hiprec._witnesses.enclosures.balls import Ball, ball, within


class Jet(NamedTuple):
    """A function of the degree, and its derivative in the degree."""

    value: Ball
    by_degree: Ball


def first_kind(degree: Ball, order: Fraction, z: Ball, w: Ball) -> Ball:
    """P at x = 1 − 2z = 2w − 1, on the cut or beyond it (DLMF 14.3.1, 14.3.6)."""
    nu, mu = acb(degree), ball(order)
    series = acb(z).hypgeom_2f1(-nu, nu + 1, 1 - mu, regularized=True, abc=is_integer(order))
    return abs(w / z) ** (mu / 2) * series.real


def ferrers_second_kind(degree: Fraction, order: Fraction, z: Ball, w: Ball) -> Ball:
    """Q on the cut (DLMF 14.9.7, 14.9.10)."""
    nu = ball(degree)
    if is_integer(degree + order):
        return acb(w - z).legendre_q(nu, ball(order), type=2).real
    sine, cosine = ball(degree + order).sin_cos_pi()
    return (
        arb.pi() * (cosine * first_kind(nu, order, z, w) - first_kind(nu, order, w, z)) / sine / 2
    )


def legendre_second_kind(degree: Fraction, order: Fraction, x: Fraction) -> Ball:
    """Q beyond the cut (DLMF 14.3.7)."""
    a = (degree + order + 1) / 2
    series = acb(ball(1 / x**2)).hypgeom_2f1(
        ball(a + HALF), ball(a), ball(degree + 3 * HALF), regularized=True, abc=is_integer(order)
    )
    scale = arb.pi().sqrt() * ball(2 * a).gamma() * ball(x * x - 1) ** ball(order / 2)
    scale /= arb(2) ** ball(degree + 1) * ball(x) ** ball(2 * a)
    return acb(ball(order)).exp_pi_i() * scale * series.real


def with_slope(
    function: Callable[[Fraction], Ball], order: Fraction, z: Ball, w: Ball
) -> tuple[Ball, Ball]:
    """A function, and its derivative in θ (x = cos θ or cosh θ) from the next order."""
    value = function(order)
    cotangent = (w - z) / (2 * abs(z * w).sqrt())
    return value, function(order + 1) + ball(order) * cotangent * value


def jet_near(degree: Fraction, radius: Fraction, order: Fraction, z: Ball, w: Ball) -> Jet:
    """Encloses Ferrers's P and ∂P/∂ν at every degree within `radius`; the order is at most 0.

    By the Mehler-Dirichlet integral (DLMF 14.12.1), the kth derivative in a real degree is at most
    θ^k P_{−1/2}. That bounds the error of a central difference, and the drift over the interval.
    """
    theta = 2 * arb.atan2(z.sqrt(), w.sqrt())
    bound = first_kind(ball(-HALF), order, z, w)
    h = Fraction(1, 1 << flint.ctx.prec // 3)
    below, value, above = (first_kind(ball(degree + k * h), order, z, w) for k in (-1, 0, 1))
    drift = ball(radius) * theta * bound
    error = ball(h * h / 6) * theta**3 * bound + theta * drift
    return Jet(value + within(drift), (above - below) / ball(2 * h) + within(error))


def degree_derivative(degree: Fraction, order: Fraction, z: Ball, w: Ball) -> Ball:
    """Ferrers's ∂P/∂ν, raised to a positive order by DLMF 14.10.1."""
    steps = max(0, -(-order // 1))
    mu = order - steps
    upper = jet_near(degree, Fraction(0), mu, z, w)
    if not steps:
        return upper.by_degree
    lower = jet_near(degree, Fraction(0), mu - 1, z, w)
    twice_cotangent = (w - z) / (z * w).sqrt()
    for _ in range(steps):
        a, b = -ball(mu) * twice_cotangent, -ball((degree - mu + 1) * (degree + mu))
        by_degree = a * upper.by_degree + b * lower.by_degree - ball(2 * degree + 1) * lower.value
        lower, upper, mu = upper, Jet(a * upper.value + b * lower.value, by_degree), mu + 1
    return upper.by_degree
