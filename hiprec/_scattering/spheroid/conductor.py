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

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from hiprec._context import Complex, Real, real
from hiprec._numerics.fixed_matrix import FixedMatrix
from hiprec._numerics.fixed_system import ComplexSystem
from hiprec._numerics.fixed_vector import FixedVector, joined
from hiprec._scattering.spheroid.basis import Surface, Trace, WaveBasis, Waves
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._special.legendre.gegenbauer import Polynomial

_EQUATOR = Fraction(0)


class Residual(NamedTuple):
    """The left sides of the two conditions, and of the edge condition."""

    first: Polynomial
    second: Polynomial
    edge: Real


type Equations = Callable[[Residual], FixedVector]


def _residuals(mu: int, t: Fraction, basis: WaveBasis) -> list[tuple[Residual, Residual]]:
    """What each wave leaves on the surface, for a unit R and for a unit Ṙ."""
    found, ctx, empty = [], basis.surface.ctx, basis.surface.vector([])
    for shape in basis.shapes():
        raised, slope = shape.raised(), shape.slope()
        if basis.order == mu:
            nothing = Polynomial(mu, 1 - shape.parity, empty)
            by_value = Residual(shape.times_eta() * -mu, slope.times_eta(), 0)
            by_slope = Residual(nothing, raised * -t, 0 if t else -shape.at(ctx, _EQUATOR))
        else:
            nothing = Polynomial(mu + 1, 1 - shape.parity, empty)
            second = slope.raised() * t if mu else nothing
            edge = slope.at(ctx, _EQUATOR) if mu and not t else 0
            by_value = Residual(raised * ((1 - mu) * t), second, edge)
            by_slope = Residual(raised, nothing, 0)
        found.append((by_value, by_slope))
    return found


def far_patterns(mu: int, potential: Polynomial) -> tuple[FixedVector, FixedVector]:
    """What ψ or V, as it is far away, adds to the coefficients of −ψ and of ψ cos θ − V sin θ."""
    minus, nothing = potential * -1, potential.coefficients[:0]
    if potential.order != mu:
        return minus.coefficients, potential.times_eta().coefficients if mu else nothing
    return nothing, (minus.times_sine_squared() if mu else minus.raised()).coefficients


def potential_bases(surface: Surface, mu: int, parity: int, limit: int) -> list[WaveBasis]:
    """The waves of ψ and of V with n below `limit`; those of V have n − μ of the given parity."""
    orders = ((abs(mu - 1), 1 - parity), (mu, parity))
    return [WaveBasis(surface, surface.modes(m, each, limit)) for m, each in orders]


class Conductor:
    """The response of one harmonic, of one symmetry about the equator.

    The incident wave is expanded in `sources`, the bases of ψ and V. So is the scattered one,
    unless other `bases` are given with their `equations`.
    """

    def __init__(
        self,
        mu: int,
        sources: list[WaveBasis],
        bases: Sequence[WaveBasis] = (),
        equations: Equations | None = None,
    ) -> None:
        self._mu, self._sources, self.bases = mu, sources, bases or sources
        self._surface = surface = sources[0].surface
        self._spare_bits = min(each.spare_bits for each in self.bases)
        equations = equations or self._leading_terms
        per_unit = {
            basis: [
                list(map(equations, pair)) for pair in _residuals(mu, surface.body.aspect, basis)
            ]
            for basis in {*sources, *self.bases}
        }

        def columns(
            of: Sequence[WaveBasis], radial: Callable[[Trace], Sequence[Complex]]
        ) -> list[FixedVector]:
            """The left sides for each wave, whose R and Ṙ are `radial`."""
            return [
                by_value * r + by_slope * r_dot
                for basis in of
                for (by_value, by_slope), (r, r_dot) in zip(
                    per_unit[basis], map(radial, basis.traces), strict=True
                )
            ]

        self._incident = FixedMatrix(
            columns(sources, lambda at: (-at.r1, -at.dr1)), surface.matrix_bits
        )
        self._system = ComplexSystem(columns(self.bases, lambda at: at.outgoing))

    def _leading_terms(self, residual: Residual) -> FixedVector:
        psi, v = self.bases
        first = residual.first.coefficients.leading(len(psi.modes))
        second = residual.second.coefficients.leading(len(v.modes))
        if self._surface.body.is_disk:
            return joined([first, self._surface.vector([residual.edge]), second[1:]])
        return joined([first, second])

    def _potentials(self, source: Latitude, polarization: str | None) -> FixedVector:
        """The incident coefficients of ψ and V.

        With u_m the order m of the scalar wave, they are −iε (u_|μ−1|, u_μ cot θ₀) for `h`, and
        −iε (0, −u_μ/sin θ₀) for `e`; ε is 1 for μ = 0 and otherwise 2.
        """
        (psi, v), (eta, sine), mu, surface = self._sources, source, self._mu, self._surface
        if polarization == "e":
            return joined(
                [surface.vector([]).leading(len(psi.modes)), v.at(eta, -(sine ** (mu - 1)))]
            )
        slant = real(surface.ctx, eta) * sine ** (mu - 1) if mu else 0
        return joined([psi.toward(source), v.at(eta, slant)])

    def scatter(self, source: Latitude, polarization: str | None) -> list[Waves]:
        """The waves of ψ and of V."""
        side = self._incident @ self._potentials(source, polarization)
        amplitudes = self._system.solve(side, self._spare_bits)
        parts = zip(
            self.bases, amplitudes.split(len(each.modes) for each in self.bases), strict=True
        )
        factor = self._sources[0].phase * (-4j if self._mu else -2j)
        return [Waves(basis, factor, part) for basis, part in parts]

    @cached_property
    def _radiation(self) -> list[FixedMatrix]:
        patterns = [
            far_patterns(self._mu, (shape * (1 / at.scale)).trimmed())
            for basis in self.bases
            for shape, at in zip(basis.shapes(), basis.traces, strict=True)
        ]
        bits = self._surface.matrix_bits - 2 * self._spare_bits
        return [FixedMatrix(each, bits) for each in zip(*patterns, strict=True)]

    def patterns(self, waves: list[Waves]) -> list[Polynomial]:
        """−ψ and ψ cos θ − V sin θ far away. Times i they are S_θ and S_φ, as in (112)."""
        amplitudes = joined([each.amplitudes for each in waves]).rounded(
            self._surface.bits - self._spare_bits
        )
        pairs = zip(self._sources, self._radiation, strict=True)
        return [
            Polynomial(abs(self._mu - 1), each.parity, matrix @ amplitudes)
            for each, matrix in pairs
        ]


def truncated_conductor(sources: list[WaveBasis], terms: int) -> Conductor:
    """The report's own equations (108) and (109) nose-on, with the waves n − m below `terms`.

    They project (83) and (84) on S₀ₗ, for l below `terms`. (83) is the first condition above, and
    (84) is η times the first plus 1 − η² times the second. The incident wave is kept whole.
    """
    surface = sources[0].surface
    kept = {
        WaveBasis(surface, modes): WaveBasis(surface, surface.modes(0, each.parity, terms))
        for each in sources
        if (modes := surface.modes(each.order, each.parity, each.order + terms))
    }

    def equations(residual: Residual) -> FixedVector:
        by_order = residual.first, residual.first.times_eta() + residual.second.times_sine_squared()
        return joined(
            [tests.projections(by_order[waves.order].lowered()) for waves, tests in kept.items()]
        )

    return Conductor(1, sources, list(kept), equations)
