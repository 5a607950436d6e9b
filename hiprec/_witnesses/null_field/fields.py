"""The far and near fields in a plane wave, as in `plane_wave.py`, by the catalog's names."""

import math
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from flint import acb, arb

from hiprec._exact.angle import Angle
from hiprec._scattering.material import SOFT
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._witnesses.enclosures.balls import Ball, ball
from hiprec._witnesses.measured import Array, NoWitness
from hiprec._witnesses.null_field.convergence import Observable
from hiprec._witnesses.null_field.matrices import NullField, SpheroidalBody, normal
from hiprec._witnesses.null_field.sums import (
    NamedBalls,
    over_a2,
    patterns,
    sin_cos,
    solutions,
    squared_norm,
    waves_at,
)
from hiprec._witnesses.null_field.waves import RadialFactors, bessel_first, bessel_second

# A series that gains fewer digits than this by each degree is not begun.
_LEAST_DECAY = 0.05


class FieldPoint(NamedTuple):
    """(r, θ, φ), and its `side`: 1 outside the body, −1 inside, 0 on the surface's outer face."""

    kr: Fraction
    theta: Angle
    phi: Angle
    side: int


def _around(wave: PlaneWave, m: int, phi: Angle) -> Array:
    """The factor of each component that adds the orders m and −m, its mirror image."""
    sin, cos = (each * (2 if m else 1) for each in sin_cos(phi * m))
    if wave.polarization is None:
        return np.array([cos])
    first, second = (cos, acb(0, sin)) if wave.polarization == "h" else (acb(0, sin), cos)
    return np.array([first, first, second, second, second, first])


def _incident(wave: PlaneWave, theta: Angle, phi: Angle, kr: Ball = 0) -> Array:
    """u, or the spherical components of E and Z₀H."""
    (s0, c0), (s, c), (sin, cos) = map(sin_cos, (wave.incidence, theta, phi))
    phase = acb(0, -kr * (c * c0 + s * s0 * cos)).exp()
    if wave.polarization is None:
        return np.array([phase])
    in_plane = np.array([c0 * s * cos - s0 * c, c0 * c * cos + s0 * s, -c0 * sin])
    across = np.array([s * sin, c * sin, cos])
    pair = (in_plane, -across) if wave.polarization == "h" else (across, in_plane)
    return np.concatenate(pair) * phase


def _far_field(
    wave: PlaneWave, theta: Angle, phi: Angle, solver: NullField, orders: range
) -> NamedBalls:
    far: Any = 0
    total, extinction = 0, 0
    for m, incident, _, scattered in solutions(solver, orders, wave):
        far += patterns(solver, m, *sin_cos(theta)) @ scattered * _around(wave, m, phi)
        total += (2 if m else 1) * squared_norm(scattered)
        extinction -= (2 if m else 1) * (incident.conj() @ scattered).real
    far = far[:3]
    sigma = 4 * arb.pi() * squared_norm(far)
    return {
        **over_a2(solver, total_sigma=total, sigma=sigma, extinction=extinction),
        "amplitude": far @ _incident(wave, theta, phi)[:3],
        **dict(zip(("amplitude_theta", "amplitude_phi"), far[1:], strict=False)),
    }


def _only_order(body: SpheroidalBody, wave: PlaneWave) -> int | None:
    return body.material.lowest_degree if is_axial(wave.incidence) else None


def far_field(body: SpheroidalBody, wave: PlaneWave, theta: Angle, phi: Angle) -> Observable:
    """The amplitudes toward (θ, φ), and the cross sections."""
    # The total cross section couples the incident wave to itself.
    widest = max(wave.incidence, theta, key=lambda angle: abs(math.sin(float(angle))))
    outputs = partial(_far_field, wave, theta, phi)
    return Observable(outputs, (wave.incidence, widest), _only_order(body, wave))


def _radius(body: SpheroidalBody, theta: Angle) -> Ball:
    sin, cos = sin_cos(theta)
    axial, equatorial = map(ball, body[:2])
    return (sin * sin / equatorial + cos * cos / axial).rsqrt()


def _outer_side(solver: NullField, field: Array, theta: Angle) -> Array:
    """The total field just outside the surface, from the sum of the inner waves there."""
    material = solver.material
    if not material.is_electromagnetic:
        return field * (material != SOFT)
    unit, (e, h) = np.array([*normal(solver.body, *sin_cos(theta)), 0]), field.reshape(2, 3)
    if material.is_penetrable:
        return np.append(e + unit * (unit @ e * (ball(material.index) ** 2 - 1)), h)
    return np.append(unit * (unit @ e), h - unit * (unit @ h))


def _near_field(
    wave: PlaneWave, point: FieldPoint, total: bool, solver: NullField, orders: range
) -> NamedBalls:
    (kr, theta, phi, side), top = point, solver.sizes.top
    r = ball(kr) if side else _radius(solver.body, theta)
    index = 1 if side > 0 else ball(solver.material.index)
    z = bessel_first(np.array([r * index]), top)
    if side > 0:
        z = RadialFactors(*np.array(z) + np.array(bessel_second(np.array([r]), top)) * acb(1j))
    field: Any = 0
    power = 0
    for m, _, inner, scattered in solutions(solver, orders, wave):
        waves = waves_at(solver, m, z, *sin_cos(theta), index)
        field += waves @ (scattered if side > 0 else inner) * _around(wave, m, phi)
        power += (2 if m else 1) * squared_norm(scattered)
    if not side:
        field = _outer_side(solver, field, theta)
    field += _incident(wave, theta, phi, r) * (total - (side <= 0))
    components = dict(zip(solver.material.components, field, strict=True))
    return over_a2(solver, total_sigma=power) | components


def near_field(body: SpheroidalBody, wave: PlaneWave, point: FieldPoint, total: bool) -> Observable:
    """The field at a point.

    The inner waves converge all over a spheroid and its surface. The outgoing ones converge
    outside the sphere through the foci, as the powers of its radius over r.
    """
    decay = math.inf
    if point.side > 0:
        decay = math.log10(point.kr**2 / abs(body.axial_squared - body.equatorial_squared)) / 2
        if decay < _LEAST_DECAY:
            raise NoWitness("spherical waves do not converge so near the body")
    outputs = partial(_near_field, wave, point, total)
    return Observable(outputs, (wave.incidence,), _only_order(body, wave), decay=decay)
