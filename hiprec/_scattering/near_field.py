"""The incident wave at a point, and its sum with a scattered field."""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Complex, Context, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._scattering.far_field import weighted


class AxialField(NamedTuple):
    """E and Z₀H about a body of revolution in a wave along its axis, polarized along x.

    The spherical components lack their factors cos φ (`e_r`, `e_theta`, `h_phi`) and sin φ.
    """

    e_r: Complex
    e_theta: Complex
    e_phi: Complex
    h_r: Complex
    h_theta: Complex
    h_phi: Complex

    def plus(self, other: AxialField) -> AxialField:
        return AxialField(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))

    def at_azimuth(self, ctx: Context, phi: Angle) -> dict[str, Complex]:
        """The whole components by name."""
        c, s = cos(ctx, phi), sin(ctx, phi)
        factors = zip(self._fields, self, (c, c, s, s, s, c), strict=True)
        return {name: weighted(value, factor) for name, value, factor in factors}


def axial_wave(ctx: Context, kr: Fraction, theta: Angle) -> AxialField:
    """The incident wave E = x̂ e^{−ikz}, Z₀H = −ŷ e^{−ikz}."""
    c, s = cos(ctx, theta), sin(ctx, theta)
    wave = ctx.expj(-real(ctx, kr) * c)
    along_r, along_theta = weighted(wave, s), weighted(wave, c)
    return AxialField(along_r, along_theta, -wave, -along_r, -along_theta, -wave)
