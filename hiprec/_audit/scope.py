"""A row as formulas see it: their values, and the exact points that they ask for."""

import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._audit.model import Call, Grids, Subject
from hiprec._files.reading.records import Record
from hiprec._numerics.errors import InputError, quoted
from hiprec._numerics.formula import Formula, Name, Node, Template
from hiprec._numerics.formula_functions import Value, apply
from hiprec._numerics.intervals import IntervalContext, interval_context, is_complex, leading_digits
from hiprec._numerics.literals import decimal_text, number_text, to_number

# An irrational input is rounded at least this many digits beyond those that are being computed.
_INPUT_GUARD_DIGITS = 12
_INPUT_STEP = 8


class Point(NamedTuple):
    """A quantity's name and exact inputs: the key under which it is computed once."""

    quantity: str
    inputs: tuple[tuple[str, Any], ...]


def evaluate(iv: IntervalContext, node: Node, lookup: Callable[[Name], Value]) -> Value:
    if isinstance(node, Fraction):
        return node
    if isinstance(node, Name):
        return lookup(node)
    return apply(iv, node.function, [evaluate(iv, each, lookup) for each in node.operands])


@dataclass(frozen=True, eq=False)
class Scope:
    """A row of the subject (none for a number in prose), with values for the swept names."""

    subject: Subject
    record: Record | None = None
    swept: Mapping[str, str] = field(default_factory=dict)
    _points: dict[tuple[Call, int], Point] = field(default_factory=dict)

    def over(self, grids: Grids) -> Iterator["Scope"]:
        """This row at each combination of the grids."""
        if not grids:
            yield self
            return
        for values in itertools.product(*grids.values()):
            yield Scope(self.subject, self.record, dict(zip(grids, values, strict=True)))

    def cell(self, column: str) -> str:
        if self.record is None:
            raise InputError(f"the column {column} has no value here")
        if self.record.problem:
            raise InputError(self.record.problem)
        return self.record.cells[self.subject.positions[column]]

    def text(self, column: str, unit: str = "") -> str:
        """A cell or swept value as an input is written; empty for an empty cell."""
        if column in self.swept:
            return self.swept[column]
        cell = self.cell(column)
        return cell and self.subject.sheet.input_text(cell, unit) if self.subject.sheet else cell

    def number(self, name: Name) -> Fraction:
        try:
            return to_number(self.text(name.name))
        except InputError as error:
            raise InputError(f"{name.name}: {error}") from None

    def _inserted(self, formula: Formula, unit: str, digits: int) -> str:
        if isinstance(formula.root, Name):
            return self.text(formula.root.name, unit)
        if not all(map(self.text, formula.columns)):
            return ""
        value = evaluate(interval_context(2 * digits), formula.root, self.number)
        if isinstance(value, Fraction):
            return number_text(value)
        decimal = None if is_complex(value) else leading_digits(value, digits)
        if decimal is None or (len(decimal.as_tuple().digits) < digits and decimal):
            raise InputError(f"the formula {quoted(formula.text)} loses its digits here")
        return decimal_text(decimal)

    def _filled(self, template: Template, digits: int) -> str | None:
        parts = [
            part if isinstance(part, str) else self._inserted(part, template.unit, digits)
            for part in template.parts
        ]
        return "".join(parts) if all(parts) else None

    def point(self, call: Call, digits: int) -> Point:
        """Where a call is to be computed for this row, to `digits` digits."""
        # Rounding in steps lets the columns of a row share their point.
        digits = -(-digits // _INPUT_STEP) * _INPUT_STEP + _INPUT_GUARD_DIGITS
        if (call, digits) not in self._points:
            given = {name: self._filled(each, digits) for name, each in call.inputs.items()}
            inputs = tuple(call.quantity.read(given).items())
            self._points[call, digits] = Point(call.quantity.name, inputs)
        return self._points[call, digits]
