"""Which series gives a radial function, and with how many bits.

These guesses, all empirical, decide only the cost: each sum measures what it really loses.
"""

import math
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from hiprec._special.spheroidal.legendre_terms import growth_bits
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.normalization import confinement_bits
from hiprec._special.spheroidal.series import GUARD_BITS, extra_bits

# Beyond this ξ the Neumann series gains over 1.5 bits a term.
_SWITCH = 2
# Up to this c the coefficients are few, so those for this ξ may as well serve any smaller one.
_SHARING_C = 64
_SHARED_XI = 1.5
_MARGIN_BITS = 10


class Allowance(NamedTuple):
    """How to sum the Legendre series."""

    loss: float  # The bits that the coefficients must allow for.
    growth: float  # The bits that the functions gain with each term.
    spare: int  # The working bits beyond those, to which no term need reach;
    own_spare: int  # and the same for this very ξ.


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


@lru_cache(maxsize=16)
def _allowance(mode: Mode, x: float, sharing: bool) -> Allowance:
    c, confined = mode.size, confinement_bits(mode)
    own = _loss(mode, c, x, confined)
    if sharing and c <= _SHARING_C and x < _SHARED_XI:
        x = _SHARED_XI
    loss = max(own, _loss(mode, c, x, confined))
    room = extra_bits(loss) - GUARD_BITS - _MARGIN_BITS
    spare, own_spare = (max(0, int(room - each)) for each in (loss, own))
    return Allowance(loss, 2 * growth_bits(mode.sign, x), spare, own_spare)
