"""A basis: the spheroidal waves S(η) R(ξ) of one order m and one parity of n − m.

Angular functions S have unit norm. Radial functions carry the sign (−1)^⌊n/2⌋, so that the phase
(−i)ⁿ is common to a whole basis: the order m of a plane wave from θ₀ is

    2·phase·Σ S_mn(cos θ₀) S_mn(η) R¹_mn(ξ),

and R³_mn tends to −i·phase·e^{ikr}/(kr). A dot is the derivative √Δ d/dξ.

A wave's amplitude is its coefficient times its `Trace.scale`, which makes it the wave's size on the
surface. All amplitudes then have the same absolute error, and what is left out is below that error.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, count
from typing import NamedTuple

from hiprec._cache import cache_sized, cache_small
from hiprec._context import STEP_BITS, Complex, Context, Real, context, real
from hiprec._exact.complex_rational import ExactNumber, exact_complex
from hiprec._numerics.fixed_matrix import FixedMatrix, transposed
from hiprec._numerics.fixed_vector import FixedVector
from hiprec._progress import steps
from hiprec._scattering.spheroid.geometry import Latitude, Spheroid
from hiprec._special.legendre.gegenbauer import Polynomial, gegenbauer
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.normalization import unit_vector
from hiprec._special.spheroidal.radial import radial
from hiprec._special.spheroidal.stepping import RadialStep

# The last bits of a fixed-point number hold rounding errors; a term that is no larger is left out.
_NOISE_BITS = 16


class Trace(NamedTuple):
    """R¹, Ṙ¹, R² and Ṙ² at some ξ. The largest is about `scale`, which is 2^`size`."""

    r1: Real
    dr1: Real
    r2: Real
    dr2: Real
    size: int

    @property
    def scale(self) -> Real:
        return self.r1.context.ldexp(1, self.size)

    @property
    def outgoing(self) -> tuple[Complex, Complex]:
        """R³ and Ṙ³, over `scale`."""
        ctx, scale = self.r1.context, self.scale
        return ctx.mpc(self.r1, self.r2) / scale, ctx.mpc(self.dr1, self.dr2) / scale

    @property
    def strength(self) -> int:
        """log₂ of the larger of R¹ and Ṙ¹: about how strongly a plane wave excites this one."""
        return max(self.r1.context.mag(self.r1), self.r1.context.mag(self.dr1))


def sign_of(mode: Mode) -> int:
    return -1 if mode.n % 4 >= 2 else 1


@cache_small
def _signed(ctx: Context, sign: int, shape: int, xi: Fraction) -> tuple[Real, Real]:
    """A sign, and √Δ with it."""
    return ctx.mpf(sign), sign * ctx.sqrt(real(ctx, xi * xi - shape))


@cache_sized
def trace(ctx: Context, mode: Mode, xi: Fraction) -> Trace:
    r1, dr1, r2, dr2 = radial(ctx, mode, xi)
    sign, root = _signed(ctx, sign_of(mode), mode.sign, xi)
    values = sign * r1, root * dr1, sign * r2, root * dr2
    return Trace(*values, max(map(ctx.mag, values)))


class Surface(NamedTuple):
    """A body, with the precision of the work on it; `near` if its near field is wanted."""

    body: Spheroid
    ctx: Context
    xi: Fraction
    bits: int
    near: bool

    @property
    def negligible(self) -> int:
        """log₂ of an amplitude that may be left out."""
        return _NOISE_BITS - self.bits

    @property
    def matrix_bits(self) -> int:
        """A product with a matrix sums many entries, each of which is rounded."""
        return self.bits + 8

    def vector(self, values: Iterable[Complex]) -> FixedVector:
        return FixedVector.of(list(values), self.bits)

    def mode(self, m: int, n: int, index: ExactNumber = 1) -> Mode:
        """A mode outside, or in a medium of that index."""
        c = self.body.c
        return Mode(
            self.body.sign, m, n, c if index == 1 else exact_complex(c * index.real, c * index.imag)
        )

    def modes(self, m: int, parity: int, limit: int) -> list[Mode]:
        """The modes with n − m of a parity, and n below `limit`."""
        return [self.mode(m, n) for n in range(m + parity, limit, 2)]

    def degree_limit(self, m: int, parity: int, is_coupled: bool) -> int:
        """The n below which a basis's waves matter; 0 if none does.

        Once the waves' strength falls, it falls for good. Leaving a wave out changes the field on
        the surface by about R¹. The far field is stationary about the true solution, and changes
        by only R¹/R³.

        For coupled waves that is only an estimate, which two runs must test. So no wave is credited
        with a fall of more than one step of the precision, and each step adds a wave.
        """
        level, most_fall = -math.inf, STEP_BITS if is_coupled else math.inf
        for n in steps(count(m + parity, 2), f"order {m}, wave"):
            each = trace(self.ctx, self.mode(m, n), self.xi)
            level = max(each.strength - (0 if self.near else each.size), level - most_fall)
            if level < self.negligible:
                break
        return n + 1 if n > m + 1 else 0


def surface_of(body: Spheroid, bits: int, near: bool) -> Surface:
    """The surface, for amplitudes with an absolute error of about 2^−bits."""
    ctx = context(bits)
    return Surface(body, ctx, body.xi(ctx), bits + _NOISE_BITS, near)


class WaveBasis:
    """Modes of one order and parity, from the lowest up. A shape is S/(1 − η²)^(m/2)."""

    def __init__(self, surface: Surface, modes: list[Mode], traces: Sequence[Trace] = ()) -> None:
        _, ctx, xi, bits, near = self.surface = surface
        self.modes, self.order, self.parity = modes, modes[0].m, modes[0].parity
        self.traces = traces or [trace(ctx, mode, xi) for mode in modes]
        self.phase = -1j if modes[0].n % 2 else 1
        # The last bits of an amplitude, which do not reach the far field.
        self.spare_bits = 0 if near else min(max(0, min(each.size for each in self.traces)), bits)
        self._last: tuple[object, FixedVector] = None, FixedVector(bits, [])

    def _coefficients(self) -> list[FixedVector]:
        return [unit_vector(each, self.surface.bits) for each in self.modes]

    @cached_property
    def per_amplitude(self) -> FixedVector:
        """The coefficient of each wave whose amplitude is 1."""
        return self.surface.vector(1 / each.scale for each in self.traces)

    def shapes(self) -> list[Polynomial]:
        return [Polynomial(self.order, self.parity, each) for each in self._coefficients()]

    @cached_property
    def most_terms(self) -> int:
        """The length of the longest shape."""
        return max(map(len, self._coefficients()))

    @cached_property
    def _analysis(self) -> FixedMatrix:
        return FixedMatrix(transposed(self._coefficients()), self.surface.matrix_bits)

    @cached_property
    def _synthesis(self) -> FixedMatrix:
        return FixedMatrix(self._coefficients(), self.surface.matrix_bits)

    def sum_of_shapes(self, coefficients: FixedVector) -> Polynomial:
        return Polynomial(self.order, self.parity, self._synthesis @ coefficients)

    def projections(self, polynomial: Polynomial) -> FixedVector:
        """The integral over η of each shape times a polynomial, with the weight (1 − η²)^m."""
        return self._analysis @ polynomial.coefficients

    def amplitudes_of(self, pattern: Polynomial) -> FixedVector:
        """The amplitudes of the waves whose sum of shapes is a pattern."""
        return self.projections(pattern) * self.surface.vector(each.scale for each in self.traces)

    def at(self, eta: Fraction, factor: Real = 1, derivative: int = 0) -> FixedVector:
        """Each shape, or a derivative of it, at η and times a factor."""
        key = eta, factor, derivative
        if key != self._last[0]:  # Backscatter asks twice for the same values.
            bits, count = self.surface.bits, self._analysis.width
            values = gegenbauer(self.order, self.parity, eta, bits, count, derivative)
            self._last = key, self._analysis @ (values * factor)
        return self._last[1]

    def toward(self, direction: Latitude) -> FixedVector:
        """Each S there."""
        return self.at(direction.eta, direction.sine**self.order)

    @property
    def incident_factor(self) -> complex:
        """The factor of S_mn(cos θ₀) S_mn(η) R¹_mn(ξ) cos mφ in a plane wave."""
        return self.phase * (4 if self.order else 2)


class Waves(NamedTuple):
    """The field `factor`·Σ amplitude·S(η) R³(ξ)/scale."""

    basis: WaveBasis
    factor: complex
    amplitudes: FixedVector

    @property
    def far_coefficients(self) -> FixedVector:
        """The factors of S(η) R³(ξ), less `factor`, to the absolute error of a far field."""
        return self.amplitudes * self.basis.per_amplitude

    def far_pattern(self) -> Polynomial:
        """The sum of the shapes with those factors."""
        return self.basis.sum_of_shapes(self.far_coefficients).trimmed()

    def is_negligible(self) -> bool:
        return self.amplitudes.size() <= self.basis.surface.negligible + self.basis.spare_bits

    def radial_terms(self, xi: Fraction) -> Iterator[tuple[Mode, Complex, Complex]]:
        """Each wave's factor of S(η) at ξ, and its derivative √Δ d/dξ, while they matter there.

        Close to the surface they are carried out from it, which costs far less than R³ anew.
        """
        basis, (_, ctx, start, bits, _) = self.basis, self.basis.surface
        largest_left = list(accumulate(reversed(self.amplitudes.sizes()), max))[::-1]
        spreading = ctx.mag(real(ctx, (1 + xi) / (1 + start)))  # All waves fall as 1/r.
        step = RadialStep(ctx, basis.modes[0], start, xi, bits) if xi != start else None
        modes = steps(basis.modes, f"order {basis.order} at the point, wave")
        rows = zip(modes, basis.traces, self.coefficients(), largest_left, strict=True)
        for mode, on_surface, b, largest in rows:
            is_close = step is None or mode.n <= step.most_degree
            at = on_surface if is_close else trace(ctx, mode, xi)
            if largest + min(0, at.size - on_surface.size + spreading) <= basis.surface.negligible:
                return
            r, r_dot = b * ctx.mpc(at.r1, at.r2), b * ctx.mpc(at.dr1, at.dr2)
            yield mode, *(step.carry(mode, r, r_dot) if step and is_close else (r, r_dot))

    def coefficients(self) -> Iterator[Complex]:
        """The factors of S(η) R³(ξ)."""
        ctx = self.basis.surface.ctx
        factor, amplitudes = ctx.mpc(self.factor), self.amplitudes.numbers(ctx)
        return (factor * x / at.scale for x, at in zip(amplitudes, self.basis.traces, strict=True))
