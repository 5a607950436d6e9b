"""The total field as a series of the cone's modes: (2.57), (2.58) and (3.12)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count

from hiprec._context import Complex, Context, real
from hiprec._exact.angle import Angle, sin
from hiprec._scattering.infinite_cone.factors import (
    at_real_degree,
    contribution,
    on_axis,
    sum_orders,
)
from hiprec._scattering.infinite_cone.problem import VALUE, Problem
from hiprec._scattering.spherical_waves import Triple
from hiprec._special.cone.modes import find_mode
from hiprec._special.legendre.ferrers import ferrers_p


def orders(problem: Problem, degree: int) -> range:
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
    """Terms whose sum, times 4πi, is the total field, from the modes below `degree`."""
    for potential in problem.potentials:
        for order in orders(problem, degree):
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
