"""Parquet, NumPy and MATLAB files, through their own libraries. No pickle is ever loaded."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

from hiprec._extras import require_extra
from hiprec._files.reading.cells.objects import arrow_cells, column_cells, object_cells
from hiprec._files.reading.cells.rows import Cells
from hiprec._files.reading.cells.variables import Variable, variable_cells
from hiprec._files.reading.options import MAX_BYTES, MAX_ROWS, ReadOptions
from hiprec._files.reading.source import too_large
from hiprec._numerics.errors import InputError, quoted


def _parquet(file: io.BytesIO, options: ReadOptions) -> Cells:
    require_extra("parquet", "a Parquet file")
    from pyarrow import parquet

    stored = parquet.ParquetFile(file)
    if stored.metadata.num_rows > MAX_ROWS:
        raise InputError(f"it is past the limit of {MAX_ROWS} rows")
    return arrow_cells(stored.read(use_threads=False))


def _variables(arrays: Mapping[str, Any]) -> Iterator[tuple[str, Variable]]:
    for name, array in ((name, each) for name, each in arrays.items() if name[:2] != "__"):
        shape = getattr(array, "shape", ())
        if isinstance(array, Mapping):  # A MATLAB struct.
            yield from _variables(array)
        elif sum(size > 1 for size in shape) > 1 or (shape and array.dtype.names):
            yield name, Variable(table=partial(object_cells, array.squeeze()))
        elif isinstance(array, list) and array and all(isinstance(each, Mapping) for each in array):
            yield name, Variable(table=partial(object_cells, array))
        else:
            yield name, Variable(column_cells(array))


def _numpy(file: io.BytesIO, options: ReadOptions) -> Cells:
    import numpy

    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
                raise too_large(MAX_BYTES, "file, unpacked")
    file.seek(0)
    stored = numpy.load(file, allow_pickle=False)
    if isinstance(stored, Mapping):
        return variable_cells(dict(_variables(stored)), options)
    return object_cells(stored)


def _matlab(file: io.BytesIO, options: ReadOptions) -> Cells:
    require_extra("matlab", "a MATLAB file")
    from scipy.io import loadmat

    return variable_cells(dict(_variables(loadmat(file, simplify_cells=True))), options)


_READERS: tuple[tuple[bytes, str, Callable[[io.BytesIO, ReadOptions], Cells]], ...] = (
    (b"PAR1", "Parquet", _parquet),
    (rb"\x93NUMPY|PK\x03\x04.{26}[^\0]{1,200}\.npy", "NumPy", _numpy),
    (b"MATLAB 5", "MATLAB", _matlab),
)


def binary_cells(head: bytes, read: Callable[[], bytes], options: ReadOptions) -> Cells | None:
    """The table in a file that begins with `head`, if it is in one of these formats."""
    for magic, kind, reader in _READERS:
        if re.match(magic, head, re.DOTALL):
            try:
                return reader(io.BytesIO(read()), options)
            except InputError:
                raise
            except Exception as error:  # The libraries let through whatever damage provokes.
                raise InputError(f"it is not a sound {kind} file ({quoted(error)})") from None
    return None
