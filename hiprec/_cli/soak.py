"""`hiprec soak`."""

import os
import sys
from pathlib import Path

import click

from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._cli import options
from hiprec._files.writing.document import printable
from hiprec._files.writing.files import check_writable, text_output
from hiprec._files.writing.formats import WRITERS
from hiprec._numerics.errors import InputError
from hiprec._soak.judging import has_arb
from hiprec._soak.tally import Tally, outcomes
from hiprec._soak.trials import trials
from hiprec._tables.runner import with_progress

_BAD = ("crashed", "disagreed")
_MOST_SECONDS = 3600


@click.command(context_settings={"show_default": True})
@click.argument("names", nargs=-1, metavar="[QUANTITY]...")
@click.option("--count", type=click.IntRange(1), default=200, metavar="N", help="Points in all.")
@click.option("--seed", default=0, metavar="N", help="The same seed gives the same points.")
@click.option(
    "--digits", type=click.IntRange(1, 4990), default=50, metavar="N", help="The most to ask for."
)
@click.option("--seconds", default=10.0, metavar="S", help="The cap on a point's CPU time.")
@click.option(
    "--show",
    multiple=True,
    type=click.Choice(("agreed", "refused", "timed-out")),
    help="Print these points as well as the bad ones; may be repeated.",
)
@options.format_option()
@options.output_option
@options.jobs_option
def soak(
    names: tuple[str, ...],
    count: int,
    seed: int,
    digits: int,
    seconds: float,
    show: tuple[str, ...],
    format_: str | None,
    output: Path | None,
    jobs: int | None,
) -> int:
    """Hunt for wrong digits at random points; exit 1 on a disagreement or a crash.

    N digits are compared with 2N + 20, and with Arb where it can prove them. Each bad point is
    printed as a command line, on standard error if a table for programs takes standard output.
    """
    if not 0 < seconds <= _MOST_SECONDS:
        raise InputError(f"--seconds must be above 0 and at most {_MOST_SECONDS}")
    quantities = list(dict.fromkeys(map(find_quantity, names))) or list(all_quantities())
    format_ = options.chosen_format(format_, output)
    if output:
        check_writable(output)
    if not has_arb():
        options.tell("without the `certify` extra, no point is compared with Arb")
    points_stream = sys.stdout if output or format_ == "text" else sys.stderr
    results = outcomes(
        trials(quantities, count, seed, digits), seconds, jobs or os.cpu_count() or 1
    )
    tally = Tally()
    try:
        for trial, outcome in with_progress(results, count):
            tally.add(trial, outcome)
            if outcome.verdict in (*_BAD, *show):
                remark = ": ".join(filter(None, (outcome.verdict, printable(outcome.detail))))
                print(f"{trial.command}  # {remark}", file=points_stream, flush=True)
    except KeyboardInterrupt:
        WRITERS["text"](tally.document("The points so far"), sys.stderr)
        raise
    title = f"Soak with seed {seed}, up to {digits} digits and {seconds:g} s a point"
    with text_output(output) as stream:
        WRITERS[format_](tally.document(title), stream)
    return 1 if any(tally.total[verdict] for verdict in _BAD) else 0
