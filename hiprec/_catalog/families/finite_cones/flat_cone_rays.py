"""The geometry of a flat-based cone's rays."""

from dataclasses import replace
from typing import Annotated

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families.finite_cones import terms as finite
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._exact.angle import Angle
from hiprec._scattering.approximations.ray_geometry import lit_rays

_FROM_THE_FRONT = replace(finite.INCIDENCE, high="90deg", ends="[)", typical=("0deg", "45deg"))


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


@quantity(
    FlatConeRays,
    source="Senior and Uslenghi, (7), (9), (11)-(14)",
    example="half_angle=15deg incidence=10deg",
    most_digits=finite.closed_form_digits,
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
    finite.limit_precision(ctx)
    return dict.fromkeys(FlatConeRays._outputs) | lit_rays(ctx, half_angle, incidence)
