"""The five normalizations, the norm, and the coefficients d_r in each."""

from fractions import Fraction

from gmpy2 import isqrt, mpz

from hiprec._cache import cache_sized, cache_small
from hiprec._context import Complex, Context, context, real
from hiprec._exact.complex_rational import number
from hiprec._numerics.fixed_vector import FixedVector, dot
from hiprec._special.spheroidal.estimates import (
    confinement_bits,
    negative_loss,
    no_growth,
    seed,
    series_length,
)
from hiprec._special.spheroidal.expansion import eigenvector, expansion, extended, full_expansion
from hiprec._special.spheroidal.legendre_terms import (
    equator_weights,
    legendre_lengths,
    pole_weights,
)
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.series import Sum, Terms, shared_length, with_enough_bits
lazy from hiprec._special.legendre.whole_degree import legendre_norm

NORMALIZATIONS = ("flammer", "stratton-morse", "meixner-schafke", "morse-feshbach", "unit")
_VECTOR_GUARD_BITS = 48
_WITH_PHASE = ("stratton-morse", "meixner-schafke")


def phase(mode: Mode, normalization: str) -> int:
    """The Condon-Shortley factor (−1)^m in the normalizations whose S has it, otherwise 1."""
    return (-1) ** mode.m if normalization in _WITH_PHASE else 1


def _square_integral(ctx: Context, mode: Mode, d: Terms) -> Sum:
    vector = d.times(legendre_lengths(mode, ctx.prec, len(d.mantissas)))
    return vector.dot(ctx, vector)


def _sign_from_small_c(ctx: Context, mode: Mode, d: Terms, root: Complex) -> int:
    """The sign with which `root`·d has come from a positive multiple of P_n^m at c = 0."""
    if (gamma := mode.gamma).imag:
        guess = seed(mode)
        ratio = root * d.number(ctx, guess.peak) / guess.at_peak
    else:  # The first coefficient never vanishes, and starts as γ^rank.
        ratio = root * d.number(ctx, 0) * (1 if gamma.real > 0 else -1) ** mode.rank
    return 1 if ratio.real > 0 else -1


def _scale(ctx: Context, mode: Mode, normalization: str, d: Terms) -> tuple[Complex, int]:
    """The factor that normalizes the coefficients `d`, and the bits lost in finding it."""
    if normalization in ("meixner-schafke", "unit"):
        square = _square_integral(ctx, mode, d)
        wanted = 1 if normalization == "unit" else legendre_norm(mode.n, mode.m)
        root = ctx.sqrt(real(ctx, wanted) / (square.value or 1))
        return root * _sign_from_small_c(ctx, mode, d, root), square.lost_bits()
    weights_at = pole_weights if normalization == "morse-feshbach" else equator_weights
    weights = weights_at(mode, ctx.prec, len(d.mantissas))
    total = d.dot(ctx, weights)
    return weights.number(ctx, mode.rank) / (total.value or 1), total.lost_bits()


def _expected_loss(mode: Mode, normalization: str) -> float:
    """About what `_scale` loses."""
    fixed_where_small = ("morse-feshbach",) if mode.sign > 0 else ("flammer", "stratton-morse")
    return confinement_bits(mode) if normalization in fixed_where_small else 0.0


def sphere_scale(ctx: Context, mode: Mode, normalization: str) -> Complex | int:
    """The one coefficient d_(n−m) that is left at c = 0."""
    if normalization != "unit":
        return 1
    return 1 / ctx.sqrt(real(ctx, legendre_norm(mode.n, mode.m)))


def normalized_expansion(
    ctx: Context, mode: Mode, normalization: str
) -> tuple[Terms, Complex, int]:
    """The d_r up to a factor, that factor, and the bits lost in finding it; c ≠ 0."""
    d = full_expansion(mode, ctx.prec)
    return d, *_scale(ctx, mode, normalization, d)


@cache_small
def norm(ctx: Context, mode: Mode, normalization: str = "flammer") -> Complex | Fraction:
    """N_mn = ∫S² dη over [−1, 1] (1950, (34)); a Fraction where the normalization fixes it."""
    if normalization == "unit":
        return Fraction(1)
    if normalization == "meixner-schafke" or not mode.c:
        return legendre_norm(mode.n, mode.m)

    def attempt(work: Context) -> tuple[Complex, int]:
        d, factor, lost = normalized_expansion(work, mode, normalization)
        return _square_integral(work, mode, d).value * factor**2, lost

    return number(ctx, with_enough_bits(ctx, _expected_loss(mode, normalization), attempt))


@cache_sized
def coefficients(
    ctx: Context, mode: Mode, normalization: str = "flammer", count: int = 0
) -> tuple[Complex, ...]:
    """d_r for r = p, p + 2, ..., where p is the parity of n − m, each to full relative accuracy.

    There are at least `count`, and enough for the series of S to reach the context's precision.
    """
    if not mode.c:
        d = ctx.mpf(sphere_scale(ctx, mode, normalization))
        return tuple(d if j == mode.rank else ctx.zero for j in range(max(count, mode.rank + 1)))
    count = max(count, series_length(mode, ctx.prec + 16, no_growth))

    def attempt(work: Context) -> tuple[tuple[Complex, ...], int]:
        d = expansion(mode, work.prec, _length_for(mode, work.prec, count))
        factor, lost = _scale(work, mode, normalization, d)
        return tuple(d.number(ctx, j) * factor for j in range(count)), lost

    return with_enough_bits(ctx, _expected_loss(mode, normalization), attempt)


@cache_sized
def unit_vector(mode: Mode, bits: int) -> FixedVector:
    """The coefficients of the `unit` S in orthonormal Legendre functions.

    They are right to a few units of 2^−bits, and end where they vanish. For a complex c, whose unit
    norm may make them huge, the largest is about 1 instead.
    """
    if not mode.c:
        return FixedVector(bits, [mpz(0)] * mode.rank + [mpz(1) << bits])
    point = context(bits + _VECTOR_GUARD_BITS).prec
    vector = eigenvector(mode, point, series_length(mode, bits + 8))
    if mode.is_complex:
        parts = [each.real for each in vector], [each.imag for each in vector]
        return FixedVector(point, *parts).rounded(bits).trimmed()
    factor = (mpz(1) << 2 * point) // isqrt(dot(vector, vector))
    drop = 2 * point - bits
    return FixedVector(bits, [each * factor >> drop for each in vector]).trimmed()


def _length_for(mode: Mode, bits: int, count: int) -> int:
    """Enough terms to normalize, and to leave the first `count` untouched by the truncation."""
    return max(series_length(mode, bits, no_growth), series_length(mode, bits / 2, start=count))


def coefficient(ctx: Context, mode: Mode, r: int, normalization: str = "flammer") -> Complex | int:
    """d_r for r ≥ −2m, and the limit d_r/ρ below that; 0 where r has the wrong parity."""
    if (r - mode.parity) % 2:
        return 0
    index = (r - mode.parity) // 2
    if not mode.c:
        return sphere_scale(ctx, mode, normalization) if index == mode.rank else 0
    if r >= 0:
        return coefficients(ctx, mode, normalization, shared_length(index + 1))[index]
    return _negative_coefficients(ctx, mode, normalization, shared_length(-index))[-1 - index]


@cache_sized
def _negative_coefficients(
    ctx: Context, mode: Mode, normalization: str, count: int
) -> tuple[Complex, ...]:
    """At least `count` of the coefficients with r < 0, falling."""

    def attempt(work: Context) -> tuple[tuple[Complex, ...], int]:
        d, factor, lost = normalized_expansion(work, mode, normalization)
        falling = extended(mode, work.prec, d.pick(0, 1), _length_for(mode, work.prec, count))
        return tuple(falling.number(ctx, -2 - j) * factor for j in range(mode.m + count)), lost

    return with_enough_bits(ctx, negative_loss(mode), attempt)
