"""CSV and Parquet: a row a case, in the same columns."""

import csv
import io
from typing import Any

from hiprec._golden.layout import exact_doubles, layout_of
from hiprec._golden.model import StoredCase, StoredQuantity
from hiprec._tables.records import cell_text

_DOUBLE = "_binary64"


def _row(quantity: StoredQuantity, case: StoredCase) -> dict[str, Any]:
    row: dict[str, Any] = {**case._asdict(), **case.inputs}
    row |= {key + _DOUBLE: text for key, text in exact_doubles(quantity, case).items()}
    for name, (decimal, binary64, state) in case.parts():
        row |= {name: decimal, name + _DOUBLE: binary64, f"{name}_state": state}
    return row


def _columns(quantity: StoredQuantity) -> dict[str, list[Any]]:
    layout = layout_of(quantity)
    names = ["id", "tag", *layout.inputs, *layout.parts, "digits", "basis"]
    names += ["in_range"] * any(case.in_range is not None for case in quantity.cases)
    names += [key + _DOUBLE for key in layout.numbers]
    names += [part + suffix for part in layout.parts for suffix in (_DOUBLE, "_state")]
    rows = [_row(quantity, case) for case in quantity.cases]
    return {name: [row.get(name) for row in rows] for name in names}


def csv_text(quantity: StoredQuantity) -> str:
    columns = _columns(quantity)
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(map(cell_text, row) for row in zip(*columns.values(), strict=True))
    return stream.getvalue()


def parquet_bytes(quantity: StoredQuantity) -> bytes:
    """The CSV's columns, with the doubles as doubles and an empty cell as null."""
    import pyarrow
    import pyarrow.parquet

    types = {"digits": pyarrow.int32(), "in_range": pyarrow.bool_()}
    arrays = {}
    for name, cells in _columns(quantity).items():
        if name.endswith(_DOUBLE):
            doubles = [None if cell is None else float.fromhex(cell) for cell in cells]
            arrays[name] = pyarrow.array(doubles, pyarrow.float64())
        else:
            arrays[name] = pyarrow.array(cells, types.get(name, pyarrow.string()))
    stream = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.table(arrays), stream)
    return stream.getvalue()
