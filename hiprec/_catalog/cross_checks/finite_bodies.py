"""The exact solutions for finite bodies, witnessed by ring sources."""

import math

from hiprec._catalog.cross_checks._bodies import (
    METHOD,
    body_of,
    caveat_of,
    scatterer_for,
    wave_of,
)
from hiprec._catalog.cross_checks._outputs import along_incident, far_outputs, field_outputs, scaled
from hiprec._catalog.cross_checks._witness import Question, Testimony, witness_of
from hiprec._digits.driver import Estimate
from hiprec._exact.angle import RIGHT
from hiprec._witnesses.rings.bodies import Arc

_BODIES = ("sphere", "spheroid", "disk", "capped-cone")


@witness_of(*(f"{body}-scattering" for body in _BODIES))
def far_field(question: Question) -> Testimony:
    body, ka = body_of(question)
    scatterer, wave = scatterer_for(question, body), wave_of(question.point)
    incidence, polarization = wave[0], wave[3]
    values = far_outputs(scatterer.amplitude(*wave), ka, *wave)
    if any(name.startswith("total_sigma") for name in question.outputs):
        power = scatterer.power(incidence, polarization)
        values["total_sigma_over_a2"] = scaled(power, 1 / ka**2)
        values["total_sigma_over_pi_a2"] = scaled(power, 1 / (math.pi * ka**2))
    if "extinction_over_pi_a2" in question.outputs:
        ahead = (incidence, math.pi - incidence, math.pi, polarization)
        forward, error = along_incident(scatterer.amplitude(*ahead), *ahead)
        values["extinction_over_pi_a2"] = scaled(Estimate(forward.imag, error), 4 / ka**2)
    return Testimony(METHOD, values, caveat_of(question.point))


@witness_of(*(f"{body}-field" for body in _BODIES))
def near_field(question: Question) -> Testimony:
    point, (body, ka) = question.point, body_of(question)
    incidence, theta, phi, polarization = wave_of(point)
    if point["kr"] is None:
        surface = body.pieces[0]
        assert isinstance(surface, Arc)
        kr = 1 / math.hypot(math.sin(theta) / surface.equatorial, math.cos(theta) / surface.axial)
    else:
        kr = float(point["kr"])
    # The field jumps across a disk and a dielectric's surface, so rounding must keep the side.
    if body.open_top and point["theta"] > RIGHT:
        kr, theta = max(kr, 1e-200), max(theta, math.nextafter(math.pi / 2, math.pi))
    if point.get("boundary") == "dielectric" and point["kr"] < point["ka"]:
        kr = min(kr, ka * (1 - 2e-14))
    total = point["part"] == "total"
    field = scatterer_for(question, body).field(kr, theta, phi, incidence, polarization, total)
    return Testimony(METHOD, field_outputs(field), caveat_of(point))
