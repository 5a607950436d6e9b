"""What a rounded value says about the true one."""

from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings, strategies

from hiprec._context import context, real
from hiprec._digits.rounding import ComplexDecimal, round_value
from hiprec._digits.value import RoundedValue
from hiprec._exact.intervals import enclose, interval_context


def number(text):
    parts = [Decimal(part) for part in text.split()]
    return ComplexDecimal(*parts) if len(parts) == 2 else parts[0]


@pytest.mark.parametrize(
    ("value", "finer", "agree"),
    [
        ("1.23", "1.239999", True),
        ("1.23", "1.240010", False),
        ("-1.23", "1.230000", False),
        ("1.00", "0.9999999", True),
        ("2", "2.400000", False),
        ("1.23e-900000000", "1.234567e-900000000", True),
        ("1.23e-900000000", "1.254567e-900000000", False),
        ("0", "1.000000e-400", False),
        ("1.00e-400", "0", False),
        ("0", "0", True),
        ("inf", "inf", True),
        ("inf", "-inf", False),
        ("1.23 0e-2", "1.234000 0.004000", True),
        ("1.23 0e-2", "1.238000 0.008000", False),
        ("0.70 0.71", "0.7040000 0.7140000", True),
    ],
)
def test_agreement_of_three_digits_with_seven(value, finer, agree):
    assert RoundedValue(number(value), 3).agrees_with(RoundedValue(number(finer), 7)) is agree


@pytest.mark.parametrize(
    ("value", "place", "is_exact"),
    [
        ("1.23", -2, False),
        ("1.20e+7", 5, False),
        ("1.2", -2, True),
        ("1.23 0", -2, False),
        ("2 0", -2, True),
        ("123 0", 0, False),
        ("1.23 0e-2", -2, False),
        ("0.71 0.71", -2, False),  # The modulus is past 1.
        ("0.700 0.710", -3, False),
    ],
)
def test_the_last_of_three_places(value, place, is_exact):
    rounded = RoundedValue(number(value), 3)
    assert (rounded.place, rounded.is_exact) == (place, is_exact)
    assert rounded.error == (0 if is_exact else Decimal(10) ** place)


PARTS = strategies.fractions(-2000, 2000, max_denominator=10**4)


@settings(max_examples=5 * settings().max_examples)
@given(PARTS.filter(bool), strategies.none() | PARTS, strategies.integers(1, 6))
def test_what_the_driver_rounds_keeps_the_contract(x, y, digits):
    ctx, iv = context(128), interval_context(40)
    value = real(ctx, x) if y is None else ctx.mpc(real(ctx, x), real(ctx, y))
    rounded = RoundedValue(round_value(value, ctx.zero, digits).value, digits)
    errors = [Fraction(part) - true for part, true in zip(rounded.parts, (x, y), strict=False)]
    assert sum(error**2 for error in errors) < Fraction(rounded.error) ** 2
    assert rounded.error == Decimal(10) ** rounded.parts[0].as_tuple().exponent
    assert enclose(iv, x) in rounded.interval(iv).real
