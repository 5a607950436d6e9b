"""The radial functions j_ν(x) and h_ν(x) of the modes, for real ν of any size."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from hiprec._context import Complex, Context, Real, exact, real
from hiprec._special.bessel.debye import decay
from hiprec._special.bessel.functions import spherical_j, spherical_y
from hiprec._special.bessel.ratios import series_shape
from hiprec._special.bessel.sequences import derivatives, j_sequence, y_sequence

_SERIES_MARGIN_BITS = 80


class RadialPair(NamedTuple):
    """A radial function z and its slope, here (xz)′/x."""

    z: Complex
    slope: Complex


def outgoing_waves(ctx: Context, x: Fraction, degrees: range) -> list[RadialPair]:
    """z = hₙ for these degrees; the real parts, those of jₙ, are accurate in themselves."""
    j, y = j_sequence(ctx, x, degrees.stop), y_sequence(ctx, x, degrees.stop)
    rows = list(zip(j, y, derivatives(j, x), derivatives(y, x), strict=True))[degrees.start :]
    inverse = real(ctx, 1 / x)
    return [RadialPair(h := ctx.mpc(a, b), ctx.mpc(da, db) + h * inverse) for a, b, da, db in rows]


@lru_cache(maxsize=16_384)
def _series(ctx: Context, degree: Real, x: Fraction, kb: Fraction) -> RadialPair:
    return RadialPair(*series_shape(ctx, ctx.mpf(degree), x, kb))


@lru_cache(maxsize=4096)
def _hankel(ctx: Context, degree: Real, x: Fraction) -> RadialPair:
    parts = (kind(ctx, exact(degree), x) for kind in (spherical_j, spherical_y))
    h, dh = (ctx.mpc(*pair) for pair in zip(*parts, strict=True))
    return RadialPair(h, dh + h / real(ctx, x))


def regular_shapes(ctx: Context, degree: Real, kb: Fraction, kr: Fraction) -> list[RadialPair]:
    """z = j_ν at kb and at kr, both times one number."""
    return [_series(ctx, degree, x, kb) for x in (kb, kr)]


def outgoing_shapes(ctx: Context, degree: Real, kb: Fraction, kr: Fraction) -> list[RadialPair]:
    """z = h_ν at kb and at kr, which is no smaller, both times one number."""
    # Where j_ν/y_ν is negligible, h_ν is a multiple of j_{−ν−1}.
    if 2 * decay(float(degree), float(kr)) > (ctx.prec + _SERIES_MARGIN_BITS) * math.log(2):
        return regular_shapes(ctx, -degree - 1, kb, kr)
    return [_hankel(ctx, degree, x) for x in (kb, kr)]
