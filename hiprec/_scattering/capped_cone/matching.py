"""Continuity of the fields of one order on r = b: Schultz et al. (1964), (31) to (34).

Let v and V be the interior and exterior amplitudes of the held field, and C the overlaps. The held
field is continuous, and zero on the cap, if V = Cv. Its partner is continuous on the aperture if

    Y_interior v = Cᵀ(Y_exterior V + source),

where a mode's admittance Y is partner over held field, and the source is the incident partner less
Y_exterior times the incident held field. See "Matching" in docs/theory/capped-cone.md.

A complex vector is an array of two columns of integers in fixed point.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from hiprec._numerics.context import Complex, context, magnitude, real
from hiprec._numerics.errors import AccuracyError
from hiprec._numerics.fixed_matrix import Fixed
from hiprec._numerics.herglotz import Doubles
from hiprec._scattering.capped_cone.channels import Channel, incident_multiples
from hiprec._scattering.capped_cone.modes import Junction
from hiprec._scattering.capped_cone.radial import RadialPair, outgoing_waves
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._special.bessel_ratios import evanescent_slope, regular_slope

_GUARD_BITS = 32
_LEAST_GAIN_BITS = 4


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
        interior = [
            self._admittance(channel, regular_slope(ctx, nu, kb), weight)
            for channel, family in zip(junction.channels, junction.interior, strict=True)
            for nu, weight in zip(family.degrees, family.weights, strict=True)
        ]
        self._y_interior = self._fixed(interior, ctx.prec)[:, :1]

        outgoing = outgoing_waves(ctx, kb, waves)
        slopes = [h.slope / h.z for h in outgoing]
        slopes += [evanescent_slope(ctx, nu, kb) for nu in exterior.degrees[len(waves) :]]
        weights = [ctx.root(n * (n + 1) or 1, 4) for n in waves] + exterior.weights[len(waves) :]
        admittances = [
            [self._admittance(channel, *each) for each in zip(slopes[:n0], weights, strict=False)]
            for channel in junction.channels
        ]
        self._y_exterior = self._exterior_vector(admittances, ctx.prec)

        self._sphere: list[list[_SphereWave]] = [[] for _ in junction.channels]
        for channel, rows, y in zip(junction.channels, self._sphere, admittances, strict=True):
            for k, h in enumerate(outgoing):
                held, partner = channel.amplitudes(h, self._x, weights[k])  # jₙ is the real part.
                source = (partner.real if s0 is None or k < s0 else 0) - (
                    y[k] * held.real if k < len(y) else 0
                )
                rows.append(_SphereWave(held.real, source, 1 / held))

    def _admittance(self, channel: Channel, slope: Complex, weight: Complex) -> Complex:
        """Y of a mode whose radial function has this ratio of slope to value."""
        held, partner = channel.amplitudes(RadialPair(self.ctx.one, slope), self._x, weight)
        return partner / held

    def _fixed(self, values: Sequence[Complex], bits: int) -> Fixed:
        import numpy as np

        return np.array([[z.real.to_fixed(bits), z.imag.to_fixed(bits)] for z in values], object)

    def _exterior_vector(self, channels: Iterable[list[Complex]], bits: int) -> Fixed:
        """The vector of the channels' parts, each filled up with zeros."""
        import numpy as np

        vector = np.zeros((len(self.junction.channels), len(self.junction.exterior), 2), object)
        for rows, part in zip(vector, channels, strict=True):
            rows[: len(part)] = self._fixed(part, bits)
        return vector.reshape(-1, 2)

    def excitation(self, wave: PlaneWave) -> Excitation:
        """The incident held field and the source, in units that suit their size."""
        ctx, junction = self.ctx, self.junction
        multiples = incident_multiples(ctx, junction.boundary, junction.order, junction.waves, wave)
        rows = [list(zip(*pair, strict=True)) for pair in zip(multiples, self._sphere, strict=True)]
        held = [[a * each.regular for a, each in part] for part in rows]
        source = [[a * each.source for a, each in part] for part in rows]
        bits = ctx.prec - max(ctx.mag(z) for part in held for z in part)
        return Excitation(
            self._exterior_vector(held, bits), self._exterior_vector(source, bits), bits
        )

    def partner(self, exterior: Fixed, source: Fixed) -> Fixed:
        """Cᵀ(Y_exterior V + source), the interior amplitudes of the partner field."""
        y, turned = self._y_exterior, exterior[:, ::-1] * [-1, 1]  # The second is iV.
        return self.junction.inward(
            (y[:, :1] * exterior + y[:, 1:] * turned >> self.ctx.prec) + source
        )

    def swept(self, exterior: Fixed, source: Fixed) -> Fixed:
        """The V that (33) and (34), and then (31) and (32), make of a V."""
        partner = self.partner(exterior, source)
        return self.junction.outward((partner << self.ctx.prec) // self._y_interior)

    def in_doubles(self) -> tuple[Doubles, Doubles]:
        """The diagonal of Y_interior, and CᵀY_exterior C."""
        c = self.junction.overlaps_in_doubles
        y, interior = (
            _doubles(each, self.ctx.prec) for each in (self._y_exterior, self._y_interior)
        )
        return interior[:, 0], (c.T * y[:, 0]) @ c + 1j * ((c.T * y[:, 1]) @ c)

    @cached_property
    def _inverse(self) -> Doubles:
        """(Y_interior − CᵀY_exterior C)⁻¹ in doubles, which only ever corrects exact residuals."""
        import numpy as np

        diagonal, coupled = self.in_doubles()
        matrix = np.diag(diagonal) - coupled
        scale = 1 / np.sqrt(abs(matrix).max(axis=1))
        return scale[:, None] * np.linalg.inv(scale[:, None] * matrix * scale) * scale

    def solve(self, wave: PlaneWave) -> "Harmonic":
        """The solution for a plane wave, by iterative refinement from v = 0."""
        import numpy as np

        bits, excitation = self.ctx.prec, self.excitation(wave)
        interior, exterior = np.zeros((len(self._y_interior), 2), object), 0 * excitation.source
        last, negligible = 3 * bits, bits - self.junction.bits - abs(magnitude(self.kb))
        while True:
            partner = self.partner(exterior, excitation.source)
            residual = partner - (self._y_interior * interior >> bits)
            exponent = int(abs(residual).max()).bit_length()
            step = self._inverse @ (_doubles(residual, exponent) @ [1, 1j])
            size = int(np.frexp(abs(step).max())[1])
            length = exponent + size  # Of the correction, in bits.
            if length < negligible or not step.any():
                return Harmonic(self, excitation, exterior, interior, partner)
            if length > last - _LEAST_GAIN_BITS:
                raise AccuracyError("the matching equations are too ill-conditioned to be solved")
            last, kept = length, min(length, 60)
            parts = np.ldexp(np.stack([step.real, step.imag], axis=1), kept - size)
            correction = parts.astype(np.int64).astype(object) << length - kept
            interior, exterior = interior + correction, exterior + self.junction.outward(correction)

    def numbers(self, vector: Fixed, bits: int) -> list[Complex]:
        """A vector in units of 2^−`bits` as complex numbers."""
        return [self.ctx.mpc((a, -bits), (b, -bits)) for a, b in vector]

    def outgoing(self, exterior: Fixed, excitation: Excitation) -> list[list[Complex]]:
        """For each channel, the multiples of the waves built on hₙ, by (31) and (32)."""
        scattered = (exterior - excitation.held).reshape(len(self._sphere), -1, 2)
        return [
            [
                amplitude * each.per_amplitude
                for amplitude, each in zip(
                    self.numbers(part[: len(self.waves)], excitation.bits), rows, strict=False
                )
            ]
            for part, rows in zip(scattered, self._sphere, strict=True)
        ]


def _doubles(vector: Fixed, bits: int) -> Doubles:
    """A vector over 2^`bits`."""
    import numpy as np

    unit = 1 << bits
    return np.array([int(part) / unit for part in vector.flat]).reshape(vector.shape)


class Harmonic:
    """The solution of one order. Each list runs over the channels, and within them the modes."""

    def __init__(
        self,
        matching: Matching,
        excitation: Excitation,
        exterior: Fixed,
        interior: Fixed,
        partner: Fixed,
    ) -> None:
        self.matching, self.junction, self.waves = matching, matching.junction, matching.waves
        self.outgoing = matching.outgoing(exterior, excitation)
        self._scattered, self._bits = exterior - excitation.held, excitation.bits
        self._interior = interior, partner

    def exterior(self) -> list[list[Complex]]:
        """The amplitudes of the scattered held field."""
        parts = self._scattered.reshape(len(self.outgoing), -1, 2)
        return [self.matching.numbers(part, self._bits) for part in parts]

    def interior(self) -> list[list[tuple[Complex, Complex]]]:
        """The amplitudes of the total held field and of its partner."""
        held, partner = (self.matching.numbers(each, self._bits) for each in self._interior)
        ends = (0, len(self.junction.interior[0]), len(held))[: len(self.outgoing) + 1]
        return [list(zip(held[a:b], partner[a:b], strict=True)) for a, b in pairwise(ends)]
