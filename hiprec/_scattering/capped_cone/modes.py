"""Angular modes on both sides of r = b, and their overlaps on the aperture 0 ≤ θ ≤ θ₀.

Green's identity gives the overlap of two modes of one order from their ends alone:

    ∫ uₙ u_k sin θ dθ = (valueₙ flux_k − fluxₙ value_k)/(Λₙ − Λ_k).

See "Matching" in docs/theory/capped-cone.md.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hiprec._context import Context, Real
from hiprec._numerics.fixed_matrix import Fixed, FixedMatrix
from hiprec._scattering.capped_cone.channels import CHANNELS, wave_degrees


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


class Junction:
    """The modes of one order, and C, the overlaps of the exterior ones with the interior ones.

    `interior` has a family for each channel; `exterior` serves them all, and begins with the
    sphere's own modes up to the degree `highest`. The rows and the columns of C run through the
    channels in turn. The weights keep every entry, and the condition of the equations, of order
    one. C is held in units of 2^−`bits`; the modes must hold twice as many.
    """

    def __init__(
        self,
        ctx: Context,
        boundary: str,
        order: int,
        interior: Mapping[str, Sequence[ModeEnd]],
        exterior: Sequence[ModeEnd],
        highest: int,
        bits: int,
    ) -> None:
        import numpy as np

        self.ctx, self.boundary, self.order, self.bits = ctx, boundary, order, bits
        self.channels, self.waves = CHANNELS[boundary], wave_degrees(boundary, order, highest)
        self.interior = [Family(ctx, interior[channel.side]) for channel in self.channels]
        self.exterior = Family(ctx, exterior)
        blocks = [
            self._block(channel.side, family)
            for channel, family in zip(self.channels, self.interior, strict=True)
        ]
        if boundary == "conductor":
            # Schultz et al. (1964), (1-18): TE inside meets TM outside through an end term alone.
            ends = (self._ends(each, "value", -3)[1] for each in (self.exterior, self.interior[0]))
            mixed = order * np.outer(*ends) >> 2 * ctx.prec - bits
            blocks = [[blocks[0], np.zeros_like(blocks[1])], [mixed, blocks[1]]]
        overlaps, kept = np.block(blocks), min(bits, 60)
        self._outward, self._inward = (
            FixedMatrix(overlaps.T.tolist()),
            FixedMatrix(overlaps.tolist()),
        )
        self.overlaps_in_doubles = (overlaps >> bits - kept).astype(float) * 2.0**-kept

    def _ends(self, family: Family, name: str, power: int) -> tuple[Fixed, Fixed]:
        """The eigenvalues, and the values or fluxes times a power of the weights, as integers."""
        import numpy as np

        pairs = zip(family.modes, family.weights, strict=True)
        rows = [(mode.eigenvalue, getattr(mode, name) * weight**power) for mode, weight in pairs]
        fixed = np.array([[part.to_fixed(self.ctx.prec) for part in row] for row in rows], object)
        return fixed[:, 0], fixed[:, 1]

    def _block(self, side: str, family: Family) -> Fixed:
        """Green's quotient times a ratio of weights: Schultz et al. (1964), (1-12) and (1-17)."""
        import numpy as np

        outer, inner, sign = ("flux", "value", -1) if side == "neumann" else ("value", "flux", 1)
        eigenvalues, ends = self._ends(family, inner, -sign)
        # Rounding waits for the product: on a thin cone both factors and the gap are tiny.
        drop = self.ctx.prec - self.bits
        block = np.array(
            [
                (sign * end * ends >> drop) // (eigenvalue - eigenvalues | 1)
                for eigenvalue, end in zip(*self._ends(self.exterior, outer, sign), strict=True)
            ]
        )
        # Where two eigenvalues agree the quotient is 0/0, and the modes are proportional.
        rows, columns = (np.array(each.degrees, float) for each in (self.exterior, family))
        for n, k in np.argwhere(abs(rows[:, None] - columns) <= 1e-12 * columns).tolist():
            one, other = self.exterior.modes[n], family.modes[k]
            gap = abs(one.eigenvalue - other.eigenvalue)
            if gap <= self.ctx.ldexp(other.eigenvalue, -self.bits):
                block[n, k] = (getattr(one, inner) / getattr(other, inner)).to_fixed(self.bits)
        return block

    def outward(self, amplitudes: Fixed) -> Fixed:
        """Cv: the exterior amplitudes of an aperture field, from its interior ones."""
        return self._product(self._outward, amplitudes)

    def inward(self, amplitudes: Fixed) -> Fixed:
        """CᵀV: the interior amplitudes of a field's part on the aperture."""
        return self._product(self._inward, amplitudes)

    def _product(self, matrix: FixedMatrix, columns: Fixed) -> Fixed:
        import numpy as np

        return np.array([matrix.times(each, self.bits) for each in columns.T.tolist()], object).T
