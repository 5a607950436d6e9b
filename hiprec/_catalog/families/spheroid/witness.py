"""The spheroid by the null-field method or by ring sources, and the disk by ring sources."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hiprec._catalog.families import full_wave
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.witness import Question, Testimony, witness_of
from hiprec._context import LOCK, context, real
from hiprec._digits.driver import Estimate, Values
from hiprec._exact.angle import RIGHT, cos, sin
from hiprec._exact.points import resolving_bits
from hiprec._installation import has_extra
from hiprec._scattering.material import material_of
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._witnesses.measured import Array, NoWitness, digits_held
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.bodies import BodyOutline
lazy from hiprec._witnesses.null_field import fields, t_matrix
lazy from hiprec._witnesses.null_field.convergence import Observable, affordable_digits, converged
lazy from hiprec._witnesses.null_field.matrices import SpheroidalBody
lazy from hiprec._witnesses.null_field.projection import BallProjection, projected

NULL_FIELD = "null-field method"
# What ring sources hold of a moderate spheroid.
_RING_DIGITS = 11


def _squares(point: Values) -> tuple[Fraction, Fraction]:
    """The squares of k times a spheroid's semi-axes, along the axis and across it."""
    minor = point["c"] ** 2 / (point["axis_ratio"] ** 2 - 1)
    major = minor * point["axis_ratio"] ** 2
    return (minor, major) if point["shape"] == "oblate" else (major, minor)


def _body(point: Values) -> tuple[BodyOutline, float]:
    """The outline of a disk or of a spheroid, and ka."""
    if "ka" in point:
        return bodies.disk(float(point["ka"])), float(point["ka"])
    axes = [math.sqrt(each) for each in _squares(point)]
    return bodies.spheroid(*axes), max(axes)


def _wave(point: Values) -> PlaneWave:
    return PlaneWave.upon(material_of(**point), point["incidence"], point["polarization"])


def _best(
    question: Question,
    by_rings: Callable[[Question], Testimony],
    observable_of: Callable[[SpheroidalBody], Observable],
) -> Testimony:
    """By the method that promises more digits, and by the other if that one falls short.

    The second has only the time that the first has left.
    """
    point, wanted, digits, seconds = question
    # What a transparent body scatters is nil, and no two truncations agree on a digit of it.
    if "ka" in point or not has_extra("certify") or material_of(**point).is_transparent:
        return by_rings(question)
    body = SpheroidalBody(*_squares(point), material_of(**point))
    try:
        observable = observable_of(body)
    except NoWitness:
        return by_rings(question)
    deadline = time.process_time() + seconds

    def by_null_field(seconds: float) -> Testimony:
        values = converged(body, observable, wanted, digits, seconds)
        return Testimony(NULL_FIELD, values, full_wave.TRUNCATED * bool(point.get("terms")))

    def seconds_left() -> float:
        return round(max(0, deadline - time.process_time()), 1)

    def promised(seconds: float) -> int:
        return affordable_digits(body, observable, digits, seconds)

    if promised(seconds) >= min(digits, _RING_DIGITS):
        with suppress(NoWitness):
            return by_null_field(seconds)
        return by_rings(question._replace(seconds=seconds_left()))
    try:
        testimony = by_rings(question)
    except NoWitness:
        if not promised(left := seconds_left()):
            raise
        return by_null_field(left)
    if max(map(digits_held, testimony.values.values())) < promised(left := seconds_left()) - 1:
        with suppress(NoWitness):
            return by_null_field(left)
    return testimony


@witness_of("spheroid-scattering", "disk-scattering", ignores=("ka",))
def far_field(question: Question) -> Testimony:
    point = question.point
    theta = point["incidence"] if point["theta"] is None else point["theta"]

    def by_rings(question: Question) -> Testimony:
        values = full_wave.ring_outputs(question, *_body(point))
        return full_wave.testimony_of(question, values, bool(point.get("terms")))

    return _best(
        question,
        by_rings,
        lambda body: fields.far_field(body, _wave(point), theta, point["phi"]),
    )


def _side(point: Values) -> int:
    """1, 0 or −1 for a point outside, on or inside a spheroid, however near to its surface."""
    if point["kr"] is None:
        return 0
    (axial, equatorial), bits = _squares(point), 256 + 2 * resolving_bits(point.values())
    with LOCK:
        ctx, square, theta = context(bits + 16), point["kr"] ** 2, point["theta"]
        level = sin(ctx, theta) ** 2 * real(ctx, square / equatorial) - 1
        level += cos(ctx, theta) ** 2 * real(ctx, square / axial)
        return int(ctx.sign(level)) if ctx.mag(level) > -bits else 0


def _ring_place(point: Values) -> tuple[float, float]:
    """kr and θ in doubles, still inside a body or under a disk if the point is: the field jumps."""
    kr, theta = point["kr"], float(point["theta"])
    if "ka" in point:
        if point["theta"] > RIGHT:
            return max(float(kr), 1e-200), max(theta, math.nextafter(math.pi / 2, math.pi))
        return float(kr), theta
    (axial, equatorial), side = _squares(point), _side(point)
    surface = (math.sin(theta) ** 2 / equatorial + math.cos(theta) ** 2 / axial) ** -0.5
    if side < 0 and material_of(**point).is_electromagnetic:
        return min(float(kr), surface * (1 - 2e-14)), theta
    return float(kr) if side else surface, theta


@witness_of("spheroid-field", "disk-field")
def near_field(question: Question) -> Testimony:
    point = question.point

    def observable(body: SpheroidalBody) -> Observable:
        place = fields.FieldPoint(point["kr"], point["theta"], point["phi"], _side(point))
        return fields.near_field(body, _wave(point), place, point["part"] == "total")

    return _best(
        question,
        lambda asked: full_wave.near_testimony(asked, _body(point)[0], *_ring_place(point)),
        observable,
    )


@witness_of("spheroid-average")
def average(question: Question) -> Testimony:
    def by_rings(question: Question) -> Testimony:
        body, ka = _body(question.point)
        oblique = question._replace(point={**question.point, "incidence": RIGHT})
        scatterer = full_wave.scatterer_for(oblique, body)
        forward, error = scatterer.mean_forward()
        sections = {
            "extinction_over_a2": Estimate(4 * math.pi * forward.imag, 4 * math.pi * error),
            "total_sigma_over_a2": Estimate(*scatterer.mean_power()),
        }
        values = {name: full_wave.scaled(each, 1 / ka**2) for name, each in sections.items()}
        return full_wave.testimony_of(question, values)

    return _best(question, by_rings, lambda _: t_matrix.averages())


@witness_of("spheroid-t-matrix")
def t_matrix_entry(question: Question) -> Testimony:
    entry = [question.point[name] for name in ("m", "n", "n_incident", "wave", "wave_incident")]

    def by_rings(question: Question) -> Testimony:
        t = full_wave.t_entry(question, _body(question.point)[0], *entry)
        return full_wave.testimony_of(question, {"t": t})

    return _best(question, by_rings, lambda _: t_matrix.t_entry(*entry))


type _Projection = full_wave.Projection | BallProjection


def _angular(point: Values, m: int, n: int, projection: _Projection, normalization: str) -> Array:
    """S_mn at the nodes, over its norm."""
    size = {"shape": point.get("shape", "oblate"), "c": point.get("c") or point["ka"]}
    angular: Any = partial(
        find_quantity("spheroidal-angular").evaluate, m=m, n=n, digits=projection.digits, **size
    )
    values = (
        angular(eta=x, normalization=normalization, outputs=["s", "norm"]).decimals
        for x in projection.exact_nodes[len(projection.nodes) // 2 :]
    )
    upper = projection.numbers(Fraction(x["s"]) / Fraction(x["norm"]) for x in values)
    return np.concatenate([(-1) ** (n - m) * upper[::-1], upper])


def _incident_n(point: Values) -> int:
    return int(point["n"] if point.get("incident_n") is None else point["incident_n"])


def _coefficients(question: Question, projection: _Projection) -> dict[str, Any]:
    point, polarization = question.point, full_wave.wave_of(question.point)[3]
    m, n, l, x = point["m"], point["n"], _incident_n(point), projection.nodes
    if not material_of(**point).is_electromagnetic:
        # S = −2 Σ (−i)ˡ⁺ⁿ⁺¹ a_mnl S_ml S_mn e^{imφ}, for functions of unit norm.
        shapes = {degree: _angular(point, m, degree, projection, "unit") for degree in {n, l}}
        return {"a": projection.between(m, shapes[n] * (-(1j ** ((l + n + 1) % 4)) / 2), shapes[l])}
    if m < 0 and polarization == "e":
        raise NoWitness("for m = -1 and polarization e, the field does not part alpha from beta")
    # S = i r̂ × A, where A has the patterns f across the axis and g along it; these undo that.
    both = 2 if m >= 0 else 1
    f, turned = (1j * both, -2) if polarization == "h" else (-2, -2j)
    sines, ones = np.sqrt(1 - x * x), x**0
    undone = {"alpha": [f * ones, 0 * ones], "beta": [f * x / sines, turned / sines]}
    values = {}
    for name, order in (("alpha", abs(m)), ("beta", m + 1)):
        if name in question.outputs and (m >= 0 or name == "alpha"):
            shape = np.array(undone[name]) * _angular(
                point, order, n, projection, point["normalization"]
            )
            values[name] = projection.of_wave(m + 1, shape * 1j ** ((n + 1) % 4))
    return values


@witness_of("spheroid-coefficient", "disk-coefficient")
def coefficient(question: Question) -> Testimony:
    point = question.point
    degree, outputs = max(point["n"], _incident_n(point)), partial(_coefficients, question)
    harmonic = point["m"] + material_of(**point).is_electromagnetic

    def by_rings(question: Question) -> Testimony:
        values = outputs(full_wave.Projection(question, _body(point)[0], degree))
        return full_wave.testimony_of(question, values, bool(point.get("terms")))

    return _best(question, by_rings, lambda _: projected(_wave(point), harmonic, degree, outputs))


@witness_of("spheroid-geometrical-optics", "spheroid-physical-optics")
def optics(question: Question) -> Testimony:
    point = question.point
    is_polarized = material_of(**point).is_electromagnetic and not is_axial(point["incidence"])
    try:
        testimony = Testimony(full_wave.METHOD, full_wave.ring_outputs(question, *_body(point)))
    except NoWitness:
        testimony = full_wave.exact_solution(question, "spheroid-scattering")
    caveat = "polarization h, which the theory does not tell from e"
    return testimony._replace(caveat=caveat if is_polarized and not point["polarization"] else "")
