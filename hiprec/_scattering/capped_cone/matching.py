"""Continuity of the fields of one order on r = b: Schultz et al. (1964), (31) to (34).

Let v and V be the interior and exterior amplitudes of the held field, and C the overlaps. The held
field is continuous, and zero on the cap, if V = Cv. Its partner is continuous on the aperture if

    Y_in v = Cᵀ(Y_out V + source),

where a mode's admittance Y is partner over held field, and the source is the incident partner less
Y_out times the incident held field. See "Matching" in docs/theory/capped-cone.md.
"""

from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from hiprec._context import Complex, Real, context, magnitude, real
from hiprec._numerics.fixed_matrix import Fixed
from hiprec._scattering.capped_cone.channels import Channel, incident_multiples
from hiprec._scattering.capped_cone.equations import MatchingEquations, to_numbers, to_vector
from hiprec._scattering.capped_cone.modes import Junction
from hiprec._scattering.capped_cone.radial import RadialPair, outgoing_waves
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._special.bessel.ratios import evanescent_slope, regular_slope

_GUARD_BITS = 32


class Excitation(NamedTuple):
    """A plane wave's part of one order, as exterior vectors in units of 2^−`bits`."""

    held: Fixed
    source: Fixed
    bits: int


class _SphereWave(NamedTuple):
    """What the equations need of the wave of one channel and degree."""

    regular: Complex  # The held amplitude of the wave built on jₙ,
    source: Complex  # its source,
    per_amplitude: Complex  # and the multiple of hₙ whose held amplitude is 1.


class Matching:
    """The equations of one order at one kb, factored once for every incident wave.

    The report's truncation lets only n₀ exterior modes carry the scattered field, and only s₀ the
    incident partner.
    """

    def __init__(
        self, junction: Junction, kb: Fraction, n0: int | None = None, s0: int | None = None
    ) -> None:
        self.junction, self.kb, self.waves = junction, kb, junction.waves[:n0]
        # At small kb the admittances of TE and TM modes differ by (kb)².
        ctx = self.ctx = context(junction.bits + 2 * abs(magnitude(kb)) + _GUARD_BITS)
        self._x, waves, exterior = real(ctx, kb), junction.waves, junction.exterior
        y_in = [
            self._admittance(channel, regular_slope(ctx, nu, kb), weight)
            for channel, family in zip(junction.channels, junction.interior, strict=True)
            for nu, weight in zip(family.degrees, family.weights, strict=True)
        ]
        outgoing = outgoing_waves(ctx, kb, waves)
        slopes = [h.slope / h.z for h in outgoing]
        slopes += [evanescent_slope(ctx, nu, kb) for nu in exterior.degrees[len(waves) :]]
        weights = [ctx.root(n * (n + 1) or 1, 4) for n in waves] + exterior.weights[len(waves) :]
        y_out = [
            [self._admittance(channel, *each) for each in zip(slopes[:n0], weights, strict=False)]
            for channel in junction.channels
        ]
        self.equations = MatchingEquations(junction, y_in, y_out, ctx.prec)

        def sphere_wave(channel: Channel, y: list[Complex], k: int) -> _SphereWave:
            held, partner = channel.amplitudes(outgoing[k], self._x, weights[k])
            incident = partner.real if s0 is None or k < s0 else 0  # jₙ is the real part of hₙ.
            return _SphereWave(
                held.real, incident - (y[k] if k < len(y) else ctx.zero) * held.real, 1 / held
            )

        self._sphere = [
            [sphere_wave(channel, y, k) for k in range(len(waves))]
            for channel, y in zip(junction.channels, y_out, strict=True)
        ]

    def _admittance(self, channel: Channel, slope: Complex, weight: Real) -> Complex:
        """Y of a mode whose radial function has this ratio of slope to value."""
        held, partner = channel.amplitudes(RadialPair(self.ctx.one, slope), self._x, weight)
        return partner / held

    def excitation(self, wave: PlaneWave) -> Excitation:
        """The incident held field and the source, in units that suit their size."""
        ctx, junction, length = self.ctx, self.junction, len(self.junction.exterior)
        multiples = incident_multiples(ctx, junction.boundary, junction.order, junction.waves, wave)
        rows = [list(zip(*pair, strict=True)) for pair in zip(multiples, self._sphere, strict=True)]
        held = [[a * each.regular for a, each in part] for part in rows]
        source = [[a * each.source for a, each in part] for part in rows]
        bits = ctx.prec - max(ctx.mag(z) for part in held for z in part)
        return Excitation(to_vector(held, length, bits), to_vector(source, length, bits), bits)

    def outgoing(self, scattered: Fixed, bits: int) -> list[list[Complex]]:
        """For each channel, the multiples of the waves built on hₙ, by (31) and (32)."""
        parts = scattered.reshape(len(self._sphere), -1, 2)[:, : len(self.waves)]
        return [
            [
                a * each.per_amplitude
                for a, each in zip(to_numbers(self.ctx, part, bits), row, strict=False)
            ]
            for part, row in zip(parts, self._sphere, strict=True)
        ]


class MatchedOrder:
    """The solution of one order for a plane wave. Lists run over the channels, then their modes."""

    def __init__(self, matching: Matching, wave: PlaneWave) -> None:
        self.matching, self.junction, self.waves = matching, matching.junction, matching.waves
        incident, source, self._bits = matching.excitation(wave)
        negligible = matching.ctx.prec - self.junction.bits - abs(magnitude(matching.kb))
        exterior, *self._interior = matching.equations.solve(source, negligible)
        self._scattered = exterior - incident
        self.outgoing = matching.outgoing(self._scattered, self._bits)

    def exterior(self) -> list[list[Complex]]:
        """The amplitudes of the scattered held field."""
        parts = self._scattered.reshape(len(self.outgoing), -1, 2)
        return [to_numbers(self.matching.ctx, part, self._bits) for part in parts]

    def interior(self) -> list[list[tuple[Complex, Complex]]]:
        """The amplitudes of the total held field and of its partner."""
        held, partner = (to_numbers(self.matching.ctx, each, self._bits) for each in self._interior)
        pairs = zip(held, partner, strict=True)
        return [list(islice(pairs, len(family))) for family in self.junction.interior]
