"""Intervals hold all that established digits may stand for, and give back no uncertain digit."""

from decimal import Decimal

import pytest

from hiprec._digits.rounding import ComplexDecimal
from hiprec._digits.value import RoundedValue, hundredths, leading_digits, rounded
from hiprec._exact.formula_functions import apply
from hiprec._exact.intervals import ends, interval_context, is_pole, radius
from tests.support import approx

iv = interval_context(20)


def limits(interval):
    return approx([float(end) for end in ends(interval)], rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [("1.250", 1.249, 1.251), ("-1.250e9", -1.251e9, -1.249e9), ("1.25", 1.25, 1.25), ("0", 0, 0)],
)
def test_a_real_output_may_be_a_unit_off_unless_it_is_exact(text, low, high):
    assert [low, high] == limits(RoundedValue(Decimal(text), 4).interval(iv))


@pytest.mark.parametrize(("real", "imag"), [("1.250", "-0.003"), ("0.800", "0.700")])
def test_both_parts_of_a_complex_output_may_be_a_unit_off(real, imag):
    value = RoundedValue(ComplexDecimal(Decimal(real), Decimal(imag)), 4).interval(iv)
    for part, text in ((value.real, real), (value.imag, imag)):
        assert [float(text) - 0.001, float(text) + 0.001] == limits(part)


@pytest.mark.parametrize(
    ("low", "high", "leading", "to_hundredths"),
    [
        ("1.23456", "1.23457", "1.235", "1.23"),
        ("1.21", "1.28", "1.2", "1.2"),
        ("-0.001", "0.001", "None", "0.00"),
        ("-40", "50", "None", "None"),
        ("-0.3", "0.4", "None", "None"),
        ("0", "0", "0", "0.00"),
        ("1.234e12", "1.234e12", "1.234E+12", "1.23E+12"),
        ("-inf", "-inf", "-Infinity", "-Infinity"),
        ("1", "inf", "None", "None"),
    ],
)
def test_only_certain_digits_are_shown(low, high, leading, to_hundredths):
    value = iv.mpf([low, high])
    assert (str(leading_digits(value, 4)), str(hundredths(value))) == (leading, to_hundredths)
    assert is_pole(value) == (low == "-inf")


def test_the_radius_and_a_rounded_end():
    value = iv.mpf([-1, 2])
    assert radius(value) == 1.5 and radius(iv.inf) == 0
    assert [str(rounded(end, 3)) for end in ends(iv.mpf([0, "2/3"]))] == ["0", "0.667"]


@pytest.mark.parametrize("real", [(-2, -1), (-1, 1), (1, 2)])
@pytest.mark.parametrize("imag", [(-0.5, 0.5), (-0.5, 0), (0.25, 0.5), (-0.5, -0.25)])
def test_an_argument_holds_that_of_each_corner_and_is_wide_only_across_the_cut(real, imag):
    found = apply(iv, "arg", [iv.mpc(iv.mpf(real), iv.mpf(imag))])
    assert all(iv.atan2(y, x) in found for x in real for y in imag)
    assert (radius(found) > 3) == (real[0] < 0 and imag[0] < 0 <= imag[1])
