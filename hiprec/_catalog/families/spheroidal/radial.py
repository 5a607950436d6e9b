"""Spheroidal radial functions, joining factors, concentrations and vector wave functions."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import Wanted, quantity
from hiprec._catalog.families.spheroidal import terms
from hiprec._catalog.inputs import AngleInput, ChoiceInput, IntegerInput
from hiprec._catalog.result import ComplexOutput, ConjugateOutput, RealOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import ZERO, Angle
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.radial import every_kind, regular_radial
from hiprec._special.spheroidal.radial_series import joining_factors
from hiprec._special.spheroidal.vector_waves import PILOTS, wave_components
lazy from hiprec._special.spheroidal.angular import concentration


class SpheroidalRadial(Result):
    r1 = terms.output("R₁, the radial function of the first kind")
    dr1 = terms.output("dR₁/dξ")
    r2 = terms.output("R₂, the radial function of the second kind")
    dr2 = terms.output("dR₂/dξ")
    r3 = ComplexOutput(
        "R₃ = R₁ + iR₂, outgoing for e^(−iωt); absent where R₂ is infinite", parts=("r1", "r2")
    )
    dr3 = ComplexOutput("dR₃/dξ", parts=("dr1", "dr2"))
    r4 = ConjugateOutput(
        "R₄ = R₁ − iR₂; absent where R₂ is infinite", of="r3", parts=("r1", "−r2"), incoming=True
    )
    dr4 = ConjugateOutput("dR₄/dξ", of="dr3", parts=("dr1", "−dr2"), incoming=True)


def _check_radial(*, shape: str, xi: Fraction, **mode: Any) -> None:
    terms.check_mode(**mode)
    terms.check_xi(shape, xi, mode["c"])


@quantity(
    SpheroidalRadial,
    source="Schultz (1950), (13), (15), (19), (20), (141)-(144); DLMF 30.11",
    example="m=0 n=0 c=2 xi=1.005",
    positional=("m", "n", "c", "xi"),
    check=_check_radial,
    shares=terms.MODE_NAMES,
)
def spheroidal_radial(
    ctx: Context,
    *,
    shape: terms.Shape = "prolate",
    m: terms.Order,
    n: terms.Degree,
    c: terms.Size,
    xi: Annotated[Fraction, terms.XI],
    outputs: Wanted,
) -> Values:
    """The spheroidal radial functions of the four kinds, and their derivatives.

    They solve ((ξ² ∓ 1)R′)′ − (λ − c²ξ² ± m²/(ξ² ∓ 1))R = 0, the upper signs being prolate (ξ ≥ 1)
    and the lower oblate (ξ ≥ 0). As ξ grows, R₁ and R₂ tend to the spherical Bessel functions
    j_n(cξ) and y_n(cξ), and their Wronskian is 1/(c(ξ² ∓ 1)). At c = 0, and at the prolate ξ = 1,
    the results are the limits; R₂ is then −∞, or absent for a complex c. Each kind keeps its
    digits, also where Im c makes R₃ or R₄ exponentially smaller than R₁.

    >>> point = spheroidal_radial(m=0, n=0, c=2, xi="1.005", digits=25)
    >>> point.text("r1"), point.text("r2")
    ('0.8256448571261330355362745', '-1.244568885659307696737749')
    """
    mode = mode_of(shape, m, n, c)
    if {"r1", "dr1"}.issuperset(outputs):
        return dict(zip(("r1", "dr1"), regular_radial(ctx, mode, xi), strict=True))
    return every_kind(ctx, mode, xi, sharing=True)


class SpheroidalJoiningFactor(Result):
    kappa1 = terms.output("κ₁, the series in P_(m+r)^m over R₁")
    kappa2 = terms.output("κ₂, the series in Q_(m+r)^m over R₂")


@quantity(
    SpheroidalJoiningFactor,
    source="Schultz (1950), (17), (18), (142), (143)",
    example="m=0 n=0 c=2",
    positional=("m", "n", "c"),
    check=terms.check_positive_size,
)
def spheroidal_joining_factor(
    ctx: Context,
    *,
    shape: terms.Shape = "prolate",
    m: terms.Order,
    n: terms.Degree,
    c: terms.Size,
    normalization: terms.Normalization = "flammer",
) -> Values:
    """The joining factors κ₁ and κ₂ between the spheroidal angular and radial functions.

    For prolate functions and ξ > 1, Σ d_r P_(m+r)^m(ξ) = κ₁R₁(ξ) and Σ d_r Q_(m+r)^m(ξ) = κ₂R₂(ξ),
    the second sum being over negative r too; κ₂ is the 1950 report's 1/G. For oblate functions the
    Legendre functions have the argument iξ, and the sums are i^(m+p) κ₁R₁ and i^(m−p−1) κ₂R₂, with
    p the parity of n − m, so that both are real for a real c. c must not be 0.

    >>> spheroidal_joining_factor(m=0, n=0, c=2, digits=20).text("kappa2")
    '-0.88402264241933350497'
    """
    first, second = joining_factors(ctx, mode_of(shape, m, n, c), normalization)
    return {"kappa1": first, "kappa2": second}


_INDEX = IntegerInput("n", "the index, from 0", 0, terms.MOST_INDEX, typical=(0, 60))


class SpheroidalConcentration(Result):
    concentration = RealOutput("Slepian's λ_n(c)")
    leakage = RealOutput("1 − λ_n(c), to full relative accuracy")


@quantity(SpheroidalConcentration, source="DLMF 30.15", example="n=0 c=4", positional=("n", "c"))
def spheroidal_concentration(
    ctx: Context,
    *,
    n: Annotated[int, _INDEX],
    c: Annotated[Fraction, terms.REAL_C],
    outputs: Wanted,
) -> Values:
    """Slepian's concentration λ_n(c) of a prolate function, and its leakage 1 − λ_n(c).

    λ_n is the eigenvalue in ∫ sin c(x − t)/(π(x − t)) S_0n(t) dt = λ_n S_0n(x), the integral being
    over [−1, 1]. It is the share of its energy that S_0n, continued to all x, has in that interval.
    For a signal of duration T and frequencies below W, c = πTW.

    >>> spheroidal_concentration(n=0, c=4, digits=25).text("concentration")
    '0.9958854904296673392259655'
    """
    if not c:
        return {"concentration": 0, "leakage": 1}
    mode = mode_of("prolate", 0, n, c)
    return {name: concentration(ctx, mode, name == "leakage") for name in outputs}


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


def _check_wave(
    *, shape: str, m: int, xi: Fraction, eta: Fraction, parity: str, **mode: Any
) -> None:
    terms.check_positive_size(m=m, **mode)
    terms.check_xi(shape, xi, mode["c"])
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
    check=_check_wave,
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
