"""Spherical Bessel functions of consecutive orders at one x, by recurrence (DLMF 10.51.1).

A sum over partial waves takes a whole sequence from the order 0. The rows of a table share blocks
of orders; where a block starts depends on the order alone, so no value depends on earlier calls.
"""

from fractions import Fraction

from gmpy2 import mpz

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, exact, magnitude, raised, real
from hiprec._exact.complex_rational import ExactNumber, exact_complex, number
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer, to_real
from hiprec._special.bessel.functions import complex_solutions, spherical_j, spherical_y

_BLOCK_LENGTH = 64
# Past these bits of x or 1/x, the integers of a block grow long.
_MOST_MAGNITUDE = 24


def j_sequence(ctx: Context, x: ExactNumber | Real, count: int) -> list[Real]:
    """j_0 to j_{count−1}. The recurrence runs downward, because j dies away as the order grows."""
    at = exact_complex(exact(x.real), exact(x.imag))
    top, slope = spherical_j(ctx, count - 1, at)
    inverse = 1 / number(ctx, x)
    values = [top, slope + count * inverse * top]
    for n in range(count - 2, 0, -1):
        values.append((2 * n + 1) * inverse * values[-1] - values[-2])
    return values[count - 1 :: -1]


def second_sequence(ctx: Context, x: ExactNumber | Complex, count: int) -> list[Complex]:
    """y_0 to y_{count−1}; for a complex x, y ∓ ij, the Hankel function that is small there.

    The recurrence runs upward, the way these grow.
    """
    inverse = 1 / number(ctx, x)
    if x.imag:
        turn = ctx.j if x.imag > 0 else -ctx.j
        fine = raised(ctx, max(0, -ctx.mag(inverse)))
        cosine = ctx.mpc(fine.expj(number(fine, x if x.imag > 0 else -x)))
        sine = -turn * cosine
    else:
        cosine, sine = ctx.cos_sin(real(raised(ctx, magnitude(exact(x))), x))
    values = [-cosine * inverse, -(cosine * inverse + sine) * inverse]
    for n in range(1, count - 1):
        values.append((2 * n + 1) * inverse * values[-1] - values[-2])
    return values[:count]


def derivatives(sequence: list[Real], x: ExactNumber | Real) -> list[Real]:
    """The x-derivatives of two or more consecutive orders, from 0, of any kind (DLMF 10.51.2)."""
    inverse = 1 / number(sequence[0].context, x)
    higher = range(1, len(sequence))
    return [-sequence[1], *(sequence[n - 1] - (n + 1) * inverse * sequence[n] for n in higher)]


def solutions(ctx: Context, x: ExactNumber, orders: range, is_second: bool) -> list[Pair]:
    """Values and derivatives of j, or of the second sequence, for Im x ≥ 0.

    `orders` start from 0, or are a single one.
    """
    if not orders.start:
        values = (second_sequence if is_second else j_sequence)(ctx, x, len(orders) + 1)
        return list(zip(values[:-1], derivatives(values, x), strict=False))
    (order,) = map(Fraction, orders)
    if not is_second:
        return [spherical_j(ctx, order, x)]
    if not x.imag:
        return [spherical_y(ctx, order, x)]
    value, slope = complex_solutions(ctx, order, x)[2]
    return [(-ctx.j * ctx.mpc(value), -ctx.j * ctx.mpc(slope))]


@cache_sized
def _block(
    ctx: Context, kind: str, start: tuple[int, int], x_ratio: tuple[int, int]
) -> tuple[list[Integer], int]:
    """Mantissas from one order below `start` to one above the block's last, and their exponent."""
    fine, x, (top, bottom) = raised(ctx, 32), Fraction(*x_ratio), start
    step, top = (-1, top + (_BLOCK_LENGTH - 1) * bottom) if kind == "j" else (1, top)
    order = Fraction(top, bottom)
    value, slope = (spherical_j if kind == "j" else spherical_y)(fine, order, x)
    behind = real(fine, (order + (step > 0)) / x) * value + step * slope
    bits = fine.prec + abs(magnitude(x)) + 16 - max(fine.mag(value), fine.mag(behind))
    values = [mpz(behind.to_fixed(bits)), mpz(value.to_fixed(bits))]
    factor, divisor = (2 * top + bottom) * x.denominator, mpz(bottom * x.numerator)
    for _ in range(_BLOCK_LENGTH):
        values.append(values[-1] * factor // divisor - values[-2])
        factor += 2 * step * bottom * x.denominator
    return values[::step], -bits


def in_block(ctx: Context, kind: str, order: Fraction, x: Fraction, derivative: bool) -> Real:
    """j or y, as `kind` says, or its derivative."""
    (top, bottom), (x_top, x_bottom) = order.as_integer_ratio(), x.as_integer_ratio()
    if top < 0 or abs(x_top.bit_length() - x_bottom.bit_length()) > _MOST_MAGNITUDE:
        return (spherical_j if kind == "j" else spherical_y)(ctx, order, x)[derivative]
    offset = top // bottom % _BLOCK_LENGTH
    values, exponent = _block(ctx, kind, (top - offset * bottom, bottom), (x_top, x_bottom))
    fixed = values[offset + 1]
    if derivative:
        fixed = fixed * top * x_bottom // (bottom * x_top) - values[offset + 2]
    return to_real(ctx, fixed, exponent)
