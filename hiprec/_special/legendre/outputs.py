"""Legendre functions on their whole domains, with every zero and pole that can be proved exact.

A normalized Ferrers function is N P, with N² = weight·Γ(ν − μ + 1)/Γ(ν + μ + 1).
"""

from collections.abc import Callable, Collection
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._context import Complex, Context, Real, raised, real
from hiprec._exact.complex_rational import ComplexRational, ExactNumber
from hiprec._exact.elementary import HALF, is_integer
from hiprec._numerics.expansions import Pair
from hiprec._numerics.gamma import digamma, rgamma
from hiprec._special.legendre import exact_values
from hiprec._special.legendre.argument import (
    Where,
    argument,
    is_end_point,
    is_on_cut,
    nearer_pole,
    rate_of_change,
    side_of,
)
from hiprec._special.legendre.connection import (
    Kind,
    ferrers_first,
    ferrers_second,
    legendre_first,
    legendre_second,
    solution,
)
from hiprec._special.legendre.exact_values import Derivatives, degree_derivative_limit, limits
from hiprec._special.legendre.ferrers import ferrers_p
from hiprec._special.legendre.whole_degree import climb_for

_PROVERS: dict[Kind, Callable[[Fraction, Fraction, Where, bool], bool]] = {
    ferrers_first: exact_values.p_vanishes,
    legendre_first: exact_values.p_vanishes,
    ferrers_second: exact_values.ferrers_q_vanishes,
}


def is_real_valued(kind: Kind, degree: ExactNumber, mu: Fraction, where: Where) -> bool:
    """Whether a function is real, as the kind of its inputs shows; a conical degree is not seen."""
    if isinstance(degree, ComplexRational) or isinstance(where, ComplexRational):
        return False
    if kind in (ferrers_first, ferrers_second):
        return is_on_cut(where)
    assert isinstance(where, Fraction)
    if kind is legendre_second:
        return is_integer(mu) if where >= 1 else where <= -1 and is_integer(mu - degree)
    return where >= 1 or (is_integer(degree) if where <= -1 else is_integer(mu / 2))


def _in_eta(ctx: Context, kind: Kind, degree: ExactNumber, mu: Fraction, where: Where) -> Pair:
    if kind is ferrers_first and isinstance(degree, Fraction) and is_on_cut(where):
        value, slope = ferrers_p(ctx, degree, mu, where)
        return value, ctx.mpc(0, -slope)
    return solution(ctx, kind, degree, mu, where)


def derivatives(
    ctx: Context, kind: Kind, degree: ExactNumber, mu: Fraction, where: Where, is_real: bool = False
) -> Derivatives:
    """A function and its derivatives; that in θ means something for a Ferrers function only.

    They are real where `is_real_valued`, or if the caller knows that they are.
    """
    is_real = is_real or is_real_valued(kind, degree, mu, where)
    if is_end_point(where):
        return limits(ctx, kind, degree, mu, where, is_real)
    value, slope = (+ctx.convert(each) for each in _in_eta(ctx, kind, degree, mu, where))
    side, (near, is_mirrored) = side_of(where), nearer_pole(where)
    mirror = -1 if is_mirrored else 1
    sinh = argument(ctx, near, mirror * side).sinh
    found = value, slope * ctx.mpc(0, side), mirror * slope / sinh
    result = Derivatives(*(each.real if is_real else ctx.mpc(each) for each in found))
    if isinstance(degree, Fraction) and (vanishes := _PROVERS.get(kind)):
        # A proof can be costly, so it is tried only for a member that is tiny beside the other.
        gap = ctx.mag(value) + rate_of_change(degree, mu, where) - ctx.mag(slope)
        if (not value or gap < 20 - ctx.prec) and vanishes(degree, mu, where, False):
            result = result._replace(value=0)
        if (not slope or gap > ctx.prec - 20) and vanishes(degree, mu, where, True):
            result = result._replace(d_dtheta=0, d_dx=0)
    return result


def degree_derivative(ctx: Context, nu: ExactNumber, mu: Fraction, where: Where) -> Any:
    """Ferrers's ∂P/∂ν, by a central difference whose error is below the context's precision.

    P is entire in ν, so one formula serves integer degrees and every change of method.
    """
    if nu == -HALF:
        return 0
    if is_end_point(where):
        return degree_derivative_limit(ctx, nu, mu, at_minus_one=nearer_pole(where)[1])
    if isinstance(nu, Fraction) and exact_values.p_is_stationary_in_degree(nu, mu, where):
        return 0
    half = ctx.prec // 2 + 8
    fine, step = raised(ctx, half + 16), Fraction(1, 1 << half)
    above, below = (_in_eta(fine, ferrers_first, nu + k * step, mu, where)[0] for k in (1, -1))
    difference: Complex = (above - below) * 2 ** (half - 1)
    return +ctx.convert(difference)


def ferrers_p_values(
    ctx: Context, degree: ExactNumber, mu: Fraction, where: Where, names: Collection[str]
) -> dict[str, Any]:
    """At least the named outputs of `ferrers-p`."""
    is_real = is_real_valued(ferrers_first, degree, mu, where)
    if is_real and len(names) == 1 and "p" in names and not is_end_point(where):
        assert isinstance(degree, Fraction)
        climb = climb_for(ctx, degree, mu, where)
        if climb and (value := climb.clear_value(degree.numerator)) is not None:
            return {"p": value}
    values = {}
    if "dp_ddegree" in names:
        values["dp_ddegree"] = degree_derivative(ctx, degree, mu, where)
    if len(names) > len(values):
        found = derivatives(ctx, ferrers_first, degree, mu, where, is_real)
        values |= dict(zip(("p", "dp_dtheta", "dp_dx"), found, strict=True))
    return values


class Weight(NamedTuple):
    """`factor`, times 2ν + 1 if `by_degree`, over π if `per_radian`.

    A `geophysical` one is doubled where μ ≠ 0, and lacks the Condon-Shortley phase.
    """

    factor: Fraction
    by_degree: bool = True
    per_radian: bool = False
    geophysical: bool = False


WEIGHTS = {
    "unit": Weight(Fraction(1, 2)),
    "spherical-harmonic": Weight(Fraction(1, 4), per_radian=True),
    "schmidt": Weight(Fraction(1), by_degree=False, geophysical=True),
    "geodesy": Weight(Fraction(1), geophysical=True),
}


def rational_weight(name: str, nu: Fraction, mu: Fraction) -> tuple[int, Fraction]:
    """The sign of N, and the weight without its π."""
    factor, by_degree, _, geophysical = WEIGHTS[name]
    factor *= (2 * nu + 1 if by_degree else 1) * (2 if geophysical and mu else 1)
    return -1 if geophysical and mu > 0 and mu % 2 else 1, factor


def _normalizing_factor(ctx: Context, name: str, nu: Fraction, mu: Fraction) -> Real:
    """N, for an integer order and ν > |μ| − 1."""
    sign, weight = rational_weight(name, nu, mu)
    square = real(ctx, weight) * rgamma(ctx, nu + mu + 1) / rgamma(ctx, nu - mu + 1)
    return sign * ctx.sqrt(square / ctx.pi if WEIGHTS[name].per_radian else square)


def scaled(factor: Real, value: Any) -> Any:
    """An output times a factor; exact zeros and poles stay exact."""
    if isinstance(value, float):
        return value if factor > 0 else -value
    if isinstance(value, int | Fraction):
        return value and factor * real(factor.context, value)
    return value if value is None else factor * value


def normalized(
    ctx: Context, name: str, nu: Fraction, mu: Fraction, values: dict[str, Any]
) -> dict[str, Any]:
    """The outputs of `ferrers-p` for N P, from those for P; `dp_ddegree` needs `p`."""
    if nu <= abs(mu) - 1:  # An integer degree below the order has no harmonic.
        return {output: None if output == "dp_ddegree" else 0 for output in values}
    factor = _normalizing_factor(ctx, name, nu, mu)
    found = {output: scaled(factor, value) for output, value in values.items()}
    if "dp_ddegree" in values and (mu or WEIGHTS[name].by_degree):
        p, own = found["p"], found["dp_ddegree"]
        if isinstance(p, float):  # Two poles, of either sign.
            found["dp_ddegree"] = None
        elif p and not isinstance(own, float):
            rate = (digamma(ctx, nu - mu + 1) - digamma(ctx, nu + mu + 1)) / 2
            rate += real(ctx, WEIGHTS[name].by_degree / (2 * nu + 1))
            found["dp_ddegree"] = own + p * rate
    return found
