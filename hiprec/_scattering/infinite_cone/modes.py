"""The term of one degree ν, and the series of them over the cone's modes: (2.57), (2.58), (3.12).

A term is the radial factors j_ν(kr<) h_ν(kr>) times a sum over the orders m of angular functions.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, exact, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._exact.complex_rational import exact_complex
from hiprec._exact.elementary import HALF
from hiprec._progress import steps
from hiprec._scattering.infinite_cone.problem import ALONG_PHI, VALUE, Potential, Problem
from hiprec._scattering.spherical_waves import Radial, Triple, m_and_n, radial_of_degree
from hiprec._special.bessel.functions import j_of_complex_order
from hiprec._special.cone.modes import find_mode
from hiprec._special.legendre.ferrers import ferrers_p


def _far_away(ctx: Context, s: Complex, share: float = 1) -> Radial:
    """The coefficient of e^{ikr}/(kr) in h_ν, by (2.48); j_ν has half of it."""
    value = share * ctx.expjpi(-(s + 0.5) / 2)
    return Radial(value, 0, ctx.j * value)


def at_real_degree(ctx: Context, problem: Problem, degree: Fraction) -> tuple[Radial, Radial]:
    """The radial factors at the source and at the point."""
    near, far = problem.radii
    s = real(ctx, degree) + 0.5
    inner = _far_away(ctx, s, 0.5) if near is None else radial_of_degree(ctx, degree, near, False)
    outer = _far_away(ctx, s) if far is None else radial_of_degree(ctx, degree, far, True)
    return (outer, inner) if problem.source_is_outer else (inner, outer)


def _regular(ctx: Context, s: Complex, x: Fraction) -> Radial:
    """j_ν(x) at the complex degree ν = s − 1/2."""
    degree = exact_complex(exact(s.real) - HALF, exact(s.imag))
    return Radial.of(real(ctx, x), *map(ctx.mpc, j_of_complex_order(ctx, degree, x)))


def _conjugate(radial: Radial) -> Radial:
    return Radial(*(part.conjugate() for part in radial))


def at_conjugate_degrees(ctx: Context, problem: Problem, s: Complex) -> list[tuple[Radial, Radial]]:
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


def _outgoing(ctx: Context, s: Complex, plus: Radial, minus: Radial) -> Radial:
    """h_ν from the regular solutions of orders ±s (DLMF 10.4.7)."""
    phase, divisor = ctx.expjpi(-s), ctx.j * ctx.sinpi(s)
    return Radial(*((b - phase * a) / divisor for a, b in zip(plus, minus, strict=True)))


def on_axis(order: int, slope: Complex) -> Triple:
    """The gradient at θ = 0 of a function of order m that is 1 (m = 0) or `slope` θ (m = 1).

    Here and below the last part is m/sin θ times the function, without its azimuthal factor.
    """
    return (1, 0, 0) if order == 0 else (0, slope, slope) if order == 1 else (0, 0, 0)


@cache_sized
def _harmonics(ctx: Context, phi: Angle, order: int) -> tuple[Real, Real]:
    neumann_factor = 2 if order else 1
    return neumann_factor * cos(ctx, phi * order), neumann_factor * sin(ctx, phi * order)


def sum_orders(
    ctx: Context,
    coupling: int,
    phi: Angle,
    weights: Sequence[Complex],
    at_source: Sequence[Triple],
    at_point: Sequence[Triple],
    first: int = 0,
) -> Triple:
    """The gradient at the point of Σ ε_m w_m f_m(θ₁) f_m(θ) cos m(φ − φ₁), from m = `first`.

    `coupling` says which part of the gradient is taken at the source.
    """
    even, odd = [], []
    for order, (weight, source) in enumerate(zip(weights, at_source, strict=True), first):
        strength = weight * source[coupling]
        cosine, sine = _harmonics(ctx, phi, order)
        even.append(strength * (sine if coupling == ALONG_PHI else cosine))
        odd.append(strength * (cosine if coupling == ALONG_PHI else -sine))
    value, along_theta, along_phi = zip(*at_point, strict=True)
    return ctx.fdot(even, value), ctx.fdot(even, along_theta), ctx.fdot(odd, along_phi)


def contribution(
    potential: Potential,
    lam: Complex,
    angular: Triple,
    at_source: Radial,
    at_point: Radial,
) -> tuple[Complex, ...]:
    """The term of one degree, with λ = ν(ν + 1), less the factor 4πi.

    For a scalar source it is that of (2.58). For a dipole it is λ times that of (2.14) and (3.27):
    the spherical components of the dipole's own kind of field, then those of its curl.
    """
    if potential.wave == "scalar":
        return (at_source.z * at_point.z * angular[VALUE],)
    if potential.wave == "N":
        strength = lam * at_source.over_x if potential.coupling == VALUE else at_source.slope
    else:
        strength = at_source.z if potential.coupling == ALONG_PHI else -at_source.z
    value, along_theta, along_phi = (strength * part for part in angular)
    m, n = m_and_n(at_point, (lam * value, along_theta, along_phi))
    return n + m if potential.wave == "N" else m + n


def felt_orders(problem: Problem, degree: int) -> range:
    """The orders that have modes below `degree` and are felt at both ends."""
    if not problem.incidence:
        return range(1) if problem.potentials[0].coupling == VALUE else range(1, 2)
    if not problem.theta:
        return range(1 if problem.is_scalar else 2)
    return range(degree + 1)


def _gradient(ctx: Context, degree: Fraction, order: int, theta: Angle) -> Triple:
    if not theta:
        return on_axis(order, real(ctx, -degree * (degree + 1) / 2))
    p, dp_dtheta = ferrers_p(ctx, degree, order, theta)
    return p, dp_dtheta, order * p / sin(ctx, theta)


def series_terms(ctx: Context, problem: Problem, degree: int) -> Iterator[tuple[Complex, ...]]:
    """Terms whose sum, times 4πi, is the total field of the modes below `degree`, (2.57)."""
    for potential in problem.potentials:
        for order in steps(felt_orders(problem, degree), "azimuthal order"):
            for index in count(1):
                mode = find_mode(ctx, potential.condition, order, problem.theta0, index)
                if mode.degree > degree:
                    break
                if not (mode.degree or problem.is_scalar):
                    continue  # A constant potential has no field.
                lam = real(ctx, mode.degree * (mode.degree + 1))
                weight = 1 / (2 * ctx.pi * mode.norm * (1 if problem.is_scalar else lam))
                at_source = _gradient(ctx, mode.degree, order, problem.incidence)
                at_point = _gradient(ctx, mode.degree, order, problem.theta)
                angular = sum_orders(
                    ctx, potential.coupling, problem.phi, [weight], [at_source], [at_point], order
                )
                factors = at_real_degree(ctx, problem, mode.degree)
                yield contribution(potential, lam, angular, *factors)
