"""What the observables share: waves at a point, a plane wave's coefficients, and cross sections."""

from collections.abc import Iterator

import numpy as np
from flint import acb, arb, fmpq

from hiprec._exact.angle import Angle
from hiprec._progress import steps
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._witnesses.enclosures.balls import Ball, ball
from hiprec._witnesses.measured import Array
from hiprec._witnesses.null_field.matrices import NullField
from hiprec._witnesses.null_field.waves import RadialFactors, harmonics, vector_waves

type NamedBalls = dict[str, Ball]


def sin_cos(angle: Angle) -> tuple[Ball, Ball]:
    if angle.radian_part:
        return ball(angle).sin_cos()
    return arb.sin_cos_pi_fmpq(fmpq(*angle.pi_part.as_integer_ratio()))


def waves_at(
    solver: NullField, m: int, z: RadialFactors, sin: Ball, cos: Ball, index: Ball = 1
) -> Array:
    """u, or E and Z₀H, at one point: a row for each component, and a column for each wave."""
    degrees = solver.degrees(m)
    z, angular = z.of(degrees), harmonics(m, degrees, np.array([sin]), np.array([cos]))
    if not solver.material.is_electromagnetic:
        return (z.value * angular.y).T
    electric, magnetic = (
        np.hstack(np.broadcast_arrays(*each)).T * np.array([[1], [1], [acb(1j)]])
        for each in vector_waves(z, angular)
    )
    return np.block([[electric, magnetic], [magnetic * index, -electric * index]])


def patterns(solver: NullField, m: int, sin: Ball, cos: Ball) -> Array:
    """As `waves_at`, for outgoing waves far away, without their factor e^{ikr}/(kr)."""
    phases = np.array([[acb(-1j) ** (n + 1)] for n in range(solver.sizes.top + 1)])
    return waves_at(solver, m, RadialFactors(phases, 0 * phases, 1j * phases), sin, cos)


def solutions(
    solver: NullField, orders: range, wave: PlaneWave
) -> Iterator[tuple[int, Array, Array, Array]]:
    """Each order, with its incident, inner and scattered coefficients."""
    row, sign = {None: (0, 1), "h": (1, 1), "e": (2, -1)}[wave.polarization]
    for m in steps(orders, "witness, order"):
        incident = patterns(solver, m, *sin_cos(wave.incidence))[row] * acb(0, 4 * sign * arb.pi())
        inner, scattered = solver.solve(m, incident[:, None])
        yield m, incident, inner[:, 0], scattered[:, 0]


def squared_norm(coefficients: Array) -> Ball:
    return sum(each.real * each.real + each.imag * each.imag for each in coefficients.flat)


def over_a2(solver: NullField, **sections: Ball) -> NamedBalls:
    return {f"{name}_over_a2": x / ball(max(solver.body[:2])) for name, x in sections.items()}
