"""The doubles nearest to true values, with as many further digits as it takes to decide them."""

import math
from collections.abc import Callable, Iterable, Mapping

from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._digits.binary64 import TIE_DIGITS, Nearest, Part, nearest, parts_of
from hiprec._digits.rounding import ComplexDecimal, Rounded
from hiprec._errors import AccuracyError

_DIGITS_OF_A_DOUBLE = 17
# The first all but always decides; the second settles a small part of a complex value; the third
# leaves room for such a part in a tie.
FURTHER_DIGITS = (25, 100, TIE_DIGITS + 100)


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


def double_of(
    value: Rounded | None, digits: int, default_digits: int, value_at: Callable[[int], Rounded]
) -> float | complex:
    """The double nearest to the true value, where more digits can be had to decide it.

    Otherwise it is the one nearest to the decimal. That is also so for a few digits of something
    so costly that its default is fewer than a double holds.
    """
    if value is None:
        return math.nan
    is_complex = isinstance(value, ComplexDecimal)

    def parts_at(count: int) -> dict[int, Part]:
        return dict(enumerate(parts_of(value_at(count), count, is_complex)))

    parts = dict(enumerate(parts_of(value, digits, is_complex)))
    is_costly = max(digits, default_digits) < _DIGITS_OF_A_DOUBLE
    doubles = decided(parts, parts_at, (n for n in FURTHER_DIGITS if n > digits and not is_costly))
    real, *imag = (
        float(parts[key].decimal) if double is None else double
        for key, (double, _) in doubles.items()
    )
    return complex(real, *imag) if imag else real


def nearest_double(result: Result, output: str) -> float | complex:
    quantity = find_quantity(result.quantity)

    def value_at(digits: int) -> Rounded:
        value = quantity.evaluate(digits=digits, outputs=[output], **result.inputs).decimals[output]
        assert value is not None
        return value

    return double_of(result.decimals[output], result.digits, quantity.default_digits, value_at)
