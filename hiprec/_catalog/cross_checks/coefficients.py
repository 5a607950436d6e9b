"""The coefficients of scattered waves, by projecting the ring sources' far field on each wave.

A wave of degree n tends to (−i)ⁿ⁺¹ e^{ikr}/(kr) times its angular function. The angular functions
are the catalog's, which `--certify` proves.
"""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hiprec._catalog.cross_checks._bodies import (
    METHOD,
    body_of,
    caveat_of,
    material_of,
    scatterer_for,
    wave_of,
)
from hiprec._catalog.cross_checks._outputs import scaled
from hiprec._catalog.cross_checks._witness import Question, Testimony, witness_of
from hiprec._catalog.registry import find_quantity
from hiprec._digits.driver import Estimate
from hiprec._witnesses.measured import Array, gauss
from hiprec._witnesses.refusal import NoWitness
from hiprec._witnesses.rings.layout import outline

_MOST_NODES, _MOST_ORDER = 400, 60


class _Projection:
    """Integrals over cos θ of one harmonic of the far field, times functions of degree up to n."""

    def __init__(self, question: Question, n: int) -> None:
        body = body_of(question)[0]
        reach = abs(outline(body)).max()
        # The count is even, so that no node falls on a zero at the equator.
        count = 2 * math.ceil(n / 4 + reach / 2 + 3 * reach ** (1 / 3) + 6)
        if count > _MOST_NODES:
            raise NoWitness("the degree or the body is too large for the ring sources")
        self.nodes, self.weights = gauss(count)
        self._scatterer, self._wave = scatterer_for(question, body), wave_of(question.point)

    def of_modes(self, m: int, n: int, l: int, outgoing: Array, incident: Array) -> Estimate:
        """a_mnl in S = −2 Σ (−i)ˡ⁺ⁿ⁺¹ a_mnl S_ml S_mn e^{imφ}, for functions of unit norm."""
        angles, left, right = (
            np.arccos(self.nodes),
            self.weights * outgoing,
            self.weights * incident,
        )
        pattern, error = self._scatterer.pattern(m, angles, angles)
        integral = Estimate(left @ pattern @ right, error * abs(left).sum() * abs(right).sum())
        return scaled(integral, -(1j ** ((l + n + 1) % 4)) / 2)

    def of_wave(self, m: int, shape: Array) -> Estimate:
        """∫ `shape` · S sin θ dθ of harmonic e^{imφ}, for the question's own incident wave.

        `shape` has a row for S, or one each for S_θ and S_φ.
        """
        incidence, _, _, polarization = self._wave
        pattern, error = self._scatterer.pattern(m, np.arccos(self.nodes), np.array([incidence]))
        weights = (shape * self.weights).ravel()
        return Estimate(weights @ pattern[:, -(polarization == "e")], error * abs(weights).sum())


def _spherical_waves(question: Question) -> dict[str, Estimate]:
    """cₙ of the scattered Σ cₙ hₙ Pᵐₙ cos mφ, or cₙ and dₙ of Σ cₙ m_{omn} + dₙ n_{emn}.

    For polarization e the indices o and e change places. Pᵐₙ has no Condon-Shortley phase.
    """
    point, is_vector = question.point, material_of(question.point).electromagnetic
    m, n = int(is_vector) if point.get("m") is None else point["m"], point["n"]
    if m > _MOST_ORDER:
        raise NoWitness("the order is too large for doubles")
    projection = _Projection(question, n)
    ferrers: Any = partial(find_quantity("ferrers-p").evaluate, degree=n, order=m, digits=17)
    values = [ferrers(x=x, outputs=["p", "dp_dtheta"]) for x in projection.nodes.tolist()]
    p, tau = (-1) ** m * np.array([(float(x.p), float(x.dp_dtheta)) for x in values]).T
    pi, factor = m * p / np.sqrt(1 - projection.nodes**2), (2 if m else 1) * 1j ** (n % 4)
    if not is_vector:
        return {"c": scaled(projection.of_wave(m, p), 1j * factor / (projection.weights @ p**2))}
    factor /= projection.weights @ (pi**2 + tau**2)
    turn = 1j if point.get("polarization") == "e" else 1
    return {
        "c": scaled(projection.of_wave(m, np.array([pi, -1j * tau])), 1j * factor / turn),
        "d": scaled(projection.of_wave(m, np.array([tau, -1j * pi])), factor * turn),
    }


@witness_of("sphere-coefficient")
def sphere(question: Question) -> Testimony:
    n, waves = question.point["n"], _spherical_waves(question)
    incident = (-1j) ** (n % 4) * (2 * n + 1)
    if "d" not in waves:
        return Testimony(METHOD, {"a": scaled(waves["c"], -1 / incident)})
    incident /= n * (n + 1)
    a, b = scaled(waves["d"], 1j / incident), scaled(waves["c"], -1 / incident)
    return Testimony(METHOD, {"a": a, "b": b})


@witness_of("capped-cone-coefficient")
def capped_cone(question: Question) -> Testimony:
    return Testimony(METHOD, _spherical_waves(question), caveat_of(question.point))


def _angular(point: Mapping[str, Any], m: int, n: int, nodes: Array, normalization: str) -> Array:
    """S_mn at the nodes, over its norm."""
    size = {"shape": point.get("shape", "oblate"), "c": point.get("c") or point["ka"]}
    angular: Any = partial(
        find_quantity("spheroidal-angular").evaluate, m=m, n=n, digits=17, **size
    )
    values = (
        angular(eta=x, normalization=normalization, outputs=["s", "norm"])
        for x in nodes[len(nodes) // 2 :].tolist()
    )
    upper = np.array(
        [float(Fraction(x.decimals["s"]) / Fraction(x.decimals["norm"])) for x in values]
    )
    return np.concatenate([(-1) ** (n - m) * upper[::-1], upper])


@witness_of("spheroid-coefficient", "disk-coefficient")
def spheroidal_waves(question: Question) -> Testimony:
    point, polarization = question.point, wave_of(question.point)[3]
    m, n, caveat = point["m"], point["n"], caveat_of(point)
    l = n if point.get("incident_n") is None else point["incident_n"]
    projection = _Projection(question, max(n, l))
    x = projection.nodes
    if point["boundary"] != "conductor":
        shapes = (_angular(point, m, degree, x, "unit") for degree in (n, l))
        return Testimony(METHOD, {"a": projection.of_modes(m, n, l, *shapes)}, caveat)
    if m < 0 and polarization == "e":
        raise NoWitness("for m = -1 and polarization e, the field does not part alpha from beta")
    # S = i r̂ × A, where A has the patterns f across the axis and g along it; these undo that.
    both = 2 if m >= 0 else 1
    f, turned = (1j * both, -2) if polarization == "h" else (-2, -2j)
    sines, ones = np.sqrt(1 - x * x), np.ones(len(x))
    undone = {"alpha": np.outer([f, 0], ones), "beta": np.array([f * x, turned * ones]) / sines}
    values = {}
    for name, order in (("alpha", abs(m)), ("beta", m + 1)):
        if name in question.outputs and (m >= 0 or name == "alpha"):
            shape = undone[name] * _angular(point, order, n, x, point["normalization"])
            share = projection.of_wave(m + 1, shape)
            values[name] = scaled(share, 1j ** ((n + 1) % 4))
    return Testimony(METHOD, values, caveat)
