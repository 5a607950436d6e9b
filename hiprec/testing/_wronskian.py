"""Checks a pair of solutions against their Wronskian, which is known in closed form."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any

from hiprec._catalog.inputs import NumberLike
from hiprec._catalog.registry import find_quantity
from hiprec._context import LOCK, Complex, Context, Real, real
from hiprec._errors import InputError, unknown_name
from hiprec._exact.angle import sin
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import cospi, sinpi
from hiprec._numerics.gamma import rgamma
from hiprec.testing._calling import RTOL, Caller, as_number, checking_context, point_text
from hiprec.testing._cases import GoldenCase
from hiprec.testing._selection import golden_cases


def _reciprocal_gamma(ctx: Context, z: ExactNumber) -> Real | Complex:
    return ctx.rgamma(number(ctx, z)) if isinstance(z, ComplexRational) else rgamma(ctx, z)


def _gamma_ratio(ctx: Context, degree: ExactNumber, order: Fraction) -> Real | Complex:
    return _reciprocal_gamma(ctx, degree - order + 1) / _reciprocal_gamma(ctx, degree + order + 1)


def _ferrers(ctx: Context, *, degree: Any, order: Fraction, x: Any, theta: Any, **_: Any) -> Real:
    """DLMF 14.2.4, in x or in θ."""
    scale = -sin(ctx, theta) if x is None else number(ctx, 1 - x * x)
    return _gamma_ratio(ctx, degree, order) / scale


def _legendre(ctx: Context, *, degree: Any, order: Fraction, x: Any, **_: Any) -> Complex:
    """DLMF 14.2.10."""
    phase = ctx.mpc(cospi(ctx, order), sinpi(ctx, order))
    return -phase * _gamma_ratio(ctx, degree, order) / number(ctx, x * x - 1)


def _bessel(ctx: Context, *, x: Any, **_: Any) -> Real | Complex:
    """DLMF 10.50.1."""
    return number(ctx, 1 / (x * x))


def _spheroidal(ctx: Context, *, shape: str, c: Fraction, xi: Fraction, **_: Any) -> Real:
    """DLMF 30.11.7."""
    return real(ctx, 1 / (c * (xi**2 + (-1 if shape == "prolate" else 1))))


# A pair goes by the quantity of its second kind, whose domain is that of both.
_WRONSKIANS: dict[str, Callable[..., Real | Complex]] = {
    "ferrers-q": _ferrers,
    "legendre-q": _legendre,
    "spherical-bessel": _bessel,
    "spheroidal-radial": _spheroidal,
}


def _error(ctx: Context, first: Any, second: Any, expected: Real | Complex) -> Real:
    (f, df), (g, dg) = ([as_number(ctx, each) for each in pair] for pair in (first, second))
    distance = abs(f * dg - df * g - expected)
    if not ctx.isfinite(distance):
        return ctx.inf
    return distance and distance / (abs(expected) or abs(f * dg) + abs(df * g))


def assert_wronskian(
    quantity: str,
    first: Callable[..., Any],
    second: Callable[..., Any],
    points: Iterable[Mapping[str, Any] | GoldenCase] | None = None,
    *,
    rtol: NumberLike = 1e-10,
    exact: bool = False,
) -> None:
    """Assert that f g′ − f′ g has its known value. A g polluted by a multiple of f still passes.

    Args:
        quantity: `ferrers-q` or `legendre-q` (for P and Q), `spherical-bessel` (j and y) or
            `spheroidal-radial` (R₁ and R₂).
        first: returns f and f′; the derivative is in θ at a point that gives `theta`.
        second: returns g and g′.
        points: inputs of the quantity, or golden cases; by default its ordinary ones.
        rtol: relative to the Wronskian, or where that is zero to its two terms.
        exact: pass the inputs as `Fraction` and `Angle`, not as doubles.
    """
    __tracebackhide__ = True
    wronskian = _WRONSKIANS.get(quantity.replace("_", "-"))
    if wronskian is None:
        raise unknown_name("quantity with a Wronskian", quantity, _WRONSKIANS)
    found, limit = find_quantity(quantity), RTOL.read(rtol)
    ctx = checking_context(limit)
    if points is None:
        points = golden_cases(found.name, tags="ordinary", where=lambda c: "theta" not in c.inputs)
    errors = []
    for given in points:
        point = found.read(given.inputs if isinstance(given, GoldenCase) else given)
        inputs = {name: value for name, value in point.items() if value is not None}
        try:
            with LOCK:
                expected = wronskian(ctx, **point)
        except ZeroDivisionError:
            raise InputError(f"the Wronskian is infinite at {point_text(inputs)}") from None
        pairs = [Caller(function, exact)(inputs) for function in (first, second)]
        with LOCK:
            errors.append((_error(ctx, pairs[0], pairs[1], expected), point_text(inputs)))
    if not errors:
        raise InputError("no point was given, so nothing would be checked")
    if bad := [entry for entry in errors if entry[0] > real(ctx, limit)]:
        error, where = max(bad)
        raise AssertionError(
            f"the Wronskian is not within rtol={float(limit):g} at {len(bad)} of {len(errors)} "
            f"points. The worst is {where}, with a relative error of {ctx.nstr(error, 2)}"
        )
