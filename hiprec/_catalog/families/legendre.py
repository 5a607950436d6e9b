"""Ferrers, Legendre and conical functions."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.inputs import AngleInput, RealInput
from hiprec._catalog.result import RealOutput, Result
from hiprec._numerics.angle import Angle
from hiprec._numerics.context import Context
from hiprec._numerics.driver import Values
from hiprec._numerics.elementary import is_gamma_pole, is_integer
from hiprec._numerics.errors import InputError
from hiprec._special.legendre import outputs
from hiprec._special.legendre.argument import Where

_DEGREE = RealInput("degree", "the degree ν", -100_000, 100_000, typical=(-3, 60))
_TAU = RealInput("tau", "τ of the degree −1/2 + iτ", -10_000, 10_000, typical=(0, 60))
_ORDER = RealInput("order", "the order μ", -1000, 1000, typical=(-10, 10))
_COSINE = RealInput(
    "x", "the argument; give this or theta", -1, 1, beyond="legendre-p and legendre-q take x > 1"
)
_THETA = AngleInput("theta", "the angle whose cosine is x", "0deg", "180deg")
_BEYOND_ONE = RealInput(
    "x", "the argument", 1, typical=(1, 20), beyond="ferrers-p and ferrers-q take |x| ≤ 1"
)


def _is_q_complex(*, order: Fraction, **_: Any) -> bool:
    return not is_integer(order)


class FerrersP(Result):
    p = RealOutput("P_ν^μ(cos θ)")
    dp_dtheta = RealOutput("its derivative in θ")
    dp_dx = RealOutput("its derivative in x")
    dp_ddegree = RealOutput("its derivative in ν")


class FerrersQ(Result):
    q = RealOutput("Q_ν^μ(cos θ)")
    dq_dtheta = RealOutput("its derivative in θ")
    dq_dx = RealOutput("its derivative in x")


class LegendreP(Result):
    p = RealOutput("P_ν^μ(x)")
    dp_dx = RealOutput("its derivative in x")


class LegendreQ(Result):
    q = RealOutput("Q_ν^μ(x); complex unless μ is an integer", "order", complex_when=_is_q_complex)
    dq_dx = RealOutput("its derivative in x", "order", complex_when=_is_q_complex)


class ConicalP(Result):
    p = RealOutput("P_{−1/2+iτ}^μ(cos θ)")
    dp_dtheta = RealOutput("its derivative in θ")
    dp_dx = RealOutput("its derivative in x")


def _where(x: Fraction | None, theta: Angle | None) -> Where:
    if x is None and theta is not None:
        return theta
    if theta is None and x is not None:
        return x
    raise InputError("give exactly one of x (a number in [-1, 1]) and theta (0deg to 180deg)")


def _check_one_argument(*, x: Fraction | None, theta: Angle | None, **_: Any) -> None:
    _where(x, theta)


def _check_q_exists(degree: Fraction, order: Fraction) -> None:
    if is_gamma_pole(degree + order + 1):
        raise InputError(
            f"Q does not exist where degree + order is a negative integer (here {degree + order})"
        )


def _check_ferrers_q(*, degree: Fraction, order: Fraction, **argument: Any) -> None:
    _where(**argument)
    _check_q_exists(degree, order)


def _check_legendre_q(*, degree: Fraction, order: Fraction, x: Fraction) -> None:
    _check_q_exists(degree, order)
    if x == 1 and not is_integer(order):
        raise InputError("x = 1 needs an integer order: otherwise Q is a complex infinity there")


@quantity(
    FerrersP,
    source="DLMF 14.3.1",
    example="degree=2.5 order=1 theta=165deg",
    positional=("degree", "order", "x"),
    check=_check_one_argument,
)
def ferrers_p(
    ctx: Context,
    *,
    degree: Annotated[Fraction, _DEGREE],
    order: Annotated[Fraction, _ORDER] = Fraction(0),
    x: Annotated[Fraction | None, _COSINE] = None,
    theta: Annotated[Angle | None, _THETA] = None,
) -> Values:
    """Ferrers function of the first kind, P_ν^μ(x) for −1 ≤ x ≤ 1.

    P_ν^μ(x) = ((1 + x)/(1 − x))^(μ/2) F(ν + 1, −ν; 1 − μ; (1 − x)/2)/Γ(1 − μ), with the
    Condon-Shortley phase: P₁¹(cos θ) = −sin θ. At x = ±1 each output is its limit from inside.

    >>> ferrers_p(degree=1, order=1, theta="30deg", digits=5).text("p")
    '-0.50000'
    """
    where = _where(x, theta)
    values = outputs.ferrers_p_outputs(ctx, degree, order, where)
    by_degree = outputs.degree_derivative_output(ctx, degree, order, where)
    return dict(zip(FerrersP._outputs, (*values, by_degree), strict=True))


@quantity(
    FerrersQ,
    source="DLMF 14.3.2",
    example="degree=2.5 order=1 x=0.5",
    positional=("degree", "order", "x"),
    check=_check_ferrers_q,
)
def ferrers_q(
    ctx: Context,
    *,
    degree: Annotated[Fraction, _DEGREE],
    order: Annotated[Fraction, _ORDER] = Fraction(0),
    x: Annotated[Fraction | None, _COSINE] = None,
    theta: Annotated[Angle | None, _THETA] = None,
) -> Values:
    """Ferrers function of the second kind, Q_ν^μ(x) for −1 ≤ x ≤ 1.

    Q_ν^μ = π (cos(μπ) P_ν^μ − Γ(ν + μ + 1) P_ν^−μ/Γ(ν − μ + 1))/(2 sin μπ), or its limit at an
    integer order; Q₀(x) = artanh x. It does not exist where ν + μ is a negative integer. At x = ±1
    each output is its limit from inside.

    >>> ferrers_q(degree=0, x="1/2", digits=20).text("q")
    '0.54930614433405484570'
    """
    values = outputs.ferrers_q_outputs(ctx, degree, order, _where(x, theta))
    return dict(zip(FerrersQ._outputs, values, strict=True))


@quantity(
    LegendreP,
    source="DLMF 14.3.6",
    example="degree=3 order=1 x=1.005",
    positional=("degree", "order", "x"),
)
def legendre_p(
    ctx: Context,
    *,
    degree: Annotated[Fraction, _DEGREE],
    order: Annotated[Fraction, _ORDER] = Fraction(0),
    x: Annotated[Fraction, _BEYOND_ONE],
) -> Values:
    """Legendre function of the first kind, P_ν^μ(x) for x ≥ 1.

    P_ν^μ(x) = ((x + 1)/(x − 1))^(μ/2) F(ν + 1, −ν; 1 − μ; (1 − x)/2)/Γ(1 − μ), so that
    P₁¹(x) = √(x² − 1). At x = 1 each output is its limit from above.

    >>> legendre_p(degree=1, order=1, x=3, digits=10).text("p")
    '2.828427125'
    """
    values = outputs.legendre_p_outputs(ctx, degree, order, x)
    return dict(zip(LegendreP._outputs, values, strict=True))


@quantity(
    LegendreQ,
    source="DLMF 14.3.7",
    example="degree=3 order=1 x=1.005",
    positional=("degree", "order", "x"),
    check=_check_legendre_q,
)
def legendre_q(
    ctx: Context,
    *,
    degree: Annotated[Fraction, _DEGREE],
    order: Annotated[Fraction, _ORDER] = Fraction(0),
    x: Annotated[Fraction, _BEYOND_ONE],
) -> Values:
    """Legendre function of the second kind, Q_ν^μ(x) for x ≥ 1.

    The solution that falls like x^(−ν−1), with the factor exp(iμπ) of DLMF 14.3.7: Q₁¹(x) < 0, and
    the value is complex unless the order is an integer. It does not exist where ν + μ is a negative
    integer. At x = 1, for an integer order, each output is its limit from above.

    >>> legendre_q(degree=0, x=2).text("q")
    '0.549306144334054845697622618461'
    """
    values = outputs.legendre_q_outputs(ctx, degree, order, x)
    return dict(zip(LegendreQ._outputs, values, strict=True))


@quantity(
    ConicalP,
    source="DLMF 14.20",
    example="tau=3 order=1 theta=165deg",
    positional=("tau", "order", "x"),
    check=_check_one_argument,
)
def conical_p(
    ctx: Context,
    *,
    tau: Annotated[Fraction, _TAU],
    order: Annotated[Fraction, _ORDER] = Fraction(0),
    x: Annotated[Fraction | None, _COSINE] = None,
    theta: Annotated[Angle | None, _THETA] = None,
) -> Values:
    """Conical (Mehler) function, P_{−1/2+iτ}^μ(x) for −1 ≤ x ≤ 1.

    The Ferrers function of degree −1/2 + iτ, which is real and even in τ. With the Condon-Shortley
    phase it is positive at every integer order. At x = ±1 each output is its limit from inside.

    >>> conical_p(tau=1, theta="90deg", digits=10).text("p")
    '2.055604583'
    """
    values = outputs.conical_outputs(ctx, tau, order, _where(x, theta))
    return dict(zip(ConicalP._outputs, values, strict=True))
