"""`hiprec soak`."""

import math
import os
import sys
import time
from itertools import takewhile
from pathlib import Path

import click

from hiprec._catalog.certificates import can_certify
from hiprec._catalog.cross_checks import has_witness
from hiprec._catalog.registry import all_quantities, find_quantity
from hiprec._cli import options
from hiprec._errors import InputError
from hiprec._files.writing.document import printable
from hiprec._files.writing.formats import output_format, save
from hiprec._files.writing.text import write_text
from hiprec._installation import has_extra
from hiprec._progress import watching, with_progress
from hiprec._soak.judging import Tally, judgements
from hiprec._soak.trials import trials

_BAD = ("crashed", "disagreed")
_MOST_SECONDS = 3600
_SLOWEST = 5


@click.command(cls=options.Command, context_settings={"show_default": True})
@click.argument("names", nargs=-1, metavar="[QUANTITY]...")
@click.option("--count", type=click.IntRange(1), default=200, metavar="N", help="Points in all.")
@click.option("--seed", default=0, metavar="N", help="The same seed gives the same points.")
@click.option(
    "--digits", type=click.IntRange(1, 4990), default=50, metavar="N", help="The most to ask for."
)
@click.option(
    "--fewest-digits", type=click.IntRange(1), default=1, metavar="N", help="The fewest to ask for."
)
@click.option(
    "--short",
    is_flag=True,
    help="Draw only inputs of a few digits, at which a spheroid, disk or cone is far quicker.",
)
@click.option("--seconds", default=10.0, metavar="S", help="The cap on a point's CPU time.")
@click.option("--minutes", type=float, metavar="M", help="Start no point after this long.")
@click.option(
    "--slowest",
    type=click.IntRange(0),
    metavar="N",
    help="List the slowest point of each of the N slowest quantities, on standard error.  "
    f"[default: {_SLOWEST}, or 0 if a table for programs takes standard output]",
)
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
    fewest_digits: int,
    short: bool,
    seconds: float,
    minutes: float | None,
    slowest: int | None,
    show: tuple[str, ...],
    format_: str | None,
    output: Path | None,
    jobs: int | None,
) -> int:
    """Hunt for wrong digits at random points; exit 1 on a disagreement or a crash.

    N digits are proved or cross-checked where that can be done, or else compared with more. Each
    bad point is printed as a command line, on standard error if a table for programs takes standard
    output.
    """
    if not 0 < seconds <= _MOST_SECONDS:
        raise InputError(f"--seconds must be above 0 and at most {_MOST_SECONDS}")
    if minutes is not None and not minutes > 0:
        raise InputError("--minutes must be above 0")
    if fewest_digits > digits:
        raise InputError(f"--fewest-digits must not be above --digits, which is {digits}")
    quantities = list(dict.fromkeys(map(find_quantity, names))) or list(all_quantities())
    format_ = output_format(format_, output)
    if not has_extra("certify"):
        options.tell("without the `certify` extra, no point is compared with Arb")
    # Loaded here, the checks are inherited by each worker and cost no point its time.
    for quantity in quantities:
        _ = can_certify(quantity.name) or has_witness(quantity.name)
    is_for_reader = bool(output) or format_ == "text"
    deadline = time.monotonic() + 60 * (minutes or math.inf)
    points = takewhile(
        lambda _: time.monotonic() < deadline,
        trials(quantities, count, seed, digits, fewest_digits, short),
    )
    tally = Tally()
    try:
        with watching(forecasts=lambda _: None):  # No point outlasts its cap.
            results = judgements(points, seconds, jobs or os.cpu_count() or 1)
            for trial, judgement in with_progress(results, count):
                tally.add(trial, judgement)
                if judgement.verdict in (*_BAD, *show):
                    remark = ": ".join(
                        filter(None, (judgement.verdict, printable(judgement.detail)))
                    )
                    stream = sys.stdout if is_for_reader else sys.stderr
                    print(f"{trial.command}  # {remark}", file=stream, flush=True)
    except KeyboardInterrupt:
        write_text(tally.document("The points so far"), sys.stderr)
        raise
    span = f"{fewest_digits} to" if fewest_digits > 1 else "up to"
    title = f"Soak with seed {seed}, {span} {digits} digits and {seconds:g} s a point"
    title += ", of short inputs" * short
    save(tally.document(title), output, format_)
    if (done := tally.total["points"]) < count:
        options.tell(f"the time was up after {done} of {count} points")
    if output:
        options.tell(tally.summary())
    for taken, trial in tally.slowest(_SLOWEST * is_for_reader if slowest is None else slowest):
        options.tell(f"slowest, {taken:.3g} s: {trial.command}")
    return 1 if tally.faults else 0
