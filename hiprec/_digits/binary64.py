"""The double nearest to a true value, from decimals that lie within one unit of it."""

import math
import struct
import sys
from collections.abc import Callable, Iterable, Mapping
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from hiprec._digits.rounding import ComplexDecimal, Rounded
from hiprec._digits.value import RoundedValue
from hiprec._errors import AccuracyError
from hiprec._exact.numerals import length_of, place_of

# No estimate can prove a tie, yet a polynomial at a double often is one. A value that has this many
# digits of a midpoint is taken for it; the square of the smallest double is only 1e-647.
TIE_DIGITS = 1000
# The first all but always decides; the second settles a small part of a complex value; the third
# leaves room for such a part in a tie.
FURTHER_DIGITS = (25, 100, TIE_DIGITS + 100)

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


def parts_of(value: Rounded, digits: int, is_complex: bool) -> tuple[Part, ...]:
    """Split an output of `digits` digits; `is_complex` gives a real one its imaginary part."""
    rounded = RoundedValue(value, digits)
    real, imag = (*rounded.parts, Decimal(0))[:2]
    parts = Part(real, rounded.is_exact), Part(imag, rounded.is_real)
    return parts if is_complex or rounded.parts[1:] else parts[:1]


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
    exact = Context(prec=length_of(value) + 1, Emax=MAX_EMAX, Emin=MIN_EMIN)
    unit = Decimal((value.is_signed(), (1,), place_of(value)))
    inner = math.copysign(float(exact.subtract(value, unit)), float(value))
    outer = float(exact.add(value, unit))
    if inner == outer:
        return Nearest(outer, _state(outer))
    if length_of(value) < TIE_DIGITS:
        return Nearest(None, "too-few-digits")
    even = outer if bit_pattern(inner) % 2 else inner
    return Nearest(even, "tie" if even and math.isfinite(even) else _state(even))


def decided[K](
    parts: Mapping[K, Part], parts_at: Callable[[int], Mapping[K, Part]], further: Iterable[int]
) -> dict[K, Nearest]:
    """The double of each part. While any is open, `parts_at` is asked for `further` digits."""
    doubles = {key: nearest(part) for key, part in parts.items()}
    for digits in further:
        undecided = [key for key, each in doubles.items() if each.state == "too-few-digits"]
        if not undecided:
            break
        try:
            finer = parts_at(digits)
        except AccuracyError:
            break
        doubles |= {key: nearest(finer[key]) for key in undecided}
    return doubles


class Double(NamedTuple):
    """A real or complex double, and whether it is known to be the nearest to the true value."""

    value: float | complex
    is_nearest: bool


def double_of(
    value: Rounded | None, digits: int, value_at: Callable[[int], Rounded], further: Iterable[int]
) -> Double:
    """The double nearest to the true value if `value_at` decides it, else to the decimal.

    An absent value is NaN, and a part that is below the last digit of the modulus is 0.
    """
    if value is None:
        return Double(math.nan, True)

    def parts(value: Rounded, digits: int) -> dict[int, Part]:
        return dict(enumerate(parts_of(value, digits, is_complex)))

    is_complex = isinstance(value, ComplexDecimal)
    given = parts(value, digits)
    found = decided(given, lambda n: parts(value_at(n), n), (n for n in further if n > digits))
    real, *imag = (
        float(given[key].decimal) if each.double is None else each.double
        for key, each in found.items()
    )
    is_open = any(each.state == "too-few-digits" for each in found.values())
    return Double(complex(real, *imag) if imag else real, not is_open)
