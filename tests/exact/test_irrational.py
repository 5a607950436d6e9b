"""A formula's bounds, the rationals beside it, and its text."""

import sys
from fractions import Fraction

import pytest
import sympy

from hiprec import InputError
from hiprec._context import exact
from hiprec._exact.formula import parse_template
from hiprec._exact.irrational import formula_value
from hiprec._exact.literals import number_text, to_angle, to_complex, to_number
from hiprec._exact.points import beside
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
        below, above = (beside(value, bits, side) for side in (False, True))
        assert below < true < above and above - below < abs(true) / 2 ** (bits - 11)


@pytest.mark.parametrize(
    ("text", "bits"),
    [
        ("sqrt(2)", 2),
        ("pi*1.165526022029771491254455197741337044423480777347454", 169),
        ("pi*1165526022029771491254455197741337044423480777347454/7", 173),
        ("1/3+exp(-200)", 289),
        ("exp(-200)", 289),
    ],
)
def test_the_resolution_is_the_length_of_the_numbers_or_the_nearness_of_a_fraction(text, bits):
    assert abs(formula_value(text).resolution - bits) <= 1


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("sqrt(8)", "4/sqrt(2)"),
        ("sqrt(3+2*sqrt(2))", "1+sqrt(2)"),
        ("ln(6)", "ln(2)+ln(3)"),
        pytest.param("acos(-0.3)", "pi-acos(0.3)", marks=pytest.mark.slow),
        pytest.param("atan(3/4)", "acos(4/5)", marks=pytest.mark.slow),
        ("atan(1/4)", "pi/2-atan(4)"),
        ("2*sin(1)*cos(1)", "sin(2)"),
        ("2*cos(pi/5)", "(1+sqrt(5))/2"),
        ("abs(1+1j)", "sqrt(2)"),
    ],
)
def test_equal_formulas_are_equal_and_any_difference_has_its_sign(one, other):
    x, y = formula_value(one), formula_value(other)
    assert x == y and x <= y <= x and not x < y and len({x, y}) == 1
    for tiny in ("1e-150", "exp(-900)"):
        below, above = (formula_value(f"{other}{sign}{tiny}") for sign in "-+")
        assert below < x < above and below != x != above
    low, high = y.bounds(2000)
    assert low < x < high


def test_what_algebra_cannot_decide_is_not_equal_and_has_no_order():
    one, other = formula_value("sqrt(2)"), formula_value("sqrt(2)+exp(-30000)")
    assert one != other and len({one, other}) == 2
    with pytest.raises(InputError, match=r"\{sqrt\(2\)\} cannot be told from \{sqrt"):
        assert one < other


def test_algebra_gives_up_in_time(monkeypatch):
    monkeypatch.setattr("hiprec._exact.algebra._MOST_CALLS", 20_000)
    with pytest.raises(InputError, match="cannot be told from 0"):
        formula_value("tan(radians(11))-sin(radians(22))/(1+cos(radians(22)))")
    assert sys.getprofile() is None


def test_a_phase_is_not_taken_from_an_interval_about_zero():
    assert formula_value("arg(sqrt(2)^2-2+exp(-400))") == 0
    with pytest.raises(InputError, match="jump"):
        formula_value("ln(exp(1j*pi))")


def test_a_long_rational_is_recognized_under_a_formula():
    value = formula_value("1.2345678901234567890123*(sin(1)^2+cos(1)^2)")
    assert type(value) is Fraction and value == Fraction("1.2345678901234567890123")


@pytest.mark.parametrize(
    ("text", "radians", "degrees"),
    [
        ("{degrees(2)}deg", 2, 0),
        ("{2*asin(1/2)}rad", 0, 60),
        ("{degrees(atan(4)+atan(1/4))}deg", 0, 90),
    ],
)
def test_an_angle_that_needs_no_formula_loses_it(text, radians, degrees):
    assert vars(to_angle(text)) == {"pi_part": Fraction(degrees, 180), "radian_part": radians}


def test_angles_are_ordered_exactly():
    assert to_angle("{pi-exp(-300)}rad") < to_angle("180deg") < to_angle("{pi+exp(-300)}rad")


Z = ctx.mpc(3, "0.4")


@pytest.mark.parametrize(
    ("given", "true"),
    [
        ("{sqrt(3+0.4j)}", ctx.sqrt(Z)),
        ("-{sqrt(-3-0.4i)}", -ctx.sqrt(-Z)),
        ("{sqrt(-2)}", ROOT * 1j),
        ("{ln(-2)}", ctx.ln(-2)),
        ("{(-8)^(1/3)}", ctx.cbrt(-8)),
        ("{(3+0.4j)^-2}", Z**-2),
        ("{2^(3+0.4j)}", 2**Z),
        ("{sin(3+0.4j)*cos(1j)/tan(3+0.4j)}", ctx.cos(Z) * ctx.cosh(1)),
        ("{conj(exp(3+0.4j))}", ctx.exp(Z).conjugate()),
        (1 + sympy.I, ctx.mpc(1, 1)),
        (sympy.pi, ctx.pi),
        (sympy.sqrt(2) / 2, ROOT / 2),
        (sympy.sqrt(3 + sympy.I) * sympy.Float(0.5), ctx.sqrt(3 + 1j) / 2),
        (sympy.cosh(1) + sympy.GoldenRatio * sympy.E, ctx.cosh(1) + ctx.phi * ctx.e),
    ],
    ids=str,
)
def test_complex_formulas_and_sympy_numbers_are_exact_and_read_back(given, true):
    value = to_complex(given)
    for part, expected in ((value.real, true.real), (value.imag, true.imag)):
        low, high = part.bounds(1000) if hasattr(part, "bounds") else (part, part)
        slack = abs(exact(+expected)) / 10**800
        assert low - slack <= exact(+expected) <= high + slack
    assert to_complex(number_text(value)) == value


def test_a_complex_formula_may_be_real():
    assert to_number("{sqrt(3+4j)*sqrt(3-4j)}") == 5 and to_number("{exp(pi*1j)}") == -1
    with pytest.raises(InputError, match="must be real"):
        to_number("{sqrt(-1)}")


@pytest.mark.parametrize(
    "value", [sympy.Symbol("a") + 1, sympy.EulerGamma, sympy.oo, sympy.nan, sympy.zeta(3)], ids=str
)
def test_what_no_formula_expresses_is_refused(value):
    with pytest.raises(InputError):
        to_complex(value)


def test_two_formulas_for_one_value_differ_by_opposite_amounts_on_the_two_sides():
    one, other = formula_value("sqrt(8)"), formula_value("2*sqrt(2)")
    below, above = (beside(one, 128, side) - beside(other, 128, side) for side in (False, True))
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
