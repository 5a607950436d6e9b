"""The scattered field as a contour integral over the degree: (3.1), (3.27) and (3.33).

Σ f(ν) Φ Φ₁ over the modes is (1/2πi) ∫ (2ν + 1) f(ν) g dν upward to their left, where g is the
Green's function of the cap θ < θ₀ of the unit sphere. The part of g that the cone reflects is

    −(1/4π) Σ ε_m cos mφ Γ(m + ν + 1) Γ(m − ν) R_m P_ν^{−m}(cos θ₁) P_ν^{−m}(cos θ),

with R_m the ratio of P_ν^{−m}(−cos θ₀) to P_ν^{−m}(cos θ₀), or of their derivatives.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from operator import mul

from hiprec._context import Complex, Context, raised
from hiprec._exact.angle import STRAIGHT, Angle, cos, sin
from hiprec._progress import steps
from hiprec._scattering.infinite_cone.modes import (
    at_conjugate_degrees,
    at_real_degree,
    contribution,
    on_axis,
    sum_orders,
)
from hiprec._scattering.infinite_cone.plan import Integral
from hiprec._scattering.infinite_cone.problem import Problem
from hiprec._scattering.spherical_waves import Triple
from hiprec._special.legendre.complex_degree import negative_orders, order_gaps


def _gradients(ctx: Context, s: Complex, theta: Angle, gaps: list[Complex]) -> list[Triple]:
    """Of P_ν^{−m}(cos θ), for as many orders as there are `gaps`."""
    if not theta:
        return [on_axis(m, 0.5) for m in range(len(gaps))]
    p = negative_orders(ctx, s, theta, len(gaps) + 1)
    cosine, cosecant = cos(ctx, theta), 1 / sin(ctx, theta)
    turns = [p[m] * (m * cosecant) for m in range(len(gaps))]
    return [(p[m], turns[m] * cosine + gap * p[m + 1], turns[m]) for m, gap in enumerate(gaps)]


def reflected_green(ctx: Context, problem: Problem, s: Complex, orders: int) -> list[Triple]:
    """The reflected part of g at ν = s − 1/2, for each of the problem's potentials."""
    gaps = order_gaps(ctx, s, orders)
    angles = problem.incidence, problem.theta, problem.theta0, STRAIGHT - problem.theta0
    distinct = {angle: _gradients(ctx, s, angle, gaps) for angle in set(angles)}
    at_source, at_point, at_cone, mirrored = (distinct[angle] for angle in angles)
    cos_pi_s = ctx.cospi(s) if s.real else ctx.cosh(ctx.pi * s.imag)
    gammas = list(accumulate(gaps[:-1], mul, initial=-0.25 / cos_pi_s))
    results = []
    for potential in problem.potentials:
        weights = [
            gamma
            * (top[0] / bottom[0] if potential.condition == "dirichlet" else -top[1] / bottom[1])
            for gamma, top, bottom in zip(gammas, mirrored, at_cone, strict=True)
        ]
        results.append(
            sum_orders(ctx, potential.coupling, problem.phi, weights, at_source, at_point)
        )
    return results


def _static_gradients(ctx: Context, theta: Angle, orders: int) -> list[Triple]:
    """Of m! P_0^{−m}(cos θ) = tan^m(θ/2), from m = 1."""
    cosine = cos(ctx, theta / 2)
    tangent = sin(ctx, theta / 2) / cosine
    slopes = [m * tangent ** (m - 1) / (2 * cosine**2) for m in range(1, orders)]
    return [(tangent**m, slope, slope) for m, slope in enumerate(slopes, 1)]


def _static_terms(ctx: Context, problem: Problem, orders: int) -> Iterator[tuple[Complex, ...]]:
    """The residue at ν = 0, which the path encloses and that of (3.28) does not.

    It is the last term of (3.33). The order 0 has no pole there.
    """
    ends = [_static_gradients(ctx, angle, orders) for angle in (problem.incidence, problem.theta)]
    cotangent = cos(ctx, problem.theta0 / 2) / sin(ctx, problem.theta0 / 2)
    factors = at_real_degree(ctx, problem, Fraction(0))
    for potential in problem.potentials:
        sign = -1 if potential.condition == "dirichlet" else 1
        weights = [sign * cotangent ** (2 * m) / (4 * ctx.pi * m) for m in range(1, orders)]
        angular = sum_orders(ctx, potential.coupling, problem.phi, weights, ends[0], ends[1], 1)
        yield contribution(potential, 0, angular, *factors)


def integral_terms(ctx: Context, problem: Problem, plan: Integral) -> Iterator[tuple[Complex, ...]]:
    """Terms whose sum, times 4πi, is the scattered field."""
    ctx = raised(ctx, plan.path.swell / math.log(2) - 8)
    for k, orders in enumerate(steps(plan.orders, "node")):
        s, ds = plan.path.node(ctx, k)
        lam = s * s - 0.25
        weight = s * ds / (ctx.j * ctx.pi) / (1 if problem.is_scalar else lam)
        upper, lower = at_conjugate_degrees(ctx, problem, s)
        greens = reflected_green(ctx, problem, s, orders)
        for potential, green in zip(problem.potentials, greens, strict=True):
            a, b, c = (weight * part for part in green)
            yield contribution(potential, lam, (a, b, c), *upper)
            mirrored = a.conjugate(), b.conjugate(), c.conjugate()
            yield contribution(potential, lam.conjugate(), mirrored, *lower)
    if not problem.is_scalar:
        yield from _static_terms(ctx, problem, plan.orders[0])
