"""The converged solution at a tolerance 2^−size: its orders, and the sizes that some digits take.

See "Orders and errors" in docs/theory/capped-cone.md. The constants are empirical.
"""

import math
from bisect import bisect
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from hiprec._cache import cache_large, cache_sized, cache_small
from hiprec._context import BITS_PER_DIGIT
from hiprec._exact.angle import Angle
from hiprec._progress import in_parallel, steps
from hiprec._scattering.capped_cone.compressed import MODELS, CompressedModel
from hiprec._scattering.capped_cone.matching import MatchedOrder, Matching
from hiprec._scattering.capped_cone.resolution import Resolution
from hiprec._scattering.material import Material
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._special.bessel.high_order import decay, steps_to_decay

_WAVE_STEP = 8  # Neighbouring values of kb share a model.
_SIZE_STEPS = (0, 6, 12, 24, 48)
_LEAST_SIZE = 6
_MOST_MODES = 520  # Of each kind in the aperture, in one order.
_MOST_FOCUS = 2**110  # About 1e-32 of b from the rim.
_MOST_SQUARES = 2_000_000  # The sum of their squares over the orders, which sets time and memory.
_SECONDS_PER_SQUARE = 5e-5


class CappedCone(NamedTuple):
    """The body θ ≥ θ₀, r ≤ b."""

    material: Material
    theta0: Angle
    kb: Fraction

    def faintness(self, order: int) -> int:
        """About the bits by which J_{m−1}(ka), the most of a plane wave's order m, is below 1."""
        ka = float(self.kb) * math.sin(float(self.theta0))
        return int(decay(order - 1, ka) / math.log(2)) // 2 * 2


class SolvedOrder(NamedTuple):
    """The solution of one order, its model, and a bound on its relative error."""

    harmonic: MatchedOrder
    model: CompressedModel
    error: float


class Demand(NamedTuple):
    """A result whose relative error is about 2^−size, less the bits that it has `lost`.

    It needs one `order`, or all if that is None. The true modes up to `degree` must be among the
    model's. The field at a point has a `focus`, as in `Resolution`.
    """

    body: CappedCone
    order: int | None
    degree: int = 0
    lost: float = 0
    focus: int = 0

    @classmethod
    def of_wave(cls, body: CappedCone, wave: PlaneWave) -> Demand:
        """What the far field of a plane wave asks for."""
        return cls(body, body.material.lowest_degree if is_axial(wave.incidence) else None)

    def _resolution(self, order: int, size: int) -> Resolution:
        material, theta0, kb = self.body
        incident = 2 + steps_to_decay(2, float(kb), size + self.body.faintness(order))
        waves = max(incident, self.degree, order + 2)
        waves = -(-waves // _WAVE_STEP) * _WAVE_STEP
        return Resolution(material, theta0, order, waves, size, self.focus)

    @cache_sized
    def resolutions(self, size: int) -> tuple[Resolution, ...]:
        """The models of the orders. Of several, the last is the first that is negligible."""
        if self.order is not None:
            return (self._resolution(self.order, size),)
        # A faint order needs fewer bits; a far field has its faintness twice, coming and going.
        power, resolutions = 1 if self.focus else 2, []
        for order in count():
            left = size - power * self.body.faintness(order)
            resolutions.append(self._resolution(order, max(left, 0) + _LEAST_SIZE * (order > 1)))
            if left < -_LEAST_SIZE:
                break
        return tuple(resolutions)

    def _is_affordable(self, size: int) -> bool:
        if size > _MOST_MODES or self.focus > _MOST_FOCUS:
            return False
        counts = [resolution.mode_count() for resolution in self.resolutions(size)]
        return max(counts) <= _MOST_MODES and sum(n * n for n in counts) <= _MOST_SQUARES

    @cache_small
    def sizes(self, digits: int) -> list[int]:
        """The sizes to try, less those that are too costly."""
        # A large body's amplitude is mostly far below the forward one, which sets the error.
        bigness = int(self.body.kb // (16 if self.order is None else 32)).bit_length()
        bits = digits * BITS_PER_DIGIT + 10 + 2 * bigness
        first = 4 * math.ceil((bits + self.lost) / 4)
        return [first + step for step in _SIZE_STEPS if self._is_affordable(first + step)]

    def most_digits(self) -> int:
        """The most digits for which there are two sizes, as the driver needs."""
        return bisect(range(1, 64), False, key=lambda digits: len(self.sizes(digits)) < 2)

    def seconds(self, digits: int) -> float:
        """About the CPU time of the two sizes that most results take."""
        orders = (each for size in self.sizes(digits)[:2] for each in self.resolutions(size))
        return sum(_SECONDS_PER_SQUARE * each.mode_count() ** 2 for each in orders)

    def solve(self, size: int, wave: PlaneWave) -> list[SolvedOrder]:
        """The orders of the solution.

        The driver adds to their errors the change from the size before, which is many times the
        true error too.
        """
        solved = []
        for harmonic, modes in _solve(self.resolutions(size), self.body.kb, wave):
            own = modes.resolution.size
            solved.append(SolvedOrder(harmonic, modes, (16 + own) * 2.0**-own))
        if self.order is None:  # The last order stands for all that are left out.
            solved[-1] = solved[-1]._replace(error=2.0)
        return solved


@cache_large
def _factored(
    resolutions: tuple[Resolution, ...], kb: Fraction
) -> list[tuple[Matching, CompressedModel]]:
    """The equations of each order. The orders are independent, so they may share the cores."""
    known = {each: MODELS[each] for each in resolutions if each in MODELS}

    def factored(resolution: Resolution) -> tuple[Matching, CompressedModel]:
        model = known.get(resolution) or CompressedModel(resolution)
        return Matching(model.junction, kb), model

    shared = [part for model in known.values() for part in (model, model.junction)]
    orders = list(in_parallel(factored, resolutions, "azimuthal order", shared))
    MODELS.update((model.resolution, model) for _, model in orders)
    return orders


@cache_large
def _solve(
    resolutions: tuple[Resolution, ...], kb: Fraction, wave: PlaneWave
) -> list[tuple[MatchedOrder, CompressedModel]]:
    orders = steps(_factored(resolutions, kb), "solving order")
    return [(MatchedOrder(matching, wave), modes) for matching, modes in orders]
