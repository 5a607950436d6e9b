"""Spherical Bessel functions, with their Hankel and Riccati forms."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.inputs import RealInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._numerics.context import Context, real
from hiprec._numerics.driver import Values
from hiprec._numerics.elementary import is_integer, power_limit
from hiprec._numerics.errors import InputError
from hiprec._special.bessel import all_forms, leading_terms, spherical_j, spherical_y


class SphericalBessel(Result):
    j = RealOutput("j_ν(x)")
    y = RealOutput("y_ν(x)")
    dj = RealOutput("dj/dx")
    dy = RealOutput("dy/dx")
    h1 = ComplexOutput("j + iy, the outgoing Hankel function")
    h2 = ComplexOutput("j − iy")
    dh1 = ComplexOutput("dh1/dx")
    dh2 = ComplexOutput("dh2/dx")
    psi = RealOutput("the Riccati-Bessel function x j")
    chi = RealOutput("the Riccati-Bessel function −x y")
    dpsi = RealOutput("dpsi/dx")
    dchi = RealOutput("dchi/dx")
    xi = ComplexOutput("the Riccati-Hankel function x h1")
    dxi = ComplexOutput("dxi/dx")


def _check(*, order: Fraction, x: Fraction) -> None:
    if x < 0 and not is_integer(order):
        raise InputError("x < 0 needs an integer order: otherwise j and y are not real there")


def _at_origin(ctx: Context, order: Fraction) -> Values:
    values: dict[str, Any] = dict.fromkeys(SphericalBessel._outputs)
    (j, j_power), (y, y_power) = leading_terms(ctx, order)
    powers = {
        "j": (j, j_power),
        "y": (y, y_power),
        "psi": (j, j_power + 1),
        "chi": (-y, y_power + 1),
    }
    for name, (factor, power) in powers.items():
        values[name] = power_limit(factor, power)
        slope = factor * (power if isinstance(factor, Fraction) else real(ctx, power))
        values["d" + name] = power_limit(slope, power - 1)
    return values


_ORDER = RealInput("order", "the order ν", -100_000, 100_000, typical=(-3, 60))


@quantity(
    SphericalBessel,
    source="DLMF 10.47.3 to 10.47.6",
    example="order=2.5 x=10",
    positional=("order", "x"),
    check=_check,
)
def spherical_bessel(
    ctx: Context,
    *,
    order: Annotated[Fraction, _ORDER],
    x: Annotated[Fraction, RealInput("x", "the argument", typical=(0, 100))],
) -> Values:
    """Spherical Bessel, Hankel and Riccati-Bessel functions of real order.

    j_ν(x) = √(π/2x) J_{ν+1/2}(x) and y_ν(x) = √(π/2x) Y_{ν+1/2}(x). A negative x needs an integer
    order. At x = 0 each real output is its limit from above, and the complex ones are absent.

    >>> spherical_bessel(order=10, x=-5).text("j")
    '0.000407344244249460429428910329257'
    """
    if not x:
        return _at_origin(ctx, order)
    values = (*spherical_j(ctx, order, abs(x)), *spherical_y(ctx, order, abs(x)))
    return all_forms(ctx.mpc, order, real(ctx, x), *values)
