import contextlib
import operator
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hiprec import Angle, InputError
from hiprec._context import context, exact
from hiprec._exact import angle
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.literals import angle_text, number_text, to_angle, to_complex, to_number
from hiprec._exact.roots_of_unity import cos_pi
from tests.support import approx, assert_close, oracle_context


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("0.1", Fraction(1, 10)),
        (" −1/3 ", Fraction(-1, 3)),
        ("+.5E+1", 5),
        ("0x1.8p+1", 3),
        (0.1, Fraction(3602879701896397, 2**55)),
        (Decimal("1.10"), Fraction(11, 10)),
        (mpmath.mpf(0.75), Fraction(3, 4)),
        pytest.param("1" * 4500, Fraction(10**4500 - 1, 9), id="long"),
    ],
)
def test_numbers_are_exact(value, expected):
    assert to_number(value) == expected


def test_an_mpf_keeps_all_its_bits():
    third = oracle_context(100).mpf(1) / 3
    assert 0 < abs(to_number(third) - Fraction(1, 3)) < Fraction(1, 10**99)


def test_sympy_numbers():
    sympy = pytest.importorskip("sympy")
    assert to_number(sympy.Rational(2, 7)) == Fraction(2, 7)
    assert to_number(sympy.Float(0.75)) == Fraction(3, 4)
    assert to_angle(11 * sympy.pi / 12) == to_angle("165deg")
    for bad in (sympy.oo, sympy.nan, sympy.I, sympy.Symbol("x")):
        with pytest.raises(InputError):
            to_number(bad)


@pytest.mark.parametrize(
    "value",
    [
        *("", "nan", "inf", "1/0", "1e", "1e999999999999", "1e-5002", "0x1p99999", "1 2", "2**3"),
        *("__import__('os')", "١٢", True, None, 1j, float("nan"), float("inf"), Decimal("NaN")),
        *(mpmath.inf, mpmath.pi, mpmath.mpf(2) ** 10**9, Decimal("1e999999999")),
        pytest.param("1" * 20_000, id="long text"),
        pytest.param(10**6000, id="long integer"),
    ],
)
def test_what_is_not_an_exact_number_is_refused(value):
    with pytest.raises(InputError):
        to_number(value)


@pytest.mark.parametrize(
    "text", ["165deg", "165°", "165 degrees", "11pi/12", "11*π/12", "11/12pi rad"]
)
def test_angles_are_exact(text):
    assert to_angle(text) == Angle(Fraction(11, 12))


@pytest.mark.parametrize("value", ["165", 165, 165.0])
def test_a_bare_angle_is_refused_with_both_spellings(value):
    with pytest.raises(InputError, match="165deg or 165rad"):
        to_angle(value)


@given(st.fractions(), st.integers(-300, 300))
def test_text_reads_back_as_the_same_value(mantissa, exponent):
    value = mantissa * Fraction(10) ** exponent
    assert to_number(number_text(value)) == value
    for each in (Angle(value), Angle(radian_part=value)):
        assert to_angle(angle_text(each)) == each


@settings(max_examples=20 * settings().max_examples)
@given(
    st.text()
    | st.lists(
        st.sampled_from([*"0159.+-/ex p*", *"{}()j", "pi", "deg", "rad", "999", "sqrt("])
    ).map("".join)
)
def test_any_text_gives_a_value_or_an_input_error(text):
    with contextlib.suppress(InputError):
        assert isinstance(to_number(text), Fraction)
    with contextlib.suppress(InputError):
        assert isinstance(to_angle(text), Angle)
    with contextlib.suppress(InputError):
        assert isinstance(to_complex(text), Fraction | ComplexRational)


def test_angles_compare_and_reduce_exactly_beside_pi():
    fine = oracle_context(300)
    nearly_pi = Angle(radian_part=Fraction(int(fine.pi * 10**200), 10**200))
    assert nearly_pi < angle.STRAIGHT < nearly_pi + Angle(radian_part=Fraction(1, 10**200))
    gap = exact(+fine.pi) - nearly_pi.radian_part
    assert_close(angle.sin(context(128), nearly_pi), gap, 35)


def test_sums_of_roots_of_unity():
    difference = cos_pi(Fraction(1, 5)) + cos_pi(Fraction(2, 5)) * -1
    assert (difference + Fraction(-1, 2)).is_proved_zero()
    assert not (difference + Fraction(-1, 2) + Fraction(1, 10**50)).is_proved_zero()


@pytest.mark.parametrize(
    ("value", "parts"),
    [
        *[(text, ("3/2", -2)) for text in ("1.5-2j", "1.5 − 2i", "(1.5-2J)", "3/2-0x1p+1j")],
        *[(value, ("3/2", -2)) for value in (1.5 - 2j, mpmath.mpc(1.5, -2), "{sqrt(9/4)}-{3-1}i")],
        ("3j", (0, 3)),
        ("-j", (0, -1)),
        ("1e-3j", (0, "1/1000")),
        ("-1e+2+1e-2j", (-100, "1/100")),
        ("0x1.ep+1+i", ("15/4", 1)),
        (2 + 0j, (2, 0)),
        ("0.1", ("1/10", 0)),
    ],
)
def test_complex_numbers_are_exact(value, parts):
    number = to_complex(value)
    assert (number.real, number.imag) == tuple(map(Fraction, parts))
    assert isinstance(number, Fraction) == (not number.imag)
    assert to_complex(number_text(number)) == number


@pytest.mark.parametrize("value", ["1+2", "1+2k", "1j+2", "1+2+3j", "jj", complex("nan+1j"), "pi"])
def test_what_is_not_a_complex_number_is_refused(value):
    with pytest.raises(InputError):
        to_complex(value)


@given(*[st.fractions(-9, 9, max_denominator=9).filter(bool)] * 4)
def test_complex_arithmetic_is_that_of_python(a, b, c, d):
    z, w = ComplexRational(a, b), ComplexRational(c, d)
    for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
        for left, right in ((z, w), (z, c), (a, w)):
            expected = operation(complex(left), complex(right))
            assert complex(operation(left, right)) == approx(expected, abs=1e-13)
