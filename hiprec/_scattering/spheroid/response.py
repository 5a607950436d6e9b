"""A body's response to plane waves, solved harmonic by harmonic and kept for every incidence."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from hiprec._cache import cache_large
from hiprec._context import STEP_BITS, Complex, Context, magnitude
from hiprec._exact.angle import RIGHT
from hiprec._scattering.material import CONDUCTOR, HARD, Material
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._scattering.spherical_waves import outgoing_share, resonance_bits
from hiprec._scattering.spheroid.basis import Trace, WaveBasis, Waves, surface_of, trace
from hiprec._scattering.spheroid.conductor import Conductor, conductor, truncated_conductor
from hiprec._scattering.spheroid.dielectric import Dielectric
from hiprec._scattering.spheroid.geometry import Latitude, Spheroid, latitude
from hiprec._scattering.spheroid.penetrable import Fluid, InnerWaves, inner_limit
from hiprec._special.spheroidal.mode import Mode

type Block = Conductor | Dielectric | Fluid | Impenetrable


# What the driver's own guard bits cover: of losses, and (with its second run) of a resonance.
_FREE_BITS = 8
_FREE_RESONANCE_BITS = 48
# For a resonant wave that lies only in part where it is absorbed.
_SPARE_RESONANCE_BITS = 32


class Target(NamedTuple):
    """A body and its material. `terms` keeps only the lowest degrees; None, all that matter."""

    body: Spheroid
    material: Material
    terms: int | None = None

    @property
    def is_coupled(self) -> bool:
        """Whether a wave of one degree scatters into the others."""
        return self.material.is_electromagnetic or self.material.is_penetrable

    def parities(self, wave: PlaneWave | None = None) -> set[int]:
        """The parities of n − m that scatter at all, or in `wave`; in a vector wave, V's."""
        parities = set() if self.material.is_transparent else {0, 1}
        if self.body.is_disk:  # The other waves meet its boundary condition as they are.
            parities &= {1 if self.material == HARD else 0}
        if wave and wave.incidence == RIGHT:  # The wave is even or odd in z.
            parities &= {1 if wave.polarization == "h" else 0}
        return parities

    def guard_bits(self, ctx: Context, near: bool) -> int:
        """The bits to expect to lose (empirical), and those that a resonance may need.

        A small, thin or nearly transparent body scatters little. And coupled waves are expanded in
        functions of another c, which costs bits in proportion to the difference.
        """
        body, material, ka = self.body, self.material, math.sqrt(self.body.ka_squared)
        bits = math.log2(ka) * (1 if ka > 1 else -3)
        if not body.is_disk:
            bits -= (2 if body.sign > 0 else 1) * math.log2(body.thickness)
        if material.is_penetrable:
            index = material.index
            excesses = material.density - 1, index.real - 1, index.imag
            contrast = max(abs(Fraction(each)) for each in excesses)
            bits -= min(0, magnitude(contrast or 1))
            bits += body.c * math.sqrt(abs(complex(index**2 - 1))) / (2 if near else 6)
        elif self.is_coupled:
            bits += body.c / 8
        resonance = resonance_bits(ctx, material, ka, body.c, body.thickness)
        if material.is_lossy:
            # Loss limits a resonance to about Q = |m²|/Im m², and what it absorbs to Q² times more.
            quality = abs(magnitude(Fraction(material.index.real) / material.index.imag))
            resonance = min(resonance, 2 * quality + _SPARE_RESONANCE_BITS)
        return max(0, math.ceil(bits) - _FREE_BITS) + max(0, resonance - _FREE_RESONANCE_BITS)


def _share(ctx: Context, material: Material, at: Trace) -> Complex:
    regular, singular = (at.dr1, at.dr2) if material == HARD else (at.r1, at.r2)
    return outgoing_share(ctx, regular, singular)


def impenetrable_coefficient(
    ctx: Context, material: Material, body: Spheroid, m: int, n: int
) -> Complex:
    """a_mn = R¹/R³ (soft) or R¹′/R³′ (hard) on the surface, (A-9)."""
    return _share(ctx, material, trace(ctx, Mode(body.sign, m, n, body.c), body.xi(ctx)))


class Impenetrable:
    """A hard or soft body scatters each wave of a basis into itself: Appendix A, for any order."""

    def __init__(self, basis: WaveBasis, material: Material) -> None:
        self.basis, surface = basis, basis.surface
        self._shares = surface.vector(
            -_share(surface.ctx, material, at) * at.scale for at in basis.traces
        )

    def scatter(self, source: Latitude, polarization: str | None) -> list[Waves]:
        basis = self.basis
        return [Waves(basis, basis.incident_factor, self._shares * basis.toward(source))]


class Harmonic(NamedTuple):
    """The waves of one azimuthal harmonic and one parity, as a block's `scatter` gives them."""

    order: int
    parity: int
    block: Block
    waves: list[Waves]

    @property
    def outgoing(self) -> list[Waves]:
        return [each for each in self.waves if not isinstance(each, InnerWaves)]

    @property
    def inner(self) -> list[Waves]:
        return [each for each in self.waves if isinstance(each, InnerWaves)]

    def is_negligible(self) -> bool:
        return all(each.is_negligible() for each in self.outgoing)


def _rim_degrees(body: Spheroid, order: int) -> int:
    """The further degrees of the orders near c, which run round a thin rim (empirical)."""
    c, sharpness = float(body.c), 1 - 2 * float(body.thickness)
    if body.sign > 0 or sharpness < 0:
        return 0
    return max(0, round(sharpness * (0.4 * c - 0.7 * abs(order - c))))


class Response:
    """A target's response at one precision, for far fields or, if `near`, for fields anywhere.

    The waves of one harmonic and one parity form a block, which is built when it is first needed.
    """

    def __init__(self, ctx: Context, target: Target, near: bool) -> None:
        self.target = target
        self.surface = surface_of(target.body, ctx.prec + target.guard_bits(ctx, near), near)
        # Coupled waves get more degrees at each step of the precision, so that two runs differ.
        self._margin = ctx.prec // STEP_BITS
        self._blocks: dict[tuple[int, int], Block | None] = {}
        self._wave: PlaneWave | None = None
        self._solved: dict[int, list[Harmonic]] = {}

    def _limit(self, order: int, parity: int) -> int:
        """The degree n below which a block's waves matter; 0 if it has none."""
        material = self.target.material
        if material.is_electromagnetic and order:  # The waves of ψ begin lowest.
            order, parity = order - 1, 1 - parity
        limit = self.surface.degree_limit(order, parity)
        if not limit:
            return 0
        if abs(complex(material.index)) > 1:
            limit = max(limit, inner_limit(self.surface, material.index, order, parity))
        return limit + (self._margin if self.target.is_coupled else 0)

    def _build(self, order: int, parity: int) -> Block | None:
        (body, material, terms), surface = self.target, self.surface
        if not (limit := self._limit(order, parity)):
            return None
        if material == CONDUCTOR:
            if terms:
                return truncated_conductor(surface, parity, terms)
            return conductor(surface, order, parity, limit + _rim_degrees(body, order))
        if material.is_electromagnetic:
            return Dielectric(surface, order, parity, limit, material.index)
        if not (modes := surface.modes(order, parity, min(limit, terms or limit))):
            return None
        basis = WaveBasis(surface, modes)
        return Fluid(basis, material) if material.is_penetrable else Impenetrable(basis, material)

    def block(self, order: int, parity: int) -> Block | None:
        """The block of a harmonic and a parity; None if all its waves are negligible."""
        if (order, parity) not in self._blocks:
            self._blocks[order, parity] = self._build(order, parity)
        return self._blocks[order, parity]

    def orders(self, wave: PlaneWave) -> Iterator[tuple[int, list[Harmonic]]]:
        """The scattered field, one azimuthal harmonic at a time, until they are negligible."""
        if wave != self._wave:
            self._wave, self._solved = wave, {}
        solved, source = self._solved, latitude(self.surface.ctx, wave.incidence)
        on_axis, parities = is_axial(wave.incidence), self.target.parities(wave)
        for order in [self.target.material.lowest_degree] if on_axis else count():
            if order not in solved:
                solved[order] = [
                    Harmonic(order, parity, block, block.scatter(source, wave.polarization))
                    for parity in parities
                    if (block := self.block(order, parity))
                ]
            yield order, solved[order]
            if order > 1 and all(each.is_negligible() for each in solved[order]):
                return


response = cache_large(Response)
