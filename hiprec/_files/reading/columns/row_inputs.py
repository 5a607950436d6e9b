"""A row's cells as the inputs of a quantity: the one way in from a table."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._catalog.inputs import RealInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._digits.binary_formats import BINARY_FORMATS
from hiprec._errors import InputError, quoted, unknown_name
from hiprec._exact.complex_rational import exact_complex
from hiprec._exact.formula import Formula, Name, Template, parse_template
from hiprec._exact.irrational import formula_value
from hiprec._exact.literals import number_text, to_number
from hiprec._files.reading.columns.matching import parts_of
from hiprec._files.reading.layout.sheet import Record, Sheet
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import Notation
from hiprec._files.reading.values import Stored, input_parts, is_ditto, with_unit

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_DECIMALS = re.compile(rf"[+-]?{_DECIMAL}(?:[+-]{_DECIMAL})?[ij]?")


def numbered_columns(text: str) -> str:
    """A formula with `$2` or `#2`, the second column, spelled as a name."""
    return re.sub(r"[$#]([0-9]+)", r"column_\1", text)


def read_input(quantity: Quantity[Result], name: str, value: Any) -> Any:
    """A template if the input is text; one that names no column is checked against its domain."""
    specs = {spec.name: spec for spec in quantity.accepted}
    if name not in specs and (whole := parts_of(quantity).get(name, ("", ""))[1]) in specs:
        specs[name] = RealInput(name, f"a part of {whole}")
    if name not in specs:
        raise unknown_name(f"input of {quantity.name}", name, specs)
    if isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0:
        raise InputError(f"{name} has several values; give it as a column of the table")
    if not isinstance(value, str):
        return specs[name].read(value)
    template = parse_template(numbered_columns(value))
    if not template.columns:
        specs[name].read(value)
    return template


class InParts(NamedTuple):
    """A complex input whose parts are given apart, each as a template or an exact value."""

    real: Any
    imag: Any


def with_parts_joined(quantity: Quantity[Result], inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs with `x_re` and `x_im` as the one input `x`."""
    names, parts = parts_of(quantity), dict[str, dict[str, Any]]()
    for name in inputs.keys() & names.keys():
        part, whole = names[name]
        if whole in inputs or part in parts.setdefault(whole, {}):
            raise InputError(f"{whole} is given twice; name its parts {whole}_re and {whole}_im")
        parts[whole][part] = inputs[name]
    for whole, found in parts.items():
        for part in {"re", "im"} - found.keys():
            raise InputError(
                f"only one part of {whole} is given; name the column of {whole}_{part} with "
                f"--column, or say {whole}_{part}=0"
            )
    joined = {whole: InParts(found["re"], found["im"]) for whole, found in parts.items()}
    return {name: value for name, value in inputs.items() if name not in names} | joined


def column_template(position: int, unit: str) -> Template:
    """The input that a column holds; `Binding.positions` knows the column as `#position`."""
    return Template((Formula(f"#{position}", Name("column", f"#{position}")),), unit)


def columns_of(inputs: Mapping[str, Any]) -> list[str]:
    """The columns that some inputs draw on."""
    given = (
        part for each in inputs.values() for part in (each if isinstance(each, InParts) else [each])
    )
    return [column for each in given if isinstance(each, Template) for column in each.columns]


@dataclass(frozen=True, eq=False)
class Binding:
    """A sheet, the places of the columns that formulas name, and how its decimals are read.

    `reading` is one of `INPUT_READINGS`; None takes decimals as exact, and binary numbers too.
    """

    sheet: Sheet | None
    positions: Mapping[str, int]
    reading: str | None = None

    def as_read(self, number: str) -> str:
        """Text that is a decimal, real or complex, as the binary number that it stands for."""
        binary = BINARY_FORMATS.get(self.reading or "")
        if binary is None or not _DECIMALS.fullmatch(number):
            return number
        return re.sub(_DECIMAL, lambda m: number_text(binary.rounded(to_number(m[0]))), number)


def bound_to(sheet: Sheet, positions: Mapping[str, int], options: ReadOptions) -> Binding:
    """The inputs in hiprec's own tables are exact as they stand, unless the user says otherwise."""
    return Binding(sheet, positions, options.inputs or ("exact" if sheet.is_own else None))


class RowInputs(NamedTuple):
    """A row (or none) as formulas see it; `swept` gives values to names that are no columns."""

    binding: Binding
    record: Record | None = None
    swept: Mapping[str, str] = {}

    def cell(self, column: str) -> str:
        if self.record is None:
            raise InputError(f"the column {column} has no value here")
        if self.record.problem:
            raise InputError(self.record.problem)
        return self.record.cells[self.binding.positions[column]]

    def text(self, column: str, unit: str = "") -> str:
        """A cell or swept value as an input is written; a bare number gets `unit`."""
        if column in self.swept:
            return self.swept[column]
        cell, sheet = self.cell(column), self.binding.sheet
        if not cell or sheet is None:
            return cell
        if is_ditto(cell):
            raise InputError(f"{quoted(cell)} is a ditto mark; --fill-down repeats the cell above")
        if isinstance(cell, Stored):
            number, own = input_parts(
                cell if self.binding.reading == "exact" else cell.exact, Notation()
            )
        else:
            number, own = input_parts(cell, sheet.notation)
        return self.binding.as_read(number) + (own or unit * _is_bare(number))

    def number(self, column: str) -> Fraction:
        try:
            return to_number(self.text(column))
        except InputError as error:
            raise InputError(f"{column}: {error}") from None

    def _inserted(self, formula: Formula, unit: str) -> str | Fraction:
        if isinstance(formula.root, Name):
            return self.text(formula.root.name, unit)
        if not all(map(self.text, formula.columns)):
            return ""
        return formula_value(formula, {name: self.number(name) for name in formula.columns})

    def _filled(self, template: Template) -> str | Fraction | None:
        parts = [
            p if isinstance(p, str) else self._inserted(p, template.unit) for p in template.parts
        ]
        if len(parts) == 1 and isinstance(template.parts[0], str):
            number, unit = with_unit(template.parts[0].strip())
            return self.binding.as_read(number) + unit
        if "" in parts:
            return None
        if len(parts) == 1:
            return parts[0]
        return "".join(part if isinstance(part, str) else number_text(part) for part in parts)

    def _value(self, given: Any) -> Any:
        if not isinstance(given, InParts):
            return self._filled(given) if isinstance(given, Template) else given
        parts = list(map(self._value, given))
        if parts.count(None) == 1:
            raise InputError("one part of a complex input is empty")
        return None if None in parts else number_text(exact_complex(*map(to_number, parts)))

    def point(self, quantity: Quantity[Result], inputs: Mapping[str, Any]) -> dict[str, Any]:
        """The exact point for this row; an input whose cell is empty is left out."""
        return quantity.read({name: self._value(given) for name, given in inputs.items()})


def _is_bare(number: str) -> bool:
    """Whether an input is a number that carries no unit, as a word or a multiple of π does."""
    return number.endswith("}") or (number[-1:] in "0123456789." and not re.search("pi|π", number))
