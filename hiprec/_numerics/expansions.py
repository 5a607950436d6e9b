"""A function as a sum of hypergeometric series, by whichever of its expansions is the cheapest."""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from hiprec._context import Complex, Context, raised
from hiprec._errors import PrecisionShortfall
from hiprec._numerics.hypergeometric import Hypergeometric, OutOfReach, PreparedSeries

# A function and its derivative, accurate relative to the local amplitude of their oscillation.
type Pair = tuple[Complex, Complex]

_FIRST_EXTRA_BITS = 32
_MOST_EXTRA_BITS = 1 << 21
# An expansion that costs less than this is taken without a look at the others.
_CHEAP = 1000


class Summand(NamedTuple):
    """factor·F(z), or for a logarithmic series factor·(log·F + G), where log is ln z + a constant.

    `factor_slope` and `z_slope` are the derivatives of ln factor and ln z. `factor` and `log` are
    called only if the expansion is chosen.
    """

    series: Hypergeometric
    factor: Callable[[], Complex]
    factor_slope: Complex
    z_slope: Complex
    log: Callable[[], Complex] | None = None

    def times(self, weight: Callable[[], Complex]) -> Summand:
        return self._replace(factor=lambda: (w := weight()) and w * self.factor())


type Expansion = Callable[[Context], Sequence[Summand]]


def _pieces(summand: Summand, series: PreparedSeries) -> Iterator[Pair]:
    if not (factor := summand.factor()):
        return
    sums = series.summed()
    pairs = [(sums[0], sums[1])]
    if summand.log:
        log = summand.log()
        pairs = [(log * sums[0], log * sums[1] + sums[0]), (sums[2], sums[3])]
    for f, weighted in pairs:
        yield factor * f, factor * (f * summand.factor_slope + weighted * summand.z_slope)


def _added(fine: Context, pieces: Iterable[Pair], rate: int) -> tuple[Pair, float]:
    """The sum, and the bits lost in it."""
    pairs = list(pieces)
    if len(pairs) < 2:
        return (pairs[0] if pairs else (fine.zero, fine.zero)), 0
    total = fine.fsum(pair[0] for pair in pairs), fine.fsum(pair[1] for pair in pairs)
    sizes = [max(fine.mag(value), fine.mag(slope) - rate) for value, slope in (total, *pairs)]
    return total, float(max(sizes) - sizes[0]) if any(map(any, pairs)) else 0


def _more_bits(ctx: Context, extra: int, lost: float) -> int:
    return int(lost) + 32 if lost < ctx.prec + extra - 24 else 2 * extra + ctx.prec


def cancelling_sum(
    ctx: Context, ways: Sequence[Callable[[Context], Iterable[Pair]]], rate: int
) -> Pair:
    """Add the pairs of one of the `ways`, redoing them more finely until one's loss is covered.

    `rate` is the bits of derivative over value to be expected, which makes the two comparable.
    """
    extra = _FIRST_EXTRA_BITS
    while extra < _MOST_EXTRA_BITS:
        fine, least = raised(ctx, extra), math.inf
        for pieces in ways:
            total, lost = _added(fine, pieces(fine), rate)
            if lost <= extra - 16:
                return total
            least = min(least, lost)
        extra = _more_bits(ctx, extra, least)
    raise PrecisionShortfall("a sum cancels beyond measure")


def cheapest(ctx: Context, expansions: Iterable[Expansion], rate: int) -> Pair:
    """The pair that every one of `expansions` adds up to, in a context of 32 bits more or finer.

    `rate` is as for `cancelling_sum`. How far the summands cancel is known only afterwards. An
    expansion that loses too much is priced again, at the precision that it needs and with a fine
    for the work wasted, and waits its turn among the others.
    """
    queue: list[tuple[float, int, int, Expansion, list[tuple[Summand, PreparedSeries]]]] = []

    def offer(rank: int, expansion: Expansion, extra: int, wasted: float = 0) -> float:
        fine = raised(ctx, extra)
        parts = [(each, PreparedSeries(fine, each.series)) for each in expansion(fine)]
        # The gamma functions in the factors grow dear with the precision.
        cost = sum(series.cost for _, series in parts) + (extra / 40) ** 2.6 + 4 * wasted
        if cost < math.inf and extra < _MOST_EXTRA_BITS:
            heapq.heappush(queue, (cost, rank, extra, expansion, parts))
        return float(cost)

    unseen = enumerate(expansions)
    while True:
        for rank, expansion in unseen:
            if offer(rank, expansion, _FIRST_EXTRA_BITS) < _CHEAP:
                break
        if not queue:
            raise PrecisionShortfall("no expansion reaches the precision")
        cost, rank, extra, expansion, parts = heapq.heappop(queue)
        try:
            pieces = (piece for part in parts for piece in _pieces(*part))
            total, lost = _added(raised(ctx, extra), pieces, rate)
        except OutOfReach:
            continue
        if lost <= extra - 16:
            return total
        offer(rank, expansion, _more_bits(ctx, extra, lost), cost)
