"""Ferrers's P at a large degree by Stieltjes's series, which does not cancel as Gauss's does."""

from fractions import Fraction

import flint
from flint import acb, arb

from hiprec._exact.elementary import HALF
from hiprec._witnesses.enclosures.balls import Ball, ball, within


def _terms_past_order() -> int:
    return int(flint.ctx.prec)


def _series(mu: Fraction, c: Ball, z: Ball) -> Ball:
    """F(1/2 + μ, 1/2 − μ; c; z) for Re c ≥ 1 and |z| < 1.

    From k = |μ| on, the ratio of terms is at most |z|, since (k + 1/2)² ≤ (k + 1) |k + c|.
    """
    total, term, square = acb(0), acb(1), ball(mu * mu)
    for k in range(int(abs(mu)) + 1 + _terms_past_order()):
        total += term
        term *= z * ((k + 0.5) ** 2 - square) / ((k + 1) * (c + k))
    tail = within(abs(term) / (1 - abs(z)))
    return total + acb(tail, tail)


def ferrers_by_waves(nu: Ball, mu: Fraction, z: Ball, w: Ball) -> Ball:
    """At x = cos θ = w − z, for 30° < θ < 150° and Re ν > |μ|."""
    theta, sine = 2 * arb.atan2(z.sqrt(), w.sqrt()), 2 * (z * w).sqrt()
    phase = (nu + 0.5) * theta + arb.pi() * ball(mu - HALF) / 2
    total = sum(
        (i * phase).exp() * _series(mu, nu + 1.5, (1 - i * (w - z) / sine) / 2)
        for i in (acb(0, 1), acb(0, -1))
    )
    return total * (nu + ball(mu + 1)).gamma() * (nu + 1.5).rgamma() / (2 * arb.pi() * sine).sqrt()
