"""The flat-based cone by whichever of rays and physical optics serves."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families.finite_cones import terms as finite
from hiprec._catalog.families.finite_cones.flat_cone_gtd import VARIANT
from hiprec._catalog.families.finite_cones.terms import Backscatter, backscatter, limit_precision
from hiprec._catalog.quantity import Approximation, Label
from hiprec._context import LOCK, Context, context
from hiprec._digits.driver import Values, starting_bits
from hiprec._exact.angle import RIGHT, ZERO, Angle
from hiprec._scattering.approximations import joined
from hiprec._scattering.approximations.physical_optics import LitCone
from hiprec._scattering.approximations.ranges import MUCH, rough_sin


class FlatConePattern(Backscatter):
    """The result of `flat_cone_pattern`."""


class FlatConeNoseOn(Backscatter):
    """The result of `flat_cone_nose_on`."""


def _theory(
    rule: Callable[..., joined.Choice],
    *,
    half_angle: Angle,
    ka: Fraction,
    incidence: Angle = ZERO,
    **options: Any,
) -> str:
    """The rule's choice, at a precision that resolves the inputs."""
    cone = LitCone(half_angle, ka, incidence)
    with LOCK:
        ctx = context(starting_bits(30, cone))
        limit_precision(ctx)
        return rule(ctx, cone, **options).theory


@quantity(
    FlatConePattern,
    source="Kleinman and Senior (1963), (4.29), (4.38)-(4.42); Senior and Uslenghi, (51)-(57)",
    example="half_angle=15deg ka=9.02 incidence=75deg",
    body=finite.FLAT_CONE,
    most_digits=finite.closed_form_digits,
    labels={"theory": Label("rays, side-flash or base-flash", partial(_theory, joined.pattern))},
    approximation=Approximation(
        "rays joined to physical optics",
        f"ka cos γ ≥ {MUCH}, which parts the side's flash from the axis",
        lambda *, half_angle, ka, **_: ka * rough_sin(RIGHT - half_angle) >= MUCH,
    ),
)
def flat_cone_pattern(
    ctx: Context,
    *,
    half_angle: finite.AcuteHalfAngle,
    ka: finite.Ka,
    incidence: finite.Incidence = ZERO,
    polarization: finite.Polarization = "e",
    terms: finite.Terms = 2,
    variant: Annotated[str, VARIANT] = "published",
) -> Values:
    """Backscatter from a conducting flat-based cone at any incidence, both flashes included.

    `theory` names what is used. `rays` is `flat-cone-gtd`, with the same `terms` and `variant`.
    `side-flash` is physical optics (4.29), where it is smaller than the rays and its |τ²| ≤ π.
    `base-flash` is physical optics (4.40), from behind: where ξ = 2ka sin α ≤ 1, and up to ξ = π
    where it is larger than the rays. The phase is referred to the centre of the base.

    >>> cone = flat_cone_pattern(half_angle="15deg", ka="9.02", incidence="75deg", digits=8)
    >>> cone.theory, cone.text("sigma_over_pi_a2")
    ('side-flash', '19.721408')
    """
    limit_precision(ctx)
    choice = joined.pattern(ctx, LitCone(half_angle, ka, incidence), polarization, terms, variant)
    return backscatter(ctx, choice.amplitude, ka)


def _nose_on_in_range(*, half_angle: Angle, ka: Fraction) -> bool:
    height = rough_sin(RIGHT - half_angle) / rough_sin(half_angle)
    return ka >= MUCH and (height * MUCH > 1 or ka * height * MUCH <= 1)


@quantity(
    FlatConeNoseOn,
    source="Kleinman and Senior (1963), (4.12), (4.32) and the text after (4.33)",
    example="half_angle=45deg ka=10",
    body=finite.FLAT_CONE,
    most_digits=finite.closed_form_digits,
    labels={"theory": Label("rays, mean or physical-optics", partial(_theory, joined.nose_on))},
    approximation=Approximation(
        "Crispin's choice of rays or physical optics",
        f"ka ≥ {MUCH}; for physical-optics, kh ≤ 1/{MUCH}",
        _nose_on_in_range,
    ),
)
def flat_cone_nose_on(ctx: Context, *, half_angle: finite.HalfAngle, ka: finite.Ka) -> Values:
    """Nose-on backscatter from a conducting flat-based cone of any angle, by Crispin's rule.

    `theory` names the choice, which follows the cone's height h. It is `rays` (4.32) for h ≥ 5a,
    `physical-optics` (4.12) for h ≤ a/5, and between them the `mean` of those two amplitudes. The
    phase is referred to the centre of the base.

    >>> cone = flat_cone_nose_on(half_angle="45deg", ka=10, digits=8)
    >>> cone.theory, cone.text("sigma_over_pi_a2")
    ('mean', '1.2899894')
    """
    limit_precision(ctx)
    return backscatter(ctx, joined.nose_on(ctx, LitCone(half_angle, ka, ZERO)).amplitude, ka)
