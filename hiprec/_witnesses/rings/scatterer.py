"""Amplitudes, cross sections and near fields, each with an estimate of its error.

An error is the sum of four parts: the residual at points that were not fitted, the change from a
coarser layout of rings, the harmonics left out, and rounding.
"""

import math
from functools import partial

import numpy as np

from hiprec._cache import cache_large
from hiprec._scattering.material import Material
from hiprec._witnesses.measured import Array, Measured
from hiprec._witnesses.refusal import NoWitness
from hiprec._witnesses.rings import shares
from hiprec._witnesses.rings.bodies import BodyOutline
from hiprec._witnesses.rings.fitting import FittedLayout
from hiprec._witnesses.rings.layout import outline
from hiprec._witnesses.rings.refinement import TOO_LARGE, Refinement, Share
from hiprec._witnesses.rings.shares import IncomingWave
from hiprec._witnesses.rings.waves import bessel_j

_LARGEST_RADIUS = 1000
# The rows of a table often differ only in their angles, and then share the fits.
_refinement_of = cache_large(Refinement)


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
        wave, theta = IncomingWave(incidence, polarization), incidence if theta is None else theta
        return self._sum(partial(shares.amplitude, wave, theta, phi), incidence, theta)

    def power(self, incidence: float = 0, polarization: str = "h") -> Measured:
        """∮ |S|² dΩ, which is k² times the cross section for scattering in all directions."""
        wave = IncomingWave(incidence, polarization)
        return self._sum(partial(shares.power, wave), incidence, incidence, is_power=True)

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
        wave, sin, cos = IncomingWave(incidence, polarization), math.sin(theta), math.cos(theta)
        point = kr * complex(sin, cos)
        value, error = self._sum(partial(shares.field, wave, point, phi), incidence)
        # The sources of an inner region give the whole field there.
        lacking = total - (self._refinement.has_inside and self.body.encloses(point))
        value = value + lacking * wave.at(point, phi, self.material.is_electromagnetic)
        error += shares.ROUNDING * (10 + kr / 10) * max(abs(value).max(), abs(lacking))
        if self.material.is_electromagnetic:
            value = (
                value.reshape(2, 3) @ np.array([[sin, cos, 0], [0, 0, 1], [cos, -sin, 0]])
            ).ravel()
        return Measured(value, error)

    def pattern(self, m: int, angles: Array, incidences: Array) -> Measured:
        """Harmonic e^{imφ} of S, with a row for each of `angles` and a column for each incidence.

        If it is electromagnetic the rows are S_θ then S_φ, and the columns are h then e.
        """
        share = partial(shares.pattern, angles, incidences)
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
