"""Exact scattering by a semi-infinite cone."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.infinite_cone import terms
from hiprec._catalog.inputs import ChoiceInput, RealInput
from hiprec._context import Context
from hiprec._digits.driver import Values, starting_bits
from hiprec._errors import InputError
from hiprec._exact.angle import STRAIGHT, ZERO
from hiprec._exact.literals import angle_text
from hiprec._scattering.infinite_cone.field import cone_field, tip_amplitudes
from hiprec._scattering.infinite_cone.plan import expected_seconds
from hiprec._scattering.infinite_cone.problem import Problem

KR = RealInput("kr", "k times the distance from the tip", "1e-12", 100_000, typical=("0.1", 8))
SOURCE_KR = RealInput(
    "source_kr", "kr of the source; omit it for a plane wave", "1e-12", 100_000, typical=("0.1", 20)
)
DIPOLE = ChoiceInput("dipole", "the kind of dipole (electric if omitted)", ("electric", "magnetic"))
MOMENT = ChoiceInput("moment", "the dipole's direction (r if omitted)", ("r", "theta", "phi"))

_MOST_SMALLER_KR = 500


class InfiniteConeScattering(terms.TipField):
    """The result of `infinite_cone_scattering`."""


def _check_direction(**point: Any) -> None:
    problem = terms.plane_wave(**point)
    name = "theta + incidence" if problem.incidence else "theta"
    terms.check_clear_of_reflection(problem.theta0, problem.theta + problem.incidence, name)


@quantity(
    InfiniteConeScattering,
    source="Kleinman and Senior (1963), (3.23), (3.32), (3.33), (3.42)",
    example="boundary=conductor theta0=165deg",
    body=physical.UNBOUNDED,
    check=_check_direction,
    seconds=lambda digits, _, **point: expected_seconds(
        terms.plane_wave(**point), starting_bits(digits)
    ),
    shares=("theta0",),
)
def infinite_cone_scattering(
    ctx: Context,
    *,
    boundary: scattering.Boundary,
    theta0: terms.Theta0,
    incidence: terms.Incidence = ZERO,
    theta: terms.ThetaOrBack = None,
    phi: scattering.Phi = ZERO,
    polarization: terms.Polarization = None,
) -> Values:
    """Far-field amplitude and cross section of the tip of a semi-infinite cone.

    The cone fills θ > θ₀. A plane wave comes from θ₁ = `incidence`, φ = 0; its electric field is
    θ̂ there (x̂ on the axis), or φ̂ with `polarization` e. The tip's field tends to S e^{ikr}/(kr)
    in the direction (`theta`, `phi`), by default that of backscatter. No reflected ray may reach
    it: θ + θ₁ < 2θ₀ − π.

    >>> infinite_cone_scattering(boundary="conductor", theta0="165deg").text("sigma_over_lambda2")
    '0.000102931960202919494281269888289'
    """
    problem = terms.plane_wave(boundary, theta0, incidence, theta, phi, polarization)
    return terms.tip_values(ctx, tip_amplitudes(ctx, problem))


class InfiniteConeField(scattering.NearField):
    """The result of `infinite_cone_field`."""


def _problem(
    *, kr: Fraction, source_kr: Fraction | None, dipole: str | None, moment: str | None, **wave: Any
) -> Problem:
    problem = terms.plane_wave(**wave)._replace(kr=kr, source_kr=source_kr)
    if source_kr is None or problem.is_scalar:
        if dipole or moment:
            raise InputError("dipole and moment need boundary=conductor and a source_kr")
        return problem
    if wave["polarization"]:
        raise InputError("polarization is for a plane wave; give a dipole its moment instead")
    return problem._replace(dipole=dipole or "electric", orientation=moment or "r")


def _check_positions(*, part: str, **point: Any) -> None:
    problem = _problem(**point)
    for name in ("theta", "incidence"):
        if point[name] > problem.theta0:
            raise InputError(
                f"{name} = {angle_text(point[name])} is inside the cone; it must be at most "
                f"theta0 = {angle_text(problem.theta0)}"
            )
    if min(filter(None, problem.radii)) > _MOST_SMALLER_KR:
        raise InputError(f"kr, or a source_kr below it, must be at most {_MOST_SMALLER_KR}")
    same_azimuth = not problem.theta or abs(problem.phi) in (ZERO, 2 * STRAIGHT)
    at_source = problem.kr == problem.source_kr and problem.theta == problem.incidence
    if at_source and same_azimuth and (part == "total" or problem.theta == problem.theta0):
        raise InputError(
            "the field is infinite at the source; move the point, or off the cone's surface ask "
            "for part=scattered"
        )


@quantity(
    InfiniteConeField,
    source="Kleinman and Senior (1963), (2.14), (2.57), (2.58), (3.1), (3.12), (3.27)",
    example="boundary=soft theta0=150deg kr=2",
    body=physical.UNBOUNDED,
    check=_check_positions,
    seconds=lambda digits, _, part, **point: expected_seconds(
        _problem(**point), starting_bits(digits)
    ),
    shares=("boundary", "theta0"),
)
def infinite_cone_field(
    ctx: Context,
    *,
    boundary: scattering.Boundary,
    theta0: terms.Theta0OrPlane,
    kr: Annotated[Fraction, KR],
    theta: terms.Theta = ZERO,
    phi: scattering.Phi = ZERO,
    incidence: terms.Incidence = ZERO,
    polarization: terms.Polarization = None,
    source_kr: Annotated[Fraction | None, SOURCE_KR] = None,
    dipole: Annotated[str | None, DIPOLE] = None,
    moment: Annotated[str | None, MOMENT] = None,
    part: scattering.Part = "total",
) -> Values:
    """The field about a semi-infinite cone of a plane wave, a point source or a dipole.

    The cone fills θ > θ₀, and the point is (r, θ, φ). Without `source_kr` the source is the plane
    wave of `infinite-cone-scattering`. With it, it lies at (`source_kr`, `incidence`, φ = 0): for
    a hard or soft cone it is G = e^{ikR}/(kR), and for a conductor a dipole whose own field, E or
    Z₀H, is ∇×∇×(pG)/k², with p the unit vector along `moment`. The smaller radius is at most 500.

    >>> infinite_cone_field(boundary="soft", theta0="150deg", kr=2, digits=12).text("u")
    '-0.312175186851-0.901101133269j'
    """
    return scattering.field_values(cone_field(ctx, _problem(**locals()), part))
