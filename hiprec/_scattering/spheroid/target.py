"""A spheroid of some material: which of its waves scatter, and the bits that they lose."""

import math
from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Context, magnitude
from hiprec._exact.angle import RIGHT
from hiprec._scattering.material import HARD, Material
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spherical_waves import resonance_bits
from hiprec._scattering.spheroid.geometry import Spheroid

# What the driver's own guard bits cover: of losses, and (with its second run) of a resonance.
_FREE_BITS = 8
_FREE_RESONANCE_BITS = 48
# For a resonant wave that lies only in part where it is absorbed.
_SPARE_RESONANCE_BITS = 32


class Target(NamedTuple):
    """A body and its material. `terms` keeps only the lowest degrees; None, all that matter."""

    body: Spheroid
    material: Material
    terms: int | None = None

    @property
    def is_coupled(self) -> bool:
        """Whether a wave of one degree scatters into the others."""
        return self.material.is_electromagnetic or self.material.is_penetrable

    def parities(self, wave: PlaneWave | None = None) -> set[int]:
        """The parities of n − m that scatter at all, or in `wave`; in a vector wave, V's."""
        parities = set() if self.material.is_transparent else {0, 1}
        if self.body.is_disk:  # The other waves meet its boundary condition as they are.
            parities &= {1 if self.material == HARD else 0}
        if wave and wave.incidence == RIGHT:  # The wave is even or odd in z.
            parities &= {1 if wave.polarization == "h" else 0}
        return parities

    def guard_bits(self, ctx: Context, near: bool) -> int:
        """The bits to expect to lose (empirical), and those that a resonance may need.

        A small, thin or nearly transparent body scatters little. And coupled waves are expanded in
        functions of another c, which costs bits in proportion to the difference.
        """
        body, material, ka = self.body, self.material, math.sqrt(self.body.ka_squared)
        bits = math.log2(ka) * (1 if ka > 1 else -3)
        if not body.is_disk:
            bits -= (2 if body.sign > 0 else 1) * math.log2(body.thickness)
        if material.is_penetrable:
            index = material.index
            excesses = material.density - 1, index.real - 1, index.imag
            contrast = max(abs(Fraction(each)) for each in excesses)
            bits -= min(0, magnitude(contrast or 1))
            bits += body.c * math.sqrt(abs(complex(index**2 - 1))) / (2 if near else 6)
        elif self.is_coupled:
            bits += body.c / 8
        resonance = resonance_bits(ctx, material, ka, body.c, body.thickness)
        if material.is_lossy:
            # Loss limits a resonance to about Q = |m²|/Im m², and what it absorbs to Q² times more.
            quality = abs(magnitude(Fraction(material.index.real) / material.index.imag))
            resonance = min(resonance, 2 * quality + _SPARE_RESONANCE_BITS)
        return max(0, math.ceil(bits) - _FREE_BITS) + max(0, resonance - _FREE_RESONANCE_BITS)
