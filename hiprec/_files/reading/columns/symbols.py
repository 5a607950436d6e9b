"""Doubts about a sheet that was read by a quantity's own symbols, such as x, m and k in optics.

Such a sheet follows its author's habits, so the symbols may not be the whole of its inputs.
"""

import re
from collections.abc import Collection, Sequence

from hiprec._catalog.inputs import ComplexInput
from hiprec._errors import quoted
from hiprec._files.ledger import Doubt
from hiprec._files.numbers import columns_of
from hiprec._files.reading.columns.binding import BoundSheet
from hiprec._files.reading.columns.matching import Match
from hiprec._files.reading.layout.sheet import Sheet
from hiprec._files.reading.values import is_value

_DECIMAL = re.compile(r"([0-9]*)[.,]([0-9]+)")
_DIGITS_OF_A_DOUBLE = 15


def _doubt_rounding(sheet: Sheet, match: Match, is_index: bool) -> None:
    """A size of 5.21 or a cosine of 0.87 is seldom the one that a program used.

    A shorter number is a point of a grid, and an index of 1.55 in every row is a chosen one.
    """
    is_chosen = is_index and len(set(sheet.cells(match.position))) == 1
    lengths = range(2 if match.is_cosine else 4 if is_chosen else 3, _DIGITS_OF_A_DOUBLE)

    def is_rounded(cell: str) -> bool:
        return any(len("".join(each).strip("0")) in lengths for each in _DECIMAL.findall(cell))

    if lines := {r.line for r in sheet.sound_records() if is_rounded(r.cells[match.position])}:
        column = sheet.columns[match.position]
        held = f"cos({match.name})" if match.is_cosine else match.name
        where = f" on {sheet.ledger.where(*lines)}" * match.is_cosine
        text = (
            f"column {quoted(column.label)} may have been rounded{where}; "
            f"if it is exact, say --column '{column.number}={held}'"
        )
        if match.is_cosine:  # Its last place may span whole lobes of a pattern.
            sheet.ledger.warn(text, Doubt.FIRM, lines=lines)
        else:
            sheet.ledger.warn(text, Doubt.ROUNDING, rounded=match.position)


def _doubt_meaning(sheet: Sheet, match: Match, only: int | None = None) -> None:
    column = sheet.columns[match.position]
    text = f"if column {quoted(column.label)} is {match.name}, say so with "
    sheet.ledger.warn(f"{text}--column {column.number}={match.name}", Doubt.WEAK, column=only)


def _doubt_titles(bound: BoundSheet, by_symbols: bool) -> None:
    """A title may give a part of an input, as `k = 0.1` does, or an angle's cosine.

    In a sheet that is read `by_symbols`, it may also give an input under a name of its own.
    """
    ledger, vocabulary = bound.binding.sheet.ledger, bound.vocabulary
    constants = {name for name, value in bound.inputs.items() if not columns_of({name: value})}
    for label in ledger.labels:
        match = vocabulary.match(label.name)
        where = ledger.where(label.line) if label.line else "it"
        text = f"{where} says {label.name} = {label.value}, which was not used"
        if by_symbols and not match and is_value(label.value):
            advice = "; if it is no input, --skip-lines sets it aside" * bool(label.line)
            ledger.warn(text + advice, Doubt.WEAK)
        elif (
            match
            and vocabulary.is_own_symbol(label.name)
            and not vocabulary.input_named(label.name)
        ):
            is_given = vocabulary.inputs[match.name].name in constants
            ledger.warn(text, Doubt.NONE if is_given else Doubt.WEAK)


def state_symbols(bound: BoundSheet, outputs: Sequence[Match], spare: Collection[int]) -> None:
    """An ignored column may be the host's index, a loss or the angle, under a header of its own."""
    sheet, is_own = bound.binding.sheet, bound.vocabulary.is_own_symbol
    own = [m for m in bound.read if m.by_symbol and is_own(sheet.columns[m.position].header)]
    if doubted := [at for at in spare if own or is_own(sheet.columns[at].header)]:
        options = " ".join(f"--column {sheet.columns[at].number}=" for at in doubted)
        text = f"an input may be in {sheet.listed(doubted)}; if not, say {options}"
        sheet.ledger.warn(text, Doubt.WEAK)
    for match in own:
        spec = bound.vocabulary.inputs[match.name]
        _doubt_rounding(sheet, match, is_index := isinstance(spec, ComplexInput))
        # Whole numbers under m or n may count something, and a k far from them be a wavenumber.
        is_count = match.name == spec.name and all(map(str.isdecimal, sheet.cells(match.position)))
        is_apart = match.name == f"{spec.name}_im" and not any(
            (m.name, m.position + 1) == (f"{spec.name}_re", match.position) for m in bound.read
        )
        if is_index and (is_count or is_apart):
            _doubt_meaning(sheet, match)
    for match in outputs:
        header = sheet.columns[match.position].header
        # A capital may be another symbol: G is a gain or an area as often as it is g.
        if match.by_symbol and len(header) == 1 and header.isupper():
            _doubt_meaning(sheet, match, match.position)
    _doubt_titles(bound, bool(own))
