"""Polynomials in η, expanded in orthonormal Gegenbauer polynomials, in fixed point.

G_k^m is the Legendre function P_k^m of unit norm on [−1, 1], without the Condon-Shortley phase,
divided by (1 − η²)^(m/2). It has the degree r = k − m. Each operation below couples a G to at
most two others, provided that a derivative may raise the order (DLMF 18.9).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from operator import mul

from gmpy2 import isqrt, mpz

from hiprec._numerics.fixed_matrix import Fixed, Vector, dot

# A coefficient's square with the coefficient's sign, as top and bottom, from m and k.
type _Coupling = Callable[[int, int], tuple[int, int]]


def _eta_down(m: int, k: int) -> tuple[int, int]:
    """Of G_(k−1)^m in ηG_k^m."""
    return k * k - m * m, abs(4 * k * k - 1)


def _eta_up(m: int, k: int) -> tuple[int, int]:
    """Of G_(k+1)^m in ηG_k^m."""
    return _eta_down(m, k + 1)


def _raised_up(m: int, k: int) -> tuple[int, int]:
    """Of G_(k+1)^(m+1) in G_k^m."""
    return (k + m + 1) * (k + m + 2), (2 * k + 1) * (2 * k + 3)


def _raised_down(m: int, k: int) -> tuple[int, int]:
    """Of G_(k−1)^(m+1) in G_k^m."""
    return -(k - m) * (k - m - 1), abs(4 * k * k - 1)


def _slope(m: int, k: int) -> tuple[int, int]:
    """Of G_k^(m+1) in dG_k^m/dη."""
    return (k - m) * (k + m + 1), 1


@lru_cache(maxsize=2048)
def _known(coupling: _Coupling, m: int, bits: int) -> Vector:
    return []


def _table(coupling: _Coupling, m: int, bits: int, count: int) -> Vector:
    """A coefficient at every degree r below `count`, or further."""
    known = _known(coupling, m, bits)
    for k in range(m + len(known), m + count):
        top, bottom = coupling(m, k)
        root = isqrt((mpz(abs(top)) << 2 * bits) // bottom)
        known.append(root if top > 0 else -root)
    return known


@lru_cache(maxsize=8)
def _known_values(m: int, x: Fixed, bits: int) -> Vector:
    return [mpz(0), isqrt(mpz((2 * m + 1) * math.comb(2 * m, m)) << 2 * bits >> 2 * m + 1)]


def _values(m: int, eta: Fraction, bits: int, count: int) -> Vector:
    x, a = (mpz(eta.numerator) << bits) // eta.denominator, _table(_eta_down, m, bits, count)
    values = _known_values(m, x, bits)  # From the degree −1.
    for r in range(len(values) - 1, count):
        values.append((x * values[-1] - a[r - 1] * values[-2]) // a[r])
    return values[1 : count + 1]


def gegenbauer(
    m: int, parity: int, eta: Fraction, bits: int, count: int, derivative: int = 0
) -> Vector:
    """G^m or a derivative of it at η, for the first `count` degrees r of a parity."""
    if not derivative:
        return _values(m, eta, bits, 2 * count)[parity::2]
    lower = gegenbauer(m + 1, 1 - parity, eta, bits, count, derivative - 1)
    factors = _table(_slope, m, bits, 2 * count)[parity::2]
    return [each >> bits for each in map(mul, factors, lower if parity else [0, *lower])]


@dataclass(frozen=True)
class Polynomial:
    """Σ coefficients[j]·G^order of the degree r = `parity` + 2j: an even or an odd polynomial."""

    order: int
    parity: int
    bits: int
    coefficients: Vector

    def __add__(self, other: Polynomial) -> Polynomial:
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=0)
        return replace(self, coefficients=[x + y for x, y in pairs])

    def __mul__(self, factor: Fraction | int) -> Polynomial:
        top, bottom = mpz(factor.numerator), mpz(factor.denominator)
        return replace(self, coefficients=[each * top // bottom for each in self.coefficients])

    def leading(self, count: int) -> Vector:
        """The first `count` coefficients."""
        return self.coefficients[:count] + [0] * (count - len(self.coefficients))

    def at(self, eta: Fraction) -> Fixed:
        values = gegenbauer(self.order, self.parity, eta, self.bits, len(self.coefficients))
        return dot(self.coefficients, values) >> self.bits

    def square(self) -> Fixed:
        """∫(1 − η²)^order times the square, with twice the bits."""
        return dot(self.coefficients, self.coefficients)

    def _factors(self, coupling: _Coupling, order: int) -> Vector:
        return _table(coupling, order, self.bits, 2 * len(self.coefficients) + 2)

    def _mapped(self, order: int, moves: dict[int, Vector]) -> Polynomial:
        """Each term of degree r, times moves[step][r], becomes one of degree r + step."""
        parity, parts = (self.parity + min(moves)) % 2, []
        for step, factors in moves.items():
            products = list(map(mul, self.coefficients, factors[self.parity :: 2]))
            offset = (self.parity + step - parity) // 2
            parts.append([0] * offset + products if offset >= 0 else products[-offset:])
        sums = map(sum, zip_longest(*parts, fillvalue=0))
        return Polynomial(order, parity, self.bits, [each >> self.bits for each in sums])

    def times_eta(self) -> Polynomial:
        m = self.order
        return self._mapped(m, {1: self._factors(_eta_up, m), -1: self._factors(_eta_down, m)})

    def slope(self) -> Polynomial:
        """The derivative, in the next order."""
        return self._mapped(self.order + 1, {-1: self._factors(_slope, self.order)})

    def raised(self) -> Polynomial:
        """The same polynomial, in the next order."""
        up, down = (self._factors(each, self.order) for each in (_raised_up, _raised_down))
        return self._mapped(self.order + 1, {0: up, -2: down})

    def lowered(self) -> Polynomial:
        """The same polynomial, in the order before: `raised` undone from the top down."""
        up, down = (self._factors(each, self.order - 1) for each in (_raised_up, _raised_down))
        found = [mpz(0)]
        for j, each in reversed(list(enumerate(self.coefficients))):
            r = self.parity + 2 * j
            found.append(((each << self.bits) - down[r + 2] * found[-1]) // up[r])
        return Polynomial(self.order - 1, self.parity, self.bits, found[:0:-1])

    def times_sine_squared(self) -> Polynomial:
        """The product with 1 − η², in the order before. It is the transpose of `raised`."""
        up, down = (self._factors(each, self.order - 1) for each in (_raised_up, _raised_down))
        return self._mapped(self.order - 1, {0: up, 2: down[2:]})
