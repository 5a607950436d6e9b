"""Averages of the Green's function and its derivatives around a ring, by quadrature.

With G = e^{ikR}/R and d the vector from source to point, ∇G = G₁d and ∇∇G = G₁I + G₂dd.
"""

import math
from collections.abc import Sequence

import numpy as np

from hiprec._witnesses.measured import Array, gauss

# The number of values of G that are held at once; more would leave the processor's cache.
_BLOCK = 16_000


def _rule(width: float, frequency: float) -> tuple[Array, Array]:
    """Means over the azimuth ψ of even functions that peak within `width` of ψ = 0.

    ψ = `width` sinh t spreads the peak out. The count is empirical, for 14 digits.
    """
    span = math.asinh(math.pi / width)
    count = 4 * math.ceil((6.5 * span + 0.62 * frequency * math.sqrt(span + 0.6) + 12) / 4)
    nodes, weights = (each[count:] * span for each in gauss(2 * count))
    return width * np.sinh(nodes), width * np.cosh(nodes) * weights / math.pi


def ring_means(points: Array, rings: Array, k: complex, orders: Sequence[int]) -> Array:
    """Eleven means for each order m, point and ring, in an array with those four axes.

    With u = 1 − cos ψ, C = cos mψ and S = sin ψ sin mψ, they are the means of G and of G₁ times
    (C, uC, S), and of G₂ times (C, uC, S, u²C, uS). Using u in place of cos ψ avoids cancellation
    where a point is close to a ring.
    """
    gaps = (abs(points[:, None] - rings) ** 2).ravel()
    products = np.outer(4 * points.real, rings.real).ravel()
    radii = np.minimum.outer(points.real, rings.real).ravel()
    widths = 2 * np.arcsinh(np.sqrt(gaps / np.maximum(products, gaps / 100)))
    classes = np.floor(np.log(np.minimum(widths, 4)) / math.log(3)).astype(int)
    means = np.empty((11, len(orders), len(gaps)), complex)
    for each in np.unique(classes):
        pairs = np.flatnonzero(classes == each)
        psi, weights = _rule(3.0**each, max(orders) + 2 + abs(k) * radii[pairs].max())
        u, angles = 2 * np.sin(psi / 2) ** 2, np.outer(orders, psi)
        even, odd = weights * np.cos(angles), weights * np.sin(angles) * np.sin(psi)
        shapes = np.concatenate([even, u * even, odd, u * u * even, u * odd])
        for block in np.array_split(pairs, 1 + len(pairs) * len(psi) // _BLOCK):
            distance = np.sqrt(gaps[block] + np.outer(u / 2, products[block]))
            phase, inverse = 1j * k * distance, 1 / distance
            g = np.exp(phase) * inverse
            inverse *= inverse
            g1 = g * (phase - 1) * inverse
            g2 = (-k * k * g - 3 * g1) * inverse
            for first, count, kernel in ((0, 3, g), (3, 3, g1), (6, 5, g2)):
                sums = (shapes[: count * len(orders)] @ kernel.view(float)).view(complex)
                means[first : first + count, :, block] = sums.reshape(count, len(orders), -1)
    return means.reshape(11, len(orders), len(points), len(rings))
