"""A formula's bounds, the rationals beside it, and its text."""

from fractions import Fraction

import pytest

from hiprec import InputError
from hiprec._context import exact
from hiprec._exact.formula import parse_template
from hiprec._exact.irrational import formula_value
from hiprec._exact.literals import to_number
from tests.support import oracle_context

ctx = oracle_context(900)
ROOT, TEN = ctx.sqrt(2), ctx.mpf(10)
VALUES = {
    "sqrt(2)": ROOT,
    "-sqrt(2)/1000": -ROOT / 1000,
    "sqrt(2)*1e80": ROOT * TEN**80,
    "sqrt(2)*1e-30": ROOT / TEN**30,
    "sqrt(2)*1e-80": ROOT / TEN**80,
    "1/3-sqrt(2)*1e-50": ctx.one / 3 - ROOT / TEN**50,
    "sqrt(1e40+1)-1e20": ctx.sqrt(TEN**40 + 1) - TEN**20,
    "exp(130)+pi-exp(130)": +ctx.pi,
}


@pytest.mark.parametrize("text", VALUES)
def test_the_rationals_for_a_formula_are_close_and_on_the_side_asked_for(text):
    value, true = formula_value(text), exact(VALUES[text])
    assert abs(value.close - true) < Fraction(1, 2 ** (192 + value.resolution))
    for bits in (64, 160, 192, 224, 352, 384, 1024):
        low, high = value.bounds(bits)
        assert low < true < high and high - low <= abs(true) / 2**bits
        below, above = (value.beside(bits, side) for side in (False, True))
        assert below < true < above and above - below < abs(true) / 2 ** (bits - 11)


def test_the_resolution_is_the_distance_from_a_simple_fraction():
    assert formula_value("sqrt(2)").resolution == 0
    assert abs(formula_value("1/3-sqrt(2)*1e-50").resolution - 166) <= 1
    assert abs(formula_value("sqrt(2)*1e-20").resolution - 66) <= 1


def test_two_formulas_for_one_value_differ_by_opposite_amounts_on_the_two_sides():
    one, other = formula_value("sqrt(8)"), formula_value("2*sqrt(2)")
    below, above = (one.beside(128, side) - other.beside(128, side) for side in (False, True))
    assert below * above < 0


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("degrees(pi/7)", "180/7"),
        ("radians(60)/pi", "1/3"),
        ("log10(1e7)/3", "7/3"),
        ("db(100)/3", "20/3"),
        ("(1+sqrt(2))^2-sqrt(8)", "3"),
        ("+".join(["1"] * 60), "60"),
    ],
)
def test_algebra_gives_a_rational_formula_its_exact_value(text, value):
    assert formula_value(text) == Fraction(value)


@pytest.mark.parametrize(
    "text",
    [
        "(x+1)*x",
        "x/(x*pi)",
        "x/pi/7*3",
        "1-(x-pi)",
        "(x^x)^pi",
        "x^(1/3)",
        "(x*pi)^3",
        "x^y",
        "pi-y",
    ],
)
def test_a_formula_of_columns_is_written_so_that_it_reads_back(text):
    value = formula_value(text, {"x": formula_value("sqrt(3)"), "y": Fraction(-1, 3)})
    assert to_number(str(value)).close == value.close


def test_an_absolute_value_below_one_is_not_negated():
    assert abs(formula_value("sqrt(1/2)")) > 0 < abs(formula_value("-sqrt(1/2)"))


@pytest.mark.parametrize("text", ["exp(1e6)", "exp(-1e6)"])
def test_an_extreme_formula_is_refused(text):
    with pytest.raises(InputError, match="too large or too small"):
        formula_value(text)


def test_a_template_keeps_its_text_and_formulas_apart():
    template = parse_template("{a}+{2*b}j")
    assert template.columns == ("a", "b") and template.parts[1::2] == ("+", "j")
