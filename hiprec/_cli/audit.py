"""`hiprec audit`."""

from pathlib import Path

import click

from hiprec._audit.audit import Audit, run_audit
from hiprec._audit.descriptor import published, title_of
from hiprec._audit.outcomes import Outcomes
from hiprec._audit.page import write_page
from hiprec._audit.pictures import audit_axes
from hiprec._audit.report import audit_document
from hiprec._audit.subjects import find_subject
from hiprec._audit.summary import row_faults
from hiprec._audit.tolerance import read_tolerance
from hiprec._cli import options
from hiprec._cli.read_options import read_options
from hiprec._files.reading.options import ReadOptions
from hiprec._files.writing.files import check_writable, is_stream, text_output
from hiprec._files.writing.formats import WRITERS
from hiprec._numerics.errors import InputError
from hiprec._tables.grid import read_assignments
from hiprec._tables.plots import check_plot_file, draw
from hiprec._tables.records import BAD_INPUT, DONE, NOT_REACHED

_FORMATS = (*options.FORMATS, "html")
_BAD_VALUE = 1
_FAULTS_TOLD = 5


def _check_files(inputs: list[str | Path | None], output: Path | None, plot: Path | None) -> None:
    if plot:
        check_plot_file(plot)
    taken = {Path(path).resolve() for path in inputs if path}
    for path in (path for path in (output, plot) if path and not is_stream(path)):
        check_writable(path)
        if path.resolve() in taken:
            raise InputError(f"cannot write {path}: this command already reads or writes it")
        taken.add(path.resolve())


def _strict_status(result: Audit) -> int:
    if any(finding.verdict not in ("correct", "undecided") for finding in result.findings):
        return _BAD_VALUE
    if any(finding.fault for finding in result.findings):
        return BAD_INPUT
    return NOT_REACHED if any(f.verdict == "undecided" for f in result.findings) else DONE


@click.command()
@click.argument("target", metavar="[NAME | FILE]", required=False)
@options.assignments_argument
@click.option("--quantity", metavar="QUANTITY", help="What the file's columns hold.")
@click.option("--descriptor", type=click.Path(path_type=Path), help="A descriptor for the file.")
@click.option(
    "--tolerance",
    metavar="T",
    help="Judge by 1e-12, 0.5%, 4ulp, 4ulp32 or 4ulp128, not by printed places; implies --strict.",
)
@click.option("--strict", is_flag=True, help="Exit with 0 only if every number is correct.")
@options.digits_option
@options.format_option(_FORMATS)
@options.output_option
@options.plot_option
@options.jobs_option
@options.scheduler_option
@read_options
def audit(
    target: str | None,
    assignments: tuple[str, ...],
    quantity: str | None,
    descriptor: Path | None,
    tolerance: str | None,
    strict: bool,
    digits: int | None,
    format_: str | None,
    output: Path | None,
    plot: Path | None,
    jobs: int | None,
    scheduler: str | None,
    reading: ReadOptions,
) -> int:
    """Judge the numbers of a published table, a descriptor or a file (- is standard input).

    References get the digits that the verdicts need, or --digits if that is more. With no argument,
    the published tables are listed.

    \b
    hiprec audit appendix-b
    hiprec audit mine.csv --quantity ferrers-p order=1 --column 'P(x)=p' --tolerance 4ulp
    """
    if target is None:
        if quantity or descriptor or tolerance or strict or output or plot:
            raise InputError("name a published table or a file to audit (- is standard input)")
        for name, path in published().items():
            click.echo(f"{name:24}{title_of(path)}")
        return DONE
    allowed = None if tolerance is None else read_tolerance(tolerance)
    subject = find_subject(target, quantity, descriptor, read_assignments(assignments), reading)
    data = subject.sheet.name if subject.sheet else None
    _check_files([target if Path(target).suffix else None, descriptor, data], output, plot)
    for warning in subject.warnings:
        options.tell(warning)
    with options.chosen_workers(jobs, scheduler) as workers:
        store = Outcomes(workers)
        result = run_audit(subject, store, allowed, digits or 1)
        axes = audit_axes(result, store) if plot else []
    chosen = options.chosen_format(format_, output, _FORMATS)
    with text_output(output) as stream:
        if chosen == "html":
            write_page(result, stream)
        else:
            WRITERS[chosen](audit_document(result), stream)
    if plot:
        draw(plot, subject.title, axes)
    faults = row_faults(result)
    for fault in faults[:_FAULTS_TOLD]:
        options.tell(fault)
    if len(faults) > _FAULTS_TOLD:
        options.tell(f"{len(faults) - _FAULTS_TOLD} more bad rows are noted in the report")
    return _strict_status(result) if strict or allowed else DONE
