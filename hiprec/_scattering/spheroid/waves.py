"""The outgoing waves of one ladder, and their radial factors at a point."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from hiprec._context import Complex, real
from hiprec._numerics.fixed_matrix import ComplexVector, floating, longest
from hiprec._progress import steps
from hiprec._scattering.spheroid.ladder import NOISE_BITS, Ladder, trace
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.stepping import RadialStep


class Waves(NamedTuple):
    """The field `factor`·Σ amplitude·S(η) R³(ξ)/2^size."""

    ladder: Ladder
    factor: Complex
    amplitudes: ComplexVector

    def is_negligible(self) -> bool:
        return max(map(longest, self.amplitudes)) <= NOISE_BITS + self.ladder.spare_bits

    def radial_terms(self, xi: Fraction) -> Iterator[tuple[Mode, Complex, Complex]]:
        """Each wave's factor of S(η) at ξ, and its derivative √Δ d/dξ, while they matter there.

        Close to the surface they are carried out from it, which costs far less than R³ anew.
        """
        ladder, (_, ctx, start, bits, _) = self.ladder, self.ladder.surface
        pairs = list(zip(*self.amplitudes, strict=True))
        remaining = list(accumulate(map(longest, reversed(pairs)), max))[::-1]
        spreading = ctx.mag(real(ctx, (1 + xi) / (1 + start)))  # All waves fall as 1/r.
        step = RadialStep(ctx, ladder.modes[0], start, xi, bits) if xi != start else None
        for index in steps(range(len(pairs)), f"order {ladder.order} at the point, wave"):
            mode, size = ladder.modes[index], ladder.sizes[index]
            is_close = step is None or mode.n <= step.most_degree
            at = ladder.traces[index] if is_close else trace(ctx, mode, xi)
            if remaining[index] + min(0, at.size - size + spreading) <= NOISE_BITS:
                return
            weight = self.factor * floating(ctx, *pairs[index], bits + size)
            r, r_dot = weight * ctx.mpc(at.r1, at.r2), weight * ctx.mpc(at.dr1, at.dr2)
            yield mode, *(step.carry(mode, r, r_dot) if step and is_close else (r, r_dot))
