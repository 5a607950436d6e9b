"""The packed product of a matrix and a vector, against plain integers."""

from operator import mul
from random import Random

import pytest

from hiprec._numerics.fixed_matrix import FixedMatrix


@pytest.mark.parametrize("bits", [10, 62, 63, 124, 125, 400])
@pytest.mark.parametrize("is_told", [False, True])
def test_a_product_is_exact_however_many_slices_the_vector_takes(bits, is_told):
    random = Random(bits)
    columns = [[random.randrange(-(2**90), 2**90) for _ in range(4)] for _ in range(3)]
    vector = [2**bits - 1, 1 - 2**bits, random.randrange(2**bits)]
    expected = [sum(map(mul, row, vector)) for row in zip(*columns, strict=True)]
    matrix = FixedMatrix(columns, bits * is_told)
    assert matrix.times(vector) == expected
    assert matrix.times(vector, 7) == [each >> 7 for each in expected]
