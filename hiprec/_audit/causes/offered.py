"""Tests the causes that a descriptor offers: formulas that would give the printed numbers."""

from collections.abc import Sequence

from hiprec._audit.causes.comparison import Discrepancy
from hiprec._audit.causes.patterns import Pattern
from hiprec._audit.judging.references import Request
from hiprec._audit.judging.rounds import Hearing, judge_all
from hiprec._audit.judging.store import Store
from hiprec._audit.judging.verdicts import Judgement
from hiprec._audit.subject.model import OfferedCause
from hiprec._audit.subject.tolerance import tolerances_text


def _fits(number: Discrepancy, trial: Judgement) -> bool:
    own = number.judgement.units
    is_closer = trial.units is not None and (own is None or abs(trial.units) < abs(own))
    return trial.verdict == "correct" or (trial.verdict == "last-place" and is_closer)


def tested(cause: OfferedCause, column: Sequence[Discrepancy], store: Store) -> Pattern | None:
    """What the offered formula explains; None if its rows have nothing to explain."""
    numbers = [each for each in column if cause.rows is None or each.cell.row in cause.rows]
    correct = sum(number.is_correct for number in numbers)
    if correct == len(numbers):
        return None
    questions = [
        Hearing(n.cell, Request(n.cell.entry, cause.reference, n.cell.inputs), cause.tolerances)
        for n in numbers
    ]
    trials = judge_all(questions, store)
    pairs = zip(numbers, trials, strict=True)
    explained = [
        number for number, trial in pairs if not number.is_correct and _fits(number, trial)
    ]
    meaning, off = cause.reference.meaning, len(numbers) - correct
    if 2 * len(explained) < off:
        reason = next((f" ({t.computed.reason})" for t in trials if t.verdict == "undecided"), "")
        remark = f"not explained by {meaning}, which fits {len(explained)} of {off} errors{reason}"
        return Pattern(remark, meaning, [])
    if not numbers[0].cell.entry.column:
        note = f"{meaning}, which gives {trials[0].computed.shown}"
        return Pattern(f"explained by {note}", note, explained)
    matched = sum(trial.verdict == "correct" for trial in trials)
    within = tolerances_text(cause.tolerances)
    how = f"is within {within} of" if within else "gives every digit of"
    remark = (
        f"explained by {meaning}, which {how} {matched} of the {len(numbers)} numbers in rows "
        f"{numbers[0].cell.row} to {numbers[-1].cell.row}; {correct} of them are correct"
    )
    return Pattern(remark, meaning, explained)
