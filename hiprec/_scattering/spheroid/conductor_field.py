"""The field near a conductor, (75) and (42), one azimuthal harmonic μ at a time.

With ρ the distance from the axis, the potentials are ψ = ρ^|μ−1| p and V = ρ^μ w. Both p and w are
smooth functions of ρ² and z, so derivatives are taken in z and in ρ²/2 (written D), which leaves
no 0/0 on the axis.
"""

from typing import NamedTuple

from hiprec._context import Complex, Real, real
from hiprec._exact.angle import Angle, sin
from hiprec._scattering.plane_wave import CylindricalField, PlaneWave, weighted
from hiprec._scattering.spheroid.basis import Waves
from hiprec._scattering.spheroid.geometry import MeridianPoint
from hiprec._scattering.spheroid.response import Harmonic
from hiprec._special.spheroidal.stepping import reduced_eigenvalue


class _Partials(NamedTuple):
    """A function with its derivatives in ξ (x) and η (e); the second ones only where needed."""

    f: Complex
    x: Complex
    e: Complex
    xx: Complex = 0
    xe: Complex = 0
    ee: Complex = 0


class _Operators(NamedTuple):
    """∂/∂z and D at a point, from (1) to (3)."""

    c: Real
    xi: Real
    eta: Real
    sign: int
    outer: Real  # Δ
    inner: Real  # 1 − η²

    @property
    def bottom(self) -> Real:
        """ξ² ∓ η², as a sum of positive terms."""
        return self.outer + self.inner if self.sign > 0 else self.xi**2 + self.eta**2

    def dz(self, u: _Partials) -> Complex:
        c, xi, eta, _, outer, inner = self
        return (eta * outer * u.x + xi * inner * u.e) / (c * self.bottom)

    def d(self, u: _Partials) -> Complex:
        return (self.xi * u.x - self.eta * u.e) / (self.c**2 * self.bottom)

    def divergence(self, p: _Partials, w: _Partials) -> _Partials:
        """G = Dp + w_z; the potential's divergence is ρ^μ G sin μφ."""
        c, xi, eta, sign, outer, inner = self
        g, bottom = self.d(p) + self.dz(w), self.bottom
        top_x = p.x + xi * p.xx - eta * p.xe
        top_x += c * (eta * (2 * xi * w.x + outer * w.xx) + inner * (w.e + xi * w.xe))
        top_e = xi * p.xe - p.e - eta * p.ee
        top_e += c * (outer * (w.x + eta * w.xe) + xi * (inner * w.ee - 2 * eta * w.e))
        return _Partials(
            g, (top_x / c**2 - 2 * xi * g) / bottom, (top_e / c**2 + 2 * sign * eta * g) / bottom
        )


def _potential(waves: Waves, at: MeridianPoint, by: _Operators) -> _Partials:
    """p or w. A radial factor's second derivative comes from its equation."""
    basis, (c, xi, _, _, outer, _) = waves.basis, by
    ctx, m, root = basis.surface.ctx, basis.order, by.outer**0.5
    f, x, xx = [], [], []
    for mode, r, r_dot in waves.radial_terms(at.xi):
        f.append(r)
        x.append(r_dot / root - r * (m * xi / outer))
        level = reduced_eigenvalue(ctx, mode) - (c * xi) ** 2
        xx.append(r * (level / outer) - x[-1] * (2 * (m + 1) * xi / outer))
    s, ds, dds = (basis.at(at.eta, derivative=k)[: len(f)].numbers(ctx) for k in range(3))
    scale = (c * root) ** -m
    pairs = (f, s), (x, s), (f, ds), (xx, s), (x, ds), (f, dds)
    return _Partials(*(ctx.fdot(*pair) * scale for pair in pairs))


def harmonic_field(
    harmonic: Harmonic, wave: PlaneWave, at: MeridianPoint, phi: Angle
) -> CylindricalField:
    """One harmonic of the scattered field: E = ∇ × A, and iZ₀H = ∇(∇·A) + A."""
    mu, parity, _, waves = harmonic
    body, ctx, *_ = waves[0].basis.surface
    c, xi, eta, outer, inner = (
        real(ctx, each) for each in (body.c, at.xi, at.eta, at.xi**2 - body.sign, 1 - at.eta**2)
    )
    by = _Operators(c, xi, eta, body.sign, outer, inner)
    p, w = (_potential(each, at, by) for each in waves)
    rho = real(ctx, at.kr) * sin(ctx, at.theta)
    if mu:
        g, twist = by.divergence(p, w), mu * w.f - by.dz(p)
        e_rho, e_phi = twist, -twist - rho**2 * by.d(w)
        h_rho, h_phi = mu * g.f + p.f + rho**2 * by.d(g), mu * g.f + p.f
        e_z = by.d(p)
    else:  # Here ψ alone gives the wave of `h`, and V that of `e`.
        g = by.divergence(_Partials(0, 0, 0), w)
        e_rho, e_phi, h_rho, h_phi = -by.dz(p), -by.d(w), by.d(g), p.f
        e_z = 2 * p.f + rho**2 * by.d(p)
    across, along = rho ** abs(mu - 1), rho**mu
    first, second = wave.around(ctx, mu, phi)
    # On the equatorial plane, the components that are odd in z vanish. `parity` is V's.
    with_v, against_v = (1, 1) if at.eta else (1 - parity, parity)
    return CylindricalField(
        weighted(e_rho, across, first, with_v),
        weighted(e_phi, across, second, with_v),
        weighted(e_z, along, first, against_v),
        weighted(-1j * h_rho, across, second, against_v),
        weighted(-1j * h_phi, across, first, against_v),
        weighted(-1j * (by.dz(g) + w.f), along, second, with_v),
    )
