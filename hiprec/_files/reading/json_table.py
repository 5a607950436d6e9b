"""Tables in JSON: records, columns, rows under a header, or one record a line."""

import json
from collections.abc import Iterable
from typing import Any

from hiprec._files.reading.options import MAX_COLUMNS, MAX_JSON_BYTES
from hiprec._files.reading.records import Layout, Record
from hiprec._files.reading.source import too_large
from hiprec._numerics.errors import InputError

_PARTS = {"re": "re", "real": "re", "im": "im", "imag": "im"}
_ROW_KEYS = ("rows", "data", "records", "points", "cases")
_SHAPES = "write a list of records, an object of columns, or columns and rows"
# Numbers stay text, so that none passes through a float.
_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        # An escape may spell half a character, which could not be written out again.
        return value.strip().encode("utf-8", "replace").decode()
    return "" if value is None else json.dumps(value)


def _flattened(record: dict[str, Any], parent: str = "") -> dict[str, str]:
    cells: dict[str, str] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            for inner, cell in _flattened(value, name).items():
                cells[f"{name}.{inner}" if inner in cells or inner in record else inner] = cell
        else:
            part = _PARTS.get(name.lower()) if parent else None
            cells[_cell(f"{parent}_{part}" if part else name)] = _cell(value)
    return cells


def _from_records(rows: Iterable[tuple[int, Any]], place: str) -> Layout:
    flat = [(line, _flattened(row) if isinstance(row, dict) else row) for line, row in rows]
    header = list({name: None for _, row in flat if isinstance(row, dict) for name in row})
    if len(header) > MAX_COLUMNS:
        raise InputError(f"it is past the limit of {MAX_COLUMNS} columns")
    records = (
        Record(line, [row.get(name, "") for name in header])
        if isinstance(row, dict)
        else Record(line, [_cell(row)[:60] or "null"], "it is not a JSON object")
        for line, row in flat
    )
    return Layout(header, records, place)


def _from_rows(names: list[Any], rows: list[Any]) -> Layout:
    header = [_cell(name.get("name") if isinstance(name, dict) else name) for name in names]
    records = (
        Record(line, [_cell(cell) for cell in row])
        if isinstance(row, list)
        else Record(line, [_cell(row)[:60] or "null"], "it is not a JSON list")
        for line, row in enumerate(rows, 1)
    )
    return Layout(header, records, "record")


def _from_document(document: Any) -> Layout:
    if isinstance(document, list):
        if document and isinstance(document[0], list):
            return _from_rows(document[0], document[1:])
        return _from_records(enumerate(document, 1), "record")
    lists = {name: value for name, value in document.items() if isinstance(value, list)}
    nested = [name for name, rows in lists.items() if rows and isinstance(rows[0], dict | list)]
    chosen = [name for name in _ROW_KEYS if name in lists][:1] or nested
    if len(chosen) > 1:
        raise InputError(f"it holds several tables; {_SHAPES}")
    if chosen:
        rows = lists[chosen[0]]
        if "columns" in lists and not (rows and isinstance(rows[0], dict)):
            return _from_rows(lists["columns"], rows)
        return _from_document(rows)
    if not lists:
        return _from_records([(1, document)], "record")
    if len({len(column) for column in lists.values()}) > 1:
        raise InputError(f"its lists differ in length; {_SHAPES}")
    return _from_rows(list(lists), [list(row) for row in zip(*lists.values(), strict=True)])


def _line_value(line: str) -> Any:
    try:
        return _DECODER.decode(line)
    except json.JSONDecodeError:
        return line


def json_layout(lines: Iterable[str]) -> Layout:
    """The table in a JSON document, or in JSON Lines."""
    kept, size = [], 0
    for line in lines:
        size += len(line)
        if size > MAX_JSON_BYTES:
            raise too_large(MAX_JSON_BYTES, "JSON file")
        kept.append("" if line.lstrip().startswith(("```", "//", "#")) else line)
    try:
        try:
            return _from_document(_DECODER.decode("\n".join(kept)))
        except json.JSONDecodeError as error:
            filled = [(number, line) for number, line in enumerate(kept, 1) if line.strip()]
            if isinstance(_line_value(filled[0][1]), dict):
                return _from_records(((n, _line_value(line)) for n, line in filled), "line")
            raise InputError(
                f"it is not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}"
            ) from None
    except RecursionError:
        raise InputError(f"its JSON is nested too deeply; {_SHAPES}") from None
