"""Exact arithmetic on sums of roots of unity, to prove that a trigonometric expression is zero."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction

from hiprec._context import Rational

_LARGEST_ORDER = 10**12


def _prime_factors(number: int) -> Iterator[int]:
    divisor = 2
    while divisor * divisor <= number:
        if number % divisor == 0:
            yield divisor
            while number % divisor == 0:
                number //= divisor
        divisor += 1
    if number > 1:
        yield number


class RootSum:
    """Σ weight·exp(iπ turns), with rational weights and turns."""

    def __init__(self, terms: Iterable[tuple[Rational, Rational]]) -> None:
        weights: defaultdict[Rational, Rational] = defaultdict(int)
        for turns, weight in terms:
            weights[turns % 2] += weight
        self._terms = [(turns, weight) for turns, weight in weights.items() if weight]

    def __add__(self, other: RootSum | Rational) -> RootSum:
        return RootSum(self._terms + (other._terms if isinstance(other, RootSum) else [(0, other)]))

    def __mul__(self, other: RootSum | Rational) -> RootSum:
        factors = other._terms if isinstance(other, RootSum) else [(0, other)]
        return RootSum((s + t, v * w) for s, v in self._terms for t, w in factors)

    def twice_real_part(self) -> RootSum:
        return self + RootSum((-turns, weight) for turns, weight in self._terms)

    def is_proved_zero(self) -> bool:
        """A polynomial vanishes at a primitive Nth root of unity exactly when its product with
        x^(N/p) − 1, over the primes p of N, is a multiple of x^N − 1."""
        order = math.lcm(*(Fraction(turns, 2).denominator for turns, _ in self._terms))
        if order > _LARGEST_ORDER:
            return False
        product = self
        for prime in _prime_factors(order):
            product = product * RootSum([(Fraction(2, prime), 1), (0, -1)])
        return not product._terms


def exp_i_pi(turns: Rational) -> RootSum:
    return RootSum([(turns, 1)])


def cos_pi(turns: Rational) -> RootSum:
    return exp_i_pi(turns).twice_real_part() * Fraction(1, 2)
