"""The Ferrers functions of one order and consecutive integer degrees, scaled to unit norm.

U is Pₙᵐ(cos θ) without the Condon-Shortley phase, over the root of ∫(Pₙᵐ)² sin θ dθ.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from hiprec._context import Context, Real
from hiprec._exact.angle import Angle, cos, sin


class Profile(NamedTuple):
    """A function U of order m at one angle."""

    u: Real
    over_sine: Real  # mU/sin θ, which is finite on the axis.
    slope: Real  # dU/dθ

    def times(self, factor: Real) -> Profile:
        return Profile(factor * self.u, factor * self.over_sine, factor * self.slope)


@lru_cache(maxsize=65_536)
def _link(ctx: Context, m: int, n: int) -> Real:
    """aₙ in x Uₙ = aₙ₊₁ Uₙ₊₁ + aₙ Uₙ₋₁, which is DLMF 14.10.3 for unit norms."""
    return ctx.sqrt(ctx.mpf(n * n - m * m) / (4 * n * n - 1))


def _upward(ctx: Context, m: int, x: Real, factor: Real, highest: int) -> list[Real]:
    """`factor`·Uₙ/sinᵐθ for n from m − 1, where it is zero. U grows with n, so this is stable."""
    values = [ctx.zero, factor * ctx.sqrt(ctx.ldexp((2 * m + 1) * math.comb(2 * m, m), -2 * m - 1))]
    for n in range(m, highest):
        values.append((x * values[-1] - _link(ctx, m, n) * values[-2]) / _link(ctx, m, n + 1))
    return values


@lru_cache(maxsize=8)
def unit_legendre(ctx: Context, order: int, theta: Angle, highest: int) -> list[Profile]:
    """The functions of the degrees from `order` to `highest`; zeros on the axis are exact."""
    m, x, sine = order, cos(ctx, theta), sin(ctx, theta)
    if not m:  # dPₙ/dθ is the function of order 1.
        rows = zip(
            _upward(ctx, 0, x, 1, highest)[1:], _upward(ctx, 1, x, sine, highest), strict=False
        )
        return [Profile(u, ctx.zero, -ctx.sqrt(n * (n + 1)) * v) for n, (u, v) in enumerate(rows)]
    quotients = _upward(ctx, m, x, sine ** (m - 1), highest)  # U/sin θ
    return [
        Profile(q * sine, m * q, n * x * q - (2 * n + 1) * _link(ctx, m, n) * below)  # DLMF 14.10.5
        for n, below, q in zip(range(m, highest + 1), quotients, quotients[1:], strict=False)
    ]
