"""The printed numbers of a subject."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from hiprec._audit.subject.model import Entry, Subject
from hiprec._files.reading.binary_formats import BINARY_FORMATS, Binary
from hiprec._files.reading.columns.row_inputs import RowInputs
from hiprec._files.reading.printed import (
    Notation,
    Printed,
    complex_parts,
    is_number,
    read_printed,
)
from hiprec._files.reading.values import Stored, is_missing
from hiprec._numerics.errors import InputError
from hiprec._numerics.intervals import place_of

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
    return "", other._replace(value=Decimal(f"0e{place_of(other.value)}")), ""


def _to_its_last_bit(shortest: Printed, binary: Binary) -> Printed:
    """A float whose shortest decimal is about as fine as its last bit claims only that bit."""
    if not shortest.value or not shortest.value.is_finite():
        return shortest
    exact = float(binary.rounded(Fraction(shortest.value)))
    place = max(math.frexp(exact)[1] - binary.bits, binary.smallest_place)
    is_finer = Fraction(10) ** place_of(shortest.value) < Fraction(2) ** (place + 1)
    return Printed(Decimal(exact), place) if is_finer else shortest


def _row_cells(subject: Subject, inputs: RowInputs, notation: Notation) -> Iterator[PrintedCell]:
    record = inputs.record
    assert record
    for entry in (entry for entry in subject.entries if entry.column):
        if record.problem:
            text = " ".join(record.cells)[:200]
            yield PrintedCell(entry, inputs, record.row, text, problem=record.problem)
        elif text := inputs.cell(entry.column):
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
            if len(cells) > MAX_NUMBERS:
                raise InputError(
                    f"{sheet.name} is past the limit of {MAX_NUMBERS} numbers an audit"
                )
    singles = (entry for entry in subject.entries if not entry.column)
    for row, entry in enumerate(singles, 1):
        text, inputs = entry.printed or "", RowInputs(subject.binding)
        cells.append(PrintedCell(entry, inputs, row, text, entry.raw, *_read(text, Notation())))
    if not cells:
        raise InputError("the columns to be audited are empty")
    return cells
