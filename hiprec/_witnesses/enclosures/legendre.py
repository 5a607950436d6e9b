"""Legendre functions from Arb's hypergeometric function, and their derivatives in the degree.

The point is x = 1 − 2z = 2w − 1. Where it is real and on a cut, Arb's powers and its hypergeometric
function take the limit from above in x. Each function is taken at the degree ν + `spread`.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

import flint
from flint import acb, acb_mat, arb

from hiprec._exact.complex_rational import ExactNumber
from hiprec._exact.elementary import HALF, is_integer
from hiprec._witnesses.enclosures.balls import Ball, ball, within

_LEAST_STEPS = 200
_HIGH_ORDER = 20


def _terms_past_order() -> int:
    return int(flint.ctx.prec)


def _stieltjes_series(mu: Fraction, c: Ball, z: Ball) -> Ball:
    """F(1/2 + μ, 1/2 − μ; c; z) for Re c ≥ 1 and |z| < 1.

    From k = |μ| on, the ratio of terms is at most |z|, since (k + 1/2)² ≤ (k + 1) |k + c|.
    """
    total, term, square = acb(0), acb(1), ball(mu * mu)
    for k in range(int(abs(mu)) + 1 + _terms_past_order()):
        total += term
        term *= z * ((k + 0.5) ** 2 - square) / ((k + 1) * (c + k))
    return total + within(abs(term) / (1 - abs(z)), total)


def ferrers_by_waves(nu: Ball, mu: Fraction, z: Ball, w: Ball) -> Ball:
    """Ferrers's P by Stieltjes's series, which does not cancel: for 30° < θ < 150°, Re ν > |μ|."""
    theta, sine = 2 * arb.atan2(z.sqrt(), w.sqrt()), 2 * (z * w).sqrt()
    phase = (nu + 0.5) * theta + arb.pi() * ball(mu - HALF) / 2
    total = sum(
        (i * phase).exp() * _stieltjes_series(mu, nu + 1.5, (1 - i * (w - z) / sine) / 2)
        for i in (acb(0, 1), acb(0, -1))
    )
    return total * (nu + ball(mu + 1)).gamma() * (nu + 1.5).rgamma() / (2 * arb.pi() * sine).sqrt()


class Jet(NamedTuple):
    """A function of the degree, and its derivative in the degree."""

    value: Ball
    by_degree: Ball


def _gauss(parameters: Sequence[ExactNumber], z: Ball, moves: Sequence[Ball]) -> Ball:
    """F(a, b; c; z)/Γ(c), each parameter plus its move. These must leave a + b − c as it is.

    Arb is told which differences are exactly integers.
    """
    a, b, c = parameters
    whole = {"abc": a + b - c}
    if not any(isinstance(move, acb) for move in moves):
        whole |= {"ab": a - b, "ac": a - c, "bc": b - c}
    flags = {name: is_integer(value) for name, value in whole.items()}
    moved = (ball(each) + move for each, move in zip(parameters, moves, strict=True))
    return acb(z).hypgeom_2f1(*moved, regularized=True, **flags)


def _power(base: Ball, exponent: ExactNumber) -> Ball:
    return acb(base) ** acb(ball(exponent))


def _has_integral(nu: ExactNumber, mu: Fraction, z: Ball, w: Ball, spread: Ball) -> bool:
    """Whether a ball of degrees is asked for, at a point where `_by_integral` holds."""
    is_real = isinstance(z, arb) and not nu.imag and w > 0 and (z > 0 or z < 0)
    return isinstance(spread, acb) and abs(spread) < 1 and is_real and (mu <= 0 or is_integer(mu))


def _by_integral(nu: ExactNumber, mu: Fraction, z: Ball, w: Ball, spread: Ball) -> Ball:
    """A ball about 0 that holds P of either kind at degrees within 1 of a real ν.

    Arb's own ball is far wider at a large degree. At an order −m ≤ 0, P is an integral of
    cos (ν + 1/2)t, or of cosh beyond x = 1, with a positive weight (DLMF 14.12.1, 14.12.4).
    """
    if z > 0:
        size = ferrers_first(-HALF, -abs(mu), z, w) * arb.pi().cosh()
    else:
        size = legendre_first(int(abs(Fraction(nu.real))) + 2, -abs(mu), z, w)
    if mu > 0:  # DLMF 14.9.3, 14.9.13
        size *= (ball(nu - mu + 1) + spread).rising(int(2 * mu))
    return within(size, spread)


def _steps_from_below(nu: ExactNumber, mu: Fraction) -> int:
    """How far a degree is above one just past |μ| + 1; 0 if (empirically) too few steps to pay."""
    steps = int(nu.real - abs(mu)) - 2
    return steps if steps > _LEAST_STEPS else 0


def _from_below(
    function: Callable[..., Ball], nu: ExactNumber, mu: Fraction, z: Ball, w: Ball, spread: Ball
) -> Ball:
    """P or Q from two low degrees, by the recurrence in the degree (DLMF 14.10.3).

    At a high degree the series cancels by thousands of bits, and step by step the balls would
    widen as much. Multiplied in pairs, then pairs of pairs, the steps' matrices lose only a few.
    """
    steps = _steps_from_below(nu, mu)
    start, x, order = ball(nu - steps) + spread, w - z, ball(mu)

    def product(first: int, last: int) -> Ball:
        if last - first > 1:
            return product((first + last) // 2, last) * product(first, (first + last) // 2)
        n = start + first
        divisor = n - order + 1
        return acb_mat(2, 2, [(2 * n + 1) * x / divisor, -(n + order) / divisor, 1, 0])

    matrix = product(0, steps)
    here, below = (function(nu - steps - k, mu, z, w, spread) for k in (0, 1))
    return matrix[0, 0] * here + matrix[0, 1] * below


def ferrers_first(nu: ExactNumber, mu: Fraction, z: Ball, w: Ball, spread: Ball = 0) -> Ball:
    """Ferrers's P (DLMF 14.3.1)."""
    if isinstance(z, arb) and z > 0.13 and w > 0.13 and nu.real > 100 + 2 * abs(mu):
        return ferrers_by_waves(acb(ball(nu)) + spread, mu, z, w)
    if _has_integral(nu, mu, z, w, spread):
        return _by_integral(nu, mu, z, w, spread)
    if _steps_from_below(nu, mu):
        return _from_below(ferrers_first, nu, mu, z, w, spread)
    return (
        _power(w, mu / 2)
        * _power(z, -mu / 2)
        * _gauss((-nu, nu + 1, 1 - mu), z, (-spread, spread, 0))
    )


def legendre_first(nu: ExactNumber, mu: Fraction, z: Ball, w: Ball, spread: Ball = 0) -> Ball:
    """Legendre's P (DLMF 14.3.6)."""
    if _has_integral(nu, mu, z, w, spread):
        return _by_integral(nu, mu, z, w, spread)
    if _steps_from_below(nu, mu):
        return _from_below(legendre_first, nu, mu, z, w, spread)
    return (
        _power(w, mu / 2)
        * _power(-z, -mu / 2)
        * _gauss((-nu, nu + 1, 1 - mu), z, (-spread, spread, 0))
    )


def ferrers_second(nu: ExactNumber, mu: Fraction, z: Ball, w: Ball, spread: Ball = 0) -> Ball:
    """Ferrers's Q (DLMF 14.9.10)."""
    if is_integer(nu + mu) and not isinstance(spread, acb):
        if _steps_from_below(nu, mu):
            return _from_below(ferrers_second, nu, mu, z, w, spread)
        return acb(w - z).legendre_q(ball(nu), ball(mu), type=2)
    sine, cosine = (ball(nu + mu) + spread).sin_cos_pi()
    direct, mirrored = ferrers_first(nu, mu, z, w, spread), ferrers_first(nu, mu, w, z, spread)
    return arb.pi() * (cosine * direct - mirrored) / sine / 2


def legendre_second(nu: ExactNumber, mu: Fraction, z: Ball, w: Ball, spread: Ball = 0) -> Ball:
    """Legendre's Q (DLMF 14.3.7), and above −1 < x < 1 from Ferrers's (DLMF 14.23.2)."""
    if isinstance(z, arb) and not (z < 0 or w < 0):
        if not (z > 0 and w > 0):
            return acb(arb.nan())
        first, second = (each(nu, mu, z, w, spread) for each in (ferrers_first, ferrers_second))
        return acb(ball(3 * mu / 2)).exp_pi_i() * (second - acb(0, arb.pi() / 2) * first)
    a, x, half = (nu + mu + 1) * HALF, w - z, spread / 2
    scale = arb.pi().sqrt() * (ball(2 * a) + spread).gamma() * acb(ball(mu)).exp_pi_i()
    scale *= _power(w, mu / 2) * _power(-z, mu / 2) * _power(4, mu)
    scale *= _power(2 * x, -ball(2 * a) - spread)
    return scale * _gauss((a + HALF, a, nu + 3 * HALF), 1 / (x * x), (half, half, spread))


def with_slope(
    function: Callable[[Fraction], Ball], order: Fraction, x: Ball, sine: Ball
) -> tuple[Ball, Ball]:
    """A function, and its derivative in θ from the next order (DLMF 14.10.1, 14.10.2).

    For a Legendre function x is cosh θ, and `sine` is sinh θ.
    """
    value = function(order)
    return value, function(order + 1) + ball(order) * x / sine * value


def _step_bits() -> int:
    """Of the step of a central difference."""
    return int(flint.ctx.prec) // 3


def jet_near(degree: Fraction, radius: Fraction, order: Fraction, z: Ball, w: Ball) -> Jet:
    """Encloses Ferrers's P and ∂P/∂ν at every real degree within `radius`; the order is at most 0.

    By the Mehler-Dirichlet integral (DLMF 14.12.1), the kth derivative in a real degree is at most
    θ^k P_{−1/2}. That bounds the error of a central difference, and the drift over the interval.
    """
    theta = 2 * arb.atan2(z.sqrt(), w.sqrt())
    bound = ferrers_first(-HALF, order, z, w).real
    h = Fraction(1, 1 << _step_bits())
    below, value, above = (ferrers_first(degree + k * h, order, z, w).real for k in (-1, 0, 1))
    drift = ball(radius) * theta * bound
    error = ball(h * h / 6) * theta**3 * bound + theta * drift
    return Jet(value + within(drift), (above - below) / ball(2 * h) + within(error))


def degree_derivative(
    function: Callable[..., Ball], degree: ExactNumber, order: Fraction, z: Ball, w: Ball
) -> Ball:
    """∂/∂ν of one of the four functions anywhere, by a central difference of step h.

    If it has no pole in a square about ν of half-side ρ ≥ 2h, and is at most M on its sides, then
    by Cauchy's inequality the difference errs by less than 2Mh²/ρ³.
    """
    bits = _step_bits()
    h, rho = Fraction(1, 1 << bits), ball(Fraction(1, 1 << bits // 3)) * 2
    pole = min(-1, round((degree + order).real)) - order  # The nearest of Q; P has none.
    if function in (ferrers_second, legendre_second) and not abs(ball(degree - pole)) > 2 * rho:
        return acb(arb.nan())
    below, above = (function(degree + k * h, order, z, w) for k in (-1, 1))

    def size(x: Ball, y: Ball) -> Ball:
        return abs(function(degree, order, z, w, acb(x, y)))

    def cauchy(rho: Ball) -> Ball:
        most = size(within(rho), within(rho))
        if not most.is_finite():  # Arb's formula has a pole inside the square, so take its sides.
            along = [k * rho / 4 + within(rho / 4) for k in (-3, -1, 1, 3)]
            most = sum(size(x, y) + size(y, x) for x in along for y in (-rho, rho))
        return within(2 * most * ball(h * h) / rho**3)

    # At a high order the integral's M is loose by thousands of bits, and is no worse for a wide
    # square, which at such a degree holds no pole.
    is_loose = degree.real > abs(order) > _HIGH_ORDER and _has_integral(degree, order, z, w, acb(0))
    if not (is_loose and z > 0 and (error := cauchy(arb(0.25))).is_finite()):
        error = cauchy(rho)
    return (above - below) / ball(2 * h) + acb(error, error)
