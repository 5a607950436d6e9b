"""Ferrers's P at integer degrees n ≥ |μ| and an integer order, which the rows of a table share.

The recurrence (n − μ + 1) P_{n+1} = (2n + 1) x P_n − (n + μ) P_{n−1} (DLMF 14.10.3) is stable
upward. It always starts from n = |μ|, so no value depends on what was asked before it.
"""

from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from gmpy2 import double_fac, fac, mpz
from mpmath.libmp import from_man_exp, round_nearest

from hiprec._context import Context, Rational, Real, context, raised
from hiprec._exact.angle import Angle
from hiprec._numerics.expansions import Pair
from hiprec._special.legendre.argument import Where, argument, nearer_pole

_MARK_SPACING = 64
_GUARD_BITS = 48


class _Rung(NamedTuple):
    """P_n and P_{n−1}, in units of 2^`exponent`."""

    n: int
    here: Any
    below: Any
    exponent: int


class DegreeClimb:
    """One order at one point. It keeps its last rung, and marks from which to climb again."""

    def __init__(self, ctx: Context, mu: int, where: Where) -> None:
        near, is_mirrored = nearer_pole(where)
        # Near x = ±1 the derivative is a difference that is smaller than its terms by sin²θ.
        fine = raised(ctx, _GUARD_BITS - ctx.mag(argument(context(64), near).z))
        z, w, _, _, sinh = argument(fine, near)
        self.ctx, self.mu, self.bits, self.sine = ctx, mu, fine.prec, sinh.imag
        self.x = mpz((z - w if is_mirrored else w - z).to_fixed(self.bits))
        m = abs(mu)  # DLMF 14.7.8, 14.5.18
        if mu > 0:
            first = (-self.sine) ** m * int(double_fac(2 * m - 1))
        else:
            first = (self.sine / 2) ** m / int(fac(m))
        exponent = fine.mag(first) - self.bits
        self.last = _Rung(m, mpz(first.to_fixed(-exponent)), mpz(0), exponent)
        self.marks = [self.last]

    def _rung(self, wanted: int) -> _Rung:
        mu, bits, x, marks = self.mu, self.bits, self.x, self.marks
        mark = marks[min((wanted - abs(mu)) // _MARK_SPACING, len(marks) - 1)]
        n, here, below, exponent = self.last if mark.n <= self.last.n <= wanted else mark
        next_mark = marks[-1].n + _MARK_SPACING
        while n < wanted:
            here, below = (
                ((2 * n + 1) * (x * here >> bits) - (n + mu) * below) // (n - mu + 1),
                here,
            )
            n += 1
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

    def _real(self, fixed: Any, exponent: int) -> Real:
        return self.ctx.make_mpf(from_man_exp(fixed, exponent, self.ctx.prec, round_nearest))

    def clear_value(self, n: int) -> Real | None:
        """P, unless it is so small beside its neighbour that it may be an exact zero."""
        _, here, _, exponent = self._rung(n)
        is_clear = here.bit_length() > self.bits - self.ctx.prec // 2
        return self._real(here, exponent) if is_clear else None

    def pair(self, n: int) -> Pair:
        """P and dP/dθ (DLMF 14.10.5)."""
        _, here, below, exponent = self._rung(n)
        flux = n * (self.x * here >> self.bits) - (n + self.mu) * below
        return self._real(here, exponent), self._real(flux, exponent) / self.sine


@lru_cache(maxsize=256)
def _ladder(ctx: Context, mu: int, where: Angle | tuple[int, int]) -> DegreeClimb:
    return DegreeClimb(ctx, mu, where if isinstance(where, Angle) else Fraction(*where))


def ladder_for(ctx: Context, nu: Fraction, order: Rational, where: Where) -> DegreeClimb | None:
    """For −1 < x < 1; None if the degree is not on it, or (empirically) too far up to be cheap."""
    if nu.denominator != 1 or order.denominator != 1:
        return None
    m = abs(order.numerator)
    if not m <= nu.numerator <= 1024 + 64 * m:
        return None
    key = where.as_integer_ratio() if isinstance(where, Fraction) else where
    return _ladder(ctx, order.numerator, key)
