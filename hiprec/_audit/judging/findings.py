"""Every printed number of a subject, judged."""

from fractions import Fraction

from hiprec._audit.judging.rounds import Hearing, judge_all
from hiprec._audit.judging.store import Store
from hiprec._audit.model.findings import Computed, Finding, Judgement
from hiprec._audit.model.subject import PrintedCell, Subject
from hiprec._audit.model.tolerance import Tolerance, Tolerances
from hiprec._errors import InputError
from hiprec._files.ledger import Caveat

# A misreading would spoil nearly every number, so one that leaves two in three right was none.
_AGREEING_FOR_EACH_WRONG = 2


def _is_under(doubt: Caveat, cell: PrintedCell, subject: Subject) -> bool:
    if not cell.line or doubt.column not in (None, subject.columns[cell.entry.column].position):
        return False
    return doubt.lines is None or cell.line in doubt.lines


def _with_doubt(findings: list[Finding], doubt: Caveat, subject: Subject) -> list[Finding]:
    """A number that may have been misread is not called wrong."""
    under = {each.cell: each.verdict for each in findings if _is_under(doubt, each.cell, subject)}
    off = {cell for cell, verdict in under.items() if verdict == "wrong"}
    agreeing = sum(verdict in ("correct", "last-place") for verdict in under.values())
    if doubt.ends_if_most_agree and agreeing >= _AGREEING_FOR_EACH_WRONG * len(off):
        return findings
    reason = f"wrong as it was read, but {doubt.text}"
    undecided = Judgement("undecided", Computed(None, reason=reason, bad_input=True))
    return [
        f._replace(judgements=(undecided, *f.judgements[1:])) if f.cell in off else f
        for f in findings
    ]


def _tolerances(subject: Subject, cell: PrintedCell) -> Tolerances:
    """An uncertainty that a number states is one more tolerance that it may meet."""
    stated = cell.printed and cell.printed.uncertainty
    own = (Tolerance(f"abs:{stated}", Fraction(stated), "absolute"),) if stated else ()
    return subject.tolerances_of(cell.entry) + own


def judge_subject(subject: Subject, store: Store, least_digits: int = 1) -> list[Finding]:
    """The findings in the order of the rows."""
    if not (cells := subject.numbers):
        raise InputError("the columns to be audited are empty")
    hearings = [
        Hearing(cell, each, _tolerances(subject, cell))
        for cell in cells
        for each in cell.entry.references
    ]
    judgements = iter(judge_all(hearings, store, least_digits))
    judged = (Finding(c, tuple(next(judgements) for _ in c.entry.references)) for c in cells)
    # A part that was not printed is reported only if it should have been.
    findings = [each for each in judged if each.cell.text or each.verdict == "wrong"]
    faulty = [finding for finding in findings if finding.fault]
    if faulty and all(finding.fault or finding.cell.is_missing for finding in findings):
        fault = f"nothing can be judged: {subject.where(faulty[0].cell)}: {faulty[0].fault}"
        raise InputError("; ".join([fault, *subject.ledger.warnings]))
    for doubt in (caveat for caveat in subject.ledger.caveats if caveat.casts_doubt):
        findings = _with_doubt(findings, doubt, subject)
    return findings
