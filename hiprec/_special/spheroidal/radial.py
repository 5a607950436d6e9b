"""Flammer's radial functions R₁ and R₂, whose Wronskian is 1/(c(ξ² ∓ 1))."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from hiprec._numerics.context import Context, Rational, Real, context, exact, real
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.normalization import confinement_bits
from hiprec._special.spheroidal.radial_series import (
    Solution,
    bessel_series,
    legendre_series,
    radius_squared,
)
from hiprec._special.spheroidal.series import GUARD_BITS, Sum, with_enough_bits

# Beyond this ξ the Neumann series gains over 1.5 bits a term.
SWITCH = Fraction(2)


class Radial(NamedTuple):
    """R₁, R₂ and their derivatives in ξ.

    An exact zero is the int 0, and a pole (c = 0, or R₂ at the prolate ξ = 1) is `math.inf` with
    its sign.
    """

    r1: Real
    dr1: Real
    r2: Real
    dr2: Real


@lru_cache(maxsize=64)
def _wronskian(ctx: Context, sign: int, c: Fraction, xi: Fraction) -> Real:
    return real(ctx, 1 / (c * (xi * xi - sign)))


def _wronskian_loss(ctx: Context, mode: Mode, xi: Fraction, pair: list[Solution]) -> int:
    """The bits by which the Wronskian falls short, which shows errors in the coefficients."""
    first, second = pair
    left, right = first.value.value * second.slope.value, first.slope.value * second.value.value
    wanted = _wronskian(ctx, mode.sign, mode.c, xi) * first.divisor * second.divisor
    defect = left - right - wanted
    if not wanted:
        return ctx.prec
    # The guard bits are there to be lost in this way.
    return ctx.prec + ctx.mag(defect) - ctx.mag(wanted) - GUARD_BITS // 2 if defect else 0


def _expected_loss(mode: Mode, xi: Fraction) -> float:
    """An empirical guess at the Legendre series' cancellation; the Bessel ones have next to none."""
    c = float(mode.c)
    ka = c * (float(xi) if mode.sign > 0 else math.hypot(xi, 1))
    most = 1.45 * (max(ka, c + min(c, 4 * mode.m)) if mode.sign > 0 else ka)
    loss = most * min(1.0, ka / (2 * (mode.n - mode.m) + 1))
    return loss if mode.sign > 0 else max(loss, 2.2 * confinement_bits(mode))


def _summed(
    ctx: Context,
    mode: Mode,
    xi: Fraction,
    series: Callable[[Context, Mode, Fraction], tuple[list[Solution], int]],
) -> list[Real]:
    """Each function of the series and its derivative."""

    def attempt(bits: int) -> tuple[list[Solution], int]:
        work = context(bits)
        solutions, lost = series(work, mode, xi)
        for each in solutions:
            lost = max(lost, each.value.lost_bits(), each.slope.lost_bits())
        if len(solutions) == 2:
            lost = max(lost, _wronskian_loss(work, mode, xi, solutions))
        return solutions, lost

    def quotient(total: Sum, divisor: Real) -> Real:
        return 0 if total.error is None else ctx.make_mpf(total.value._mpf_) / divisor

    expected = _expected_loss(mode, xi) if series is legendre_series else 0
    solutions = with_enough_bits(ctx, expected, attempt)
    return [quotient(total, divisor) for *sums, divisor in solutions for total in sums]


def radial(ctx: Context, mode: Mode, xi: Rational | Real) -> Radial:
    """R₁, R₂ and their derivatives, for prolate ξ ≥ 1 or oblate ξ ≥ 0; limits at c = 0."""
    if not mode.c:
        return Radial(int(mode.n == 0), 0, -math.inf, math.inf)
    xi = xi if isinstance(xi, Fraction) else exact(xi)
    r1, dr1, *second = _summed(ctx, mode, xi, bessel_series if xi > SWITCH else legendre_series)
    if second:
        return Radial(r1, dr1, *second)
    # R₁/(ξ² − 1)^(m/2) is positive at ξ = 1 for small c, and never vanishes there.
    return Radial(r1, math.inf if mode.m == 1 else dr1, -math.inf, math.inf)


def regular_radial(ctx: Context, mode: Mode, xi: Rational | Real) -> tuple[Real, Real]:
    """R₁ and its derivative alone. Their Bessel series converges at every ξ, and does not cancel."""
    xi = exact(xi)
    if not mode.c or not radius_squared(mode, xi):
        return radial(ctx, mode, xi)[:2]
    r1, dr1 = _summed(ctx, mode, xi, partial(bessel_series, kinds=(1,)))
    return r1, dr1
