"""The part that every line of a file plays, and what was assumed in reading it."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from itertools import groupby
from operator import attrgetter
from typing import Any, NamedTuple

_MOST_RUNS_SHOWN = 8


class Role(StrEnum):
    """The part that a line plays. Those from `BLANK` on are reasons for skipping it."""

    DATA = "data"
    HEADER = "header"
    UNITS = "units"
    HEADING = "heading"
    BLANK = "blank"
    RULE = "a rule"
    COMMENT = "a comment"
    MARKUP = "markup"
    CODE = "program text"
    TEXT = "text"
    NOTE = "a title or note"
    ASKED = "by --skip-lines"
    LEFT_OUT = "by --where"


class Doubt(Enum):
    """Whether a number that disagrees with its reference is `undecided`, and not `wrong`."""

    NONE = "it is wrong"
    WEAK = "it is wrong if most of the numbers under the same doubt agree"
    FIRM = "it is undecided"
    ROUNDING = "it is undecided if the rounding of its inputs could explain it"


class Caveat(NamedTuple):
    """A warning about the reading of a file, and what follows from it.

    Attributes:
        is_question: part of the file is not understood, so a strict audit fails.
        lines, column: where the doubt falls; None is everywhere.
        rounded: the place of the input's column, under a doubt of `ROUNDING`.
    """

    text: str
    doubt: Doubt = Doubt.NONE
    is_question: bool = False
    lines: Collection[int] | None = None
    column: int | None = None
    rounded: int | None = None


class LineLabel(NamedTuple):
    """A `name = value` on a line that was not read as data; line 0 is beside the rows."""

    line: int
    name: str
    value: str


class Section(NamedTuple):
    """A sheet or array, whose own lines follow line `offset` of the ledger."""

    offset: int
    place: str
    title: str

    def text(self, lines: Iterable[int]) -> str:
        """Some of its lines, for a message.

        >>> Section(0, "line", "").text([1, 2, 3, 7])
        'lines 1 to 3, 7'
        """
        runs = runs_of(sorted(set(lines)))
        head, rest = runs[:_MOST_RUNS_SHOWN], runs[_MOST_RUNS_SHOWN:]
        shown = (
            str(a) if a == b else f"{a}, {b}" if b == a + 1 else f"{a} to {b}" for a, b in head
        )
        more = f" and {sum(b - a + 1 for a, b in rest)} more" * bool(rest)
        plural, title = "s" * (runs[0][0] != runs[-1][1]), f" of {self.title}" * bool(self.title)
        return f"{self.place}{plural} {', '.join(shown)}{more}{title}"


def runs_of(lines: Iterable[int]) -> list[tuple[int, int]]:
    """Rising numbers as runs, each with its first and its last."""
    runs = (list(run) for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]))
    return [(run[0][1], run[-1][1]) for run in runs]


@dataclass
class Ledger:
    """The role of each line, from the first, through all the sections that were read.

    `caveats` are assumptions that may surprise the user, and `notes` those that should not.
    `idle_options` are the caveats that say which options had no effect.
    """

    roles: list[Role] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    labels: list[LineLabel] = field(default_factory=list)
    caveats: list[Caveat] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    idle_options: list[str] = field(default_factory=list)

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(each.text for each in self.caveats))

    @property
    def questions(self) -> list[str]:
        return list(dict.fromkeys(each.text for each in self.caveats if each.is_question))

    def warn(self, text: str, doubt: Doubt = Doubt.NONE, **where: Any) -> None:
        self.caveats.append(Caveat(text, doubt, **where))

    def say_idle(self, text: str) -> None:
        self.warn(text)
        self.idle_options.append(text)

    def ask(self, text: str, doubt: Doubt = Doubt.NONE, **where: Any) -> None:
        self.warn(text, doubt, is_question=True, **where)

    def begin(self, place: str, title: str, background: Sequence[Role]) -> int:
        """Open a section, and give its offset. The arrays of one text share its lines."""
        if shared := [each for each in self.sections if each.place == place == "line"]:
            return shared[0].offset
        self.sections.append(Section(len(self.roles), place, "" if place == "line" else title))
        self.roles += background
        return self.sections[-1].offset

    def enter(self, line: int, role: Role, extra_lines: int = 0) -> None:
        """A line on which no row stands is blank, and one with data stays so."""
        self.roles += [Role.BLANK] * (line + extra_lines - len(self.roles))
        for at in range(line - 1, line + extra_lines):
            self.roles[at] = role if self.roles[at] is not Role.DATA else Role.DATA

    def lines(self, role: Role) -> list[int]:
        return [line for line, each in enumerate(self.roles, 1) if each is role]

    def section_of(self, line: int) -> Section:
        return self.sections[bisect_left(self.sections, line, key=attrgetter("offset")) - 1]

    def by_section(self, lines: Iterable[int]) -> dict[Section, list[int]]:
        """The lines as the file numbers them."""
        runs = groupby(sorted(lines), self.section_of)
        return {section: [line - section.offset for line in run] for section, run in runs}

    def where(self, *lines: int) -> str:
        return " and ".join(section.text(own) for section, own in self.by_section(lines).items())

    def ask_about(
        self, lines: list[int], trouble: str, doubt: Doubt = Doubt.NONE, other_way: str = ""
    ) -> None:
        """A question on some lines, which the user may answer by skipping them."""
        if not lines:
            return
        runs = runs_of(sorted({n for own in self.by_section(lines).values() for n in own}))
        listed = ",".join(str(a) if a == b else f"{a}..{b}" for a, b in runs[:100])
        text = f"{self.where(*lines)}: {trouble}; if that is meant, say --skip-lines {listed}"
        self.ask(text + other_way, doubt)
