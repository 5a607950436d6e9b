"""Proofs of the Legendre, Ferrers and conical functions."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from hiprec._catalog.proofs._proof import Balls, Claim, proves
from hiprec._special.legendre.argument import is_end_point
from hiprec._witnesses.enclosures import legendre
from hiprec._witnesses.enclosures.balls import Ball, Unprovable, ball, complex_ball, half_squares


@proves("ferrers-p", "ferrers-q", "legendre-p", "legendre-q", "conical-p")
def _legendre(claim: Claim) -> Balls:
    name, inputs = claim.quantity, claim.inputs
    order, where = inputs["order"], inputs["theta" if "theta" in inputs else "x"]
    if is_end_point(where):
        raise Unprovable("at an end point the outputs are limits, which Arb cannot reach")
    z, w = half_squares(where)
    function: Callable[[Fraction], Ball]
    if name == "legendre-q":
        function = partial(legendre.legendre_second_kind, inputs["degree"], x=inputs["x"])
    elif name == "ferrers-q":
        function = partial(legendre.ferrers_second_kind, inputs["degree"], z=z, w=w)
    elif name == "conical-p":
        degree = complex_ball(Fraction(-1, 2), inputs["tau"])
        function = partial(legendre.first_kind, degree, z=z, w=w)
    else:
        function = partial(legendre.first_kind, ball(inputs["degree"]), z=z, w=w)
    value, slope = legendre.with_slope(function, order, z, w)
    d_dx = slope / (2 * abs(z * w).sqrt())
    f = name[-1]
    if name.startswith("legendre"):
        return {f: value, f"d{f}_dx": d_dx}
    balls = {f: value, f"d{f}_dtheta": slope, f"d{f}_dx": -d_dx}
    if "dp_ddegree" in claim.decimals:
        balls["dp_ddegree"] = legendre.degree_derivative(inputs["degree"], order, z, w)
    return balls
