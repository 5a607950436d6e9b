"""Exact numbers, angles and measures keep their values through text and arithmetic."""

import math
from decimal import Decimal
from fractions import Fraction

import pytest

from hiprec import InputError
from hiprec._context import context, exact
from hiprec._digits.binary64 import to_float
from hiprec._exact import angle
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.elementary import expjpi, sinpi
from hiprec._exact.literals import angle_text, number_text, to_angle, to_complex
from hiprec._exact.measure import LENGTH, to_measure
from hiprec._exact.numerals import decimal_text
from tests.support import assert_close, number, oracle_context

ctx, fine = context(128), oracle_context(200)


def test_the_exact_value_of_a_binary_number():
    for value in (-0.375, 0.0, 3.0, -(2.0**70)):
        assert exact(ctx.mpf(value)) == Fraction(value)
    for value in (ctx.inf, ctx.ninf, ctx.nan):
        with pytest.raises(ArithmeticError):
            exact(value)


@pytest.mark.parametrize(
    ("text", "real", "imag"),
    [("(1.5-2j)", "1.5", "-2"), ("-j", "0", "-1"), ("1e-3+1e+2i", "0.001", "100")],
)
def test_complex_text(text, real, imag):
    value = to_complex(text)
    assert value == ComplexRational(Fraction(real), Fraction(imag)) and value
    assert to_complex(number_text(value)) == value


@pytest.mark.parametrize(
    ("text", "turns", "radians"),
    [("pi", 1, 0), ("-pi/4", "-1/4", 0), ("{pi/5}rad", "1/5", 0), ("2rad", 0, 2)],
)
def test_angle_text(text, turns, radians):
    assert to_angle(text) == angle.Angle(Fraction(turns), Fraction(radians))


@pytest.mark.parametrize("text", ["0.008", "-0.2", "0.35", "1/6", "1/15", "0", "-1200", "1e+20"])
def test_a_number_is_written_as_it_was_read(text):
    assert number_text(Fraction(text)) == text


@pytest.mark.parametrize("text", ["0e-7", "0e+2", "1.20e+3", "-1.20e-5", "0.000120", "120", "-inf"])
def test_a_decimal_is_written_with_its_own_digits(text):
    assert decimal_text(Decimal(text)) == text


@pytest.mark.parametrize(("turns", "radians"), [(0, 10**60), (-(10**60), 1), (10**60, -(10**60))])
def test_the_sine_of_a_vast_angle(turns, radians):
    found = angle.sin(ctx, angle.Angle(Fraction(turns), Fraction(radians)))
    assert_close(found, fine.sin(fine.pi * turns + radians), 38)


def test_a_vast_imaginary_part_costs_no_digit():
    turns = ComplexRational(Fraction(1, 3), Fraction(10**20, 7))
    z = fine.mpc(number(fine, turns.real), number(fine, turns.imag))
    assert_close(expjpi(ctx, turns), fine.expjpi(z), 37)
    assert_close(sinpi(ctx, turns), fine.sinpi(z), 37)


def test_measures_in_different_units_add_subtract_and_compare():
    foot, inch = (to_measure(text, LENGTH) for text in ("1ft", "1in"))
    assert foot - inch == inch * 11 and foot + inch == 13 * inch and foot / 12 == inch < foot


def test_a_fraction_past_the_largest_double_is_an_infinity_of_its_sign():
    assert [to_float(Fraction(sign * 10**400)) for sign in (1, -1)] == [math.inf, -math.inf]


def test_an_angle_whose_parts_nearly_cancel():
    near = exact(+ctx.pi)
    assert_close(
        angle.radians(ctx, angle.Angle(Fraction(1), -near)), fine.pi - number(fine, near), 38
    )
    assert angle_text(angle.Angle(Fraction(1, 2), Fraction(3))) == "90deg + 3rad"


@pytest.mark.parametrize("text", ["2pi3", "pi*2", "pi+1"])
def test_text_after_pi_is_not_misread(text):
    with pytest.raises(InputError):
        to_angle(text)
