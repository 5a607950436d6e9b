"""The printed numbers of a subject."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from hiprec._audit.subject.model import Call, Entry, Reference, Subject
from hiprec._digits.binary_formats import BINARY_FORMATS, Binary
from hiprec._errors import InputError
from hiprec._exact.formula import Formula, Name, Operation
from hiprec._exact.intervals import place_of
from hiprec._files.reading.columns.row_inputs import RowInputs
from hiprec._files.reading.layout.sheet import Sheet
from hiprec._files.reading.printed import (
    Notation,
    Printed,
    complex_parts,
    is_number,
    read_printed,
)
from hiprec._files.reading.values import Absent, Stored, Unread, is_missing, is_value

MAX_NUMBERS = 250_000


@dataclass(frozen=True, eq=False, slots=True)
class PrintedCell:
    """A printed number: its text, and its value or else the `problem` why it has none.

    With neither, the cell says that the number is missing. With a value and no text, it is the
    zero that a real number implies for its imaginary part, or the reverse.
    """

    entry: Entry
    inputs: RowInputs
    row: int
    text: str
    raw: str = ""
    printed: Printed | None = None
    problem: str = ""

    @property
    def is_missing(self) -> bool:
        return self.printed is None and not self.problem

    @property
    def series(self) -> int:
        """Which column of a two-way table it stood in."""
        return self.inputs.record.series if self.inputs.record else 0

    @property
    def where(self) -> str:
        """Its place in the data file, if it is in one."""
        sheet, record = self.inputs.binding.sheet, self.inputs.record
        return sheet.where(record) if sheet and record else ""


def check_count(numbers: int) -> None:
    if numbers > MAX_NUMBERS:
        raise InputError(f"it is past the limit of {MAX_NUMBERS} numbers an audit")


def check_real(value: Formula, calls: Mapping[str, Call]) -> None:
    root = value.root
    if (
        isinstance(root, Name)
        and root.kind == "output"
        and calls[root.call].outputs[root.name].is_complex
    ):
        raise InputError(f"{root.name} is complex; take its re, im, abs or arg")


def _part_of(reference: Reference, word: str) -> Reference:
    text, root = reference.value.text, reference.value.root
    value, scale = (Formula(f"{f}({text})", Operation(f, (root,))) for f in (word, "abs"))
    return replace(reference, value=value, scale=scale)


def as_printed(entry: Entry, sheet: Sheet, position: int) -> list[Entry]:
    """An entry; or if its column holds complex numbers, one for each of their parts."""
    if not any(complex_parts(cell) and is_value(cell) for cell in sheet.cells(position)):
        for reference in entry.references:
            check_real(reference.value, reference.calls)
        return [entry]
    return [
        replace(
            entry,
            name=f"{entry.name}_{word}",
            references=tuple(_part_of(each, word) for each in entry.references),
            causes=tuple(c._replace(reference=_part_of(c.reference, word)) for c in entry.causes),
            meaning=f"{word}({entry.references[0].value.text})",
            part=part,
        )
        for part, word in enumerate(("re", "im"))
    ]


def _may_hold_data(cell: str) -> bool:
    """False for the text of a footer, such as `END` or `Page 1 of 2`."""
    return is_value(cell) or isinstance(cell, Unread) or bool(re.search(r"\d[.,]\d", cell))


def state_unjudged_rows(sheet: Sheet, positions: Sequence[int]) -> None:
    """A row that ends before any judged column may have lost a cell, or stand under other names."""
    empty, short = list[int](), list[int]()
    for record in sheet.records:
        if not record.problem and not any(cells := [record.cells[at] for at in positions]):
            is_short = all(isinstance(cell, Absent) for cell in cells)
            if is_short and any(map(_may_hold_data, record.cells)):
                short.append(record.line)
            else:
                empty.append(record.line)
    if empty:
        sheet.ledger.warn(f"no number to judge on {sheet.ledger.where(*empty)}")
    sheet.ledger.ask_about(short, "it reaches no column that is judged")


def _read(text: str, notation: Notation) -> tuple[Printed | None, str]:
    try:
        return None if is_missing(text) else read_printed(text, notation), ""
    except InputError as error:
        return None, str(error)


def _part(text: str, part: int, notation: Notation) -> tuple[str, Printed | None, str] | None:
    """One part of a cell in a column of complex numbers; text that is none counts only once."""
    is_imaginary = text.endswith(("i", "j")) and is_number(text[:-1])
    parts = complex_parts(text) or (("", text[:-1]) if is_imaginary else (text, ""))
    if parts[part]:
        return parts[part], *_read(parts[part], notation)
    other = _read(parts[1 - part], notation)[0]
    if other is None or not other.value.is_finite():
        return None
    return "", other._replace(value=Decimal(f"0e{place_of(other.value)}"), has_exponent=False), ""


def _to_its_last_bit(shortest: Printed, binary: Binary) -> Printed:
    """A float whose shortest decimal is about as fine as its last bit claims only that bit."""
    if not shortest.value or not shortest.value.is_finite():
        return shortest
    exact = float(binary.rounded(Fraction(shortest.value)))
    place = max(math.frexp(exact)[1] - binary.bits, binary.smallest_place)
    is_finer = Fraction(10) ** place_of(shortest.value) < Fraction(2) ** (place + 1)
    return shortest._replace(value=Decimal(exact), binary_place=place) if is_finer else shortest


def _row_cells(subject: Subject, inputs: RowInputs, notation: Notation) -> Iterator[PrintedCell]:
    record = inputs.record
    assert record
    for entry in (entry for entry in subject.entries if entry.column):
        if record.problem:
            text = " ".join(record.cells)[:200]
            yield PrintedCell(entry, inputs, record.row, text, problem=record.problem)
        elif text := inputs.cell(entry.column):
            used = (
                inputs.cell(name) for name in entry.references[0].columns if name not in entry.sweep
            )
            if unread := next((c for c in (text, *used) if isinstance(c, Unread)), None):
                if not entry.part:
                    yield PrintedCell(entry, inputs, record.row, str(text), problem=unread.why)
                continue
            text = text.removesuffix("%") if entry.is_percent and text.endswith("%") else text
            own = Notation() if isinstance(text, Stored) else notation
            found = (
                (text, *_read(text, own)) if entry.part is None else _part(text, entry.part, own)
            )
            if found:
                shown, printed, problem = found
                if printed and shown and isinstance(text, Stored) and text.binary:
                    printed = _to_its_last_bit(printed, BINARY_FORMATS[text.binary])
                raw = entry.raw and inputs.cell(entry.raw)
                yield PrintedCell(entry, inputs, record.row, str(shown), raw, printed, problem)


def printed_cells(subject: Subject) -> list[PrintedCell]:
    """Every printed number, row by row, and then the single numbers."""
    cells: list[PrintedCell] = []
    if sheet := subject.binding.sheet:
        for record in sheet.records:
            cells += _row_cells(subject, RowInputs(subject.binding, record), sheet.notation)
            check_count(len(cells))
    singles = (entry for entry in subject.entries if not entry.column)
    for row, entry in enumerate(singles, 1):
        text, inputs = entry.printed or "", RowInputs(subject.binding)
        cells.append(PrintedCell(entry, inputs, row, text, entry.raw, *_read(text, Notation())))
    if not cells:
        raise InputError("the columns to be audited are empty")
    return cells
