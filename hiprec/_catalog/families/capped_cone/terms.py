"""The inputs and limits that the capped cone's quantities share."""

from collections.abc import Callable
from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.inputs import AngleInput, IntegerInput, RealInput
from hiprec._errors import InputError
from hiprec._exact.angle import Angle
from hiprec._scattering.capped_cone.converged import CappedCone, Demand
from hiprec._scattering.material import CONDUCTOR, material_of
from hiprec._scattering.plane_wave import PlaneWave, is_axial

THETA0 = AngleInput(
    "theta0",
    "the polar angle of the cone's side, 180° less its semi-vertex angle",
    "90deg",
    "179.999999deg",
    typical=("100deg", "175deg"),
)
KB = RealInput("kb", "the wavenumber times the slant height", "1e-9", 200, typical=("0.1", 10))
N0 = IntegerInput("n0", "the report's truncation: modes of each kind", 1, 400, typical=(1, 20))
S0 = IntegerInput("s0", "the terms of the incident wave (n0 if left out)", 1, 400, typical=(1, 20))

Theta0 = Annotated[Angle, THETA0]
Kb = Annotated[Fraction, KB]
Modes = Annotated[int | None, N0]
IncidentTerms = Annotated[int | None, S0]

SOURCE = "Schultz et al. (1964), (31) to (37) and Appendix C, extended to every order"
_MOST_HISTORICAL_DIGITS = 100
_MOST_OBLIQUE_KB = 64


def body_and_wave(
    *, boundary: str, theta0: Angle, kb: Fraction, incidence: Angle, polarization: str, **_: Any
) -> tuple[CappedCone, PlaneWave]:
    material = material_of(boundary)
    return CappedCone(material, theta0, kb), PlaneWave.upon(material, incidence, polarization)


def needs(name: str, present: bool, **dependents: Any) -> None:
    """Refuse inputs that mean nothing without another."""
    for dependent, value in dependents.items():
        if value is not None and not present:
            raise InputError(f"{dependent} applies only with {name}; give that, or leave it out")


def check_wave(
    *, boundary: str, kb: Fraction, incidence: Angle, n0: int | None = None, **point: Any
) -> None:
    """Refuse an oblique wave of too many orders, or a truncation that the report did not make."""
    needs("n0", n0 is not None, s0=point.get("s0"), method=point.get("method"))
    if n0 and (material_of(boundary) != CONDUCTOR or incidence):
        raise InputError("n0 replays the report's conductor, nose-on; leave it out")
    if kb > _MOST_OBLIQUE_KB and not is_axial(incidence):
        raise InputError(
            "off the axis each of about ka azimuthal orders is a problem of its own; "
            f"use a kb of at most {_MOST_OBLIQUE_KB}, or an incidence of 0deg or 180deg"
        )


def options(demand: Callable[..., Demand]) -> dict[str, Any]:
    """What the quantities declare alike, for one whose point makes this `demand` of the model."""
    return {
        "digits": 10,
        "is_costly": True,
        "body": physical.cone_body("kb", "theta0"),
        "sizes": lambda digits, n0=None, **point: None if n0 else demand(**point).sizes(digits),
        "most_digits": lambda n0=None, **point: (
            _MOST_HISTORICAL_DIGITS if n0 else demand(**point).most_digits()
        ),
        "seconds": lambda digits, outputs, n0=None, **point: (
            0 if n0 else demand(**point).seconds(digits)
        ),
        "shares": ("boundary", "theta0", "kb"),
        "implicit": ("boundary", "incidence", "polarization"),
    }
