"""Ferrers functions P_ν^{−m}(cos θ) of complex degree ν = s − 1/2, for contour integrals.

Throughout, s lies off the real axis with Re s ≥ 0, λ = ν(ν + 1) = s² − 1/4 and 0 < θ < π.
"""

import cmath
import math
from fractions import Fraction

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, exact, raised
from hiprec._exact.angle import STRAIGHT, Angle, cos, sin
from hiprec._exact.complex_rational import ExactNumber, exact_complex, number
from hiprec._exact.elementary import HALF, cospi, sinpi
from hiprec._numerics.expansions import Pair
from hiprec._numerics.gamma import digamma
from hiprec._numerics.hypergeometric import Hypergeometric, summed
from hiprec._special.legendre.connection import ferrers_first, solution


def _by_power_series(ctx: Context, nu: ExactNumber, theta: Angle) -> Pair:
    """P and dP/dθ up to π/2 (DLMF 14.3.1)."""
    ctx = raised(ctx, 16)
    w = sin(ctx, theta / 2) ** 2
    f, wf = summed(ctx, Hypergeometric((-nu, nu + 1), 1, w))
    return f, wf * (sin(ctx, theta) / (2 * w))


def _by_logarithmic_series(ctx: Context, nu: ExactNumber, theta: Angle) -> Pair:
    """P and dP/dθ past π/2 (DLMF 15.8.10). One series gives both of its solutions here."""
    near = STRAIGHT - theta
    ctx = raised(ctx, 2.9 * abs(float(nu.imag)) * float(near) + 16)
    w = sin(ctx, near / 2) ** 2
    f, wf, g, wg = summed(ctx, Hypergeometric((-nu, nu + 1), 1, w, is_logarithmic=True))
    b = sinpi(ctx, nu) / ctx.pi
    a = cospi(ctx, nu) + b * (ctx.ln(w) + 2 * (digamma(ctx, nu + 1) + ctx.euler))
    return a * f + b * g, -(a * wf + b * (f + wg)) * sin(ctx, near) / (2 * w)


@cache_sized
def _first_two(ctx: Context, s: Complex, theta: Angle) -> Pair:
    """P and P⁻¹, which is −(dP/dθ)/λ."""
    nu = exact_complex(exact(s.real) - HALF, exact(s.imag))
    if abs(complex(s)) * float(sin(ctx, theta)) < 0.5 * ctx.prec:
        series = _by_logarithmic_series if cos(ctx, theta) < 0 else _by_power_series
        p, slope = series(ctx, nu, theta)
    else:
        p, slope = solution(ctx, ferrers_first, nu, Fraction(0), theta)
        slope *= ctx.j
    below = -slope / number(ctx, nu * (nu + 1))
    # Conical functions are real, and real arithmetic is the faster.
    return (ctx.mpc(p), ctx.mpc(below)) if s.real else (ctx.mpf(p.real), ctx.mpf(below.real))


def order_ratio(s: complex, theta: float, order: int) -> float:
    """About |P^{−m−1}/P^{−m}|, from the characteristic equation of the recurrence in m."""
    m, sine, cosine = order + 0.5, math.sin(theta), math.cos(theta)
    outer = abs(m * abs(cosine) + cmath.sqrt(m * m - (s * sine) ** 2))
    return sine / outer if cosine >= 0 else outer / (sine * abs(m * m - s * s))


def _error_growth(s: complex, theta: float, order: int) -> float:
    """The bits that one upward step of the recurrence loses and a downward step gains."""
    if theta >= math.pi / 2:
        return 0
    ratio = order_ratio(s, max(theta, 1e-100), order)
    return max(0, -math.log2(ratio**2 * abs((order + 0.5) ** 2 - s * s)))


def order_gaps(ctx: Context, s: Complex, count: int) -> list[Complex]:
    """m(m + 1) − λ for the orders m below `count`."""
    lam = (ctx.convert(s) ** 2 if s.real else -(ctx.convert(s.imag) ** 2)) - 0.25
    return [m * (m + 1) - lam for m in range(count)]


def negative_orders(ctx: Context, s: Complex, theta: Angle, count: int) -> list[Complex]:
    """P_ν^{−m}(cos θ) for the orders m below `count`, which is at least 2 (DLMF 14.10.1)."""
    rough = complex(s), float(theta)
    lost = sum(_error_growth(*rough, m) for m in range(1, count - 1))
    if lost < ctx.prec:
        fine = raised(ctx, lost - 4)
        values = list(_first_two(fine, s, theta))
        twice_cot = 2 * cos(fine, theta) / sin(fine, theta)
        for m, gap in enumerate(order_gaps(fine, s, count - 1)[1:], 1):
            values.append((values[-2] - values[-1] * (m * twice_cot)) / gap)
        return [+ctx.convert(value) for value in values]
    # The wanted solution is the minimal one, by so far that Miller's method needs few more steps.
    top, gained = count, 0.0
    while gained < ctx.prec + 16:
        gained += _error_growth(*rough, top)
        top += 1
    twice_cot, gaps = 2 * cos(ctx, theta) / sin(ctx, theta), order_gaps(ctx, s, top + 1)
    values = [ctx.zero, ctx.one]
    for m in range(top, 0, -1):
        values.append(values[-1] * (m * twice_cot) + values[-2] * gaps[m])
    scale = _first_two(ctx, s, theta)[0] / values[-1]
    return [scale * value for value in values[: -count - 1 : -1]]
