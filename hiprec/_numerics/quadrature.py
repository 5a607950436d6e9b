"""Gauss-Legendre quadrature whose order follows the working precision."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from gmpy2 import mpz

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real
from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_loops import to_real

type Rule = tuple[tuple[Real, Real], ...]
type Integrand = Callable[[Real], Sequence[Real | Complex]]


def _legendre_and_slope(degree: int, x: int, bits: int) -> tuple[int, int]:
    """P_n(x) and (1 − x²) P_n′(x), in fixed point."""
    below, value = mpz(1) << bits, x
    for n in range(1, degree):
        below, value = value, ((2 * n + 1) * (x * value >> bits) - n * below) // (n + 1)
    return value, degree * (below - (x * value >> bits))


def _node_and_weight(ctx: Context, count: int, index: int) -> tuple[Real, Real]:
    """The `index`-th largest zero of P_count and its weight, by Newton's method."""
    guard = 4 * count.bit_length() + 16
    angle = math.pi * (index + 0.75) / (count + 0.5)
    guess = (1 - (count - 1) / (8 * count**3)) * math.cos(angle)  # Tricomi's estimate.
    steps = [ctx.prec + guard] * 2
    while steps[-1] > 2 * guard:
        steps.append((steps[-1] + guard) // 2)
    bits, x = 52, mpz(math.ldexp(guess, 52)) if 2 * index + 1 != count else mpz(0)
    for target in [steps[-1]] * 3 + steps[::-1]:
        x, bits = (x << target) >> bits, target
        value, slope = _legendre_and_slope(count, x, bits)
        sine_squared = (mpz(1) << bits) - (x * x >> bits)
        x -= value * sine_squared // slope
    return to_real(ctx, x, -bits), to_real(ctx, (sine_squared << 2 * bits + 1) // slope**2, -bits)


@cache_sized
def gauss_legendre(ctx: Context, count: int) -> Rule:
    """The `count` (node, weight) pairs on [−1, 1], in ascending order."""
    upper = [_node_and_weight(ctx, count, index) for index in range((count + 1) // 2)]
    return tuple([(-x, w) for x, w in upper[: count // 2]] + upper[::-1])


def rule_on(ctx: Context, low: Real, high: Real, count: int) -> Rule:
    """The `count` (node, weight) pairs on [low, high]."""
    middle, half = (ctx.convert(high) + low) / 2, (ctx.convert(high) - low) / 2
    return tuple((middle + half * x, half * w) for x, w in gauss_legendre(ctx, count))


def integrate(
    ctx: Context, integrand: Integrand, breaks: Sequence[Real], most_panels: int = 2000
) -> list[Real | Complex]:
    """The integrals of several functions, analytic between consecutive `breaks`.

    `integrand(x)` returns their values. A panel is halved until that changes no integral by more
    than 2^(−7/8 of the precision) of the integral of its function's modulus; the other eighth
    leaves room for the integrand's own rounding. Remove end-point singularities beforehand.
    """
    count = ctx.prec // 4 + 4

    def panel(low: Real, high: Real) -> tuple[list[Real | Complex], list[Real]]:
        nodes, weights = zip(*rule_on(ctx, low, high, count), strict=True)
        columns = list(zip(*map(integrand, nodes), strict=True))
        return (
            [ctx.fdot(weights, column) for column in columns],
            [abs(ctx.fdot(weights, map(abs, column))) for column in columns],
        )

    pending = [(low, high, *panel(low, high)) for low, high in pairwise(map(ctx.convert, breaks))]
    scales = [ctx.fsum(sizes) for sizes in zip(*(each[3] for each in pending), strict=True)]
    accepted = []
    for _ in range(most_panels):
        low, high, whole, _sizes = pending.pop()
        middle = (low + high) / 2
        halves = [(low, middle, *panel(low, middle)), (middle, high, *panel(middle, high))]
        scales = list(map(max, scales, halves[0][3], halves[1][3]))
        finer = [left + right for left, right in zip(halves[0][2], halves[1][2], strict=True)]
        if all(
            abs(after - before) <= ctx.ldexp(scale, -(7 * ctx.prec // 8))
            for after, before, scale in zip(finer, whole, scales, strict=True)
        ):
            accepted.append(finer)
        else:
            pending += halves
        if not pending:
            return [ctx.fsum(column) for column in zip(*accepted, strict=True)]
    raise AccuracyError(f"an integral did not converge in {most_panels} panels; 0 digits reached")
