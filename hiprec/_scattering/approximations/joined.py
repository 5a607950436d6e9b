"""Kleinman and Senior's (1963) rules for where a theory holds, and for choosing between two.

The rules are given in words. The numbers that make them definite are this module's.
"""

from functools import cache
from typing import NamedTuple

from hiprec._context import Complex, Context, context
from hiprec._exact.angle import RIGHT, STRAIGHT, Angle, cos, sin
from hiprec._scattering.approximations import edge_diffraction, physical_optics
from hiprec._scattering.approximations.physical_optics import LitCone

# The sources write ≫ and ≪ without a number. This is the factor that they are taken to mean.
MUCH = 5


class Choice(NamedTuple):
    """An amplitude, and the theory that gave it."""

    theory: str
    amplitude: Complex


def nose_on(ctx: Context, cone: LitCone) -> Choice:
    """Crispin's rule, after (4.33): rays on a long cone, optics on a blunt one, else their mean."""
    height, radius = cos(ctx, cone.gamma), sin(ctx, cone.gamma)
    if height * MUCH <= radius:
        return Choice("physical-optics", physical_optics.integral(ctx, cone))
    rays = edge_diffraction.matched_first_order(ctx, edge_diffraction.aspect(*cone, "e"))
    if height >= MUCH * radius:
        return Choice("rays", rays)
    return Choice("mean", (rays + physical_optics.integral(ctx, cone)) / 2)


def pattern(ctx: Context, cone: LitCone, polarization: str, terms: int, variant: str) -> Choice:
    """The rim's rays, or in a flash physical optics: the text after (4.40) and (4.42).

    Physical optics gives way where the two have the same size. That is looked for only in a
    flash's main lobe, out to a phase of π, since they cross again in every side lobe.
    """
    gamma, _, alpha = cone

    @cache
    def rays() -> Complex:
        at = edge_diffraction.aspect(*cone, polarization)
        second = edge_diffraction.SECOND_ORDERS[variant](ctx, at, True) if terms == 2 else 0
        return edge_diffraction.first_order(ctx, at, True) + second

    if alpha + gamma == RIGHT:
        return Choice("side-flash", physical_optics.flash(ctx, cone))
    if alpha and alpha + gamma < STRAIGHT and abs(cone.slant_phase(ctx)) <= ctx.pi:
        flash = physical_optics.flash(ctx, cone)
        if abs(flash) < abs(rays()):
            return Choice("side-flash", flash)
    if alpha > RIGHT and (xi := cone.rim_phase(ctx)) <= ctx.pi:
        # Below ξ = 1 the rays pass through zero and then rise to their caustic.
        disk = physical_optics.disk(ctx, cone)
        if xi <= 1 or abs(disk) > abs(rays()):
            return Choice("base-flash", disk)
    return Choice("rays", rays())


def rough_sin(angle: Angle) -> float:
    """The sine, for a range, which sets a flag and never a digit. One such as 1/2 is exact."""
    return float(sin(context(64), angle))
