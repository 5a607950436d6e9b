"""The eigenvalue, and the coefficients d_r up to a common factor, for c ≠ 0.

With k = m + r, γ = ±c² and λ = n(n + 1) + γμ, their recurrence (DLMF 30.8.3, 30.8.4) is

    above·d_(r+2) + below·d_(r−2) = scale·(λ/γ − diagonal)·d_r,

where above, below and scale are integers. It is solved in fixed point for μ, which stays near 1
or below however small c is. A complex c runs through the same loops, in Gaussian integers.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from gmpy2 import isqrt, mpz

from hiprec._cache import cache_sized, cache_small
from hiprec._context import Complex, Context
from hiprec._errors import AccuracyError
from hiprec._exact.complex_rational import number
from hiprec._numerics.fixed_loops import Integer
from hiprec._numerics.gaussian import Gaussian, Mantissa, as_ratio, to_floating
from hiprec._special.spheroidal.estimates import no_growth, seed, series_length
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.series import (
    GUARD_BITS,
    HEADROOM_BITS,
    Terms,
    rounded,
    shared_length,
    with_enough_bits,
)

_SLACK_BITS = 32  # Fixed point has this many more, since 1/γ is small when c is large.
_FIRST_BITS = 160
_MOST_STEPS = 12


class _RecurrenceRows(NamedTuple):
    """The equations of a run of degrees, column by column. All the modes of one c share them."""

    inverse: Integer  # 1/γ, in fixed point like the diagonal.
    diagonal: list[Integer]
    scale: list[Integer]
    above: list[Integer]
    below: list[Integer]

    def level(self, mode: Mode, shift: Integer) -> Integer:
        """λ/γ in fixed point, from μ·2^bits."""
        return (shift << _SLACK_BITS) + mode.n * (mode.n + 1) * self.inverse


@cache_sized
def _integers(m: int, degrees: range) -> tuple[list[Integer], ...]:
    return (
        [mpz((2 * k - 3) * (2 * k - 1) * (2 * k + 3) * (2 * k + 5)) for k in degrees],
        # A factor vanishes in the row that leads from d/ρ to d, where it stands for ρ itself.
        [mpz((k + m + 2 or 1) * (k + m + 1 or 1) * (2 * k - 3) * (2 * k - 1)) for k in degrees],
        [mpz((k - m) * (k - m - 1) * (2 * k + 3) * (2 * k + 5)) for k in degrees],
    )


@cache_sized
def _shared_equations(
    m: int, first: int, step: int, top: Mantissa, bottom: int, bits: int, count: int
) -> _RecurrenceRows:
    one, degrees = mpz(1) << bits + _SLACK_BITS, range(first, first + step * count, step)
    inverse = one * bottom // top
    diagonal = [
        inverse * (level := k * (k + 1)) + one * (2 * level - 2 * m * m - 1) // (4 * level - 3)
        for k in degrees
    ]
    return _RecurrenceRows(inverse, diagonal, *_integers(m, degrees))


def _equations(mode: Mode, bits: int, first: int, step: int, count: int) -> _RecurrenceRows:
    """At least `count` equations, of the degrees k = first, first + step, ..."""
    top, bottom = as_ratio(mode.c)
    gamma = mode.sign * top * top, bottom * bottom
    return _shared_equations(mode.m, first, step, *gamma, bits, shared_length(count))


def _sweep(system: _RecurrenceRows, level: Integer, bits: int, rows: slice, upward: bool) -> Terms:
    """Solve each of the `rows` in turn for its next coefficient, starting from 0 and 1.

    The result starts at that 1, and so has one term more.
    """
    point, longest = bits + _SLACK_BITS, bits + HEADROOM_BITS
    ahead, behind = (system.above, system.below) if upward else (system.below, system.above)
    one = Gaussian(mpz(1), mpz(0)) if type(level) is Gaussian else mpz(1)
    previous, current, exponent = mpz(0), one << bits, -bits
    mantissas, exponents = [current], list[int]()
    columns = system.diagonal[rows], system.scale[rows], ahead[rows], behind[rows]
    for diagonal, scale, forward, back in zip(*columns, strict=True):
        product = ((level - diagonal) * current >> point) * scale
        previous, current = current, (product - back * previous) // forward
        if not bits <= (length := current.bit_length()) <= longest:
            exponents += [exponent] * (len(mantissas) - len(exponents))
            excess = length - bits - 8
            exponent += excess
            if excess > 0:
                previous, current = previous >> excess, current >> excess
            else:
                previous, current = previous << -excess, current << -excess
        mantissas.append(current)
    return Terms(mantissas, exponents + [exponent] * (len(mantissas) - len(exponents)))


def _leading_to(terms: Terms, target: Terms, bits: int) -> Terms:
    """`terms` scaled so that their last is the first of `target`, followed by the rest of that."""
    top, bottom = target.mantissas[0], terms.mantissas[-1]
    point = bits + _SLACK_BITS
    lift = point + bottom.bit_length() - top.bit_length()
    ratio = (top << lift) // bottom if lift > 0 else top // (bottom << -lift)
    change = target.exponents[0] - terms.exponents[-1] + point - lift
    return Terms(
        [mantissa * ratio >> point for mantissa in terms.mantissas[:-1]] + target.mantissas,
        [exponent + change for exponent in terms.exponents[:-1]] + target.exponents,
    )


@cache_sized
def _couplings(m: int, first: int, point: int, count: int) -> list[Integer]:
    """The squares of η²'s matrix elements between degrees k − 2 and k, times 2^(2·point)."""
    return [
        (mpz((k * k - m * m) * ((k - 1) ** 2 - m * m)) << 2 * point)
        // ((2 * k - 3) * (2 * k - 1) ** 2 * (2 * k + 1))
        for k in range(first, first + 2 * count, 2)
    ]


def _eliminated(
    rows: Iterable[tuple[Integer, Integer]], level: Integer, one: Integer
) -> tuple[Integer, Integer]:
    """What eliminating these rows takes from the next pivot, and its derivative in the level."""
    taken = slope = mpz(0)
    for diagonal, coupling in rows:
        pivot = diagonal - level - taken or 1
        taken = coupling // pivot
        slope = (slope + one) * taken // pivot
    return taken, slope


def eigenvalue_shift(mode: Mode, bits: int) -> Mantissa:
    """μ·2^bits, where λ = n(n + 1) ± c²μ."""
    lost = seed(mode).lost_bits
    return _refined_shift(mode, bits + lost) >> lost


@cache_small
def _refined_shift(mode: Mode, bits: int) -> Mantissa:
    """μ·2^bits, but for the seed's lost bits.

    Eliminating the rows on either side of the eigenvector's peak leaves one pivot, which vanishes
    at the eigenvalue (Bouwkamp's method). Newton's method doubles the bits at each step.
    """
    guess = seed(mode)
    peak, fewest, (top, bottom) = guess.peak, _FIRST_BITS + guess.lost_bits, as_ratio(guess.shift)
    start = shift = (top << bits) // mpz(bottom)
    # A step leaves an error of up to c times its square.
    margin = 8 + int(max(0, guess.log_gamma / 2))
    if bits > fewest:
        coarse = max(fewest, min(bits - 1, (bits + guess.lost_bits + 2 * margin + 63) // 64 * 32))
        shift = _refined_shift(mode, coarse) << (bits - coarse)
    count, first = series_length(mode, bits / 2 + GUARD_BITS), mode.degree(0)
    system, one = _equations(mode, bits, first, 2, count), mpz(1) << bits + _SLACK_BITS
    diagonal = system.diagonal
    couplings = _couplings(mode.m, first, bits + _SLACK_BITS, shared_length(count))
    head = list(zip(diagonal[:peak], couplings[1 : peak + 1], strict=True))
    tail = list(zip(diagonal[count - 1 : peak : -1], couplings[count - 1 : peak : -1], strict=True))
    for _ in range(_MOST_STEPS):
        level = system.level(mode, shift)
        upper, upper_slope = _eliminated(head, level, one)
        lower, lower_slope = _eliminated(tail, level, one)
        pivot = diagonal[peak] - level - upper - lower
        step = (pivot << bits) // (one + upper_slope + lower_slope)
        shift += step
        if 2 * step.bit_length() + margin <= bits:
            drift = math.log2(int(abs(shift - start)) or 1) - bits + guess.log_gamma
            if drift < math.log2(guess.width):
                return shift
            break
    raise AccuracyError("the spheroidal eigenvalue did not converge; 0 digits reached")


@cache_sized
def _off_diagonal(m: int, first: int, point: int, count: int) -> list[Integer]:
    return list(map(isqrt, _couplings(m, first, point, count)))


def eigenvector(mode: Mode, bits: int, count: int) -> list[Mantissa]:
    """`count` coefficients of S in orthonormal Legendre functions, to an absolute error.

    That at the peak is ±2^bits; for a real c the sign is that of the `unit` S. The ratio of two
    neighbours is a coupling over a pivot, when the rows are eliminated towards the peak.
    """
    guess, first = seed(mode), mode.degree(0)
    peak, fine, length = guess.peak, bits + guess.lost_bits, shared_length(count + 1)
    system = _equations(mode, fine, first, 2, count)
    level = system.level(mode, _refined_shift(mode, fine))
    squares = _couplings(mode.m, first, fine + _SLACK_BITS, length)
    roots = _off_diagonal(mode.m, first, fine + _SLACK_BITS, length)

    def pivots(diagonal: list[Integer], couplings: list[Integer]) -> list[Mantissa]:
        """From the peak outward; each coupling leads to the row eliminated before."""
        pivot = mpz(1) << 3 * (fine + _SLACK_BITS)  # Infinite: the first row has none before it.
        rows = zip(diagonal, couplings, strict=True)
        return [pivot := level - entry - square // pivot or 1 for entry, square in rows][::-1]

    def outward(
        value: Integer, couplings: list[Integer], divisors: list[Mantissa]
    ) -> list[Mantissa]:
        return [value := value * a // pivot for a, pivot in zip(couplings, divisors, strict=False)]

    head = pivots(system.diagonal[:peak], squares[:peak])
    tail = pivots(system.diagonal[count - 1 : peak : -1], squares[count : peak + 1 : -1])
    one = mpz(1) << fine
    if not mode.is_complex:  # The first coefficient never vanishes, and starts as γ^rank.
        one *= mode.sign**mode.rank * (-1) ** sum(pivot < 0 for pivot in head)
    vector = [*outward(one, roots[peak:0:-1], head)[::-1], one]
    vector += outward(one, roots[peak + 1 :], tail)
    return vector if fine == bits else [each >> fine - bits for each in vector]


def solved_expansion(mode: Mode, bits: int, count: int) -> Terms:
    """`count` of the d_r, for r ≥ 0 of the mode's parity; the last few are inexact.

    The recurrence runs towards the peak from both ends, where the d_r dominate any error.
    """
    guess = seed(mode)
    peak, fine = guess.peak, bits + guess.lost_bits
    system = _equations(mode, fine, mode.degree(0), 2, count)
    level = system.level(mode, _refined_shift(mode, fine))
    tail = _sweep(system, level, fine, slice(count - 1, peak, -1), upward=False)
    head = _sweep(system, level, fine, slice(peak), upward=True)
    d = _leading_to(head, tail.pick(-1, None, -1), fine)
    return d if fine == bits else rounded(*d, bits)


expansion = cache_sized(solved_expansion)


def full_expansion(mode: Mode, bits: int) -> Terms:
    """Enough of the d_r for the series of S to reach `bits` bits anywhere on [−1, 1]."""
    return expansion(mode, bits, series_length(mode, bits, no_growth))


def eigenvalue(ctx: Context, mode: Mode) -> Complex:
    """Flammer's λ_mn(c), which is n(n + 1) at c = 0."""
    level = mode.n * (mode.n + 1)
    if not mode.c:
        return ctx.mpf(level)

    def attempt(work: Context) -> tuple[Complex, int]:
        shift = to_floating(work, eigenvalue_shift(mode, work.prec), -work.prec)
        gamma = number(work, mode.gamma)
        value = level + gamma * shift
        return value, work.mag(gamma) - work.mag(value) if value else work.prec

    return number(ctx, with_enough_bits(ctx, 0, attempt))


def extended(mode: Mode, bits: int, d: Terms, limits: int = 0) -> Terms:
    """`d` continued to negative r: the m coefficients down to r = −2m, and `limits` more below.

    Below r = −2m each d_r vanishes and Q_(m+r)^m has a pole. With r + ρ in place of r, the limit
    d/ρ is finite and multiplies P_(−r−m−1)^m (1950, (141)).
    """
    m = mode.m
    system = _equations(mode, bits, mode.degree(-1), -2, m + limits)
    level = system.level(mode, eigenvalue_shift(mode, bits))
    if m:
        d = _leading_to(_sweep(system, level, bits, slice(m - 1, None, -1), upward=True), d, bits)
    if limits:
        rows = slice(m + limits - 1, m - 1 if m else None, -1)
        d = _leading_to(_sweep(system, level, bits, rows, upward=True), d, bits)
    return d
