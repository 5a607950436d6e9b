"""The points of a table that is to be computed, from a file or an object in memory."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, unknown_name
from hiprec._files.ledger import Role
from hiprec._files.reading.columns.binding import BoundSheet, bind_sheet
from hiprec._files.reading.columns.hints import layout_hint
from hiprec._files.reading.columns.stating import BOOKKEEPING
from hiprec._files.reading.layout.sheet import Record
from hiprec._files.reading.options import ReadOptions
from hiprec._files.spool import Spool


class SheetPoints:
    """A sheet's points in its order: exact inputs, or for a bad row the key `error` alone.

    Attributes:
        names: the inputs that the sheet or the constants give.
        carried: a name for each column that is no input, unlike any of the quantity's own.
        replaced: in a table that hiprec wrote, the columns that are to be computed afresh.
    """

    def __init__(self, bound: BoundSheet, quantity: Quantity[Result], ours: set[str]) -> None:
        self.sheet, self._bound, self._quantity = bound.binding.sheet, bound, quantity
        self._carried = _carried(bound, ours)
        kept = {*self._carried, *(match.position for match in bound.read)}
        headers = (column.header for at, column in enumerate(self.sheet.columns) if at not in kept)
        self.names = tuple(spec.name for spec in quantity.accepted if spec.name in bound.inputs)
        self.carried, self.replaced = tuple(self._carried.values()), tuple(filter(None, headers))
        self.warnings = tuple(self.sheet.ledger.warnings)

    @cached_property
    def _points(self) -> Spool:
        """A table looks through its points several times, and reading one is dear."""
        return Spool(tuple(self._point(record).items()) for record in self.sheet.records)

    @property
    def lossless(self) -> bool:
        """Whether the points and the carried columns hold all that the file does."""
        others = set(self.sheet.ledger.roles) - {Role.DATA, Role.HEADER, Role.BLANK}
        return self.sheet.is_whole and not others and not any("error" in point for point in self)

    def carried_cells(self) -> Iterator[Sequence[str]]:
        for record in self.sheet.records:
            yield ["" if record.problem else record.cells[at] for at in self._carried]

    def __len__(self) -> int:
        return len(self.sheet.records)

    def __iter__(self) -> Iterator[Mapping[str, Any]]:
        return map(dict, self._points)

    def __contains__(self, point: object) -> bool:
        return any(point == each for each in self)

    def _point(self, record: Record) -> Mapping[str, Any]:
        binding, inputs = self._bound.binding, self._bound.inputs
        try:
            return binding.inputs(record, binding.positions).point(self._quantity, inputs)
        except InputError as error:
            return {"error": f"{self.sheet.where(record)}: {error}"}


def _carried(bound: BoundSheet, ours: set[str]) -> dict[int, str]:
    """By position, a name of its own for each column that is neither an input nor recomputed."""
    sheet, read = bound.binding.sheet, {match.position for match in bound.read}
    names: dict[int, str] = {}
    for at, column in enumerate(sheet.columns):
        is_empty = not column.header and not any(sheet.cells(at))
        if at not in read and not is_empty and not (sheet.is_own and column.header in ours):
            name = column.label
            while name in ours or name in names.values():
                name = f"given_{name}"
            names[at] = name
    return names


def read_points(
    source: Any,
    quantity: Quantity[Result],
    constants: Mapping[str, Any],
    options: ReadOptions = ReadOptions(),  # noqa: B008
) -> SheetPoints:
    """The points in a table's input columns ("-" is standard input), with the constants added."""
    if options.uncertainty:
        raise InputError("--uncertainty is for the numbers of an audit; points are exact")
    bound = bind_sheet(source, quantity, constants, options)
    sheet, specs = bound.binding.sheet, [spec.name for spec in quantity.accepted]
    ours = {*bound.vocabulary.names, *BOOKKEEPING, *quantity.labels}
    for match in bound.others:
        if match.name not in ours and sheet.columns[match.position].holds:
            raise unknown_name(f"input of {quantity.name}", match.name, specs)
    if not bound.binding.positions:
        raise InputError(
            f"no column of {sheet.name} ({sheet.listed()}) is an input of {quantity.name} "
            f"({', '.join(specs)}); "
            + (layout_hint(sheet, bound.vocabulary) or "match one with --column THEIRS=ours")
        )
    return SheetPoints(bound, quantity, ours)


def stated_accuracy(
    path: Path, quantity: Quantity[Result]
) -> Iterator[tuple[frozenset[Any], int, str]]:
    """Each point's inputs, digits and basis, if the file is hiprec's own table of this quantity."""
    try:
        points = read_points(path, quantity, {})
        digits, basis = map(points.sheet.find, ("digits", "basis"))
    except InputError:
        return
    outputs = tuple(quantity.outputs_for(points.names))
    if points.sheet.is_own and any(name.startswith(outputs) for name in points.replaced):
        for point, record in zip(points, points.sheet.records, strict=True):
            if "error" not in point and record.cells[digits].isdecimal():
                yield frozenset(point.items()), int(record.cells[digits]), record.cells[basis]
