"""Legendre functions in the plane cut along x ≤ 1, and conical functions."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families.legendre import terms
from hiprec._catalog.inputs import ComplexInput, RealInput
from hiprec._catalog.result import RealOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.complex_rational import ComplexRational, exact_complex
from hiprec._exact.elementary import HALF, is_integer
from hiprec._special.legendre.argument import is_on_cut
from hiprec._special.legendre.connection import ferrers_first, legendre_first, legendre_second
from hiprec._special.legendre.outputs import derivatives, is_real_valued

_TAU = RealInput("tau", "τ of the degree −1/2 + iτ", -10_000, 10_000, typical=(0, 60))
_CONICAL_X = RealInput(
    "x", "the argument; give this or theta", -1, typical=(-1, 1), beyond="legendre-p takes any x"
)
_X = Annotated[Fraction | ComplexRational, ComplexInput("x", "the argument", typical=(1, 20))]
_p_output, _q_output = terms.output_of(legendre_first), terms.output_of(legendre_second)


class LegendreP(Result):
    p = _p_output("P_ν^μ(x)")
    dp_dx = _p_output("its derivative in x")


class LegendreQ(Result):
    q = _q_output("Q_ν^μ(x); for x > 1, complex unless μ is an integer")
    dq_dx = _q_output("its derivative in x")


class ConicalP(Result):
    p = RealOutput("P_{−1/2+iτ}^μ(x)")
    dp_dtheta = RealOutput("its derivative in θ; absent for x > 1")
    dp_dx = RealOutput("its derivative in x")


def _check_q(*, degree: Any, order: Fraction, x: Any) -> None:
    terms.check_q_exists(degree, order)
    if x == 1 and not is_integer(order):
        raise InputError("x = 1 needs an integer order: otherwise Q is a complex infinity there")
    if x in (1, -1) and not is_real_valued(legendre_second, degree, order, x):
        raise InputError(f"at x = {x} this Q is complex, and in general infinite; take another x")


def _check_conical(*, x: Any, theta: Any, **_: Any) -> None:
    terms.given_argument(x, theta)


@quantity(
    LegendreP,
    source="DLMF 14.3.6, 14.21",
    example="degree=3 order=1 x=1.005",
    positional=("degree", "order", "x"),
)
def legendre_p(
    ctx: Context, *, degree: terms.Degree, order: terms.Order = Fraction(0), x: _X
) -> Values:
    """Legendre function of the first kind, P_ν^μ(x) for x ≥ 1 and its continuation to any x.

    P_ν^μ(x) = ((x + 1)/(x − 1))^(μ/2) F(ν + 1, −ν; 1 − μ; (1 − x)/2)/Γ(1 − μ), so that
    P₁¹(x) = √(x² − 1). On the cut x < 1 it is the limit from above, which for |x| < 1 is
    exp(−iμπ/2) times `ferrers-p`. At x = ±1 each output is its limit from |x| > 1, and absent if
    that is a complex infinity.

    >>> legendre_p(degree=1, order=1, x=3, digits=10).text("p")
    '2.828427125'
    """
    at = legendre_first, degree, order, x
    value, _, d_dx = derivatives(ctx, *at, is_real_valued(*at))
    return {"p": value, "dp_dx": d_dx}


@quantity(
    LegendreQ,
    source="DLMF 14.3.7, 14.21",
    example="degree=3 order=1 x=1.005",
    positional=("degree", "order", "x"),
    check=_check_q,
)
def legendre_q(
    ctx: Context, *, degree: terms.Degree, order: terms.Order = Fraction(0), x: _X
) -> Values:
    """Legendre function of the second kind, Q_ν^μ(x) for x ≥ 1 and its continuation to any x.

    The solution that falls like x^(−ν−1), with the factor exp(iμπ) of DLMF 14.3.7, so that
    Q₁¹(x) < 0 for x > 1. It does not exist where ν + μ is a negative integer. On the cut x < 1 it
    is the limit from above; `ferrers-q` is the real function for |x| < 1. At x = ±1 each output is
    its limit from |x| > 1, where Q must then be real.

    >>> legendre_q(degree=2, x=-3, digits=22).text("q")
    '-0.005456673639644511212009'
    """
    at = legendre_second, degree, order, x
    value, _, d_dx = derivatives(ctx, *at, is_real_valued(*at))
    return {"q": value, "dq_dx": d_dx}


@quantity(
    ConicalP,
    source="DLMF 14.20",
    example="tau=3 order=1 theta=165deg",
    positional=("tau", "order", "x"),
    check=_check_conical,
)
def conical_p(
    ctx: Context,
    *,
    tau: Annotated[Fraction, _TAU],
    order: terms.Order = Fraction(0),
    x: Annotated[Fraction | None, _CONICAL_X] = None,
    theta: terms.Theta = None,
) -> Values:
    """Conical (Mehler) function, P_{−1/2+iτ}^μ(x) for x ≥ −1.

    It is `ferrers-p` of degree −1/2 + iτ for x ≤ 1 and `legendre-p` beyond, real and even in τ.
    With the Condon-Shortley phase it is positive for |x| < 1 at every integer order. At x = ±1
    each output is its limit from inside.

    >>> conical_p(tau=3, x=1.5, digits=25).text("p")
    '-0.1990652884984829782701219'
    """
    where, degree = terms.given_argument(x, theta), exact_complex(-HALF, tau)
    is_inside = is_on_cut(where)
    kind = ferrers_first if is_inside else legendre_first
    value, d_dtheta, d_dx = derivatives(ctx, kind, degree, order, where, is_real=True)
    return {"p": value, "dp_dtheta": d_dtheta if is_inside else None, "dp_dx": d_dx}
