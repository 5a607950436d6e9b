"""Bessel functions at orders of any size: their rough sizes in doubles, and exact ratios.

Neither needs the functions themselves, which are dear there and would overflow a double.
"""

import cmath
import math
from fractions import Fraction

from hiprec._context import Context, Real, exact, raised, real
from hiprec._exact.elementary import HALF
from hiprec._numerics.expansions import Pair
from hiprec._numerics.hypergeometric import Hypergeometric, summed


def debye_exponent(order: complex, x: complex) -> float:
    """About ln |J(x)|, and −ln of the Hankel function that is then small (DLMF 10.19.3)."""
    root = cmath.sqrt(order - x) * cmath.sqrt(order + x)
    return (root - order * cmath.log((order + root) / x)).real


def decay(order: float, x: float) -> float:
    """About −ln j(x) where the order exceeds x, and 0 before."""
    return -debye_exponent(order, x) if order > x else 0.0


def steps_to_decay(order: float, x: float, bits: float, step: int = 1) -> int:
    """The steps from `order` over which j falls by `bits` bits (rises, if `step` is −1).

    Going down, the count ends where the order comes within 1 of x.
    """
    steps, fallen = 0, 0.0
    while fallen < bits * math.log(2) and (step > 0 or order - steps > x + 1):
        steps += 1
        fallen += math.acosh(max(1.0, (order + step * steps + 0.5) / x))
    return steps


def _continued_fraction(ctx: Context, order: Real, x: Fraction, depth: int) -> Real:
    """(ν + 1 − x²/(2ν + 3 − x²/(2ν + 5 − ...)))/x, cut after `depth` levels (DLMF 10.10.1)."""
    bits = ctx.prec + 16
    square, one = math.floor(x * x * 4**bits), 1 << bits
    denominator, tail = 2 * order.to_fixed(bits) + (2 * depth + 1) * one, 0
    for _ in range(depth):
        tail, denominator = square // (denominator - tail), denominator - 2 * one
    return (order + 1 - ctx.mpf((tail, -bits))) / real(ctx, x)


def regular_slope(ctx: Context, order: Real, x: Fraction) -> Real:
    """(x j_ν)′/(x j_ν)."""
    depth = 1 + steps_to_decay(float(order) + 1, float(x), ctx.prec / 2 + 4)
    return _continued_fraction(ctx, ctx.mpf(order), x, depth)


def evanescent_slope(ctx: Context, order: Real, x: Fraction) -> Real:
    """(x h_ν)′/(x h_ν) where j_ν has died away, to twice the bits by which it has.

    There h_ν is a multiple of j_{−ν−1} but for a part that the recurrence in ν damps.
    """
    depth = 1 + steps_to_decay(float(order) - 1, float(x), ctx.prec / 2 + 4, step=-1)
    return _continued_fraction(ctx, -ctx.mpf(order) - 1, x, depth)


def series_shape(ctx: Context, order: Real, x: Fraction, reference: Fraction) -> Pair:
    """z = j_ν at x and (xz)′/x, over the leading power of j_ν at `reference` (DLMF 10.2.2).

    At the order −ν − 1, with ν beyond 2x by the precision's bits, z is a multiple of h_ν: the
    series is cut long before its pole, and errs by less than (ex/2ν)^{2ν}.
    """
    series = Hypergeometric((), exact(order) + 3 * HALF, real(ctx, -x * x / 4), None, order < -1)
    f, weighted = summed(ctx, series)
    power = ctx.mpf(real(raised(ctx, ctx.mag(abs(order) + 1)), x / reference) ** order)
    return power * f, power * ((order + 1) * f + 2 * weighted) / real(ctx, x)
