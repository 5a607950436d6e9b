"""Every printed number of a subject, judged."""

from collections.abc import Sequence
from typing import NamedTuple

from hiprec._audit.judging.references import Computed, Request
from hiprec._audit.judging.rounds import Hearing, judge_all
from hiprec._audit.judging.store import Store
from hiprec._audit.judging.verdicts import Judgement, Verdict
from hiprec._audit.subject.model import Subject
from hiprec._audit.subject.numbers import PrintedCell, printed_cells
from hiprec._numerics.errors import InputError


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


def _unless_in_doubt(cell: PrintedCell, judgement: Judgement) -> Judgement:
    """A number that may be abridged is not called wrong."""
    doubt = cell.inputs.record and cell.entry.doubts.get(cell.inputs.record.line)
    if doubt and judgement.verdict == "wrong":
        return Judgement("undecided", Computed(None, reason=doubt, bad_input=True))
    return judgement


def judge_subject(subject: Subject, store: Store, least_digits: int = 1) -> list[Finding]:
    """The findings in the order of the rows."""
    cells = printed_cells(subject)
    questions = [
        Hearing(cell, Request(cell.entry, each, cell.inputs), subject.tolerances_of(cell.entry))
        for cell in cells
        for each in cell.entry.references
    ]
    judgements = map(
        _unless_in_doubt, (q.cell for q in questions), judge_all(questions, store, least_digits)
    )
    judged = (Finding(c, tuple(next(judgements) for _ in c.entry.references)) for c in cells)
    # A part that was not printed is reported only if it should have been.
    findings = [each for each in judged if each.cell.text or each.verdict == "wrong"]
    faulty = [finding for finding in findings if finding.fault]
    if faulty and all(finding.fault or finding.cell.is_missing for finding in findings):
        sheet, first = subject.binding.sheet, faulty[0]
        fault = f"nothing can be judged: {first.cell.where or first.cell.entry.name}: {first.fault}"
        raise InputError("; ".join([fault, *(sheet.ledger.warnings if sheet else ())]))
    return findings
