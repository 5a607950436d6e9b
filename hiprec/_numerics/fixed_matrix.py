"""Vectors and matrices in fixed point: an integer v stands for v·2^−bits."""

from collections.abc import Iterable, Sequence
from itertools import chain
from operator import mul
from typing import Any, NamedTuple

from gmpy2 import bit_length, mpz, pack, unpack
from mpmath.libmp import to_fixed

from hiprec._context import Complex, Context, Real

type Fixed = Any  # gmpy2 ships no types.
type Vector = list[Fixed]

# A vector is multiplied in slices of this many bits, which fit one machine word with their sign.
_WORD_BITS = 62
# In a column of fewer bits the interpreter's overhead outweighs the arithmetic (empirical).
_SHORT_COLUMN_BITS = 25_000


class ComplexVector(NamedTuple):
    real: Vector
    imag: Vector


def fixed(value: Real, bits: int) -> Fixed:
    """An mpf or an int in fixed point, rounded down."""
    return to_fixed(value._mpf_, bits) if hasattr(value, "_mpf_") else shifted(mpz(value), bits)


def floating(ctx: Context, real: Fixed, imag: Fixed, bits: int) -> Complex:
    return ctx.mpc(ctx.mpf((real, -bits)), ctx.mpf((imag, -bits)))


def shifted(value: Fixed, bits: int) -> Fixed:
    """value·2^bits, rounded down."""
    return value << bits if bits >= 0 else value >> -bits


def dot(left: Iterable[Fixed], right: Iterable[Fixed]) -> Fixed:
    """The exact sum of products, as far as the shorter vector goes."""
    return sum(map(mul, left, right), mpz(0))


def longest(values: Iterable[Fixed]) -> int:
    """The bits of the largest value."""
    return max(map(bit_length, values), default=0)


def trimmed(values: Iterable[Fixed]) -> Vector:
    """The values without the tail that is zero to within the last bit."""
    kept = list(values)
    while kept and abs(kept[-1]) <= 1:
        kept.pop()
    return kept


class FixedMatrix:
    """A matrix of integers, given by columns; a short column ends in zeros.

    Each column is packed into one long integer, in fields wide enough for a sum of products. The
    backend then multiplies a whole column at a time, which is ten times faster than entry by
    entry, and takes half the memory. A small matrix that is told the `vector_bits` to expect
    takes such a vector whole, rather than in slices.
    """

    def __init__(self, columns: Sequence[Sequence[Fixed]], vector_bits: int = 0) -> None:
        self.height, self.width = max(map(len, columns), default=0), len(columns)
        is_small = self.height * vector_bits < _SHORT_COLUMN_BITS
        self._slice = max(_WORD_BITS, vector_bits if is_small else 0)
        self._field = longest(chain(*columns)) + self._slice + self.width.bit_length() + 2
        # Adding half its range to every field keeps negative entries from borrowing.
        self._half = half = mpz(1) << (self._field - 1)
        self._halves = pack([half] * self.height, self._field)
        self._columns = [
            pack([entry + half for entry in column], self._field)
            - (self._halves >> self._field * (self.height - len(column)))
            for column in columns
        ]

    def _unpacked(self, column: Fixed) -> Vector:
        half = self._half
        return [each - half for each in unpack(column + self._halves, self._field)[: self.height]]

    def columns(self) -> list[Vector]:
        return list(map(self._unpacked, self._columns))

    def times(self, vector: Vector, drop: int = 0) -> Vector:
        """The exact product, less its last `drop` bits; missing entries of `vector` are zeros."""
        step, mask = self._slice, mpz((1 << self._slice) - 1)
        top = max(0, longest(vector) - 1) // step * step
        total = self._unpacked(dot(self._columns, [v >> top for v in vector] if top else vector))
        for low in range(top - step, -1, -step):
            part = self._unpacked(dot(self._columns, [v >> low & mask for v in vector]))
            total = [(old << step) + new for old, new in zip(total, part, strict=True)]
        return [each >> drop for each in total] if drop else total
