import random
from math import comb

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hiprec._errors import PrecisionShortfall
from hiprec._numerics.fixed_system import ComplexSystem, refined_solution
from hiprec._numerics.fixed_vector import FixedVector
from tests.support import assert_close, oracle_context


@given(st.integers(1, 9), st.sampled_from([64, 160, 1600]), st.integers())
def test_a_solution_agrees_with_mpmath(count, bits, seed):
    ctx, rng = oracle_context(bits), random.Random(seed)

    def draw():
        parts = ([rng.randint(-(1 << bits), 1 << bits) for _ in range(count)] for _ in range(2))
        return FixedVector(bits, *parts)

    columns, side = [draw() for _ in range(count)], draw()
    matrix = ctx.matrix([column.numbers(ctx) for column in columns]).T
    expected = ctx.lu_solve(matrix, side.numbers(ctx))
    solution = ComplexSystem(columns).solve(side).numbers(ctx)
    for value, wanted in zip(solution, expected, strict=True):
        assert_close(value, wanted, int(0.3 * bits) - 3, scale=1 + ctx.norm(expected))


@pytest.mark.parametrize("count", [6, 10, 11, 12, 30])
def test_hilbert_matrices_on_both_sides_of_what_doubles_can_do(count):
    ctx, bits = oracle_context(100), 352

    def times_two_plus_i(values):
        return FixedVector(bits, [2 * each for each in values], values)

    columns = [[(1 << bits) // (i + j + 1) for i in range(count)] for j in range(count)]
    system = ComplexSystem(list(map(times_two_plus_i, columns)))
    solution = system.solve(times_two_plus_i([1 << bits] + [0] * (count - 1)))
    for i, value in enumerate(solution.numbers(ctx)):
        assert_close(
            value, (-1) ** i * (i + 1) * comb(count + i, count - 1) * comb(count, i + 1), 48
        )


@pytest.mark.parametrize("matrix", [[[1, 2], [2, 4]], [[1, 2], [0, 0]]])
def test_a_singular_matrix_asks_for_more_precision(matrix):
    columns = [FixedVector(96, [each << 96 for each in column], [0, 0]) for column in matrix]
    with pytest.raises(PrecisionShortfall):
        ComplexSystem(columns).solve(FixedVector(96, [1 << 96] * 2, [0, 0]))


@pytest.mark.parametrize(("inverse", "is_good"), [(0.33, True), (0.2, False)])
def test_refinement_gives_up_on_a_poor_inverse(inverse, is_good):
    ctx = oracle_context(40)
    found = refined_solution(
        lambda x, _: x * 3, np.array([[inverse]]), FixedVector.of([1], 100), -92
    )
    assert (found is not None) == is_good
    if is_good:
        assert_close(found.numbers(ctx)[0], ctx.one / 3, 28)
