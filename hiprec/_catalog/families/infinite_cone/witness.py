"""The semi-infinite cone by its damped series, and its approximations by the exact solution."""

import math

from hiprec._catalog.families.full_wave import exact_solution, far_outputs, field_outputs, wave_of
from hiprec._catalog.witness import Question, Testimony, witness_of
from hiprec._scattering.material import HARD, material_of
from hiprec._witnesses.damped_series import Illumination, damped_series
from hiprec._witnesses.measured import Measured

_METHOD = "damped series"


def _series(question: Question) -> Measured:
    point, (incidence, theta, phi, polarization) = question.point, wave_of(question.point)
    source_kr, kr = (float(point.get(name) or math.inf) for name in ("source_kr", "kr"))
    moment = {"e": "phi", "h": "theta"}[polarization]
    if source_kr < math.inf:
        moment = point["moment"] or "r"
    source = material_of(**point), point.get("dipole") or "electric", moment
    case = Illumination(*source, float(point["theta0"]), source_kr, incidence, kr, theta, phi)
    return damped_series(case, point.get("part") == "scattered", question.digits, question.seconds)


@witness_of("infinite-cone-scattering")
def tip(question: Question) -> Testimony:
    value, error = _series(question)
    far = Measured(value[1:3] if len(value) > 1 else value, error)
    return Testimony(_METHOD, far_outputs(far, 1, *wave_of(question.point)))


@witness_of("infinite-cone-field")
def field(question: Question) -> Testimony:
    return Testimony(_METHOD, field_outputs(_series(question)))


@witness_of("infinite-cone-thin", "infinite-cone-wide", "infinite-cone-physical-optics")
def tip_theories(question: Question) -> Testimony:
    boundary = material_of(**question.point).name
    return exact_solution(question, "infinite-cone-scattering", boundary=boundary)


@witness_of("infinite-cone-transition", ignores=("xi",))
def axial_field(question: Question) -> Testimony:
    exact = exact_solution(
        question, "infinite-cone-field", kr=question.point["kz"], part="scattered"
    )
    return exact._replace(values={"field": exact.values.get("u") or exact.values["e_theta"]})


@witness_of("infinite-cone-thin-field")
def thin_cone_field(question: Question) -> Testimony:
    return exact_solution(question, "infinite-cone-field", boundary=HARD.name, part="scattered")
