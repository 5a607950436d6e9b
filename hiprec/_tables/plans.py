"""Turns a request for a table into a plan. All that can be refused beforehand is refused here."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hiprec._catalog.definition import DIGITS, check_names
from hiprec._catalog.inputs import input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity, instances_in
from hiprec._catalog.result import Result
from hiprec._catalog.subjects import modules_of
from hiprec._errors import InputError, unknown_name
from hiprec._exact.points import Point
from hiprec._progress import during
from hiprec._tables import named
from hiprec._tables.cuts import cut
from hiprec._tables.grid import Grid, read_axis
from hiprec._tables.model import NamedTable, Table
from hiprec._tables.of_quantity import Checks, quantity_table
from hiprec._tables.records import ERROR, flattened
lazy from hiprec._files.reading.options import MAX_COLUMNS, ReadOptions
lazy from hiprec._files.reading.points import SheetPoints, read_points
lazy from hiprec._tables.plots import with_plots

_MOST_POINTS_SCREENED = 1000


@dataclass(frozen=True)
class Plan:
    """A table that is ready to be computed.

    Attributes:
        request: what JSON files and checkpoints record; it holds at least `digits` and `basis`.
        is_costly: whether each further digit takes much longer.
        outputs: those that were asked for by name.
        remarks: what the reader of the points assumed or passed over.
        questions: those of the remarks that are on what it did not understand, or could not use.
        source: the file that the points came from.
        wide: the input whose values are each to have a column, if there is one.
        is_lossless: whether the table holds everything that this file does.
        unproved: once it is computed, the rows whose proofs were cut short, numbered from 1.
    """

    table: Table
    request: Mapping[str, Any]
    is_costly: bool
    outputs: Sequence[str] = ()
    remarks: Sequence[str] = ()
    source: Path | None = None
    is_lossless: bool = False
    questions: Sequence[str] = ()
    wide: str = ""
    unproved: frozenset[int] = frozenset()

    def widened(self, across: str | None) -> Plan:
        """The plan of a two-way table, with the values of this input along the top."""
        if across is None:
            return self
        table, name = self.table, str(across).replace("-", "_")
        name = across if across in table.keys else name
        if name not in table.keys:
            raise unknown_name("input for --wide", name, table.keys)
        points = table.points
        on_grid = points.axes.get(name) if isinstance(points, Grid) else None
        count = len(on_grid or {at.get(name) for at in points})
        # Until the rows are computed, any column but an input may have to be given for each value.
        stub = len(table.layout.inputs)
        each = len([*flattened(table.columns), ERROR]) - stub
        if stub + count * each > MAX_COLUMNS:
            raise InputError(
                f"--wide {name} would give up to {each} columns for each of {count:,} values, and "
                f"a table may have {MAX_COLUMNS:,}"
            )
        return replace(self, wide=name, is_lossless=False)

    def plotted(self, against: str | None = None, outputs: Sequence[str] = ()) -> Table:
        """The table, with the plots and the title that its figure has."""
        if quantity := self.request.get("quantity"):
            return with_plots(find_quantity(quantity), self.table, against, outputs or self.outputs)
        if not self.table.plots:
            raise InputError("this table has no plot")
        if against or outputs:
            raise InputError("a named table has its own plots; their axes cannot be chosen")
        return self.table


def request_of(digits: Any, default: int, checks: Checks) -> dict[str, Any]:
    return {
        "digits": default if digits is None else DIGITS.read(digits),
        "basis": "certified" if checks.certify else "estimated",
        **({"cross_check": True} if checks.cross_check else {}),
        **({"witness_seconds": checks.witness_seconds} if checks.witness_seconds else {}),
    }


def quantity_grid(quantity: Quantity[Result], given: Mapping[str, Any]) -> Grid:
    """The grid of the values given, with the defaults filled in.

    A point that its combination of inputs puts outside the domain fails in its own row; a grid in
    which no other point is found is refused.
    """
    quantity.check_names(given)
    specs = {spec.name: spec for spec in quantity.accepted}
    for name, values in given.items():
        if isinstance(values, str) and ";" in values and not specs[name].is_listed:
            # The quantity refuses its first bad input, and says where layers are listed.
            quantity.read({name: values, **given})
    axes = {name: read_axis(specs[name], values) for name, values in given.items()}
    defaults = {name: quantity.defaults.get(name) for name in specs if name not in axes}
    # The fixed inputs go first, where they cost nothing for each point.
    grid = Grid({n: [specs[n].read(v)] for n, v in defaults.items() if v is not None} | axes)
    errors = []
    for point in grid.sample(_MOST_POINTS_SCREENED):
        try:
            quantity.read(point)
            return grid
        except InputError as error:
            errors.append(error)
    raise errors[0]


class _Carrying:
    """A file's points, each with the text of the columns that are no inputs."""

    def __init__(self, file: SheetPoints) -> None:
        self._file = file

    def __len__(self) -> int:
        return len(self._file)

    def __iter__(self) -> Iterator[Point]:
        for point, cells in zip(self._file, self._file.carried_cells(), strict=True):
            yield {**dict(zip(self._file.carried, cells, strict=True)), **point}


@during("reading")
def quantity_plan(
    name: str,
    given: Mapping[str, Any],
    digits: Any,
    outputs: str | Sequence[str] | None,
    checks: Checks,
    source: Any = None,
    reading: ReadOptions | None = None,
) -> Plan:
    """A quantity on the grid of the values `given`, or at the points of `source`."""
    quantity = find_quantity(name)
    request = {"quantity": quantity.name, **request_of(digits, quantity.default_digits, checks)}
    given = {key: value for key, value in given.items() if value is not None}
    if source is None:
        idle = reading.idle_without_a_file() if reading else []
        table = quantity_table(quantity, quantity_grid(quantity, given), given, outputs, checks)
        wanted = quantity.wanted(outputs, given) if outputs else ()
        return Plan(table, request, quantity.is_costly, wanted, idle, questions=idle)
    file = read_points(source, quantity, given, reading or ReadOptions())
    table = quantity_table(quantity, _Carrying(file), file.names, outputs, checks, file.carried)
    written = {column.name for column in (*table.columns, *flattened(table.columns), ERROR)}
    return Plan(
        table,
        request,
        quantity.is_costly,
        quantity.wanted(outputs, file.names) if outputs else (),
        file.warnings,
        Path(source) if isinstance(source, str | os.PathLike) and source != "-" else None,
        file.lossless and written.issuperset(file.replaced),
        [*file.sheet.ledger.questions, *file.sheet.ledger.idle_options],
    )


def _option_texts(named: NamedTable, given: Mapping[str, Any]) -> dict[str, str]:
    specs = {spec.name: spec for spec in named.options}
    return {
        name: value
        if isinstance(value, str)
        else ",".join(map(input_text, read_axis(specs[name], value)))
        for name, value in given.items()
        if name in specs
    }


@during("preparing")
def named_plan(
    name: str,
    given: Mapping[str, Any],
    digits: Any,
    certify: bool,
    proof_seconds: float | None = None,
) -> Plan:
    """`given` holds the table's options, and the values of its inputs that are to be kept."""
    named, checks = find_named_table(name), Checks(certify, proof_seconds=proof_seconds)
    if certify and not named.certifiable:
        raise InputError(f"the digits of {named.name} cannot be proved, only estimated")
    checks.require_for(None)
    given = {
        key: list(value) if isinstance(value, Iterator) else value
        for key, value in given.items()
        if value is not None
    }
    options = [spec.name for spec in named.options]
    table = build_named_table(named, {key: given[key] for key in given if key in options})
    for key in (key for key in given if key not in (*options, *table.keys)):
        raise unknown_name(f"input of {named.name}", key, dict.fromkeys([*options, *table.keys]))
    table, kept = cut(named.name, table, {key: given[key] for key in given if key not in options})
    table = replace(table, row=checks.proving(table.row))
    request = {"table": named.name, "options": _option_texts(named, given) | kept}
    return Plan(table, request | request_of(digits, named.digits, checks), named.is_costly)


def all_named_tables() -> Iterator[NamedTable]:
    return instances_in(modules_of(named, first=("appendix_b",)), NamedTable)


def find_named_table(name: str) -> NamedTable:
    for table in all_named_tables():
        if table.name == name.replace("_", "-"):
            return table
    raise unknown_name("table", name, (table.name for table in all_named_tables()))


def build_named_table(table: NamedTable, given: Mapping[str, Any]) -> Table:
    defaults = table.defaults or {}
    check_names(table.name, table.options, defaults, given)
    options = {}
    for spec in table.options:
        value = given.get(spec.name, defaults.get(spec.name))
        if value is not None:
            value = read_axis(spec, value) if spec.name in table.swept else spec.read(value)
        options[spec.name] = value
    built = table.build(**options)
    names, first = [c.name for c in flattened(built.columns)], next(iter(built.points), ())
    keys = built.keys or tuple(name for name in names if name in first)
    outputs = tuple(name for name in names if name not in keys)
    return replace(built, keys=keys, layout=built.layout._replace(inputs=keys, outputs=outputs))
