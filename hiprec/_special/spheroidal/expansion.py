"""The eigenvalue, and the coefficients d_r up to a common factor, for c > 0.

With k = m + r, γ = ±c² and λ = n(n + 1) + γμ, their recurrence (DLMF 30.8.3, 30.8.4) is

    above·d_(r+2) + below·d_(r−2) = scale·(λ/γ − diagonal)·d_r,

where above, below and scale are integers. It is solved in fixed point for μ, which stays between 0
and 1 however small c is.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import bit_length, mpz

from hiprec._cache import cache_sized, cache_small
from hiprec._context import Context, Real, magnitude, real
from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_loops import Integer
from hiprec._special.spheroidal.estimates import BRACKET_WIDTH, no_growth, seed, series_length
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.series import (
    GUARD_BITS,
    HEADROOM_BITS,
    Terms,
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
    m: int, first: int, step: int, top: int, bottom: int, bits: int, count: int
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
    top, bottom = mode.c.as_integer_ratio()
    gamma = mode.sign * top * top, bottom * bottom
    return _shared_equations(mode.m, first, step, *gamma, bits, shared_length(count))


def _sweep(system: _RecurrenceRows, level: Integer, bits: int, rows: slice, upward: bool) -> Terms:
    """Solve each of the `rows` in turn for its next coefficient, starting from 0 and 1.

    The result starts at that 1, and so has one term more.
    """
    point, longest = bits + _SLACK_BITS, bits + HEADROOM_BITS
    ahead, behind = (system.above, system.below) if upward else (system.below, system.above)
    previous, current, exponent = mpz(0), mpz(1) << bits, -bits
    mantissas, exponents = [current], [exponent]
    columns = system.diagonal[rows], system.scale[rows], ahead[rows], behind[rows]
    for diagonal, scale, forward, back in zip(*columns, strict=True):
        product = ((level - diagonal) * current >> point) * scale
        previous, current = current, (product - back * previous) // forward
        if not bits <= (length := bit_length(current)) <= longest:
            excess = length - bits - 8
            exponent += excess
            if excess > 0:
                previous, current = previous >> excess, current >> excess
            else:
                previous, current = previous << -excess, current << -excess
        mantissas.append(current)
        exponents.append(exponent)
    return Terms(mantissas, exponents)


def _leading_to(terms: Terms, target: Terms, bits: int) -> Terms:
    """`terms` scaled so that their last is the first of `target`, followed by the rest of that."""
    top, bottom = target.mantissas[0], terms.mantissas[-1]
    point = bits + _SLACK_BITS
    lift = point + bit_length(bottom) - bit_length(top)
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


@cache_small
def eigenvalue_shift(mode: Mode, bits: int) -> Integer:
    """μ·2^bits, where λ = n(n + 1) ± c²μ.

    Eliminating the rows on either side of the eigenvector's peak leaves one pivot, which vanishes
    at the eigenvalue (Bouwkamp's method). Newton's method doubles the bits at each step.
    """
    guess, _, peak, *_ = seed(mode)
    # A step leaves an error of up to c times its square.
    margin = 8 + max(0, magnitude(mode.c))
    if bits <= _FIRST_BITS:
        shift = mpz(math.ldexp(guess, bits))
    else:
        coarse = max(_FIRST_BITS, min(bits - 1, (bits + 2 * margin + 63) // 64 * 32))
        shift = eigenvalue_shift(mode, coarse) << (bits - coarse)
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
        if 2 * bit_length(step) + margin <= bits:
            drift = abs(math.ldexp(int(shift >> (bits - 60)), -60) - guess) * mode.size**2
            if drift < BRACKET_WIDTH:
                return shift
            break
    raise AccuracyError("the spheroidal eigenvalue did not converge; 0 digits reached")


def solved_expansion(mode: Mode, bits: int, count: int) -> Terms:
    """`count` of the d_r, for r ≥ 0 of the mode's parity; the last few are inexact.

    The recurrence runs towards the peak from both ends, where the d_r dominate any error.
    """
    peak = seed(mode).peak
    system = _equations(mode, bits, mode.degree(0), 2, count)
    level = system.level(mode, eigenvalue_shift(mode, bits))
    tail = _sweep(system, level, bits, slice(count - 1, peak, -1), upward=False)
    head = _sweep(system, level, bits, slice(peak), upward=True)
    return _leading_to(head, tail.pick(-1, None, -1), bits)


expansion = cache_sized(solved_expansion)


def full_expansion(mode: Mode, bits: int) -> Terms:
    """Enough of the d_r for the series of S to reach `bits` bits anywhere on [−1, 1]."""
    return expansion(mode, bits, series_length(mode, bits, no_growth))


def eigenvalue(ctx: Context, mode: Mode) -> Real:
    """Flammer's λ_mn(c), which is n(n + 1) at c = 0."""
    level = mode.n * (mode.n + 1)
    if not mode.c:
        return ctx.mpf(level)

    def attempt(work: Context) -> tuple[Fraction, int]:
        bits = work.prec
        shift = Fraction(int(eigenvalue_shift(mode, bits)), 1 << bits)
        value = level + mode.gamma * shift
        return value, 2 * magnitude(mode.c) - magnitude(value) if value else bits

    return real(ctx, with_enough_bits(ctx, 0, attempt))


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
