"""Flammer's radial functions R₁ to R₄. The Wronskian of R₁ and R₂ is 1/(c(ξ² ∓ 1))."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from hiprec._cache import cache_small
from hiprec._context import Complex, Context, Rational, Real, exact, real
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._special.spheroidal.estimates import legendre_allowance
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.radial_series import (
    RadialSums,
    bessel_series,
    damping_sign,
    legendre_series,
    radius_squared,
)
from hiprec._special.spheroidal.series import GUARD_BITS, with_enough_bits


class RadialFunctions(NamedTuple):
    """R₁, R₂ and their derivatives in ξ.

    An exact zero is the int 0, and a pole (c = 0, or R₂ at the prolate ξ = 1) is `math.inf` with
    its sign, or None if it is complex.
    """

    r1: Complex
    dr1: Complex
    r2: Complex
    dr2: Complex


@cache_small
def _over_wronskian(ctx: Context, sign: int, c: ExactNumber, xi: Fraction) -> Complex:
    """c(ξ² ∓ 1), which times R₁W′ − R₁′W is 1."""
    return number(ctx, c) * real(ctx, xi * xi - sign)


def _wronskian_loss(ctx: Context, mode: Mode, xi: Fraction, pair: list[RadialSums]) -> int:
    """The bits by which the Wronskian falls short, which shows errors in the coefficients."""
    (r1, dr1, divisor1), (w, dw, divisor2) = pair
    found = r1.value * dw.value - dr1.value * w.value
    found *= _over_wronskian(ctx, mode.sign, mode.c, xi)
    wanted = divisor1 * divisor2
    agreeing = ctx.mag(wanted) - ctx.mag(found - wanted) if wanted else 0
    # The guard bits are there to be lost in this way.
    return ctx.prec - min(max(0, agreeing), ctx.prec) - GUARD_BITS // 2


def _summed(
    ctx: Context,
    mode: Mode,
    xi: Fraction,
    series: Callable[[Context, Mode, Fraction], tuple[list[RadialSums], int]],
    expected_loss: float = 0,
) -> list[Complex]:
    """Each function of the series and its derivative."""

    def attempt(work: Context) -> tuple[list[RadialSums], int]:
        solutions, lost = series(work, mode, xi)
        for each in solutions:
            lost = max(lost, each.value.lost_bits(), each.slope.lost_bits())
        if len(solutions) == 2:
            lost = max(lost, _wronskian_loss(work, mode, xi, solutions))
        return solutions, lost

    values = []
    for *sums, divisor in with_enough_bits(ctx, expected_loss, attempt):
        inverse = ctx.convert(1 / divisor) if mode.is_complex else ctx.one / divisor
        values += [0 if each.error is None else inverse * each.value for each in sums]
    return values


def _pair(ctx: Context, mode: Mode, xi: Fraction, sharing: bool) -> list[Complex]:
    """R₁ and R₁′, and then, where they are finite, the W and W′ of `radial_series`."""
    if not mode.c:
        return [int(mode.n == 0), 0]
    if allowed := legendre_allowance(mode, xi, ctx.prec, sharing):
        return _summed(ctx, mode, xi, partial(legendre_series, allowed=allowed), allowed.loss)
    return _summed(ctx, mode, xi, bessel_series)


def every_kind(ctx: Context, mode: Mode, xi: Fraction, sharing: bool = False) -> dict[str, Complex]:
    """`r1` to `r4` and their derivatives `dr1` to `dr4`, for prolate ξ ≥ 1 or oblate ξ ≥ 0.

    At c = 0 they are the limits. `sharing` prepares for other ξ of the same mode, at some cost if
    none follows.
    """
    (r1, dr1, *second), s = _pair(ctx, mode, xi, sharing), damping_sign(mode)
    if not second:
        # For a real c, R₁/(ξ² − 1)^(m/2) is positive at ξ = 1: it starts so, and never vanishes.
        rising, falling = (None, None) if s else (math.inf, -math.inf)
        dr1 = rising if mode.m == 1 and mode.c else dr1
        absent = dict.fromkeys(["r3", "dr3", "r4", "dr4"])
        return {"r1": r1, "dr1": dr1, "r2": falling, "dr2": rising} | absent
    values: dict[str, Complex] = {}
    for name, first, w in (("r", r1, second[0]), ("dr", dr1, second[1])):
        # R₃ = R₁ + iR₂ and R₄ = R₁ − iR₂, written so that nothing cancels.
        if s:
            kinds = w + ctx.j * s * first, (1 - s) * first + ctx.j * w, (1 + s) * first - ctx.j * w
        else:
            kinds = w, (third := ctx.mpc(first, w)), third.conjugate()
        values |= {f"{name}{k}": value for k, value in enumerate((first, *kinds), 1)}
    return values


def radial(ctx: Context, mode: Mode, xi: Rational | Real, sharing: bool = False) -> RadialFunctions:
    """The first two kinds of `every_kind`."""
    xi = exact(xi)
    if mode.c and not mode.is_complex and (xi != 1 or mode.sign < 0):  # W is R₂.
        return RadialFunctions(*_pair(ctx, mode, xi, sharing))
    return RadialFunctions(*map(every_kind(ctx, mode, xi, sharing).get, RadialFunctions._fields))


def regular_radial(ctx: Context, mode: Mode, xi: Rational | Real) -> tuple[Complex, Complex]:
    """R₁ and its derivative alone, whose Bessel series converges at every ξ and hardly cancels."""
    xi = exact(xi)
    if not mode.c or not radius_squared(mode, xi):
        return radial(ctx, mode, xi)[:2]
    r1, dr1 = _summed(ctx, mode, xi, partial(bessel_series, kinds=(1,)))
    return r1, dr1
