"""A user's table with a quantity's name in place of a descriptor."""

from pathlib import Path

from hiprec._audit.model.calls import Call
from hiprec._audit.model.subject import Entry, Reference, Subject
from hiprec._audit.subject.entries import check_outputs
from hiprec._audit.subject.numbers import as_printed
from hiprec._catalog.inputs import AngleInput
from hiprec._errors import InputError, quoted
from hiprec._exact.formula import parse_formula
from hiprec._files.ledger import Caveat, Doubt
from hiprec._files.numbers import columns_of
from hiprec._files.reading.columns import hints
from hiprec._files.reading.columns.binding import Binding, BoundSheet, numbered_columns
from hiprec._files.reading.columns.matching import Match, part_names
from hiprec._files.reading.columns.stating import (
    spare_columns,
    state_remarks,
    state_short_numbers,
    state_totals,
    state_unjudged_rows,
)
from hiprec._files.reading.columns.symbols import state_symbols
from hiprec._files.reading.layout.sheet import Sheet
from hiprec._files.reading.names import ANGLE_UNITS, DECIBEL_UNITS, key


def _reference(text: str, call: Call) -> Reference:
    reference = Reference(parse_formula(numbered_columns(text)), {"": call})
    check_outputs(reference.value, reference.calls)
    return reference


def _formula(match: Match, call: Call) -> str:
    """What a column holds, with a name such as `h1_re` written `re(h1)`."""
    part, whole = part_names(call.quantity).get(match.name, ("", ""))
    return f"{part}({whole})" if part else match.name


def _in_unit(sheet: Sheet, match: Match, call: Call) -> str:
    """The formula of a column: if it holds an output or a part of one, in its header's unit."""
    formula, unit, column = _formula(match, call), match.unit, sheet.columns[match.position]
    nature = _reference(formula, call).nature
    name = nature.plain[0].name if nature.plain else ""
    if unit == "%":
        return f"100*{formula}" if match.name.isidentifier() else f"100*({formula})"
    if unit not in (*ANGLE_UNITS, *DECIBEL_UNITS) or name.endswith(f"_{unit}"):
        return formula
    if unit in DECIBEL_UNITS and nature.level == "decibels":
        return formula
    if nature.level == "power" and (unit == "db" or (unit, name) == ("dbsm", "sigma_m2")):
        return f"db({formula})"
    example = {"deg": f"degrees(arg({formula}))", "rad": f"arg({formula})"}.get(unit)
    meaning = "its phase" if example else "10 log10 of its squared modulus"
    raise InputError(
        f"{sheet.name}: column {quoted(column.label)} is in {unit}; say what it holds with "
        f"a formula, such as --column '{column.number or column.header}="
        f"{example or f'db(abs({formula})^2)'}' for {meaning}"
    )


def _entry(sheet: Sheet, match: Match, call: Call) -> Entry:
    column, is_percent = sheet.columns[match.position], match.unit == "%"
    is_shared = sum(each.name == column.name for each in sheet.columns) > 1 and column.number > 0
    reference = _reference(text := _in_unit(sheet, match, call), call)
    return Entry(
        name=column.name + f" (column {column.number})" * is_shared,
        references=(reference,),
        meaning=call.outputs[text].doc if text in call.outputs else text,
        column=f"#{match.position}",
        is_percent=is_percent,
    )


def _with_unit_applied(sheet: Sheet, match: Match, call: Call) -> Match:
    """A unit that no formula applies, and that the output does not have, is only a remark.

    A formula that is more than an output, or a part of one, says itself what its unit is.
    """
    nature = _reference(_formula(match, call), call).nature
    if not nature.plain:
        if match.unit == "%" or (match.unit in DECIBEL_UNITS and nature.level != "decibels"):
            label = quoted(sheet.columns[match.position].label)
            text = f"the formula of {label} is taken to be in {match.unit} as it stands"
            sheet.ledger.warn(text, Doubt.WEAK, column=match.position)
        return match._replace(unit="")
    is_applied = match.unit in ("", "%", *ANGLE_UNITS, *DECIBEL_UNITS)
    if is_applied or match.name.endswith(f"_{match.unit}") or sheet.columns[match.position].holds:
        return match
    return match._replace(remark=match.unit)


def describe_table(bound: BoundSheet, call: Call) -> tuple[Subject, Binding]:
    """An entry for each column that holds an output, or what the user says is a formula of some."""
    sheet = bound.binding.sheet
    quantity, ledger = call.quantity, sheet.ledger
    # Without physical inputs, a column that happens to be headed ts_db is not an output.
    lacking = quantity.outputs_for(["frequency"]).keys() - call.outputs
    found = [m for m in bound.others if m.name not in lacking or sheet.columns[m.position].holds]
    matches = [_with_unit_applied(sheet, match, call) for match in found if not match.is_marked]
    asked = [hints.unread_header(sheet.columns[m.position], m, False) for m in found if m.is_marked]
    ledger.caveats += (Caveat(text, is_question=True) for text in asked)
    entries = [e for m in matches for e in as_printed(_entry(sheet, m, call), sheet, m.position)]
    positions = {**bound.binding.positions, **{f"#{m.position}": m.position for m in matches}}
    for name in (name for entry in entries for name in entry.reference.columns):
        positions[name] = positions[name] if name in positions else sheet.find(name)
    judged = {name.name for entry in entries for name in entry.reference.value.names}
    spare = spare_columns(sheet, {*positions.values(), *bound.choosing})
    guesses = hints.name_guesses(sheet, spare, call.outputs.keys() - judged)
    if not entries:
        quantity.wanted([m.name for m in bound.others if m.name in lacking], bound.inputs)
        usual = "say what one holds with --column THEIRS=OUTPUT or THEIRS=FORMULA"
        hint = "; ".join(asked) or hints.layout_hint(sheet, bound.vocabulary) or usual
        raise InputError(
            f"no column of {sheet.name} ({sheet.listed()}) is an output of {quantity.name} "
            f"({', '.join(call.outputs)}); {hint}{guesses and f', perhaps {guesses}'}"
        )
    hints.check_split_numbers(sheet, {match.position: match.name for match in matches}, spare)
    if not columns_of(bound.inputs) and not any(entry.reference.value.columns for entry in entries):
        angles = [s.name for s in quantity.inputs if isinstance(s, AngleInput)]
        hints.check_angles_used(sheet, spare, [name for name in angles if name not in bound.inputs])
    for match in matches:
        state_short_numbers(sheet, match.position)
    state_totals(sheet, spare)
    state_symbols(bound, matches, spare)
    state_unjudged_rows(sheet, [match.position for match in matches])
    state_remarks(sheet, matches, bound.vocabulary, bound.inputs)
    if spare:
        ledger.warn(f"ignored columns: {sheet.listed(spare)}")
    if guesses:
        ledger.warn(f"to use more columns, perhaps add {guesses}")
    ledger.caveats += map(Caveat, hints.heading_hints(sheet, bound.vocabulary))
    for match in sorted([*bound.read, *matches]):
        column = sheet.columns[match.position]
        is_stated = match.by_symbol and match in bound.read
        if column.number and key(column.header) != key(match.name) and not is_stated:
            unit = f" in {match.unit}" * bool(match.unit)
            ledger.notes.append(f"{quoted(column.label)} was read as {match.name}{unit}")
    if quantity.approximation:
        ledger.warn(
            f"{quantity.name} is an approximation, so its errors count as the file's; "
            "`hiprec table --cross-check` gives the true values where there is a full-wave solver"
        )
    title = f"{Path(sheet.name).name} against {quantity.name}"
    return Subject(title, tuple(entries)), bound.binding._replace(positions=positions)
