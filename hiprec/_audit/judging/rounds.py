"""Judges the printed numbers in rounds, computing only the digits that their verdicts need."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from hiprec._audit.judging.references import Adjustment, Request, compute_all
from hiprec._audit.judging.store import Store
from hiprec._audit.judging.verdicts import GUARD_DIGITS, judge
from hiprec._audit.model.calls import unrounded
from hiprec._audit.model.findings import Computed, Finding, Judgement
from hiprec._audit.model.formulas import whole_turns
from hiprec._audit.model.subject import PrintedCell, Reference, Subject
from hiprec._audit.model.tolerance import Tolerance, Tolerances, binary_of, digits_to_tell
from hiprec._context import LOCK
from hiprec._digits.driver import MAX_DIGITS
from hiprec._errors import InputError
from hiprec._exact.intervals import enclose, is_bounded
from hiprec._files.ledger import Caveat, Doubt

_ROUNDS = 7
# A reference is shown to at least this many digits, beside an unreadable cell too.
_SHOWN_DIGITS = 6
_SPARE_DIGITS = 30
_EITHER = (
    "the verdict depends on whether it is an amplitude, a power or a level, which is not known; "
    "give a relative tolerance"
)
# A misreading would spoil nearly every number, so one that leaves two in three right was none.
_AGREEING_FOR_EACH_WRONG = 2
# Between the inputs that are tried, a reference may move further than it does at them.
_ROUNDING_MARGIN = 3


class Hearing(NamedTuple):
    """A printed number and one of its references."""

    cell: PrintedCell
    reference: Reference
    tolerances: Tolerances
    adjust: Adjustment | None = None

    def request(self, digits: int) -> Request:
        cell = self.cell
        given = cell.entry, self.reference, cell.inputs, digits, self.adjust
        return Request(*given, cell.at_end, with_scale=True)


def _first_digits(hearing: Hearing) -> int:
    cell, reference, tolerances, _ = hearing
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


def _nearest_turn(hearing: Hearing, computed: Computed) -> Computed:
    """Under a tolerance, the reference of a phase gains the whole turns that bring it nearest.

    A tolerance in ulps is for the function that computes a phase, which must keep its range too.
    """
    cell, reference, tolerances, _ = hearing
    value, unit = computed.value, reference.nature.phase_unit
    if not unit or not tolerances or binary_of(tolerances) or cell.entry.claim != "equal":
        return computed
    if (
        value is None
        or not is_bounded(value)
        or not cell.printed
        or not cell.printed.value.is_finite()
    ):
        return computed
    iv = value.ctx
    turns = whole_turns(iv, enclose(iv, cell.printed.value) - value, unit)
    return computed._replace(value=value + turns, scale=abs(value))


def _judgement(hearing: Hearing, computed: Computed) -> Judgement:
    """A tolerance in decibels on what may be read in several ways must give one verdict in all."""
    cell, reference, tolerances, _ = hearing
    if cell.printed is None:
        return Judgement("unreadable", computed)
    in_decibels = any(tolerance.kind == "decibels" for tolerance in tolerances)
    with LOCK:
        computed = _nearest_turn(hearing, computed)
        judgements = [
            judge(cell.printed, computed, cell.entry.claim, tolerances, level)
            for level in (reference.nature.readings if in_decibels else [reference.level])
        ]
    by_verdict = {each.verdict: each for each in reversed(judgements)}
    if len(by_verdict) == 1:
        return judgements[0]
    either = judgements[0]._replace(verdict="undecided", computed=computed._replace(reason=_EITHER))
    return by_verdict.get("undecided", either)


def judge_all(hearings: Sequence[Hearing], store: Store, least_digits: int = 1) -> list[Judgement]:
    """The judgements in order; what one round leaves undecided gets more digits in the next."""
    most = [hearing.reference.max_digits or MAX_DIGITS for hearing in hearings]
    asked = (i for i, hearing in enumerate(hearings) if not hearing.cell.is_missing)
    digits = {i: max(_first_digits(hearings[i]), least_digits) for i in asked}
    judgements = [Judgement("missing", Computed(None))] * len(hearings)
    for _ in range(_ROUNDS):
        digits = {i: min(count, most[i]) for i, count in digits.items()}
        results = compute_all([hearings[i].request(count) for i, count in digits.items()], store)
        again = {}
        for (i, count), computed in zip(digits.items(), results, strict=True):
            if count == most[i] and not computed.reason:
                computed = computed._replace(reason=f"the reference is held to {count} digits")
            judgements[i] = judgement = _judgement(hearings[i], computed)
            is_coarse = judgement.more_digits and not hearings[i].reference.is_costly
            if (judgement.verdict == "undecided" or is_coarse) and not judgement.computed.reason:
                again[i] = count + (judgement.more_digits or min(count, 2 * _SPARE_DIGITS))
        digits = again
    return judgements


def _is_under(caveat: Caveat, cell: PrintedCell, subject: Subject) -> bool:
    if not cell.line or caveat.column not in (None, subject.columns[cell.entry.column].position):
        return False
    return caveat.lines is None or cell.line in caveat.lines


def _may_be_rounding(finding: Finding, subject: Subject, store: Store) -> bool:
    """Whether a wrong number is within what its rounded inputs, together, move its reference."""
    cell, computed = finding.cell, finding.judgements[0].computed
    if (value := computed.value) is None or not is_bounded(value):
        return False
    hearing = Hearing(cell, cell.entry.reference, tolerances_for(subject, cell))
    columns = [f"#{c.rounded}" for c in subject.ledger.caveats if c.rounded is not None]
    iv, widened = value.ctx, value
    for rows in (rows for column in columns for rows in unrounded(cell.inputs, column)):
        trials = judge_all([hearing._replace(cell=replace(cell, inputs=r)) for r in rows], store)
        with LOCK:
            found = (trial.computed.value for trial in trials)
            shifts = [abs(iv.convert(each) - value).b for each in found if each is not None]
            if not shifts:
                return True
            widened += _ROUNDING_MARGIN * max(shifts) * iv.mpf([-1, 1])
    return _judgement(hearing, computed._replace(value=widened)).verdict != "wrong"


def _with_doubt(
    findings: list[Finding], caveat: Caveat, subject: Subject, store: Store
) -> list[Finding]:
    """A number that may have been misread is not called wrong."""
    under = {each.cell: each.verdict for each in findings if _is_under(caveat, each.cell, subject)}
    off = {cell for cell, verdict in under.items() if verdict == "wrong"}
    agreeing = sum(verdict in ("correct", "last-place") for verdict in under.values())
    if caveat.doubt is Doubt.WEAK and agreeing >= _AGREEING_FOR_EACH_WRONG * len(off):
        return findings
    if caveat.doubt is Doubt.ROUNDING:
        off = {f.cell for f in findings if f.cell in off and _may_be_rounding(f, subject, store)}
    reason = f"wrong as it was read, but {caveat.text}"
    undecided = Judgement("undecided", Computed(None, reason=reason, bad_input=True))
    return [
        f._replace(judgements=(undecided, *f.judgements[1:])) if f.cell in off else f
        for f in findings
    ]


def tolerances_for(subject: Subject, cell: PrintedCell) -> Tolerances:
    """An uncertainty that a number states is one more tolerance that it may meet."""
    stated = cell.printed and cell.printed.uncertainty
    own = (Tolerance(f"abs:{stated}", Fraction(stated), "absolute"),) if stated else ()
    return subject.tolerances_of(cell.entry) + own


def _findings(
    subject: Subject, cells: Sequence[PrintedCell], store: Store, least_digits: int
) -> list[Finding]:
    hearings = [
        Hearing(cell, each, tolerances_for(subject, cell))
        for cell in cells
        for each in cell.entry.references
    ]
    judgements = iter(judge_all(hearings, store, least_digits))
    return [Finding(c, tuple(next(judgements) for _ in c.entry.references)) for c in cells]


def _may_be_at_end(finding: Finding) -> bool:
    """An angle such as 3.14159265 is in its range, and so is π only if that mends its number."""
    cell, calls = finding.cell, finding.cell.entry.reference.used_calls.values()
    if finding.verdict not in ("wrong", "last-place") or cell.inputs.reading is not None:
        return False
    with LOCK:
        return any(call.ends(cell.inputs, or_inside=True) for call in calls)


def judge_subject(subject: Subject, store: Store, least_digits: int = 1) -> list[Finding]:
    """The findings in the order of the rows."""
    if not subject.numbers:
        raise InputError("the columns to be audited are empty")
    judged = _findings(subject, subject.numbers, store, least_digits)
    near = [at for at, finding in enumerate(judged) if _may_be_at_end(finding)]
    cells = [replace(judged[at].cell, at_end=True) for at in near]
    for at, finding in zip(near, _findings(subject, cells, store, least_digits), strict=True):
        judged[at] = finding if finding.verdict == "correct" else judged[at]
    # A part that was not printed is reported only if it should have been.
    findings = [each for each in judged if each.cell.text or each.verdict == "wrong"]
    faulty = [finding for finding in findings if finding.fault]
    if faulty and all(finding.fault or finding.cell.is_missing for finding in findings):
        fault = f"nothing can be judged: {subject.where(faulty[0].cell)}: {faulty[0].fault}"
        raise InputError("; ".join([fault, *subject.ledger.warnings]))
    for caveat in (each for each in subject.ledger.caveats if each.doubt is not Doubt.NONE):
        findings = _with_doubt(findings, caveat, subject, store)
    return findings
