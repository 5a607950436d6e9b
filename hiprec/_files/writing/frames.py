"""A document as a pandas DataFrame."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

from hiprec._digits.binary64 import to_float
from hiprec._extras import require_extra
from hiprec._files.writing.document import Document, is_number


def _double(text: str) -> float:
    """The double nearest to a decimal or a fraction, rounded once; NaN for an empty cell."""
    top, slash, bottom = text.partition("/")
    return to_float(Fraction(top) / Fraction(bottom)) if slash else float(text or math.nan)


def _values(cells: Sequence[str], as_text: bool) -> list[Any]:
    filled = set(cells) - {""}
    if filled and not as_text:
        if all(cell.removeprefix("-").isdecimal() and len(cell) < 19 for cell in cells):
            return list(map(int, cells))
        if all(is_number(cell) and not cell.endswith(("deg", "rad")) for cell in filled):
            return list(map(_double, cells))
        if filled <= {"yes", "no"}:
            return [cell == "yes" if cell else None for cell in cells]
    return [cell or None for cell in cells]


def data_frame(document: Document, text: Collection[str] = ()) -> Any:
    """Columns of plain numbers become integers or doubles, but for those named in `text`."""
    require_extra("pandas", "a DataFrame")
    import pandas

    rows = list(document.rows)
    frame = pandas.DataFrame(
        {
            name: _values([row[k] for row in rows], name in text)
            for k, (name, _, _) in enumerate(document.columns)
        }
    )
    frame.attrs.update(title=document.title, **document.metadata)
    return frame
