"""j and y for x > 0 in blocks of consecutive orders, which the rows of a table share.

Where a block starts depends on the order alone, so no value depends on what was asked before it.
"""

from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from gmpy2 import mpz
from mpmath.libmp import from_man_exp, round_nearest

from hiprec._context import Context, Real, magnitude, raised, real
from hiprec._special.bessel.functions import spherical_j, spherical_y

_LENGTH = 64
# Past these bits of x or 1/x, the integers of a block grow long.
_MOST_MAGNITUDE = 24


class _Block(NamedTuple):
    """The orders from one below its first to one above its last, in units of 2^`exponent`."""

    values: list[Any]
    exponent: int


@lru_cache(maxsize=256)
def _block(ctx: Context, kind: str, start: tuple[int, int], x_ratio: tuple[int, int]) -> _Block:
    """j runs downward and y upward, the ways in which they grow (DLMF 10.51.1, 10.51.2)."""
    fine, x, (top, bottom) = raised(ctx, 32), Fraction(*x_ratio), start
    step, top = (-1, top + (_LENGTH - 1) * bottom) if kind == "j" else (1, top)
    order = Fraction(top, bottom)
    value, slope = (spherical_j if kind == "j" else spherical_y)(fine, order, x)
    behind = real(fine, (order + (step > 0)) / x) * value + step * slope
    bits = fine.prec + abs(magnitude(x)) + 16 - max(fine.mag(value), fine.mag(behind))
    values = [mpz(behind.to_fixed(bits)), mpz(value.to_fixed(bits))]
    factor, divisor = (2 * top + bottom) * x.denominator, mpz(bottom * x.numerator)
    for _ in range(_LENGTH):
        values.append(values[-1] * factor // divisor - values[-2])
        factor += 2 * step * bottom * x.denominator
    return _Block(values[::step], -bits)


def in_block(ctx: Context, kind: str, order: Fraction, x: Fraction, derivative: bool) -> Real:
    """j or y, as `kind` says, or its derivative."""
    (top, bottom), (x_top, x_bottom) = order.as_integer_ratio(), x.as_integer_ratio()
    if top < 0 or abs(x_top.bit_length() - x_bottom.bit_length()) > _MOST_MAGNITUDE:
        return (spherical_j if kind == "j" else spherical_y)(ctx, order, x)[derivative]
    offset = top // bottom % _LENGTH
    values, exponent = _block(ctx, kind, (top - offset * bottom, bottom), (x_top, x_bottom))
    fixed = values[offset + 1]
    if derivative:
        fixed = fixed * top * x_bottom // (bottom * x_top) - values[offset + 2]
    return ctx.make_mpf(from_man_exp(fixed, exponent, ctx.prec, round_nearest))
