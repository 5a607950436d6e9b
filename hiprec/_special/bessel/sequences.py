"""Spherical Bessel functions of consecutive orders at one x, by recurrence (DLMF 10.51.1).

There are two solutions: j, and a *second* one. That is y for a real x, and otherwise y ∓ ij, the
Hankel function that is small there. A sum over partial waves takes a whole sequence of either: as
floating vectors over *runs* of consecutive orders, or as a list of numbers.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from gmpy2 import mpz

from hiprec._context import Complex, Context, exact, magnitude, raised
from hiprec._exact.complex_rational import ExactNumber, exact_complex, number
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer
from hiprec._numerics.fixed_vector import longest, shifted
from hiprec._numerics.floating_vector import ComplexVector, Entries, RealVector
from hiprec._numerics.gaussian import Gaussian, as_ratio
from hiprec._special.bessel.functions import (
    complex_solutions,
    spherical_j,
    spherical_y,
    upward_loss,
)

type _Parts = list[Integer]

# By so many bits may the entries of a run differ in size (empirical).
_RUN_BITS = 400
_LEAST_DOUBLE = 1e-300  # Estimates in doubles take no smaller x.


def _solution(ctx: Context, order: int, x: ExactNumber, is_second: bool) -> Pair:
    if not is_second:
        return spherical_j(ctx, order, x)
    if not x.imag:
        return spherical_y(ctx, order, x)
    value, slope = complex_solutions(ctx, Fraction(order), x)[2]
    return -ctx.j * ctx.mpc(value), -ctx.j * ctx.mpc(slope)


def runs_of(ctx: Context, orders: range, least_x: float) -> list[range]:
    """`orders` in runs, along each of which a solution at |x| ≥ `least_x` is of a like size."""
    bits_per_order = math.asinh(orders.stop / max(least_x, _LEAST_DOUBLE)) / math.log(2)
    length = int(max(_RUN_BITS, ctx.prec // 4) / max(1, bits_per_order)) + 1
    return [orders[i : i + length] for i in range(0, len(orders), length)]


def solutions(
    ctx: Context, x: ExactNumber, runs: Sequence[range], is_second: bool
) -> list[tuple[Entries, Entries]]:
    """Values and derivatives of j or of the second solution, for Im x ≥ 0, as floating vectors.

    `runs` are consecutive ranges of orders, and each has a pair of vectors. j is carried downward,
    the way it grows, unless a few more bits pay for starting from a low order, which is cheaper.
    """
    first, last = runs[0][0], runs[-1][-1]
    sizes = [magnitude(part) for part in (x.real, x.imag) if part]
    lost = 0.0  # The bits that j would lose to the second solution, if it were carried upward.
    if not is_second:
        lost = upward_loss(last, x) if abs(complex(x)) >= _LEAST_DOUBLE else math.inf
    step = 1 if is_second or (first <= 1 and lost < 2 * ctx.prec) else -1
    # A small part of x must still tell, and a step may change the size by x.
    work = raised(ctx, max(sizes) - min(sizes) + (lost if step > 0 else 0))
    fine, start = raised(work, 32 + abs(max(sizes))), first if step > 0 else last
    value, slope = map(fine.convert, _solution(work, start, x, is_second))
    # The function one step before the start, by DLMF 10.51.2.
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


def sequence(ctx: Context, x: ExactNumber | Complex, count: int, is_second: bool) -> list[Pair]:
    """The same as numbers, for the orders below `count` and any x that is positive or not real."""
    above = exact_complex(exact(x.real), abs(exact(x.imag)))
    pairs: list[Pair] = []
    for run in solutions(ctx, above, runs_of(ctx, range(count), abs(complex(x))), is_second):
        pairs += zip(*((f.conjugate() if x.imag < 0 else f).numbers() for f in run), strict=True)
    return pairs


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
