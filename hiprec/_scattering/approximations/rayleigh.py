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


def siegel(ctx: Context, material: Material, y: Real) -> Dipoles:
    """(4.5) and (4.6), multiplied out so that they hold for a disk, y = 0.

    For a spheroid y is the length over the width. For a cone it is h/4a, by (4.7), which makes a
    flat one agree with a disk. The report gives the modulus; the signs are those of the sphere.
    """
    corrected = (y + ctx.exp(-y) / ctx.pi) * 4 / 3
    return Dipoles(corrected / (1 if material.is_electromagnetic else -2), 4 * ctx.pi / 3 * y)


def capacity(ctx: Context, axis_ratio: Real) -> Real:
    """A spheroid's electrostatic capacity C, a sphere's being its radius. Soft, it has S = −kC."""
    if axis_ratio == 1:
        return ctx.one
    focus = ctx.sqrt(abs((axis_ratio - 1) * (axis_ratio + 1)))
    return focus / (ctx.asinh(focus) if axis_ratio > 1 else ctx.atan2(focus, axis_ratio))
