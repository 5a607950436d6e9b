"""Angular modes on both sides of r = b, and their overlaps on the aperture 0 ≤ θ ≤ θ₀.

Green's identity gives the overlap of two modes of one order from their ends alone:

    ∫ uₙ u_k sin θ dθ = (valueₙ flux_k − fluxₙ value_k)/(Λₙ − Λ_k).

Equation numbers are those of Schultz et al. (1964). See "Matching" in docs/theory/capped-cone.md.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

lazy import numpy as np

from hiprec._context import Context, Real
from hiprec._numerics.fixed_matrix import FixedMatrix, cauchy_column, transposed
from hiprec._numerics.fixed_vector import FixedVector, dot, joined
from hiprec._scattering.capped_cone.channels import CHANNELS
from hiprec._scattering.material import Material


class ModeEnd(NamedTuple):
    """Λ, and u and sin θ du/dθ at θ₀, for u of unit norm and positive beside θ = 0."""

    eigenvalue: Real
    value: Real
    flux: Real


class Family:
    """Modes of one kind, with their degrees ν and weights Λ^(1/4) (1 for a constant mode)."""

    def __init__(self, ctx: Context, modes: Sequence[ModeEnd]) -> None:
        self.modes = modes
        self.degrees = [ctx.sqrt(mode.eigenvalue + 0.25) - 0.5 for mode in modes]
        self.weights = [ctx.sqrt(ctx.sqrt(mode.eigenvalue or 1)) for mode in modes]

    def __len__(self) -> int:
        return len(self.modes)

    def values(self, power: int) -> list[Real]:
        """The modes' values at θ₀, times a power of their weights."""
        return [mode.value * w**power for mode, w in zip(self.modes, self.weights, strict=True)]

    def fluxes(self, power: int) -> list[Real]:
        return [mode.flux * w**power for mode, w in zip(self.modes, self.weights, strict=True)]


class _Coupled:
    """A conductor's C or Cᵀ: a block for each channel, and one product of two vectors.

    That adds `spread` times the overlap of `gather` with the channel `source` to the other channel.
    """

    def __init__(
        self, blocks: list[FixedMatrix], source: int, gather: FixedVector, spread: FixedVector
    ) -> None:
        self._blocks, self._source, self._gather, self._spread = blocks, source, gather, spread

    def __matmul__(self, vector: FixedVector) -> FixedVector:
        return self.times(vector, max(self._blocks[0].bits, vector.bits))

    def times(self, vector: FixedVector, bits: int) -> FixedVector:
        widths = [block.width for block in self._blocks]
        parts = vector.leading(sum(widths)).split(widths)
        products = [block.times(x, bits) for block, x in zip(self._blocks, parts, strict=True)]
        (gather,), (spread,) = self._gather.parts, self._spread.parts
        overlaps = [dot(gather, part) for part in parts[self._source].parts]
        unit = vector.bits + self._gather.bits + self._spread.bits
        mixed = FixedVector(unit, *([overlap * each for each in spread] for overlap in overlaps))
        products[1 - self._source] += mixed.rounded(bits)
        return joined(products)


class Junction:
    """The modes of one order, and C, the overlaps of the exterior ones with the interior ones.

    `interior` has a family for each channel; `exterior` serves them all, and begins with the
    sphere's own modes up to the degree `highest`. The rows and the columns of C run through the
    channels in turn. The weights keep every entry, and the condition of the equations, of order
    one. C is held to `bits` bits, and the modes must hold twice as many.

    `outward` is C, which gives the exterior amplitudes of a field on the aperture from its interior
    ones, and `inward` is Cᵀ.
    """

    def __init__(
        self,
        ctx: Context,
        material: Material,
        order: int,
        interior: Mapping[str, Sequence[ModeEnd]],
        exterior: Sequence[ModeEnd],
        highest: int,
        bits: int,
    ) -> None:
        self.ctx, self.material, self.order, self.bits = ctx, material, order, bits
        self.channels, self.waves = (
            CHANNELS[material],
            range(max(order, material.lowest_degree), highest + 1),
        )
        self.interior = [Family(ctx, interior[channel.side]) for channel in self.channels]
        self.exterior = Family(ctx, exterior)
        blocks = [
            self._block(c.side, each) for c, each in zip(self.channels, self.interior, strict=True)
        ]
        outward = [FixedMatrix(columns) for columns in blocks]
        inward = [FixedMatrix(transposed(columns)) for columns in blocks]
        first, *others = (np.array([x.doubles() for x in columns]).T for columns in blocks)
        self.outward: FixedMatrix | _Coupled = outward[0]
        self.inward: FixedMatrix | _Coupled = inward[0]
        self.overlaps_in_doubles = first
        if material.is_electromagnetic:
            # By (1-18), TE inside meets TM outside through an end term alone.
            outer = FixedVector.of(self.exterior.values(-3), ctx.prec)
            inner = FixedVector.of(self.interior[0].values(-3), ctx.prec) * order
            self.outward = _Coupled(outward, 0, inner, outer)
            self.inward = _Coupled(inward, 1, outer, inner)
            mixed, (tm,) = np.outer(outer.doubles(), inner.doubles()), others
            self.overlaps_in_doubles = np.block([[first, np.zeros_like(tm)], [mixed, tm]])

    def _block(self, side: str, family: Family) -> list[FixedVector]:
        """The columns of Green's quotient, times a ratio of weights: (1-12) and (1-17)."""
        ctx, exterior, is_neumann = self.ctx, self.exterior, side == "neumann"
        if is_neumann:
            outer, inner = exterior.fluxes(-1), [-each for each in family.values(1)]
        else:
            outer, inner = exterior.values(1), family.fluxes(-1)
        # These keep twice the bits: on a thin cone both factors and the gap are tiny.
        ends = FixedVector.of(outer, ctx.prec)
        eigenvalues = FixedVector.of([mode.eigenvalue for mode in exterior.modes], ctx.prec)
        columns = [
            cauchy_column(ends, eigenvalues, end, mode.eigenvalue, self.bits)
            for end, mode in zip(inner, family.modes, strict=True)
        ]
        # Where two eigenvalues agree the quotient is 0/0, and the modes are proportional.
        outside, inside = (np.array(each.degrees, float) for each in (exterior, family))
        for n, k in np.argwhere(abs(outside[:, None] - inside) <= 1e-12 * inside).tolist():
            one, other = exterior.modes[n], family.modes[k]
            if abs(one.eigenvalue - other.eigenvalue) <= other.eigenvalue / 2**self.bits:
                ratio = one.value / other.value if is_neumann else one.flux / other.flux
                columns[k] = joined(
                    [columns[k][:n], FixedVector.of([ratio], self.bits), columns[k][n + 1 :]]
                )
        return columns
