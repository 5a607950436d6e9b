"""Heading lines, which set inputs for the block of rows below them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from hiprec._files.ledger import Doubt, Ledger, Role
from hiprec._files.reading.cells.rows import Row
from hiprec._files.reading.names import Known, key, unit_named, without_unit
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import is_value, is_word, labels_in, statements_in, with_unit

_SKIPPED = "_"


def _bare(name: str) -> str:
    return key(without_unit(name)[0])


def _carrying_unit(label: str, value: str) -> str:
    """The value of `f (kHz) = 38` with its unit."""
    return value if with_unit(value)[1] else value + unit_named(without_unit(label)[1])


class _Given(NamedTuple):
    """A value on a heading line, under its label if it has one."""

    label: str
    value: str


class Headings:
    """The declared kinds of heading, the outermost first, and their present values.

    A file keeps to one label for each name. A line with another is a rival: it is not taken,
    and the rows below it are in doubt.
    """

    def __init__(
        self, options: ReadOptions, known: Known, labels: Sequence[tuple[str, str]] = ()
    ) -> None:
        """The `labels` beside a table head all of it."""
        self._kinds, self._known = options.heading_names, known
        self.names = list({name: None for kind in self._kinds for name in kind if name != _SKIPPED})
        self._present = dict.fromkeys(self.names, _Given("", "")) | self._by_label(labels)
        self._waiting: list[tuple[int, list[_Given]]] = []
        self._passed_over: list[int] = []
        self._rival, self._under_rivals = "", defaultdict[str, list[int]](list)

    def _by_label(self, labels: Sequence[tuple[str, str]]) -> dict[str, _Given]:
        """The values that labels give to the headings, by their names or their symbols."""
        named = {_bare(n): _Given(_bare(n), _carrying_unit(n, value)) for n, value in labels}
        if len(named) < len(labels):  # As in the header of a two-way table.
            return {}
        own = {_bare(name) for name in self.names}
        meant = {self._known(n): named[_bare(n)] for n, _ in labels if _bare(n) not in own}
        found = {n: named.get(_bare(n)) or meant.get(self._known(n) or n) for n in self.names}
        return {name: given for name, given in found.items() if given}

    def _by_count(self, row: Row) -> list[_Given]:
        """The values on a line that holds as many as some heading does, and nothing else."""
        labels = labels_in(row.text)
        texts = [(_bare(name), _carrying_unit(name, value)) for name, value in labels]
        found = [
            _Given(label, value)
            for label, text in texts
            for value in ([text] if is_value(text) else text.split())
        ] or [_Given("", cell) for cell in row.filled]
        if row.filler or row.problem or all(len(kind) != len(found) for kind in self._kinds):
            return []
        if not labels:
            # A damaged heading must spoil its block, and not leave it the values of the last.
            has_digits = any(map(str.isdigit, row.text))
            return found if has_digits and not any(map(is_word, row.filled)) else []
        written = "".join(f"{name}={value}" for name, value in labels)
        is_all = key(written) == key(re.sub(r"\s", "", row.text))
        # A label of a known name is not that of another, though it may hold a number's two parts.
        is_free = len(found) > len(labels) or not all(self._known(name) for name, _ in labels)
        return found if is_all and is_free and len(dict(labels)) == len(labels) else []

    def _read(self, row: Row) -> dict[str, _Given] | list[_Given]:
        if not self._kinds or row.filler not in (None, Role.COMMENT):
            return []
        labelled, counted = self._by_label(statements_in(row.text)), self._by_count(row)
        holds_parts = len(counted) > len(labels_in(row.text)) > 0
        in_order = (dict(zip(kind, counted, strict=False)) for kind in self._kinds)
        # Beside a label that is known, one that is not may give the rest of a heading.
        completes = any(labelled.items() < values.items() for values in in_order)
        return counted if holds_parts or completes or not labelled else labelled

    def _takes(self, name: str, given: _Given) -> bool:
        """Whether a label is the name itself, or the one that the file has used for it."""
        used = self._present[name].label if name != _SKIPPED else ""
        return not used or given.label in ("", used, _bare(name))

    def _kinds_for(self, values: Sequence[_Given]) -> list[Sequence[str]]:
        as_long = (kind for kind in self._kinds if len(kind) == len(values))
        return [kind for kind in as_long if all(map(self._takes, kind, values))]

    def is_heading(self, row: Row) -> bool:
        return bool(self._read(row))

    def take(self, row: Row, line: int) -> bool:
        """Read the row, if it is a heading."""
        if not (found := self._read(row)):
            return False
        if isinstance(found, dict):
            taken = {name: given for name, given in found.items() if self._takes(name, given)}
            self._present |= taken
            is_taken, first = bool(taken), next(iter(found.values()))
        else:
            is_taken, first = bool(self._kinds_for(found)), found[0]
            self._waiting += [(line, found)] if is_taken else []
        self._rival = "" if is_taken else first.label
        return is_taken

    def cells_for(self, line: int) -> list[str]:
        """The values for a row. The last of several headings in a run is the innermost."""
        filled: list[Sequence[str]] = []
        while self._waiting:
            at, values = self._waiting.pop()
            kinds = self._kinds_for(values)
            if free := [kind for kind in kinds if kind not in filled]:
                filled.append(free[-1])
                self._present |= {
                    n: v for n, v in zip(free[-1], values, strict=True) if n != _SKIPPED
                }
            elif kinds:
                self._passed_over.append(at)
            else:
                self._rival = values[0].label
        if self._rival:
            self._under_rivals[self._rival].append(line)
        return [given.value for given in self._present.values()]

    def ask(self, ledger: Ledger) -> None:
        unused = [*self._passed_over, *(line for line, _ in self._waiting)]
        rule = "; a row of data must differ in length from every heading"
        ledger.ask_about(unused, "it was taken for a heading, but heads no rows", Doubt.WEAK, rule)
        for label, lines in self._under_rivals.items():
            reason = "since the others have another label"
            text = f"'{label} = ...' was not taken for a heading, {reason}"
            ledger.warn(text, Doubt.WEAK, lines=set(lines))
