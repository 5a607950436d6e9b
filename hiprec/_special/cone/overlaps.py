"""Integrals over 0 ≤ θ ≤ θ₀ of products of two Ferrers functions of one order.

Legendre's equation turns each into boundary values: Schultz et al. (1964), (1-7) to (1-11).
A factor is a mode, or is "free": of any degree, with no norm yet. An exact zero is the int 0.
"""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Context, Real, raised, real
from hiprec._exact import angle
from hiprec._exact.angle import Angle
from hiprec._special.cone.modes import AngularMode, find_mode
from hiprec._special.legendre.connection import ferrers_first
from hiprec._special.legendre.ferrers import ferrers_p
from hiprec._special.legendre.outputs import derivatives
from hiprec._special.legendre.whole_degree import legendre_norm


class Overlaps(NamedTuple):
    """With P and R the two functions, the integrals in θ of:"""

    scalar: Real  # sin θ P R
    gradient: Real  # m² P R/sin θ + sin θ P′ R′
    cross: Real  # P R′ + P′ R


def mode_factor(ctx: Context, boundary: str, m: int, theta0: Angle, index: int) -> AngularMode:
    mode = find_mode(ctx, boundary, m, theta0, index)
    return mode._replace(p=mode.p or 0, dp_dtheta=mode.dp_dtheta or 0)


def free_factor(ctx: Context, degree: Fraction, m: int, theta0: Angle) -> AngularMode:
    p, slope, _ = derivatives(ctx, ferrers_first, degree, Fraction(m), theta0)
    return AngularMode(degree, None, p, slope)


def _product(*factors: Real) -> Real:
    """A product that is the int 0 if a factor is exactly zero."""
    result: Real = 1
    for factor in factors:
        if isinstance(factor, int | Fraction) and not factor:
            return 0
        result = factor * result
    return result


def _cross(m: int, first: AngularMode, second: AngularMode) -> Real:
    if m:
        return _product(first.p, second.p)
    # At order 0 both functions are 1 on the axis.
    return _product(first.p, second.p) - 1 if first.degree or second.degree else 0


def _of_distinct(
    ctx: Context, m: int, theta0: Angle, first: AngularMode, second: AngularMode
) -> Overlaps:
    """For two different degrees: (1-10), (1-11), (1-17)."""
    a, b = (each.degree * (each.degree + 1) for each in (first, second))
    scale = angle.sin(ctx, theta0) / real(ctx, a - b)
    one, other = _product(first.p, second.dp_dtheta), _product(second.p, first.dp_dtheta)
    gradient = _product(real(ctx, a) if a else 0, one) - _product(real(ctx, b) if b else 0, other)
    return Overlaps(
        _product(scale, one - other), _product(scale, gradient), _cross(m, first, second)
    )


def _of_equal(ctx: Context, m: int, theta0: Angle, factor: AngularMode, norm: Real) -> Overlaps:
    """For one function with itself: (1-28)."""
    level = real(ctx, factor.degree * (factor.degree + 1)) if factor.degree else 0
    edge = _product(angle.sin(ctx, theta0), factor.p, factor.dp_dtheta)
    return Overlaps(norm, edge + _product(level, norm), _cross(m, factor, factor))


def _free_norm(ctx: Context, degree: Fraction, m: int, theta0: Angle) -> Real:
    """∫ sin θ P² dθ, as the limit of (1-10) for two degrees that close in on this one."""
    half = ctx.prec // 2 + 8
    fine, h = raised(ctx, half + 16), Fraction(1, 1 << half)
    centre = degree + h if 2 * degree == -1 else degree  # There the two would be one function.
    degrees = centre - h / 2, centre + h / 2
    first, second = (AngularMode(v, None, *ferrers_p(fine, v, m, theta0)) for v in degrees)
    return _of_distinct(fine, m, theta0, first, second).scalar


def of_pair(
    ctx: Context, m: int, theta0: Angle, first: AngularMode, second: AngularMode
) -> Overlaps:
    """For 0 < θ₀ < π."""
    # A mode's degree is rounded, but two modes of one kind lie much further apart than this.
    is_one_mode = abs(first.degree - second.degree) < Fraction(1, 16) and any(
        isinstance(one, int) and isinstance(other, int)
        for one, other in ((first.p, second.p), (first.dp_dtheta, second.dp_dtheta))
    )
    is_free = first.norm is None and second.norm is None
    if not (is_one_mode or (is_free and first.degree == second.degree)):
        return _of_distinct(ctx, m, theta0, first, second)
    norm = first.norm or second.norm or _free_norm(ctx, first.degree, m, theta0)
    return _of_equal(ctx, m, theta0, first, norm)


def of_whole_sphere(m: int, n: int, other_n: int) -> Overlaps:
    """For θ₀ = π and integer degrees, exactly: (1-3), (1-4)."""
    norm = legendre_norm(n, m) if n == other_n else 0
    return Overlaps(norm, n * (n + 1) * norm, 0 if m else (-1) ** (n + other_n) - 1)
