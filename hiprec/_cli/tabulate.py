"""`hiprec table` and `hiprec regenerate`."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from hiprec._catalog.registry import find_quantity
from hiprec._cli import options
from hiprec._cli.read_options import read_options
from hiprec._files.reading.options import ReadOptions
from hiprec._numerics.errors import InputError
from hiprec._tables.grid import read_assignments
from hiprec._tables.model import Point, Table
from hiprec._tables.of_name import build_named_table, find_named_table
from hiprec._tables.of_quantity import quantity_grid, quantity_plots, quantity_table
from hiprec._tables.production import Delivery, produce


def _run_options(command: options.F) -> options.F:
    resume = click.option(
        "--resume", is_flag=True, help="Continue an interrupted run to the same --output."
    )
    for option in reversed(
        [
            options.assignments_argument,
            options.digits_option,
            options.certify_option,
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
    table: Table,
    request: dict[str, Any],
    *,
    certify: bool,
    format_: str | None,
    output: Path | None,
    plot: Path | None,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
) -> int:
    if certify:
        from hiprec._catalog.certificates import check_available

        check_available(request.get("quantity"))
        table = replace(table, row=partial(table.row, certify=True))  # type: ignore[call-arg]
    request["basis"] = "certified" if certify else "estimated"
    delivery = Delivery(options.chosen_format(format_, output), output, plot, resume)
    with options.chosen_workers(jobs, scheduler) as workers:
        outcome = produce(table, request, delivery, workers, options.tell)
    if outcome.failures:
        options.tell(
            f"{outcome.failures.total()} of {len(table.points)} rows failed; {outcome.first_reason}"
        )
    return max(outcome.failures, default=0)


@click.command()
@click.argument("name", metavar="QUANTITY")
@_run_options
@options.outputs_option
@click.option(
    "--points",
    "source",
    metavar="FILE",
    help="Take the points from a file, or - for standard input.",
)
@read_options
def table(
    name: str,
    assignments: tuple[str, ...],
    digits: int | None,
    outputs: list[str],
    source: str | None,
    reading: ReadOptions,
    **run: Any,
) -> int:
    """Tabulate a quantity on a grid, or at the points of a file.

    Values are lists and ranges: 1,2,5  1..51  0..5:0.1  90deg..175deg:5deg  1..1000:x10.
    The last input named varies fastest.

    \b
    hiprec table ferrers-p degree=1..5 order=1 theta=90deg..180deg:15deg
    """
    quantity = find_quantity(name)
    given = read_assignments(assignments)
    points: Collection[Point]
    names: Collection[str]
    if source is None:
        points = grid = quantity_grid(quantity, given)
        names = grid.axes
    else:
        from hiprec._files.reading.points import read_points

        points = file = read_points(source, quantity, given, reading)
        defaulted = (name for name, value in quantity.defaults.items() if value is not None)
        names = {*file.names, *defaulted}
        for warning in file.warnings:
            options.tell(warning)
    built = quantity_table(quantity, points, names, outputs)
    if run["plot"]:
        built = replace(built, plots=quantity_plots(quantity, points, outputs))
    request = {"quantity": quantity.name, "digits": digits or quantity.default_digits}
    return _deliver(built, request, **run)


@click.command()
@click.argument("name")
@_run_options
def regenerate(name: str, assignments: tuple[str, ...], digits: int | None, **run: Any) -> int:
    """Compute a named table; `hiprec list` names them and `hiprec list NAME` their options.

    \b
    hiprec regenerate appendix-b --digits 50
    hiprec regenerate appendix-b theta0=150deg rows=10
    """
    named = find_named_table(name)
    if run["certify"] and not named.certifiable:
        raise InputError(f"--certify: the digits of {name} cannot be proved, only estimated")
    given = read_assignments(assignments)
    built = build_named_table(named, given)
    request = {"table": name, "options": given, "digits": digits or named.digits}
    return _deliver(built, request, **run)
