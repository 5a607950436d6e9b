"""What is to be solved, which waves it has, and how many bits it will lose."""

import math
from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Context, magnitude
from hiprec._exact.angle import RIGHT
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spheroid.geometry import Spheroid

# What the driver's own guard bits cover: of losses, and (with its second run) of a resonance.
_FREE_BITS = 8
_FREE_TUNING_BITS = 48


class Problem(NamedTuple):
    """`terms` keeps only the lowest degrees; None keeps all that matter."""

    body: Spheroid
    boundary: str
    density_ratio: Fraction | None = None
    speed_ratio: Fraction | None = None
    terms: int | None = None

    @property
    def is_transparent(self) -> bool:
        return self.density_ratio == self.speed_ratio == 1

    @property
    def is_coupled(self) -> bool:
        """Whether a wave of one degree scatters into the others."""
        return self.boundary in ("conductor", "fluid")

    def parities(self, wave: PlaneWave | None = None) -> set[int]:
        """The parities of n − m that scatter at all, or in `wave`; for a conductor, V's."""
        parities = set() if self.is_transparent else {0, 1}
        if self.body.is_disk:
            parities &= {int(self.boundary == "hard")}
        if wave and wave.incidence == RIGHT:
            parities &= {int(self.boundary == "conductor" and wave.polarization == "h")}
        return parities

    def guard_bits(self, near: bool) -> int:
        """The bits to expect to lose (empirical).

        A small, thin or nearly transparent body scatters little. And coupled waves are expanded in
        functions of another c, which costs bits in proportion to the difference.
        """
        body, ka = self.body, math.sqrt(self.body.ka_squared)
        bits = math.log2(ka) * (1 if ka > 1 else -3)
        if not body.is_disk:
            bits -= (2 if body.sign > 0 else 1) * math.log2(body.thickness)
        if self.density_ratio and self.speed_ratio:
            contrast = max(abs(self.density_ratio - 1), abs(self.speed_ratio - 1))
            bits -= min(0, magnitude(contrast or 1))
            bits += body.c * math.sqrt(abs(self.speed_ratio**-2 - 1)) / (2 if near else 6)
        elif self.is_coupled:
            bits += body.c / 8
        return max(0, math.ceil(bits) - _FREE_BITS)

    def tuning_bits(self, ctx: Context) -> int:
        """The bits by which a wave that is left out could be stronger than it seems.

        A slow fluid traps waves of high order, whose sharp resonances an input of d bits can be
        tuned to within 2^−d. A longer input than the driver resolves stands for a formula.
        """
        if not (self.density_ratio and self.speed_ratio and self.speed_ratio < 1):
            return 0
        inputs = self.body.c, self.body.thickness, self.density_ratio, self.speed_ratio
        lengths = (min(each.as_integer_ratio()).bit_length() for each in inputs)
        tuned = max((each for each in lengths if 2 * each < ctx.prec), default=0)
        return max(0, tuned - _FREE_TUNING_BITS)
