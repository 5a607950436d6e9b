"""The cone-sphere, and the waves that creep round its back and travel along a thin body."""

import math
from dataclasses import replace
from fractions import Fraction
from typing import Annotated

from hiprec._catalog import physical
from hiprec._catalog.definition import Approximation
from hiprec._catalog.families.finite_cones import terms as finite
from hiprec._catalog.families.finite_cones.terms import Backscatter, backscatter
from hiprec._catalog.inputs import AngleInput, ChoiceInput, RealInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._context import Context, real
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT, ZERO, Angle
from hiprec._scattering.approximations import cone_sphere
from hiprec._scattering.approximations.joined import MUCH

KINK = AngleInput(
    "kink",
    "δ, by which the cone is blunter than the sphere where they meet",
    "-90deg",
    "90deg",
    "()",
    ("0deg", "4deg"),
)
FORM = ChoiceInput(
    "form",
    "which echoes to add",
    ("tip-and-join", "with-creeping-wave", "integral", "join", "average", "rear", "keller"),
)
WAVE = ChoiceInput("wave", "which creeping wave", ("hard", "soft", "both"))

# Where the report says that (4.45), and its leading order (4.43), become accurate.
_CREEPING_KB, _LEADING_KB = 5, 80
KL = RealInput(
    "kl", "k times the length from the nose to the reflection", 1, "1e9", "[]", (10, 500)
)
REFLECTION = RealInput(
    "reflection", "|γ|, the share of the current that the far end returns", 0, 1, "(]", ("0.1", 1)
)


class ConeSphereOptics(Result):
    sigma_over_pi_b2 = RealOutput("the cross section σ/πb²")
    sigma_over_lambda2 = RealOutput("the cross section σ/λ²")
    amplitude = ComplexOutput("S, along the incident electric field; an average has none")


class CreepingWave(Backscatter):
    """The result of `creeping_wave`."""


def _check(*, half_angle: Angle, kink: Angle, form: str, **_: object) -> None:
    if not half_angle - RIGHT < kink <= half_angle:
        raise InputError(
            "kink must be above half_angle - 90deg, where the cone vanishes, and at most "
            "half_angle, where it hides the sphere"
        )
    if kink and form in ("with-creeping-wave", "average", "keller"):
        raise InputError(f"form={form} is for a smooth join; use kink=0deg")


@finite.closed_form(
    ConeSphereOptics,
    source="Kleinman and Senior (1963), (4.17)-(4.21), (4.43)-(4.46)",
    example="half_angle=15deg kb=10",
    body=physical.round_body("kb"),
    check=_check,
    approximation=Approximation(
        "physical optics",
        f"kb ≥ {MUCH}; for join, |δ| ≤ 1/{MUCH} rad",
        lambda *, kb, kink, form, **_: (
            kb >= MUCH and (form != "join" or abs(kink) <= Angle(radian_part=Fraction(1, MUCH)))
        ),
    ),
)
def cone_sphere_optics(
    ctx: Context,
    *,
    half_angle: finite.AcuteHalfAngle,
    kb: Annotated[Fraction, finite.KB],
    kink: Annotated[Angle, KINK] = ZERO,
    form: Annotated[str, FORM] = "tip-and-join",
) -> Values:
    """Backscatter from a conducting cone closed by a sphere of radius b, by physical optics.

    Nose-on, `integral` is the whole of (4.17). `tip-and-join` (4.44) leaves out its spurious echo
    from the shadow boundary, and `with-creeping-wave` puts (4.45) in the place of that. `join` is
    (4.18)-(4.20), for a small kink. `average` (4.21) adds tip and join in power. `rear` is the
    sphere's reflection (4.46), for any incidence from 100° to 180°. `keller` is the tip and the
    creeping waves (4.43), without the join. The phase is referred to the centre of the sphere.

    >>> cone_sphere_optics(half_angle="15deg", kb=10, digits=8).text("sigma_over_lambda2")
    '0.025979382'
    """
    values = backscatter(ctx, cone_sphere.amplitude(ctx, half_angle, kb, kink, form), kb)
    values["sigma_over_pi_b2"] = values.pop("sigma_over_pi_a2")
    return {**values, "amplitude": None} if form == "average" else values


@finite.closed_form(
    CreepingWave,
    source="Kleinman and Senior (1963), (4.43), (4.45)",
    example="ka=10",
    body=physical.round_body(),
    implicit=("wave",),
    approximation=Approximation(
        "creeping waves",
        f"ka ≥ {_CREEPING_KB}; with one term, ka ≥ {_LEADING_KB}",
        lambda *, ka, terms, **_: ka >= (_CREEPING_KB if terms == 2 else _LEADING_KB),
    ),
)
def creeping_wave(
    ctx: Context,
    *,
    ka: Annotated[Fraction, replace(finite.KB, name="ka")],
    terms: finite.Terms = 2,
    wave: Annotated[str, WAVE] = "hard",
) -> Values:
    """Backscatter by the wave that creeps round the back of a conducting sphere of radius a.

    (4.45), the least damped wave to second order; its electric field is normal to the surface, so
    it is `hard`. The `soft` wave has a tangential one, and dies away far sooner. `terms=1` gives
    the leading order, and with `wave="both"` that is Keller's (4.43). The phase is referred to the
    centre of the sphere.

    >>> creeping_wave(ka=10, digits=8).text("amplitude")
    '-0.21011891-0.28877740j'
    """
    return backscatter(ctx, cone_sphere.creeping_wave(ctx, ka, terms, wave), ka)


class TravellingWave(Result):
    sigma_over_lambda2 = RealOutput("the cross section σ/λ² = |γF|²/π")
    pattern = RealOutput("F at the incidence")
    peak_angle_deg = RealOutput("the incidence of the largest lobe, in degrees, by (4.49)")
    peak_pattern = RealOutput("F there, by (4.50)")


@finite.closed_form(
    TravellingWave,
    source="Kleinman and Senior (1963), (4.47)-(4.50)",
    example="kl=100 incidence=12deg",
    approximation=Approximation(
        "travelling waves",
        f"ℓ ≥ {MUCH}λ, and an incidence below 90°",
        lambda *, kl, incidence, **_: kl >= MUCH * math.tau and incidence < RIGHT,
    ),
)
def travelling_wave(
    ctx: Context,
    *,
    kl: Annotated[Fraction, KL],
    incidence: finite.Incidence,
    reflection: Annotated[Fraction, REFLECTION] = Fraction(1),
) -> Values:
    """Backscatter by the wave that runs along a thin body of length ℓ and is reflected at its end.

    Peters' S = γF, with F = cot²(θ/2) sin²(kℓ sin²(θ/2))/(ln 2kℓ − 0.4228), for an electric field
    in the plane of incidence. The theory gives neither the reflection coefficient γ nor a phase.
    The rounded 0.4228, 49.35 and 0.725 of the report are computed here from their definitions.

    >>> travelling_wave(kl=100, incidence="12deg", digits=8).text("pattern")
    '14.635331'
    """
    factor = cone_sphere.travelling_wave(ctx, kl, incidence)
    lobe = cone_sphere.travelling_peak(ctx, kl)
    sigma = 0 if isinstance(factor, int) else (factor * real(ctx, reflection)) ** 2 / ctx.pi
    return {
        "sigma_over_lambda2": sigma,
        "pattern": factor,
        "peak_angle_deg": ctx.degrees(lobe.angle),
        "peak_pattern": lobe.pattern,
    }
