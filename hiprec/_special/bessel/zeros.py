"""Any one positive zero of a spherical Bessel function or of its derivative, found directly.

The function is the real or imaginary part of h = j + iy, of h′ or of (xh)′. The phase of each
grows with x where the zeros lie, by π from one to the next, so a zero's index is a value of the
phase. Debye's phase is within a right angle of it, which settles the multiple of 2π.
"""

import math
from fractions import Fraction

from hiprec._cache import cache_small
from hiprec._context import Context, Real, context, raised, real
from hiprec._errors import PrecisionShortfall
from hiprec._exact.elementary import HALF
from hiprec._special.bessel.functions import spherical_j, spherical_y

FUNCTIONS = ("j", "y", "dj", "dy", "dpsi", "dchi")
_MOST_STEPS = 60


def _right_angles(function: str, order: Fraction, index: int) -> int:
    """The phase at the zero. At x = 0 that of h is −π/2 and that of a derivative π/2."""
    if function == "dj" and not order:
        index += 1  # The zero that is first at any higher order has reached the origin.
    return 2 * index - {"y": 2, "dy": 0, "dchi": 0}.get(function, 1)


def _rough_phase(function: str, order: Fraction, x: float) -> float:
    """DLMF 10.19.6; a derivative leads by a right angle."""
    mu = float(order + HALF)
    wave = math.sqrt(x * x - mu * mu) - mu * math.acos(mu / x) if x > mu else 0
    return wave + (math.pi if function[0] == "d" else -math.pi) / 4


def _first_guess(ctx: Context, function: str, order: Fraction, index: int) -> Real:
    target = _right_angles(function, order, index) * math.pi / 2
    low, high = float(order + HALF), 2 * float(order) + target + 4
    for _ in range(40):
        middle = (low + high) / 2
        is_short = _rough_phase(function, order, middle) < target
        low, high = (middle, high) if is_short else (low, middle)
    if function == "dj" and index == 1 and order:  # It nears 0 as √(3ν).
        return min(ctx.mpf(low), 2 * ctx.sqrt(real(ctx, order * (order + 1))))
    return ctx.mpf(low)


def _newton_step(ctx: Context, function: str, order: Fraction, index: int, x: Real) -> Real:
    (j, dj), (y, dy) = spherical_j(ctx, order, x), spherical_y(ctx, order, x)
    wave, growth = ctx.mpc(j, y), 1 / x**2  # The phase grows as the Wronskian over |wave|².
    if function[0] == "d":
        wave = ctx.mpc(dj, dy) + (wave / x if function in ("dpsi", "dchi") else 0)
        growth *= 1 - real(ctx, order * (order + 1)) / x**2
    quarters = _right_angles(function, order, index)
    excess = ctx.arg(wave * (1, -1j, -1, 1j)[quarters % 4])
    rough = _rough_phase(function, order, float(x)) - quarters * math.pi / 2
    excess += 2 * ctx.pi * round((rough - float(excess)) / (2 * math.pi))
    return -excess * abs(wave) ** 2 / growth


@cache_small
def bessel_zero(ctx: Context, function: str, order: Fraction, index: int) -> Real:
    """For an order from −1/2, or from 0 for a derivative. Each step doubles the digits."""
    if ctx.prec > 64:
        x = bessel_zero(context(ctx.prec // 2), function, order, index)
    else:
        x = _first_guess(ctx, function, order, index)
    fine = raised(ctx, 32)
    x = fine.mpf(x)
    for _ in range(_MOST_STEPS):
        step = _newton_step(fine, function, order, index, x)
        x += step
        if fine.mag(step) < fine.mag(x) - ctx.prec // 2 - 12:
            return ctx.mpf(x)
    raise PrecisionShortfall("the iteration did not settle on a zero")
