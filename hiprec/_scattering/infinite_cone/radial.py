"""The radial factors j_ν(kr<) h_ν(kr>) and their limits far away."""

from fractions import Fraction
from functools import lru_cache

from hiprec._context import Complex, Context, exact, real
from hiprec._exact.complex_rational import exact_complex
from hiprec._exact.elementary import HALF
from hiprec._scattering.infinite_cone.problem import Problem, RadialFactor
from hiprec._special.bessel.functions import j_of_complex_order, spherical_j, spherical_y


def _far_away(ctx: Context, s: Complex, share: float = 1) -> RadialFactor:
    """The coefficient of e^{ikr}/(kr) in h_ν, by (2.48); j_ν has half of it."""
    value = share * ctx.expjpi(-(s + 0.5) / 2)
    return RadialFactor(value, 0, ctx.j * value)


def _radial(ctx: Context, x: Fraction, z: Complex, dz: Complex) -> RadialFactor:
    over_r = z / real(ctx, x)
    return RadialFactor(z, over_r, over_r + dz)


@lru_cache(maxsize=4096)
def _real_order(ctx: Context, degree: Fraction, x: Fraction, outgoing: bool) -> RadialFactor:
    z, dz = spherical_j(ctx, degree, x)
    if outgoing:
        y, dy = spherical_y(ctx, degree, x)
        z, dz = ctx.mpc(z, y), ctx.mpc(dz, dy)
    return _radial(ctx, x, z, dz)


def at_real_degree(
    ctx: Context, problem: Problem, degree: Fraction
) -> tuple[RadialFactor, RadialFactor]:
    """The radial factors at the source and at the point."""
    near, far = problem.radii
    s = real(ctx, degree) + 0.5
    inner = _far_away(ctx, s, 0.5) if near is None else _real_order(ctx, degree, near, False)
    outer = _far_away(ctx, s) if far is None else _real_order(ctx, degree, far, True)
    return (outer, inner) if problem.source_is_outer else (inner, outer)


def _regular(ctx: Context, s: Complex, x: Fraction) -> RadialFactor:
    """j_ν(x) at the complex degree ν = s − 1/2."""
    degree = exact_complex(exact(s.real) - HALF, exact(s.imag))
    return _radial(ctx, x, *map(ctx.mpc, j_of_complex_order(ctx, degree, x)))


def _conjugate(radial: RadialFactor) -> RadialFactor:
    return RadialFactor(*(part.conjugate() for part in radial))


def at_conjugate_degrees(
    ctx: Context, problem: Problem, s: Complex
) -> list[tuple[RadialFactor, RadialFactor]]:
    """The radial factors at the source and at the point, at ν = s − 1/2 and at its conjugate."""
    near, far = problem.radii
    pair = s, s.conjugate()
    if near is None:
        inner = [_far_away(ctx, each, 0.5) for each in pair]
    else:
        regular = _regular(ctx, s, near)
        inner = [regular, _conjugate(regular)]
    if far is None:
        outer = [_far_away(ctx, each) for each in pair]
    else:
        plus, minus = (_regular(ctx, each, far) for each in (s, -s))
        both = (plus, minus), (_conjugate(plus), _conjugate(minus))
        outer = [
            _outgoing(ctx, each, *solutions) for each, solutions in zip(pair, both, strict=True)
        ]
    ends = (outer, inner) if problem.source_is_outer else (inner, outer)
    return list(zip(*ends, strict=True))


def _outgoing(ctx: Context, s: Complex, plus: RadialFactor, minus: RadialFactor) -> RadialFactor:
    """h_ν from the regular solutions of orders ±s (DLMF 10.4.7)."""
    phase, divisor = ctx.expjpi(-s), ctx.j * ctx.sinpi(s)
    return RadialFactor(*((b - phase * a) / divisor for a, b in zip(plus, minus, strict=True)))
