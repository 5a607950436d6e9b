"""Where a point lies with respect to the rim and the surface, which decides how its field is found.

See "Near fields" in docs/theory/capped-cone.md. The constants are empirical.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Real, context, real
from hiprec._exact.angle import Angle, radians, sin
from hiprec._scattering.capped_cone.converged import CappedCone, Demand
from hiprec._scattering.material import HARD
from hiprec._scattering.plane_wave import PlaneWave

_ROUGH = context(64)
_MOST_LOST_BITS = 12  # Beside the cap, to the difference from the field on it.


class Place(NamedTuple):
    """A point (r, θ) on or outside a body; the azimuth comes later."""

    body: CappedCone
    kr: Fraction
    theta: Angle

    @property
    def is_interior(self) -> bool:
        return self.kr < self.body.kb

    @property
    def height(self) -> Real:
        """|ln(r/b)|, at which rate the modes fade with their degree."""
        ratio = self.kr / self.body.kb
        return _ROUGH.log1p(real(_ROUGH, max(ratio, 1 / ratio) - 1))

    @property
    def rim_distance(self) -> Real:
        """The distance from the rim in ln r and θ, or 1 if that is less."""
        return min(1, _ROUGH.hypot(self.height, radians(_ROUGH, self.theta - self.body.theta0)))

    @property
    def is_beside_side(self) -> bool:
        """Whether the side is much nearer than any length on which the field varies."""
        _, theta0, kb = self.body
        length = min(self.height, sin(_ROUGH, theta0), real(_ROUGH, 1 / (1 + kb)))
        return self.is_interior and 8 * radians(_ROUGH, theta0 - self.theta) < length

    @property
    def is_beside_cap(self) -> bool:
        """The same for the cap."""
        _, theta0, kb = self.body
        length = min(radians(_ROUGH, self.theta - theta0), real(_ROUGH, 1 / (1 + kb)))
        return not self.is_interior and 8 * self.height < length

    def demand(self, wave: PlaneWave) -> Demand:
        """What the field here asks of the model. Points about as far from the rim share one."""
        octaves, lost = max(0, -1 - _ROUGH.mag(self.rim_distance)), 0
        is_on_cap = self.is_beside_cap and not self.height
        if self.body.material != HARD and not (self.is_beside_side or is_on_cap):
            # Toward the rim a component that vanishes there falls behind the others.
            lost = max(0, octaves - 3)
            if self.is_beside_cap:
                lost += min(-_ROUGH.mag(self.height / self.rim_distance), _MOST_LOST_BITS)
        focus = 16 * 8 ** math.ceil(octaves / 3)
        return Demand.of_wave(self.body, wave)._replace(focus=focus, lost=lost)
