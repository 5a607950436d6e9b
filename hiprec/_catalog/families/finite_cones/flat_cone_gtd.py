"""The flat-based cone by the geometrical theory of diffraction."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families.finite_cones import terms as finite
from hiprec._catalog.families.finite_cones.terms import Backscatter, backscatter, limit_precision
from hiprec._catalog.inputs import ChoiceInput
from hiprec._catalog.quantity import Approximation
from hiprec._catalog.result import ComplexOutput, RealOutput
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT, STRAIGHT, ZERO, Angle, from_degrees
from hiprec._scattering.approximations import edge_diffraction
from hiprec._scattering.approximations.ranges import MUCH, rough_sin

FORM = ChoiceInput(
    "form", "matched into the caustic on the axis, or plain rays", ("matched", "wide-angle")
)
VARIANT = ChoiceInput(
    "variant", "the second order as published, or as its rays give it", ("published", "corrected")
)
TIP = ChoiceInput("tip", "whether to add the ray from the tip", ("no", "yes"))

# Senior and Uslenghi: J₂(ξ) needs this argument to be near its leading term (section 4), and they
# apply the thin-cone tip terms at this half angle (section 2.4).
_WIDE_ANGLE_XI = 16
_THIN = from_degrees(15)


class FlatConeGtd(Backscatter):
    first_order = ComplexOutput("the share of the amplitude that the rim diffracts once")
    second_order = ComplexOutput("the share that it diffracts twice, with terms=2")
    tip_term = ComplexOutput("the share of the tip, with tip=yes")
    phi_max_deg = RealOutput("Φ_max in degrees, the last incidence with a second-order E term")


def _check(*, half_angle: Angle, incidence: Angle, form: str, tip: str, **point: Any) -> None:
    phi = edge_diffraction.aspect(half_angle, point["ka"], incidence, "e").phi
    instead = "flat-cone-pattern passes to physical optics there"
    if not phi and form == "wide-angle":
        raise InputError("the axis is a caustic, where form=wide-angle fails; use form=matched")
    if phi == STRAIGHT:
        raise InputError(f"incidence = 180deg is the caustic of the base's flash; {instead}")
    if phi and phi + half_angle == RIGHT:
        raise InputError(
            f"incidence = 90deg - half_angle is the specular direction of the side, where the "
            f"rim's ray is infinite; {instead}"
        )
    if half_angle == phi == RIGHT and (point["polarization"], point["terms"]) == ("h", 2):
        raise InputError("edge-on to a disk the second-order h term is infinite; use terms=1")
    if tip == "yes" and not (incidence < RIGHT and half_angle < RIGHT):
        raise InputError("tip=yes needs an incidence and a half_angle below 90deg")


def _in_range(
    *, half_angle: Angle, ka: Fraction, incidence: Angle, form: str, tip: str, **_: object
) -> bool:
    phi = edge_diffraction.aspect(half_angle, ka, incidence, "e").phi
    from_flash = 2 * ka * abs(rough_sin(RIGHT - half_angle - phi)) / rough_sin(half_angle)
    is_matched = form == "matched" and phi <= RIGHT
    return (
        ka >= MUCH
        and (from_flash >= MUCH or half_angle == RIGHT)
        and (is_matched or 2 * ka * rough_sin(phi) >= _WIDE_ANGLE_XI)
        and (tip == "no" or (half_angle <= _THIN and phi + half_angle < RIGHT))
    )


@quantity(
    FlatConeGtd,
    source="Senior and Uslenghi, (10)-(57); Kleinman and Senior (1963), (4.32), (4.37)-(4.41)",
    example="half_angle=15deg ka=5",
    body=finite.FLAT_CONE,
    check=_check,
    implicit=("variant",),
    most_digits=finite.closed_form_digits,
    approximation=Approximation(
        "the geometrical theory of diffraction",
        f"ka ≥ {MUCH}; clear of the side's flash, 2ka |cos(Φ + γ)|/sin γ ≥ {MUCH}; for "
        f"form=wide-angle or from behind, 2ka sin Φ ≥ {_WIDE_ANGLE_XI}; for the tip, γ ≤ 15° and "
        "Φ < 90° − γ",
        _in_range,
    ),
)
def flat_cone_gtd(
    ctx: Context,
    *,
    half_angle: finite.HalfAngle,
    ka: finite.Ka,
    incidence: finite.Incidence = ZERO,
    polarization: finite.Polarization = "e",
    terms: finite.Terms = 2,
    form: Annotated[str, FORM] = "matched",
    tip: Annotated[str, TIP] = "no",
    variant: Annotated[str, VARIANT] = "published",
) -> Values:
    """Backscatter from a conducting flat-based cone by the geometrical theory of diffraction.

    The rays that the rim diffracts once and, with `terms=2`, twice: Senior and Uslenghi's (51),
    (56) and (57), or with `form="wide-angle"` their (26), (30) and (37). On the axis these are
    Keller's (4.32) and (4.37) of Kleinman and Senior. `tip="yes"` adds (42) or (43).

    A ray is dropped once its point on the rim is in shadow. Past the half angle only the nearest
    point is left, in its wide-angle form; the second order ends there for `h`, and at Φ_max for
    `e`. From 90° the far point is lit again, as in (4.38). The amplitude is S_E or −S_H, with its
    phase referred to the centre of the base.

    For a cone, though not for a disk, the published second order is twice what its rays give, and
    for `h` it leaves out the migrating rays. `variant="corrected"` mends both.

    >>> flat_cone_gtd(half_angle="15deg", ka=5, digits=18).text("sigma_over_pi_a2")
    '1.81001694030928253'
    """
    limit_precision(ctx)
    at = edge_diffraction.aspect(half_angle, ka, incidence, polarization)
    second_order, matched = edge_diffraction.SECOND_ORDERS[variant], form == "matched"
    shares = {
        "first_order": edge_diffraction.first_order(ctx, at, matched),
        "second_order": second_order(ctx, at, matched) if terms == 2 else None,
        "tip_term": edge_diffraction.tip(ctx, at) if tip == "yes" else None,
    }
    amplitude = ctx.fsum(share for share in shares.values() if share is not None)
    limit = ctx.degrees(edge_diffraction.phi_max(ctx, half_angle))
    return {**backscatter(ctx, amplitude, ka), **shares, "phi_max_deg": limit}
