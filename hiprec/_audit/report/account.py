"""The part that each line of the file played."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from hiprec._audit.model.findings import Diagnosis
from hiprec._audit.model.subject import PrintedCell
from hiprec._files.ledger import Ledger, Role, Section, runs_of

_JUDGED, _EMPTY = "judged", "no number to judge"
_READ = (_JUDGED, Role.HEADER, Role.UNITS, Role.HEADING)


def sentence(text: str) -> str:
    """Text with its full stop, and with a capital unless it opens with one of the user's names."""
    is_name = text.split()[1:2] == ["is"]
    return f"{text[0] if is_name else text[0].upper()}{text[1:]}."


def _roles(diagnosis: Diagnosis) -> list[str]:
    """The role of each line; every role but those in `_READ` is a reason for skipping."""
    judged = {finding.cell.line for finding in diagnosis.findings}
    roles, of_data = [], _JUDGED
    for line, role in enumerate(diagnosis.subject.ledger.roles, 1):
        if line in diagnosis.subject.starts:  # A row may run over several lines.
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
    roles = _roles(diagnosis)
    return _by_role(diagnosis.subject.ledger, roles, range(1, len(roles) + 1))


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
    ledger, roles = diagnosis.subject.ledger, _roles(diagnosis)
    firsts = {f.cell.line: f.cell for f in reversed(diagnosis.findings) if f.cell.line}
    starts, said = sorted(firsts), {}
    for before, line in pairwise([0, *starts]):
        end = len(roles) + 1 if line == starts[-1] else line
        between = [each for each in range(before + 1, end) if each != line]
        if between:
            said[firsts[line]] = "; ".join(_said(*e) for e in _by_role(ledger, roles, between))
    return said
