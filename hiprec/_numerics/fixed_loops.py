"""The fixed-point loops beneath the special functions: series, and a three-term recurrence.

A series has t₀ = 1 and t_{k+1} = t_k top(k)/(2^shift bottom(k)), where `top` and `bottom` are
quadratics with integer coefficients, highest first. Its loop returns Σ t_k and Σ k t_k. If it is
`logarithmic` it also returns those sums for s_k, the derivative of t_k under a shift of k in both
quadratics. Σ k t_k comes from the sum of the partial sums, which costs no multiplication.
An `xmpz` changes in place, which halves the time of a loop on short numbers.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from gmpy2 import mpz, xmpz
from mpmath.libmp import MPZ, from_man_exp, round_nearest

from hiprec._context import Complex, Context, Real

type Integer = Any  # gmpy2 ships no types.
type Quadratic = Sequence[Integer]


def to_real(ctx: Context, mantissa: Integer, exponent: int) -> Real:
    """mantissa·2^exponent. mpmath takes only its own integers, which need not be gmpy2's."""
    return ctx.make_mpf(from_man_exp(MPZ(mantissa), exponent, ctx.prec, round_nearest))


class Span(NamedTuple):
    """t₀ is 2^`bits`. The sum ends at a term below 2^`noise`, but takes `least` to `most` terms."""

    bits: int
    noise: int
    least: int
    most: int


class FixedSums(NamedTuple):
    """The sums (each as two parts, if complex), and the bits of the last term."""

    sums: list[Any]
    last: int


def real_sums(
    top: Quadratic, bottom: Quadratic, shift: int, span: Span, logarithmic: bool = False
) -> FixedSums:
    (n2, n1, n0), (d2, d1, d0), (bits, noise, least, most) = top, bottom, span
    # The quadratics advance by their differences.
    n, n_step, n_curve = xmpz(n0), xmpz(n1 + n2), mpz(2 * n2)
    d, d_step, d_curve = xmpz(d0), xmpz(d1 + d2), mpz(2 * d2)
    t, f, f_partials = xmpz(1 << bits), xmpz(1 << bits), xmpz(0)
    if logarithmic:
        s, g, g_partials, n_slope, d_slope = map(xmpz, (0, 0, 0, n1, d1))
    k, top_varies = 0, bool(n1 or n2)
    for k in range(1, most):
        f_partials += f
        if logarithmic:
            g_partials += g
            s *= n
            s += t * n_slope
            s >>= shift
        t *= n
        if shift:
            t >>= shift
        t //= d
        f += t
        if logarithmic:
            s -= t * d_slope
            s //= d
            g += s
            n_slope += n_curve
            d_slope += d_curve
        if k >= least and t.bit_length() <= noise and not (logarithmic and s.bit_length() > noise):
            break
        if top_varies:
            n += n_step
            n_step += n_curve
        d += d_step
        d_step += d_curve
    sums = [f, k * f - f_partials, *((g, k * g - g_partials) if logarithmic else ())]
    return FixedSums(list(map(mpz, sums)), t.bit_length())


def complex_sums(
    top: tuple[Quadratic, Quadratic],
    bottom: tuple[Quadratic, Quadratic],
    shift: int,
    span: Span,
    logarithmic: bool = False,
) -> FixedSums:
    """The same for quadratics in real and imaginary parts; a logarithmic `bottom` is real."""
    ((a2, a1, a0), (b2, b1, b0)), ((c2, c1, c0), (d2, d1, d0)) = top, bottom
    bits, noise, least, most = span
    t = f = mpz(1) << bits
    k = ti = fi = s = si = g = gi = fp = fpi = gp = gpi = 0  # `ti` is Im t, `fp` sums partial f.
    for k in range(1, most):
        j = k - 1
        a, b, c = (a2 * j + a1) * j + a0, (b2 * j + b1) * j + b0, (c2 * j + c1) * j + c0
        if d0:
            d = (d2 * j + d1) * j + d0
            a, b, c = a * c + b * d, b * c - a * d, c * c + d * d
        fp, fpi = fp + f, fpi + fi
        if logarithmic:
            gp, gpi = gp + g, gpi + gi
            da, db, dc = 2 * j * a2 + a1, 2 * j * b2 + b1, 2 * j * c2 + c1
            s, si = s * a - si * b + t * da - ti * db, s * b + si * a + t * db + ti * da
        t, ti = (t * a - ti * b >> shift) // c, (t * b + ti * a >> shift) // c
        if logarithmic:
            s, si = ((s >> shift) - t * dc) // c, ((si >> shift) - ti * dc) // c
            g, gi = g + s, gi + si
        f, fi = f + t, fi + ti
        if t.bit_length() <= noise and k >= least and max(map(abs, (ti, s, si))) >> noise == 0:
            break
    sums = [(f, fi), (k * f - fp, k * fi - fpi), (g, gi), (k * g - gp, k * gi - gpi)]
    return FixedSums(sums if logarithmic else sums[:2], max(t.bit_length(), ti.bit_length()))


def _fixed(ctx: Context, value: Complex, bits: int) -> tuple[Integer, Integer]:
    value = ctx.mpc(value)
    return mpz(value.real.to_fixed(bits)), mpz(value.imag.to_fixed(bits))


def advanced(
    ctx: Context,
    start: tuple[Complex, Complex],
    first: tuple[Complex, Complex],
    second: tuple[Complex, Complex, int],
    steps: int,
) -> tuple[Complex, Complex]:
    """f_steps and f_{steps−1} from f_0 and f_{−1}, where f_{k+1} = A(k) f_k + B(k) f_{k−1}.

    `first` and `second` hold the coefficients of A and B, lowest first; Im B is constant. The
    solution must not shrink much, and the context must allow for the rounding of every step.
    """
    bits = ctx.prec
    scale = bits - max(map(ctx.mag, start))
    (a, b), (c, d) = (_fixed(ctx, each, scale) for each in start)
    (u, v), (du, dv), (p, q), (dp, _), (curve, _) = (
        _fixed(ctx, each, bits) for each in (*first, *second)
    )
    dp, curve = dp + curve, 2 * curve
    for k in range(steps):
        a, b, c, d = (
            u * a - v * b + p * c - q * d >> bits,
            u * b + v * a + p * d + q * c >> bits,
            a,
            b,
        )
        u, v, p, dp = u + du, v + dv, p + dp, dp + curve
        if not k & 7 and (excess := max(c.bit_length(), d.bit_length()) - bits) > 0:
            a, b, c, d, scale = a >> excess, b >> excess, c >> excess, d >> excess, scale - excess
    a, b, c, d = (to_real(ctx, part, -scale) for part in (a, b, c, d))
    return ctx.mpc(a, b), ctx.mpc(c, d)
