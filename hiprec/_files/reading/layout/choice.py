"""Chooses among the ways to take a file as rows, by the header that each gives."""

from collections.abc import Iterable
from itertools import chain, islice
from typing import Any

from hiprec._errors import InputError, quoted
from hiprec._files.ledger import Caveat, Role
from hiprec._files.reading.cells.rows import HEAD_ROWS, Cells, Row
from hiprec._files.reading.layout.across import across_header, check_corner
from hiprec._files.reading.layout.header import Header, named_header, placed
from hiprec._files.reading.layout.headerless import unnamed_header
from hiprec._files.reading.layout.headings import Headings
from hiprec._files.reading.layout.joining import unwrapped, with_one_header_row
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import ReadOptions

# The grounds for a header, the weakest first.
_MISFIT, _SHAPE, _NAMES, _VALUES_ACROSS = range(4)
_SKIPPED: dict[str, Any] = {"cells": (), "aligned": "", "problem": "", "filler": Role.ASKED}


def _graded(header: Header, ground: int) -> Header:
    return header._replace(rank=(ground, *header.rank))


def _header(head: list[Row], options: ReadOptions, known: Known) -> Header | None:
    line = options.header_line
    two_way = across_header(head, known, line) if options.across else None
    named = named_header(head, known, line)
    # The values across may be words, and what looked like them only the first row.
    is_below = two_way and named and named.rank[0] and named.line < two_way.line
    if two_way and (two_way.rank[0] or line) and (two_way.rank[1] or not is_below):
        return _graded(two_way, _VALUES_ACROSS)
    if named and (all(named.rank[:3]) or line):
        return _graded(named, _NAMES)
    shaped = None if line else unnamed_header(head, options.fill_down)
    if shaped and (shaped.rank[0] > 0 or not named):
        return _graded(shaped, _SHAPE)
    return named and _graded(named, _MISFIT)


def _with_header(cells: Cells, options: ReadOptions, known: Known) -> tuple[Cells, Header | None]:
    rows, headings = iter(cells.rows), Headings(options, known)
    if options.skip_lines and not cells.counts_no_lines:
        rows = (r._replace(**_SKIPPED) if options.skips(r.line) else r for r in rows)
    if (names := cells.header) is not None:
        if options.header_line or options.lines_per_row:
            unused = Caveat("its format names its columns, so no header or wrapping was looked for")
            cells = cells._replace(caveats=[*cells.caveats, unused])
        ground = _NAMES if any(map(known, names)) else _MISFIT
        return cells._replace(rows=rows), Header(0, placed(names), 1, (ground,))
    if options.lines_per_row:
        rows = unwrapped(rows, options.lines_per_row, headings.is_heading)
    first = list(islice(rows, HEAD_ROWS + (options.header_line or 0)))
    first = first if options.header_line else with_one_header_row(first, known)
    head = [r for r in first if r.line == options.header_line or not headings.is_heading(r)]
    every = chain(first, rows) if any(row.filled for row in first) else ()
    return cells._replace(rows=every), _header(head, options, known)


def chosen_tables(
    ways: Iterable[Cells], options: ReadOptions, known: Known
) -> tuple[list[tuple[Cells, Header]], list[str]]:
    """The best reading of a text, or the sheets that hold a table; and those that hold none.

    Without `--sheet`, that must be the only sheet with known names, or else with numbers.
    """
    every = [_with_header(cells, options, known) for cells in ways]
    found = [(cells, header) for cells, header in every if header]
    if not found:
        if not any(cells.rows for cells, _ in every):
            raise InputError("it is empty, with no rows")
        if options.header_line:
            raise InputError(f"there is no header on line {options.header_line}")
        raise InputError(
            f"no header with a known name, and no row of numbers, is in its first {HEAD_ROWS} "
            f"lines; see {'--heading, ' * bool(options.heading)}--header-line, --delimiter and "
            "--encoding"
        )
    best = max(found, key=lambda each: each[1].rank)
    if options.sheet is None:
        # Names that a format stores do not show that the user's column numbers are meant for them.
        is_numbered = best[0].header and any(theirs.isdigit() for theirs, _ in options.renamed)
        least = min(best[1].rank[0], _SHAPE if is_numbered else _NAMES)
        rivals = [quoted(cells.title) for cells, header in found if header.rank[0] >= least]
        if best[0].title and len(rivals) > 1:
            raise InputError(
                f"it holds several tables: {', '.join(rivals[:30])}; choose one with --sheet, or "
                "all with --sheet '*'"
            )
        found = [best]
    for cells, header in found:
        if not options.header_line and header.rank[0] == _VALUES_ACROSS:
            check_corner(header, cells.place, known)
    return found, [cells.title for cells, header in every if options.sheet and not header]
