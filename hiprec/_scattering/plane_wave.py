"""A plane wave that meets a body of revolution at any incidence, with exact zeros kept exact.

The wave comes from the direction (θ₀, φ = 0), with unit amplitude and zero phase at the origin.
`polarization` names the field that is normal to the plane of incidence:

    h:  E = θ̂₀,  Z₀H = −ŷ;        e:  E = ŷ,  Z₀H = θ̂₀;        θ̂₀ = (cos θ₀, 0, −sin θ₀).
"""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Complex, Context, Real, real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._scattering.far_field import Amplitudes, weighted


class CylindricalField(NamedTuple):
    """E and Z₀H at a point, along ρ, φ and z."""

    e_rho: Complex
    e_phi: Complex
    e_z: Complex
    h_rho: Complex
    h_phi: Complex
    h_z: Complex

    def plus(self, other: CylindricalField) -> CylindricalField:
        return CylindricalField(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))

    def spherical(self, ctx: Context, theta: Angle) -> dict[str, Complex]:
        """The components `e_r` to `h_phi` at the polar angle θ."""
        cosine, sine = cos(ctx, theta), sin(ctx, theta)
        components = {}
        for name, (rho, phi, z) in (("e", self[:3]), ("h", self[3:])):
            components[f"{name}_r"] = weighted(rho, sine) + weighted(z, cosine)
            components[f"{name}_theta"] = weighted(rho, cosine) - weighted(z, sine)
            components[f"{name}_phi"] = phi
        return components


class PlaneWave(NamedTuple):
    """`incidence` is θ₀. A scalar wave ignores `polarization`."""

    incidence: Angle
    polarization: str = "h"

    def scalar_field(self, ctx: Context, kr: Fraction, theta: Angle, phi: Angle) -> Complex:
        """The wave's phase factor at the point (r, θ, φ)."""
        along = cos(ctx, theta) * cos(ctx, self.incidence)
        across = sin(ctx, theta) * sin(ctx, self.incidence) * cos(ctx, phi)
        return ctx.expj(-real(ctx, kr) * (along + across))

    def field(self, ctx: Context, kr: Fraction, theta: Angle, phi: Angle) -> CylindricalField:
        """E and Z₀H at the point (r, θ, φ)."""
        u, c, s = self.scalar_field(ctx, kr, theta, phi), cos(ctx, phi), sin(ctx, phi)
        c0, s0 = cos(ctx, self.incidence), sin(ctx, self.incidence)
        in_plane = weighted(u, c0, c), weighted(-u, c0, s), weighted(-u, s0)
        normal = weighted(u, s), weighted(u, c), 0
        if self.polarization == "h":
            return CylindricalField(*in_plane, *(-each for each in normal))
        return CylindricalField(*normal, *in_plane)

    def around(self, ctx: Context, m: int, phi: Angle) -> tuple[Real, Real]:
        """How the harmonic m depends on φ: in E_r, E_θ and H_φ; and in E_φ, H_r and H_θ.

        The pair for `e` is that for `h`, turned by a quarter of its period.
        """
        c, s = cos(ctx, phi * m), sin(ctx, phi * m)
        return (c, s) if self.polarization == "h" else (s, -c)

    def amplitudes(
        self, ctx: Context, s_theta: Complex, s_phi: Complex, theta: Angle, phi: Angle
    ) -> Amplitudes:
        """A far field's components toward (θ, φ), with the one along the incident E."""
        c, s, theta0 = cos(ctx, phi), sin(ctx, phi), self.incidence
        if self.polarization == "e":
            along = weighted(s_theta, cos(ctx, theta), s) + weighted(s_phi, c)
        elif not s:  # In the plane of incidence a sum of two products would miss its exact zero.
            along = weighted(s_theta, c, cos(ctx, theta - theta0 if c > 0 else theta + theta0))
        else:
            along = (
                weighted(s_theta, cos(ctx, theta), c, cos(ctx, theta0))
                + weighted(s_theta, sin(ctx, theta), sin(ctx, theta0))
                - weighted(s_phi, s, cos(ctx, theta0))
            )
        return Amplitudes(along, s_theta, s_phi)
