"""Cells worked out from other cells, holding only the digits that those support."""

from hiprec._context import LOCK, context, real
from hiprec._digits.rounding import Rounded, last_place, round_earned, to_binary


def relative_error(value: Rounded, reference: Rounded, digits: int) -> Rounded | None:
    """value/reference − 1 for two finite cells of `digits` digits; None if no digit survives."""
    with LOCK:
        ctx = context(4 * digits + 64)
        top, bottom = to_binary(ctx, value), to_binary(ctx, reference)
        if not bottom:
            return None
        ratio = top / bottom
        # A cell without padding is exact, so its last place may overstate its error.
        units = [
            min(real(ctx, last_place(cell)), abs(number) * ctx.mpf(10) ** (1 - digits))
            for cell, number in ((value, top), (reference, bottom))
        ]
        return round_earned(ratio - 1, (units[0] + abs(ratio) * units[1]) / abs(bottom), digits)
