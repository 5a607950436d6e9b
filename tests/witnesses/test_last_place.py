"""Balls hold the exact values that they stand for, and judge a last digit strictly."""

import math
from decimal import Decimal
from fractions import Fraction

import pytest
from flint import acb, arb

from hiprec._digits.rounding import ComplexDecimal
from hiprec._digits.value import RoundedValue
from hiprec._exact.angle import Angle
from hiprec._exact.literals import to_number
from hiprec._witnesses.enclosures.balls import agrees, ball, cosine, precision, within


def printed(text):
    parts = [Decimal(part) for part in text.split()]
    return RoundedValue(ComplexDecimal(*parts) if parts[1:] else parts[0], 4)


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("1.234", "0.001"),
        ("-1.2", "0.001"),  # Exact, and so left without padding.
        ("0.123", "0.0001"),  # A real value has no modulus to supply its fourth digit.
        ("1.234 -0.005", "0.001"),
        ("0.000 1.234", "0.001"),
        ("0.800 0.700", "0.001"),  # The modulus has a digit more than either part.
        ("0.80 0.70", "0.0001"),
        ("0.800 0.7000", "0.0001"),
    ],
)
def test_a_value_is_held_to_one_unit_of_its_last_digit(text, unit):
    with precision(128):
        centre, unit = acb(*map(arb, text.split())), arb(unit)
        for distance, verdict in ((0.99, True), (-0.99, True), (1.01, False), (-1.01, False)):
            assert agrees(printed(text), centre + distance * unit) is verdict
        assert agrees(printed(text), centre + acb(0.8, 0.8) * unit) is False
        assert agrees(printed(text), centre + arb(0.9, 0.2) * unit) is None


def test_zeros_poles_and_balls_that_say_nothing():
    assert agrees(printed("0"), arb(0, 1e-9)) and agrees(printed("0"), arb(1e-9)) is False
    assert agrees(printed("-inf"), -math.inf) and not agrees(printed("inf"), -math.inf)
    assert agrees(printed("1.000 inf"), arb(1)) is False
    assert all(agrees(printed(text), arb.nan()) is None for text in ("0", "1.000", "inf"))


def test_exact_values_lie_in_their_balls():
    with precision(128):
        assert ball(Angle(Fraction(1, 2), Fraction(3))).overlaps(arb.pi() / 2 + 3)
        for bound in (arb(-2), arb(-1, 1), acb(0, 2)):
            assert within(bound).contains(2) and within(bound).contains(-2)
    with precision(512):
        root = ball(to_number("{sqrt(2)}"))
    with precision(1024):
        assert root.contains(arb(2).sqrt())
    assert [cosine(Angle(Fraction(k, 2))) for k in range(-1, 5)] == [0, 1, 0, -1, 0, 1]
