"""The modes of the cap θ ≤ θ₀ of the unit sphere, by Galerkin's method in doubles.

No Legendre function is evaluated and no root is sought, so this shares nothing with `cone-mode`.
"""

import math
from typing import NamedTuple

import numpy as np

from hiprec._witnesses.measured import Array, gauss


class CapModes(NamedTuple):
    """The degrees ν of one order m, and the modes f at some angles, with ∫ f² sin θ dθ = 1.

    The axes of `values` are (f, df/dθ, mf/sin θ), angle and mode.
    """

    degrees: Array
    values: Array


def _basis(m: int, theta0: float, size: int, sines: Array) -> Array:
    """(f, df/dθ, mf/sin θ) of an orthonormal basis, where sin(θ/2) = `sines` · sin(θ₀/2).

    Each f is `sines`^m times a Jacobi polynomial P^(m,0) of t = 1 − 2 `sines`².
    """
    edge, t = math.sin(theta0 / 2), 1 - 2 * sines**2
    p, slopes = np.zeros((2, size + 1, len(t)))
    # One power is held back, so that the axis needs no division.
    p[0] = sines ** max(m - 1, 0) * math.sqrt((m + 1) / 2) / edge
    below = 0.0
    for j in range(size - 1):  # DLMF 18.9.2, normalized.
        middle = -m * m / ((2 * j + m) * (2 * j + m + 2)) if m else 0.0
        n = 2 * j + m + 2
        above = 2 * (j + 1) * (j + m + 1) / (n * math.sqrt(n * n - 1))
        p[j + 1] = ((t - middle) * p[j] - below * p[j - 1]) / above
        slopes[j + 1] = (p[j] + (t - middle) * slopes[j] - below * slopes[j - 1]) / above
        below = above
    p, slopes, held = p[:-1], slopes[:-1], sines if m else 1
    cosines = np.sqrt(1 - (edge * sines) ** 2)
    along_theta = (m * p - 4 * sines * held * slopes) * cosines / (2 * edge)
    return np.array([held * p, along_theta, m * p / (2 * edge * cosines)]).swapaxes(1, 2)


def basis_size(theta0: float, degree: float, digits: float) -> int:
    """Enough for modes up to `degree`. A thin cone takes more, since they are singular at θ = π."""
    decay = 2 * math.asinh(1 / math.tan(theta0 / 2))
    return int(degree * math.sin(theta0 / 2) + 6 * degree ** (1 / 3) + 1.5 * digits / decay + 8)


def cap_modes(m: int, theta0: float, size: int, angles: list[float]) -> dict[str, CapModes]:
    """The `dirichlet` and the `neumann` modes of order m, from a basis of `size` functions."""
    edge = math.sin(theta0 / 2)
    nodes, weights = gauss(32 * math.ceil((1.25 * size + m / 2 + 8) / 32))
    gradients = _basis(m, theta0, size, np.sqrt((1 - nodes) / 2))[1:]
    # ν(ν + 1) is the integral of the squared gradient; its root loses half as many digits.
    root = np.linalg.qr((gradients * edge * np.sqrt(weights)[:, None]).reshape(-1, size), mode="r")
    ends = _basis(m, theta0, size, np.minimum(np.sin(np.array([*angles, theta0]) / 2) / edge, 1))
    vanishing = np.linalg.qr(ends[0, -1:].T, mode="complete")[0][:, 1:]
    modes = {}
    for condition, space in (("dirichlet", vanishing), ("neumann", np.eye(size))):
        _, roots, vectors = np.linalg.svd(root @ space, full_matrices=False)
        modes[condition] = CapModes(np.hypot(roots, 0.5) - 0.5, ends[:, :-1] @ space @ vectors.T)
    return modes
