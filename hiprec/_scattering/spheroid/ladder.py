"""The spheroidal waves of one order and parity, on the surface of the body.

Angular functions S have unit norm. Radial functions carry the sign (−1)^⌊n/2⌋, so that the phase
(−i)ⁿ is common to a whole ladder: the order m of a plane wave from θ₀ is

    2·phase·Σ S_mn(cos θ₀) S_mn(η) R¹_mn(ξ),

and R³_mn tends to −i·phase·e^{ikr}/(kr). A dot is the derivative √Δ d/dξ.

Sums over a ladder are in fixed point. Every amplitude is scaled to be its wave's size on the
surface, so that all have the same absolute error, and what is left out is below that error.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import count, zip_longest
from typing import NamedTuple

from hiprec._context import Context, Real, context, real
from hiprec._numerics.fixed_matrix import FixedMatrix, Vector, fixed, longest, trimmed
from hiprec._progress import steps
from hiprec._scattering.partial_waves import minus_i_power
from hiprec._scattering.spheroid.geometry import Spheroid
from hiprec._special.legendre.gegenbauer import Polynomial, gegenbauer
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.normalization import unit_vector
from hiprec._special.spheroidal.radial import radial

# The last bits of a fixed-point number hold rounding errors; a term that is no larger is left out.
NOISE_BITS = 16


class Trace(NamedTuple):
    """R¹, Ṙ¹, R² and Ṙ² at some ξ. The largest is about 2^size."""

    r1: Real
    dr1: Real
    r2: Real
    dr2: Real
    size: int

    @property
    def strength(self) -> int:
        """log₂ of the larger of R¹ and Ṙ¹: about how strongly a plane wave excites this one."""
        return max(self.r1.context.mag(self.r1), self.r1.context.mag(self.dr1))


def sign_of(mode: Mode) -> int:
    return -1 if mode.n & 2 else 1


@lru_cache(maxsize=1 << 16)
def trace(ctx: Context, mode: Mode, xi: Fraction) -> Trace:
    r1, dr1, r2, dr2 = radial(ctx, mode, xi)
    sign = ctx.mpf(sign_of(mode))
    root = sign * ctx.sqrt(real(ctx, xi * xi - mode.sign))
    values = sign * r1, root * dr1, sign * r2, root * dr2
    return Trace(*values, max(map(ctx.mag, values)))


class Surface(NamedTuple):
    """A body, with the precision of the work on it; `near` if its near field is wanted."""

    body: Spheroid
    ctx: Context
    xi: Fraction
    bits: int
    near: bool

    def mode(self, m: int, n: int) -> Mode:
        return Mode(self.body.sign, m, n, self.body.c)

    def modes(self, m: int, parity: int, limit: int) -> list[Mode]:
        """The modes with n − m of a parity, and n below `limit`."""
        return [self.mode(m, n) for n in range(m + parity, limit, 2)]

    def degree_limit(self, m: int, parity: int, is_coupled: bool) -> int:
        """The n below which a ladder's waves matter; 0 if none does.

        Once the waves' strength falls, it falls for good. An amplitude on the surface reaches the
        far field divided by R³: its own, or that of the lowest wave if the waves are coupled.
        """
        weakening = 0
        for n in steps(count(m + parity, 2), f"order {m}, wave"):
            each = trace(self.ctx, self.mode(m, n), self.xi)
            if not self.near:
                weakening = min(weakening, each.size) if is_coupled and n > m + 1 else each.size
            if each.strength - weakening < NOISE_BITS - self.bits:
                break
        return n + 1 if n > m + 1 else 0


def surface_of(body: Spheroid, bits: int, near: bool) -> Surface:
    """The surface, for amplitudes with an absolute error of about 2^−bits."""
    ctx = context(bits)
    return Surface(body, ctx, body.xi(ctx), bits + NOISE_BITS, near)


class Ladder:
    """Modes of one order and parity, from the lowest up."""

    def __init__(
        self, surface: Surface, modes: list[Mode], traces: Sequence[Trace] | None = None
    ) -> None:
        ctx = surface.ctx
        self.surface, self.modes = surface, modes
        self.traces = traces or [trace(ctx, mode, surface.xi) for mode in modes]
        self.sizes = [each.size for each in self.traces]
        # The last bits of an amplitude that do not reach the far field.
        self.spare_bits = 0 if surface.near else min(max(0, min(self.sizes)), surface.bits)
        self.order, self.parity = modes[0].m, modes[0].parity
        self.phase = minus_i_power(ctx, modes[0].n % 2)
        drop = ctx.prec + 16 - surface.bits
        shapes = [[each >> drop for each in unit_vector(ctx, mode)] for mode in modes]
        self._analysis = FixedMatrix(list(zip_longest(*shapes, fillvalue=0)), surface.bits + 8)
        self._last: tuple[object, Vector] = None, []

    def shapes(self) -> list[Polynomial]:
        """Each S/(1 − η²)^(m/2)."""
        rows = zip(*self._analysis.columns(), strict=True)
        return [Polynomial(self.order, self.parity, self.surface.bits, trimmed(r)) for r in rows]

    def projections(self, coefficients: Vector) -> Vector:
        """The products of each shape with a polynomial, given by its coefficients."""
        return self._analysis.times(coefficients, self.surface.bits)

    def at(self, eta: Fraction, factor: Real = 1, derivative: int = 0) -> Vector:
        """Each shape, or a derivative of it, at η and times a factor."""
        key = eta, factor, derivative
        if key != self._last[0]:  # Backscatter asks twice for the same values.
            bits, count = self.surface.bits, self._analysis.width
            values = gegenbauer(self.order, self.parity, eta, bits, count, derivative)
            point = longest(values)
            scale = fixed(factor, point)
            self._last = key, self.projections([each * scale >> point for each in values])
        return self._last[1]
