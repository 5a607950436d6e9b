"""A quantity's files of data: JSON as in `golden.schema.json`, and CSV and Parquet."""

import csv
import io
import json
from decimal import Decimal
from typing import Any

lazy import pyarrow
lazy import pyarrow.parquet

from hiprec._errors import InputError
from hiprec._golden.model import (
    FORMAT_VERSION,
    Field,
    StoredCase,
    StoredQuantity,
    StoredValue,
    exact_doubles,
    layout_of,
)
from hiprec._tables.records import cell_text

_FORMAT = "hiprec-golden"


def _output(values: tuple[StoredValue, ...]) -> dict[str, Any]:
    parts = [value._asdict() for value in values]
    return parts[0] if len(parts) == 1 else {"re": parts[0], "im": parts[1]}


def _case(quantity: StoredQuantity, case: StoredCase) -> dict[str, Any]:
    return {
        "id": case.id,
        "tag": case.tag,
        "inputs": case.inputs,
        "inputs_binary64": exact_doubles(quantity, case),
        "digits": case.digits,
        "basis": case.basis,
        **({} if case.in_range is None else {"in_range": case.in_range}),
        "outputs": {name: _output(values) for name, values in case.outputs.items()},
    }


def json_text(quantity: StoredQuantity) -> str:
    """The file, with a case a line so that a change shows as one."""
    head = {
        "format": _FORMAT,
        "format_version": FORMAT_VERSION,
        "quantity": quantity.name,
        "summary": quantity.summary,
        "definition": quantity.definition,
        "source": quantity.source,
        "inputs": [field._asdict() for field in quantity.inputs],
        "outputs": [field._asdict() for field in quantity.outputs],
    }
    cases = ",\n    ".join(json.dumps(_case(quantity, case)) for case in quantity.cases)
    return (
        json.dumps(head, indent=2).removesuffix("\n}") + f',\n  "cases": [\n    {cases}\n  ]\n}}\n'
    )


def _typed(value: Any, kind: type) -> Any:
    if type(value) is not kind:
        raise TypeError(f"{kind.__name__} expected")
    return value


def _read_value(data: Any) -> StoredValue:
    value = StoredValue(_typed(data["decimal"], str), data["binary64"], _typed(data["state"], str))
    if Decimal(value.decimal).is_nan():
        raise ValueError("NaN is not a value")
    if value.binary64 is not None:
        float.fromhex(value.binary64)
    return value


def _read_fields(data: Any) -> tuple[Field, ...]:
    return tuple(Field(*(_typed(each[key], str) for key in Field._fields)) for each in data)


def _read_case(data: Any) -> StoredCase:
    return StoredCase(
        id=_typed(data["id"], str),
        tag=_typed(data["tag"], str),
        inputs={name: _typed(text, str) for name, text in data["inputs"].items()},
        outputs={
            name: tuple(map(_read_value, (each["re"], each["im"]) if "re" in each else (each,)))
            for name, each in data["outputs"].items()
        },
        digits=_typed(data["digits"], int),
        basis=_typed(data["basis"], str),
        in_range=data.get("in_range"),
    )


def read_json(content: bytes) -> StoredQuantity:
    """The inverse of `json_text`. Keys that it does not know are passed over."""
    try:
        data = json.loads(content)
        quantity = StoredQuantity(
            name=_typed(data["quantity"], str),
            summary=_typed(data["summary"], str),
            definition=_typed(data["definition"], str),
            source=_typed(data["source"], str),
            inputs=_read_fields(data["inputs"]),
            outputs=_read_fields(data["outputs"]),
            cases=tuple(map(_read_case, data["cases"])),
        )
        for case, raw in zip(quantity.cases, data["cases"], strict=True):
            if raw["inputs_binary64"] != exact_doubles(quantity, case):
                raise ValueError(f"the two forms of the inputs of {case.id} differ")
    except (ArithmeticError, AttributeError, KeyError, RecursionError, TypeError, ValueError) as e:
        raise InputError(f"it does not follow golden.schema.json ({e!r})") from None
    return quantity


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
