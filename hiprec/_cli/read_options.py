"""The options of the commands that read a user's table."""

import functools
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import click

from hiprec._files.reading.options import INPUT_READINGS, ReadOptions

_OPTIONS = (
    click.option(
        "--column",
        "columns",
        multiple=True,
        metavar="THEIRS=OURS",
        help="Say what a column (a header, or a number from 1) holds. THEIRS= ignores it; "
        "2,3=OURS joins a mantissa and its power of ten.",
    ),
    click.option("--across", metavar="INPUT", help="The input in a two-way table's headers."),
    click.option("--cells", metavar="OUTPUT", help="The output in a two-way table's cells."),
    click.option(
        "--heading",
        multiple=True,
        metavar="A,B,...",
        help="A line of just these inputs sets them for the rows below; repeat for nested blocks.",
    ),
    click.option("--fill-down", is_flag=True, help="An empty input cell repeats the one above."),
    click.option(
        "--inputs",
        type=click.Choice(INPUT_READINGS),
        help="How decimal inputs are read.  [default: exact, or the format of a tolerance in ulps]",
    ),
    click.option("--encoding", metavar="NAME", help="The file's encoding, such as cp1251."),
    click.option("--delimiter", metavar="D", help="comma, semicolon, tab, space, or a character."),
    click.option("--decimal", metavar="MARK", help="The file's decimal mark: point or comma."),
    click.option(
        "--sheet",
        metavar="NAME",
        help="A sheet, array or struct, by name or number; or all that match, as 'block*'.",
    ),
    click.option("--header-line", type=int, metavar="N", help="The line of the column names."),
    click.option(
        "--where",
        multiple=True,
        metavar="COLUMN=VALUE",
        help="Only these rows; the others are counted.",
    ),
    click.option("--lines-per-row", type=int, metavar="N", help="Each row wraps over N lines."),
    click.option(
        "--uncertainty", is_flag=True, help="Judge 0.84147(2) by the uncertainty that it states."
    ),
    click.option(
        "--skip-lines",
        multiple=True,
        metavar="LINES",
        help="Lines that are no data: 3,7..9, or comments.",
    ),
    click.option(
        "--no-comments", is_flag=True, help="A line that begins with #, %, ! or // is data too."
    ),
    click.option(
        "--define",
        multiple=True,
        metavar="MACRO",
        help="What a program's macro or name gives: 'SQR(x)=x*x'.",
    ),
)


def read_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the reader's flags; the command receives them as one keyword, `reading`."""

    @functools.wraps(command)
    def gathered(*args: Any, **given: Any) -> Any:
        reading = ReadOptions(**{each.name: given.pop(each.name) for each in fields(ReadOptions)})
        return command(*args, reading=reading, **given)

    for option in reversed(_OPTIONS):
        option(gathered)
    return gathered
