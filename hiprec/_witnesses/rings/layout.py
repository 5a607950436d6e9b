"""Where the rings lie, and the points of the surface at which they are fitted and checked.

A layout has a `grade`: about the number of digits that it gives a far field. The constants that
turn a grade into spacings are empirical; no claim of accuracy rests on them.
"""

import math
from typing import NamedTuple

import numpy as np

from hiprec._cache import cache_sized
from hiprec._witnesses.measured import Array, gauss
from hiprec._witnesses.rings.bodies import Arc, BodyOutline

# No ring lies deeper than this many radians of the wave, or its strength would have to be huge.
_DEEPEST = 3.0
# The share of the way to the axis that a ring may go.
_TO_AXIS = 0.7
# The spacing of the rings over their depth is one of these over the digits wanted there.
_SMOOTH, _BESIDE_CORNERS, _AT_RIM = 8.0, 6.5, 4.0
_WIDEST = 1.6


class Rings(NamedTuple):
    """The places ρ + iz of rings, and their spacing over their distance from the surface."""

    places: Array
    steps: Array


class SurfaceRule(NamedTuple):
    """A Gauss rule along the profile.

    `weights` integrate ρ ds, `scales` are distances to the nearest ring, and `pieces` say which
    piece of the profile each point is on.
    """

    points: Array
    normals: Array
    weights: Array
    scales: Array
    pieces: Array


def _samples(body: BodyOutline) -> Array:
    """Values of t that resolve a piece, down to the least distance from a corner that matters."""
    if not body.corners:
        return np.linspace(0, 1, 4001)
    half = np.concatenate([np.geomspace(1e-12, 0.02, 300, False), np.linspace(0.02, 0.5, 200)])
    return np.concatenate([half, 1 - half[-2::-1]])


def outline(body: BodyOutline) -> Array:
    """Points all along the profile."""
    return np.concatenate([piece.at(_samples(body))[0] for piece in body.pieces])


def _confocal(arc: Arc, t: Array, deepest: float, side: int) -> Array:
    """Points of a confocal spheroid, since a field continues as far as the foci or their images."""
    minor, major = sorted(arc[:2])
    focus = math.sqrt(major**2 - minor**2)
    room = minor if side < 0 else minor * (2 * major / max(focus, major / 2) - 1)
    new_minor = minor + side * min(_TO_AXIS * room, deepest)
    new_major = math.hypot(focus, new_minor)
    axes = (new_major, new_minor) if arc.axial > arc.equatorial else (new_minor, new_major)
    return Arc(*axes).at(t)[0]


@cache_sized
def _offset(body: BodyOutline, index: int, deepest: float, side: int) -> Array:
    """Points off a piece along its normal, no further than the body's medial axis."""
    t = _samples(body)
    points, slopes = body.pieces[index].at(t)
    ways = side * 1j * slopes / abs(slopes)
    depths = np.full(t.shape, min(deepest, _TO_AXIS * outline(body).real.max()))
    for corner in body.corners:
        depths = np.minimum(depths, 1.5 * abs(points - corner.place))
    depths = np.minimum(depths, _TO_AXIS * points.real / np.maximum(-ways.real, 1e-300))
    chords = body.pieces[1 - index].at(t)[0] - points[:, None]
    rises = np.maximum((chords * ways.conj()[:, None]).real, 1e-200)
    return points + ways * np.minimum(depths, (abs(chords) ** 2 / (2 * rises)).min(axis=1))


def ring_layout(
    body: BodyOutline, grade: float, wavenumber: float, side: int, most: int
) -> Rings | None:
    """Rings inside (`side` −1) or outside (+1) the surface; None if over `most` are needed.

    Toward a corner the field holds ever less energy, so the rings thin out and then stop.
    """
    t, deepest = _samples(body), _DEEPEST / wavenumber
    size = min(deepest, outline(body).real.max())
    earlier = np.zeros(0, complex)
    found = Rings(earlier, np.zeros(0))
    for index, piece in enumerate(body.pieces):
        points = piece.at(t)[0]
        if isinstance(piece, Arc) and not body.corners:
            path = _confocal(piece, t, deepest, side)
        else:
            path = _offset(body, index, deepest, side)
        digits, depths = np.full(t.shape, float(grade)), abs(path - points)
        spacings = np.full(t.shape, _BESIDE_CORNERS if body.corners else _SMOOTH)
        for corner in body.corners:
            distances = np.maximum(abs(points - corner.place) / size, 1e-300)
            digits = np.minimum(digits, grade + corner.power * np.log10(distances))
            spacings[(distances < 2) & (corner.place.real > 0)] = _AT_RIM
        steps = np.minimum(spacings / np.maximum(digits, 1), _WIDEST if body.corners else math.inf)
        density = (digits > 0) * (1 / np.maximum(steps * depths, 1e-300) + wavenumber / 8)
        strides = np.maximum(abs(np.diff(points)), abs(np.diff(path)) * (side < 0))
        count = np.concatenate([[0], np.cumsum(strides * (density[1:] + density[:-1]) / 2)])
        if not count[-1] < most:
            return None
        # A small smooth body needs so few rings that two grades might get the same number.
        number = math.ceil(count[-1] + (0 if body.corners else grade / 3))
        if not number:
            continue
        steps *= count[-1] / number
        marks = (np.arange(number) + 0.5) * count[-1] / number
        places, steps, depths = (np.interp(marks, count, each) for each in (path, steps, depths))
        # Both faces of a rim send their rings to the same medial axis; one set is enough.
        new = abs(places[:, None] - earlier).min(axis=1, initial=math.inf) > 0.2 * depths
        earlier = path
        found = Rings(np.append(found.places, places[new]), np.append(found.steps, steps[new]))
    return found if len(found.places) <= most else None


def surface_rule(body: BodyOutline, rings: Rings, order: int) -> SurfaceRule:
    """Panels of `order` points, each no longer than two spacings of the rings beneath it."""
    t, (nodes, weights) = _samples(body), gauss(order)
    parts = []
    for index, piece in enumerate(body.pieces):
        points = piece.at(t)[0]
        lengths = 2 * (abs(points[:, None] - rings.places) * np.minimum(rings.steps, 1.2)).min(1)
        count = np.append(0, np.cumsum(abs(np.diff(points)) * 2 / (lengths[1:] + lengths[:-1])))
        breaks = np.interp(np.linspace(0, count[-1], math.ceil(count[-1]) + 1), count, t)
        breaks[0], breaks[-1] = 0, 1
        half = np.diff(breaks)[:, None] / 2
        points, slopes = piece.at((breaks[:-1, None] + half * (1 + nodes)).ravel())
        areas = (half * weights).ravel() * abs(slopes) * points.real
        scales = abs(points[:, None] - rings.places).min(axis=1)
        parts.append((points, 1j * slopes / abs(slopes), areas, scales, np.full(len(areas), index)))
    return SurfaceRule(*map(np.concatenate, zip(*parts, strict=True)))
