"""A user's table with a quantity's name in place of a descriptor."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from hiprec._audit.subject.entries import check_outputs
from hiprec._audit.subject.model import Call, Entry, Reference, Subject
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.columns.binding import bind_sheet
from hiprec._files.reading.columns.hints import (
    heading_hints,
    layout_hint,
    name_guesses,
    split_hint,
    split_numbers,
)
from hiprec._files.reading.columns.matching import Match, output_parts
from hiprec._files.reading.columns.row_inputs import bound_to, numbered_columns
from hiprec._files.reading.columns.stating import spare_columns, state_remarks
from hiprec._files.reading.layout.ledger import lines_text
from hiprec._files.reading.layout.sheet import Sheet
from hiprec._files.reading.names import ANGLE_UNITS, DECIBEL_UNITS, key, without_unit
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import complex_parts
from hiprec._numerics.errors import InputError, quoted
from hiprec._numerics.formula import parse_formula

_EXPONENT_NAME = re.compile(r"|e|.*exp(?:onent)?[0-9]*|pow.*")
_LEFT_OFF = (
    (re.compile(r".?\(.*\).+"), re.compile(r".?[1-9][.,·][0-9 ]+"), "power of ten"),
    (re.compile(r".?[0-9]*[.,·][0-9 ]{4,}"), re.compile(r"[0-9 ]{4,}"), "leading digits or point"),
)


def _in_unit(sheet: Sheet, match: Match, formula: str, call: Call) -> str:
    """The formula of an output in the unit of its header."""
    output, column = call.outputs.get(match.name), sheet.columns[match.position]
    is_level = output is not None and output.decibels
    if match.unit not in (*ANGLE_UNITS, *DECIBEL_UNITS) or match.name.endswith(f"_{match.unit}"):
        return formula
    if match.unit in DECIBEL_UNITS and is_level:
        return formula
    is_power = Reference(parse_formula(formula), {"": call}).level == "power"
    if is_power and (match.unit == "db" or (match.unit, match.name) == ("dbsm", "sigma_m2")):
        return f"db({formula})"
    raise InputError(
        f"{sheet.name}: column {quoted(column.label)} is in {match.unit}; say what it holds with "
        f"a formula, as in --column '{column.number or column.header}=db({formula})'"
    )


def _entries(sheet: Sheet, match: Match, call: Call) -> Iterator[Entry]:
    parts, calls, column = output_parts(call.quantity), {"": call}, sheet.columns[match.position]
    is_shared = sum(each.name == column.name for each in sheet.columns) > 1 and column.number > 0
    label = column.name + f" (column {column.number})" * is_shared
    doubts = _short_numbers(sheet, match.position)

    def entry(name: str, text: str, whole: str = "", part: int | None = None) -> Entry:
        value = parse_formula(numbered_columns(text))
        check_outputs(value, calls)
        reference = Reference(value, calls, scale=parse_formula(f"abs({whole})") if whole else None)
        meaning = call.outputs[text].doc if text in call.outputs else text
        return Entry(name, (reference,), meaning, f"#{match.position}", part=part, doubts=doubts)

    if match.name in parts:
        function, whole = parts[match.name]
        yield entry(label, _in_unit(sheet, match, f"{function}({whole})", call), whole)
    elif match.name not in call.outputs:
        yield entry(label, match.name)
    elif f"{match.name}_re" in parts and any(map(complex_parts, sheet.cells(match.position))):
        for part, word in enumerate(("re", "im")):
            yield entry(f"{label}_{word}", f"{word}({match.name})", match.name, part)
    else:
        yield entry(label, _in_unit(sheet, match, match.name, call))


def _check_split_numbers(sheet: Sheet, judged: Mapping[int, str], spare: Collection[int]) -> None:
    """A mantissa judged without its power of ten would be called wrong."""
    for at in (at for at in split_numbers(sheet) if at in judged and at + 1 in spare):
        hint, power = split_hint(sheet, at, judged[at]), sheet.columns[at + 1]
        if _EXPONENT_NAME.fullmatch(key(power.header)):
            raise InputError(f"{sheet.name}: {hint}, or else --column {power.number}=")
        sheet.ledger.warnings.append(hint)


def _short_numbers(sheet: Sheet, position: int) -> dict[int, str]:
    """Old tables print a power of ten, or the digits before the point, only where they change."""
    cells = [(r.line, r.cells[position]) for r in sheet.records if not r.problem]
    doubts: dict[int, str] = {}
    for whole, short, part in _LEFT_OFF:
        first = next((k for k, (_, cell) in enumerate(cells) if whole.fullmatch(cell)), len(cells))
        if len(lines := [line for line, cell in cells[first:] if short.fullmatch(cell)]) > 1:
            sheet.ledger.warnings.append(
                f"column {quoted(sheet.columns[position].label)} has no {part} on "
                f"{lines_text(sheet.place, lines)}; none was carried down from the rows above"
            )
            doubt = f"wrong as it stands, but its {part} may stand in a row above: write it in full"
            doubts |= dict.fromkeys(lines, doubt)
    return doubts


def _check_angles_used(sheet: Sheet, spare: Collection[int], guesses: str) -> None:
    """Rows that differ only in an ignored angle would all be judged at one point."""
    for at in spare:
        column = sheet.columns[at]
        if without_unit(column.header)[1] in ANGLE_UNITS and len(set(sheet.cells(at))) > 1:
            raise InputError(
                f"{sheet.name}: no column is an input, though the angle {quoted(column.label)} "
                f"varies; say what it is{guesses and f', perhaps {guesses}'}, or ignore it with "
                f"--column {column.number}="
            )


def describe_table(
    source: Any, quantity: Quantity[Result], constants: Mapping[str, Any], options: ReadOptions
) -> Subject:
    """Match a table's columns to a quantity; a constant may hold formulas of columns in braces."""
    bound = bind_sheet(source, quantity, constants, options)
    sheet, call = bound.sheet, Call(quantity, bound.inputs)
    # Without physical inputs, a column that happens to be headed ts_db is not an output.
    lacking = quantity.outputs_for(["frequency"]).keys() - call.outputs
    matches = [m for m in bound.others if m.name not in lacking or sheet.columns[m.position].holds]
    entries = tuple(entry for match in matches for entry in _entries(sheet, match, call))
    positions = {**bound.positions, **{f"#{m.position}": m.position for m in matches}}
    for name in (name for entry in entries for name in entry.references[0].columns):
        positions[name] = positions[name] if name in positions else sheet.find(name)
    judged = [name.name for entry in entries for name in entry.references[0].value.names]
    spare = spare_columns(sheet, set(positions.values()))
    guesses = name_guesses(sheet, spare, quantity, [*bound.inputs, *judged])
    if not entries:
        for match in bound.others:
            quantity.wanted([match.name], bound.inputs)
        usual = "say what one holds with --column THEIRS=OUTPUT or THEIRS=FORMULA"
        raise InputError(
            f"no column of {sheet.name} ({sheet.listed()}) is an output of {quantity.name} "
            f"({', '.join(call.outputs)}); "
            + (layout_hint(sheet, quantity) or usual + (guesses and f", perhaps {guesses}"))
        )
    _check_split_numbers(sheet, {match.position: match.name for match in matches}, spare)
    if len(positions) == len(matches):
        _check_angles_used(sheet, spare, guesses)
    rows = (r for r in sheet.records if not r.problem)
    if bare := [r.line for r in rows if not any(r.cells[m.position] for m in matches)]:
        sheet.ledger.warnings.append(f"no number to judge on {lines_text(sheet.place, bare)}")
    state_remarks(sheet, matches, "--column '{number}=1000*{name}'")
    warnings = sheet.ledger.warnings
    warnings += [f"ignored columns: {sheet.listed(spare)}"] if spare else []
    warnings += [f"to use more columns, perhaps add {guesses}"] if guesses else []
    warnings += heading_hints(sheet, quantity)
    for match in sorted([*bound.read, *matches]):
        column = sheet.columns[match.position]
        if column.number and key(column.header) != key(match.name) and not match.by_symbol:
            unit = f" in {match.unit}" * (match in bound.read and bool(match.unit))
            sheet.ledger.notes.append(f"{quoted(column.label)} was read as {match.name}{unit}")
    title = f"{Path(sheet.name).name} against {quantity.name}"
    return Subject(title, entries, bound_to(sheet, positions, options))
