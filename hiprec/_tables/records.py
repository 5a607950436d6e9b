"""Rows as text: the form in which they cross between processes, are stored and are written."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from hiprec._cache import cache_small
from hiprec._catalog.inputs import input_text
from hiprec._catalog.result import rounded_text
from hiprec._digits.rounding import ComplexDecimal, Rounded
from hiprec._errors import AccuracyError, InputError
from hiprec._exact.points import Point
from hiprec._tables.model import Cell, Column, ComputedRow

ERROR = Column("error", "why this row has no values, or what contradicts them")
# The key under which a computed row says why its proof was cut short. It is no column.
LAPSE = "unproved"
MORE_TIME = "--proof-seconds allows more time."

DONE, BAD_VALUE, BAD_INPUT, NOT_REACHED, FAILED = range(5)


class RowText(NamedTuple):
    """The cells of a row, an empty one as "", and the exit status that the row calls for.

    `lapse` says why the row is not proved, if its proof was cut short.
    """

    cells: list[str]
    status: int = DONE
    lapse: str = ""


def status_of(error: BaseException) -> int:
    if isinstance(error, InputError):
        return BAD_INPUT
    return NOT_REACHED if isinstance(error, AccuracyError) else FAILED


def cell_text(cell: Cell) -> str:
    if type(cell) is int or type(cell) is Fraction:
        return _rational_text(cell.as_integer_ratio())
    if cell is None or isinstance(cell, str):
        return cell or ""
    if isinstance(cell, Rounded):
        return rounded_text(cell)
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return input_text(cell)


@cache_small
def _rational_text(ratio: tuple[int, int]) -> str:
    return input_text(Fraction(*ratio))


def flattened(columns: Iterable[Column]) -> list[Column]:
    """The columns as written: a complex one as its two parts."""
    flat = []
    for name, doc, is_complex in columns:
        parts = (("_re", ", real part"), ("_im", ", imaginary part")) if is_complex else (("", ""),)
        flat += [Column(name + suffix, doc + part) for suffix, part in parts]
    return flat


def row_cells(columns: Iterable[Column], row: ComputedRow) -> list[str]:
    cells: list[str] = []
    for name, _, is_complex in columns:
        cell = row.get(name)
        if not is_complex:
            cells.append(cell_text(cell))
        elif isinstance(cell, ComplexDecimal):
            cells += map(cell_text, cell)
        else:
            cells += [cell_text(cell), "" if cell is None else "0"]
    return cells


def record_of(columns: Iterable[Column], point: Point, row: ComputedRow) -> RowText:
    contradiction = cell_text(row.get(ERROR.name))
    # A user's own column may have the name of the lapse.
    cells = [*row_cells(columns, {**point, **row, LAPSE: point.get(LAPSE)}), contradiction]
    return RowText(cells, BAD_VALUE if contradiction else DONE, cell_text(row.get(LAPSE)))


def compute_record(
    columns: tuple[Column, ...], row: Callable[[Point, int], ComputedRow], digits: int, point: Point
) -> RowText:
    """One row, with a last cell that says why it failed. No failure loses any other row."""
    try:
        if ERROR.name in point:
            raise InputError(point[ERROR.name])
        return record_of(columns, point, row(point, digits))
    except Exception as error:
        status = status_of(error)
        reason = f"internal error: {error!r}" if status == FAILED else str(error)
        return RowText([*row_cells(columns, point), reason], status)
