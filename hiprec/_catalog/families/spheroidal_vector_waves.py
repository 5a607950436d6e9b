"""The vector wave functions of the 1950 report."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families._spheroidal_terms import (
    ETA,
    MODE_NAMES,
    XI,
    Degree,
    Normalization,
    Order,
    Shape,
    Size,
    check_positive_size,
    check_xi,
)
from hiprec._catalog.inputs import AngleInput, ChoiceInput, IntegerInput
from hiprec._catalog.result import ComplexOutput, Result
from hiprec._numerics.angle import ZERO, Angle, cos, sin
from hiprec._numerics.context import Context, raised, real
from hiprec._numerics.driver import Values
from hiprec._numerics.errors import InputError
from hiprec._special.spheroidal.angular import angular
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.radial import radial, regular_radial
from hiprec._special.spheroidal.vector_waves import NIL, PILOTS, WavePoint, of_kind, vector_waves

_PHI = AngleInput("phi", "the azimuth", "-360deg", "360deg", "[]", ("0deg", "360deg"))
_PILOT = ChoiceInput("pilot", "the vector a: a Cartesian unit vector, or the position kr", PILOTS)
_KIND = IntegerInput("kind", "which radial function: R₁ to R₄", 1, 4)
_PARITY = ChoiceInput("parity", "whether ψ has cos mφ (even) or sin mφ (odd)", ("even", "odd"))


class SpheroidalVectorWave(Result):
    m_eta = ComplexOutput("M along increasing η")
    m_xi = ComplexOutput("M along increasing ξ")
    m_phi = ComplexOutput("M along increasing φ")
    n_eta = ComplexOutput("N along increasing η")
    n_xi = ComplexOutput("N along increasing ξ")
    n_phi = ComplexOutput("N along increasing φ")


def _check(*, shape: str, m: int, xi: Fraction, eta: Fraction, parity: str, **mode: Any) -> None:
    check_positive_size(m=m, **mode)
    check_xi(shape, xi)
    if shape == "prolate" and xi == 1:
        raise InputError("xi = 1 is the focal line, where the unit vectors fail; use xi > 1")
    if not xi and not eta:
        raise InputError("xi = eta = 0 is the focal circle, where the unit vectors fail")
    if parity == "odd" and not m:
        raise InputError("parity = odd needs m ≥ 1, since sin mφ vanishes for m = 0")


@quantity(
    SpheroidalVectorWave,
    source="Schultz (1950), (23)-(26), (59)-(64), (71), (72)",
    example="pilot=x m=1 n=2 c=2 xi=1.5 eta=0.25 phi=20deg",
    check=_check,
    shares=MODE_NAMES,
)
def spheroidal_vector_wave(
    ctx: Context,
    *,
    shape: Shape = "prolate",
    pilot: Annotated[str, _PILOT],
    kind: Annotated[int, _KIND] = 1,
    parity: Annotated[str, _PARITY] = "even",
    m: Order,
    n: Degree,
    c: Size,
    xi: Annotated[Fraction, XI],
    eta: Annotated[Fraction, ETA],
    phi: Annotated[Angle, _PHI] = ZERO,
    normalization: Normalization = "flammer",
) -> Values:
    """The spheroidal vector wave functions M and N, along the unit vectors of η, ξ and φ.

    With ψ = S_mn(η) R_mn(ξ) cos mφ (or sin mφ) and lengths in units of 1/k, M = ∇ψ × a and
    N = ∇ × M. Both have no divergence, and M = ∇ × N. For a = x, y or z, the 1950 report's M and N
    are k times these. R₃ is outgoing for e^(−iωt). On the axis the unit vectors are their limits
    at the given φ.

    >>> spheroidal_vector_wave(pilot="z", m=0, n=0, c=2, xi=2, eta=0, digits=10).text("m_phi")
    '0.2023902185+0j'
    """
    ctx, mode = raised(ctx, 32), mode_of(shape, m, n, c)
    squares = xi * xi - mode.sign, 1 - eta * eta, xi * xi - mode.sign * eta * eta
    numbers = [real(ctx, each) or NIL for each in (c, xi, eta)]
    outer, inner, metric = (ctx.sqrt(real(ctx, each)) or NIL for each in squares)

    def cos_sin(multiple: int) -> Any:
        return cos(ctx, phi * multiple) or NIL, sin(ctx, phi * multiple) or NIL

    at = WavePoint(mode.sign, numbers[0], numbers[1], numbers[2], outer, inner, metric, cos_sin)
    functions = regular_radial(ctx, mode, xi) if kind == 1 else radial(ctx, mode, xi, sharing=True)
    reduced = angular(ctx, mode, eta, normalization, reduced=True)
    radials = of_kind(kind, functions, ctx.j)
    return vector_waves(at, pilot, m, parity == "odd", eigenvalue(ctx, mode), radials, reduced)
