"""Real and complex vectors in fixed point, where an integer v stands for v·2^−bits.

They are far faster than lists of mpmath's numbers, and suit sums whose terms all need the
same absolute error.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, chain, pairwise, repeat, zip_longest
from operator import add, mul, sub
from typing import Any

from gmpy2 import bit_length, mpz
from mpmath.libmp import MPZ, from_man_exp, round_nearest, to_fixed
lazy import numpy as np

from hiprec._context import Complex, Context, Rational, Real
from hiprec._numerics.fixed_loops import to_real

type Fixed = Any  # gmpy2 ships no types.
type Doubles = Any  # An array.

# The bits of a vector that comes from doubles; they fit a machine word.
DOUBLE_BITS = 60
_ENTRY_BYTES = 88  # Beyond the digits.
_MOST_DOUBLE_EXPONENT = 400  # Of an entry about 1, which leaves room for far larger ones.


def fixed(value: Real | Rational, bits: int) -> Fixed:
    """An mpf or a rational in fixed point, rounded down."""
    if hasattr(value, "_mpf_"):
        return to_fixed(value._mpf_, bits)
    return shifted([mpz(value.numerator)], bits)[0] // value.denominator


def floating(ctx: Context, real: Fixed, imag: Fixed, bits: int) -> Complex:
    parts = (from_man_exp(MPZ(each), -bits, ctx.prec, round_nearest) for each in (real, imag))
    return ctx.make_mpc(tuple(parts))


def shifted(values: list[Fixed], bits: int) -> list[Fixed]:
    """Each value times 2^bits, rounded down."""
    if not bits:
        return values
    return [x << bits for x in values] if bits > 0 else [x >> -bits for x in values]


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
        """From `values`·2^`exponent`, in the unit that gives the largest `DOUBLE_BITS` bits."""
        lift = DOUBLE_BITS - math.frexp(abs(values).max())[1]
        parts = (values.real, values.imag) if values.dtype == complex else (values,)
        return cls(lift - exponent, *(np.ldexp(x, lift).astype(np.int64).tolist() for x in parts))

    def doubles(self, exponent: int = 0) -> Doubles:
        """The entries over 2^`exponent`."""
        drop = max(0, self.bits + exponent - _MOST_DOUBLE_EXPONENT)
        x, *y = (np.fromiter(map(float, shifted(part, -drop)), float) for part in self.parts)
        return (x + 1j * y[0] if y else x) * 2.0 ** (drop - self.bits - exponent)

    def numbers(self, ctx: Context) -> list[Complex]:
        if len(self.parts) == 1:
            return [to_real(ctx, x, -self.bits) for x in self.parts[0]]
        return [floating(ctx, x, y, self.bits) for x, y in zip(*self.parts, strict=True)]

    def bytes_held(self) -> int:
        """For the caches' budget."""
        return 200 + len(self.parts) * len(self) * (_ENTRY_BYTES + max(0, self.bits) // 8)

    def __len__(self) -> int:
        return len(self.parts[0])

    def __getitem__(self, stretch: slice) -> FixedVector:
        return FixedVector(self.bits, *[part[stretch] for part in self.parts])

    def part(self, index: int) -> list[Fixed]:
        """The multiples of the real (0) or of the imaginary (1) parts."""
        return self.parts[index] if index < len(self.parts) else [0] * len(self)

    def leading(self, count: int) -> FixedVector:
        """The first `count` entries."""
        return FixedVector(self.bits, *[x[:count] + [0] * (count - len(x)) for x in self.parts])

    def split(self, lengths: Iterable[int]) -> list[FixedVector]:
        return [self[start:stop] for start, stop in pairwise(accumulate(lengths, initial=0))]

    def trimmed(self) -> FixedVector:
        """Without the tail that is zero to within the last bit."""
        count = len(self)
        while count and all(abs(part[count - 1]) <= 1 for part in self.parts):
            count -= 1
        return self[:count]

    def rounded(self, bits: int) -> FixedVector:
        """The same numbers in another unit."""
        return FixedVector(bits, *[shifted(part, bits - self.bits) for part in self.parts])

    def size(self) -> int:
        """log₂ of the largest entry, rounded up."""
        return max(map(longest, self.parts)) - self.bits

    def sizes(self) -> list[int]:
        """The same for each entry."""
        return [longest(entry) - self.bits for entry in zip(*self.parts, strict=True)]

    def _combined(self, operation: Callable[..., Fixed], other: FixedVector) -> FixedVector:
        bits, count = max(self.bits, other.bits), max(len(self.parts[0]), len(other.parts[0]))
        left, right = self._padded(bits, count), other._padded(bits, count)
        parts = zip_longest(left, right, fillvalue=repeat(0))
        return FixedVector(bits, *[list(map(operation, *pair)) for pair in parts])

    def _padded(self, bits: int, count: int) -> Sequence[list[Fixed]]:
        if bits == self.bits and count == len(self.parts[0]):
            return self.parts
        return [shifted(x, bits - self.bits) + [0] * (count - len(x)) for x in self.parts]

    def __add__(self, other: FixedVector) -> FixedVector:
        return self._combined(add, other)

    def __sub__(self, other: FixedVector) -> FixedVector:
        return self._combined(sub, other)

    def __mul__(self, other: FixedVector | Complex) -> FixedVector:
        """By another vector, one of mpmath's numbers or a rational."""
        if not isinstance(other, FixedVector):
            return self._scaled(other)
        drop, bits = sorted((self.bits, other.bits))
        if len(self.parts) == len(other.parts) == 2:
            rows = list(zip(*self.parts, *other.parts, strict=False))
            real_part = [x * u - y * v >> drop for x, y, u, v in rows]
            return FixedVector(bits, real_part, [x * v + y * u >> drop for x, y, u, v in rows])
        products = [map(mul, p, f) for p in self.parts for f in other.parts]
        return FixedVector(bits, *[[x >> drop for x in each] for each in products])

    def _scaled(self, factor: Complex) -> FixedVector:
        if not hasattr(factor, "context"):
            top, bottom = mpz(factor.numerator), mpz(factor.denominator)
            if bottom == 1:
                return FixedVector(self.bits, *[[x * top for x in p] for p in self.parts])
            return FixedVector(self.bits, *[[x * top // bottom for x in p] for p in self.parts])
        drop = max(0, self.bits - factor.context.mag(factor)) if factor else 0
        pair = factor._mpc_ if hasattr(factor, "_mpc_") else [factor._mpf_]
        factors = [mpz(to_fixed(each, drop)) for each in pair]
        if len(self.parts) == len(factors) == 2:
            (u, v), rows = factors, list(zip(*self.parts, strict=True))
            real_part = [x * u - y * v >> drop for x, y in rows]
            return FixedVector(self.bits, real_part, [x * v + y * u >> drop for x, y in rows])
        products = [[x * f >> drop for x in part] for part in self.parts for f in factors]
        return FixedVector(self.bits, *products)

    def __truediv__(self, other: FixedVector) -> FixedVector:
        """By a real vector, in the unit of this one."""
        (divisors,), lift = other.parts, other.bits
        parts = (zip(part, divisors, strict=True) for part in self.parts)
        return FixedVector(self.bits, *[[(x << lift) // d for x, d in part] for part in parts])

    def dot(self, ctx: Context, other: FixedVector) -> Complex:
        """The sum of the products with a real vector, rounded once."""
        (factors,) = other.parts
        (x, *y), bits = [dot(part, factors) for part in self.parts], self.bits + other.bits
        return floating(ctx, x, y[0], bits) if y else to_real(ctx, x, -bits)

    def squared_norm(self, ctx: Context) -> Real:
        return to_real(ctx, sum(map(dot, self.parts, self.parts)), -2 * self.bits)


def combination(
    u: FixedVector, v: FixedVector, factors: Iterable[tuple[Real, Real]], exponent: int
) -> FixedVector:
    """(au + bv)·2^`exponent`, for real vectors of one unit and length, rounded once.

    `factors` has (a, b) for each part of the result. Times the power of 2, they are at most 1.
    """
    pairs, bits = list(zip(*u.parts, *v.parts, strict=True)), u.bits
    scaled = ((mpz(fixed(a, bits + exponent)), mpz(fixed(b, bits + exponent))) for a, b in factors)
    return FixedVector(bits, *[[x * a + y * b >> bits for x, y in pairs] for a, b in scaled])


def joined(vectors: Sequence[FixedVector]) -> FixedVector:
    """Vectors of one unit, end to end."""
    parts = range(max(len(each.parts) for each in vectors))
    return FixedVector(
        vectors[0].bits, *[list(chain(*[each.part(k) for each in vectors])) for k in parts]
    )
