"""Exact scattering by a prolate spheroid: the far field and the coefficients."""

from fractions import Fraction
from typing import Annotated

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families._scattering_terms import BOUNDARY, PHI, THETA, FarField
from hiprec._catalog.families._spheroid_terms import (
    AXIS_RATIO,
    INCIDENCE,
    SOURCE,
    TERMS,
    C,
    capped,
    check_size,
    most_digits,
)
from hiprec._catalog.families._spheroidal_terms import NORMALIZATION
from hiprec._catalog.inputs import IntegerInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._numerics.angle import ZERO, Angle
from hiprec._numerics.context import Context, real
from hiprec._numerics.driver import Values
from hiprec._numerics.errors import InputError
from hiprec._numerics.rounding import BITS_PER_DIGIT
from hiprec._scattering.far_field import Amplitudes
from hiprec._scattering.spheroid import conductor, scalar
from hiprec._scattering.spheroid.geometry import Spheroid


class SpheroidScattering(FarField):
    sigma_over_a2 = RealOutput("σ/a² in the direction of observation")
    total_sigma_over_a2 = RealOutput("the total cross section over a²")
    ka = RealOutput("the wavenumber times the semi-major axis")


@quantity(
    SpheroidScattering,
    source=SOURCE,
    example="boundary=conductor c=2 axis_ratio=10",
    positional=("boundary", "c", "axis_ratio"),
    body=physical.SPHEROID,
    check=check_size,
    most_digits=most_digits,
    shares=("boundary", "c", "axis_ratio"),
)
@capped
def spheroid_scattering(
    ctx: Context,
    *,
    boundary: Annotated[str, BOUNDARY],
    c: Annotated[Fraction, C],
    axis_ratio: Annotated[Fraction, AXIS_RATIO],
    incidence: Annotated[Angle, INCIDENCE] = ZERO,
    theta: Annotated[Angle | None, THETA] = None,
    phi: Annotated[Angle, PHI] = ZERO,
    terms: Annotated[int | None, TERMS] = None,
) -> Values:
    """Far-field amplitude and cross sections of a conducting, hard or soft prolate spheroid.

    The semi-axes are a, along z, and b; c = k√(a² − b²). The wave comes from the direction
    (`incidence`, φ = 0), and `theta` defaults to `incidence`, which is backscatter. A conductor is
    solved nose-on, with the electric field along φ = 0. With time as e^{−iωt} the scattered field
    tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    A hard or soft body on the axis may have ka to 4000. Otherwise ka is at most 400, with c at most
    150 for a conductor and kb at most 120 off the axis.

    `terms` replays a truncated calculation: the degrees n below it (hard, soft), or the 1950
    report's equations (108), (109) with l below it (conductor). The report took three.

    >>> spheroid_scattering(boundary="conductor", c=2, axis_ratio=10).text("sigma_over_a2")
    '0.000250564474140207122128353959510'
    """
    body, theta = Spheroid(c, axis_ratio), incidence if theta is None else theta
    if boundary == "conductor":
        amplitudes = conductor.far_field(ctx, body, terms, theta, phi)
        power = conductor.scattered_power(ctx, body, terms)
    else:
        problem = scalar.Problem(boundary, body, incidence, terms)
        amplitudes = Amplitudes(scalar.amplitude(ctx, problem, theta, phi))
        power = scalar.scattered_power(ctx, problem)
    scale = 4 * ctx.pi / real(ctx, body.ka_squared)
    return {
        **amplitudes._asdict(),
        "sigma_over_a2": scale * amplitudes.intensity(),
        "total_sigma_over_a2": scale * power,
        "ka": body.ka(ctx),
    }


M = IntegerInput("m", "the order, for a hard or soft body", 0, 100, typical=(0, 3))
N = IntegerInput("n", "the degree", 0, 500, typical=(3, 15))


class SpheroidCoefficient(Result):
    a = ComplexOutput("a_mn, for a hard or soft body")
    alpha = ComplexOutput("αₙ, for a conductor")
    beta = ComplexOutput("βₙ, for a conductor and n ≥ 1")


def _check_mode(
    *, boundary: str, c: Fraction, axis_ratio: Fraction, m: int, n: int, **_: object
) -> None:
    check_size(boundary=boundary, c=c, axis_ratio=axis_ratio)
    if boundary == "conductor" and m:
        raise InputError("a conductor gives both its orders, as alpha and beta; leave m out")
    if n < m:
        raise InputError(f"n = {n} is below m = {m}; use n of at least m")


def _lost_bits(
    *, boundary: str, c: Fraction, axis_ratio: Fraction, n: int, terms: int | None, **_: object
) -> int:
    """A conductor's waves are found together, each to an error set by the largest."""
    if boundary != "conductor" or (terms is not None and n > terms):
        return 0
    return conductor.weakness(Spheroid(c, axis_ratio), n)


@quantity(
    SpheroidCoefficient,
    source=SOURCE,
    example="boundary=conductor c=2 axis_ratio=10 n=1",
    body=physical.SPHEROID,
    check=_check_mode,
    most_digits=lambda **at: max(0, most_digits(**at) - int(_lost_bits(**at) / BITS_PER_DIGIT)),
    lost_bits=_lost_bits,
    shares=("boundary", "c", "axis_ratio"),
)
@capped
def spheroid_coefficient(
    ctx: Context,
    *,
    boundary: Annotated[str, BOUNDARY],
    c: Annotated[Fraction, C],
    axis_ratio: Annotated[Fraction, AXIS_RATIO],
    m: Annotated[int, M] = 0,
    n: Annotated[int, N],
    normalization: Annotated[str, NORMALIZATION] = "flammer",
    terms: Annotated[int | None, TERMS] = None,
) -> Values:
    """A coefficient of the wave that a prolate spheroid scatters.

    For a hard or soft body a_mn is R¹′/R³′ or R¹/R³ on the surface. A wave from (θ₀, φ = 0)
    scatters as −2 Σ ε_m (−i)ⁿ a_mn S_mn(cos θ₀) S_mn(η) R³_mn(ξ) cos mφ/N_mn, ε_m = 1, 2, 2, ...

    A conductor scatters the wave x̂ e^{−ikz} as the curl of
    Σ (αₙ S₀ₙ(η) R³₀ₙ(ξ) ŷ + βₙ S₁ₙ(η) R³₁ₙ(ξ) sin φ ẑ)/k, with S in the given `normalization`.
    `terms` is as in `spheroid_scattering`; a coefficient that it leaves out is 0.

    >>> spheroid_coefficient(boundary="soft", c=2, axis_ratio=10, n=0, digits=10).text("a")
    '0.3063798278+0.4609894022j'
    """
    body = Spheroid(c, axis_ratio)
    if boundary != "conductor":
        is_kept = terms is None or n < terms
        a = scalar.coefficient(ctx, boundary, body, m, n) if is_kept else 0
        return {"a": a, "alpha": None, "beta": None}
    alpha = conductor.coefficient(ctx, body, terms, 0, n, normalization)
    beta = conductor.coefficient(ctx, body, terms, 1, n, normalization) if n else None
    return {"a": None, "alpha": alpha, "beta": beta}
