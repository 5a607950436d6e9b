"""Errors that come of reading printed inputs as exact when they were doubles, or the reverse."""

from collections.abc import Sequence
from dataclasses import replace

from hiprec._audit.causes.comparison import Discrepancy
from hiprec._audit.causes.patterns import Pattern
from hiprec._audit.judging.references import Request
from hiprec._audit.judging.rounds import Hearing, judge_all
from hiprec._audit.judging.store import Store
from hiprec._audit.judging.verdicts import Judgement
from hiprec._audit.subject.tolerance import Tolerances
from hiprec._files.reading.values import Stored

_SAMPLE = 8
# Only a number of this many digits can show the rounding of an input; and only an error that
# falls by this factor was caused by it.
_LONG = 12
_FALL = 8


def _is_mended(number: Discrepancy, trial: Judgement) -> bool:
    old, new = number.judgement.relative, trial.relative
    return trial.verdict == "correct" or bool(old and new and _FALL * abs(new) < abs(old))


def other_reading(
    column: Sequence[Discrepancy], tolerances: Tolerances, store: Store
) -> list[Pattern]:
    """The numbers that the other way of reading the inputs would mend, if they are many."""
    cell = column[0].cell
    binding, reference = cell.inputs.binding, cell.entry.references[0]
    is_single = binding.reading == "binary32"
    wrong = [n for n in column if not n.is_correct and (n.digits >= _LONG or is_single)]
    if not wrong or not cell.inputs.record or reference.is_costly or cell.entry.sweep:
        return []
    is_stored = any(isinstance(each, Stored) for each in cell.inputs.record.cells)
    is_binary = binding.reading != "exact" if binding.reading else is_stored
    other = replace(binding, reading="exact" if is_binary else "binary64")

    def mended(numbers: Sequence[Discrepancy]) -> list[Discrepancy]:
        rows = (number.cell.inputs._replace(binding=other) for number in numbers)
        questions = [
            Hearing(number.cell, Request(cell.entry, reference, row), tolerances)
            for number, row in zip(numbers, rows, strict=True)
        ]
        trials = zip(numbers, judge_all(questions, store), strict=True)
        return [number for number, trial in trials if _is_mended(number, trial)]

    sample = wrong[:: -(-len(wrong) // _SAMPLE)]
    if 2 * len(mended(sample)) < len(sample):
        return []
    explained = mended(wrong)
    cause = "the inputs were " + ("exact decimals" if is_binary else "doubles")
    share = f"{len(explained)} of the {len(wrong)} errors"
    return [Pattern(f"{share} shrink if {cause}: add --inputs {other.reading}", cause, explained)]
