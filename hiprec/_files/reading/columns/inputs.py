"""How the cells of a row, and the user's constants, give the inputs of a quantity."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from hiprec._catalog.inputs import RealInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, quoted, unknown_name
from hiprec._exact.formula import Formula, Name, Template, parse_template
from hiprec._files.numbers import InParts, InputCell, RowInputs
from hiprec._files.reading.columns.matching import parts_of
from hiprec._files.reading.layout.sheet import Record, Sheet
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import Notation
from hiprec._files.reading.values import Stored, input_parts, is_ditto, with_unit


def numbered_columns(text: str) -> str:
    """A formula with `$2` or `#2`, the second column, spelled as a name."""
    return re.sub(r"[$#]([0-9]+)", r"column_\1", text)


def read_input(quantity: Quantity[Result], name: str, value: Any) -> Any:
    """What the user gives for an input. If it names no column, its domain is checked at once."""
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
    return template if "{" in value else InputCell(value, *with_unit(value.strip()))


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


def _input_cell(cell: str, notation: Notation) -> InputCell:
    if is_ditto(cell):
        problem = f"{quoted(cell)} is a ditto mark; --fill-down repeats the cell above"
        return InputCell(cell, problem=problem)
    try:
        if isinstance(cell, Stored):
            number, unit = input_parts(cell, Notation())
            return InputCell(str(cell), number, unit, input_parts(cell.exact, Notation())[0])
        return InputCell(str(cell), *input_parts(cell, notation)) if cell else InputCell("")
    except InputError as error:
        return InputCell(str(cell), problem=str(error))


class Binding(NamedTuple):
    """A sheet, the places of the columns that formulas name, and the `reading` of its decimals."""

    sheet: Sheet
    positions: Mapping[str, int]
    reading: str | None

    def inputs(self, record: Record, columns: Iterable[str]) -> RowInputs:
        """The row's cells in these columns."""
        if record.problem:
            return RowInputs({}, self.reading, record.problem)
        notation = self.sheet.notation
        cells = {c: _input_cell(record.cells[self.positions[c]], notation) for c in columns}
        return RowInputs(cells, self.reading)


def bound_to(sheet: Sheet, positions: Mapping[str, int], options: ReadOptions) -> Binding:
    """The inputs in hiprec's own tables are exact as they stand, unless the user says otherwise."""
    return Binding(sheet, positions, options.inputs or ("exact" if sheet.is_own else None))
