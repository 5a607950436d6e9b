"""The solution u = P_ν^{−m}(cos θ) of Legendre's equation, for any real Λ = ν(ν + 1).

It is regular at θ = 0. Its flux is sin θ du/dθ, and g(Λ) is flux over value at an angle `end`.
The slope of g comes from a small step in ν, in a precision that pays for it.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import mpz

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, raised, real
from hiprec._exact.angle import RIGHT, Angle, cos, radians, sin
from hiprec._exact.elementary import HALF
from hiprec._numerics.fixed_loops import to_real
from hiprec._numerics.fixed_vector import Fixed, dot, fixed
from hiprec._numerics.gaussian import Gaussian, to_floating
from hiprec._special.legendre.complex_degree import negative_orders
from hiprec._special.legendre.ferrers import ferrers_p
from hiprec._special.legendre.whole_degree import Profile

_STEEPEST = 256  # A ratio of more than this many times the degree lies beside a pole.
_ORDERS_AT_ONCE = 16


class Degree(NamedTuple):
    """ν = `value`, or ν = −1/2 + i·`value` if it is conical."""

    value: Fraction
    is_conical: bool = False

    @property
    def eigenvalue(self) -> Fraction:
        v = self.value
        return -v * v - HALF**2 if self.is_conical else v * (v + 1)


class FluxRatio(NamedTuple):
    """g and −dg/dΛ at a degree."""

    degree: Degree
    value: Real
    descent: Real


def shadow_bits(order: int, end: Angle) -> int:
    """The bits by which sinᵐθ, squared, has fallen between the equator and `end`."""
    return math.ceil(-2 * order * math.log2(math.sin(float(end)))) if end > RIGHT else 0


_ferrers_p = cache_sized(ferrers_p)


def _rising_degrees(ctx: Context, m: int, end: Angle, start: Fraction, steps: int) -> list[Fixed]:
    """g at the degrees `start`, `start` + 1, ..., by DLMF 14.10.4 and 14.10.5, in fixed point."""
    (u, slope), bits = _ferrers_p(ctx, start, -m, end), ctx.prec
    x, nu = fixed(cos(ctx, end), bits), fixed(start, bits)
    ratios = [fixed(sin(ctx, end) * slope / u, bits)]
    for _ in range(steps):
        nu += 1 << bits
        nu_x = nu * x >> bits
        ratios.append(nu_x - (nu * nu - (m * m << 2 * bits)) // (ratios[-1] + nu_x or 1))
    return ratios


def real_ratios(ctx: Context, order: int, end: Angle, highest: int) -> Iterator[FluxRatio]:
    """The ratios at ν = 0 and then, less those beside a pole, at every half up to `highest`."""
    # In the shadow of θ = π a pole lies very near each integer, where the recurrence cancels.
    lost = shadow_bits(order, end) + 2 * order + 16
    shortness = ctx.prec // 2 + lost  # The bits of the step, which on a thin cap moves g little.
    fine = raised(ctx, shortness + lost + 16 - 2 * ctx.mag(sin(ctx, end)))
    step = Fraction(1, 1 << shortness)
    for start in (Fraction(0), -HALF):
        sides = (_rising_degrees(fine, order, end, start + h, highest) for h in (-step, step))
        for k, (below, above) in enumerate(zip(*sides, strict=True)):
            nu = start + k
            if nu >= 0 and abs(above) >> fine.prec < _STEEPEST * (k + order + 1):
                # u is tanᵐ(θ/2) at ν = 0.
                value = to_real(fine, above + below, -1 - fine.prec) if nu else fine.mpf(order)
                descent = to_real(fine, below - above, shortness - 1 - fine.prec) / int(2 * nu + 1)
                yield FluxRatio(Degree(nu), value, descent)


_orders = cache_sized(negative_orders)


def _with_next_order(ctx: Context, s: Complex, m: int, theta: Angle) -> tuple[Complex, Complex]:
    """u at ν = s − 1/2, and du/dθ − mu cot θ, which is of the next order (DLMF 14.10.1)."""
    count = 3 if m < 2 else (m // _ORDERS_AT_ONCE + 1) * _ORDERS_AT_ONCE + 1
    u, following = _orders(ctx, s, theta, count)[m : m + 2]
    gap = (m + 0.5) ** 2 - (s * s if s.real else -(s.imag**2))  # m(m + 1) − Λ
    return u, gap * following


def _solution(ctx: Context, degree: Degree, m: int, theta: Angle) -> tuple[Real, Real]:
    """u and du/dθ, for 0 < θ < π."""
    if degree.is_conical:
        u, rest = _with_next_order(ctx, ctx.mpc(0, real(ctx, degree.value)), m, theta)
        cosine, sine = cos(ctx, theta), sin(ctx, theta)
        return u, m * cosine / sine * u + rest
    return ferrers_p(ctx, degree.value, -m, theta)


def _in_boundary_layer(ctx: Context, s: Complex, m: int, end: Angle) -> Complex:
    """g at ν = s − 1/2, by Stieltjes's series, `wave` in legendre/solutions.py:

        u ∝ e^{−isθ} F(1/2 + m, 1/2 − m; 1 + s; (1 + i cot θ)/2)/√sin θ.

    Its least term, and the wave that is left out, are about e^{−2x} for x = Im s sin θ ≥ m²/4.
    """
    bits, cosine, sine = ctx.prec + 16, cos(ctx, end), sin(ctx, end)
    one = mpz(1) << bits
    z = Gaussian(one // 2, fixed(cosine / sine, bits - 1))
    c = Gaussian(fixed(s.real, bits), fixed(s.imag, bits))
    terms = [Gaussian(one, mpz(0))]
    while terms[-1].bit_length() > 8:
        k = len(terms)
        divisor = Gaussian(4 * k * (c.real + k * one), 4 * k * c.imag)
        terms.append(terms[-1] * z * ((2 * k - 1) ** 2 - 4 * m * m) // divisor)
    x, y = [each.real for each in terms], [each.imag for each in terms]
    total, weighted = Gaussian(sum(x), sum(y)), Gaussian(*(dot(p, range(len(p))) for p in (x, y)))
    ratio = to_floating(ctx, (weighted << bits) // total, -bits)  # zF′/F
    return s * ctx.mpc(0, -sine) - ctx.mpc(cosine, sine) * ratio - cosine / 2


@cache_sized
def conical_ratio(ctx: Context, order: int, end: Angle, tau: int) -> FluxRatio:
    """The ratio at ν = −1/2 + iτ. A small real step in ν moves Λ, and so g, off the real axis."""
    fine, shift = raised(ctx, ctx.prec // 2), tau.bit_length() - ctx.prec // 2 - 3
    s, cosine, sine = fine.mpc(fine.ldexp(1, shift), tau), cos(fine, end), sin(fine, end)
    if tau * float(sine) > max(0.4 * (fine.prec + 16), order * order / 4):
        g = _in_boundary_layer(fine, s, order, end)
    else:
        u, rest = _with_next_order(fine, s, order, end)
        g = order * cosine + sine * (rest / u)
    return FluxRatio(Degree(Fraction(tau), True), g.real, fine.ldexp(g.imag / (-2 * tau), -shift))


@cache_sized
def _end_value(ctx: Context, degree: Degree, m: int, end: Angle) -> Real:
    return _solution(ctx, degree, m, end)[0]


@cache_sized
def relative_solution(ctx: Context, degree: Degree, m: int, theta: Angle, end: Angle) -> Profile:
    """u at θ ≤ `end`, over u at `end`; zeros for a boundary layer that has died away."""
    decay = real(ctx, degree.value) * radians(ctx, end - theta) if degree.is_conical else 0
    if decay > ctx.prec * math.log(2) + 2 * math.log(1 + degree.value):
        return Profile(ctx.zero, ctx.zero, ctx.zero)
    scale = 1 / _end_value(ctx, degree, m, end)
    if not theta:  # u is (θ/2)ᵐ/m! beside the axis.
        return Profile(scale * (m == 0), scale / 2 * (m == 1), scale / 2 * (m == 1))
    u, slope = _solution(ctx, degree, m, theta)
    return Profile(scale * u, scale * m * u / sin(ctx, theta), scale * slope)


def continued_solution(
    ctx: Context, m: int, eigenvalue: Real, value: Real, flux: Real, end: Angle, theta: Angle
) -> Profile:
    """At θ near `end`, the solution of Legendre's equation that has this value and flux at `end`.

    It is Taylor's series in x = cos θ of w = u/sinᵐθ, which obeys
    (1 − x²)w″ − 2(m + 1)xw′ + (Λ − m(m + 1))w = 0.
    """
    x, sine_squared, sine = cos(ctx, end), sin(ctx, end) ** 2, sin(ctx, theta)
    step = 2 * sin(ctx, (end + theta) / 2) * sin(ctx, (end - theta) / 2)  # cos θ − cos(end)
    # The series of w and of dw/dx, term by term.
    terms, slopes = [ctx.mpf(value)], [(m * x * value - flux) / sine_squared]
    negligible = ctx.eps * (abs(value) + abs(flux))
    while step and (abs(terms[-1]) + abs(slopes[-1] * step) > negligible * step):
        k = len(terms) - 1
        change = 2 * (k + m + 1) * x * slopes[k] - (eigenvalue - (k + m) * (k + m + 1)) * terms[k]
        terms.append(slopes[k] * step / (k + 1))
        slopes.append(change * step / ((k + 1) * sine_squared))
    # What is left of the flux, written so that it keeps its digits where `flux` is zero.
    rise = ctx.fsum(terms[1:])
    turn = m * (cos(ctx, theta) * rise + step * value) - sine**2 * ctx.fsum(slopes[1:])
    turn += step * (2 * x + step) * slopes[0]
    power = (sine / sin(ctx, end)) ** m
    u = power * (value + rise)
    return Profile(u, m * u / sine, power * (flux + turn) / sine)
