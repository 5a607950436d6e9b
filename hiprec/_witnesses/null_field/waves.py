"""Spherical waves of one azimuthal order m ≥ 0 at some points, as NumPy arrays of Arb's numbers.

An array has a row for each degree n and a column for each point; the factor e^{imφ} is left out.
With y e^{imφ} an orthonormal harmonic, s = √(n(n + 1)), π = my/(s sin θ), τ = y′/s, a spherical
Bessel function z(x) and D = (xz)′/x, the waves are, along (r, θ, φ),

    scalar: zy;     magnetic: (0, zπ, izτ);     electric: (szy/x, Dτ, iDπ).

The i of the last component is left out too, so that a wave is real where z is. If E is an electric
wave, Z₀H is the index times the magnetic one; if E is magnetic, Z₀H is minus the index times the
electric one.
"""

from typing import NamedTuple

import numpy as np
from flint import arb

from hiprec._witnesses.enclosures.balls import Ball
from hiprec._witnesses.measured import Array


class RadialFactors(NamedTuple):
    """z, z/x (from degree 1 on) and z′, from degree 0."""

    value: Array
    over_x: Array
    slope: Array

    def of(self, degrees: range) -> RadialFactors:
        return RadialFactors(*(each[degrees] for each in self))


class AngularFactors(NamedTuple):
    """y, π and τ; and s, as one column."""

    y: Array
    pi: Array
    tau: Array
    s: Array


def _with_slopes(z: list[Array]) -> RadialFactors:
    """From one degree more (DLMF 10.51.1), with no division by x, which may be 0."""
    values, n = np.array(z), np.arange(len(z) - 1, dtype=object)[:, None]
    below, above = np.array([z[0], *z[:-2]]), values[1:]
    slope = (n * below - (n + 1) * above) / (2 * n + 1)
    return RadialFactors(values[:-1], (below + above) / (2 * n + 1), slope)


def bessel_first(x: Array, top: int) -> RadialFactors:
    """jₙ(x) = xⁿ fₙ/(2n + 1)!! up to degree `top`; the fₙ recur downward, which is stable."""
    square = x * x
    f = [
        np.array([(-each / 4).mid().hypgeom_0f1(arb(n) + 1.5).mid() for each in square])
        for n in (top + 2, top + 1)
    ]
    for n in range(top + 1, 0, -1):
        f.append(f[-1] - square * f[-2] / ((2 * n + 1) * (2 * n + 3)))
    powers = np.cumprod([x**0, *(x / (2 * n + 1) for n in range(1, top + 2))], axis=0)
    return _with_slopes(list(powers * f[:0:-1]))


def bessel_second(x: Array, top: int) -> RadialFactors:
    """yₙ(x) up to degree `top`, which recurs upward."""
    y = [-np.cos(x) / x, -(np.cos(x) / x + np.sin(x)) / x]
    for n in range(1, top + 1):
        y.append((2 * n + 1) * y[-1] / x - y[-2])
    return _with_slopes(y)


def harmonics(m: int, degrees: range, sin: Array, cos: Array) -> AngularFactors:
    """By the recurrence in the degree (DLMF 14.10.3), and its derivative in θ."""
    norm = (arb.fac_ui(2 * m + 1) / (4 * arb.pi())).sqrt() / (2**m * arb.fac_ui(m))
    # The recurrence carries y/sin θ if m > 0, so that the poles need no limit.
    factor, first = sin ** min(m, 1), sin ** max(m - 1, 0) * norm
    reduced, slopes, across = [0 * first, first], [0 * first, m * cos * first], sin * factor
    for n in range(m + 1, degrees.stop):
        a = (arb(4 * n * n - 1) / (n * n - m * m)).sqrt()
        b = (arb((n - 1) ** 2 - m * m) / abs(4 * (n - 1) ** 2 - 1)).sqrt()
        slopes.append((cos * slopes[-1] - across * reduced[-1] - slopes[-2] * b) * a)
        reduced.append((cos * reduced[-1] - reduced[-2] * b) * a)
    kept = slice(-len(degrees), None)
    s = np.array([[arb(max(1, n * (n + 1))).sqrt()] for n in degrees])
    y = np.array(reduced[kept]) * factor
    return AngularFactors(y, np.array(reduced[kept]) * (m / s), np.array(slopes[kept]) / s, s)


def vector_waves(z: RadialFactors, angular: AngularFactors) -> tuple[list[Ball], list[Ball]]:
    """The components of the electric waves, and of the magnetic ones."""
    d = z.over_x + z.slope
    electric = [z.over_x * angular.s * angular.y, d * angular.tau, d * angular.pi]
    return electric, [0, z.value * angular.pi, z.value * angular.tau]
