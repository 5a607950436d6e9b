"""CSV and JSON."""

import csv
import json
from typing import TextIO

from hiprec._catalog.conventions import CONVENTIONS, versions
from hiprec._files.writing.document import Document, is_number, printable

FORMAT_VERSION = 1


def _spreadsheet_safe(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    if is_number(text):
        return text
    return ("'" if text.lstrip().startswith(("=", "+", "-", "@")) else "") + printable(text)


def write_csv(document: Document, stream: TextIO) -> None:
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(_spreadsheet_safe(column.name) for column in document.columns)
    for row in document.rows:
        writer.writerow(map(_spreadsheet_safe, row))


def write_json(document: Document, stream: TextIO) -> None:
    names = [column.name for column in document.columns]
    head = {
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
    stream.write(json.dumps(head, indent=2).removesuffix("\n}") + ',\n  "rows": [')
    separator = "\n    "
    for row in document.rows:
        cells = {name: cell or None for name, cell in zip(names, row, strict=True)}
        stream.write(separator + json.dumps(cells))
        separator = ",\n    "
    stream.write("\n  ]\n}\n")
