"""Ferrers functions of one integer order μ and the integer degrees n ≥ |μ|, by the recurrence

    (n − μ + 1) P_{n+1} = (2n + 1) x P_n − (n + μ) P_{n−1}     (DLMF 14.10.3),

which is stable upward. Sums over partial waves take every degree, from `unit_legendre`. The rows of
a table take one degree at a time, from a `DegreeClimb`.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import double_fac, fac, mpz

from hiprec._cache import cache_large, cache_sized
from hiprec._context import Context, Rational, Real, raised
from hiprec._exact.angle import Angle, cos, sin
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer, to_real
from hiprec._special.legendre.argument import Where, fixed_z, half_sine, nearness

_MARK_SPACING = 64
_GUARD_BITS = 48


def legendre_norm(n: int, m: int) -> Fraction:
    """∫(Pₙᵐ)² dx over [−1, 1] (DLMF 14.17.6)."""
    return Fraction(2 * math.perm(n + m, 2 * m), 2 * n + 1)


class Profile(NamedTuple):
    """A function U of order m at one angle."""

    u: Real
    over_sine: Real  # mU/sin θ, which is finite on the axis.
    slope: Real  # dU/dθ

    def times(self, factor: Real) -> Profile:
        return Profile(factor * self.u, factor * self.over_sine, factor * self.slope)


@cache_sized
def _link(ctx: Context, m: int, n: int) -> Real:
    """aₙ in x Uₙ = aₙ₊₁ Uₙ₊₁ + aₙ Uₙ₋₁, which is DLMF 14.10.3 for unit norms."""
    return ctx.sqrt(ctx.mpf(n * n - m * m) / (4 * n * n - 1))


def _upward(ctx: Context, m: int, x: Real, factor: Real, highest: int) -> list[Real]:
    """`factor`·Uₙ/sinᵐθ for n from m − 1, where it is zero."""
    values = [ctx.zero, factor * ctx.sqrt(ctx.ldexp((2 * m + 1) * math.comb(2 * m, m), -2 * m - 1))]
    for n in range(m, highest):
        values.append((x * values[-1] - _link(ctx, m, n) * values[-2]) / _link(ctx, m, n + 1))
    return values


@cache_sized
def unit_legendre(ctx: Context, order: int, theta: Angle, highest: int) -> list[Profile]:
    """U for the degrees from `order` to `highest`; zeros on the axis are exact.

    U is Pₙᵐ(cos θ) without the Condon-Shortley phase, over the root of ∫(Pₙᵐ)² sin θ dθ.
    """
    m, x, sine = order, cos(ctx, theta), sin(ctx, theta)
    if not m:  # dPₙ/dθ is the function of order 1.
        rows = zip(
            _upward(ctx, 0, x, 1, highest)[1:], _upward(ctx, 1, x, sine, highest), strict=False
        )
        return [Profile(u, ctx.zero, -ctx.sqrt(n * (n + 1)) * v) for n, (u, v) in enumerate(rows)]
    quotients = _upward(ctx, m, x, sine ** (m - 1), highest)  # U/sin θ
    return [
        Profile(q * sine, m * q, n * x * q - (2 * n + 1) * _link(ctx, m, n) * below)  # DLMF 14.10.5
        for n, below, q in zip(range(m, highest + 1), quotients, quotients[1:], strict=False)
    ]


class _Rung(NamedTuple):
    """P_n and P_{n−1}, in units of 2^`exponent`."""

    n: int
    here: Integer
    below: Integer
    exponent: int


class DegreeClimb:
    """One order at one point, in fixed point.

    It keeps its last rung, and marks from which to climb again. Every climb starts from n = |μ|, so
    no value depends on what was asked before it.
    """

    def __init__(self, ctx: Context, mu: int, where: Where) -> None:
        # Near x = ±1 the derivative is a difference that is smaller than its terms by sin²θ.
        fine = raised(ctx, _GUARD_BITS + nearness(where))
        self.ctx, self.mu, self.bits = ctx, mu, fine.prec
        z, is_mirrored = fixed_z(where, self.bits)
        self.x = ((1 << self.bits) - 2 * z) * (-1 if is_mirrored else 1)
        self.half_sine, m = half_sine(fine, z, self.bits), abs(mu)
        if mu > 0:  # DLMF 14.7.8, 14.5.18
            first = self.half_sine**m * int((-2) ** m * double_fac(2 * m - 1))
        else:
            first = self.half_sine**m / int(fac(m))
        exponent = fine.mag(first) - self.bits
        self.last = _Rung(m, mpz(first.to_fixed(-exponent)), mpz(0), exponent)
        self.marks = [self.last]

    def bytes_held(self) -> int:
        """Its weight in the cache: a few numbers of its own, and two at each mark."""
        return (len(self.marks) + 4) * (450 + self.bits // 4)

    def _rung(self, wanted: int) -> _Rung:
        mu, bits, x, marks = self.mu, self.bits, self.x, self.marks
        mark = marks[min((wanted - abs(mu)) // _MARK_SPACING, len(marks) - 1)]
        n, here, below, exponent = self.last if mark.n <= self.last.n <= wanted else mark
        next_mark = marks[-1].n + _MARK_SPACING
        while n < wanted:
            above = ((2 * n + 1) * (x * here >> bits) - (n + mu) * below) // (n - mu + 1)
            n, here, below = n + 1, above, here
            excess = max(here.bit_length(), below.bit_length()) - bits
            if excess < 0:
                here, below, exponent = here << 32, below << 32, exponent - 32
            elif excess > 64:
                here, below, exponent = here >> 32, below >> 32, exponent + 32
            if n == next_mark:
                marks.append(_Rung(n, here, below, exponent))
                next_mark += _MARK_SPACING
        self.last = _Rung(n, here, below, exponent)
        return self.last

    def clear_value(self, n: int) -> Real | None:
        """P, unless it is so small beside its neighbour that it may be an exact zero."""
        _, here, _, exponent = self._rung(n)
        is_clear = here.bit_length() > self.bits - self.ctx.prec // 2
        return to_real(self.ctx, here, exponent) if is_clear else None

    def pair(self, n: int) -> Pair:
        """P and dP/dθ (DLMF 14.10.5)."""
        _, here, below, exponent = self._rung(n)
        flux = n * (self.x * here >> self.bits) - (n + self.mu) * below
        slope = to_real(self.ctx, flux, exponent - 1) / self.half_sine
        return to_real(self.ctx, here, exponent), slope


@cache_large
def _climb(ctx: Context, mu: int, where: Where | tuple[int, int]) -> DegreeClimb:
    return DegreeClimb(ctx, mu, Fraction(*where) if isinstance(where, tuple) else where)


def climb_for(ctx: Context, nu: Fraction, order: Rational, where: Where) -> DegreeClimb | None:
    """For −1 < x < 1; None if the degree is not on it, or (empirically) too far up to be cheap."""
    if nu.denominator != 1 or order.denominator != 1:
        return None
    m = abs(order.numerator)
    if not m <= nu.numerator <= 1024 + 64 * m:
        return None
    key = where.as_integer_ratio() if isinstance(where, Fraction) else where
    return _climb(ctx, order.numerator, key)
