"""Finds the input that varies in a table, against which its numbers are drawn."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from hiprec._audit.causes.diagnosis import Diagnosis
from hiprec._audit.judging.findings import Finding
from hiprec._errors import InputError
from hiprec._exact.literals import to_angle, to_number
from hiprec._files.reading.columns.row_inputs import RowInputs
from hiprec._files.reading.values import with_unit


class Abscissa(NamedTuple):
    """The column that varies most (none if the row's number serves), and the others that vary."""

    label: str = "row"
    column: str = ""
    values: Mapping[str, float] = {}
    others: tuple[str, ...] = ()

    def of(self, finding: Finding) -> float | None:
        record = finding.cell.inputs.record
        if not self.column:
            return finding.cell.row
        return (
            None
            if not record or record.problem
            else self.values.get(finding.cell.inputs.cell(self.column))
        )


def _number(row: RowInputs, column: str) -> tuple[float, str] | None:
    """A cell's number and its own unit."""
    try:
        text = row.text(column)
        number, unit = with_unit(text)
        if "pi" in number and "{" not in number:
            return math.degrees(float(to_angle(text))), "deg"
        return float(to_number(number)), unit
    except InputError, OverflowError:
        return None


def find_abscissa(diagnosis: Diagnosis) -> Abscissa:
    subject, binding = diagnosis.subject, diagnosis.subject.binding
    if binding.sheet is None or not all(entry.column for entry in subject.entries):
        return Abscissa()
    names = (
        name for e in subject.entries for name in e.references[0].columns if name not in e.sweep
    )
    columns = {binding.positions[name]: name for name in names}
    rows = [f.cell.inputs for f in diagnosis.findings if not f.fault and not f.cell.problem]
    distinct = {name: {row.cell(name): row for row in rows} for name in columns.values()}
    varying = [name for name, cells in distinct.items() if len(cells) > 1]
    for name in sorted(varying, key=lambda name: -len(distinct[name])):
        numbers = {cell: n for cell, row in distinct[name].items() if (n := _number(row, name))}
        units = {unit for _, unit in numbers.values()}
        if len(numbers) > 1 and len(units) == 1:
            column, unit = binding.sheet.columns[binding.positions[name]], units.pop()
            label = column.name + (f" ({unit})" if unit else "")
            values = {cell: value for cell, (value, _) in numbers.items()}
            return Abscissa(label, name, values, tuple(n for n in varying if n != name))
    return Abscissa()
