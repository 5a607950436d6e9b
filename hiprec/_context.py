"""Private mpmath contexts, so that no computation touches the caller's `mpmath.mp`."""

import math
import os
import threading
from fractions import Fraction
from functools import lru_cache
from typing import Any

from mpmath.ctx_mp import MPContext
from mpmath.libmp import MPZ, from_man_exp, round_nearest

# mpmath ships no types, and every context has number classes of its own.
type Context = Any
type Real = Any
type Complex = Any
type Raw = tuple[int, int, int, int]  # Inside an mpf: sign, mantissa, exponent, length in bits.
type Rational = Fraction | int

STEP_BITS = 32

# mpmath fills its module-level caches (pi, logarithms, Bernoulli numbers) in steps that are not
# atomic, and raises a context's precision in place, so computations take turns.
LOCK = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=LOCK.acquire, after_in_parent=LOCK.release, after_in_child=LOCK.release
    )


@lru_cache(maxsize=128)
def _context(bits: int) -> Context:
    ctx = MPContext()
    ctx.prec = bits
    return ctx


@lru_cache(maxsize=128)
def context(bits: int) -> Context:
    """A shared context of at least `bits` bits. It may key a cache; never set its precision."""
    return _context(max(2, -(-int(bits) // STEP_BITS)) * STEP_BITS)


@lru_cache(maxsize=128)
def raised(ctx: Context, extra_bits: float) -> Context:
    """A context with at least `extra_bits` more than `ctx`."""
    return context(ctx.prec + max(0, int(extra_bits)))


def quotient(ctx: Context, top: int, bottom: int) -> Real:
    """top/bottom, rounded into `ctx`; the bottom is positive."""
    bits = ctx.prec
    shift = max(0, bits + 3 + bottom.bit_length() - top.bit_length())
    whole, remainder = divmod(MPZ(top) << shift, MPZ(bottom))
    # A last bit stands for any remainder, so that the rounding is that of the true quotient.
    return ctx.make_mpf(from_man_exp(2 * whole + bool(remainder), -shift - 1, bits, round_nearest))


def real(ctx: Context, value: Rational | Real) -> Real:
    """An exact rational, or an mpf of any context, rounded into `ctx`."""
    if isinstance(value, Fraction):
        return quotient(ctx, *value.as_integer_ratio())
    return ctx.mpf(value)


def exact(value: Rational | Real) -> Fraction:
    """The exact value of a finite mpf (or of a rational)."""
    if type(value) is Fraction:
        return value
    if isinstance(value, Fraction | int):
        return Fraction(value)
    sign, mantissa, exponent, _ = value._mpf_
    if not mantissa and exponent:
        raise ArithmeticError("an infinity or NaN has no exact value")
    signed = -int(mantissa) if sign else int(mantissa)
    return Fraction(signed << exponent) if exponent >= 0 else Fraction(signed, 1 << -exponent)


def magnitude(value: Rational) -> int:
    """log2 of a non-zero rational's size, to within one."""
    return value.numerator.bit_length() - value.denominator.bit_length()


BITS_PER_DIGIT = math.log2(10)
