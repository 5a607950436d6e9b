"""Legendre functions on their whole domains, with every zero and pole that can be proved exact.

A normalized Ferrers function is N P, with N² = weight·Γ(ν − μ + 1)/Γ(ν + μ + 1).
"""

from collections.abc import Callable, Collection
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._context import Complex, Context, Real, raised, real
from hiprec._exact.angle import Angle, cos
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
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
    z_and_w,
)
from hiprec._special.legendre.connection import (
    Kind,
    ferrers_first,
    ferrers_second,
    legendre_first,
    legendre_second,
    solution,
)
from hiprec._special.legendre.ferrers import clear_p, ferrers_p
lazy from hiprec._special.legendre.end_points import Derivatives, EndPoint

_PROVERS: dict[Kind, Callable[[Fraction, Fraction, Where, bool], bool]] = {
    ferrers_first: exact_values.p_vanishes,
    legendre_first: exact_values.p_vanishes,
    ferrers_second: exact_values.ferrers_q_vanishes,
}
_STATIONARY: dict[Kind, Callable[[Fraction, Fraction, Where], bool]] = {
    ferrers_first: exact_values.p_is_stationary_in_degree,
    legendre_first: exact_values.p_is_stationary_in_degree,
    ferrers_second: exact_values.ferrers_q_is_stationary_in_degree,
}
_FIRST_KINDS = (ferrers_first, legendre_first)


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


def is_real_in_degree(kind: Kind, degree: ExactNumber, mu: Fraction, where: Where) -> bool:
    """Whether the derivative in the degree is real. For x ≤ −1 it is not, since the function
    is real there only at isolated degrees.
    """
    is_beyond = (
        kind in (legendre_first, legendre_second) and isinstance(where, Fraction) and where <= -1
    )
    return not is_beyond and is_real_valued(kind, degree, mu, where)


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
        return EndPoint(kind, degree, mu, where, is_real).derivatives(ctx)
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


def degree_derivative(ctx: Context, kind: Kind, nu: ExactNumber, mu: Fraction, where: Where) -> Any:
    """∂/∂ν, by a central difference whose error is below the context's precision.

    P is entire in ν and Q has only poles, so one formula serves integer degrees and every change
    of method.
    """
    is_first, is_real = kind in _FIRST_KINDS, is_real_in_degree(kind, nu, mu, where)
    if is_first and nu == -HALF:
        return 0
    if is_end_point(where):
        return EndPoint(kind, nu, mu, where, is_real).degree_derivative(ctx)
    if isinstance(nu, Fraction) and (prover := _STATIONARY.get(kind)) and prover(nu, mu, where):
        return 0
    half = ctx.prec // 2 + 8
    fine, step = raised(ctx, half + 16), Fraction(1, 1 << half)
    above, below = (_in_eta(fine, kind, nu + k * step, mu, where)[0] for k in (1, -1))
    difference: Complex = (above - below) * 2 ** (half - 1)
    return +ctx.convert(difference.real if is_real else difference)


def second_derivative(
    ctx: Context, kind: Kind, nu: ExactNumber, mu: Fraction, where: Where, found: Derivatives
) -> Any:
    """d²/dx², from the function and its derivative by Legendre's equation (DLMF 14.2.2).

    That is (1 − x²)²f″ = 2x(1 − x²)f′ − weight·f, where weight = ν(ν + 1)(1 − x²) − μ².
    """
    if is_end_point(where):
        is_real = is_real_valued(kind, nu, mu, where)
        return EndPoint(kind, nu, mu, where, is_real).second_derivative(ctx)
    x = cos(ctx, where) if isinstance(where, Angle) else number(ctx, where)
    level, (z, w) = nu * (nu + 1), z_and_w(ctx, where)
    # Both terms may vanish exactly. A proved zero of f or f′ is an int, and the weight is known to
    # vanish where ν(ν + 1) = μ² and either x or μ is 0.
    has_no_weight = level == mu * mu and not (x and level)
    if (not x or type(found.d_dx) is int) and (has_no_weight or type(found.value) is int):
        return 0
    inside = 4 * z * w
    weight = number(ctx, level) * inside - real(ctx, mu * mu)
    terms = [2 * x * inside * found.d_dx, -weight * found.value]
    total = ctx.fsum(terms)
    is_tiny = abs(total) <= ctx.ldexp(abs(terms[0]), 20 - ctx.prec)
    is_provable = is_tiny and kind in _FIRST_KINDS
    if is_provable and isinstance(nu, Fraction) and exact_values.p_is_straight(nu, mu, where):
        return 0
    return total / inside**2


def named_values(
    ctx: Context,
    kind: Kind,
    degree: ExactNumber,
    mu: Fraction,
    where: Where,
    names: Collection[str],
) -> dict[str, Any]:
    """At least the named outputs of a Legendre quantity, such as `p`, `dp_dx` and `d2p_dx2`."""
    f, is_real = "p" if kind in _FIRST_KINDS else "q", is_real_valued(kind, degree, mu, where)
    is_plain = kind is ferrers_first and is_real and len(names) == 1 and "p" in names
    if is_plain and not is_end_point(where):
        assert isinstance(degree, Fraction)
        if (value := clear_p(ctx, degree, mu, where)) is not None:
            return {"p": value}
    values = {}
    if f"d{f}_ddegree" in names:
        values[f"d{f}_ddegree"] = degree_derivative(ctx, kind, degree, mu, where)
    if len(names) > len(values):
        found = derivatives(ctx, kind, degree, mu, where, is_real)
        values |= dict(zip((f, f"d{f}_dtheta", f"d{f}_dx"), found, strict=True))
        if f"d2{f}_dx2" in names:
            values[f"d2{f}_dx2"] = second_derivative(ctx, kind, degree, mu, where, found)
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
