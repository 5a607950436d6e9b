"""Hypergeometric series, real or complex, with their cancellation measured and paid for.

A series is summed as the pair (Σ t_k, Σ k t_k), that is F and z F′. The two never vanish together,
so the pair is accurate relative to its larger member even at a zero of one of them.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpz
from mpmath.libmp import fzero

from hiprec._context import Complex, Context
from hiprec._errors import PrecisionShortfall
from hiprec._exact.complex_rational import ComplexRational, ExactNumber
from hiprec._numerics.fixed_loops import Integer, Span, complex_sums, real_sums, to_real
from hiprec._numerics.series_plan import SeriesPlan, plan_series

_MARGIN_BITS = 24
_MOST_LOSS_BITS = 1 << 21
# Beside a parameter of more bits than this, k does not count in a plan.
_HUGE_BITS = 40

type _Gaussian = tuple[Integer, Integer]  # A real and an imaginary part.


class OutOfReach(PrecisionShortfall):
    """The terms of a series never become negligible."""


class Hypergeometric(NamedTuple):
    """The series with t₀ = 1 and t_{k+1}/t_k = z (k + a)(k + b)/((k + 1)(k + c)).

    `tops` holds a and b, or neither (₀F₁); with `c` None that factor is absent (₂F₀).

    Attributes:
        length: only this many terms are taken.
        is_asymptotic: the series is cut where its terms are first negligible. The caller answers
            for the remainder being of the size of the first neglected term.
        is_logarithmic: the derivative under a shift of k is summed too. It accompanies F ln z in
            a second solution by Frobenius's method. Then c is real.
    """

    tops: tuple[ExactNumber, ...]
    c: ExactNumber | None
    z: Complex
    length: int | None = None
    is_asymptotic: bool = False
    is_logarithmic: bool = False


def _gaussian(value: ExactNumber) -> tuple[_Gaussian, int]:
    """A numerator, and its positive denominator."""
    if not isinstance(value, ComplexRational):
        return (value.numerator, 0), value.denominator
    (a, b), (c, d) = value.real.as_integer_ratio(), value.imag.as_integer_ratio()
    common = math.lcm(b, d)
    return (a * (common // b), c * (common // d)), common


def _times(a: _Gaussian, b: _Gaussian) -> _Gaussian:
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]


def _quadratic(scale: _Gaussian, roots: Sequence[tuple[_Gaussian, int]]) -> list[_Gaussian]:
    """The coefficients of scale·Π (denominator·k + numerator), highest first."""
    middle, last = (0, 0), scale
    first = middle
    for root, d in roots:
        first, middle, last = (
            (middle[0] * d, middle[1] * d),
            tuple(d * one + other for one, other in zip(last, _times(middle, root), strict=True)),
            _times(last, root),
        )
    return [first, middle, last]


def _log_polar(value: _Gaussian) -> tuple[float, complex]:
    """log₂ of the modulus, and the direction."""
    drop = max(0, max(value[0].bit_length(), value[1].bit_length()) - 64)
    rough = complex(int(value[0] >> drop), int(value[1] >> drop))
    return math.log2(abs(rough)) + drop, rough / abs(rough)


class PreparedSeries:
    """A series as integers for the loops, and as doubles for its plan.

    Attributes:
        rate: log₂ of the constant factor in the ratio of terms: z, and any huge parameter.
        first: log₂ |t₁|, and `heading` its direction.
        dips: the bits by which a term can drop where a factor k + a nearly vanishes.
        margin: the bits beyond the precision to which the terms must fall.
    """

    def __init__(self, ctx: Context, series: Hypergeometric) -> None:
        self.ctx, self.series, self.length = ctx, series, series.length
        raw = getattr(series.z, "_mpc_", None) or (series.z._mpf_, fzero)
        exponent = min((part[2] for part in raw if part[1]), default=0)
        x, y = (mpz(-m if sign else m) << (e - exponent if m else 0) for sign, m, e, _ in raw)
        self.tops = [_gaussian(top) for top in series.tops]
        self.bottoms = [((1, 0), 1)] + ([] if series.c is None else [_gaussian(series.c)])
        self.z, self.exponent = (x, y), exponent
        self.is_real = not (y or any(root[1] for root, _ in self.tops + self.bottoms))
        self.rate, self.heading = _log_polar(self.z)
        self.rate += exponent
        self.first, self.dips = self.rate, 0
        self.rough_tops, self.rough_bottoms = (
            self._rough(self.tops, 1),
            self._rough(self.bottoms, -1),
        )
        self.is_asymptotic = series.is_asymptotic and not self.length
        # A small first term sets the size of z F′.
        self.margin = _MARGIN_BITS + max(0, -int(self.first))
        self.plan = self._plan(self.margin)

    def _rough(self, roots: Sequence[tuple[_Gaussian, int]], sign: int) -> list[complex]:
        """Parameters as doubles. Notes the first term, the series' end, and factors near zero."""
        rough = []
        for (real, imag), d in roots:
            nearest = max(0, (d - 2 * real) // (2 * d))
            gap = max(abs(real + nearest * d), abs(imag))
            if gap:
                self.dips += max(0, d.bit_length() - gap.bit_length())
            elif sign > 0 and not self.series.is_logarithmic:
                self.length = min(self.length or nearest + 1, nearest + 1)
            size, heading = _log_polar((real, imag)) if real or imag else (0.0, 1)
            size -= math.log2(d)
            self.first, self.heading = self.first + sign * size, self.heading * heading**sign
            if size > _HUGE_BITS:
                self.rate += sign * size
            else:
                rough.append(complex(real / d, imag / d))
        return rough

    def _plan(self, margin: int) -> SeriesPlan | None:
        target = self.ctx.prec + margin + self.dips
        return plan_series(
            self.rate, self.rough_tops, self.rough_bottoms, target, self.length, self.is_asymptotic
        )

    def _expected_loss(self, plan: SeriesPlan) -> int:
        """Alternating terms cancel to as far below 1 as they rise above it, or to a power of k."""
        c = abs(self.rough_bottoms[-1]) if self.series.c is not None else 0
        loss = min(1.5 * plan.growth + 16, c * math.log2(plan.terms + 1))
        return int(loss * max(0, -self.heading.real))

    @property
    def cost(self) -> float:
        """Empirical, in about microseconds."""
        if self.plan is None:
            return math.inf
        width = self.plan.growth + self.plan.rebound + self._expected_loss(self.plan)
        factor = 128 + max(part.bit_length() for part in self.z)
        each = 0.4 + (self.ctx.prec + width) * factor / 2e6
        return (
            self.plan.terms * each * (1 if self.is_real else 4) * (1 + self.series.is_logarithmic)
        )

    def _fixed(self, span: Span) -> tuple[list[_Gaussian], int]:
        divisor, multiplier = (math.prod(d for _, d in each) for each in (self.tops, self.bottoms))
        twos = (divisor & -divisor).bit_length() - 1
        multiplier <<= max(0, self.exponent - twos)
        top = _quadratic((self.z[0] * multiplier, self.z[1] * multiplier), self.tops)
        bottom = _quadratic((divisor >> twos, 0), self.bottoms)
        (a, b), (c, d) = zip(*top, strict=True), zip(*bottom, strict=True)
        rest = max(0, twos - self.exponent), span, self.series.is_logarithmic
        if any(b) or any(d):  # Conjugate parameters leave the terms real.
            return complex_sums((a, b), (c, d), *rest)
        sums, last = real_sums(a, c, *rest)
        return [(each, 0) for each in sums], last

    def summed(self) -> list[Complex]:
        """F and z F′; if it is logarithmic, also the same for the series that accompanies ln z."""
        ctx, plan = self.ctx, self.plan
        margin = self.margin + (max(0, self._expected_loss(plan) - 12) if plan else 0)
        while margin < _MOST_LOSS_BITS:
            if margin > self.margin and plan and not plan.has_one_peak:
                plan = self._plan(margin) or (plan if self.is_asymptotic else None)
            if plan is None:
                break
            count = (4 * plan.terms).bit_length()
            noise = count + plan.rebound + self.dips
            bits = ctx.prec + margin + noise + 2 * count
            most = self.length or (plan.terms if self.is_asymptotic else 1 << 62)
            sums, last = self._fixed(Span(bits, noise, plan.least, most))
            value, slope = (max(part.bit_length() for part in each) for each in sums[:2])
            size = max(value, slope - count)
            spare = size - noise - 2 * count - ctx.prec - max(0, -int(self.first))
            if self.is_asymptotic and last > max(noise, size - ctx.prec - count - 8):
                break
            if spare >= 0:
                return [self._number(each, bits) for each in sums]
            is_measured = size > noise + 2 * count + 8
            margin += _MARGIN_BITS - spare if is_measured else margin + ctx.prec
        raise OutOfReach("a series falls short of the precision")

    def _number(self, fixed: _Gaussian, bits: int) -> Complex:
        real = to_real(self.ctx, fixed[0], -bits)
        return real if self.is_real else self.ctx.mpc(real, to_real(self.ctx, fixed[1], -bits))


def summed(ctx: Context, series: Hypergeometric) -> list[Complex]:
    return PreparedSeries(ctx, series).summed()
