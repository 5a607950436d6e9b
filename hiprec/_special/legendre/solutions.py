"""The two solutions of Legendre's equation of which every other is made, for Re x ≥ 0 and m ≥ 0.

They are R = P_ν^−m(x), which is small at x = 1, and Olver's S = Q_ν^m(x)/(e^{mπi} Γ(ν + m + 1)),
which is small at infinity (DLMF 14.21(ii)). Derivatives are in η, with x = cosh η.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from hiprec._context import Context, context, raised
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import HALF, is_gamma_pole, is_integer
from hiprec._numerics.expansions import Expansion, Pair, cheapest
from hiprec._numerics.fixed_recurrence import advanced
from hiprec._numerics.gamma import rgamma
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
_HIGH_ORDER = 512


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


def _grows_with_order(e: Equation) -> bool:
    """Whether the recurrence in the order is stable for S, and (empirically) the cheaper way."""
    if e.m < _HIGH_ORDER or isinstance(e.where, ComplexRational):
        return False
    phase = e.phase(context(64))
    return abs(sizes(e.where).sinh_bits) < 8 and phase.real > -1 and e.m**2 > 200 * int(abs(phase))


def _from_low_order(ctx: Context, e: Equation) -> Pair:
    """S by DLMF 14.10.6 and 14.10.2, which for f = Γ(ν + μ + 1) S at the order μ read

    f_{μ+1} = 2μ coth η f_μ + (ν(ν + 1) − μ(μ − 1)) f_{μ−1} = μ coth η f_μ − df_μ/dη.
    """
    fine, low = raised(ctx, 64), e.m % 1
    z, w, _, _, sinh = e.at(fine)
    coth, mu = (w - z) / sinh, number(fine, low)
    value, slope = recessive_solution(raised(ctx, 32), e._replace(m=low))
    first = 2 * (mu + 1) * coth, 2 * coth
    second = number(fine, (e.nu - low) * (e.nu + low + 1)), -2 * mu - 1, -1
    above, value = advanced(fine, (mu * coth * value - slope, value), first, second, int(e.m))
    scale = rgamma(fine, e.nu + e.m + 1) / rgamma(fine, e.nu + low + 1)
    return scale * value, scale * (number(fine, e.m) * coth * value - above)


def recessive_solution(ctx: Context, e: Equation) -> Pair:
    """S and dS/dη, for Re ν ≥ −1/2 or a degree that is far from the real axis."""
    if _grows_with_order(e):
        return _from_low_order(ctx, e)
    z = sizes(e.where).z
    waves: list[Expansion] = [lambda fine: [wave(e, -1, fine)]]
    series: list[Expansion] = [partial(by_frobenius, e)] if z < _SLOW else []
    expansions = waves + series if z > 0.25 or _is_wavy(ctx, e) else series + waves
    return cheapest(ctx, expansions, rate_of_change(e.nu, e.m, e.where))
