"""Rows of cells from any kind of file: which is the header, which are data, and their store."""

import pickle
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from hiprec._files.reading.names import unit_named
from hiprec._files.reading.options import MAX_COLUMNS, MAX_ROWS
from hiprec._files.reading.printed import is_number
from hiprec._numerics.errors import InputError

# Whether a header is one that the caller is looking for.
Known: TypeAlias = Callable[[str], bool]

HEAD_ROWS = 200
_BATCH = 2_000
_RULE = re.compile(r"[\s\-=+|:_~─━═┼│]*|(?:```|~~~)\w*")
_COMMENT = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]+[!?]|#{3,}\s*(?:$|[,;\t]))|%|!|//)")
_WORD = re.compile(r"[^\W\d_]{2,}")


class Record(NamedTuple):
    """A row: where it stands in the file, its cells, and why they could not be told apart."""

    line: int
    cells: Sequence[str]
    problem: str = ""


class Records:
    """Rows kept compressed, so that a million are cheap to hold and to run through again."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._batches: list[bytes] = []
        self._count = 0
        rest = iter(records)
        while batch := [tuple(record) for record in islice(rest, _BATCH)]:
            self._count += len(batch)
            if self._count > MAX_ROWS:
                raise InputError(f"it is past the limit of {MAX_ROWS} rows")
            self._batches.append(zlib.compress(pickle.dumps(batch), 1))

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Record]:
        for batch in self._batches:
            yield from map(Record._make, pickle.loads(zlib.decompress(batch)))


class Layout(NamedTuple):
    """A header, the rows below it, and what the file calls the place of one."""

    header: Sequence[str]
    records: Iterable[Record]
    place: str = "line"
    mark: str | None = None  # The decimal mark, where the kind of file suggests one.


def is_comment(text: str) -> bool:
    return bool(_COMMENT.match(text))


def uncommented(text: str) -> str:
    """A header that was written as a comment, with its columns where they stood."""
    return re.sub(r"^\s*(?:#|%|!|//)+", lambda match: " " * len(match[0]), text)


def is_filler(text: str) -> bool:
    """Whether a line is blank, a rule, a code fence or a comment."""
    return bool(_RULE.fullmatch(text) or _COMMENT.match(text))


def trimmed(cells: Sequence[str]) -> Sequence[str]:
    """The cells up to the last that holds anything."""
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return cells[:end]


def header_rank(
    cells: Sequence[str], widths: Sequence[int], known: Known
) -> tuple[bool, bool, bool, int]:
    """How much a row looks like the header of the rows below, which have these widths.

    A title may mention more of the names than the header holds, so its shape is judged first.
    """
    if len(cells) > MAX_COLUMNS:
        raise InputError(f"it is past the limit of {MAX_COLUMNS} columns")
    width = len(trimmed(cells))
    names = sum(map(known, filter(None, cells)))
    fitting = sum(min(width, 2) <= below <= width for below in widths)
    fits = 2 * fitting >= len(widths)
    return names > 0, fits, names > 0 and not any(map(is_number, filter(None, cells))), names


def is_data(cells: Sequence[str]) -> bool:
    """Whether most of a row's cells are numbers."""
    filled = list(filter(None, cells))
    return 2 * sum(map(is_number, filled)) > len(filled) - (len(filled) > 2)


def _is_prose(record: Record, width: int) -> bool:
    filled = list(filter(None, record.cells))
    if not record.problem and (width == 1 or len(filled) > 1):
        return False
    text = " ".join(filled)
    words = len(_WORD.findall(text))
    return words > 1 and words > 2 * len(re.findall(r"[0-9][0-9.,]*", text)) - 2


def _is_units(first: Record, second: Record | None) -> bool:
    if first.problem or any(re.match(r"[+-]?\.?[0-9]", cell) for cell in first.cells):
        return False
    filled = list(filter(None, first.cells))
    if all(unit_named(cell) or cell[0] in "([-" for cell in filled):
        return True
    return second is not None and sum(map(is_number, second.cells)) > 1 < len(filled)


def split_units(layout: Layout, warnings: list[str]) -> tuple[list[str], Iterator[Record]]:
    """The units in a row just below the header, if there is one, and the rows of data."""
    rows = _data_rows(layout, warnings)
    first = list(islice(rows, 2))
    if first and _is_units(first[0], first[1] if len(first) > 1 else None):
        warnings.append(f"{layout.place} {first[0].line} was read as the columns' units")
        return [unit_named(cell) for cell in first[0].cells], chain(first[1:], rows)
    return [""] * len(layout.header), chain(first, rows)


def _data_rows(layout: Layout, warnings: list[str]) -> Iterator[Record]:
    header, width = list(layout.header), len(layout.header)
    prose: list[int] = []
    for record in layout.records:
        cells = list(record.cells)
        if len(cells) != width:
            count = len(trimmed(cells))
            if count > width and not record.problem:
                problem = (
                    f"it has {count} cells under a header of {width}; if a number holds the "
                    "delimiter, put it in quotes or use another --delimiter"
                )
                record = record._replace(problem=problem)
            if not record.problem:
                cells = (cells + [""] * width)[:width]
        if not any(cells) or cells == header:
            continue
        if _is_prose(record, width):
            prose.append(record.line)
        else:
            yield Record(record.line, cells, record.problem)
    if prose:
        shown = ", ".join(map(str, prose[:5])) + (", ..." if len(prose) > 5 else "")
        warnings.append(f"skipped as text, not data: {layout.place} {shown}")
