"""P_ν^−m for a small integer m and a moderate degree, assembled in fixed point.

The modes of a cone ask for thousands of such values. With z = (1 − x)/2 and λ = ν(ν + 1), let
F = F(m − ν, m + ν + 1; m + 1; z), and G be the series that accompanies F ln z. Then P^−m(x) is
(sin θ/2)^m F/m!, and P^−m(−x) is (−sin θ/2)^m/m! times

    F cos πν + (sin πν/π) (F (ln z + ψ(ν + m + 1) + ψ(ν − m + 1) − ψ(1) − ψ(m + 1)) + G + N),

where N holds the m negative powers of z (DLMF 15.8.10). `connection` is this kernel's oracle.
"""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from gmpy2 import mpz
from mpmath import libmp

from hiprec._context import STEP_BITS, Context, Real, context
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_series import Span, real_sums
from hiprec._numerics.gamma import fixed_digamma
from hiprec._special.legendre.argument import Where, argument, nearer_pole

_MOST_ORDER = 64
_MOST_GROWTH_BITS = 600
_LEAST_Z = 2.0**-24
# Rounding down keeps a negative term from ever shrinking below a few units.
_LAST_TERM_BITS = 6


class _Constants(NamedTuple):
    """What depends on the point and the order alone, in fixed point or as raw floating point."""

    z: Any
    log: Any  # ln z + 2γ − H_m
    pi: Any
    scale: Any  # ±(sin θ/2)^m/m!
    slope_scale: Any


@lru_cache(maxsize=256)
def _rough_z(where: Where) -> tuple[float, bool]:
    near, mirrored = nearer_pole(where)
    return float(argument(context(64), near).z), mirrored


@lru_cache(maxsize=256)
def _constants(where: Where, m: int, bits: int) -> _Constants:
    ctx = context(bits + 32)
    near, mirrored = nearer_pole(where)
    z, sine = argument(ctx, near).z, argument(ctx, near).sinh.imag
    log = ctx.log(z) + 2 * ctx.euler - ctx.fsum(ctx.one / j for j in range(1, m + 1))
    scale = (-sine / 2 if mirrored else sine / 2) ** m / math.factorial(m)
    z, log, pi = (libmp.to_fixed(each._mpf_, bits) for each in (z, log, +ctx.pi))
    return _Constants(z, log, pi, scale._mpf_, (scale / (-sine if mirrored else sine))._mpf_)


def _series(m: int, z: Any, lam: Any, bits: int, logarithmic: bool) -> list[Any]:
    """F and z F′, and if `logarithmic` also G and z G′."""
    top = z, (2 * m + 1) * z, m * (m + 1) * z - (lam * z >> bits)
    span = Span(bits, _LAST_TERM_BITS, 0, 1 << 30)
    return real_sums(top, (1, m + 2, m + 1), bits, span, logarithmic).sums


def _mirrored(m: int, nu: Any, lam: Any, at: _Constants, bits: int) -> tuple[Any, Any, int]:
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
    cos, sin = libmp.mpf_cos_sin_pi(libmp.from_man_exp(nu, -bits), bits)
    sine = (libmp.to_fixed(sin, bits) << bits) // at.pi
    weight = libmp.to_fixed(cos, bits) + (sine * constant >> bits)
    largest = max(g.bit_length(), zg.bit_length(), zf.bit_length()) - bits
    return weight * f + sine * g >> bits, weight * zf + sine * (f + zg) >> bits, largest


def low_order_p(ctx: Context, degree: Fraction, m: int, where: Where) -> Pair | None:
    """P^−m and dP^−m/dθ, or None if the point is not suited or too much has cancelled."""
    top, bottom = degree.numerator, degree.denominator
    rough_z, mirrored = _rough_z(where)
    if (
        m > _MOST_ORDER
        or rough_z < _LEAST_Z
        or 2 * top < (2 * m - 1) * bottom
        or top >> 20 > bottom
    ):
        return None
    phase = 2 * (top / bottom + 1) * math.sqrt(rough_z)
    if phase > _MOST_GROWTH_BITS * math.log(2):
        return None
    # The terms grow to exp(phase) before they cancel, and magnify every rounding by as much.
    noise = int(phase / math.log(2) - math.log2(rough_z)) + 2 * ctx.prec.bit_length() + 2 * m
    bits = ctx.prec + noise + int((m + 0.5) * math.log2(phase + 2)) + 8
    for _ in range(2):
        bits += -bits % STEP_BITS
        at = _constants(where, m, bits)
        one, nu = mpz(1) << bits, (mpz(top) << bits) // bottom
        lam = nu * (nu + one) >> bits
        if mirrored:
            f, zf, largest = _mirrored(m, nu, lam, at, bits)
        else:
            (f, zf), largest = _series(m, at.z, lam, bits, False), 0
        slope = m * (one - 2 * at.z) * f + 2 * (one - at.z) * zf >> bits
        size = max(f.bit_length(), slope.bit_length() - int(phase + m + 1).bit_length())
        if (lacking := ctx.prec + noise + max(0, largest - 4) - size) <= 0:
            return _scaled(ctx, f, bits, at.scale), _scaled(ctx, slope, bits, at.slope_scale)
        bits += lacking + 8
    return None


def _scaled(ctx: Context, fixed: Any, bits: int, scale: Any) -> Real:
    return ctx.make_mpf(libmp.mpf_mul(libmp.from_man_exp(fixed, -bits), scale, ctx.prec, "n"))
