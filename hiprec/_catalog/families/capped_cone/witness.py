"""The capped cone by ring sources."""

import math

from hiprec._catalog.families.full_wave import (
    near_testimony,
    ring_outputs,
    spherical_waves,
    testimony_of,
)
from hiprec._catalog.witness import Question, Testimony, witness_of
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.bodies import BodyOutline


def _outline(question: Question) -> BodyOutline:
    return bodies.capped_cone(float(question.point["theta0"]), float(question.point["kb"]))


@witness_of("capped-cone-scattering", ignores=("ka",))
def far_field(question: Question) -> Testimony:
    ka = float(question.point["kb"]) * math.sin(question.point["theta0"])
    values = ring_outputs(question, _outline(question), ka)
    return testimony_of(question, values, bool(question.point["n0"]))


@witness_of("capped-cone-coefficient")
def coefficient(question: Question) -> Testimony:
    values = spherical_waves(question, _outline(question))
    return testimony_of(question, values, bool(question.point["n0"]))


@witness_of("capped-cone-field")
def near_field(question: Question) -> Testimony:
    kr, theta = float(question.point["kr"]), float(question.point["theta"])
    return near_testimony(question, _outline(question), kr, theta)
