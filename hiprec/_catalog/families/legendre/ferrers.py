"""Ferrers functions: the Legendre functions that are real on −1 ≤ x ≤ 1."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.families.legendre import terms
from hiprec._catalog.inputs import ChoiceInput
from hiprec._catalog.result import Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.elementary import is_integer
from hiprec._special.legendre.connection import ferrers_first, ferrers_second
from hiprec._special.legendre.normalization import WEIGHTS, normalized
from hiprec._special.legendre.outputs import derivatives, ferrers_p_values, is_real_valued

_NORMALIZATION = ChoiceInput("normalization", "the factor on P", ("dlmf", *WEIGHTS))
_p_output, _q_output = terms.output_of(ferrers_first), terms.output_of(ferrers_second)


class FerrersP(Result):
    p = _p_output("P_ν^μ(cos θ)")
    dp_dtheta = _p_output("its derivative in θ")
    dp_dx = _p_output("its derivative in x")
    dp_ddegree = _p_output("its derivative in ν")


class FerrersQ(Result):
    q = _q_output("Q_ν^μ(cos θ)")
    dq_dtheta = _q_output("its derivative in θ")
    dq_dx = _q_output("its derivative in x")


def _check_p(*, degree: Any, order: Fraction, normalization: str, x: Any, theta: Any) -> None:
    terms.given_argument(x, theta)
    if normalization == "dlmf":
        return
    if not is_integer(order) or degree.imag or degree < 0:
        raise InputError(f"{normalization} needs an integer order and a real degree of at least 0")
    if degree <= abs(order) - 1 and not is_integer(degree):
        raise InputError(f"{normalization} needs a degree that is an integer, or above |order| − 1")


def _check_q(*, degree: Any, order: Fraction, x: Any, theta: Any) -> None:
    terms.given_argument(x, theta)
    terms.check_q_exists(degree, order)


@quantity(
    FerrersP,
    source="DLMF 14.3.1",
    example="degree=2.5 order=1 theta=165deg",
    positional=("degree", "order", "x"),
    implicit=("normalization",),
    check=_check_p,
)
def ferrers_p(
    ctx: Context,
    *,
    degree: terms.Degree,
    order: terms.Order = Fraction(0),
    x: terms.Cosine = None,
    theta: terms.Theta = None,
    normalization: Annotated[str, _NORMALIZATION] = "dlmf",
    outputs: Wanted,
) -> Values:
    """Ferrers function of the first kind, P_ν^μ(x) for −1 ≤ x ≤ 1 or a complex x.

    P_ν^μ(x) = ((1 + x)/(1 − x))^(μ/2) F(ν + 1, −ν; 1 − μ; (1 − x)/2)/Γ(1 − μ), with the
    Condon-Shortley phase: P₁¹(cos θ) = −sin θ. At x = ±1 each output is its limit from inside, and
    absent if that is a complex infinity.

    A normalization multiplies P by √(w (ν − μ)!/(ν + μ)!). For `unit` w = ν + 1/2, so that
    ∫p² dx = 1, and for `spherical-harmonic` w = (2ν + 1)/4π. For `schmidt` w = 2, or 1 at order 0,
    and for `geodesy` 2ν + 1 times that; these two drop the phase, and are even in the order. All
    four are 0 at an integer degree below |μ|.

    >>> ferrers_p(degree=1, order=1, theta="30deg", digits=5).text("p")
    '-0.50000'
    >>> ferrers_p(degree=2190, order=2190, x=0, normalization="geodesy", digits=8).text("p")
    '10.277577'
    """
    where = terms.given_argument(x, theta)
    if normalization == "dlmf":
        return ferrers_p_values(ctx, degree, order, where, outputs)
    assert isinstance(degree, Fraction)
    values = ferrers_p_values(ctx, degree, order, where, {"p", *outputs})
    return normalized(ctx, normalization, degree, order, values)


@quantity(
    FerrersQ,
    source="DLMF 14.3.2",
    example="degree=2.5 order=1 x=0.5",
    positional=("degree", "order", "x"),
    check=_check_q,
)
def ferrers_q(
    ctx: Context,
    *,
    degree: terms.Degree,
    order: terms.Order = Fraction(0),
    x: terms.Cosine = None,
    theta: terms.Theta = None,
) -> Values:
    """Ferrers function of the second kind, Q_ν^μ(x) for −1 ≤ x ≤ 1 or a complex x.

    Q_ν^μ = π (cos(μπ) P_ν^μ − Γ(ν + μ + 1) P_ν^−μ/Γ(ν − μ + 1))/(2 sin μπ), or its limit at an
    integer order; Q₀(x) = artanh x. It does not exist where ν + μ is a negative integer. At x = ±1
    each output is its limit from inside, and absent if that is a complex infinity.

    >>> ferrers_q(degree=0, x="1/2", digits=20).text("q")
    '0.54930614433405484570'
    """
    at = ferrers_second, degree, order, terms.given_argument(x, theta)
    return dict(zip(FerrersQ._outputs, derivatives(ctx, *at, is_real_valued(*at)), strict=True))
