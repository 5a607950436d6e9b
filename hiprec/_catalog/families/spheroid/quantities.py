"""Exact scattering by a spheroid, and by a disk, which is the oblate one of no thickness."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.spheroid import terms as shared
from hiprec._catalog.families.spheroidal.terms import Normalization
from hiprec._catalog.inputs import IntegerInput, RealInput
from hiprec._catalog.result import RealOutput
from hiprec._context import Context, context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT, ZERO, Angle, over_pi
from hiprec._exact.irrational import apply_exactly, pi
from hiprec._scattering.material import CONDUCTOR, material_of
from hiprec._scattering.spheroid.geometry import place, side, spheroid

_SPHEROID: dict[str, Any] = {"source": shared.SOURCE, "body": shared.LENGTHS}
_INCIDENT_N = IntegerInput(
    "incident_n", "the degree l of the incident wave", 0, 500, typical=(3, 9)
)
DISK_KA = RealInput("ka", "the wavenumber times the radius", "1e-20", 400, typical=("0.1", 3))
_Ka = Annotated[Fraction, DISK_KA]
_DISK: dict[str, Any] = {
    "source": "Oblate spheroidal series, with the edge condition of Meixner and Andrejewski (1950)",
    "body": physical.round_body(),
    "shares": ("boundary", "ka"),
}


class SpheroidScattering(scattering.FarField):
    sigma_over_a2 = RealOutput("σ/a² in the direction of observation", power=True)
    total_sigma_over_a2 = RealOutput("the total cross section over a²", power=True)
    ka = RealOutput("the wavenumber times the semi-major axis")
    extinction_over_a2 = RealOutput(
        "the total cross section with what is absorbed added, over a²; absent with terms",
        power=True,
        on_request=True,
    )


@quantity(
    SpheroidScattering,
    example="boundary=conductor c=2 axis_ratio=10",
    positional=("boundary", "c", "axis_ratio"),
    **_SPHEROID,
    check=shared.check_size,
    most_digits=shared.most_digits,
    seconds=shared.far_seconds,
    shares=shared.SHARES,
    implicit=shared.IMPLICIT,
)
def spheroid_scattering(
    ctx: Context,
    *,
    boundary: shared.Boundary,
    c: shared.Size,
    axis_ratio: shared.AxisRatio,
    incidence: scattering.Incidence = ZERO,
    theta: scattering.ThetaOrBack = None,
    phi: scattering.Phi = ZERO,
    terms: shared.Terms = None,
    shape: shared.Shape = "prolate",
    polarization: scattering.Polarization = "h",
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
    refractive_index: scattering.Index = None,
    outputs: Wanted = (),
) -> Values:
    """Far-field amplitude and cross sections of a spheroid of any homogeneous material.

    The axis of symmetry is z, the semi-axes are a > b, and c = k√(a² − b²). The wave comes from the
    direction (`incidence`, φ = 0), and `theta` defaults to `incidence`, which is backscatter. With
    time as e^{−iωt} the scattered field tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    A hard or soft body may have ka to 4000 on the axis; off it, ka to 400 and k times the radius of
    the equator to 120. For the other bodies these are 400, 200 and 80, and c is at most 150. The
    limits on c and ka hold inside a fluid or a dielectric too, where a complex c is at most 100.

    `terms` replays a truncated calculation: the degrees n below it, or for a conductor on the axis
    the 1950 report's equations (108), (109) with l below it. The report took three.

    >>> spheroid_scattering(boundary="conductor", c=2, axis_ratio=10).text("sigma_over_a2")
    '0.000250564474140207122128353959510'
    """
    return shared.far_values(**locals())


class SpheroidCoefficient(shared.Coefficients):
    """The result of `spheroid_coefficient`."""


@quantity(
    SpheroidCoefficient,
    example="boundary=conductor c=2 axis_ratio=10 n=1",
    **_SPHEROID,
    shares=shared.SHARES,
    implicit=(*shared.IMPLICIT, "incidence", "incident_n"),
    **shared.COEFFICIENT_LIMITS,
)
def spheroid_coefficient(
    ctx: Context,
    *,
    boundary: shared.Boundary,
    c: shared.Size,
    axis_ratio: shared.AxisRatio,
    m: shared.Order = 0,
    n: shared.Degree,
    normalization: Normalization = "flammer",
    terms: shared.Terms = None,
    shape: shared.Shape = "prolate",
    incidence: scattering.Incidence = ZERO,
    polarization: scattering.Polarization = "h",
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
    incident_n: Annotated[int | None, _INCIDENT_N] = None,
    refractive_index: scattering.Index = None,
) -> Values:
    """A coefficient of the wave that a spheroid scatters.

    With S of unit norm and ε_m = 1, 2, 2, ..., a scalar wave from (θ₀, φ = 0) scatters as
    −2 Σ ε_m (−i)ˡ a_mnl S_ml(cos θ₀) S_mn(η) R³_mn(ξ) cos mφ, where l is `incident_n` and defaults
    to n. For a hard or soft body only l = n is left, and a_mn is R¹′/R³′ or R¹/R³ on the surface.

    A conductor or a dielectric scatters the `h` polarized wave of `incidence` as the curl of
    Σ (αₙ S_|m|n R³_|m|n (x̂ sin mφ + ŷ cos mφ) + βₙ S_μn R³_μn ẑ sin μφ)/k, over n and m ≥ −1, with
    μ = m + 1 and S in the given `normalization`. For `e`, sin becomes −cos and cos becomes sin. On
    the axis only m = 0 is left. `terms` is as in `spheroid_scattering`; what it leaves out is 0.

    >>> spheroid_coefficient(boundary="soft", c=2, axis_ratio=10, n=0, digits=10).text("a")
    '0.3063798278+0.4609894022j'
    """
    return shared.coefficient_values(**locals())


class SpheroidField(scattering.NearField):
    """The result of `spheroid_field`."""


def _on_surface(
    *, shape: str, c: Fraction, axis_ratio: Fraction, kr: Fraction | None, theta: Angle, **_: object
) -> Values:
    """A point exactly on the surface is the one that leaving out kr gives."""
    if kr is None:
        return {}
    body = spheroid(shape, c, axis_ratio)
    sine_squared = (1 - apply_exactly("cos", 2 * pi() * over_pi(theta))) / 2
    level = kr**2 * ((1 - sine_squared) / body.polar_squared + sine_squared / body.equator_squared)
    return {"kr": None} if level == 1 else {}


def _check_outside(**point: Any) -> None:
    shared.check_size(**point)
    (body, material, _), theta = shared.target_at(point), point["theta"]
    if not material.is_penetrable and side(body, point["kr"], theta) < 0:
        surface = float(place(context(64), body, None, theta).kr)
        raise InputError(
            f"the point is inside the spheroid, whose surface is near kr = {surface:.10g} in this "
            "direction; use a larger kr, or leave it out for the surface"
        )


@quantity(
    SpheroidField,
    example="boundary=conductor c=2 axis_ratio=10 kr=3 theta=60deg phi=30deg",
    **_SPHEROID,
    check=_check_outside,
    before_rounding=_on_surface,
    most_digits=shared.most_digits,
    seconds=shared.near_seconds,
    shares=(*shared.SHARES, "incidence"),
    implicit=shared.IMPLICIT,
)
def spheroid_field(
    ctx: Context,
    *,
    boundary: shared.Boundary,
    c: shared.Size,
    axis_ratio: shared.AxisRatio,
    incidence: scattering.Incidence = ZERO,
    kr: Annotated[Fraction | None, shared.KR] = None,
    theta: scattering.Theta = ZERO,
    phi: scattering.Phi = ZERO,
    part: scattering.Part = "total",
    shape: shared.Shape = "prolate",
    polarization: scattering.Polarization = "h",
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
    refractive_index: scattering.Index = None,
) -> Values:
    """The field at a point on or outside a spheroid in a plane wave, or inside a penetrable one.

    The body and the wave, of unit amplitude and zero phase at the center, are those of
    `spheroid_scattering`. The point is (r, θ, φ) in spherical coordinates; without `kr` it is the
    point of the surface in that direction. There the field is that just outside. A conductor or a
    dielectric gives the spherical components of E and Z₀H. The other bodies give `u`, which for a
    fluid is the pressure.

    >>> spheroid_field(boundary="hard", c=2, axis_ratio=10, digits=10).text("u")
    '-0.460886933-0.900862341j'
    """
    return shared.near_values(**locals())


class DiskScattering(scattering.FarField):
    sigma_over_pi_a2 = RealOutput("σ/πa² in the direction of observation", power=True)
    total_sigma_over_pi_a2 = RealOutput("the total cross section over πa²", power=True)


@quantity(
    DiskScattering,
    example="boundary=conductor ka=2",
    positional=("boundary", "ka"),
    check=shared.check_size,
    most_digits=shared.most_digits,
    seconds=shared.far_seconds,
    **_DISK,
)
def disk_scattering(
    ctx: Context,
    *,
    boundary: scattering.Boundary,
    ka: _Ka,
    incidence: scattering.Incidence = ZERO,
    polarization: scattering.Polarization = "h",
    theta: scattering.ThetaOrBack = None,
    phi: scattering.Phi = ZERO,
) -> Values:
    """Far-field amplitude and cross sections of a conducting, hard or soft disk.

    The disk has the radius a and no thickness, and lies in the plane z = 0. The wave comes from the
    direction (`incidence`, φ = 0), and `theta` defaults to `incidence`, which is backscatter. With
    time as e^{−iωt} the scattered field tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    A hard or soft disk may have ka to 400 face-on and 120 otherwise; a conductor, 150 and 80.

    >>> disk_scattering(boundary="conductor", ka=2, digits=10).text("sigma_over_pi_a2")
    '9.073126542'
    """
    return shared.far_values(**locals())


class DiskCoefficient(shared.Coefficients):
    """The result of `disk_coefficient`."""


@quantity(
    DiskCoefficient, example="boundary=conductor ka=2 n=1", **shared.COEFFICIENT_LIMITS, **_DISK
)
def disk_coefficient(
    ctx: Context,
    *,
    boundary: scattering.Boundary,
    ka: _Ka,
    m: shared.Order = 0,
    n: shared.Degree,
    incidence: scattering.Incidence = ZERO,
    polarization: scattering.Polarization = "h",
    normalization: Normalization = "flammer",
) -> Values:
    """A coefficient of the wave that a disk scatters.

    The series are those of `spheroid_coefficient`, in oblate functions with c = ka. A soft disk
    scatters only the waves with n − m even, and a hard one only those with n − m odd. A conductor
    has only those with n − m odd, in both α and β.

    >>> disk_coefficient(boundary="soft", ka=2, n=0, digits=10).text("a")
    '0.8235155181+0.3812318318j'
    """
    return shared.coefficient_values(**locals())


class DiskField(scattering.NearField):
    """The result of `disk_field`."""


def _check_edge(**point: Any) -> None:
    shared.check_size(**point)
    if (material_of(**point), point["kr"], point["theta"]) == (CONDUCTOR, point["ka"], RIGHT):
        raise InputError("a conducting disk's field is infinite at its edge; use another kr")


@quantity(
    DiskField,
    example="boundary=conductor ka=2 kr=3 theta=60deg phi=30deg",
    check=_check_edge,
    most_digits=shared.most_digits,
    seconds=shared.near_seconds,
    **_DISK,
)
def disk_field(
    ctx: Context,
    *,
    boundary: scattering.Boundary,
    ka: _Ka,
    incidence: scattering.Incidence = ZERO,
    polarization: scattering.Polarization = "h",
    kr: Annotated[Fraction, shared.KR],
    theta: scattering.Theta = ZERO,
    phi: scattering.Phi = ZERO,
    part: scattering.Part = "total",
) -> Values:
    """The field at a point on or near a disk in a plane wave.

    The disk and the wave, of unit amplitude and zero phase at the center, are those of
    `disk_scattering`. The point is (r, θ, φ) in spherical coordinates. On the disk (θ = 90°,
    r < a) the field is that of the face z > 0; for the other face, mirror the wave. A hard or soft
    disk gives `u`; a conductor gives the spherical components of E and Z₀H.

    >>> disk_field(boundary="hard", ka=2, kr=1, theta="90deg", digits=10).text("u")
    '2.264098599-1.342938740j'
    """
    return shared.near_values(**locals())
