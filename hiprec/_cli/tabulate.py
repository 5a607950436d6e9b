"""`hiprec table` and `hiprec regenerate`: the plans of the functions of those names, streamed."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from hiprec._cli import options
from hiprec._cli.read_options import read_options
from hiprec._files.reading.options import ReadOptions
from hiprec._run.runner import open_workers
from hiprec._tables.grid import read_assignments
from hiprec._tables.of_quantity import Checks
from hiprec._tables.plans import Plan, named_plan, quantity_plan
from hiprec._tables.production import Delivery, check_delivery, stream


def _run_options[F: Callable[..., Any]](command: F) -> F:
    resume = click.option(
        "--resume", is_flag=True, help="Continue an interrupted run to the same --output."
    )
    wide = click.option(
        "--wide", metavar="INPUT", help="A two-way table, with a column for each value of INPUT."
    )
    for option in reversed(
        [
            options.assignments_argument,
            options.digits_option,
            options.certify_option,
            options.proof_seconds_option,
            wide,
            options.format_option(),
            options.output_option,
            options.plot_option,
            options.jobs_option,
            options.scheduler_option,
            resume,
        ]
    ):
        command = option(command)
    return command


def _deliver(
    plan: Plan,
    *,
    wide: str | None,
    format_: str | None,
    output: Path | None,
    plot: Path | None,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
    against: str | None = None,
) -> int:
    plan, delivery = plan.widened(wide), Delivery(output, format_, resume, plot, against)
    check_delivery(plan, delivery)
    for remark in plan.remarks:
        options.tell(remark)
    with open_workers(jobs, scheduler=scheduler) as workers:
        failures = stream(plan, delivery, workers, options.tell)
    for message in failures.messages():
        options.tell(message)
    return failures.status


@click.command(cls=options.Command)
@click.argument("name", metavar="QUANTITY")
@_run_options
@options.outputs_option
@options.cross_check_option
@options.witness_seconds_option
@click.option(
    "--against",
    metavar="INPUT",
    help="The horizontal axis of --plot.  [default: the input with the most values]",
)
@click.option(
    "--points",
    "source",
    metavar="FILE",
    help="Take the points from a file, or - for standard input; its other columns are kept.",
)
@read_options
def table(
    name: str,
    assignments: tuple[str, ...],
    digits: int | None,
    outputs: list[str],
    certify: bool,
    proof_seconds: float | None,
    cross_check: bool,
    witness_seconds: float | None,
    source: str | None,
    reading: ReadOptions,
    **run: Any,
) -> int:
    """Tabulate a quantity on a grid, or at the points of a file.

    Values are lists and ranges: 1,2,5  1..51  0..5:0.1  90deg..175deg:5deg  1..1000:x10
    1GHz..10GHz:1GHz. The last input named varies fastest.

    \b
    hiprec table ferrers-p degree=1..5 order=1 theta=90deg..180deg:15deg
    """
    given = read_assignments(assignments)
    checks = Checks(certify, cross_check, witness_seconds, proof_seconds)
    return _deliver(quantity_plan(name, given, digits, outputs, checks, source, reading), **run)


@click.command(cls=options.Command)
@click.argument("name")
@_run_options
def regenerate(
    name: str,
    assignments: tuple[str, ...],
    digits: int | None,
    certify: bool,
    proof_seconds: float | None,
    **run: Any,
) -> int:
    """Compute a named table; `hiprec list` names them and `hiprec list NAME` their options.

    Values of one of the table's own inputs keep only those rows.

    \b
    hiprec regenerate appendix-b --digits 50
    hiprec regenerate stratton-morse m=0 --digits 10 --standalone --output m0.tex
    hiprec regenerate appendix-b theta0=150deg rows=10
    """
    plan = named_plan(name, read_assignments(assignments), digits, certify, proof_seconds)
    return _deliver(plan, **run)
