"""A plane wave that meets a body of revolution at any incidence, with exact zeros kept exact.

The wave comes from the direction (θ₀, φ = 0), with unit amplitude and zero phase at the origin.
`polarization` names the field that is normal to the plane of incidence:

    h:  E = θ̂₀,  Z₀H = −ŷ;        e:  E = ŷ,  Z₀H = θ̂₀;        θ̂₀ = (cos θ₀, 0, −sin θ₀).
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Complex, Context, Real, real
from hiprec._exact.angle import STRAIGHT, ZERO, Angle, cos, sin
from hiprec._scattering.material import Material


def weighted(value: Complex, *factors: Real) -> Complex:
    """A product that is the exact 0 if one of `factors`, whose zeros must be exact, vanishes."""
    if not all(factors) or (isinstance(value, int) and not value):
        return 0
    return value * math.prod(factors)


class Amplitudes(NamedTuple):
    """S of a far field S e^{ikr}/(kr). If S is a vector, `amplitude` is along the incident E."""

    amplitude: Complex
    amplitude_theta: Complex | None = None
    amplitude_phi: Complex | None = None

    def intensity(self) -> Real:
        """|S|², which is σk²/4π."""
        if self.amplitude_theta is None or self.amplitude_phi is None:
            return abs(self.amplitude) ** 2
        return abs(self.amplitude_theta) ** 2 + abs(self.amplitude_phi) ** 2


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


def is_axial(direction: Angle) -> bool:
    return direction in (ZERO, STRAIGHT)


class PlaneWave(NamedTuple):
    """`incidence` is θ₀. A scalar wave has the `polarization` None."""

    incidence: Angle
    polarization: str | None = "h"

    @classmethod
    def upon(
        cls, material: Material, incidence: Angle = ZERO, polarization: str | None = "h"
    ) -> PlaneWave:
        """The kind of wave that a material scatters."""
        return cls(incidence, (polarization or "h") if material.is_electromagnetic else None)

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

    def at(self, ctx: Context, kr: Fraction, theta: Angle, phi: Angle) -> dict[str, Complex]:
        """u, or the spherical components of E and Z₀H, by name."""
        if self.polarization is None:
            return {"u": self.scalar_field(ctx, kr, theta, phi)}
        return self.field(ctx, kr, theta, phi).spherical(ctx, theta)

    def around(self, ctx: Context, m: int, phi: Angle) -> tuple[Real, Real]:
        """How the harmonic m depends on φ: in u, E_r, E_θ and H_φ; and in E_φ, H_r and H_θ.

        The pair for `e` is that for `h`, turned by a quarter of its period.
        """
        c, s = cos(ctx, phi * m), sin(ctx, phi * m)
        return (s, -c) if self.polarization == "e" else (c, s)

    def around_by_name(self, ctx: Context, m: int, phi: Angle) -> dict[str, Real]:
        """The factor of `around` that each component has."""
        first, second = self.around(ctx, m, phi)
        with_first = dict.fromkeys(("u", "e_r", "e_theta", "h_phi"), first)
        return with_first | dict.fromkeys(("e_phi", "h_r", "h_theta"), second)

    def amplitudes(
        self, ctx: Context, parts: Sequence[Complex], theta: Angle, phi: Angle
    ) -> Amplitudes:
        """A far field toward (θ, φ), from its `parts`: S alone, or S_θ and S_φ."""
        if self.polarization is None:
            return Amplitudes(parts[0])
        s_theta, s_phi = parts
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


def axial_amplitudes(
    ctx: Context, e_plane: Complex, h_plane: Complex, theta: Angle, phi: Angle
) -> Amplitudes:
    """The far field S = `e_plane` cos φ θ̂ + `h_plane` sin φ φ̂, in a wave from θ₀ = 0."""
    parts = weighted(e_plane, cos(ctx, phi)), weighted(h_plane, sin(ctx, phi))
    return PlaneWave(ZERO).amplitudes(ctx, parts, theta, phi)
