"""One layout of rings for a body: its points, its grid of waves, and its boundary conditions."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hiprec._scattering.material import HARD, Material
from hiprec._witnesses.measured import Array
from hiprec._witnesses.rings.azimuth import ring_means
from hiprec._witnesses.rings.bodies import BodyOutline
from hiprec._witnesses.rings.layout import Rings, SurfaceRule, outline, surface_rule
from hiprec._witnesses.rings.waves import plane_waves, ring_fields, traces

# The points on each panel, for the fit and for the check. The two rules share no point.
_SCALAR_ORDERS, _VECTOR_ORDERS = (12, 16), (9, 16)


class Discretization:
    """One layout of rings for a body. The scattered field's rings come first in `regions`.

    The incident waves of its fits have zero phase at the height `middle`, where their Fourier
    series in direction are shortest.
    """

    def __init__(self, body: BodyOutline, material: Material, regions: Sequence[Rings]) -> None:
        self.body, self.material, self.regions = body, material, regions
        self.wavenumbers = (1.0, complex(material.index))[: len(regions)]
        every = Rings(*map(np.concatenate, zip(*regions, strict=True)))
        orders = _VECTOR_ORDERS if material.is_electromagnetic else _SCALAR_ORDERS
        self.fitted, self.checked = (surface_rule(body, every, n) for n in orders)
        profile = outline(body)
        self.middle = (profile.imag.max() + profile.imag.min()) / 2
        self.reach = abs(profile - 1j * self.middle).max()

    def shape(self) -> tuple[int, int]:
        """The rows and columns of one harmonic's system, with its damping and its waves."""
        components = 3 if self.material.is_electromagnetic else 1
        columns = sum(len(rings.places) for rings in self.regions) * min(3 * components, 6)
        return len(self.fitted.points) * components * len(
            self.regions
        ) + columns, columns + 2 * len(self.directions(0))

    def seconds(self) -> float:
        """A rough cost of one harmonic, by counts alone, so that every machine chooses alike."""
        rows, columns = self.shape()
        return rows * columns * (columns + 1500) / 3e9

    def directions(self, m: int) -> Array:
        """The grid of polar angles for harmonic m."""
        count = int(max(m, self.reach) + 11 * self.reach ** (1 / 3) + 7)
        return (np.arange(count) + 0.5) * math.pi / count

    def interpolation(self, m: int, angles: Array) -> Array:
        """The weights, a row for each of `angles`, that carry harmonic m there from its grid."""
        grid = self.directions(m)
        odd = (m + self.material.is_electromagnetic) % 2
        wave, n = np.sin if odd else np.cos, np.arange(len(grid)) + odd
        weights = np.where(n % len(grid), 2, 1) / len(grid)
        return (wave(np.outer(angles, n)) * weights) @ wave(np.outer(n, grid))

    def _means(self, surface: SurfaceRule, orders: list[int]) -> Iterator[tuple[int, list[Array]]]:
        means = [
            ring_means(surface.points, rings.places, k, orders)
            for rings, k in zip(self.regions, self.wavenumbers, strict=True)
        ]
        return ((m, [each[:, i] for each in means]) for i, m in enumerate(orders))

    def _blocks(
        self, surface: SurfaceRule, m: int, means: list[Array]
    ) -> Iterator[tuple[SurfaceRule, Array, list[Array]]]:
        """A few points at a time: they, the incident waves there, and each region's sources."""
        vector = self.material.is_electromagnetic
        waves = plane_waves(surface.points - 1j * self.middle, self.directions(m), m, vector)
        for start in range(0, len(surface.points), 32):
            rows = slice(start, start + 32)
            part = SurfaceRule(*(each[rows] for each in surface))
            sources = zip(means, self.regions, self.wavenumbers, strict=True)
            yield (
                part,
                waves[:, rows],
                [
                    ring_fields(x[:, rows], part.points, r.places, k, m, vector)
                    for x, r, k in sources
                ],
            )

    def _conditions(self, part: SurfaceRule, fields: list[Array]) -> tuple[Array, Array, Array]:
        """What must vanish, its partner in the reciprocity integral, and its weight in the norm.

        `fields` are those outside and, if there is a second region, inside. The axes of each result
        are condition, component, point and wave.
        """
        material, hard = self.material, int(self.material == HARD)
        outer, *rest = (traces(each, part.normals) for each in fields)
        # The norm is the field's energy: a value counts inversely to the scale on which it varies.
        root = np.sqrt(part.scales)
        scales = np.array([root if material.is_electromagnetic else 1 / root, root])
        scales = (scales * np.sqrt(part.weights))[:, None, :, None]
        misfit, partner, weight = outer[[hard]], (1 - 2 * hard) * outer[[1 - hard]], scales[[hard]]
        if not rest:
            return misfit, partner, weight
        inner = rest[0]
        inner[1, -1] *= (
            self.wavenumbers[1] ** 2 if material.is_electromagnetic else float(1 / material.density)
        )
        crossing = (outer - inner, np.array([outer[1], -outer[0]]), scales)
        if not self.body.open_top:
            return crossing
        # The disk has two faces, and the normal of the inner one is reversed.
        air = (part.pieces == 0)[:, None]
        return (
            np.where(air, crossing[0], [misfit[0], inner[hard]]),
            np.where(air, crossing[1], [partner[0], (2 * hard - 1) * inner[1 - hard]]),
            np.where(air, scales, weight),
        )
