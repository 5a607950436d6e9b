"""Puts the causes together: those of a column first, and then those of single numbers."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from hiprec._audit.causes.patterns import Pattern, biases, common_term, truncation
from hiprec._audit.causes.roots import misnumbered_roots
from hiprec._audit.causes.search import other_convention
from hiprec._audit.causes.slips import likely_slip, noise_near
from hiprec._audit.causes.trials import other_reading, tested
from hiprec._audit.causes.wording import Wording
from hiprec._audit.judging.store import Store
from hiprec._audit.model.findings import (
    PASSING,
    ColumnFindings,
    Diagnosis,
    Discrepancy,
    Finding,
    comparisons,
)
from hiprec._audit.model.outputs import file_outputs
from hiprec._audit.model.subject import Entry, PrintedCell, Subject
from hiprec._context import LOCK, Real
from hiprec._exact.intervals import is_bounded, middle
from hiprec._progress import during


def _series(numbers: Sequence[Discrepancy]) -> list[list[Discrepancy]]:
    """The numbers of each column of a two-way table; those of any other table are one series."""
    ordered = sorted(numbers, key=lambda number: number.cell.series)
    return [list(run) for _, run in groupby(ordered, lambda number: number.cell.series)]


def _own_patterns(subject: Subject, numbers: Sequence[Discrepancy], store: Store) -> list[Pattern]:
    """The causes that run along one column; the first kind that explains anything is the last."""
    with LOCK:
        term = common_term(numbers, Wording(subject, numbers[0].cell.entry))
    tolerances = subject.tolerances_of(numbers[0].cell.entry)
    found = misnumbered_roots(numbers, store) or term or other_reading(numbers, tolerances, store)
    with LOCK:
        return found or truncation(numbers) or [b for run in _series(numbers) for b in biases(run)]


def _patterns(
    subject: Subject, numbers: Mapping[Entry, Sequence[Discrepancy]], store: Store
) -> Iterator[tuple[Entry, Pattern]]:
    """For each output: the descriptor's own causes, or another convention, or else the rest."""
    for output in file_outputs(subject):
        failing = [e for e in output.entries if not all(n.is_correct for n in numbers[e])]
        offered = [(e, p) for e in failing for c in e.causes if (p := tested(c, numbers[e], store))]
        yield from offered
        explained = {entry for entry, pattern in offered if pattern.numbers}
        shared = (
            other_convention(subject, output, numbers, store) if failing and not explained else {}
        )
        yield from shared.items()
        for entry in (each for each in failing if each not in explained and each not in shared):
            yield from ((entry, each) for each in _own_patterns(subject, numbers[entry], store))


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
    entry: Entry,
    findings: Sequence[Finding],
    numbers: Sequence[Discrepancy],
    patterns: list[Pattern],
) -> ColumnFindings:
    if entry.claim != "equal" or all(finding.verdict in PASSING for finding in findings):
        return ColumnFindings(entry, findings, ())
    with LOCK:
        causes = _slips(findings, numbers)
    causes |= {number.cell: pattern.cause for pattern in patterns for number in pattern.numbers}
    explained = [finding._replace(cause=causes.get(finding.cell, "")) for finding in findings]
    return ColumnFindings(entry, explained, [each.remark for each in patterns if each.remark])


@during("seeking causes")
def diagnose(subject: Subject, findings: Sequence[Finding], store: Store) -> Diagnosis:
    by_entry: dict[Entry, list[Finding]] = {entry: [] for entry in subject.entries}
    for finding in findings:
        by_entry[finding.cell.entry].append(finding)
    if all(finding.verdict in PASSING for finding in findings):
        return Diagnosis(subject, findings, [ColumnFindings(*e, ()) for e in by_entry.items()])
    with LOCK:
        numbers = {
            entry: comparisons((finding.cell, finding.judgements[0]) for finding in found)
            for entry, found in by_entry.items()
        }
    patterns: dict[Entry, list[Pattern]] = {entry: [] for entry in by_entry}
    for entry, pattern in _patterns(subject, numbers, store):
        patterns[entry].append(pattern)
    columns = [_diagnosed(e, found, numbers[e], patterns[e]) for e, found in by_entry.items()]
    explained = {finding.cell: finding for column in columns for finding in column.findings}
    return Diagnosis(subject, [explained[finding.cell] for finding in findings], columns)
