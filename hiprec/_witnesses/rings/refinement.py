"""Ever finer layouts of rings for one body, and the choice among them, harmonic by harmonic.

The layouts are numbered by their rung, on which the grade rises in equal steps. The error of a
harmonic is measured twice: by its residual, and by its change from the rung below.
"""

import math
from collections.abc import Callable, Mapping

import numpy as np

from hiprec._scattering.material import Material
from hiprec._witnesses.measured import Measured, NoWitness
from hiprec._witnesses.rings.bodies import BodyOutline
from hiprec._witnesses.rings.fitting import FittedLayout
from hiprec._witnesses.rings.layout import ring_layout

# One harmonic's share of an answer, with the error that its own layout reveals.
type Share = Callable[[FittedLayout, int], Measured]

TOO_LARGE = "the body is too large or too thin for the ring sources"
# The step of grade from rung to rung, the lowest rung that answers, and the most refinements.
_GRADE_STEP, _LOWEST_RUNG, _REFINEMENTS = 1.5, 3, 4
# These keep a fit under 2 GB.
_MOST_UNKNOWNS, _MOST_ENTRIES = 2400, 2.2e7
# These tell a resonance, and one that is resolved; they are empirical.
_RESONANT_GAIN, _LEAST_ALIGNMENT = 10, 0.15
# The power of a tip for every harmonic but 0: 2ν + 1, since no cone has a degree ν below 0.85.
_MILD_TIP = 2.7


class Refinement:
    def __init__(self, body: BodyOutline, material: Material) -> None:
        self.body, self.material = body, material
        self.has_inside = material.is_penetrable or body.open_top
        tips = (c._replace(power=_MILD_TIP) if not c.place.real else c for c in body.corners)
        self._milder = body._replace(corners=tuple(tips))
        self._layouts: dict[tuple[BodyOutline, int], FittedLayout | None] = {}

    def _layout(self, m: int, rung: int) -> FittedLayout | None:
        """None if it is too large."""
        body, material = self._milder if m else self.body, self.material
        if (body, rung) not in self._layouts:
            sides = (-1, 1) if self.has_inside else (-1,)
            most = _MOST_UNKNOWNS // (6 if material.is_electromagnetic else 3) // len(sides)
            k = max(1, abs(complex(material.index)))
            found = [ring_layout(body, rung * _GRADE_STEP, k, side, most) for side in sides]
            regions = [each for each in found if each]
            layout = FittedLayout(body, material, regions) if all(found) else None
            fits = layout and math.prod(layout.shape()) <= _MOST_ENTRIES
            self._layouts[body, rung] = layout if fits else None
        return self._layouts[body, rung]

    def _cost(self, rungs: Mapping[int, int]) -> float:
        layouts = (self._layout(m, rung) for m, rung in rungs.items())
        return sum(layout.seconds() if layout else math.inf for layout in layouts)

    def _solved(self, rungs: Mapping[int, int]) -> dict[int, FittedLayout]:
        layouts = {m: layout for m, rung in rungs.items() if (layout := self._layout(m, rung))}
        for layout in dict.fromkeys(layouts.values()):
            layout.solve([m for m in layouts if layouts[m] is layout])
        return layouts

    def _shares(self, rungs: Mapping[int, int], share: Share) -> dict[int, Measured]:
        below, found = self._solved({m: rung - 1 for m, rung in rungs.items()}), {}
        for m, layout in self._solved(rungs).items():
            fine, coarse = share(layout, m), share(below[m], m)
            # The change is the coarse error; the residuals say how much of it may be left.
            left = min(1, 4 * fine.error / coarse.error) if 0 < coarse.error < math.inf else 1
            error = fine.error + left * float(np.max(abs(fine.value - coarse.value)))
            # At a resonance that is too sharp for a layout, a small residual means nothing.
            fit = layout.fits[m]
            is_blind = fit.gain > _RESONANT_GAIN and fit.alignment < _LEAST_ALIGNMENT
            is_void = not error + coarse.error < math.inf or (
                self.material.is_penetrable and is_blind
            )
            found[m] = Measured(fine.value, math.inf if is_void else error)
        return found

    def _start(self, digits: Mapping[int, float], seconds: float) -> tuple[dict[int, int], float]:
        """The first rungs, and their cost with those below them."""
        wanted = {m: math.ceil(each / _GRADE_STEP) + 1 for m, each in digits.items()}
        for top in range(max(_LOWEST_RUNG, *wanted.values()), _LOWEST_RUNG - 1, -1):
            rungs = {m: min(top, max(rung, _LOWEST_RUNG)) for m, rung in wanted.items()}
            cost = self._cost(rungs) + self._cost({m: rung - 1 for m, rung in rungs.items()})
            if cost <= seconds:
                return rungs, cost
        raise NoWitness(TOO_LARGE + ("" if math.isinf(cost) else f" in {seconds:g} s"))

    def total(
        self, share: Share, digits: Mapping[int, float], aim: float, seconds: float
    ) -> Measured:
        """The sum of the harmonics in `digits`, which holds a guess at the digits each one needs.

        Those that matter are refined until the relative error is `aim`, or stops falling, or the
        work would pass `seconds`.
        """
        rungs, spent = self._start(digits, seconds)
        shares, idle = self._shares(rungs, share), dict.fromkeys(rungs, 0)
        for _ in range(_REFINEMENTS):
            allowed = aim * np.max(abs(sum(each.value for each in shares.values())))
            errors = {m: each.error for m, each in shares.items()}
            if sum(errors.values()) <= allowed:
                break
            # It is no use to refine a harmonic far beyond one that can go no further.
            stuck = max((errors[m] for m in errors if m not in rungs), default=0)
            higher = {}
            for m in sorted(rungs, key=lambda m: -errors[m]):
                if errors[m] <= max(allowed, stuck) / len(errors):
                    break
                if spent + (cost := self._cost({m: rungs[m] + 1})) <= seconds:
                    higher[m], spent = rungs[m] + 1, spent + cost
                else:
                    stuck = max(stuck, errors[m])
                    del rungs[m]
            for m, better in self._shares(higher, share).items():
                rungs[m] += 1
                # One idle rung may be the luck of a small count of rings; a second is rounding.
                idle[m] += better.error > errors[m] / 2
                if idle[m] == 2:
                    del rungs[m]
                if better.error <= errors[m]:
                    shares[m] = better
        value, error = map(sum, zip(*shares.values(), strict=True))
        if math.isinf(error):
            place = "so near a rim or a tip" if self.body.corners else "at so sharp a resonance"
            raise NoWitness(f"the ring sources do not converge {place}")
        return Measured(value, error)
