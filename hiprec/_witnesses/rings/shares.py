"""The share of harmonics m and −m in an amplitude, a cross section or a field.

Each comes with the error that its own layout reveals: the residual, and rounding.
"""

import math
from typing import NamedTuple

import numpy as np

from hiprec._witnesses.measured import Array, Measured, gauss
from hiprec._witnesses.rings.azimuth import ring_means
from hiprec._witnesses.rings.fitting import FittedLayout
from hiprec._witnesses.rings.waves import ring_fields

# The rounding error of a harmonic's amplitudes, relative to the largest, for each radian of size.
ROUNDING = 1e-14


class IncomingWave(NamedTuple):
    """A wave from (θ = `incidence`, φ = 0), with E along θ̂ (`polarization` h) or φ̂ (e)."""

    incidence: float
    polarization: str

    def at(self, point: complex, phi: float, electromagnetic: bool) -> Array:
        """(u), or E then Z₀H along (ρ, φ, z)."""
        sin, cos = math.sin(self.incidence), math.cos(self.incidence)
        phase = np.exp(-1j * (point.real * math.cos(phi) * sin + point.imag * cos))
        if not electromagnetic:
            return np.array([phase])
        along_theta = np.array([cos * math.cos(phi), -cos * math.sin(phi), -sin])
        along_phi = np.array([math.sin(phi), math.cos(phi), 0])
        pair = (along_theta, -along_phi) if self.polarization == "h" else (along_phi, along_theta)
        return phase * np.concatenate(pair)


def _toward(layout: FittedLayout, m: int, angles: Array) -> Array:
    """Weights on the grid of harmonic m, with axes angle, polarization (h, e) and grid."""
    rows = layout.interpolation(m, angles) * np.exp(-1j * layout.middle * np.cos(angles))[:, None]
    count = 1 + layout.material.is_electromagnetic
    return np.kron(np.eye(count), rows[:, None])


def _magnification(layout: FittedLayout, m: int) -> float:
    """Near a resonance a misfit does more harm; elsewhere the gain is about 4."""
    fit = layout.fits[m]
    return max(1, fit.gain / 4 / min(1, fit.alignment)) if layout.material.is_penetrable else 1


def _around(layout: FittedLayout, m: int, wave: IncomingWave, phi: float, even: list[int]) -> Array:
    """Harmonics m and −m together, for components that are `even` in φ when polarized h."""
    if not layout.material.is_electromagnetic:
        return np.array([(2 if m else 1) * math.cos(m * phi)])
    cosines = np.equal(even, wave.polarization == "h")
    return (2 if m else 1) * np.where(cosines, math.cos(m * phi), 1j * math.sin(m * phi))


def amplitude(
    wave: IncomingWave, theta: float, phi: float, layout: FittedLayout, m: int
) -> Measured:
    """(S) or (S_θ, S_φ)."""
    value, error = pattern(np.array([theta]), np.array([wave.incidence]), layout, m)
    around = _around(layout, m, wave, phi, [1, 0])
    return Measured(around * value[:, -(wave.polarization == "e")], error * (2 if m else 1))


def pattern(angles: Array, incidences: Array, layout: FittedLayout, m: int) -> Measured:
    """Harmonic m alone. What its correction leaves is the product of two residuals."""
    fit, ends = layout.fits[m], (_toward(layout, m, each) for each in (angles, incidences))
    observed, incident = (each.swapaxes(0, 1).reshape(-1, len(fit.gram)) for each in ends)
    squares = (
        abs((each.conj() @ fit.gram * each).sum(axis=1)).max() for each in (observed, incident)
    )
    # At low frequency S is far below the surface's area, which sets the error of its integrals.
    sizes = (3 + layout.reach) * abs(fit.amplitudes).max() + layout.checked.weights.sum() / 10
    error = (math.prod(map(math.sqrt, squares)) + ROUNDING * sizes) * _magnification(layout, m)
    error += fit.quadrature_error
    return Measured(observed @ fit.amplitudes @ incident.T, error)


def power(wave: IncomingWave, layout: FittedLayout, m: int) -> Measured:
    """∮ |S|² dΩ. The optical theorem is not used, since it cancels at low frequency."""
    nodes, weights = gauss(len(layout.directions(m)) + 1)
    value, error = pattern(np.arccos(nodes), np.array([wave.incidence]), layout, m)
    squares = abs(value[:, -(wave.polarization == "e")].reshape(-1, len(nodes))) ** 2
    total, slip = 2 * math.pi * (squares @ weights).sum(), math.sqrt(8 * math.pi) * error
    return Measured((2 if m else 1) * total, 2 * slip * (2 * math.sqrt(total) + slip))


def field(wave: IncomingWave, point: complex, phi: float, layout: FittedLayout, m: int) -> Measured:
    """(u), or E then Z₀H along (ρ, φ, z). Its error is of the first order in the residual."""
    fit, vector, points = layout.fits[m], layout.material.is_electromagnetic, np.array([point])
    region = int(len(layout.regions) > 1 and layout.body.encloses(point))
    rings, k, checked = layout.regions[region].places, layout.wavenumbers[region], layout.checked
    for corner in layout.body.corners:
        if abs(point - corner.place) < 4 * abs(rings - corner.place).min():
            return Measured(np.zeros(6 if vector else 1), math.inf)
    sources = ring_fields(ring_means(points, rings, k, [m])[:, 0], points, rings, k, m, vector)
    sources = sources[: 6 if vector else 1, 0]
    incident = _toward(layout, m, np.array([wave.incidence]))[0, -(wave.polarization == "e")]
    strengths = fit.strengths[region] @ incident
    # Far from a small body the sources' fields cancel, and their rounding errors do not.
    rounding = (checked.weights / (abs(checked.points - point) + checked.scales)).sum()
    rounding = ROUNDING * (rounding + (abs(sources) @ abs(strengths)).max())
    # A misfit on one scale dies away at larger distances; the power is empirical.
    nearness = np.minimum(1, checked.scales / (abs(checked.points - point) + 1e-300))
    # The misfits are those of the worst wave; this one may excite the harmonic far less.
    share = abs(incident.conj() @ fit.gram @ incident) / (abs(fit.gram).max() + 1e-300)
    misfit = min(1, 3 * math.sqrt(share + 1e-14)) * (fit.misfits * nearness ** (1.5 + vector)).max()
    value = _around(layout, m, wave, phi, [1, 0, 1, 0, 1, 0]) * (sources @ strengths)
    return Measured(value, (2 * misfit + rounding) * _magnification(layout, m))
