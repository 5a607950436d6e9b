"""Judges trials, by a proof or a witness or else against more digits, and counts the verdicts."""

import shlex
import statistics
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Literal, NamedTuple, get_args

from hiprec._catalog.certificates import wholly_certified
from hiprec._catalog.cross_checks import (
    Contradicted,
    NoWitness,
    cross_check,
    has_caveat,
    has_witness,
)
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._digits.rounding import Rounded
from hiprec._digits.value import RoundedValue
from hiprec._errors import AccuracyError, Contradiction, InputError
from hiprec._files.writing.document import Column, Document
from hiprec._run.isolation import Lost, isolated_map
from hiprec._soak.trials import Trial

Outcome = Literal["agreed", "refused", "timed-out", "crashed", "disagreed"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)

# A witness must confirm every digit of a point, or this many, for the point to count as confirmed.
_ENOUGH_DIGITS = 4
# The share of a point's time that its witness may take.
_WITNESS_SHARE = 1 / 3
# A confirmed point that took more than this share of its time is not computed again.
_REPEATED_SHARE = 1 / 25
# The further digits to compare with, where each takes much longer than the last.
_COSTLY_MORE_DIGITS = 3


class TrialReport(NamedTuple):
    """What became of a trial, what else than hiprec vouches for it, and its CPU time.

    `digits` are those that a witness confirmed; `is_partial` says that it left an output out.
    """

    verdict: Outcome
    detail: str = ""
    evidence: Literal["certified", "confirmed", "zero", None] = None
    seconds: float = 0
    digits: int = 0
    is_partial: bool = False


def _disagreement(result: Result, second: Result, how: str) -> str:
    """The first output of both on which they differ; `how` says what the second result is."""
    for name, value in result.decimals.items():
        other = second.decimals.get(name, value)
        if value is None or other is None:
            agree = value is other
        else:
            agree = RoundedValue(value, result.digits).agrees_with(
                RoundedValue(other, second.digits)
            )
        if not agree:
            return f"{name} = {result.text(name)}, but {second.text(name)} {how}"
    return ""


def _evaluated(quantity: Quantity[Result], inputs: Mapping[str, str], digits: int) -> Result:
    """With every output, those on request too."""
    return quantity.evaluate(digits=digits, outputs=tuple(quantity.outputs_for(inputs)), **inputs)


def _spelling_fault(quantity: Quantity[Result], trial: Trial, other: Mapping[str, str]) -> str:
    """How two spellings of a point differ. The point is known to lie in the domain."""
    how = "with " + shlex.join(f"{name}={text}" for name, text in other.items())
    try:
        first, second = (_evaluated(quantity, at, trial.digits) for at in (trial.inputs, other))
    except InputError as error:
        return f"it is refused as it stands or {how}: {error}"
    return _disagreement(first, second, how)


def _is_nil(value: Rounded | None) -> bool:
    return value is None or not any(RoundedValue(value, 1).parts)


def _witness_report(result: Result, seconds: float) -> TrialReport:
    """An approximation's witness checks its physics and not its digits, so it is not asked."""
    unconfirmed = TrialReport("agreed")
    if result.approximation or not has_witness(result.quantity):
        return unconfirmed
    try:
        checked = cross_check(result, seconds=seconds * _WITNESS_SHARE)
    except NoWitness:
        return unconfirmed
    # An output that only restates an input has no cell.
    seen = {
        name: checked.evidence[cell]
        for name in result.decimals
        if (cell := f"witness_{name}") in checked.evidence
    }
    if all(map(_is_nil, result.decimals.values())):
        # A caveat keeps a witness from contradicting, even where it finds a field.
        is_nil = all(map(_is_nil, seen.values()))
        return TrialReport("agreed", evidence="zero") if is_nil else unconfirmed
    digits = int(checked.evidence["confirmed_digits"])
    if has_caveat(checked) or digits < min(result.digits, _ENOUGH_DIGITS):
        return unconfirmed
    is_partial = any(seen[name] is None and not _is_nil(result.decimals[name]) for name in seen)
    return TrialReport("agreed", evidence="confirmed", digits=digits, is_partial=is_partial)


def _judge(trial: Trial, seconds: float) -> TrialReport:
    quantity, start = find_quantity(trial.quantity), time.process_time()
    if trial.respelled and (detail := _spelling_fault(quantity, trial, trial.respelled)):
        return TrialReport("disagreed", detail)
    result = _evaluated(quantity, trial.inputs, trial.digits)
    is_slow = time.process_time() - start > seconds * _REPEATED_SHARE
    # Once every digit is vouched for, more digits would add nothing.
    if wholly_certified(result):
        return TrialReport("agreed", evidence="certified")
    report = _witness_report(result, seconds)
    is_enough = report.digits == trial.digits or is_slow or quantity.is_costly
    if report.evidence and is_enough and not report.is_partial:
        return report
    more = _COSTLY_MORE_DIGITS if quantity.is_costly else trial.digits + 20
    finer_digits = min(trial.digits + more, quantity.digit_limit(trial.inputs))
    if finer_digits == trial.digits:
        return TrialReport("refused", "there are no further digits to compare with")
    finer = _evaluated(quantity, trial.inputs, finer_digits)
    if detail := _disagreement(result, finer, f"at {finer_digits} digits"):
        return TrialReport("disagreed", detail)
    return report


def run_trial(seconds: float, trial: Trial) -> TrialReport:
    """The verdict on a trial that may take `seconds` in all."""
    start = time.process_time()
    try:
        judgement = _judge(trial, seconds)
    except Contradiction as error:
        judgement = TrialReport("disagreed", f"with --certify: {error}")
    except Contradicted as error:
        judgement = TrialReport("disagreed", f"with --cross-check: {error}")
    except (AccuracyError, InputError) as error:
        judgement = TrialReport("refused", str(error))
    except Exception as error:
        judgement = TrialReport("crashed", repr(error))
    return judgement._replace(seconds=time.process_time() - start)


_COLUMNS = (
    Column("points", "points tried"),
    Column("agreed", "the digits are those of a witness, or of a computation with more"),
    Column("refused", "the digits, or the further ones, could not be established"),
    Column("timed_out", "no verdict within the time cap"),
    Column("crashed", "an unintended error, or the death of the process"),
    Column("disagreed", "a wrong digit"),
    Column("certified", "of those that agreed, the ones that Arb proved"),
    Column("confirmed", "of the others that agreed, the ones that a witness confirmed"),
    Column("zero", "of the rest, those all of exact zeros, where a witness found no field either"),
)
_DIGIT_COLUMNS: dict[Column, Callable[[list[int]], int]] = {
    Column("least_digits", "the fewest digits confirmed at a confirmed point"): min,
    Column("median_digits", "their median, rounded down"): statistics.median_low,
    Column("most_digits", "the most"): max,
}


def judgements(
    trials: Iterable[Trial], seconds: float, jobs: int
) -> Iterator[tuple[Trial, TrialReport]]:
    for trial, result in isolated_map(partial(run_trial, seconds), trials, seconds, jobs):
        if not isinstance(result, Lost):
            yield trial, result
        elif result.timed_out:
            yield trial, TrialReport("timed-out", result.reason, seconds=seconds)
        else:
            yield trial, TrialReport("crashed", result.reason)


class Tally:
    """The count of each verdict, the digits confirmed, and the slowest point, by quantity."""

    def __init__(self) -> None:
        self._counts: dict[str, Counter[str]] = {}
        self._digits: dict[str, list[int]] = defaultdict(list)
        self._slowest: dict[str, tuple[float, Trial]] = {}

    def add(self, trial: Trial, judgement: TrialReport) -> None:
        name, keys = trial.quantity, (judgement.verdict.replace("-", "_"), judgement.evidence)
        self._counts.setdefault(name, Counter()).update(["points", *filter(None, keys)])
        if judgement.evidence == "confirmed":
            for row in (name, "all"):
                self._digits[row].append(judgement.digits)
        if name not in self._slowest or judgement.seconds > self._slowest[name][0]:
            self._slowest[name] = judgement.seconds, trial

    @property
    def total(self) -> Counter[str]:
        return sum(self._counts.values(), Counter())

    @property
    def faults(self) -> int:
        return self.total["crashed"] + self.total["disagreed"]

    def slowest(self, count: int) -> list[tuple[float, Trial]]:
        """The seconds and the trial of the slowest point of each quantity, the worst first."""
        return sorted(self._slowest.values(), key=lambda each: -each[0])[:count]

    def summary(self) -> str:
        """One count, in which every point stands once."""
        total, digits = self.total, self._digits["all"]
        alone = total["agreed"] - total["certified"] - total["confirmed"] - total["zero"]
        zeros = f"{total['zero']} were zeros that it did not contradict, " * bool(total["zero"])
        count = (
            f"Of {total['points']} points, {total['certified']} were proved, "
            f"{total['confirmed']} confirmed by a witness, {zeros}{alone} only compared with "
            f"themselves, {total['refused'] + total['timed_out']} not judged, "
            f"and {self.faults} faulty."
        )
        if not digits:
            return count
        least, median, most = (measure(digits) for measure in _DIGIT_COLUMNS.values())
        return f"{count} Witnesses confirmed {least} to {most} digits, {median} at the median."

    def document(self, title: str) -> Document:
        rows = []
        for name, counts in (*self._counts.items(), ("all", self.total)):
            digits = self._digits[name]
            spread = (str(measure(digits)) if digits else "" for measure in _DIGIT_COLUMNS.values())
            rows.append([name, *(str(counts[column.name]) for column in _COLUMNS), *spread])
        columns = (Column("quantity", "the quantity, or all"), *_COLUMNS, *_DIGIT_COLUMNS)
        return Document(title, columns, rows, notes=[self.summary()])
