"""The modes of the compressed model of one order: Galerkin's method in θ, with r left exact.

The aperture and the cap are two sectors, each compressed to the span of a few exact angular
solutions, its nodes. Those of real degree carry the waves. Conical ones, boundary layers of width
1/τ for τ in geometric progression, carry the rim.

The model's low modes are the true ones to the tolerance. The rest are sparse, with degrees that
grow geometrically, and each stands for a whole band of true modes. See "Compression" in
docs/theory/capped-cone.md.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple
from weakref import WeakValueDictionary

from gmpy2 import mpz

from hiprec._context import Context, Real, context
from hiprec._exact.angle import STRAIGHT, Angle
from hiprec._numerics.fixed_vector import Fixed, fixed
from hiprec._numerics.floating_vector import RealVector
from hiprec._numerics.herglotz import Evaluation, Interpolant, Sample, choose_nodes
from hiprec._numerics.herglotz_roots import Root, poles, zeros
from hiprec._scattering.capped_cone.channels import CHANNELS
from hiprec._scattering.capped_cone.modes import Junction, ModeEnd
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

    @classmethod
    def of(cls, ctx: Context, at: Evaluation) -> SectorSolution:
        """By Green's identity the squared norm is −value²·dg/dΛ."""
        scale = 1 / ctx.sqrt(at.squared_norm)
        return cls(at.q * scale, at.p * scale, scale)


class Sector:
    """The model of 0 ≤ θ ≤ `end`. `ratio` is its g(Λ) = p(Λ)/q(Λ), flux over value at the end."""

    def __init__(self, end: Angle, resolution: Resolution) -> None:
        self.end, self.order, self.ctx = end, resolution.order, context(resolution.accuracy)
        bits, wanted = resolution.bits, resolution.depth + _SAMPLE_GUARD_BITS
        ctx = _shared_context(wanted + resolution.thinness)
        self._profile_ctx = _shared_context(wanted + resolution.shadow)
        ratios = list(real_ratios(ctx, self.order, end, resolution.waves))
        for degree in resolution.conical_degrees(end):
            ratios.append(conical_ratio(ctx, self.order, end, int(degree.value)))
        samples = [Sample(nu.eigenvalue, g, descent) for nu, g, descent in ratios]
        degrees = [ratio.degree for ratio in ratios]
        chosen = choose_nodes(samples, [resolution.goal(end, nu) for nu in degrees], bits)
        chosen.sort(key=lambda i: degrees[i].value if degrees[i].is_conical else 0)
        self._degrees = [degrees[i] for i in chosen]
        self.ratio = Interpolant([samples[i] for i in chosen], bits)

    def _gaps(self, eigenvalue: Real) -> RealVector:
        """Λ − Λⱼ for the nodes Λⱼ, with one unit of fixed point in the place of 0."""
        bits = self.ratio.bits
        z = fixed(eigenvalue, bits)
        return RealVector(self.ctx, [z - node or mpz(1) for node in self._nodes], -bits)

    @cached_property
    def _nodes(self) -> list[Fixed]:
        return [fixed(degree.eigenvalue, self.ratio.bits) for degree in self._degrees]

    @cached_property
    def _weights(self) -> list[Real]:
        """q(Λⱼ) over the product of Λⱼ − Λᵢ for all other nodes."""
        ctx, nodes = self.ctx, (degree.eigenvalue for degree in self._degrees)
        weights = (self.ratio.at(ctx, node).q / self._gaps(node).product() for node in nodes)
        return [ctx.ldexp(each, -self.ratio.bits) for each in weights]

    def profiles(self, theta: Angle, eigenvalues: Sequence[Real]) -> list[Profile]:
        """At θ, the solutions whose value at the end is q(Λ).

        They are polynomials in Λ that are exact at the nodes, so Lagrange's formula gives them.
        """
        at_nodes = [
            relative_solution(self._profile_ctx, nu, self.order, theta, self.end).times(weight)
            for nu, weight in zip(self._degrees, self._weights, strict=True)
        ]
        columns = [RealVector.of(self.ctx, each) for each in zip(*at_nodes, strict=True)]
        profiles = []
        for gaps in map(self._gaps, eigenvalues):
            whole, inverses = gaps.product(), 1 / gaps
            profiles.append(Profile(*(whole * each.dot(inverses) for each in columns)))
        return profiles


class CompressedModel:
    """The aperture and the cap as two sectors, the cap measured from θ = π, and their modes.

    The `*_scales` turn the sectors' `profiles` into the modes.
    """

    def __init__(self, resolution: Resolution) -> None:
        material, theta0, order, waves = resolution[:4]
        self.resolution = resolution
        self.aperture, self.cap = Sector(theta0, resolution), Sector(STRAIGHT - theta0, resolution)
        self.interior_scales: dict[str, list[Real]] = {}
        self.aperture_scales: list[Real] = []
        self.cap_scales: list[Real] = []
        interior = {each.side: self._interior(each.side) for each in CHANNELS[material]}
        exterior = [self._exterior(z) for z in self._zeros(self.aperture.ratio, self.cap.ratio)]
        self.junction = Junction(
            self.aperture.ctx, material, order, interior, exterior, waves, resolution.accuracy // 2
        )

    def _zeros(self, *ratios: Interpolant) -> list[Root]:
        """At order 0 the first zero is Λ = 0, a constant, which makes no vector mode."""
        ctx, (material, _, order) = self.aperture.ctx, self.resolution[:3]
        positive = zeros(ctx, ratios, self.resolution.accuracy, skipped=order == 0)
        if order or material.is_electromagnetic:
            return positive
        return [Root(ctx.zero, [g.at(ctx, 0) for g in ratios]), *positive]

    def _interior(self, side: str) -> list[ModeEnd]:
        """Neumann modes lie at the zeros of the aperture's g, and Dirichlet modes at its poles."""
        ctx, g, is_neumann = self.aperture.ctx, self.aperture.ratio, side == "neumann"
        roots = self._zeros(g) if is_neumann else poles(ctx, g, self.resolution.accuracy)
        solutions = [SectorSolution.of(ctx, *root.evaluations) for root in roots]
        self.interior_scales[side] = [each.scale for each in solutions]
        return [
            ModeEnd(z, value, ctx.zero) if is_neumann else ModeEnd(z, ctx.zero, flux)
            for (z, _), (value, flux, _) in zip(roots, solutions, strict=True)
        ]

    def _exterior(self, root: Root) -> ModeEnd:
        """The two sectors' solutions, joined with equal values and opposite fluxes."""
        eigenvalue = root.z
        near, far = (SectorSolution.of(self.aperture.ctx, each) for each in root.evaluations)
        by_value = eigenvalue * far.value**2 >= far.flux**2
        multiple = near.value / far.value if by_value else -near.flux / far.flux
        share = 1 / self.aperture.ctx.hypot(1, multiple)
        self.aperture_scales.append(share * near.scale)
        self.cap_scales.append(share * multiple * far.scale)
        return ModeEnd(eigenvalue, share * near.value, share * near.flux)


# A model serves every kb whose waves it resolves, as long as any cache holds it.
MODELS: WeakValueDictionary[Resolution, CompressedModel] = WeakValueDictionary()
