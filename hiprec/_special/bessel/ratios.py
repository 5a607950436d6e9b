"""Ratios of j_ν(x) and of h_ν(x) at real orders of any size, where the functions would overflow."""

import math
from fractions import Fraction

from hiprec._context import Context, Real, exact, raised, real
from hiprec._exact.elementary import HALF
from hiprec._numerics.expansions import Pair
from hiprec._numerics.hypergeometric import Hypergeometric, summed
from hiprec._special.bessel.debye import steps_to_decay


def _fraction(ctx: Context, order: Real, x: Fraction, depth: int) -> Real:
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
    return _fraction(ctx, ctx.mpf(order), x, depth)


def evanescent_slope(ctx: Context, order: Real, x: Fraction) -> Real:
    """(x h_ν)′/(x h_ν) where j_ν has died away, to twice the bits by which it has.

    There h_ν is a multiple of j_{−ν−1} but for a part that the recurrence in ν damps.
    """
    depth = 1 + steps_to_decay(float(order) - 1, float(x), ctx.prec / 2 + 4, step=-1)
    return _fraction(ctx, -ctx.mpf(order) - 1, x, depth)


def series_shape(ctx: Context, order: Real, x: Fraction, reference: Fraction) -> Pair:
    """z = j_ν at x and (xz)′/x, over the leading power of j_ν at `reference` (DLMF 10.2.2).

    At the order −ν − 1, with ν beyond 2x by the precision's bits, z is a multiple of h_ν: the
    series is cut long before its pole, and errs by less than (ex/2ν)^{2ν}.
    """
    series = Hypergeometric((), exact(order) + 3 * HALF, real(ctx, -x * x / 4), None, order < -1)
    f, weighted = summed(ctx, series)
    power = ctx.mpf(real(raised(ctx, ctx.mag(abs(order) + 1)), x / reference) ** order)
    return power * f, power * ((order + 1) * f + 2 * weighted) / real(ctx, x)
