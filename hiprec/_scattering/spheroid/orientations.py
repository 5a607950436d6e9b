"""What holds all incidences at once: the T-matrix, and averages over the body's orientations.

Both are integrals of the far field over cos θ₀. Its spherical harmonics of degree n fall as
jₙ(ka), so Gauss-Legendre quadrature is exact to the working precision with as many nodes as there
are degrees that matter. The integrands are even, so the nodes with θ₀ < 90° suffice.

A regular spherical wave is a sum of plane waves, weighted by its own angular function, and an
outgoing one has that function as its far field. So, with the patterns f(θ, θ₀) of `fields.py`,

    scalar:   T = i^(n − n′) ∬ Uₙ(θ) f Uₙ′(θ₀),
    vector:   T = −i^(n − n′) ∬ [(a f_θ − b f_φ)^h a′ + (a f_θ − b f_φ)^e b′],

over cos θ and cos θ₀. U is the Legendre function of unit norm, and the superscript is the incident
polarization. With π = mU/sin θ and τ = dU/dθ, (a, b) is (π, τ)/√(n(n + 1)) for a magnetic wave and
(τ, π)/√(n(n + 1)) for an electric one; a′ and b′ are the incident wave's, at θ₀.
"""

import math
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from hiprec._cache import cache_large
from hiprec._context import Complex, Context, Real, exact
from hiprec._errors import PrecisionShortfall
from hiprec._exact.angle import Angle
from hiprec._numerics.quadrature import gauss_legendre
from hiprec._progress import in_parallel
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spherical_waves import minus_i_power, wave_count
from hiprec._scattering.spheroid.fields import patterns, powers
from hiprec._scattering.spheroid.geometry import Latitude, latitude
from hiprec._scattering.spheroid.response import Harmonic, response
from hiprec._scattering.spheroid.target import Target
from hiprec._special.legendre.whole_degree import unit_legendre

type _Nodes = list[tuple[Angle, Real]]


class SphericalWave(NamedTuple):
    """The degree, and the `kind`: "electric", "magnetic", or None for a scalar wave."""

    n: int
    kind: str | None

    def parity(self, m: int) -> int:
        """That of the block which holds it."""
        return (self.n - m + (self.kind == "magnetic")) % 2

    def weighted_shape(self, ctx: Context, m: int, nodes: _Nodes) -> list[Real]:
        """U at each node, or a at each and then b; all times the nodes' weights."""
        n, size = self.n, ctx.sqrt(self.n * (self.n + 1)) if self.kind else 1
        profiles = [unit_legendre(ctx, m, theta, n)[-1].times(w / size) for theta, w in nodes]
        u, pi, tau = map(list, zip(*profiles, strict=True))
        return {None: u, "magnetic": pi + tau, "electric": tau + pi}[self.kind]


def _nodes(ctx: Context, target: Target, is_power: bool) -> _Nodes:
    """The angles below 90°, with weights that sum to 2. A power's harmonics fall twice as fast."""
    half = wave_count(ctx, math.sqrt(target.body.ka_squared), near=not is_power) // 2 + 1
    rule = gauss_legendre(ctx, 2 * half)[half:]
    return [(Angle(Fraction(0), exact(ctx.acos(x))), 2 * weight) for x, weight in rule]


def _polarizations(target: Target) -> tuple[str | None, ...]:
    return ("h", "e") if target.material.is_electromagnetic else (None,)


def mean_powers(ctx: Context, target: Target) -> list[Real]:
    """`powers`, averaged over the directions and polarizations of the incident wave."""
    if target.material.is_transparent:
        return [0, 0]
    work, polarizations = response(ctx, target, near=False).surface.ctx, _polarizations(target)

    def at_node(node: tuple[Angle, Real]) -> list[Real]:
        incidence, weight = node
        found = (powers(ctx, target, PlaneWave(incidence, each)) for each in polarizations)
        return [weight * work.fsum(column) for column in zip(*found, strict=True)]

    # The first node is nearest to the equator, so it builds the blocks that the others need.
    terms = in_parallel(at_node, _nodes(work, target, is_power=True), "incidence")
    return [work.fsum(column) / (2 * len(polarizations)) for column in zip(*terms, strict=True)]


@cache_large
def _sampled(
    ctx: Context, target: Target, m: int, parity: int
) -> tuple[_Nodes, list[list[Complex]]]:
    """The nodes, and a row for each polarization and θ₀: f or f_θ at every θ, then any −f_φ."""
    solution = response(ctx, target, near=False)
    if (block := solution.block(m, parity)) is None:
        raise PrecisionShortfall("the order is below the working precision")
    work = solution.surface.ctx
    nodes = _nodes(work, target, is_power=False)
    directions = [latitude(work, theta) for theta, _ in nodes]

    def row(wave: tuple[str | None, Latitude]) -> list[Complex]:
        polarization, source = wave
        harmonic = Harmonic(m, parity, block, block.scatter(source, polarization))
        first, *second = (list(map(f.toward, directions)) for f in patterns(work, harmonic))
        return first + [-f for each in second for f in each]

    waves = list(product(_polarizations(target), directions))
    return nodes, list(in_parallel(row, waves, "incidence"))


def is_forbidden(m: int, scattered: SphericalWave, incident: SphericalWave) -> bool:
    """Whether the symmetry about the equator, or for m = 0 about a meridian, makes an entry 0."""
    return scattered.parity(m) != incident.parity(m) or (not m and scattered.kind != incident.kind)


def t_matrix_entry(
    ctx: Context, target: Target, m: int, scattered: SphericalWave, incident: SphericalWave
) -> Complex:
    """The coefficient of one outgoing wave of the order m, for a regular one of coefficient 1."""
    if target.material.is_transparent or is_forbidden(m, scattered, incident):
        return 0
    order, parity, is_crossed = abs(m), incident.parity(m), scattered.kind != incident.kind
    work = response(ctx, target, near=False).surface.ctx
    nodes, rows = _sampled(ctx, target, order, parity)
    if max(scattered.n, incident.n) >= 2 * len(nodes):
        raise PrecisionShortfall("the degree is below the working precision")
    left, right = (each.weighted_shape(work, order, nodes) for each in (scattered, incident))
    integral = work.fdot((work.fdot(left, row) for row in rows), right)
    sign = (-1 if incident.kind else 1) * (-1 if is_crossed and m < 0 else 1)
    return sign * integral * minus_i_power(work, incident.n - scattered.n)
