"""A sheet's columns and rows rearranged: as the user's options say, or out of blocks."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from hiprec._errors import InputError, quoted
from hiprec._files.ledger import Role
from hiprec._files.reading.layout.sheet import FileColumn, Record, Records, Sheet
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import read_printed
from hiprec._files.reading.values import is_ditto, times_ten_to


def rewritten(
    sheet: Sheet, columns: Sequence[FileColumn], cells: Callable[[Record], Sequence[str]]
) -> Sheet:
    """The sheet with these columns, and new cells for each row that has no problem."""
    records = (r if r.problem else r._replace(cells=cells(r)) for r in sheet.records)
    return replace(sheet, columns=columns, records=Records(records))


def in_one_block(sheet: Sheet) -> Sheet:
    """A table that is set in blocks side by side, under the same names, as one below another."""
    named = [at for at, column in enumerate(sheet.columns) if column.header and column.number]
    names = [sheet.columns[at].header for at in named]
    width = len(set(names))
    if not 1 < width < len(names) or names != names[:width] * (len(names) // width):
        return sheet
    kept = [at for at in range(len(sheet.columns)) if at not in named[width:]]

    def records() -> Iterator[Record]:
        for start in range(0, len(named), width):
            source = dict(zip(named, named[start : start + width], strict=False))
            for record in sheet.records:
                if record.problem:
                    yield from [] if start else [record]
                elif any(record.cells[at] for at in source.values()):
                    yield record._replace(cells=[record.cells[source.get(at, at)] for at in kept])

    sheet.ledger.notes.append(f"its {len(names) // width} blocks of columns were read in turn")
    numbered = (record._replace(row=row) for row, record in enumerate(records(), 1))
    return replace(sheet, columns=[sheet.columns[at] for at in kept], records=Records(numbered))


def with_names(sheet: Sheet, renamed: Sequence[tuple[str, str]]) -> Sheet:
    """Each `--column THEIRS=ours` noted on its column; `A,B=ours` makes one of two."""
    columns, pairs = list(sheet.columns), []
    for theirs, ours in renamed:
        is_pair = theirs.count(",") == 1 and all(c.header != theirs for c in sheet.columns)
        places = [
            sheet.find(name.strip(), is_explained=True)
            for name in (theirs.split(",") if is_pair else [theirs])
        ]
        for at in places:
            columns[at] = columns[at]._replace(holds="" if is_pair else ours)
        if is_pair:
            pairs.append(places)
            columns.append(FileColumn(ours, unit=columns[places[0]].unit, holds=ours))
            mantissa, power = (sheet.listed([at]) for at in places)
            sheet.ledger.notes.append(f"{ours} is {mantissa} times ten to the power {power}")
    if not pairs:
        return replace(sheet, columns=columns)
    return rewritten(
        sheet,
        columns,
        lambda r: [*r.cells, *(times_ten_to(r.cells[m], r.cells[p]) for m, p in pairs)],
    )


def _filled_down(sheet: Sheet, positions: Collection[int]) -> Sheet:
    """The sheet with each empty cell or ditto mark in these columns repeating the cell above."""
    above = dict.fromkeys(positions, "")
    lines: dict[int, None] = {}
    last_row = 0

    def cells(record: Record) -> list[str]:
        nonlocal last_row
        if record.row > last_row + 1:  # A row that could not be read may have changed them.
            above.update(dict.fromkeys(above, "?"))
        row, last_row = list(record.cells), record.row
        for at in positions:
            if row[at] in ("", "nan") or is_ditto(row[at]):
                row[at] = above[at]
                lines.update({record.line: None} if row[at] else {})
            above[at] = row[at]
        return row

    sheet = rewritten(sheet, sheet.columns, cells)
    if lines:
        sheet.ledger.notes.append(f"inputs were filled down on {sheet.ledger.where(*lines)}")
    return sheet


def _is_same(cell: str, wanted: str, sheet: Sheet) -> bool:
    try:
        return read_printed(cell, sheet.notation).value == read_printed(wanted).value
    except InputError:
        return cell.strip("\"'") == wanted


def chosen_rows(
    sheet: Sheet, inputs: Collection[int], options: ReadOptions
) -> tuple[Sheet, set[int]]:
    """The sheet under `--fill-down` and `--where`, and the columns that the latter looks at."""
    wanted: dict[int, list[str]] = {}
    for name, _, value in (text.rpartition("=") for text in options.where):
        wanted.setdefault(sheet.find(name.strip(), is_explained=True), []).append(value.strip())
    sheet = _filled_down(sheet, {*inputs, *wanted}) if options.fill_down else sheet
    if not wanted:
        return sheet, set()

    def is_kept(record: Record) -> bool:
        tests = (
            any(_is_same(record.cells[at], v, sheet) for v in each) for at, each in wanted.items()
        )
        return bool(record.problem) or all(tests)

    kept = Records(record for record in sheet.records if is_kept(record))
    asked = quoted(" and ".join(options.where))
    if all(record.problem for record in kept):
        raise InputError(f"{sheet.name}: no row has {asked}")
    lines, starts = ({record.line for record in each} for each in (kept, sheet.records))
    roles, is_left_out = sheet.ledger.roles, False
    for line in sheet.ledger.lines(Role.DATA):  # A row may run over several.
        is_left_out = line not in lines if line in starts else is_left_out
        roles[line - 1] = Role.LEFT_OUT if is_left_out else Role.DATA
    left = len(sheet.records) - len(kept)
    sheet.ledger.warn(
        f"{left} of the {len(sheet.records)} rows do not have {asked}, and were left out"
    )
    return replace(sheet, records=kept, is_whole=False), set(wanted)
