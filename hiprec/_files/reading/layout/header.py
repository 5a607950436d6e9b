"""The header of a table, found by the names in it."""

import heapq
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from hiprec._files.ledger import Role
from hiprec._files.reading.cells.aligned import Token, aligned_cells, wide_tokens, word_tokens
from hiprec._files.reading.cells.rows import Row, trimmed
from hiprec._files.reading.names import NO_UNIT, Known, unit_named
from hiprec._files.reading.powers_of_ten import lone_power
from hiprec._files.reading.values import is_value, is_word

_SAMPLE = 12
_CANDIDATES = 24


class Header(NamedTuple):
    """A table's columns, and how good a reading of the file they give.

    Attributes:
        line: the line of the names; 0 if they are on none.
        columns: the names and, in aligned text, where they stand.
        first: the first line that may hold data.
        rank: greater for the better of two readings.
        labels: the cells, by position, that label the values on each line of a file with no header.
    """

    line: int
    columns: Sequence[Token]
    first: int
    rank: tuple[float, ...] = ()
    labels: Sequence[tuple[int, str]] = ()

    @property
    def names(self) -> list[str]:
        return [column.text for column in self.columns]


def placed(names: Sequence[str]) -> list[Token]:
    """Names that stand nowhere in particular."""
    return [Token(name, 0, 0) for name in names]


def fitted(row: Row, columns: Sequence[Token]) -> list[str] | None:
    """A row's cells, one for each of the columns; None if it has more, or they cannot be told."""
    if row.problem:
        return None
    if row.aligned:
        return aligned_cells(row.aligned, columns)
    if len(row.cells) > len(columns) and any(row.cells[len(columns) :]):
        return None
    return [*row.cells[: len(columns)], *[""] * (len(columns) - len(row.cells))]


def readings(row: Row) -> list[list[Token]]:
    """The ways in which a row may be a list of names."""
    if row.problem or row.filler not in (None, Role.COMMENT):
        return []
    return (
        [wide_tokens(row.aligned), word_tokens(row.aligned)] if row.aligned else [placed(row.cells)]
    )


def rows_below(head: Sequence[Row], index: int) -> list[Row]:
    return list(islice((row for row in head[index + 1 :] if not row.filler), _SAMPLE))


def with_corner(columns: Sequence[Token]) -> list[Token]:
    """The columns after one that has no name, such as that of a table's row labels."""
    return [Token("", 0, max(columns[0].start - 1, 0)), *columns]


def leaves_corner(columns: Sequence[Token], below: Sequence[Row]) -> bool:
    """Whether the rows begin with a cell that has no name: left of the first, or R's row number."""
    is_wider = len(below) > 1 and {len(row.cells) for row in below} == {len(columns) + 1}
    if is_wider and all(row.cells[0] == f'"{k}"' for k, row in enumerate(below, 1)):
        return True
    firsts = [words[0] for row in below if row.aligned and (words := word_tokens(row.aligned))]
    return 2 * sum(word.end < columns[0].start for word in firsts) > len(below)


def is_units(cells: Sequence[str]) -> bool:
    """Whether a row gives the units of the names above it."""
    filled = list(filter(None, cells))
    telling = [
        cell
        for cell in filled
        if unit_named(cell) or NO_UNIT.fullmatch(cell) or cell[0] in "([" or lone_power(cell)
    ]
    if any(map(is_value, filled)):
        return False
    is_clear = any(is_word(cell) or unit_named(cell) or lone_power(cell) for cell in telling)
    return is_clear or len(telling) == len(filled) > 1


def _is_data(cells: Sequence[str] | None) -> bool:
    return cells is not None and any(map(is_value, cells))


def _ranked(row: Row, columns: Sequence[Token], below: Sequence[Row], known: Known) -> Header:
    """A title may mention more of the names than the header holds, so its shape is judged first."""
    names = [column.text for column in columns]
    width = len(trimmed(names))
    rows = [fitted(each, columns) for each in below]
    widths = [len(trimmed(cells or ())) for cells in rows]
    fits = 2 * sum(min(width, 2) <= each <= width for each in widths) >= len(widths)
    found = [at for at, name in enumerate(names) if known(name) and names[at + 1 : at + 2] != ["="]]
    has_values = any(map(is_value, names))
    if has_values:
        # A line of data may be labelled with known names, but no values stand under those.
        found = [
            at for at in found if 2 * sum(bool(r and is_value(r[at])) for r in rows) > len(rows)
        ]
    data = next((r.line for r, cells in zip(below, rows, strict=True) if _is_data(cells)), 0)
    is_exact = 2 * widths.count(width) > len(widths)
    shape = (bool(found) and fits, bool(found), bool(data), -data, not has_values)
    rank = (*shape, len(found), is_exact, not is_units(names), row.line)
    return Header(row.line, columns, row.line + 1, rank)


def _candidates(head: Sequence[Row], line: int | None) -> Iterator[tuple[int, list[Token]]]:
    for index, row in enumerate(head):
        if row.line == line or (line is None and any(map(is_word, row.cells))):
            yield from ((index, columns) for columns in readings(row) if columns)


def named_header(head: Sequence[Row], known: Known, line: int | None) -> Header | None:
    """The first line of known names that fits the rows below it, or else the one on `line`.

    The first entries of its rank say whether it fits, has known names, and has data below it.
    """
    counted = (
        (count, -index, columns)
        for index, columns in _candidates(head, line)
        if (count := sum(bool(known(column.text)) for column in columns)) or line
    )
    found = []
    for _, back, columns in heapq.nlargest(_CANDIDATES, counted, key=lambda each: each[:2]):
        row, below = head[-back], rows_below(head, -back)
        found.append(_ranked(row, columns, below, known))
        if leaves_corner(columns, below):
            found.insert(-1, _ranked(row, with_corner(columns), below, known))
    best = max(found, key=lambda header: header.rank, default=None)
    return best if best and (best.rank[1] or line) else None
