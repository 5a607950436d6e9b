"""The double nearest to a true value, from decimals that lie within one unit of it."""

import math
import struct
import sys
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from hiprec._digits.rounding import Rounded

# No estimate can prove a tie, yet a polynomial at a double often is one. A value that has this many
# digits of a midpoint is taken for it; the square of the smallest double is only 1e-647.
TIE_DIGITS = 1000

State = Literal[
    "normal",
    "subnormal",
    "tie",
    "zero",
    "pole",
    "overflow",
    "underflow",
    "too-few-digits",
    "below-digits",
]


class Part(NamedTuple):
    """A real number that is exact, or within one unit of its last place."""

    decimal: Decimal
    is_exact: bool


class Nearest(NamedTuple):
    """A correctly rounded double, or None, and how it stands to the true value."""

    double: float | None
    state: State


def _length(value: Decimal) -> int:
    return len(value.as_tuple().digits)


def parts_of(value: Rounded, digits: int, is_complex: bool) -> tuple[Part, ...]:
    """Split an output of `digits` digits. The driver returns fewer only for an exact value."""
    if isinstance(value, Decimal):
        real = Part(value, not value or not value.is_finite() or _length(value) < digits)
        return (real, Part(Decimal(0), True)) if is_complex else (real,)
    # The parts of a computed complex number end at the same place, and one has nearly all digits.
    if not value.imag and (not value.real.same_quantum(value.imag) or not value.real):
        return parts_of(value.real, digits, True)
    if not value.imag and _length(value.real) < digits - 1:
        return parts_of(value.real, digits, True)
    return Part(value.real, False), Part(value.imag, False)


def to_float(value: Fraction) -> float:
    """The nearest double, which past the largest is an infinity."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def bit_pattern(double: float) -> int:
    return int.from_bytes(struct.pack(">d", double), "big")


def _state(double: float) -> State:
    if math.isinf(double):
        return "overflow"
    if not double:
        return "underflow"
    return "subnormal" if abs(double) < sys.float_info.min else "normal"


def _is_midpoint(value: Decimal, double: float) -> bool:
    if not double or math.isinf(double):
        return False
    error = Fraction(value) - Fraction(double)
    neighbour = math.nextafter(double, math.inf if error > 0 else -math.inf)
    return math.isfinite(neighbour) and Fraction(double) + 2 * error == Fraction(neighbour)


def nearest(part: Part) -> Nearest:
    """Round to nearest, ties to even, as far as the digits decide it.

    Python converts a decimal to a float with correct rounding, subnormals and overflow included.
    """
    value = part.decimal
    if part.is_exact:
        double = float(value)
        if not value or value.is_infinite():
            return Nearest(double, "pole" if value else "zero")
        return Nearest(double, "tie" if _is_midpoint(value, double) else _state(double))
    if not value:
        return Nearest(None, "below-digits")
    exact = Context(prec=_length(value) + 1, Emax=MAX_EMAX, Emin=MIN_EMIN)
    unit = Decimal((value.is_signed(), (1,), int(value.as_tuple().exponent)))
    inner = math.copysign(float(exact.subtract(value, unit)), float(value))
    outer = float(exact.add(value, unit))
    if inner == outer:
        return Nearest(outer, _state(outer))
    if _length(value) < TIE_DIGITS:
        return Nearest(None, "too-few-digits")
    even = outer if bit_pattern(inner) % 2 else inner
    return Nearest(even, "tie" if even and math.isfinite(even) else _state(even))
