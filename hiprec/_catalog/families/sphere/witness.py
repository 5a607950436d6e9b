"""The sphere by ring sources, or else by its boundary conditions in Arb."""

from collections.abc import Callable
from functools import wraps

from hiprec._catalog.families import full_wave
from hiprec._catalog.witness import Question, Testimony, witness_of
from hiprec._installation import has_extra
from hiprec._scattering.material import material_of
from hiprec._witnesses.measured import NoWitness
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.bodies import BodyOutline
lazy from hiprec._catalog.families.sphere import proof

type _Testify = Callable[[Question], Testimony]


def or_directly(name: str) -> Callable[[_Testify], _Testify]:
    """Ring sources know one surface and no shear, so any other sphere is solved directly.

    So is a penetrable one that is beyond their reach, since it may have no proof either.
    """

    def decorate(by_rings: _Testify) -> _Testify:
        @wraps(by_rings)
        def testify(question: Question) -> Testimony:
            if not any(map(question.point.get, ("core_ratio", "shear_ratio"))):
                try:
                    return by_rings(question)
                except NoWitness:
                    if not (material_of(**question.point).is_penetrable and has_extra("certify")):
                        raise
            if not has_extra("certify"):
                raise NoWitness(
                    "a layered or elastic sphere needs Arb: pip install 'hiprec[certify]'"
                )
            return proof.solved_directly(question, proof.ENCLOSURES[name])

        return testify

    return decorate


def _outline(question: Question) -> BodyOutline:
    return bodies.spheroid(float(question.point["ka"]), float(question.point["ka"]))


@witness_of("sphere-scattering")
@or_directly("sphere-scattering")
def far_field(question: Question) -> Testimony:
    values = full_wave.ring_outputs(question, _outline(question), float(question.point["ka"]))
    return full_wave.testimony_of(question, values)


@witness_of("sphere-field")
@or_directly("sphere-field")
def near_field(question: Question) -> Testimony:
    kr, ka, theta = (question.point[name] for name in ("kr", "ka", "theta"))
    # The field jumps at a dielectric's surface, so a point inside must stay there.
    jumps = kr < ka and material_of(**question.point).is_electromagnetic
    radius = min(float(kr), float(ka) * (1 - 2e-14)) if jumps else float(kr)
    return full_wave.near_testimony(question, _outline(question), radius, float(theta))


@witness_of("sphere-coefficient")
@or_directly("sphere-coefficient")
def coefficient(question: Question) -> Testimony:
    n, waves = question.point["n"], full_wave.spherical_waves(question, _outline(question))
    incident = (-1j) ** (n % 4) * (2 * n + 1)
    if "d" not in waves:
        return Testimony(full_wave.METHOD, {"a": full_wave.scaled(waves["c"], -1 / incident)})
    incident /= n * (n + 1)
    a, b = full_wave.scaled(waves["d"], 1j / incident), full_wave.scaled(waves["c"], -1 / incident)
    return Testimony(full_wave.METHOD, {"a": a, "b": b})


@witness_of("sphere-optics")
def optics(question: Question) -> Testimony:
    if not has_extra("certify"):
        raise NoWitness("sphere-optics needs Arb: pip install 'hiprec[certify]'")
    return proof.solved_directly(question, proof.optics)
