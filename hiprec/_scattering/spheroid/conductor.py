"""A perfect conductor: sections III to VI of the report, extended to every azimuthal harmonic.

In `h` polarization the harmonic μ of the electric field is

    E = ∇ × (ψ (ρ̂ sin μφ + φ̂ cos μφ) + V ẑ sin μφ),

where ψ is a sum of scalar waves of the order |μ − 1| and V one of the order μ. For μ = 1 this is
the report's (75). In `e` polarization the pattern is turned, as `PlaneWave.around` says.

Take the powers of √(1 − η²) out of ψ and V, and let t = ξ/√Δ. The tangential field vanishes where

    F = ψ̇ − (μ − 1) tψ − μηV = 0,    G = t (ψ_η − V̇) + ηV_η = 0;

for μ = 0, G has no ψ. E_η is a multiple of F, and E_φ one of K/(ξ² ∓ η²), where K = ηF + (1 − η²)G;
for μ = 0, K is G. `equations.py` turns the two conditions into a linear system.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from hiprec._numerics.fixed_system import ComplexSystem
from hiprec._numerics.fixed_vector import FixedVector, combination, joined
from hiprec._progress import steps
from hiprec._scattering.spheroid.basis import Surface, Trace, WaveBasis, Waves
from hiprec._scattering.spheroid.equations import Residual, StationaryEquations
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._scattering.spheroid.incident import incident_residual
from hiprec._special.legendre.gegenbauer import Polynomial

_EQUATOR = Fraction(0)

type Equations = Callable[[Residual], FixedVector]


def _residuals(mu: int, surface: Surface, shape: Polynomial) -> tuple[Residual, Residual]:
    """What a wave of this shape leaves on the surface, for a unit R and for a unit Ṙ."""
    ctx, t, nothing = surface.ctx, surface.body.aspect, shape.coefficients[:0]
    no_f, no_g = (Polynomial(m, 1 - shape.parity, nothing) for m in (abs(mu - 1), mu or 1))
    if shape.order != mu:  # A wave of ψ.
        slope = shape.slope() if mu else no_g
        by_value = Residual(shape * ((1 - mu) * t), slope * t, 0 if t else slope.at(ctx, _EQUATOR))
        return by_value, Residual(shape, no_g, 0)
    edge = 0 if t else -shape.at(ctx, _EQUATOR)
    if not mu:
        by_value = Residual(no_f, shape.slope().times_eta(), 0)
        return by_value, Residual(no_f, shape.raised() * -t, edge)
    eta_v = shape.times_eta().lowered()
    return Residual(eta_v * -mu, eta_v.slope() - shape, 0), Residual(no_f, shape * -t, edge)


def far_patterns(mu: int, psi: Polynomial, v: Polynomial) -> list[Polynomial]:
    """−ψ and ψ cos θ − V sin θ, of ψ and V far away. Times i they are S_θ and S_φ, as in (112)."""
    return [psi * -1, psi.times_eta() - v.times_sine_squared() if mu else v.raised() * -1]


def _orders(mu: int, parity: int) -> list[tuple[int, int]]:
    """The order m and the parity of n − m, for ψ and for V."""
    return [(abs(mu - 1), 1 - parity), (mu, parity)]


def potential_bases(surface: Surface, mu: int, parity: int, limit: int) -> list[WaveBasis]:
    """The waves of ψ and of V with n below `limit`; those of V have n − μ of the given parity."""
    return [WaveBasis(surface, surface.modes(*each, limit)) for each in _orders(mu, parity)]


class Conductor:
    """The response of one harmonic μ, in which the waves of V have n − μ of the given parity.

    `bases` are those of ψ and V; a truncated calculation may lack one.
    """

    def __init__(
        self, surface: Surface, mu: int, parity: int, bases: list[WaveBasis], equations: Equations
    ) -> None:
        self._surface, self._mu, self._parity = surface, mu, parity
        self.bases, self._equations = bases, equations
        waves = [wave for each in bases for wave in zip(each.shapes(), each.traces, strict=True)]
        self._system = ComplexSystem(
            [self._column(*x) for x in steps(waves, f"order {mu}, column")]
        )

    def _column(self, shape: Polynomial, at: Trace) -> FixedVector:
        """The left sides for a wave whose amplitude is 1."""
        by_value, by_slope = map(self._equations, _residuals(self._mu, self._surface, shape))
        parts = (at.r1, at.dr1), (at.r2, at.dr2)  # Those of R³, the real and the imaginary.
        return combination(by_value, by_slope, parts, -at.size)

    def scatter(self, source: Latitude, polarization: str | None) -> list[Waves]:
        """The waves of ψ and of V."""
        mu, spare_bits = self._mu, min(each.spare_bits for each in self.bases)
        incident = incident_residual(self._surface, mu, self._parity, source, polarization)
        amplitudes = self._system.solve(self._equations(incident) * -1, spare_bits)
        parts = amplitudes.split(len(each.modes) for each in self.bases)
        factor = self.bases[0].phase * (-4j if mu else -2j)
        return [Waves(basis, factor, part) for basis, part in zip(self.bases, parts, strict=True)]

    def patterns(self, waves: list[Waves]) -> list[Polynomial]:
        """Those of `far_patterns`."""
        found, nothing = {x.basis.order: x.far_pattern() for x in waves}, self._surface.vector([])
        psi, v = (
            found.get(m) or Polynomial(m, parity, nothing)
            for m, parity in _orders(self._mu, self._parity)
        )
        return far_patterns(self._mu, psi, v)


def conductor(surface: Surface, mu: int, parity: int, limit: int) -> Conductor:
    """With the waves n below `limit`."""
    bases = potential_bases(surface, mu, parity, limit)
    return Conductor(surface, mu, parity, bases, StationaryEquations(mu, *bases))


def truncated_conductor(surface: Surface, parity: int, terms: int) -> Conductor:
    """The report's own equations (108) and (109) nose-on, with the waves n − m below `terms`.

    They project (83) and (84), which are F = 0 and K = 0, on S₀ₗ for l below `terms`. The incident
    wave is kept whole.
    """
    kept = {
        WaveBasis(surface, modes): WaveBasis(surface, surface.modes(0, each, terms))
        for m, each in _orders(1, parity)
        if (modes := surface.modes(m, each, m + terms))
    }
    return Conductor(surface, 1, parity, list(kept), partial(_projected, kept))


def _projected(tests: dict[WaveBasis, WaveBasis], residual: Residual) -> FixedVector:
    by_order = residual.f, residual.f.times_eta() + residual.g.times_sine_squared()
    return joined([each.projections(by_order[waves.order]) for waves, each in tests.items()])
