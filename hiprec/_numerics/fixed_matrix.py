"""Matrices in fixed point, which multiply a `FixedVector`."""

from collections.abc import Sequence
from itertools import chain, zip_longest

from gmpy2 import mpz, pack, unpack

from hiprec._context import Real
from hiprec._numerics.fixed_vector import Fixed, FixedVector, dot, fixed, longest, shifted

# A vector is multiplied in slices of this many bits, which fit one machine word with their sign.
_WORD_BITS = 62
# In a column of fewer bits the interpreter's overhead outweighs the arithmetic (empirical).
_SHORT_COLUMN_BITS = 25_000


class FixedMatrix:
    """A real or complex matrix, given by columns of one unit.

    Each column is packed into one long integer, in fields wide enough for a sum of products. The
    backend then multiplies a whole column at a time, which is ten times faster than entry by
    entry, and takes half the memory. A small matrix that is told the `vector_bits` to expect
    takes such a vector whole, rather than in slices. A complex column is its real parts, followed
    by its imaginary ones.
    """

    def __init__(self, vectors: Sequence[FixedVector], vector_bits: int = 0) -> None:
        self.bits, self.height, self.width = vectors[0].bits, max(map(len, vectors)), len(vectors)
        self._is_complex = any(len(each.parts) == 2 for each in vectors)
        if self._is_complex:
            vectors = [each.leading(self.height) for each in vectors]
        columns = [x.parts[0] + x.part(1) if self._is_complex else x.parts[0] for x in vectors]
        self._length = max(map(len, columns))
        is_small = self._length * vector_bits < _SHORT_COLUMN_BITS
        self._slice = max(_WORD_BITS, vector_bits if is_small else 0)
        self._mask = (mpz(1) << self._slice) - 1
        self._field = longest(chain(*columns)) + self._slice + self.width.bit_length() + 3
        # Adding half its range to every field keeps negative entries from borrowing.
        self._half = half = mpz(1) << (self._field - 1)
        self._halves = pack([half] * self._length, self._field)
        self._columns = [
            pack([entry + half for entry in column], self._field)
            - (self._halves >> self._field * (self._length - len(column)))
            for column in columns
        ]

    def _unpacked(self, column: Fixed) -> list[Fixed]:
        half = self._half
        return [each - half for each in unpack(column + self._halves, self._field)[: self._length]]

    def _vector(self, bits: int, column: list[Fixed]) -> FixedVector:
        if self._is_complex:
            return FixedVector(bits, column[: self.height], column[self.height :])
        return FixedVector(bits, column)

    def columns(self) -> list[FixedVector]:
        return [self._vector(self.bits, self._unpacked(each)) for each in self._columns]

    def __matmul__(self, vector: FixedVector) -> FixedVector:
        return self.times(vector, max(self.bits, vector.bits))

    def times(self, vector: FixedVector, bits: int) -> FixedVector:
        """The product, rounded down to `bits` bits; `@` takes the finer unit of the two."""
        lift = bits - self.bits - vector.bits
        if not self._is_complex:
            return FixedVector(bits, *[shifted(self._exact(x), lift) for x in vector.parts])
        return self._vector(bits, shifted(self._exact(*vector.parts), lift))

    def _exact(self, *parts: list[Fixed]) -> list[Fixed]:
        """The product with a real vector, or that of a complex matrix with a complex one."""
        step, mask, half = self._slice, self._mask, self._half
        top = max(0, max(map(longest, parts)) - 1) // step * step
        total = self._unpacked(self._packed_product(*[shifted(x, -top) for x in parts]))
        for low in range(top - step, -1, -step):
            product = self._packed_product(*[[v >> low & mask for v in x] for x in parts])
            fields = unpack(product + self._halves, self._field)
            total = [(old << step) + new - half for old, new in zip(total, fields, strict=False)]
        return total

    def _packed_product(self, real: list[Fixed], imag: list[Fixed] | None = None) -> Fixed:
        product = dot(self._columns, real)
        if imag is None:
            return product
        # Multiplying by i exchanges the two halves of a column, and negates one.
        other, place = dot(self._columns, imag), self._field * self.height
        upper = (other >> place - 1) + 1 >> 1
        return product + (other - (upper << place) << place) - upper


def transposed(columns: Sequence[FixedVector]) -> list[FixedVector]:
    """The rows of a matrix whose columns are all real or all complex."""
    parts = zip(*[each.parts for each in columns], strict=True)
    rows = zip(*[zip_longest(*each, fillvalue=0) for each in parts], strict=True)
    return [FixedVector(columns[0].bits, *map(list, row)) for row in rows]


def cauchy_column(u: FixedVector, x: FixedVector, v: Real, y: Real, bits: int) -> FixedVector:
    """uₙv/(xₙ − y), for u and x of one unit, rounded once to `bits` bits; any number for 0/0."""
    factor, node, drop = fixed(v, u.bits), fixed(y, x.bits), u.bits - bits
    pairs = zip(u.parts[0], x.parts[0], strict=True)
    return FixedVector(bits, [(top * factor >> drop) // (each - node | 1) for top, each in pairs])
