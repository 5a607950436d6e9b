"""The expansion coefficients of the spherically capped cone, and its field at a point."""

import math
from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families._capped_cone_terms import (
    KB,
    MOST_HISTORICAL_DIGITS,
    N0,
    S0,
    SOURCE,
    THETA0,
    needs,
)
from hiprec._catalog.families._scattering_terms import PART, PHI, THETA, NearField, field_values
from hiprec._catalog.inputs import IntegerInput, RealInput
from hiprec._catalog.result import ComplexOutput, Result
from hiprec._numerics.angle import ZERO, Angle
from hiprec._numerics.context import Context, context
from hiprec._numerics.driver import Estimate, Values
from hiprec._numerics.errors import InputError
from hiprec._scattering.capped_cone import historical, near_zone
from hiprec._scattering.capped_cone.converged import Demand, solve
from hiprec._scattering.capped_cone.expansion import interior_coefficients
from hiprec._scattering.near_field import AxialField

N = IntegerInput("n", "which coefficient of each set", 1, 100, typical=(1, 10))
KR = RealInput("kr", "k times the distance from the tip", "1e-30", "1e12", typical=("0.1", 30))


class CappedConeCoefficient(Result):
    a = ComplexOutput("the coefficient of the n-th interior TE mode, of Neumann degree ν")
    b = ComplexOutput("the coefficient of the n-th interior TM mode, of Dirichlet degree μ")
    c = ComplexOutput("cₙ, the coefficient of the scattered TE wave")
    d = ComplexOutput("dₙ, the coefficient of the scattered TM wave")


def _check_index(*, n: int, n0: int | None, s0: int | None, **_: Any) -> None:
    needs("n0", n0 is not None, s0=s0)
    if n0 is not None and n > n0:
        raise InputError(f"only {n0} coefficients of each set are kept; use n of at most n0")


def _coefficient_demand(*, theta0: Angle, kb: Fraction, n: int, **_: Any) -> Demand:
    # The n-th Dirichlet degree lies below (n + 1)π/θ₀. The rim alone excites a high mode, weakly.
    return Demand(
        theta0, kb, degree=math.ceil((n + 1) * math.pi / float(theta0)), lost=2 * math.log2(n + 1)
    )


@quantity(
    CappedConeCoefficient,
    source=SOURCE,
    example="theta0=165deg kb=1 n=1",
    digits=10,
    body=physical.cone_body("kb", "theta0"),
    check=_check_index,
    sizes=lambda digits, *, n0, **point: None if n0 else _coefficient_demand(**point).sizes(digits),
    most_digits=lambda *, n0, **point: (
        MOST_HISTORICAL_DIGITS if n0 else _coefficient_demand(**point).most_digits()
    ),
    shares=("theta0", "kb"),
)
def capped_cone_coefficient(
    ctx: Context,
    *,
    theta0: Annotated[Angle, THETA0],
    kb: Annotated[Fraction, KB],
    n: Annotated[int, N],
    n0: Annotated[int | None, N0] = None,
    s0: Annotated[int | None, S0] = None,
    size: int = 0,
) -> Values:
    """The n-th coefficients of the fields about a conducting cone with a spherical cap.

    For the wave of `capped-cone-scattering`, the total E for r < b is Σ a m_{o1ν} + Σ b n_{e1μ}
    and the scattered E for r > b is Σ cₙ m_{o1n} + dₙ n_{e1n}. The m and n are Stratton's, built on
    j or h⁽¹⁾ and on P¹ without the Condon-Shortley phase; ν and μ are the degrees of `cone-mode`
    for order 1. With time as e^{−iωt}, all four are the complex conjugates of the report's.
    `n0` and `s0` give the report's truncation in place of the converged values.

    >>> capped_cone_coefficient(theta0="165deg", kb=1, n=1, digits=5).text("d")
    '-0.012637+0.008207j'
    """
    demand = _coefficient_demand(theta0=theta0, kb=kb, n=n)
    if n0 is None:
        ctx = context(size + 32)  # The model's error leaves no use for more.
        _, solution = solve(demand.resolution(size), kb)
    else:
        solution = historical.by_matrix(ctx, theta0, kb, n0, s0 or n0)
    a, b = interior_coefficients(ctx, solution, theta0, kb, n)
    c, d = (ctx.mpc(waves[n - 1]) for waves in solution.coefficients)
    return {
        name: value if n0 else Estimate(value, demand.error(ctx, size, abs(value)))
        for name, value in {"a": a, "b": b, "c": c, "d": d}.items()
    }


class CappedConeField(NearField):
    """The result of `capped_cone_field`."""


def _check_outside(*, theta0: Angle, kb: Fraction, kr: Fraction, theta: Angle, **_: Any) -> None:
    if kr < kb and theta > theta0:
        raise InputError(
            "the point is inside the cone; use kr of at least kb, or theta up to theta0"
        )
    if kr == kb and theta == theta0:
        raise InputError("the field is infinite on the rim; use another kr or theta")


def _field_demand(*, theta0: Angle, kb: Fraction, kr: Fraction, theta: Angle, **_: Any) -> Demand:
    return near_zone.demand(theta0, kb, kr, theta)


@quantity(
    CappedConeField,
    source="Schultz et al. (1964), (16) to (21)",
    example="theta0=165deg kb=1 kr=2 theta=60deg phi=30deg",
    digits=10,
    body=physical.cone_body("kb", "theta0"),
    check=_check_outside,
    sizes=lambda digits, **point: _field_demand(**point).sizes(digits),
    most_digits=lambda **point: _field_demand(**point).most_digits(),
    shares=("theta0", "kb"),
)
def capped_cone_field(
    ctx: Context,
    *,
    theta0: Annotated[Angle, THETA0],
    kb: Annotated[Fraction, KB],
    kr: Annotated[Fraction, KR],
    theta: Annotated[Angle, THETA] = ZERO,
    phi: Annotated[Angle, PHI] = ZERO,
    part: Annotated[str, PART] = "total",
    size: int,
) -> Values:
    """The field at a point on or outside a conducting cone with a spherical cap.

    The body is θ ≥ θ₀, r ≤ b. The incident wave is E = x̂ e^{−ikz} and Z₀H = −ŷ e^{−ikz}, with time
    as e^{−iωt}. The outputs are the spherical components of E and Z₀H at (r, θ, φ), which may be
    any point but the tip and the rim, where the field is infinite.

    >>> capped_cone_field(theta0="165deg", kb=1, kr=1, theta="90deg", digits=3).text("e_r")
    '0.998+0.016j'
    """
    demand = near_zone.demand(theta0, kb, kr, theta)
    field, scale = near_zone.field(ctx, demand.resolution(size), kb, kr, theta, part == "total")
    errors = AxialField(*(demand.error(ctx, size, each) for each in scale)).at_azimuth(ctx, phi)
    return field_values(
        **{
            name: value if isinstance(value, int) else Estimate(value, abs(errors[name]))
            for name, value in field.at_azimuth(ctx, phi).items()
        }
    )
