"""A body's response to plane waves, solved harmonic by harmonic and kept for every incidence."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from hiprec._context import STEP_BITS, Context
from hiprec._exact.angle import STRAIGHT, ZERO
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spheroid.conductor import Conductor, ladders_of
from hiprec._scattering.spheroid.fluid import Fluid, inner_limit
from hiprec._scattering.spheroid.geometry import Spheroid, latitude
from hiprec._scattering.spheroid.impenetrable import Impenetrable
from hiprec._scattering.spheroid.ladder import surface_of
from hiprec._scattering.spheroid.problem import Problem
from hiprec._scattering.spheroid.truncated import truncated_conductor
from hiprec._scattering.spheroid.waves import Waves

type Block = Conductor | Fluid | Impenetrable

# Responses are kept until their matrices have about this many entries in all, or 200 MB.
_KEPT_ENTRIES = 1 << 20
_MOST_KEPT = 32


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
    """The blocks of a problem at one precision, each built when it is first needed."""

    def __init__(self, ctx: Context, problem: Problem, near: bool) -> None:
        self.problem, self.entries = problem, 0
        bits = ctx.prec + problem.guard_bits(near) + problem.tuning_bits(ctx)
        self.surface = surface_of(problem.body, bits, near)
        # Coupled waves get more degrees at each step of the precision, so that two runs differ.
        self._margin = ctx.prec // STEP_BITS
        self._blocks: dict[tuple[int, int], Block | None] = {}
        self._wave: PlaneWave | None = None
        self._solved: dict[int, list[Harmonic]] = {}

    def _limit(self, order: int, parity: int) -> int:
        """The degree n below which a block's waves are kept; 0 if it has none."""
        body, boundary, _, speed_ratio, terms = self.problem
        if boundary == "conductor":
            lowest = (order - 1, 1 - parity) if order else (0, parity)
            limit = self.surface.degree_limit(*lowest, is_coupled=True)
            return limit and limit + self._margin + _rim_degrees(body, order)
        limit = self.surface.degree_limit(order, parity, self.problem.is_coupled)
        if limit and speed_ratio:
            if speed_ratio < 1:
                limit = max(limit, inner_limit(self.surface, speed_ratio, order, parity))
            limit += self._margin
        limit = min(limit, terms or limit)
        return limit if limit > order + parity else 0

    def _build(self, order: int, parity: int) -> Block | None:
        _, boundary, density_ratio, speed_ratio, terms = self.problem
        if not (limit := self._limit(order, parity)):
            return None
        self.entries += (limit - order) ** 2 // (1 if self.problem.is_coupled else 4)
        if boundary == "conductor":
            ladders = ladders_of(self.surface, order, parity, limit)
            return truncated_conductor(ladders, terms) if terms else Conductor(order, ladders)
        if density_ratio and speed_ratio:
            return Fluid(self.surface, density_ratio, speed_ratio, order, parity, limit)
        return Impenetrable(self.surface, boundary, order, parity, limit)

    def block(self, order: int, parity: int) -> Block | None:
        """The block of a harmonic and a parity; None if all its waves are negligible."""
        if (order, parity) not in self._blocks:
            self._blocks[order, parity] = self._build(order, parity)
        return self._blocks[order, parity]

    def orders(self, wave: PlaneWave) -> Iterator[list[Harmonic]]:
        """The scattered field, one azimuthal harmonic at a time, until they are negligible."""
        if wave != self._wave:
            self._wave, self._solved = wave, {}
        solved, source = self._solved, latitude(self.surface.ctx, wave.incidence)
        on_axis, parities = wave.incidence in (ZERO, STRAIGHT), self.problem.parities(wave)
        for order in [int(self.problem.boundary == "conductor")] if on_axis else count():
            if order not in solved:
                solved[order] = [
                    Harmonic(order, parity, block, block.scatter(source, wave.polarization))
                    for parity in parities
                    if (block := self.block(order, parity))
                ]
            yield solved[order]
            if order > 1 and all(each.is_negligible() for each in solved[order]):
                return


_kept: dict[tuple[Context, Problem, bool], Response] = {}


def response(ctx: Context, problem: Problem, near: bool) -> Response:
    """The response for far fields or, if `near`, for fields anywhere."""
    key = ctx, problem, near
    found = _kept.pop(key, None) or Response(*key)
    # Every point needs two precisions, and some need two more, which must not displace them.
    needed = [each for each in _kept if each[1:] == key[1:]][-3:]
    for oldest in [each for each in _kept if each not in needed]:
        if len(_kept) >= _MOST_KEPT or sum(each.entries for each in _kept.values()) > _KEPT_ENTRIES:
            del _kept[oldest]
    _kept[key] = found
    return found
