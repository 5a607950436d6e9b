"""The fitted harmonics, added up for one incident wave.

Each sum comes with the error that its own layout reveals: the residual, and rounding.
"""

import math
from typing import NamedTuple

import numpy as np

from hiprec._witnesses.measured import Array, Measured, gauss
from hiprec._witnesses.refusal import NoWitness
from hiprec._witnesses.rings.azimuth import ring_means
from hiprec._witnesses.rings.fitting import Discretization
from hiprec._witnesses.rings.waves import ring_fields

# The rounding error of a harmonic's amplitudes, relative to the largest, for each radian of size.
_ROUNDING = 1e-14


class PlaneWave(NamedTuple):
    """A wave from (θ = `incidence`, φ = 0), with E along θ̂ (`polarization` h) or φ̂ (e)."""

    incidence: float
    polarization: str


def _toward(layout: Discretization, m: int, angles: Array) -> Array:
    """Weights on the grid of harmonic m, with axes angle, polarization (h, e) and grid."""
    rows = layout.interpolation(m, angles) * np.exp(-1j * layout.middle * np.cos(angles))[:, None]
    count = 1 + layout.material.electromagnetic
    return np.kron(np.eye(count), rows[:, None])


def _incident(layout: Discretization, m: int, wave: PlaneWave) -> Array:
    return _toward(layout, m, np.array([wave.incidence]))[0, -(wave.polarization == "e")]


def _residual(layout: Discretization, m: int, weights: Array) -> float:
    """The norm of the residual for the wave with these weights."""
    return math.sqrt(abs(weights.conj() @ layout.fits[m].gram @ weights))


def _rounding(layout: Discretization, m: int) -> float:
    """At low frequency S is far below the surface's area, which sets the error of its integrals."""
    fit = layout.fits[m]
    largest = abs(fit.amplitudes).max() * (max(1, fit.gain) if layout.material.penetrable else 1)
    return _ROUNDING * ((3 + layout.reach) * largest + layout.checked.weights.sum() / 10)


def _around(layout: Discretization, m: int, wave: PlaneWave, phi: float, even: list[int]) -> Array:
    """Harmonics m and −m together, for components that are `even` in φ when polarized h."""
    if not layout.material.electromagnetic:
        return np.array([(2 if m else 1) * math.cos(m * phi)])
    cosines = np.equal(even, wave.polarization == "h")
    return (2 if m else 1) * np.where(cosines, math.cos(m * phi), 1j * math.sin(m * phi))


def far_amplitude(
    layout: Discretization, orders: range, wave: PlaneWave, theta: float, phi: float
) -> Measured:
    """(S) or (S_θ, S_φ). What the correction leaves is the product of two residuals."""
    value, error = 0j, 0.0
    for m in orders:
        incident, observed = _incident(layout, m, wave), _toward(layout, m, np.array([theta]))[0]
        value += _around(layout, m, wave, phi, [1, 0]) * (
            observed @ layout.fits[m].amplitudes @ incident
        )
        adjoint = max(_residual(layout, m, each) for each in observed)
        error += 2 * (_residual(layout, m, incident) * adjoint + _rounding(layout, m))
    return Measured(value, error)


def scattered_power(layout: Discretization, orders: range, wave: PlaneWave) -> Measured:
    """∮ |S|² dΩ. The optical theorem is not used, since it cancels at low frequency."""
    value = error = 0.0
    for m in orders:
        fit, incident = layout.fits[m], _incident(layout, m, wave)
        nodes, weights = gauss(len(layout.directions(m)) + 1)
        pattern = _toward(layout, m, np.arccos(nodes)) @ (fit.amplitudes @ incident)
        power = 2 * math.pi * weights @ (abs(pattern) ** 2).sum(axis=1)
        adjoint = math.sqrt(abs(fit.gram.diagonal()).max())
        slip = math.sqrt(4 * math.pi) * (
            _residual(layout, m, incident) * adjoint + _rounding(layout, m)
        )
        value += (2 if m else 1) * power
        error += (2 if m else 1) * slip * (2 * math.sqrt(power) + slip)
    return Measured(value, error)


def near_field(
    layout: Discretization,
    orders: range,
    wave: PlaneWave,
    kr: float,
    theta: float,
    phi: float,
    total: bool,
) -> Measured:
    """(u), or E then Z₀H along (r, θ, φ). Its error is of the first order in the residual."""
    sin, cos, vector = math.sin(theta), math.cos(theta), layout.material.electromagnetic
    point = np.array([kr * complex(sin, cos)])
    region = int(len(layout.regions) > 1 and layout.body.encloses(point[0]))
    rings, k, checked = layout.regions[region].places, layout.wavenumbers[region], layout.checked
    for corner in layout.body.corners:
        if abs(point[0] - corner.place) < 4 * abs(rings - corner.place).min():
            raise NoWitness("the point is nearer to a rim or a tip than the ring sources resolve")
    means = ring_means(point, rings, k, orders)
    # A misfit on one scale dies away at larger distances at least as a monopole's field does.
    shares = np.minimum(1, checked.scales / (abs(checked.points - point) + 1e-300))
    value, error = np.zeros(6 if vector else 1, complex), 0.0
    for i, m in enumerate(orders):
        fit, sources = layout.fits[m], ring_fields(means[:, i], point, rings, k, m, vector)
        strengths = fit.strengths[region] @ _incident(layout, m, wave)
        sources = sources[: len(value), 0]
        value += _around(layout, m, wave, phi, [1, 0, 1, 0, 1, 0]) * (sources @ strengths)
        error += 2 * (fit.misfits * shares ** (1 + vector) * np.sqrt(shares)).max()
        error += _ROUNDING * (abs(sources) @ abs(strengths)).max()
    # The sources of the inner region give the whole field there.
    value += (total - region) * _plane_wave(wave, kr * sin, kr * cos, phi, vector)
    error += _ROUNDING * (10 + kr / 10) * max(abs(value).max(), abs(total - region))
    if vector:
        turn = np.array([[sin, 0, cos], [cos, 0, -sin], [0, 1, 0]])
        value = (value.reshape(2, 3) @ turn.T).ravel()
    return Measured(value, error)


def _plane_wave(wave: PlaneWave, rho: float, z: float, phi: float, vector: bool) -> Array:
    """The incident (u), or E then Z₀H along (ρ, φ, z)."""
    sin, cos = math.sin(wave.incidence), math.cos(wave.incidence)
    phase = np.exp(-1j * (rho * math.cos(phi) * sin + z * cos))
    if not vector:
        return np.array([phase])
    along_theta = np.array([cos * math.cos(phi), -cos * math.sin(phi), -sin])
    along_phi = np.array([math.sin(phi), math.cos(phi), 0])
    pair = (along_theta, -along_phi) if wave.polarization == "h" else (along_phi, along_theta)
    return phase * np.concatenate(pair)
