"""The field near a prolate spheroid."""

from fractions import Fraction
from typing import Annotated

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families._scattering_terms import (
    BOUNDARY,
    PART,
    PHI,
    THETA,
    NearField,
    field_values,
)
from hiprec._catalog.families._spheroid_terms import (
    AXIS_RATIO,
    INCIDENCE,
    SOURCE,
    C,
    capped,
    check_size,
    most_digits,
)
from hiprec._catalog.inputs import RealInput
from hiprec._numerics.angle import ZERO, Angle, cos, sin
from hiprec._numerics.context import Context, context
from hiprec._numerics.driver import Values
from hiprec._numerics.errors import InputError
from hiprec._scattering.near_field import axial_wave
from hiprec._scattering.spheroid import scalar
from hiprec._scattering.spheroid.conductor_field import vector_field
from hiprec._scattering.spheroid.geometry import Spheroid, place, side

KR = RealInput("kr", "k times the distance from the center", "1e-30", "1e12", typical=(7, 100))


class SpheroidField(NearField):
    """The result of `spheroid_field`."""


def _check(
    *,
    boundary: str,
    c: Fraction,
    axis_ratio: Fraction,
    incidence: Angle,
    kr: Fraction | None,
    theta: Angle,
    **_: object,
) -> None:
    check_size(boundary=boundary, c=c, axis_ratio=axis_ratio, incidence=incidence)
    body = Spheroid(c, axis_ratio)
    if side(body, kr, theta) < 0:
        surface = float(place(context(64), body, None, theta).kr)
        raise InputError(
            f"the point is inside the spheroid, whose surface is near kr = {surface:.10g} in this "
            "direction; use a larger kr, or leave it out for the surface"
        )


@quantity(
    SpheroidField,
    source=SOURCE,
    example="boundary=conductor c=2 axis_ratio=10 kr=3 theta=60deg phi=30deg",
    body=physical.SPHEROID,
    check=_check,
    most_digits=most_digits,
    shares=("boundary", "c", "axis_ratio", "incidence"),
)
@capped
def spheroid_field(
    ctx: Context,
    *,
    boundary: Annotated[str, BOUNDARY],
    c: Annotated[Fraction, C],
    axis_ratio: Annotated[Fraction, AXIS_RATIO],
    incidence: Annotated[Angle, INCIDENCE] = ZERO,
    kr: Annotated[Fraction | None, KR] = None,
    theta: Annotated[Angle, THETA] = ZERO,
    phi: Annotated[Angle, PHI] = ZERO,
    part: Annotated[str, PART] = "total",
) -> Values:
    """The field at a point on or outside a prolate spheroid in a plane wave.

    The body and the wave, of unit amplitude and zero phase at the center, are those of
    `spheroid_scattering`. The point is (r, θ, φ) in spherical coordinates; without `kr` it is the
    point of the surface in that direction. A hard or soft body gives `u`; a conductor gives the
    spherical components of E and Z₀H.

    >>> spheroid_field(boundary="hard", c=2, axis_ratio=10, digits=10).text("u")
    '-0.460886933-0.900862341j'
    """
    body = Spheroid(c, axis_ratio)
    at, on_surface, is_total = (
        place(ctx, body, kr, theta),
        not side(body, kr, theta),
        part == "total",
    )
    if boundary != "conductor":
        if boundary == "soft" and on_surface and is_total:
            return field_values(u=0)
        u = scalar.field(ctx, scalar.Problem(boundary, body, incidence, None), at, phi)
        return field_values(u=u + scalar.incident_wave(ctx, incidence, at, phi) if is_total else u)
    field = vector_field(ctx, body, at)
    if is_total:
        field = field.plus(axial_wave(ctx, at.kr, theta))
    if on_surface and is_total:
        field = field._replace(e_phi=0)
        if not sin(ctx, theta * 2):  # The normal is radial at the tips and on the equator.
            field = field._replace(e_theta=0, h_r=0)
    if on_surface and not cos(ctx, theta):  # The incident E_θ vanishes here too.
        field = field._replace(e_theta=0)
    return field_values(**field.at_azimuth(ctx, phi))
