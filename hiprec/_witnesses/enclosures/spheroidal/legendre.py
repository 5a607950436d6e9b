"""The Legendre functions that the d_r multiply, by recurrence, each with a bound on the rest.

Balls widen by up to 2.5 times a step, so the recurrences run at a higher precision, and take their
argument as a function that encloses it anew.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import flint
from flint import acb, arb

from hiprec._witnesses.enclosures.balls import Ball, precision
from hiprec._witnesses.enclosures.spheroidal.recurrence import Run


def weight(m: int, k: int) -> Ball:
    """(k + m)!/(k − m)!"""
    return +arb(math.perm(k + m, 2 * m))


class BoundedFunctions(NamedTuple):
    """Functions and derivatives from the degree `first` up.

    `bound(K)` gives what `Run.tail` needs for both, after the degree K.
    """

    first: int
    values: list[Ball]
    slopes: list[Ball]
    bound: Callable[[int], tuple[Ball, Ball]]

    def totals(self, run: Run) -> list[Ball]:
        """The endless series of the functions, and that of their derivatives."""
        start, bound = run.first - self.first, self.bound(run.last)
        return [run.total(each[start::2], *bound) for each in (self.values, self.slopes)]


def polynomials(
    m: int, argument: Callable[[], Ball], last: int, gain: Ball = 1
) -> BoundedFunctions:
    """d^m P_k/dz^m up to the degree `last`, where `gain` is |z + √(z² − 1)|: 1 on [−1, 1].

    It is a Gegenbauer polynomial, and so at most gain^(k − m) times its value at 1.
    """
    with precision(flint.ctx.prec + 2 * last):
        z, zero = argument(), arb(0)
        values, slopes = [zero, arb(math.prod(range(1, 2 * m, 2)))], [zero, zero]
        for k in range(m, last):
            weighted = (2 * k + 1) * values[-1]
            slopes.append(weighted + slopes[-2])
            values.append((weighted * z - (k + m) * values[-2]) / (k - m + 1))

    def bound(k: int) -> tuple[Ball, Ball]:
        at_one = weight(m, k) / (2**m * math.factorial(m))
        return at_one * gain ** (k - m) * (k + 1) ** 2, (arb(k + 3) / (k + 1) * gain) ** 2

    return BoundedFunctions(m, values[1:], slopes[1:], bound)


def second_kind(m: int, argument: Callable[[], Ball], last: int) -> BoundedFunctions:
    """Q_k^m(z) and (z² − 1) times its derivative, from k = −m, for z > 1 or z = iξ with ξ ≥ 0.

    By Heine's integral, |Q_k^m| (k − m)!/k! does not increase with k.
    """
    with precision(flint.ctx.prec + 5 * (last + 2 * m)):
        z = argument()
        delta = z * z - 1
        if isinstance(z, acb):
            root, integral = acb(0, (-delta.real).sqrt()), acb(0, -arb.atan2(arb(1), z.imag))
        else:
            root, integral = delta.sqrt(), ((z + 1) / (z - 1)).log() / 2
        for j in range(1, m + 1):  # ∫ dt/(t² − 1)^(j+1) from z to infinity
            integral = (z / delta**j - (2 * j - 1) * integral) / (2 * j)
        factor = (-2) ** m * math.factorial(m) / root**m
        q = {m: factor * delta**m * integral}
        q[m + 1] = (2 * m + 1) * z * q[m] - factor
        if m:
            q[m - 1] = factor / (2 * m)
        for k in range(m - 1, -m, -1):
            q[k - 1] = ((2 * k + 1) * z * q[k] - (k - m + 1) * q[k + 1]) / (k + m)
        for k in range(m + 1, last + 1):
            q[k + 1] = ((2 * k + 1) * z * q[k] - (k + m) * q[k - 1]) / (k - m + 1)
        degrees = range(-m, last + 1)
        slopes = [(k - m + 1) * q[k + 1] - (k + 1) * z * q[k] for k in degrees]

    def bound(k: int) -> tuple[Ball, Ball]:
        return abs(q[k]) * (k + 1) * (1 + abs(z)), arb(k + 3) / (k + 1)

    return BoundedFunctions(-m, [q[k] for k in degrees], slopes, bound)
