"""What the witnesses share: the form of their answers and refusals, and Gauss's rule."""

import math
from typing import Any, NamedTuple

lazy import numpy as np
lazy from numpy.typing import NDArray

from hiprec._cache import cache_sized
from hiprec._digits.driver import Estimate
from hiprec._errors import InputError

type Array = NDArray[Any]

# No witness aims at more digits, or is credited with more.
MOST_DIGITS = 100


class NoWitness(InputError):
    """No witness can serve at this point; the message says why."""


class Measured(NamedTuple):
    """A number, or an array of components, and an estimate from above of the error of each."""

    value: Any
    error: float


def digits_held(estimate: Estimate) -> float:
    """The decimal logarithm of a value over its error, kept between 0 and twice `MOST_DIGITS`."""
    size, error = abs(estimate.value), estimate.error
    if not size > error:
        return 0
    return -math.log10(max(float(error / size), 10.0 ** (-2 * MOST_DIGITS)))


@cache_sized
def gauss(count: int) -> tuple[Array, Array]:
    """The nodes and weights of Gauss's rule on (−1, 1), by Newton's method.

    NumPy's own rule loses digits of its weights as the count grows.
    """
    x = -np.cos(np.pi * (np.arange(count) + 0.75) / (count + 0.5))
    for _ in range(5):
        below, p = np.ones(count), x
        for n in range(1, count):
            below, p = p, ((2 * n + 1) * x * p - n * below) / (n + 1)
        slope = count * (below - x * p) / ((1 - x) * (1 + x))
        x = x - p / slope
    return x, 2 / ((1 - x) * (1 + x) * slope**2)
