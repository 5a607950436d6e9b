"""The normalized Ferrers functions N P, with N² = weight·Γ(ν − μ + 1)/Γ(ν + μ + 1)."""

from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._context import Context, Real, real
from hiprec._numerics.gamma import digamma, rgamma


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


def normalizing_factor(ctx: Context, name: str, nu: Fraction, mu: Fraction) -> Real:
    """N, for an integer order and ν > |μ| − 1."""
    sign, weight = rational_weight(name, nu, mu)
    square = real(ctx, weight) * rgamma(ctx, nu + mu + 1) / rgamma(ctx, nu - mu + 1)
    return sign * ctx.sqrt(square / ctx.pi if WEIGHTS[name].per_radian else square)


def _scaled(factor: Real, value: Any) -> Any:
    """Exact zeros and poles stay exact."""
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
    factor = normalizing_factor(ctx, name, nu, mu)
    scaled = {output: _scaled(factor, value) for output, value in values.items()}
    if "dp_ddegree" in values and (mu or WEIGHTS[name].by_degree):
        p, own = scaled["p"], scaled["dp_ddegree"]
        if isinstance(p, float):  # Two poles, of either sign.
            scaled["dp_ddegree"] = None
        elif p and not isinstance(own, float):
            rate = (digamma(ctx, nu - mu + 1) - digamma(ctx, nu + mu + 1)) / 2
            scaled["dp_ddegree"] = own + p * (
                rate + real(ctx, WEIGHTS[name].by_degree / (2 * nu + 1))
            )
    return scaled
