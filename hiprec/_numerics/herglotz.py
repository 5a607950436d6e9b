"""Rational interpolation of a function that decreases between real poles, and its roots.

The function g(z) is given by samples of its value and of its descent −g′. The interpolant is the
rational function that has the value aⱼ and the descent kⱼ at each of n nodes zⱼ, and is linear at
infinity. It is the continued fraction (Nevanlinna's reduction)

    g = g₁,   gⱼ(z) = aⱼ + 1/(1/(kⱼ(zⱼ − z)) + 1/gⱼ₊₁(z)),   gₙ₊₁ = ∞,

in which aⱼ and kⱼ now belong to gⱼ. Each gⱼ decreases between its poles too.

Such a g, minus a Herglotz function, is flux over value at one end of an interval, for the solution
u(z) of a Sturm-Liouville equation with the eigenvalue parameter z. If u is 1 at that end, the
descent is ‖u‖², and the interpolant is the g of Galerkin's method on the span of u(z₁), ..., u(zₙ).
"Compression" in docs/theory/capped-cone.md derives this.

The work is in fixed point, in units of 2^−bits.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import mpz
lazy import numpy as np

from hiprec._context import Context, Rational, Real
from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_loops import to_real
from hiprec._numerics.fixed_vector import Doubles, Fixed, fixed

# A search cuts an interval into so many sections, so many times.
_SECTIONS, _PASSES = 6, 18
_MAX_NEWTON_STEPS = 12


class Sample(NamedTuple):
    """A point z, with g(z) and −g′(z). They are numbers outside this module, and integers in it."""

    z: Real
    value: Real
    descent: Real


class _Quotient(NamedTuple):
    """g = top/bottom as polynomials in z, and their derivatives, all divided by 2^exponent."""

    top: Fixed
    bottom: Fixed
    d_top: Fixed
    d_bottom: Fixed
    exponent: int


def _in_fixed_point(samples: Sequence[Sample], bits: int) -> list[Sample]:
    return [Sample(*(fixed(part, bits) for part in sample)) for sample in samples]


def _reduced(sample: Sample, node: Sample, bits: int) -> tuple[Sample, Fixed]:
    """The sample of gⱼ₊₁ from that of gⱼ, whose node is `node`, and what that node gains.

    The gain is the factor by which the squared distance of u(z) from the nodes' span falls.
    """
    rise = sample.value - node.value
    chord = (rise << bits) // (node.z - sample.z)
    q = (chord << bits) // node.descent
    left, rest = sample.descent - (q * chord >> bits), (1 << bits) - q or 1
    reduced = Sample(sample.z, (rise << bits) // rest, (left << 2 * bits) // (rest * rest))
    return reduced, (left << bits) // sample.descent


def _is_at_pole(sample: Sample, bits: int) -> bool:
    """Whether a sample lies on a pole of gⱼ, which makes it as large as rounding allows.

    That can happen where the samples are rational numbers. It cannot serve as the next node, but
    the reduction by another node makes it moderate again.
    """
    return 4 * sample.descent.bit_length() > 9 * bits


def choose_nodes(samples: Sequence[Sample], goals: Sequence[float], bits: int) -> list[int]:
    """Which samples to take as nodes, so that u at every other sample lies near their span.

    Its squared relative distance ends below 2^−goals[i] for the sample i. The first sample is taken
    first, and then always the one furthest from its goal. This is Cholesky's method with pivoting,
    on the matrix of the inner products of the u(z).
    """
    open_samples = dict(enumerate(zip(_in_fixed_point(samples, bits), goals, strict=True)))
    chosen = [0]
    while True:
        node, _ = open_samples.pop(chosen[-1])
        for i, (sample, goal) in list(open_samples.items()):
            reduced, share = _reduced(sample, node, bits)
            goal += math.log2(int(share)) - bits if share > 0 else -math.inf
            if goal > 0:
                open_samples[i] = reduced, goal
            else:
                del open_samples[i]
        if not open_samples:
            return chosen
        ranks = {i: (not _is_at_pole(s, bits), goal) for i, (s, goal) in open_samples.items()}
        chosen.append(max(ranks, key=ranks.__getitem__))


class Interpolant:
    """The rational function through `nodes`.

    List nodes of very different size from small to large, or doubles cannot find its zeros.
    """

    def __init__(self, nodes: Sequence[Sample], bits: int) -> None:
        self.bits, self.node_count = bits, len(nodes)
        levels, rest = [], _in_fixed_point(nodes, bits)
        while rest:
            first = next((i for i, s in enumerate(rest) if not _is_at_pole(s, bits)), 0)
            levels.append(rest.pop(first))
            rest = [_reduced(sample, levels[-1], bits)[0] for sample in rest]
        if any(level.descent <= 0 for level in levels):
            raise AccuracyError("the samples of a decreasing function are not consistent")
        self._levels = levels[::-1]
        self._doubles = [[int(part) / (1 << bits) for part in level] for level in self._levels]

    def at(self, ctx: Context, z: Rational) -> tuple[Real, Real, Real]:
        """The polynomials p and q of g = p/q at z, and pq′ − p′q, which is −q²g′."""
        p, q, dp, dq, exponent = self.quotient(fixed(z, self.bits))
        unit = exponent - self.bits
        return to_real(ctx, p, unit), to_real(ctx, q, unit), to_real(ctx, p * dq - dp * q, 2 * unit)

    def quotient(self, z: Fixed) -> _Quotient:
        """The fraction from the bottom up, rescaled whenever its terms grow or shrink far."""
        bits, exponent = self.bits, 0
        top, bottom, d_top, d_bottom = mpz(1) << bits, mpz(0), mpz(0), mpz(0)
        for node, value, descent in self._levels:
            step = descent * (node - z) >> bits
            d_bottom, d_top = (
                d_top + (d_bottom * step - bottom * descent >> bits),
                d_top * step - top * descent,
            )
            bottom = top + (bottom * step >> bits)
            top, d_top = top * step + value * bottom >> bits, d_top + value * d_bottom >> bits
            shift = bottom.bit_length() - bits
            if shift > 64:
                shift -= 16
                top, d_top = top >> shift, d_top >> shift
                bottom, d_bottom, exponent = bottom >> shift, d_bottom >> shift, exponent + shift
            elif shift < 0 and (shift := bits + 16 - max(top.bit_length(), bits + shift)) > 16:
                top, d_top = top << shift, d_top << shift
                bottom, d_bottom, exponent = bottom << shift, d_bottom << shift, exponent - shift
        return _Quotient(top, bottom, d_top, d_bottom, exponent)

    def in_doubles(self, z: Doubles) -> tuple[Doubles, Doubles]:
        """g at an array of points, and how many poles lie below each."""
        g, poles, zeros = math.inf, 0, 0
        for node, value, descent in self._doubles:
            w = 1 / (descent * (node - z)) + 1 / g
            g, poles = value + 1 / w, zeros + (z > node) - 1 * (w < 0)
            zeros = poles + (g < 0)
        return g, poles


def _roots(
    indices: range,
    number_below: Callable[[Doubles], Doubles],
    polynomial: Callable[[Fixed], tuple[Fixed, Fixed]],
    bits: int,
    accuracy: int,
) -> list[Fraction]:
    """The positive roots of these ranks, to `accuracy` bits, of a `polynomial` (value, slope).

    Each is found in doubles from the `number_below` a point, and polished by Newton's method.
    """
    index, shares = np.array(indices)[:, None], np.arange(1, _SECTIONS) / _SECTIONS
    low, span = np.full(index.shape, 2.0**-20), 2.0**500
    with np.errstate(all="ignore"):
        for _ in range(_PASSES):  # Each root lies between `low` and `low`·`span`.
            passed = (number_below(low * span**shares) <= index).sum(axis=1, keepdims=True)
            low, span = low * span ** (passed / _SECTIONS), span ** (1 / _SECTIONS)
    roots = []
    for guess in map(float, low.flat):
        z = start = fixed(Fraction(guess), bits)
        for _ in range(_MAX_NEWTON_STEPS):
            value, slope = polynomial(z)
            step = (value << bits) // slope
            z -= step
            if abs(step) << accuracy // 2 + 6 < z:
                break
        if abs(step) << accuracy // 2 >= z or abs(z - start) << 20 > z:
            raise AccuracyError("a root of a rational function could not be found")
        roots.append(Fraction(int(z), 1 << bits))
    return roots


def poles(g: Interpolant, accuracy: int) -> list[Fraction]:
    """The poles of g, which must be positive, in order and to `accuracy` bits."""
    return _roots(
        range(g.node_count - 1),
        lambda z: g.in_doubles(z)[1],
        lambda z: g.quotient(z)[1::2],
        g.bits,
        accuracy,
    )


def zeros(summands: Sequence[Interpolant], accuracy: int, skipped: int = 0) -> list[Fraction]:
    """The zeros of a sum in the same way, less the first `skipped`, which need not be positive.

    A pole that two summands share counts as one.
    """

    def number_below(z: Doubles) -> Doubles:
        values, counts = zip(*(g.in_doubles(z) for g in summands), strict=True)
        return sum(counts) + (sum(values) < 0)

    def numerator(z: Fixed) -> tuple[Fixed, Fixed]:
        top, bottom, d_top, d_bottom, _ = summands[0].quotient(z)
        for a, b, da, db, _ in (g.quotient(z) for g in summands[1:]):
            d_top = d_top * b + top * db + d_bottom * a + bottom * da
            top, bottom, d_bottom = top * b + bottom * a, bottom * b, d_bottom * b + bottom * db
        return top, d_top

    count = sum(g.node_count - 1 for g in summands) + 1
    return _roots(range(skipped, count), number_below, numerator, summands[0].bits, accuracy)
