"""Sets one output beside a witness's value of it. Callers hold the lock on mpmath."""

from decimal import Decimal
from typing import NamedTuple

from hiprec._context import Complex, Real, context
from hiprec._digits.driver import Estimate
from hiprec._digits.rounding import ComplexDecimal, Rounded, round_value, to_binary

CONTEXT = context(96)
# A witness estimates its error and does not bound it, so a contradiction needs this many times it.
_MARGIN = 10
_MOST_DIGITS, _ERROR_DIGITS = 15, 3


class Confirmation(NamedTuple):
    """`held` digits of the witness are `shown`; `confirmed` digits of the output agree with it.

    Both counts are None for an exact zero or a pole, which has no digits.
    """

    shown: Rounded
    held: int | None
    confirmed: int | None
    is_contradicted: bool


def _leading_place(value: Complex) -> int:
    return int(CONTEXT.floor(CONTEXT.log10(abs(value))))


def last_unit(value: Rounded, digits: int) -> Real:
    """The error that the accuracy contract allows a value of so many digits."""
    number = to_binary(CONTEXT, value)
    if not number or CONTEXT.isinf(number):
        return CONTEXT.zero
    written = (value.real if isinstance(value, ComplexDecimal) else value).as_tuple().exponent
    # An exact value is written short, so its last place may be too high.
    return CONTEXT.mpf(10) ** min(int(written), _leading_place(number) - digits + 2)


def _held(value: Complex, error: Real, most: int) -> tuple[Rounded, int]:
    """The digits that an error leaves, and their count; with none, a zero at the error's place."""
    if value and error:
        most = min(most, _leading_place(value) - _leading_place(error))
    for digits in range(most if value else 0, 0, -1):
        rounding = round_value(value, error, digits)
        if rounding.within_unit:
            return rounding.value, digits
    zero = Decimal(f"0e{_leading_place(abs(value) + error) + 1}" if value or error else 0)
    return (ComplexDecimal(zero, zero) if hasattr(value, "_mpc_") else zero), 0


def compare(output: Rounded, digits: int, witness: Estimate) -> Confirmation:
    value, (seen, error) = to_binary(CONTEXT, output), map(CONTEXT.convert, witness)
    shown, held = _held(seen, error, _MOST_DIGITS)
    gap = abs(value - seen)
    unit = last_unit(output, digits)
    is_contradicted = gap > unit + _MARGIN * error
    if not value or CONTEXT.isinf(value):
        return Confirmation(shown, None, None, bool(is_contradicted))
    if gap > unit + error:  # Counting places would flatter 0.010 beside 0.002.
        agreeing = _leading_place(value / (gap + error))
    elif gap + error > unit:
        agreeing = _leading_place(value) - _leading_place(gap + error)
    else:
        agreeing = digits
    return Confirmation(shown, held, max(0, min(agreeing, digits, held)), bool(is_contradicted))


def theory_error(output: Rounded, digits: int, witness: Estimate, decibels: bool) -> Rounded | None:
    """How far an approximation is off: relative and signed, in modulus if complex, or in dB."""
    value, (seen, error) = to_binary(CONTEXT, output), map(CONTEXT.convert, witness)
    slack = error + last_unit(output, digits)
    if CONTEXT.isinf(value) or not (decibels or abs(seen) > 2 * error):
        return None
    if decibels:
        return _held(value - seen, slack, _ERROR_DIGITS)[0]
    off = value / seen - 1
    slack = (slack + abs(off) * error) / (abs(seen) - error)
    return _held(abs(off) if hasattr(off, "_mpc_") else off, slack, _ERROR_DIGITS)[0]
