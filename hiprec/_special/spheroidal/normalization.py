"""The five normalizations, the norm, and the coefficients d_r in each."""

import math
from fractions import Fraction
from functools import lru_cache

from gmpy2 import mpz

from hiprec._context import Context, Real, context, real
from hiprec._special.spheroidal.estimates import seed, series_length
from hiprec._special.spheroidal.expansion import expansion
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.negative import extended
from hiprec._special.spheroidal.series import Integer, Sum, Terms, shared_length, with_enough_bits
from hiprec._special.spheroidal.weights import equator_weights, legendre_lengths, pole_weights

NORMALIZATIONS = ("flammer", "stratton-morse", "meixner-schafke", "morse-feshbach", "unit")
_WITH_PHASE = ("stratton-morse", "meixner-schafke")


def phase(mode: Mode, normalization: str) -> int:
    """The Condon-Shortley factor (−1)^m in the normalizations whose S has it, otherwise 1."""
    return (-1) ** mode.m if normalization in _WITH_PHASE else 1


def no_growth(degree: int) -> float:
    return 0.0


def confinement_bits(mode: Mode) -> float:
    """About log2 of the largest S over the smallest: prolate at η = 1, oblate at η = 0."""
    c = mode.size
    free = seed(mode).eigenvalue + (c * c if mode.sign < 0 else 0)
    return 1.45 * c * max(0.0, 1 - free / (c * c)) if c > 1 else 0.0


def legendre_norm(mode: Mode) -> Fraction:
    """∫(P_n^m)² dη over [−1, 1]."""
    return Fraction(2 * math.perm(mode.n + mode.m, 2 * mode.m), 2 * mode.n + 1)


def _square_integral(ctx: Context, mode: Mode, d: Terms) -> Sum:
    vector = d.times(legendre_lengths(mode, ctx.prec, len(d.mantissas)))
    return vector.dot(ctx, vector)


def scale(ctx: Context, mode: Mode, normalization: str, d: Terms) -> tuple[Real, int]:
    """The factor that normalizes the coefficients `d`, and the bits lost in finding it."""
    if normalization in ("meixner-schafke", "unit"):
        square = _square_integral(ctx, mode, d)
        wanted = 1 if normalization == "unit" else legendre_norm(mode)
        # The first coefficient never vanishes, so it keeps the sign that it has for small c.
        sign = mode.sign**mode.rank * (1 if d.mantissas[0] > 0 else -1)
        return sign * ctx.sqrt(real(ctx, wanted) / square.value), square.lost_bits()
    weights_at = pole_weights if normalization == "morse-feshbach" else equator_weights
    weights = weights_at(mode, ctx.prec, len(d.mantissas))
    total = d.dot(ctx, weights)
    return weights.number(ctx, mode.rank) / (total.value or 1), total.lost_bits()


def expected_loss(mode: Mode, normalization: str) -> float:
    """About what `scale` loses."""
    fixed_where_small = ("morse-feshbach",) if mode.sign > 0 else ("flammer", "stratton-morse")
    return confinement_bits(mode) if normalization in fixed_where_small else 0.0


def sphere_scale(ctx: Context, mode: Mode, normalization: str) -> Real | int:
    """The one coefficient d_(n−m) that is left at c = 0."""
    return 1 / ctx.sqrt(real(ctx, legendre_norm(mode))) if normalization == "unit" else 1


@lru_cache(maxsize=1024)
def norm(ctx: Context, mode: Mode, normalization: str = "flammer") -> Real | Fraction:
    """N_mn = ∫S² dη over [−1, 1] (1950, (34)); a Fraction where the normalization fixes it."""
    if normalization == "unit":
        return Fraction(1)
    if normalization == "meixner-schafke" or not mode.c:
        return legendre_norm(mode)

    def attempt(bits: int) -> tuple[Real, int]:
        work, d = context(bits), expansion(mode, bits, series_length(mode, bits, no_growth))
        factor, lost = scale(work, mode, normalization, d)
        return _square_integral(work, mode, d).value * factor**2, lost

    return ctx.mpf(with_enough_bits(ctx, expected_loss(mode, normalization), attempt))


@lru_cache(maxsize=64)
def coefficients(
    ctx: Context, mode: Mode, normalization: str = "flammer", count: int = 0
) -> tuple[Real, ...]:
    """d_r for r = p, p + 2, ..., where p is the parity of n − m, each to full relative accuracy.

    There are at least `count`, and enough for the series of S to reach the context's precision.
    """
    if not mode.c:
        d = ctx.mpf(sphere_scale(ctx, mode, normalization))
        return tuple(d if j == mode.rank else ctx.zero for j in range(max(count, mode.rank + 1)))
    count = max(count, series_length(mode, ctx.prec + 16, no_growth))

    def attempt(bits: int) -> tuple[tuple[Real, ...], int]:
        work = context(bits)
        d = expansion(mode, bits, _length_for(mode, bits, count))
        factor, lost = scale(work, mode, normalization, d)
        return tuple(d.number(ctx, j) * factor for j in range(count)), lost

    return with_enough_bits(ctx, expected_loss(mode, normalization), attempt)


def unit_vector(ctx: Context, mode: Mode) -> list[Integer]:
    """The coefficients of the `unit` S in orthonormal Legendre functions, times 2^(prec + 16).

    They are right to a few units, and end where they vanish.
    """
    point, bits = ctx.prec + 16, ctx.prec + 64
    if not mode.c:
        return [mpz(0)] * mode.rank + [mpz(1) << point]
    d = expansion(mode, bits, series_length(mode, point + 8))
    factor, _ = scale(context(bits), mode, "unit", d)
    terms = d.times(legendre_lengths(mode, bits, len(d.mantissas))).scaled(factor, bits)
    vector = [(man >> -exponent - point - 1) + 1 >> 1 for man, exponent in zip(*terms, strict=True)]
    while not vector[-1]:
        vector.pop()
    return vector


def _length_for(mode: Mode, bits: int, count: int) -> int:
    """Enough terms to normalize, and to leave the first `count` untouched by the truncation."""
    return max(series_length(mode, bits, no_growth), series_length(mode, bits / 2, start=count))


def negative_loss(mode: Mode) -> float:
    """An empirical bound on what the coefficients of negative index lose.

    Their recurrences can be nearly singular: an oblate eigenvalue lies as close as e^(−2c) to one
    of the other parity.
    """
    return 3 * mode.size


def coefficient(ctx: Context, mode: Mode, r: int, normalization: str = "flammer") -> Real | int:
    """d_r for r ≥ −2m, and the limit d_r/ρ below that; 0 where r has the wrong parity."""
    if (r - mode.parity) % 2:
        return 0
    index = (r - mode.parity) // 2
    if not mode.c:
        return sphere_scale(ctx, mode, normalization) if index == mode.rank else 0
    if r >= 0:
        return coefficients(ctx, mode, normalization, shared_length(index + 1))[index]
    return _negative_coefficients(ctx, mode, normalization, shared_length(-index))[-1 - index]


@lru_cache(maxsize=64)
def _negative_coefficients(
    ctx: Context, mode: Mode, normalization: str, count: int
) -> tuple[Real, ...]:
    """At least `count` of the coefficients with r < 0, falling."""

    def attempt(bits: int) -> tuple[tuple[Real, ...], int]:
        d = expansion(mode, bits, series_length(mode, bits, no_growth))
        factor, lost = scale(context(bits), mode, normalization, d)
        falling = extended(mode, bits, d.pick(0, 1), _length_for(mode, bits, count))
        return tuple(falling.number(ctx, -2 - j) * factor for j in range(mode.m + count)), lost

    return with_enough_bits(ctx, negative_loss(mode), attempt)
