"""Dense real or complex linear systems of mpmath numbers, at a context's precision.

Rows and columns are scaled by powers of two and solved in fixed point. The error is the condition
number of the scaled matrix times the rounding of its entries, relative to the largest scaled
unknown.
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from mpmath.libmp import fzero, to_fixed

from hiprec._numerics.context import Complex, Context
from hiprec._numerics.errors import PrecisionShortfall
from hiprec._numerics.fixed_matrix import ComplexVector, Vector, floating
from hiprec._numerics.fixed_system import ComplexSystem, RealSystem

_GUARD_BITS = 32
_NO_SIZE = -(1 << 62)

_Raw: TypeAlias = tuple[int, int, int, int]


def _parts(ctx: Context, value: Complex) -> tuple[_Raw, _Raw]:
    if hasattr(value, "_mpc_"):
        return value._mpc_
    return (value if hasattr(value, "_mpf_") else ctx.convert(value))._mpf_, fzero


def _size(parts: tuple[_Raw, _Raw]) -> int:
    """The binary exponent of the larger part."""
    (_, real, real_exponent, real_bits), (_, imag, imag_exponent, imag_bits) = parts
    if (real_exponent and not real) or (imag_exponent and not imag):
        raise PrecisionShortfall("a linear system holds an infinity or NaN")
    return max(
        real_exponent + real_bits if real else _NO_SIZE,
        imag_exponent + imag_bits if imag else _NO_SIZE,
    )


def _largest(sizes: Iterable[int]) -> int:
    size = max(sizes)
    if size < _NO_SIZE // 2:
        raise PrecisionShortfall("a linear system has a row or column of zeros")
    return size


class LinearSystem:
    """A square matrix, given as rows of mpf, mpc or int, prepared for many right-hand sides.

    A matrix that is singular to the context's precision raises `PrecisionShortfall`.
    """

    def __init__(self, ctx: Context, matrix: Sequence[Sequence[Complex]]) -> None:
        if any(len(row) != len(matrix) for row in matrix):
            raise ValueError("the matrix is not square")
        self._ctx, self._bits = ctx, ctx.prec + _GUARD_BITS
        entries = [[_parts(ctx, entry) for entry in row] for row in matrix]
        sizes = [list(map(_size, row)) for row in entries]
        self._row_scales = [_largest(row) for row in sizes]
        self._column_scales = [
            _largest(size - scale for size, scale in zip(column, self._row_scales, strict=True))
            for column in zip(*sizes, strict=True)
        ]
        self._system: RealSystem | ComplexSystem
        if any(imag[1] for row in entries for _, imag in row):
            columns = map(ComplexVector, self._columns(entries, 0), self._columns(entries, 1))
            self._system = ComplexSystem(list(columns), self._bits)
        else:
            self._system = RealSystem(self._columns(entries, 0), self._bits)

    def _columns(self, entries: list[list[tuple[_Raw, _Raw]]], part: int) -> list[Vector]:
        return [
            [
                to_fixed(entry[part], self._bits - row_scale - column_scale)
                for entry, row_scale in zip(column, self._row_scales, strict=True)
            ]
            for column, column_scale in zip(
                zip(*entries, strict=True), self._column_scales, strict=True
            )
        ]

    def solve(self, right_side: Sequence[Complex]) -> list[Complex]:
        """The x with Ax = `right_side`; mpf if all the data are real, otherwise mpc."""
        ctx, count = self._ctx, len(self._row_scales)
        entries = list(zip((_parts(ctx, b) for b in right_side), self._row_scales, strict=True))
        scale = max((_size(entry) - row_scale for entry, row_scale in entries), default=_NO_SIZE)
        if scale < _NO_SIZE // 2:
            return [ctx.zero] * count
        real, imag = (
            [to_fixed(entry[part], self._bits - scale - row_scale) for entry, row_scale in entries]
            for part in (0, 1)
        )
        if isinstance(self._system, ComplexSystem):
            real, imag = self._system.solve(ComplexVector(real, imag))
        else:
            real, imag = self._system.solve(real), self._system.solve(imag) if any(imag) else []
        points = [self._bits + column_scale - scale for column_scale in self._column_scales]
        if not imag:
            return [ctx.mpf((x, -point)) for x, point in zip(real, points, strict=True)]
        return [floating(ctx, *each) for each in zip(real, imag, points, strict=True)]


def solve(
    ctx: Context, matrix: Sequence[Sequence[Complex]], right_side: Sequence[Complex]
) -> list[Complex]:
    """The x with `matrix`·x = `right_side`."""
    return LinearSystem(ctx, matrix).solve(right_side)
