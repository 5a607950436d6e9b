"""The joining factors κ₁ and κ₂, which turn series of Legendre functions into radial functions.

For prolate modes Σ d_r P_(m+r)^m(ξ) = κ₁R₁ and Σ d_r Q_(m+r)^m(ξ) = κ₂R₂; κ₂ is 1/G of the 1950
report's (142) and (143). For oblate modes the argument is iξ, and with p the parity of n − m the
sums are i^(m+p) κ₁R₁ and i^(m−p−1) κ₂R₂.
"""

import math
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from hiprec._context import Context, Real, context, real
from hiprec._special.spheroidal.estimates import series_length
from hiprec._special.spheroidal.expansion import expansion
from hiprec._special.spheroidal.legendre_terms import double_factorial
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.negative import extended
from hiprec._special.spheroidal.normalization import negative_loss, no_growth, scale
from hiprec._special.spheroidal.series import Terms, product, quotient, with_enough_bits
from hiprec._special.spheroidal.weights import equator_weights, pole_weights


class Joining(NamedTuple):
    """κ₁ and κ₂."""

    first: Real
    second: Real


@lru_cache(maxsize=64)
def _constants(ctx: Context, m: int, p: int, c: Fraction) -> Joining:
    size = real(ctx, c)
    common = 2**m * math.factorial(m) / size**m
    first = common * double_factorial(2 * (m + p) + 1) / (math.factorial(2 * m + p) * size**p)
    second = common * double_factorial(2 * m - 1) * size ** (1 + p)
    return Joining(first, second / ((2 * m - 1) * (3 - 2 * m) ** p))


def joining_of(ctx: Context, mode: Mode, from_lowest: Terms) -> tuple[Joining, int]:
    """The factors for coefficients from r = −2m up, however normalized, and the bits lost."""
    d = from_lowest.pick(mode.m)
    equator = d.dot(ctx, equator_weights(mode, ctx.prec, len(d.mantissas)))
    pole = d.dot(ctx, pole_weights(mode, ctx.prec, len(d.mantissas)))
    first, second = _constants(ctx, mode.m, mode.parity, mode.c)
    sign, lowest = -1 if mode.rank % 2 else 1, (from_lowest.mantissas[0], from_lowest.exponents[0])
    top = product(first, pole.value, equator.value)
    first = quotient(ctx, top, (sign * d.mantissas[0], d.exponents[0]))
    top = product(second, pole.value, start=lowest)
    second = quotient(ctx, top, product(equator.value, start=(sign, 0)))
    return Joining(first, second), max(equator.lost_bits(), pole.lost_bits())


def joining_factors(ctx: Context, mode: Mode, normalization: str = "flammer") -> Joining:
    """κ₁ and κ₂, for c > 0."""

    def attempt(bits: int) -> tuple[Joining, int]:
        work, d = context(bits), expansion(mode, bits, series_length(mode, bits, no_growth))
        factor, lost = scale(work, mode, normalization, d)
        factors, also_lost = joining_of(work, mode, extended(mode, bits, d))
        return Joining(*(ctx.mpf(each * factor) for each in factors)), max(lost, also_lost)

    return with_enough_bits(ctx, negative_loss(mode), attempt)
