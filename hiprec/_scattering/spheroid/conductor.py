"""A perfect conductor: sections III to VI of the report, extended to every azimuthal harmonic.

In `h` polarization the harmonic μ of the electric field is

    E = ∇ × (ψ (ρ̂ sin μφ + φ̂ cos μφ) + V ẑ sin μφ),

where ψ is a sum of scalar waves of the order |μ − 1| and V one of the order μ. For μ = 1 this is
the report's (75). In `e` polarization the pattern is turned, as `PlaneWave.around` says.

Take the powers of √(1 − η²) out of ψ and V, and let t = ξ/√Δ. The tangential field vanishes where

    ψ̇ − (μ − 1) tψ − μηV = 0,    t (ψ_η − V̇) + ηV_η = 0;

for μ = 0 the second has no ψ. Each condition gives as many equations as ψ or V has waves: its
Gegenbauer coefficients of lowest degree. As c → 0 these close on the degrees up to any one, so the
solution converges as fast as the incident wave's own expansion.

On a disk t = 0, and the second condition says nothing at η = 0. Dividing by t there first leaves
ψ_η = V̇, which is the edge condition.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, zip_longest
from typing import NamedTuple

from hiprec._context import Real, real
from hiprec._numerics.fixed_matrix import (
    ComplexVector,
    FixedMatrix,
    Vector,
    fixed,
    shifted,
    trimmed,
)
from hiprec._numerics.fixed_system import ComplexSystem
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._scattering.spheroid.ladder import Ladder, Surface
from hiprec._scattering.spheroid.waves import Waves
from hiprec._special.legendre.gegenbauer import Polynomial

_EQUATOR = Fraction(0)


class Residual(NamedTuple):
    """The left sides of the two conditions, and of the edge condition."""

    first: Polynomial
    second: Polynomial
    edge: int


type Equations = Callable[[Residual], Vector]


def _residuals(mu: int, t: Fraction, ladder: Ladder) -> list[tuple[Residual, Residual]]:
    """What each wave leaves on the surface, for a unit R and for a unit Ṙ."""
    found = []
    for shape in ladder.shapes():
        raised, slope = shape.raised(), shape.slope()
        if ladder.order == mu:
            nothing = Polynomial(mu, 1 - shape.parity, shape.bits, [])
            by_value = Residual(shape.times_eta() * -mu, slope.times_eta(), 0)
            by_slope = Residual(nothing, raised * -t, 0 if t else -shape.at(_EQUATOR))
        else:
            nothing = Polynomial(mu + 1, 1 - shape.parity, shape.bits, [])
            second = slope.raised() * t if mu else nothing
            edge = slope.at(_EQUATOR) if mu and not t else 0
            by_value = Residual(raised * ((1 - mu) * t), second, edge)
            by_slope = Residual(raised, nothing, 0)
        found.append((by_value, by_slope))
    return found


def _far_column(mu: int, shape: Polynomial, size: int) -> Vector:
    """One wave's −ψ and ψ cos θ − V sin θ far away, with their coefficients taken in turn."""
    far = replace(shape, coefficients=trimmed(shifted(d, -size) for d in shape.coefficients))
    if shape.order != mu:
        along, across = far * -1, far.times_eta() * bool(mu)
    else:
        along, across = far * 0, (far.times_sine_squared() if mu else far.raised()) * -1
    return trimmed(chain(*zip_longest(along.coefficients, across.coefficients, fillvalue=0)))


def ladders_of(surface: Surface, mu: int, parity: int, limit: int) -> list[Ladder]:
    """The waves of ψ and of V with n below `limit`; those of V have n − μ of the given parity."""
    orders = ((abs(mu - 1), 1 - parity), (mu, parity))
    return [Ladder(surface, surface.modes(m, each, limit)) for m, each in orders]


class Conductor:
    """The response of one harmonic, of one symmetry about the equator.

    The incident wave is expanded in `sources`, the ladders of ψ and V. So is the scattered one,
    unless other `ladders` are given with their `equations`.
    """

    def __init__(
        self,
        mu: int,
        sources: list[Ladder],
        ladders: list[Ladder] | None = None,
        equations: Equations | None = None,
    ) -> None:
        self._mu, self._sources, self.ladders = mu, sources, ladders or sources
        self._surface = surface = sources[0].surface
        self._factor = sources[0].phase * (-4j if mu else -2j)
        self._spare_bits = min(each.spare_bits for each in self.ladders)
        equations = equations or self._leading_terms
        per_unit = {
            ladder: [
                (equations(by_value), equations(by_slope))
                for by_value, by_slope in _residuals(mu, surface.body.aspect, ladder)
            ]
            for ladder in {*sources, *self.ladders}
        }

        def column(units: tuple[Vector, Vector], value: Real, slope: Real, size: int) -> Vector:
            r, dr = fixed(value, surface.bits - size), fixed(slope, surface.bits - size)
            return [x * r + y * dr >> surface.bits for x, y in zip(*units, strict=True)]

        self._incident = FixedMatrix(
            [
                column(units, -at.r1, -at.dr1, 0)
                for ladder in sources
                for units, at in zip(per_unit[ladder], ladder.traces, strict=True)
            ],
            surface.bits + 8,
        )
        outgoing = [
            ComplexVector(column(units, at.r1, at.dr1, at.size), column(units, *at[2:]))
            for ladder in self.ladders
            for units, at in zip(per_unit[ladder], ladder.traces, strict=True)
        ]
        self._system = ComplexSystem(outgoing, surface.bits)

    def _leading_terms(self, residual: Residual) -> Vector:
        psi, v = self.ladders
        second = residual.second.leading(len(v.modes))
        if self._surface.body.is_disk:
            second[0] = residual.edge
        return residual.first.leading(len(psi.modes)) + second

    def _potentials(self, source: Latitude, polarization: str) -> Vector:
        """The incident coefficients of ψ and V.

        With u_m the order m of the scalar wave, they are −iε (u_|μ−1|, u_μ cot θ₀) for `h`, and
        −iε (0, −u_μ/sin θ₀) for `e`; ε is 1 for μ = 0 and otherwise 2.
        """
        (psi, v), (eta, sine), mu = self._sources, source, self._mu
        if polarization == "e":
            return [0] * len(psi.modes) + v.at(eta, -(sine ** (mu - 1)))
        slant = real(self._surface.ctx, eta) * sine ** (mu - 1) if mu else 0
        return psi.at(eta, sine**psi.order) + v.at(eta, slant)

    def scatter(self, source: Latitude, polarization: str) -> list[Waves]:
        """The waves of ψ and of V."""
        side = self._incident.times(self._potentials(source, polarization), self._surface.bits)
        x, y = self._system.solve(ComplexVector(side, [0] * len(side)), self._spare_bits)
        found, start = [], 0
        for ladder in self.ladders:
            stop = start + len(ladder.modes)
            found.append(Waves(ladder, self._factor, ComplexVector(x[start:stop], y[start:stop])))
            start = stop
        return found

    @cached_property
    def _radiation(self) -> FixedMatrix:
        columns = [
            _far_column(self._mu, shape, size)
            for ladder in self.ladders
            for shape, size in zip(ladder.shapes(), ladder.sizes, strict=True)
        ]
        return FixedMatrix(columns, self._surface.bits + 8 - 2 * self._spare_bits)

    def patterns(self, waves: list[Waves]) -> list[tuple[Polynomial, Polynomial]]:
        """The real and imaginary parts of −ψ and of ψ cos θ − V sin θ far away.

        Times i they are S_θ and S_φ, as in (112).
        """
        bits, spare = self._surface.bits, self._spare_bits
        parts = ([v >> spare for w in waves for v in w.amplitudes[part]] for part in (0, 1))
        x, y = (self._radiation.times(part, bits - spare) for part in parts)
        m = self._sources[0].order
        return [
            (Polynomial(m, parity, bits, x[turn::2]), Polynomial(m, parity, bits, y[turn::2]))
            for turn, parity in enumerate(each.parity for each in self._sources)
        ]
