"""The questions on lines that were skipped, and could have mattered."""

import re
from collections import defaultdict
from typing import NamedTuple

from hiprec._errors import InputError, quoted
from hiprec._files.ledger import Doubt, Ledger, Role
from hiprec._files.reading.cells.rows import HEAD_ROWS, Row
from hiprec._files.reading.layout.header import Header
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.powers_of_ten import states_factor
from hiprec._files.reading.values import is_value, labelled

_WORD_OR_LABEL = re.compile(r"[^\W\d_]{2}|[=:]")


class _Makeup(NamedTuple):
    """What a line is made of.

    Attributes:
        inner_words: the words after its first cell and before its last number.
        is_as_wide: it has a delimited cell for each column.
    """

    numbers: int
    has_decimals: bool
    words: int
    inner_words: int
    is_as_wide: bool

    def fits(self, numbers: int, words: int) -> bool:
        """Whether it could be a row of so many numbers and words, even with one number spoiled."""
        if self.numbers + self.has_decimals < numbers:
            return False
        if self.numbers > 1 or self.is_as_wide:  # It may begin with a label, and end with a note.
            return self.inner_words <= words
        # One number among words is a title, unless the rows are like that too.
        return self.words <= (words if numbers == 1 else 0)


class SkippedLines:
    """Compares each skipped line of a table with its first rows of data."""

    def __init__(self, header: Header, has_labels: bool, options: ReadOptions) -> None:
        self._header, self._has_labels, self._options = header, has_labels, options
        self._data: list[_Makeup] = []
        self._skipped: list[tuple[int, Role, _Makeup]] = []
        self._with_factors: list[int] = []

    def _makeup(self, row: Row) -> _Makeup:
        cells = [found[1] if self._has_labels and (found := labelled(c)) else c for c in row.filled]
        numbers = [at for at, cell in enumerate(cells) if is_value(cell.partition(" #")[0])]
        words = [
            at for at, c in enumerate(row.filled) if _WORD_OR_LABEL.search(c) and not is_value(c)
        ]
        inner = [at for at in words if 0 < at < max(numbers, default=0)]
        has_decimals = any("." in cells[at] or "," in cells[at] for at in numbers)
        return _Makeup(
            len(numbers),
            has_decimals,
            len(words),
            len(inner),
            not row.aligned and len(row.cells) == len(self._header.columns) > 1,
        )

    def add_data(self, row: Row) -> None:
        if len(self._data) < HEAD_ROWS and (makeup := self._makeup(row)).numbers:
            self._data.append(makeup)

    def add_damaged(self, row: Row, line: int) -> None:
        """A row that is unreadable may be a factor for the others."""
        if states_factor(row.text):
            self._with_factors.append(line)

    def add(self, row: Row, line: int, role: Role) -> None:
        options, is_comment = self._options, role in (Role.COMMENT, Role.MARKUP, Role.CODE)
        is_meant = row.line <= (options.header_line or 0) or (is_comment and options.skips_comments)
        if is_meant or (role is Role.HEADER and options.across):
            return
        if role is not Role.HEADER and states_factor(row.text):
            self._with_factors.append(line)
        elif (makeup := self._makeup(row)).numbers:
            self._skipped.append((line, role, makeup))

    def ask(self, ledger: Ledger, offset: int, caption: str) -> None:
        numbers = min((each.numbers for each in self._data), default=1)
        words, fitting = max((each.words for each in self._data), default=0), defaultdict(list)
        for line, role, makeup in self._skipped:
            if not makeup.fits(numbers, words):
                continue
            is_above = role is Role.TEXT and line < offset + self._header.line
            if is_above and makeup.words <= words and makeup.numbers >= max(numbers, 2):
                raise InputError(
                    f"{ledger.where(line)} looks like data, but is above the header; move the "
                    f"header up, or skip what is above it with --header-line {self._header.line}"
                )
            fitting[role].append(line)
        for role, lines in fitting.items():
            other_way = ", and if not, --no-comments" if role is Role.COMMENT else ""
            trouble = f"it fits the columns, but was skipped as {role}"
            ledger.ask_about(lines, trouble, other_way=other_way)
        ledger.ask_about(self._with_factors, "its factor was applied to no column", Doubt.WEAK)
        if states_factor(caption) and not self._options.skips_comments:
            text = f"the factor in the caption {quoted(caption)} was applied to no column"
            text += "; if that is meant, say --skip-lines comments"
            ledger.ask(text, Doubt.WEAK)
