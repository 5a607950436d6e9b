"""How the terms of a hypergeometric series rise and fall, followed in doubles.

The logarithm of a term is a sum of ±log |k + p| over its parameters p, and so about an integral.
That is smooth where a factor nearly vanishes, which makes it a majorant there. It is sampled at
strides of half the distance to the nearest −p, over which it strays by less than a bit a term.
"""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

_MOST_TERMS = 5_000_000


class SeriesPlan(NamedTuple):
    """All sizes are in bits."""

    terms: int  # About how many matter; of an asymptotic series, the most that may be taken.
    least: int  # Up to here a small term may be followed by larger ones that matter.
    growth: int  # Of the largest term.
    rebound: int  # The greatest rise after a fall, which magnifies rounding errors.
    has_one_peak: bool  # The terms fall for good, so the plan serves any target.


def _never_rises(k: int, rate: float, tops: Sequence[complex], bottoms: Sequence[complex]) -> bool:
    """Whether the terms fall from k on; |k + a|/(k + c) is greatest at k or at infinity."""
    if len(tops) > len(bottoms) or bottoms[-1].real + k <= 0:
        return False
    for index, bottom in enumerate(bottoms):
        size = k + bottom.real
        rate += math.log2(max(1, abs(k + tops[index]) / size) if index < len(tops) else 1 / size)
    return rate < 0


def plan_series(
    rate: float,
    tops: Sequence[complex],
    bottoms: Sequence[complex],
    target: int,
    length: int | None,
    is_asymptotic: bool,
) -> SeriesPlan | None:
    """For t_{k+1}/t_k = 2^`rate` Π (k + top)/Π (k + bottom), and terms down to 2^−`target`.

    None if they never get there. An asymptotic series ends at its first negligible term, or at its
    least one if that is negligible beside the largest.
    """
    signed = [(p - 0.5 + 1e-9j, 1) for p in tops] + [(p - 0.5 + 1e-9j, -1) for p in bottoms]
    slope = rate * math.log(2) + len(bottoms) - len(tops)
    origin = sum([sign * (p * cmath.log(p)).real for p, sign in signed])
    horizon = 4 * max([abs(p) for p, _ in signed]) + 8
    k = least = lowest_k = 0
    terms, stride, has_fallen, has_one_peak = 0, 2, False, not is_asymptotic
    level = peak = lowest = rebound = 0.0
    while k < (length or _MOST_TERMS):
        k, before = min(k + stride, length or _MOST_TERMS), level
        level, distance = k * slope - origin, math.inf
        for p, sign in signed:
            level += sign * ((p := p + k) * cmath.log(p)).real
            distance = min(distance, abs(p))
        level /= math.log(2)
        if before > -target:
            terms = k
        has_one_peak &= level < before or not has_fallen
        if level < before:
            has_fallen = True
            if level < lowest or not lowest_k:
                lowest, lowest_k = level, k
            if level < -target and (is_asymptotic or _never_rises(k, rate, tops, bottoms)):
                break
        elif is_asymptotic and (has_fallen or k > horizon):
            if lowest > peak - target:
                return None
            return SeriesPlan(lowest_k, least, int(peak), 0, False)
        elif level + stride > -target:
            least, peak = k, max(peak, level)
            terms = max(terms, k)
            if has_fallen:
                rebound = max(rebound, level - lowest + 2 * stride)
        stride = max(2, int(distance / 2))
    else:
        if not length and level > -target:
            return None
    return SeriesPlan(terms + 2 * is_asymptotic, least, int(peak), int(rebound), has_one_peak)
