"""Where a sheet plainly has a layout that was not declared, the option that declares it."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from hiprec._catalog.inputs import AngleInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.cells.rows import HEAD_ROWS
from hiprec._files.reading.columns.matching import named, recognizer, symbol_input, vocabulary
from hiprec._files.reading.layout.across import across_values
from hiprec._files.reading.layout.sheet import Record, Sheet
from hiprec._files.reading.names import ANGLE_UNITS, identifier, without_unit
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import is_value

_MANTISSA = re.compile(r"[+\-−]?[0-9]?[.,][0-9]+")
_POWER = re.compile(r"\(?[+\-−]?[0-9]{1,4}\)?")


def _head(sheet: Sheet) -> list[Record]:
    return list(islice(sheet.records, HEAD_ROWS))


def _input_named(quantity: Quantity[Result], label: str) -> str | None:
    found = named(label, [spec.name for spec in quantity.accepted]) if label else None
    return found[0] if found else symbol_input(quantity, label)


def _two_way(sheet: Sheet, quantity: Quantity[Result], missing: Sequence[str]) -> Iterator[str]:
    known = recognizer(vocabulary(quantity), ReadOptions(), quantity)
    names = [column.header for column in sheet.columns if column.number and not column.holds]
    label, values = across_values(names, known)
    # Numbered names such as in0, in1 head a two-way table only beside a column that is known.
    is_plain = label or any(map(known, names)) or any(is_value(names[at]) for at in values)
    if len(values) > 1 and is_plain:
        across = _input_named(quantity, label) or (missing[0] if missing else "INPUT")
        yield (
            f"its headers look like the values of an input, as in a two-way table: add --across "
            f"{across} --cells {next(iter(quantity.outputs))}"
        )


def heading_hints(
    sheet: Sheet, quantity: Quantity[Result], missing: Sequence[str] = ()
) -> Iterator[str]:
    labels = {
        e.name: None for e in sheet.ledger.labels if _input_named(quantity, e.name) in missing
    }
    if labels:
        yield f"a line above the rows gives {', '.join(labels)}: add --heading {','.join(labels)}"
    first, *rest = (list(filter(None, record.cells)) for record in _head(sheet))
    is_short = rest and all(map(is_value, first)) and 2 * len(first) <= len(rest[0]) + 1
    if is_short and len(first) < len(rest[0]) and all(column.number for column in sheet.columns):
        names = missing if len(missing) == len(first) else ["INPUT"] * len(first)
        yield (
            f"{sheet.where(_head(sheet)[0])} looks like a heading for the rows below: name its "
            f"numbers with --heading {','.join(names)} (_ skips one)"
        )


def split_numbers(sheet: Sheet) -> list[int]:
    """The columns that look like mantissas whose powers of ten are in the next column."""
    rows = [r.cells for r in _head(sheet) if not r.problem and all(r.cells[-2:])]
    return [
        at
        for at, column in enumerate(sheet.columns[:-1])
        if column.number and sheet.columns[at + 1].number and sheet.columns[at + 1].holds is None
        if all(_MANTISSA.fullmatch(row[at]) and _POWER.fullmatch(row[at + 1]) for row in rows)
        if any(row[at + 1].strip("()")[0] in "+-−0" for row in rows)
    ]


def split_hint(sheet: Sheet, position: int, name: str = "OUTPUT") -> str:
    first, second = (sheet.columns[at].number for at in (position, position + 1))
    return (
        f"columns {first} and {second} look like a mantissa and its power of ten: say "
        f"--column {first},{second}={name}"
    )


def layout_hint(sheet: Sheet, quantity: Quantity[Result], missing: Sequence[str] = ()) -> str:
    """Advice for a sheet that lacks the inputs `missing`, or any output; empty if there is none."""
    hints = [*_two_way(sheet, quantity, missing), *heading_hints(sheet, quantity, missing)]
    if not hints and not any(column.header for column in sheet.columns if column.number):
        hints.append("it has no header, so name its columns by number, as in --column 1=NAME")
    hints += (split_hint(sheet, at) for at in split_numbers(sheet)[:1])
    return "; ".join(hints)


def _letters(word: str, dropped: str) -> list[str]:
    return sorted(letter for letter in word if letter not in dropped)


def name_guesses(
    sheet: Sheet, spare: Sequence[int], quantity: Quantity[Result], taken: Sequence[str]
) -> str:
    """`--column` options for the spare headers that resemble a name which is not `taken`."""
    outputs = [name for name in quantity.outputs_for(taken) if name not in taken]
    found: dict[str, str] = {}
    # Those that begin with an output's letters, as r1d does with those of dr1.
    for dropped in ("_", "_0123456789", "_nlm"):
        for output in (output for output in outputs if output not in found):
            ours = _letters(output.removesuffix("_db").removesuffix("_dbsm"), dropped)
            alike = [
                theirs
                for theirs in (identifier(sheet.columns[at].header) for at in spare)
                if _letters(theirs.replace("_prime", "d").partition("_")[0], dropped) == ours
                if theirs not in found.values()
            ]
            # Several, such as j0 and j1, hold it at different inputs.
            found |= {output: alike[0]} if len(alike) == 1 else {}
    angles = [s.name for s in quantity.inputs if isinstance(s, AngleInput) and s.name not in taken]
    in_degrees = [at for at in spare if without_unit(sheet.columns[at].header)[1] in ANGLE_UNITS]
    found |= zip(angles, (identifier(sheet.columns[at].header) for at in in_degrees), strict=False)
    return " ".join(f"--column {theirs}={name}" for name, theirs in found.items())
