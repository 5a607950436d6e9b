"""Reads a column of a computed table back from its text, as numbers."""

import math
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import partial
from typing import Any

from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import rounded_text
from hiprec._digits.binary64 import FURTHER_DIGITS, Double, double_of
from hiprec._digits.rounding import ComplexDecimal, Rounded, to_mpmath
from hiprec._errors import AccuracyError, InputError
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.literals import to_angle, to_number
from hiprec._exact.points import Point
from hiprec._files.writing.document import is_number
from hiprec._run.arrays import many_doubles
from hiprec._tables.model import Column, ComputedRow
from hiprec._tables.of_quantity import Checks, checked_row
from hiprec._tables.plans import Plan
from hiprec._tables.records import ERROR, flattened

_WORDS = {"": None, "yes": True, "no": False}


def _cell(text: str) -> Any:
    """What `cell_text` was given, as far as the text tells."""
    if not is_number(text):
        return _WORDS.get(text, text)
    if text.endswith(("deg", "rad")):
        return to_angle(text)
    return to_number(text) if "/" in text else Decimal(text)


class ColumnReader:
    """One column, which may be complex or one part of a complex one."""

    def __init__(self, plan: Plan, column: Column) -> None:
        self._plan, self._name, self._digits = plan, column.name, plan.request["digits"]
        names = [each.name for each in flattened((*plan.table.columns, ERROR))]
        self._positions = [names.index(each.name) for each in flattened([column])]

    def text(self, cells: Sequence[str]) -> str:
        first, *second = (cells[k] for k in self._positions)
        return rounded_text(self._cell({}, cells)) if first and second else first

    def _cell(self, point: Point, cells: Sequence[str]) -> Any:
        if point.get(self._name) is not None:
            return point[self._name]
        first, *second = (_cell(cells[k]) for k in self._positions)
        if self._name.endswith("digits") and isinstance(first, Decimal):
            return int(first)
        return ComplexDecimal(first, *second) if second and first is not None else first

    def value(self, point: Point, cells: Sequence[str]) -> Any:
        cell = self._cell(point, cells)
        return to_mpmath(cell, self._digits) if isinstance(cell, Rounded) else cell

    def _finer_rows(self) -> Callable[[Point, int], ComputedRow] | None:
        """Computes a row again; None for a column of evidence, which more digits cannot mend."""
        if not (name := self._plan.request.get("quantity")):
            return self._plan.table.row
        if self._name not in find_quantity(name).outputs_for(self._plan.table.keys):
            return None
        return partial(checked_row, name, [self._name], Checks())

    def doubles(self, pairs: Iterable[tuple[Point, Sequence[str]]]) -> list[Any]:
        row = self._finer_rows()
        further = () if self._plan.is_costly else FURTHER_DIGITS

        def finer(point: Point, digits: int) -> Rounded:
            cell = row(point, digits).get(self._name) if row else None
            if not isinstance(cell, Rounded):
                raise AccuracyError(f"{self._name} has no further digits")
            return cell

        def double(point: Point, cell: Any) -> Double:
            if isinstance(cell, str):
                raise InputError(f"{self._name} holds words, not numbers; use text({self._name!r})")
            if isinstance(cell, Rounded):
                found = double_of(cell, self._digits, partial(finer, point), further)
                return found if row else Double(found.value, True)
            if isinstance(cell, ComplexRational):
                return Double(complex(cell), True)
            number = math.nan if cell is None else cell if isinstance(cell, int) else float(cell)
            return Double(number, True)

        return many_doubles(self._name, (double(at, self._cell(at, cells)) for at, cells in pairs))
