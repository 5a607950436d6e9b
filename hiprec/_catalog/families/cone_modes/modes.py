"""The angular modes of a cone."""

from typing import Annotated

from hiprec._catalog.declaration import quantity
from hiprec._catalog.inputs import AngleInput, ChoiceInput, IntegerInput
from hiprec._catalog.result import RealOutput, Result
from hiprec._context import Context, real
from hiprec._digits.driver import Values
from hiprec._exact.angle import Angle
from hiprec._special.cone.modes import find_mode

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
