"""CSV, TSV, JSON, workbooks, Parquet and DataFrames.

In a file every cell is text, since a double would lose digits.
"""

import csv
import itertools
import math
import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, TextIO
lazy import json

lazy import pandas
lazy import pyarrow
lazy from openpyxl import Workbook
lazy from openpyxl.cell import WriteOnlyCell
lazy from openpyxl.utils import get_column_letter
lazy from pyarrow import parquet

from hiprec._catalog.conventions import CONVENTIONS
from hiprec._errors import InputError
from hiprec._files.writing.document import Document, cell_safe, is_number, printable
from hiprec._installation import require_extra, versions
lazy from hiprec._digits.binary64 import to_float
lazy from hiprec._files.spool import PAGE_ROWS

FORMAT_VERSION = 1

# A signed number as people print them: grouped digits, any decimal mark or exponent, a fraction,
# hexadecimal, an imaginary part, a unit. None of these can call a function or name a cell.
_DIGITS = r"[\d.,·][\d.,·'\s]*(?:(?:[deq]|\s*[×x]\s*10\^?)\s?[+−-]?\d+|\(\s*[+−-]?\s*\d+\))?"
_SIGNED_NUMBER = (
    rf"(?i)\s*[+-]\s*(?:{_DIGITS}(?:/\d+|(?<=\d)[+-]\d{{3}})?(?:[+-]{_DIGITS}(?:/\d+)?[ij])?"
    r"\s?(?:[a-zµ°%]+(?:/[a-z]+)?)?|0x[\da-f.]+(?:p[+-]?\d+)?|inf(?:inity)?|nan|∞)\s*"
)
_SHEET_ROWS = 1_048_575  # Excel's limit, less the header.
_CELL_CHARACTERS = 32_767
_WIDEST_COLUMN = 60


def _spreadsheet_safe(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    if text.lstrip().startswith(("=", "+", "-", "@")) and not is_number(text):
        return ("" if re.fullmatch(_SIGNED_NUMBER, text) else "'") + cell_safe(text)
    return cell_safe(text)


def is_written_as_it_is(text: str) -> bool:
    return _spreadsheet_safe(text) == text


def write_csv(document: Document, stream: TextIO, delimiter: str = ",") -> None:
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n")
    writer.writerow(_spreadsheet_safe(column.name) for column in document.columns)
    for row in document.rows:
        writer.writerow(map(_spreadsheet_safe, row))


def write_tsv(document: Document, stream: TextIO) -> None:
    write_csv(document, stream, "\t")


def description(document: Document) -> dict[str, Any]:
    """All that a program is told of a document beside its rows."""
    return {
        "format": document.kind,
        "format_version": FORMAT_VERSION,
        "title": document.title,
        **document.metadata,
        "conventions": CONVENTIONS,
        "versions": versions(),
        "notes": list(document.notes),
        "columns": [
            {"name": column.name, "description": column.doc} for column in document.columns
        ],
    }


def write_json(document: Document, stream: TextIO) -> None:
    names = [column.name for column in document.columns]
    stream.write(json.dumps(description(document), indent=2).removesuffix("\n}") + ',\n  "rows": [')
    separator = "\n    "
    for row in document.rows:
        cells = {name: cell or None for name, cell in zip(names, row, strict=True)}
        stream.write(separator + json.dumps(cells))
        separator = ",\n    "
    stream.write("\n  ]\n}\n")


def write_xlsx(document: Document, path: Path) -> None:
    """One sheet, or as many as Excel's limit on rows calls for."""

    def cell(sheet: Any, text: str) -> Any:
        if len(text := cell_safe(text)) > _CELL_CHARACTERS:
            raise InputError(f"a workbook's cell holds {_CELL_CHARACTERS:,} characters; use CSV")
        made = WriteOnlyCell(sheet, text or None)
        made.data_type, made.number_format = "s", "@"
        return made if text else None

    book = Workbook(write_only=True)
    book.properties.creator = "hiprec"
    book.properties.title = printable(document.title)
    book.properties.description = "\n".join(map(printable, (*document.preface, *document.notes)))
    names = [column.name for column in document.columns]
    rows = iter(document.rows)
    while (first := list(itertools.islice(rows, 1))) or not book.worksheets:
        sheet = book.create_sheet(f"table {len(book.worksheets) + 1}".removesuffix(" 1"))
        sheet.freeze_panes = "A2"
        for number, texts in enumerate(zip(names, *first, strict=True), 1):
            width = min(max(map(len, texts)) + 4, _WIDEST_COLUMN)
            sheet.column_dimensions[get_column_letter(number)].width = width
        for row in itertools.chain([names], first, itertools.islice(rows, _SHEET_ROWS - 1)):
            sheet.append([cell(sheet, text) for text in row])
    book.save(path)


def write_parquet(document: Document, path: Path) -> None:
    """Columns of strings; what JSON has beside its rows is in the metadata, under `hiprec`."""
    schema = pyarrow.schema(
        [(column.name, pyarrow.string()) for column in document.columns],
        {"hiprec": json.dumps(description(document))},
    )
    with path.open("wb") as file, parquet.ParquetWriter(file, schema) as writer:
        for page in itertools.batched(document.rows, PAGE_ROWS, strict=False):
            columns = [[cell or None for cell in cells] for cells in zip(*page, strict=True)]
            writer.write_table(pyarrow.table(columns, schema=schema))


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
    rows = list(document.rows)
    frame = pandas.DataFrame(
        {
            name: _values([row[k] for row in rows], name in text)
            for k, (name, _, _) in enumerate(document.columns)
        }
    )
    frame.attrs.update(title=document.title, **document.metadata)
    return frame
