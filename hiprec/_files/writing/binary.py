"""Excel workbooks and Parquet. Every cell is text, since a double would lose digits."""

import itertools
import json
from pathlib import Path
from typing import Any

from hiprec._errors import InputError
from hiprec._files.writing.document import Document, cell_safe, pages_of, printable
from hiprec._files.writing.for_programs import description

_SHEET_ROWS = 1_048_575  # Excel's limit, less the header.
_CELL_CHARACTERS = 32_767
_WIDEST_COLUMN = 60


def write_xlsx(document: Document, path: Path) -> None:
    """One sheet, or as many as Excel's limit on rows calls for."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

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
    import pyarrow
    import pyarrow.parquet

    schema = pyarrow.schema(
        [(column.name, pyarrow.string()) for column in document.columns],
        {"hiprec": json.dumps(description(document))},
    )
    with path.open("wb") as file, pyarrow.parquet.ParquetWriter(file, schema) as writer:
        for page in pages_of(document.rows):
            columns = [[cell or None for cell in cells] for cells in zip(*page, strict=True)]
            writer.write_table(pyarrow.table(columns, schema=schema))
