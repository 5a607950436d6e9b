"""Exact scattering by a sphere."""

from dataclasses import replace
from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.inputs import IntegerInput, RealInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._context import Context, real
from hiprec._digits.driver import MAX_DIGITS, Values
from hiprec._errors import InputError
from hiprec._exact.angle import ZERO
from hiprec._scattering.material import material_of
from hiprec._scattering.plane_wave import weighted
from hiprec._scattering.sphere import fields
from hiprec._scattering.sphere.coefficients import Sphere, one_degree

BOUNDARY = replace(
    scattering.BOUNDARY,
    doc="a conductor or a dielectric, or in a scalar wave a hard, soft or fluid body",
    choices=(*scattering.BOUNDARY.choices, "dielectric", "fluid"),
)
KA = RealInput("ka", "the wavenumber times the radius", "1e-30", 20_000, typical=("0.01", 50))
KR = RealInput("kr", "k times the distance from the center", "1e-30", "1e12", typical=(50, 500))
Boundary = Annotated[str, BOUNDARY]
Ka = Annotated[Fraction, KA]

_MOST_INNER_KA = 500_000


def _check(*, ka: Fraction, **point: Any) -> None:
    material = material_of(**point)
    if abs(complex(material.index * ka)) > _MOST_INNER_KA:
        raise InputError(f"ka inside the sphere is too large; it may be {_MOST_INNER_KA} at most")
    if point.get("n", 1) < material.lowest_degree:
        raise InputError(f"a {material.name} scatters no wave of degree 0; use n from 1")
    if not material.is_penetrable and point.get("kr", ka) < ka:
        raise InputError("the point is inside the sphere; use kr of at least ka")


def _most_digits(*, ka: Fraction, n: int | None = None, **_: object) -> int:
    """A series is held whole, and has over ka terms."""
    return MAX_DIGITS if ka <= 1000 or n is not None else 1000


_COMMON: dict[str, Any] = {
    "source": "Mie (1908); Rayleigh (1872)",
    "body": physical.round_body(),
    "check": _check,
    "most_digits": _most_digits,
    "shares": ("boundary", "ka", "refractive_index", "density_ratio", "speed_ratio"),
}


class SphereScattering(scattering.FarField):
    sigma_over_pi_a2 = RealOutput("σ/πa² in the direction of observation", power=True)
    total_sigma_over_pi_a2 = RealOutput("the total scattering cross section over πa²", power=True)
    extinction_over_pi_a2 = RealOutput("the same, with what is absorbed added", power=True)


@quantity(
    SphereScattering, example="boundary=conductor ka=1", positional=("boundary", "ka"), **_COMMON
)
def sphere_scattering(
    ctx: Context,
    *,
    boundary: Boundary,
    ka: Ka,
    theta: scattering.Theta = ZERO,
    phi: scattering.Phi = ZERO,
    refractive_index: scattering.Index = None,
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
    outputs: Wanted = (),
) -> Values:
    """Far-field amplitude and cross sections of a sphere, impenetrable or homogeneous.

    The wave e^{−ikz − iωt} comes from θ = 0, which is therefore backscatter, with its electric
    field along φ = 0. The scattered field tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    >>> sphere_scattering(boundary="conductor", ka=1).text("sigma_over_pi_a2")
    '3.63756654285170322116655023457'
    """
    sphere = Sphere(material_of(**locals()), ka)
    amplitudes = fields.amplitudes(ctx, sphere, theta, phi)
    squares = {"sigma_over_pi_a2": amplitudes.intensity()}
    totals = ("total_sigma_over_pi_a2", "extinction_over_pi_a2")
    if any(name in outputs for name in totals):
        squares |= zip(totals, fields.powers(ctx, sphere), strict=True)
    scale = real(ctx, 4 / ka**2)
    return amplitudes._asdict() | {name: weighted(each, scale) for name, each in squares.items()}


class SphereCoefficient(Result):
    a = ComplexOutput("aₙ: the scalar coefficient, or the electric one")
    b = ComplexOutput("bₙ: the magnetic coefficient of a conductor or dielectric")


@quantity(SphereCoefficient, example="boundary=conductor ka=1 n=1", **_COMMON)
def sphere_coefficient(
    ctx: Context,
    *,
    boundary: Boundary,
    ka: Ka,
    n: Annotated[int, IntegerInput("n", "the degree", 0, 30_000, typical=(1, 60))],
    refractive_index: scattering.Index = None,
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
) -> Values:
    """A coefficient of the wave that a sphere scatters.

    With hₙ = jₙ + i yₙ and x = ka, aₙ is jₙ/hₙ (soft), jₙ′/hₙ′ (hard) or (xjₙ)′/(xhₙ)′ (conductor,
    n ≥ 1), and a conductor's bₙ is jₙ/hₙ. A dielectric's are Mie's, which tend to these. The scalar
    scattered field is −Σ (−i)ⁿ (2n + 1) aₙ hₙ(kr) Pₙ(cos θ).

    >>> sphere_coefficient(boundary="soft", ka=1, n=0, digits=10).text("a")
    '0.7080734183+0.4546487134j'
    """
    material = material_of(**locals())
    waves = one_degree(ctx, Sphere(material, ka), n)
    a, *b = (0 if material.is_transparent else wave.scattered for wave in waves)
    return {"a": a, "b": b[0] if b else None}


class SphereField(scattering.NearField):
    """The result of `sphere_field`."""


@quantity(SphereField, example="boundary=conductor ka=1 kr=2 theta=60deg phi=30deg", **_COMMON)
def sphere_field(
    ctx: Context,
    *,
    boundary: Boundary,
    ka: Ka,
    kr: Annotated[Fraction, KR],
    theta: scattering.Theta = ZERO,
    phi: scattering.Phi = ZERO,
    part: scattering.Part = "total",
    refractive_index: scattering.Index = None,
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
) -> Values:
    """The field at a point on or outside a sphere in a plane wave, or inside a penetrable one.

    The incident wave is u = e^{−ikz}, or E = x̂ e^{−ikz} and Z₀H = −ŷ e^{−ikz}, with time as
    e^{−iωt}. The point is (r, θ, φ); on the surface the field is that just outside. A scalar wave
    gives `u`, and an electromagnetic one the spherical components of E and Z₀H.

    >>> sphere_field(boundary="soft", ka=1, kr=1, theta="30deg").text("u")
    '0+0j'
    """
    sphere = Sphere(material_of(**locals()), ka)
    return scattering.field_values(fields.near_field(ctx, sphere, kr, theta, phi, part == "total"))
