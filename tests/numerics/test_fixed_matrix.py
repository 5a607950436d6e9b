"""Matrices in fixed point, against plain integers."""

from operator import mul
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hiprec._numerics.fixed_matrix import FixedMatrix, cauchy_column, transposed
from hiprec._numerics.fixed_vector import FixedVector
from tests.support import assert_close, oracle_context


def product(columns, vector, vector_bits, unit=0):
    matrix = FixedMatrix([FixedVector(unit, each) for each in columns], vector_bits)
    return (matrix @ FixedVector(unit, vector)).parts[0]


@pytest.mark.parametrize("bits", [10, 62, 63, 124, 125, 400])
@pytest.mark.parametrize("is_told", [False, True])
def test_a_product_is_exact_however_many_slices_the_vector_takes(bits, is_told):
    random = Random(bits)
    columns = [[random.randrange(-(2**90), 2**90) for _ in range(4)] for _ in range(3)]
    vector = [2**bits - 1, 1 - 2**bits, random.randrange(2**bits)]
    expected = [sum(map(mul, row, vector)) for row in zip(*columns, strict=True)]
    assert product(columns, vector, bits * is_told) == expected
    assert product(columns, vector, bits * is_told, 7) == [each >> 7 for each in expected]


@given(
    st.lists(st.lists(st.integers(-(2**90), 2**90), max_size=5), min_size=1, max_size=5),
    st.lists(st.integers(-(2**200), 2**200) | st.sampled_from([-(2**62), 2**124]), max_size=6),
    st.sampled_from([0, 124, 200]),
)
def test_short_columns_and_vectors_end_in_zeros(columns, vector, vector_bits):
    vectors = [FixedVector(0, each) for each in columns]
    matrix = FixedMatrix(vectors, vector_bits)
    padded = [column + [0] * (matrix.height - len(column)) for column in columns]
    rows = list(map(list, zip(*padded, strict=True)))
    assert [each.parts[0] for each in matrix.columns()] == padded
    assert [each.parts[0] for each in transposed(vectors)] == rows
    assert product(columns, vector, vector_bits) == [sum(map(mul, row, vector)) for row in rows]


@given(
    st.lists(
        st.lists(st.tuples(st.integers(-99, 99), st.integers(-99, 99)), min_size=1), min_size=1
    ),
    st.booleans(),
)
def test_a_complex_matrix(pairs, is_complex):
    columns = [FixedVector(0, *map(list, zip(*each, strict=True))) for each in pairs]
    vector = FixedVector(0, *[list(range(k, k + len(pairs))) for k in range(1 + is_complex)])
    matrix = FixedMatrix(columns)
    dense = np.array([each.leading(matrix.height).doubles() for each in columns])
    assert ((matrix @ vector).doubles() == vector.doubles() @ dense).all()
    assert (np.array([row.doubles() for row in transposed(matrix.columns())]) == dense.T).all()


@pytest.mark.parametrize("sign", [-1, 1])
def test_a_complex_product_is_exact_where_every_field_is_full(sign):
    entry, long = sign * (2**90 - 1), 2**186 - 1
    matrix = FixedMatrix([FixedVector(0, [entry, -entry], [-entry, -entry])] * 7)
    found = matrix @ FixedVector(0, [long] * 7, [long] * 7)
    assert found.parts == ([14 * entry * long, 0], [0, -14 * entry * long])


def test_a_quotient_of_tiny_numbers_keeps_its_bits():
    ctx = oracle_context(70)
    u, v, gap = ctx.pi / 10**12, ctx.e / 10**12, ctx.mpf(7) / 10**24
    column = cauchy_column(FixedVector.of([u], 200), FixedVector.of([1 + gap], 200), v, 1, 100)
    assert_close(column.numbers(ctx)[0], u * v / gap, 29)
