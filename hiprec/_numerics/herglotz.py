"""Rational interpolation of a function that decreases between real poles, and its zeros.

Such a function g (minus a Herglotz function) is the ratio of flux to value, at one end, of the
solution u(z) of a Sturm-Liouville equation with eigenvalue parameter z. Galerkin's method on the
span of u(z₁), ..., u(zₙ) replaces g by the rational function that matches its value aⱼ and slope
−kⱼ at those nodes and is linear at infinity. Nevanlinna's reduction gives it as the fraction

    g = g₁,   gⱼ(z) = aⱼ + 1/(1/(kⱼ(zⱼ − z)) + 1/gⱼ₊₁(z)),   gₙ₊₁ = ∞.

Numbers are integers in units of 2^−bits. "Compression" in docs/theory/capped-cone.md derives this.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from gmpy2 import mpz

from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_matrix import Fixed

type Doubles = Any

_SECTIONS, _PASSES = 6, 18
_MAX_NEWTON_STEPS = 12


class Sample(NamedTuple):
    """A point z, with g(z) and −g′(z)."""

    z: Fixed
    value: Fixed
    descent: Fixed


class Quotient(NamedTuple):
    """g = top/bottom as polynomials in z, and their derivatives, all divided by 2^exponent."""

    top: Fixed
    bottom: Fixed
    d_top: Fixed
    d_bottom: Fixed
    exponent: int


def _reduced(sample: Sample, node: Sample, bits: int) -> tuple[Sample, Fixed]:
    """The sample of gⱼ₊₁, and the share of ‖u(z)‖²'s remainder that the node leaves over."""
    rise = sample.value - node.value
    chord = (rise << bits) // (node.z - sample.z)
    q = (chord << bits) // node.descent
    left, rest = sample.descent - (q * chord >> bits), (1 << bits) - q or 1
    reduced = Sample(sample.z, (rise << bits) // rest, (left << 2 * bits) // (rest * rest))
    return reduced, (left << bits) // sample.descent


def _is_at_pole(sample: Sample, bits: int) -> bool:
    """Where g is rational at the samples, as at 120°, one can fall on a pole of gⱼ.

    It is then as large as rounding allows. The next reduction makes it moderate again, so it must
    wait for another node to go first.
    """
    return 4 * sample.descent.bit_length() > 9 * bits


def choose_nodes(samples: Sequence[Sample], excess: Sequence[float], bits: int) -> list[int]:
    """The positions of enough samples that u(z) lies near their span at all the others.

    The squared relative distance of sample i ends below 2^−excess[i]. The first sample is taken
    first, then always the one furthest from its goal: this is Cholesky's method with pivoting on
    the Gram matrix of the u(z), which is the Loewner matrix of g.
    """
    open_samples = dict(enumerate(zip(samples, excess, strict=True)))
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
        self.bits = bits
        self.nodes = [node.z for node in nodes]
        levels, rest = [], list(nodes)
        while rest:
            first = next((i for i, s in enumerate(rest) if not _is_at_pole(s, bits)), 0)
            levels.append(rest.pop(first))
            rest = [_reduced(sample, levels[-1], bits)[0] for sample in rest]
        if any(level.descent <= 0 for level in levels):
            raise AccuracyError("the samples of a decreasing function are not consistent")
        self._levels = levels[::-1]
        self._doubles = [[int(part) / (1 << bits) for part in level] for level in self._levels]

    def __call__(self, z: Fixed) -> Quotient:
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
        return Quotient(top, bottom, d_top, d_bottom, exponent)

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
) -> list[Fixed]:
    """Positive roots: Sturm's counts in doubles, then Newton's method."""
    import numpy as np

    index, shares = np.array(indices)[:, None], np.arange(1, _SECTIONS) / _SECTIONS
    low, span = np.full(index.shape, 2.0**-20), 2.0**500
    with np.errstate(all="ignore"):
        for _ in range(_PASSES):  # Each root lies between `low` and `low`·`span`.
            passed = (number_below(low * span**shares) <= index).sum(axis=1, keepdims=True)
            low, span = low * span ** (passed / _SECTIONS), span ** (1 / _SECTIONS)
    roots = []
    for guess in map(float, low.flat):
        numerator, denominator = guess.as_integer_ratio()
        z = start = (mpz(numerator) << bits) // denominator
        for _ in range(_MAX_NEWTON_STEPS):
            value, slope = polynomial(z)
            step = (value << bits) // slope
            z -= step
            if abs(step) << accuracy // 2 + 6 < z:
                break
        if abs(step) << accuracy // 2 >= z or abs(z - start) << 20 > z:
            raise AccuracyError("a root of a rational function could not be found")
        roots.append(z)
    return roots


def poles(g: Interpolant, accuracy: int) -> list[Fixed]:
    """The poles of g, which must be positive, in order and to `accuracy` bits."""
    return _roots(
        range(len(g.nodes) - 1),
        lambda z: g.in_doubles(z)[1],
        lambda z: g(z)[1::2],
        g.bits,
        accuracy,
    )


def zeros(summands: Sequence[Interpolant], accuracy: int, skipped: int = 0) -> list[Fixed]:
    """The zeros of a sum in the same way, less the first `skipped`, which need not be positive.

    A pole that two summands share counts as one.
    """

    def number_below(z: Doubles) -> Doubles:
        values, counts = zip(*(g.in_doubles(z) for g in summands), strict=True)
        return sum(counts) + (sum(values) < 0)

    def numerator(z: Fixed) -> tuple[Fixed, Fixed]:
        top, bottom, d_top, d_bottom, _ = summands[0](z)
        for a, b, da, db, _ in (g(z) for g in summands[1:]):
            d_top = d_top * b + top * db + d_bottom * a + bottom * da
            top, bottom, d_bottom = top * b + bottom * a, bottom * b, d_bottom * b + bottom * db
        return top, d_top

    count = sum(len(g.nodes) - 1 for g in summands) + 1
    return _roots(range(skipped, count), number_below, numerator, summands[0].bits, accuracy)
