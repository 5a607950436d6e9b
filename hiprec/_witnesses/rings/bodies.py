"""Bodies of revolution. Lengths are in units of 1/k, angles in radians.

A point of the half plane through the axis is the complex number ρ + iz. A profile runs from the top
of the body to its bottom, so that i times its tangent is the outward normal.
"""

import math
from typing import NamedTuple

import numpy as np

from hiprec._witnesses.measured import Array


class Segment(NamedTuple):
    """A straight piece of a profile."""

    start: complex
    end: complex

    def at(self, t: Array) -> tuple[Array, Array]:
        """The points at 0 ≤ t ≤ 1, and their derivatives in t."""
        return (1 - t) * self.start + t * self.end, np.full(t.shape, self.end - self.start + 0j)


class Arc(NamedTuple):
    """A piece of an ellipse about the origin, between two eccentric angles from the top."""

    axial: float
    equatorial: float
    start: float = 0.0
    end: float = math.pi

    def at(self, t: Array) -> tuple[Array, Array]:
        """The points at 0 ≤ t ≤ 1, and their derivatives in t."""
        angle = (1 - t) * self.start + t * self.end
        sin, cos = np.sin(angle), np.cos(angle)
        slope = (self.equatorial * cos - 1j * self.axial * sin) * (self.end - self.start)
        return self.equatorial * sin + 1j * self.axial * cos, slope


class Corner(NamedTuple):
    """A rim or a tip. The field's energy within a distance d of it falls as d^`power`."""

    place: complex
    power: float


class BodyOutline(NamedTuple):
    """A profile. If `open_top`, its first piece is no surface but only parts two regions of air."""

    pieces: tuple[Segment | Arc, ...]
    corners: tuple[Corner, ...] = ()
    open_top: bool = False

    def encloses(self, point: complex) -> bool:
        """Whether a point is inside a spheroid, or under the dome of a disk; no cone is entered."""
        dome = self.pieces[0]
        if not isinstance(dome, Arc) or (self.open_top and point.imag < 0):
            return False
        return math.hypot(point.real / dome.equatorial, point.imag / dome.axial) < 1 - 1e-14


def spheroid(axial: float, equatorial: float) -> BodyOutline:
    """A prolate or oblate spheroid, or a sphere, by its semi-axes along and across the axis."""
    return BodyOutline((Arc(axial, equatorial),))


def disk(ka: float) -> BodyOutline:
    """A disk in z = 0. It has no inside to hold sources, so a dome of air is set on it."""
    return BodyOutline(
        (Arc(ka, ka, 0, math.pi / 2), Segment(ka, 0)), (Corner(ka, 1.0),), open_top=True
    )


def flat_cone(half_angle: float, ka: float) -> BodyOutline:
    """A cone that points along z, with the center of its base at the origin."""
    if half_angle == math.pi / 2:
        return disk(ka)
    tip = 1j * ka / math.tan(half_angle)
    return _cone(tip, Segment(ka, 0), half_angle, math.pi / 2 + half_angle)


def capped_cone(theta0: float, kb: float) -> BodyOutline:
    """The body θ ≥ θ₀, r ≤ b, with its tip at the origin."""
    return _cone(0, Arc(kb, kb, theta0), math.pi - theta0, math.pi / 2)


def cone_sphere(half_angle: float, kb: float, kink: float = 0.0) -> BodyOutline:
    """A sphere about the origin under a cone that is blunter than it by `kink` where they meet."""
    join = math.pi / 2 - half_angle + kink
    tip = 1j * kb * (math.cos(join) + math.sin(join) / math.tan(half_angle))
    return _cone(tip, Arc(kb, kb, join), half_angle, kink)


def _cone(tip: complex, base: Segment | Arc, half_angle: float, turn: float) -> BodyOutline:
    """A cone on a base, where the profile turns through the angle `turn`."""
    rim = complex(base.at(np.zeros(1))[0][0])
    corners = [Corner(rim, 2 * math.pi / (math.pi + turn) if turn else 3.0)]
    if half_angle != math.pi / 2:
        # The lowest degree of a soft cone is at least that of a thin one, 1/(2 ln(2/γ)).
        corners.append(Corner(tip, 1 + 1 / math.log(2 / min(half_angle, 1))))
    return BodyOutline((Segment(tip, rim), base), tuple(corners))
