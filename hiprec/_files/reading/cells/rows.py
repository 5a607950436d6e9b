"""What every format is turned into."""

from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from itertools import pairwise
from typing import NamedTuple

from hiprec._errors import InputError, unknown_name
from hiprec._files.ledger import Caveat, Role
from hiprec._files.reading.likeness import numbers_of_a_row
from hiprec._files.reading.options import MAX_COLUMNS, MAX_NUMBERS, MAX_ROWS
from hiprec._files.reading.values import is_value, is_word, statements_in

# The header is looked for in this many lines.
HEAD_ROWS = 200
ONE_TABLE = "--sheet chooses among several tables, and it holds just one"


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
    filler: Role | None = None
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
        rows: all the rows, to be read once.
        place: what the file calls the place of a row.
        length: about how many rows hold numbers, where that is known before they are read.
        header: the names of the columns, in a format that stores them apart from the rows.
        title: the name of the sheet or array.
        mark: the decimal mark that this kind of file suggests.
        background: the role of each line of the file, for those on which no row stands.
        labels: the names and values that the file holds beside the rows.
        unread: the titles of the file's other sheets or arrays.
        caveats: complete only once the rows are read.
        counts_no_lines: whether its places are not those that `--skip-lines` means in this file.
        is_whole: whether the rows are all that the file holds.
        caption: what markup says of the table, apart from its rows.
    """

    rows: Iterable[Row]
    place: str = "line"
    length: int = 0
    header: Sequence[str] | None = None
    title: str = ""
    mark: str | None = None
    background: Sequence[Role] = ()
    labels: Sequence[tuple[str, str]] = ()
    unread: Sequence[str] = ()
    caveats: Sequence[Caveat] = ()
    counts_no_lines: bool = False
    is_whole: bool = True
    caption: str = ""


class MergedCell(NamedTuple):
    """A merged cell: the rows that it covers, by their lines, and its columns from 0."""

    lines: range
    columns: range


def spread(rows: Iterable[Row], spans: Iterable[MergedCell]) -> Iterator[Row]:
    """The rows with each merged cell, which is stored at its top left, in the places it covers.

    A cell is not repeated along its row if it is alone there, or a name, or as wide as a name.
    """
    waiting = sorted(spans, key=lambda span: -span.lines.start)
    begun: list[tuple[MergedCell, str]] = []
    named: set[range] = set()
    for row in rows:
        cells = list(row.cells)
        while waiting and waiting[-1].lines.start <= row.line:
            span = waiting.pop()
            if row.line == span.lines.start and span.columns.start < len(cells):
                cell = cells[span.columns.start]
                named |= set() if is_value(cell) else {span.columns}
                is_repeated = span.columns not in named and len(row.filled) > 1
                begun.append(
                    (span if is_repeated else MergedCell(span.lines, span.columns[:1]), cell)
                )
        begun = [(span, cell) for span, cell in begun if row.line in span.lines]
        for span, cell in begun if row.filled else ():
            check_width(span.columns.stop)
            cells += [""] * (span.columns.stop - len(cells))
            cells[span.columns.start : span.columns.stop] = [cell] * len(span.columns)
        yield row._replace(cells=cells)


def set_aside(line: int, text: str, role: Role) -> list[Row]:
    """Text outside the grammar of a table, as a skipped row of numbers if it looks like one."""
    return [Row(line, numbers, role)] if (numbers := numbers_of_a_row(text)) else []


def among_lines(rows: Sequence[Row], background: Sequence[Role]) -> Cells:
    """Rows that markup or a program sets freely on its lines.

    If a row that may be a header shares its line with the next, the rows are counted instead.
    """
    read = [row for row in rows if not row.filler]
    for row, following in pairwise(read):
        if row.line == following.line and any(map(is_word, row.cells)):
            counted = (each._replace(line=at, extra_lines=0) for at, each in enumerate(rows, 1))
            return Cells(counted, "row", len(read) - 1, is_whole=False)
    return Cells(rows, "line", len(read) - 1, background=background, is_whole=False)


def with_caption(cells: Cells, caption: str) -> Cells:
    return cells._replace(labels=statements_in(caption), caption=caption)


def background_of(text: str, role: Role) -> list[Role]:
    return [role if line.strip() else Role.BLANK for line in text.split("\n")]


def trimmed(cells: Sequence[str]) -> Sequence[str]:
    """The cells up to the last that holds anything."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def check_width(width: int) -> None:
    if width > MAX_COLUMNS:
        raise InputError(f"it is past the limit of {MAX_COLUMNS} columns")


def check_length(rows: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"it is past the limit of {MAX_ROWS} rows")


def check_count(numbers: int) -> None:
    if numbers > MAX_NUMBERS:
        raise InputError(f"it is past the limit of {MAX_NUMBERS} numbers an audit")


def chosen_titles(titles: Sequence[str], sheet: str | None) -> Sequence[str]:
    """The sheets or arrays that `--sheet` names, numbers or matches; without it, all of them."""
    if sheet is None or sheet in titles:
        return titles if sheet is None else [sheet]
    numbered = [title for number, title in enumerate(titles, 1) if str(number) == sheet]
    # The field of a struct, or the array of a routine, goes by either name or both.
    matching = [t for t in titles if any(fnmatchcase(n, sheet) for n in (t, *t.rsplit(".", 1)))]
    if not (numbered or matching):
        raise unknown_name("sheet", sheet, titles)
    return numbered or matching
