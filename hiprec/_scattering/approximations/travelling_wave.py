"""Peters' travelling wave on a long thin body: Kleinman and Senior (1963), (4.47)-(4.50)."""

from fractions import Fraction
from typing import NamedTuple

from hiprec._cache import cache_sized
from hiprec._context import Context, Real, real
from hiprec._exact.angle import STRAIGHT, Angle, cos, sin


class Peak(NamedTuple):
    """The first lobe of a long body: its angle in radians, and F there."""

    angle: Real
    pattern: Real


def _radiated_power(ctx: Context, kl: Real) -> Real:
    """ln 2kℓ − 0.4228, the constant being 1 less Euler's."""
    return ctx.ln(2 * kl) - 1 + ctx.euler


def pattern(ctx: Context, kl: Fraction, theta: Angle) -> Real | int:
    """F(θ) of (4.48); 0 along the axis."""
    if not theta or theta == STRAIGHT:
        return 0
    length, sine = real(ctx, kl), sin(ctx, theta / 2)
    lobes = cos(ctx, theta / 2) / sine * ctx.sin(length * sine**2)
    return lobes**2 / _radiated_power(ctx, length)


@cache_sized
def _crest(ctx: Context) -> Real:
    """Where sin²u/u is greatest."""
    return ctx.findroot(lambda u: ctx.sin(u) - 2 * u * ctx.cos(u), (1.1, 1.2))


def peak(ctx: Context, kl: Fraction) -> Peak:
    """(4.49) and (4.50), from F ≈ kℓ (sin²u/u)/(ln 2kℓ − 0.4228) with u = kℓθ²/4."""
    length, u = real(ctx, kl), _crest(ctx)
    height = length * ctx.sin(u) ** 2 / u
    return Peak(2 * ctx.sqrt(u / length), height / _radiated_power(ctx, length))
