"""Dense linear systems in fixed point.

An inverse in doubles corrects precise residuals, at O(n²) a step; a matrix too ill-conditioned for
that is eliminated in fixed point, at O(n³). Either way the error is the condition number times
the rounding of the entries.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

lazy import numpy as np

from hiprec._errors import PrecisionShortfall
from hiprec._numerics.fixed_matrix import FixedMatrix
from hiprec._numerics.fixed_vector import DOUBLE_BITS, Doubles, Fixed, FixedVector, dot

# Beyond this condition number a step in doubles gains too few bits to be worth taking.
_MAX_CONDITION = 2.0**46
# A residual has so many more bits, so that the condition number cannot make its rounding matter.
_RESIDUAL_BITS = 48
_LEAST_GAIN_BITS = 3
# A correction of fewer bits is rounding noise, and a pivot of fewer has no digit to rely on.
_NOISE_BITS = 8
_LEAST_PIVOT_BITS = 32


def refined_solution(
    matrix: Callable[[FixedVector, int], FixedVector],
    inverse: Doubles,
    right_side: FixedVector,
    tolerance: int,
) -> FixedVector | None:
    """The x with Ax = `right_side`, to within 2^`tolerance`, by iterative refinement.

    `matrix(x, bits)` is Ax to so many bits, and `inverse` is A⁻¹ roughly. The result is None if
    that is too poor to make the corrections shrink.
    """
    residual = right_side.rounded(right_side.bits + _RESIDUAL_BITS)
    solution, last_size = FixedVector(residual.bits, [0] * len(residual)), None
    while True:
        exponent = residual.size()
        step = FixedVector.of_doubles(inverse @ residual.doubles(exponent), exponent)
        if (size := DOUBLE_BITS - step.bits) < tolerance:
            break
        solution += step
        if last_size is not None:
            if (gain := last_size - size) < _LEAST_GAIN_BITS:
                return None
            if size - gain < tolerance - _NOISE_BITS:  # The next correction would not matter.
                break
        residual, last_size = residual - matrix(step, residual.bits), size
    return solution.rounded(right_side.bits)


def _rough_inverse(columns: Sequence[FixedVector]) -> Doubles | None:
    """The inverse in doubles; None if it is too poor to correct a residual."""
    matrix = np.array([column.doubles() for column in columns]).T
    with np.errstate(all="ignore"):
        try:
            inverse = np.linalg.inv(matrix)
        except np.linalg.LinAlgError:
            return None
        condition = np.linalg.norm(matrix, np.inf) * np.linalg.norm(inverse, np.inf)
    return inverse if condition < _MAX_CONDITION else None


class ComplexSystem:
    """A complex square matrix A + iB, given by columns, prepared for many right-hand sides.

    Its largest entries must be about 1. If it is singular to its precision, it raises
    `PrecisionShortfall`.
    """

    def __init__(self, columns: Sequence[FixedVector]) -> None:
        self._bits, self._matrix = columns[0].bits, FixedMatrix(columns)
        self._inverse = _rough_inverse(columns)

    def solve(self, right_side: FixedVector, spare_bits: int = 0) -> FixedVector:
        """The solution, all in the matrix's unit; its last `spare_bits` bits may be wrong."""
        count, tolerance = len(right_side), _NOISE_BITS + spare_bits - self._bits
        side = FixedVector(self._bits, right_side.part(0), right_side.part(1))
        if self._inverse is not None and (
            found := refined_solution(self._matrix.times, self._inverse, side, tolerance)
        ):
            return FixedVector(self._bits, found.part(0), found.part(1))
        both = self._substitute(side.part(0) + side.part(1))
        return FixedVector(self._bits, both[:count], both[count:])

    @cached_property
    def _factors(self) -> tuple[list[int], list[list[Fixed]], list[list[Fixed]]]:
        """Doolittle's PA = LU with partial pivoting: the row order, and the rows of L and U.

        It is that of the real matrix [[A, −B], [B, A]], which acts on (Re x, Im x).
        """
        bits, count = self._bits, 2 * self._matrix.width
        pairs = [(each.part(0), each.part(1)) for each in self._matrix.columns()]
        columns = [a + b for a, b in pairs] + [[-entry for entry in b] + a for a, b in pairs]
        order = list(range(count))
        lower: list[list[Fixed]] = [[] for _ in order]
        upper: list[list[Fixed]] = [[] for _ in order]
        for k, entries in enumerate(columns):
            column: list[Fixed] = []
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

    def _substitute(self, right_side: list[Fixed]) -> list[Fixed]:
        order, lower, upper = self._factors
        forward: list[Fixed] = []
        for index, row in zip(order, lower, strict=True):
            forward.append(right_side[index] - (dot(row, forward) >> self._bits))
        backward: list[Fixed] = []
        for entry, row in zip(reversed(forward), reversed(upper), strict=True):
            backward.append(((entry << self._bits) - dot(row[:0:-1], backward)) // row[0])
        return backward[::-1]
