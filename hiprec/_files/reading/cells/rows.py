"""What every format is turned into."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from hiprec._files.reading.options import MAX_COLUMNS
from hiprec._numerics.errors import InputError, quoted, unknown_name

T = TypeVar("T")

# The header is looked for in this many lines.
HEAD_ROWS = 200
# The roles of a line.
DATA, HEADER, UNITS, HEADING = "data", "header", "units", "heading"
BLANK, RULE, COMMENT, MARKUP, TEXT = "blank", "a rule", "a comment", "markup", "text"

_RULE = re.compile(r"[\s\-=+|:_~─━═┼│]*|(?:```|~~~)\w*")
_COMMENT = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]+[!?]|#{3,}\s*(?:$|[,;\t]))|%|!|//)")


class Row(NamedTuple):
    """A line of a file, or a row of a sheet or an array.

    Attributes:
        line: its number, from 1.
        cells: its cells; for a comment, those of the text after its sign.
        filler: its role, if it is plainly no row of the table: blank, a rule, a comment.
        problem: why its cells could not be told apart.
        aligned: the text of a line in aligned columns, whose cells depend on the header.
        extra_lines: how many further lines it runs over.
    """

    line: int
    cells: Sequence[str] = ()
    filler: str = ""
    problem: str = ""
    aligned: str = ""
    extra_lines: int = 0

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))

    @property
    def text(self) -> str:
        return self.aligned.strip() or " ".join(self.filled)


class Cells(NamedTuple):
    """One way to take a file as rows: at one delimiter, or from one sheet or array.

    Attributes:
        head: the first rows, among which the header is looked for.
        rows: all the rows, to be read once.
        place: what the file calls the place of a row.
        header: the names of the columns, in a format that stores them apart from the rows.
        title: the name of the sheet or array.
        mark: the decimal mark that this kind of file suggests.
        notes: what was assumed to get the rows.
        labels: the names and values that the file holds beside them.
        is_whole: whether the rows are all that the file holds.
    """

    head: Sequence[Row]
    rows: Iterable[Row]
    place: str = "line"
    header: Sequence[str] | None = None
    title: str = ""
    mark: str | None = None
    notes: tuple[str, ...] = ()
    labels: Sequence[tuple[str, str]] = ()
    is_whole: bool = True


def with_head(items: Iterable[T], header_line: int | None = None) -> tuple[list[T], Iterator[T]]:
    """The first items, and all of them."""
    rest = iter(items)
    head = list(islice(rest, HEAD_ROWS + (header_line or 0)))
    return head, chain(head, rest)


def filler_of(text: str) -> str:
    """What a line is, if it is plainly no data."""
    if _RULE.fullmatch(text):
        return RULE if text.strip() else BLANK
    return COMMENT if is_comment(text) else ""


def is_comment(text: str) -> bool:
    return bool(_COMMENT.match(text))


def uncommented(text: str) -> str:
    """A comment without its sign, and with its columns where they stood."""
    return re.sub(r"^\s*(?:#|%|!|//)+", lambda match: " " * len(match[0]), text)


def trimmed(cells: Sequence[str]) -> Sequence[str]:
    """The cells up to the last that holds anything."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def check_width(width: int) -> None:
    if width > MAX_COLUMNS:
        raise InputError(f"it is past the limit of {MAX_COLUMNS} columns")


def chosen_titles(titles: Sequence[str], sheet: str | None) -> Sequence[str]:
    """The sheet or array that `--sheet` names or numbers; without the option, all of them."""
    if sheet is None:
        return titles
    numbered = {str(number): title for number, title in enumerate(titles, 1)}
    if sheet not in titles and sheet not in numbered:
        raise unknown_name("sheet", sheet, titles)
    return [sheet if sheet in titles else numbered[sheet]]


def several_tables(titles: Iterable[str]) -> InputError:
    listed = ", ".join(map(quoted, islice(titles, 30)))
    return InputError(f"it holds several tables: {listed}; choose one with --sheet")
