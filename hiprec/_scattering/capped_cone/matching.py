"""Continuity of the fields of one order on r = b: Schultz et al. (1964), (31) to (34).

Let v and V be the interior and exterior amplitudes of the held field, and C the overlaps. The held
field is continuous, and zero on the cap, if V = Cv. Its partner is continuous on the aperture if

    Y_in v = Cᵀ(Y_out V + source),

where a mode's admittance Y is partner over held field, and the source is the incident partner less
Y_out times the incident held field. See "Matching" in docs/theory/capped-cone.md.
"""

from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import NamedTuple

lazy import numpy as np

from hiprec._context import Complex, Real, context, magnitude, real
from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_system import refined_solution
from hiprec._numerics.fixed_vector import Doubles, FixedVector, joined
from hiprec._scattering.capped_cone.channels import Channel, incident_multiples
from hiprec._scattering.capped_cone.modes import Junction
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spherical_waves import Radial, radials
from hiprec._special.bessel.high_order import evanescent_slope, regular_slope

_GUARD_BITS = 32


class Excitation(NamedTuple):
    """A plane wave's part of one order, as amplitudes of the exterior modes."""

    held: FixedVector
    source: FixedVector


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
        self._inverse_kb, waves, exterior = real(ctx, 1 / kb), junction.waves, junction.exterior
        y_in = [
            self._admittance(channel, regular_slope(ctx, nu, kb), weight)
            for channel, family in zip(junction.channels, junction.interior, strict=True)
            for nu, weight in zip(family.degrees, family.weights, strict=True)
        ]
        outgoing = radials(ctx, kb, waves, True)
        slopes = [h.slope / h.z for h in outgoing]
        slopes += [evanescent_slope(ctx, nu, kb) for nu in exterior.degrees[len(waves) :]]
        weights = [ctx.root(n * (n + 1) or 1, 4) for n in waves] + exterior.weights[len(waves) :]
        y_out = [
            [self._admittance(channel, *each) for each in zip(slopes[:n0], weights, strict=False)]
            for channel in junction.channels
        ]
        self._y_in, self._y_out = FixedVector.of(y_in, ctx.prec), self._exterior(y_out, ctx.prec)

        def sphere_wave(channel: Channel, y: list[Complex], k: int) -> _SphereWave:
            held, partner = channel.amplitudes(outgoing[k], weights[k])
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
        held, partner = channel.amplitudes(Radial(self.ctx.one, self._inverse_kb, slope), weight)
        return partner / held

    def _exterior(self, channels: list[list[Complex]], bits: int) -> FixedVector:
        """One vector over the exterior modes, from the first entries of each channel."""
        length = len(self.junction.exterior)
        return joined([FixedVector.of(each, bits).leading(length) for each in channels])

    def excitation(self, wave: PlaneWave) -> Excitation:
        """The incident held field and the source, in units that suit their size."""
        ctx, junction = self.ctx, self.junction
        multiples = incident_multiples(ctx, junction.material, junction.order, junction.waves, wave)
        rows = [list(zip(*pair, strict=True)) for pair in zip(multiples, self._sphere, strict=True)]
        held = [[a * each.regular for a, each in part] for part in rows]
        source = [[a * each.source for a, each in part] for part in rows]
        bits = ctx.prec - max(ctx.mag(z) for part in held for z in part)
        return Excitation(self._exterior(held, bits), self._exterior(source, bits))

    def partner(self, exterior: FixedVector, source: FixedVector) -> FixedVector:
        """Cᵀ(Y_out V + source), the interior amplitudes of the partner field."""
        return self.junction.inward @ (self._y_out * exterior + source)

    def swept(self, exterior: FixedVector, source: FixedVector) -> FixedVector:
        """The V that the report's (33) and (34), and then (31) and (32), make of a V."""
        return self.junction.outward @ (self.partner(exterior, source) / self._y_in)

    def in_doubles(self) -> tuple[Doubles, Doubles]:
        """The diagonal of Y_in, which is real, and CᵀY_out C."""
        c, y = self.junction.overlaps_in_doubles, self._y_out.doubles()
        return self._y_in.doubles(), (c.T * y.real) @ c + 1j * ((c.T * y.imag) @ c)

    @cached_property
    def _inverse(self) -> Doubles:
        """(Y_in − CᵀY_out C)⁻¹ in doubles, which only ever corrects precise residuals."""
        diagonal, coupled = self.in_doubles()
        matrix = np.diag(diagonal) - coupled
        scale = 1 / np.sqrt(abs(matrix).max(axis=1))
        return scale[:, None] * np.linalg.inv(scale[:, None] * matrix * scale) * scale

    def solve(self, incident: Excitation) -> FixedVector:
        """v, as accurately as the overlaps allow."""
        outward, inward = self.junction.outward, self.junction.inward
        tolerance = incident.held.size() - self.junction.bits - abs(magnitude(self.kb))
        interior = refined_solution(
            lambda v, bits: (
                self._y_in * v.rounded(bits) - inward @ (self._y_out * outward.times(v, bits))
            ),
            self._inverse,
            inward @ incident.source,
            tolerance,
        )
        if interior is None:
            raise AccuracyError("the matching equations are too ill-conditioned to be solved")
        return interior

    def by_channel(self, exterior: FixedVector) -> list[FixedVector]:
        return exterior.split([len(self.junction.exterior)] * len(self._sphere))

    def outgoing(self, scattered: FixedVector) -> list[list[Complex]]:
        """For each channel, the multiples of the waves built on hₙ, by (31) and (32)."""
        parts = (each[: len(self.waves)].numbers(self.ctx) for each in self.by_channel(scattered))
        return [
            [a * each.per_amplitude for a, each in zip(part, row, strict=False)]
            for part, row in zip(parts, self._sphere, strict=True)
        ]


class MatchedOrder:
    """The solution of one order for a plane wave. Lists run over the channels, then their modes."""

    def __init__(self, matching: Matching, wave: PlaneWave) -> None:
        self.matching, self.junction, self.waves = matching, matching.junction, matching.waves
        self._incident = matching.excitation(wave)
        self._interior = matching.solve(self._incident)
        self._exterior = self.junction.outward @ self._interior
        self.outgoing = matching.outgoing(self._exterior - self._incident.held)

    def exterior(self) -> list[list[Complex]]:
        """The amplitudes of the scattered held field."""
        parts = self.matching.by_channel(self._exterior - self._incident.held)
        return [each.numbers(self.matching.ctx) for each in parts]

    @cached_property
    def interior(self) -> list[list[tuple[Complex, Complex]]]:
        """The amplitudes of the total held field and of its partner."""
        ctx, partner = (
            self.matching.ctx,
            self.matching.partner(self._exterior, self._incident.source),
        )
        pairs = zip(self._interior.numbers(ctx), partner.numbers(ctx), strict=True)
        return [list(islice(pairs, len(family))) for family in self.junction.interior]
