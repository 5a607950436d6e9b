"""CSV, TSV and JSON."""

import csv
import re
from typing import Any, TextIO

from hiprec._catalog.conventions import CONVENTIONS, versions
from hiprec._files.writing.document import Document, cell_safe, is_number

FORMAT_VERSION = 1

# A signed number as people print them: grouped digits, any decimal mark or exponent, a fraction,
# hexadecimal, an imaginary part, a unit. None of these can call a function or name a cell.
_DIGITS = r"[\d.,·][\d.,·'\s]*(?:(?:[deq]|\s*[×x]\s*10\^?)\s?[+−-]?\d+|\(\s*[+−-]?\s*\d+\))?"
_SIGNED_NUMBER = (
    rf"(?i)\s*[+-]\s*(?:{_DIGITS}(?:/\d+|(?<=\d)[+-]\d{{3}})?(?:[+-]{_DIGITS}(?:/\d+)?[ij])?"
    r"\s?(?:[a-zµ°%]+(?:/[a-z]+)?)?|0x[\da-f.]+(?:p[+-]?\d+)?|inf(?:inity)?|nan|∞)\s*"
)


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
    import json

    names = [column.name for column in document.columns]
    stream.write(json.dumps(description(document), indent=2).removesuffix("\n}") + ',\n  "rows": [')
    separator = "\n    "
    for row in document.rows:
        cells = {name: cell or None for name, cell in zip(names, row, strict=True)}
        stream.write(separator + json.dumps(cells))
        separator = ",\n    "
    stream.write("\n  ]\n}\n")
