"""The choice between the series and the integral, and the refusal of what costs too much."""

import math
from typing import NamedTuple

from hiprec._cache import cache_sized
from hiprec._errors import AccuracyError
from hiprec._scattering.infinite_cone import modes
from hiprec._scattering.infinite_cone.contour import Envelope, Path, choose_path
from hiprec._scattering.infinite_cone.problem import Problem

# Costs are empirical, in units of one order at one node at low precision.
_NODE_COST = 20
_MODE_COST = 50
_MOST_COST = 200_000
_SECONDS_PER_COST = 3e-4  # For two runs.


class ModePlan(NamedTuple):
    """The modes up to a degree."""

    degree: int
    cost: float


class Integral(NamedTuple):
    """A path, and how many orders each of its nodes needs."""

    path: Path
    orders: list[int]
    cost: float


def _slowdown(bits: float) -> float:
    return 1 + (bits / 600) ** 2


def plan_integral(envelope: Envelope, bits: int, budget: float = _MOST_COST) -> Integral | None:
    """The integral, or None if it costs more than `budget`."""
    path = choose_path(envelope)
    if path is None:
        return None
    bits += int(path.swell / math.log(2))
    cost = _NODE_COST * path.nodes * (1 + (envelope.near or 0) / 50) * _slowdown(bits)
    # An order above every mode that matters has a negligible integral, even where its integrand
    # is not negligible.
    degree = envelope.highest_degree()
    orders = []
    for k in range(path.nodes):
        if cost > budget:
            return None
        most = degree + 2 if degree else int(budget - cost) + 4
        orders.append(envelope.orders_needed(path.rough_node(k), most))
        cost += orders[-1] * _slowdown(bits / 2)
    return Integral(path, orders, cost) if cost <= budget else None


def _series_cost(problem: Problem, degree: int, bits: int) -> float:
    modes_at_pi = sum(degree - order for order in modes.felt_orders(problem, degree))
    count = len(problem.potentials) * modes_at_pi * float(problem.theta0) / math.pi
    return _MODE_COST * count * _slowdown(bits)


@cache_sized
def choose_route(problem: Problem, bits: int, series_allowed: bool) -> ModePlan | Integral:
    """The cheaper way to `bits` bits."""
    envelope = Envelope(problem, bits)
    degree = envelope.highest_degree() if series_allowed else None
    by_series = _series_cost(problem, degree, bits) if degree else math.inf
    if integral := plan_integral(envelope, bits, min(by_series, _MOST_COST)):
        return integral
    if degree and by_series <= _MOST_COST:
        return ModePlan(degree, by_series)
    remedy = (
        "look further from the reflected rays"
        if problem.kr is None
        else "take a smaller kr, radii that differ more, or a source or point further from the cone"
    )
    raise AccuracyError(
        f"the cone's series and integral both need more terms than are allowed at {bits} bits of "
        f"working precision, so 0 digits were reached; ask for fewer digits, or {remedy}"
    )


def expected_seconds(problem: Problem, bits: int) -> float:
    """About the CPU time of a point; 0 if it will be refused."""
    try:
        return _SECONDS_PER_COST * choose_route(problem, bits, True).cost
    except AccuracyError:
        return 0
