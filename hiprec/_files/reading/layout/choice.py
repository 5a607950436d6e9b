"""Chooses among the ways to take a file as rows, by the header that each gives."""

from collections.abc import Iterable, Sequence

from hiprec._files.reading.cells.rows import HEAD_ROWS, Cells, Row, several_tables
from hiprec._files.reading.layout.across import across_header, check_corner
from hiprec._files.reading.layout.header import Header, Known, fitted, named_header, placed
from hiprec._files.reading.layout.headerless import unnamed_header
from hiprec._files.reading.layout.headings import Headings
from hiprec._files.reading.layout.stacked import with_one_header_row
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import is_value
from hiprec._numerics.errors import InputError

# The grounds for a header, the weakest first.
_MISFIT, _SHAPE, _NAMES, _VALUES_ACROSS = range(4)


def _check_nothing_above(head: Sequence[Row], header: Header, place: str) -> None:
    width = len(list(filter(None, header.names)))
    for row in (row for row in head if row.line < header.line and not row.filler):
        cells = list(filter(None, fitted(row, header.columns) or ()))
        if (
            len(cells) >= width > 1
            and 2 * sum(map(is_value, cells)) > width
            and is_value(cells[-1])
        ):
            raise InputError(
                f"{place} {row.line} looks like data, but is above the header on {place} "
                f"{header.line}; move the header up, or skip what is above it with "
                f"--header-line {header.line}"
            )


def _header(cells: Cells, head: list[Row], options: ReadOptions, known: Known) -> Header | None:
    def graded(header: Header, ground: int) -> Header:
        return header._replace(rank=(ground, *header.rank))

    line = options.header_line
    if cells.header is not None:
        return Header(0, placed(cells.header), 1, (_NAMES,))
    two_way = across_header(head, known, line) if options.across else None
    named = named_header(head, known, line)
    # The values across may be words, and what looked like them only the first row.
    is_below = two_way and named and named.rank[0] and named.line < two_way.line
    if two_way and (two_way.rank[0] or line) and (two_way.rank[1] or not is_below):
        return graded(two_way, _VALUES_ACROSS)
    if named and (all(named.rank[:3]) or line):
        return graded(named, _NAMES)
    shaped = None if line else unnamed_header(head, options.fill_down)
    if shaped and (shaped.rank[0] > 0 or not named):
        return graded(shaped, _SHAPE)
    return named and graded(named, _MISFIT)


def chosen_table(
    ways: Iterable[Cells], options: ReadOptions, known: Known, headings: Headings
) -> tuple[Cells, Header]:
    """The best reading of a text, or the only sheet of a workbook that has known names."""
    found, is_empty = [], True
    for cells in ways:
        if cells.header is None and not options.header_line:
            cells = with_one_header_row(cells, known)
        head = [
            r for r in cells.head if r.line == options.header_line or not headings.is_heading(r)
        ]
        is_empty = is_empty and not any(row.filled for row in cells.head)
        if header := _header(cells, head, options, known):
            found.append((cells, head, header))
    if not found:
        if is_empty:
            raise InputError("it is empty")
        if options.header_line:
            raise InputError(f"there is no header on line {options.header_line}")
        raise InputError(
            f"no header with a known name, and no row of numbers, is in its first {HEAD_ROWS} "
            f"lines; see {'--heading, ' * bool(options.heading)}--header-line, --delimiter and "
            "--encoding"
        )
    cells, head, header = max(found, key=lambda each: each[2].rank)
    rivals = [c.title for c, _, h in found if min(h.rank[0], _NAMES) == min(header.rank[0], _NAMES)]
    if cells.title and len(rivals) > 1:
        raise several_tables(rivals)
    if not options.header_line and header.rank[0] == _VALUES_ACROSS:
        check_corner(header, cells.place, known)
    elif not options.header_line:
        _check_nothing_above(head, header, cells.place)
    return cells, header
