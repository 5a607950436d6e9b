"""The first three stages in order: from a file, or an object in memory, to a sheet."""

import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from hiprec._errors import InputError, quoted
from hiprec._files.ledger import Ledger, Role
from hiprec._files.reading.cells.binary import binary_cells, memory_cells
from hiprec._files.reading.cells.rows import Cells, check_count, check_length
from hiprec._files.reading.formats import text_file_cells
from hiprec._files.reading.layout.across import unfolded
from hiprec._files.reading.layout.body import RowReader
from hiprec._files.reading.layout.choice import chosen_tables
from hiprec._files.reading.layout.notation import detected_notation
from hiprec._files.reading.layout.rewriting import in_one_block, rewritten, with_names
from hiprec._files.reading.layout.sheet import FileColumn, Record, Records, Sheet
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.source import Text, file_bytes
from hiprec._files.reading.values import Absent

# How many numbers of each row are to be judged, or what tells that from the header's names.
type Judged = int | Callable[[Sequence[str]], int]


def source_name(source: Any) -> str:
    """What messages call a source."""
    if not isinstance(source, str | os.PathLike):
        return "your table"
    return "standard input" if source == "-" else os.fspath(source)


def _check_numbers(judged: Judged, names: Sequence[str], rows: int) -> None:
    check_count(rows * (judged(names) if callable(judged) else judged))


def _arranged(
    name: str,
    ways: Iterable[Cells],
    options: ReadOptions,
    known: Known,
    judged: Judged,
    ledger: Ledger,
) -> tuple[Sheet, str | None]:
    """The table among the rows, and the decimal mark that its kind of file suggests."""
    tables, empty = chosen_tables(ways, options, known)
    first, columns, numbers = tables[0][0], list[FileColumn](), count(1)

    def rows() -> Iterator[Record]:
        for cells, header in tables:
            if not options.where:
                _check_numbers(judged, header.names, cells.length)
            reader = RowReader(cells, header, columns, options, known, ledger)
            offset = ledger.begin(cells.place, cells.title if tables[1:] else "", cells.background)
            yield from reader.records(offset, numbers)

    records = Records(rows())
    if unread := [quoted(t) for t in first.unread[:30] if all(t in c.unread for c, _ in tables)]:
        ledger.notes.append(f"sheets or arrays that were not read: {', '.join(unread)}")
    ledger.warn(*(f"no table was found in {quoted(title)}" for title in empty))
    if skipped := ledger.lines(Role.TEXT):
        ledger.warn(f"skipped as text, not data: {ledger.where(*skipped)}")
    is_labelled = any(cells.labels for cells, _ in tables)
    if options.heading and not (ledger.lines(Role.HEADING) or is_labelled):
        raise InputError(
            f"no {first.place} holds just the values of --heading {options.heading[0]}"
        )
    if not records:
        raise InputError("it has no rows of data")
    sheet, width = Sheet(name, columns, records, ledger, first.is_whole), len(columns)
    if len(next((r.cells for r in records if not r.problem), columns)) < width:
        sheet = rewritten(sheet, sheet.columns, lambda r: [*r.cells, *[Absent()] * width][:width])
    if options.across:
        sheet = unfolded(sheet, options, known)
    elif not any(theirs[:1].isdigit() for theirs, _ in options.renamed):
        sheet = in_one_block(sheet)
    return sheet, first.mark


def read_sheet(source: Any, options: ReadOptions, known: Known, judged: Judged = 0) -> Sheet:
    """Read a path ("-" is standard input), an open file or an object, by its `known` names."""
    name, ledger = source_name(source), Ledger()

    def limit(rows: int) -> None:
        check_length(rows)
        if not (options.where or options.sheet):
            _check_numbers(judged, [], rows)

    try:
        if isinstance(source, str | os.PathLike | io.IOBase):
            ways: Iterable[Cells] | None = binary_cells(data := file_bytes(source), options, known)
        else:
            ways = memory_cells(source, options, known, is_file=False)
        if ways is None:
            text = Text(data, options.encoding, ledger.warn)
            ways = text_file_cells(
                text, Path(name).suffix.lower(), options, known, limit, ledger.warn
            )
        elif options.encoding or options.delimiter or options.define:
            ledger.warn("it is not text, so --encoding, --delimiter and --define do not apply")
        sheet, mark = _arranged(name, ways, options, known, judged, ledger)
    except InputError as error:
        raise InputError("; ".join([f"{name}: {error}", *ledger.warnings])) from None
    sheet = with_names(sheet, options.renamed)
    used = [
        at
        for at, column in enumerate(sheet.columns)
        if column.holds or not (column.number and column.header) or known(column.header)
    ]
    notation = detected_notation(sheet, used, options.mark, mark)
    return replace(sheet, notation=notation._replace(has_uncertainties=options.uncertainty))
