"""Plain text, split in each way that it might be meant."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from hiprec._files.reading.cells.aligned import spaced, word_tokens
from hiprec._files.reading.cells.rows import (
    COMMENT,
    MARKUP,
    Cells,
    Row,
    filler_of,
    uncommented,
    with_head,
)
from hiprec._files.reading.options import ALIGNED, MAX_COLUMNS, ReadOptions

_DELIMITERS = ("\t", ";", ",", "|", ALIGNED)
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\W*', re.IGNORECASE)
# How many lines a quoted cell may run over before its quote is taken to be a stray one.
_QUOTED_LINES = 20


def _split(line: str, delimiter: str) -> list[str] | None:
    """The cells of a line, or None if a quote is left open."""
    if '"' not in line or line.count(delimiter) > 2 * MAX_COLUMNS:
        return [cell.strip() for cell in line.split(delimiter, MAX_COLUMNS)]
    try:
        # A second line is swallowed by an open quote, and only by that.
        rows = list(csv.reader([line + "\n", "\n"], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return None
    return [cell.strip() for cell in rows[0]] if len(rows) == 2 else None


def _closing_line(later: list[tuple[int, str]], delimiter: str) -> int:
    """After how many more lines an open quote ends its cell; 0 if it does not."""
    for count, (_, line) in enumerate(later, 1):
        if line.count('"') % 2:
            return count * bool(re.match(rf'(?:[^"]|"")*+"\s*(?:{re.escape(delimiter)}|$)', line))
    return 0


def _delimited_rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    """A quoted cell may hold line ends; a stray quote spoils its own line only."""
    rest = enumerate(lines, 1)
    ahead: list[tuple[int, str]] = []
    mark = re.escape(delimiter)
    lone_quote = re.compile(rf'(?:^|(?<={mark})) *" *(?={mark})')
    while entry := (ahead.pop(0) if ahead else next(rest, None)):
        number, line = entry
        if filler := filler_of(line):
            cells = _split(uncommented(line), delimiter) if filler == COMMENT else None
            yield Row(number, cells or (), filler)
            continue
        cells, extra = _split(line, delimiter), 0
        if cells is None:
            # A quote that is all of its cell is a ditto mark.
            cells = _split(lone_quote.sub("〃", line), delimiter)
        if cells is None:
            ahead += islice(rest, _QUOTED_LINES - len(ahead))
            extra = _closing_line(ahead, delimiter)
            cells = _split("\n".join([line, *(text for _, text in ahead[:extra])]), delimiter)
        if cells is None:
            yield Row(number, [line.strip()], problem="a quote is not closed")
        else:
            del ahead[:extra]
            yield Row(number, cells, extra_lines=extra)


def _aligned_rows(lines: Iterable[str]) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        filler = filler_of(line)
        text = spaced(uncommented(line) if filler == COMMENT else line)
        yield Row(number, [token.text for token in word_tokens(text)], filler, aligned=text)


def text_cells(lines: Iterable[str], options: ReadOptions) -> Iterator[Cells]:
    """The rows at each delimiter that the first lines hold. Only one can be read to its end."""
    head, every = with_head(lines, options.header_line)
    hint = _EXCEL_HINT.fullmatch(head[0]) if head else None
    separator = options.separator or (hint[1] if hint and hint[1] in _DELIMITERS else None)
    # Spreadsheets write semicolons where the comma is the decimal mark.
    mark = "," if 2 * sum(";" in line for line in head) > sum(map(bool, head)) else None

    def hinted(rows: Iterator[Row]) -> Iterator[Row]:
        return (Row(1, (), MARKUP) if hint and row.line == 1 else row for row in rows)

    for delimiter in [separator] if separator else _DELIMITERS:
        if delimiter == ALIGNED:
            first, rows = _aligned_rows(head), _aligned_rows(every)
        elif separator or any(delimiter in line for line in head):
            first, rows = _delimited_rows(head, delimiter), _delimited_rows(every, delimiter)
        else:
            continue
        yield Cells(list(hinted(first)), hinted(rows), mark=mark)
