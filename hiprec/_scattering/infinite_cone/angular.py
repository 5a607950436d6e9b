"""Sums over the order m of products of angular functions at the source and at the point."""

from collections.abc import Sequence
from functools import lru_cache

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._scattering.infinite_cone.problem import ALONG_PHI, Gradient


def on_axis(order: int, slope: Complex) -> Gradient:
    """The gradient at θ = 0 of a function of order m that is 1 (m = 0) or `slope` θ (m = 1).

    Here and below the last part is m/sin θ times the function, without its azimuthal factor.
    """
    return (1, 0, 0) if order == 0 else (0, slope, slope) if order == 1 else (0, 0, 0)


@lru_cache(maxsize=8192)
def _harmonics(ctx: Context, phi: Angle, order: int) -> tuple[Real, Real]:
    neumann_factor = 2 if order else 1
    return neumann_factor * cos(ctx, phi * order), neumann_factor * sin(ctx, phi * order)


def sum_orders(
    ctx: Context,
    coupling: int,
    phi: Angle,
    weights: Sequence[Complex],
    at_source: Sequence[Gradient],
    at_point: Sequence[Gradient],
    first: int = 0,
) -> Gradient:
    """The gradient at the point of Σ ε_m w_m f_m(θ₁) f_m(θ) cos m(φ − φ₁), from m = `first`.

    `coupling` says which part of the gradient is taken at the source.
    """
    even, odd = [], []
    for order, (weight, source) in enumerate(zip(weights, at_source, strict=True), first):
        strength = weight * source[coupling]
        cosine, sine = _harmonics(ctx, phi, order)
        even.append(strength * (sine if coupling == ALONG_PHI else cosine))
        odd.append(strength * (cosine if coupling == ALONG_PHI else -sine))
    value, along_theta, along_phi = zip(*at_point, strict=True)
    return ctx.fdot(even, value), ctx.fdot(even, along_theta), ctx.fdot(odd, along_phi)
