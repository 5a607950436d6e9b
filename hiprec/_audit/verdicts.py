"""The verdict on one printed number, given an interval that holds its reference."""

import math
from decimal import Decimal
from typing import Literal, NamedTuple, TypeAlias, get_args

from hiprec._audit.model import Claim
from hiprec._audit.references import Computed
from hiprec._audit.tolerance import Tolerance
from hiprec._files.reading.printed import Printed
from hiprec._numerics.intervals import (
    Interval,
    IntervalContext,
    decades,
    enclose,
    ends,
    hundredths,
    interval_context,
    is_bounded,
    is_pole,
    leading_digits,
    middle,
    place_of,
    power_of_ten,
    radius,
)
from hiprec._numerics.rounding import BITS_PER_DIGIT

Verdict: TypeAlias = Literal["correct", "last-place", "wrong", "unreadable", "undecided"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)

# Digits beyond the printed ones, which give an error to a hundredth of a unit.
GUARD_DIGITS = 3
# An error that cannot be told from a threshold at 1e-12 of a unit is taken to be on it.
_TIE_DECADES = 12


class Judgement(NamedTuple):
    """A verdict with its errors, each printed minus reference and holding only earned digits.

    `more_digits` of the reference might decide an `undecided` (0 if it is unknown how many), or
    would give another's error to a hundredth of a unit.
    """

    verdict: Verdict
    computed: Computed
    units: Decimal | None = None
    relative: Decimal | None = None
    ulps: Decimal | None = None
    more_digits: int = 0


def printed_digits(printed: Printed) -> int:
    """The significant digits that a printed number claims."""
    value, binary_place = printed
    if not value or value.is_infinite():
        return 1
    place = place_of(value) if binary_place is None else int(binary_place // BITS_PER_DIGIT)
    return value.adjusted() - place + 1


def last_unit(iv: IntervalContext, printed: Printed) -> Interval:
    if printed.binary_place is None:
        return power_of_ten(iv, place_of(printed.value))
    return iv.mpf(2) ** printed.binary_place


def _excess(error: Interval, claim: Claim) -> Interval:
    """How far a claim fails; a bound that holds gives a negative excess."""
    return {"equal": abs(error), "at-most": -error, "at-least": error}[claim]


def _grade(excess: Interval, allowed: float, last_place: bool) -> tuple[Verdict, int]:
    """The verdict on an excess in units, and the further digits that would decide it."""
    low, high = ends(excess)
    if high <= allowed:
        return "correct", 0
    if last_place and allowed < low and high < 2:
        return "last-place", 0
    if low >= 2 if last_place else low > allowed:
        return "wrong", 0
    if not is_bounded(excess):
        return "undecided", 0
    width = math.ceil(decades(radius(excess)))
    if width <= -_TIE_DECADES:
        return "correct" if low <= allowed else "wrong", 0
    return "undecided", max(width + GUARD_DIGITS, min(-2 * width, width + _TIE_DECADES + 1), 2)


def _digits_to_show(units: Interval) -> int:
    """The further digits that would fix an error to a hundredth of a unit, or to six digits."""
    width = radius(units) * min(200, 10**6 / max(abs(middle(units)), 1))
    return math.ceil(decades(width)) if width > 1 else 0


def _infinite(
    value: Interval, reference: Interval, claim: Claim, tolerance: Tolerance | None
) -> Verdict:
    printed, true = middle(value), middle(reference)
    if tolerance and tolerance.binary and tolerance.binary.overflows(true):
        true *= math.inf
    holds = {"equal": printed == true, "at-most": true <= printed, "at-least": true >= printed}
    return "correct" if holds[claim] else "wrong"


def judge(
    printed: Printed, computed: Computed, claim: Claim, tolerance: Tolerance | None
) -> Judgement:
    """Judge by the printed places, or by the tolerance if there is one."""
    if computed.value is None or not (is_bounded(computed.value) or is_pole(computed.value)):
        return Judgement("undecided", computed)
    digits = max(printed_digits(printed), int(computed.value.ctx.prec / BITS_PER_DIGIT) - 40)
    iv = interval_context(digits)
    value, reference = enclose(iv, printed.value), iv.convert(computed.value)
    binary = tolerance.binary if tolerance else None
    stored = binary.nearest(iv, value) if binary else value
    if is_pole(stored) or is_pole(reference):
        return Judgement(_infinite(stored, reference, claim, tolerance), computed)
    error = value - reference
    units = error / last_unit(iv, printed)
    size = abs(reference if computed.scale is None else iv.convert(computed.scale))
    ulps = None
    if tolerance is None:
        verdict, more = _grade(_excess(units, claim), 0.5 * (claim == "equal"), last_place=True)
    elif binary:
        in_ulps = (stored - reference) / binary.ulp(iv, size)
        ulps = hundredths(in_ulps)
        verdict, more = _grade(_excess(in_ulps, claim) / enclose(iv, tolerance.amount), 1, False)
    elif not ends(size)[1]:
        verdict, more = _grade(_excess(units, claim), 0, last_place=False)
    else:
        allowed = size * enclose(iv, tolerance.amount)
        verdict, more = _grade(_excess(error, claim) / allowed, 1, last_place=False)
    if verdict != "undecided" and not tolerance:
        more = _digits_to_show(units)
    relative = leading_digits(error / size, 2) if ends(size)[0] else None
    return Judgement(verdict, computed, hundredths(units), relative, ulps, more)
