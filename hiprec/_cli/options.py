"""The options that commands share."""

import functools
import os
import sys
import threading
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any, TextIO

import click

from hiprec._catalog.allowance import USUAL_SECONDS
from hiprec._catalog.definition import DIGITS
from hiprec._files.writing.document import printable
from hiprec._files.writing.formats import FORMATS, output_format

_FILE = click.Path(path_type=Path, readable=False)

assignments_argument = click.argument("assignments", nargs=-1, metavar="[NAME=VALUE]...")
digits_option = click.option(
    "--digits",
    metavar="N",
    callback=lambda _context, _option, value: None if value is None else DIGITS.read(value),
    help="Correct significant digits.  [default: 30, or less where a quantity states so]",
)
output_option = click.option("--output", type=_FILE, help="Write here, whole or not at all.")
plot_option = click.option("--plot", type=_FILE, help="Also draw a plot (.png, .svg or .pdf).")
jobs_option = click.option(
    "--jobs",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="Worker processes.  [default: all cores, when the work is worth it]",
)
scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Compute on the workers of this Dask scheduler."
)
certify_option = click.option(
    "--certify", is_flag=True, help="Prove the digits by ball arithmetic."
)
proof_seconds_option = click.option(
    "--proof-seconds",
    type=float,
    metavar="S",
    help="The CPU time allowed each proof, after which its digits are only estimated.  "
    f"[default: {USUAL_SECONDS}]",
)
cross_check_option = click.option(
    "--cross-check",
    is_flag=True,
    help="Add an independent method's values and the digits that they confirm; a contradiction "
    "exits 1.",
)
witness_seconds_option = click.option(
    "--witness-seconds",
    type=float,
    metavar="S",
    help="The work allowed that method for each body: more confirms more digits.",
)
outputs_option = click.option(
    "--outputs",
    metavar="NAME,...",
    callback=lambda _context, _option, value: (
        [n.strip() for n in value.split(",")] if value else []
    ),
    help="Compute only these outputs.",
)


def _with_formats(command: Callable[..., Any]) -> Any:
    @functools.wraps(command)
    def gathered(*args: Any, format_: str | None, standalone: bool, **given: Any) -> Any:
        if standalone:
            format_ = output_format(format_, given["output"], standalone)
        return command(*args, format_=format_, **given)

    click.option("--standalone", is_flag=True, help="Make LaTeX a whole document.")(gathered)
    return click.option(
        "--format",
        "format_",
        type=click.Choice(FORMATS, case_sensitive=False),
        help="[default: that of the --output file's suffix, or text]",
    )(gathered)


def format_option[F: Callable[..., Any]]() -> Callable[[F], F]:
    """Add `--format` and `--standalone`; a command with `--output` gets them as one, `format_`."""
    return _with_formats


# Set when the reader of standard error has gone; the command goes on, and exits as for any pipe.
MESSAGES_LOST = threading.Event()


def abandon(stream: TextIO) -> None:
    """Keep the interpreter from failing again when it flushes a broken stream on the way out."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def tell(message: str) -> None:
    """A message on standard error."""
    try:
        print(f"hiprec: {printable(message)}", file=sys.stderr, flush=True)
    except BrokenPipeError:
        MESSAGES_LOST.set()
        abandon(sys.stderr)


class Command(click.Command):
    """A command that says so when an option's later value takes the place of an earlier one."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        given = Counter(self.make_parser(ctx).parse_args(list(args))[2])
        for option, count in given.items():
            if count > 1 and not (option.multiple or getattr(option, "is_flag", False)):
                tell(f"{option.opts[0]} is given {count} times, and only the last one counts")
        return super().parse_args(ctx, args)
