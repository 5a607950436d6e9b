"""Counts the nodes of P_ν^−m(cos θ) in 0 < θ < θ₀, which is what numbers a cone's modes.

The nodes of neighbouring degrees, and of neighbouring orders, interlace, so the count is the number
of sign changes along a three-term recurrence (Sturm). Doubles suffice for all but the last sign,
which the caller supplies from an accurate value.
"""

import math
from fractions import Fraction

from hiprec._context import context, real
from hiprec._exact import angle
from hiprec._exact.angle import Angle, from_degrees
from hiprec._exact.elementary import HALF

# Up to here the recurrence in the order is used: its length is ν sin θ₀ rather than ν.
_NARROW = from_degrees(60)
_NEGLIGIBLE = 1e-6


def _along_degree(degree: Fraction, m: int, theta0: Angle) -> tuple[int, float]:
    """Sign changes of P_m^−m, ..., P_n^−m with n = ⌊ν⌋, and the last ratio (DLMF 14.10.3)."""
    x, changes, ratio = math.cos(theta0), 0, 1.0
    for n in range(m, math.floor(degree)):
        ratio = ((2 * n + 1) * x - (n - m) / ratio) / (n + m + 1) or 1e-300
        changes += ratio < 0
    return changes, ratio


def _along_order(degree: Fraction, m: int, theta0: Angle) -> tuple[int, float]:
    """Sign changes from an order too high for nodes down to m + 1 (DLMF 14.10.1)."""
    ctx = context(64)
    sine = angle.sin(ctx, theta0)
    turning = float(real(ctx, degree + HALF) * sine)
    x, s = math.cos(theta0), float(sine)
    # P^−j is the minimal solution as j grows, so a rough start well past the turning point heals.
    start = m + int(turning + 12 * turning ** (1 / 3)) + 50
    changes, ratio = 0, 2.0 * start
    for j in range(start, m + 1, -1):
        ratio = 2 * j * x - (turning**2 - ((j + 0.5) * s) ** 2) / ratio or 1e-300
        changes += ratio < 0
    return changes, ratio


def count_nodes(degree: Fraction, m: int, theta0: Angle, is_negative: bool) -> int:
    """The nodes in 0 < θ < θ₀, given the sign of P_ν^−m(cos θ₀); ν ≥ −1/2."""
    changes, last = (_along_degree if theta0 > _NARROW else _along_order)(degree, m, theta0)
    # A member too small for its sign to be trusted is dropped: its neighbours differ in sign.
    if -_NEGLIGIBLE < last < 0:
        changes -= 1
    return changes + (changes % 2 != is_negative)
