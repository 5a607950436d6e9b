"""An audit: every printed number of a subject judged, with likely causes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hiprec._audit.cells import Cell, printed_cells
from hiprec._audit.comparison import Comparison, comparisons
from hiprec._audit.explaining import explain_column
from hiprec._audit.judging import Question, judge_all
from hiprec._audit.model import Entry, Subject
from hiprec._audit.offered import tested
from hiprec._audit.outcomes import Outcomes
from hiprec._audit.patterns import Pattern, biases, truncation
from hiprec._audit.references import Request
from hiprec._audit.slips import likely_slip, noise_near
from hiprec._audit.tolerance import Tolerance
from hiprec._audit.verdicts import Judgement, Verdict
from hiprec._numerics.context import LOCK
from hiprec._numerics.errors import InputError
from hiprec._numerics.intervals import is_bounded, middle


class Finding(NamedTuple):
    """A printed number with a judgement for each of its entry's references, the main one first."""

    cell: Cell
    judgements: Sequence[Judgement]
    cause: str = ""

    @property
    def verdict(self) -> Verdict:
        return self.judgements[0].verdict

    @property
    def fault(self) -> str:
        """What is wrong with its row in the file, if anything."""
        computed = self.judgements[0].computed
        return computed.reason if computed.bad_input else ""


class ColumnFindings(NamedTuple):
    """An entry's findings, and what can be said of them together."""

    entry: Entry
    findings: Sequence[Finding]
    remarks: Sequence[str]

    def counts(self, reference: int = 0) -> Counter[Verdict]:
        return Counter(finding.judgements[reference].verdict for finding in self.findings)


@dataclass(frozen=True)
class Audit:
    """The findings in the order of the rows, and again by entry."""

    subject: Subject
    tolerance: Tolerance | None
    findings: Sequence[Finding]
    columns: Sequence[ColumnFindings]


def _patterns(numbers: Sequence[Comparison], store: Outcomes) -> list[Pattern]:
    if convention := explain_column(numbers, store):
        return [convention]
    with LOCK:
        cut = truncation(numbers)
        return [cut] if cut else biases(numbers)


def _diagnosed(entry: Entry, findings: Sequence[Finding], store: Outcomes) -> ColumnFindings:
    if entry.claim != "equal" or all(finding.verdict == "correct" for finding in findings):
        return ColumnFindings(entry, findings, ())
    with LOCK:
        numbers = comparisons((finding.cell, finding.judgements[0]) for finding in findings)
    patterns = [found for cause in entry.causes if (found := tested(cause, numbers, store))]
    if not any(pattern.numbers for pattern in patterns):
        patterns += _patterns(numbers, store)
    causes = {number.cell: pattern.cause for pattern in patterns for number in pattern.numbers}
    values = {finding.cell.row: finding.judgements[0].computed.value for finding in findings}
    with LOCK:
        rows = {row: middle(v) for row, v in values.items() if v is not None and is_bounded(v)}
        for index, number in enumerate(numbers):
            if not number.is_correct and number.cell not in causes:
                causes[number.cell] = likely_slip(number, rows, noise_near(numbers, index)) or ""
    explained = [finding._replace(cause=causes.get(finding.cell, "")) for finding in findings]
    return ColumnFindings(entry, explained, [pattern.remark for pattern in patterns])


def run_audit(
    subject: Subject, store: Outcomes, tolerance: Tolerance | None = None, least_digits: int = 1
) -> Audit:
    """Judge by the printed places, or by `tolerance`, which overrides the entries' own."""
    cells = printed_cells(subject)
    questions = [
        Question(cell, Request(cell.entry, each, cell.scope), tolerance or cell.entry.tolerance)
        for cell in cells
        for each in cell.entry.references
    ]
    judgements = iter(judge_all(questions, store, least_digits))
    findings = [Finding(cell, [next(judgements) for _ in cell.entry.references]) for cell in cells]
    if all(finding.fault for finding in findings):
        place = findings[0].cell.where or findings[0].cell.entry.name
        raise InputError(f"nothing can be judged: {place}: {findings[0].fault}")
    by_entry: dict[Entry, list[Finding]] = {entry: [] for entry in subject.entries}
    for finding in findings:
        by_entry[finding.cell.entry].append(finding)
    columns = [_diagnosed(entry, found, store) for entry, found in by_entry.items()]
    diagnosed = {finding.cell: finding for column in columns for finding in column.findings}
    return Audit(subject, tolerance, [diagnosed[cell] for cell in cells], columns)
