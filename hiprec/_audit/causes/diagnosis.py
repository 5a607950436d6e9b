"""Puts the causes together: those of a column first, and then those of single numbers."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from hiprec._audit.causes.conventions import other_convention
from hiprec._audit.causes.patterns import Pattern, biases, common_constant, truncation
from hiprec._audit.causes.roots import misnumbered_roots
from hiprec._audit.causes.slips import likely_slip, noise_near
from hiprec._audit.causes.trials import other_reading, tested
from hiprec._audit.judging.store import Store
from hiprec._audit.model.findings import (
    PASSING,
    ColumnFindings,
    Diagnosis,
    Discrepancy,
    Finding,
    comparisons,
)
from hiprec._audit.model.subject import Entry, PrintedCell, Subject
from hiprec._context import LOCK, Real
from hiprec._exact.intervals import is_bounded, middle


def _series(numbers: Sequence[Discrepancy]) -> list[list[Discrepancy]]:
    """The numbers of each column of a two-way table; those of any other table are one series."""
    ordered = sorted(numbers, key=lambda number: number.cell.series)
    return [list(run) for _, run in groupby(ordered, lambda number: number.cell.series)]


def _patterns(subject: Subject, numbers: Sequence[Discrepancy], store: Store) -> Iterator[Pattern]:
    """The causes that run along a column; the first kind that explains anything ends the search."""
    entry = numbers[0].cell.entry
    offered = [each for cause in entry.causes if (each := tested(cause, numbers, store))]
    yield from offered
    if any(pattern.numbers for pattern in offered):
        return
    if found := (
        other_convention(numbers, store)
        or misnumbered_roots(numbers, store)
        or common_constant(numbers)
        or other_reading(numbers, subject.tolerances_of(entry), store)
    ):
        yield from found
        return
    with LOCK:
        found = truncation(numbers) or [bias for run in _series(numbers) for bias in biases(run)]
    yield from found


def _slips(findings: Sequence[Finding], numbers: Sequence[Discrepancy]) -> dict[PrintedCell, str]:
    references: dict[int, dict[int, Real]] = {}
    for cell, (judgement, *_), _ in findings:
        if (value := judgement.computed.value) is not None and is_bounded(value):
            references.setdefault(cell.series, {})[cell.row] = middle(value)
    return {
        number.cell: likely_slip(number, references[number.cell.series], noise_near(run, at)) or ""
        for run in _series(numbers)
        for at, number in enumerate(run)
        if not number.is_correct
    }


def _diagnosed(
    subject: Subject, entry: Entry, findings: Sequence[Finding], store: Store
) -> ColumnFindings:
    if entry.claim != "equal" or all(finding.verdict in PASSING for finding in findings):
        return ColumnFindings(entry, findings, ())
    with LOCK:
        numbers = comparisons((finding.cell, finding.judgements[0]) for finding in findings)
        causes = _slips(findings, numbers)
    patterns = list(_patterns(subject, numbers, store)) if numbers else []
    causes |= {number.cell: pattern.cause for pattern in patterns for number in pattern.numbers}
    explained = [finding._replace(cause=causes.get(finding.cell, "")) for finding in findings]
    return ColumnFindings(entry, explained, [each.remark for each in patterns if each.remark])


def diagnose(subject: Subject, findings: Sequence[Finding], store: Store) -> Diagnosis:
    by_entry: dict[Entry, list[Finding]] = {entry: [] for entry in subject.entries}
    for finding in findings:
        by_entry[finding.cell.entry].append(finding)
    columns = [_diagnosed(subject, entry, found, store) for entry, found in by_entry.items()]
    explained = {finding.cell: finding for column in columns for finding in column.findings}
    return Diagnosis(subject, [explained[finding.cell] for finding in findings], columns)
