"""The questions on lines that were skipped, and could have mattered."""

import re
from collections import defaultdict
from typing import NamedTuple

from hiprec._files.reading.cells.rows import HEAD_ROWS, Role, Row
from hiprec._files.reading.layout.header import Header
from hiprec._files.reading.layout.ledger import Ledger
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import with_carets
from hiprec._files.reading.values import is_value, labelled
from hiprec._numerics.errors import InputError

_STATED_FACTOR = re.compile(r"(?<![0-9.])(?<![0-9.] )(?:[×*]|\bx|units of|times|ed by) ?10 ?\^")
_WORD_OR_LABEL = re.compile(r"[^\W\d_]{2}|[=:]")


class _Makeup(NamedTuple):
    """How many numbers and words a line holds."""

    numbers: int
    words: int
    has_decimals: bool


class SkippedLines:
    """Compares each skipped line of a table with its first rows of data."""

    def __init__(self, header: Header, has_labels: bool, options: ReadOptions) -> None:
        self._header, self._has_labels, self._options = header, has_labels, options
        self._data: list[_Makeup] = []
        self._skipped: list[tuple[int, Role, _Makeup]] = []
        self._with_factors: list[int] = []

    def _makeup(self, row: Row) -> _Makeup:
        cells = (found[1] if self._has_labels and (found := labelled(c)) else c for c in row.filled)
        numbers = list(filter(is_value, cells))
        words = [cell for cell in row.filled if _WORD_OR_LABEL.search(cell) and not is_value(cell)]
        return _Makeup(len(numbers), len(words), any("." in n or "," in n for n in numbers))

    def add_data(self, row: Row) -> None:
        if len(self._data) < HEAD_ROWS and (makeup := self._makeup(row)).numbers:
            self._data.append(makeup)

    def add(self, row: Row, line: int, role: Role) -> None:
        options, is_comment = self._options, role in (Role.COMMENT, Role.MARKUP, Role.CODE)
        is_meant = row.line <= (options.header_line or 0) or (is_comment and options.skips_comments)
        if is_meant or (role is Role.HEADER and options.across):
            return
        if role is not Role.HEADER and _STATED_FACTOR.search(with_carets(row.text)):
            self._with_factors.append(line)
        elif (makeup := self._makeup(row)).numbers:
            self._skipped.append((line, role, makeup))

    def ask(self, ledger: Ledger, offset: int) -> None:
        """A line fits if it has a row's numbers, or all but one, and no more than its words."""
        numbers = min((each.numbers for each in self._data), default=1)
        words, fitting = max((each.words for each in self._data), default=0), defaultdict(list)
        for line, role, makeup in self._skipped:
            if makeup.words > words or makeup.numbers + makeup.has_decimals < numbers:
                continue
            is_above = role is Role.TEXT and line < offset + self._header.line
            if is_above and makeup.numbers >= numbers > 1:
                raise InputError(
                    f"{ledger.where(line)} looks like data, but is above the header; move the "
                    f"header up, or skip what is above it with --header-line {self._header.line}"
                )
            fitting[role].append(line)
        for role, lines in fitting.items():
            other_way = ", and if not, --no-comments" if role is Role.COMMENT else ""
            ledger.ask_about(lines, f"it fits the columns, but was skipped as {role}", other_way)
        ledger.ask_about(
            self._with_factors, "its factor was applied to no column", casts_doubt=True
        )
