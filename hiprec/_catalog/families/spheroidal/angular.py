"""Spheroidal eigenvalues, coefficients and angular functions, and integrals of their products."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.families.spheroidal import terms
from hiprec._catalog.inputs import AngleInput, IntegerInput
from hiprec._catalog.result import Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import Angle
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.normalization import coefficient, norm
lazy from hiprec._special.spheroidal.angular import angular, second_angular
lazy from hiprec._special.spheroidal.integrals import integrals

R = IntegerInput("r", "the index of the coefficient", -5000, 5000, typical=(-20, 60))
_THETA = AngleInput("theta", "the angle whose cosine is η; give this or eta", "0deg", "180deg")


class SpheroidalEigenvalue(Result):
    eigenvalue = terms.output("Flammer's λ_mn(c)")


@quantity(
    SpheroidalEigenvalue,
    source="DLMF 30.2.1, 30.3, 30.16.1",
    example="m=0 n=0 c=2",
    positional=("m", "n", "c"),
    check=terms.check_mode,
)
def spheroidal_eigenvalue(
    ctx: Context, *, shape: terms.Shape = "prolate", m: terms.Order, n: terms.Degree, c: terms.Size
) -> Values:
    """The separation constant λ_mn(c) of the spheroidal wave equation.

    It is the λ for which ((1 − η²)S′)′ + (λ ∓ c²η² − m²/(1 − η²))S = 0 has a solution that is
    bounded on [−1, 1] and has n − m zeros inside; the upper sign is prolate. It is n(n + 1) at
    c = 0. DLMF's λ_n^m(γ²) is λ − γ², with γ² = ±c².

    For a complex c it is the eigenvalue that continues n(n + 1) along the straight line from 0 to
    c. A line that passes too near a branch point, where two eigenvalues meet, is refused.
    A certificate then says in `mode_label` whether it has proved the n as well as the digits.

    >>> spheroidal_eigenvalue(m=0, n=0, c=2, digits=25).text("eigenvalue")
    '1.127734064849931282486979'
    """
    return {"eigenvalue": eigenvalue(ctx, mode_of(shape, m, n, c)) if c else n * (n + 1)}


class SpheroidalCoefficient(Result):
    d = terms.output("d_r, or the limit d_r/ρ where r < −2m")


@quantity(
    SpheroidalCoefficient,
    source="Schultz (1950), (12), (141); DLMF 30.8",
    example="m=0 n=0 c=2 r=0",
    positional=("m", "n", "c", "r"),
    check=terms.check_mode,
    shares=terms.MODE_NAMES,
)
def spheroidal_coefficient(
    ctx: Context,
    *,
    shape: terms.Shape = "prolate",
    m: terms.Order,
    n: terms.Degree,
    c: terms.Size,
    r: Annotated[int, R],
    normalization: terms.Normalization = "flammer",
) -> Values:
    """The coefficient d_r of P_(m+r)^m in the spheroidal angular function S_mn.

    It is zero unless r has the parity of n − m. Negative r continue the recurrence, for the series
    of R₂ in Q_(m+r)^m. Below r = −2m, where d_r vanishes and Q has a pole, the result is the limit
    of d_(r+ρ)/ρ as ρ → 0, which multiplies P_(−r−m−1)^m in that series. The normalizations are
    those of `spheroidal-angular`.

    >>> spheroidal_coefficient(m=0, n=0, c=2, r=0, digits=25).text("d")
    '0.8316189907339865949581596'
    """
    return {"d": coefficient(ctx, mode_of(shape, m, n, c), r, normalization)}


class SpheroidalAngular(Result):
    s = terms.output("S_mn(c, η)")
    ds = terms.output("dS/dη")
    norm = terms.output("N_mn, the integral of S² over [−1, 1]")
    s2 = terms.output("the angular function of the second kind", on_request=True)
    ds2 = terms.output("its derivative in η", on_request=True)


def _check_angular(*, eta: Fraction | None, theta: Angle | None, **mode: Any) -> None:
    terms.check_mode(**mode)
    if (eta is None) == (theta is None):
        raise InputError(
            "spheroidal-angular needs eta (-1 to 1) or theta (0deg to 180deg), not both"
        )


@quantity(
    SpheroidalAngular,
    source="Schultz (1950), (12), (34); DLMF 30.4, 30.8",
    example="m=0 n=0 c=2 eta=0.5",
    positional=("m", "n", "c", "eta"),
    check=_check_angular,
    shares=terms.MODE_NAMES,
)
def spheroidal_angular(
    ctx: Context,
    *,
    shape: terms.Shape = "prolate",
    m: terms.Order,
    n: terms.Degree,
    c: terms.Size,
    eta: Annotated[Fraction | None, terms.ETA] = None,
    normalization: terms.Normalization = "flammer",
    theta: Annotated[Angle | None, _THETA] = None,
    outputs: Wanted,
) -> Values:
    """The spheroidal angular function S_mn(c, η), its derivative and its norm.

    S = Σ d_r P_(m+r)^m(η). In `flammer`, S (or S′, for odd n − m) equals P_n^m (or its derivative)
    at η = 0; in `morse-feshbach`, S/P_n^m → 1 as η → 1; in `unit`, the norm is 1. In these three
    P has no Condon-Shortley phase, and S is positive just below η = 1. `stratton-morse` is
    `flammer` times (−1)^m; `meixner-schafke` (DLMF's Ps) has that sign, and the norm of P_n^m.
    For a complex c the norm ∫S² has no conjugate in it, and signs are continued from c = 0.

    The second kind is the same series in Q_(m+r)^m(η), over negative r too: DLMF's Qs, times the
    factor that turns Ps into S.

    >>> spheroidal_angular(m=0, n=0, c=2, eta="0.5", digits=20).text("s")
    '0.86541102315333440233'
    """
    mode, where = mode_of(shape, m, n, c), eta if theta is None else theta
    values = {"norm": norm(ctx, mode, normalization)} if "norm" in outputs else {}
    if "s" in outputs or "ds" in outputs:
        values["s"], values["ds"] = angular(ctx, mode, where, normalization)
    if "s2" in outputs or "ds2" in outputs:
        values["s2"], values["ds2"] = second_angular(ctx, mode, where, normalization)
    return values


L = IntegerInput("l", "the index n − m of the first function", 0, terms.MOST_INDEX, typical=(0, 20))
BIG_L = IntegerInput(
    "big_l", "the index L of the second function", 0, terms.MOST_INDEX, typical=(0, 20)
)


class SpheroidalIntegrals(Result):
    i1 = terms.output("∫ S_0l S_0L dη")
    i2 = terms.output("∫ η (1 − η²)^(−1/2) S_1l S_0L dη")
    i3 = terms.output("∫ η S_0l S_0L dη")
    i4 = terms.output("∫ (1 − η²) S′_0l S_0L dη")
    i5 = terms.output("∫ (1 − η²)^(1/2) S_1l S_0L dη")
    i6 = terms.output("∫ η (1 − η²)^(1/2) S′_1l S_0L dη")


@quantity(
    SpheroidalIntegrals,
    source="Schultz (1950), (88)-(101)",
    example="l=1 big_l=0 c=2",
    shares=("shape", "c"),
)
def spheroidal_integrals(
    ctx: Context,
    *,
    shape: terms.Shape = "prolate",
    l: Annotated[int, L],
    big_l: Annotated[int, BIG_L],
    c: terms.Size,
    normalization: terms.Normalization = "flammer",
    outputs: Wanted,
) -> Values:
    """The integrals I₁ to I₆ of two spheroidal angular functions over [−1, 1].

    As in the 1950 report, S_ml has the order m and the degree n = m + l. I₁ vanishes unless l = L;
    I₂, I₃ and I₄ unless l − L is odd; I₅ and I₆ unless it is even. The report's own normalization
    is `stratton-morse`, in which I₂, I₅ and I₆ have the opposite sign to that in `flammer`.

    >>> spheroidal_integrals(l=1, big_l=0, c=2, digits=20).text("i3")
    '0.37857813152406474873'
    """
    return integrals(ctx, shape, c, l, big_l, normalization, outputs)
