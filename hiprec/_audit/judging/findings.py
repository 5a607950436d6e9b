"""Every printed number of a subject, judged."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from hiprec._audit.judging.references import Computed, Request
from hiprec._audit.judging.rounds import Hearing, judge_all
from hiprec._audit.judging.store import Store
from hiprec._audit.judging.verdicts import Judgement, Verdict
from hiprec._audit.subject.model import Subject
from hiprec._audit.subject.numbers import PrintedCell, printed_cells
from hiprec._audit.subject.tolerance import Tolerance, Tolerances
from hiprec._errors import InputError
from hiprec._files.reading.cells.rows import Caveat

# A misreading would spoil nearly every number, so one that leaves two in three right was none.
_AGREEING_FOR_EACH_WRONG = 2


class Finding(NamedTuple):
    """A printed number with a judgement for each of its entry's references, the main one first."""

    cell: PrintedCell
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


def _is_under(doubt: Caveat, cell: PrintedCell) -> bool:
    binding, record, _ = cell.inputs
    if record is None or doubt.column not in (None, binding.positions[cell.entry.column]):
        return False
    return doubt.lines is None or record.line in doubt.lines


def _with_doubt(findings: list[Finding], doubt: Caveat) -> list[Finding]:
    """A number that may have been misread is not called wrong."""
    under = {each.cell: each.verdict for each in findings if _is_under(doubt, each.cell)}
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
    cells, sheet = printed_cells(subject), subject.binding.sheet
    hearings = [
        Hearing(cell, Request(cell.entry, each, cell.inputs), _tolerances(subject, cell))
        for cell in cells
        for each in cell.entry.references
    ]
    judgements = iter(judge_all(hearings, store, least_digits))
    judged = (Finding(c, tuple(next(judgements) for _ in c.entry.references)) for c in cells)
    # A part that was not printed is reported only if it should have been.
    findings = [each for each in judged if each.cell.text or each.verdict == "wrong"]
    faulty = [finding for finding in findings if finding.fault]
    if faulty and all(finding.fault or finding.cell.is_missing for finding in findings):
        first = faulty[0]
        fault = f"nothing can be judged: {first.cell.where or first.cell.entry.name}: {first.fault}"
        raise InputError("; ".join([fault, *(sheet.ledger.warnings if sheet else ())]))
    for caveat in sheet.ledger.caveats if sheet else ():
        findings = _with_doubt(findings, caveat) if caveat.casts_doubt else findings
    return findings
