"""Runs the trials of a soak, and counts what became of them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial

from hiprec._files.writing.document import Column, Document
from hiprec._run.isolation import Lost, isolated_map
from hiprec._soak.judging import TrialReport, judge
from hiprec._soak.trials import Trial

_COLUMNS = (
    Column("points", "points tried"),
    Column("agreed", "the digits are those of a witness, or of a computation with more"),
    Column("refused", "the digits, or the further ones, could not be established"),
    Column("timed_out", "no verdict within the time cap"),
    Column("crashed", "an unintended error, or the death of the process"),
    Column("disagreed", "a wrong digit"),
    Column("certified", "of those that agreed, the ones that Arb proved"),
    Column("confirmed", "of the others that agreed, the ones that a witness confirmed"),
)


def judgements(
    trials: Iterable[Trial], seconds: float, jobs: int
) -> Iterator[tuple[Trial, TrialReport]]:
    for trial, result in isolated_map(partial(judge, seconds), trials, seconds, jobs):
        if not isinstance(result, Lost):
            yield trial, result
        elif result.timed_out:
            yield trial, TrialReport("timed-out", result.reason, seconds=seconds)
        else:
            yield trial, TrialReport("crashed", result.reason)


class Tally:
    """The count of each verdict, and the slowest point, by quantity."""

    def __init__(self) -> None:
        self._counts: dict[str, Counter[str]] = {}
        self._slowest: dict[str, tuple[float, Trial]] = {}

    def add(self, trial: Trial, judgement: TrialReport) -> None:
        name, keys = trial.quantity, (judgement.verdict.replace("-", "_"), judgement.evidence)
        self._counts.setdefault(name, Counter()).update(["points", *filter(None, keys)])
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
        total = self.total
        return (
            f"Of {total['points']} points, {total['certified']} were proved, "
            f"{total['confirmed']} confirmed by a witness, "
            f"{total['agreed'] - total['certified'] - total['confirmed']} only compared with "
            f"themselves, {total['refused'] + total['timed_out']} not judged, "
            f"and {self.faults} faulty."
        )

    def document(self, title: str) -> Document:
        rows = [
            [name, *(str(counts[column.name]) for column in _COLUMNS)]
            for name, counts in (*self._counts.items(), ("all", self.total))
        ]
        columns = (Column("quantity", "the quantity, or all"), *_COLUMNS)
        return Document(title, columns, rows, notes=[self.summary()])
