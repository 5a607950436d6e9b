"""The approximations for finite bodies, beside the full-wave solution of the real body."""

import math

from hiprec._catalog.cross_checks._bodies import METHOD, body_of, flat_cone, scatterer_for, wave_of
from hiprec._catalog.cross_checks._outputs import exact_solution, far_outputs, scaled
from hiprec._catalog.cross_checks._witness import Question, Testimony, witness_of
from hiprec._exact.angle import RIGHT, STRAIGHT, ZERO
from hiprec._witnesses.measured import Measured
from hiprec._witnesses.refusal import NoWitness
from hiprec._witnesses.rings import bodies

_FLAT_CONE_THEORIES = ("gtd", "physical-optics", "cylindrical-current", "pattern", "nose-on")
# Below this k times its length, rounding hides a body's echo; it is scaled from this size instead.
_STATIC = 1e-4


def _backscatter(question: Question) -> Testimony:
    (body, ka), wave = body_of(question), wave_of(question.point)
    return Testimony(METHOD, far_outputs(scatterer_for(question, body).amplitude(*wave), ka, *wave))


@witness_of(*(f"flat-cone-{theory}" for theory in _FLAT_CONE_THEORIES))
def flat_cone_echo(question: Question) -> Testimony:
    if "polarization" in question.point or wave_of(question.point)[0] in (0, math.pi):
        return _backscatter(question)
    testimony = _backscatter(question._replace(point={**question.point, "polarization": "e"}))
    return testimony._replace(caveat="polarization e, which the theory does not tell from h")


@witness_of("cone-sphere-optics")
def cone_sphere_echo(question: Question) -> Testimony:
    if question.point["kink"] < ZERO:
        raise NoWitness("the ring sources need a convex body, so a kink of at least 0deg")
    if question.point["form"] != "rear":
        return _backscatter(question)
    testimony = _backscatter(question._replace(point={**question.point, "incidence": STRAIGHT}))
    return testimony._replace(caveat="at an incidence of 180deg")


@witness_of("spheroid-geometrical-optics", "spheroid-physical-optics")
def spheroid_echo(question: Question) -> Testimony:
    point = question.point
    is_polarized = point["boundary"] == "conductor" and wave_of(point)[0] not in (0, math.pi)
    try:
        testimony = _backscatter(question)
    except NoWitness:
        testimony = exact_solution(question, "spheroid-scattering")
    caveat = "polarization h, which the theory does not tell from e" if is_polarized else ""
    return testimony._replace(caveat=caveat)


@witness_of("rayleigh-scattering")
def small_body_echo(question: Question) -> Testimony:
    point, ka = question.point, float(question.point["ka"])
    if point["body"] == "cone":
        height = 0 if point["half_angle"] == RIGHT else 1 / math.tan(point["half_angle"])
        volume = math.pi * height / 3
    else:
        height = 1.0 if point["body"] == "sphere" else float(point["axis_ratio"])
        volume = 4 * math.pi * height / 3
    solved = max(ka, _STATIC / max(1, height))
    if point["body"] == "cone":
        body = flat_cone(point, solved)
    else:
        body = bodies.spheroid(height * solved, solved) if height else bodies.disk(solved)
    far = scatterer_for(question, body).amplitude()
    if solved > ka:
        # The next term of S is smaller by at most about twice k times the length.
        shrink = (ka / solved) ** (1 if point["boundary"] == "soft" else 3)
        far = Measured(far.value * shrink, (far.error + 4 * _STATIC * abs(far.value[0])) * shrink)
    values = far_outputs(far, ka, *wave_of(point))
    if volume:
        values["sigma_over_k4_v2"] = scaled(values["sigma_over_a2"], 1 / (ka**2 * volume) ** 2)
    return Testimony(METHOD, values)
