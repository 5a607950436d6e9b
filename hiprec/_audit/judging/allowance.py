"""The error that a tolerance allows a number, in the number's own unit."""

import math
from fractions import Fraction

from hiprec._audit.subject.model import Level
from hiprec._audit.subject.tolerance import Tolerance
from hiprec._context import BITS_PER_DIGIT, magnitude
from hiprec._exact.intervals import Interval, IntervalContext, enclose
from hiprec._files.reading.printed import Printed


def power_ratio(iv: IntervalContext, decibels: Interval) -> Interval:
    return iv.exp(decibels * iv.ln(10) / 10)


def allowed_error(
    iv: IntervalContext, tolerance: Tolerance, level: Level, size: Interval, is_above: bool
) -> Interval:
    """For a reference of this size, and a number that is above it in level, or below.

    A relative tolerance on decibels is one on the power that they stand for.
    """
    amount, side = enclose(iv, tolerance.amount), 1 if is_above else -1
    if tolerance.binary:
        return amount * tolerance.binary.ulp(iv, size)
    if tolerance.kind == "absolute" or tolerance.kind == level:
        return amount
    if tolerance.kind == "decibels":
        return size * abs(power_ratio(iv, side * amount / (1 if level == "power" else 2)) - 1)
    if level != "decibels":
        return size * amount
    if 1 + side * tolerance.amount <= 0:
        return iv.inf
    return abs(10 * iv.ln(1 + side * amount) / iv.ln(10))


def digits_to_tell(tolerance: Tolerance, level: Level, printed: Printed | None) -> int:
    """About how many digits of a reference it takes to tell an error of this size."""
    relative = min(tolerance.amount, Fraction(1))
    relative /= 2**tolerance.binary.bits if tolerance.binary else 1
    digits = math.ceil(-magnitude(relative) / BITS_PER_DIGIT)
    if tolerance.binary or not (tolerance.kind == "absolute" or level == "decibels"):
        return digits
    has_size = printed is not None and printed.value.is_finite() and printed.value
    size = printed.value.adjusted() + 1 if printed and has_size else 0
    return max(0, digits + min(size, 30))
