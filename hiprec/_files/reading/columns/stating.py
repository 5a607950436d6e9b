"""Enters in a sheet's ledger each assumption that was made about its columns."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from hiprec._catalog.inputs import Input
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, quoted
from hiprec._files.ledger import Doubt, LineLabel, Role
from hiprec._files.numbers import InputCell, columns_of
from hiprec._files.reading.columns.matching import Match, Vocabulary
from hiprec._files.reading.layout.sheet import Sheet
from hiprec._files.reading.likeness import may_hold_data
from hiprec._files.reading.names import key
from hiprec._files.reading.values import Absent, labelled

# What hiprec's own tables hold beside inputs and outputs.
BOOKKEEPING = ("digits", "basis", "approximation", "in_range", "error", "note")
_TOTAL = re.compile(r"(?:totals?|sum|mean|average):?", re.IGNORECASE)
# A number in full, one that lacks a part of it, and that part.
_LEFT_OFF = (
    (re.compile(r".?\(.*\).+"), re.compile(r".?[1-9][.,·][0-9 ]+"), "power of ten"),
    (re.compile(r".?[0-9]*[.,·][0-9 ]{4,}"), re.compile(r"[0-9 ]{4,}"), "leading digits or point"),
)


def defaults_taken(quantity: Quantity[Result], given: Collection[str]) -> list[str]:
    """Each input that is left to its default, as `name=value`."""
    left = [s.name for s in quantity.inputs if s.name not in given]
    taken = [f"{n}={quantity.defaults[n]}" for n in left if quantity.defaults.get(n) is not None]
    follows = quantity.follows.items()
    taken += [f"{name} as {other}" for name, other in follows if name in left]
    return taken + ["speed of light"] * ("frequency" in given and "speed" not in given)


def _exact(spec: Input, value: Any) -> Any:
    try:
        return spec.read(value.written if isinstance(value, InputCell) else value)
    except InputError:
        return None


def check_labels(
    sheet: Sheet, spec: Input, labels: Sequence[LineLabel], used: Any, is_given: bool
) -> None:
    """A title such as `order = 2` may contradict the value that is about to be used."""
    values = {label.value: _exact(spec, label.value) for label in labels}
    other = next((each for each in labels if values[each.value] != _exact(spec, used)), None)
    if other is None:
        return
    where = sheet.ledger.where(other.line) if other.line else "it"
    said = f"{where} says {other.name} = {other.value}"
    readable = {value for value in values.values() if value is not None}
    if len(readable) > 1 and Role.DATA in sheet.ledger.roles[: labels[-1].line or None]:
        raise InputError(
            f"{sheet.name}: {said}, and other lines give other values; if they head blocks of "
            f"rows, say --heading {other.name} in place of a value for {spec.name}"
        )
    if readable and not is_given:
        raise InputError(
            f"{sheet.name}: {said}, but {spec.name} would default to {used}; give "
            f"{spec.name}={other.value}, or the value that is meant"
        )
    sheet.ledger.warn(f"{said}, which was not used", Doubt.NONE if is_given else Doubt.WEAK)


def state_blanks(
    sheet: Sheet, position: int, name: str, default: Any, is_needed: bool = False
) -> None:
    """An input's empty cell may mean its default, or the cell above."""
    blank = {r.line for r in sheet.sound_records() if not r.cells[position]}
    if blank and (default is not None or is_needed):
        taken = "" if default is None else f", and was taken as its default, {default}"
        text = f"{name} is empty on {sheet.ledger.where(*blank)}{taken}"
        text += "; --fill-down would repeat the cell above"
        sheet.ledger.warn(text, Doubt.FIRM, lines=blank)


def _ask_about_index(sheet: Sheet, read: Sequence[Match]) -> None:
    """Some tables of spheroidal functions call the degree l, and others the index n − m."""
    at = {m.name: m.position for m in read if m.name == "m" or (m.name == "n" and m.by_symbol)}
    if len(at) == 2:
        pairs = zip(sheet.cells(at["n"]), sheet.cells(at["m"]), strict=True)
        if any(l.isdecimal() and m.isdecimal() and float(l) < float(m) for l, m in pairs):
            text = "l is below m in some rows; if it is n − m and not the degree, say n='{m+l}'"
            sheet.ledger.ask(text, Doubt.FIRM)


def _ask_about_host(sheet: Sheet, read: Sequence[Match], given: Collection[str]) -> None:
    """Some write m for a sphere's own index, and others for that over its host's."""
    for match in read if "medium_index" in given else ():
        column = sheet.columns[match.position]
        is_index = match.by_symbol and match.name in ("refractive_index", "refractive_index_re")
        if is_index and "m" in key(column.header):
            text = (
                f"column {quoted(column.label)} was read as the index relative to a vacuum; if it "
                f"is, say --column {column.number}={match.name}, and if it is relative to the "
                "host, multiply it by medium_index in a formula for refractive_index"
            )
            sheet.ledger.ask(text, Doubt.FIRM)


def state_inputs(
    sheet: Sheet,
    quantity: Quantity[Result],
    vocabulary: Vocabulary,
    inputs: Mapping[str, Any],
    read: Sequence[Match],
) -> None:
    for spec in quantity.accepted:
        used = inputs.get(spec.name, quantity.defaults.get(spec.name))
        if used is not None and not columns_of({spec.name: used}):
            labels = [e for e in sheet.ledger.labels if vocabulary.input_named(e.name) == spec.name]
            check_labels(sheet, spec, labels, used, spec.name in inputs)
    for match in read:
        if match.by_symbol:
            label = quoted(sheet.columns[match.position].label)
            held = "the cosine of " * match.is_cosine + match.name
            sheet.ledger.warn(f"column {label} was read as {held}")
        default, is_needed = quantity.defaults.get(match.name), match.name not in quantity.defaults
        state_blanks(sheet, match.position, match.name, default, is_needed)
    _ask_about_index(sheet, read)
    _ask_about_host(sheet, read, inputs)
    state_remarks(sheet, read, vocabulary, inputs)
    if taken := defaults_taken(quantity, inputs):
        sheet.ledger.warn(f"not given, and taken by default: {', '.join(taken)}")


def state_remarks(
    sheet: Sheet, matches: Iterable[Match], vocabulary: Vocabulary, inputs: Mapping[str, Any]
) -> None:
    """Ask about each remark in a header, which may or may not change what the column holds."""

    def is_in_force(remark: str) -> bool:
        label, value = labelled(remark) or ("", "")
        spec = vocabulary.inputs.get(vocabulary.input_named(label) or "")
        used = _exact(spec, inputs.get(spec.name)) if spec else None
        return spec is not None and used is not None and used == _exact(spec, value)

    for match in (m for m in matches if m.remark and not is_in_force(m.remark)):
        column = sheet.columns[match.position]
        text = (
            f"column {quoted(column.label)} was read as plain {match.name}, but "
            f"{quoted(match.remark)} is not understood; if it changes nothing, say "
            f"--column {column.number}={match.name}"
        )
        where = None if match.name in vocabulary.inputs else match.position
        sheet.ledger.ask(text, Doubt.FIRM, column=where)


def spare_columns(sheet: Sheet, used: Collection[int]) -> list[int]:
    """The columns that hold something and were neither used nor set aside."""
    own = set(map(key, BOOKKEEPING)) if sheet.is_own else ()
    unnamed = {at for at, column in enumerate(sheet.columns) if not column.header}
    filled = {at for r in sheet.sound_records() for at in unnamed if r.cells[at]} if unnamed else ()
    return [
        at
        for at, column in enumerate(sheet.columns)
        if at not in used and column.holds is None and key(column.header) not in own
        if column.header or at in filled
    ]


def state_short_numbers(sheet: Sheet, position: int) -> None:
    """Old tables print a power of ten, or the digits before the point, only where they change."""
    cells = [(r.line, r.cells[position]) for r in sheet.sound_records()]
    for whole, short, part in _LEFT_OFF:
        first = next((k for k, (_, cell) in enumerate(cells) if whole.fullmatch(cell)), len(cells))
        if len(lines := {line for line, cell in cells[first:] if short.fullmatch(cell)}) > 1:
            text = (
                f"column {quoted(sheet.columns[position].label)} has no {part} on "
                f"{sheet.ledger.where(*lines)}; if one stands in a row above, write it in full"
            )
            sheet.ledger.warn(text, Doubt.FIRM, lines=lines, column=position)


def state_totals(sheet: Sheet, spare: Collection[int]) -> None:
    """A spreadsheet's row of sums has numbers in every column, but is no point."""
    rows = sheet.sound_records() if spare else ()
    if lines := {r.line for r in rows if any(_TOTAL.fullmatch(r.cells[at]) for at in spare)}:
        text = f"{sheet.ledger.where(*lines)} may sum up the rows; --skip-lines leaves such out"
        sheet.ledger.warn(text, Doubt.FIRM, lines=lines)


def state_unjudged_rows(sheet: Sheet, positions: Sequence[int]) -> None:
    """A row that ends before any judged column may have lost a cell, or stand under other names."""
    empty, short = list[int](), list[int]()
    for record in sheet.sound_records():
        if not any(cells := [record.cells[at] for at in positions]):
            is_short = all(isinstance(cell, Absent) for cell in cells)
            if is_short and any(map(may_hold_data, record.cells)):
                short.append(record.line)
            else:
                empty.append(record.line)
    if empty:
        sheet.ledger.warn(f"no number to judge on {sheet.ledger.where(*empty)}")
    sheet.ledger.ask_about(short, "it reaches no column that is judged")
