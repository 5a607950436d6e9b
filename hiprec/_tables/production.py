"""Computes a plan's rows and delivers them: streamed, checkpointed, plotted."""

import itertools
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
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
from hiprec._tables.plans import Plan
from hiprec._tables.records import BAD_VALUE, DONE, ERROR, RowText, compute_record, flattened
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


@dataclass
class Failures:
    """The rows that failed: how many for each exit status, and the first one's reason."""

    rows: int = 0
    statuses: Counter[int] = field(default_factory=Counter)
    first_reason: str = ""

    def noting(self, records: Iterable[RowText]) -> Iterator[list[str]]:
        """The records' cells, which are counted as they pass."""
        for cells, status in records:
            self.rows += 1
            if status:
                self.statuses[status] += 1
                place = f"row {self.rows}: "
                self.first_reason = self.first_reason or place + cells[-1].removeprefix(place)
            yield cells

    @property
    def status(self) -> int:
        """A contradiction outranks every other failure."""
        return BAD_VALUE if self.statuses[BAD_VALUE] else max(self.statuses, default=DONE)

    def __str__(self) -> str:
        return f"{self.statuses.total()} of {self.rows} rows failed; {self.first_reason}"


def document_of(plan: Plan, rows: Iterable[Sequence[str]]) -> Document:
    table, request = plan.table, plan.request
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


class LostParts:
    """Finds, as the rows pass, the complex outputs that have a part which came out as 0e±n."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._lost, table = plan, set[str](), plan.table
        names = [column.name for column in flattened(table.columns)]
        outputs = table.layout.outputs if "quantity" in plan.request else ()
        wholes = [c.name for c in table.columns if c.is_complex and f"{c.name}_re" in outputs]
        self.parts = {names.index(f"{n}_{part}"): n for n in wholes for part in ("re", "im")}

    def add[Row: Sequence[str]](self, row: Row) -> Row:
        self._lost.update(name for k, name in self.parts.items() if row[k].startswith("0e"))
        return row

    def noted(self) -> Plan:
        """The plan, with a caution if any were found."""
        plan, table = self._plan, self._plan.table
        if not self._lost:
            return plan
        note = find_quantity(plan.request["quantity"]).lost_part_note(sorted(self._lost))
        table = replace(table, notes=(*table.notes, note), cautions=(*table.cautions, note))
        return replace(plan, table=table)


def _write(
    plan: Plan, rows: Iterable[Sequence[str]], delivery: Delivery, tell: Callable[[str], None]
) -> None:
    format_, lost = output_format(delivery.format, delivery.output), LostParts(plan)
    rows = map(lost.add, rows)
    if lost.parts and format_ not in ("csv", "tsv"):  # Its notes may be written before its rows.
        rows = Spool(rows)
    save(document_of(lost.noted(), rows), delivery.output, format_)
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
    better = {
        point: f"{digits} {basis} digits"
        for point, digits, basis in stated_accuracy(output, quantity)
        if digits > request["digits"] or (basis == "certified" and request["basis"] != basis)
    }
    for at in plan.table.points if better else ():
        inputs = {spec.name: at[spec.name] for spec in quantity.accepted if spec.name in at}
        try:
            held = better.get(frozenset(quantity.read(inputs).items()))
        except InputError:
            continue
        if held:
            raise InputError(
                f"cannot write {output}: it holds {held} where this table has {request['digits']} "
                f"{request['basis']}; write to another file, or delete it first"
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
    plan: Plan, rows: Iterator[list[str]], delivery: Delivery, tell: Callable[[str], None]
) -> None:
    curves = Curves(plan.plotted(delivery.against))
    rows = map(curves.add, rows)
    try:
        _write(plan, rows, delivery, tell)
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
            _write_and_plot(plan, failures.noting(records), delivery, tell)
        else:
            _write(plan, failures.noting(records), delivery, tell)
    return failures
