"""Computes a table and delivers it: streamed, checkpointed, plotted."""

import itertools
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from hiprec._files.writing.document import Document
from hiprec._files.writing.files import check_writable, is_stream, text_output
from hiprec._files.writing.formats import WRITERS
from hiprec._numerics.errors import InputError
from hiprec._tables.model import Point, Table
from hiprec._tables.records import ERROR, Record, compute_record, flattened
from hiprec._tables.runner import Workers, ordered_map, with_progress


@dataclass(frozen=True)
class Delivery:
    """Where and how a table goes."""

    format: str = "text"
    output: Path | None = None
    plot: Path | None = None
    resume: bool = False


@dataclass
class Outcome:
    """The rows that failed: how many for each exit status, and the first one's reason."""

    failures: Counter[int] = field(default_factory=Counter)
    first_reason: str = ""


def _shared(names: tuple[str, ...], point: Point) -> Hashable:
    return tuple(point.get(name) for name in names)


def _computed(table: Table, digits: int, workers: Workers, skip: int = 0) -> Iterable[Record]:
    count = len(table.points)
    records = ordered_map(
        partial(compute_record, table.columns, table.row, digits),
        itertools.islice(table.points, skip, None),
        count - skip,
        workers,
        partial(_shared, table.shares) if table.shares else None,
    )
    return with_progress(records, count, skip)


def write_records(
    table: Table, records: Iterable[Record], request: Mapping[str, Any], delivery: Delivery
) -> Outcome:
    """Write the rows, and then the plot. `request` holds at least `digits` and `basis`."""
    outcome = Outcome()
    curves = None
    if delivery.plot:
        from hiprec._tables.curves import Curves

        curves = Curves(table)

    def rows() -> Iterator[list[str]]:
        for number, (cells, status) in enumerate(records, 1):
            if status:
                outcome.failures[status] += 1
                outcome.first_reason = outcome.first_reason or f"row {number}: {cells[-1]}"
            if curves:
                curves.add(cells)
            yield cells

    notes = table.notes
    if all(column.name != "basis" for column in table.columns):
        notes += (f"{request['digits']} significant digits, {request['basis']}.",)
    columns = [*flattened(table.columns), ERROR]
    document = Document(table.title, columns, rows(), notes, table.panels, metadata=request)
    with text_output(delivery.output) as stream:
        WRITERS[delivery.format](document, stream)
    if curves and delivery.plot:
        from hiprec._files.writing.plots import draw

        draw(delivery.plot, table.title, curves.axes())
    return outcome


def _check(table: Table, delivery: Delivery) -> None:
    if delivery.output:
        check_writable(delivery.output)
    if delivery.resume and (not delivery.output or is_stream(delivery.output)):
        raise InputError("--resume needs --output FILE, beside which the checkpoint is kept")
    if delivery.plot:
        from hiprec._files.writing.plots import check_plot_file

        if not table.plots:
            raise InputError("--plot: this table has no plot")
        check_plot_file(delivery.plot)
        if delivery.output and delivery.output.resolve() == delivery.plot.resolve():
            raise InputError("--plot and --output name the same file")


def produce(
    table: Table,
    request: Mapping[str, Any],
    delivery: Delivery,
    workers: Workers,
    tell: Callable[[str], None],
) -> Outcome:
    """Compute and write a table. Rows bound for a file gather in its checkpoint first."""
    _check(table, delivery)
    digits = request["digits"]
    if not delivery.output or is_stream(delivery.output):
        return write_records(table, _computed(table, digits, workers), request, delivery)
    from hiprec._tables.checkpoint import Checkpoint

    count = len(table.points)
    names = [column.name for column in flattened(table.columns)]
    checkpoint = Checkpoint(delivery.output, {**request, "rows": count}, names)
    done, is_spent = 0, False
    try:
        if delivery.resume:
            done, loss = checkpoint.resume(table.points)
            tell(f"resuming after row {done} of {count}" + f"; {loss}" * bool(loss))
        else:
            checkpoint.start()
        try:
            points = itertools.islice(table.points, done, None)
            for record, point in zip(_computed(table, digits, workers, done), points, strict=True):
                checkpoint.append(point, record)
                done += 1
            outcome = write_records(table, checkpoint.records(), request, delivery)
        except BaseException:
            is_spent = not done
            if done:
                tell(f"{done} of {count} rows are kept in {checkpoint.path}; --resume continues")
            raise
        is_spent = True
        return outcome
    finally:
        checkpoint.close(remove=is_spent)
