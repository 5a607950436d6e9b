"""Chooses among the ways to take a file as rows, by the header that each gives.

A table with no known name above it is found by the shape of its rows.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

from hiprec._errors import InputError, quoted
from hiprec._files.ledger import Caveat, Role
from hiprec._files.reading.cells.aligned import Token, wide_tokens, word_tokens
from hiprec._files.reading.cells.rows import HEAD_ROWS, Cells, Row, trimmed
from hiprec._files.reading.layout.across import across_header, check_corner
from hiprec._files.reading.layout.header import (
    Header,
    fitted,
    is_units,
    named_header,
    placed,
    readings,
)
from hiprec._files.reading.layout.headings import Headings
from hiprec._files.reading.layout.joining import unwrapped, with_one_header_row
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import is_value, is_word, labelled

# The grounds for a header, the weakest first.
_MISFIT, _SHAPE, _NAMES, _VALUES_ACROSS = range(4)
_SKIPPED: dict[str, Any] = {"cells": (), "aligned": "", "problem": "", "filler": Role.ASKED}
_GROUPED_DIGITS = re.compile(r"[.,][0-9]{5} [0-9]{5}\b|[.,][0-9]{3}(?: [0-9]{3}){2}\b")
_VALUE, _LABELLED, _OTHER = "value", "labelled", "other"


def _kind(cell: str) -> str:
    if is_value(cell):
        return _VALUE
    label = labelled(cell)
    return _LABELLED if label and is_value(label[1]) else _OTHER


def _tokens(row: Row) -> list[Token]:
    if not row.aligned:
        return placed(row.cells)
    if not _GROUPED_DIGITS.search(row.aligned):
        return word_tokens(row.aligned)
    wide = wide_tokens(row.aligned)
    return wide if len(wide) > 1 else word_tokens(row.aligned, digit_groups=True)


def _score(row: Row, cells: Sequence[str]) -> int:
    """How well a row was split: numbers count for it, and pieces of several against it."""
    score = 0
    for cell in filter(None, cells):
        if _kind(cell) != _OTHER:
            score += 1 if row.aligned or " " not in cell or "=" in cell else -1
        elif not is_word(cell) and any(map(str.isdigit, cell)):
            score -= 2
    return score


def _is_row(cells: Sequence[str] | None, shape: Sequence[str]) -> bool:
    """Whether cells could be a row of this shape, however damaged; a title starts with a word."""
    pairs = zip(cells, shape, strict=True) if cells else ()
    numeric = [(cell, kind) for cell, kind in pairs if cell and kind != _OTHER]
    if not numeric:
        return False
    first, kind = numeric[0]
    if kind == _LABELLED:
        return any(_kind(cell) == _LABELLED for cell, _ in numeric)
    if is_word(first) or labelled(first):
        # Only decimals in all the other places show that the word is a slip.
        return len(numeric) > 1 and all(is_value(c) and "." in c for c, _ in numeric[1:])
    return True


def _header_above(head: Sequence[Row], first: int, width: int) -> Header | None:
    """The nearest line of words that is as wide as the rows."""
    for row in reversed([row for row in head if row.line < first]):
        for columns in readings(row):
            names = [column.text for column in columns]
            is_named = any(map(is_word, names)) and not any(map(labelled, names[:1]))
            is_named = is_named and not (width == 2 and is_value(names[-1]))  # As is "Table 4".
            if len(names) == width and is_named and "=" not in names and not is_units(names):
                return Header(row.line, columns, row.line + 1)
    return None


def _from_labels(columns: Sequence[Token], rows: Sequence[Sequence[str]], first: int) -> Header:
    """Columns with no names but those of the labels that every row repeats: `x = 0.5`."""
    names, labels = [""] * len(columns), []
    for at, cells in enumerate(zip(*rows, strict=True)):
        own = {label[0] if (label := labelled(cell)) else "" for cell in cells}
        if len(own) == 1 and "" not in own:
            names[at] = own.pop()
        elif at and all(row[at - 1].endswith("=") for row in rows):
            where = at - 1 - (at > 1 and rows[0][at - 1] == "=")
            if len({row[where] for row in rows}) == 1:
                names[at] = rows[0][where].rstrip("= ")
                labels += [(each, rows[0][each]) for each in range(where, at)]
    named = [column._replace(text=name) for column, name in zip(columns, names, strict=True)]
    return Header(0, named, first, labels=labels)


def _unnamed_header(head: Sequence[Row], has_blanks: bool) -> Header | None:
    """The columns that most rows have (the widest, if it `has_blanks`), and their names."""
    split = [(row, _tokens(row)) for row in head if not row.filler and not row.problem]
    shapes = [(tuple(_kind(token.text) for token in tokens), tokens) for _, tokens in split]
    counts = Counter(shape for shape, _ in shapes if set(shape) - {_OTHER})
    if not counts:
        return None
    shape = max(counts, key=lambda s: (has_blanks * s.count(_VALUE), counts[s], s.count(_VALUE)))
    columns = next(tokens for each, tokens in shapes if each == shape)
    cells = [(row, fitted(row, columns)) for row, _ in split]
    rows = [(row, each) for row, each in cells if each and _is_row(each, shape)]
    full = [(row, each) for row, each in rows if len(trimmed(each)) > 1 or len(shape) == 1] or rows
    if not full:
        return None
    header = _header_above(head, full[0][0].line, len(columns))
    if header is None:
        # Lines of numbers above the first full row are not text: they may be damaged rows.
        numeric = (row for row, _ in split if row.filled and not any(map(is_word, row.filled)))
        first = min(rows[0][0].line, next(numeric, rows[0][0]).line)
        header = _from_labels(columns, [each for _, each in full], first)
    return header._replace(rank=(sum(_score(*each) for each in full),))


def _graded(header: Header, ground: int) -> Header:
    return header._replace(rank=(ground, *header.rank))


def _header(head: list[Row], options: ReadOptions, known: Known) -> Header | None:
    line = options.header_line
    two_way = across_header(head, known, line) if options.across else None
    named = named_header(head, known, line)
    # The values across may be words, and what looked like them only the first row.
    is_below = two_way and named and named.rank[0] and named.line < two_way.line
    if two_way and (two_way.rank[0] or line) and (two_way.rank[1] or not is_below):
        return _graded(two_way, _VALUES_ACROSS)
    if named and (all(named.rank[:3]) or line):
        return _graded(named, _NAMES)
    shaped = None if line else _unnamed_header(head, options.fill_down)
    if shaped and (shaped.rank[0] > 0 or not named):
        return _graded(shaped, _SHAPE)
    return named and _graded(named, _MISFIT)


def _with_header(cells: Cells, options: ReadOptions, known: Known) -> tuple[Cells, Header | None]:
    rows, headings = iter(cells.rows), Headings(options, known)
    if options.skip_lines and not cells.counts_no_lines:
        rows = (r._replace(**_SKIPPED) if options.skips(r.line) else r for r in rows)
    if (names := cells.header) is not None:
        if options.header_line or options.lines_per_row:
            unused = Caveat("its format names its columns, so no header or wrapping was looked for")
            cells = cells._replace(caveats=[*cells.caveats, unused])
        ground = _NAMES if any(map(known, names)) else _MISFIT
        return cells._replace(rows=rows), Header(0, placed(names), 1, (ground,))
    if options.lines_per_row:
        rows = unwrapped(rows, options.lines_per_row, headings.is_heading)
    first = list(islice(rows, HEAD_ROWS + (options.header_line or 0)))
    first = first if options.header_line else with_one_header_row(first, known)
    head = [r for r in first if r.line == options.header_line or not headings.is_heading(r)]
    every = chain(first, rows) if any(row.filled for row in first) else ()
    return cells._replace(rows=every), _header(head, options, known)


def chosen_tables(
    ways: Iterable[Cells], options: ReadOptions, known: Known
) -> tuple[list[tuple[Cells, Header]], list[str]]:
    """The best reading of a text, or the sheets that hold a table; and those that hold none.

    Without `--sheet`, that must be the only sheet with known names, or else with numbers.
    """
    every = [_with_header(cells, options, known) for cells in ways]
    found = [(cells, header) for cells, header in every if header]
    if not found:
        if not any(cells.rows for cells, _ in every):
            raise InputError("it is empty, with no rows")
        if options.header_line:
            raise InputError(f"there is no header on line {options.header_line}")
        raise InputError(
            f"no header with a known name, and no row of numbers, is in its first {HEAD_ROWS} "
            f"lines; see {'--heading, ' * bool(options.heading)}--header-line, --delimiter and "
            "--encoding"
        )
    best = max(found, key=lambda each: each[1].rank)
    if options.sheet is None:
        # Names that a format stores do not show that the user's column numbers are meant for them.
        is_numbered = best[0].header and any(theirs.isdigit() for theirs, _ in options.renamed)
        least = min(best[1].rank[0], _SHAPE if is_numbered else _NAMES)
        rivals = [quoted(cells.title) for cells, header in found if header.rank[0] >= least]
        if best[0].title and len(rivals) > 1:
            raise InputError(
                f"it holds several tables: {', '.join(rivals[:30])}; choose one with --sheet, or "
                "all with --sheet '*'"
            )
        found = [best]
    for cells, header in found:
        if not options.header_line and header.rank[0] == _VALUES_ACROSS:
            check_corner(header, cells.place, known)
    return found, [cells.title for cells, header in every if options.sheet and not header]
