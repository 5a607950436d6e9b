"""Heading lines, which set inputs for the block of rows below them."""

import re
from collections.abc import Sequence

from hiprec._files.reading.cells.rows import COMMENT, Row
from hiprec._files.reading.names import key, unit_named, without_unit
from hiprec._files.reading.values import is_word, labels_in, statements_in, with_unit

_SKIPPED = "_"


def _bare(name: str) -> str:
    return key(without_unit(name)[0])


def _carrying_unit(label: str, value: str) -> str:
    """The value of `f (kHz) = 38` with its unit."""
    return value if with_unit(value)[1] else value + unit_named(without_unit(label)[1])


class Headings:
    """The declared kinds of heading, the outermost first, and their present values."""

    def __init__(self, kinds: Sequence[Sequence[str]]) -> None:
        self._kinds = kinds
        self.names = list({name: None for kind in kinds for name in kind if name != _SKIPPED})
        self._values = dict.fromkeys(self.names, "")
        self._waiting: list[list[str]] = []

    def _by_label(self, row: Row) -> dict[str, str]:
        labels = statements_in(row.text)
        found = {_bare(label): _carrying_unit(label, value) for label, value in labels}
        if len(found) < len(labels):  # As in the header of a two-way table.
            return {}
        return {name: found[_bare(name)] for name in self.names if _bare(name) in found}

    def _by_count(self, row: Row) -> list[str]:
        """The values on a line that holds as many as some heading does, and nothing else."""
        labels = labels_in(row.text)
        values = [_carrying_unit(*label) for label in labels] or row.filled
        if row.filler or row.problem or all(len(kind) != len(values) for kind in self._kinds):
            return []
        if not labels:
            # A damaged heading must spoil its block, and not leave it the values of the last.
            has_digits = any(map(str.isdigit, row.text))
            return values if has_digits and not any(map(is_word, values)) else []
        written = "".join(f"{name}={value}" for name, value in labels)
        is_all = key(written) == key(re.sub(r"\s", "", row.text))
        return values if is_all and len({name for name, _ in labels}) == len(labels) else []

    def is_heading(self, row: Row) -> bool:
        if not self._kinds or row.filler not in ("", COMMENT):
            return False
        return bool(self._by_label(row) or self._by_count(row))

    def read(self, row: Row) -> None:
        if found := self._by_label(row):
            self._values |= found
        else:
            self._waiting.append(self._by_count(row))

    @property
    def cells(self) -> list[str]:
        """The values for the next row. The last of several headings in a run is the innermost."""
        kinds = list(reversed(self._kinds))
        while self._waiting:
            values = self._waiting.pop()
            if kind := next((kind for kind in kinds if len(kind) == len(values)), None):
                kinds.remove(kind)
                self._values |= {n: v for n, v in zip(kind, values, strict=True) if n != _SKIPPED}
        return list(self._values.values())
