"""The fit of ring sources to the boundary condition, one azimuthal harmonic at a time.

Each harmonic is solved for waves from a whole grid of directions, with one factorization. Its
dependence on direction is a short Fourier series, so the grid gives it everywhere.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hiprec._progress import steps
from hiprec._scattering.material import HARD, Material
from hiprec._witnesses.measured import Array
from hiprec._witnesses.rings.azimuth import ring_means
from hiprec._witnesses.rings.bodies import BodyOutline
from hiprec._witnesses.rings.layout import Rings, SurfaceRule, outline, surface_rule
from hiprec._witnesses.rings.waves import far_fields, plane_waves, ring_fields, traces

_DAMPING = 1e-13
# The error of the check points' rule, relative to the integral of the integrand's modulus.
_QUADRATURE = 1e-7
# The bytes that the ring means of one batch of harmonics may take.
_BATCH_BYTES = 250e6
# The random misfits that measure a fit's gain.
_PROBES = 8
# The points on each panel, for the fit and for the check. The two rules share no point.
_SCALAR_ORDERS, _VECTOR_ORDERS = (12, 16), (9, 16)


class HarmonicFit(NamedTuple):
    """One harmonic. Its last axis is the incident wave, in the order of `plane_waves`.

    `strengths` are the sources', region by region. `amplitudes` has a row for each direction of
    observation. `gram` is the Gram matrix of the residuals at the check points in the energy norm,
    and `misfits` is the largest residual at each such point. `gain` is the norm on the surface of
    the field that answers a random misfit of unit norm; a resonance makes it large. If the layout
    resolves the resonance, the misfit has the shape of that field and `alignment` is about 1;
    otherwise it is near 0.
    """

    strengths: list[Array]
    amplitudes: Array
    gram: Array
    misfits: Array
    quadrature_error: float
    gain: float
    alignment: float


class FittedLayout:
    """One layout of rings for a body, with the harmonics that have been fitted so far.

    The scattered field's rings come first in `regions`. The incident waves have zero phase at the
    height `middle`, where their Fourier series in direction are shortest.
    """

    def __init__(self, body: BodyOutline, material: Material, regions: Sequence[Rings]) -> None:
        self.body, self.material, self.regions = body, material, regions
        self.wavenumbers = (1.0, complex(material.index))[: len(regions)]
        every = Rings(*map(np.concatenate, zip(*regions, strict=True)))
        orders = _VECTOR_ORDERS if material.is_electromagnetic else _SCALAR_ORDERS
        self.fitted, self.checked = (surface_rule(body, every, n) for n in orders)
        self.fits: dict[int, HarmonicFit] = {}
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

    def solve(self, orders: Sequence[int]) -> None:
        """Fit those of the harmonics that are not yet in `fits`."""
        missing = [m for m in orders if m not in self.fits]
        pairs = len(self.checked.points) * sum(len(rings.places) for rings in self.regions)
        size = max(1, int(_BATCH_BYTES / (11 * 16 * pairs)))
        for start in steps(range(0, len(missing), size), "witness, batch of harmonics"):
            batch = missing[start : start + size]
            strengths = [self._fit(m, means) for m, means in self._means(self.fitted, batch)]
            for each, (m, means) in zip(strengths, self._means(self.checked, batch), strict=True):
                self.fits[m] = self._check(m, means, each)

    def _fit(self, m: int, means: list[Array]) -> Array:
        """The sources' strengths by damped least squares, for each wave and then each probe."""
        rows = []
        for part, waves, (outer, *inner) in self._blocks(self.fitted, m, means):
            fields = [np.concatenate([outer, *(0 * each for each in inner), -waves], axis=2)]
            fields += [np.concatenate([0 * outer, each, 0 * waves], axis=2) for each in inner]
            misfit, _, weight = self._conditions(part, fields)
            rows.append((misfit * weight).reshape(-1, misfit.shape[-1]))
        count = rows[0].shape[1] - waves.shape[2]
        squares = [(abs(each[:, :count]) ** 2).sum(axis=0) for each in rows]
        norms = np.sqrt(np.sum(squares, axis=0)) + 1e-300
        rows.append(np.eye(count, rows[0].shape[1]) * (_DAMPING * norms[:, None]))
        matrix = np.concatenate(rows)
        rows.clear()
        matrix[:, :count] /= norms
        triangle = np.asarray(np.linalg.qr(matrix, mode="r"))[:count]
        probes = np.exp(2j * math.pi * np.random.default_rng(0).random((count, _PROBES)))
        sides = np.hstack([triangle[:, count:], probes / math.sqrt(probes.size)])
        return np.linalg.solve(triangle[:, :count], sides) / norms[:, None]

    def _check(self, m: int, means: list[Array], solution: Array) -> HarmonicFit:
        """Measure the residual at other points, and correct the far field for it.

        By reciprocity the error of S toward a direction is the integral of the residual against
        the surface field of the wave from that direction. The fit supplies that field too, so what
        is left is the product of two errors.
        """
        vector, angles = self.material.is_electromagnetic, self.directions(m)
        strengths = np.split(solution, [len(self.regions[0].places) * (6 if vector else 3)])
        amplitudes = far_fields(self.regions[0].places - 1j * self.middle, angles, m, vector)
        amplitudes = amplitudes @ strengths[0][:, :-_PROBES]
        # The partner is harmonic −m, the mirror image, which has these signs.
        signs = np.array([1, -1, 0] if vector else [1])[:, None, None]
        mirror = np.repeat([1, -1] if vector else [1], len(angles))
        gram, misfits, answers, overlap, bulk = np.zeros_like(amplitudes), [], 0.0, 0j, 0.0
        for part, waves, sources in self._blocks(self.checked, m, means):
            fields = [each @ x for each, x in zip(sources, strengths, strict=False)]
            fields[0][..., :-_PROBES] += waves
            misfit, partner, weight = self._conditions(part, fields)
            answers += (abs(partner[..., -_PROBES:] * weight[::-1]) ** 2).sum()
            products = partner[..., -_PROBES:].conj() * misfit[..., -_PROBES:]
            overlap += (products * abs(signs) * part.weights[:, None]).sum()
            misfit, partner = misfit[..., :-_PROBES], partner[..., :-_PROBES]
            partner = (partner * signs * part.weights[:, None] * mirror).reshape(-1, len(mirror))
            amplitudes -= partner.T @ misfit.reshape(partner.shape) / 2
            bulk += abs(partner).max(axis=1) @ abs(misfit).max(axis=3).ravel()
            energy = (misfit * weight).reshape(partner.shape)
            gram += energy.conj().T @ energy
            misfits.append(abs(misfit).max(axis=(0, 1, 3)))
        strengths = [each[:, :-_PROBES] for each in strengths]
        gain = math.sqrt(answers)
        alignment = abs(overlap) * math.sqrt(len(solution)) / gain
        return HarmonicFit(
            strengths,
            amplitudes,
            gram,
            np.concatenate(misfits),
            _QUADRATURE * bulk,
            gain,
            alignment,
        )
