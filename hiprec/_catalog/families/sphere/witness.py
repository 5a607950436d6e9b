"""The sphere by ring sources."""

from hiprec._catalog.families import full_wave
from hiprec._catalog.witness import Question, Testimony, witness_of
from hiprec._scattering.material import material_of
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.bodies import BodyOutline


def _outline(question: Question) -> BodyOutline:
    return bodies.spheroid(float(question.point["ka"]), float(question.point["ka"]))


@witness_of("sphere-scattering")
def far_field(question: Question) -> Testimony:
    values = full_wave.ring_outputs(question, _outline(question), float(question.point["ka"]))
    return full_wave.testimony_of(question, values)


@witness_of("sphere-field")
def near_field(question: Question) -> Testimony:
    kr, ka, theta = (question.point[name] for name in ("kr", "ka", "theta"))
    # The field jumps at a dielectric's surface, so a point inside must stay there.
    jumps = kr < ka and material_of(**question.point).is_electromagnetic
    radius = min(float(kr), float(ka) * (1 - 2e-14)) if jumps else float(kr)
    return full_wave.near_testimony(question, _outline(question), radius, float(theta))


@witness_of("sphere-coefficient")
def coefficient(question: Question) -> Testimony:
    n, waves = question.point["n"], full_wave.spherical_waves(question, _outline(question))
    incident = (-1j) ** (n % 4) * (2 * n + 1)
    if "d" not in waves:
        return Testimony(full_wave.METHOD, {"a": full_wave.scaled(waves["c"], -1 / incident)})
    incident /= n * (n + 1)
    a, b = full_wave.scaled(waves["d"], 1j / incident), full_wave.scaled(waves["c"], -1 / incident)
    return Testimony(full_wave.METHOD, {"a": a, "b": b})
