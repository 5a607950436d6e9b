import math
import sys
from decimal import Context, Decimal
from fractions import Fraction

import gmpy2
import pytest
from hypothesis import given, settings, strategies

from hiprec._digits.binary64 import TIE_DIGITS, Part, nearest, parts_of
from hiprec._digits.rounding import ComplexDecimal

TWO = Fraction(2)
FIRST_OVERFLOW = TWO**1024 - TWO**970


def estimate(value, digits):
    """A rational as the driver gives an estimate: with all of its digits, trailing zeros too."""
    context = Context(prec=digits, Emax=10**6, Emin=-(10**6))
    decimal = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    unit = Decimal(f"1e{decimal.adjusted() - digits + 1}")
    return Part(context.quantize(decimal, unit), False)


def by_mpfr(value):
    with gmpy2.ieee(64):
        return float(gmpy2.mpfr(gmpy2.mpq(value.numerator, value.denominator)))


@settings(max_examples=8 * settings().max_examples)
@given(
    midpoint=strategies.integers(2**52, 2**53).map(lambda k: 2 * k + 1) | strategies.just(2**53),
    exponent=strategies.integers(-1135, -1070) | strategies.integers(-1070, 975),
    offset=strategies.sampled_from([-1, 1]),
    nearness=strategies.integers(0, 200),
    sign=strategies.sampled_from([-1, 1]),
    digits=strategies.integers(15, 60),
)
def test_a_decided_double_is_mpfrs(midpoint, exponent, offset, nearness, sign, digits):
    value = sign * (midpoint + offset * TWO**-nearness / 3) * TWO**exponent
    double, state = nearest(estimate(value, digits))
    if double is None:
        assert state == "too-few-digits"
        assert digits < 20 + nearness * math.log10(2)
    else:
        assert double.hex() == by_mpfr(value).hex()


@pytest.mark.parametrize(
    ("value", "double", "state"),
    [
        (Fraction(1, 3), 1 / 3, "normal"),
        (TWO**-1022, sys.float_info.min, "normal"),
        (TWO**-1074 * Fraction(149, 100), 5e-324, "subnormal"),
        (TWO**-1075 * Fraction(101, 100), 5e-324, "subnormal"),
        (-(TWO**-1075) * Fraction(99, 100), -0.0, "underflow"),
        (FIRST_OVERFLOW - TWO**900, sys.float_info.max, "normal"),
        (-FIRST_OVERFLOW - TWO**900, -math.inf, "overflow"),
    ],
)
def test_the_ends_of_the_range(value, double, state):
    result = nearest(estimate(value, 50))
    assert (result.double.hex(), result.state) == (double.hex(), state)


@pytest.mark.parametrize(
    ("value", "double", "state"),
    [
        (1 + TWO**-53, 1.0, "tie"),
        (-1 - 3 * TWO**-53, -1 - 2.0**-51, "tie"),
        (3 * TWO**-1075, 1e-323, "tie"),
        (TWO**-1075, 0.0, "underflow"),
        (FIRST_OVERFLOW, math.inf, "overflow"),
    ],
)
def test_a_tie_goes_to_even_but_only_with_many_digits(value, double, state):
    assert nearest(estimate(value, 200)) == (None, "too-few-digits")
    long = estimate(value, TIE_DIGITS)
    assert nearest(long) == (double, state)
    assert nearest(Part(long.decimal, True)) == (double, state)


def test_exponents_far_past_a_double():
    assert nearest(Part(Decimal("-1.234e+500000000"), False)) == (-math.inf, "overflow")
    assert nearest(Part(Decimal("1.234e-500000000"), False)) == (0.0, "underflow")


def states(value, digits, is_complex=False):
    return [nearest(part).state for part in parts_of(value, digits, is_complex)]


def test_only_a_short_decimal_is_exact():
    assert states(Decimal("0.5"), 10) == ["normal"]
    assert states(Decimal("0.5000000000"), 10) == ["too-few-digits"]
    assert states(Decimal(0), 10) == ["zero"]
    assert states(Decimal("-inf"), 10) == ["pole"]


def test_a_part_that_rounds_to_nothing_is_not_a_zero():
    third = Decimal("0." + "3" * 30)
    assert states(ComplexDecimal(third, Decimal("0e-30")), 30) == ["normal", "below-digits"]
    assert states(ComplexDecimal(Decimal("0e-30"), third), 30) == ["below-digits", "normal"]
    assert states(ComplexDecimal(third, Decimal("12345e-30")), 30) == ["normal", "too-few-digits"]
    assert states(ComplexDecimal(Decimal("3" * 30), Decimal(0)), 30) == ["normal", "below-digits"]
    assert states(ComplexDecimal(third, Decimal(0)), 30) == ["normal", "zero"]
    assert states(ComplexDecimal(Decimal(2), Decimal(0)), 30) == ["normal", "zero"]
    assert states(ComplexDecimal(Decimal(0), Decimal(0)), 30) == ["zero", "zero"]
    assert states(third, 30, is_complex=True) == ["normal", "zero"]
