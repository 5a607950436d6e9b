"""A printed number beside its reference, in the terms that diagnosis needs."""

from collections.abc import Iterable
from dataclasses import dataclass

from hiprec._audit.judging.verdicts import Judgement, last_unit, printed_digits
from hiprec._audit.subject.numbers import PrintedCell
from hiprec._context import Real
from hiprec._exact.intervals import enclose, interval_context, is_bounded, middle, radius

# A program's output may be this far out without being another function altogether.
_NOISE = 1e-5


@dataclass(frozen=True, eq=False, slots=True)
class Discrepancy:
    """A finite printed number, the unit of its last place, and its finite reference."""

    cell: PrintedCell
    judgement: Judgement
    printed: Real
    unit: Real
    reference: Real
    digits: int

    @property
    def is_correct(self) -> bool:
        return self.judgement.verdict == "correct"

    @property
    def error(self) -> Real:
        return self.printed - self.reference

    @property
    def is_gross(self) -> bool:
        """Whether it is wrong by more than noise."""
        return self.judgement.verdict == "wrong" and not self.fits(self.reference)

    @property
    def is_sharp(self) -> bool:
        """Whether the reference is known to well within the last printed place."""
        return bool(radius(self.judgement.computed.value) * 10 < self.unit)

    def fits(self, value: Real, noise: float = _NOISE) -> bool:
        """Whether the printed number could be `value`, computed and printed with some care."""
        return bool(abs(self.printed - value) < max(2 * self.unit, noise * abs(value)))


def comparisons(judged: Iterable[tuple[PrintedCell, Judgement]]) -> list[Discrepancy]:
    """Those of the numbers that have a verdict on their finite value."""
    found = []
    for cell, judgement in judged:
        printed, value = cell.printed, judgement.computed.value
        if judgement.verdict == "undecided" or printed is None or value is None:
            continue
        if printed.value.is_finite() and is_bounded(value):
            digits = printed_digits(printed)
            iv = interval_context(digits)
            numbers = map(middle, (enclose(iv, printed.value), last_unit(iv, printed), value))
            number, unit, reference = numbers
            found.append(Discrepancy(cell, judgement, number, unit, reference, digits))
    return found
