"""A golden case as a test sees it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import mpmath

from hiprec._catalog.inputs import Exact
from hiprec._context import BITS_PER_DIGIT, LOCK
from hiprec._digits.rounding import ComplexDecimal, Rounded, to_binary
from hiprec._errors import unknown_name
from hiprec._golden.model import StoredCase, Value
from hiprec.testing._calling import as_floats, point_text


@dataclass(frozen=True)
class GoldenValue:
    """A real output, or one part of a complex one.

    Attributes:
        decimal: the value, within one unit of its last place.
        binary64: the correctly rounded double, or None where the digits leave it open.
        state: `normal`, `subnormal`, `tie`, `zero`, `pole`, `overflow`, `underflow`,
            `too-few-digits` or `below-digits`.
    """

    decimal: Decimal
    binary64: float | None
    state: str


@dataclass(frozen=True)
class GoldenCase:
    """One point of a golden set.

    Attributes:
        id: the same in every release.
        quantity: the name in the catalog.
        tag: why the point is there.
        inputs: exact, defaults included: words, integers, `Fraction` and `Angle`. A complex one has
            the Fractions `real` and `imag`.
        outputs: for each output that exists here, its value, or its real and imaginary parts.
        digits: the significant digits that are correct.
    """

    id: str
    quantity: str
    tag: str
    inputs: Mapping[str, Exact] = field(hash=False)
    outputs: Mapping[str, tuple[GoldenValue, ...]] = field(hash=False)
    digits: int

    @property
    def floats(self) -> dict[str, Any]:
        """The inputs with numbers as `float` or `complex`, and angles as doubles in radians."""
        return as_floats(self.inputs)

    def expected(self, output: str) -> Any:
        """An output as an `mpf` or `mpc` that holds all its digits."""
        with LOCK:
            return to_binary(mpmath.mp, rounded(self, output), working_bits(self))

    def __repr__(self) -> str:
        return f"<{self.id} ({self.tag}): {point_text(self.inputs)}>"


def working_bits(case: GoldenCase) -> int:
    return int(case.digits * BITS_PER_DIGIT) + 64


def rounded(case: GoldenCase, output: str) -> Rounded:
    if output not in case.outputs:
        raise unknown_name(f"output of {case.id}", output, case.outputs)
    parts = [part.decimal for part in case.outputs[output]]
    return parts[0] if len(parts) == 1 else ComplexDecimal(*parts)


def _value(stored: Value) -> GoldenValue:
    double = None if stored.binary64 is None else float.fromhex(stored.binary64)
    return GoldenValue(Decimal(stored.decimal), double, stored.state)


def golden_case(name: str, inputs: Mapping[str, Exact], stored: StoredCase) -> GoldenCase:
    return GoldenCase(
        id=stored.id,
        quantity=name,
        tag=stored.tag,
        inputs=inputs,
        outputs={key: tuple(map(_value, parts)) for key, parts in stored.outputs.items()},
        digits=stored.digits,
    )
