"""Exact scattering by a sphere."""

from fractions import Fraction
from typing import Annotated

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families._scattering_terms import (
    BOUNDARY,
    PART,
    PHI,
    THETA,
    FarField,
    NearField,
    field_values,
)
from hiprec._catalog.inputs import IntegerInput, RealInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._numerics.angle import ZERO, Angle, cos
from hiprec._numerics.context import Context, real
from hiprec._numerics.driver import MAX_DIGITS, Values
from hiprec._numerics.errors import InputError
from hiprec._scattering import sphere
from hiprec._scattering.near_field import axial_wave

KA = RealInput("ka", "the wavenumber times the radius", "1e-30", 20_000, typical=("0.01", 50))
KR = RealInput("kr", "k times the distance from the center", "1e-30", "1e12", typical=(50, 500))
N = IntegerInput("n", "the degree", 0, 30_000, typical=(1, 60))

_SOURCE = "Mie (1908); Rayleigh (1872)"


def _most_digits(*, ka: Fraction, **_: object) -> int:
    """The series is held whole, and has over ka terms."""
    return MAX_DIGITS if ka <= 1000 else 1000


class SphereScattering(FarField):
    sigma_over_pi_a2 = RealOutput("σ/πa² in the direction of observation")
    total_sigma_over_pi_a2 = RealOutput("the total cross section over πa²")


@quantity(
    SphereScattering,
    source=_SOURCE,
    example="boundary=conductor ka=1",
    positional=("boundary", "ka"),
    body=physical.round_body(),
    most_digits=_most_digits,
    shares=("boundary", "ka"),
)
def sphere_scattering(
    ctx: Context,
    *,
    boundary: Annotated[str, BOUNDARY],
    ka: Annotated[Fraction, KA],
    theta: Annotated[Angle, THETA] = ZERO,
    phi: Annotated[Angle, PHI] = ZERO,
) -> Values:
    """Far-field amplitude and cross sections of a conducting, hard or soft sphere.

    The wave e^{−ikz − iωt} comes from θ = 0, which is therefore backscatter, with its electric
    field along φ = 0. The scattered field tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    >>> sphere_scattering(boundary="conductor", ka=1).text("sigma_over_pi_a2")
    '3.63756654285170322116655023457'
    """
    amplitudes, scale = sphere.far_field(ctx, boundary, ka, theta, phi), real(ctx, 4 / ka**2)
    return {
        **amplitudes._asdict(),
        "sigma_over_pi_a2": scale * amplitudes.intensity(),
        "total_sigma_over_pi_a2": scale * sphere.scattered_power(ctx, boundary, ka),
    }


class SphereCoefficient(Result):
    a = ComplexOutput("aₙ: the scalar coefficient, or a conductor's electric one")
    b = ComplexOutput("bₙ: a conductor's magnetic coefficient")


def _check_degree(*, boundary: str, ka: Fraction, n: int) -> None:
    if boundary == "conductor" and not n:
        raise InputError("a conductor scatters no wave of degree 0; use n from 1")


@quantity(
    SphereCoefficient,
    source=_SOURCE,
    example="boundary=conductor ka=1 n=1",
    body=physical.round_body(),
    check=_check_degree,
)
def sphere_coefficient(
    ctx: Context,
    *,
    boundary: Annotated[str, BOUNDARY],
    ka: Annotated[Fraction, KA],
    n: Annotated[int, N],
) -> Values:
    """A coefficient of the wave that a sphere scatters.

    With hₙ = jₙ + i yₙ and x = ka, aₙ is jₙ/hₙ (soft), jₙ′/hₙ′ (hard) or (xjₙ)′/(xhₙ)′ (conductor,
    n ≥ 1), and a conductor's bₙ is jₙ/hₙ. The scalar scattered field is
    −Σ (−i)ⁿ (2n + 1) aₙ hₙ(kr) Pₙ(cos θ).

    >>> sphere_coefficient(boundary="soft", ka=1, n=0, digits=10).text("a")
    '0.7080734183+0.4546487134j'
    """
    return sphere.coefficients(ctx, boundary, ka, n)._asdict()


class SphereField(NearField):
    """The result of `sphere_field`."""


def _check_outside(*, ka: Fraction, kr: Fraction, **_: object) -> None:
    if kr < ka:
        raise InputError("the point is inside the sphere; use kr of at least ka")


@quantity(
    SphereField,
    source=_SOURCE,
    example="boundary=conductor ka=1 kr=2 theta=60deg phi=30deg",
    body=physical.round_body(),
    most_digits=_most_digits,
    check=_check_outside,
    shares=("boundary", "ka"),
)
def sphere_field(
    ctx: Context,
    *,
    boundary: Annotated[str, BOUNDARY],
    ka: Annotated[Fraction, KA],
    kr: Annotated[Fraction, KR],
    theta: Annotated[Angle, THETA] = ZERO,
    phi: Annotated[Angle, PHI] = ZERO,
    part: Annotated[str, PART] = "total",
) -> Values:
    """The field at a point on or outside a sphere in a plane wave.

    The incident wave is u = e^{−ikz}, or E = x̂ e^{−ikz} and Z₀H = −ŷ e^{−ikz}, with time as
    e^{−iωt}. The point is (r, θ, φ) with kr ≥ ka. A hard or soft sphere gives `u`; a conductor
    gives the spherical components of E and Z₀H.

    >>> sphere_field(boundary="soft", ka=1, kr=1, theta="30deg").text("u")
    '0+0j'
    """
    if boundary != "conductor":
        if part == "total" and boundary == "soft" and kr == ka:
            return field_values(u=0)
        u = sphere.scalar_field(ctx, boundary, ka, kr, theta)
        if part == "total":
            u += ctx.expj(-real(ctx, kr) * cos(ctx, theta))
        return field_values(u=u)
    field = sphere.vector_field(ctx, ka, kr, theta)
    if part == "total":
        field = field.plus(axial_wave(ctx, kr, theta))
        if kr == ka:
            field = field._replace(e_theta=0, e_phi=0, h_r=0)
    elif kr == ka and not cos(ctx, theta):  # Minus the incident E_θ, which vanishes here.
        field = field._replace(e_theta=0)
    return field_values(**field.at_azimuth(ctx, phi))
