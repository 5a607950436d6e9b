"""A body that the wave enters: a field u, and its normal derivative over g, are continuous.

In a fluid u is the pressure and g the ratio of densities. Inside, u = Σ γ_l S_l(η) R¹_l(ξ), with c
times the index. Let P_nl and Q_nl be the projections, on an outer S_n, of the u and the u̇ that the
inner wave l requires just outside. For the incident and scattered coefficients a_n and b_n,

    a_n R¹_n + b_n R³_n = Σ P_nl γ_l,    a_n Ṙ¹_n + b_n Ṙ³_n = Σ Q_nl γ_l.

With the Wronskian ω = R¹Ṙ² − Ṙ¹R² = 1/(c√Δ) and M_nl = R³_n Q_nl − Ṙ³_n P_nl, eliminating b leaves

    Mγ = −iωa,

and then the first equation gives b. A field of several components has a basis for each, and n and l
run through them all.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count

from hiprec._cache import cache_sized
from hiprec._context import STEP_BITS, Complex, Context, real
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._numerics.fixed_matrix import FixedMatrix
from hiprec._numerics.fixed_system import ComplexSystem
from hiprec._numerics.fixed_vector import FixedVector, joined
from hiprec._progress import steps
from hiprec._scattering.material import Material
from hiprec._scattering.spheroid.basis import Surface, Trace, WaveBasis, Waves, trace
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._special.legendre.gegenbauer import Polynomial
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.radial import regular_radial

# From a component's place among the bases and its value on the surface, what it adds to the
# normal derivative outside, over 1 − 1/g, by the place of each component that it reaches.
type Mixing = Callable[[int, Polynomial], dict[int, Polynomial]]


@cache_sized
def _regular(ctx: Context, mode: Mode, xi: Fraction) -> tuple[Complex, Complex]:
    """R¹ and Ṙ¹."""
    value, slope = regular_radial(ctx, mode, xi)
    root = ctx.sqrt(real(ctx, xi * xi - mode.sign))
    return ctx.convert(value), slope * root if root else ctx.zero


def _inner_trace(ctx: Context, mode: Mode, xi: Fraction, g: ExactNumber) -> Trace:
    """R¹ and Ṙ¹/g."""
    r, r_dot = _regular(ctx, mode, xi)
    r_dot /= number(ctx, g)
    return Trace(r, r_dot, 0, 0, max(ctx.mag(r), ctx.mag(r_dot)))


def _inner_basis(outer: WaveBasis, index: ExactNumber, g: ExactNumber) -> WaveBasis:
    _, ctx, xi, _, _ = outer.surface
    modes = [outer.surface.mode(each.m, each.n, index) for each in outer.modes]
    return WaveBasis(outer.surface, modes, [_inner_trace(ctx, each, xi, g) for each in modes])


def inner_limit(surface: Surface, index: ExactNumber, m: int, parity: int) -> int:
    """The n below which the inner waves matter, if they are shorter than the outer ones.

    The far field is stationary about the true solution, so it needs only half the decay; an order
    that is weakly excited needs less again. The decay counts from n = 2|c|/π, for the functions
    below that are confined to a part of the surface, and alone represent nothing on the rest.
    As in `Surface.degree_limit`, each step of the precision adds a wave.
    """
    lowest = trace(surface.ctx, surface.mode(m, m + parity), surface.xi)
    power = 1 if surface.near else 2
    wanted = -surface.negligible // power + min(0, lowest.strength)
    confined = abs(complex(surface.body.c * index)) * 2 / math.pi
    degrees = (n for n in count(m + parity, 2) if n >= confined)
    level = highest = -math.inf
    for n in steps(degrees, f"order {m}, inner wave"):
        size = _inner_trace(surface.ctx, surface.mode(m, n, index), surface.xi, 1).size
        level, highest = max(size, level - STEP_BITS // power), max(size, highest)
        if level < highest - wanted:
            break
    return n + 1


class InnerWaves(Waves):
    """The same field with R¹ in place of R³."""

    def radial_terms(self, xi: Fraction) -> Iterator[tuple[Mode, Complex, Complex]]:
        modes = steps(self.basis.modes, f"order {self.basis.order} at the point, wave")
        for mode, gamma in zip(modes, self.coefficients(), strict=True):
            r, r_dot = _regular(self.basis.surface.ctx, mode, xi)
            yield mode, gamma * r, gamma * r_dot


class Penetrable:
    """The response of some bases. The rows and columns of M are scaled as the amplitudes are."""

    def __init__(
        self,
        bases: list[WaveBasis],
        index: ExactNumber,
        g: ExactNumber,
        mixing: Mixing = lambda place, value: {},
    ) -> None:
        body, ctx, *_ = surface = bases[0].surface
        self.bases, self._inner = bases, [_inner_basis(each, index, g) for each in bases]
        self._lengths = [len(each.modes) for each in bases]
        self._outgoing = [
            [surface.vector(each) for each in zip(*(at.outgoing for at in x.traces), strict=True)]
            for x in bases
        ]
        self._overlaps: list[FixedMatrix] = []  # P, which mixes no components.
        columns, contrast = [], number(ctx, 1 - Fraction(1) / g)
        for place, (outer, inner) in enumerate(zip(bases, self._inner, strict=True)):
            waves, p = list(zip(inner.shapes(), inner.traces, strict=True)), []
            for shape, at in steps(waves, f"order {inner.order}, column"):
                overlaps, r = outer.projections(shape), at.r1 / at.scale
                q = {
                    other: bases[other].projections(added) * (r * contrast)
                    for other, added in mixing(place, shape).items()
                }
                own = overlaps * (at.dr1 / at.scale)
                q[place] = q[place] + own if place in q else own
                p.append(overlaps * r)
                columns.append(self._column({place: p[-1]}, q))
            self._overlaps.append(FixedMatrix(p, surface.matrix_bits))
        self._system = ComplexSystem(columns)
        omega = 1 / ctx.sqrt(real(ctx, body.equator_squared))
        traces = [at for basis in bases for at in basis.traces]
        self._excitation = surface.vector(-ctx.j * omega / at.scale for at in traces)
        self._regular = surface.vector(at.r1 for at in traces)
        self._per_value = surface.vector(1 / at.outgoing[0] for at in traces)

    def _column(self, p: dict[int, FixedVector], q: dict[int, FixedVector]) -> FixedVector:
        """That of M, from those of P and Q in the components where they are not zero."""
        parts = []
        for place, (r, r_dot) in enumerate(self._outgoing):
            part = r * q[place] if place in q else r[:0].leading(len(r))
            parts.append(part - r_dot * p[place] if place in p else part)
        return joined(parts)

    def respond(self, incident: FixedVector, factor: complex) -> list[Waves]:
        """For a = `factor`·`incident`, the scattered waves and then the inner ones."""
        spare_bits, lengths = min(each.spare_bits for each in self.bases), self._lengths
        gamma = self._system.solve(self._excitation * incident, spare_bits).split(lengths)
        total = joined([p @ each for p, each in zip(self._overlaps, gamma, strict=True)])
        b = ((total - self._regular * incident) * self._per_value).split(lengths)
        outer = [Waves(basis, factor, x) for basis, x in zip(self.bases, b, strict=True)]
        inner = [InnerWaves(basis, factor, x) for basis, x in zip(self._inner, gamma, strict=True)]
        return [*outer, *inner]


class Fluid(Penetrable):
    """The pressure is one component."""

    def __init__(self, basis: WaveBasis, material: Material) -> None:
        super().__init__([basis], material.index, material.density)
        self.basis = basis

    def scatter(self, source: Latitude, polarization: str | None) -> list[Waves]:
        return self.respond(self.basis.toward(source), self.basis.incident_factor)
