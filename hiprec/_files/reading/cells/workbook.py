"""Tables in xlsx workbooks, with number formats and merged cells as ECMA-376 defines them."""

import io
import operator
import re
import warnings
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

lazy from openpyxl.cell.read_only import ReadOnlyCell
lazy from openpyxl.reader.excel import ExcelReader
lazy from openpyxl.styles.numbers import is_date_format
lazy from openpyxl.styles.stylesheet import apply_stylesheet
lazy from openpyxl.utils import range_boundaries
lazy from openpyxl.worksheet._reader import FORMULA_TAG, VALUE_TAG, WorkSheetParser

from hiprec._cache import cache_small
from hiprec._files.ledger import Caveat, Role
from hiprec._files.reading.cells.rows import (
    Cells,
    MergedCell,
    Row,
    check_length,
    check_width,
    chosen_titles,
    spread,
)
from hiprec._files.reading.likeness import COMMENT_SIGN
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import Unread

WORKBOOK_PLACE = "sheet row"
_DOUBLE_DIGITS = 17
# In a format: quoted text, an escaped character, padding, or a colour, locale or condition.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_CONDITION = re.compile(r"\[([<>]=?|<>|=)(-?[0-9.]+(?:[eE][+-]?[0-9]+)?)\]")
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_COMPARE |= {"=": operator.eq, "<>": operator.ne}
_PLACES = re.compile(r"[-+$( ]*([#?0,]*?)(?:\.([0#?]*))?(,*)(E[+-][0#]+)?[ )]*(%?)[ )]*", re.I)
_ROW_WITH_VALUES = re.compile(rb"</(?:v|is)></c>(?:<c [^>]*/>)*</row>")


@cache_small
def _sections(number_format: str) -> list[tuple[re.Match[str] | None, re.Match[str] | None]]:
    """The condition and the places of each of a format's sections."""
    bare = _LITERAL.sub(lambda m: m[0] if _CONDITION.fullmatch(m[0]) else "", number_format)
    parts = bare.split(";")[:3]
    return [(_CONDITION.search(p), _PLACES.fullmatch(_CONDITION.sub("", p))) for p in parts]


def _places(value: Decimal, number_format: str) -> re.Match[str] | None:
    """The section for a value. Without conditions, they are for positive, negative and zero."""
    sections = _sections(number_format)
    if not any(condition for condition, _ in sections):
        index = 1 if value < 0 else 2 if value == 0 else 0
        return sections[index if index < len(sections) else 0][1]
    met = (p for c, p in sections if not c or _COMPARE[c[1]](value, Decimal(c[2])))
    return next(met, None)


def stored_number(stored: str, number_format: str) -> str:
    """A number to the last place that its format shows, or to its own last digit if that is finer.

    >>> stored_number("1.3100000000000001", "0.000"), stored_number("-2096000", "0.000E+00")
    ('1.310', '-2.096E+6')
    """
    value = Decimal(stored)
    # Writers store 16 or 17 digits of a double, whose shortest text is what was typed.
    count = len(value.as_tuple().digits)
    if count in (16, _DOUBLE_DIGITS) and value == Decimal(f"{float(stored):.{count - 1}e}"):
        value = Decimal(repr(float(stored)))
    places, (sign, digits, place) = _places(value, number_format), value.as_tuple()
    if not places or not (places[1] or places[2]) or not isinstance(place, int):
        return str(value)
    whole, decimals, thousands, exponent, percent = places.groups("")
    place += 2 * bool(percent)
    first = place + len(digits) - 1 if value else 0
    if not exponent:
        power = 3 * len(thousands)
    elif "#" in whole:  # As in engineers' ##0.0E+0, the exponent is a multiple of the width.
        power = first - first % len(whole)
    else:
        power = first - len(whole) + 1
    shown = max(power - len(decimals.rstrip("#?")), first - 2 * _DOUBLE_DIGITS)
    while place < shown and digits[1:] and not digits[-1]:
        digits, place = digits[:-1], place + 1
    zeros = max(place - shown, 0)
    return f"{Decimal((sign, digits + (0,) * zeros, place - zeros))}{percent}"


def _rows(book: Any, xml: bytes, options: ReadOptions, caveats: list[Caveat]) -> Iterator[Row]:
    styled = book.wb.create_sheet()

    class TextParser(WorkSheetParser):
        """Keeps the stored text of a number, which openpyxl's own rows turn into a float."""

        def parse_cell(self, element: Any) -> Any:
            cell: Any = super().parse_cell(element)
            value, stored = cell["value"], element.findtext(VALUE_TAG)
            if cell["data_type"] == "n" and value is not None:
                shown = ReadOnlyCell(styled, **cell).number_format or ""
                is_date = is_date_format(shown)
                cell["value"] = f"date {stored}" if is_date else stored_number(stored, shown)
            elif (
                value is None
                and element.get("t") != "str"
                and element.find(FORMULA_TAG) is not None
            ):
                cell["value"] = Unread.of(
                    "=formula", "it has no saved value; save it in a spreadsheet"
                )
            else:
                cell["value"] = "" if value is None else str(value).strip()
            return cell

    parser, hidden = TextParser(io.BytesIO(xml), book.shared_strings, data_only=True), []
    for number, stored in parser.parse():
        filled = {cell["column"]: cell["value"] for cell in stored if cell["value"]}
        check_width(width := max(filled, default=0))
        cells = [filled.get(column, "") for column in range(1, width + 1)]
        if cells and not options.no_comments and (sign := COMMENT_SIGN.match(cells[0])):
            yield Row(number, [cells[0][sign.end() :].strip(), *cells[1:]], Role.COMMENT)
        elif cells:
            yield Row(number, cells)
        if parser.row_dimensions.pop(str(number), {}).get("hidden") in ("1", "true") and cells:
            hidden.append(number)
    columns = [
        c for c, each in parser.column_dimensions.items() if each.get("hidden") in ("1", "true")
    ]
    for kind, names in (("rows", hidden), ("columns", columns)):
        listed = ", ".join(map(str, names[:30])) + " and more" * (len(names) > 30)
        caveats += [Caveat(f"hidden {kind} were read like the others: {listed}")] if names else []


def _merged(xml: bytes) -> Iterator[MergedCell]:
    """These are listed after the rows, which could not be streamed if they had to wait for them."""
    after_rows = xml[xml.rfind(b"sheetData") :]
    for found in re.findall(rb"""mergeCell\s+ref=["']([$A-Z0-9:]+)""", after_rows):
        left, top, right, bottom = (each or 1 for each in range_boundaries(found.decode()))
        yield MergedCell(range(top, bottom + 1), range(left - 1, right))


def workbook_cells(file: io.BytesIO, options: ReadOptions) -> Iterator[Cells]:
    """The rows of the chosen sheets, or of all."""
    # These are the first steps of load_workbook, which goes on to parse every row of every sheet.
    book: Any = ExcelReader(file, data_only=True, keep_links=False)
    with warnings.catch_warnings(action="ignore"):
        book.read_manifest()
        book.read_workbook()
        apply_stylesheet(book.archive, book.wb)
    parts = {
        s.name: part.target for s, part in book.parser.find_sheets() if "chart" not in part.Type
    }
    sheets = {
        title: book.archive.read(parts[title]) for title in chosen_titles([*parts], options.sheet)
    }
    lengths = {title: len(_ROW_WITH_VALUES.findall(xml)) - 1 for title, xml in sheets.items()}
    check_length(max(lengths.values(), default=0))
    book.read_strings()
    for title, xml in sheets.items():
        caveats: list[Caveat] = []
        rows = spread(_rows(book, xml, options, caveats), _merged(xml))
        # Formulas, formats and charts are not among the rows.
        cells = Cells(rows, WORKBOOK_PLACE, lengths[title], title=title, is_whole=False)
        yield cells._replace(unread=[other for other in parts if other != title], caveats=caveats)
