"""The field near a spheroid."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.spheroid import terms as shared
from hiprec._context import Context, context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import ZERO
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spheroid.geometry import place, side, spheroid
from hiprec._scattering.spheroid.near_zone import near_field
from hiprec._scattering.spheroid.problem import Problem


class SpheroidField(scattering.NearField):
    """The result of `spheroid_field`."""


def _check(**point: Any) -> None:
    shared.check_size(**point)
    body, theta = shared.problem_at(point).body, point["theta"]
    if point["boundary"] != "fluid" and side(body, point["kr"], theta) < 0:
        surface = float(place(context(64), body, None, theta).kr)
        raise InputError(
            f"the point is inside the spheroid, whose surface is near kr = {surface:.10g} in this "
            "direction; use a larger kr, or leave it out for the surface"
        )


@quantity(
    SpheroidField,
    source=shared.SOURCE,
    example="boundary=conductor c=2 axis_ratio=10 kr=3 theta=60deg phi=30deg",
    body=physical.SPHEROID,
    check=_check,
    most_digits=shared.most_digits,
    shares=(*shared.SHARES, "incidence"),
    implicit=shared.IMPLICIT,
)
@shared.capped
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
) -> Values:
    """The field at a point on or outside a spheroid in a plane wave, or inside a fluid one.

    The body and the wave, of unit amplitude and zero phase at the center, are those of
    `spheroid_scattering`. The point is (r, θ, φ) in spherical coordinates; without `kr` it is the
    point of the surface in that direction. A conductor gives the spherical components of E and
    Z₀H. The other bodies give `u`, which for a fluid is the pressure.

    >>> spheroid_field(boundary="hard", c=2, axis_ratio=10, digits=10).text("u")
    '-0.460886933-0.900862341j'
    """
    problem = Problem(spheroid(shape, c, axis_ratio), boundary, density_ratio, speed_ratio)
    wave = PlaneWave(incidence, polarization)
    return scattering.field_values(
        **near_field(ctx, problem, wave, kr, theta, phi, part == "total")
    )
