"""The lines under a header: which are data, and their cells."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from hiprec._errors import InputError
from hiprec._files.ledger import Doubt, Ledger, LineLabel, Role
from hiprec._files.reading import values
from hiprec._files.reading.cells.aligned import Token, word_tokens
from hiprec._files.reading.cells.rows import Cells, Row, check_width, trimmed
from hiprec._files.reading.cells.workbook import WORKBOOK_PLACE
from hiprec._files.reading.layout.across import across_readings, across_values
from hiprec._files.reading.layout.header import Header, fitted, is_units, readings
from hiprec._files.reading.layout.headings import Headings
from hiprec._files.reading.layout.sheet import FileColumn, Record
from hiprec._files.reading.layout.skipped import SkippedLines
from hiprec._files.reading.likeness import is_prose
from hiprec._files.reading.names import Known, unit_named
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.powers_of_ten import lone_power
from hiprec._files.reading.values import Absent, Unread, is_value, is_word, times_ten_to

# Two numbers in one cell, as in a row that was typed with another delimiter.
_RUN_TOGETHER = re.compile(r"[0-9][\s,;|]+[-+]?[0-9]*[.,]?[0-9]")
# A rule that is broken between the columns shows their widths better than their names do.
_RULED_COLUMNS = re.compile(r"[-= ]+")
# Decimals in brackets, such as the ratios to the right values that a test program prints.
_ANNOTATIONS = re.compile(r"(?:\s*\(\s*[-+]?[0-9]*\.[0-9]+(?:[eEdD][-+]?[0-9]+)?\s*\))+\s*")
_MOST_LABELS = 500


class RowReader:
    """Reads the rows of one table, and enters each in the ledger.

    A header with new names adds to the `columns`, which several tables may share.
    """

    def __init__(
        self,
        table: Cells,
        header: Header,
        columns: list[FileColumn],
        options: ReadOptions,
        known: Known,
        ledger: Ledger,
    ) -> None:
        self._table, self._first, self._columns = table, header, columns
        self._options, self._known, self._ledger = options, known, ledger
        self._is_two_way = bool(options.across)
        self._has_labels = table.header is None and not header.line and any(header.names)
        self._headings = Headings(options, known, table.labels)
        self._is_at_top, self._last_role, self._left_filled = True, Role.BLANK, list[int]()
        self._longest_row, self._annotations = 0, list[int]()
        columns += () if columns else map(FileColumn, self._headings.names)
        self._use(header.columns)
        self._units_due = {place for place in self._places if columns[place].unit}
        for place in (self._places[at] for at, _ in header.labels):
            columns[place] = columns[place]._replace(holds="")

    def _use(self, names: Sequence[Token]) -> None:
        """Take the rows from here on as standing under these names."""
        self._names, self._places, self._powers = names, list[int](), dict[int, str]()
        free = defaultdict[str, list[int]](list)
        for at, column in enumerate(self._columns):
            free[column.header] += [at] * bool(column.number)
        for name in names:
            if not free[name.text]:
                free[name.text].append(len(self._columns))
                number = len(self._columns) - len(self._headings.names) + 1
                self._columns.append(FileColumn(name.text, number))
            self._places.append(free[name.text].pop(0))
        check_width(len(self._columns))

    def _new_header(self, row: Row, cells: list[str] | None) -> Sequence[Token] | None:
        """The names on a line that heads the rows below it afresh."""
        present = [name.text for name in self._names]
        follows_gap = self._last_role not in (Role.DATA, Role.HEADER, Role.UNITS, Role.RULE)
        if self._is_two_way and cells and not (present[0] or cells[0]) and follows_gap:
            return [name._replace(text=cell) for name, cell in zip(self._names, cells, strict=True)]
        if not any(map(is_word, row.filled[:1])) and list(row.cells) != present:
            return None
        for found in across_readings(row) if self._is_two_way else readings(row):
            names = [name.text for name in found]
            known = len([name for name in names if self._known(name)])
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

    def _is_text(self, row: Row, cells: list[str] | None) -> bool:
        if isinstance(row.filled[0], Unread):
            return False
        is_labelled = values.labels_in(row.text) and is_word(row.filled[0].partition("=")[0])
        if is_labelled and not self._has_labels:
            return not cells or not any(map(is_value, cells[1:])) or "=" in cells
        stated = (
            values.statements_in(row.text)
            if len(row.filled) <= 2 and is_word(row.filled[0])
            else []
        )
        if len(stated) == 1 and self._known(stated[0][0]) and is_value(stated[0][1]):
            return True
        is_lone = cells is None or (len(cells) > 1 and sum(map(bool, cells)) == 1)
        # A sentence may happen to have a word for each column.
        is_sentence = row.aligned and len(row.cells) > 2 and all(map(is_word, row.cells))
        return bool(is_lone or is_sentence) and is_prose(row.text)

    def _unlabelled(self, cells: list[str]) -> list[str] | None:
        if any(cells[at] != label for at, label in self._first.labels):
            return None
        pairs = zip(cells, map(values.labelled, cells), self._names, strict=True)
        return [label[1] if label and label[0] == name.text else c for c, label, name in pairs]

    def _record(self, row: Row, cells: list[str] | None, line: int, number: int) -> Record:
        width = len(self._names)
        if cells and width > 1 and len(row.filled) == 1 and _RUN_TOGETHER.search(row.filled[0]):
            cells = cells if is_value(row.filled[0]) else None
        if cells and not self._first.line:
            cells = self._unlabelled(cells)
        elif not cells and self._is_two_way and row.aligned and 1 < len(row.cells) < width:
            cells = [*row.cells, *[""] * (width - len(row.cells))]
            self._left_filled.append(line)
        if cells:
            full = self._headings.cells_for(line)
            full += [Absent()] * (len(self._columns) - len(full))
            if self._table.place != WORKBOOK_PLACE:  # That stores no last empty cells of a row.
                cells = cells[: len(trimmed(cells) if row.aligned else row.cells)]
            self._longest_row = max(self._longest_row, len(cells))
            for place, cell in zip(self._places, cells, strict=False):
                power = self._powers.get(place)
                full[place] = times_ten_to(cell, power) if power else cell
            return Record(line, number, full)
        problem = row.problem or f"its cells do not line up with the {width} columns"
        if not row.aligned and len(trimmed(row.cells)) > width:
            problem = (
                f"it has {len(trimmed(row.cells))} cells under a header of {width}; if a number "
                "holds the delimiter, put it in quotes or use another --delimiter"
            )
        return Record(line, number, row.filled, problem)

    def _set_units(self, cells: Sequence[str], line: int) -> None:
        """A factor holds for the rows below it; anything else is part of the header."""
        for place, cell in zip(self._places, cells, strict=True):
            column, where = self._columns[place], self._ledger.where(line)
            if power := lone_power(cell):
                self._powers[place] = power
                text = f"{column.label} was multiplied by 10^{power}, as {where} says"
                # ×10³ may also mean that small numbers have been multiplied by it already.
                self._ledger.warn(text, Doubt.NONE if power.startswith("-") else Doubt.WEAK)
            elif cell and cell != column.header:
                self._units_due.discard(place)
                if column.unit not in ("", unit_named(cell) or cell):
                    raise InputError(f"{where} gives {column.label} another unit; split the file")
                self._columns[place] = column._replace(unit=unit_named(cell) or cell)

    def _follow_rule(self, row: Row) -> None:
        dashes = word_tokens(row.aligned) if _RULED_COLUMNS.fullmatch(row.aligned) else []
        if len(dashes) == len(self._names):
            self._names = [
                d._replace(text=n.text) for d, n in zip(dashes, self._names, strict=True)
            ]

    def _annotates(self, row: Row) -> bool:
        """Whether a line under a row is all numbers in brackets, too few to be a row itself."""
        is_short = self._last_role is Role.DATA and row.aligned.count("(") < len(self._names)
        return is_short and bool(_ANNOTATIONS.fullmatch(row.aligned))

    def _role(self, row: Row, cells: list[str] | None, line: int) -> Role:
        """What a row is; one that is no data is acted on."""
        is_below = row.line >= self._first.first
        if row.line == self._first.line and row.filler in (None, Role.COMMENT):
            return Role.HEADER
        if self._headings.take(row, line):
            return Role.HEADING
        if not row.filled:
            return row.filler or Role.BLANK
        may_be_header = is_below and row.filler in (None, Role.COMMENT)
        if may_be_header and (new := self._new_header(row, cells)):
            self._use(new)
            self._is_at_top = True
            return Role.HEADER
        if row.filler:
            return row.filler
        if self._annotates(row):
            self._annotations.append(line)
            return Role.NOTE
        if cells and ((self._is_at_top and is_units(cells)) or all(map(lone_power, row.filled))):
            self._set_units(cells, line)
            return Role.UNITS
        return Role.DATA if is_below and not self._is_text(row, cells) else Role.TEXT

    def _doubt_wide_header(self) -> None:
        """If no row reaches the last name, an unknown one may be two halves that shift the rest."""
        names = trimmed([name.text for name in self._names])
        may_be_shifted = any(not self._known(a) and self._known(b) for a, b in pairwise(names))
        if 0 < self._longest_row < len(names) and may_be_shifted:
            text = "every row is shorter than the header; quote a name that holds the delimiter"
            self._ledger.warn(text, Doubt.WEAK)

    def records(self, offset: int, numbers: Iterator[int]) -> Iterator[Record]:
        """The rows of data, with these `numbers`. The table's lines follow line `offset`."""
        ledger, skipped = self._ledger, SkippedLines(self._first, self._has_labels, self._options)
        ledger.labels += (LineLabel(0, *label) for label in self._table.labels)
        for row in self._table.rows:
            line, is_below = offset + row.line, row.line >= self._first.first
            cells = fitted(row, self._names) if is_below and not row.filler else None
            role = self._last_role = self._role(row, cells, line)
            ledger.enter(line, role, row.extra_lines)
            if role is Role.DATA and not row.filler:
                self._is_at_top, record = False, self._record(row, cells, line, next(numbers))
                if record.problem:
                    skipped.add_damaged(row, line)
                else:
                    skipped.add_data(row)
                yield record
            elif role is Role.RULE and is_below:
                self._follow_rule(row)
            elif row.filled and role is not Role.UNITS and line not in self._annotations[-1:]:
                if role is not Role.HEADING:
                    skipped.add(row, line, role)
                if role is not Role.HEADER and len(ledger.labels) < _MOST_LABELS:
                    ledger.labels += (
                        LineLabel(line, *label) for label in values.statements_in(row.text)
                    )
        if self._units_due:
            raise InputError(f"{self._table.title} lacks the row of units that the others have")
        skipped.ask(ledger, offset, self._table.caption)
        self._headings.ask(ledger)
        self._doubt_wide_header()
        if self._annotations:
            where = ledger.where(*self._annotations)
            ledger.warn(f"numbers in brackets were skipped as notes on the row above: {where}")
        if self._left_filled:
            short = ledger.where(*self._left_filled)
            ledger.warn(f"short rows were taken to fill the columns from the left: {short}")
        ledger.caveats += self._table.caveats
