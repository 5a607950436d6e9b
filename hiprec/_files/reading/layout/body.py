"""The lines under a header: which are data, and their cells."""

import re
from collections.abc import Iterable, Iterator, Sequence

from hiprec._files.reading.cells.aligned import Token, word_tokens
from hiprec._files.reading.cells.rows import (
    BLANK,
    COMMENT,
    DATA,
    HEADER,
    HEADING,
    RULE,
    TEXT,
    UNITS,
    Row,
    check_width,
    trimmed,
)
from hiprec._files.reading.layout.across import across_readings, across_values
from hiprec._files.reading.layout.header import Header, Known, fitted, is_units, readings
from hiprec._files.reading.layout.headings import Headings
from hiprec._files.reading.layout.ledger import Ledger
from hiprec._files.reading.layout.sheet import FileColumn, Record
from hiprec._files.reading.names import unit_named
from hiprec._files.reading.values import is_value, is_word, labelled, labels_in, statements_in
from hiprec._numerics.errors import InputError

_WORD = re.compile(r"[^\W\d_]{2,}")
# Two numbers in one cell, as in a row that was typed with another delimiter.
_RUN_TOGETHER = re.compile(r"[0-9][\s,;|]+[-+]?[0-9]*[.,]?[0-9]")
# A rule that is broken between the columns shows their widths better than their names do.
_RULED_COLUMNS = re.compile(r"[-= ]+")


def _is_prose(text: str) -> bool:
    """Whether a line that is no row of the table is text, and not a damaged row."""
    numbers = re.findall(r"[0-9][0-9.,]*", text)
    if is_value(text.split()[0]) and (len(numbers) > 1 or "." in "".join(numbers)):
        return False
    words = len(_WORD.findall(text))
    return words > 1 and words > 2 * len(numbers) - 2


class RowReader:
    """Reads the rows under a header. A later header with other names adds to the `columns`."""

    def __init__(
        self, header: Header, headings: Headings, known: Known, ledger: Ledger, is_two_way: bool
    ) -> None:
        self._first, self._headings, self._known = header, headings, known
        self._ledger, self._is_two_way = ledger, is_two_way
        self.columns = [FileColumn(name) for name in headings.names]
        self.left_filled: list[int] = []
        self._use(header.columns)
        for place in (self._places[at] for at, _ in header.labels):
            self.columns[place] = self.columns[place]._replace(holds="")

    def _use(self, names: Sequence[Token]) -> None:
        """Take the rows from here on as standing under these names."""
        self._names, self._places = names, []
        free: dict[str, list[int]] = {}
        for at, column in enumerate(self.columns):
            free.setdefault(column.header, []).extend([at] * bool(column.number))
        for name in names:
            if not free.get(name.text):
                free[name.text] = [len(self.columns)]
                number = len(self.columns) - len(self._headings.names) + 1
                self.columns.append(FileColumn(name.text, number))
            self._places.append(free[name.text].pop(0))
        check_width(len(self.columns))

    def _new_header(self, row: Row, cells: list[str] | None) -> Sequence[Token] | None:
        """The names on a line that heads the rows below it afresh."""
        present = [name.text for name in self._names]
        if self._is_two_way and cells and not (present[0] or cells[0]) and self._follows_gap:
            return [name._replace(text=cell) for name, cell in zip(self._names, cells, strict=True)]
        if not any(map(is_word, row.filled[:1])) and list(row.cells) != present:
            return None
        for found in across_readings(row) if self._is_two_way else readings(row):
            names = [name.text for name in found]
            known = sum(map(self._known, names))
            if trimmed(names) == trimmed(present) and not self._first.labels:
                return found
            if trimmed(["", *names]) == trimmed(present):
                return self._names
            if self._is_two_way and names[0] == present[0] and across_values(names, self._known)[1]:
                return found
            if 1 < known > len(row.filled) / 2 and all(map(is_word, filter(None, names))):
                # Columns that were named by number stay as they are.
                return self._names if not any(present) and len(names) == len(present) else found
        return None

    @property
    def _follows_gap(self) -> bool:
        return self._ledger.roles[-1:] not in ([DATA], [HEADER], [UNITS], [RULE])

    def _is_text(self, row: Row, cells: list[str] | None) -> bool:
        has_labels = not self._first.line and any(self._first.names)
        if not has_labels and labels_in(row.text) and is_word(row.filled[0].partition("=")[0]):
            return not cells or not any(map(is_value, cells[1:])) or "=" in cells
        stated = statements_in(row.text) if len(row.filled) <= 2 and is_word(row.filled[0]) else []
        if len(stated) == 1 and self._known(stated[0][0]) and is_value(stated[0][1]):
            return True
        is_lone = cells is None or (len(cells) > 1 and sum(map(bool, cells)) == 1)
        # A sentence may happen to have a word for each column.
        is_sentence = row.aligned and len(row.cells) > 2 and all(map(is_word, row.cells))
        return bool(is_lone or is_sentence) and _is_prose(row.text)

    def _unlabelled(self, cells: list[str]) -> list[str] | None:
        if any(cells[at] != label for at, label in self._first.labels):
            return None
        pairs = zip(cells, map(labelled, cells), self._names, strict=True)
        return [label[1] if label and label[0] == name.text else c for c, label, name in pairs]

    def _record(self, row: Row, cells: list[str] | None, number: int) -> Record:
        width = len(self._names)
        if cells and width > 1 and len(row.filled) == 1 and _RUN_TOGETHER.search(row.filled[0]):
            cells = cells if is_value(row.filled[0]) else None
        if cells and not self._first.line:
            cells = self._unlabelled(cells)
        elif not cells and self._is_two_way and row.aligned and 1 < len(row.cells) < width:
            cells = [*row.cells, *[""] * (width - len(row.cells))]
            self.left_filled.append(row.line)
        if cells:
            full = self._headings.cells
            full += [""] * (len(self.columns) - len(full))
            for place, cell in zip(self._places, cells, strict=True):
                full[place] = cell
            return Record(row.line, number, full)
        problem = row.problem or f"its cells do not line up with the {width} columns"
        if not row.aligned and len(trimmed(row.cells)) > width:
            check_width(len(row.cells))
            problem = (
                f"it has {len(trimmed(row.cells))} cells under a header of {width}; if a number "
                "holds the delimiter, put it in quotes or use another --delimiter"
            )
        return Record(row.line, number, row.filled, problem)

    def _set_units(self, row: Row, cells: Sequence[str]) -> None:
        for place, cell in zip(self._places, cells, strict=True):
            column = self.columns[place]
            if column.unit not in ("", unit_named(cell)):
                raise InputError(
                    f"line {row.line} gives {column.label} another unit; split the file"
                )
            self.columns[place] = column._replace(unit=unit_named(cell))

    def _follow_rule(self, row: Row) -> None:
        dashes = word_tokens(row.aligned) if _RULED_COLUMNS.fullmatch(row.aligned) else []
        if len(dashes) == len(self._names):
            self._names = [
                d._replace(text=n.text) for d, n in zip(dashes, self._names, strict=True)
            ]

    def records(self, rows: Iterable[Row]) -> Iterator[Record]:
        """The rows of data; every row is entered in the ledger."""
        ledger, count, is_first = self._ledger, 0, True
        for row in rows:
            is_below = row.line >= self._first.first
            cells = fitted(row, self._names) if is_below and not row.filler else None
            if row.line == self._first.line:
                ledger.enter(row, HEADER)
            elif self._headings.is_heading(row):
                self._headings.read(row)
                ledger.enter(row, HEADING)
            elif not row.filled:
                ledger.enter(row, row.filler or BLANK)
            elif is_below and row.filler in ("", COMMENT) and (new := self._new_header(row, cells)):
                self._use(new)
                ledger.enter(row, HEADER)
                is_first = True
            elif row.filler:
                ledger.skip(row, row.filler)
                if is_below:
                    self._follow_rule(row)
            elif is_first and cells and is_units(cells):
                self._set_units(row, cells)
                ledger.enter(row, UNITS)
            elif not is_below or self._is_text(row, cells):
                ledger.skip(row, TEXT)
            else:
                count, is_first = count + 1, False
                ledger.enter(row, DATA)
                yield self._record(row, cells, count)
