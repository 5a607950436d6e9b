"""Elementary functions of exact numbers, with full relative accuracy beside zeros and poles."""

import math
from fractions import Fraction
from functools import lru_cache

from gmpy2 import mpz

from hiprec._numerics.complex_rational import ComplexRational, ExactNumber, number
from hiprec._numerics.context import Complex, Context, Rational, Real, raised, real
from hiprec._numerics.fixed_digamma import fixed_digamma

HALF = Fraction(1, 2)


def is_integer(value: ExactNumber) -> bool:
    return not isinstance(value, ComplexRational) and value.denominator == 1


def is_gamma_pole(value: ExactNumber) -> bool:
    return is_integer(value) and value.real <= 0


def size_of(value: ExactNumber) -> int:
    """An integer that is about the modulus, and no smaller than either part."""
    if isinstance(value, ComplexRational):
        return size_of(value.real) + size_of(value.imag) - 1
    return abs(value.numerator) // value.denominator + 1


def sinpi(ctx: Context, turns: ExactNumber) -> Complex:
    """sin(π turns), reduced exactly."""
    nearest = round(turns.real)
    fine = raised(ctx, size_of(turns.imag).bit_length()) if turns.imag else ctx
    value = ctx.convert(fine.sinpi(number(fine, turns - nearest)))
    return -value if nearest % 2 else value


def cospi(ctx: Context, turns: ExactNumber) -> Complex:
    """cos(π turns), reduced exactly."""
    return sinpi(ctx, turns + HALF)


def expjpi(ctx: Context, turns: ExactNumber) -> Complex:
    """exp(iπ turns), reduced exactly."""
    if is_integer(turns):
        return -ctx.one if turns.real % 2 else ctx.one
    value = ctx.mpc(cospi(ctx, turns.real), sinpi(ctx, turns.real))
    if not turns.imag:
        return value
    fine = raised(ctx, size_of(turns.imag).bit_length())
    return value * ctx.exp(-fine.pi * real(fine, turns.imag))


def _steps_down(value: ExactNumber) -> bool:
    """A complex Γ or ψ is dear, and its neighbours are asked for together, so they share one."""
    return isinstance(value, ComplexRational) and 3 * HALF <= value.real < 12


@lru_cache(maxsize=256)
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


def power(ctx: Context, base: Complex, exponent: ExactNumber) -> Complex:
    """The principal value of an exact power."""
    if is_integer(exponent):
        return base ** int(exponent.real)
    return ctx.power(base, number(raised(ctx, 64), exponent))


@lru_cache(maxsize=256)
def digamma(ctx: Context, value: ExactNumber) -> Complex:
    """ψ(value), away from the poles of Γ."""
    if value.real < HALF:
        return digamma(ctx, 1 - value) - ctx.pi * cospi(ctx, value) / sinpi(ctx, value)
    if _steps_down(value):
        return digamma(ctx, value - 1) + 1 / number(ctx, value - 1)
    if value.imag < 0:
        return digamma(ctx, value.conjugate()).conjugate()
    if isinstance(value, ComplexRational):
        return ctx.digamma(number(ctx, value))
    bits = ctx.prec + 32
    fixed = (mpz(value.numerator) << bits) // value.denominator
    return ctx.mpf((fixed_digamma(fixed, bits), -bits))


def power_limit(coefficient: Real | Rational, exponent: Rational) -> Real | Rational | float:
    """The limit of coefficient·t^exponent as t falls to 0; exact unless it is the coefficient."""
    if not coefficient or exponent > 0:
        return 0
    if exponent == 0:
        return coefficient
    return math.inf if coefficient > 0 else -math.inf
