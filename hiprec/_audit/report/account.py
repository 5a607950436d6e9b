"""How a subject was read: the part that each line played, and every assumption."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from hiprec._audit.causes.diagnosis import Diagnosis
from hiprec._audit.subject.model import Subject
from hiprec._audit.subject.numbers import PrintedCell
from hiprec._files.reading.cells.rows import Role
from hiprec._files.reading.columns.stating import defaults_taken
from hiprec._files.reading.layout.ledger import Ledger, Section, runs_of
from hiprec._files.reading.values import Stored

_JUDGED, _EMPTY = "judged", "no number to judge"
_READ = (_JUDGED, Role.HEADER, Role.UNITS, Role.HEADING)


def sentence(text: str) -> str:
    """Text with its full stop, and with a capital unless it opens with one of the user's names."""
    is_name = text.split()[1:2] == ["is"]
    return f"{text[0] if is_name else text[0].upper()}{text[1:]}."


def _roles(diagnosis: Diagnosis) -> list[str]:
    """The role of each line; every role but those in `_READ` is a reason for skipping."""
    sheet = diagnosis.subject.binding.sheet
    records = (finding.cell.inputs.record for finding in diagnosis.findings)
    judged = {record.line for record in records if record}
    starts = {record.line for record in sheet.records} if sheet else set()
    roles, of_data = [], _JUDGED
    for line, role in enumerate(sheet.ledger.roles if sheet else (), 1):
        if line in starts:  # A row may run over several lines.
            of_data = _JUDGED if line in judged else _EMPTY
        roles.append(of_data if role is Role.DATA else str(role))
    return roles


def _by_role(
    ledger: Ledger, roles: Sequence[str], lines: Iterable[int]
) -> Iterator[tuple[str, Section, list[int]]]:
    """These lines by their role and their sheet, as the file numbers them."""
    found: dict[str, list[int]] = {str(role): [] for role in _READ}
    for line in lines:
        found.setdefault(roles[line - 1], []).append(line)
    for role, same in found.items():
        yield from ((role, *each) for each in ledger.by_section(same).items())


def _account(diagnosis: Diagnosis) -> Iterator[tuple[str, Section, list[int]]]:
    sheet, roles = diagnosis.subject.binding.sheet, _roles(diagnosis)
    return _by_role(sheet.ledger, roles, range(1, len(roles) + 1)) if sheet else iter(())


def _said(role: str, section: Section, lines: Sequence[int]) -> str:
    return f"{role if role in _READ else f'skipped ({role})'}: {section.text(lines)}"


def line_roles(diagnosis: Diagnosis) -> dict[str, list[int]]:
    """The lines in each role, which among several sheets is named with its sheet."""
    return {
        f"{section.title}: " * bool(section.title) + role: lines
        for role, section, lines in _account(diagnosis)
    }


def lines_data(diagnosis: Diagnosis) -> list[dict[str, Any]]:
    """The account of the lines for programs."""
    return [
        ({"role": role} if role in _READ else {"role": "skipped", "why": role})
        | {"runs": runs_of(lines)}
        | ({"sheet": section.title} if section.title else {})
        for role, section, lines in _account(diagnosis)
    ]


def lines_paragraph(diagnosis: Diagnosis) -> str:
    return " ".join(sentence(_said(*each)) for each in _account(diagnosis))


def other_lines(diagnosis: Diagnosis) -> dict[PrintedCell, str]:
    """The account of the lines for formats that hold only rows.

    The first number of a line answers for the lines since the last that was judged, and the last
    line's for those after it too.
    """
    sheet, roles = diagnosis.subject.binding.sheet, _roles(diagnosis)
    firsts = {r.line: f.cell for f in reversed(diagnosis.findings) if (r := f.cell.inputs.record)}
    starts, said = sorted(firsts), {}
    for before, line in pairwise([0, *starts]):
        end = len(roles) + 1 if line == starts[-1] else line
        between = [each for each in range(before + 1, end) if each != line]
        if sheet and between:
            said[firsts[line]] = "; ".join(
                _said(*e) for e in _by_role(sheet.ledger, roles, between)
            )
    return said


def warnings_of(subject: Subject) -> list[str]:
    """The assumptions that may surprise the user."""
    return subject.binding.sheet.ledger.warnings if subject.binding.sheet else []


def questions_of(subject: Subject) -> list[str]:
    """What was not understood in the file."""
    return subject.binding.sheet.ledger.questions if subject.binding.sheet else []


def _how_read(subject: Subject) -> Iterator[str]:
    sheet, positions, reading = (
        subject.binding.sheet,
        subject.binding.positions,
        subject.binding.reading,
    )
    if sheet is None:
        return
    yield from sheet.ledger.notes
    first = next((record.cells for record in sheet.records if not record.problem), ())
    stored = {name for name, at in positions.items() if first and isinstance(first[at], Stored)}
    used = {name for entry in subject.entries for name in entry.references[0].columns}
    if reading and reading != "exact":
        yield f"decimal inputs were read as the nearest {reading}"
    elif stored & used and not reading:
        yield "binary inputs were taken exactly; --inputs exact takes their shortest decimals"
    else:
        yield "decimal inputs were taken as exact"
    for entry in subject.entries:
        if entry.column in stored and not subject.tolerances_of(entry):
            yield (
                f"{entry.name} is binary, and has no printed places: each number was judged by "
                "those of its shortest decimal, or by its last bit where that is about as coarse"
            )


def _how_judged(subject: Subject) -> Iterator[str]:
    for entry in subject.entries:
        level = entry.references[0].level
        kinds = {tolerance.kind for tolerance in subject.tolerances_of(entry)}
        if level == "decibels" and "relative" in kinds:
            yield f"{entry.name} is in decibels, so the relative tolerance applies to the power"
        elif level != "decibels" and "decibels" in kinds:
            factor = 10 if level == "power" else 20
            yield f"{entry.name} is no level, so its decibels are {factor} log10 of a ratio"


def _defaults(subject: Subject) -> Iterator[str]:
    """The defaults that a descriptor's entries leave in force, unless they are said already."""
    taken: dict[str, dict[str, None]] = {}
    for entry in subject.entries:
        for call in entry.references[0].used_calls.values():
            found = defaults_taken(call.quantity, call.inputs)
            taken.setdefault(call.quantity.name, {}).update(dict.fromkeys(found))
    for quantity, defaults in taken.items():
        if defaults and not any(", ".join(defaults) in each for each in warnings_of(subject)):
            yield f"where not given, the inputs of {quantity} were {', '.join(defaults)}"


def plain_assumptions(subject: Subject) -> list[str]:
    """The assumptions that should surprise nobody."""
    return [*_how_read(subject), *_defaults(subject), *_how_judged(subject)]
