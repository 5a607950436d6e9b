"""The numbers in a row once it is read: results as they were printed, and a quantity's inputs."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._context import BITS_PER_DIGIT
from hiprec._digits.binary_formats import BINARY_FORMATS, Binary
from hiprec._errors import InputError
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, exact_complex
from hiprec._exact.formula import Formula, Name, Template
from hiprec._exact.formula_functions import Value
from hiprec._exact.intervals import Interval, IntervalContext, enclose, power_of_ten
from hiprec._exact.irrational import Irrational, formula_value
from hiprec._exact.literals import number_text, to_complex, to_number
from hiprec._exact.measure import FREQUENCY, LENGTH, SPEED, Measure, find_unit
from hiprec._exact.numerals import SCIENTIFIC, place_of

_UNITS = {**FREQUENCY, **LENGTH, **SPEED}
_REAL_OR_COMPLEX = re.compile(rf"[+-]?{SCIENTIFIC}(?:[+-]{SCIENTIFIC})?[ij]?")


class Printed(NamedTuple):
    """A printed number. A Decimal keeps its last place; a binary number's is 2^`binary_place`."""

    value: Decimal
    binary_place: int | None = None
    has_exponent: bool = False
    uncertainty: Decimal | None = None

    @property
    def digits(self) -> int:
        """The significant digits that it claims."""
        value, bits = self.value, self.binary_place
        if not value or not value.is_finite():
            return 1
        place = place_of(value) if bits is None else int(bits // BITS_PER_DIGIT)
        return value.adjusted() - place + 1

    def unit(self, iv: IntervalContext) -> Interval:
        """One unit of its last place."""
        if self.binary_place is None:
            return power_of_ten(iv, place_of(self.value))
        return iv.mpf(2) ** self.binary_place

    def stored_as(self, binary: Binary) -> Printed:
        """A float whose shortest decimal is about as fine as its last bit claims only that bit."""
        if not self.value or not self.value.is_finite():
            return self
        exact = float(binary.rounded(Fraction(self.value)))
        place = max(math.frexp(exact)[1] - binary.bits, binary.smallest_place)
        is_finer = Fraction(10) ** place_of(self.value) < Fraction(2) ** (place + 1)
        return self._replace(value=Decimal(exact), binary_place=place) if is_finer else self


class InputCell(NamedTuple):
    """A cell or a constant that gives an input.

    Attributes:
        written: its text.
        number, unit: the same as the command line takes it, unless there is a `problem`.
        exact: of a binary number, the value that `number` is only the shortest decimal of.
    """

    written: str
    number: str = ""
    unit: str = ""
    exact: str = ""
    problem: str = ""


class InParts(NamedTuple):
    """A complex input whose parts are given apart."""

    real: Any
    imag: Any


class WithLoss(InParts):
    """The parts of an index as n and k, where a positive k absorbs in either time convention."""


def columns_of(inputs: Mapping[str, Any]) -> list[str]:
    """The columns that some inputs draw on."""
    given = (
        part for each in inputs.values() for part in (each if isinstance(each, InParts) else [each])
    )
    return [column for each in given if isinstance(each, Template) for column in each.columns]


def _enclosed(iv: IntervalContext, number: Fraction) -> Interval:
    bounds = number.bounds(iv.prec) if isinstance(number, Irrational) else (number, number)
    return iv.mpf([enclose(iv, end) for end in bounds])


def _is_bare(number: str) -> bool:
    """Whether an input is a number that carries no unit, as a word or a multiple of π does."""
    return number.endswith("}") or (number[-1:] in "0123456789." and not re.search("pi|π", number))


class RowInputs(NamedTuple):
    """The cells of a row, by the names that formulas give them.

    Attributes:
        reading: "exact", or the binary format that decimals are rounded to. None takes decimals
            as exact, and binary numbers too.
        problem: why the row's cells could not be told apart.
        swept: the values of names that are no columns.
    """

    cells: Mapping[str, InputCell] = {}
    reading: str | None = None
    problem: str = ""
    swept: Mapping[str, str] = {}

    def across(self, grids: Mapping[str, Sequence[str]]) -> Iterator[RowInputs]:
        """The row at each combination of the grids."""
        for values in itertools.product(*grids.values()):
            yield self._replace(swept=dict(zip(grids, values, strict=True))) if grids else self

    def _as_read(self, cell: InputCell) -> str:
        if cell.problem:
            raise InputError(cell.problem)
        number = cell.exact if cell.exact and self.reading != "exact" else cell.number
        binary = BINARY_FORMATS.get(self.reading or "")
        if binary is None or not _REAL_OR_COMPLEX.fullmatch(number):
            return number
        return re.sub(SCIENTIFIC, lambda m: number_text(binary.rounded(to_number(m[0]))), number)

    def _text(self, column: str, unit: str = "") -> str:
        """A cell or swept value as an input is written; a bare number gets `unit`."""
        if column in self.swept:
            return self.swept[column]
        if column not in self.cells:
            raise InputError(self.problem or f"the column {column} has no value here")
        cell = self.cells[column]
        number = self._as_read(cell)
        return number and number + (cell.unit or unit * _is_bare(cell.number))

    def _number(self, column: str) -> Fraction | ComplexRational:
        try:
            return to_complex(self._text(column))
        except InputError as error:
            raise InputError(f"{column}: {error}") from None

    def operand(self, iv: IntervalContext, column: str) -> Value:
        """A cell as a formula of outputs takes it; one that is itself a formula is enclosed.

        A frequency, a length or a speed that carries its own unit, as 3kHz does, is in SI units.
        """
        cell = None if column in self.swept else self.cells.get(column)
        if cell and (unit := find_unit(cell.unit, _UNITS)):
            number: ExactNumber = Measure(to_number(self._as_read(cell)), unit).si
        else:
            number = self._number(column)
        if isinstance(number, ComplexRational):
            return iv.mpc(_enclosed(iv, number.real), _enclosed(iv, number.imag))
        return _enclosed(iv, number) if isinstance(number, Irrational) else number

    def _inserted(self, formula: Formula, unit: str) -> str | ExactNumber:
        if isinstance(formula.root, Name):  # It may hold a word, or a unit.
            return self._text(formula.root.name, unit)
        if not all(map(self._text, formula.columns)):
            return ""
        return formula_value(formula, {name: self._number(name) for name in formula.columns})

    def _filled(self, template: Template) -> str | ExactNumber | None:
        parts = [
            p if isinstance(p, str) else self._inserted(p, template.unit) for p in template.parts
        ]
        if "" in parts:
            return None
        if len(parts) == 1:
            return parts[0]
        texts = [part if isinstance(part, str) else number_text(part) for part in parts]
        for text, part in zip(texts, template.parts, strict=True):
            if isinstance(part, Formula) and re.search(r"[0-9.}][ij]$", text):
                raise InputError(f"{part.text} is complex; put all of the input within the braces")
        return "".join(texts)

    def value(self, given: Any) -> Any:
        """What this row gives for an input, before its domain is checked."""
        if isinstance(given, InputCell):
            return self._as_read(given) + given.unit
        if not isinstance(given, InParts):
            return self._filled(given) if isinstance(given, Template) else given
        parts = list(map(self.value, given))
        if parts.count(None) == 1:
            raise InputError("one part of a complex input is empty")
        return None if None in parts else number_text(exact_complex(*map(to_number, parts)))

    def point(self, quantity: Quantity[Result], inputs: Mapping[str, Any]) -> dict[str, Any]:
        """The exact point for this row; an input whose cell is empty is left out."""
        return quantity.read({name: self.value(given) for name, given in inputs.items()})
