"""The lines under a header: which are data, and their cells."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hiprec._files.reading.cells.aligned import Token, word_tokens
from hiprec._files.reading.cells.rows import HEAD_ROWS, Cells, Role, Row, check_width, trimmed
from hiprec._files.reading.layout.across import across_readings, across_values
from hiprec._files.reading.layout.header import Header, fitted, is_units, readings
from hiprec._files.reading.layout.headings import Headings
from hiprec._files.reading.layout.ledger import Ledger, Remark
from hiprec._files.reading.layout.sheet import FileColumn, Record
from hiprec._files.reading.names import Known, power_of_ten, unit_named
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import with_carets
from hiprec._files.reading.values import (
    Absent,
    Unread,
    is_value,
    is_word,
    labelled,
    labels_in,
    statements_in,
    times_ten_to,
)
from hiprec._numerics.errors import InputError

_WORD = re.compile(r"[^\W\d_]{2,}")
# Two numbers in one cell, as in a row that was typed with another delimiter.
_RUN_TOGETHER = re.compile(r"[0-9][\s,;|]+[-+]?[0-9]*[.,]?[0-9]")
# A rule that is broken between the columns shows their widths better than their names do.
_RULED_COLUMNS = re.compile(r"[-= ]+")
_STATED_FACTOR = re.compile(r"(?<![0-9.])(?<![0-9.] )(?:[×*]|\bx|units of|times|ed by) ?10 ?\^")
_COMMENTS = (Role.COMMENT, Role.MARKUP, Role.CODE)
_MOST_LABELS = 500


def _is_prose(text: str) -> bool:
    """Whether a line that is no row of the table is text, and not a damaged row."""
    numbers = re.findall(r"[0-9][0-9.,]*", text)
    if is_value(text.split()[0]) and (len(numbers) > 1 or "." in "".join(numbers)):
        return False
    words = len(_WORD.findall(text))
    return words > 1 and words > 2 * len(numbers) - 2


class _Makeup(NamedTuple):
    """How many numbers and words a line holds."""

    numbers: int
    words: int
    has_decimals: bool

    @classmethod
    def of(cls, row: Row, has_labels: bool) -> "_Makeup":
        cells = (label[1] if has_labels and (label := labelled(c)) else c for c in row.filled)
        numbers = list(filter(is_value, cells))
        words = sum(not is_value(c) and bool(re.search(r"[^\W\d_]{2}|[=:]", c)) for c in row.cells)
        return cls(len(numbers), words, any("." in each or "," in each for each in numbers))

    def fits(self, data: "_Makeup") -> bool:
        """Whether it could be a row like those of the `data`, even with one number spoiled."""
        return self.words <= data.words and self.numbers + self.has_decimals >= data.numbers


class RowReader:
    """Reads the rows under each header. A later header with other names adds to the `columns`."""

    def __init__(self, options: ReadOptions, known: Known, ledger: Ledger) -> None:
        self._options, self._known, self._ledger = options, known, ledger
        self._is_two_way, self._count = bool(options.across), 0
        self.columns = [FileColumn(name) for name in Headings(options, known).names]

    def _use(self, names: Sequence[Token]) -> None:
        """Take the rows from here on as standing under these names."""
        self._names, self._places, self._powers = names, list[int](), dict[int, str]()
        free = defaultdict(list)
        for at, column in enumerate(self.columns):
            free[column.header] += [at] * bool(column.number)
        for name in names:
            if not free[name.text]:
                free[name.text].append(len(self.columns))
                number = len(self.columns) - len(self._headings.names) + 1
                self.columns.append(FileColumn(name.text, number))
            self._places.append(free[name.text].pop(0))
        check_width(len(self.columns))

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

    def _is_text(self, row: Row, cells: list[str] | None) -> bool:
        if (
            not self._has_labels
            and labels_in(row.text)
            and is_word(row.filled[0].partition("=")[0])
        ):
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

    def _record(self, row: Row, cells: list[str] | None, line: int) -> Record:
        width, self._count = len(self._names), self._count + 1
        if cells and width > 1 and len(row.filled) == 1 and _RUN_TOGETHER.search(row.filled[0]):
            cells = cells if is_value(row.filled[0]) else None
        if cells and not self._first.line:
            cells = self._unlabelled(cells)
        elif not cells and self._is_two_way and row.aligned and 1 < len(row.cells) < width:
            cells = [*row.cells, *[""] * (width - len(row.cells))]
            self._left_filled.append(line)
        if cells:
            full = self._headings.cells
            full += [Absent()] * (len(self.columns) - len(full))
            reached = (
                len(trimmed(cells) if row.aligned else row.cells) if self._has_lines else width
            )
            for place, cell in zip(self._places[:reached], cells, strict=False):
                full[place] = (
                    times_ten_to(cell, self._powers[place]) if place in self._powers else cell
                )
            return Record(line, self._count, full)
        problem = row.problem or f"its cells do not line up with the {width} columns"
        if not row.aligned and len(trimmed(row.cells)) > width:
            problem = (
                f"it has {len(trimmed(row.cells))} cells under a header of {width}; if a number "
                "holds the delimiter, put it in quotes or use another --delimiter"
            )
        return Record(line, self._count, row.filled, problem)

    def _set_units(self, cells: Sequence[str], line: int) -> None:
        """A factor holds for the rows below it; anything else is part of the header."""
        for place, cell in zip(self._places, cells, strict=True):
            column, where = self.columns[place], self._ledger.where(line)
            if power := power_of_ten(cell):
                self._powers[place] = power
                self._ledger.warn(f"{column.label} was multiplied by 10^{power}, as {where} says")
            elif cell and cell != column.header:
                if column.unit not in ("", unit_named(cell) or cell):
                    raise InputError(f"{where} gives {column.label} another unit; split the file")
                self.columns[place] = column._replace(unit=unit_named(cell) or cell)

    def _follow_rule(self, row: Row) -> None:
        dashes = word_tokens(row.aligned) if _RULED_COLUMNS.fullmatch(row.aligned) else []
        if len(dashes) == len(self._names):
            self._names = [
                d._replace(text=n.text) for d, n in zip(dashes, self._names, strict=True)
            ]

    def _role(self, row: Row, cells: list[str] | None, line: int) -> Role:
        """What a row is; one that is no data is acted on."""
        is_below = row.line >= self._first.first
        if row.line == self._first.line and row.filler in (None, Role.COMMENT):
            return Role.HEADER
        if self._headings.take(row, line):
            return Role.HEADING
        if not row.filled:
            return row.filler or Role.BLANK
        if (
            is_below
            and row.filler in (None, Role.COMMENT)
            and (new := self._new_header(row, cells))
        ):
            self._use(new)
            self._is_at_top = True
            return Role.HEADER
        if row.filler:
            self._follow_rule(row) if is_below else None
            return row.filler
        if cells and ((self._is_at_top and is_units(cells)) or all(map(power_of_ten, row.filled))):
            self._set_units(cells, line)
            return Role.UNITS
        is_text = not is_below or (
            not isinstance(row.filled[0], Unread) and self._is_text(row, cells)
        )
        return Role.TEXT if is_text else Role.DATA

    def _account_for(
        self, skipped: Sequence[tuple[int, Role, Row]], data: Sequence[_Makeup]
    ) -> None:
        """Ask about each line that was not read as data, and could have been."""
        ledger, fitting = self._ledger, defaultdict(list)
        usual = (
            _Makeup(min(m.numbers for m in data), max(m.words for m in data), True)
            if data
            else None
        )
        for line, role, row in skipped:
            makeup = _Makeup.of(row, self._has_labels)
            is_names = role is Role.HEADER and (self._is_two_way or self._options.header_line)
            is_meant = row.line < (self._options.header_line or 0) or (
                role in _COMMENTS and self._options.skips_comments
            )
            if (
                role is not Role.HEADER
                and _STATED_FACTOR.search(with_carets(row.text))
                and not is_meant
            ):
                ledger.ask_about([line], "its factor was applied to no column")
                ledger.caveats[-1] = ledger.caveats[-1]._replace(
                    casts_doubt=True, can_be_borne_out=True
                )
            elif usual and makeup.numbers and makeup.fits(usual) and not (is_names or is_meant):
                if (
                    role is Role.TEXT
                    and row.line < self._first.line
                    and makeup.numbers >= usual.numbers > 1
                ):
                    raise InputError(
                        f"{ledger.where(line)} looks like data, but is above the header; move the "
                        f"header up, or skip what is above it with --header-line {self._first.line}"
                    )
                fitting[role].append(line)
        for role, lines in fitting.items():
            other_way = ", and if not, --no-comments" * (role is Role.COMMENT)
            ledger.ask_about(lines, f"it fits the columns, but was skipped as {role}", other_way)
        ledger.ask_about(self._headings.unused, "it was taken for a heading, but heads no rows")
        if self._left_filled:
            short = ledger.where(*self._left_filled)
            ledger.warn(f"short rows were taken to fill the columns from the left: {short}")

    def records(self, table: Cells, header: Header, offset: int) -> Iterator[Record]:
        """The rows of data; every row is entered in the ledger, after line `offset`."""
        ledger, skipped, data = self._ledger, [], list[_Makeup]()
        self._first, self._headings = header, Headings(self._options, self._known, table.labels)
        self._has_labels = table.header is None and not header.line and any(header.names)
        self._has_lines, self._is_at_top, self._last_role = table.place == "line", True, Role.BLANK
        self._left_filled: list[int] = []
        self._use(header.columns)
        for place in (self._places[at] for at, _ in header.labels):
            self.columns[place] = self.columns[place]._replace(holds="")
        ledger.labels += (Remark(0, *label) for label in table.labels)
        for row in table.rows:
            line = offset + row.line
            cells = (
                fitted(row, self._names) if row.line >= header.first and not row.filler else None
            )
            role = self._last_role = self._role(row, cells, line)
            ledger.enter(line, role, row.extra_lines)
            if role is Role.DATA and not row.filler:
                self._is_at_top, record = False, self._record(row, cells, line)
                if len(data) < HEAD_ROWS and not record.problem:
                    data += [m] if (m := _Makeup.of(row, self._has_labels)).numbers else []
                yield record
            elif row.filled and role is not Role.UNITS:
                skipped += [(line, role, row)] * (role is not Role.HEADING)
                if role is not Role.HEADER and len(ledger.labels) < _MOST_LABELS:
                    ledger.labels += (Remark(line, *label) for label in statements_in(row.text))
        self._account_for(skipped, data)
        ledger.caveats += table.caveats
