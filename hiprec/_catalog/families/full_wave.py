"""What the subjects' witnesses share: the catalog's outputs from a full-wave solution.

That is the ring sources' for a finite body, whose subject gives its outline, or an exact solution
of the catalog beside an approximation to it.
"""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hiprec._catalog.evidence import CONTEXT, contract_error
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.witness import Question, Testimony
from hiprec._context import LOCK
from hiprec._digits.driver import Estimate
from hiprec._digits.rounding import to_binary
from hiprec._errors import AccuracyError, InputError
from hiprec._scattering.material import VECTOR_COMPONENTS, material_of
from hiprec._witnesses.measured import Array, Measured, NoWitness, gauss
from hiprec._witnesses.rings.bodies import BodyOutline
from hiprec._witnesses.rings.layout import outline
from hiprec._witnesses.rings.scatterer import Scatterer

# The digits to which an exact solution is taken as the witness of an approximation.
_EXACT_DIGITS = 10
METHOD = "ring sources"
TRUNCATED = "converged, unlike this truncation"
# The most digits to aim at: for a smooth body, and for one with corners on and off its axis.
_SMOOTH, _AXIAL, _OBLIQUE = 12, 7, 6
# A fluid lighter than this can resonate unseen, since its flux magnifies every misfit.
_LIGHTEST = 1e-5
_MOST_NODES, _MOST_ORDER = 400, 60


def wave_of(point: Mapping[str, Any]) -> tuple[float, float, float, str]:
    """The incidence, the direction (θ, φ) of observation, and the polarization."""
    incidence = float(point.get("incidence") or 0)
    theta = incidence if point.get("theta") is None else float(point["theta"])
    return incidence, theta, float(point.get("phi") or 0), point.get("polarization") or "h"


def along_incident(
    far: Measured, incidence: float, theta: float, phi: float, polarization: str
) -> Estimate:
    """S of a scalar wave, or the component of (S_θ, S_φ) along the incident electric field."""
    if len(far.value) == 1:
        return Estimate(complex(far.value[0]), far.error)
    x, y, z = (0, 1, 0) if polarization == "e" else (math.cos(incidence), 0, -math.sin(incidence))
    outward, around = x * math.cos(phi) + y * math.sin(phi), y * math.cos(phi) - x * math.sin(phi)
    shares = np.array([outward * math.cos(theta) - z * math.sin(theta), around])
    return Estimate(complex(shares @ far.value), far.error * max(1, abs(shares).sum()))


def scaled(value: Estimate | Measured, factor: complex) -> Estimate:
    return Estimate(value.value * factor, value.error * abs(factor))


def far_outputs(far: Measured, ka: float, *wave: Any) -> dict[str, Estimate]:
    """Every amplitude and cross section in one direction; `wave` is as for `along_incident`."""
    size, error = float(np.linalg.norm(far.value)), far.error * math.sqrt(len(far.value))
    intensity = Estimate(size**2, error * (2 * size + error))
    parts = zip(("amplitude_theta", "amplitude_phi"), far.value, strict=False)
    return {
        "amplitude": along_incident(far, *wave),
        **{
            name: Estimate(complex(value), far.error) for name, value in parts if len(far.value) > 1
        },
        "sigma_over_lambda2": scaled(intensity, 1 / math.pi),
        "sigma_over_a2": scaled(intensity, 4 * math.pi / ka**2),
        **dict.fromkeys(("sigma_over_pi_a2", "sigma_over_pi_b2"), scaled(intensity, 4 / ka**2)),
    }


def field_outputs(field: Measured) -> dict[str, Estimate]:
    names = VECTOR_COMPONENTS if len(field.value) > 1 else ("u",)
    return {n: Estimate(complex(v), field.error) for n, v in zip(names, field.value, strict=True)}


def exact_solution(question: Question, name: str, **given: Any) -> Testimony:
    """A quantity of the catalog as the witness of an approximation to it.

    It gets those inputs of the question that it has too, and then those `given`.
    """
    quantity = find_quantity(name)
    shared = {s.name: question.point[s.name] for s in quantity.inputs if s.name in question.point}
    try:
        result = quantity.evaluate(digits=min(question.digits, _EXACT_DIGITS), **shared | given)
    except (InputError, AccuracyError) as error:
        raise NoWitness(f"{name} has no value here: {error}") from error
    with LOCK:
        values = {
            output: Estimate(to_binary(CONTEXT, value), contract_error(value, result.digits))
            for output, value in result.decimals.items()
            if value is not None
        }
    return Testimony(name, values)


def scatterer_for(question: Question, body: BodyOutline) -> Scatterer:
    is_axial, digits = wave_of(question.point)[0] in (0, math.pi), question.digits
    most = _SMOOTH if not body.corners else _AXIAL if is_axial else _OBLIQUE
    if body.corners and "kr" in question.point:  # A near field gets half the digits of a far one.
        digits, most = 2 * digits, most + 4
    return Scatterer(body, material_of(**question.point), min(digits, most), question.seconds)


def testimony_of(
    question: Question, values: Mapping[str, Estimate], is_truncated: bool = False
) -> Testimony:
    """The values, and why an exact solution may differ from them and still be right, if it may."""
    if is_truncated:
        return Testimony(METHOD, values, TRUNCATED)
    is_light = material_of(**question.point).density < _LIGHTEST
    return Testimony(METHOD, values, "which may miss a resonance of so light a fluid" * is_light)


def ring_outputs(question: Question, body: BodyOutline, ka: float) -> dict[str, Estimate]:
    """The amplitudes, and the cross sections in units of the length a."""
    scatterer, wave = scatterer_for(question, body), wave_of(question.point)
    incidence, _, _, polarization = wave
    values = far_outputs(scatterer.amplitude(*wave), ka, *wave)
    if any(name.startswith("total_sigma") for name in question.outputs):
        power = scatterer.power(incidence, polarization)
        values["total_sigma_over_a2"] = scaled(power, 1 / ka**2)
        values["total_sigma_over_pi_a2"] = scaled(power, 1 / (math.pi * ka**2))
    if any(name.startswith("extinction") for name in question.outputs):
        ahead = (incidence, math.pi - incidence, math.pi, polarization)
        forward, error = along_incident(scatterer.amplitude(*ahead), *ahead)
        values["extinction_over_pi_a2"] = scaled(Estimate(forward.imag, error), 4 / ka**2)
        values["extinction_over_a2"] = scaled(values["extinction_over_pi_a2"], math.pi)
    return values


def near_testimony(question: Question, body: BodyOutline, kr: float, theta: float) -> Testimony:
    """The field at (r, θ), which rounding to doubles must have left on its side of the surface."""
    (incidence, _, phi, polarization), total = (
        wave_of(question.point),
        question.point["part"] == "total",
    )
    field = scatterer_for(question, body).field(kr, theta, phi, incidence, polarization, total)
    return testimony_of(question, field_outputs(field))


class Projection:
    """Integrals over cos θ of one harmonic of the far field, times functions of degree up to n.

    A wave of degree n tends to (−i)ⁿ⁺¹ e^{ikr}/(kr) times its angular function, so these give its
    coefficient. The angular functions are the catalog's, which `--certify` proves.
    """

    digits = 17

    def __init__(self, question: Question, body: BodyOutline, n: int) -> None:
        reach = abs(outline(body)).max()
        # The count is even, so that no node falls on a zero at the equator.
        count = 2 * math.ceil(n / 4 + reach / 2 + 3 * reach ** (1 / 3) + 6)
        if count > _MOST_NODES:
            raise NoWitness("the degree or the body is too large for the ring sources")
        self.nodes, self.weights = gauss(count)
        self.exact_nodes = [Fraction(x) for x in self.nodes]
        self._scatterer, self._wave = scatterer_for(question, body), wave_of(question.point)

    @staticmethod
    def numbers(values: Iterable[Fraction]) -> Array:
        return np.array([float(x) for x in values])

    def between(self, m: int, outgoing: Array, incident: Array) -> Estimate:
        """∫∫ `outgoing` · S · `incident` of harmonic e^{imφ}, over cos θ and over cos θ₀.

        `outgoing` is a shape as in `of_wave`; `incident` has a row for each polarization.
        """
        angles = np.arccos(self.nodes)
        left, right = ((self.weights * each).ravel() for each in (outgoing, incident))
        pattern, error = self._scatterer.pattern(m, angles, angles)
        return Estimate(left @ pattern @ right, error * abs(left).sum() * abs(right).sum())

    def harmonic(self, m: int, n: int) -> tuple[Array, Array, Array]:
        """Pᵐₙ without the Condon-Shortley phase, mPᵐₙ/sin θ and dPᵐₙ/dθ, at the nodes."""
        if m > _MOST_ORDER:
            raise NoWitness("the order is too large for doubles")
        ferrers: Any = partial(find_quantity("ferrers-p").evaluate, degree=n, order=m, digits=17)
        values = [ferrers(x=x, outputs=["p", "dp_dtheta"]) for x in self.exact_nodes]
        p, tau = (-1) ** m * np.array([(float(x.p), float(x.dp_dtheta)) for x in values]).T
        return p, m * p / np.sqrt(1 - self.nodes**2), tau

    def of_wave(self, m: int, shape: Array) -> Estimate:
        """∫ `shape` · S sin θ dθ of harmonic e^{imφ}, for the question's own incident wave.

        `shape` has a row for S, or one each for S_θ and S_φ.
        """
        incidence, _, _, polarization = self._wave
        pattern, error = self._scatterer.pattern(m, np.arccos(self.nodes), np.array([incidence]))
        weights = (shape * self.weights).ravel()
        return Estimate(weights @ pattern[:, -(polarization == "e")], error * abs(weights).sum())


def spherical_waves(question: Question, body: BodyOutline) -> dict[str, Estimate]:
    """cₙ of the scattered Σ cₙ hₙ Pᵐₙ cos mφ, or cₙ and dₙ of Σ cₙ m_{omn} + dₙ n_{emn}.

    For polarization e the indices o and e change places. Pᵐₙ has no Condon-Shortley phase.
    """
    point, is_vector = question.point, material_of(**question.point).is_electromagnetic
    m, n = int(is_vector) if point.get("m") is None else point["m"], point["n"]
    projection = Projection(question, body, n)
    (p, pi, tau), factor = projection.harmonic(m, n), (2 if m else 1) * 1j ** (n % 4)
    if not is_vector:
        return {"c": scaled(projection.of_wave(m, p), 1j * factor / (projection.weights @ p**2))}
    factor /= projection.weights @ (pi**2 + tau**2)
    turn = 1j if point.get("polarization") == "e" else 1
    return {
        "c": scaled(projection.of_wave(m, np.array([pi, -1j * tau])), 1j * factor / turn),
        "d": scaled(projection.of_wave(m, np.array([tau, -1j * pi])), factor * turn),
    }


def t_entry(
    question: Question,
    body: BodyOutline,
    m: int,
    n: int,
    n_incident: int,
    wave: str | None,
    wave_incident: str | None,
) -> Estimate:
    """An entry of the T-matrix.

    If waves have the angular parts F e^{ikr}/(kr) going out and G e^{−ikr}/(2kr) coming in, each
    of unit norm, then S = 4πi Σ F T G*.
    """
    projection = Projection(question, body, max(n, n_incident))

    def angular_part(degree: int, kind: str | None, phase: complex) -> Array:
        p, pi, tau = projection.harmonic(abs(m), degree)
        parts = {None: [phase * p], "magnetic": [-phase * pi, -1j * phase * tau]}
        shape = np.array(parts.get(kind, [1j * tau, -pi])) * phase ** (degree % 4)
        return shape / math.sqrt(2 * math.pi * (abs(shape) ** 2 @ projection.weights).sum())

    going, coming = angular_part(n, wave, -1j), angular_part(n_incident, wave_incident, 1j)
    # A mirror turns m into −m, and reverses the magnetic waves.
    sign = -1 if m < 0 and wave != wave_incident else 1
    return scaled(projection.between(abs(m), going.conj(), coming), -1j * math.pi * sign)
