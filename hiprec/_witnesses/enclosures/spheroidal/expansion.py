"""A mode's eigenvalue, with its index proved, and its coefficients up to a common factor."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from operator import mul
from typing import NamedTuple

import flint
from flint import arb

from hiprec._cache import cache_large
from hiprec._special.spheroidal.estimates import no_growth, seed, series_length
from hiprec._special.spheroidal.expansion import eigenvalue_shift
from hiprec._special.spheroidal.mode import Mode, mode_of
from hiprec._witnesses.enclosures.balls import Ball, ball, middle, within
from hiprec._witnesses.enclosures.spheroidal.series import (
    UNSURE,
    CoefficientRun,
    Recurrence,
    polynomials,
    weight,
)


class ModeBall(NamedTuple):
    """The modes whose c is within `spread` of this one's."""

    mode: Mode
    spread: Fraction

    def size(self) -> Ball:
        return ball(self.mode.c) + within(ball(self.spread))


def mode_ball(shape: str, m: int, n: int, c: Fraction | Ball) -> ModeBall:
    if isinstance(c, Fraction):
        return ModeBall(mode_of(shape, m, n, c), Fraction(0))
    return ModeBall(mode_of(shape, m, n, middle(c)), middle(c.rad()))


class Negative(NamedTuple):
    """The coefficients of negative index, times `factor`.

    That vanishes where they are infinite though R₂ is not, as for m = 1 and c = nπ/2.
    """

    finite: list[Ball]  # The m of them from r = −2m up.
    lowest: Ball  # The first of those, or d₀.
    limits: CoefficientRun  # The d_r/ρ, by the degree −k − 1 of the function that they multiply.
    factor: Ball


class ExpansionBalls:
    """λ and `count` of the d_r, the largest or so being 1."""

    def __init__(self, modes: ModeBall, count: int) -> None:
        self.mode = mode = modes.mode
        self.c = modes.size()
        bits = -(-flint.ctx.prec // 32) * 32
        shift = arb(int(eigenvalue_shift(mode, bits))) / arb(2) ** bits if mode.c else 0
        gamma, peak = mode.sign * self.c**2, min(seed(mode).peak, count - 1)
        guess = (mode.n * (mode.n + 1) + gamma * shift).mid()

        def solved(rows: Recurrence) -> tuple[Ball, list[Ball], list[Ball]]:
            """The pivot left at the peak, all the others, and the coefficients."""
            k, last = mode.degree(peak), mode.degree(count - 1)
            start, end = arb(0), rows.beyond(last)
            upper, head = rows.eliminated(range(mode.degree(0), k, 2), start)
            lower, tail = rows.eliminated(range(last, k, -2), end)
            pivot = rows.diagonal(k) + rows.below(k) * [start, *head][-1]
            pivot += rows.above(k) * [end, *tail][-1]
            return pivot, upper + lower, [*_products(head)[::-1], arb(1), *_products(tail)]

        # While the other pivots keep their signs, that at the peak falls at least as fast as λ
        # rises. So it has a zero this close, and the negative pivots count the eigenvalues below.
        residual = solved(Recurrence(mode.m, gamma, guess))[0]
        rows = Recurrence(
            mode.m, gamma, guess + within(residual) if residual.is_finite() else UNSURE
        )
        pivot, others, terms = solved(rows)
        below, above = sum(each < 0 for each in others), sum(each > 0 for each in others)
        if not (pivot.is_finite() and below == mode.rank and below + above == len(others)):
            rows, terms = rows._replace(eigenvalue=UNSURE), [UNSURE] * count
        self.eigenvalue, self.d = rows.eigenvalue, CoefficientRun(rows, mode.degree(0), terms)

    @cached_property
    def negative(self) -> Negative:
        rows, m, d0 = self.d.recurrence, self.mode.m, self.d.terms[0]
        finite, factor = [], arb(1)
        if m:
            degrees = range(self.mode.degree(-m), self.d.first, 2)
            pivots, ratios = rows.eliminated(degrees, arb(0))
            finite = [*_products(ratios[:-1])[::-1], arb(1)]
            factor = -pivots[-1] / (rows.above(degrees[-1]) * d0)
        # Under k → −k − 1 the rows of the limits are those of the other parity.
        first, lowest = m + 1 - self.mode.parity, finite[0] if m else d0
        last = first + 2 * len(self.d.terms) - 2
        _, ratios = rows.eliminated(range(-last - 1, -first, 2), rows.beyond(last))
        limits = CoefficientRun(rows, first, [each * lowest for each in _products(ratios)])
        return Negative(finite, lowest, limits, factor)

    @cached_property
    def equator(self) -> tuple[Ball, Ball]:
        """S(0), or S′(0) for odd n − m; and the same of P_n^m."""
        series = polynomials(self.mode.m, lambda: arb(0), self.d.last)
        own = (series.slopes if self.mode.parity else series.values)[self.mode.n - self.mode.m :]
        return series.totals(self.d)[self.mode.parity], own[0] if own else UNSURE

    @cached_property
    def weights(self) -> list[Ball]:
        """(k + m)!/(k − m)! at each degree kept."""
        return [weight(self.mode.m, k) for k in self.d.degrees]

    @cached_property
    def pole(self) -> Ball:
        """2^m m! times the limit of S/(1 − η²)^(m/2) at η = 1."""
        return self.d.total(self.weights, self.weights[-1], arb(1))

    @cached_property
    def square_integral(self) -> Ball:
        """∫S² dη. Wherever the tail has a bound, the |d_r| decrease."""
        rows = zip(self.d.terms, self.weights, self.d.degrees, strict=True)
        weighted = [2 * d * w / (2 * k + 1) for d, w, k in rows]
        return self.d.total(weighted, weighted[-1], arb(1))


def _products(ratios: list[Ball]) -> list[Ball]:
    """The coefficients, from the one beside that which is 1, given the ratios from the far end."""
    return list(accumulate(reversed(ratios), mul))


def term_count(mode: Mode, growth: Callable[[int], float], index: int) -> int:
    """Enough terms for this precision, and for the tail's bound to converge."""
    if not mode.c:
        return max(mode.rank, index) + 2
    bits, square = flint.ctx.prec, mode.size**2
    count = max(series_length(mode, bits, growth), series_length(mode, bits / 2, start=index))

    def is_falling(k: int) -> bool:
        least = k * k - abs(seed(mode).eigenvalue + square) - 1
        if least <= 0:
            return False
        log_ratio = math.log2(square / least or 1e-300) + 2 * math.log2((k + mode.m) / (2 * k - 3))
        return log_ratio + growth(k) < -0.2

    while not is_falling(mode.degree(count - 1)):
        count += count // 8 + 1
    return count


@cache_large
def _expansion(modes: ModeBall, count: int, bits: int) -> ExpansionBalls:
    return ExpansionBalls(modes, count)


def enclose_expansion(
    modes: ModeBall, growth: Callable[[int], float] = no_growth, index: int = 0
) -> ExpansionBalls:
    """With terms for functions that gain `growth(k)` bits a term, and for the d of this index."""
    return _expansion(modes, term_count(modes.mode, growth, index), flint.ctx.prec)
