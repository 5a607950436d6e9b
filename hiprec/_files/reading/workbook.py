"""Tables in xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice
from typing import Any

from hiprec._files.reading.options import MAX_BYTES, MAX_COLUMNS, ReadOptions
from hiprec._files.reading.records import (
    HEAD_ROWS,
    Known,
    Layout,
    Record,
    header_rank,
    is_comment,
    is_data,
    trimmed,
)
from hiprec._files.reading.source import too_large
from hiprec._numerics.errors import InputError, quoted, unknown_name

_FIXED_PLACES = re.compile(r"[#,0]*\.(0+)#*([eE][+-]0+)?(?:[;_].*)?")
_DOUBLE_DIGITS = 17


def stored_number(stored: str, number_format: str) -> str:
    """A numeric cell as it was typed, with the trailing zeros that its format shows.

    >>> stored_number("1.3100000000000001", "0.000")
    '1.310'
    """
    value = Decimal(stored)
    # Spreadsheets store 17 digits of a double, whose shortest text is what was typed.
    if len(value.as_tuple().digits) == _DOUBLE_DIGITS and value == Decimal(f"{float(stored):.16e}"):
        value = Decimal(repr(float(stored)))
    sign, digits, place = value.as_tuple()
    match = _FIXED_PLACES.fullmatch(number_format)
    if match and isinstance(place, int):
        shown = (value.adjusted() if match[2] else 0) - len(match[1])
        if 0 < place - shown <= 2 * _DOUBLE_DIGITS:
            value = Decimal((sign, digits + (0,) * (place - shown), shown))
    return str(value)


def _stored_rows(book: Any, sheet: Any) -> Iterator[Record]:
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.styles.numbers import is_date_format
    from openpyxl.worksheet._reader import VALUE_TAG, WorkSheetParser

    class TextParser(WorkSheetParser):
        """Keeps the stored text of a number, which openpyxl's own rows turn into a float."""

        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            if cell["data_type"] == "n" and cell["value"] is not None:
                shown = ReadOnlyCell(sheet, **cell).number_format or ""
                stored = element.findtext(VALUE_TAG)
                is_date = is_date_format(shown)
                cell["value"] = f"date {stored}" if is_date else stored_number(stored, shown)
            return cell

    with sheet._get_source() as source:
        parser = TextParser(source, sheet._shared_strings, data_only=True, epoch=book.epoch)
        for number, stored in parser.parse():
            filled = {cell["column"]: cell["value"] for cell in stored if cell["value"] is not None}
            if max(filled, default=0) > MAX_COLUMNS:
                raise InputError(f"it is past the limit of {MAX_COLUMNS} columns")
            if filled:
                width = max(filled)
                yield Record(number, [str(filled.get(i + 1, "")).strip() for i in range(width)])


def _damaged(error: Exception) -> InputError:
    return InputError(f"it is not a sound xlsx workbook ({quoted(error)}); save it as CSV or xlsx")


def _rows(book: Any, sheet: Any) -> Iterator[Record]:
    try:
        yield from _stored_rows(book, sheet)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part provokes.
        raise _damaged(error) from None


def _sheet_layout(rows: Iterator[Record], options: ReadOptions, known: Known) -> Layout | None:
    rows = (row for row in rows if row.line >= (options.header_line or 0))
    head = list(islice(rows, HEAD_ROWS))
    widths = [len(trimmed(row.cells)) for row in head]
    ranks = [header_rank(row.cells, widths[i + 1 : i + 13], known) for i, row in enumerate(head)]
    if not head:
        return None
    first = 0 if options.header_line else ranks.index(max(ranks))
    if not options.header_line and not ranks[first][0]:
        first = next((i for i, row in enumerate(head) if is_data(row.cells)), 1) - 1
    header = head[first].cells if first >= 0 else []
    header = [*header, *[""] * (max(widths[max(first, 0) :]) - len(header))]
    below = chain(head[first + 1 :], rows)
    return Layout(header, (row for row in below if not is_comment(row.cells[0])), "sheet row")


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


def workbook_layout(data: bytes, options: ReadOptions, known: Known) -> Layout:
    """The table on the chosen sheet, or on the only one that has a known column."""
    book = _book(data)
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if options.sheet is not None:
        numbered = {str(number): title for number, title in enumerate(sheets, 1)}
        title = options.sheet if options.sheet in sheets else numbered.get(options.sheet)
        if title is None:
            raise unknown_name("sheet", options.sheet, sheets)
        sheets = {title: sheets[title]}
    layouts = {
        title: layout
        for title, sheet in sheets.items()
        if (layout := _sheet_layout(_rows(book, sheet), options, known))
    }
    named = {title: layout for title, layout in layouts.items() if any(map(known, layout.header))}
    found = named or layouts
    if len(found) > 1:
        raise InputError(
            f"several sheets hold a table: {', '.join(map(quoted, found))}; choose one with --sheet"
        )
    if not found:
        raise InputError("it is empty")
    return next(iter(found.values()))
