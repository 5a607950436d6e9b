"""The catalog's outputs, from a witness's amplitudes and fields or from an exact solution."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from hiprec._catalog.evidence import CONTEXT, allowed_error
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.witness import Question, Testimony
from hiprec._context import LOCK
from hiprec._digits.driver import Estimate
from hiprec._digits.rounding import to_binary
from hiprec._errors import AccuracyError, InputError
from hiprec._scattering.material import VECTOR_COMPONENTS
from hiprec._witnesses.measured import Measured
from hiprec._witnesses.refusal import NoWitness

# The digits to which an exact solution is taken as the witness of an approximation.
_EXACT_DIGITS = 10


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
            output: Estimate(to_binary(CONTEXT, value), allowed_error(value, result.digits))
            for output, value in result.decimals.items()
            if value is not None
        }
    return Testimony(name, values)
