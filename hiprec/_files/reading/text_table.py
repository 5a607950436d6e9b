"""Finds the header and the delimiter of a table in plain text."""

import heapq
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from hiprec._files.reading.options import ALIGNED, MAX_COLUMNS, ReadOptions
from hiprec._files.reading.printed import is_number
from hiprec._files.reading.records import (
    HEAD_ROWS,
    Known,
    Layout,
    Record,
    header_rank,
    is_data,
    is_filler,
    trimmed,
    uncommented,
)
from hiprec._files.reading.splitting import (
    Token,
    aligned,
    delimited,
    delimited_rows,
    is_too_wide,
    wide_tokens,
    word_tokens,
)
from hiprec._numerics.errors import InputError

_Line: TypeAlias = tuple[int, str]

_DELIMITERS = ("\t", ";", ",", "|", ALIGNED)
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\W*', re.IGNORECASE)
# A rule that is broken between the columns shows their widths better than their names do.
_RULED_COLUMNS = re.compile(r"[-= ]+")
_SAMPLE = 12
_CANDIDATES = 24


class _Header(NamedTuple):
    position: int  # In the head of the file.
    delimiter: str
    cells: Sequence[str]
    tokens: list[Token]

    def width_of(self, line: str) -> int:
        if self.delimiter == ALIGNED:
            return len(aligned(line, self.tokens) or ())
        return len(trimmed(delimited(line, self.delimiter) or ()))


def _readings(position: int, line: str, delimiters: Sequence[str]) -> Iterator[_Header]:
    for delimiter in delimiters:
        if delimiter == ALIGNED:
            for tokens in () if is_too_wide(line) else (wide_tokens(line), word_tokens(line)):
                yield _Header(position, delimiter, [token.text for token in tokens], tokens)
        elif line.count(delimiter) >= MAX_COLUMNS:
            raise InputError(f"it is past the limit of {MAX_COLUMNS} columns")
        elif cells := delimited(line, delimiter):
            yield _Header(position, delimiter, cells, [])


def _below(head: list[_Line], position: int) -> list[str]:
    lines = (line for _, line in head[position + 1 :] if not is_filler(line))
    return list(islice(lines, _SAMPLE))


def _named_header(
    head: list[_Line], delimiters: Sequence[str], known: Known, line_number: int | None
) -> _Header | None:
    def names(header: _Header) -> int:
        return sum(map(known, filter(None, header.cells)))

    def rank(header: _Header) -> tuple[int, ...]:
        widths = [header.width_of(row) for row in _below(head, header.position)]
        exact = widths.count(len(trimmed(header.cells)))
        return *header_rank(header.cells, widths, known), 2 * exact > len(widths)

    candidates = [
        header
        for position, (number, line) in enumerate(head)
        if number == line_number or (line_number is None and any(map(str.isalpha, line)))
        for header in _readings(position, uncommented(line), delimiters)
        if line_number or names(header)
    ]
    return max(heapq.nlargest(_CANDIDATES, candidates, names), key=rank, default=None)


def _unnamed_header(head: list[_Line], delimiters: Sequence[str]) -> _Header:
    """The line above the first row of numbers if it is as wide, or else a header of no names."""
    for position, (_, line) in enumerate(head):
        rows = [row for row in _readings(position, line, delimiters) if is_data(row.cells)]
        if not rows or is_filler(line):
            continue
        # With semicolons and decimal commas, a split at the commas gives some numbers too.
        row = max(rows, key=lambda row: (all(map(is_number, trimmed(row.cells))), len(row.cells)))
        for above in range(position - 1, -1, -1):
            for header in _readings(above, uncommented(head[above][1]), [row.delimiter]):
                if len(header.cells) == len(row.cells) and any(map(str.isalpha, head[above][1])):
                    return header
        return row._replace(position=position - 1, cells=[""] * len(row.cells))
    if not any(line.strip() for _, line in head):
        raise InputError("it is empty")
    raise InputError(
        f"no header with a known name, and no row of numbers, is in its first {HEAD_ROWS} lines; "
        "see --header-line, --delimiter and --encoding"
    )


def _aligned_rows(
    lines: Iterable[_Line], header: list[Token]
) -> Iterator[tuple[int, str, list[str] | None]]:
    names = [token.text for token in header]
    for number, line in lines:
        if _RULED_COLUMNS.fullmatch(line) and len(word_tokens(line)) == len(names):
            header = word_tokens(line)
        elif not is_filler(line):
            cells = aligned(line, header)
            # Each page of a long table may set its columns anew.
            if cells == names and len(wide_tokens(line)) == len(names):
                header = wide_tokens(line)
            yield number, line, cells


def _records(lines: Iterable[_Line], header: _Header) -> Iterator[Record]:
    if header.delimiter == ALIGNED:
        problem = f"its cells do not line up with the {len(header.cells)} columns; see --delimiter"
        split = _aligned_rows(lines, header.tokens)
    else:
        problem = "a quote is not closed"
        split = delimited_rows((row for row in lines if not is_filler(row[1])), header.delimiter)
    for number, line, cells in split:
        yield Record(number, [line.strip()], problem) if cells is None else Record(number, cells)


def text_layout(lines: Iterable[str], options: ReadOptions, known: Known) -> Layout:
    """The table among these lines."""
    numbered: Iterator[_Line] = enumerate(lines, 1)
    if options.header_line:
        numbered = (line for line in numbered if line[0] >= (options.header_line or 0))
    head = list(islice(numbered, HEAD_ROWS + _SAMPLE))
    hint = _EXCEL_HINT.fullmatch(head[0][1]) if head else None
    separator = options.separator or (hint[1] if hint and hint[1] in _DELIMITERS else None)
    delimiters = [separator] if separator else _DELIMITERS
    header = _named_header(head, delimiters, known, options.header_line)
    if header is None and options.header_line:
        raise InputError(f"there is no header on line {options.header_line}")
    header = header or _unnamed_header(head, delimiters)
    rows = _records(chain(head[header.position + 1 :], numbered), header)
    # Spreadsheets write semicolons where the comma is the decimal mark.
    return Layout(header.cells, rows, mark="," if ";" in head[header.position][1] else None)
