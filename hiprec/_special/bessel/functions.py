"""Spherical Bessel functions j_ν, y_ν and h_ν = j + iy (DLMF 10.47.3 to 10.47.6).

All follow from j and h at ν ≥ −1/2 in the first quadrant. There j is the solution that is small at
0 and h the one that is small at i∞, so no other loses digits by being made of them. Each comes from
a series, or at a high order from f_{ν+1} + f_{ν−1} = (2ν + 1) f_ν/z (DLMF 10.51.1). That recurrence
is stable in the direction in which a function grows: upward for h, and downward for j.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

from hiprec._cache import cache_small
from hiprec._context import Complex, Context, Rational, Real, exact, magnitude, raised
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import HALF, cospi, expjpi, is_integer, power, sinpi, size_of
from hiprec._numerics.expansions import Expansion, Pair, Summand, cheapest
from hiprec._numerics.fixed_loops import advanced
from hiprec._numerics.gamma import digamma, rgamma
from hiprec._numerics.hypergeometric import Hypergeometric
from hiprec._special.bessel.high_order import debye_exponent
from hiprec._special.bessel.quick import quick_pair

_GUARD_BITS = 48
# Empirical: from here on the recurrence is cheaper than a series whose terms grow far.
_HIGH_ORDER = 256


def _power_series(ctx: Context, nu: ExactNumber, z: ExactNumber, weight: Complex = 1) -> Summand:
    """weight·j_ν by its power series (DLMF 10.2.2); ν + 1/2 is not a negative integer."""
    half, c = number(ctx, z) / 2, nu + 3 * HALF
    return Summand(
        Hypergeometric((), c, number(ctx, -z * z / Fraction(4))),
        lambda: ctx.sqrt(ctx.pi) / 2 * weight * rgamma(ctx, c) * power(ctx, half, nu),
        number(ctx, nu) / (2 * half),
        1 / half,
    )


def _outgoing_about_zero(ctx: Context, nu: Fraction, z: ExactNumber) -> list[Summand]:
    """h_ν by power series (DLMF 10.4.7), or with n = ν + 1/2 an integer by DLMF 10.8.1."""
    if not is_integer(nu + HALF):
        secant = 1 / cospi(ctx, nu)
        return [
            _power_series(ctx, nu, z, expjpi(ctx, -nu) * secant),
            _power_series(ctx, -nu - 1, z, -ctx.j * secant),
        ]
    n, half = int(nu + HALF), number(ctx, z) / 2
    first, last = _power_series(ctx, -nu - 1, z), _power_series(ctx, nu, z, ctx.j / ctx.pi)
    last = last._replace(
        series=last.series._replace(is_logarithmic=True),
        log=lambda: 2 * ctx.log(half) + ctx.euler - digamma(ctx, n + 1) - ctx.j * ctx.pi,
    )
    first = first._replace(
        series=first.series._replace(length=n),
        factor=lambda: power(ctx, half, -nu - 1) / (2j * ctx.sqrt(ctx.pi) * rgamma(ctx, n)),
    )
    return [first, last] if n else [last]


def _hankel_series(
    ctx: Context, nu: ExactNumber, z: ExactNumber, sign: int, weight: Complex = 1
) -> Summand:
    """weight·(j_ν ± iy_ν) by Hankel's expansion (DLMF 10.17.5, 10.17.6), finite at a whole ν."""
    inverse, turn = 1 / number(ctx, z), ctx.mpc(0, sign)

    def factor() -> Complex:
        phase = ctx.expj(number(raised(ctx, size_of(z).bit_length()), sign * z))
        return phase * expjpi(ctx, (nu + 1) * Fraction(-sign, 2)) * (inverse * weight)

    series = Hypergeometric((-nu, nu + 1), None, -turn * inverse / 2, is_asymptotic=True)
    return Summand(series, factor, turn - inverse, -inverse)


def _carried(ctx: Context, start: Pair, order: Fraction, end: Fraction, z: ExactNumber) -> Pair:
    """A solution and its derivative, carried from one order to another a whole number away."""
    step, fine = 1 if end > order else -1, raised(ctx, _GUARD_BITS + size_of(z).bit_length())
    inverse = 1 / number(fine, z)

    def neighbour(at: Fraction) -> Complex:
        """The neighbour behind is this times f, plus `step` times f′ (DLMF 10.51.2)."""
        return number(fine, at + 1 if step > 0 else at) * inverse

    value = fine.convert(start[0])
    behind = neighbour(order) * value + step * start[1]
    first = number(fine, 2 * order + 1) * inverse, 2 * step * inverse
    value, behind = advanced(fine, (value, behind), first, (-1, 0, 0), int(abs(end - order)))
    return value, step * (behind - neighbour(end) * value)


def upward_loss(order: float, z: ExactNumber) -> float:
    """The bits by which h outgrows j from order 0, for z in the first quadrant."""
    return 2 * (float(z.imag) - debye_exponent(order + 0.5, complex(z))) / math.log(2)


def _regular_from_above(ctx: Context, nu: Fraction, z: ExactNumber, outgoing: Pair) -> Pair:
    """j by Miller's method, scaled by its Wronskian with h, which is i/z² (DLMF 10.50.1)."""
    steps, enough = 16, upward_loss(float(nu), z) + ctx.prec + 16
    while upward_loss(float(nu) + steps, z) < enough:
        steps *= 2
    value, slope = _carried(ctx, (ctx.one, ctx.zero), nu + steps, nu, z)
    scale = 1j / ((value * outgoing[1] - slope * outgoing[0]) * number(value.context, z * z))
    return scale * value, scale * slope


def _is_high(nu: Fraction, z: ExactNumber) -> bool:
    size = size_of(z)
    return nu > _HIGH_ORDER and 100 * nu < size * size and 100 * size < nu * nu


def _rate(nu: ExactNumber, z: ExactNumber) -> int:
    """The bits of f′/f to expect."""
    larger = max(magnitude(part) for part in (z.real, z.imag) if part)
    return max(0, size_of(nu).bit_length() - larger)


@cache_small
def _outgoing(ctx: Context, nu: Fraction, z: ExactNumber) -> Pair:
    if _is_high(nu, z):
        return _carried(ctx, _outgoing(ctx, nu % 1, z), nu % 1, nu, z)

    def expansions() -> Iterator[Expansion]:
        if size_of(z) > ctx.prec // 4 or is_integer(nu):
            yield lambda fine: [_hankel_series(fine, nu, z, 1)]
        yield lambda fine: _outgoing_about_zero(fine, nu, z)

    return cheapest(ctx, expansions(), _rate(nu, z))


def _regular(ctx: Context, nu: Fraction, z: ExactNumber) -> Pair:
    size = size_of(z)
    if not z.imag and size > max(nu + 2, ctx.prec // 2):
        value, slope = _outgoing(ctx, nu, z)
        return value.real, slope.real
    if _is_high(nu, z):
        if (loss := upward_loss(float(nu), z)) > ctx.prec:
            return _regular_from_above(ctx, nu, z, _outgoing(ctx, nu, z))
        fine = raised(ctx, loss)
        return _carried(fine, _regular(fine, nu % 1, z), nu % 1, nu, z)
    return j_of_complex_order(ctx, nu, z)


def j_of_complex_order(ctx: Context, nu: ExactNumber, z: ExactNumber) -> Pair:
    """j and j′ at any order: by the power series, or far out as the mean of Hankel's two."""
    expansions: list[Expansion] = [lambda fine: [_power_series(fine, nu, z)]]
    if size_of(z) > max(size_of(nu), ctx.prec // 4):
        expansions.insert(
            0, lambda fine: [_hankel_series(fine, nu, z, sign, 0.5) for sign in (1, -1)]
        )
    return cheapest(ctx, expansions, _rate(nu, z))


def _mixed(a: Real, first: Pair, b: Real, second: Pair) -> Pair:
    return first[0] * a + second[0] * b, first[1] * a + second[1] * b


def _reflected(ctx: Context, nu: Fraction, j: Pair, y: Pair) -> tuple[Pair, Pair]:
    """j and y of the order ν, from those of the order −ν − 1 (DLMF 10.4.3, 10.4.6)."""
    cosine, sine = cospi(ctx, nu), sinpi(ctx, nu)
    return _mixed(-sine, j, cosine, y), _mixed(-cosine, j, -sine, y)


def _on_positive_axis(ctx: Context, nu: Fraction, x: Fraction, kind: int) -> Pair:
    """j if `kind` is 0, and y if it is 1."""
    if pair := quick_pair(ctx, nu, x, is_second=bool(kind)):
        return pair
    if nu < -HALF:
        fine = raised(ctx, 32)
        j, y = (_on_positive_axis(fine, -nu - 1, x, each) for each in (0, 1))
        value, slope = _reflected(fine, nu, j, y)[kind]
    elif kind:
        value, slope = (each.imag for each in _outgoing(ctx, nu, x))
    else:
        value, slope = _regular(ctx, nu, x)
    return ctx.mpf(value.real), ctx.mpf(slope.real)


def spherical_j(ctx: Context, order: Rational, x: ExactNumber | Real) -> Pair:
    """j and dj/dx for x > 0, or for a complex x."""
    nu = exact(order)
    if not isinstance(x, ComplexRational):
        return _on_positive_axis(ctx, nu, exact(x), 0)
    is_plain = nu >= 0 and x.real >= 0 and x.imag > 0
    value, slope = _regular(ctx, nu, x) if is_plain else complex_solutions(ctx, nu, x)[0]
    return ctx.mpc(value), ctx.mpc(slope)


def spherical_y(ctx: Context, order: Rational, x: Rational | Real) -> Pair:
    """y and dy/dx for x > 0."""
    return _on_positive_axis(ctx, exact(order), exact(x), 1)


def complex_solutions(ctx: Context, nu: Fraction, z: ExactNumber) -> tuple[Pair, Pair, Pair, Pair]:
    """j, y, h1 and h2 at any z ≠ 0; on the negative axis, their limits from above."""
    if z.imag < 0:
        j, y, h2, h1 = (
            (value.conjugate(), slope.conjugate())
            for value, slope in complex_solutions(ctx, nu, z.conjugate())
        )
        return j, y, h1, h2
    fine = raised(ctx, 32)
    if nu < -HALF:  # DLMF 10.4.6
        j, y, h1, h2 = complex_solutions(ctx, -nu - 1, z)
        phase = expjpi(fine, nu + HALF)
        h1, h2 = _mixed(phase.conjugate(), h1, 0, h1), _mixed(phase, h2, 0, h2)
        return *_reflected(fine, nu, j, y), h1, h2
    if z.real < 0:  # DLMF 10.11.1, 10.11.5, 10.11.9
        image = -z.conjugate()
        j, h1 = (
            (phase * value.conjugate(), -phase * slope.conjugate())
            for phase, (value, slope) in (
                (expjpi(fine, nu), _regular(ctx, nu, image)),
                (expjpi(fine, -nu), _outgoing(ctx, nu, image)),
            )
        )
    else:
        j, h1 = _regular(ctx, nu, z), _outgoing(ctx, nu, z)
    return j, _mixed(fine.j, j, -fine.j, h1), h1, _mixed(2, j, -1, h1)
