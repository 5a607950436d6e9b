"""The kinds of wave that meet on r = b, and the plane wave as a sum of them.

A conductor has two channels, TE and TM; a hard or soft body has one. In each, one field vanishes on
the cap (the *held* field: tangential E, u or ∂u/∂r) and another (its *partner*: tangential H,
∂u/∂r or u) is continuous across the aperture. See "Matching" in docs/theory/capped-cone.md.
"""

from typing import NamedTuple

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle
from hiprec._scattering.material import CONDUCTOR, HARD, SOFT, Material
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spherical_waves import Radial, minus_i_power
from hiprec._special.legendre.whole_degree import Profile, unit_legendre


class Channel(NamedTuple):
    """A kind of wave: a radial function z(kr) times an angular mode."""

    side: str  # The condition that its interior modes meet on the cone's side.
    holds_value: bool  # Whether the held field goes with z, and not with its slope.
    is_vector: bool

    def amplitudes(self, radial: Radial, weight: Real) -> tuple[Complex, Complex]:
        """The amplitudes of the held field and its partner, with the mode's weight."""
        slope = radial.slope if self.is_vector else radial.slope - radial.over_x
        z, slope = radial.z * weight, slope / weight
        return (z, slope) if self.holds_value else (slope, -z)

    def multiple(self, held: Complex, partner: Complex, radial: Radial, weight: Real) -> Complex:
        """The multiple of a real radial function that has these amplitudes.

        Both are used, since either of z and its slope may nearly vanish.
        """
        unit_held, unit_partner = self.amplitudes(radial, weight)
        return (held * unit_held + partner * unit_partner) / (unit_held**2 + unit_partner**2)


TE, TM = Channel("neumann", True, True), Channel("dirichlet", False, True)
CHANNELS = {
    CONDUCTOR: (TE, TM),
    HARD: (Channel("neumann", False, False),),
    SOFT: (Channel("dirichlet", True, False),),
}


def tangential(profile: Profile, root: Real) -> Profile:
    """√Λ U, π = mU/(√Λ sin θ) and τ = U′/√Λ, of which the vector modes consist; `root` is √Λ."""
    return Profile(profile.u * root, profile.over_sine / root, profile.slope / root)


def wave_profiles(
    ctx: Context, material: Material, order: int, degrees: range, theta: Angle
) -> list[Profile]:
    """The angular functions of the sphere's waves: `tangential` ones for a conductor."""
    profiles = unit_legendre(ctx, order, theta, degrees[-1])[degrees[0] - order :]
    if not material.is_electromagnetic:
        return profiles
    pairs = zip(degrees, profiles, strict=True)
    return [tangential(profile, ctx.sqrt(n * (n + 1))) for n, profile in pairs]


def incident_multiples(
    ctx: Context, material: Material, order: int, degrees: range, wave: PlaneWave
) -> list[list[Complex]]:
    """For each channel, the multiples of the waves built on jₙ that make up the plane wave."""
    profiles = wave_profiles(ctx, material, order, degrees, wave.incidence)
    phases = [minus_i_power(ctx, n) * (4 if order else 2) for n in range(4)]
    rows = list(zip(degrees, profiles, strict=True))
    if not material.is_electromagnetic:
        return [[phases[n % 4] * u for n, (u, _, _) in rows]]
    pairs = [(n, pi, tau) if wave.polarization == "h" else (n, tau, pi) for n, (_, pi, tau) in rows]
    return [
        [phases[n % 4] * te for n, te, _ in pairs],
        [phases[(n - 1) % 4] * tm for n, _, tm in pairs],
    ]
