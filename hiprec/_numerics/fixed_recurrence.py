"""A three-term recurrence with complex polynomial coefficients, run in fixed point."""

from typing import Any

from gmpy2 import mpz

from hiprec._context import Complex, Context


def _fixed(ctx: Context, value: Complex, bits: int) -> tuple[Any, Any]:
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
    return ctx.mpc((a, -scale), (b, -scale)), ctx.mpc((c, -scale), (d, -scale))
