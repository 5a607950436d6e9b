"""What a plane wave leaves on a conductor: the F and G of `conductor.py`, in closed form.

Stretching the body into a sphere turns the scalar wave from θ₀ into one from θ′, where
p cos θ′ = kh cos θ₀ and p sin θ′ = kw sin θ₀, with the semi-axes h along z and w across. So its
order m on the surface is

    u_m = 2 Σ (−i)ⁿ jₙ(p) Uₙ(cos θ′) Uₙ(η),

where U is the Legendre function of the order m and of unit norm. Without their powers of
s = √(1 − η²), the harmonic μ of the electric field has the components

    E_ρ = a + s²b,    E_φ = s²b − a,    E_z,

where (a, b, E_z) is (u_μ−1 cos θ₀, u_μ+1 cos θ₀, −2u_μ sin θ₀) for `h`, and (u_μ−1, −u_μ+1, 0) for
`e`; for μ = 0, half of that. Then F = kw (ts²E_z − ηE_ρ) and K = kw (t²s² + η²) E_φ.
"""

import math
from functools import partial

from hiprec._cache import cache_large, cache_sized
from hiprec._context import Real, context, exact, raised, real
from hiprec._numerics.fixed_vector import FixedVector
from hiprec._scattering.spherical_waves import wave_count
from hiprec._scattering.spheroid.basis import Surface
from hiprec._scattering.spheroid.equations import Residual
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._special.bessel.sequences import sequence
from hiprec._special.legendre.gegenbauer import Polynomial, gegenbauer

_GUARD_BITS = 32


@cache_sized
def _stretched(surface: Surface, source: Latitude) -> tuple[FixedVector, Latitude]:
    """kw jₙ(p) for every n, signed as the waves of the degree n − 1 are; and the direction θ′."""
    body, ctx = surface.body, raised(surface.ctx, _GUARD_BITS)
    height, width = (ctx.sqrt(real(ctx, x)) for x in (body.polar_squared, body.equator_squared))
    along, across = height * real(ctx, source.eta), width * source.sine
    if not (p := ctx.hypot(along, across)):  # A disk, face-on.
        return surface.vector([-width]), source
    count = wave_count(context(surface.bits + _GUARD_BITS), math.sqrt(body.ka_squared), near=True)
    bessel = enumerate(j for j, _ in sequence(ctx, p, count + 2, False))
    terms = surface.vector(-width * j if (n - 1) & 2 else width * j for n, j in bessel)
    return terms.trimmed(), Latitude(exact(along / p), across / p)


@cache_large
def _scalars(surface: Surface, source: Latitude) -> dict[tuple[int, int], FixedVector]:
    """Those found so far, by order and parity; each serves three harmonics."""
    return {}


def _scalar(surface: Surface, source: Latitude, m: int, parity: int, factor: Real) -> Polynomial:
    """`factor`·kw u_m/2, of one parity of n − m and less its phase."""
    if not factor:
        return Polynomial(m, parity, surface.vector([]))
    if (m, parity) not in (known := _scalars(surface, source)):
        every, (eta, sine) = _stretched(surface, source)
        radial = every[m + parity :: 2]
        angular = gegenbauer(m, parity, eta, surface.bits, len(radial)) * sine**m
        known[m, parity] = (radial * angular).trimmed()
    return Polynomial(m, parity, known[m, parity] * factor)


def incident_residual(
    surface: Surface, mu: int, parity: int, source: Latitude, polarization: str | None
) -> Residual:
    """F and G, where G has the given parity, over the factor of the scattered waves."""
    t, scalar = surface.body.aspect, partial(_scalar, surface, source)
    # The incident field's components along x, y and z, up to their signs.
    x, y, z = (real(surface.ctx, source.eta), 0, source.sine) if polarization == "h" else (0, 1, 0)
    e_z = scalar(mu, 1 - parity, -z)
    if not mu:
        e_rho, e_phi = scalar(1, parity, x), scalar(1, parity, -y)
        g = e_phi * t**2 + e_phi.times_eta().times_eta() * (1 - t**2)
        return Residual(e_z.raised() * t - e_rho.times_eta(), g, 0)
    half = surface.ctx.mpf(1) / 2
    a, b = scalar(mu - 1, parity, (x + y) * half), scalar(mu + 1, parity, (x - y) * half)
    s2_b, t_e_z = b.times_sine_squared(), e_z * t
    f = t_e_z.times_sine_squared() - (a + s2_b.lowered()).times_eta()
    g = (s2_b - a.raised()) * t**2 + (b.lowered() - s2_b) * 2 - t_e_z.times_eta()
    return Residual(f, g, 0)
