"""A thin hard semi-infinite cone's field at a finite distance."""

from fractions import Fraction
from typing import Annotated

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.finite_cones.terms import limit_precision
from hiprec._catalog.families.infinite_cone import terms
from hiprec._catalog.inputs import RealInput
from hiprec._catalog.quantity import Approximation
from hiprec._catalog.result import ComplexOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import STRAIGHT, ZERO, Angle
from hiprec._scattering.approximations.ranges import MUCH
from hiprec._scattering.approximations.thin_cone import scattered_field

KR = RealInput("kr", "k times the distance from the tip", "1e-6", "1e12", typical=("0.5", 100))

# Limits that keep the quadrature within seconds.
_MOST_DIGITS, _MOST_BITS = 100, 640


class InfiniteConeThinField(Result):
    u = ComplexOutput("the scattered field")


def _check(*, theta0: Angle, incidence: Angle, theta: Angle, **_: object) -> None:
    if max(theta, incidence) > theta0:
        raise InputError("theta and incidence must be at most theta0, or they lie inside the cone")
    if theta + incidence >= STRAIGHT:
        raise InputError(
            "theta + incidence must be below 180deg, where the integrals of (3.14) diverge; "
            "use infinite-cone-field"
        )


@quantity(
    InfiniteConeThinField,
    source="Kleinman and Senior (1963), (3.14)",
    example="theta0=175deg kr=5 incidence=30deg theta=50deg",
    digits=15,
    check=_check,
    most_digits=lambda **_: _MOST_DIGITS,
    approximation=Approximation(
        "the thin-cone limit",
        f"π − θ₀ ≤ 1/{MUCH} rad and θ + θ₁ < 2θ₀ − π",
        lambda *, theta0, incidence, theta, **_: (
            STRAIGHT - theta0 <= terms.SMALL_ANGLE and theta + incidence < 2 * theta0 - STRAIGHT
        ),
    ),
)
def infinite_cone_thin_field(
    ctx: Context,
    *,
    theta0: terms.Theta0,
    kr: Annotated[Fraction, KR],
    incidence: terms.Incidence = ZERO,
    theta: terms.Theta = ZERO,
    phi: scattering.Phi = ZERO,
) -> Values:
    """Felsen's field of a thin hard semi-infinite cone in a plane wave, at any distance.

    It is (3.14), the term in (π − θ₀)² of the scattered part of `infinite-cone-field`. Far away it
    tends to (3.15), which `infinite-cone-thin` gives.

    >>> infinite_cone_thin_field(theta0="175deg", kr=5, theta="50deg", digits=8).text("u")
    '0.00026484149+7.46961e-6j'
    """
    limit_precision(ctx, _MOST_BITS)
    return {"u": scattered_field(ctx, theta0, kr, incidence, theta, phi)}
