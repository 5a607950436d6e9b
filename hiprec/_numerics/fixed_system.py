"""Dense linear systems in fixed point, prepared once for many right-hand sides.

The inverse in doubles corrects exact residuals, at O(n²) a step; a matrix too ill-conditioned for
that is eliminated in fixed point, at O(n³). Either way the error is the condition number times
the rounding of the entries.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from gmpy2 import mpz

from hiprec._errors import PrecisionShortfall
from hiprec._numerics.fixed_matrix import ComplexVector, FixedMatrix, Vector, dot, longest

_DOUBLE_BITS = 53
# Beyond this condition number a step in doubles gains too few bits to be worth taking.
_MAX_CONDITION = 2.0**46
# A correction of fewer bits is rounding noise, and a pivot of fewer has no digit to rely on.
_NOISE_BITS = 8
_LEAST_PIVOT_BITS = 32


def _rough_inverse(columns: Sequence[Vector], bits: int) -> Any:
    """The inverse in doubles, or None if it is too poor to correct a residual."""
    import numpy as np

    drop = max(0, bits - 2 * _DOUBLE_BITS)
    matrix = np.array([[float(entry >> drop) for entry in column] for column in columns]).T
    matrix *= 2.0 ** (drop - bits)
    with np.errstate(all="ignore"):
        try:
            inverse = np.linalg.inv(matrix)
        except np.linalg.LinAlgError:
            return None
        condition = np.linalg.norm(matrix, np.inf) * np.linalg.norm(inverse, np.inf)
    return inverse if condition < _MAX_CONDITION else None


class RealSystem:
    """A square matrix, given by columns, whose largest entries are about 2^bits.

    A matrix that is singular to that precision raises `PrecisionShortfall`.
    """

    def __init__(self, columns: Sequence[Vector], bits: int) -> None:
        self._bits, self._matrix = bits, FixedMatrix(columns)
        self._inverse = _rough_inverse(columns, bits)

    def solve(self, right_side: Vector, spare_bits: int = 0) -> Vector:
        """The x with Ax = `right_side`; its last `spare_bits` bits may be wrong."""
        return self._refine(right_side, spare_bits) or self._substitute(right_side)

    def _refine(self, right_side: Vector, spare_bits: int) -> Vector | None:
        """Iterative refinement; None if the corrections do not shrink steadily."""
        if self._inverse is None:
            return None
        solution = [mpz(0)] * len(right_side)
        residual = [entry << self._bits for entry in right_side]
        last_size = math.inf
        while top := longest(residual):
            drop = max(0, top - _DOUBLE_BITS)
            guess = self._inverse @ [float(entry >> drop) for entry in residual]
            exponent = math.frexp(abs(guess).max())[1]
            size = exponent + drop - self._bits
            if size < _NOISE_BITS + spare_bits:
                break
            if size > last_size - 3:
                return None
            lift = max(0, size - _DOUBLE_BITS)
            step = (guess * 2.0 ** (size - lift - exponent)).round().astype("int64").tolist()
            solution = [x + (dx << lift) for x, dx in zip(solution, step, strict=True)]
            if last_size < math.inf and 2 * size - last_size < spare_bits:
                break  # The next correction would shrink by as much again, to below the noise.
            change = self._matrix.times(step)
            residual = [old - (new << lift) for old, new in zip(residual, change, strict=True)]
            last_size = size
        return solution

    @cached_property
    def _factors(self) -> tuple[list[int], list[Vector], list[Vector]]:
        """Doolittle's PA = LU with partial pivoting: the row order, and the rows of L and U."""
        bits, count = self._bits, self._matrix.width
        order = list(range(count))
        lower: list[Vector] = [[] for _ in order]
        upper: list[Vector] = [[] for _ in order]
        for k, entries in enumerate(self._matrix.columns()):
            column: Vector = []
            for i in range(k):
                column.append(entries[order[i]] - (dot(lower[i], column) >> bits))
            rest = [entries[order[i]] - (dot(lower[i], column) >> bits) for i in range(k, count)]
            best = max(range(count - k), key=list(map(abs, rest)).__getitem__)
            rest[0], rest[best] = rest[best], rest[0]
            order[k], order[k + best] = order[k + best], order[k]
            lower[k], lower[k + best] = lower[k + best], lower[k]
            if rest[0].bit_length() <= _LEAST_PIVOT_BITS:
                raise PrecisionShortfall("a linear system is singular to working precision")
            for i, entry in enumerate([*column, rest[0]]):
                upper[i].append(entry)
            for i, entry in enumerate(rest[1:], k + 1):
                lower[i].append((entry << bits) // rest[0])
        return order, lower, upper

    def _substitute(self, right_side: Vector) -> Vector:
        order, lower, upper = self._factors
        forward: Vector = []
        for index, row in zip(order, lower, strict=True):
            forward.append(right_side[index] - (dot(row, forward) >> self._bits))
        backward: Vector = []
        for entry, row in zip(reversed(forward), reversed(upper), strict=True):
            backward.append(((entry << self._bits) - dot(row[:0:-1], backward)) // row[0])
        return backward[::-1]


class ComplexSystem:
    """A complex matrix A + iB, which acts on (Re x, Im x) as the real [[A, −B], [B, A]]."""

    def __init__(self, columns: Sequence[ComplexVector], bits: int) -> None:
        left = [a + b for a, b in columns]
        right = [[-entry for entry in b] + a for a, b in columns]
        self._real = RealSystem(left + right, bits)

    def solve(self, right_side: ComplexVector, spare_bits: int = 0) -> ComplexVector:
        both = self._real.solve(right_side.real + right_side.imag, spare_bits)
        return ComplexVector(both[: len(both) // 2], both[len(both) // 2 :])
