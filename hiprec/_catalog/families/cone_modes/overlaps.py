"""The overlap integrals that match a cone's modes to spherical waves."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.inputs import AngleInput, ChoiceInput, IntegerInput, RealInput
from hiprec._catalog.result import RealOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import STRAIGHT, Angle
from hiprec._exact.elementary import is_integer
from hiprec._special.cone import overlaps
from hiprec._special.legendre.exact_zeros import p_is_identically_zero

_KINDS = ("degree", "dirichlet", "neumann")
_MOST = 20_000


class ConeOverlap(Result):
    scalar = RealOutput("the integral of sin θ P R")
    gradient = RealOutput("the integral of m² P R/sin θ + sin θ P′ R′")
    cross = RealOutput("the integral of P R′ + P′ R")


def _check(*, theta0: Angle, order: int, **both: Any) -> None:
    for name in ("first", "second"):
        kind, number = both[f"{name}_kind"], both[name]
        if kind != "degree" and (not is_integer(number) or number < 1):
            raise InputError(f"{name} is the index of a {kind} mode, so an integer from 1")
        if theta0 == STRAIGHT and (kind != "degree" or not is_integer(number)):
            raise InputError(f"theta0 = 180deg needs {name}_kind=degree and an integer {name}")


_ORDER = IntegerInput("order", "the order m", 0, 500, typical=(0, 10))
_THETA0 = AngleInput("theta0", "the upper limit", "0deg", "180deg", "(]", ("1deg", "179deg"))
_FIRST = RealInput("first", "the degree or the index of P", "-1/2", _MOST, typical=(1, 30))
_SECOND = RealInput("second", "the degree or the index of R", "-1/2", _MOST, typical=(1, 30))


@quantity(
    ConeOverlap,
    source="Schultz et al. (1964), (1-3), (1-10) to (1-12), (1-17), (1-18), (1-23), (1-30), "
    "(1-36), (1-41)",
    example="theta0=165deg first=3 second_kind=neumann second=2",
    check=_check,
    shares=("theta0", "order"),
)
def cone_overlap(
    ctx: Context,
    *,
    theta0: Annotated[Angle, _THETA0],
    order: Annotated[int, _ORDER] = 1,
    first_kind: Annotated[str, ChoiceInput("first_kind", "how P is named", _KINDS)] = "degree",
    first: Annotated[Fraction, _FIRST],
    second_kind: Annotated[str, ChoiceInput("second_kind", "how R is named", _KINDS)] = "degree",
    second: Annotated[Fraction, _SECOND],
) -> Values:
    """Overlap integrals over 0 ≤ θ ≤ θ₀ of two Ferrers functions P and R of one order m.

    Each function is named by a kind and a number: for the kind `degree` the number is its degree,
    and for `dirichlet` or `neumann` it is the index of a `cone-mode`. A prime is d/dθ. With
    θ₀ = 180° both degrees must be integers.

    >>> cone_overlap(theta0="180deg", first=2, second=2).text("gradient")
    '14.4'
    """
    pair = [(first_kind, first), (second_kind, second)]
    if any(kind == "degree" and p_is_identically_zero(n, Fraction(order)) for kind, n in pair):
        return dict.fromkeys(ConeOverlap._outputs, 0)
    if theta0 == STRAIGHT:
        return overlaps.of_whole_sphere(order, *(int(number) for _, number in pair))._asdict()
    factors = (
        overlaps.free_factor(ctx, number, order, theta0)
        if kind == "degree"
        else overlaps.mode_factor(ctx, kind, order, theta0, int(number))
        for kind, number in pair
    )
    return overlaps.of_pair(ctx, order, theta0, *factors)._asdict()
