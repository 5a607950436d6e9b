"""Polynomials in η, expanded in orthonormal Gegenbauer polynomials, in fixed point.

G_k^m is the Legendre function P_k^m of unit norm on [−1, 1], without the Condon-Shortley phase,
divided by (1 − η²)^(m/2). It has the degree r = k − m. Each operation below couples a G to at
most two others, provided that a derivative may raise the order (DLMF 18.9).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest
from operator import mul

from gmpy2 import isqrt, mpz

from hiprec._cache import cache_large, cache_small
from hiprec._context import Complex, Context, Rational
from hiprec._numerics.fixed_vector import Fixed, FixedVector, fixed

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


@cache_small
def _known(coupling: _Coupling, m: int, bits: int) -> list[Fixed]:
    return []


def _table(coupling: _Coupling, m: int, bits: int, count: int) -> list[Fixed]:
    """A coefficient at every degree r below `count`, or further."""
    known = _known(coupling, m, bits)
    for k in range(m + len(known), m + count):
        top, bottom = coupling(m, k)
        root = isqrt((mpz(abs(top)) << 2 * bits) // bottom)
        known.append(root if top > 0 else -root)
    return known


@cache_large
def _known_values(m: int, x: Fixed, bits: int) -> list[Fixed]:
    return [mpz(0), isqrt(mpz((2 * m + 1) * math.comb(2 * m, m)) << 2 * bits >> 2 * m + 1)]


def _values(m: int, eta: Fraction, bits: int, count: int) -> list[Fixed]:
    x, a = fixed(eta, bits), _table(_eta_down, m, bits, count)
    values = _known_values(m, x, bits)  # From the degree −1.
    for r in range(len(values) - 1, count):
        values.append((x * values[-1] - a[r - 1] * values[-2]) // a[r])
    return values[1 : count + 1]


def gegenbauer(
    m: int, parity: int, eta: Fraction, bits: int, count: int, derivative: int = 0
) -> FixedVector:
    """G^m or a derivative of it at η, for the first `count` degrees r of a parity."""
    if not derivative:
        return FixedVector(bits, _values(m, eta, bits, 2 * count)[parity::2])
    (lower,) = gegenbauer(m + 1, 1 - parity, eta, bits, count, derivative - 1).parts
    factors = FixedVector(bits, _table(_slope, m, bits, 2 * count)[parity : 2 * count : 2])
    return factors * FixedVector(bits, lower if parity else [0, *lower])


@dataclass(frozen=True)
class Polynomial:
    """Σ coefficients[j]·G^order of the degree r = `parity` + 2j: an even or an odd polynomial."""

    order: int
    parity: int
    coefficients: FixedVector

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial(self.order, self.parity, self.coefficients + other.coefficients)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return Polynomial(self.order, self.parity, self.coefficients - other.coefficients)

    def __mul__(self, factor: Complex | Rational) -> Polynomial:
        return Polynomial(self.order, self.parity, self.coefficients * factor)

    def trimmed(self) -> Polynomial:
        return Polynomial(self.order, self.parity, self.coefficients.trimmed())

    def at(self, ctx: Context, eta: Fraction) -> Complex:
        terms = self.coefficients
        return terms.dot(ctx, gegenbauer(self.order, self.parity, eta, terms.bits, len(terms)))

    def _factors(self, coupling: _Coupling, order: int) -> list[Fixed]:
        return _table(coupling, order, self.coefficients.bits, 2 * len(self.coefficients) + 2)

    def _mapped(self, order: int, moves: dict[int, list[Fixed]]) -> Polynomial:
        """Each term of degree r, times moves[step][r], becomes one of degree r + step."""
        parity, bits = (self.parity + min(moves)) % 2, self.coefficients.bits

        def mapped(terms: list[Fixed]) -> list[Fixed]:
            moved: list[list[Fixed]] = []
            for step, factors in moves.items():
                products = list(map(mul, terms, factors[self.parity :: 2]))
                offset = (self.parity + step - parity) // 2
                moved.append([0] * offset + products if offset >= 0 else products[-offset:])
            if len(moved) == 1:
                return [x >> bits for x in moved[0]]
            return [x + y >> bits for x, y in zip_longest(*moved, fillvalue=0)]

        return Polynomial(order, parity, FixedVector(bits, *map(mapped, self.coefficients.parts)))

    def times_eta(self) -> Polynomial:
        m = self.order
        return self._mapped(m, {1: self._factors(_eta_up, m), -1: self._factors(_eta_down, m)})

    def slope(self) -> Polynomial:
        """The derivative, in the next order."""
        return self._mapped(self.order + 1, {-1: self._factors(_slope, self.order)})

    def slope_transposed(self) -> Polynomial:
        """2mηP − (1 − η²)P′, in the order m − 1 before this one's."""
        return self._mapped(self.order - 1, {1: self._factors(_slope, self.order - 1)[1:]})

    def raised(self) -> Polynomial:
        """The same polynomial, in the next order."""
        up, down = (self._factors(each, self.order) for each in (_raised_up, _raised_down))
        return self._mapped(self.order + 1, {0: up, -2: down})

    def lowered(self) -> Polynomial:
        """The same polynomial, in the order before: `raised` undone from the top down."""
        up, down = (self._factors(each, self.order - 1) for each in (_raised_up, _raised_down))
        bits = self.coefficients.bits

        def solved(terms: list[Fixed]) -> list[Fixed]:
            stop, last = self.parity + 2 * len(terms), mpz(0)
            ups, downs = up[self.parity : stop : 2], down[self.parity + 2 : stop + 1 : 2]
            rows = zip(terms[::-1], downs[::-1], ups[::-1], strict=True)
            return [last := ((each << bits) - d * last) // u for each, d, u in rows][::-1]

        parts = map(solved, self.coefficients.parts)
        return Polynomial(self.order - 1, self.parity, FixedVector(bits, *parts))

    def times_sine_squared(self) -> Polynomial:
        """The product with 1 − η², in the order before. It is the transpose of `raised`."""
        up, down = (self._factors(each, self.order - 1) for each in (_raised_up, _raised_down))
        return self._mapped(self.order - 1, {0: up, 2: down[2:]})
