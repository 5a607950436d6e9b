"""The two solutions of Legendre's equation of which every other is made, for Re x ≥ 0 and m ≥ 0.

They are R = P_ν^−m(x), which is small at x = 1, and Olver's S = Q_ν^m(x)/(e^{mπi} Γ(ν + m + 1)),
which is small at infinity (DLMF 14.21(ii)). Derivatives are in η, with x = cosh η.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from hiprec._numerics.complex_rational import ExactNumber
from hiprec._numerics.context import Context, context
from hiprec._numerics.elementary import HALF, is_gamma_pole, is_integer
from hiprec._numerics.expansions import Expansion, Pair, cheapest
from hiprec._special.legendre.argument import rate_of_change, sizes
from hiprec._special.legendre.expansions import (
    Equation,
    about_one,
    by_both_degrees,
    by_euler,
    by_frobenius,
    by_pfaff,
    by_reversed_waves,
    wave,
)

# A series whose variable is larger than this is not tried, unless it ends.
_SLOW = 0.75


def _is_wavy(ctx: Context, e: Equation) -> bool:
    """Whether the phase is large enough for an asymptotic series to reach the precision."""
    return bool(abs(e.phase(context(64))) > ctx.prec // 4)


def regular_solution(ctx: Context, e: Equation) -> Pair:
    """R and dR/dη, for Re ν ≥ −1/2."""
    size = sizes(e.where)

    def expansions() -> Iterator[Expansion]:
        if size.z < _SLOW or is_integer(e.nu):
            yield lambda fine: [about_one(e, -e.m, fine)]
        if size.z < _SLOW or is_gamma_pole(e.m - e.nu):
            yield partial(by_euler, e)
        if size.ratio < 1:
            yield partial(by_pfaff, e)
        # Far from the cut, a complex degree brings further Stokes lines.
        is_plain = not e.nu.imag or size.wave > 0.06
        if is_plain and _is_wavy(ctx, e) and not is_gamma_pole(e.nu - e.m + 1):
            yield partial(by_reversed_waves, e)
        if size.wave < _SLOW:
            yield partial(by_both_degrees, e._replace(nu=_beside_half_integers(ctx, e.nu)))

    return cheapest(ctx, expansions(), rate_of_change(e.nu, e.m, e.where))


def _beside_half_integers(ctx: Context, nu: ExactNumber) -> ExactNumber:
    """DLMF 14.9.12 is 0/0 at them. R is the solution that is large at infinity, so a step aside
    that is less than the precision changes it by no more."""
    return nu + Fraction(1, 1 << (ctx.prec + 96)) if is_integer(nu + HALF) else nu


def recessive_solution(ctx: Context, e: Equation) -> Pair:
    """S and dS/dη, for Re ν ≥ −1/2 or a degree that is far from the real axis."""
    z = sizes(e.where).z
    waves: list[Expansion] = [lambda fine: [wave(e, -1, fine)]]
    series: list[Expansion] = [partial(by_frobenius, e)] if z < _SLOW else []
    expansions = waves + series if z > 0.25 or _is_wavy(ctx, e) else series + waves
    return cheapest(ctx, expansions, rate_of_change(e.nu, e.m, e.where))
