"""Quick routes to j and y of real order at x > 0, which need no choice among expansions.

A whole order below x comes from sin x and cos x by the recurrence, which is stable there.

Otherwise, by DLMF 10.2.2, j_ν = (√π/2) (x/2)^ν F/Γ(c), with c = ν + 3/2 and F = ₀F₁(; c; −x²/4).
The terms of F alternate, rise and then fall for good. So each rounding in fixed point moves the sum
by a few units at most, however far the terms rise, and the bits to add are those by which F lies
below 1. At an order below 1, y comes from two such series.
"""

import math
from fractions import Fraction

from mpmath import libmp

from hiprec._cache import cache_small
from hiprec._context import Context, Raw, magnitude, quotient, raised
from hiprec._digits.driver import Enclosed
from hiprec._exact.elementary import HALF, cospi, sinpi
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_loops import Integer, Span, real_sums, to_real

# Empirical: up to here these routes are cheaper than a choice among expansions.
_MOST_X = 400
_MOST_ORDER = 2000
_MOST_INPUT_BITS = 600
# For the roundings of a few thousand terms, which F′ weighs by their number.
_NOISE_BITS = 32
_LAST_TERM_BITS = 4
# A bound allows for the last roundings, for those of mpmath's functions, and for a rough r.
_BOUND_BITS = 8
# Beside the order 1/2, y is a quotient of two small numbers.
_LEAST_FROM_HALF = Fraction(1, 4096)


def recur(values: list[Integer], factors: range, divisor: int) -> None:
    """Add orders in fixed point, where each factor/divisor is (2ν + 1)/x (DLMF 10.51.1)."""
    behind, here = values[-2:]
    for factor in factors:
        behind, here = here, here * factor // divisor - behind
        values.append(here)


def _from_sines(ctx: Context, n: int, a: int, b: int, is_second: bool) -> Pair:
    """j or y at x = a/b. At the orders −1 and 0, xj is cos x and sin x (DLMF 10.49.3, 10.49.5)."""
    size = (a // b).bit_length()
    bits = ctx.prec + _NOISE_BITS
    x = quotient(raised(ctx, _NOISE_BITS + size), a, b)._mpf_
    cosine, sine = (libmp.to_fixed(each, bits) for each in libmp.mpf_cos_sin(x, bits))
    values = [sine, -cosine] if is_second else [cosine, sine]
    recur(values, range(b, (2 * n + 1) * b, 2 * b), a)
    below, here = ((each * b << size) // a for each in values[-2:])
    slope = below - here * (n + 1) * b // a  # DLMF 10.51.2
    return to_real(ctx, here, -bits - size), to_real(ctx, slope, -bits - size)


@cache_small
def _coefficient(ctx: Context, p: int, q: int) -> Raw:
    """(√π/2)/Γ(c) = Γ(3/2)/Γ(c) at the order p/q."""
    c = quotient(raised(ctx, _NOISE_BITS), 2 * p + 3 * q, 2 * q)._mpf_
    return libmp.mpf_div(_half_root_pi(ctx), libmp.mpf_gamma(c, ctx.prec + 8), ctx.prec + 8)


@cache_small
def _half_root_pi(ctx: Context) -> Raw:
    return (raised(ctx, 8).sqrt(raised(ctx, 8).pi) / 2)._mpf_


def _factor(ctx: Context, p: int, q: int, a: int, b: int) -> tuple[Integer, int]:
    """(√π/2) (x/2)^ν/Γ(c) for ν = p/q and x = a/b, as a mantissa and an exponent."""
    fine = raised(ctx, _NOISE_BITS)
    half, nu = quotient(fine, a, 2 * b)._mpf_, quotient(fine, p, q)._mpf_
    power = libmp.mpf_pow(half, nu, ctx.prec + 24)
    sign, mantissa, exponent, _ = libmp.mpf_mul(_coefficient(ctx, p, q), power)
    return -mantissa if sign else mantissa, exponent


def _expected_loss(c: float, x: float) -> int:
    """About the bits by which F lies below 1; where j oscillates, its amplitude is 1/x."""
    if x < max(c, 2):
        return int(0.45 * x * x / max(c, 1))
    return max(0, int(((c - 0.5) * math.log(x / 2) - math.lgamma(c)) / math.log(2)))


def _j_by_series(ctx: Context, p: int, q: int, a: int, b: int) -> Pair | None:
    """At x = a/b, for an order p/q above −2 and not near −3/2; None if too much has cancelled.

    With z = −x²/4, the loop returns F and z F′, and x j′ is j's own factor times ν F + 2z F′.
    """
    c_top, c_bottom = 2 * p + 3 * q, 2 * q
    top, bottom = -a * a * q, 2 * b * b
    # A small first term sets the size of z F′.
    needed = ctx.prec + _NOISE_BITS + max(0, (bottom * c_top).bit_length() - top.bit_length())
    bits = needed + _expected_loss(c_top / c_bottom, a / b) + 8
    divisor = bottom * c_bottom, bottom * (c_bottom + c_top), bottom * c_top
    f, zf = real_sums((0, 0, top), divisor, 0, Span(bits, _LAST_TERM_BITS, 0, 1 << 30)).sums
    # F and z F′/x never vanish together, so the larger shows the local amplitude.
    if max(f.bit_length(), zf.bit_length() - (a // b).bit_length()) < needed:
        return None
    scale, exponent = _factor(ctx, p, q, a, b)
    slope = scale * (p * f + 2 * q * zf) * b // (q * a)
    return to_real(ctx, scale * f, exponent - bits), to_real(ctx, slope, exponent - bits)


def _y_by_series(ctx: Context, nu: Fraction, a: int, b: int) -> Pair | None:
    """For 0 ≤ ν < 1, from j at the orders ν and −ν − 1 (DLMF 10.2.3)."""
    fine, (p, q) = raised(ctx, 32), nu.as_integer_ratio()
    own, other = _j_by_series(fine, p, q, a, b), _j_by_series(fine, -p - q, q, a, b)
    if not (own and other):
        return None
    sine, cosine = sinpi(fine, nu), cospi(fine, nu)
    value, slope = (ctx.mpf(-(u + sine * v) / cosine) for u, v in zip(other, own, strict=True))
    return value, slope


def quick_pair(ctx: Context, nu: Fraction, x: Fraction, is_second: bool) -> Pair | None:
    """j or y with its derivative, or None if the point is not suited."""
    (p, q), (a, b) = nu.as_integer_ratio(), x.as_integer_ratio()
    if not 0 <= p <= _MOST_ORDER * q or (q + a + b).bit_length() > _MOST_INPUT_BITS:
        return None
    if q == 1 and a >= max(p, 1) * b:
        return _from_sines(ctx, p, a, b, is_second)
    if a > _MOST_X * b:
        return None
    if not is_second:
        return _j_by_series(ctx, p, q, a, b)
    return _y_by_series(ctx, nu, a, b) if p < q and abs(nu - HALF) > _LEAST_FROM_HALF else None


def enclosed(
    ctx: Context, nu: Fraction, x: Fraction, is_second: bool, derivative: bool
) -> Enclosed | None:
    """One of the `quick_pair`, with a bound on its error.

    Both routes keep their roundings below the last bit of the local amplitude |f| + |f′|/r, where
    r = max(1, ν/x) is the rate at which f changes. For f′ that is r times as much.
    So beside a zero the bound does not shrink with the value, and the driver raises the precision.
    """
    if not (pair := quick_pair(ctx, nu, x, is_second)) or not all(pair):
        return None
    rate = max(0, magnitude(nu) - magnitude(x)) if nu else 0
    size = max(ctx.mag(pair[0]), ctx.mag(pair[1]) - rate) + rate * derivative
    return Enclosed(pair[derivative], to_real(ctx, 1, size + _BOUND_BITS - ctx.prec))
