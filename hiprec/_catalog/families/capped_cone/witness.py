"""The capped cone by ring sources."""

import math

from hiprec._catalog.families import full_wave
from hiprec._catalog.witness import Question, Testimony, witness_of
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.bodies import BodyOutline


def _outline(question: Question) -> BodyOutline:
    return bodies.capped_cone(float(question.point["theta0"]), float(question.point["kb"]))


@witness_of("capped-cone-scattering", ignores=("ka",))
def far_field(question: Question) -> Testimony:
    ka = float(question.point["kb"]) * math.sin(question.point["theta0"])
    values = full_wave.ring_outputs(question, _outline(question), ka)
    return full_wave.testimony_of(question, values, bool(question.point["n0"]))


@witness_of("capped-cone-coefficient")
def coefficient(question: Question) -> Testimony:
    values = full_wave.spherical_waves(question, _outline(question))
    return full_wave.testimony_of(question, values, bool(question.point["n0"]))


@witness_of("capped-cone-field")
def near_field(question: Question) -> Testimony:
    kr, theta = float(question.point["kr"]), float(question.point["theta"])
    return full_wave.near_testimony(question, _outline(question), kr, theta)
