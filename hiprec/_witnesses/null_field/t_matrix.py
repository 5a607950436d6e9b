"""Entries of the T-matrix, and the cross sections over all orientations that its traces give."""

import numpy as np
from flint import acb, arb

from hiprec._exact.angle import RIGHT
from hiprec._progress import steps
from hiprec._witnesses.null_field.convergence import Observable
from hiprec._witnesses.null_field.matrices import NullField
from hiprec._witnesses.null_field.sums import NamedBalls, over_a2, squared_norm


def _averages(solver: NullField, orders: range) -> NamedBalls:
    total, extinction = 0, 0
    for m in steps(orders, "witness, order"):
        t = solver.solve(m, np.eye(len(solver.parities(m)), dtype=object))[1]
        weight = arb.pi() * (2 if m else 1) * (2 if solver.material.is_electromagnetic else 4)
        total, extinction = total + weight * squared_norm(t), extinction - weight * t.trace().real
    return over_a2(solver, total_sigma=total, extinction=extinction)


def averages() -> Observable:
    """The cross sections over all orientations and polarizations, from the traces of T†T and T."""
    return Observable(_averages, (RIGHT, RIGHT))


def t_entry(
    m: int, n: int, n_incident: int, wave: str | None, wave_incident: str | None
) -> Observable:
    """In the basis M = zX, N = ∇ × M/k: minus our magnetic wave, and i times our electric one."""

    def entry(solver: NullField, _: range) -> NamedBalls:
        degrees = solver.degrees(abs(m))
        row, column = (
            degrees.index(degree) + len(degrees) * (kind == "magnetic")
            for degree, kind in ((n, wave), (n_incident, wave_incident))
        )
        incident = np.eye(len(solver.parities(abs(m))), dtype=object)[:, [column]]
        scattered = solver.solve(abs(m), incident)[1]
        t = acb(scattered[row, 0])
        if wave != wave_incident:  # A mirror turns m into −m, and reverses the magnetic waves.
            t *= 1j if (wave == "electric") == (m >= 0) else -1j
        # The column's power shows that an entry of zero is no failure to resolve the body.
        return {"t": t, "power": squared_norm(scattered)}

    return Observable(entry, order=abs(m), degree=max(n, n_incident))
