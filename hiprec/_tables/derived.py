"""Cells worked out from other cells, holding only the digits that those support."""

from hiprec._context import LOCK, context
from hiprec._digits.rounding import Rounded, round_earned, to_binary
from hiprec._digits.value import RoundedValue


def relative_error(value: Rounded, reference: Rounded, digits: int) -> Rounded | None:
    """value/reference − 1 for two finite cells of `digits` digits; None if no digit survives."""
    with LOCK:
        ctx = context(4 * digits + 64)
        top, bottom = to_binary(ctx, value), to_binary(ctx, reference)
        if not bottom:
            return None
        ratio = top / bottom
        units = [to_binary(ctx, RoundedValue(cell, digits).error) for cell in (value, reference)]
        return round_earned(ratio - 1, (units[0] + abs(ratio) * units[1]) / abs(bottom), digits)


def decibels(power: Rounded, digits: int, most: int) -> Rounded | None:
    """10 log₁₀ of a positive cell of `digits` digits, to at most `most`."""
    with LOCK:
        ctx = context(4 * digits + 64)
        value, error = (to_binary(ctx, each) for each in (power, RoundedValue(power, digits).error))
        # A relative error ε in the power is an absolute one of 4.4ε in decibels.
        return round_earned(10 * ctx.log10(value), 5 * error / value + 16 * ctx.eps, most)
