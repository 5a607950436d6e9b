"""The rough size of a Bessel function, in doubles, by Debye's expansion (DLMF 10.19.3)."""

import cmath
import math


def debye_exponent(order: complex, x: complex) -> float:
    """About ln |J(x)|, and minus that of the Hankel function that is small where J is large."""
    root = cmath.sqrt(order - x) * cmath.sqrt(order + x)
    return (root - order * cmath.log((order + root) / x)).real


def decay(order: float, x: float) -> float:
    """About −ln j(x) where the order exceeds x, and 0 before."""
    return -debye_exponent(order, x) if order > x else 0.0


def steps_to_decay(order: float, x: float, bits: float, step: int = 1) -> int:
    """The steps from `order` over which j falls by `bits` bits (rises, if `step` is −1).

    Going down, the count ends where the order comes within 1 of x.
    """
    steps, fallen = 0, 0.0
    while fallen < bits * math.log(2) and (step > 0 or order - steps > x + 1):
        steps += 1
        fallen += math.acosh(max(1.0, (order + step * steps + 0.5) / x))
    return steps
