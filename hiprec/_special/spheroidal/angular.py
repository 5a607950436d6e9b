"""The angular function S_mn(c, η) = Σ d_r P_(m+r)^m(η) (1950, (12))."""

import math
from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Context, Rational, Real, context, exact, raised, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._special.spheroidal.estimates import series_length
from hiprec._special.spheroidal.expansion import expansion
from hiprec._special.spheroidal.legendre_terms import double_factorial, first_kind
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.normalization import (
    confinement_bits,
    no_growth,
    phase,
    scale,
    sphere_scale,
)
from hiprec._special.spheroidal.series import Sum, Terms, shared_length, with_enough_bits


class Angular(NamedTuple):
    """S and dS/dη. An exact zero is the int 0, and a pole is `math.inf` with its sign."""

    s: Real
    ds: Real


def _times_power(ctx: Context, m: int, eta: Fraction, f: Sum, df: Sum) -> tuple[Sum, Sum]:
    """(1 − η²)^(m/2)·f and its derivative; where that is infinite, a sum with its sign."""
    base = 1 - eta * eta
    if not m:
        return f, df
    if not base:
        return f * 0, f * (-m * int(eta) if m <= 2 else 0)
    power = ctx.sqrt(real(ctx, base)) ** m
    return f * power, (df + f * real(ctx, -m * eta / base)) * power


def _settled(ctx: Context, total: Sum, factor: Real, is_pole: bool = False) -> Real:
    """A sum times a factor, as kernels return it."""
    if total.error is None:
        return 0
    value = ctx.mpf(total.value * factor)
    return (math.inf if value > 0 else -math.inf) if is_pole else value


def _sphere_polynomial(n: int, order: int, square: Fraction) -> Fraction:
    """The derivative of P_n of this order, over η if it is odd, exactly; η² is given."""
    top, bottom = square.as_integer_ratio()
    # The recurrence for r!·bottom^⌊r/2⌋ times the polynomial of degree r stays in the integers.
    previous, current = 0, double_factorial(2 * order - 1)
    for r, k in enumerate(range(order, n)):
        lower = (k * k - order * order) * bottom * previous
        previous, current = current, (2 * k + 1) * top ** (r % 2) * current - lower
    r = n - order
    return Fraction(current, math.factorial(r) * bottom ** (r // 2)) if r >= 0 else Fraction(0)


def _sphere_zeros(mode: Mode, square: Fraction | None) -> tuple[bool, bool]:
    """Whether P_n^m and its derivative vanish where η² is a rational inside (0, 1)."""
    # The known rational roots, such as 1/3 for m = 3 and n = 5, have denominators below √(2n). One
    # missed by this bound would end in a refusal, since its sum cancels at every precision.
    if not square or square == 1 or square.denominator > 4 * (mode.n + 1) ** 4:
        return False, False
    f, df = (_sphere_polynomial(mode.n, mode.m + k, square) for k in (0, 1))
    return not f, (1 - square) * df == mode.m * square**mode.parity * f


def _cosine(ctx: Context, theta: Angle) -> tuple[Fraction, Fraction | None]:
    """A rational η that is as good as cos θ, near ±1 too; and cos²θ where that is rational."""
    sine = sin(ctx, theta)
    eta = exact(cos(raised(ctx, 64 - 2 * (ctx.mag(sine) if sine else 0)), theta))
    is_special = not theta.radian_part and theta.pi_part.denominator in (1, 2, 3, 4, 6)
    return eta, Fraction(round(4 * eta * eta), 4) if is_special else None


def _series(mode: Mode, bits: int) -> Terms:
    if mode.c:
        return expansion(mode, bits, series_length(mode, bits, no_growth))
    return Terms([0] * mode.rank + [1 << bits, 0], [-bits] * (mode.rank + 2))


def angular(
    ctx: Context,
    mode: Mode,
    where: Rational | Real | Angle,
    normalization: str = "flammer",
    reduced: bool = False,
) -> Angular:
    """S_mn(c, η) and dS/dη at −1 ≤ η ≤ 1, or at an angle whose cosine is η.

    `reduced` leaves out the factor (1 − η²)^(m/2); it is for c > 0.
    """
    if isinstance(where, Angle):
        eta, square = _cosine(ctx, where)
    else:
        eta = exact(where)
        square = eta * eta
    m, zeros = 0 if reduced else mode.m, (False, False) if mode.c else _sphere_zeros(mode, square)

    def attempt(bits: int) -> tuple[Angular, int]:
        work, d = context(bits), _series(mode, bits)
        if mode.c:
            factor, lost = scale(work, mode, normalization, d)
        else:
            factor, lost = sphere_scale(work, mode, normalization), 0
        polynomials = first_kind(1, mode.m, eta, bits, shared_length(len(d.mantissas)))
        f, df = (d.dot(work, each.pick(mode.parity, None, 2)) for each in polynomials)
        sums = _times_power(work, m, eta, f, df)
        s, ds = (each * 0 if zero else each for each, zero in zip(sums, zeros, strict=True))
        factor *= phase(mode, normalization)
        is_pole = m == 1 and abs(eta) == 1
        result = Angular(_settled(ctx, s, factor), _settled(ctx, ds, factor, is_pole))
        return result, max(lost, s.lost_bits(), ds.lost_bits())

    return with_enough_bits(ctx, confinement_bits(mode), attempt)
