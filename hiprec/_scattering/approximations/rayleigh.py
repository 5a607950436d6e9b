"""Axial backscatter at low frequency: Kleinman and Senior (1963), section 4.1.

Lengths are in units of a, the radius of the widest section, and dipoles in units of (ka)³.
"""

from typing import NamedTuple

from hiprec._context import Context, Real
from hiprec._scattering.material import Material


class Dipoles(NamedTuple):
    """A body's amplitude S/(ka)³ and its volume V/a³."""

    amplitude: Real
    volume: Real


def sphere(ctx: Context, material: Material) -> Dipoles:
    """The exact limits (4.3), (4.4) and (4.8)."""
    return Dipoles(ctx.mpf(9 if material.is_electromagnetic else -5) / 6, 4 * ctx.pi / 3)


def _siegel(ctx: Context, material: Material, volume_over_y: Real, y: Real) -> Dipoles:
    """(4.5) and (4.6), multiplied out so that they hold for a disk, y = 0.

    The report gives the modulus; the signs are those of the sphere.
    """
    corrected = volume_over_y * (y + ctx.exp(-y) / ctx.pi)
    return Dipoles(
        corrected / (ctx.pi * (1 if material.is_electromagnetic else -2)), volume_over_y * y
    )


def spheroid(ctx: Context, material: Material, axis_ratio: Real) -> Dipoles:
    """Siegel's formula, with y the length over the width."""
    return _siegel(ctx, material, 4 * ctx.pi / 3, axis_ratio)


def cone(ctx: Context, material: Material, height: Real) -> Dipoles:
    """(4.7): y = h/4a, which makes a flat cone agree with a disk."""
    return _siegel(ctx, material, 4 * ctx.pi / 3, height / 4)


def capacity(ctx: Context, axis_ratio: Real) -> Real:
    """A spheroid's electrostatic capacity C, a sphere's being its radius. Soft, it has S = −kC."""
    if axis_ratio == 1:
        return ctx.one
    focus = ctx.sqrt(abs((axis_ratio - 1) * (axis_ratio + 1)))
    return focus / (ctx.asinh(focus) if axis_ratio > 1 else ctx.atan2(focus, axis_ratio))
