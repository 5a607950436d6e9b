"""What the compressed model of one order must resolve, and the precisions that this takes.

See "Compression" in docs/theory/capped-cone.md. The constants are empirical.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from hiprec._cache import cache_small
from hiprec._exact.angle import RIGHT, STRAIGHT, Angle
from hiprec._scattering.material import Material
from hiprec._special.cone.flux_ratios import Degree, shadow_bits

RIM_POWER = 4 / 3  # The share of the rim's energy beyond the degree ν falls as ν to this power.
FILTER_POWER = 6  # The order in ν/cutoff to which the near field's filter is flat.
_FILTERED_POWER = 16 / 3  # How fast the squared tolerance is relaxed beyond the cutoff.


@cache_small
def _rim(theta0: Angle) -> float:
    return 1 / float(STRAIGHT - theta0)


class Resolution(NamedTuple):
    """To a tolerance 2^−`size`: the rim at θ₀, and the sphere's waves up to the degree `waves`.

    A model for the field at a point has a `focus`, the degree that resolves the point's distance
    from the rim.
    """

    material: Material
    theta0: Angle
    order: int
    waves: int
    size: int
    focus: int = 0

    @property
    def rim(self) -> float:
        """The degree whose wavelength is about the rim's radius."""
        return _rim(self.theta0)

    @property
    def thinness(self) -> int:
        """The bits by which a thin cone, which scatters as its volume does, weakens results."""
        return max(0, math.ceil(2 * math.log2(self.rim)))

    @property
    def shadow(self) -> int:
        """The bits by which the lowest wave of this order is weaker on the cone than around it."""
        return max(self.thinness, shadow_bits(self.order, self.theta0))

    @property
    def depth(self) -> int:
        """The bits of the tolerance, which a point's field squares for the degrees that it uses."""
        return 2 * self.size if self.focus else self.size

    @property
    def cutoff(self) -> float:
        """The degree beyond which the field at a point filters its modes out."""
        return (self.focus + self.waves) * 2 ** (self.size / FILTER_POWER)

    @property
    def accuracy(self) -> int:
        """The bits to which the eigenvalues are found: half may go in a near coincidence.

        The overlaps get half as many. Close to the rim the field consists of modes whose amplitudes
        are about as small as 1/`focus`.
        """
        return 2 * (self.size + self.shadow + self.focus.bit_length() + 16)

    @property
    def bits(self) -> int:
        """The unit of fixed point, which also spans the square of the highest degree."""
        return self.accuracy + int(2 * (self.size / RIM_POWER + math.log2(self._knee))) + 32

    @property
    def _knee(self) -> float:
        """The degree beyond which the field is the rim's alone."""
        return max(self.rim * max(1, self.order) + self.waves, self.focus)

    def goal(self, end: Angle, degree: Degree) -> float:
        """The bits to which the sector that ends at `end` must hold a solution's squared norm."""
        tau = float(degree.value) if degree.is_conical else 0.0
        goal = self.size - RIM_POWER * math.log2(1 + tau / self._knee)
        if self.focus:
            goal = max(goal, self.depth - _FILTERED_POWER * math.log2(1 + tau / self.cutoff))
        if end <= RIGHT:  # A thin cap is itself as small as its effect; the aperture is not.
            return goal
        if not degree.is_conical and degree.value.denominator == 1:
            return goal + self.shadow
        return goal + max(0.0, 2 * math.log2(self.rim / (1 + tau)))

    def conical_degrees(self, end: Angle) -> Iterator[Degree]:
        """Candidates about twice as dense as nodes, which leave an error e^(−π²/spacing in ln τ).

        They are short binary numbers, so that other resolutions have most of them too.
        """
        tau = 2
        while (goal := self.goal(end, degree := Degree(Fraction(tau), True))) > 0:
            yield degree
            spacing = math.pi**2 / (1.5 * (goal * math.log(2) + 5))
            step = 2 ** max(0, int(tau * spacing).bit_length() - 1)
            tau += step - tau % step

    def mode_count(self) -> float:
        """About how many modes of each kind the aperture gets."""
        thin = (self.depth + self.thinness / 2) * math.log1p(self.rim / self.waves) / 10
        waves = (self.waves - max(0, self.order - 1)) * float(self.theta0) / math.pi
        # The conical nodes number 0.06 times the area under the goal, over log₂τ.
        area = self.size**2 / (2 * RIM_POWER)
        if self.focus:
            area += self.size * (math.log2(self.cutoff / self.waves) + self.size / _FILTERED_POWER)
            area += self.size * math.log2(1 + self.focus / self.waves)
        return 0.061 * area + waves + thin
