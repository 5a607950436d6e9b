"""Workbooks and Parquet, NumPy and MATLAB files, through their libraries. No pickle is loaded."""

import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

lazy import numpy
lazy from pyarrow import parquet
lazy from scipy.io import loadmat

from hiprec._errors import InputError, quoted
from hiprec._files.reading.cells.arrays import array_cells
from hiprec._files.reading.cells.objects import object_cells
from hiprec._files.reading.cells.rows import ONE_TABLE, Cells, Row, check_length
from hiprec._files.reading.cells.workbook import workbook_cells
from hiprec._files.reading.names import Known
from hiprec._files.reading.options import MAX_BYTES, ReadOptions
from hiprec._files.reading.source import check_size
from hiprec._installation import require_extra


def _parquet(file: io.BytesIO) -> Any:
    require_extra("parquet", "a Parquet file")
    stored = parquet.ParquetFile(file)
    check_length(stored.metadata.num_rows)
    return stored.read(use_threads=False)


def _numpy(file: io.BytesIO) -> Any:
    stored = numpy.load(file, allow_pickle=False)
    return (
        {name: stored[name].squeeze() for name in stored} if isinstance(stored, Mapping) else stored
    )


def _plain(value: Any) -> Any:
    """A MATLAB value in Python's own containers; SciPy's own way makes a single number a double."""
    if hasattr(value, "_fieldnames"):
        return {name: _plain(getattr(value, name)) for name in value._fieldnames}
    value = value.squeeze() if hasattr(value, "squeeze") else value
    if getattr(value, "dtype", None) != "O":
        return value
    return list(map(_plain, value)) if value.ndim else _plain(value[()])


def _matlab(file: io.BytesIO) -> Any:
    require_extra("matlab", "a MATLAB file")
    stored = loadmat(file, struct_as_record=False)
    return {name: _plain(value) for name, value in stored.items() if not name.startswith("__")}


# Version 4 of MATLAB's files opens with five integers, in either byte order, and then a name:
# the type, the rows, the columns, 1 if it is complex, and the length of the name.
_MATLAB_4 = rb"(?:[\0-\x34]\0\0\0.{8}[\0\1]\0\0\0.\0\0\0|\0\0[\3\4].{9}\0\0\0[\0\1]\0\0\0.)[A-Za-z]"
_READERS: tuple[tuple[bytes, str, Callable[[io.BytesIO], Any] | None], ...] = (
    (b"PAR1", "Parquet", _parquet),
    (rb"\x93NUMPY|PK\x03\x04.{26}[^\0]{1,200}\.npy", "NumPy", _numpy),
    (b"MATLAB 5|" + _MATLAB_4, "MATLAB", _matlab),
    (b"PK\x03\x04", "xlsx", None),
)


@contextmanager
def _blaming(kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # The libraries let through whatever damage provokes.
        raise InputError(f"it is not a sound {kind} file ({quoted(error)})") from None


def _sound(rows: Iterable[Row], kind: str) -> Iterator[Row]:
    with _blaming(kind):
        yield from rows


def memory_cells(source: Any, options: ReadOptions, known: Known, is_file: bool) -> list[Cells]:
    """An object's tables. A mapping is one of columns; in a file or with `--sheet`, of arrays."""
    if isinstance(source, Mapping) and (is_file or options.sheet is not None):
        return array_cells(source, options, known, "element", single_values_are_columns=True)
    if options.sheet is not None:
        raise InputError(ONE_TABLE)
    return [object_cells(source)]


def binary_cells(data: bytes, options: ReadOptions, known: Known) -> list[Cells] | None:
    """The tables in a file, if it is in one of these formats."""
    for magic, kind, reader in _READERS:
        if re.match(magic, data, re.DOTALL):
            with _blaming(kind):
                if data.startswith(b"PK"):
                    parts = zipfile.ZipFile(io.BytesIO(data)).infolist()
                    check_size(sum(part.file_size for part in parts), MAX_BYTES, "file, unpacked")
                if reader:
                    tables = memory_cells(reader(io.BytesIO(data)), options, known, is_file=True)
                else:
                    tables = list(workbook_cells(io.BytesIO(data), options))
            return [cells._replace(rows=_sound(cells.rows, kind)) for cells in tables]
    return None
