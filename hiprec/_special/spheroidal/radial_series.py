"""The two pairs of series for R₁ and R₂: in Legendre functions, and in Bessel functions.

The joining factors κ₁ and κ₂ turn the Legendre series into radial functions. For prolate modes
Σ d_r P_(m+r)^m(ξ) = κ₁R₁ and Σ d_r Q_(m+r)^m(ξ) = κ₂R₂; κ₂ is 1/G of the 1950 report's (142) and
(143). For oblate modes the argument is iξ, and with p the parity of n − m the sums are i^(m+p) κ₁R₁
and i^(m−p−1) κ₂R₂.

Beside R₁ the series give W = R₂ − isR₁, where s is the sign of Im c. For a real c that is R₂.
Otherwise it is the wave that decays as ξ grows, −iR₃ or iR₄, which R₁ and R₂ would lose.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from hiprec._cache import cache_sized, cache_small
from hiprec._context import Complex, Context, context, raised, real
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._special.spheroidal.estimates import (
    Allowance,
    limits_length,
    negative_loss,
    no_growth,
    seed,
    series_length,
)
from hiprec._special.spheroidal.expansion import expansion, extended, solved_expansion
from hiprec._special.spheroidal.legendre_terms import (
    Sequences,
    double_factorial,
    equator_weights,
    first_kind,
    pole_weights,
    second_kind,
)
from hiprec._special.spheroidal.mode import Mode, log2
from hiprec._special.spheroidal.normalization import normalized_expansion
from hiprec._special.spheroidal.series import (
    Sum,
    Terms,
    TermsWithSlopes,
    added,
    from_numbers,
    shared_length,
    with_enough_bits,
    with_slopes,
)
lazy from hiprec._special.bessel.sequences import sequence

_TYPICAL = 8  # An index where the ratio of a derivative to its function is middling.


class Joining(NamedTuple):
    """κ₁ and κ₂."""

    first: Complex
    second: Complex


@cache_small
def _joining_constants(ctx: Context, m: int, p: int, c: ExactNumber) -> Joining:
    size = number(ctx, c)
    common = 2**m * math.factorial(m) / size**m
    first = common * double_factorial(2 * (m + p) + 1) / (math.factorial(2 * m + p) * size**p)
    second = common * double_factorial(2 * m - 1) * size ** (1 + p)
    return Joining(first, second / ((2 * m - 1) * (3 - 2 * m) ** p))


def _joining(ctx: Context, mode: Mode, from_lowest: Terms) -> tuple[Joining, int]:
    """The factors for coefficients from r = −2m up, however normalized, and the bits lost."""
    d = from_lowest.pick(mode.m)
    equator = d.dot(ctx, equator_weights(mode, ctx.prec, len(d.mantissas)))
    pole = d.dot(ctx, pole_weights(mode, ctx.prec, len(d.mantissas)))
    first, second = _joining_constants(ctx, mode.m, mode.parity, mode.c)
    # A sum that has cancelled to 0 reports its loss, and is then done again.
    common, at_equator = -pole.value if mode.rank % 2 else pole.value, equator.value or 1
    first *= common * at_equator / d.number(ctx, 0)
    second *= common * from_lowest.number(ctx, 0) / at_equator
    return Joining(first, second), max(equator.lost_bits(), pole.lost_bits())


def joining_factors(ctx: Context, mode: Mode, normalization: str = "flammer") -> Joining:
    """κ₁ and κ₂, for c ≠ 0."""

    def attempt(work: Context) -> tuple[Joining, int]:
        d, factor, lost = normalized_expansion(work, mode, normalization)
        factors, also_lost = _joining(work, mode, extended(mode, work.prec, d))
        return Joining(*(number(ctx, each * factor) for each in factors)), max(lost, also_lost)

    return with_enough_bits(ctx, negative_loss(mode), attempt)


class RadialSums(NamedTuple):
    """A radial function is `value`/`divisor`, and its derivative `slope`/`divisor`."""

    value: Sum
    slope: Sum
    divisor: Complex


def damping_sign(mode: Mode) -> int:
    """s, the sign of Im c."""
    return (1 if mode.c.imag > 0 else -1) if mode.is_complex else 0


class _SharedTerms(NamedTuple):
    """The part of (141) that does not depend on ξ."""

    d: Terms
    extended: Terms  # The limits d/ρ, and then the d_r from r = −2m.
    limits: int  # How many of those are limits.
    peak: int
    joining: Joining
    lost: int


def _terms_of_mode(mode: Mode, growth: float, fall: int, bits: int) -> _SharedTerms:
    """With terms until they fall by `fall` bits, if the functions gain `growth` bits a term."""
    d = solved_expansion(mode, bits, series_length(mode, fall, lambda _: growth))
    limits = limits_length(mode, fall, lambda _: growth)
    every = extended(mode, bits, d, limits)
    enough = mode.m + series_length(mode, fall, no_growth)
    joining = _joining(context(bits), mode, every.pick(limits, limits + enough))
    return _SharedTerms(d, every, limits, seed(mode).peak, *joining)


_shared_terms = cache_sized(_terms_of_mode)


def _regular(sign: int, m: int, parity: int, xi: Fraction, bits: int, count: int) -> Sequences:
    """P_(m+r)^m(ξ) and its derivative, which is left 0 where it is infinite."""
    f, df = (each.pick(parity, None, 2) for each in first_kind(sign, m, xi, bits, count))
    if not m:
        return Sequences(f, df)
    ctx, delta = context(bits), xi * xi - sign
    if not delta:
        return Sequences(f.scaled(ctx.zero, bits), f.scaled(ctx.mpf(2 * (m == 2)), bits))
    power = ctx.sqrt(real(ctx, delta)) ** m
    rest = f.scaled(power * real(ctx, m * xi / delta), bits)
    return Sequences(f.scaled(power, bits), added(bits, df.scaled(power, bits), rest))


@cache_sized
def _legendre_terms(
    sign: int, m: int, parity: int, xi: Fraction, bits: int, count: int
) -> tuple[TermsWithSlopes, TermsWithSlopes | None]:
    """What the coefficients multiply in R₁; and in R₂, after `count` terms for the limits."""
    ctx, delta = context(bits), real(context(bits), xi * xi - sign)
    regular = with_slopes(*_regular(sign, m, parity, xi, bits, count), bits, _TYPICAL)
    if not delta:
        return regular, None
    weight = sign ** (m + parity) * (-2) ** m * math.factorial(m) / ctx.sqrt(delta) ** m
    for_limits = _regular(sign, m, 1 - parity, xi, bits, count)
    for_d, singular = second_kind(sign, m, xi, bits, count), []
    for p, q, factor in zip(for_limits, for_d, (weight, weight / delta), strict=True):
        p = p.pick(-1, None, -1) if sign > 0 else p.pick(-1, None, -1).scaled(-ctx.one, bits)
        q = q.pick(parity, None, 2).scaled(factor, bits)
        singular.append(Terms(p.mantissas + q.mantissas, p.exponents + q.exponents))
    return regular, with_slopes(singular[0], singular[1], bits, count + m + _TYPICAL)


def legendre_series(
    ctx: Context, mode: Mode, xi: Fraction, allowed: Allowance
) -> tuple[list[RadialSums], int]:
    """R₁ and, unless ξ is the prolate 1, W by (141); and the bits lost in their divisors.

    The series converge for every ξ, but cancel more as cξ grows.
    """
    bits, fall = ctx.prec, ctx.prec - allowed.own_spare
    find = _shared_terms if allowed.is_shared else _terms_of_mode
    shared = find(mode, allowed.growth, bits - allowed.spare, bits)
    d, every, limits, peak, joining, lost = shared
    count = shared_length(max(limits, len(d.mantissas)))
    regular, singular = _legendre_terms(mode.sign, mode.m, mode.parity, xi, bits, count)
    r1, dr1 = regular.sums(ctx, d, peak, fall)
    solutions = [RadialSums(r1, dr1, joining.first)]
    if singular:
        r2, dr2 = singular.sums(ctx, every, limits + mode.m + peak, fall, skip=count - limits)
        if mode.is_complex:
            share = -ctx.j * damping_sign(mode) * joining.second / (joining.first or 1)
            r2, dr2 = r2 + r1 * share, dr2 + dr1 * share
        solutions.append(RadialSums(r2, dr2, joining.second))
    return solutions, lost


@cache_sized
def _bessel_terms(kind: int, c: ExactNumber, radius: Fraction, bits: int, count: int) -> Sequences:
    """What R₁ (kind 1) or W (kind 2) has at x = c√radius, with its derivative, times (−1)^⌊k/2⌋."""
    ctx = raised(context(bits), log2((c.real**2 + c.imag**2) * radius) / 2)
    x = number(ctx, c) * ctx.sqrt(real(ctx, radius))

    def terms(values: tuple[Complex, ...]) -> Terms:
        return from_numbers((-value if k & 2 else value for k, value in enumerate(values)), bits)

    return Sequences(*map(terms, zip(*sequence(ctx, x, count, kind == 2), strict=True)))


def radius_squared(mode: Mode, xi: Fraction) -> Fraction:
    """The square of the spheroid's minor semi-axis, in semifocal distances."""
    return xi * xi - (mode.sign > 0)


def bessel_series(
    ctx: Context, mode: Mode, xi: Fraction, kinds: tuple[int, ...] = (1, 2)
) -> tuple[list[RadialSums], int]:
    """R₁ and W from spherical Bessel functions, and the bits lost in their divisor.

    The wave R(ξ)S(η) is expanded in spherical waves, and evaluated where S is not exponentially
    small: on the axis for oblate modes, which gives (13) and (15), and on the equator for prolate
    ones. The series of R₂ converges like a geometric one in (focal distance/radius)².
    """
    bits, delta, radius = ctx.prec, xi * xi - mode.sign, radius_squared(mode, xi)
    weights_at, power = (equator_weights, -mode.parity) if mode.sign > 0 else (pole_weights, mode.m)
    log_x = (mode.log_gamma + log2(radius)) / 2

    def growth(k: int) -> float:
        return 2 * max(0.0, math.log2(2 * k + 9) - log_x) if 2 in kinds else 0.0

    count = series_length(mode, bits, growth)
    d, weights = expansion(mode, bits, count), weights_at(mode, bits, count)
    total, weighted = d.dot(ctx, weights), d.times(weights)
    # The series are multiplied by (Δ/ξ²)^(power/2).
    divisor = total.value * (-1) ** (mode.n // 2) / ctx.sqrt(real(ctx, delta / (xi * xi))) ** power
    log_slope = real(ctx, power * mode.sign / (xi * delta))
    dx_dxi = number(ctx, mode.c) * ctx.sqrt(real(ctx, xi * xi / radius))
    solutions = []
    for kind in kinds:
        functions = _bessel_terms(kind, mode.c, radius, bits, shared_length(mode.degree(count)))
        f, df = (weighted.dot(ctx, each.pick(mode.degree(0), None, 2)) for each in functions)
        solutions.append(RadialSums(f, df * dx_dxi + f * log_slope, divisor))
    return solutions, total.lost_bits()
