"""A sheet's decimal mark."""

import re
from collections import Counter
from collections.abc import Sequence

from hiprec._files.reading.layout.sheet import Record, Sheet
from hiprec._files.reading.printed import Notation
from hiprec._numerics.errors import InputError, quoted

_THOUSANDS = re.compile(r"[^0-9.,]*[1-9][0-9]{0,2}[.,][0-9]{3}")
# The comma in Fortran's complex (1.5,2) marks no decimals.
_LAST_MARK = re.compile(r"(?!\(.*\)$)[^A-Za-z]*([.,])[0-9][^.,]*")


def detected_notation(sheet: Sheet, used: Sequence[int], suggested: str | None) -> Notation:
    """The mark that most cells of the columns `used` leave no doubt of."""
    if not any("," in row.cells[at] for row in sheet.records if not row.problem for at in used):
        return Notation()
    votes: Counter[str] = Counter()
    doubtful: dict[str, tuple[Record, str]] = {}
    for row in sheet.records:
        for cell in () if row.problem else (row.cells[at][:200] for at in used):
            match = _LAST_MARK.fullmatch(cell)
            if match and _THOUSANDS.fullmatch(cell):
                doubtful.setdefault(match[1], (row, cell))
            elif match and cell.count(match[1]) == 1:
                votes[match[1]] += 1
    if votes or "," not in doubtful:
        return Notation("," if votes[","] > votes["."] else ".")
    if suggested and "." not in doubtful:
        return Notation(suggested)
    row, cell = doubtful[","]
    raise InputError(
        f"{sheet.name}: {sheet.where(row)}: the comma in {quoted(cell)} may mark decimals or "
        "thousands; say which with --decimal comma or --decimal point"
    )
