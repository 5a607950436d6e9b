"""Python's own tables: DataFrames, Arrow tables, NumPy arrays, records, and dicts of columns."""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from mpmath import libmp

from hiprec._catalog.inputs import input_text
from hiprec._files.reading.cells.rows import Cells, Row, check_width, with_head
from hiprec._files.reading.cells.variables import named_columns, named_rows
from hiprec._files.reading.values import Stored
from hiprec._numerics.angle import Angle
from hiprec._numerics.complex_rational import ComplexRational
from hiprec._numerics.errors import InputError
from hiprec._numerics.literals import number_text, to_number
from hiprec._numerics.rounding import BITS_PER_DIGIT

_KINDS = "a path, a DataFrame, a dict of columns, a list of records or rows, or an array"
# An mpf does not know its precision, so its last bits are not taken as digits that it claims.
_SPARE_BITS = 28


def _mpf_text(value: Any) -> str:
    raw = value._mpf_
    if raw[3] <= 53 and abs(raw[2]) < 900:
        return repr(libmp.to_float(raw))
    return libmp.to_str(raw, max(15, int((raw[3] - _SPARE_BITS) / BITS_PER_DIGIT)), False)


def _binary_cell(value: Any) -> str:
    shortest = _mpf_text(value) if hasattr(value, "_mpf_") else str(value)
    if isinstance(value, float):
        is_finite = math.isfinite(value)
        return Stored.of(shortest, str(Decimal(value)), "binary64") if is_finite else shortest
    binary = "binary32" * (getattr(value, "itemsize", 0) == 4)
    try:
        return Stored.of(shortest, number_text(to_number(value)), binary)
    except InputError:
        return shortest


def _complex_cell(real: str, imag: str) -> str:
    sign = "" if imag.startswith(("-", "+")) else "+"
    exact = [getattr(part, "exact", part) for part in (real, imag)]
    binary = getattr(real, "binary", "")
    return Stored.of(f"{real}{sign}{imag}j", f"{exact[0]}{sign}{exact[1]}j", binary)


def object_cell(value: Any) -> str:
    """Any Python value as a cell; a binary number keeps its exact value beside its digits."""
    if isinstance(value, str | bytes):
        return (value.decode(errors="replace") if isinstance(value, bytes) else str(value)).strip()
    kind = getattr(getattr(value, "dtype", None), "kind", "")
    if value is None or type(value).__name__ in ("NAType", "MaskedConstant"):
        return ""
    if isinstance(value, float) or kind == "f" or hasattr(value, "_mpf_"):
        return _binary_cell(value)
    if isinstance(value, complex) or kind == "c" or hasattr(value, "_mpc_"):
        return _complex_cell(_binary_cell(value.real), _binary_cell(value.imag))
    if isinstance(value, int | Fraction | Angle | ComplexRational) and not isinstance(value, bool):
        return input_text(value)
    return str(value)


def record_cells(records: Sequence[tuple[int, Mapping[str, str]] | Row], place: str) -> Cells:
    """Numbered records under all the names that any of them has; a bad one is a Row already."""
    named = (record[1] for record in records if not isinstance(record, Row))
    header = list({name: None for cells in named for name in cells})
    check_width(len(header))
    rows = (
        each if isinstance(each, Row) else Row(each[0], [each[1].get(name, "") for name in header])
        for each in records
    )
    return Cells(*with_head(rows), place, header)


def _is_listed(value: Any) -> bool:
    is_single = isinstance(value, str | bytes) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_single


def column_cells(values: Any) -> list[str]:
    """The cells of a sequence, or the one of a single value."""
    if getattr(values, "ndim", 1) > 1:
        values = values.ravel()
    # The array of a Series keeps single precision, which iterating over the Series would not.
    values = values.values() if isinstance(values, Mapping) else getattr(values, "array", values)
    return list(map(object_cell, values if _is_listed(values) else [values]))


def _frame_cells(frame: Any) -> Cells:
    # An index with no name only numbers the rows, unless its values were chosen.
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(names=[n or "" for n in frame.index.names], allow_duplicates=True)
    names = [" ".join(map(str, n)) if isinstance(n, tuple) else str(n) for n in frame.columns]
    columns = (column_cells(frame.iloc[:, at]) for at in range(len(names)))
    return named_rows(names, zip(*columns, strict=True))


def arrow_cells(table: Any) -> Cells:
    def values(column: Any) -> Any:
        import numpy

        kind = {"float": numpy.float32, "halffloat": numpy.float16}.get(str(column.type))
        return [kind(v) if kind and v is not None else v for v in column.to_pylist()]

    batches = table.to_batches(10_000)
    columns = ([column_cells(values(column)) for column in batch.columns] for batch in batches)
    rows = (row for batch in columns for row in zip(*batch, strict=True))
    return named_rows(table.column_names, rows)


def object_cells(source: Any) -> Cells:
    """The rows of a table that is already in memory."""
    if hasattr(source, "iloc"):
        return _frame_cells(source if source.ndim == 2 else source.to_frame())
    if hasattr(source, "columns") and callable(getattr(source, "text", None)):  # hiprec's own.
        return named_columns({name: source.text(name) for name in source.columns})
    if hasattr(source, "to_batches") or hasattr(source, "to_arrow"):
        return arrow_cells(source if hasattr(source, "to_batches") else source.to_arrow())
    if fields := getattr(getattr(source, "dtype", None), "names", None):
        source = {name: source[name] for name in fields}
    if isinstance(source, Mapping):
        return named_columns({str(name): column_cells(each) for name, each in source.items()})
    if not _is_listed(source) or getattr(source, "ndim", 1) > 2:
        raise InputError(f"it is not a table; give {_KINDS} of one or two dimensions")
    items = [item._asdict() if hasattr(item, "_asdict") else item for item in source]
    if all(isinstance(item, Mapping) for item in items):
        records = ({str(name): object_cell(v) for name, v in item.items()} for item in items)
        return record_cells(list(enumerate(records, 1)), "row")
    return Cells(*with_head(Row(at, column_cells(item)) for at, item in enumerate(items, 1)), "row")
