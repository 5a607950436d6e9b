"""A body's response to plane waves, solved harmonic by harmonic and kept for every incidence."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from hiprec._cache import cache_large
from hiprec._context import STEP_BITS, Complex, Context, magnitude
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT
from hiprec._exact.complex_rational import ComplexRational
from hiprec._scattering.material import HARD, Material
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._scattering.spherical_waves import outgoing_share, resonance_bits
from hiprec._scattering.spheroid.basis import Trace, WaveBasis, Waves, surface_of, trace
from hiprec._scattering.spheroid.conductor import Conductor, potential_bases, truncated_conductor
from hiprec._scattering.spheroid.fluid import Fluid, inner_limit
from hiprec._scattering.spheroid.geometry import Latitude, Spheroid, latitude
from hiprec._special.spheroidal.mode import Mode

type Block = Conductor | Fluid | Impenetrable


# What the driver's own guard bits cover: of losses, and (with its second run) of a resonance.
_FREE_BITS = 8
_FREE_RESONANCE_BITS = 48


class Target(NamedTuple):
    """A body and its material. `terms` keeps only the lowest degrees; None, all that matter."""

    body: Spheroid
    material: Material
    terms: int | None = None

    @property
    def is_coupled(self) -> bool:
        """Whether a wave of one degree scatters into the others."""
        return self.material.is_electromagnetic or self.material.is_penetrable

    @property
    def real_index(self) -> Fraction:
        """That of the material, which must be real, since c inside is."""
        if isinstance(self.material.index, ComplexRational):
            raise InputError("a spheroid that absorbs is not solved")
        return Fraction(self.material.index)

    def parities(self, wave: PlaneWave | None = None) -> set[int]:
        """The parities of n − m that scatter at all, or in `wave`; for a conductor, V's."""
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
            index = self.real_index
            contrast = max(abs(each - 1) for each in (Fraction(material.density), 1 / index))
            bits -= min(0, magnitude(contrast or 1))
            bits += body.c * math.sqrt(abs(index**2 - 1)) / (2 if near else 6)
        elif self.is_coupled:
            bits += body.c / 8
        resonance = resonance_bits(ctx, material, ka, body.c, body.thickness)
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
        """The waves without those inside a fluid."""
        return self.waves[:1] if isinstance(self.block, Fluid) else self.waves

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
        """The degree n below which a block's waves are kept; 0 if it has none."""
        body, material, terms = self.target
        if material.is_electromagnetic:
            lowest = (order - 1, 1 - parity) if order else (0, parity)
            limit = self.surface.degree_limit(*lowest, is_coupled=True)
            return limit and limit + self._margin + _rim_degrees(body, order)
        limit = self.surface.degree_limit(order, parity, self.target.is_coupled)
        if limit and material.is_penetrable:
            if (index := self.target.real_index) > 1:
                limit = max(limit, inner_limit(self.surface, index, order, parity))
            limit += self._margin
        limit = min(limit, terms or limit)
        return limit if limit > order + parity else 0

    def _build(self, order: int, parity: int) -> Block | None:
        (_, material, terms), surface = self.target, self.surface
        if not (limit := self._limit(order, parity)):
            return None
        if material.is_electromagnetic:
            bases = potential_bases(surface, order, parity, limit)
            return truncated_conductor(bases, terms) if terms else Conductor(order, bases)
        basis = WaveBasis(surface, surface.modes(order, parity, limit))
        if material.is_penetrable:
            return Fluid(basis, self.target.real_index, material.density)
        return Impenetrable(basis, material)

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
