"""A sheet's decimal mark."""

import re
from collections import Counter
from collections.abc import Sequence

from hiprec._errors import InputError, quoted
from hiprec._files.reading.layout.sheet import Record, Sheet
from hiprec._files.reading.printed import Notation

_THOUSANDS = re.compile(r"[^0-9.,]*[1-9][0-9]{0,2}[.,][0-9]{3}")
# The comma in Fortran's complex (1.5,2) marks no decimals.
_LAST_MARK = re.compile(r"(?!\(.*\)$)[^A-Za-z]*([.,])[0-9][^.,]*")


def detected_notation(
    sheet: Sheet, used: Sequence[int], declared: str | None, suggested: str | None
) -> Notation:
    """The mark that was declared, or that most cells of the columns `used` leave no doubt of."""
    rows = (row for row in sheet.records if not row.problem)
    if declared or not any("," in row.cells[at] for row in rows for at in used):
        return Notation(declared or ".", bool(declared))
    votes: Counter[str] = Counter()
    doubtful: dict[str, tuple[Record, str]] = {}
    for row in sheet.records:
        for cell in () if row.problem else (row.cells[at][:200] for at in used):
            match = _LAST_MARK.fullmatch(cell)
            if match and _THOUSANDS.fullmatch(cell):
                doubtful.setdefault(match[1], (row, cell))
            elif match and cell.count(match[1]) == 1:
                votes[match[1]] += 1
    is_plain = votes or "," not in doubtful
    if not is_plain and (not suggested or "." in doubtful):
        row, cell = doubtful[","]
        raise InputError(
            f"{sheet.name}: {sheet.where(row)}: the comma in {quoted(cell)} may mark decimals or "
            "thousands; say which with --decimal comma or --decimal point"
        )
    if is_plain and votes[","] <= votes["."]:
        return Notation()
    sheet.ledger.notes.append("the comma was read as the decimal mark")
    return Notation(",")
