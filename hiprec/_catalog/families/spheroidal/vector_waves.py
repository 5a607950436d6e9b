"""The vector wave functions of the 1950 report."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families.spheroidal import terms
from hiprec._catalog.inputs import AngleInput, ChoiceInput, IntegerInput
from hiprec._catalog.result import ComplexOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import ZERO, Angle
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.vector_components import wave_components
from hiprec._special.spheroidal.vector_waves import PILOTS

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
    terms.check_positive_size(m=m, **mode)
    terms.check_xi(shape, xi)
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
    shares=terms.MODE_NAMES,
)
def spheroidal_vector_wave(
    ctx: Context,
    *,
    shape: terms.Shape = "prolate",
    pilot: Annotated[str, _PILOT],
    kind: Annotated[int, _KIND] = 1,
    parity: Annotated[str, _PARITY] = "even",
    m: terms.Order,
    n: terms.Degree,
    c: terms.Size,
    xi: Annotated[Fraction, terms.XI],
    eta: Annotated[Fraction, terms.ETA],
    phi: Annotated[Angle, _PHI] = ZERO,
    normalization: terms.Normalization = "flammer",
) -> Values:
    """The spheroidal vector wave functions M and N, along the unit vectors of η, ξ and φ.

    With ψ = S_mn(η) R_mn(ξ) cos mφ (or sin mφ) and lengths in units of 1/k, M = ∇ψ × a and
    N = ∇ × M. Both have no divergence, and M = ∇ × N. For a = x, y or z, the 1950 report's M and N
    are k times these. R₃ is outgoing for e^(−iωt). On the axis the unit vectors are their limits
    at the given φ.

    >>> spheroidal_vector_wave(pilot="z", m=0, n=0, c=2, xi=2, eta=0, digits=10).text("m_phi")
    '0.2023902185+0j'
    """
    mode, is_odd = mode_of(shape, m, n, c), parity == "odd"
    return wave_components(ctx, mode, (xi, eta, phi), pilot, kind, is_odd, normalization)
