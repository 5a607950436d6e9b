"""The far field of a sphere, and the power that it scatters and absorbs."""

from hiprec._context import Context, Real
from hiprec._exact.angle import Angle, cos
from hiprec._scattering.far_field import Amplitudes, axial_amplitudes
from hiprec._scattering.sphere.coefficients import Sphere, all_degrees
from hiprec._special.legendre.polynomials import pi_and_tau, polynomials


def amplitudes(ctx: Context, sphere: Sphere, theta: Angle, phi: Angle) -> Amplitudes:
    """The amplitudes S of the scattered field S e^{ikr}/(kr)."""
    if sphere.is_transparent:
        return Amplitudes(0, 0, 0) if sphere.is_electromagnetic else Amplitudes(0)
    degrees, x = all_degrees(ctx, sphere, False), cos(ctx, theta)
    if not sphere.is_electromagnetic:
        p = polynomials(ctx, x, len(degrees))
        terms = ((a.scattered, (-1) ** n * (2 * n + 1) * p[n]) for n, (a,) in enumerate(degrees))
        return Amplitudes(ctx.j * ctx.fdot(terms))
    angular, e_terms, h_terms = pi_and_tau(ctx, x, len(degrees)), [], []
    for n in range(1, len(degrees)):
        weight = ctx.mpf((-1) ** n * (2 * n + 1)) / (n * (n + 1))
        (a, b), (pi, tau) = (
            (wave.scattered for wave in degrees[n]),
            (weight * f for f in angular[n]),
        )
        e_terms += [(a, -tau), (b, pi)]
        h_terms += [(a, pi), (b, -tau)]
    return axial_amplitudes(ctx, ctx.j * ctx.fdot(e_terms), ctx.j * ctx.fdot(h_terms), theta, phi)


def powers(ctx: Context, sphere: Sphere) -> tuple[Real, Real]:
    """k²/4π times the cross sections of scattering and of extinction, which adds absorption."""
    if sphere.is_transparent:
        return 0, 0
    degrees = list(enumerate(all_degrees(ctx, sphere, False)))[sphere.is_electromagnetic :]
    waves = [(wave, ctx.mpf(2 * n + 1) / len(each)) for n, each in degrees for wave in each]
    scattered = ctx.fdot((w.scattered.real**2 + w.scattered.imag**2, count) for w, count in waves)
    return scattered, scattered + ctx.fdot((wave.absorbed, count) for wave, count in waves)
