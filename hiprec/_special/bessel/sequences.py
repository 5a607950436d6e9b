"""Spherical Bessel functions of consecutive orders at one x, by recurrence (DLMF 10.51.1).

A sum over partial waves takes a whole sequence from the order 0. The rows of a table share blocks
of orders; where a block starts depends on the order alone, so no value depends on earlier calls.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from gmpy2 import mpz

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, exact, magnitude, raised, real
from hiprec._exact.complex_rational import ExactNumber, exact_complex, number
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer, to_real
from hiprec._numerics.floating_vector import Entries, floating_vector
from hiprec._numerics.gaussian import Gaussian, Mantissa, as_ratio
from hiprec._special.bessel.functions import complex_solutions, spherical_j, spherical_y

# By so many bits may the entries of a run differ in size (empirical).
_RUN_BITS = 400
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


def _solution(ctx: Context, order: int, x: ExactNumber, is_second: bool) -> Pair:
    if not is_second:
        return spherical_j(ctx, order, x)
    if not x.imag:
        return spherical_y(ctx, order, x)
    value, slope = complex_solutions(ctx, Fraction(order), x)[2]
    return -ctx.j * ctx.mpc(value), -ctx.j * ctx.mpc(slope)


def runs_of(ctx: Context, orders: range, least_x: float) -> list[range]:
    """`orders` in runs, along each of which a solution at |x| ≥ `least_x` is of a like size."""
    bits_per_order = math.asinh(orders.stop / least_x) / math.log(2)
    length = int(max(_RUN_BITS, ctx.prec // 4) / max(1, bits_per_order)) + 1
    return [orders[i : i + length] for i in range(0, len(orders), length)]


def solutions(
    ctx: Context, x: ExactNumber, runs: Sequence[range], is_second: bool
) -> list[tuple[Entries, Entries]]:
    """Values and derivatives of j or of the second sequence, for Im x ≥ 0, as floating vectors.

    `runs` are consecutive ranges of orders, and each has a pair of vectors. The recurrence never
    runs the way that a solution dies, so a unit chosen at the start of a run serves to its end.
    """
    sizes = [magnitude(part) for part in (x.real, x.imag) if part]
    # A step may change the size by x, and a small part of x must still tell.
    work = raised(ctx, max(sizes) - min(sizes))
    fine = raised(work, 32 + abs(max(sizes)))
    is_upward = is_second or (not x.imag and runs[-1][-1] < x.real)  # There j only oscillates.
    bits, step, first = fine.prec, *((1, runs[0][0]) if is_upward else (-1, runs[-1][-1]))
    value, slope = map(fine.convert, _solution(work, first, x, is_second))
    behind = (first + is_upward) / number(fine, x) * value + step * slope
    exponent = max(fine.mag(value), fine.mag(behind)) - bits
    here, behind = (_mantissa(each, -exponent, bool(x.imag)) for each in (value, behind))
    top, bottom = as_ratio(Fraction(1) / x)
    top, bottom, found = top * mpz(1), mpz(bottom), []
    for run in runs[::step]:
        if (drop := max(here.bit_length(), behind.bit_length()) - bits) > 0:
            here, behind, exponent = here >> drop, behind >> drop, exponent + drop
        values, slopes = [], []
        for n in run[::step]:
            over_x = here * top // bottom
            values.append(here)
            slopes.append(behind - over_x * (n + 1) if is_upward else over_x * n - behind)
            here, behind = over_x * (2 * n + 1) - behind, here
        value, slope = (floating_vector(ctx, each[::step], exponent) for each in (values, slopes))
        found.append((value, slope))
    return found[::step]


def _mantissa(value: Complex, bits: int, is_complex: bool) -> Mantissa:
    x, y = mpz(value.real.to_fixed(bits)), mpz(value.imag.to_fixed(bits))
    return Gaussian(x, y) if is_complex else x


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
