"""Spherical Bessel functions of the orders 0, 1, 2, ... at one x > 0 (for j, also complex)."""

from hiprec._context import Context, Rational, Real, exact, magnitude, raised, real
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._special.bessel.functions import spherical_j


def j_sequence(ctx: Context, x: ExactNumber | Real, count: int) -> list[Real]:
    """j_0 to j_{count−1}. The recurrence runs downward, because j dies away as the order grows."""
    top, slope = spherical_j(ctx, count - 1, x)
    inverse = 1 / number(ctx, x)
    values = [top, slope + count * inverse * top]
    for n in range(count - 2, 0, -1):
        values.append((2 * n + 1) * inverse * values[-1] - values[-2])
    return values[count - 1 :: -1]


def y_sequence(ctx: Context, x: Rational | Real, count: int) -> list[Real]:
    """y_0 to y_{count−1}. The recurrence runs upward, the way y grows."""
    inverse = 1 / real(ctx, x)
    cosine, sine = ctx.cos_sin(real(raised(ctx, magnitude(exact(x))), x))
    values = [-cosine * inverse, -(cosine * inverse + sine) * inverse]
    for n in range(1, count - 1):
        values.append((2 * n + 1) * inverse * values[-1] - values[-2])
    return values[:count]


def derivatives(sequence: list[Real], x: ExactNumber | Real) -> list[Real]:
    """The x-derivatives of two or more consecutive orders, from 0, of any kind (DLMF 10.51.2)."""
    inverse = 1 / number(sequence[0].context, x)
    higher = range(1, len(sequence))
    return [-sequence[1], *(sequence[n - 1] - (n + 1) * inverse * sequence[n] for n in higher)]
