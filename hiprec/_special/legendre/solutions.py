"""The two solutions of Legendre's equation of which every other is made, for Re x ≥ 0 and m ≥ 0.

They are R = P_ν^−m(x), which is small at x = 1, and Olver's S = Q_ν^m(x)/(e^{mπi} Γ(ν + m + 1)),
which is small at infinity (DLMF 14.21(ii)). Derivatives are in η, with x = cosh η.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from hiprec._context import Complex, Context, context, raised, real
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import HALF, cospi, expjpi, is_gamma_pole, is_integer, power, sinpi
from hiprec._numerics.expansions import Expansion, Pair, Summand, cheapest
from hiprec._numerics.fixed_loops import advanced
from hiprec._numerics.gamma import digamma, rgamma
from hiprec._numerics.hypergeometric import Hypergeometric
from hiprec._special.legendre.argument import Argument, Where, argument, eta, rate_of_change, sizes

# A series whose variable is larger than this is not tried, unless it ends.
_SLOW = 0.75
_HIGH_ORDER = 512


class Equation(NamedTuple):
    """A degree, an order m ≥ 0, and a point with its side of the cut."""

    nu: ExactNumber
    m: Fraction
    where: Where
    side: int

    def at(self, ctx: Context) -> Argument:
        return argument(ctx, self.where, self.side)

    def phase(self, ctx: Context) -> Complex:
        """(ν + 1/2) η."""
        return number(ctx, self.nu + HALF) * eta(ctx, self.where, self.side)


def about_one(e: Equation, mu: Fraction, ctx: Context) -> Summand:
    """P^μ by DLMF 14.3.6."""
    z, w, half_sinh, half_cosh, sinh = e.at(ctx)
    return Summand(
        Hypergeometric((-e.nu, e.nu + 1), 1 - mu, z),
        lambda: rgamma(ctx, 1 - mu) * power(ctx, half_cosh / half_sinh, mu),
        -real(ctx, mu) / sinh,
        2 * w / sinh,
    )


def by_euler(e: Equation, ctx: Context) -> list[Summand]:
    """R after Euler's transformation (DLMF 15.8.1), which cancels less where m is near ν."""
    (z, w, _, _, sinh), nu, m = e.at(ctx), e.nu, e.m
    series = Hypergeometric((m - nu, m + nu + 1), m + 1, z)
    slopes = real(ctx, m) * (w - z) / sinh, 2 * w / sinh
    return [Summand(series, lambda: rgamma(ctx, m + 1) * power(ctx, sinh / 2, m), *slopes)]


def by_pfaff(e: Equation, ctx: Context) -> list[Summand]:
    """R after Pfaff's transformation (DLMF 15.8.1), which converges for all Re x > 0."""
    (z, w, _, _, sinh), nu, plain = e.at(ctx), e.nu, about_one(e, -e.m, ctx)
    return [
        Summand(
            Hypergeometric((-nu, e.m - nu), e.m + 1, -z / w),
            lambda: plain.factor() * power(ctx, w, nu),
            plain.factor_slope - 2 * number(ctx, nu) * z / sinh,
            2 / sinh,
        )
    ]


def wave(e: Equation, sign: int, ctx: Context) -> Summand:
    """S if `sign` is −1, and the same with η reversed in its exponentials if it is 1:

        √(π/(2 sinh η)) e^{±(ν+1/2)η} F(1/2 + m, 1/2 − m; ν + 3/2; ±e^{±η}/(2 sinh η))/Γ(ν + 3/2).

    This is DLMF 14.3.19 after Pfaff's transformation, and on the cut Stieltjes's series. Where it
    diverges it is asymptotic in ν.
    """
    _, _, half_sinh, half_cosh, sinh = e.at(ctx)
    growth = (half_sinh + half_cosh) ** 2
    falling, rising = -1 / (2 * sinh * growth), growth / (2 * sinh)
    z, c = rising if sign > 0 else falling, e.nu + 3 * HALF

    def factor() -> Complex:
        fine = raised(ctx, max(8, ctx.mag(e.phase(ctx))) - 8)
        size = rgamma(ctx, c) * ctx.sqrt(ctx.pi / (2 * sinh))
        return size * ctx.exp(sign * e.phase(fine))

    series = Hypergeometric((HALF + e.m, HALF - e.m), c, z, is_asymptotic=abs(z) > 0.999)
    slope = falling + number(ctx, e.nu if sign > 0 else -e.nu - 1)
    return Summand(series, factor, slope, 2 * falling if sign > 0 else -2 * rising)


def by_reversed_waves(e: Equation, ctx: Context) -> list[Summand]:
    """R from S and its continuation about x = 1 (DLMF 14.24.4).

    Where the growing wave is only asymptotic, the other changes its coefficient on the Stokes line,
    on which (ν + 1/2) η is real.
    """
    growing, side = wave(e, 1, ctx), e.side
    if growing.series.is_asymptotic:
        turn = ctx.arg(number(ctx, e.nu + HALF)) + ctx.arg(eta(ctx, e.where, e.side))
        side = 1 if turn > 0 else -1
    waves = growing, wave(e, -1, ctx).times(lambda: expjpi(ctx, side * (e.m + HALF)))
    return [each.times(lambda: 1 / (ctx.pi * rgamma(ctx, e.nu - e.m + 1))) for each in waves]


def by_both_degrees(e: Equation, ctx: Context) -> list[Summand]:
    """R from S at the degrees ν and −ν − 1 (DLMF 14.9.12)."""
    own, other = wave(e, -1, ctx), wave(e._replace(nu=-e.nu - 1), -1, ctx)
    return [
        own.times(lambda: -rgamma(ctx, e.m - e.nu) / cospi(ctx, e.nu)),
        other.times(lambda: rgamma(ctx, e.m + e.nu + 1) / cospi(ctx, e.nu)),
    ]


def by_frobenius(e: Equation, ctx: Context) -> list[Summand]:
    """S by DLMF 14.9.15, or at an integer order by its limit (compare DLMF 15.8.10)."""
    m, above, below = e.m, e.nu + e.m + 1, e.nu - e.m + 1
    first = about_one(e, m, ctx)
    if not is_integer(m):
        scale = ctx.pi / (2 * sinpi(ctx, m))
        return [
            first.times(lambda: scale * rgamma(ctx, above)),
            about_one(e, -m, ctx).times(lambda: -scale * rgamma(ctx, below)),
        ]
    _, _, half_sinh, half_cosh, _ = e.at(ctx)
    first = first._replace(
        series=first.series._replace(length=int(m)),
        factor=lambda: rgamma(ctx, above) / rgamma(ctx, m) * (half_cosh / half_sinh) ** int(m) / 2,
    )
    (last,), sign = by_euler(e, ctx), 1 if m % 2 else -1
    if is_gamma_pole(below):  # ψ/Γ tends to (−1)^(k+1) k! at −k.
        last = last.times(lambda: -sign * cospi(ctx, below) / (2 * rgamma(ctx, 1 - below)))
    else:
        last = last.times(lambda: sign * rgamma(ctx, below) / 2)._replace(
            series=last.series._replace(is_logarithmic=True),
            log=lambda: (
                2 * ctx.log(half_sinh)
                + (digamma(ctx, above) + digamma(ctx, below) - digamma(ctx, m + 1) + ctx.euler)
            ),
        )
    return [first, last] if m else [last]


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
