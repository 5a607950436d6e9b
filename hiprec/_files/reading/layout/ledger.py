"""The part that every line of a file plays, and what was assumed in reading it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from hiprec._files.reading.cells.rows import BLANK, Row
from hiprec._files.reading.values import statements_in

_MOST_LABELS = 500
_MOST_RUNS_SHOWN = 8


class Remark(NamedTuple):
    """A `name = value` on a line that was not read as data."""

    line: int
    name: str
    value: str


def runs_of(lines: Iterable[int]) -> list[tuple[int, int]]:
    """Rising numbers as runs, each with its first and its last."""
    runs = (list(run) for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]))
    return [(run[0][1], run[-1][1]) for run in runs]


def lines_text(place: str, lines: Iterable[int]) -> str:
    """Some lines, for a message.

    >>> lines_text("line", [1, 2, 3, 7])
    'lines 1 to 3, 7'
    """
    runs = runs_of(sorted(set(lines)))
    first = runs[:_MOST_RUNS_SHOWN]
    shown = (str(a) if a == b else f"{a}, {b}" if b == a + 1 else f"{a} to {b}" for a, b in first)
    more = sum(last - first + 1 for first, last in runs[_MOST_RUNS_SHOWN:])
    plural = "s" * (runs[0][0] != runs[-1][1])
    return f"{place}{plural} {', '.join(shown)}" + f" and {more} more" * bool(more)


@dataclass
class Ledger:
    """The role of each line, from the first.

    `warnings` are assumptions that may surprise the user, and `notes` those that should not.
    """

    roles: list[str] = field(default_factory=list)
    labels: list[Remark] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def enter(self, row: Row, role: str) -> None:
        """Give a row's lines their role; a line that no row has stood for is blank."""
        self.roles += [BLANK] * (row.line - 1 - len(self.roles))
        self.roles += [role] * (row.line + row.extra_lines - len(self.roles))

    def skip(self, row: Row, why: str) -> None:
        self.enter(row, why)
        if len(self.labels) < _MOST_LABELS:
            self.labels += (Remark(row.line, *label) for label in statements_in(row.text))

    def lines(self, role: str) -> list[int]:
        return [line for line, each in enumerate(self.roles, 1) if each == role]
