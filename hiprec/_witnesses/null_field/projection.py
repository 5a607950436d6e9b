"""Projections of the far field on other angular functions, which give their coefficients."""

from collections.abc import Callable, Iterable
from fractions import Fraction

import numpy as np
from flint import acb, arb

from hiprec._context import BITS_PER_DIGIT
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._witnesses.enclosures.balls import Ball, ball, middle
from hiprec._witnesses.measured import Array
from hiprec._witnesses.null_field.convergence import Observable
from hiprec._witnesses.null_field.matrices import NullField
from hiprec._witnesses.null_field.sums import NamedBalls, patterns, solutions, squared_norm


class BallProjection:
    """Integrals over cos θ of one harmonic of the far field, as in `full_wave.Projection`."""

    def __init__(self, solver: NullField, wave: PlaneWave) -> None:
        count = solver.sizes.top // 2 + 1
        half = np.array([arb.legendre_p_root(2 * count, i, True) for i in range(count)])
        nodes, self.weights = np.vstack([half * [-1, 1], half[::-1]]).T
        self.exact_nodes = [middle(x) for x in nodes]
        self.nodes = self.numbers(self.exact_nodes)
        self.digits = int(solver.sizes.bits / BITS_PER_DIGIT)
        self._solver, self._wave = solver, wave

    @staticmethod
    def numbers(values: Iterable[Fraction]) -> Array:
        return np.array([acb(ball(x)) for x in values])

    def _of_waves(self, m: int, shape: Array) -> Ball:
        """The integral of `shape` times the pattern of each outgoing wave."""
        rows = slice(1, 3) if self._solver.material.is_electromagnetic else slice(1)
        return sum(
            weighted @ patterns(self._solver, m, (1 - x * x).sqrt(), x)[rows]
            for x, weighted in zip(self.nodes, np.atleast_2d(shape * self.weights).T, strict=True)
        )

    def of_wave(self, m: int, shape: Array) -> Ball:
        *_, scattered = next(solutions(self._solver, range(m, m + 1), self._wave))
        return self._of_waves(m, shape) @ scattered

    def between(self, m: int, outgoing: Array, incident: Array) -> Ball:
        """For a scalar wave only."""
        coefficients = self._of_waves(m, incident) * acb(0, 4 * arb.pi())
        return self._of_waves(m, outgoing) @ self._solver.solve(m, coefficients[:, None])[1][:, 0]


def projected(
    wave: PlaneWave, m: int, degree: int, outputs: Callable[[BallProjection], NamedBalls]
) -> Observable:
    """What `outputs` finds from harmonic m of the far field, with shapes of about this degree."""

    def checked(solver: NullField, _: range) -> NamedBalls:
        everything = np.ones((len(solver.parities(m)), 1), object)
        return {"power": squared_norm(solver.solve(m, everything)[1])} | outputs(
            BallProjection(solver, wave)
        )

    return Observable(checked, order=m, degree=degree)
