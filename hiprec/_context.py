"""Private mpmath contexts, so that no computation touches the caller's `mpmath.mp`."""

import math
import os
import threading
from fractions import Fraction
from functools import lru_cache
from typing import Any

from mpmath.ctx_mp import MPContext
from mpmath.libmp import from_rational, round_nearest

# mpmath ships no types, and every context has number classes of its own.
type Context = Any
type Real = Any
type Complex = Any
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


def context(bits: int) -> Context:
    """A shared context of at least `bits` bits. It may key a cache; never set its precision."""
    return _context(max(2, -(-int(bits) // STEP_BITS)) * STEP_BITS)


def raised(ctx: Context, extra_bits: float) -> Context:
    """A context with at least `extra_bits` more than `ctx`."""
    return context(ctx.prec + max(0, int(extra_bits)))


def real(ctx: Context, value: Rational | Real) -> Real:
    """An exact rational, or an mpf of any context, rounded into `ctx`."""
    if isinstance(value, Fraction):
        return ctx.make_mpf(
            from_rational(value.numerator, value.denominator, ctx.prec, round_nearest)
        )
    return ctx.mpf(value)


def exact(value: Rational | Real) -> Fraction:
    """The exact value of a finite mpf (or of a rational)."""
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
