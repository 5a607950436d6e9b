"""The first three stages in order: from a file, or an object in memory, to a sheet."""

import io
import os
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from hiprec._files.reading.cells.formats import file_cells
from hiprec._files.reading.cells.objects import object_cells
from hiprec._files.reading.cells.rows import HEADING, TEXT, Cells
from hiprec._files.reading.layout.across import unfolded
from hiprec._files.reading.layout.body import RowReader
from hiprec._files.reading.layout.choice import chosen_table
from hiprec._files.reading.layout.header import Known
from hiprec._files.reading.layout.headings import Headings
from hiprec._files.reading.layout.ledger import Ledger, Remark, lines_text
from hiprec._files.reading.layout.notation import detected_notation
from hiprec._files.reading.layout.rewriting import in_one_block, rewritten, with_names
from hiprec._files.reading.layout.sheet import Records, Sheet
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import Notation
from hiprec._files.reading.source import opened
from hiprec._numerics.errors import InputError


def source_name(source: Any) -> str:
    """What messages call a source."""
    if not isinstance(source, str | os.PathLike):
        return "your table"
    return "standard input" if source == "-" else os.fspath(source)


def _arranged(
    name: str, ways: Iterable[Cells], options: ReadOptions, known: Known, ledger: Ledger
) -> tuple[Sheet, str | None]:
    """The table among the rows, and the decimal mark that its kind of file suggests."""
    headings = Headings(options.heading_names)
    cells, header = chosen_table(ways, options, known, headings)
    body = RowReader(header, headings, known, ledger, bool(options.across))
    records, place = Records(body.records(cells.rows)), cells.place
    ledger.notes += cells.notes
    ledger.labels += (Remark(0, *label) for label in cells.labels)
    if skipped := ledger.lines(TEXT):
        ledger.warnings.append(f"skipped as text, not data: {lines_text(place, skipped)}")
    if body.left_filled:
        short = lines_text(place, body.left_filled)
        ledger.warnings.append(f"short rows were taken to fill the columns from the left: {short}")
    if options.heading and not ledger.lines(HEADING):
        raise InputError(f"no {place} holds just the values of --heading {options.heading[0]}")
    if not records:
        raise InputError("it has no rows of data")
    sheet = Sheet(name, body.columns, records, ledger, place, cells.is_whole)
    if len(sheet.columns) > len(headings.names) + len(header.columns):
        width = len(sheet.columns)
        sheet = rewritten(
            sheet, sheet.columns, lambda r: [*r.cells, *[""] * (width - len(r.cells))]
        )
    if options.across:
        sheet = unfolded(sheet, options, known)
    elif not any(theirs[:1].isdigit() for theirs, _ in options.renamed):
        sheet = in_one_block(sheet)
    return sheet, cells.mark


def read_sheet(source: Any, options: ReadOptions, known: Known) -> Sheet:
    """Read a path ("-" is standard input), an open file or an object, by its `known` names."""
    name, ledger = source_name(source), Ledger()
    try:
        if isinstance(source, str | os.PathLike | io.IOBase):
            with opened(source) as (head, stream):
                ways = file_cells(head, stream, options, ledger.warnings)
                sheet, mark = _arranged(name, ways, options, known, ledger)
        else:
            sheet, mark = _arranged(name, [object_cells(source)], options, known, ledger)
    except InputError as error:
        raise InputError("; ".join([f"{name}: {error}", *ledger.warnings])) from None
    sheet = with_names(sheet, options.renamed)
    if options.mark:
        return replace(sheet, notation=Notation(options.mark, declared=True))
    used = [
        at
        for at, column in enumerate(sheet.columns)
        if column.holds or not (column.number and column.header) or known(column.header)
    ]
    notation = detected_notation(sheet, used, mark)
    if notation.mark == ",":
        ledger.notes.append("the comma was read as the decimal mark")
    return replace(sheet, notation=notation)
