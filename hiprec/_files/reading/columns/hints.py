"""The options that would settle what a sheet leaves open. None guesses where there is a choice."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice

from hiprec._errors import InputError, quoted
from hiprec._files.ledger import Doubt
from hiprec._files.reading.cells.rows import HEAD_ROWS
from hiprec._files.reading.columns.matching import Match, Vocabulary
from hiprec._files.reading.layout.across import across_values
from hiprec._files.reading.layout.sheet import FileColumn, Record, Sheet
from hiprec._files.reading.names import ANGLE_UNITS, identifier, key, spelling, without_unit
from hiprec._files.reading.powers_of_ten import stated_power
from hiprec._files.reading.values import is_value

_MANTISSA = re.compile(r"[+\-−]?[0-9]?[.,][0-9]+")
_POWER = re.compile(r"\(?[+\-−]?[0-9]{1,4}\)?")
_EXPONENT_NAME = re.compile(r"|e|.*exp(?:onent)?[0-9]*|pow.*")


def _head(sheet: Sheet) -> list[Record]:
    return list(islice(sheet.records, HEAD_ROWS))


def unread_header(column: FileColumn, match: Match, is_input: bool) -> str:
    """The question on a header whose name bears a mark or a factor."""
    name, number, whole = match.name, column.number, f"{column.label} {column.unit}".strip()
    power = 2 if "%" in whole else stated_power(whole)
    if power is None:
        trouble, ways = "has a mark that is not understood", {f"{name} itself": f"{number}={name}"}
        ways |= {} if is_input else {"its conjugate": f"{number}=conj({name})"}
    else:
        trouble, factor = "is scaled", 10 ** abs(power) if abs(power) < 7 else f"1e{abs(power)}"
        forms = f"{number}={factor}*{name}", f"{number}={name}/{factor}"
        if is_input:
            forms = f"{name}={{${number}/{factor}}}", f"{name}={{${number}*{factor}}}"
        ways = {f"{name} times {factor}": forms[0], f"{name} over {factor}": forms[1]}
    flag = "" if is_input and power is not None else "--column "
    said = ", ".join(f"{flag}'{way}' if it holds {what}" for what, way in ways.items())
    return f"column {quoted(whole)} {trouble}; say {said}, or --column {number}= to ignore it"


def _two_way(sheet: Sheet, vocabulary: Vocabulary, missing: Sequence[str]) -> Iterator[str]:
    names = [column.header for column in sheet.columns if column.number and not column.holds]
    label, values = across_values(names, vocabulary.knows)
    # Numbered names such as in0, in1 head a two-way table only beside a column that is known.
    is_plain = (
        label or any(map(vocabulary.knows, names)) or any(is_value(names[at]) for at in values)
    )
    if len(values) > 1 and is_plain:
        across = vocabulary.input_named(label) or (missing[0] if len(missing) == 1 else "INPUT")
        stem = re.match("[a-z]*", key(names[min(values)]))
        output = (
            stem[0] if stem and stem[0] in vocabulary.outputs else next(iter(vocabulary.outputs))
        )
        yield (
            f"its headers look like the values of an input, as in a two-way table: add --across "
            f"{across} --cells {output}, if {output} is the output that its cells hold"
        )


def heading_hints(
    sheet: Sheet, vocabulary: Vocabulary, missing: Sequence[str] = ()
) -> Iterator[str]:
    usable = (e for e in sheet.ledger.labels if is_value(e.value) or e.value.isalpha())
    labels = {e.name: None for e in usable if vocabulary.input_named(e.name) in missing}
    if labels:
        yield f"a line above the rows gives {', '.join(labels)}: add --heading {','.join(labels)}"
    first, *rest = (list(filter(None, record.cells)) for record in _head(sheet))
    is_short = rest and all(map(is_value, first)) and 2 * len(first) <= len(rest[0]) + 1
    if is_short and len(first) < len(rest[0]) and all(column.number for column in sheet.columns):
        # Of several inputs, nothing shows which number is which.
        names = missing if len(missing) == len(first) == 1 else ["INPUT"] * len(first)
        yield (
            f"{sheet.where(_head(sheet)[0])} looks like a heading for the rows below: name its "
            f"numbers with --heading {','.join(names)} (_ skips one)"
        )


def _split_numbers(sheet: Sheet) -> list[int]:
    """The columns that look like mantissas whose powers of ten are in the next column."""
    rows = [r.cells for r in _head(sheet) if not r.problem and all(r.cells[-2:])]
    return [
        at
        for at, column in enumerate(sheet.columns[:-1])
        if column.number and sheet.columns[at + 1].number and sheet.columns[at + 1].holds is None
        if all(_MANTISSA.fullmatch(row[at]) and _POWER.fullmatch(row[at + 1]) for row in rows)
        if any(row[at + 1].strip("()")[0] in "+-−0" for row in rows)
    ]


def _split_hint(sheet: Sheet, position: int, name: str = "OUTPUT") -> str:
    first, second = (sheet.columns[at].number for at in (position, position + 1))
    return (
        f"columns {first} and {second} look like a mantissa and its power of ten: say "
        f"--column {first},{second}={name}"
    )


def layout_hint(sheet: Sheet, vocabulary: Vocabulary, missing: Sequence[str] = ()) -> str:
    """Advice for a sheet that lacks the inputs `missing`, or any output; empty if there is none."""
    hints = [*_two_way(sheet, vocabulary, missing), *heading_hints(sheet, vocabulary, missing)]
    if not hints and not any(column.header for column in sheet.columns if column.number):
        hints.append("it has no header, so name its columns by number, as in --column 1=NAME")
    hints += (_split_hint(sheet, at) for at in _split_numbers(sheet)[:1])
    return "; ".join(hints)


def name_guesses(sheet: Sheet, spare: Sequence[int], outputs: Collection[str]) -> str:
    """`--column` options for headers that are all of an output's name in another spelling."""
    found: list[str] = []
    for header in (sheet.columns[at].header for at in spare):
        # A derivative, as r1d or j', or a name with its usual subscripts, as jn or P_lm.
        forms = ((r"(\w+)(?:[d'′’]|prime)", "d"), (r"(\w+?)[nlm]{1,2}", ""))
        names = {d + m[1] for form, d in forms if (m := re.fullmatch(form, spelling(header)))}
        found += (f"--column {identifier(header)}={name}" for name in names.intersection(outputs))
    return " ".join(found)


def check_split_numbers(sheet: Sheet, judged: Mapping[int, str], spare: Collection[int]) -> None:
    """A mantissa judged without its power of ten would be called wrong."""
    for at in (at for at in _split_numbers(sheet) if at in judged and at + 1 in spare):
        hint, power = _split_hint(sheet, at, judged[at]), sheet.columns[at + 1]
        if _EXPONENT_NAME.fullmatch(key(power.header)):
            raise InputError(f"{sheet.name}: {hint}, or else --column {power.number}=")
        sheet.ledger.warn(hint, Doubt.WEAK, column=at)


def check_angles_used(sheet: Sheet, spare: Collection[int], angles: Sequence[str]) -> None:
    """Rows that differ only in an ignored angle would all be judged at one point."""
    for at in spare:
        column = sheet.columns[at]
        if without_unit(column.header)[1] in ANGLE_UNITS and len(set(sheet.cells(at))) > 1:
            ways = " or ".join(f"--column {identifier(column.header)}={name}" for name in angles)
            raise InputError(
                f"{sheet.name}: no column is an input, though the angle {quoted(column.label)} "
                f"varies; say which it is{ways and f', perhaps {ways}'}, or ignore it with "
                f"--column {column.number}="
            )
