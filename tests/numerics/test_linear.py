import random
from fractions import Fraction
from math import comb
from operator import mul

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hiprec._numerics.context import context, real
from hiprec._numerics.errors import PrecisionShortfall
from hiprec._numerics.fixed_matrix import FixedMatrix
from hiprec._numerics.linear import LinearSystem, solve
from tests.support import assert_close, oracle_context


def random_numbers(ctx, rng, count, is_complex):
    def draw():
        return ctx.mpf(rng.uniform(-1, 1)) / 3

    return [ctx.mpc(draw(), draw()) if is_complex else draw() for _ in range(count)]


@given(
    st.integers(1, 9), st.booleans(), st.booleans(), st.sampled_from([64, 160, 1600]), st.integers()
)
def test_agrees_with_mpmath(count, complex_matrix, complex_side, bits, seed):
    ctx, rng = context(bits), random.Random(seed)
    matrix = [random_numbers(ctx, rng, count, complex_matrix) for _ in range(count)]
    side = random_numbers(ctx, rng, count, complex_side)
    oracle = oracle_context(bits)
    expected = oracle.lu_solve(oracle.matrix(matrix), oracle.matrix(side))
    for value, wanted in zip(solve(ctx, matrix, side), expected, strict=True):
        assert hasattr(value, "_mpc_") == (complex_matrix or complex_side)
        assert_close(value, wanted, int(0.3 * bits), scale=oracle.norm(expected))


@pytest.mark.parametrize("count", [6, 10, 11, 12, 30])
@pytest.mark.parametrize("factor", [1, 2 + 1j])
def test_hilbert_matrices_on_both_sides_of_what_doubles_can_do(count, factor):
    ctx = context(320)
    matrix = [
        [real(ctx, Fraction(1, i + j + 1)) * factor for j in range(count)] for i in range(count)
    ]
    solution = solve(ctx, matrix, [ctx.convert(factor)] + [0] * (count - 1))
    for i, value in enumerate(solution):
        assert_close(
            value, (-1) ** i * (i + 1) * comb(count + i, count - 1) * comb(count, i + 1), 48
        )


def test_rows_and_columns_beyond_the_range_of_doubles():
    ctx, rng = context(160), random.Random(1)
    plain = [random_numbers(ctx, rng, 6, True) for _ in range(6)]
    side = random_numbers(ctx, rng, 6, True)
    rows, columns = ([ctx.mpf(10) ** rng.randint(-900, 900) for _ in side] for _ in range(2))
    matrix = [[plain[i][j] * rows[i] * columns[j] for j in range(6)] for i in range(6)]
    scaled = solve(ctx, matrix, [b * row for b, row in zip(side, rows, strict=True)])
    for value, column, expected in zip(scaled, columns, solve(ctx, plain, side), strict=True):
        assert_close(value * column, expected, 42)


def test_one_matrix_serves_many_right_sides():
    ctx = context(96)
    system = LinearSystem(ctx, [[0, 2], [4, 0]])
    assert system.solve([2, 2]) == [0.5, 1]
    assert system.solve([0, 0]) == [0, 0]


@pytest.mark.parametrize(
    "matrix", [[[1, 2], [2, 4]], [[1, 0], [2, 0]], [[1, 2], [3, float("nan")]]]
)
def test_a_singular_matrix_asks_for_more_precision(matrix):
    with pytest.raises(PrecisionShortfall):
        solve(context(96), matrix, [1, 1])


@given(
    st.lists(st.lists(st.integers(-(2**90), 2**90), max_size=5), max_size=5),
    st.lists(st.integers(-(2**200), 2**200) | st.sampled_from([-(2**62), 2**124]), max_size=6),
)
def test_a_packed_matrix_multiplies_exactly(columns, vector):
    matrix = FixedMatrix(columns)
    padded = [column + [0] * (matrix.height - len(column)) for column in columns]
    assert matrix.columns() == padded
    assert matrix.times(vector) == [sum(map(mul, row, vector)) for row in zip(*padded, strict=True)]
