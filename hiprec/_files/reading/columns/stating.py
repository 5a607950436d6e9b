"""Enters in a sheet's ledger each assumption that was made about its columns."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from hiprec._catalog.inputs import AngleInput, Input, PhysicalInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.cells.rows import DATA
from hiprec._files.reading.columns.matching import Match, named, symbol_input
from hiprec._files.reading.layout.ledger import Remark, lines_text
from hiprec._files.reading.layout.sheet import Sheet
from hiprec._files.reading.names import ANGLE_UNITS, DECIBEL_UNITS, key
from hiprec._numerics.errors import InputError, quoted
from hiprec._numerics.formula import Template

# What hiprec's own tables hold beside inputs and outputs.
BOOKKEEPING = ("digits", "basis", "approximation", "in_range", "error", "note")
_NO_UNIT = ("", "-", "1", "dimensionless")
_SCALE = re.compile(r"%|[x×*/]? ?(?:10+|10 ?(?:\^|\*\*).+|10[⁻⁰¹²³⁴-⁹]+|1?[eE][+-]?[0-9]+)")


def defaults_taken(quantity: Quantity[Result], given: Collection[str]) -> list[str]:
    """Each input that is left to its default, as `name=value`."""
    left = [s.name for s in quantity.inputs if s.name not in given]
    taken = [f"{n}={quantity.defaults[n]}" for n in left if quantity.defaults.get(n) is not None]
    follows = quantity.follows.items()
    taken += [f"{name} as {other}" for name, other in follows if name in left]
    return taken + ["speed of light"] * ("frequency" in given and "speed" not in given)


def _exact(spec: Input, value: Any) -> Any:
    is_text = isinstance(value, Template) and all(isinstance(p, str) for p in value.parts)
    try:
        return spec.read("".join(value.parts) if is_text else value)
    except InputError:
        return None


def _check_labels(
    sheet: Sheet, spec: Input, labels: Sequence[Remark], used: Any, is_given: bool
) -> None:
    """A title such as `order = 2` may contradict the value that is about to be used."""
    values = {label.value: _exact(spec, label.value) for label in labels}
    other = next((each for each in labels if values[each.value] != _exact(spec, used)), None)
    if other is None:
        return
    where = f"{sheet.place} {other.line}" if other.line else "it"
    said = f"{where} says {other.name} = {other.value}"
    readable = {value for value in values.values() if value is not None}
    if len(readable) > 1 and DATA in sheet.ledger.roles[: labels[-1].line]:
        raise InputError(
            f"{sheet.name}: {said}, and other lines give other values; if they head blocks of "
            f"rows, say --heading {other.name} in place of a value for {spec.name}"
        )
    if readable and not is_given:
        raise InputError(
            f"{sheet.name}: {said}, but {spec.name} would default to {used}; give "
            f"{spec.name}={other.value}, or the value that is meant"
        )
    sheet.ledger.warnings.append(f"{said}, which was not used")


def _state_labels(sheet: Sheet, quantity: Quantity[Result], inputs: Mapping[str, Any]) -> None:
    names = [spec.name for spec in quantity.accepted]
    by_input: dict[str | None, list[Remark]] = {}
    for label in sheet.ledger.labels:
        found = named(label.name, names)
        by_input.setdefault(found[0] if found else symbol_input(quantity, label.name), []).append(
            label
        )
    for spec in quantity.accepted:
        used = inputs.get(spec.name, quantity.defaults.get(spec.name))
        if used is not None and not (isinstance(used, Template) and used.columns):
            _check_labels(sheet, spec, by_input.get(spec.name, []), used, spec.name in inputs)


def state_blanks(
    sheet: Sheet, position: int, name: str, default: Any, is_needed: bool = False
) -> None:
    """Say where an input's column is empty, since its default then decides the row."""
    blank = {r.line: None for r in sheet.records if not r.problem and not r.cells[position]}
    if blank and (default is not None or is_needed):
        taken = "" if default is None else f", and was taken as its default, {default}"
        sheet.ledger.warnings.append(
            f"{name} is empty on {lines_text(sheet.place, blank)}{taken}; --fill-down would "
            "repeat the cell above"
        )


def state_inputs(
    sheet: Sheet, quantity: Quantity[Result], inputs: Mapping[str, Any], read: Sequence[Match]
) -> None:
    _state_labels(sheet, quantity, inputs)
    specs = {spec.name: spec for spec in quantity.accepted}
    for match in read:
        if match.by_symbol:
            label = quoted(sheet.columns[match.position].label)
            sheet.ledger.warnings.append(f"column {label} was read as {match.name}")
        is_needed = match.name not in quantity.defaults
        state_blanks(
            sheet, match.position, match.name, quantity.defaults.get(match.name), is_needed
        )
    plain = (m for m in read if not isinstance(specs[m.name], PhysicalInput | AngleInput))
    state_remarks(sheet, plain, "'{name}={{${number}/1000}}'")
    if taken := defaults_taken(quantity, inputs):
        sheet.ledger.warnings.append(f"not given, and taken by default: {', '.join(taken)}")


def state_remarks(sheet: Sheet, matches: Iterable[Match], example: str) -> None:
    """Name the remarks in headers that were ignored, such as the x of P(x); refuse a scale."""
    for match in matches:
        column, name = sheet.columns[match.position], match.name
        if match.unit in (*_NO_UNIT, *ANGLE_UNITS, *DECIBEL_UNITS, "m2") or not name.isidentifier():
            continue
        if column.holds is None and _SCALE.fullmatch(match.unit):
            raise InputError(
                f"{sheet.name}: column {quoted(column.label)} is scaled; say how with a formula, "
                f"as in {example.format(name=name, number=column.number)}"
            )
        sheet.ledger.warnings.append(f"column {quoted(column.label)} was read as plain {name}")


def spare_columns(sheet: Sheet, used: Collection[int]) -> list[int]:
    """The columns that hold something and were neither used nor set aside."""
    own = set(map(key, BOOKKEEPING)) if sheet.is_own else ()
    unnamed = {at for at, column in enumerate(sheet.columns) if not column.header}
    rows = (record.cells for record in sheet.records if unnamed and not record.problem)
    filled = {at for cells in rows for at in unnamed if cells[at]}
    return [
        at
        for at, column in enumerate(sheet.columns)
        if at not in used and column.holds is None and key(column.header) not in own
        if column.header or at in filled
    ]
