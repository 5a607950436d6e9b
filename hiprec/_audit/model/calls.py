"""A quantity as a file calls it: with which inputs, and under which conventions."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

from hiprec._catalog.inputs import AngleInput, ComplexInput, IntegerInput, RealInput, input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import RealOutput, Result, conjugate
from hiprec._digits.rounding import ComplexDecimal, Rounded
from hiprec._errors import InputError
from hiprec._exact.angle import STRAIGHT, ZERO
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.layers import Layers, entries, mapped
from hiprec._exact.literals import number_text
from hiprec._exact.numerals import SCIENTIFIC, length_of, place_of
from hiprec._exact.points import Point
from hiprec._files.numbers import InParts, RowInputs, WithLoss, columns_of

# A shorter number, such as 3 or 3.15, is a point of a grid and no attempt at π.
_DIGITS_OF_AN_END = 4
# So an angle that is this many radians from an end is not that end.
_NEAR = 0.01
# Reversing z is a reflection. It reverses θ̂, and reverses H as well, which is an axial vector.
_ODD_IN_Z = frozenset({"amplitude_theta", "e_theta", "h_r", "h_phi"})


def conjugate_input(value: Any) -> Any:
    """An exact input, or each entry of a list, in the other time convention."""
    return mapped(lambda each: each.conjugate() if is_complex_input(each) else each, value)


def is_complex_input(value: Any) -> bool:
    return any(isinstance(each, ComplexRational) for each in entries(value))


def _nudged(row: RowInputs, column: str) -> list[RowInputs]:
    """The row with this cell a unit of its last place less, and more; none if it is no rounding."""
    cell = row.cells.get(column)
    if cell is None or column in row.swept or not re.fullmatch(f"[+-]?{SCIENTIFIC}", cell.number):
        return []
    if length_of(value := Decimal(cell.number)) < _DIGITS_OF_AN_END:
        return []
    unit = Fraction(10) ** place_of(value)
    cells = (cell._replace(number=number_text(Fraction(value) + step)) for step in (-unit, unit))
    return [row._replace(cells={**row.cells, column: each}, reading="exact") for each in cells]


def unrounded(row: RowInputs, column: str) -> Iterator[list[RowInputs]]:
    """For each decimal in a cell, the row with some of the values that round to it."""
    cell = row.cells[column]
    for found in (each for each in re.finditer(SCIENTIFIC, cell.number) if "." in each[0]):
        value = Decimal(found[0])
        before, after = cell.number[: found.start()], cell.number[found.end() :]
        quarter = Fraction(10) ** place_of(value) / 4
        texts = (number_text(Fraction(value) + k * quarter) for k in (-2, -1, 1, 2))
        cells = (cell._replace(number=before + text + after, exact="") for text in texts)
        yield [row._replace(cells={**row.cells, column: each}) for each in cells]


def _is_near_an_end(spec: RealInput, value: Any) -> bool:
    """A quick look. Only an angle has an end, such as π, that a decimal can be rounded short of."""
    ends = spec.bounds if isinstance(spec, AngleInput) else ()
    return any(end is not None and abs(float(value) - float(end)) < _NEAR for end in ends)


@dataclass(frozen=True, eq=False)
class Call:
    """A quantity and how a row gives its inputs: as a `Template`, an `InputCell` or a value.

    Attributes:
        is_conjugate: the file's time factor is e^{+iωt}. The `constants` are not the file's: they
            were turned into hiprec's convention when they were read.
        is_from_forward: the file's `pattern_angle` is measured from the way that the wave travels.
    """

    quantity: Quantity[Result]
    inputs: Mapping[str, Any]
    is_conjugate: bool = False
    is_from_forward: bool = False

    @cached_property
    def outputs(self) -> Mapping[str, RealOutput]:
        return self.quantity.outputs_for(self.inputs)

    @cached_property
    def constants(self) -> frozenset[str]:
        """The inputs that are given whole, and draw on no column."""
        return frozenset(
            name
            for name, given in self.inputs.items()
            if not (isinstance(given, InParts) or columns_of({name: given}))
        )

    @cached_property
    def pattern_angle(self) -> str:
        """The angle along a scatterer's pattern: theta if it is given, or else the incidence."""
        if "theta" in self.inputs:
            return "theta" if "phi" in self._specs else ""
        return "incidence" if "incidence" in self.inputs else ""

    @cached_property
    def _specs(self) -> dict[str, RealInput]:
        return {spec.name: spec for spec in self.quantity.inputs if isinstance(spec, RealInput)}

    def _is_reversed(self, incidence: Any) -> bool:
        """Whether the file's z, from which it measures its theta, is hiprec's −z."""
        if not self.is_from_forward or self.pattern_angle != "theta":
            return False
        angle = ZERO if incidence is None else self._specs["incidence"].convert(incidence)
        if angle not in (ZERO, STRAIGHT):
            raise InputError(
                f"--from-forward needs a wave along the axis, not incidence={input_text(angle)}; "
                "give theta and phi about the body's axis, if need be as formulas of the columns"
            )
        return bool(angle == ZERO)

    def _converted(self, row: RowInputs, name: str, value: Any) -> Any:
        """From the file's conventions to hiprec's, or back. What is no number is refused later."""
        if value is None or not (self.is_conjugate or self.is_from_forward):
            return value
        spec = self._specs.get(name)
        is_turned = self.is_from_forward and name == self.pattern_angle
        if is_turned and name == "theta":
            is_turned = self._is_reversed(row.value(self.inputs.get("incidence")))
        with suppress(InputError):
            if spec and is_turned:
                return STRAIGHT - spec.convert(value)
            if self.is_conjugate and isinstance(spec, ComplexInput) and name not in self.constants:
                number = spec.convert(value)
                is_loss = isinstance(self.inputs[name], WithLoss) and spec.allows(number)
                return number if is_loss else conjugate_input(number)
        return value

    def as_in_file(self, name: str, value: Rounded | None, point: Point) -> Rounded | None:
        """An output at one of hiprec's points, under the file's conventions."""
        is_odd = name in _ODD_IN_Z and self._is_reversed(point.get("incidence"))
        if is_odd and isinstance(value, ComplexDecimal):
            value = ComplexDecimal(*(part and part.copy_negate() for part in value))
        return conjugate(value) if self.is_conjugate else value

    def _input(self, row: RowInputs, name: str) -> Any:
        return self._converted(row, name, row.value(self.inputs[name]))

    def _values(self, row: RowInputs) -> dict[str, Any]:
        return {name: self._input(row, name) for name in self.inputs}

    def _ends_near(self, row: RowInputs, name: str) -> Iterator[Any]:
        """The ends of an input's range that are within the last printed place of its cells."""
        spec = self._specs[name]
        for column in columns_of({name: self.inputs[name]}):
            sides = [spec.convert(self._input(each, name)) for each in _nudged(row, column)]
            if sides and not any(isinstance(side, ComplexRational | Layers) for side in sides):
                ends = (end for end in spec.bounds if end is not None and spec.allows(end))
                yield from (end for end in ends if min(sides) < end < max(sides))

    def ends(self, row: RowInputs, or_inside: bool) -> dict[str, Any]:
        """The inputs that are an end of their range, but were rounded past it, `or_inside` it."""
        found: dict[str, Any] = {}
        for name in (name for name in self.inputs if name in self._specs):
            spec = self._specs[name]
            if name in self.constants or isinstance(spec, IntegerInput):
                continue
            with suppress(InputError):
                value = spec.convert(self._input(row, name))
                if not spec.allows(value) or (or_inside and _is_near_an_end(spec, value)):
                    found.update((name, end) for end in self._ends_near(row, name) if end != value)
        return found

    def _refusal(self, row: RowInputs, error: InputError) -> InputError:
        """Says so if the row is sound in the other time convention."""
        try:
            self.quantity.read(replace(self, is_conjugate=not self.is_conjugate)._values(row))
        except InputError:
            return error
        if self.is_conjugate:
            return InputError(f"the inputs are those of exp(−iωt), against --conjugate: {error}")
        return InputError(f"{error}; if the file uses exp(+iωt), add --conjugate")

    def read(self, row: RowInputs, at_end: bool = False) -> tuple[dict[str, Any], str]:
        """The exact point of a row, and a remark on any input that was taken as an end.

        That is one past its range, or with `at_end` one that may be a little inside it.
        """
        values = self._values(row)
        try:
            if not at_end:
                return self.quantity.read(values), ""
        except InputError as error:
            if not self.ends(row, or_inside=False):
                raise self._refusal(row, error) from None
        ends = self.ends(row, at_end)
        in_file = {name: self._converted(row, name, end) for name, end in ends.items()}
        taken = (f"{name} was taken as {input_text(end)}" for name, end in in_file.items())
        return self.quantity.read(values | ends), " and ".join(taken)

    def point(self, row: RowInputs) -> dict[str, Any]:
        return self.read(row)[0]
