"""Guesses in doubles: where an eigenvalue lies, and the terms and bits that a series needs.

The first two come from the symmetric form of the recurrence of the d_r (DLMF 30.16.1). The bits are
empirical, and decide only the cost: each sum measures what it really loses.
"""

import cmath
import math
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from hiprec._cache import cache_sized, cache_small
from hiprec._exact.complex_rational import ExactNumber
from hiprec._special.spheroidal.mode import Mode, coupling_squared, diagonal
from hiprec._special.spheroidal.series import GUARD_BITS, extra_bits, shared_length
lazy from hiprec._special.spheroidal.continuation import followed

# Below this c, first-order perturbation theory is the better guess.
_SMALL_C = 1 / 64
# Real eigenvalues of one order and parity lie more than 4 apart.
_BRACKET_WIDTH = 2.0**-6
_STRIDE = 8
# Beyond this ξ the Neumann series gains over 1.5 bits a term.
_SWITCH = 2
# Up to this c the coefficients are few, so those for this ξ may as well serve any smaller one.
_SHARING_C = 64
_SHARED_XI = 1.5
_MARGIN_BITS = 10

type _Growth = Callable[[int], float]  # The bits that a function gains from the degree k to k + 2.


class Seed(NamedTuple):
    """A first guess at a mode.

    Attributes:
        shift: μ = (λ − n(n + 1))/γ, which for a real γ lies between 0 and 1.
        peak: the index of a large term of the eigenvector.
        at_peak: that term of the `unit` S, which fixes its sign where γ is complex.
        condition: by how much rounding is magnified in λ; 1 for a real γ.
    """

    shift: ExactNumber
    eigenvalue: complex
    peak: int
    gamma: complex
    log_gamma: float
    at_peak: complex = 1
    condition: float = 1

    @property
    def width(self) -> float:
        """λ is within this of `eigenvalue`, and no other eigenvalue is near."""
        return _BRACKET_WIDTH / self.condition

    @property
    def lost_bits(self) -> int:
        """What the eigenvector loses: beside a branch point, the condition number's square."""
        return 32 * math.ceil(math.log2(self.condition) / 16)


@cache_small
def _row(m: int, k: int) -> tuple[float, float, float]:
    """The diagonal, log2 of the next coupling, and the bits that P gains at η = 1."""
    return diagonal(m, k), math.log2(coupling_squared(m, k + 2)) / 2, math.log2((k + m) / (k - m))


@cache_sized
def _matrix(m: int, first: int, gamma: float, size: int) -> list[tuple[float, float]]:
    """Each row's diagonal entry, and the square of the entry to its left."""
    return [
        (k * (k + 1) + gamma * diagonal(m, k), gamma * gamma * coupling_squared(m, k))
        for k in range(first, first + 2 * size, 2)
    ]


def _pivots(rows: list[tuple[float, float]], eigenvalue: float) -> list[float]:
    pivot = 1.0
    return [pivot := (entry - eigenvalue - square / pivot) or 1e-30 for entry, square in rows]


def _is_above(rows: list[tuple[float, float]], eigenvalue: float, rank: int) -> bool:
    """Whether over `rank` eigenvalues lie below a value; by Sturm, each gives a negative pivot."""
    pivot = 1.0
    for entry, square in rows:
        pivot = (entry - eigenvalue - square / pivot) or 1e-30
        if pivot < 0 and (rank := rank - 1) < 0:
            return True
    return False


def _peak(rows: list[tuple[float, float]], eigenvalue: float) -> int:
    """Where the pivots from above and below meet best, the eigenvector is largest."""
    squares = [square for _, square in rows[1:]] + [0.0]
    upward = [(entry, square) for (entry, _), square in zip(rows, squares, strict=True)][::-1]
    meeting = zip(_pivots(rows, eigenvalue), _pivots(upward, eigenvalue)[::-1], rows, strict=True)
    defects = [abs(above + below - entry + eigenvalue) for above, below, (entry, _) in meeting]
    return defects.index(min(defects))


def _polished(rows: list[tuple[float, float]], peak: int, eigenvalue: float) -> float:
    """Two of the Newton steps that `expansion.py` goes on with."""
    pairs = list(pairwise(rows))
    head = [(entry, square) for (entry, _), (_, square) in pairs[:peak]]
    for _ in range(2):
        pivot, derivative = rows[peak][0] - eigenvalue, 1.0
        for side in head, rows[:peak:-1]:
            taken = slope = 0.0
            for entry, square in side:
                each = entry - eigenvalue - taken or 1e-30
                taken = square / each
                slope = (slope + 1) * taken / each
            pivot, derivative = pivot - taken, derivative + slope
        eigenvalue += pivot / derivative
    return eigenvalue


@cache_small
def seed(mode: Mode) -> Seed:
    """Bracket the eigenvalue by counting, so that it cannot be taken for a neighbour.

    Nearly equal oblate eigenvalues differ in parity, and so belong to different matrices. Complex
    ones have no order to count in, and are followed from c = 0.
    """
    c, level = mode.size, mode.n * (mode.n + 1)
    square, log_gamma = mode.gamma, mode.log_gamma
    gamma = complex(square) if square.imag else float(square.real)
    if c < _SMALL_C:
        return Seed(Fraction(diagonal(mode.m, mode.n)), level, mode.rank, gamma, log_gamma)
    if isinstance(gamma, complex):
        value, found = followed(mode)
        mu, at_peak = (value - level) * (Fraction(1) / square), complex(found.vector[found.peak])
        return Seed(mu, complex(value), found.peak, gamma, log_gamma, at_peak, found.condition)
    # The eigenvector dies off beyond the degree √(n² + c²), over a stretch of order c^(1/3).
    size = int(math.hypot(mode.n, c) + 4 * math.sqrt(c) + 16 - mode.m) // 2
    rows = _matrix(mode.m, mode.degree(0), gamma, shared_length(size))[:size]
    low, high, rank = 0.0, 1.0, mode.rank
    while (high - low) * max(1, c * c) > _BRACKET_WIDTH:
        middle = (low + high) / 2
        is_past = _is_above(rows, level + gamma * middle, rank) == (gamma > 0)
        low, high = (low, middle) if is_past else (middle, high)
    shift = (low + high) / 2
    peak = _peak(rows, eigenvalue := level + gamma * shift)
    # It serves only to save steps in long numbers, so the bracket has the last word.
    if low <= (polished := (_polished(rows, peak, eigenvalue) - level) / gamma) <= high:
        shift = polished
    return Seed(Fraction(shift), eigenvalue, peak, gamma, log_gamma)


def _fallen(
    m: int, guess: Seed, bits: float, growth: _Growth | None, k: int, falls_below: bool
) -> int:
    """The degree by which a solution of the recurrence that starts at degree k has fallen."""
    _, eigenvalue, _, gamma, log_gamma, *_ = guess
    is_complex = isinstance(gamma, complex)
    height = 0.0
    k += _STRIDE  # Each stride of terms is judged by its middle.
    while True:
        mean, log_coupling, pole_growth = _row(m, k)
        excess = k * (k + 1) + gamma * mean - eigenvalue
        slope = growth(k) + pole_growth if growth else 0.0
        if excess.real > 0 or ((falls_below or is_complex) and excess):
            # The recurrence, with its coefficients frozen, has the solutions x^index with
            # |x + 1/x| = 2^log_ratio.
            log_ratio = math.log2(abs(excess)) - log_coupling - log_gamma
            if log_ratio > 4:
                slope -= log_ratio
            elif is_complex or log_ratio > 1:
                slope -= cmath.acosh(excess / gamma / 2 ** (log_coupling + 1)).real / math.log(2)
        height += _STRIDE * slope
        if height <= -bits:
            return k + _STRIDE - 2 * int((height + bits) / slope)
        if height > 0:
            height = 0.0
        k += 2 * _STRIDE


def series_length(mode: Mode, bits: float, growth: _Growth | None = None, start: int = 0) -> int:
    """How many terms it takes for the eigenvector to fall by `bits` bits, from index `start` on.

    With `growth`, it is the terms d_r f_r that must fall, where f_r gains at most what
    P_k^m(η)/(1 − η²)^(m/2) does at η = 1 and `growth(k)` bits more from the degree k to k + 2.
    """
    guess = seed(mode)
    first = mode.degree(max(guess.peak, start))
    return (_fallen(mode.m, guess, bits, growth, first, False) - mode.m) // 2 + 4


def limits_length(mode: Mode, bits: float, growth: _Growth) -> int:
    """The same for the terms in d_r/ρ, which have no peak: they fall below the degree n too."""
    first = mode.m + 1 - mode.parity
    return (_fallen(mode.m, seed(mode), bits, growth, first, True) - mode.m) // 2 + 4


def growth_bits(sign: int, x: Fraction | float) -> float:
    """The bits that P_k gains, and Q_k loses, with each degree."""
    return math.log2(math.e) * (math.acosh(x) if sign > 0 else math.asinh(x))


def no_growth(degree: int) -> float:
    """The `growth` of the Legendre functions on [−1, 1]."""
    return 0.0


def confinement_bits(mode: Mode) -> float:
    """About log2 of the largest S over the smallest: prolate at η = 1, oblate at η = 0."""
    if (c := mode.size) <= 1:
        return 0.0
    guess = seed(mode)
    free = guess.eigenvalue - guess.gamma * (guess.gamma.real < 0)
    return 1.45 * c * max(0.0, 1 - abs(free) / (c * c))


def negative_loss(mode: Mode) -> float:
    """An empirical bound on what the coefficients of negative index lose.

    Their recurrences can be nearly singular: an oblate eigenvalue lies as close as e^(−2c) to one
    of the other parity.
    """
    return 3 * mode.size


class Allowance(NamedTuple):
    """How to sum the Legendre series."""

    loss: float  # The bits that the coefficients must allow for.
    growth: float  # The bits that the functions gain with each term.
    spare: int  # The working bits beyond those, to which no term need reach;
    own_spare: int  # and the same for this very ξ.
    is_shared: bool = False  # Whether other ξ may follow, for which the coefficients are kept.


def _loss(mode: Mode, c: float, xi: float, confined: float) -> float:
    """The series cancel like a wave along the minor axis, and where S is exponentially small."""
    index = mode.n - mode.m
    kb = c * math.sqrt(xi * xi - (mode.sign > 0))
    loss = math.hypot(1.45 * kb * min(1.0, 0.8 * kb / (index + 1)), confined) + 6
    if mode.sign < 0:
        return max(loss, 3 * confined * (1 - xi / 2))
    return max(
        loss, 1.15 * confined + 1.45 * min(1.0, 4 * mode.m / max(c, 1)) * max(0.0, c - index)
    )


def legendre_allowance(
    mode: Mode, xi: Fraction, bits: int, sharing: bool = False
) -> Allowance | None:
    """None where the Bessel series are cheaper: far out, or where they spare a large loss."""
    top, bottom = xi.as_integer_ratio()
    if top > _SWITCH * bottom:
        return None
    x = top / bottom
    allowed, radius_squared = _allowance(mode, x, sharing), x * x - (mode.sign > 0)
    if radius_squared > 1 and (bits + mode.n) / math.log2(radius_squared) < allowed.loss:
        return None
    return allowed


@cache_small
def _allowance(mode: Mode, x: float, sharing: bool) -> Allowance:
    c, confined = mode.size, confinement_bits(mode)
    own = _loss(mode, c, x, confined)
    if sharing and c <= _SHARING_C and x < _SHARED_XI:
        x = _SHARED_XI
    loss = max(own, _loss(mode, c, x, confined))
    if mode.is_complex:  # R₃ or R₄ is exponentially smaller than the R₁ and R₂ that it is made of.
        decay = 2.9 * abs(float(mode.c.imag)) * x
        own, loss = own + decay, loss + decay
    room = extra_bits(loss) - GUARD_BITS - _MARGIN_BITS
    spare, own_spare = (max(0, int(room - each)) for each in (loss, own))
    return Allowance(loss, 2 * growth_bits(mode.sign, x), spare, own_spare, sharing)
