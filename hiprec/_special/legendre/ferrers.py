"""Ferrers's P of real degree on −1 < x < 1 (DLMF 14.3.1), by the fastest route that suits it.

The modes of a cone ask for thousands of values of P_ν^−m at a small integer m, which are assembled
here in fixed point. With z = (1 − x)/2 and λ = ν(ν + 1), let F = F(m − ν, m + ν + 1; m + 1; z), and
G be the series that accompanies F ln z. Then P^−m(x) is (sin θ/2)^m F/m!, and P^−m(−x) is
(−sin θ/2)^m/m! times

    F cos πν + (sin πν/π) (F (ln z + ψ(ν + m + 1) + ψ(ν − m + 1) − ψ(1) − ψ(m + 1)) + G + N),

where N holds the m negative powers of z (DLMF 15.8.10). `connection` is this kernel's oracle.
"""

import math
from fractions import Fraction
from typing import NamedTuple

from gmpy2 import mpz
from mpmath import libmp

from hiprec._cache import cache_small
from hiprec._context import STEP_BITS, Context, Rational, Real, context, quotient
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer, Span, real_sums, to_real
from hiprec._numerics.gamma import fixed_digamma
from hiprec._special.legendre.argument import Where, fixed_z, half_sine
from hiprec._special.legendre.connection import ferrers_first, solution
from hiprec._special.legendre.whole_degree import climb_for

_MOST_ORDER = 64
_MOST_GROWTH_BITS = 600
_LEAST_Z = 2.0**-24
# Rounding down keeps a negative term from ever shrinking below a few units.
_LAST_TERM_BITS = 6


class _AtPoint(NamedTuple):
    """What depends on the point and the order alone; the integers are in fixed point."""

    z: Integer
    log: Integer  # ln z + 2γ − H_m, which only −x needs
    pi: Integer
    half_sine: Real  # ±sin θ/2
    scale: Real  # (±sin θ/2)^m/m!


@cache_small
def _rough_z(where: Where) -> tuple[float, bool]:
    z, mirrored = fixed_z(where, 64)
    return int(z) / 2**64, mirrored


@cache_small
def _constants(m: int, bits: int) -> tuple[Integer, Integer]:
    """2γ − H_m and π."""
    ctx = context(bits + 32)
    shift = 2 * ctx.euler - ctx.fsum(ctx.one / j for j in range(1, m + 1))
    return shift.to_fixed(bits), (+ctx.pi).to_fixed(bits)


@cache_small
def _at_point(where: Where, m: int, bits: int) -> _AtPoint:
    ctx = context(bits + 32)
    z, mirrored = fixed_z(where, ctx.prec)
    half = half_sine(ctx, z, ctx.prec) * (-1 if mirrored else 1)
    shift, pi = _constants(m, bits)
    log = ctx.ln(to_real(ctx, z, -ctx.prec)).to_fixed(bits) + shift if mirrored else None
    return _AtPoint(z >> 32, log, pi, half, half**m / math.factorial(m))


def _series(m: int, z: Integer, lam: Integer, span: Span, logarithmic: bool) -> list[Integer]:
    """F and z F′, and if `logarithmic` also G and z G′."""
    top = z, (2 * m + 1) * z, m * (m + 1) * z - (lam * z >> span.bits)
    return real_sums(top, (1, m + 2, m + 1), span.bits, span, logarithmic).sums


def _mirrored(
    m: int, nu: Integer, lam: Integer, at: _AtPoint, span: Span
) -> tuple[Integer, Integer, int]:
    """The bracket for −x and its z d/dz, and its largest part's bits."""
    bits, one = span.bits, mpz(1) << span.bits
    f, zf, g, zg = _series(m, at.z, lam, span, True)
    constant = at.log + 2 * fixed_digamma(nu + one, bits)
    term = m * one
    for j in range(m - 1, -1, -1):  # N, and the steps from ψ(ν + 1) to ψ(ν ± m + 1).
        factor = j * (j + 1) * one - lam
        constant += ((2 * j + 1) * one << bits) // factor
        term = (term << 2 * bits) // (factor * at.z)
        g += term
        zg += (j - m) * term
        term *= j * (j - m)
    cos, sin = libmp.mpf_cos_sin_pi(libmp.from_man_exp(libmp.MPZ(nu), -bits), bits)
    sine = (libmp.to_fixed(sin, bits) << bits) // at.pi
    weight = libmp.to_fixed(cos, bits) + (sine * constant >> bits)
    largest = max(g.bit_length(), zg.bit_length(), zf.bit_length()) - bits
    return weight * f + sine * g >> bits, weight * zf + sine * (f + zg) >> bits, largest


def low_order_p(ctx: Context, degree: Fraction, m: int, where: Where) -> Pair | None:
    """P^−m and dP^−m/dθ, or None if the point is not suited or too much has cancelled."""
    top, bottom = degree.numerator, degree.denominator
    rough_z, mirrored = _rough_z(where)
    is_moderate = 2 * top >= (2 * m - 1) * bottom and top >> 20 <= bottom  # m − 1/2 ≤ ν ≤ 2^20
    if m > _MOST_ORDER or rough_z < _LEAST_Z or not is_moderate:
        return None
    phase = 2 * (top / bottom + 1) * math.sqrt(rough_z)
    if phase > _MOST_GROWTH_BITS * math.log(2):
        return None
    # The terms grow to exp(phase) before they cancel, and magnify every rounding by as much.
    growth = int(phase / math.log(2) - math.log2(rough_z))
    noise = growth + 2 * ctx.prec.bit_length() + 2 * m
    bits = ctx.prec + noise + int((m + 0.5) * math.log2(phase + 2)) + 8
    for _ in range(2):
        bits += -bits % STEP_BITS
        at = _at_point(where, m, bits)
        one, nu = mpz(1) << bits, (mpz(top) << bits) // bottom
        lam = nu * (nu + one) >> bits
        # Terms below the magnified roundings would add nothing.
        span = Span(bits, max(_LAST_TERM_BITS, growth - 8), 0, 1 << 30)
        if mirrored:
            f, zf, largest = _mirrored(m, nu, lam, at, span)
        else:
            (f, zf), largest = _series(m, at.z, lam, span, False), 0
        slope = m * (one - 2 * at.z) * f + 2 * (one - at.z) * zf >> bits
        size = max(f.bit_length(), slope.bit_length() - int(phase + m + 1).bit_length())
        if (lacking := ctx.prec + noise + max(0, largest - 4) - size) <= 0:
            value, flux = to_real(ctx, f, -bits), to_real(ctx, slope, -bits - 1)
            return value * at.scale, flux * at.scale / at.half_sine
        bits += lacking + 8
    return None


def order_reversal(ctx: Context, nu: Fraction, m: int) -> Real:
    """P^m/P^−m = Π (j(j + 1) − ν(ν + 1)) over j < m (DLMF 14.9.3)."""
    top, bottom = nu.as_integer_ratio()
    top, bottom = mpz(top) * (top + bottom), mpz(bottom) ** 2
    return quotient(ctx, math.prod([j * (j + 1) * bottom - top for j in range(m)]), bottom**m)


def ferrers_p(ctx: Context, degree: Rational, order: Rational, where: Where) -> Pair:
    """P and dP/dθ."""
    nu = degree if isinstance(degree, Fraction) else Fraction(degree)
    if climb := climb_for(ctx, nu, order, where):
        return climb.pair(nu.numerator)
    mu, denominator = order.as_integer_ratio()
    if denominator == 1 and (pair := low_order_p(ctx, nu, abs(mu), where)):
        if mu <= 0:
            return pair
        reversal = order_reversal(ctx, nu, mu)
        return reversal * pair[0], reversal * pair[1]
    value, slope = solution(ctx, ferrers_first, nu, Fraction(order), where)
    return ctx.mpf(value.real), ctx.mpf(-slope.imag)


def clear_p(ctx: Context, degree: Fraction, order: Fraction, where: Where) -> Real | None:
    """P alone, unless it is so small beside its slope or its neighbour that it may be exactly 0."""
    if climb := climb_for(ctx, degree, order, where):
        return climb.clear_value(degree.numerator)
    value, slope = ferrers_p(ctx, degree, order, where)
    return value if value and ctx.mag(value) > ctx.mag(slope) - ctx.prec // 2 else None
