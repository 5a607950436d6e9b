"""Far-field amplitudes and cross sections, with the zeros of symmetry kept exact."""

import math
from typing import NamedTuple

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle, cos, sin


class Amplitudes(NamedTuple):
    """The amplitude S of a far field S e^{ikr}/(kr); the fields are named as the outputs are."""

    amplitude: Complex
    amplitude_theta: Complex | None = None
    amplitude_phi: Complex | None = None

    def intensity(self) -> Real:
        """|S|², which is σk²/4π."""
        if self.amplitude_theta is None or self.amplitude_phi is None:
            return abs(self.amplitude) ** 2
        return abs(self.amplitude_theta) ** 2 + abs(self.amplitude_phi) ** 2


def weighted(value: Complex, *factors: Real) -> Complex:
    """A product that is the exact 0 if one of `factors`, whose zeros must be exact, vanishes."""
    if not all(factors) or (isinstance(value, int) and not value):
        return 0
    return value * math.prod(factors)


def axial_amplitudes(
    ctx: Context, e_plane: Complex, h_plane: Complex, theta: Angle, phi: Angle
) -> Amplitudes:
    """The amplitudes of a body of revolution in a wave along its axis, polarized along x.

    S = `e_plane` cos φ θ̂ + `h_plane` sin φ φ̂; `h_plane` is −`e_plane` at θ = 0.
    """
    cos_phi, sin_phi = cos(ctx, phi), sin(ctx, phi)
    s_theta, s_phi = weighted(e_plane, cos_phi), weighted(h_plane, sin_phi)
    along_x = weighted(s_theta, cos(ctx, theta), cos_phi) - weighted(s_phi, sin_phi)
    return Amplitudes(along_x, s_theta, s_phi)
