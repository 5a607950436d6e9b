"""The golden points of a quantity, which are listed in its subject's `points/NAME.txt`.

A line is a tag, which says why its points are there, and inputs as on the command line. Values
parted by commas give every combination. A # starts a comment.
"""

import itertools
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple


class Case(NamedTuple):
    """A point of the golden set: why it is there, and its inputs as on the command line."""

    tag: str
    inputs: str


class ListedCases(Sequence[Case]):
    """The cases in a quantity's file, read when they are first needed."""

    def __init__(self, path: Path) -> None:
        self._path = path

    @cached_property
    def _cases(self) -> list[Case]:
        cases = []
        for line in self._path.read_text(encoding="utf-8").splitlines():
            if words := line.partition("#")[0].split():
                pairs = (word.split("=") for word in words[1:])
                axes = [[f"{name}={each}" for each in text.split(",")] for name, text in pairs]
                cases += [Case(words[0], " ".join(point)) for point in itertools.product(*axes)]
        return cases

    def __getitem__(self, index: Any) -> Any:
        return self._cases[index]

    def __len__(self) -> int:
        return len(self._cases)
