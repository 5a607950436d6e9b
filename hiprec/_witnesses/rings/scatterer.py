"""Amplitudes, cross sections and near fields, each with an estimate of its error.

An error is the sum of four parts: the change from a coarser layout of rings, the residual at points
that were not fitted, the harmonics left out, and rounding.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from hiprec._witnesses.measured import Array, Measured
from hiprec._witnesses.refusal import NoWitness
from hiprec._witnesses.rings.bodies import Body, Material
from hiprec._witnesses.rings.fitting import Discretization
from hiprec._witnesses.rings.layout import outline, ring_layout
from hiprec._witnesses.rings.sums import PlaneWave, far_amplitude, near_field, scattered_power
from hiprec._witnesses.rings.waves import bessel_j

# Layouts form a ladder, with this step of grade from rung to rung.
_GRADE_STEP, _LOWEST_RUNG, _FURTHER_RUNGS = 1.5, 2, 3
# Away from a resonance the gains of two rungs differ by less than this factor; it is empirical.
_STEADY_GAIN = 2.0
# These keep a fit under 2 GB.
_MOST_UNKNOWNS, _MOST_ENTRIES = 2400, 2.2e7
_LARGEST_RADIUS = 1000
_TOO_LARGE = "the body is too large or too thin for the ring sources"


class Scatterer:
    """A body in plane waves that come from (θ = `incidence`, φ = 0), with time as e^{−iωt}.

    `digits` is the aim; near a body with corners the aim is half as many. Fewer are reached
    where that would take over 2 GB, or over about `seconds` by a count of operations. The fits are
    kept, so that further waves, directions and points cost next to nothing.
    """

    def __init__(
        self, body: Body, material: Material, digits: int = 6, seconds: float = 60
    ) -> None:
        self.body, self.material, self.digits, self.seconds = body, material, digits, seconds
        self._layouts: dict[float, Discretization | None] = {}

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
        wave, toward = PlaneWave(incidence, polarization), incidence if theta is None else theta
        return self._measure(
            (incidence, toward), lambda fit, orders: far_amplitude(fit, orders, wave, toward, phi)
        )

    def power(self, incidence: float = 0, polarization: str = "h") -> Measured:
        """∮ |S|² dΩ, which is k² times the cross section for scattering in all directions."""
        wave = PlaneWave(incidence, polarization)
        return self._measure(
            (incidence, incidence), lambda fit, orders: scattered_power(fit, orders, wave)
        )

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
        wave = PlaneWave(incidence, polarization)
        return self._measure(
            (incidence,), lambda fit, orders: near_field(fit, orders, wave, kr, theta, phi, total)
        )

    def _measure(
        self, angles: tuple[float, ...], add_up: Callable[[Discretization, range], Measured]
    ) -> Measured:
        """Refine until the aim is met, the error stops falling, or no more can be afforded."""
        is_near = len(angles) == 1
        aim = 10.0 ** -(self.digits / 2 if is_near and self.body.corners else self.digits)
        orders, left_out = self._harmonics(angles)
        best, least = None, math.inf
        for coarse, fine in pairwise(self._ladder(orders)):
            if _resonates(coarse, fine, orders):
                continue
            value, error = add_up(fine, orders)
            size = np.max(abs(value))
            largest = max(size, *(abs(fine.fits[m].amplitudes).max() for m in orders))
            error += np.max(abs(value - add_up(coarse, orders).value)) + 10 * left_out * largest
            if not error < least / 2:
                break
            best, least = Measured(value, float(error)), error
            if error <= aim * size:
                break
        if best is None:
            raise NoWitness("the ring sources do not converge here, as at a very sharp resonance")
        return best

    def _ladder(self, orders: range) -> Iterator[Discretization]:
        """Ever finer layouts with these harmonics solved, from the coarsest that may be enough."""

        def affordable(rung: int) -> Discretization | None:
            layout = self._layout(rung * _GRADE_STEP)
            return layout if layout and len(orders) * layout.seconds() <= self.seconds else None

        wanted = max(math.ceil(self.digits / _GRADE_STEP) + 1, _LOWEST_RUNG + 1)
        first = next((rung for rung in range(wanted, _LOWEST_RUNG, -1) if affordable(rung)), None)
        if first is None:
            raise NoWitness(_TOO_LARGE)
        for layout in map(affordable, range(first - 1, first + 1 + _FURTHER_RUNGS)):
            if layout is None:
                return
            layout.solve(orders)
            yield layout

    def _harmonics(self, angles: tuple[float, ...]) -> tuple[range, float]:
        """The orders that couple to waves along all of `angles`, and the share of the next.

        Order m of a wave and of its gradient falls as J_{m−1}(kρ sin θ) once m passes the argument.
        A penetrable body may resonate in any order up to its kρ inside.
        """
        radius = outline(self.body).real.max()
        resonant = radius * self.material.index.real if self.material.penetrable else 0
        if max(radius, resonant) > _LARGEST_RADIUS:
            raise NoWitness(_TOO_LARGE)
        x: Array = radius * np.sin(np.minimum(angles, math.pi - np.array(angles)))
        if not x.all():
            only = int(self.material.electromagnetic)
            return range(only, only + 1), 0.0
        n = np.arange(int(max(radius, resonant) + 15 * radius ** (1 / 3) + 20))[:, None]
        shares = np.where(n <= x, 1, abs(bessel_j(x, len(n) - 1))).prod(axis=1)
        negligible = 10.0 ** -(min(self.digits, 14) * (1 if len(angles) > 1 else 0.7) + 2)
        last = max(int(np.argmax(shares < negligible)), math.ceil(resonant))
        return range(last + 1), float(shares[last])

    def _layout(self, grade: float) -> Discretization | None:
        if grade not in self._layouts:
            material = self.material
            sides = (-1, 1) if material.penetrable or self.body.open_top else (-1,)
            most = _MOST_UNKNOWNS // (6 if material.electromagnetic else 3)
            found = [
                ring_layout(self.body, grade, max(1, abs(material.index)), s, most) for s in sides
            ]
            regions = [each for each in found if each]
            layout = Discretization(self.body, material, regions) if all(found) else None
            fits = layout and math.prod(layout.shape()) <= _MOST_ENTRIES
            self._layouts[grade] = layout if fits else None
        return self._layouts[grade]


def _resonates(coarse: Discretization, fine: Discretization, orders: range) -> bool:
    """Whether a resonance is too sharp for a layout, so that a small residual means nothing.

    The field that a given misfit can hide then goes on growing as the layout is refined.
    """
    return fine.material.penetrable and any(
        fine.fits[m].gain > _STEADY_GAIN * coarse.fits[m].gain for m in orders
    )
