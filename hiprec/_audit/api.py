"""`hiprec.audit`: the stages in order."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any
lazy from concurrent.futures import Executor

from hiprec._audit.causes.diagnosis import diagnose
from hiprec._audit.error_table import AuditSummary as AuditSummary
from hiprec._audit.error_table import FilePath, as_path
from hiprec._audit.judging.norms import error_norms
from hiprec._audit.judging.references import chart_curves, quantity_notes
from hiprec._audit.judging.rounds import judge_subject
from hiprec._audit.judging.store import Store
from hiprec._audit.model.subject import Subject
from hiprec._audit.model.tolerance import read_tolerances
from hiprec._audit.report.pictures import audit_axes
from hiprec._audit.result import Audit as Audit
from hiprec._audit.result import Settings, check_untaken
from hiprec._audit.subject.choice import find_subject
from hiprec._audit.subject.solver import SolverOptions
from hiprec._catalog.definition import DIGITS
from hiprec._files.reading.options import READ_KEYWORDS, ReadOptions
from hiprec._files.writing.formats import output_format
from hiprec._files.writing.plots import check_plot_file, draw
from hiprec._progress import during
from hiprec._run.runner import open_workers
from hiprec._tables.computed import ComputedTable, named_as


@during("judging")
def audit_subject(
    subject: Subject,
    *,
    strict: bool,
    summary: bool,
    digits: int | None,
    output: Path | None,
    format: str | None,
    plot: Path | None,
    jobs: int | None,
    executor: Executor | None = None,
    scheduler: str | None = None,
) -> Audit:
    """Judge, diagnose and deliver. What could not be written is refused before any work."""
    least_digits = 1 if digits is None else DIGITS.read(digits)
    output_format(format, output)
    if plot:
        check_plot_file(plot)
    check_untaken(subject, output, plot)
    with open_workers(jobs, executor, scheduler) as workers:
        store = Store(workers)
        findings = judge_subject(subject, store, least_digits)
        is_summed = summary or subject.grouping
        norms = error_norms(subject, findings, store, least_digits) if is_summed else []
        notes = quantity_notes(subject)
        diagnosis = replace(diagnose(subject, findings, store), norms=norms, notes=notes)
        curves = list(chart_curves(subject, store)) if plot else []
    if plot:  # First, so that a reader who closes the pipe early does not lose it.
        draw(plot, subject.title, audit_axes(diagnosis, curves))
    result = Audit(diagnosis, Settings(strict, summary, least_digits, workers.jobs))
    if output or format:
        result.save(output, format)
    return result


def audit(
    source: Any,
    quantity: str | Callable[..., Any] | None = None,
    *,
    tolerance: str | float | Iterable[str | float] | None = None,
    descriptor: FilePath | None = None,
    strict: bool = False,
    conjugate: bool = False,
    from_forward: bool = False,
    group_by: str | int | None = None,
    summary: bool = False,
    digits: int | None = None,
    columns: Mapping[str | int, str | None] | Iterable[str] | None = None,
    across: str | None = None,
    cells: str | None = None,
    heading: str | Iterable[str] | None = None,
    fill_down: bool = False,
    inputs: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    header_line: int | None = None,
    where: Mapping[str | int, Any] | str | Iterable[str] | None = None,
    lines_per_row: int | None = None,
    uncertainty: bool = False,
    skip_lines: int | str | Iterable[int | str] | None = None,
    no_comments: bool = False,
    define: Mapping[str, Any] | str | Iterable[str] | None = None,
    output: FilePath | None = None,
    format: str | None = None,
    standalone: bool = False,
    plot: FilePath | None = None,
    jobs: int | None = 1,
    executor: Executor | None = None,
    scheduler: str | None = None,
    **constants: Any,
) -> Audit:
    """Judge a table's numbers against computed ones, and name likely causes of the errors.

    Args:
        source: a path, an open file, a DataFrame, a dict of columns, a list of records, an array or
            a computed table; or a descriptor's path, or the name of a published table.
        quantity: what the columns hold, by name or as its function; or a table of `regenerate`.
        tolerance: `1e-12`, `"0.5%"`, `"abs:1e-20"`, `"0.1dB"` or `"4ulp"`, or several, of which a
            number must meet one. Without it, each number is judged by its printed places.
        descriptor: a descriptor of `source`, in place of `quantity`.
        strict: make the result's `exit_status` depend on the verdicts, as a tolerance does.
        conjugate: the complex inputs and outputs, in the table and here, are for e^{+iωt}.
        from_forward: theta is measured from the way that a wave along the axis travels; or, if
            none is given, the incidence is 180° less hiprec's.
        group_by: a column, such as a mesh size, for each value of which the result's `summary`
            has the norms of the errors. The plot is then of those.
        summary: print and write that table in place of the rows.
        digits: the fewest digits to which references are computed.
        columns: what the columns hold, by header or number from 1: `{"P(x)": "p", "2,3": "j"}`;
            or in order: `["order", "x", "j"]`.
        across, cells: for a two-way table, the input in its headers and the output in its cells.
        heading: the inputs that a heading line sets, as `"xi,c,m"`; several for nested blocks.
        fill_down: let an empty input cell repeat the one above.
        inputs: how decimal inputs are read: `"exact"`, `"binary64"` or `"binary32"`.
        encoding, delimiter, decimal, header_line: what is otherwise detected in a file.
        sheet: a sheet, array or struct by name or number, or all that match, as `"block*"`.
        where: judge only the rows with these cells: `"kind=j"`, or `{"kind": ["j", "y"]}`.
        lines_per_row: how many lines each row takes, if rows wrap.
        uncertainty: read `0.84147(2)` as a number that is correct within its stated uncertainty.
        skip_lines: lines that are no data, as `[3, "7..9"]`; or `"comments"` for all of those.
        no_comments: read lines that begin with `#`, `%`, `!` or `//` like any other.
        define: the macros and names that a program uses in its arrays, as `"SQR(x)=x*x"`.
        output, format, standalone, plot: write the report and the plot, as the result's `save`
            and `plot` do.
        jobs, executor, scheduler: where to compute, as for `hiprec.table`.
        **constants: the inputs that no column gives; text may hold a `{formula}` of columns.

    >>> result = audit({"x": [1, 2], "j": ["0.8415", "0.4564"]}, "spherical-bessel", order=0)
    >>> result.ok, result.counts["wrong"], [row["note"] for row in result]
    (False, 1, ['', 'two digits transposed (64 for 46)'])
    """
    given = locals()
    options = ReadOptions.of(**{name: given[name] for name in READ_KEYWORDS})
    if quantity is None and descriptor is None and isinstance(source, ComputedTable):
        quantity, settings = named_as(source)
        constants = settings | constants
    name = None if quantity is None else str(getattr(quantity, "__name__", quantity))
    tolerances = read_tolerances(tolerance)
    solver = SolverOptions(conjugate, from_forward, None if group_by is None else str(group_by))
    return audit_subject(
        find_subject(source, name, as_path(descriptor), constants, options, tolerances, solver),
        strict=strict,
        summary=summary,
        digits=digits,
        output=as_path(output),
        format=output_format(format, as_path(output), True) if standalone else format,
        plot=as_path(plot),
        jobs=jobs,
        executor=executor,
        scheduler=scheduler,
    )
