"""E and H at a point, one azimuthal harmonic μ at a time.

The waves of a harmonic make up a vector A, with the parts ψ and V of `conductor.py`, or ψ, V and χ
of `dielectric.py`. For a conductor E = ∇ × A, (75) and (42); for a dielectric A is Z₀H.

With ρ the distance from the axis, let ψ = ρ^|μ−1| p, V = ρ^μ w and χ = ρ^(μ+1) q. Then p, w and q
are smooth functions of ρ² and z, so derivatives are taken in z and in ρ²/2 (written D), which
leaves no 0/0 on the axis.
"""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Complex, Real, real
from hiprec._exact.angle import Angle, sin
from hiprec._exact.complex_rational import number
from hiprec._scattering.material import CONDUCTOR, Material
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


def _part(waves: Waves, at: MeridianPoint, by: _Operators) -> _Partials:
    """p, w or q. A radial factor's second derivative comes from its equation."""
    basis, (c, xi, _, _, outer, _) = waves.basis, by
    ctx, m, root = basis.surface.ctx, basis.order, by.outer**0.5
    f, x, xx, c_of_waves = [], [], [], number(ctx, basis.modes[0].c)
    for mode, r, r_dot in waves.radial_terms(at.xi):
        f.append(r)
        x.append(r_dot / root - r * (m * xi / outer))
        level = reduced_eigenvalue(ctx, mode) - (c_of_waves * xi) ** 2
        xx.append(r * (level / outer) - x[-1] * (2 * (m + 1) * xi / outer))
    s, ds, dds = (basis.at(at.eta, derivative=k)[: len(f)].numbers(ctx) for k in range(3))
    scale = (c * root) ** -m
    pairs = (f, s), (x, s), (f, ds), (xx, s), (x, ds), (f, dds)
    return _Partials(*(ctx.fdot(*pair) * scale for pair in pairs))


_NOTHING = _Partials(0, 0, 0)

# Components along ρ, φ and z. The first two lack the factor ρ^|μ−1|, and the last ρ^μ.
type _Reduced = tuple[Complex, Complex, Complex]


def _curl(
    mu: int, by: _Operators, rho: Real, p: _Partials, w: _Partials, q: _Partials = _NOTHING
) -> _Reduced:
    """∇ × A."""
    of_q, z_of_q = by.dz(q), -2 * (mu + 1) * q.f - rho**2 * by.d(q)
    if not mu:
        return of_q - by.dz(p), of_q + by.dz(p) - by.d(w), z_of_q + 2 * p.f + rho**2 * by.d(p)
    twist = mu * w.f - by.dz(p)
    return rho**2 * of_q + twist, rho**2 * (of_q - by.d(w)) - twist, z_of_q + by.d(p)


def _curl_of_curl(mu: int, by: _Operators, rho: Real, p: _Partials, w: _Partials) -> _Reduced:
    """∇(∇·A) + A, for a conductor."""
    if not mu:  # Here ψ alone gives the wave of `h`, and V that of `e`.
        g = by.divergence(_NOTHING, w)
        return by.d(g), p.f, by.dz(g) + w.f
    g = by.divergence(p, w)
    return mu * g.f + p.f + rho**2 * by.d(g), mu * g.f + p.f, by.dz(g) + w.f


def harmonic_field(
    material: Material,
    wave: PlaneWave,
    at: MeridianPoint,
    phi: Angle,
    is_inside: bool,
    harmonic: Harmonic,
) -> CylindricalField:
    """One harmonic of the scattered field, or of the whole field inside."""
    mu, waves = harmonic.order, harmonic.inner if is_inside else harmonic.outgoing
    body, ctx, *_ = waves[0].basis.surface
    is_off_midplane = bool(at.eta) and not (is_inside and not at.xi)
    if is_inside and at.xi == max(body.sign, 0):
        # Between the foci the coordinates are singular, but the field is not: take its limit.
        at = at._replace(xi=at.xi + Fraction(1, 4**ctx.prec))
    c, xi, eta, outer, inner = (
        real(ctx, each) for each in (body.c, at.xi, at.eta, at.xi**2 - body.sign, 1 - at.eta**2)
    )
    by, rho = _Operators(c, xi, eta, body.sign, outer, inner), real(ctx, at.kr) * sin(ctx, at.theta)
    parts = [_part(each, at, by) for each in waves]
    curl = _curl(mu, by, rho, *parts)
    if material == CONDUCTOR:
        e, h = list(curl), [-1j * each for each in _curl_of_curl(mu, by, rho, *parts)]
    else:
        p, w, q = (each.f for each in parts)
        q *= rho**2 if mu else 1
        factor = ctx.j / number(ctx, material.index**2 if is_inside else 1)
        e, h = [factor * each for each in curl], [p + q, p - q, w]
    across, along = rho ** abs(mu - 1), rho**mu
    first, second = wave.around(ctx, mu, phi)
    # On the equatorial plane, the components that are odd in z vanish. `parity` is V's.
    with_v, against_v = (1, 1) if is_off_midplane else (1 - harmonic.parity, harmonic.parity)
    return CylindricalField(
        weighted(e[0], across, first, with_v),
        weighted(e[1], across, second, with_v),
        weighted(e[2], along, first, against_v),
        weighted(h[0], across, second, against_v),
        weighted(h[1], across, first, against_v),
        weighted(h[2], along, second, with_v),
    )
