"""j and y at x > 0 for the rows of a table, which share blocks of consecutive orders."""

from fractions import Fraction

from gmpy2 import mpz

from hiprec._cache import cache_sized, cache_small
from hiprec._context import Context, Real, raised
from hiprec._numerics.fixed_loops import Integer, to_real
from hiprec._special.bessel.functions import spherical_j, spherical_y
from hiprec._special.bessel.quick import recur

# Orders in a block. j starts cheaply at any order, and y only at a low one.
_BLOCK_LENGTHS = {"j": 64, "y": 256}
# Past these bits of x or 1/x, the integers of a block grow long.
_MOST_MAGNITUDE = 24

type _Ratio = tuple[int, int]


class _Block:
    """Consecutive orders of j or y in fixed point, from the end at which the recurrence is stable.

    Each is computed when it or one beyond it is first wanted. Rationals are pairs of integers.
    """

    def __init__(self, ctx: Context, kind: str, lowest: _Ratio, x: _Ratio) -> None:
        self._ctx, self._length = ctx, _BLOCK_LENGTHS[kind]
        (p, q), (a, b) = lowest, x
        self._step, p = (-1, p + (self._length - 1) * q) if kind == "j" else (1, p)
        fine, function = raised(ctx, 32), spherical_j if kind == "j" else spherical_y
        pair = function(fine, Fraction(p, q), Fraction(a, b))
        self._bits = fine.prec + 2 * _MOST_MAGNITUDE - max(map(fine.mag, pair))
        value, slope = (mpz(each.to_fixed(self._bits)) for each in pair)
        behind = value * (p + q * (kind == "y")) * b // (q * a) + self._step * slope  # DLMF 10.51.2
        self._values = [behind, value]
        # (2ν + 1)/x at the first order, and its change at each step, over one divisor.
        self._factor, self._change, self._divisor = (2 * p + q) * b, 2 * self._step * q * b, q * a

    def bytes_held(self) -> int:
        """Its weight in the cache, once it is full."""
        return self._length * (120 + self._ctx.prec // 8)

    def fixed(self, offset: int) -> Integer:
        """The function at `offset` orders above the lowest, which may be one past the block."""
        values, change = self._values, self._change
        index = offset + 1 if self._step > 0 else self._length - offset
        if index >= len(values):
            first, last = (self._factor + (k - 2) * change for k in (len(values), index + 1))
            recur(values, range(first, last, change), self._divisor)
        return values[index]

    def number(self, fixed: Integer) -> Real:
        return to_real(self._ctx, fixed, -self._bits)


_block = cache_sized(_Block)


def _place(kind: str, order: Fraction) -> tuple[_Ratio, int]:
    """The lowest order of an order's block, and how far it is above that."""
    p, q = order.as_integer_ratio()
    offset = p // q % _BLOCK_LENGTHS[kind]
    return (p - offset * q, q), offset


@cache_small
def _first_offset(kind: str, lowest: _Ratio, x: _Ratio) -> list[int]:
    return []


def is_alone(kind: str, order: Fraction, x: Fraction) -> bool:
    """Whether no other order of its block was asked for before it, so the block may never pay."""
    lowest, offset = _place(kind, order)
    if not (first := _first_offset(kind, lowest, x.as_integer_ratio())):
        first.append(offset)
    return first[0] == offset


def in_block(ctx: Context, kind: str, order: Fraction, x: Fraction, derivative: bool) -> Real:
    """j or y, as `kind` says, or its derivative."""
    (p, q), (a, b) = order.as_integer_ratio(), x.as_integer_ratio()
    if p < 0 or abs(a.bit_length() - b.bit_length()) > _MOST_MAGNITUDE:
        return (spherical_j if kind == "j" else spherical_y)(ctx, order, x)[derivative]
    lowest, offset = _place(kind, order)
    block = _block(ctx, kind, lowest, (a, b))
    fixed = block.fixed(offset)
    if derivative:
        fixed = fixed * p * b // (q * a) - block.fixed(offset + 1)
    return block.number(fixed)
