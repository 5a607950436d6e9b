"""Intervals that hold exact numbers, in private contexts of mpmath."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from mpmath import libmp
from mpmath.ctx_iv import MPIntervalContext

from hiprec._cache import cache_small
from hiprec._context import BITS_PER_DIGIT, Real, context
from hiprec._exact.complex_rational import ComplexRational, ExactNumber
from hiprec._exact.numerals import place_of, units_of

type Interval = Any
type IntervalContext = Any

_SPARE_BITS = 128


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


def enclose(iv: IntervalContext, value: ExactNumber | Decimal | Interval) -> Interval:
    """An exact number as an interval of `iv`."""
    if isinstance(value, ComplexRational):
        return iv.mpc(enclose(iv, value.real), enclose(iv, value.imag))
    if isinstance(value, Fraction):
        return iv.mpf(value.numerator) / value.denominator
    if isinstance(value, Decimal):
        if value.is_infinite():
            return iv.ninf if value < 0 else iv.inf
        return iv.mpf(units_of(value)) * power_of_ten(iv, place_of(value))
    return value


def is_complex(value: Interval) -> bool:
    return not hasattr(value, "_mpi_")


def ends(value: Interval) -> tuple[Real, Real]:
    """A real interval's ends as ordinary numbers."""
    ctx = context(value.ctx.prec)
    low, high = value._mpi_
    return ctx.make_mpf(low), ctx.make_mpf(high)


def middle(value: Interval) -> Real:
    low, high = ends(value)
    return low if low == high else (low + high) / 2


def radius(value: Interval) -> Real:
    """Half the width; infinite or NaN if the interval is unbounded."""
    low, high = ends(value)
    return low.context.zero if low == high else (high - low) / 2


def is_bounded(value: Interval) -> bool:
    return not any(end in (libmp.finf, libmp.fninf, libmp.fnan) for end in value._mpi_)


def is_pole(value: Interval) -> bool:
    low, high = ends(value)
    return low == high and not is_bounded(value)
