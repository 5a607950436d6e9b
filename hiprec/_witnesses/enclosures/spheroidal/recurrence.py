"""The recurrence of the d_r (DLMF 30.8.3, 30.8.4) as ratios, and the bound on its tails.

With k = m + r and γ = ±c², row k reads γA_k d_(r+2) + (D_k − λ) d_r + γB_k d_(r−2) = 0.
"""

import math
from collections.abc import Iterable, Sequence
from operator import mul
from typing import NamedTuple

from flint import acb, arb

from hiprec._witnesses.enclosures.balls import Ball, within

UNSURE = arb(math.nan)


class Recurrence(NamedTuple):
    """The rows of one order, at a λ that may be a ball."""

    m: int
    gamma: Ball
    eigenvalue: Ball

    def above(self, k: int) -> Ball:
        # A factor vanishes in the row that leads from d/ρ to d, where it stands for ρ itself.
        top = (k + self.m + 2 or 1) * (k + self.m + 1 or 1)
        return self.gamma * top / ((2 * k + 3) * (2 * k + 5))

    def below(self, k: int) -> Ball:
        return self.gamma * ((k - self.m) * (k - self.m - 1)) / ((2 * k - 3) * (2 * k - 1))

    def diagonal(self, k: int) -> Ball:
        level = k * (k + 1)
        mean = self.gamma * (2 * level - 2 * self.m**2 - 1) / (4 * level - 3)
        return level - self.eigenvalue + mean

    def least_pivot(self, k: int) -> Ball:
        """A positive number below the pivots that the endless rows from k on leave at k."""
        least = k * k - abs(self.eigenvalue + abs(self.gamma))
        return least if least > 0 else UNSURE

    def eliminated(self, degrees: range, beyond: Ball) -> tuple[list[Ball], list[Ball]]:
        """The pivots of these rows, taken in turn, and each one's d over that of the next.

        `beyond` is the same ratio for the row before the first.
        """
        behind, ahead = (self.below, self.above) if degrees.step > 0 else (self.above, self.below)
        pivots, ratios = [], []
        for k in degrees:
            pivots.append(self.diagonal(k) + behind(k) * beyond)
            ratios.append(beyond := -ahead(k) / pivots[-1])
        return pivots, ratios

    def beyond(self, last: int) -> Ball:
        """The first d left out, over that of the degree `last`."""
        return _about_zero(self.below(last + 2) / self.least_pivot(last + 2))


def _about_zero(bound: Ball) -> Ball:
    return within(bound) if bound.is_finite() else UNSURE


class Run(NamedTuple):
    """The coefficients of the degrees `first`, `first` + 2, ..., of which endlessly more follow."""

    recurrence: Recurrence
    first: int
    terms: list[Ball]

    @property
    def degrees(self) -> range:
        return range(self.first, self.first + 2 * len(self.terms), 2)

    @property
    def last(self) -> int:
        return self.degrees[-1]

    def tail(self, bound: Ball, growth: Ball) -> Ball:
        """A ball about 0 that holds Σ |d_k f_k| over the degrees left out.

        It needs |f_k| ≤ F_k, where F is `bound` at the last degree K, and each later F_k/F_(k−2) is
        at most G_k (k + m)(k + m − 1)/((k − m)(k − m − 1)). G_(K+2) is `growth`, and G_k/k² must
        not increase.
        """
        k, m = self.last + 2, self.recurrence.m
        ratio = abs(self.recurrence.gamma) * growth / self.recurrence.least_pivot(k)
        ratio *= arb((k + m) * (k + m - 1)) / ((2 * k - 3) * (2 * k - 1))
        if not ratio < 1:
            return UNSURE
        return _about_zero(self.terms[-1] * bound * ratio / (1 - ratio))

    def total(self, functions: Sequence[Ball], bound: Ball, growth: Ball) -> Ball:
        """The endless Σ d_k f_k, given the f_k of the degrees kept, and a bound as for `tail`."""
        part, rest = dot(self.terms, functions), self.tail(bound, growth)
        return part + (acb(rest, rest) if isinstance(part, acb) else rest)


def dot(left: Iterable[Ball], right: Iterable[Ball]) -> Ball:
    return sum(map(mul, left, right), arb(0))
