"""The zeros and poles of the interpolants of `herglotz.py`, and the zeros of their sums.

All are simple roots of a polynomial. Counts in doubles isolate each one, Newton's method in doubles
comes close to it, and Newton's method in fixed point gives its digits. Far from its neighbours a
polynomial with k roots below z goes as zᵏ, so Newton's method is applied to it over that power.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

lazy import numpy as np

from hiprec._context import Context, Real
from hiprec._errors import AccuracyError
from hiprec._numerics.fixed_loops import to_real
from hiprec._numerics.fixed_vector import Doubles, Fixed, fixed, shifted
from hiprec._numerics.herglotz import Evaluation, Interpolant, Quotient

_OCTAVES = range(-20, 500)  # Where roots may lie.
# A search cuts an interval into so many sections, so many times at least and at most.
_SECTIONS, _LEAST_PASSES, _MOST_PASSES = 4, 4, 24
_ISOLATION = 32  # An interval ends so many of its lengths from the next.
_DOUBLE_STEPS, _MOST_STEPS = 3, 12
_CURVATURE_BITS = 8  # A polynomial varies about so much faster than z does.
_PHASE = 2.0**-100  # A step this far off the real axis gives a derivative.


class Root(NamedTuple):
    """A root, and each interpolant there."""

    z: Real
    evaluations: list[Evaluation]


class _Polynomial(NamedTuple):
    """The numerator of a sum of interpolants, or the denominator of one."""

    summands: Sequence[Interpolant]
    is_numerator: bool

    def roots_below(self, z: Doubles) -> Doubles:
        values, counts = zip(*(g.poles_below(z) for g in self.summands), strict=True)
        return sum(counts) + (self.is_numerator & (sum(values) < 0))

    def growth(self, z: Doubles) -> Doubles:
        """z times the logarithmic derivative."""
        values, phases = zip(*(g.phase(z * (1 + 1j * _PHASE)) for g in self.summands), strict=True)
        g = sum(values)
        return (sum(phases) + (g.imag / g.real if self.is_numerator else 0)) / _PHASE

    def value_and_slope(self, quotients: Sequence[Quotient]) -> tuple[Fixed, Fixed]:
        (p, q, dp, dq, _), *others = quotients
        for a, b, da, db, _ in others:
            dp = dp * b + p * db + dq * a + q * da
            p, q, dq = p * b + q * a, q * b, dq * b + q * db
        return (p, dp) if self.is_numerator else (q, dq)


def _guesses(polynomial: _Polynomial, ranks: Doubles) -> Doubles:
    """The roots of these consecutive ranks, in doubles."""
    octaves, shares = 2.0 ** np.array(_OCTAVES), np.arange(1, _SECTIONS) / _SECTIONS
    low = octaves[(polynomial.roots_below(octaves[1:]) <= ranks[:, None]).sum(axis=1)]
    span = 2.0  # Each root lies between `low` and `low`·`span`.
    for done in range(_MOST_PASSES):
        if done >= _LEAST_PASSES and (low[1:] > low[:-1] * span**_ISOLATION).all():
            break
        counts = polynomial.roots_below(np.outer(low, span**shares).ravel())
        passed = (counts.reshape(len(low), -1) <= ranks[:, None]).sum(axis=1)
        low, span = low * span ** (passed / _SECTIONS), span ** (1 / _SECTIONS)
    z = low * span**0.5
    for _ in range(_DOUBLE_STEPS):
        step = np.nan_to_num(z / (polynomial.growth(z) - ranks), posinf=0, neginf=0)
        z = np.clip(z - step, low, low * span)
    return z


def _along_tangent(last: Quotient, step: Fixed, bits: int) -> Quotient:
    return last._replace(p=last.p + (last.dp * step >> bits), q=last.q + (last.dq * step >> bits))


def _extended(last: Quotient, before: Quotient, behind: Fixed, step: Fixed, bits: int) -> Quotient:
    """The quotient a short `step` beyond the `last`, by Hermite's cubic through one `behind` it."""
    old = shifted(list(before[:4]), before.unit - last.unit)
    values, slopes = [], []
    for f, slope, old_f, old_slope in zip(last[:2], last[2:4], old[:2], old[2:], strict=True):
        chord = (f - old_f << bits) // behind
        turn = (4 * slope + 2 * old_slope - 6 * chord) * step // behind  # f″ times the step.
        values.append(f + ((2 * slope + turn) * step >> bits + 1))
        slopes.append(slope + turn)
    return Quotient(values[0], values[1], slopes[0], slopes[1], last.unit)


def _polished(
    ctx: Context, polynomial: _Polynomial, rank: int, guess: float, accuracy: int
) -> Root:
    """Newton's method. Its last step is taken along the tangent or the cubic, not evaluated.

    If the last two steps are 2⁻ᵃ and 2⁻ᵇ of the root, the tangent's values err by 2⁻²ᵇ and its
    slopes by 2⁻ᵇ; the cubic's, cut to its square term, by 2⁻²ᵃ⁻²ᵇ + 2⁻³ᵇ and by 2⁻²ᵃ⁻ᵇ + 2⁻²ᵇ.
    """
    bits = polynomial.summands[0].bits
    z = start = fixed(Fraction(guess), bits)

    def newton(quotients: Sequence[Quotient]) -> tuple[Fixed, int]:
        """The step, and its a or b."""
        value, slope = polynomial.value_and_slope(quotients)
        step = (value << bits) // ((rank * value << bits) // z - slope)
        return step, z.bit_length() - step.bit_length() - _CURVATURE_BITS if step else accuracy

    before, behind, a = list[Quotient](), 0, 0
    for _ in range(_MOST_STEPS):
        quotients = [g.quotient(z) for g in polynomial.summands]
        step, b = newton(quotients)
        z += step
        if 2 * b >= accuracy:
            quotients = [_along_tangent(each, step, bits) for each in quotients]
            break
        if before and min(2 * a + 2 * b, 3 * b) >= accuracy:
            pairs = list(zip(quotients, before, strict=True))
            rest = newton([_extended(*pair, behind, step, bits) for pair in pairs])[0]
            z, quotients = z + rest, [_extended(*pair, behind, step + rest, bits) for pair in pairs]
            break
        before, behind, a = quotients, step, b
    else:
        z = 0
    if abs(z - start) << 20 > z:
        raise AccuracyError("a root of a rational function could not be found")
    return Root(to_real(ctx, z, -bits), [each.evaluation(ctx) for each in quotients])


def _roots(ctx: Context, polynomial: _Polynomial, ranks: range, accuracy: int) -> list[Root]:
    if not ranks:
        return []
    with np.errstate(all="ignore"):
        guesses = _guesses(polynomial, np.array(ranks)).tolist()
    return [
        _polished(ctx, polynomial, *each, accuracy) for each in zip(ranks, guesses, strict=True)
    ]


def poles(ctx: Context, g: Interpolant, accuracy: int) -> list[Root]:
    """The poles of g, which must be positive, in order.

    They, and p and q there, are good to `accuracy` bits, and the squared norms to half as many.
    """
    return _roots(ctx, _Polynomial([g], False), range(g.node_count - 1), accuracy)


def zeros(
    ctx: Context, summands: Sequence[Interpolant], accuracy: int, skipped: int = 0
) -> list[Root]:
    """The zeros of a sum in the same way, less the first `skipped`, which need not be positive.

    A pole that two summands share counts as one.
    """
    count = sum(g.node_count - 1 for g in summands) + 1
    return _roots(ctx, _Polynomial(summands, True), range(skipped, count), accuracy)
