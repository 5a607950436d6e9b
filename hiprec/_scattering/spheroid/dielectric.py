"""A dielectric is a fluid for each Cartesian component of H, but that its surface mixes them.

In `h` polarization the harmonic μ of the magnetic field is

    Z₀H = ψ (ρ̂ sin μφ + φ̂ cos μφ) + V ẑ sin μφ + χ (ρ̂ sin μφ − φ̂ cos μφ),

where ψ, V and χ are sums of scalar waves of the orders μ − 1, μ and μ + 1. With ε the square of the
index and ν the normal, H is continuous, and so is ((∇ × H) × ν + ν ∇·H)/ε. The first term is the
tangential E; the second makes ∇·H vanish everywhere. That sum is the normal derivative of H less

    (GH)ᵢ = Σⱼ (νⱼ ∂ᵢHⱼ − νᵢ ∂ⱼHⱼ),

Günter's derivative, which is taken along the surface and so is the same on both sides. Hence

    Ḣ outside = (Ḣ inside)/ε + (1 − 1/ε) GH.

Let η = cos ϑ and t = ξ/√Δ. On a function of the order m, let U = m cot ϑ − ∂/∂ϑ raise the order
and D = m cot ϑ + ∂/∂ϑ lower it, as they do for Legendre functions. Then GH has the parts

    ψ: (μ − 1) tψ + DV/2,      V: Uψ − Dχ,      χ: −(μ + 1) tχ − UV/2.

No scale factor is left, so the series converge as fast as a fluid's, however thin the body is.
"""

from fractions import Fraction
from functools import partial

from hiprec._context import real
from hiprec._exact.complex_rational import ExactNumber
from hiprec._numerics.fixed_vector import joined
from hiprec._scattering.spheroid.basis import Surface, WaveBasis, Waves
from hiprec._scattering.spheroid.conductor import far_patterns, potential_bases
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._scattering.spheroid.penetrable import Penetrable
from hiprec._special.legendre.gegenbauer import Polynomial

_PSI, _V, _CHI = range(3)
_HALF = Fraction(1, 2)


def _guenter(mu: int, t: Fraction, place: int, f: Polynomial) -> dict[int, Polynomial]:
    """GH for one part f of H. The order −1 is held as the order 1, where U and D are −D and −U."""
    if place == _PSI:
        return {_PSI: f * ((mu - 1) * t), _V: f.slope() if mu else f.slope_transposed() * -1}
    if place == _V:
        down = f.slope_transposed() if mu else f.slope() * -1
        return {_PSI: down * _HALF, _CHI: f.slope() * -_HALF}
    return {_V: f.slope_transposed() * -1, _CHI: f * (-(mu + 1) * t)}


class Dielectric(Penetrable):
    """The response of one harmonic μ, in which the waves of V have n − μ of the given parity."""

    def __init__(
        self, surface: Surface, mu: int, parity: int, limit: int, index: ExactNumber
    ) -> None:
        chi = WaveBasis(surface, surface.modes(mu + 1, 1 - parity, limit))
        bases, self._mu = [*potential_bases(surface, mu, parity, limit), chi], mu
        super().__init__(bases, index, index**2, partial(_guenter, mu, surface.body.aspect))

    def scatter(self, source: Latitude, polarization: str | None) -> list[Waves]:
        """The scattered waves of ψ, V and χ, and then the inner ones.

        With u_m the order m of the scalar wave, the incident (ψ, V, χ) is (−u_μ−1, 0, u_μ+1) for
        `h`, and (−u_μ−1 cos θ₀, 2u_μ sin θ₀, −u_μ+1 cos θ₀) for `e`; for μ = 0, half of that.
        """
        cosine = real(self.bases[0].surface.ctx, source.eta)
        shares = (-cosine, 2 * source.sine, -cosine) if polarization == "e" else (-1, 0, 1)
        incident = [
            basis.toward(source) * share for basis, share in zip(self.bases, shares, strict=True)
        ]
        return self.respond(joined(incident) * _HALF, self.bases[_V].incident_factor)

    def _potentials(self, waves: list[Waves]) -> tuple[Polynomial, Polynomial]:
        """Far away, the ψ and V of a conductor with the same field: χ − ψ and 2χ cot θ − V.

        For μ = 0 the second has χ + ψ in place of 2χ.
        """
        psi, v, chi = (each.far_pattern() for each in waves[:3])
        if not self._mu:
            return chi - psi, (chi + psi).times_eta().lowered() - v
        return chi.times_sine_squared().lowered() - psi, (chi * 2).times_eta().lowered() - v

    def as_conductor(self, waves: list[Waves]) -> list[Waves]:
        """Those ψ and V as waves. Their amplitudes have only the accuracy of the far field."""
        return [
            Waves(basis, -1j * factor, basis.amplitudes_of(f))
            for (basis, factor, _), f in zip(waves, self._potentials(waves), strict=False)
        ]

    def patterns(self, waves: list[Waves]) -> list[Polynomial]:
        """As for a conductor."""
        return far_patterns(self._mu, *self._potentials(waves))
