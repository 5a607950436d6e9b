"""Interval arithmetic on established digits, so that no verdict rests on an unearned one."""

import math
from decimal import Decimal

from gmpy2 import mpz

from hiprec._context import BITS_PER_DIGIT, Real
from hiprec._digits.rounding import round_value
from hiprec._exact.intervals import Interval, ends, is_bounded, is_pole, middle, radius
from hiprec._exact.numerals import place_of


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
