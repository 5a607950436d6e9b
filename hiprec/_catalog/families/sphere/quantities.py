"""Exact scattering by a sphere."""

from fractions import Fraction
from typing import Annotated, Any, Unpack

from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.sphere import terms
from hiprec._catalog.families.sphere.drafts import random_makeup
from hiprec._catalog.families.sphere.terms import Boundary, Ka, Makeup, sphere_at, sphere_of
from hiprec._catalog.inputs import IntegerInput, RealInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._context import Context, real
from hiprec._digits.driver import MAX_DIGITS, Values
from hiprec._errors import InputError
from hiprec._exact.angle import ZERO
from hiprec._exact.layers import entries
from hiprec._exact.points import Product
from hiprec._scattering.plane_wave import weighted
from hiprec._scattering.sphere import fields
from hiprec._scattering.sphere.coefficients import one_degree

KR = RealInput("kr", "k times the distance from the center", "1e-30", "1e12", typical=(50, 500))


def _check(**point: Any) -> None:
    sphere = sphere_at(point)
    if point.get("n", 1) < sphere.material.lowest_degree:
        raise InputError(f"a {point['boundary']} scatters no wave of degree 0; use n from 1")
    core, radius = sphere.layers[-1]
    if not core.is_penetrable and point.get("kr", radius) < radius:
        if point["core_ratio"] is None:
            raise InputError("the point is inside the sphere; use kr of at least ka")
        raise InputError(
            f"the point is inside the {core.name} core; use kr of at least ka times the last "
            "core_ratio"
        )


def _most_digits(**point: Any) -> int:
    return MAX_DIGITS if "n" in point else terms.most_digits(sphere_at(point))


def _seconds(digits: int, _: object, **point: Any) -> float:
    return 0 if "n" in point else terms.series_seconds(sphere_at(point), digits)


_COMMON: dict[str, Any] = {
    "source": "Mie (1908); Rayleigh (1872); Aden and Kerker (1951); Faran (1951)",
    "body": terms.BODY,
    "check": _check,
    "most_digits": _most_digits,
    "seconds": _seconds,
    "draft": random_makeup,
    "notes": (terms.GAIN,),
    "shares": terms.SHARES,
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
    outputs: Wanted = (),
    **makeup: Unpack[Makeup],
) -> Values:
    """Far-field amplitude and cross sections of a sphere, homogeneous or layered.

    The wave e^{−ikz − iωt} comes from θ = 0, which is therefore backscatter, with its electric
    field along φ = 0. The scattered field tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    >>> sphere_scattering(boundary="conductor", ka=1).text("sigma_over_pi_a2")
    '3.63756654285170322116655023457'
    """
    sphere = sphere_of(ka, boundary, **makeup)
    scale, values = real(ctx, 4 / ka**2), dict[str, Any]()
    totals = ("total_sigma_over_pi_a2", "extinction_over_pi_a2")
    if any(name in outputs for name in totals):
        scattered, absorbed = fields.powers(ctx, sphere)
        powers = weighted(scattered, scale), weighted(scattered + absorbed, scale)
        values |= zip(totals, powers, strict=True)
        if values.keys() >= set(outputs):
            return values
    amplitudes = fields.amplitudes(ctx, sphere, theta, phi)
    values["sigma_over_pi_a2"] = weighted(amplitudes.intensity(), scale)
    return amplitudes._asdict() | values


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
    **makeup: Unpack[Makeup],
) -> Values:
    """A coefficient of the wave that a sphere scatters.

    With hₙ = jₙ + i yₙ and x = ka, aₙ is jₙ/hₙ (soft), jₙ′/hₙ′ (hard) or (xjₙ)′/(xhₙ)′ (conductor,
    n ≥ 1), and a conductor's bₙ is jₙ/hₙ. A dielectric's are Mie's, which tend to these. The scalar
    scattered field is −Σ (−i)ⁿ (2n + 1) aₙ hₙ(kr) Pₙ(cos θ).

    >>> sphere_coefficient(boundary="soft", ka=1, n=0, digits=10).text("a")
    '0.7080734183+0.4546487134j'
    """
    sphere = sphere_of(ka, boundary, **makeup)
    a, *b = (0 if sphere.is_transparent else each for each in one_degree(ctx, sphere, n))
    return {"a": a, "b": b[0] if b else None}


class SphereField(scattering.NearField):
    """The result of `sphere_field`."""


def _on_interface(*, ka: Fraction, kr: Fraction, core_ratio: Any, **_: object) -> Values:
    """A point that is exactly on an interface, where the field may jump, stays on it."""
    ratio = next((each for each in entries(core_ratio) if ka * each == kr), None)
    return {"kr": Product(ka, ratio)} if ratio else {}


@quantity(
    SphereField,
    example="boundary=conductor ka=1 kr=2 theta=60deg phi=30deg",
    before_rounding=_on_interface,
    **_COMMON,
)
def sphere_field(
    ctx: Context,
    *,
    boundary: Boundary,
    ka: Ka,
    kr: Annotated[Fraction, KR],
    theta: scattering.Theta = ZERO,
    phi: scattering.Phi = ZERO,
    part: scattering.Part = "total",
    **makeup: Unpack[Makeup],
) -> Values:
    """The field at a point on or outside a sphere in a plane wave, or in any penetrable layer.

    The incident wave is u = e^{−ikz}, or E = x̂ e^{−ikz} and Z₀H = −ŷ e^{−ikz}, with time as
    e^{−iωt}. The point is (r, θ, φ); on a surface the field is that just outside it. A scalar
    wave gives `u`, and an electromagnetic one the spherical components of E and Z₀H. In a solid,
    `u` is the mean pressure, which is minus a third of the trace of the stress.

    >>> sphere_field(boundary="soft", ka=1, kr=1, theta="30deg").text("u")
    '0+0j'
    """
    sphere = sphere_of(ka, boundary, **makeup)
    return scattering.field_values(fields.near_field(ctx, sphere, kr, theta, phi, part == "total"))
