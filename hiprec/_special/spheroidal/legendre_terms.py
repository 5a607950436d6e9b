"""The Legendre functions that the d_r multiply, by recurrence in the degree, in fixed point.

Their values at η = 0 and η = 1, and their norms, are the weights that normalize the d_r; of those,
at least `count` are given, for the r of the mode's parity.

`sign` is 1 for the real argument x. For −1 the argument is ix, and a power of i that is the same
for all r of one parity is left out. Throughout, Δ = x² − sign.
"""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import isqrt, mpz
from mpmath.libmp import from_int, from_rational, mpf_atan2, mpf_log, mpf_shift, to_fixed

from hiprec._cache import cache_sized
from hiprec._context import magnitude
from hiprec._numerics.fixed_loops import Integer
from hiprec._numerics.fixed_vector import FixedVector, shifted
from hiprec._special.spheroidal.estimates import growth_bits
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.series import GUARD_BITS, Terms, from_fixed, shared_length


class Sequences(NamedTuple):
    """Functions and their derivatives, at every r."""

    values: Terms
    slopes: Terms


def double_factorial(odd: int) -> int:
    return math.prod(range(1, odd + 1, 2))


def _phased(sign: int, values: Iterable[Integer], first: int) -> Iterable[Integer]:
    """Restore the factor i^r, less its imaginary unit."""
    if sign > 0:
        return values
    return (-value if r & 2 else value for r, value in enumerate(values, first))


@cache_sized
def first_kind(sign: int, m: int, x: Fraction, bits: int, count: int) -> Sequences:
    """The polynomials d^m P_(m+r)/dx^m and their derivatives, for r from 0 to 2·count − 1."""
    # Every other polynomial has the factor x.
    point = bits + GUARD_BITS + (max(0, -magnitude(x)) if x else 0)
    top, bottom = mpz(x.numerator), mpz(x.denominator)
    zero = mpz(0)
    values, slopes = [zero, mpz(double_factorial(2 * m - 1)) << point], [zero, zero]
    for k in range(m, m + 2 * count - 1):
        weighted = (2 * k + 1) * values[-1]
        slopes.append(weighted + sign * slopes[-2])
        values.append((weighted * top // bottom - sign * (k + m) * values[-2]) // (k - m + 1))
    return Sequences(*(from_fixed(_phased(sign, f[1:], 0), point, bits) for f in (values, slopes)))


def _lowest_second_kind(sign: int, m: int, x: Fraction, point: int) -> Integer:
    """Δ^m ∫ dt/(t² − sign)^(m+1) from x to infinity, by reduction of the power.

    Between −1 and 1 it is the principal value, which gives Ferrers's Q.
    """
    bits = point + GUARD_BITS
    if sign > 0:
        ratio = from_rational(*abs((x + 1) / (x - 1)).as_integer_ratio(), bits)
        start = mpf_shift(mpf_log(ratio, bits), -1)
    else:
        start = mpf_atan2(from_int(x.denominator), from_int(x.numerator), bits)
    value, delta = to_fixed(start, point), x * x - sign
    fixed_x = (mpz(x.numerator) << point) // x.denominator
    for j in range(1, m + 1):
        value = fixed_x - (2 * j - 1) * value * delta.numerator // delta.denominator
        value = sign * value // (2 * j)
    return value


@cache_sized
def second_kind(sign: int, m: int, x: Fraction, bits: int, count: int) -> Sequences:
    """Q_(m+r)^m and Δ times its derivative, for r from −2m to 2·count − 1.

    Both are divided by (−2)^m m! Δ^(−m/2). Upward recurrence is unstable, so it is given the bits
    by which P outgrows Q.
    """
    length = 2 * count
    point = bits + 2 * GUARD_BITS + math.comb(length + 2 * m, length).bit_length() + 2 * m
    if sign < 0 or x > 1:
        point += int(2 * (length + 2 * m) * growth_bits(sign, x))
    elif x:  # Every other function has the factor x.
        point -= magnitude(x)
    top, bottom, one = mpz(x.numerator), mpz(x.denominator), mpz(1) << point
    values = [_lowest_second_kind(sign, m, x, point)]
    if m:
        values.append(sign * one // (2 * m))
    for k in range(m - 1, -m, -1):
        weighted = (2 * k + 1) * values[-1] * top // bottom
        values.append(sign * (weighted - (k - m + 1) * values[-2]) // (k + m))
    values.reverse()
    values.append((2 * m + 1) * values[-1] * top // bottom - one)

    def rising() -> Iterator[Integer]:
        yield from values
        previous, current = values[-2:]
        for k in range(m + 1, m + length):
            following = (2 * k + 1) * current * top // bottom - sign * (k + m) * previous
            previous, current = current, following // (k - m + 1)
            yield current

    slopes = (
        (k - m + 1) * following - (k + 1) * value * top // bottom
        for k, (value, following) in enumerate(pairwise(rising()), -m)
    )
    phased = (_phased(sign, each, -2 * m) for each in (rising(), slopes))
    return Sequences(*(from_fixed(each, point, bits) for each in phased))


@cache_sized
def _at_end(m: int, parity: int, eta: int, bits: int, count: int) -> Terms:
    """Each follows from the one before by a ratio of integers."""
    point = bits + GUARD_BITS
    values = [mpz(double_factorial(2 * (m + parity) - 1)) << point]
    for r in range(parity, parity + 2 * count - 2, 2):
        if eta:
            values.append(values[-1] * ((2 * m + r + 1) * (2 * m + r + 2)) // ((r + 1) * (r + 2)))
        else:
            values.append(values[-1] * -(2 * m + r + 1 + parity) // (r + 2 - parity))
    return from_fixed(values, point, bits)


def equator_weights(mode: Mode, bits: int, count: int) -> Terms:
    """P_(m+r)^m(0), or its derivative for odd r, without the Condon-Shortley phase."""
    return _at_end(mode.m, mode.parity, 0, bits, shared_length(count))


def pole_weights(mode: Mode, bits: int, count: int) -> Terms:
    """The limit of P_(m+r)^m(η)/(1 − η²)^(m/2) at η = 1, which is (2m + r)!/(2^m m! r!)."""
    return _at_end(mode.m, mode.parity, 1, bits, shared_length(count))


@cache_sized
def _lengths(m: int, parity: int, bits: int, count: int) -> Terms:
    values, ratio, point = [], mpz(math.factorial(2 * m + parity)), bits + GUARD_BITS
    for r in range(parity, parity + 2 * count, 2):
        values.append(isqrt((ratio << 2 * point + 1) // (2 * (m + r) + 1)))
        ratio = ratio * ((2 * m + r + 1) * (2 * m + r + 2)) // ((r + 1) * (r + 2))
    return from_fixed(values, point, bits)


def legendre_lengths(mode: Mode, bits: int, count: int) -> Terms:
    """The root of ∫(P_(m+r)^m)² dη = 2(2m + r)!/((2m + 2r + 1) r!)."""
    return _lengths(mode.m, mode.parity, bits, shared_length(count))


def unit_second_kind(
    sign: int, m: int, parity: int, x: Fraction, bits: int, indices: range
) -> list[FixedVector]:
    """Q_(m+r)^m(x) and Δ times its derivative, over the `legendre_lengths` of these indices.

    They have a common factor, which makes the first Q about 1.
    """
    count = shared_length(indices.stop)
    lengths = _lengths(m, parity, bits, count).pick(indices.start, indices.stop)
    first, stop = (2 * m + parity + 2 * each for each in (indices.start, indices.stop))
    functions = [each.pick(first, stop, 2) for each in second_kind(sign, m, x, bits, count)]
    unit = functions[0].exponents[0] - lengths.exponents[0]

    def divided(terms: Terms) -> FixedVector:
        rows = zip(*terms, *lengths, strict=True)
        return FixedVector(bits, [shifted([a], bits + e - f - unit)[0] // b for a, e, b, f in rows])

    return list(map(divided, functions))
