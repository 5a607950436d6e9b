"""The field of one order at a point, mode by mode: Schultz et al. (1964), (16) to (21).

A field is a list, of u alone or of E_r to Z₀H_φ, without the factors in φ. See "Near fields" in
docs/theory/capped-cone.md.
"""

from collections.abc import Iterator, Sequence

from hiprec._context import Complex, Real, magnitude, raised, real
from hiprec._exact.angle import STRAIGHT
from hiprec._scattering.capped_cone.channels import (
    TE,
    Channel,
    incident_multiples,
    tangential,
    wave_profiles,
)
from hiprec._scattering.capped_cone.converged import SolvedOrder
from hiprec._scattering.capped_cone.modes import Family, ModeEnd
from hiprec._scattering.capped_cone.place import Place
from hiprec._scattering.capped_cone.radial import (
    RadialPair,
    outgoing_shapes,
    outgoing_waves,
    regular_shapes,
)
from hiprec._scattering.capped_cone.resolution import FILTER_POWER
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._special.cone.flux_ratios import continued_solution
from hiprec._special.legendre.unit_norm import Profile


def _mode_field(
    channel: Channel, multiple: Complex, radial: RadialPair, profile: Profile, x: Real
) -> list[Complex]:
    """u; or E = m and Z₀H = −i n (TE); or E = n and Z₀H = −i m (TM), by (5) and (6)."""
    z, (u, pi, tau) = multiple * radial.z, profile
    if not channel.is_vector:
        return [z * u]
    slope, i = multiple * radial.slope, x.context.j
    if channel == TE:
        return [0, z * pi, -z * tau, -i * z * (u / x), -i * slope * tau, -i * slope * pi]
    return [z * (u / x), slope * tau, -slope * pi, 0, i * z * pi, i * z * tau]


class ModeSum:
    """The terms of one order at one place.

    Each is multiplied by the filter 1 − (1 − e^{−ν/cutoff})⁶, which removes the high modes.
    They add up to nothing away from the rim, but only slowly, and in the model not exactly.
    """

    def __init__(self, solved: SolvedOrder, place: Place) -> None:
        self.harmonic, self.model, _ = solved
        self.junction = self.harmonic.junction
        self.place, self.kb, self.kr = place, place.body.kb, place.kr
        self.ctx, size = solved.harmonic.matching.ctx, self.model.resolution.size
        self._step = self.ctx.mpf(1 / self.model.resolution.cutoff)
        fading = self._step + (0 if place.is_beside_cap else place.height)
        self._reach = self.junction.waves[-1] + (size + 8) / fading

    def _filter(self, degree: Real) -> Real:
        return 1 - (1 - self.ctx.exp(-self._step * degree)) ** FILTER_POWER

    def _angular(self, modes: Sequence[ModeEnd], scales: Sequence[Real]) -> list[Profile]:
        """The modes' angular functions at the place."""
        theta, aperture = self.place.theta, self.model.aperture
        if self.place.is_beside_side:
            return [
                continued_solution(self.ctx, aperture.order, *mode, aperture.end, theta)
                for mode in modes
            ]
        eigenvalues = [mode.eigenvalue for mode in modes]
        if theta <= aperture.end:
            profiles = aperture.profiles(theta, eigenvalues)
        else:
            mirrored = self.model.cap.profiles(STRAIGHT - theta, eigenvalues)
            profiles = [each._replace(slope=-each.slope) for each in mirrored]
        return list(map(Profile.times, profiles, scales))

    def _profiles(self, family: Family, scales: Sequence[Real]) -> list[Profile]:
        """The filtered angular functions of those modes of a family that reach the place."""
        degrees = [degree for degree in family.degrees if degree < self._reach]
        profiles = self._angular(family.modes[: len(degrees)], scales)
        if self.junction.channels[0].is_vector:
            profiles = list(map(tangential, profiles, (w * w for w in family.weights)))
        return list(map(Profile.times, profiles, map(self._filter, degrees)))

    def interior(self) -> Iterator[list[Complex]]:
        """The total field, for r < b."""
        ctx, kb, kr, junction = self.ctx, self.kb, self.kr, self.junction
        for channel, family, amplitudes in zip(
            junction.channels, junction.interior, self.harmonic.interior(), strict=True
        ):
            profiles = self._profiles(family, self.model.interior_scales[channel.side])
            for profile, degree, weight, (held, partner) in zip(
                profiles, family.degrees, family.weights, amplitudes, strict=False
            ):
                at_b, at_r = regular_shapes(ctx, degree, kb, kr)
                multiple = channel.multiple(held, partner, at_b, real(ctx, kb), weight)
                yield _mode_field(channel, multiple, at_r, profile, real(ctx, kr))

    def exterior(self, from_cap: bool) -> Iterator[list[Complex]]:
        """The scattered field, for r ≥ b; `from_cap`, less what the held field is at r = b."""
        kb, kr, junction, model = self.kb, self.kr, self.junction, self.model
        ctx = raised(self.ctx, -magnitude(kr / kb - 1)) if from_cap else self.ctx
        family, waves = junction.exterior, junction.waves
        is_in_aperture = self.place.theta <= model.aperture.end
        profiles = self._profiles(
            family, model.aperture_scales if is_in_aperture else model.cap_scales
        )
        radials = list(zip(*(outgoing_waves(ctx, x, waves) for x in (kb, kr)), strict=True))
        for n, (profile, degree, weight, *amplitudes) in enumerate(
            zip(profiles, family.degrees, family.weights, *self.harmonic.exterior(), strict=False)
        ):
            if n >= len(waves) and degree <= real(ctx, kr):  # It dies away before it can travel.
                continue
            at_b, at_r = radials[n] if n < len(waves) else outgoing_shapes(ctx, degree, kb, kr)
            for channel, amplitude in zip(junction.channels, amplitudes, strict=True):
                multiple = amplitude / channel.amplitudes(at_b, real(ctx, kb), weight)[0]
                radial = at_r
                if from_cap and channel.holds_value:
                    radial = at_r._replace(z=at_r.z - at_b.z)
                elif from_cap and channel.is_vector:
                    radial = at_r._replace(slope=at_r.slope - at_b.slope)
                yield _mode_field(channel, multiple, radial, profile, real(ctx, kr))

    def less_incident(self, wave: PlaneWave) -> Iterator[list[Complex]]:
        """Minus this order of the plane wave, for r < b."""
        ctx, junction, degrees = self.ctx, self.junction, self.junction.waves
        boundary, order, x = junction.boundary, junction.order, real(ctx, self.kr)
        regular = [
            RadialPair(h.z.real, h.slope.real) for h in outgoing_waves(ctx, self.kr, degrees)
        ]
        profiles = wave_profiles(ctx, boundary, order, degrees, self.place.theta)
        multiples = incident_multiples(ctx, boundary, order, degrees, wave)
        for channel, row in zip(junction.channels, multiples, strict=True):
            for n, multiple, radial, profile in zip(degrees, row, regular, profiles, strict=True):
                yield _mode_field(channel, -multiple * self._filter(n), radial, profile, x)
