import random
from math import comb
from operator import mul

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hiprec._errors import PrecisionShortfall
from hiprec._numerics.fixed_matrix import ComplexVector, FixedMatrix, floating
from hiprec._numerics.fixed_system import ComplexSystem
from tests.support import assert_close, oracle_context


def numbers(ctx, vector, bits):
    return [floating(ctx, x, y, bits) for x, y in zip(*vector, strict=True)]


@given(
    st.lists(st.lists(st.integers(-(2**90), 2**90), max_size=5), max_size=5),
    st.lists(st.integers(-(2**200), 2**200) | st.sampled_from([-(2**62), 2**124]), max_size=6),
    st.sampled_from([0, 124, 200]),
)
def test_a_packed_matrix_multiplies_exactly(columns, vector, vector_bits):
    matrix = FixedMatrix(columns, vector_bits)
    padded = [column + [0] * (matrix.height - len(column)) for column in columns]
    assert matrix.columns() == padded
    assert matrix.times(vector) == [sum(map(mul, row, vector)) for row in zip(*padded, strict=True)]


@given(st.integers(1, 9), st.sampled_from([64, 160, 1600]), st.integers())
def test_a_solution_agrees_with_mpmath(count, bits, seed):
    ctx, rng = oracle_context(bits), random.Random(seed)

    def draw():
        parts = ([rng.randint(-(1 << bits), 1 << bits) for _ in range(count)] for _ in range(2))
        return ComplexVector(*parts)

    columns, side = [draw() for _ in range(count)], draw()
    matrix = ctx.matrix([numbers(ctx, column, bits) for column in columns]).T
    expected = ctx.lu_solve(matrix, numbers(ctx, side, bits))
    solution = numbers(ctx, ComplexSystem(columns, bits).solve(side), bits)
    for value, wanted in zip(solution, expected, strict=True):
        assert_close(value, wanted, int(0.3 * bits) - 3, scale=1 + ctx.norm(expected))


@pytest.mark.parametrize("count", [6, 10, 11, 12, 30])
def test_hilbert_matrices_on_both_sides_of_what_doubles_can_do(count):
    ctx, bits = oracle_context(100), 352

    def times_two_plus_i(values):
        return ComplexVector([2 * each for each in values], values)

    columns = [[(1 << bits) // (i + j + 1) for i in range(count)] for j in range(count)]
    system = ComplexSystem(list(map(times_two_plus_i, columns)), bits)
    solution = system.solve(times_two_plus_i([1 << bits] + [0] * (count - 1)))
    for i, value in enumerate(numbers(ctx, solution, bits)):
        assert_close(
            value, (-1) ** i * (i + 1) * comb(count + i, count - 1) * comb(count, i + 1), 48
        )


@pytest.mark.parametrize("matrix", [[[1, 2], [2, 4]], [[1, 2], [0, 0]]])
def test_a_singular_matrix_asks_for_more_precision(matrix):
    columns = [ComplexVector([each << 96 for each in column], [0, 0]) for column in matrix]
    with pytest.raises(PrecisionShortfall):
        ComplexSystem(columns, 96).solve(ComplexVector([1 << 96] * 2, [0, 0]))
