"""Tables in xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from hiprec._files.reading.cells.rows import (
    COMMENT,
    Cells,
    Row,
    check_width,
    chosen_titles,
    is_comment,
    uncommented,
    with_head,
)
from hiprec._files.reading.options import MAX_BYTES, ReadOptions
from hiprec._files.reading.source import too_large
from hiprec._numerics.errors import InputError, quoted

WORKBOOK_PLACE = "sheet row"
_FIXED_PLACES = re.compile(r"[#,0]*\.(0+)#*([eE][+-]0+)?(?:[;_].*)?")
_DOUBLE_DIGITS = 17


def stored_number(stored: str, number_format: str) -> str:
    """A numeric cell as it was typed, with the trailing zeros that its format shows.

    >>> stored_number("1.3100000000000001", "0.000"), stored_number("9.300000000000001", "General")
    ('1.310', '9.3')
    """
    value = Decimal(stored)
    # Writers store 16 or 17 digits of a double, whose shortest text is what was typed.
    count = len(value.as_tuple().digits)
    if count in (16, _DOUBLE_DIGITS) and value == Decimal(f"{float(stored):.{count - 1}e}"):
        value = Decimal(repr(float(stored)))
    sign, digits, place = value.as_tuple()
    match = _FIXED_PLACES.fullmatch(number_format)
    if match and isinstance(place, int):
        shown = (value.adjusted() if match[2] else 0) - len(match[1])
        if 0 < place - shown <= 2 * _DOUBLE_DIGITS:
            value = Decimal((sign, digits + (0,) * (place - shown), shown))
    return str(value)


def _stored_rows(book: Any, sheet: Any) -> Iterator[Row]:
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.styles.numbers import is_date_format
    from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

    class TextParser(WorkSheetParser):
        """Keeps the stored text of a number, which openpyxl's own rows turn into a float."""

        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            if cell["data_type"] == "n" and cell["value"] is not None:
                shown = ReadOnlyCell(sheet, **cell).number_format or ""
                stored = element.findtext(VALUE_TAG)
                is_date = is_date_format(shown)
                cell["value"] = f"date {stored}" if is_date else stored_number(stored, shown)
            elif cell["value"] is None and element.get("t") != "str":
                # Programs write formulas without values, which only a spreadsheet fills in.
                is_formula = element.find(FORMULA_TAG) is not None
                cell["value"] = "=formula with no saved value" if is_formula else None
            return cell

    with sheet._get_source() as source:
        parser = TextParser(source, sheet._shared_strings, data_only=True, epoch=book.epoch)
        for number, stored in parser.parse():
            filled = {cell["column"]: cell["value"] for cell in stored if cell["value"] is not None}
            check_width(width := max(filled, default=0))
            cells = [str(filled.get(i + 1, "")).strip() for i in range(width)]
            if cells and is_comment(cells[0]):
                yield Row(number, [uncommented(cells[0]).strip(), *cells[1:]], COMMENT)
            elif cells:
                yield Row(number, cells)


def _damaged(error: Exception) -> InputError:
    return InputError(f"it is not a sound xlsx workbook ({quoted(error)}); save it as CSV or xlsx")


def _rows(book: Any, sheet: Any) -> Iterator[Row]:
    try:
        yield from _stored_rows(book, sheet)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes.
        raise _damaged(error) from None


def _book(data: bytes) -> Any:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(part.file_size for part in archive.infolist())
        if size <= MAX_BYTES:
            with warnings.catch_warnings(action="ignore"):
                return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    except Exception as error:
        raise _damaged(error) from None
    raise too_large(MAX_BYTES, "workbook, unpacked")


def workbook_cells(data: bytes, options: ReadOptions) -> Iterator[Cells]:
    """The rows of the chosen sheet, or of each that has any."""
    book = _book(data)
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    for title in chosen_titles(list(sheets), options.sheet):
        head, rows = with_head(_rows(book, sheets[title]), options.header_line)
        others = ", ".join(quoted(other) for other in list(sheets)[:30] if other != title)
        notes = (f"sheet {quoted(title)} was read, and not {others}",) if others else ()
        if head:
            # Formulas, formats and charts are not among the rows.
            yield Cells(head, rows, WORKBOOK_PLACE, title=title, notes=notes, is_whole=False)
