"""Real and complex vectors in fixed point, where an integer v stands for v·2^−bits.

They are ten times faster than lists of mpmath's numbers, and suit sums whose terms all need the
same absolute error.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, chain, pairwise, repeat, starmap, zip_longest
from operator import add, mul, neg, sub
from typing import Any

from gmpy2 import bit_length, mpz
from mpmath.libmp import MPZ, from_man_exp, round_nearest, to_fixed
lazy import numpy as np

from hiprec._context import Complex, Context, Rational, Real
from hiprec._numerics.fixed_loops import to_real

type Fixed = Any  # gmpy2 ships no types.
type Doubles = Any  # An array.

# The bits that are kept on the way to doubles, and from them (which fit a machine word).
_TO_DOUBLES_BITS, _FROM_DOUBLES_BITS = 200, 60


def fixed(value: Real | Rational, bits: int) -> Fixed:
    """An mpf or a rational in fixed point, rounded down."""
    if hasattr(value, "_mpf_"):
        return to_fixed(value._mpf_, bits)
    return shifted(mpz(value.numerator), bits) // value.denominator


def floating(ctx: Context, real: Fixed, imag: Fixed, bits: int) -> Complex:
    parts = (from_man_exp(MPZ(each), -bits, ctx.prec, round_nearest) for each in (real, imag))
    return ctx.make_mpc(tuple(parts))


def shifted(value: Fixed, bits: int) -> Fixed:
    """value·2^bits, rounded down."""
    return value << bits if bits >= 0 else value >> -bits


def dot(left: Iterable[Fixed], right: Iterable[Fixed]) -> Fixed:
    """The exact sum of products, as far as the shorter vector goes."""
    return sum(map(mul, left, right), mpz(0))


def longest(values: Iterable[Fixed]) -> int:
    """The bits of the largest value."""
    return max(map(bit_length, values), default=0)


class FixedVector:
    """Numbers that are whole multiples of 2^−`bits`. A short vector ends in zeros.

    `parts` has one list of those multiples for a real vector, and two for a complex one. Operators
    act entry by entry, and round down to the finer unit of their operands.
    """

    __slots__ = ("bits", "parts")

    def __init__(self, bits: int, *parts: list[Fixed]) -> None:
        self.bits, self.parts = bits, parts

    @classmethod
    def of(cls, values: Sequence[Complex], bits: int) -> FixedVector:
        """From mpmath's numbers or rationals."""
        parts = [[fixed(each.real, bits) for each in values]]
        if any(hasattr(each, "_mpc_") for each in values):
            parts.append([fixed(each.imag, bits) for each in values])
        return cls(bits, *parts)

    @classmethod
    def of_doubles(cls, values: Doubles, exponent: int) -> FixedVector:
        """From `values`·2^`exponent`, with no more bits than they have."""
        lift = _FROM_DOUBLES_BITS - math.frexp(abs(values).max())[1]
        parts = (values.real, values.imag) if values.dtype == complex else (values,)
        return cls(lift - exponent, *(np.ldexp(x, lift).astype(np.int64).tolist() for x in parts))

    def doubles(self, exponent: int = 0) -> Doubles:
        """The entries over 2^`exponent`."""
        drop = max(0, self.bits + exponent - _TO_DOUBLES_BITS)
        x, *y = (np.array([float(each >> drop) for each in part]) for part in self.parts)
        return (x + 1j * y[0] if y else x) * 2.0 ** (drop - self.bits - exponent)

    def numbers(self, ctx: Context) -> list[Complex]:
        if len(self.parts) == 1:
            return [to_real(ctx, x, -self.bits) for x in self.parts[0]]
        return [floating(ctx, x, y, self.bits) for x, y in zip(*self.parts, strict=True)]

    def __len__(self) -> int:
        return len(self.parts[0])

    def __getitem__(self, stretch: slice) -> FixedVector:
        return FixedVector(self.bits, *[part[stretch] for part in self.parts])

    def leading(self, count: int) -> FixedVector:
        """The first `count` entries."""
        return FixedVector(self.bits, *[x[:count] + [0] * (count - len(x)) for x in self.parts])

    def split(self, lengths: Iterable[int]) -> list[FixedVector]:
        return [self[start:stop] for start, stop in pairwise(accumulate(lengths, initial=0))]

    def trimmed(self) -> FixedVector:
        """Without the tail that is zero to within the last bit."""
        count = len(self)
        for entry in zip(*map(reversed, self.parts), strict=True):
            if max(entry) > 1 or min(entry) < -1:
                break
            count -= 1
        return self[:count]

    def rounded(self, bits: int) -> FixedVector:
        """The same numbers in another unit."""
        lift = bits - self.bits
        if lift > 0:
            return FixedVector(bits, *[[x << lift for x in part] for part in self.parts])
        return (
            FixedVector(bits, *[[x >> -lift for x in part] for part in self.parts])
            if lift
            else self
        )

    def size(self) -> int:
        """log₂ of the largest entry, rounded up."""
        return max(map(longest, self.parts)) - self.bits

    def sizes(self) -> list[int]:
        """The same for each entry."""
        return [longest(entry) - self.bits for entry in zip(*self.parts, strict=True)]

    def _combined(self, operation: Callable[..., Fixed], other: FixedVector) -> FixedVector:
        bits, zeros = max(self.bits, other.bits), [0] * max(len(self), len(other))
        parts = zip_longest(self.rounded(bits).parts, other.rounded(bits).parts, fillvalue=zeros)
        return FixedVector(
            bits, *[list(starmap(operation, zip_longest(*pair, fillvalue=0))) for pair in parts]
        )

    def __add__(self, other: FixedVector) -> FixedVector:
        return self._combined(add, other)

    def __sub__(self, other: FixedVector) -> FixedVector:
        return self._combined(sub, other)

    def __mul__(self, other: FixedVector | Complex | Rational) -> FixedVector:
        """By another vector, a rational or one of mpmath's numbers."""
        factors: Sequence[Iterable[Fixed]]
        if isinstance(other, FixedVector):
            (drop, bits), factors = sorted((self.bits, other.bits)), other.parts
        elif hasattr(other, "context"):
            drop, bits = max(0, self.bits - other.context.mag(other or 1)), self.bits
            pair = (other.real, other.imag) if hasattr(other, "_mpc_") else (other,)
            factors = [repeat(fixed(each, drop)) for each in pair]
        else:
            top, bottom = mpz(other.numerator), mpz(other.denominator)
            return FixedVector(self.bits, *[[x * top // bottom for x in p] for p in self.parts])
        if len(self.parts) == len(factors) == 2:
            rows = list(zip(*self.parts, *factors, strict=False))
            real_part = [x * u - y * v >> drop for x, y, u, v in rows]
            return FixedVector(bits, real_part, [x * v + y * u >> drop for x, y, u, v in rows])
        return FixedVector(
            bits, *[[x >> drop for x in map(mul, p, f)] for p in self.parts for f in factors]
        )

    def times_i(self) -> FixedVector:
        """The product of a complex vector with i."""
        x, y = self.parts
        return FixedVector(self.bits, list(map(neg, y)), x)

    def __truediv__(self, other: FixedVector) -> FixedVector:
        """By a real vector, in the unit of this one."""
        (divisors,) = other.parts
        parts = (zip(part, divisors, strict=True) for part in self.parts)
        return FixedVector(
            self.bits, *[[(x << other.bits) // d for x, d in part] for part in parts]
        )

    def dot(self, ctx: Context, other: FixedVector) -> Complex:
        """The sum of the products with a real vector, rounded once."""
        (factors,) = other.parts
        sums = [[dot(part, factors)] for part in self.parts]
        return FixedVector(self.bits + other.bits, *sums).numbers(ctx)[0]

    def squared_norm(self, ctx: Context) -> Real:
        return to_real(ctx, sum(dot(part, part) for part in self.parts), -2 * self.bits)


def joined(vectors: Sequence[FixedVector]) -> FixedVector:
    """Vectors of one unit, end to end. They are all real or all complex."""
    parts = zip(*[each.parts for each in vectors], strict=True)
    return FixedVector(vectors[0].bits, *[list(chain(*part)) for part in parts])
