"""Each operation on vectors in fixed point, against mpmath's numbers."""

from fractions import Fraction
from operator import add, mul, sub

import pytest

from hiprec._numerics.fixed_vector import FixedVector, combination, joined
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(60)
REAL = [ctx.pi, -ctx.e, 1 / ctx.mpf(7)]
COMPLEX = [ctx.mpc(ctx.euler, -3), ctx.expj(2), ctx.mpc(0, ctx.ln2)]
either = pytest.mark.parametrize("values", [REAL, COMPLEX], ids=["real", "complex"])


def assert_holds(vector, values, digits=29):
    for value, wanted in zip(vector.numbers(ctx), values, strict=True):
        assert_close(value, wanted, digits, scale=1)


@either
@pytest.mark.parametrize("others", [REAL[::-1], COMPLEX[::-1]], ids=["real", "complex"])
@pytest.mark.parametrize("operation", [add, sub, mul])
def test_two_vectors_give_the_finer_unit(values, others, operation):
    result = operation(FixedVector.of(values, 100), FixedVector.of(others, 120))
    assert result.bits == 120
    assert_holds(result, map(operation, values, others))


@either
@pytest.mark.parametrize("factor", [0, -3, Fraction(2, 7), ctx.zero, ctx.pi, ctx.expj(1) / 10**9])
def test_a_multiple(values, factor):
    assert_holds(FixedVector.of(values, 100) * factor, [x * number(ctx, factor) for x in values])


@either
def test_operations_with_a_real_vector(values):
    vector, other = FixedVector.of(values, 100), FixedVector.of(REAL[::-1], 110)
    assert_holds(vector / other, [x / y for x, y in zip(values, REAL[::-1], strict=True)])
    assert_holds(other[:1] - vector, [REAL[-1] - values[0], -values[1], -values[2]])
    assert_close(vector.dot(ctx, other), ctx.fdot(values, REAL[::-1]), 29)
    assert_close(vector.squared_norm(ctx), ctx.norm(values) ** 2, 29)


def test_a_combination_of_real_vectors():
    u, v, (a, b, c) = FixedVector.of(REAL, 100), FixedVector.of(REAL[::-1], 100), REAL
    pairs = zip(REAL, REAL[::-1], strict=True)
    expected = [(ctx.mpc(a, c) * x + ctx.mpc(b, a) * y) / 8 for x, y in pairs]
    assert_holds(combination(u, v, [(a, b), (c, a)], -3), expected)


@either
def test_stretches_and_sizes(values):
    vector = FixedVector.of(values, 100)
    head, tail = vector.leading(5).split([1, 4])
    assert_holds(joined([tail[:2], head]), [*values[1:], values[0]])
    assert vector.sizes() == [max(ctx.mag(x.real), ctx.mag(x.imag)) for x in values]
    assert vector.size() == 2
    assert_holds(FixedVector.of([*REAL, 0, ctx.ldexp(-1, -105)], 100).trimmed(), REAL)


@either
@pytest.mark.parametrize("bits", [100, 3000])
def test_a_round_trip_through_doubles(values, bits):
    assert_holds(FixedVector.of_doubles(FixedVector.of(values, bits).doubles(40), 40), values, 16)
