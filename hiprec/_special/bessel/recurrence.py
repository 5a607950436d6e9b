"""Spherical Bessel functions of high order, by f_{ν+1} + f_{ν−1} = (2ν + 1) f_ν/z (DLMF 10.51.1).

The recurrence is stable in the direction in which a function grows: upward for h in the upper half
plane, and downward for j.
"""

import math
from fractions import Fraction

from hiprec._context import Complex, Context, raised
from hiprec._exact.complex_rational import ExactNumber, number
from hiprec._exact.elementary import size_of
from hiprec._numerics.expansions import Pair
from hiprec._numerics.fixed_recurrence import advanced
from hiprec._special.bessel.debye import debye_exponent

_GUARD_BITS = 48


def carried(ctx: Context, start: Pair, order: Fraction, end: Fraction, z: ExactNumber) -> Pair:
    """A solution and its derivative, carried from one order to another a whole number away."""
    step, fine = 1 if end > order else -1, raised(ctx, _GUARD_BITS + size_of(z).bit_length())
    inverse = 1 / number(fine, z)

    def neighbour(at: Fraction) -> Complex:
        """The neighbour behind is this times f, plus `step` times f′ (DLMF 10.51.2)."""
        return number(fine, at + 1 if step > 0 else at) * inverse

    value = fine.convert(start[0])
    behind = neighbour(order) * value + step * start[1]
    first = number(fine, 2 * order + 1) * inverse, 2 * step * inverse
    value, behind = advanced(fine, (value, behind), first, (-1, 0, 0), int(abs(end - order)))
    return value, step * (behind - neighbour(end) * value)


def upward_loss(order: float, z: ExactNumber) -> float:
    """The bits by which h outgrows j from order 0, for z in the first quadrant."""
    return 2 * (float(z.imag) - debye_exponent(order + 0.5, complex(z))) / math.log(2)


def regular_from_above(ctx: Context, nu: Fraction, z: ExactNumber, outgoing: Pair) -> Pair:
    """j by Miller's method, scaled by its Wronskian with h, which is i/z² (DLMF 10.50.1)."""
    steps, enough = 16, upward_loss(float(nu), z) + ctx.prec + 16
    while upward_loss(float(nu) + steps, z) < enough:
        steps *= 2
    value, slope = carried(ctx, (ctx.one, ctx.zero), nu + steps, nu, z)
    scale = 1j / ((value * outgoing[1] - slope * outgoing[0]) * number(value.context, z * z))
    return scale * value, scale * slope
