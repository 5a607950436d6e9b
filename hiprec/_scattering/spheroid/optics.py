"""Backscatter from a spheroid by geometrical and by physical optics, section VII."""

from hiprec._context import Complex, Context, Real, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._scattering.material import Material
from hiprec._scattering.spheroid.geometry import Spheroid


def reach(ctx: Context, body: Spheroid, incidence: Angle) -> Real:
    """kp: how far the body extends from its center towards the source."""
    along, across = cos(ctx, incidence) ** 2, sin(ctx, incidence) ** 2
    return ctx.sqrt(
        real(ctx, body.polar_squared) * along + real(ctx, body.equator_squared) * across
    )


def least_radius(ctx: Context, body: Spheroid, incidence: Angle) -> Real:
    """k times the smaller principal radius of curvature at the specular point.

    With the semi-axes h along z and r across, the two are r²/p and r²h²/p³.
    """
    kp = reach(ctx, body, incidence)
    return real(ctx, body.equator_squared) / kp * min(1, real(ctx, body.polar_squared) / kp**2)


def geometrical_optics(
    ctx: Context, material: Material, body: Spheroid, incidence: Angle
) -> Complex:
    """S of the specular ray, (162): ±½k√(R₁R₂) e^{−2ikp}, with √(R₁R₂) = hr²/p²."""
    kp = reach(ctx, body, incidence)
    volume = ctx.sqrt(real(ctx, body.polar_squared)) * real(ctx, body.equator_squared)
    return material.reflection * volume / (2 * kp**2) * ctx.expj(-2 * kp)


def physical_optics(ctx: Context, material: Material, body: Spheroid, incidence: Angle) -> Complex:
    """S from the lit half. Stretching the body to a sphere of radius p gives the integral."""
    kp = reach(ctx, body, incidence)
    return geometrical_optics(ctx, material, body, incidence) * (1 - ctx.expj(kp) * ctx.sinc(kp))
