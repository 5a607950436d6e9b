"""Computes a plan's rows and delivers them: streamed, checkpointed, plotted."""

import itertools
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from hiprec._catalog.registry import find_quantity
from hiprec._errors import InputError
from hiprec._files.spool import Spool
from hiprec._files.writing.document import Document
from hiprec._files.writing.files import is_stream
from hiprec._files.writing.formats import output_format, save
from hiprec._progress import with_progress
from hiprec._run.runner import Workers, ordered_map
from hiprec._tables.outcomes import Failures, LostParts
from hiprec._tables.plans import Plan
from hiprec._tables.records import ERROR, RowText, compute_record, flattened
lazy from hiprec._files.reading.points import stated_accuracy
lazy from hiprec._files.writing.for_programs import is_written_as_it_is
lazy from hiprec._files.writing.plots import check_plot_file
lazy from hiprec._tables.checkpoint import Checkpoint
lazy from hiprec._tables.plots import Curves


@dataclass(frozen=True)
class Delivery:
    """Where and how a table goes; with no `output`, to standard output."""

    output: Path | None = None
    format: str | None = None
    resume: bool = False
    plot: Path | None = None
    against: str | None = None


def document_of(plan: Plan, rows: Iterable[Sequence[str]]) -> Document:
    table = plan.table
    request = {**plan.request, "basis": "estimated"} if plan.unproved else plan.request
    notes = table.notes
    if all(column.name != "basis" for column in table.columns):
        notes += (f"{request['digits']} significant digits, {request['basis']}.",)
    columns = [*flattened(table.columns), ERROR]
    return Document(
        table.title,
        columns,
        rows,
        notes,
        table.panels,
        metadata=request,
        keys=table.keys,
        layout=table.layout,
        wide=plan.wide,
    )


def deliver(
    plan: Plan, rows: Iterable[Sequence[str]], output: Path | None, format_: str | None
) -> None:
    """Write the rows of a plan whose output was checked before they were computed."""
    if plan.unproved:
        check_output(plan, output, format_)
    save(document_of(plan, rows), output, format_)


def _write(
    plan: Plan,
    rows: Iterable[Sequence[str]],
    failures: Failures,
    delivery: Delivery,
    tell: Callable[[str], None],
) -> None:
    format_, lost = output_format(delivery.format, delivery.output), LostParts(plan)
    rows = map(lost.add, rows)
    # What the rows turn out to hold may change the notes before them, or forbid replacing a file.
    has_notes, is_proved = format_ not in ("csv", "tsv"), plan.request["basis"] == "certified"
    if (has_notes and lost.parts) or (is_proved and (has_notes or delivery.output)):
        rows = Spool(rows)
    deliver(failures.noted(lost.noted()), rows, delivery.output, format_)
    if format_ in ("csv", "tsv", "xlsx", "parquet"):  # These show no notes.
        for caution in lost.noted().table.cautions:
            tell(caution)


def check_output(plan: Plan, output: Path | None, format_: str | None) -> None:
    """Refuse an output that cannot be written, or that would cost the file of points anything."""
    chosen = output_format(format_, output)
    is_source = output and plan.source and output.exists() and plan.source.exists()
    if output and plan.source and is_source and output.samefile(plan.source):
        is_plain = chosen in ("csv", "tsv") and output.suffix.lower() == f".{chosen}"
        texts = (cell for at in plan.table.points for cell in at.values() if isinstance(cell, str))
        if not (is_plain and plan.is_lossless and all(map(is_written_as_it_is, texts))):
            raise InputError(
                f"cannot write {output}: it holds the points, and the table would not keep all "
                "that is in it; write to another file"
            )
    if output and output.is_file() and "quantity" in plan.request:
        _check_not_weaker(plan, output)


def _check_not_weaker(plan: Plan, output: Path) -> None:
    """Refuse to replace a table that has one of the same points to more digits, or proved."""
    quantity, request = find_quantity(plan.request["quantity"]), plan.request
    is_all_proved = request["basis"] == "certified" and not plan.unproved
    rivals = {
        point: (digits, basis)
        for point, digits, basis in stated_accuracy(output, quantity)
        if digits > request["digits"] or (basis == "certified" and not is_all_proved)
    }
    for number, at in enumerate(plan.table.points if rivals else (), 1):
        inputs = {spec.name: at[spec.name] for spec in quantity.accepted if spec.name in at}
        try:
            digits, basis = rivals[frozenset(quantity.read(inputs).items())]
        except InputError, KeyError:
            continue
        own = "estimated" if number in plan.unproved else request["basis"]
        if digits > request["digits"] or own != basis:
            raise InputError(
                f"cannot write {output}: it holds {digits} {basis} digits where this table has "
                f"{request['digits']} {own}; write to another file, or delete it first"
            )


def _computed(plan: Plan, workers: Workers, skip: int = 0) -> Iterable[RowText]:
    table, count = plan.table, len(plan.table.points)
    records = ordered_map(
        partial(compute_record, table.columns, table.row, plan.request["digits"]),
        itertools.islice(table.points, skip, None),
        count - skip,
        workers,
        table.shared_work,
    )
    return with_progress(records, count, skip)


@contextmanager
def computing(
    plan: Plan, delivery: Delivery, workers: Workers, tell: Callable[[str], None]
) -> Iterator[Iterable[RowText]]:
    """The records. Those bound for a file gather in a checkpoint, which a failure leaves."""
    if not delivery.output or is_stream(delivery.output):
        yield _computed(plan, workers)
        return
    table, count = plan.table, len(plan.table.points)
    names = [column.name for column in flattened(table.columns)]
    checkpoint = Checkpoint(delivery.output, {**plan.request, "rows": count}, names)
    done, is_spent = 0, False
    try:
        if delivery.resume:
            done, loss = checkpoint.resume(table.points)
            said = f"resuming after row {done} of {count}" + f"; {loss}" * bool(loss)
            tell(said if done or loss else f"{checkpoint.path} holds nothing to resume; starting")
        else:
            checkpoint.start()
        try:
            points = itertools.islice(table.points, done, None)
            for record, point in zip(_computed(plan, workers, done), points, strict=True):
                checkpoint.append(point, record)
                done += 1
            yield checkpoint.records()
        except BaseException:
            is_spent = not done
            if done:
                tell(f"{done} of {count} rows are kept in {checkpoint.path}; --resume continues")
            raise
        is_spent = True
    finally:
        checkpoint.close(remove=is_spent)


def _write_and_plot(
    plan: Plan,
    rows: Iterator[list[str]],
    failures: Failures,
    delivery: Delivery,
    tell: Callable[[str], None],
) -> None:
    curves = Curves(plan.plotted(delivery.against))
    rows = map(curves.add, rows)
    try:
        _write(plan, rows, failures, delivery, tell)
    except BrokenPipeError:
        deque(rows, maxlen=0)  # The reader has gone, but the plot is still wanted.
        curves.draw(delivery.plot)
        raise
    curves.draw(delivery.plot)


def check_delivery(plan: Plan, delivery: Delivery) -> None:
    """Refuse, before any work is done, what could not be delivered."""
    check_output(plan, delivery.output, delivery.format)
    if delivery.resume and (not delivery.output or is_stream(delivery.output)):
        raise InputError("--resume needs --output FILE, beside which the checkpoint is kept")
    if delivery.plot:
        plan.plotted(delivery.against)
        check_plot_file(delivery.plot)
        for other in filter(None, (delivery.output, plan.source)):
            if other.resolve() == delivery.plot.resolve():
                raise InputError(f"cannot draw to {other}: this command reads or writes it")
    elif delivery.against:
        raise InputError("--against chooses the horizontal axis of --plot, which is not given")


def stream(
    plan: Plan, delivery: Delivery, workers: Workers, tell: Callable[[str], None]
) -> Failures:
    """Compute and write a table whose rows are not kept."""
    failures = Failures()
    with computing(plan, delivery, workers, tell) as records:
        if delivery.plot:
            _write_and_plot(plan, failures.noting(records), failures, delivery, tell)
        else:
            _write(plan, failures.noting(records), failures, delivery, tell)
    return failures
