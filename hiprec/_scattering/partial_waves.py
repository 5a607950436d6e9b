"""What the sphere's and the spheroid's series of partial waves share."""

import math

from hiprec._context import Complex, Context, Real
from hiprec._special.bessel.debye import decay


def minus_i_power(ctx: Context, n: int) -> Complex:
    """(−i)ⁿ."""
    return ctx.mpc(*((1, 0), (0, -1), (-1, 0), (0, 1))[n % 4])


def outgoing_share(ctx: Context, regular: Real, singular: Real) -> Complex:
    """regular/(regular + i singular), with full relative accuracy in both parts."""
    factor = regular / (regular * regular + singular * singular)
    return ctx.mpc(factor * regular, -factor * singular)


def wave_count(ctx: Context, ka: float, near: bool) -> int:
    """How many degrees from 0 matter, at the context's precision, for a body of radius a.

    Beyond n = ka the terms fall as jₙ(ka) beside the body (`near`) and as its square far away.
    The margin covers the powers of n that multiply a term, and the powers of ka by which the
    leading terms of a small body are themselves small.
    """
    wanted = ctx.prec * math.log(2) + 4 * abs(math.log(ka)) + 8
    n = math.ceil(ka) + 2
    while (1 if near else 2) * decay(n, ka) < wanted:
        n += 1
    return n + 1
