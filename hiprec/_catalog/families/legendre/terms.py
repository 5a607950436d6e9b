"""The inputs, checks and kinds of output that the Legendre functions share."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Annotated, Any

from hiprec._catalog.inputs import AngleInput, ComplexInput, RealInput
from hiprec._catalog.result import RealOutput
from hiprec._errors import InputError
from hiprec._exact.angle import Angle
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.elementary import is_gamma_pole
from hiprec._special.legendre.argument import Where
from hiprec._special.legendre.connection import Kind
from hiprec._special.legendre.outputs import is_real_valued

_DEGREE = ComplexInput(
    "degree",
    "the degree ν",
    -100_000,
    100_000,
    typical=(-3, 60),
    real_part=(-10_000, 10_000),
    imag_part=(-10_000, 10_000),
)
_COSINE = ComplexInput(
    "x", "the argument; give this or theta", -1, 1, beyond="legendre-p and legendre-q take |x| > 1"
)

Degree = Annotated[Fraction | ComplexRational, _DEGREE]
Order = Annotated[Fraction, RealInput("order", "the order μ", -20_000, 20_000, typical=(-10, 10))]
Cosine = Annotated[Fraction | ComplexRational | None, _COSINE]
Theta = Annotated[
    Angle | None, AngleInput("theta", "the angle whose cosine is x", "0deg", "180deg")
]


def given_argument(x: Where | None, theta: Angle | None = None) -> Where:
    if x is None and theta is not None:
        return theta
    if theta is None and x is not None:
        return x
    raise InputError("give exactly one of x (a number in [-1, 1]) and theta (0deg to 180deg)")


def output_of(kind: Kind) -> Callable[[str], RealOutput]:
    """Declares outputs that are complex wherever this function may be."""

    def is_complex(*, degree: Any, order: Any, x: Any, theta: Any = None, **_: Any) -> bool:
        return not is_real_valued(kind, degree, order, theta if x is None else x)

    return partial(RealOutput, complex_when=is_complex)


def check_q_exists(degree: Fraction | ComplexRational, order: Fraction) -> None:
    if is_gamma_pole(degree + order + 1):
        raise InputError(
            f"Q does not exist where degree + order is a negative integer (here {degree + order})"
        )
