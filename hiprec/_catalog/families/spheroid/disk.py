"""Exact scattering by a circular disk, which is the oblate spheroid of no thickness."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.spheroid import terms as shared
from hiprec._catalog.families.spheroidal.terms import Normalization
from hiprec._catalog.inputs import RealInput
from hiprec._catalog.result import RealOutput
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT, ZERO
from hiprec._scattering.material import CONDUCTOR, material_of

KA = RealInput("ka", "the wavenumber times the radius", "1e-20", 400, typical=("0.1", 3))
_Ka = Annotated[Fraction, KA]
_DISK: dict[str, Any] = {
    "source": "Oblate spheroidal series, with the edge condition of Meixner and Andrejewski (1950)",
    "body": physical.round_body(),
    "shares": ("boundary", "ka"),
}


class DiskScattering(scattering.FarField):
    sigma_over_pi_a2 = RealOutput("σ/πa² in the direction of observation")
    total_sigma_over_pi_a2 = RealOutput("the total cross section over πa²")


@quantity(
    DiskScattering,
    example="boundary=conductor ka=2",
    positional=("boundary", "ka"),
    check=shared.check_size,
    most_digits=shared.most_digits,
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


def _check_point(**point: Any) -> None:
    shared.check_size(**point)
    if (material_of(**point), point["kr"], point["theta"]) == (CONDUCTOR, point["ka"], RIGHT):
        raise InputError("a conducting disk's field is infinite at its edge; use another kr")


@quantity(
    DiskField,
    example="boundary=conductor ka=2 kr=3 theta=60deg phi=30deg",
    check=_check_point,
    most_digits=shared.most_digits,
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
