"""A user's file with a quantity's name in place of a descriptor."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from hiprec._audit.entries import check_outputs, read_input
from hiprec._audit.model import Call, Entry, Reference, Subject
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.columns import (
    Match,
    column_warnings,
    find_column,
    input_columns,
    listed,
    match_columns,
    recognizer,
)
from hiprec._files.reading.names import identifier
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.printed import complex_parts
from hiprec._files.reading.sheet import Sheet, read_sheet
from hiprec._numerics.errors import InputError, quoted
from hiprec._numerics.formula import Formula, Name, Template, parse_formula

_PART_NAMES = {"re": "re", "real": "re", "im": "im", "imag": "im", "abs": "abs"}


def _readings(quantity: Quantity[Result]) -> dict[str, tuple[str, str | None]]:
    """Each header that names an output or a part of one: its formula, and that of its scale."""
    readings: dict[str, tuple[str, str | None]] = {}
    for name, output in quantity.outputs.items():
        if output.is_complex or output.complex_unless_integer:
            for word, part in _PART_NAMES.items():
                reading = f"{part}({name})", f"abs({name})"
                readings[f"{name}_{word}"] = readings[f"{word}_{name}"] = reading
    return readings | {name: (name, None) for name in quantity.outputs}


def _in_unit(sheet: Sheet, match: Match, formula: str) -> str:
    """The formula of an output in the unit of its header."""
    if match.unit == "db" and match.name.startswith("sigma"):
        return f"db({formula})"
    if match.unit in ("db", "deg", "rad"):
        raise InputError(
            f"{sheet.name}: column {quoted(sheet.label(match.position))} is in {match.unit}; say "
            f"what it holds with a formula, as in --column '{match.position + 1}=db({formula})'"
        )
    return formula


def _holds_complex(sheet: Sheet, position: int) -> bool:
    return any(complex_parts(row.cells[position]) for row in sheet.records if not row.problem)


def _entries(sheet: Sheet, match: Match, call: Call) -> Iterator[Entry]:
    readings, calls = _readings(call.quantity), {"": call}
    label, column = sheet.label(match.position), f"#{match.position}"
    if sheet.header.count(sheet.header[match.position]) > 1 and sheet.header[match.position]:
        label += f" (column {match.position + 1})"

    def entry(name: str, text: str, scale: str | None, part: int | None = None) -> Entry:
        value = parse_formula(text)
        check_outputs(value, calls)
        reference = Reference(value, calls, scale=parse_formula(scale) if scale else None)
        output = call.quantity.outputs.get(text)
        return Entry(name, (reference,), output.doc if output else text, column, part=part)

    if match.name not in readings:
        yield entry(label, match.name, None)
    elif f"{match.name}_re" in readings and _holds_complex(sheet, match.position):
        for part, word in enumerate(("re", "im")):
            yield entry(f"{label}_{word}", *readings[f"{match.name}_{word}"], part)
    else:
        text, scale = readings[match.name]
        yield entry(label, _in_unit(sheet, match, text), scale)


def _column_template(match: Match) -> Template:
    name = f"#{match.position}"
    return Template((Formula(name, Name("column", name)),), match.unit)


def _guesses(sheet: Sheet, spare: Sequence[int], outputs: Sequence[str]) -> str:
    """`--column` options for the headers that begin with an output's letters, as r1d and dr1."""
    found: dict[str, str] = {}
    for dropped in ("_", "_0123456789"):
        for position, output in itertools.product(spare, outputs):
            theirs = identifier(sheet.header[position])
            words = theirs.replace("_prime", "d").partition("_")[0], output
            mine, ours = (sorted(c for c in word if c not in dropped) for word in words)
            if mine == ours and theirs not in found.values():
                found.setdefault(output, theirs)
    return " ".join(f"--column {theirs}={output}" for output, theirs in found.items())


def describe_file(
    source: str, quantity: Quantity[Result], constants: Mapping[str, str], options: ReadOptions
) -> Subject:
    """Match a file's columns to a quantity; a constant may hold formulas of columns in braces."""
    inputs = {name: read_input(quantity, name, text) for name, text in constants.items()}
    named_columns = [column for template in inputs.values() for column in template.columns]
    names = [*(spec.name for spec in quantity.inputs), *_readings(quantity)]
    sheet = read_sheet(source, options, recognizer(names + named_columns, options))
    # A column that a constant's formula draws on is not itself the input of that name.
    drawn_on = {find_column(sheet, column) for column in named_columns}
    matches = [
        match
        for match in match_columns(sheet, names, options)
        if not (match.position in drawn_on and match.name in constants)
    ]
    columns = input_columns(sheet, quantity, matches, constants, has_formulas=True)
    call = Call(quantity, inputs | {name: _column_template(m) for name, m in columns.items()})
    entries = tuple(
        entry for m in matches if m.name not in columns for entry in _entries(sheet, m, call)
    )
    positions = {f"#{match.position}": match.position for match in matches}
    for column in (column for entry in entries for column in entry.references[0].columns):
        if column not in positions:
            positions[column] = find_column(sheet, column)
    judged = {name.name for entry in entries for name in entry.references[0].value.names}
    spare = [i for i in range(len(sheet.header)) if i not in positions.values()]
    guesses = _guesses(sheet, spare, [name for name in quantity.outputs if name not in judged])
    if not entries:
        raise InputError(
            f"no column of {sheet.name} ({listed(sheet)}) is an output of {quantity.name} "
            f"({', '.join(quantity.outputs)}); say what one holds with --column THEIRS=OUTPUT or "
            f"THEIRS=FORMULA{guesses and f', perhaps {guesses}'}"
        )
    warnings = column_warnings(sheet, matches, set(positions.values()))
    warnings += [f"to judge more columns, perhaps add {guesses}"] if guesses else []
    return Subject(
        title=f"{Path(sheet.name).name} against {quantity.name}",
        entries=entries,
        sheet=sheet,
        positions=positions,
        warnings=(*sheet.warnings, *warnings),
    )
