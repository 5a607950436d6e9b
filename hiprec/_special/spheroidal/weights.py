"""What the d_r are summed against to normalize them: P at η = 0 and η = 1, and its norm.

Each function gives at least `count` terms, for the r of the mode's parity.
"""

import math
from fractions import Fraction

from gmpy2 import isqrt, mpz

from hiprec._cache import cache_sized
from hiprec._special.spheroidal.legendre_terms import first_kind
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.series import GUARD_BITS, Terms, from_fixed, shared_length


@cache_sized
def _at_end(m: int, parity: int, eta: int, bits: int, count: int) -> Terms:
    values, slopes = first_kind(1, m, Fraction(eta), bits, count)
    return (slopes if parity and not eta else values).pick(parity, None, 2)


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
