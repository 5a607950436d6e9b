"""Heading lines, which set inputs for the block of rows below them."""

import re
from collections.abc import Sequence

from hiprec._files.reading.cells.rows import Role, Row
from hiprec._files.reading.names import Known, key, unit_named, without_unit
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import is_value, is_word, labels_in, statements_in, with_unit

_SKIPPED = "_"


def _bare(name: str) -> str:
    return key(without_unit(name)[0])


def _carrying_unit(label: str, value: str) -> str:
    """The value of `f (kHz) = 38` with its unit."""
    return value if with_unit(value)[1] else value + unit_named(without_unit(label)[1])


class Headings:
    """The declared kinds of heading, the outermost first, and their present values."""

    def __init__(
        self, options: ReadOptions, known: Known, labels: Sequence[tuple[str, str]] = ()
    ) -> None:
        """The `labels` beside a table head all of it."""
        self._kinds, self._known = options.heading_names, known
        self.names = list({name: None for kind in self._kinds for name in kind if name != _SKIPPED})
        self._values = dict.fromkeys(self.names, "") | self._by_label(labels)
        self._waiting: list[tuple[int, list[str]]] = []
        self._passed_over: list[int] = []
        # Once a heading has been found by its name, a line with another name is none.
        self._goes_by_label, self._labelled = False, set[int]()

    def _by_label(self, labels: Sequence[tuple[str, str]]) -> dict[str, str]:
        """The values that labels give to the headings, by their names or their symbols."""
        named = {_bare(label): _carrying_unit(label, value) for label, value in labels}
        if len(named) < len(labels):  # As in the header of a two-way table.
            return {}
        own = {_bare(name) for name in self.names}
        meant = {self._known(n): named[_bare(n)] for n, _ in labels if _bare(n) not in own}
        found = {n: named.get(_bare(n)) or meant.get(self._known(n) or n) for n in self.names}
        return {name: value for name, value in found.items() if value}

    def _by_count(self, row: Row) -> list[str]:
        """The values on a line that holds as many as some heading does, and nothing else."""
        labels = labels_in(row.text)
        texts = [_carrying_unit(*label) for label in labels]
        values = [
            v for text in texts for v in ([text] if is_value(text) else text.split())
        ] or row.filled
        if row.filler or row.problem or all(len(kind) != len(values) for kind in self._kinds):
            return []
        if not labels:
            # A damaged heading must spoil its block, and not leave it the values of the last.
            has_digits = any(map(str.isdigit, row.text))
            return values if has_digits and not any(map(is_word, values)) else []
        written = "".join(f"{name}={value}" for name, value in labels)
        is_all = key(written) == key(re.sub(r"\s", "", row.text))
        # A label of a known name is not that of another, though it may hold a number's two parts.
        is_free = len(values) > len(labels) or not all(self._known(name) for name, _ in labels)
        is_free &= not self._goes_by_label
        return values if is_all and is_free and len(dict(labels)) == len(labels) else []

    def _read(self, row: Row) -> dict[str, str] | list[str]:
        if not self._kinds or row.filler not in (None, Role.COMMENT):
            return []
        labelled, counted = self._by_label(statements_in(row.text)), self._by_count(row)
        holds_parts = len(counted) > len(labels_in(row.text)) > 0
        in_order = (dict(zip(kind, counted, strict=False)) for kind in self._kinds)
        # Beside a label that is known, one that is not may give the rest of a heading.
        completes = any(labelled.items() < values.items() for values in in_order)
        return counted if holds_parts or completes or not labelled else labelled

    def is_heading(self, row: Row) -> bool:
        return bool(self._read(row))

    def take(self, row: Row, line: int) -> bool:
        """Read the row, if it is a heading."""
        if isinstance(found := self._read(row), dict):
            self._values |= found
            self._waiting = [each for each in self._waiting if each[0] not in self._labelled]
            self._goes_by_label = True
        elif found:
            self._waiting.append((line, found))
            self._labelled |= {line} if labels_in(row.text) else set()
        return bool(found)

    @property
    def unused(self) -> list[int]:
        """The lines of numbers that set the inputs of no row."""
        return [*self._passed_over, *(line for line, _ in self._waiting)]

    @property
    def cells(self) -> list[str]:
        """The values for the next row. The last of several headings in a run is the innermost."""
        kinds = list(reversed(self._kinds))
        while self._waiting:
            line, values = self._waiting.pop()
            if kind := next((kind for kind in kinds if len(kind) == len(values)), None):
                kinds.remove(kind)
                self._values |= {n: v for n, v in zip(kind, values, strict=True) if n != _SKIPPED}
            else:
                self._passed_over.append(line)
        return list(self._values.values())
