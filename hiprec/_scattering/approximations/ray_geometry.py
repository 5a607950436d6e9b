"""Where the rays of a flat-based cone meet its rim, and how they spread (Senior and Uslenghi).

P₁ and P₂ are the nearest and the farthest point of the rim, and P₃ and P₄ the migrating points. A
name such as `rho_i12` lists where a ray comes from, where it is diffracted and where it goes; i is
the incident wave and r the receiver. Lengths are in units of the base radius a.
"""

import math

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle, cos, from_degrees, sin
from hiprec._scattering.approximations.edge_diffraction import migrating_points_are_lit

Geometry = dict[str, Real | Complex | None]


def _over(top: Real, bottom: Real) -> Real | float:
    """A caustic distance, which on the axis is infinite."""
    return top / bottom if bottom else math.copysign(math.inf, top)


def _divergence(ctx: Context, rho: Real, length: Real) -> Complex:
    """Γ of (11) after `length`; a ray that has crossed its caustic is delayed by π/2."""
    return ctx.conj(ctx.sqrt(ctx.mpc(rho / ((rho + length) * length))))


def _far_rays(ctx: Context, phi: Angle) -> Geometry:
    """The ray that P₂ diffracts back, and those between P₁ and P₂: (13) and (14)."""
    s = sin(ctx, phi)
    rho_i12, rho_i21 = -1 / (1 - s), -1 / (1 + s)
    is_focused = phi == from_degrees(30)  # The caustic of the rays from P₁ then passes through P₂.
    return {
        "rho_i2r": _over(-ctx.one, 2 * s),
        "rho_i12": rho_i12,
        "rho_12r": 0 if is_focused else _over(1 - 2 * s, 2 * s**2),
        "rho_i21": rho_i21,
        "rho_21r": _over(1 + 2 * s, 2 * s**2),
        "divergence_i12": None if is_focused else _divergence(ctx, rho_i12, 2),
        "divergence_i21": _divergence(ctx, rho_i21, 2),
    }


def _migrating_rays(ctx: Context, phi: Angle) -> Geometry:
    """The rays between P₃ and P₄, which are mirror images: (7) and (14)."""
    s = sin(ctx, phi)
    stretch = ctx.sqrt(1 + s**2)
    rho_i34 = -1 / stretch**3
    return {
        "migrating_azimuth_deg": ctx.degrees(ctx.atan(s)) if phi else 0,
        "rho_i34": rho_i34,
        "rho_34r": _over(rho_i34 * (1 + 2 * s**2), 2 * s**2),
        "divergence_i34": _divergence(ctx, rho_i34, 2 / stretch),
    }


def lit_rays(ctx: Context, gamma: Angle, phi: Angle) -> Geometry:
    """The rays that exist at an incidence Φ below π/2, and from Φ = γ the shadow boundary (9)."""
    geometry: Geometry = {"rho_i1r": _over(ctx.one, 2 * sin(ctx, phi))}
    if phi <= gamma:
        geometry |= _far_rays(ctx, phi)
    if migrating_points_are_lit(gamma, phi):
        geometry |= _migrating_rays(ctx, phi)
    if phi >= gamma:
        cosine = ctx.sqrt(sin(ctx, phi - gamma) * sin(ctx, phi + gamma))
        azimuth = ctx.atan2(sin(ctx, gamma) * cos(ctx, phi), cosine)
        geometry["shadow_azimuth_deg"] = ctx.degrees(azimuth)
    return geometry
