"""The points of `table --points`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.columns import (
    Match,
    column_warnings,
    input_columns,
    listed,
    match_columns,
    recognizer,
)
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.records import Record
from hiprec._files.reading.sheet import Sheet, read_sheet
from hiprec._numerics.errors import InputError, unknown_name
from hiprec._tables.model import Point


@dataclass(frozen=True)
class PointsFile:
    """A file's points in its order: exact inputs, or for a bad row the key `error` alone."""

    sheet: Sheet
    quantity: Quantity[Result]
    constants: Mapping[str, str]
    columns: Mapping[str, Match]
    warnings: tuple[str, ...]

    @property
    def names(self) -> tuple[str, ...]:
        """The inputs that the file or the constants give."""
        given = {*self.columns, *self.constants}
        return tuple(spec.name for spec in self.quantity.inputs if spec.name in given)

    def __len__(self) -> int:
        return len(self.sheet.records)

    def __iter__(self) -> Iterator[Point]:
        return map(self._point, self.sheet.records)

    def __contains__(self, point: object) -> bool:
        return any(point == each for each in self)

    def _point(self, record: Record) -> Point:
        try:
            if record.problem:
                raise InputError(record.problem)
            given = dict(self.constants)
            for name, (position, _, unit) in self.columns.items():
                if cell := record.cells[position]:
                    given[name] = self.sheet.input_text(cell, unit)
            return self.quantity.read(given)
        except InputError as error:
            return {"error": f"{self.sheet.where(record)}: {error}"}


def read_points(
    source: str, quantity: Quantity[Result], constants: Mapping[str, str], options: ReadOptions
) -> PointsFile:
    """The points in a file's input columns ("-" is standard input), with the constants added."""
    specs = {spec.name: spec for spec in quantity.inputs}
    for name, value in constants.items():
        if name not in specs:
            raise unknown_name(f"input of {quantity.name}", name, specs)
        specs[name].read(value)
    sheet = read_sheet(source, options, recognizer([*specs, *quantity.outputs], options))
    matches = match_columns(sheet, specs, options)
    for match in matches:
        if match.name not in specs:
            raise unknown_name(f"input of {quantity.name}", match.name, specs)
    columns = input_columns(sheet, quantity, matches, constants)
    if not columns:
        raise InputError(
            f"no column of {sheet.name} ({listed(sheet)}) is an input of {quantity.name} "
            f"({', '.join(specs)}); match one with --column THEIRS=ours"
        )
    warnings = (*sheet.warnings, *column_warnings(sheet, matches))
    return PointsFile(sheet, quantity, constants, columns, warnings)
