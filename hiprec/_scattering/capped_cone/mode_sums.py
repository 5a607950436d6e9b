"""The field of one order at a point, mode by mode: Schultz et al. (1964), (16) to (21).

A field is a list, of u alone or of E_r to Z₀H_φ, without the factors in φ. See "Near fields" in
docs/theory/capped-cone.md.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, context, exact, magnitude, raised, real
from hiprec._exact.angle import STRAIGHT, Angle, radians, sin
from hiprec._scattering.capped_cone.channels import (
    TE,
    Channel,
    incident_multiples,
    tangential,
    wave_profiles,
)
from hiprec._scattering.capped_cone.converged import CappedCone, Demand, SolvedOrder
from hiprec._scattering.capped_cone.modes import Family, ModeEnd
from hiprec._scattering.capped_cone.resolution import FILTER_POWER
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spherical_waves import Radial, radial_of_degree, radials, vector_wave
from hiprec._special.bessel.high_order import decay, series_shape
from hiprec._special.cone.flux_ratios import continued_solution
from hiprec._special.legendre.whole_degree import Profile

_SERIES_MARGIN_BITS = 80


_ROUGH = context(64)
_MOST_LOST_BITS = 12  # Beside the cap, to the difference from the field on it.


class Place(NamedTuple):
    """A point (r, θ) on or outside a body; the azimuth comes later.

    Where it lies with respect to the rim and the surface decides how its field is found. The
    constants are empirical.
    """

    body: CappedCone
    kr: Fraction
    theta: Angle

    @property
    def is_interior(self) -> bool:
        return self.kr < self.body.kb

    @property
    def height(self) -> Real:
        """|ln(r/b)|, at which rate the modes fade with their degree."""
        ratio = self.kr / self.body.kb
        return _ROUGH.log1p(real(_ROUGH, max(ratio, 1 / ratio) - 1))

    @property
    def rim_distance(self) -> Real:
        """The distance from the rim in ln r and θ, or 1 if that is less."""
        return min(1, _ROUGH.hypot(self.height, radians(_ROUGH, self.theta - self.body.theta0)))

    @property
    def is_beside_side(self) -> bool:
        """Whether the side is much nearer than any length on which the field varies."""
        _, theta0, kb = self.body
        length = min(self.height, sin(_ROUGH, theta0), real(_ROUGH, 1 / (1 + kb)))
        return self.is_interior and 8 * radians(_ROUGH, theta0 - self.theta) < length

    @property
    def is_beside_cap(self) -> bool:
        """The same for the cap."""
        _, theta0, kb = self.body
        length = min(radians(_ROUGH, self.theta - theta0), real(_ROUGH, 1 / (1 + kb)))
        return not self.is_interior and 8 * self.height < length

    def demand(self, wave: PlaneWave) -> Demand:
        """What the field here asks of the model. Points about as far from the rim share one."""
        octaves, lost = max(0, -1 - _ROUGH.mag(self.rim_distance)), 0
        is_on_cap = self.is_beside_cap and not self.height
        if self.body.material.vanishing("r") and not (self.is_beside_side or is_on_cap):
            # Toward the rim a component that vanishes there falls behind the others.
            lost = max(0, octaves - 3)
            if self.is_beside_cap:
                lost += min(-_ROUGH.mag(self.height / self.rim_distance), _MOST_LOST_BITS)
        focus = 16 * 8 ** math.ceil(octaves / 3)
        return Demand.of_wave(self.body, wave)._replace(focus=focus, lost=lost)


@cache_sized
def _series(ctx: Context, degree: Real, x: Fraction, kb: Fraction) -> Radial:
    z, slope = series_shape(ctx, ctx.mpf(degree), x, kb)
    return Radial(z, z / real(ctx, x), slope)


def regular_shapes(ctx: Context, degree: Real, kb: Fraction, kr: Fraction) -> list[Radial]:
    """z = j_ν at kb and at kr, both times one number."""
    return [_series(ctx, degree, x, kb) for x in (kb, kr)]


def outgoing_shapes(ctx: Context, degree: Real, kb: Fraction, kr: Fraction) -> list[Radial]:
    """z = h_ν at kb and at kr, which is no smaller, both times one number."""
    # Where j_ν/y_ν is negligible, h_ν is a multiple of j_{−ν−1}.
    if 2 * decay(float(degree), float(kr)) > (ctx.prec + _SERIES_MARGIN_BITS) * math.log(2):
        return regular_shapes(ctx, -degree - 1, kb, kr)
    return [radial_of_degree(ctx, exact(degree), x, True) for x in (kb, kr)]


def _mode_field(ctx: Context, channel: Channel, radial: Radial, profile: Profile) -> list[Complex]:
    if channel.is_vector:
        return vector_wave(ctx, channel == TE, radial, profile)
    return [radial.z * profile.u]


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
        if self.junction.material.is_electromagnetic:
            profiles = list(map(tangential, profiles, (w * w for w in family.weights)))
        return list(map(Profile.times, profiles, map(self._filter, degrees)))

    def interior(self) -> Iterator[list[Complex]]:
        """The total field, for r < b."""
        ctx, kb, kr, junction = self.ctx, self.kb, self.kr, self.junction
        for channel, family, amplitudes in zip(
            junction.channels, junction.interior, self.harmonic.interior, strict=True
        ):
            profiles = self._profiles(family, self.model.interior_scales[channel.side])
            for profile, degree, weight, (held, partner) in zip(
                profiles, family.degrees, family.weights, amplitudes, strict=False
            ):
                at_b, at_r = regular_shapes(ctx, degree, kb, kr)
                multiple = channel.multiple(held, partner, at_b, weight)
                yield _mode_field(ctx, channel, at_r.times(multiple), profile)

    def exterior(self, from_cap: bool) -> Iterator[list[Complex]]:
        """The scattered field, for r ≥ b; `from_cap`, less what the held field is at r = b."""
        kb, kr, junction, model = self.kb, self.kr, self.junction, self.model
        ctx = raised(self.ctx, -magnitude(kr / kb - 1)) if from_cap else self.ctx
        family, waves = junction.exterior, junction.waves
        is_in_aperture = self.place.theta <= model.aperture.end
        profiles = self._profiles(
            family, model.aperture_scales if is_in_aperture else model.cap_scales
        )
        ends = list(zip(*(radials(ctx, x, waves, True) for x in (kb, kr)), strict=True))
        for n, (profile, degree, weight, *amplitudes) in enumerate(
            zip(profiles, family.degrees, family.weights, *self.harmonic.exterior(), strict=False)
        ):
            if n >= len(waves) and degree <= real(ctx, kr):  # It dies away before it can travel.
                continue
            at_b, at_r = ends[n] if n < len(waves) else outgoing_shapes(ctx, degree, kb, kr)
            for channel, amplitude in zip(junction.channels, amplitudes, strict=True):
                multiple = amplitude / channel.amplitudes(at_b, weight)[0]
                radial = at_r
                if from_cap and channel.holds_value:
                    rise = at_r.z - at_b.z
                    radial = at_r._replace(z=rise, over_x=rise / real(ctx, kr))
                elif from_cap and channel.is_vector:
                    radial = at_r._replace(slope=at_r.slope - at_b.slope)
                yield _mode_field(ctx, channel, radial.times(multiple), profile)

    def less_incident(self, wave: PlaneWave) -> Iterator[list[Complex]]:
        """Minus this order of the plane wave, for r < b."""
        ctx, junction, degrees = self.ctx, self.junction, self.junction.waves
        order, regular = junction.order, radials(ctx, self.kr, degrees, False)
        profiles = wave_profiles(ctx, junction.material, order, degrees, self.place.theta)
        multiples = incident_multiples(ctx, junction.material, order, degrees, wave)
        for channel, row in zip(junction.channels, multiples, strict=True):
            for n, multiple, j, profile in zip(degrees, row, regular, profiles, strict=True):
                yield _mode_field(ctx, channel, j.times(-multiple * self._filter(n)), profile)
