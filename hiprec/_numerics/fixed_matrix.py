"""Real matrices in fixed point, which multiply a `FixedVector`."""

from collections.abc import Sequence
from functools import reduce
from itertools import chain, zip_longest
from operator import or_

from gmpy2 import bit_scan1, mpz, pack, unpack

from hiprec._context import Real
from hiprec._numerics.fixed_vector import Fixed as Fixed
from hiprec._numerics.fixed_vector import FixedVector, dot, longest
from hiprec._numerics.fixed_vector import fixed as fixed
from hiprec._numerics.fixed_vector import floating as floating

# A vector is multiplied in slices of this many bits, which fit one machine word with their sign.
_WORD_BITS = 62
# In a column of fewer bits the interpreter's overhead outweighs the arithmetic (empirical).
_SHORT_COLUMN_BITS = 25_000


class FixedMatrix:
    """A real matrix, given by columns of one unit.

    Each column is packed into one long integer, in fields wide enough for a sum of products. The
    backend then multiplies a whole column at a time, which is ten times faster than entry by
    entry, and takes half the memory. A small matrix that is told the `vector_bits` to expect
    takes such a vector whole, rather than in slices.
    """

    def __init__(self, vectors: Sequence[FixedVector], vector_bits: int = 0) -> None:
        self.bits, columns = vectors[0].bits, [each.parts[0] for each in vectors]
        self.height, self.width = max(map(len, columns)), len(columns)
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

    def _unpacked(self, column: Fixed) -> list[Fixed]:
        half = self._half
        return [each - half for each in unpack(column + self._halves, self._field)[: self.height]]

    def columns(self) -> list[FixedVector]:
        return [FixedVector(self.bits, self._unpacked(each)) for each in self._columns]

    def __matmul__(self, vector: FixedVector) -> FixedVector:
        """The product, rounded down once to the finer unit of the two."""
        drop, bits = sorted((self.bits, vector.bits))
        return FixedVector(bits, *[self._times(part, drop) for part in vector.parts])

    def _times(self, vector: list[Fixed], drop: int) -> list[Fixed]:
        step, mask = self._slice, mpz((1 << self._slice) - 1)
        # The bits below `bottom` are zero in every entry, as in a correction from doubles.
        bottom = bit_scan1(reduce(or_, vector, mpz(0))) or 0
        top = bottom + max(0, longest(vector) - bottom - 1) // step * step
        total = self._unpacked(dot(self._columns, [v >> top for v in vector] if top else vector))
        for low in range(top - step, bottom - 1, -step):
            part = self._unpacked(dot(self._columns, [v >> low & mask for v in vector]))
            total = [(old << step) + new for old, new in zip(total, part, strict=True)]
        lift = bottom - drop
        return [x << lift for x in total] if lift > 0 else [x >> -lift for x in total]


def transposed(columns: Sequence[FixedVector]) -> list[FixedVector]:
    """The rows of a real matrix."""
    rows = zip_longest(*[each.parts[0] for each in columns], fillvalue=0)
    return [FixedVector(columns[0].bits, list(row)) for row in rows]


def cauchy_column(u: FixedVector, x: FixedVector, v: Real, y: Real, bits: int) -> FixedVector:
    """uₙv/(xₙ − y), for u and x of one unit, rounded once to `bits` bits; any number for 0/0."""
    factor, node, drop = fixed(v, u.bits), fixed(y, x.bits), u.bits - bits
    pairs = zip(u.parts[0], x.parts[0], strict=True)
    return FixedVector(bits, [(top * factor >> drop) // (each - node | 1) for top, each in pairs])
