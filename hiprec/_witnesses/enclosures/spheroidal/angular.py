"""The normalized coefficients, the angular function, and what follows from the d_r alone."""

import math
from fractions import Fraction

from flint import arb

from hiprec._special.spheroidal.legendre_terms import double_factorial
from hiprec._special.spheroidal.normalization import legendre_norm
from hiprec._witnesses.enclosures.balls import Ball, ball
from hiprec._witnesses.enclosures.spheroidal.expansion import (
    ExpansionBalls,
    ModeBall,
    enclose_expansion,
)
from hiprec._witnesses.enclosures.spheroidal.legendre import polynomials, weight
from hiprec._witnesses.enclosures.spheroidal.recurrence import UNSURE


def sign_of(value: Ball) -> Ball:
    return arb(1) if value > 0 else arb(-1) if value < 0 else UNSURE


def pole_of(value: Ball) -> Ball | float:
    """The infinity with the sign of a ball."""
    return math.inf if value > 0 else -math.inf if value < 0 else UNSURE


def scale(series: ExpansionBalls, normalization: str) -> Ball:
    """The factor that normalizes the coefficients."""
    mode = series.mode
    if normalization == "morse-feshbach":
        return weight(mode.m, mode.n) / series.pole
    at_equator, wanted = series.equator
    if normalization in ("flammer", "stratton-morse"):
        return wanted / at_equator
    # S and P_n^m have as many zeros, so their signs agree at η = 0 (DLMF 30.4) as they do near 1.
    sign = sign_of(series.pole if mode.sign < 0 else wanted / at_equator)
    norm = 1 if normalization == "unit" else legendre_norm(mode)
    return sign * (ball(norm) / series.square_integral).sqrt()


def enclose_coefficient(modes: ModeBall, r: int, normalization: str) -> Ball:
    """d_r, or the limit d_r/ρ below r = −2m."""
    index, odd = divmod(r - modes.mode.parity, 2)
    if odd:
        return arb(0)
    series = enclose_expansion(modes, index=abs(index) | 15)  # Neighbours share their terms.
    terms, factor = series.d.terms, scale(series, normalization)
    if index < 0:
        finite, _, limits, divisor = series.negative
        terms, index, factor = finite[::-1] + limits.terms, -1 - index, factor / divisor
    return terms[index] * factor if index < len(terms) else UNSURE


def times_power(
    m: int, base: Fraction | Ball, half_slope: Ball, f: Ball, df: Ball
) -> tuple[Ball, Ball | float]:
    """base^(m/2)·f and its derivative, where base ≥ 0 has the derivative 2·half_slope."""
    if not m:
        return f, df
    if isinstance(base, Fraction) and not base:
        return arb(0), pole_of(half_slope * f) if m == 1 else 2 * (m == 2) * half_slope * f
    power = ball(base).sqrt() ** m
    return f * power, (df + f * m * half_slope / ball(base)) * power


def reduced_angular(series: ExpansionBalls, eta: Fraction | Ball) -> list[Ball]:
    """S/(1 − η²)^(m/2) and its derivative, not normalized."""
    return polynomials(series.mode.m, lambda: ball(eta), series.d.last).totals(series.d)


def joining_factors(series: ExpansionBalls) -> tuple[Ball, Ball]:
    """κ₁, and κ₂ times `Negative.factor`, not normalized (1950, (17), (18), (142), (143))."""
    m, p, c, equator = series.mode.m, series.mode.parity, series.c, series.equator[0]
    common = (-1) ** series.mode.rank * series.pole / c**m
    first = common * equator * double_factorial(2 * (m + p) + 1) / math.factorial(2 * m + p)
    second = common * series.negative.lowest * double_factorial(2 * m - 1) * c ** (1 + p)
    return first / (series.d.terms[0] * c**p), second / (equator * (2 * m - 1) * (3 - 2 * m) ** p)


def enclose_concentration(modes: ModeBall) -> Ball:
    """(2c/π) R₁(1)², for a prolate mode of order 0."""
    series = enclose_expansion(modes)
    r1 = series.d.terms[0] / series.equator[0] * (series.c / 3) ** modes.mode.parity
    return 2 * series.c / arb.pi() * r1 * r1
