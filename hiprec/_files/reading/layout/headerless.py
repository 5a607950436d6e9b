"""A table with no known name above it, found by the shape of its rows."""

import re
from collections import Counter
from collections.abc import Sequence

from hiprec._files.reading.cells.aligned import Token, wide_tokens, word_tokens
from hiprec._files.reading.cells.rows import Row, trimmed
from hiprec._files.reading.layout.header import Header, fitted, is_units, placed, readings
from hiprec._files.reading.values import is_value, is_word, labelled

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


def unnamed_header(head: Sequence[Row], has_blanks: bool) -> Header | None:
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
