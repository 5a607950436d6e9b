"""Runs the trials of a soak, and counts what became of them."""

from collections import Counter
from collections.abc import Iterable, Iterator

from hiprec._files.writing.document import Document
from hiprec._soak.isolation import Lost, isolated_map
from hiprec._soak.judging import VERDICTS, Outcome, judge
from hiprec._soak.trials import Trial
from hiprec._tables.model import Column

_COLUMNS = (
    Column("points", "points tried"),
    Column("agreed", "the digits are those of a computation with more"),
    Column("refused", "the digits, or the further ones, could not be established"),
    Column("timed_out", "no verdict within the time cap"),
    Column("crashed", "an unintended error, or the death of the process"),
    Column("disagreed", "a wrong digit"),
    Column("certified", "of those that agreed, the ones that Arb proved as well"),
)


def outcomes(trials: Iterable[Trial], seconds: float, jobs: int) -> Iterator[tuple[Trial, Outcome]]:
    for trial, result in isolated_map(judge, trials, seconds, jobs):
        if isinstance(result, Lost):
            yield trial, Outcome("timed-out" if result.timed_out else "crashed", result.reason)
        else:
            yield trial, result


class Tally:
    """The count of each verdict, by quantity."""

    def __init__(self) -> None:
        self._counts: dict[str, Counter[str]] = {}

    def add(self, trial: Trial, outcome: Outcome) -> None:
        counts = self._counts.setdefault(trial.quantity, Counter())
        counts.update({"points": 1, outcome.verdict: 1, "certified": int(outcome.is_certified)})

    @property
    def total(self) -> Counter[str]:
        return sum(self._counts.values(), Counter())

    def document(self, title: str) -> Document:
        rows = [
            [name, *(str(counts[key]) for key in ("points", *VERDICTS, "certified"))]
            for name, counts in (*self._counts.items(), ("all", self.total))
        ]
        return Document(title, (Column("quantity", "the quantity, or all"), *_COLUMNS), rows)
