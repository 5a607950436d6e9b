"""The coefficients of scattered waves, by projecting the ring sources' far field on each wave.

A wave of degree n tends to (−i)ⁿ⁺¹ e^{ikr}/(kr) times its angular function. The spheroidal angular
functions are the catalog's, which `--certify` proves.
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
    scatterer_for,
    truncation_caveat,
    wave_of,
)
from hiprec._catalog.cross_checks._outputs import scaled
from hiprec._catalog.cross_checks._witness import Question, Testimony, witness_of
from hiprec._catalog.registry import find_quantity
from hiprec._numerics.driver import Estimate
from hiprec._witnesses.measured import Array, gauss
from hiprec._witnesses.refusal import NoWitness
from hiprec._witnesses.rings.layout import outline

_MOST_NODES = 400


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
        self._scatterer = scatterer_for(question, body)

    def scalar(self, m: int, n: int, l: int, outgoing: Array, incident: Array) -> Estimate:
        """a_mnl in S = −2 Σ (−i)ˡ⁺ⁿ⁺¹ a_mnl S_ml S_mn e^{imφ}, for functions of unit norm."""
        angles, left, right = (
            np.arccos(self.nodes),
            self.weights * outgoing,
            self.weights * incident,
        )
        pattern, error = self._scatterer.pattern(m, angles, angles)
        integral = Estimate(left @ pattern @ right, error * abs(left).sum() * abs(right).sum())
        return scaled(integral, -(1j ** ((l + n + 1) % 4)) / 2)

    def vector(self, m: int, incidence: float, polarization: str, shape: Array) -> Estimate:
        """∫ (`shape`[0] S_θ + `shape`[1] S_φ) sin θ dθ of harmonic e^{imφ}."""
        pattern, error = self._scatterer.pattern(m, np.arccos(self.nodes), np.array([incidence]))
        weights = (shape * self.weights).ravel()
        return Estimate(weights @ pattern[:, "he".index(polarization)], error * abs(weights).sum())


def _spherical_waves(question: Question) -> tuple[Estimate, Estimate]:
    """cₙ and dₙ of the scattered Σ cₙ m_{o1n} + dₙ n_{e1n}, for a wave along the axis."""
    n = question.point["n"]
    projection, legendre = _Projection(question, n), np.polynomial.Legendre.basis(n)
    x = projection.nodes
    pi = legendre.deriv()(x)
    tau = n * (n + 1) * legendre(x) - x * pi
    factor = 1j ** (n % 4) * (2 * n + 1) / (n * (n + 1)) ** 2
    c, d = (projection.vector(1, 0, "h", np.array([a, -1j * b])) for a, b in ((pi, tau), (tau, pi)))
    return scaled(c, 1j * factor), scaled(d, factor)


@witness_of("sphere-coefficient")
def sphere(question: Question) -> Testimony:
    n = question.point["n"]
    if question.point["boundary"] in ("conductor", "dielectric"):
        (c, d), incident = _spherical_waves(question), (-1j) ** (n % 4) * (2 * n + 1) / (n * n + n)
        return Testimony(METHOD, {"a": scaled(d, 1j / incident), "b": scaled(c, -1 / incident)})
    projection = _Projection(question, n)
    shape = math.sqrt(n + 0.5) * np.polynomial.Legendre.basis(n)(projection.nodes)
    return Testimony(METHOD, {"a": projection.scalar(0, n, n, shape, shape)})


@witness_of("capped-cone-coefficient")
def capped_cone(question: Question) -> Testimony:
    c, d = _spherical_waves(question)
    return Testimony(METHOD, {"c": c, "d": d}, truncation_caveat(question.point))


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
    point, (incidence, _, _, polarization) = question.point, wave_of(question.point)
    m, n, caveat = point["m"], point["n"], truncation_caveat(point)
    l = n if point.get("incident_n") is None else point["incident_n"]
    projection = _Projection(question, max(n, l))
    x = projection.nodes
    if point["boundary"] != "conductor":
        shapes = (_angular(point, m, degree, x, "unit") for degree in (n, l))
        return Testimony(METHOD, {"a": projection.scalar(m, n, l, *shapes)}, caveat)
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
            share = projection.vector(m + 1, incidence, polarization, shape)
            values[name] = scaled(share, 1j ** ((n + 1) % 4))
    return Testimony(METHOD, values, caveat)
