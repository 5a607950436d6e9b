"""Interval arithmetic on established digits, so that no verdict rests on an unearned one."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from gmpy2 import mpz
from mpmath import libmp
from mpmath.ctx_iv import MPIntervalContext

from hiprec._numerics.context import Real, context
from hiprec._numerics.rounding import (
    BITS_PER_DIGIT,
    ComplexDecimal,
    Rounded,
    round_value,
)

Interval: TypeAlias = Any
IntervalContext: TypeAlias = Any

_SPARE_BITS = 128


@lru_cache(maxsize=64)
def _interval_context(bits: int) -> IntervalContext:
    iv = MPIntervalContext()
    iv.prec = bits
    return iv


def interval_context(digits: int) -> IntervalContext:
    """A private context whose rounding is negligible beside the last of `digits` digits."""
    return _interval_context(-(-int(digits * BITS_PER_DIGIT + _SPARE_BITS) // 64) * 64)


@lru_cache(maxsize=1024)
def power_of_ten(iv: IntervalContext, exponent: int) -> Interval:
    return iv.mpf(10) ** exponent


def place_of(value: Decimal) -> int:
    """The power of ten of a finite decimal's last place."""
    return int(value.as_tuple().exponent)


def units_of(value: Decimal) -> int:
    """A finite decimal as a count of its last place."""
    sign, digits, _ = value.as_tuple()
    return int(mpz("-" * sign + "".join(map(str, digits))))


def enclose(iv: IntervalContext, value: Fraction | Decimal | Interval) -> Interval:
    """An exact number as an interval of `iv`."""
    if isinstance(value, Fraction):
        return iv.mpf(value.numerator) / value.denominator
    if isinstance(value, Decimal):
        if value.is_infinite():
            return iv.ninf if value < 0 else iv.inf
        return iv.mpf(units_of(value)) * power_of_ten(iv, place_of(value))
    return value


def established(iv: IntervalContext, value: Rounded, digits: int) -> Interval:
    """All that an output of `digits` digits may truly be."""
    spread = iv.mpf([-1, 1])
    if isinstance(value, ComplexDecimal):
        sizes = [part.adjusted() for part in value if part and part.is_finite()]
        # The digits are counted on the modulus, which may have one more than either part.
        place = min(place_of(value.real), max(sizes) + 2 - digits) if sizes else 0
        error = spread * power_of_ten(iv, place) if sizes else 0
        return iv.mpc(enclose(iv, value.real) + error, enclose(iv, value.imag) + error)
    # Only an exact value is left without padding.
    if not value or value.is_infinite() or len(value.as_tuple().digits) < digits:
        return enclose(iv, value)
    return enclose(iv, value) + spread * power_of_ten(iv, place_of(value))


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


def decades(value: Real) -> float:
    """log10 of a non-zero number's size, as a double, however extreme the number."""
    _, mantissa, exponent, _ = value._mpf_
    return math.log10(int(mantissa)) + exponent / BITS_PER_DIGIT


def _at_place(value: Interval, finest: int) -> Decimal:
    """Rounded at 10^`finest`, or at the first coarser place that is certain."""
    centre, error = middle(value), radius(value)
    place = max(finest, math.ceil(decades(2 * error))) if error else finest
    units = int(centre.context.nint(centre / centre.context.mpf(10) ** place))
    return Decimal(f"{mpz(units)}e{place}")


def leading_digits(value: Interval, count: int) -> Decimal | None:
    """Up to `count` digits, the last within one unit; None if none is certain."""
    if not is_bounded(value):
        return Decimal(str(middle(value))) if is_pole(value) else None
    if not middle(value):
        return None if radius(value) else Decimal(0)
    return _at_place(value, math.floor(decades(middle(value))) - count + 1) or None


def hundredths(value: Interval) -> Decimal | None:
    """An error in units to two places, or fewer if they are uncertain or it is vast."""
    if not is_bounded(value) or ends(abs(value))[1] >= 10**9:
        return leading_digits(value, 3)
    result = _at_place(value, -2)
    return result if result or place_of(result) < 0 else None


def rounded(value: Real, digits: int) -> Decimal:
    """A finite number, taken as exact, to `digits` digits."""
    result = round_value(value, value.context.zero, digits).value if value else Decimal(0)
    assert isinstance(result, Decimal)
    return result
