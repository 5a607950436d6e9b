"""Flammer's radial functions R₁ and R₂, whose Wronskian is 1/(c(ξ² ∓ 1))."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from mpmath.libmp import mpf_div, round_nearest

from hiprec._context import Context, Rational, Real, exact
from hiprec._special.spheroidal.estimates import legendre_allowance
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.radial_series import (
    RadialSums,
    bessel_series,
    legendre_series,
    radius_squared,
)
from hiprec._special.spheroidal.series import GUARD_BITS, Sum, with_enough_bits


class RadialFunctions(NamedTuple):
    """R₁, R₂ and their derivatives in ξ.

    An exact zero is the int 0, and a pole (c = 0, or R₂ at the prolate ξ = 1) is `math.inf` with
    its sign.
    """

    r1: Real
    dr1: Real
    r2: Real
    dr2: Real


def _wronskian_loss(ctx: Context, mode: Mode, xi: Fraction, pair: list[RadialSums]) -> int:
    """The bits by which the Wronskian falls short, which shows errors in the coefficients."""
    (r1, dr1, divisor1), (r2, dr2, divisor2) = pair
    (top, bottom), (c_top, c_bottom) = xi.as_integer_ratio(), mode.c.as_integer_ratio()
    # c(ξ² ∓ 1)(R₁R₂′ − R₁′R₂) = 1, cleared of denominators.
    found = r1.value * dr2.value - dr1.value * r2.value
    found *= c_top * (top**2 - mode.sign * bottom**2)
    wanted = divisor1 * divisor2 * (c_bottom * bottom**2)
    agreeing = ctx.mag(wanted) - ctx.mag(found - wanted) if wanted else 0
    # The guard bits are there to be lost in this way.
    return ctx.prec - min(max(0, agreeing), ctx.prec) - GUARD_BITS // 2


def _summed(
    ctx: Context,
    mode: Mode,
    xi: Fraction,
    series: Callable[[Context, Mode, Fraction], tuple[list[RadialSums], int]],
    expected_loss: float = 0,
) -> list[Real]:
    """Each function of the series and its derivative."""

    def attempt(work: Context) -> tuple[list[RadialSums], int]:
        solutions, lost = series(work, mode, xi)
        for each in solutions:
            lost = max(lost, each.value.lost_bits(), each.slope.lost_bits())
        if len(solutions) == 2:
            lost = max(lost, _wronskian_loss(work, mode, xi, solutions))
        return solutions, lost

    def divided(total: Sum, divisor: Real) -> Real:
        if total.error is None:
            return 0
        return ctx.make_mpf(mpf_div(total.value._mpf_, divisor._mpf_, ctx.prec, round_nearest))

    solutions = with_enough_bits(ctx, expected_loss, attempt)
    return [divided(total, divisor) for *sums, divisor in solutions for total in sums]


def radial(ctx: Context, mode: Mode, xi: Rational | Real, sharing: bool = False) -> RadialFunctions:
    """R₁, R₂ and their derivatives, for prolate ξ ≥ 1 or oblate ξ ≥ 0; limits at c = 0.

    `sharing` prepares for other ξ of the same mode, at some cost if none follows.
    """
    if not mode.c:
        return RadialFunctions(int(mode.n == 0), 0, -math.inf, math.inf)
    xi = xi if isinstance(xi, Fraction) else exact(xi)
    if allowed := legendre_allowance(mode, xi, ctx.prec, sharing):
        series = partial(legendre_series, allowed=allowed)
        r1, dr1, *second = _summed(ctx, mode, xi, series, allowed.loss)
    else:
        r1, dr1, *second = _summed(ctx, mode, xi, bessel_series)
    if second:
        return RadialFunctions(r1, dr1, *second)
    # R₁/(ξ² − 1)^(m/2) is positive at ξ = 1 for small c, and never vanishes there.
    return RadialFunctions(r1, math.inf if mode.m == 1 else dr1, -math.inf, math.inf)


def regular_radial(ctx: Context, mode: Mode, xi: Rational | Real) -> tuple[Real, Real]:
    """R₁ and its derivative alone, whose Bessel series converges at every ξ and hardly cancels."""
    xi = exact(xi)
    if not mode.c or not radius_squared(mode, xi):
        return radial(ctx, mode, xi)[:2]
    r1, dr1 = _summed(ctx, mode, xi, partial(bessel_series, kinds=(1,)))
    return r1, dr1
