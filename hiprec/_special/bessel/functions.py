"""Spherical Bessel functions j_ν, y_ν and h_ν = j + iy of real order (DLMF 10.47.3 to 10.47.6).

All follow from j and h at ν ≥ −1/2 in the first quadrant. There j is the solution that is small at
0 and h the one that is small at i∞, so no other loses digits by being made of them.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from hiprec._context import Context, Rational, Real, exact, magnitude, raised
from hiprec._exact.complex_rational import ComplexRational, ExactNumber
from hiprec._exact.elementary import HALF, cospi, expjpi, is_integer, sinpi, size_of
from hiprec._numerics.expansions import Expansion, Pair, cheapest
from hiprec._special.bessel.recurrence import carried, regular_from_above, upward_loss
from hiprec._special.bessel.series import outgoing_about_zero, regular, wave

# Empirical: from here on the recurrence is cheaper than a series whose terms grow far.
_HIGH_ORDER = 256


def _is_high(nu: Fraction, z: ExactNumber) -> bool:
    size = size_of(z)
    return nu > _HIGH_ORDER and 100 * nu < size * size and 100 * size < nu * nu


def _rate(nu: ExactNumber, z: ExactNumber) -> int:
    """The bits of f′/f to expect."""
    larger = max(magnitude(part) for part in (z.real, z.imag) if part)
    return max(0, size_of(nu).bit_length() - larger)


@lru_cache(maxsize=16)
def _outgoing(ctx: Context, nu: Fraction, z: ExactNumber) -> Pair:
    if _is_high(nu, z):
        return carried(ctx, _outgoing(ctx, nu % 1, z), nu % 1, nu, z)

    def expansions() -> Iterator[Expansion]:
        if size_of(z) > ctx.prec // 4 or is_integer(nu):
            yield lambda fine: [wave(fine, nu, z, 1)]
        yield lambda fine: outgoing_about_zero(fine, nu, z)

    return cheapest(ctx, expansions(), _rate(nu, z))


def _regular(ctx: Context, nu: Fraction, z: ExactNumber) -> Pair:
    size = size_of(z)
    if not z.imag and size > max(nu + 2, ctx.prec // 2):
        value, slope = _outgoing(ctx, nu, z)
        return value.real, slope.real
    if _is_high(nu, z):
        if (loss := upward_loss(float(nu), z)) > ctx.prec:
            return regular_from_above(ctx, nu, z, _outgoing(ctx, nu, z))
        fine = raised(ctx, loss)
        return carried(fine, _regular(fine, nu % 1, z), nu % 1, nu, z)
    return _regular_by_series(ctx, nu, z)


def _regular_by_series(ctx: Context, nu: ExactNumber, z: ExactNumber) -> Pair:
    """By the power series, or far out as the mean of Hankel's two expansions."""
    expansions: list[Expansion] = [lambda fine: [regular(fine, nu, z)]]
    if size_of(z) > max(size_of(nu), ctx.prec // 4):
        expansions.insert(0, lambda fine: [wave(fine, nu, z, sign, 0.5) for sign in (1, -1)])
    return cheapest(ctx, expansions, _rate(nu, z))


def _mixed(a: Real, first: Pair, b: Real, second: Pair) -> Pair:
    return first[0] * a + second[0] * b, first[1] * a + second[1] * b


def spherical_j(ctx: Context, order: Rational, x: ExactNumber | Real) -> Pair:
    """j and dj/dx for x > 0, or for a complex x."""
    if isinstance(x, ComplexRational):
        is_plain = order >= 0 and x.real >= 0 and x.imag > 0
        value, slope = (
            _regular(ctx, Fraction(order), x)
            if is_plain
            else complex_solutions(ctx, Fraction(order), x)[0]
        )
        return ctx.mpc(value), ctx.mpc(slope)
    nu, x = Fraction(order), exact(x)
    if nu >= -HALF:
        value, slope = _regular(ctx, nu, x)
    else:  # DLMF 10.4.3, with 10.4.6
        j, y = (kind(raised(ctx, 32), -nu - 1, x) for kind in (spherical_j, spherical_y))
        value, slope = _mixed(-sinpi(j[0].context, nu), j, cospi(j[0].context, nu), y)
    return ctx.mpf(value.real), ctx.mpf(slope.real)


def spherical_y(ctx: Context, order: Rational, x: Rational | Real) -> Pair:
    """y and dy/dx for x > 0."""
    nu, x = Fraction(order), exact(x)
    if nu >= -HALF:
        value, slope = (each.imag for each in _outgoing(ctx, nu, x))
    else:
        j, y = (kind(raised(ctx, 32), -nu - 1, x) for kind in (spherical_j, spherical_y))
        value, slope = _mixed(-cospi(j[0].context, nu), j, -sinpi(j[0].context, nu), y)
    return ctx.mpf(value), ctx.mpf(slope)


def j_of_complex_order(ctx: Context, order: ExactNumber, x: Fraction) -> Pair:
    """j and dj/dx for x > 0."""
    return _regular_by_series(ctx, order, x)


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
        cosine, sine = cospi(fine, nu), sinpi(fine, nu)
        return (
            _mixed(-sine, j, cosine, y),
            _mixed(-cosine, j, -sine, y),
            _mixed(fine.mpc(-sine, -cosine), h1, 0, h1),
            _mixed(fine.mpc(-sine, cosine), h2, 0, h2),
        )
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
