"""Ferrers functions of the first kind on −1 < x < 1, where they are real (DLMF 14.3.1, 14.20)."""

from fractions import Fraction

from hiprec._context import Context, Rational, Real
from hiprec._exact.complex_rational import exact_complex
from hiprec._exact.elementary import HALF
from hiprec._numerics.expansions import Pair
from hiprec._special.legendre.argument import Where
from hiprec._special.legendre.connection import ferrers_first, solution
from hiprec._special.legendre.low_order import low_order_p
from hiprec._special.legendre.whole_degree import ladder_for


def order_reversal(ctx: Context, nu: Fraction, m: int) -> Real:
    """P^m/P^−m = Π (j(j + 1) − ν(ν + 1)) over j < m (DLMF 14.9.3)."""
    top, bottom = nu.as_integer_ratio()
    top, bottom, product = top * (top + bottom), bottom * bottom, ctx.one
    for j in range(m):
        product *= j * (j + 1) * bottom - top
    return product / ctx.mpf(bottom) ** m


def ferrers_p(ctx: Context, degree: Rational, order: Rational, where: Where) -> Pair:
    """P and dP/dθ."""
    nu = degree if isinstance(degree, Fraction) else Fraction(degree)
    if ladder := ladder_for(ctx, nu, order, where):
        return ladder.pair(nu.numerator)
    if order.denominator == 1 and (pair := low_order_p(ctx, nu, abs(int(order)), where)):
        if order <= 0:
            return pair
        reversal = order_reversal(ctx, nu, int(order))
        return reversal * pair[0], reversal * pair[1]
    value, slope = solution(ctx, ferrers_first, nu, Fraction(order), where)
    return ctx.mpf(value.real), ctx.mpf(-slope.imag)


def conical_p(ctx: Context, tau: Rational, order: Rational, where: Where) -> Pair:
    """P and dP/dθ at the degree −1/2 + iτ."""
    degree = exact_complex(-HALF, Fraction(tau))
    value, slope = solution(ctx, ferrers_first, degree, Fraction(order), where)
    return ctx.mpf(value.real), ctx.mpf(-slope.imag)
