"""Any file that holds a table, as a header and rows of text."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import BinaryIO

from hiprec._files.reading.json_table import json_layout
from hiprec._files.reading.options import MAX_JSON_BYTES, ReadOptions
from hiprec._files.reading.printed import Notation, read_printed
from hiprec._files.reading.records import Known, Layout, Record, Records, split_units
from hiprec._files.reading.source import encoding_of, opened, text_lines
from hiprec._files.reading.text_table import text_layout
from hiprec._files.reading.workbook import workbook_layout
from hiprec._numerics.errors import InputError, quoted
from hiprec._numerics.literals import decimal_text

_JSON_START = re.compile(r'\ufeff?\s*+(?:(?:```|//|#)[^\r\n]*+\s*+)*+(?:\{\s*["}]|\[\s*[\[\]{])')
_THOUSANDS = re.compile(r"[^0-9.,]*[1-9][0-9]{0,2}[.,][0-9]{3}")
# The comma in Fortran's complex (1.5,2) marks no decimals.
_LAST_MARK = re.compile(r"(?!\(.*\)$)[^A-Za-z]*([.,])[0-9][^.,]*")
_WITH_UNIT = re.compile(r"(.*?[0-9.])\s*(deg|degrees?|°|º|rad|radians?)", re.IGNORECASE)


@dataclass(frozen=True)
class Sheet:
    """A table as text. Each row without a problem has one cell for each name of the header."""

    name: str
    header: Sequence[str]
    units: Sequence[str]  # From a row below the header.
    records: Records
    notation: Notation
    place: str
    warnings: tuple[str, ...]

    def where(self, record: Record) -> str:
        return f"{self.place} {record.line}"

    def label(self, position: int) -> str:
        """A column's name for reports."""
        return " ".join(self.header[position].split()) or f"column {position + 1}"

    def input_text(self, cell: str, unit: str = "") -> str:
        """A cell as an input is written on the command line; a bare number gets `unit`."""
        own = _WITH_UNIT.fullmatch(cell) if len(cell) < 200 and not cell[-1:].isdigit() else None
        try:
            number = read_printed(own[1] if own else cell, self.notation)
        except InputError:
            # Words, fractions and multiples of pi are for the input itself to read.
            if ("," in cell or "." in cell) and not re.search("[/π]|pi", cell.lower()):
                raise
            return cell + unit if re.fullmatch(r"[-+0-9 ]+/[0-9 ]+", cell) else cell
        return decimal_text(number.value) + (own[2] if own else unit)


def _layout(
    head: bytes, stream: BinaryIO, options: ReadOptions, known: Known, warnings: list[str]
) -> Layout:
    if head.startswith(b"PK\x03\x04"):
        return workbook_layout(stream.read(), options, known)
    if options.sheet is not None:
        raise InputError("--sheet is for xlsx workbooks, and this is not one")
    encoding = encoding_of(head, options.encoding)
    try:
        start = head.decode(encoding or "utf-8", "ignore")
    except UnicodeError:
        start = ""
    if _JSON_START.match(start):
        return json_layout(text_lines(stream, encoding, warnings, MAX_JSON_BYTES))
    return text_layout(text_lines(stream, encoding, warnings), options, known)


def _notation(layout: Layout, records: Records, used: Sequence[int]) -> Notation:
    """The decimal mark that most cells leave no doubt of."""
    if not any("," in row.cells[i] for row in records if not row.problem for i in used):
        return Notation()
    votes: Counter[str] = Counter()
    doubtful: dict[str, tuple[Record, str]] = {}
    for row in records:
        for cell in () if row.problem else (row.cells[i][:200] for i in used):
            match = _LAST_MARK.fullmatch(cell)
            if match and _THOUSANDS.fullmatch(cell):
                doubtful.setdefault(match[1], (row, cell))
            elif match and cell.count(match[1]) == 1:
                votes[match[1]] += 1
    if votes or "," not in doubtful:
        return Notation("," if votes[","] > votes["."] else ".")
    if layout.mark and "." not in doubtful:
        return Notation(layout.mark)
    row, cell = doubtful[","]
    raise InputError(
        f"{layout.place} {row.line}: the comma in {quoted(cell)} may mark decimals or thousands; "
        "say which with --decimal comma or --decimal point"
    )


def read_sheet(source: str, options: ReadOptions, known: Known) -> Sheet:
    """Read a file ("-" is standard input), whose header is the row with names that are `known`."""
    name = "standard input" if source == "-" else source
    warnings: list[str] = []
    try:
        with opened(source) as (head, stream):
            layout = _layout(head, stream, options, known, warnings)
            units, rows = split_units(layout, warnings)
            records = Records(rows)
        if not records:
            raise InputError("it has no rows of data")
        positions = {theirs for theirs, _ in options.renamed}
        used = [i for i, text in enumerate(layout.header) if known(text) or str(i + 1) in positions]
        if options.mark:
            notation = Notation(options.mark, declared=True)
        else:
            notation = _notation(layout, records, used)
    except InputError as error:
        raise InputError("; ".join([f"{name}: {error}", *warnings])) from None
    return Sheet(name, layout.header, units, records, notation, layout.place, tuple(warnings))
