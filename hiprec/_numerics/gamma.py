"""Γ and ψ of exact numbers, with full relative accuracy beside their poles."""

import math
from operator import mul

from gmpy2 import mpz
from mpmath import libmp

from hiprec._cache import cache_sized, cache_small
from hiprec._context import Complex, Context, Rational, magnitude, raised
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import HALF, cospi, is_integer, sinpi, size_of
from hiprec._numerics.fixed_loops import Integer, to_real
lazy from hiprec._numerics.gaussian import Mantissa, as_ratio, to_floating

_BLOCK = 32
_LEAST_BLOCK_BITS = 3000


@cache_sized
def _stirling(bits: int) -> tuple[int, tuple[Integer, ...]]:
    """The least argument at which the series reaches `bits` bits, and its B_2k/2k, last first."""
    # Bernoulli numbers cost more than steps of the recurrence, and ever more so with precision.
    least = bits // 4 * min(max(1, bits // 500), 12)
    count = 1
    while 2 * count * math.log2(count / (math.pi * math.e * least)) > -bits - 8:
        count += 1
    fractions = ((libmp.bernfrac(2 * k), 2 * k) for k in range(count, 0, -1))
    return least, tuple((mpz(top) << bits) // (bottom * n) for (top, bottom), n in fractions)


def _reciprocals(x: Integer, blocks: int, bits: int) -> Integer:
    """Σ 1/(x + k) over whole blocks of k, each as Q′/Q with Q = Π (x + k).

    Q has short, positive coefficients, so a block costs one long division and cannot cancel.
    """
    powers = [mpz(1) << bits]
    for _ in range(_BLOCK):
        powers.append(powers[-1] * x >> bits)
    slopes = [0, *(j * power for j, power in enumerate(powers[:-1], 1))]
    total = 0
    for start in range(0, blocks * _BLOCK, _BLOCK):
        q = [1]
        for k in range(start, start + _BLOCK):
            q = [k * same + lower for same, lower in zip([*q, 0], [0, *q], strict=True)]
        total += (sum(map(mul, q, slopes)) << bits) // sum(map(mul, q, powers))
    return total


def fixed_digamma(x: Integer, bits: int) -> Integer:
    """ψ(x)·2^bits from x·2^bits, for x ≥ 1/2, with an error below bits² units."""
    least = _stirling(bits)[0]
    one = mpz(1) << bits
    square, total = one << bits, 0
    if bits >= _LEAST_BLOCK_BITS and (blocks := (least - int(x >> bits)) // _BLOCK) > 0:
        total -= _reciprocals(x, blocks, bits)
        x += blocks * _BLOCK * one
    for _ in range(least - int(x >> bits)):
        total -= square // x
        x += one
    log = libmp.mpf_log(libmp.from_man_exp(libmp.MPZ(x), -bits), bits + 32)
    return total + libmp.to_fixed(log, bits) - _below_logarithm(x, bits)


def _below_logarithm(x: Mantissa, bits: int) -> Mantissa:
    """ln x − ψ(x) in fixed point, by Stirling's series (DLMF 5.11.2)."""
    inverse = (mpz(1) << 2 * bits) // x
    step, series = inverse * inverse >> bits, 0
    for coefficient in _stirling(bits)[1]:
        series = (series + coefficient) * step >> bits
    return (inverse >> 1) + series


def _complex_digamma(ctx: Context, value: ComplexRational) -> Complex:
    """For Re ≥ 1/2 and Im > 0. Off the real axis the series needs √2 times the modulus at most."""
    fine = raised(ctx, 32 - magnitude(value.imag) if value.imag < 1 else 32)
    bits, (top, bottom) = fine.prec, as_ratio(value)
    least, one = _stirling(bits)[0], mpz(1) << bits
    x, total = (top << bits) // bottom, 0
    for _ in range(least - int(value.real) if value.imag < 2 * least else 0):
        total -= (one << bits) // x
        x += one
    rest = to_floating(fine, total - _below_logarithm(x, bits), -bits)
    return ctx.mpc(fine.log(to_floating(fine, x, -bits)) + rest)


def _steps_down(value: ExactNumber) -> bool:
    """A complex Γ or ψ is dear, and its neighbours are asked for together, so they share one."""
    return isinstance(value, ComplexRational) and 3 * HALF <= value.real < 12


@cache_small
def rgamma(ctx: Context, value: ExactNumber) -> Complex:
    """1/Γ(value); zero at the poles of Γ."""
    if value.real < HALF:
        sine = sinpi(ctx, value)
        return sine and sine / (ctx.pi * rgamma(ctx, 1 - value))
    if _steps_down(value):
        return rgamma(ctx, value - 1) / number(ctx, value - 1)
    if value.imag < 0:
        return rgamma(ctx, value.conjugate()).conjugate()
    if is_integer(value) and value.real < 300:
        return 1 / ctx.mpf(math.factorial(int(value.real) - 1))
    # Γ magnifies the rounding of its argument by about value·log(value).
    return ctx.rgamma(number(raised(ctx, size_of(value).bit_length() + 16), value))


def rising(ctx: Context, start: ExactNumber, length: Rational) -> Complex:
    """Γ(start + length)/Γ(start), for a length of at least 0 and a numerator that is finite."""
    if is_integer(length) and length <= ctx.prec // 8:
        return ctx.fprod(number(ctx, start + k) for k in range(int(length)))
    return rgamma(ctx, start) / rgamma(ctx, start + length)


@cache_small
def digamma(ctx: Context, value: ExactNumber) -> Complex:
    """ψ(value), away from the poles of Γ."""
    if value.real < HALF:
        return digamma(ctx, 1 - value) - ctx.pi * cospi(ctx, value) / sinpi(ctx, value)
    if _steps_down(value):
        return digamma(ctx, value - 1) + 1 / number(ctx, value - 1)
    if value.imag < 0:
        return digamma(ctx, value.conjugate()).conjugate()
    if isinstance(value, ComplexRational):
        return _complex_digamma(ctx, value)
    bits = ctx.prec + 32
    fixed = (mpz(value.numerator) << bits) // value.denominator
    return to_real(ctx, fixed_digamma(fixed, bits), -bits)
