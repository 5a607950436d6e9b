"""What a cone's rays are made of: a wedge's diffraction matrix, and the rays' geometry."""

from dataclasses import replace
from typing import Annotated

from hiprec._catalog.declaration import quantity
from hiprec._catalog.definition import Approximation
from hiprec._catalog.families.finite_cones import terms as finite
from hiprec._catalog.inputs import AngleInput, input_text
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT, ZERO, Angle
from hiprec._scattering.approximations import wedge
from hiprec._scattering.approximations.edge_diffraction import lit_rays

HALF_ANGLE = AngleInput(
    "half_angle", "Ω, half the wedge's angle", "0deg", "90deg", "[)", ("0deg", "45deg")
)
ALPHA = AngleInput(
    "alpha", "the azimuth of the source", "-270deg", "450deg", "[]", ("-45deg", "90deg")
)
THETA = AngleInput(
    "theta", "the azimuth of the diffracted ray", "-270deg", "450deg", "[]", ("-45deg", "225deg")
)
BETA = AngleInput(
    "beta", "the angle between the rays and the edge", "0deg", "180deg", "()", ("10deg", "170deg")
)
DELTA = AngleInput(
    "delta", "the turn of N from the wedge's bisector", "-180deg", "180deg", "[]", ("0deg", "5deg")
)
_FROM_THE_FRONT = replace(finite.INCIDENCE, high="90deg", ends="[)", typical=("0deg", "45deg"))


class WedgeDiffractionMatrix(Result):
    tt = RealOutput("row T, column T: −(X − Y)")
    tn = RealOutput("row T, column N: 0")
    tb = RealOutput("row T, column B: 0")
    nt = RealOutput("row N, column T: (X − Y) cot β sin θ")
    nn = RealOutput("row N, column N: (X + Y) cos θ cos α")
    nb = RealOutput("row N, column B: (X + Y) cos θ sin α")
    bt = RealOutput("row B, column T: −(X − Y) cot β cos θ")
    bn = RealOutput("row B, column N: (X + Y) sin θ cos α")
    bb = RealOutput("row B, column B: (X + Y) sin θ sin α")
    x = RealOutput("X of (A.9), infinite at the shadow boundary")
    y = RealOutput("Y of (A.9), infinite at the boundaries of reflection")


def _check(*, half_angle: Angle, alpha: Angle, theta: Angle, delta: Angle, **_: object) -> None:
    body, face = wedge.of_half_angle(half_angle), half_angle + delta - RIGHT
    source, observer = (wedge.from_face(half_angle, delta, each) for each in (alpha, theta))
    for name, direction in (("alpha", source), ("theta", observer)):
        if not ZERO <= direction <= body.exterior:
            raise InputError(
                f"{name} points into the wedge; use an angle from {input_text(face)} to "
                f"{input_text(face + body.exterior)}"
            )
    for wave, angle in (("incident", observer - source), ("reflected", observer + source)):
        if body.is_boundary(angle):
            raise InputError(
                f"theta lies on the boundary of the {wave} wave, where the matrix is infinite; "
                "use another direction"
            )


@quantity(
    WedgeDiffractionMatrix,
    source="Senior and Uslenghi, (A.2)-(A.13)",
    example="half_angle=37.5deg alpha=20deg theta=50deg beta=60deg",
    check=_check,
    approximation=Approximation(
        "the geometrical theory of diffraction",
        "α ≤ 90° + δ, so that B points into the shadow; far from the edge",
        lambda *, alpha, delta, **_: alpha <= RIGHT + delta,
    ),
)
def wedge_diffraction_matrix(
    ctx: Context,
    *,
    half_angle: Annotated[Angle, HALF_ANGLE],
    alpha: Annotated[Angle, ALPHA],
    theta: Annotated[Angle, THETA],
    beta: Annotated[Angle, BETA] = RIGHT,
    delta: Annotated[Angle, DELTA] = ZERO,
) -> Values:
    """The matrix Δ that turns the field incident on a conducting wedge into the diffracted one.

    T runs along the edge, N points away from the wedge, and T = N × B. The wave travels along
    T cos β − sin β (N sin α − B cos α), and the diffracted ray along
    T cos β + sin β (N sin θ − B cos θ). Both azimuths lie between the faces, which are at
    −90° + Ω + δ and 270° − Ω + δ. At a distance s along the ray the field is
    −Δ·E e^{i(ks + π/4)}/(sin β √(2πks)), where E is the incident field at the edge.

    >>> wedge_diffraction_matrix(half_angle="0deg", alpha="30deg", theta="30deg").text("x")
    '-0.500000000000000000000000000000'
    """
    body = wedge.of_half_angle(half_angle)
    source, observer = (wedge.from_face(half_angle, delta, each) for each in (alpha, theta))
    soft, hard = wedge.soft_and_hard(ctx, body, source, observer)
    matrix = wedge.diffraction_matrix(ctx, soft, hard, beta, alpha, theta)
    # Each element is a product, which vanishes only where a factor does so exactly.
    elements = {
        row + column: element or 0
        for row, line in zip("tnb", matrix, strict=True)
        for column, element in zip("tnb", line, strict=True)
    }
    x, y = (body.term(ctx, angle) for angle in (observer - source, observer + source))
    return {**elements, "x": x, "y": y}


class FlatConeRays(Result):
    migrating_azimuth_deg = RealOutput("the azimuth of P₃ and P₄, in degrees, (7)")
    shadow_azimuth_deg = RealOutput("the azimuth of the shadow boundary, in degrees, (9)")
    rho_i1r = RealOutput("ρ/a of the ray that P₁ diffracts back, (13)")
    rho_i2r = RealOutput("the same for P₂")
    rho_i12 = RealOutput("ρ/a of the ray from P₁ to P₂, (14)")
    rho_12r = RealOutput("ρ/a of that ray as it leaves P₂")
    rho_i21 = RealOutput("ρ/a of the ray from P₂ to P₁")
    rho_21r = RealOutput("ρ/a of that ray as it leaves P₁")
    rho_i34 = RealOutput("ρ/a of the ray from P₃ to P₄, or from P₄ to P₃")
    rho_34r = RealOutput("ρ/a of that ray as it leaves its second point")
    divergence_i12 = ComplexOutput("Γ√a at P₂ of the ray from P₁, (11); absent on its caustic")
    divergence_i21 = ComplexOutput("Γ√a at P₁ of the ray from P₂")
    divergence_i34 = ComplexOutput("Γ√a at P₄ of the ray from P₃")


@finite.closed_form(
    FlatConeRays,
    source="Senior and Uslenghi, (7), (9), (11)-(14)",
    example="half_angle=15deg incidence=10deg",
)
def flat_cone_rays(
    ctx: Context, *, half_angle: finite.HalfAngle, incidence: Annotated[Angle, _FROM_THE_FRONT]
) -> Values:
    """Where the rays of `flat-cone-gtd` meet the rim of a cone of radius a, and how they spread.

    P₁ is the point of the rim nearest to the source and P₂ the farthest. The migrating rays run
    between P₃ and P₄. Azimuths are measured from the diameter normal to the plane of incidence,
    away from the source. A ray's caustic lies at the distance ρ behind the point that it leaves, so
    after a length s its field has changed by Γ = √(ρ/((ρ + s)s)), with √−1 = −i. The outputs of a
    ray that is in shadow are absent, as is the shadow boundary while the whole side is lit.

    >>> flat_cone_rays(half_angle="15deg", incidence="10deg", digits=8).text("rho_i12")
    '-1.2101383'
    """
    return dict.fromkeys(FlatConeRays._outputs) | lit_rays(ctx, half_angle, incidence)
