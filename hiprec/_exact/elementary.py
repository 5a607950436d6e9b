"""Elementary functions of exact numbers, with full relative accuracy beside zeros and poles."""

import math
from fractions import Fraction

from hiprec._context import Complex, Context, Rational, Real, raised, real
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number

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


def power(ctx: Context, base: Complex, exponent: ExactNumber) -> Complex:
    """The principal value of an exact power."""
    if is_integer(exponent):
        return base ** int(exponent.real)
    return ctx.power(base, number(raised(ctx, 64), exponent))


def power_limit(coefficient: Real | Rational, exponent: Rational) -> Real | Rational | float:
    """The limit of coefficient·t^exponent as t falls to 0; exact unless it is the coefficient."""
    if not coefficient or exponent > 0:
        return 0
    if exponent == 0:
        return coefficient
    return math.inf if coefficient > 0 else -math.inf
