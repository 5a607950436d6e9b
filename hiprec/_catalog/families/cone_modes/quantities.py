"""The angular modes of a cone, and the overlap integrals that match them to spherical waves."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.inputs import AngleInput, ChoiceInput, IntegerInput, RealInput
from hiprec._catalog.result import RealOutput, Result
from hiprec._context import Context, real
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import STRAIGHT, Angle
from hiprec._exact.elementary import is_integer
from hiprec._special.cone import overlaps
from hiprec._special.cone.modes import find_mode
from hiprec._special.legendre.exact_values import p_is_identically_zero

BOUNDARY = ChoiceInput("boundary", "the condition on the cone", ("dirichlet", "neumann"))
ORDER = IntegerInput("order", "the order m", -500, 500, typical=(0, 10))
THETA0 = AngleInput("theta0", "the cone's angle", "0deg", "180deg", "()", ("0.5deg", "179.9deg"))
INDEX = IntegerInput("index", "which mode, from 1", 1, 20_000, typical=(1, 60))


class ConeMode(Result):
    degree = RealOutput("the degree ν")
    norm = RealOutput("B, the integral of sin θ (P_ν^m)² from 0 to θ₀")
    p = RealOutput("P_ν^m(cos θ₀)")
    dp_dtheta = RealOutput("dP_ν^m/dθ at θ₀")


@quantity(
    ConeMode,
    source="Schultz et al. (1964), (24), (26), (35); Kleinman and Senior (1963), (2.55), (2.56)",
    example="boundary=dirichlet order=1 theta0=165deg index=1",
    positional=("boundary", "order", "theta0", "index"),
)
def cone_mode(
    ctx: Context,
    *,
    boundary: Annotated[str, BOUNDARY],
    order: Annotated[int, ORDER],
    theta0: Annotated[Angle, THETA0],
    index: Annotated[int, INDEX],
) -> Values:
    """Degree, norm and boundary values of an angular mode of the region 0 ≤ θ ≤ θ₀.

    The degree ν solves P_ν^m(cos θ₀) = 0 (`dirichlet`, the 1964 report's μ) or
    dP_ν^m/dθ = 0 at θ₀ (`neumann`, its ν). `index` counts from 1 over the degrees above −1/2
    whose eigenfunction is not identically zero; for `neumann`, order 0, the first is 0. The
    orders m and −m have the same degrees, and each has the norm and values of its own P.

    >>> cone_mode(boundary="dirichlet", order=1, theta0="165deg", index=1).text("degree")
    '1.03163130730233021007499538740'
    """
    mode = find_mode(ctx, boundary, order, theta0, index)
    return {
        "degree": real(ctx, mode.degree) if mode.degree else 0,
        "norm": mode.norm,
        "p": 0 if boundary == "dirichlet" else mode.p,
        "dp_dtheta": 0 if boundary == "neumann" else mode.dp_dtheta,
    }


_KINDS = ("degree", "dirichlet", "neumann")
_MOST = 20_000


class ConeOverlap(Result):
    scalar = RealOutput("the integral of sin θ P R")
    gradient = RealOutput("the integral of m² P R/sin θ + sin θ P′ R′")
    cross = RealOutput("the integral of P R′ + P′ R")


def _check_overlap(*, theta0: Angle, order: int, **both: Any) -> None:
    for name in ("first", "second"):
        kind, number = both[f"{name}_kind"], both[name]
        if kind != "degree" and (not is_integer(number) or number < 1):
            raise InputError(f"{name} is the index of a {kind} mode, so an integer from 1")
        if theta0 == STRAIGHT and (kind != "degree" or not is_integer(number)):
            raise InputError(f"theta0 = 180deg needs {name}_kind=degree and an integer {name}")


_PAIR_ORDER = IntegerInput("order", "the order m", 0, 500, typical=(0, 10))
_UPPER_LIMIT = AngleInput("theta0", "the upper limit", "0deg", "180deg", "(]", ("1deg", "179deg"))
_FIRST = RealInput("first", "the degree or the index of P", "-1/2", _MOST, typical=(1, 30))
_SECOND = RealInput("second", "the degree or the index of R", "-1/2", _MOST, typical=(1, 30))


@quantity(
    ConeOverlap,
    source="Schultz et al. (1964), (1-3), (1-10) to (1-12), (1-17), (1-18), (1-23), (1-30), "
    "(1-36), (1-41)",
    example="theta0=165deg first=3 second_kind=neumann second=2",
    check=_check_overlap,
    shares=("theta0", "order"),
)
def cone_overlap(
    ctx: Context,
    *,
    theta0: Annotated[Angle, _UPPER_LIMIT],
    order: Annotated[int, _PAIR_ORDER] = 1,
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
