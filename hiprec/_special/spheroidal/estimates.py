"""Guesses in doubles: where an eigenvalue lies, and how many terms a series needs.

They come from the recurrence of the d_r in its symmetric form, DLMF 30.16.1.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.series import shared_length

# Below this c, first-order perturbation theory is the better guess.
_SMALL_C = 1 / 64
# Eigenvalues of one order and parity lie more than 4 apart.
BRACKET_WIDTH = 2.0**-6
_STRIDE = 8


class Seed(NamedTuple):
    """A first guess at a mode."""

    shift: float  # μ = (λ − n(n + 1))/γ, which lies between 0 and 1.
    eigenvalue: float
    peak: int  # The index of a large term of the eigenvector.


def log2(value: Fraction) -> float:
    """The logarithm of a positive rational that a double may be unable to hold."""
    return math.log2(value.numerator) - math.log2(value.denominator)


def _diagonal(m: int, k: int) -> float:
    """The mean of η² in the Legendre function of degree k."""
    return (2 * k * (k + 1) - 2 * m * m - 1) / ((2 * k - 1) * (2 * k + 3))


def _coupling_squared(m: int, k: int) -> float:
    """The square of η²'s matrix element between degrees k − 2 and k."""
    top = (k * k - m * m) * ((k - 1) ** 2 - m * m)
    return top / ((2 * k - 3) * (2 * k - 1) ** 2 * (2 * k + 1))


class _Entries(dict[int, tuple[float, float, float]]):
    """By degree: the diagonal, log2 of the next coupling, and the bits that P gains at η = 1."""

    def __init__(self, m: int) -> None:
        self.m = m

    def __missing__(self, k: int) -> tuple[float, float, float]:
        m = self.m
        log_coupling = math.log2(_coupling_squared(m, k + 2)) / 2
        self[k] = entry = _diagonal(m, k), log_coupling, math.log2((k + m) / (k - m))
        return entry


_entries = lru_cache(maxsize=4)(_Entries)


@lru_cache(maxsize=32)
def _matrix(m: int, first: int, gamma: float, size: int) -> list[tuple[float, float]]:
    """Each row's diagonal entry, and the square of the entry to its left."""
    return [
        (k * (k + 1) + gamma * _diagonal(m, k), gamma * gamma * _coupling_squared(m, k))
        for k in range(first, first + 2 * size, 2)
    ]


def _pivots(rows: list[tuple[float, float]], eigenvalue: float) -> list[float]:
    pivot = 1.0
    return [pivot := (entry - eigenvalue - square / pivot) or 1e-30 for entry, square in rows]


def _count_below(rows: list[tuple[float, float]], eigenvalue: float) -> int:
    """Sturm's count of the eigenvalues below a value."""
    count, pivot = 0, 1.0
    for entry, square in rows:
        pivot = (entry - eigenvalue - square / pivot) or 1e-30
        if pivot < 0:
            count += 1
    return count


def _peak(rows: list[tuple[float, float]], eigenvalue: float) -> int:
    """Where the pivots from above and below meet best, the eigenvector is largest."""
    squares = [square for _, square in rows[1:]] + [0.0]
    upward = [(entry, square) for (entry, _), square in zip(rows, squares, strict=True)][::-1]
    meeting = zip(_pivots(rows, eigenvalue), _pivots(upward, eigenvalue)[::-1], rows, strict=True)
    defects = [abs(above + below - entry + eigenvalue) for above, below, (entry, _) in meeting]
    return defects.index(min(defects))


@lru_cache(maxsize=4096)
def seed(mode: Mode) -> Seed:
    """Bracket the eigenvalue by counting, so that it cannot be taken for a neighbour.

    Nearly equal oblate eigenvalues differ in parity, and so belong to different matrices.
    """
    c, level = mode.size, mode.n * (mode.n + 1)
    if c < _SMALL_C:
        return Seed(_diagonal(mode.m, mode.n), level, mode.rank)
    gamma = mode.sign * c * c
    # The eigenvector dies off beyond the degree √(n² + c²), over a stretch of order c^(1/3).
    size = int(math.hypot(mode.n, c) + 4 * math.sqrt(c) + 16 - mode.m) // 2
    rows = _matrix(mode.m, mode.degree(0), gamma, shared_length(size))[:size]
    low, high = 0.0, 1.0
    while (high - low) * max(1, c * c) > BRACKET_WIDTH:
        middle = (low + high) / 2
        if _count_below(rows, level + gamma * middle) > mode.rank:
            low, high = (low, middle) if gamma > 0 else (middle, high)
        else:
            low, high = (middle, high) if gamma > 0 else (low, middle)
    shift = (low + high) / 2
    eigenvalue = level + gamma * shift
    return Seed(shift, eigenvalue, _peak(rows, eigenvalue))


def _fallen(
    mode: Mode, bits: float, growth: Callable[[int], float] | None, k: int, falls_below: bool
) -> int:
    """The degree by which a solution of the recurrence that starts at degree k has fallen."""
    m, eigenvalue = mode.m, seed(mode).eigenvalue
    gamma, log_gamma = mode.sign * mode.size**2, 2 * log2(mode.c)
    entries, height = _entries(m), 0.0
    k += _STRIDE  # Each stride of terms is judged by its middle.
    while True:
        diagonal, log_coupling, pole_growth = entries[k]
        excess = k * (k + 1) + gamma * diagonal - eigenvalue
        slope = growth(k) + pole_growth if growth else 0.0
        if excess > 0 or (falls_below and excess):
            # The recurrence, with its coefficients frozen, has the solutions x^index with
            # x + 1/x = 2^log_ratio.
            log_ratio = math.log2(abs(excess)) - log_coupling - log_gamma
            if log_ratio > 4:
                slope -= log_ratio
            elif log_ratio > 1:
                slope -= log_ratio + math.log2(0.5 + math.sqrt(0.25 - 4.0**-log_ratio))
        height += _STRIDE * slope
        if height <= -bits:
            return k + _STRIDE - 2 * int((height + bits) / slope)
        if height > 0:
            height = 0.0
        k += 2 * _STRIDE


def series_length(
    mode: Mode, bits: float, growth: Callable[[int], float] | None = None, start: int = 0
) -> int:
    """How many terms it takes for the eigenvector to fall by `bits` bits, from index `start` on.

    With `growth`, it is the terms d_r f_r that must fall, where f_r gains at most what
    P_k^m(η)/(1 − η²)^(m/2) does at η = 1 and `growth(k)` bits more from the degree k to k + 2.
    """
    first = mode.degree(max(seed(mode).peak, start))
    return (_fallen(mode, bits, growth, first, False) - mode.m) // 2 + 4


def limits_length(mode: Mode, bits: float, growth: Callable[[int], float]) -> int:
    """The same for the terms in d_r/ρ, which have no peak: they fall below the degree n too."""
    return (_fallen(mode, bits, growth, mode.m + 1 - mode.parity, True) - mode.m) // 2 + 4
