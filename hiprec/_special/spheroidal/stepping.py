"""Carries a solution of the radial equation a short way, by its Taylor series.

With Δ = ξ² ∓ 1, the function f = R/Δ^(m/2) obeys

    Δf″ + 2(m + 1)ξf′ + (c²ξ² + m(m + 1) − λ) f = 0,

so each term of its series follows from the four before. A dot is the derivative √Δ d/dξ.
"""

from fractions import Fraction

from gmpy2 import mpz

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, real
from hiprec._numerics.fixed_vector import Fixed, fixed, floating
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.mode import Mode

# A step is short if it is at most this part of the way to a singular point, and if the logarithm
# of the solution changes by at most so much. The guard bits then cover the cancellation.
_MOST_REACH = 1 / 3
_MOST_CHANGE = 24
_GUARD_BITS = 64
_LAST_TERM = 1 << 48


@cache_sized
def reduced_eigenvalue(ctx: Context, mode: Mode) -> Real:
    """λ − m(m + 1)."""
    return eigenvalue(ctx, mode) - mode.m * (mode.m + 1)


class RadialStep:
    """The step from ξ = `start` to another `end`, for the modes of the order and c of `like`.

    It has an absolute error of 2^−bits, so a weak wave takes few terms.
    """

    def __init__(self, ctx: Context, like: Mode, start: Fraction, end: Fraction, bits: int) -> None:
        m, c, xi, h = like.m, real(ctx, like.c), real(ctx, start), real(ctx, end - start)
        delta, end_delta = (real(ctx, each * each - like.sign) for each in (start, end))
        root, end_root = ctx.sqrt(delta), ctx.sqrt(end_delta)
        reach = abs(h) / (real(ctx, start - 1) if like.sign > 0 else root)
        most_degree = (_MOST_CHANGE - m * reach) * root / abs(h) - c * (xi + 1)
        self.most_degree = float(min(most_degree, 1 << 30)) if reach <= _MOST_REACH else -1.0
        self._ctx, self._m = ctx, m
        self._bits = bits + _GUARD_BITS + max(0, -ctx.mag(reach))
        self._square, self._level = h * h / delta, (c * xi) ** 2
        couplings = 2 * xi / h, 1, 2 * c * c * xi * h, (c * h) ** 2
        self._couplings = [fixed(self._square * each, self._bits) for each in couplings]
        # The first two terms from R and Ṙ at the start; R and Ṙ at the end from f and hf′.
        self._entry = h / root, -h * m * xi / delta
        power = (end_root / root) ** m
        self._exit = power, power * end_root / h, power * m * real(ctx, end) / end_root

    def _series(self, first: Fixed, second: Fixed, level: Fixed) -> tuple[Fixed, Fixed]:
        """f and hf′ at the end."""
        (rising, square, third, fourth), m, bits = self._couplings, self._m, self._bits
        w, x, y, z, k = mpz(0), mpz(0), first, second, 0
        value, slope = y + z, z
        while abs(z) > _LAST_TERM or max(abs(w), abs(x), abs(y)) > _LAST_TERM:
            total = (k + 1) * (k + m + 1) * rising * z + (k * (k + 2 * m + 1) * square + level) * y
            total += third * x + fourth * w
            w, x, y, z, k = x, y, z, -(total >> bits) // ((k + 1) * (k + 2)), k + 1
            value, slope = value + z, slope + (k + 1) * z
        return value, slope

    def carry(self, mode: Mode, r: Complex, r_dot: Complex) -> tuple[Complex, Complex]:
        """R and Ṙ at the end, from those at the start, for a degree up to `most_degree`."""
        ctx, bits = self._ctx, self._bits
        level = fixed(self._square * (self._level - reduced_eigenvalue(ctx, mode)), bits)
        second = r_dot * self._entry[0] + r * self._entry[1]
        x = self._series(fixed(r.real, bits), fixed(second.real, bits), level)
        y = self._series(fixed(r.imag, bits), fixed(second.imag, bits), level)
        f, slope = floating(ctx, x[0], y[0], bits), floating(ctx, x[1], y[1], bits)
        return f * self._exit[0], slope * self._exit[1] + f * self._exit[2]
