"""A body's response to plane waves, solved harmonic by harmonic and kept for every incidence."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import batched, chain, count, takewhile, tee

from hiprec._cache import cache_large
from hiprec._context import STEP_BITS, Complex, Context
from hiprec._progress import in_parallel
from hiprec._scattering.material import CONDUCTOR, HARD, Material
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._scattering.spherical_waves import outgoing_share
from hiprec._scattering.spheroid.basis import Trace, WaveBasis, Waves, surface_of, trace
from hiprec._scattering.spheroid.conductor import Conductor, conductor, truncated_conductor
from hiprec._scattering.spheroid.cost import orders_of, run_seconds
from hiprec._scattering.spheroid.dielectric import Dielectric
from hiprec._scattering.spheroid.geometry import Latitude, Spheroid, latitude
from hiprec._scattering.spheroid.penetrable import Fluid, InnerWaves, inner_limit
from hiprec._scattering.spheroid.target import Target
from hiprec._special.legendre.gegenbauer import Polynomial
from hiprec._special.spheroidal.mode import Mode

type Block = Conductor | Dielectric | Fluid | Impenetrable
type _Key = tuple[int, int]  # The order and the parity of a block.

# A piece of parallel work has so many orders, and so repeats few of its neighbours' waves.
_SHARING_ORDERS = 6
_LONG_SECONDS = 1.5  # A run that is expected to take longer is spread from its first order.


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


@dataclass(frozen=True)
class Harmonic:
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

    @cached_property
    def vector_patterns(self) -> list[Polynomial]:
        """An electromagnetic wave's two far patterns, kept for every direction; else none."""
        block = self.block
        return block.patterns(self.waves) if isinstance(block, Conductor | Dielectric) else []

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
        # Coupled waves get spare degrees: more at each step of the precision, and more for a large
        # c, where each spreads over many Legendre functions (empirical).
        self._margin = ctx.prec // STEP_BITS - 2 + (2 if near else round(target.body.c / 8))
        self._blocks: dict[_Key, Block | None] = {}
        self._wave: PlaneWave | None = None
        self._solved: dict[_Key, Harmonic | None] = {}

    def _limit(self, order: int, parity: int) -> int:
        """The degree n below which a block's waves matter; 0 if it has none."""
        material = self.target.material
        if material.is_electromagnetic and order:  # The waves of ψ begin lowest.
            order, parity = order - 1, 1 - parity
        limit = self.surface.degree_limit(order, parity, self.target.is_coupled)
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

    def _harmonic(self, wave: PlaneWave, source: Latitude, key: _Key) -> Harmonic | None:
        if key in self._solved:
            return self._solved[key]
        block = self._blocks[key] if key in self._blocks else self._build(*key)
        return Harmonic(*key, block, block.scatter(source, wave.polarization)) if block else None

    def _runs(self, wave: PlaneWave) -> tuple[list[Sequence[int]], Iterable[Sequence[int]]]:
        """The orders of a wave: a run of those whose blocks are built, and the others in runs."""
        parities, material = self.target.parities(wave), self.target.material

        def is_built(order: int) -> bool:
            return all((order, parity) in self._blocks for parity in parities)

        if is_axial(wave.incidence):
            only: list[Sequence[int]] = [[material.lowest_degree]]
            return (only, []) if is_built(material.lowest_degree) else ([], only)
        built = list(takewhile(is_built, count())) if parities else []
        length = _SHARING_ORDERS if material.is_electromagnetic else 1
        return [built], batched(count(len(built)), length, strict=False)

    def terms[T](
        self,
        wave: PlaneWave,
        term: Callable[[Harmonic], T],
        is_negligible: Callable[[Harmonic], bool] = Harmonic.is_negligible,
    ) -> Iterator[T]:
        """`term` of each harmonic of the scattered field, until a whole order is negligible.

        The blocks that are still to be built are spread over the cores. Neighbouring orders have
        waves in common if order + parity is alike, so such a chain of them is one piece of work.
        """
        if wave != self._wave:
            self._wave, self._solved = wave, {}
        source, parities = latitude(self.surface.ctx, wave.incidence), self.target.parities(wave)

        def solve(keys: list[_Key]) -> dict[_Key, tuple[Harmonic | None, list[T], bool]]:
            found = {}
            for key in keys:
                harmonic = self._harmonic(wave, source, key)
                is_last = key[0] > 1 and (harmonic is None or is_negligible(harmonic))
                found[key] = harmonic, [term(harmonic)] if harmonic else [], is_last
                if is_last:
                    break
            return found

        def chains(runs: Iterable[Sequence[int]]) -> Iterator[list[_Key]]:
            """Two for each run: the blocks whose order + parity is even, and the odd ones."""
            for run in runs:
                for odd in (0, 1):
                    yield [(m, each) for m in run for each in parities if (m + each) % 2 == odd]

        built, others = self._runs(wave)
        others, ahead = tee(others)
        is_long = not self._blocks and self._seconds(wave) > _LONG_SECONDS
        spread = in_parallel(
            solve, chains(ahead), "azimuthal orders, part", [self.surface], is_long
        )
        results = chain(map(solve, chains(built)), spread)
        for run in chain(built, others):
            found = next(results) | next(results)
            for order in run:
                ends = order > 1
                for key in [(order, parity) for parity in sorted(parities)]:
                    # A chain stops at its first negligible block, but the other may not have.
                    harmonic, values, is_last = found.get(key) or solve([key])[key]
                    self._solved[key] = harmonic
                    self._blocks[key] = harmonic.block if harmonic else None
                    ends &= is_last
                    yield from values
                if ends:
                    return

    def _seconds(self, wave: PlaneWave) -> float:
        (body, material, _), (*_, bits, near) = self.target, self.surface
        return run_seconds(body, material, bits, near, orders_of(wave.incidence))


response = cache_large(Response)
