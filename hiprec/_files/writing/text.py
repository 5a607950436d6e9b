"""Aligned text that fits the terminal, with no digit dropped.

A table that is too wide gives way in this order: columns that hold one value move to a line above
it; prose is wrapped; the columns are set in blocks, each of which repeats those that identify a
row; a number that is still too long is folded over several lines.
"""

import itertools
import re
import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TextIO

from hiprec._files.writing.document import ROW_NUMBER, Document, is_number, panels_of, printable
from hiprec._files.writing.terminal import (
    folded,
    is_named_file,
    paragraphs,
    terminal_width,
    text_width,
)
lazy from hiprec._files.spool import PAGE_ROWS

_GAP = "  "
_NARROWEST_PROSE = 22
_LONGEST_CONSTANT = 24
_EXPONENT = re.compile(r"[eE][+-]?\d.*")


class _Strip(NamedTuple):
    """A column of one page, with the width that it wants and the least that it can bear."""

    name: str
    cells: Sequence[str]
    width: int
    least: int
    is_numeric: bool


def _on_the_point(cells: Sequence[str]) -> dict[str, str]:
    """Each number, padded so that the decimal points line up."""
    points = {}
    for cell in cells:
        point = cell.find(".")
        points[cell] = point if point >= 0 else len(_EXPONENT.sub("", cell))
    left = max(points.values())
    return {cell: " " * (left - point) + cell if cell else "" for cell, point in points.items()}


def _strip(name: str, cells: Sequence[str]) -> _Strip:
    distinct = [cell for cell in set(cells) if cell]
    is_numeric = all(map(is_number, distinct))
    shown = _on_the_point(["", *distinct]) if is_numeric else {c: printable(c) for c in set(cells)}
    width = max(text_width(name := printable(name)), *map(text_width, shown.values()))
    least = width
    if not is_numeric:
        words = (word for text in (name, *shown.values()) for word in text.split())
        least = min(width, max(_NARROWEST_PROSE, *map(text_width, words)))
    return _Strip(name, [shown[cell] for cell in cells], width, least, is_numeric)


def _span(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _shared_out(block: Sequence[_Strip], room: int) -> list[int]:
    """The widths of a block's columns: prose gives way first, then whatever is widest."""
    widths = [strip.width for strip in block]
    while (excess := _span(widths) - room) > 0 and max(widths) > 1:
        loose = [k for k, strip in enumerate(block) if widths[k] > strip.least]
        k = max(loose or range(len(block)), key=widths.__getitem__)
        widths[k] -= max(1, min(excess, widths[k] - block[k].least * bool(loose)) // 8)
    return widths


def _padded(cells: Sequence[str], width: int) -> list[str]:
    return [c.ljust(width) if c.isascii() else c + " " * (width - text_width(c)) for c in cells]


def _block_lines(block: Sequence[_Strip], keys: int, room: int) -> Iterator[str]:
    widths = _shared_out(block, room)
    columns = [[s.name, "-" * w, *s.cells] for s, w in zip(block, widths, strict=True)]
    if keys:  # A row with nothing but its keys is left out.
        filled = [any(cells) for cells in zip(*columns[keys:], strict=True)]
        columns = [list(itertools.compress(cells, filled)) for cells in columns]
    if any(width < strip.width for strip, width in zip(block, widths, strict=True)):
        lines: list[tuple[str, ...]] = []
        for row in zip(*columns, strict=True):
            parts = (
                folded(cell.lstrip() if width < strip.width else cell, width)
                for cell, width, strip in zip(row, widths, block, strict=True)
            )
            lines += itertools.zip_longest(*parts, fillvalue="")
        columns = list(map(list, zip(*lines, strict=True)))
    yield ""
    for row in zip(*map(_padded, columns, widths), strict=True):
        yield _GAP.join(row).rstrip()


def _is_constant(strip: _Strip) -> bool:
    cells = strip.cells
    is_even = cells.count(cells[0]) == len(cells) and "=" not in strip.name
    return is_even and 0 < len(cells[0]) <= _LONGEST_CONSTANT


def _page_lines(strips: list[_Strip], keys: Sequence[str], first: int, room: int) -> Iterator[str]:
    def fits(block: Sequence[_Strip]) -> bool:
        return _span([strip.least for strip in block]) <= room

    if not fits(strips) and not all(map(_is_constant, strips)):
        constants = [f"{s.name}={s.cells[0].strip()}" for s in strips if _is_constant(s)]
        yield from ["", *paragraphs([", ".join(constants)], room)] if constants else []
        strips = [strip for strip in strips if not _is_constant(strip)]
    if fits(strips):
        yield from _block_lines(strips, 0, room)
        return
    leading = [strip for strip in strips if strip.name in keys]
    count = len(strips[0].cells)
    is_bulky = _span([strip.least for strip in leading]) > room // 2
    if count > 1 and (is_bulky or not leading):
        leading = [_strip(ROW_NUMBER, [str(first + k) for k in range(count)])]
    elif is_bulky or len(leading) == len(strips):
        leading = []
    blocks: list[list[_Strip]] = []
    for strip in (strip for strip in strips if all(strip is not key for key in leading)):
        if not blocks or not fits([*blocks[-1], strip]):
            blocks.append(list(leading))
        blocks[-1].append(strip)
    for number, block in enumerate(blocks):
        yield from _block_lines(block, len(leading) if number else 0, room)


def _lines(document: Document, room: int, table_room: int) -> Iterator[str]:
    keys = document.keys or [column.name for column in document.columns[:1]]
    for number, (title, names, rows) in enumerate(panels_of(document)):
        if not number:
            yield from paragraphs([document.title], room)
            yield from paragraphs(["", *document.preface] if document.preface else [], room)
        yield from paragraphs(["", title] if title else [], room)
        first = 1
        # Aligning needs the rows at hand, so a long table is set in pages, each under its header.
        for page in itertools.batched(rows, PAGE_ROWS, strict=False) if names else ():
            strips = list(map(_strip, names, zip(*page, strict=True)))
            yield from _page_lines(strips, keys, first, table_room)
            first += len(page)
    yield from paragraphs(["", *document.notes] if document.notes else [], room)


def write_text(document: Document, stream: TextIO) -> None:
    """A file is no terminal, and programs may read it: there each row keeps to one line."""
    room = terminal_width(stream)
    lines = _lines(document, room, sys.maxsize if is_named_file(stream) else room)
    stream.writelines(line + "\n" for line in lines)
