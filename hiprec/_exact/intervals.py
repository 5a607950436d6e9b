"""Intervals that hold exact numbers, in private contexts of mpmath."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from mpmath import libmp
from mpmath.ctx_iv import MPIntervalContext

from hiprec._cache import cache_small
from hiprec._context import BITS_PER_DIGIT, Raw, Real, context
from hiprec._exact.complex_rational import ComplexRational, ExactNumber
from hiprec._exact.numerals import place_of, units_of

type Interval = Any
type IntervalContext = Any

_SPARE_BITS = 128
_NOT_FINITE = (libmp.finf, libmp.fninf, libmp.fnan)


@cache_small
def _interval_context(bits: int) -> IntervalContext:
    iv = MPIntervalContext()
    iv.prec = bits
    return iv


def interval_context(digits: int) -> IntervalContext:
    """A private context whose rounding is negligible beside the last of `digits` digits."""
    return _interval_context(-(-int(digits * BITS_PER_DIGIT + _SPARE_BITS) // 64) * 64)


@cache_small
def power_of_ten(iv: IntervalContext, exponent: int) -> Interval:
    return iv.mpf(10) ** exponent


@cache_small
def within_one_unit(iv: IntervalContext, place: int) -> Interval:
    """From −10^`place` to 10^`place`."""
    return iv.mpf([-1, 1]) * power_of_ten(iv, place)


def enclose(iv: IntervalContext, value: ExactNumber | Decimal | Interval) -> Interval:
    """An exact number as an interval of `iv`."""
    if isinstance(value, Decimal):
        if value.is_infinite():
            return iv.ninf if value < 0 else iv.inf
        units, unit = libmp.from_int(units_of(value)), power_of_ten(iv, place_of(value))
        return iv.make_mpf(libmp.mpi_mul((units, units), unit._mpi_, iv.prec))
    if isinstance(value, ComplexRational):
        return iv.mpc(enclose(iv, value.real), enclose(iv, value.imag))
    if isinstance(value, Fraction):
        return iv.mpf(value.numerator) / value.denominator
    return value


def is_complex(value: Interval) -> bool:
    return not hasattr(value, "_mpi_")


def ends(value: Interval) -> tuple[Real, Real]:
    """A real interval's ends as ordinary numbers."""
    ctx = context(value.ctx.prec)
    low, high = value._mpi_
    return ctx.make_mpf(low), ctx.make_mpf(high)


def middle(value: Interval) -> Real:
    ctx, (low, high) = context(value.ctx.prec), value._mpi_
    return ctx.make_mpf(low if low == high else _half(libmp.mpf_add(low, high, ctx.prec, "n")))


def radius(value: Interval) -> Real:
    """Half the width; infinite or NaN if the interval is unbounded."""
    ctx, (low, high) = context(value.ctx.prec), value._mpi_
    return ctx.zero if low == high else ctx.make_mpf(_half(libmp.mpf_sub(high, low, ctx.prec, "n")))


def _half(number: Raw) -> Raw:
    return libmp.mpf_shift(number, -1)


def is_bounded(value: Interval) -> bool:
    low, high = value._mpi_
    return low not in _NOT_FINITE and high not in _NOT_FINITE


def is_pole(value: Interval) -> bool:
    low, high = value._mpi_
    return low == high and low in (libmp.finf, libmp.fninf)
