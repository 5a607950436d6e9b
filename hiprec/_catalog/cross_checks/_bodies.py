"""The body, the material and the wave that a quantity's inputs describe, for the ring sources."""

import math
from collections.abc import Mapping
from typing import Any

from hiprec._catalog.cross_checks._witness import Question
from hiprec._exact.angle import RIGHT
from hiprec._witnesses.refusal import NoWitness
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.bodies import BodyOutline, Material
from hiprec._witnesses.rings.scatterer import Scatterer

METHOD = "ring sources"
# The most digits to aim at: for a smooth body, and for one with corners on and off its axis.
_SMOOTH, _AXIAL, _OBLIQUE = 12, 7, 6
# A fluid lighter than this can resonate unseen, since its flux magnifies every misfit.
_LIGHTEST = 1e-5


def flat_cone(point: Mapping[str, Any], ka: float) -> BodyOutline:
    angle = point["half_angle"]
    if angle != RIGHT and float(angle) == math.pi / 2:
        raise NoWitness("doubles cannot tell this cone from a disk")
    return bodies.flat_cone(float(angle), ka)


def body_of(question: Question) -> tuple[BodyOutline, float]:
    """The body, and k times the length that scales its cross sections."""
    name, point = question.quantity, question.point
    if name.startswith("spheroid-"):
        ratio = point["axis_ratio"]
        minor = float(point["c"]) / math.sqrt(ratio**2 - 1)
        axes = (minor * float(ratio), minor)
        return bodies.spheroid(*axes[:: -1 if point.get("shape") == "oblate" else 1]), axes[0]
    if name.startswith("capped-cone-"):
        theta0, kb = float(point["theta0"]), float(point["kb"])
        return bodies.capped_cone(theta0, kb), kb * math.sin(theta0)
    if name.startswith("cone-sphere-"):
        kb = float(point["kb"])
        return bodies.cone_sphere(float(point["half_angle"]), kb, float(point["kink"])), kb
    ka = float(point["ka"])
    if name.startswith("flat-cone-"):
        return flat_cone(point, ka), ka
    return (bodies.disk(ka) if name.startswith("disk-") else bodies.spheroid(ka, ka)), ka


def material_of(point: Mapping[str, Any]) -> Material:
    boundary = point.get("boundary") or "conductor"
    if boundary == "fluid":
        return Material(boundary, 1 / float(point["speed_ratio"]), float(point["density_ratio"]))
    if boundary == "dielectric":
        index = point["refractive_index"]
        return Material(boundary, complex(float(index.real), float(index.imag)))
    return Material(boundary)


def wave_of(point: Mapping[str, Any]) -> tuple[float, float, float, str]:
    """The incidence, the direction (θ, φ) of observation, and the polarization."""
    incidence = float(point.get("incidence") or 0)
    theta = incidence if point.get("theta") is None else float(point["theta"])
    return incidence, theta, float(point.get("phi") or 0), point.get("polarization") or "h"


def scatterer_for(question: Question, body: BodyOutline) -> Scatterer:
    is_axial, digits = wave_of(question.point)[0] in (0, math.pi), question.digits
    most = _SMOOTH if not body.corners else _AXIAL if is_axial else _OBLIQUE
    if body.corners and "kr" in question.point:  # A near field gets half the digits of a far one.
        digits, most = 2 * digits, most + 4
    return Scatterer(body, material_of(question.point), min(digits, most), question.seconds)


def caveat_of(point: Mapping[str, Any]) -> str:
    """Why an exact solution may differ from the ring sources and still be right, if it may."""
    if point.get("n0") or point.get("terms"):
        return "converged, unlike this truncation"
    is_light = (point.get("density_ratio") or 1) < _LIGHTEST
    return "which may miss a resonance of so light a fluid" if is_light else ""
