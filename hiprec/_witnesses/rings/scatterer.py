"""Amplitudes, cross sections and near fields, each with an estimate of its error.

An error is the sum of four parts: the residual at points that were not fitted, the change from a
coarser layout of rings, the harmonics left out, and rounding. The private functions give the share
of the harmonics m and −m, with the first and the last of those parts.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from hiprec._cache import cache_large
from hiprec._scattering.material import Material
from hiprec._witnesses.measured import Array, Measured, NoWitness, gauss
from hiprec._witnesses.rings.azimuth import ring_means
from hiprec._witnesses.rings.bodies import BodyOutline
from hiprec._witnesses.rings.fitting import FittedLayout
from hiprec._witnesses.rings.layout import outline
from hiprec._witnesses.rings.refinement import TOO_LARGE, Refinement, Share
from hiprec._witnesses.rings.waves import bessel_j, ring_fields

_LARGEST_RADIUS = 1000
# The rows of a table often differ only in their angles, and then share the fits.
_refinement_of = cache_large(Refinement)


# The rounding error of a harmonic's amplitudes, relative to the largest, for each radian of size.
_ROUNDING = 1e-14


class _IncomingWave(NamedTuple):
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


def _around(
    layout: FittedLayout, m: int, wave: _IncomingWave, phi: float, even: list[int]
) -> Array:
    """Harmonics m and −m together, for components that are `even` in φ when polarized h."""
    if not layout.material.is_electromagnetic:
        return np.array([(2 if m else 1) * math.cos(m * phi)])
    cosines = np.equal(even, wave.polarization == "h")
    return (2 if m else 1) * np.where(cosines, math.cos(m * phi), 1j * math.sin(m * phi))


def _amplitude(
    wave: _IncomingWave, theta: float, phi: float, layout: FittedLayout, m: int
) -> Measured:
    """(S) or (S_θ, S_φ)."""
    value, error = _pattern(np.array([theta]), np.array([wave.incidence]), layout, m)
    around = _around(layout, m, wave, phi, [1, 0])
    return Measured(around * value[:, -(wave.polarization == "e")], error * (2 if m else 1))


def _pattern(angles: Array, incidences: Array, layout: FittedLayout, m: int) -> Measured:
    """Harmonic m alone. What its correction leaves is the product of two residuals."""
    fit, ends = layout.fits[m], (_toward(layout, m, each) for each in (angles, incidences))
    observed, incident = (each.swapaxes(0, 1).reshape(-1, len(fit.gram)) for each in ends)
    squares = (
        abs((each.conj() @ fit.gram * each).sum(axis=1)).max() for each in (observed, incident)
    )
    # At low frequency S is far below the surface's area, which sets the error of its integrals.
    sizes = (3 + layout.reach) * abs(fit.amplitudes).max() + layout.checked.weights.sum() / 10
    error = (math.prod(map(math.sqrt, squares)) + _ROUNDING * sizes) * _magnification(layout, m)
    error += fit.quadrature_error
    return Measured(observed @ fit.amplitudes @ incident.T, error)


def _power(wave: _IncomingWave | None, layout: FittedLayout, m: int) -> Measured:
    """∮ |S|² dΩ. The optical theorem is not used, since it cancels at low frequency."""
    nodes, weights = gauss(len(layout.directions(m)) + 1)
    angles = np.arccos(nodes)
    value, error = _pattern(angles, np.array([wave.incidence]) if wave else angles, layout, m)
    weights = np.resize(weights, len(value))
    powers = 2 * math.pi * weights @ abs(value) ** 2
    total = powers[-(wave.polarization == "e")] if wave else np.average(powers, weights=weights)
    slip = math.sqrt(8 * math.pi) * error
    return Measured((2 if m else 1) * total, 2 * slip * (2 * math.sqrt(total) + slip))


def _mean_forward(layout: FittedLayout, m: int) -> Measured:
    """Ahead is θ = π − θ₀, φ = π, where the incident E is along θ̂ if h, and along −φ̂ if e."""
    nodes, weights = gauss(len(layout.directions(m)) + 1)
    value, error = _pattern(np.arccos(-nodes), np.arccos(nodes), layout, m)
    h, *e = value.diagonal().reshape(-1, len(nodes)) @ weights / 2
    return Measured((2 if m else 1) * (-1) ** m * ((h - e[0]) / 2 if e else h), 2 * error)


def _field(
    wave: _IncomingWave, point: complex, phi: float, layout: FittedLayout, m: int
) -> Measured:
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
    rounding = _ROUNDING * (rounding + (abs(sources) @ abs(strengths)).max())
    # A misfit on one scale dies away at larger distances; the power is empirical.
    nearness = np.minimum(1, checked.scales / (abs(checked.points - point) + 1e-300))
    # The misfits are those of the worst wave; this one may excite the harmonic far less.
    share = abs(incident.conj() @ fit.gram @ incident) / (abs(fit.gram).max() + 1e-300)
    misfit = min(1, 3 * math.sqrt(share + 1e-14)) * (fit.misfits * nearness ** (1.5 + vector)).max()
    value = _around(layout, m, wave, phi, [1, 0, 1, 0, 1, 0]) * (sources @ strengths)
    return Measured(value, (2 * misfit + rounding) * _magnification(layout, m))


class Scatterer:
    """A body in plane waves that come from (θ = `incidence`, φ = 0), with time as e^{−iωt}.

    `digits` is the aim; near a body with corners the aim is half as many. Fewer are reached where
    that would take over 2 GB, or over about `seconds` by a count of operations. The fits are kept,
    so that further waves, directions and points cost next to nothing.
    """

    def __init__(
        self, body: BodyOutline, material: Material, digits: int = 6, seconds: float = 60
    ) -> None:
        self.body, self.material, self.digits, self.seconds = body, material, digits, seconds
        self._refinement, self._radius = (
            _refinement_of(body, material),
            float(outline(body).real.max()),
        )

    def amplitude(
        self,
        incidence: float = 0,
        theta: float | None = None,
        phi: float = 0,
        polarization: str = "h",
    ) -> Measured:
        """(S) or (S_θ, S_φ) of the far field S e^{ikr}/(kr); backscatter unless `theta` is given.

        The incident E lies along θ̂ for `polarization` h, and along φ̂ for e.
        """
        wave, theta = _IncomingWave(incidence, polarization), incidence if theta is None else theta
        return self._sum(partial(_amplitude, wave, theta, phi), incidence, theta)

    def power(self, incidence: float = 0, polarization: str = "h") -> Measured:
        """∮ |S|² dΩ, which is k² times the cross section for scattering in all directions."""
        wave = _IncomingWave(incidence, polarization)
        return self._sum(partial(_power, wave), incidence, incidence, is_power=True)

    def mean_power(self) -> Measured:
        """The mean of `power` over all incident waves."""
        return self._sum(partial(_power, None), math.pi / 2, math.pi / 2, is_power=True)

    def mean_forward(self) -> Measured:
        """The mean over all incident waves of the forward amplitude, along the incident E."""
        return self._sum(_mean_forward, math.pi / 2, math.pi / 2)

    def field(
        self,
        kr: float,
        theta: float,
        phi: float = 0,
        incidence: float = 0,
        polarization: str = "h",
        total: bool = False,
    ) -> Measured:
        """(u), or E then Z₀H along (r, θ, φ), at a point; less the incident wave unless `total`."""
        wave, sin, cos = _IncomingWave(incidence, polarization), math.sin(theta), math.cos(theta)
        point = kr * complex(sin, cos)
        value, error = self._sum(partial(_field, wave, point, phi), incidence)
        # The sources of an inner region give the whole field there.
        lacking = total - (self._refinement.has_inside and self.body.encloses(point))
        value = value + lacking * wave.at(point, phi, self.material.is_electromagnetic)
        error += _ROUNDING * (10 + kr / 10) * max(abs(value).max(), abs(lacking))
        if self.material.is_electromagnetic:
            value = (
                value.reshape(2, 3) @ np.array([[sin, cos, 0], [0, 0, 1], [cos, -sin, 0]])
            ).ravel()
        return Measured(value, error)

    def pattern(self, m: int, angles: Array, incidences: Array) -> Measured:
        """Harmonic e^{imφ} of S, with a row for each of `angles` and a column for each incidence.

        If it is electromagnetic the rows are S_θ then S_φ, and the columns are h then e.
        """
        share = partial(_pattern, angles, incidences)
        return self._refinement.total(share, {m: self.digits}, 10.0**-self.digits, self.seconds)

    def _sum(self, share: Share, *angles: float, is_power: bool = False) -> Measured:
        """Over the orders that couple to waves along all of `angles`: two, or one for a near field.

        Order m of a wave and of its gradient falls as J_{m−1}(kρ sin θ) once m passes the argument.
        A penetrable body may resonate in any order up to its kρ inside.
        """
        resonant = (
            self._radius * float(self.material.index.real) if self.material.is_penetrable else 0
        )
        if max(self._radius, resonant) > _LARGEST_RADIUS:
            raise NoWitness(TOO_LARGE)
        aim = grade = min(self.digits, 14.0)
        if len(angles) == 1:  # A near field gains nothing from the correction by reciprocity.
            aim, grade = (aim / 2, aim) if self.body.corners else (aim, 1.5 * aim)
        x = self._radius * np.sin(np.minimum(angles, math.pi - np.array(angles)))
        if not x.all():
            only = {self.material.lowest_degree: grade}
            return self._refinement.total(share, only, 10**-aim, self.seconds)
        n = np.arange(int(max(self._radius, resonant) + 15 * self._radius ** (1 / 3) + 20))[:, None]
        sizes = np.where(n <= x, 1, abs(bessel_j(x, 0, len(n) - 1))).prod(axis=1)
        last = max(int(np.argmax(sizes < 10 ** -(aim + 2))), math.ceil(resonant))
        digits = {
            m: grade * (1 + math.log10(sizes[max(m - 1, 0)] + 1e-99) / aim) for m in range(last + 1)
        }
        largest = 0.0

        def noted(layout: FittedLayout, m: int) -> Measured:
            nonlocal largest
            largest = max(largest, float(abs(layout.fits[m].amplitudes).max()))
            return share(layout, m)

        value, error = self._refinement.total(noted, digits, 10**-aim, self.seconds)
        largest = max(
            4 * math.pi * largest**2 if is_power else largest, np.max(abs(value)), len(angles) == 1
        )
        return Measured(value, float(error + 10 * sizes[last] * largest))
