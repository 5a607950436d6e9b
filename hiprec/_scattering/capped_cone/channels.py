"""The kinds of wave that meet on r = b, and the plane wave as a sum of them.

A conductor has two channels, TE and TM; a hard or soft body has one. In each, one field vanishes on
the cap (the *held* field: tangential E, u or ∂u/∂r) and another (its *partner*: tangential H,
∂u/∂r or u) is continuous across the aperture. See "Matching" in docs/theory/capped-cone.md.
"""

from typing import NamedTuple

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle
from hiprec._scattering.capped_cone.radial import RadialPair
from hiprec._scattering.partial_waves import minus_i_power
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._special.legendre.unit_norm import Profile, unit_legendre


class Channel(NamedTuple):
    """A kind of wave: a radial function z(kr) times an angular mode."""

    side: str  # The condition that its interior modes meet on the cone's side.
    holds_value: bool  # Whether the held field goes with z, and not with its slope.
    is_vector: bool

    def amplitudes(self, radial: RadialPair, x: Real, weight: Real) -> tuple[Complex, Complex]:
        """The amplitudes of the held field and its partner at kr = x, with the mode's weight."""
        slope = radial.slope if self.is_vector else radial.slope - radial.z / x
        z, slope = radial.z * weight, slope / weight
        return (z, slope) if self.holds_value else (slope, -z)

    def multiple(
        self, held: Complex, partner: Complex, radial: RadialPair, x: Real, weight: Real
    ) -> Complex:
        """The multiple of a real radial function that has these amplitudes.

        Both are used, since either of z and its slope may nearly vanish at x.
        """
        unit_held, unit_partner = self.amplitudes(radial, x, weight)
        return (held * unit_held + partner * unit_partner) / (unit_held**2 + unit_partner**2)


TE, TM = Channel("neumann", True, True), Channel("dirichlet", False, True)
CHANNELS = {
    "conductor": (TE, TM),
    "hard": (Channel("neumann", False, False),),
    "soft": (Channel("dirichlet", True, False),),
}


def axial_order(boundary: str) -> int:
    """The one order of a wave along the axis, which is also the lowest degree of any wave."""
    return 1 if boundary == "conductor" else 0


def wave_degrees(boundary: str, order: int, highest: int) -> range:
    """The degrees n of the sphere's waves of an order."""
    return range(max(order, axial_order(boundary)), highest + 1)


def tangential(profile: Profile, root: Real) -> Profile:
    """√Λ U, π = mU/(√Λ sin θ) and τ = U′/√Λ, of which the vector modes consist; `root` is √Λ."""
    return Profile(profile.u * root, profile.over_sine / root, profile.slope / root)


def wave_profiles(
    ctx: Context, boundary: str, order: int, degrees: range, theta: Angle
) -> list[Profile]:
    """The angular functions of the sphere's waves: `tangential` ones for a conductor."""
    profiles = unit_legendre(ctx, order, theta, degrees[-1])[degrees[0] - order :]
    if boundary != "conductor":
        return profiles
    pairs = zip(degrees, profiles, strict=True)
    return [tangential(profile, ctx.sqrt(n * (n + 1))) for n, profile in pairs]


def incident_multiples(
    ctx: Context, boundary: str, order: int, degrees: range, wave: PlaneWave
) -> list[list[Complex]]:
    """For each channel, the multiples of the waves built on jₙ that make up the plane wave."""
    profiles = wave_profiles(ctx, boundary, order, degrees, wave.incidence)
    phases = [minus_i_power(ctx, n) * (4 if order else 2) for n in range(4)]
    rows = list(zip(degrees, profiles, strict=True))
    if boundary != "conductor":
        return [[phases[n % 4] * u for n, (u, _, _) in rows]]
    pairs = [(n, pi, tau) if wave.polarization == "h" else (n, tau, pi) for n, (_, pi, tau) in rows]
    return [
        [phases[n % 4] * te for n, te, _ in pairs],
        [phases[(n - 1) % 4] * tm for n, _, tm in pairs],
    ]
