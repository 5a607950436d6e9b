"""The Bessel, Hankel, Riccati and modified forms at any z, with their zeros and limits at 0."""

import math
from collections.abc import Callable, Collection
from fractions import Fraction
from functools import cache
from typing import Any

from hiprec._context import Complex, Context, Rational, Real, real
from hiprec._exact.complex_rational import ComplexRational, ExactNumber, number
from hiprec._exact.elementary import HALF, cospi, expjpi, is_integer, power_limit, sinpi
from hiprec._numerics.gamma import rgamma
from hiprec._special.bessel.blocks import in_block, is_alone
from hiprec._special.bessel.functions import complex_solutions
from hiprec._special.bessel.quick import enclosed

# Each Riccati function is ±z times a Bessel function.
RICCATI = {"psi": (1, "j"), "chi": (-1, "y"), "xi": (1, "h1")}
_PLAIN = frozenset(("j", "y", "dj", "dy"))
_MOST_EXACT_ORDER = 8

# From a kind and whether its derivative is wanted, the value.
type Solution = Callable[[str, bool], Any]


def named_form(name: str, solution: Solution, z: Callable[[], Any]) -> Any:
    """An output from `solution(kind, derivative)`, for the kinds j, y, h1 and h2."""
    kind, derivative = name.removeprefix("d"), name[0] == "d"
    if kind not in RICCATI:
        return solution(kind, derivative)
    sign, kind = RICCATI[kind]
    value = solution(kind, derivative) * z()
    return sign * (value + solution(kind, False) if derivative else value)


def is_real(order: Fraction, z: ExactNumber) -> bool:
    """Whether j and y are real."""
    return not isinstance(z, ComplexRational) and (z.numerator >= 0 or is_integer(order))


def _on_real_axis(ctx: Context, order: Fraction, x: Fraction) -> Solution:
    @cache
    def solution(kind: str, derivative: bool) -> Complex:
        if kind[0] == "h":
            j, y = solution("j", derivative), solution("y", derivative)
            return ctx.mpc(j, y if kind == "h1" else -y)
        if x.numerator > 0:
            return in_block(ctx, kind, order, x, derivative)
        value = in_block(ctx, kind, order, -x, derivative)  # DLMF 10.47.14
        return -value if (order + (kind == "y") + derivative) % 2 else value

    return solution


def _vanishes(name: str, order: Fraction, z: ExactNumber) -> bool:
    """Whether a Hankel form of low integer order, which is exp(±iz) times a rational function of
    z, is exactly zero, as h1 of order 1 is at −i (DLMF 10.49.6)."""
    is_hankel = name.endswith(("1", "2", "xi"))
    if not (is_hankel and is_integer(order) and abs(order) <= _MOST_EXACT_ORDER):
        return False

    def solution(kind: str, derivative: bool) -> ExactNumber:
        below: ExactNumber = 1
        here: ExactNumber = ComplexRational(Fraction(0), Fraction(-1 if kind == "h1" else 1))
        n = int(max(order, -order - 1))
        for k in range(n):
            below, here = here, Fraction(2 * k + 1) / z * here - below
        return below - Fraction(n + 1) / z * here if derivative else here

    return not named_form(name, solution, lambda: z)


def _plain(ctx: Context, kind: str, order: Fraction, x: Fraction, derivative: bool) -> Any:
    """j, y or a derivative at x > 0: by itself at a scattered point, and else from its block."""
    if is_alone(kind, order, x) and (found := enclosed(ctx, order, x, kind == "y", derivative)):
        return found
    return in_block(ctx, kind, order, x, derivative)


def bessel_forms(
    ctx: Context, order: Fraction, z: ExactNumber, names: Collection[str]
) -> dict[str, Any]:
    """The named outputs of `spherical-bessel`."""
    if isinstance(z, Fraction) and z.numerator > 0 and _PLAIN.issuperset(names):
        return {name: _plain(ctx, name[-1], order, z, name[0] == "d") for name in names}
    return _numbers(ctx, order, z, names)


def _numbers(
    ctx: Context, order: Fraction, z: ExactNumber, names: Collection[str]
) -> dict[str, Any]:
    """The same with none `Enclosed`, so that more can be computed from them."""
    if not z:
        return dict.fromkeys(names) | _at_origin(ctx, order)
    if not isinstance(z, ComplexRational) and is_real(order, z):
        solution = _on_real_axis(ctx, order, Fraction(z) if isinstance(z, int) else z)
        return {name: named_form(name, solution, lambda: number(ctx, z)) for name in names}
    pairs = dict(zip(("j", "y", "h1", "h2"), complex_solutions(ctx, order, z), strict=True))
    return {
        name: 0
        if _vanishes(name, order, z)
        else ctx.mpc(named_form(name, lambda kind, d: pairs[kind][d], lambda: number(ctx, z)))
        for name in names
    }


def modified_forms(
    ctx: Context, order: Fraction, z: ExactNumber, names: Collection[str]
) -> dict[str, Any]:
    """i, k, di and dk, from j and a Hankel function at ±iz (DLMF 10.47.12, 10.47.13)."""
    if not z:
        # I is even in a whole order, and i starts as j does.
        like = _at_origin(ctx, max(order, -order - 1) if is_integer(order + HALF) else order)
        return {"i": like["j"], "di": like["dj"], "k": math.inf, "dk": -math.inf}
    # The quarter turn that does not cross the cut.
    sign = -1 if z.imag > 0 or (not z.imag and z.real < 0) else 1
    hankel, turned = "h1" if sign > 0 else "h2", ComplexRational(Fraction(0), Fraction(sign)) * z
    phase, quarter = expjpi(ctx, sign * order / 2), sign * ctx.j
    sources = {
        "i": ("j", 1 / phase),
        "di": ("dj", quarter / phase),
        "k": (hankel, -ctx.pi / 2 * phase),
        "dk": (f"d{hankel}", -ctx.pi / 2 * phase * quarter),
    }
    found, values = _numbers(ctx, order, turned, [sources[name][0] for name in names]), {}
    for name in names:
        source, factor = sources[name]
        value, is_zero = ctx.mpc(found[source] * factor), type(found[source]) is int
        values[name] = 0 if is_zero else value.real if is_real(order, z) else value
    return values


def _leading_terms(ctx: Context, nu: Fraction) -> list[tuple[Real | Rational, Fraction]]:
    """For j and for y, the coefficient and exponent of the power of x that leads as x falls to 0.

    A coefficient that some limit equals is exact. For y of order −1/2 the logarithm is left out,
    which changes no limit.
    """

    def lead(degree: Fraction, factor: Real | int) -> tuple[Real | Rational, Fraction]:
        if degree in (-1, 0, 1) and isinstance(factor, int):
            return Fraction(factor, math.prod(range(1, 2 * int(degree) + 2, 2))), degree
        return rgamma(ctx, degree + 3 * HALF) * factor, degree  # Only its sign counts.

    if is_integer(nu + HALF):  # DLMF 10.4.1
        sign, nu = -1 if nu < -HALF and (nu + HALF) % 2 else 1, max(nu, -nu - 1)
        return [lead(nu, sign), (-sign, -nu - 1)]
    if is_integer(nu):
        return [lead(nu, 1), lead(-nu - 1, 1 if nu % 2 else -1)]
    if nu > -HALF:
        return [lead(nu, 1), lead(-nu - 1, -cospi(ctx, nu))]
    return [lead(nu, 1), lead(nu, -sinpi(ctx, nu) * cospi(ctx, nu))]


def _at_origin(ctx: Context, order: Fraction) -> dict[str, Any]:
    (j, j_power), (y, y_power) = _leading_terms(ctx, order)
    values = {}
    for name, factor, power in (
        ("j", j, j_power),
        ("y", y, y_power),
        ("psi", j, j_power + 1),
        ("chi", -y, y_power + 1),
    ):
        values[name] = power_limit(factor, power)
        slope = factor * (power if isinstance(factor, Fraction) else real(ctx, power))
        values["d" + name] = power_limit(slope, power - 1)
    return values
