"""Rational interpolation of a function that decreases between real poles.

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
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpz, xmpz
lazy import numpy as np

from hiprec._context import Context, Rational, Real
from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_loops import to_real
from hiprec._numerics.fixed_vector import Doubles, Fixed, fixed


class Sample(NamedTuple):
    """A point z, with g(z) and −g′(z). They are numbers outside this module, and integers in it."""

    z: Real
    value: Real
    descent: Real


class Evaluation(NamedTuple):
    """At one z, the polynomials p and q of g = p/q, and pq′ − p′q, which is −q²g′."""

    p: Real
    q: Real
    squared_norm: Real


class Quotient(NamedTuple):
    """p and q at one z, and their derivatives, in units of 2^`unit`."""

    p: Fixed
    q: Fixed
    dp: Fixed
    dq: Fixed
    unit: int

    def evaluation(self, ctx: Context) -> Evaluation:
        p, q, dp, dq, unit = self
        norm = to_real(ctx, p * dq - dp * q, 2 * unit)
        return Evaluation(to_real(ctx, p, unit), to_real(ctx, q, unit), norm)


def _in_fixed_point(samples: Sequence[Sample], bits: int) -> list[Sample]:
    return [Sample(*(fixed(part, bits) for part in sample)) for sample in samples]


def _reduced(sample: Sample, node: Sample, bits: int) -> Sample:
    """The sample of gⱼ₊₁ from that of gⱼ, whose node is `node`."""
    rise = sample.value - node.value << bits
    chord = rise // (node.z - sample.z)
    q = (chord << bits) // node.descent
    left, rest = sample.descent - (q * chord >> bits), (mpz(1) << bits) - q or 1
    return Sample(sample.z, rise // rest, (left << 2 * bits) // (rest * rest))


def _is_at_pole(sample: Sample, bits: int) -> bool:
    """Whether a sample lies on a pole of gⱼ, which makes it as large as rounding allows.

    That can happen where the samples are rational numbers. It cannot serve as the next node, but
    the reduction by another node makes it moderate again.
    """
    return 4 * sample.descent.bit_length() > 9 * bits


class _Remainder(NamedTuple):
    """A candidate for a node. Its three integers change in place."""

    rank: int
    z: Fixed
    flux: Fixed
    value: Fixed
    squared_norm: Fixed
    enough: float  # log₂ of the squared norm below which it is near enough to the span.


def choose_nodes(samples: Sequence[Sample], goals: Sequence[float], bits: int) -> list[int]:
    """Which samples to take as nodes, so that u at every other sample lies near their span.

    Its squared relative distance ends below 2^−goals[i] for the sample i. The first sample is taken
    first, and then always the one furthest from its goal. This is Cholesky's method with pivoting,
    on the matrix of the inner products of the u(z).
    """
    # What is left of a u(z), beyond the span, has the flux f, the value v and the squared norm d.
    # Green's identity gives the inner products of such remainders too.
    rows = [
        _Remainder(i, z, xmpz(g), xmpz(mpz(1) << bits), xmpz(d), math.log2(int(d)) - goal)
        for i, ((z, g, d), goal) in enumerate(
            zip(_in_fixed_point(samples, bits), goals, strict=True)
        )
    ]
    chosen, furthest, shift = [], rows[0], mpz(bits)
    while rows:
        chosen.append(furthest.rank)
        node, flux, value, norm = map(mpz, furthest[1:5])
        still_open, worst = [], 0.0
        for row in rows:
            rank, z, f, v, d, enough = row
            if rank == chosen[-1]:
                continue
            product = (f * value - v * flux) // (node - z)
            share = (product << shift) // norm
            d -= share * product >> shift
            if d > 0 and (excess := math.log2(int(d)) - enough) > 0:
                f -= share * flux >> shift
                v -= share * value >> shift
                still_open.append(row)
                if excess > worst:
                    worst, furthest = excess, row
        rows = still_open
    return chosen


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
            rest = [_reduced(sample, levels[-1], bits) for sample in rest]
        if any(level.descent <= 0 for level in levels):
            raise AccuracyError("the samples of a decreasing function are not consistent")
        self._levels = [tuple(map(mpz, level)) for level in reversed(levels)]
        self._doubles = np.array([[int(x) / (1 << bits) for x in each] for each in self._levels])

    def at(self, ctx: Context, z: Rational) -> Evaluation:
        return self.quotient(fixed(z, self.bits)).evaluation(ctx)

    def quotient(self, z: Fixed) -> Quotient:
        """The fraction from the bottom up, rescaled whenever its terms grow or shrink far.

        With s = kⱼ(zⱼ − z), a level turns q into p + sq, and then p into sp + aⱼq.
        """
        bits, unit = self.bits, -self.bits
        p, q, dp, dq = xmpz(mpz(1) << bits), xmpz(0), xmpz(0), xmpz(0)
        shift, most = mpz(bits), bits + 128
        for node, value, descent in self._levels:
            s = descent * (node - z) >> shift
            dq *= s
            dq -= q * descent
            dq >>= shift
            dq += dp
            q *= s
            q >>= shift
            q += p
            dp *= s
            dp -= p * descent
            dp += value * dq
            dp >>= shift
            p *= s
            p += value * q
            p >>= shift
            if not bits <= (length := q.bit_length()) <= most:
                if length > most:
                    drop = length - bits - 32
                    p >>= drop
                    q >>= drop
                    dp >>= drop
                    dq >>= drop
                    unit += drop
                elif (lift := bits + 64 - max(p.bit_length(), length)) > 32:
                    p <<= lift
                    q <<= lift
                    dp <<= lift
                    dq <<= lift
                    unit -= lift
        return Quotient(mpz(p), mpz(q), mpz(dp), mpz(dq), unit)

    def _in_doubles(self, z: Doubles) -> tuple[Doubles, Doubles, Doubles]:
        """At a row of points, for each level from the bottom up: s, 1/(gⱼ − aⱼ) and gⱼ."""
        nodes, values, descents = self._doubles.T
        s = descents[:, None] * (nodes[:, None] - z)
        w, g, below = 1 / s, np.empty_like(s), 0
        for value, w_row, g_row in zip(values.tolist(), w, g, strict=True):
            w_row += below
            np.reciprocal(w_row, out=g_row)
            g_row += value
            below = np.reciprocal(g_row)
        return s, w, g

    def poles_below(self, z: Doubles) -> tuple[Doubles, Doubles]:
        """g at a row of points, and how many poles lie below each: Sturm's count, in doubles."""
        s, w, g = self._in_doubles(z)
        return g[-1], (s < 0).sum(axis=0) - (w < 0).sum(axis=0) + (g[:-1] < 0).sum(axis=0)

    def phase(self, z: Doubles) -> tuple[Doubles, Doubles]:
        """g at a row of points just off the real axis, and the small phase of ±q, in doubles."""
        s, w, g = self._in_doubles(z)
        return g[-1], sum((x.imag / x.real).sum(axis=0) for x in (s, w, g[:-1]))
