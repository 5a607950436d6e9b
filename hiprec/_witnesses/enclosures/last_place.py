"""Sets a rounded value against a ball."""

from decimal import Decimal

from flint import acb, arb

from hiprec._digits.rounding import ComplexDecimal, Rounded
from hiprec._witnesses.enclosures.balls import Ball, ball


def unit(printed: Rounded, digits: int) -> Ball:
    """One unit of the last digit claimed, which an exact value may have left unwritten."""
    parts = printed if isinstance(printed, ComplexDecimal) else (printed,)
    place = max(part.adjusted() for part in parts if part) + 1 - digits
    # A modulus may have one digit more than either part.
    if len(parts) == 2 and all(part.as_tuple().exponent == place + 1 for part in parts):
        place += 1
    return arb(10) ** place


def agrees(printed: Rounded, digits: int, enclosure: Ball | float) -> bool | None:
    """Whether the true value is within one unit of the last digit; None if the ball cannot say."""
    if isinstance(enclosure, float):
        return printed == Decimal(enclosure)
    if not enclosure.is_finite():
        return None
    parts = printed if isinstance(printed, ComplexDecimal) else (printed,)
    if not all(part.is_finite() for part in parts):
        return False
    if not any(parts):  # An exact zero: algebra has proved it, and a ball can only refute it.
        return bool(enclosure.contains(0))
    distance, most = abs(acb(enclosure) - acb(*map(ball, parts))), unit(printed, digits)
    if distance < most:
        return True
    return False if distance > most else None
