"""A sector 0 ≤ θ ≤ end, compressed to the span of a few exact angular solutions, its nodes.

Solutions of real degree carry the waves. Conical ones, boundary layers of width 1/τ for τ in
geometric progression, carry the rim. See "Compression" in docs/theory/capped-cone.md.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from hiprec._context import Context, Real, context, real
from hiprec._exact.angle import Angle
from hiprec._numerics.herglotz import Interpolant, Sample, choose_nodes
from hiprec._scattering.capped_cone.resolution import Resolution
from hiprec._special.cone.flux_ratios import conical_ratio, real_ratios, relative_solution
from hiprec._special.legendre.whole_degree import Profile

_SAMPLE_GUARD_BITS = 40


def _shared_context(bits: int) -> Context:
    """One of a few precisions, so that orders and sizes share their costly conical functions."""
    return context(64 * max(2, math.ceil(bits / 64)))


class SectorSolution(NamedTuple):
    """A solution of the model, of unit norm over the sector and positive beside θ = 0."""

    value: Real  # At the end.
    flux: Real
    scale: Real  # The value over q(Λ).


class Sector:
    """The model of one sector. `ratio` is its g(Λ) = p(Λ)/q(Λ), flux over value at the end."""

    def __init__(self, end: Angle, resolution: Resolution) -> None:
        self.end, self.order, self.ctx = end, resolution.order, context(resolution.accuracy)
        bits, wanted = resolution.bits, resolution.depth + _SAMPLE_GUARD_BITS
        ctx = _shared_context(wanted + resolution.thinness)
        self._profile_ctx = _shared_context(wanted + resolution.shadow)
        ratios = list(real_ratios(ctx, self.order, end, resolution.waves))
        for degree in resolution.conical_degrees(end):
            ratios.append(conical_ratio(ctx, self.order, end, degree.value))
        samples = [Sample(nu.eigenvalue, g, descent) for nu, g, descent in ratios]
        degrees = [ratio.degree for ratio in ratios]
        chosen = choose_nodes(samples, [resolution.goal(end, nu) for nu in degrees], bits)
        chosen.sort(key=lambda i: degrees[i].value if degrees[i].is_conical else 0)
        self._degrees = [degrees[i] for i in chosen]
        self.ratio = Interpolant([samples[i] for i in chosen], bits)

    def solution(self, eigenvalue: Fraction) -> SectorSolution:
        """The solution at any Λ. By Green's identity its squared norm is −value²·dg/dΛ."""
        p, q, squared_norm = self.ratio.at(self.ctx, eigenvalue)
        norm = self.ctx.sqrt(squared_norm)
        return SectorSolution(q / norm, p / norm, 1 / norm)

    @cached_property
    def _lagrange(self) -> tuple[list[Real], list[Real]]:
        """The nodes Λⱼ, and q(Λⱼ) over the product of Λⱼ − Λᵢ for all other nodes."""
        ctx = self.ctx
        nodes = [real(ctx, degree.eigenvalue) for degree in self._degrees]
        weights = []
        for node, degree in zip(nodes, self._degrees, strict=True):
            gaps = ctx.fprod(node - other for other in nodes if other is not node)
            weights.append(self.ratio.at(ctx, degree.eigenvalue)[1] / gaps)
        return nodes, weights

    def profiles(self, theta: Angle, eigenvalues: Sequence[Real]) -> list[Profile]:
        """At θ, the solutions whose value at the end is q(Λ).

        They are polynomials in Λ that are exact at the nodes, so Lagrange's formula gives them.
        """
        ctx, (nodes, weights) = self.ctx, self._lagrange
        at_nodes = [
            relative_solution(self._profile_ctx, nu, self.order, theta, self.end).times(weight)
            for nu, weight in zip(self._degrees, weights, strict=True)
        ]
        columns, profiles = list(zip(*at_nodes, strict=True)), []
        for eigenvalue in eigenvalues:
            gaps = [eigenvalue - node or ctx.eps for node in nodes]
            whole, inverses = ctx.fprod(gaps), [1 / gap for gap in gaps]
            profiles.append(Profile(*(whole * ctx.fdot(each, inverses) for each in columns)))
        return profiles
