"""The points of a table that is to be computed, from a file or an object in memory."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, unknown_name
from hiprec._files.ledger import Role
from hiprec._files.reading.columns.binding import BoundSheet, bind_sheet
from hiprec._files.reading.columns.hints import layout_hint
from hiprec._files.reading.columns.inputs import Binding, bound_to
from hiprec._files.reading.columns.stating import BOOKKEEPING
from hiprec._files.reading.layout.sheet import Record, Sheet
from hiprec._files.reading.options import ReadOptions


@dataclass(frozen=True)
class SheetPoints:
    """A sheet's points in its order: exact inputs, or for a bad row the key `error` alone.

    Attributes:
        carried: a name for each column that is no input, unlike any of the quantity's own.
        replaced: in a table that hiprec wrote, the columns that are to be computed afresh.
    """

    sheet: Sheet
    quantity: Quantity[Result]
    inputs: Mapping[str, Any]
    binding: Binding
    carried: tuple[str, ...]
    carried_positions: tuple[int, ...]
    replaced: tuple[str, ...]

    @property
    def names(self) -> tuple[str, ...]:
        """The inputs that the sheet or the constants give."""
        return tuple(spec.name for spec in self.quantity.accepted if spec.name in self.inputs)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(self.sheet.ledger.warnings)

    @property
    def lossless(self) -> bool:
        """Whether the points and the carried columns hold all that the file does."""
        is_plain = self.sheet.is_whole and set(self.sheet.ledger.roles) <= {
            Role.DATA,
            Role.HEADER,
            Role.BLANK,
        }
        return is_plain and not any("error" in point for point in self)

    def carried_cells(self) -> Iterator[Sequence[str]]:
        for record in self.sheet.records:
            yield ["" if record.problem else record.cells[at] for at in self.carried_positions]

    def __len__(self) -> int:
        return len(self.sheet.records)

    def __iter__(self) -> Iterator[Mapping[str, Any]]:
        return map(self._point, self.sheet.records)

    def __contains__(self, point: object) -> bool:
        return any(point == each for each in self)

    def _point(self, record: Record) -> Mapping[str, Any]:
        try:
            return self.binding.inputs(record, self.binding.positions).point(
                self.quantity, self.inputs
            )
        except InputError as error:
            return {"error": f"{self.sheet.where(record)}: {error}"}


def _carried(bound: BoundSheet, ours: set[str]) -> dict[int, str]:
    """By position, a name of its own for each column that is neither an input nor recomputed."""
    sheet, read = bound.sheet, {match.position for match in bound.read}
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
    sheet, specs = bound.sheet, [spec.name for spec in quantity.accepted]
    ours = {*bound.vocabulary.names, *BOOKKEEPING, *quantity.labels}
    for match in bound.others:
        if match.name not in ours and sheet.columns[match.position].holds:
            raise unknown_name(f"input of {quantity.name}", match.name, specs)
    if not bound.positions:
        raise InputError(
            f"no column of {sheet.name} ({sheet.listed()}) is an input of {quantity.name} "
            f"({', '.join(specs)}); "
            + (layout_hint(sheet, bound.vocabulary) or "match one with --column THEIRS=ours")
        )
    carried = _carried(bound, ours)
    kept = {*carried, *(match.position for match in bound.read)}
    replaced = tuple(c.header for at, c in enumerate(sheet.columns) if c.header and at not in kept)
    binding = bound_to(sheet, bound.positions, options)
    names = tuple(carried.values())
    return SheetPoints(sheet, quantity, bound.inputs, binding, names, tuple(carried), replaced)


def stated_accuracy(
    path: Path, quantity: Quantity[Result]
) -> Iterator[tuple[frozenset[Any], int, str]]:
    """Each point's inputs, digits and basis, if the file is hiprec's own table of this quantity."""
    try:
        points = read_points(path, quantity, {})
        places = [points.sheet.find(name) for name in ("digits", "basis")]
    except InputError:
        return
    if points.sheet.is_own and any(
        name.startswith(tuple(quantity.outputs_for(points.names))) for name in points.replaced
    ):
        for point, record in zip(points, points.sheet.records, strict=True):
            if "error" not in point and record.cells[places[0]].isdecimal():
                yield (
                    frozenset(point.items()),
                    int(record.cells[places[0]]),
                    record.cells[places[1]],
                )
