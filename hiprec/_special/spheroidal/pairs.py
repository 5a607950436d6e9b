"""A series and its derivative summed together, which halves the work of aligning their terms."""

from bisect import bisect_left
from itertools import repeat
from operator import add, lshift, mul, rshift, sub
from typing import NamedTuple

from gmpy2 import bit_length
from mpmath.libmp import from_man_exp

from hiprec._context import Context
from hiprec._special.spheroidal.recurrence import HEADROOM_BITS
from hiprec._special.spheroidal.series import Integer, Sum, Terms


class Pairs(NamedTuple):
    """Functions value·2^exponent, with derivatives slope·2^(exponent + offset).

    No value or slope has more than `bits` bits. Each pair is held as value·2^width + slope, which
    leaves room for the sum of the slopes, so that one product serves both.
    """

    packed: list[Integer]
    exponents: list[int]
    offset: int
    bits: int
    vanishing: tuple[bool, bool]  # Whether every value is zero, and whether every slope is.

    def sums(
        self, ctx: Context, d: Terms, peak: int, fall: int, skip: int | None = None
    ) -> list[Sum]:
        """Σ d·function and Σ d·derivative, until the terms are `fall` bits below that at `peak`.

        The last term stands for the tail that was left out. With `skip`, the functions start at
        that index, and there is a tail before the first term too.
        """
        mantissas, own = d
        first, others = skip or 0, self.exponents

        def depth(j: int) -> int:
            return -bit_length(mantissas[j]) - own[j] - others[first + j]

        floor = depth(peak) + fall
        stop = bisect_left(range(len(own) - 1), floor, peak + 1, key=depth) + 1
        start = 0 if skip is None else peak - bisect_left(range(peak, 0, -1), floor, key=depth)
        window = slice(first + start, first + stop)
        exponents = list(map(add, own[start:stop], others[window]))
        top = max(exponents)
        aligned = list(map(rshift, mantissas[start:stop], [top - each for each in exponents]))
        tail = bit_length(aligned[-1] if skip is None else abs(aligned[-1]) | abs(aligned[0]))
        error = self.bits + max(max(map(bit_length, aligned)) - ctx.prec, tail)
        total, width = sum(map(mul, aligned, self.packed[window])), _width(self.bits)
        value = (total >> width - 1) + 1 >> 1
        parts = (value, top), (total - (value << width), top + self.offset)
        return [
            Sum(ctx.make_mpf(from_man_exp(part, place, ctx.prec)), None if nil else place + error)
            for (part, place), nil in zip(parts, self.vanishing, strict=True)
        ]


def _width(bits: int) -> int:
    """Room for a slope, a coefficient of the same precision, and 2^24 terms."""
    return 2 * bits + HEADROOM_BITS + 32


def paired(values: Terms, slopes: Terms, bits: int, typical: int) -> Pairs:
    """Mantissas of at most `bits` bits on common exponents, balanced at the index `typical`."""
    offset = 0
    if values.mantissas[typical] and slopes.mantissas[typical]:
        offset = slopes.exponents[typical] - values.exponents[typical]
    lowered = [each - offset for each in slopes.exponents]
    exponents = list(map(max, values.exponents, lowered))
    high = map(rshift, values.mantissas, map(sub, exponents, values.exponents))
    low = map(rshift, slopes.mantissas, map(sub, exponents, lowered))
    packed = list(map(add, map(lshift, high, repeat(_width(bits))), low))
    vanishing = not any(values.mantissas), not any(slopes.mantissas)
    return Pairs(packed, exponents, offset, bits, vanishing)
