"""Tables in JSON: records, columns, rows under a header, or one record a line."""

import json
import re
from collections.abc import Iterable
from typing import Any

from hiprec._files.reading.cells.objects import record_cells
from hiprec._files.reading.cells.rows import Cells, Row, check_width, with_head
from hiprec._files.reading.cells.variables import named_columns
from hiprec._files.reading.printed import is_number
from hiprec._files.reading.source import whole_text
from hiprec._numerics.errors import InputError

_START = re.compile(r'\ufeff?\s*+(?:(?:```|//|#)[^\r\n]*+\s*+)*+(?:\{\s*["}]|\[\s*[\[\]{])')
_PARTS = {"re": "re", "real": "re", "im": "im", "imag": "im"}
_ROW_KEYS = ("rows", "data", "records", "points", "cases")
_SHAPES = "write a list of records, an object of columns, or columns and rows"
# Numbers stay text, so that none passes through a float.
_DECODER = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)


def is_json(start: str) -> bool:
    return bool(_START.match(start))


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


def _stray(line: int, value: Any, kind: str) -> Row:
    return Row(line, [_cell(value)[:60] or "null"], problem=f"it is not a JSON {kind}")


def _from_records(rows: Iterable[tuple[int, Any]], place: str) -> Cells:
    flat = [
        (line, _flattened(row)) if isinstance(row, dict) else _stray(line, row, "object")
        for line, row in rows
    ]
    return record_cells(flat, place)


def _from_rows(names: list[Any] | None, rows: list[Any]) -> Cells:
    header = names and [_cell(n.get("name") if isinstance(n, dict) else n) for n in names]
    listed = (
        Row(line, list(map(_cell, row))) if isinstance(row, list) else _stray(line, row, "list")
        for line, row in enumerate(rows, 1)
    )
    return Cells(*with_head(listed), "record", header)


def _indexed_records(document: dict[str, Any]) -> list[dict[str, Any]]:
    """The records of an object of objects, whose outer or inner keys label the rows."""
    if not document or not all(isinstance(each, dict) for each in document.values()):
        return []
    keys = {key: None for each in document.values() for key in each}
    if all(map(is_number, keys)):
        check_width(len(document))
        document = {key: {name: each.get(key) for name, each in document.items()} for key in keys}
    elif sum(map(len, document.values())) == len(keys) and not all(map(is_number, document)):
        return []  # They share no key, so they are the parts of one record.
    return [{"index": key, **record} for key, record in document.items()]


def _from_document(document: Any) -> Cells:
    if isinstance(document, list):
        if document and isinstance(document[0], list):
            return _from_rows(None, document)
        return _from_records(enumerate(document, 1), "record")
    lists = {name: value for name, value in document.items() if isinstance(value, list)}
    nested = [name for name, rows in lists.items() if rows and isinstance(rows[0], dict | list)]
    chosen = [name for name in _ROW_KEYS if name in lists][:1] or nested
    if len(chosen) > 1:
        raise InputError(f"it holds several tables; {_SHAPES}")
    if not lists:
        return _from_records(enumerate(_indexed_records(document) or [document], 1), "record")
    if not chosen:
        cells = named_columns({_cell(k): list(map(_cell, v)) for k, v in lists.items()}, "record")
    elif "columns" in lists and not any(isinstance(row, dict) for row in lists[chosen[0]][:1]):
        cells = _from_rows(lists["columns"], lists[chosen[0]])
    else:
        cells = _from_document(lists[chosen[0]])
    beside = [(_cell(k), _cell(v)) for k, v in document.items() if isinstance(v, str)]
    return cells._replace(labels=beside, is_whole=len(document) == (1 if chosen else len(lists)))


def _line_value(line: str) -> Any:
    try:
        return _DECODER.decode(line)
    except json.JSONDecodeError:
        return line


def json_cells(lines: Iterable[str]) -> Cells:
    """The table in a JSON document, or in JSON Lines."""
    text, comments = re.subn(r"(?m)^[ \t]*(?:```|//|#).*", "", whole_text(lines, "JSON file"))
    try:
        try:
            cells = _from_document(_DECODER.decode(text))
        except json.JSONDecodeError as error:
            filled = [(at, line) for at, line in enumerate(text.split("\n"), 1) if line.strip()]
            if not isinstance(_line_value(filled[0][1]), dict):
                raise InputError(
                    f"it is not valid JSON at line {error.lineno}, column {error.colno}: "
                    f"{error.msg}"
                ) from None
            cells = _from_records(((at, _line_value(line)) for at, line in filled), "line")
    except RecursionError:
        raise InputError(f"its JSON is nested too deeply; {_SHAPES}") from None
    return cells._replace(is_whole=cells.is_whole and not comments)
