"""The printed numbers of a subject."""

from collections.abc import Iterator
from dataclasses import dataclass

from hiprec._audit.model import Entry, Subject
from hiprec._audit.scope import Scope
from hiprec._files.reading.printed import Notation, Printed, complex_parts, read_printed
from hiprec._numerics.errors import InputError

MAX_NUMBERS = 250_000


@dataclass(frozen=True, eq=False, slots=True)
class Cell:
    """A printed number: its text, and its value or else why it has none."""

    entry: Entry
    scope: Scope
    row: int
    text: str
    raw: str = ""
    printed: Printed | None = None
    problem: str = ""

    @property
    def where(self) -> str:
        """Its place in the data file, if it is in one."""
        sheet, record = self.scope.subject.sheet, self.scope.record
        return sheet.where(record) if sheet and record else ""


def _read(entry: Entry, scope: Scope, row: int, text: str, raw: str, notation: Notation) -> Cell:
    try:
        return Cell(entry, scope, row, text, raw, read_printed(text, notation))
    except InputError as error:
        return Cell(entry, scope, row, text, raw, problem=str(error))


def _row_cells(scope: Scope, row: int, notation: Notation) -> Iterator[Cell]:
    assert scope.record
    for entry in (entry for entry in scope.subject.entries if entry.column):
        if scope.record.problem:
            text = " ".join(scope.record.cells)[:200]
            yield Cell(entry, scope, row, text, problem=scope.record.problem)
        elif text := scope.cell(entry.column):
            if entry.part is not None:
                parts = complex_parts(text)
                if not parts and entry.part:
                    continue
                text = parts[entry.part] if parts else text
            yield _read(entry, scope, row, text, entry.raw and scope.cell(entry.raw), notation)


def printed_cells(subject: Subject) -> list[Cell]:
    """Every printed number, row by row, and then the single numbers."""
    cells: list[Cell] = []
    if sheet := subject.sheet:
        for row, record in enumerate(sheet.records, 1):
            cells += _row_cells(Scope(subject, record), row, sheet.notation)
            if len(cells) > MAX_NUMBERS:
                raise InputError(
                    f"{sheet.name} is past the limit of {MAX_NUMBERS} numbers an audit"
                )
    singles = (entry for entry in subject.entries if not entry.column)
    for row, entry in enumerate(singles, 1):
        cells.append(_read(entry, Scope(subject), row, entry.printed or "", entry.raw, Notation()))
    if not cells:
        raise InputError("the columns to be audited are empty")
    return cells
