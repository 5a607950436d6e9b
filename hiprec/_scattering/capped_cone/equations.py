"""The system Y_in v = Cᵀ(Y_out Cv + source) in fixed point, solved by iterative refinement.

A complex vector is an array of two columns of integers. `matching` says what the symbols mean.
"""

from collections.abc import Sequence
from functools import cached_property

from hiprec._context import Complex, Context, Real
from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_matrix import Fixed
from hiprec._numerics.herglotz import Doubles
from hiprec._scattering.capped_cone.modes import Junction

_LEAST_GAIN_BITS = 4


def to_vector(parts: Sequence[Sequence[Complex]], length: int, bits: int) -> Fixed:
    """The parts in turn, each filled up with zeros to `length`, in units of 2^−`bits`."""
    import numpy as np

    vector = np.zeros((len(parts), length, 2), object)
    for rows, part in zip(vector, parts, strict=True):
        rows[: len(part)] = [[z.real.to_fixed(bits), z.imag.to_fixed(bits)] for z in part]
    return vector.reshape(-1, 2)


def to_numbers(ctx: Context, vector: Fixed, bits: int) -> list[Complex]:
    return [ctx.mpc((a, -bits), (b, -bits)) for a, b in vector]


def _to_doubles(vector: Fixed, bits: int) -> Doubles:
    import numpy as np

    unit = 1 << bits
    return np.array([complex(int(a) / unit, int(b) / unit) for a, b in vector])


class MatchingEquations:
    """The system for given admittances, which are held to `bits` bits; Y_in is real."""

    def __init__(
        self, junction: Junction, y_in: list[Real], y_out: list[list[Complex]], bits: int
    ) -> None:
        self._junction, self._bits = junction, bits
        self._y_in = to_vector([y_in], len(y_in), bits)
        self._y_out = to_vector(y_out, len(junction.exterior), bits)

    def partner(self, exterior: Fixed, source: Fixed) -> Fixed:
        """Cᵀ(Y_out V + source), the interior amplitudes of the partner field."""
        times_i = exterior[:, ::-1] * [-1, 1]
        admitted = self._y_out[:, :1] * exterior + self._y_out[:, 1:] * times_i >> self._bits
        return self._junction.inward(admitted + source)

    def swept(self, exterior: Fixed, source: Fixed) -> Fixed:
        """The V that the report's (33) and (34), and then (31) and (32), make of a V."""
        interior = (self.partner(exterior, source) << self._bits) // self._y_in[:, :1]
        return self._junction.outward(interior)

    def in_doubles(self) -> tuple[Doubles, Doubles]:
        """The diagonal of Y_in, and CᵀY_out C."""
        c, y = self._junction.overlaps_in_doubles, _to_doubles(self._y_out, self._bits)
        coupled = (c.T * y.real) @ c + 1j * ((c.T * y.imag) @ c)
        return _to_doubles(self._y_in, self._bits).real, coupled

    @cached_property
    def _inverse(self) -> Doubles:
        """(Y_in − CᵀY_out C)⁻¹ in doubles, which only ever corrects exact residuals."""
        import numpy as np

        diagonal, coupled = self.in_doubles()
        matrix = np.diag(diagonal) - coupled
        scale = 1 / np.sqrt(abs(matrix).max(axis=1))
        return scale[:, None] * np.linalg.inv(scale[:, None] * matrix * scale) * scale

    def solve(self, source: Fixed, negligible: int) -> tuple[Fixed, Fixed, Fixed]:
        """V, v and its partner, in the source's units and to all but `negligible` bits."""
        import numpy as np

        exterior, interior, last = 0 * source, 0 * self._y_in, 3 * self._bits
        while True:
            partner = self.partner(exterior, source)
            residual = partner - (self._y_in[:, :1] * interior >> self._bits)
            exponent = int(abs(residual).max()).bit_length()
            step = self._inverse @ _to_doubles(residual, exponent)
            size = int(np.frexp(abs(step).max())[1])
            length = exponent + size  # Of the correction, in bits.
            if length < negligible or not step.any():
                return exterior, interior, partner
            if length > last - _LEAST_GAIN_BITS:
                raise AccuracyError("the matching equations are too ill-conditioned to be solved")
            last, kept = length, min(length, 60)
            parts = np.ldexp(np.stack([step.real, step.imag], axis=1), kept - size)
            correction = parts.astype(np.int64).astype(object) << length - kept
            interior = interior + correction
            exterior = exterior + self._junction.outward(correction)
