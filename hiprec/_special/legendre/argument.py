"""The argument of a Legendre function: an exact angle θ, or an exact x = cos θ = cosh η."""

from fractions import Fraction
from typing import NamedTuple

from gmpy2 import isqrt, mpz

from hiprec._cache import cache_small
from hiprec._context import Complex, Context, Real, context
from hiprec._exact import angle
from hiprec._exact.angle import RIGHT, STRAIGHT, Angle
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import HALF, size_of
from hiprec._numerics.fixed_loops import Integer, to_real

type Where = Angle | Fraction | ComplexRational


class Argument(NamedTuple):
    """Functions of an x with Re x ≥ 0, each to full relative accuracy.

    Then Re η ≥ 0 and |Im η| ≤ π/2; for 0 ≤ x < 1, η is iθ above the cut and −iθ below it.
    """

    z: Complex  # (1 − x)/2
    w: Complex  # (1 + x)/2
    half_sinh: Complex  # sinh(η/2)
    half_cosh: Complex
    sinh: Complex


def z_and_w(ctx: Context, where: Where) -> tuple[Complex, Complex]:
    """(1 − x)/2 and (1 + x)/2."""
    if isinstance(where, Angle):
        return angle.sin(ctx, where / 2) ** 2, angle.cos(ctx, where / 2) ** 2
    return number(ctx, (1 - where) * HALF), number(ctx, (1 + where) * HALF)


def fixed_z(where: Where, bits: int) -> tuple[Integer, bool]:
    """On the cut, (1 − |x|)/2 in units of 2^−`bits`, and whether x is negative."""
    if isinstance(where, Fraction):
        top, bottom = where.as_integer_ratio()
        return (mpz(bottom - abs(top)) << bits - 1) // bottom, top < 0
    near, is_mirrored = nearer_pole(where)
    return mpz(z_and_w(context(bits), near)[0].to_fixed(bits)), is_mirrored


def nearness(where: Where) -> int:
    """Inside the cut, about −log₂ (1 − |x|)/2."""
    if isinstance(where, Fraction):
        top, bottom = where.as_integer_ratio()
        return bottom.bit_length() - (bottom - abs(top)).bit_length() + 1
    return int(-context(64).mag(z_and_w(context(64), nearer_pole(where)[0])[0]))


def half_sine(ctx: Context, z: Integer, bits: int) -> Real:
    """(sin θ)/2 = √(z(1 − z)), from z in units of 2^−`bits`."""
    return to_real(ctx, isqrt(z * ((1 << bits) - z)), -bits)


@cache_small
def argument(ctx: Context, where: Where, side: int = 1) -> Argument:
    """`side` is 1 above the cut and −1 below it."""
    z, w = z_and_w(ctx, where)
    half_sinh, half_cosh = ctx.sqrt(-z), ctx.sqrt(w)
    if side * half_sinh.imag < 0:
        half_sinh = -half_sinh
    return Argument(z, w, half_sinh, half_cosh, 2 * half_sinh * half_cosh)


@cache_small
def eta(ctx: Context, where: Where, side: int) -> Complex:
    if isinstance(where, Angle):
        return ctx.mpc(0, side * angle.radians(ctx, where))
    return 2 * ctx.asinh(argument(ctx, where, side).half_sinh)


@cache_small
def nearer_pole(where: Where) -> tuple[Where, bool]:
    """The point or its image −x, whichever has Re x ≥ 0, and whether it is the image."""
    if isinstance(where, Angle):
        return (STRAIGHT - where, True) if where > RIGHT else (where, False)
    return (-where, True) if where.real < 0 else (where, False)


def is_end_point(where: Where) -> bool:
    if isinstance(where, Angle):
        return not nearer_pole(where)[0]
    return isinstance(where, Fraction) and abs(where.numerator) == where.denominator


def is_on_cut(where: Where) -> bool:
    """Whether −1 ≤ x ≤ 1."""
    if isinstance(where, Fraction):
        return abs(where.numerator) <= where.denominator
    return isinstance(where, Angle)


def side_of(where: Where) -> int:
    """The sign of Im x; a real x is the limit from above."""
    return -1 if isinstance(where, ComplexRational) and where.imag < 0 else 1


class Sizes(NamedTuple):
    """Moduli in doubles for Re x ≥ 0, by which a method is chosen."""

    z: float
    ratio: float  # z/w
    wave: float  # e^−η/(2 sinh η)
    sinh_bits: int


@cache_small
def sizes(where: Where) -> Sizes:
    ctx = context(64)
    z, w, half_sinh, half_cosh, sinh = argument(ctx, where, side_of(where))
    moduli = abs(z), abs(z / w), 1 / abs(2 * sinh * (half_sinh + half_cosh) ** 2)
    z, ratio, wave = (float(min(each, 1e300)) for each in moduli)
    return Sizes(z, ratio, wave, ctx.mag(sinh))


def rate_of_change(degree: ExactNumber, order: ExactNumber, where: Where) -> int:
    """The bits of (df/dη)/f to expect of a solution."""
    over_sinh = max(0, 1 - sizes(nearer_pole(where)[0]).sinh_bits)
    return (size_of(degree) + (size_of(order) << over_sinh)).bit_length()
