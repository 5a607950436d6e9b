"""The eigenvalue, and the coefficients d_r up to a common factor, for c > 0."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from gmpy2 import bit_length, mpz

from hiprec._cache import cache_sized
from hiprec._context import Context, Real, magnitude, real
from hiprec._errors import AccuracyError
from hiprec._special.spheroidal.estimates import BRACKET_WIDTH, seed, series_length
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.recurrence import SLACK_BITS, equations, leading_to, sweep
from hiprec._special.spheroidal.series import (
    GUARD_BITS,
    Integer,
    Terms,
    shared_length,
    with_enough_bits,
)

_FIRST_BITS = 160
_MOST_STEPS = 12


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


@lru_cache(maxsize=4096)
def eigenvalue_shift(mode: Mode, bits: int) -> Integer:
    """μ·2^bits, where λ = n(n + 1) ± c²μ.

    Eliminating the rows on either side of the eigenvector's peak leaves one pivot, which vanishes
    at the eigenvalue (Bouwkamp's method). Newton's method doubles the bits at each step.
    """
    guess, _, peak = seed(mode)
    # A step leaves an error of up to c times its square.
    margin = 8 + max(0, magnitude(mode.c))
    if bits <= _FIRST_BITS:
        shift = mpz(math.ldexp(guess, bits))
    else:
        coarse = max(_FIRST_BITS, min(bits - 1, (bits + 2 * margin + 63) // 64 * 32))
        shift = eigenvalue_shift(mode, coarse) << (bits - coarse)
    count, first = series_length(mode, bits / 2 + GUARD_BITS), mode.degree(0)
    system, one = equations(mode, bits, first, 2, count), mpz(1) << bits + SLACK_BITS
    diagonal = system.diagonal
    couplings = _couplings(mode.m, first, bits + SLACK_BITS, shared_length(count))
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


@cache_sized
def expansion(mode: Mode, bits: int, count: int) -> Terms:
    """`count` of the d_r, for r ≥ 0 of the mode's parity; the last few are inexact.

    The recurrence runs towards the peak from both ends, where the d_r dominate any error.
    """
    peak = seed(mode).peak
    system = equations(mode, bits, mode.degree(0), 2, count)
    level = system.level(mode, eigenvalue_shift(mode, bits))
    tail = sweep(system, level, bits, slice(count - 1, peak, -1), upward=False)
    head = sweep(system, level, bits, slice(peak), upward=True)
    return leading_to(head, tail.pick(-1, None, -1), bits)


def eigenvalue(ctx: Context, mode: Mode) -> Real:
    """Flammer's λ_mn(c), which is n(n + 1) at c = 0."""
    level = mode.n * (mode.n + 1)
    if not mode.c:
        return ctx.mpf(level)

    def attempt(bits: int) -> tuple[Fraction, int]:
        shift = Fraction(int(eigenvalue_shift(mode, bits)), 1 << bits)
        value = level + mode.sign * mode.c**2 * shift
        return value, 2 * magnitude(mode.c) - magnitude(value) if value else bits

    return real(ctx, with_enough_bits(ctx, 0, attempt))
