"""Judges many numbers together, computing only the digits that their verdicts need."""

from collections.abc import Sequence
from typing import NamedTuple

from hiprec._audit.judging.references import Request, compute_all
from hiprec._audit.judging.store import Store
from hiprec._audit.judging.verdicts import GUARD_DIGITS, judge
from hiprec._audit.model.findings import Computed, Judgement
from hiprec._audit.model.subject import PrintedCell, Reference
from hiprec._audit.model.tolerance import Tolerances, digits_to_tell
from hiprec._context import LOCK
from hiprec._digits.driver import MAX_DIGITS

_ROUNDS = 7
# A reference is shown to at least this many digits, beside an unreadable cell too.
_SHOWN_DIGITS = 6
_SPARE_DIGITS = 30
_UNKNOWN_LEVEL = (
    "it is within the decibels as an amplitude but not as a power, and is not known to be either; "
    "give a relative tolerance"
)


class Hearing(NamedTuple):
    """A printed number and one of its references."""

    cell: PrintedCell
    reference: Reference
    tolerances: Tolerances


def _first_digits(question: Hearing) -> int:
    cell, reference, tolerances = question
    digits = cell.printed.digits + GUARD_DIGITS if cell.printed else 0
    if tolerances:
        level = reference.level
        needed = min(digits_to_tell(t, level, cell.printed) for t in tolerances) + GUARD_DIGITS
        digits = max(needed, 0 if reference.is_costly else min(digits, _SPARE_DIGITS))
    if reference.is_costly:
        # A gross error shows at once, so the finer digits are left for a second round.
        calls = reference.used_calls.values()
        return min([max(digits, GUARD_DIGITS), *(call.quantity.default_digits for call in calls)])
    return max(digits, _SHOWN_DIGITS)


def _judgement(question: Hearing, computed: Computed) -> Judgement:
    cell = question.cell
    if cell.printed is None:
        return Judgement("unreadable", computed)
    level, tolerances = question.reference.level, question.tolerances
    with LOCK:
        judgement = judge(cell.printed, computed, cell.entry.claim, tolerances, level)
    is_unclear = level == "unknown" and any(each.kind == "decibels" for each in tolerances)
    if judgement.verdict == "undecided" and is_unclear and not computed.reason:
        return judgement._replace(computed=computed._replace(reason=_UNKNOWN_LEVEL))
    return judgement


def judge_all(questions: Sequence[Hearing], store: Store, least_digits: int = 1) -> list[Judgement]:
    """The judgements in order; what one round leaves undecided gets more digits in the next."""
    most = [question.reference.max_digits or MAX_DIGITS for question in questions]
    asked = (i for i, question in enumerate(questions) if not question.cell.is_missing)
    digits = {i: max(_first_digits(questions[i]), least_digits) for i in asked}
    judgements = [Judgement("missing", Computed(None))] * len(questions)
    for _ in range(_ROUNDS):
        digits = {i: min(count, most[i]) for i, count in digits.items()}
        open_ones = (questions[i] for i in digits)
        requests = [Request(c.entry, reference, c.inputs) for c, reference, _ in open_ones]
        results = compute_all(requests, list(digits.values()), store)
        again = {}
        for (i, count), computed in zip(digits.items(), results, strict=True):
            if count == most[i] and not computed.reason:
                computed = computed._replace(reason=f"the reference is held to {count} digits")
            judgements[i] = judgement = _judgement(questions[i], computed)
            is_coarse = judgement.more_digits and not questions[i].reference.is_costly
            if (judgement.verdict == "undecided" or is_coarse) and not judgement.computed.reason:
                again[i] = count + (judgement.more_digits or min(count, 2 * _SPARE_DIGITS))
        digits = again
    return judgements
