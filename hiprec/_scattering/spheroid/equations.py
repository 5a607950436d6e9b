"""The linear equations that stand for the conditions F = 0 and G = 0 of `conductor.py`.

By reciprocity, a field E left on the surface changes the far field by ∫(E_η H_φ − E_φ H_η) dη,
where H is the true field of a wave that comes from the observer. H is smooth, so few polynomials
represent it. If E is orthogonal to those, the far field's error is the square of the waves' own,
and half their decay is enough.

So F is expanded in the Gegenbauer order of ψ, and G in that of V (for μ = 0, of ψ); and the
coefficients of lowest degree are made to vanish, one for each wave. But E_φ is K/(ξ² ∓ η²), which
needs one condition more,

    ∫ (1 − η²)^|μ−1| K/(ξ − η) dη = 0, with iξ for ξ if the body is oblate.

It takes the place of G's last. By Neumann's integral it is Σ K_k Q_k(ξ) = 0, over K's coefficients
in Legendre functions, of which those below the last wave's degree vanish already.

On a disk ξ = t = 0 and that sum vanishes identically, so its derivative in ξ is taken. The part
that comes from t is ψ_η − V̇ at η = 0, and as the waves grow in number it alone is left: the edge
condition.
"""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Real
from hiprec._numerics.fixed_vector import FixedVector, dot, fixed
from hiprec._scattering.spheroid.basis import WaveBasis
from hiprec._special.legendre.gegenbauer import Polynomial, gegenbauer
from hiprec._special.spheroidal.legendre_terms import unit_second_kind


class Residual(NamedTuple):
    """F and G; and on a disk, ψ_η − V̇ at the edge."""

    f: Polynomial
    g: Polynomial
    edge: Real


class StationaryEquations:
    """Maps a residual to the left sides of the equations, for the bases of ψ and V."""

    def __init__(self, mu: int, psi: WaveBasis, v: WaveBasis) -> None:
        body, _, xi, bits, _ = v.surface
        self._bits, self._counts = bits, (len(psi.modes), len(v.modes) - 1)
        last, count = len(v.modes) - 1, max(psi.most_terms, v.most_terms) + 2
        q, slopes = unit_second_kind(body.sign, psi.order, v.parity, xi, bits, range(last, count))
        self._of_edge = 0
        if body.is_disk:  # At ξ = 0, Q_k is in proportion to the Legendre function at the edge.
            at_edge = gegenbauer(psi.order, v.parity, Fraction(0), bits, last + 1)[last:]
            q, self._of_edge = slopes, (q[:1] / at_edge).parts[0][0]
        weights = Polynomial(psi.order, v.parity, FixedVector(bits, [0] * last + q.parts[0]))
        # The transposes of the products with η and 1 − η² carry the weights from K to F and G.
        of_f, of_g = (weights.times_eta(), weights.raised()) if mu else (weights * 0, weights)
        self._start = max(0, last - 1)
        self._of_f, self._of_g = (x.coefficients.parts[0][self._start :] for x in (of_f, of_g))

    def __call__(self, residual: Residual) -> FixedVector:
        f, g, start = residual.f.coefficients, residual.g.coefficients, self._start
        total = dot(f.parts[0][start:], self._of_f) + dot(g.parts[0][start:], self._of_g)
        if residual.edge:
            total += fixed(residual.edge, self._bits) * self._of_edge
        (of_f,), (of_g,) = f.leading(self._counts[0]).parts, g.leading(self._counts[1]).parts
        return FixedVector(self._bits, [*of_f, *of_g, total >> self._bits])
