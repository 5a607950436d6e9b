"""The golden cases, for a test to iterate or parametrize over."""

import os
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any

import mpmath

from hiprec._catalog.inputs import AngleInput, ChoiceInput, ComplexInput, Exact, Input, IntegerInput
from hiprec._golden.manifest import read_manifest
from hiprec._golden.model import Field, StoredCase, StoredQuantity, Value
from hiprec._numerics.context import LOCK
from hiprec._numerics.errors import InputError, unknown_name
from hiprec._numerics.rounding import BITS_PER_DIGIT, ComplexDecimal, Rounded, to_binary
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


def _spec(described: Field) -> Input:
    name, kind, doc = described
    if kind == "word":
        return ChoiceInput(name, doc, ())
    return {"integer": IntegerInput, "angle": AngleInput}.get(kind, ComplexInput)(name, doc)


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


def _matching(quantity: StoredQuantity, inputs: Mapping[str, Any]) -> list[GoldenCase]:
    specs = {each.name: _spec(each) for each in quantity.inputs}
    wanted = {}
    for name, value in inputs.items():
        if name not in specs:
            raise unknown_name(f"input of {quantity.name}", name, specs)
        wanted[name] = None if value is None else specs[name].convert(value)
    cases = (
        golden_case(quantity.name, {k: specs[k].convert(v) for k, v in case.inputs.items()}, case)
        for case in quantity.cases
    )
    return [c for c in cases if all(c.inputs.get(key) == value for key, value in wanted.items())]


def golden_cases(
    quantity: str | None = None,
    /,
    *,
    tags: str | Collection[str] | None = None,
    where: Callable[[GoldenCase], bool] | None = None,
    directory: str | os.PathLike[str] | None = None,
    **inputs: Any,
) -> tuple[GoldenCase, ...]:
    """The stored cases of a quantity, or of all. A selection that leaves none is an error.

    Args:
        quantity: a name in the catalog.
        tags: keep the cases with this tag, or with one of these.
        where: keep the cases for which this is true.
        directory: a set from `hiprec golden export`, in place of the one that ships.
        inputs: keep the cases with these inputs; None keeps those that leave one out.
    """
    manifest = read_manifest(None if directory is None else Path(directory))
    names = list(manifest.quantities) if quantity is None else [quantity.replace("_", "-")]
    if names[0] not in manifest.quantities:
        raise unknown_name("quantity", names[0], manifest.quantities)
    stored = [manifest.read_quantity(name) for name in names]
    cases = [case for each in stored for case in _matching(each, inputs)]
    known = sorted({case.tag for each in stored for case in each.cases})
    wanted = known if tags is None else [tags] if isinstance(tags, str) else tags
    for tag in wanted:
        if tag not in known:
            raise unknown_name("tag", tag, known)
    chosen = tuple(case for case in cases if case.tag in wanted and (not where or where(case)))
    if not chosen:
        raise InputError(f"no golden case of {quantity or 'any quantity'} is selected")
    return chosen


def parametrize(cases: str | Iterable[GoldenCase], name: str = "case") -> Any:
    """A pytest mark that runs a test once a case, under its id; a quantity's name means all its."""
    import pytest

    chosen = as_cases(cases)
    return pytest.mark.parametrize(name, chosen, ids=[case.id for case in chosen])


def as_cases(cases: str | GoldenCase | Iterable[GoldenCase]) -> tuple[GoldenCase, ...]:
    if isinstance(cases, str):
        return golden_cases(cases)
    chosen = (cases,) if isinstance(cases, GoldenCase) else tuple(cases)
    if not chosen:
        raise InputError("no case was given, so nothing would be checked")
    return chosen
