"""Spherical Bessel functions of consecutive orders at one x, by recurrence (DLMF 10.51.1).

A sum over partial waves takes a whole sequence: as numbers from the order 0, or as floating
vectors over runs of orders.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from gmpy2 import mpz

from hiprec._context import Complex, Context, Real, exact, magnitude, raised, real
from hiprec._exact.complex_rational import ExactNumber, exact_complex, number
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer
from hiprec._numerics.fixed_vector import longest, shifted
from hiprec._numerics.floating_vector import ComplexVector, Entries, RealVector
from hiprec._numerics.gaussian import Gaussian, as_ratio
from hiprec._special.bessel.functions import complex_solutions, spherical_j, spherical_y
from hiprec._special.bessel.high_order import debye_exponent

type _Parts = list[Integer]

# By so many bits may the entries of a run differ in size (empirical).
_RUN_BITS = 400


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

    `runs` are consecutive ranges of orders, and each has a pair of vectors. j is carried downward,
    the way it grows, unless a few more bits pay for starting from a low order, which is cheaper.
    """
    first, last, sizes = runs[0][0], runs[-1][-1], [magnitude(p) for p in (x.real, x.imag) if p]
    lost = 0 if is_second else 2 * (x.imag - debye_exponent(last + 0.5, complex(x))) / math.log(2)
    step = 1 if is_second or (first <= 1 and lost < 2 * ctx.prec) else -1
    # A small part of x must still tell, and a step may change the size by x.
    work = raised(ctx, max(sizes) - min(sizes) + (lost if step > 0 else 0))
    fine, start = raised(work, 32 + abs(max(sizes))), first if step > 0 else last
    value, slope = map(fine.convert, _solution(work, start, x, is_second))
    behind = (start + (step > 0)) / number(fine, x) * value + step * slope
    exponent, found = max(fine.mag(value), fine.mag(behind)) - fine.prec, []
    parts = [part for z in (value, behind) for part in ((z.real, z.imag) if x.imag else (z.real,))]
    state = [mpz(part.to_fixed(-exponent)) for part in parts]
    carry, inverse = _complex_run if x.imag else _real_run, as_ratio(Fraction(1) / x)
    for run in runs[::step]:
        drop = max(0, longest(state) - fine.prec)
        state, exponent = shifted(state, -drop), exponent + drop
        columns, state = carry(state, run[::step], *inverse)
        vectors = [RealVector(ctx, each[::step], exponent).rounded() for each in columns]
        value, slope = map(ComplexVector, vectors[::2], vectors[1::2]) if x.imag else vectors
        found.append((value, slope))
    return found[::step]


def _real_run(state: _Parts, orders: range, top: int, bottom: int) -> tuple[list[_Parts], _Parts]:
    """f and f′ at `orders`, up or down, and then the state: f, and f one step behind.

    1/x is `top`/`bottom`.
    """
    (f, behind), top, bottom, values, slopes = state, mpz(top), mpz(bottom), [], []
    for n in orders:
        over_x = f * top // bottom
        slope = behind - (n + 1) * over_x if orders.step > 0 else n * over_x - behind
        values.append(f)
        slopes.append(slope)
        f, behind = (2 * n + 1) * over_x - behind, f
    return [values, slopes], [f, behind]


def _complex_run(
    state: _Parts, orders: range, top: Gaussian, bottom: int
) -> tuple[list[_Parts], _Parts]:
    """The same for a complex x, where f is a + ib, and c + id one step behind."""
    (a, b, c, d), u, v, bottom, rows = state, top.real, top.imag, mpz(bottom), []
    for n in orders:
        p, q = (a * u - b * v) // bottom, (a * v + b * u) // bottom
        if orders.step > 0:
            rows.append((a, b, c - (n + 1) * p, d - (n + 1) * q))
        else:
            rows.append((a, b, n * p - c, n * q - d))
        a, b, c, d = (2 * n + 1) * p - c, (2 * n + 1) * q - d, a, b
    return list(map(list, zip(*rows, strict=True))), [a, b, c, d]
