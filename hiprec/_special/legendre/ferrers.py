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
from hiprec._context import STEP_BITS, Context, Rational, Real, context
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer, Span, real_sums, to_real
from hiprec._numerics.gamma import fixed_digamma
from hiprec._special.legendre.argument import Where, nearer_pole, z_and_w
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
    log: Integer  # ln z + 2γ − H_m
    pi: Integer
    scale: Real  # ±(sin θ/2)^m/m!
    slope_scale: Real


@cache_small
def _rough_z(where: Where) -> tuple[float, bool]:
    near, mirrored = nearer_pole(where)
    return float(z_and_w(context(64), near)[0]), mirrored


@cache_small
def _at_point(where: Where, m: int, bits: int) -> _AtPoint:
    ctx = context(bits + 32)
    near, mirrored = nearer_pole(where)
    z, w = z_and_w(ctx, near)
    sine = 2 * ctx.sqrt(z * w)
    log = ctx.log(z) + 2 * ctx.euler - ctx.fsum(ctx.one / j for j in range(1, m + 1))
    scale = (-sine / 2 if mirrored else sine / 2) ** m / math.factorial(m)
    z, log, pi = (libmp.to_fixed(each._mpf_, bits) for each in (z, log, +ctx.pi))
    return _AtPoint(z, log, pi, scale, scale / (-sine if mirrored else sine))


def _series(m: int, z: Integer, lam: Integer, bits: int, logarithmic: bool) -> list[Integer]:
    """F and z F′, and if `logarithmic` also G and z G′."""
    top = z, (2 * m + 1) * z, m * (m + 1) * z - (lam * z >> bits)
    span = Span(bits, _LAST_TERM_BITS, 0, 1 << 30)
    return real_sums(top, (1, m + 2, m + 1), bits, span, logarithmic).sums


def _mirrored(
    m: int, nu: Integer, lam: Integer, at: _AtPoint, bits: int
) -> tuple[Integer, Integer, int]:
    """The bracket for −x and its z d/dz, and its largest part's bits."""
    one = mpz(1) << bits
    f, zf, g, zg = _series(m, at.z, lam, bits, True)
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
    noise = int(phase / math.log(2) - math.log2(rough_z)) + 2 * ctx.prec.bit_length() + 2 * m
    bits = ctx.prec + noise + int((m + 0.5) * math.log2(phase + 2)) + 8
    for _ in range(2):
        bits += -bits % STEP_BITS
        at = _at_point(where, m, bits)
        one, nu = mpz(1) << bits, (mpz(top) << bits) // bottom
        lam = nu * (nu + one) >> bits
        if mirrored:
            f, zf, largest = _mirrored(m, nu, lam, at, bits)
        else:
            (f, zf), largest = _series(m, at.z, lam, bits, False), 0
        slope = m * (one - 2 * at.z) * f + 2 * (one - at.z) * zf >> bits
        size = max(f.bit_length(), slope.bit_length() - int(phase + m + 1).bit_length())
        if (lacking := ctx.prec + noise + max(0, largest - 4) - size) <= 0:
            return to_real(ctx, f, -bits) * at.scale, to_real(ctx, slope, -bits) * at.slope_scale
        bits += lacking + 8
    return None


def order_reversal(ctx: Context, nu: Fraction, m: int) -> Real:
    """P^m/P^−m = Π (j(j + 1) − ν(ν + 1)) over j < m (DLMF 14.9.3)."""
    top, bottom = nu.as_integer_ratio()
    top, bottom, product = top * (top + bottom), bottom * bottom, ctx.one
    for j in range(m):
        product *= j * (j + 1) * bottom - top
    return product / ctx.mpf(bottom) ** m


def ferrers_p(ctx: Context, degree: Rational, order: Rational, where: Where) -> Pair:
    """P and dP/dθ."""
    nu = degree if isinstance(degree, Fraction) else Fraction(degree)
    if climb := climb_for(ctx, nu, order, where):
        return climb.pair(nu.numerator)
    if order.denominator == 1 and (pair := low_order_p(ctx, nu, abs(int(order)), where)):
        if order <= 0:
            return pair
        reversal = order_reversal(ctx, nu, int(order))
        return reversal * pair[0], reversal * pair[1]
    value, slope = solution(ctx, ferrers_first, nu, Fraction(order), where)
    return ctx.mpf(value.real), ctx.mpf(-slope.imag)
