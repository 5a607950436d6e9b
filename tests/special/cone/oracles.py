"""Independent routes to a cone's modes: quadrature of Arb's functions, a difference scheme."""

import flint
import numpy as np
from flint import arb as ball_type
from scipy.linalg import eigh_tridiagonal

from hiprec._context import exact
from tests import arb
from tests.support import oracle_context


def integrals(m, theta0, first, second, nodes=90):
    """The three overlaps of two degrees by Gauss's rule, and the integrals of their moduli."""
    ctx = oracle_context(40)
    saved, flint.ctx.prec = flint.ctx.prec, 400
    try:
        sums, sizes = [0, 0, 0], [0, 0, 0]
        half = arb.ball(theta0) / 2
        for k in range(nodes):
            node, weight = ball_type.legendre_p_root(nodes, k, weight=True)
            sine, x = (half * (node + 1)).sin_cos()
            (p, dp), (r, dr) = (
                (
                    arb.legendre("p", exact(degree), m, x, True).real,
                    -sine * arb.legendre_slope("p", exact(degree), m, x, True).real,
                )
                for degree in (first, second)
            )
            terms = (sine * p * r, m * m * p * r / sine + sine * dp * dr, p * dr + dp * r)
            for j, term in enumerate(terms):
                sums[j] += term * weight * half
                sizes[j] += abs(term) * weight * half
        return [[ctx.mpf(v.mid().str(40, radius=False)) for v in each] for each in (sums, sizes)]
    finally:
        flint.ctx.prec = saved


def degree_by_differences(boundary, m, theta0, index, cells=40_000):
    """The index-th eigenvalue of a finite-volume scheme, whose numbering is LAPACK's."""
    h = float(theta0) / cells
    centres, faces = np.sin(h * (np.arange(cells) + 0.5)), np.sin(h * np.arange(cells + 1))
    faces[-1] *= 2 if boundary == "dirichlet" else 0
    diagonal = (faces[:-1] + faces[1:]) / (centres * h * h) + (m / centres) ** 2
    beside = -faces[1:-1] / (h * h * np.sqrt(centres[:-1] * centres[1:]))
    (level,) = eigh_tridiagonal(
        diagonal,
        beside,
        eigvals_only=True,
        select="i",
        select_range=(index - 1, index - 1),
        tol=1e-9,
    )
    return np.sqrt(level + 0.25) - 0.5
