"""Floating vectors against mpmath's numbers, entry by entry and part by part."""

import operator
import random

import pytest
from gmpy2 import mpz

from hiprec._context import context
from hiprec._numerics.floating_vector import ComplexVector, RealVector, total

CTX, EXACT = context(128), context(4096)


def _operand(kind, draw):
    """A vector or a number, and its entries. Sizes differ within it, and vastly between parts."""

    def part():
        mantissas = [mpz(draw.getrandbits(draw.randint(2, 500)) + 1) for _ in range(4)]
        exponent = draw.choice([0, 90, -700, -(10**12)])
        return RealVector(CTX, [each * draw.choice([1, -1]) for each in mantissas], exponent)

    parts = [part() for _ in range(1 + (kind in ("complex", "mpc")))]
    vector = ComplexVector(*parts) if parts[1:] else parts[0]
    if kind in ("real", "complex"):
        return vector, _entries(vector)
    number = draw.choice([1, -3, 4]) if kind == "int" else vector.numbers()[0]
    return number, [EXACT.convert(number)] * 4


def _entries(vector):
    if isinstance(vector, ComplexVector):
        return list(map(EXACT.mpc, _entries(vector.real), _entries(vector.imag)))
    return [EXACT.ldexp(int(each), vector.exponent) for each in vector.mantissas]


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
@pytest.mark.parametrize("other", ["real", "complex", "int", "mpf", "mpc"])
@pytest.mark.parametrize("kind", ["real", "complex"])
def test_each_part_of_each_entry_keeps_the_precision(operation, kind, other):
    draw = random.Random(1)
    for _ in range(6):
        pair = _operand(kind, draw), _operand(other, draw)
        for (left, xs), (right, ys) in (pair, pair[::-1]):
            found = _entries(operation(left, right))
            for value, true in zip(found, map(operation, xs, ys), strict=True):
                for part, true_part in ((value.real, true.real), (value.imag, true.imag)):
                    assert abs(part - true_part) <= abs(true_part) * 2**-122


def test_zero_hides_nothing_however_small():
    tiny, zero = RealVector(CTX, [mpz(3), mpz(-5)], -(10**12)), RealVector(CTX, [mpz(0)] * 2)
    for vector in (zero + tiny, tiny - zero, -(zero - tiny), tiny + tiny * 0):
        assert vector.numbers() == tiny.numbers()
    assert total(CTX, [tiny, 0, zero]) == CTX.ldexp(-2, -(10**12))
    with pytest.raises(ZeroDivisionError):
        tiny / zero
