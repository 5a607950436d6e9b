import math
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hiprec import InputError
from hiprec._files.reading.printed import Notation, complex_parts, read_printed


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("27.52280", "27.52280"),
        ("1.5D+003", "1.5e3"),
        ("1.5Q-3", "1.5e-3"),
        ("0.15E 04", "1.5e3"),
        (".92e+00", "0.92"),
        ("1.234-105", "1.234e-105"),
        ("-0.1234+105", "-1.234e104"),
        ("3.362 x 10^-6", "3.362e-6"),
        ("3.362×10⁻⁶", "3.362e-6"),
        ("3.362 x 10<sup>-6</sup>", "3.362e-6"),
        (r"$2.439 \times 10^{-3}$", "2.439e-3"),
        ("2.5*10**(-3)", "2.5e-3"),
        ("2.5*^-3", "2.5e-3"),
        ("(-3)1.234", "1.234e-3"),
        ("(- 3) -1.2340 5", "-1.23405e-3"),
        ("-(2)1.20", "-120"),
        ("1.234(-3)", "1.234e-3"),
        ("0.76519 76865 579", "0.7651976865579"),
        ("1\u202f234.567\u202f8", "1234.5678"),
        ("1,234.50", "1234.50"),
        ("−0.750", "-0.750"),
        ("- 3.884", "-3.884"),
        ("１．５０", "1.50"),
        ("'1.50", "1.50"),
        ('="1.50"', "1.50"),
        ("0e-30", "0e-30"),
        ("-Inf", "-inf"),
        (
            "1.0000000000000000000000000000000000000001",
            "1.0000000000000000000000000000000000000001",
        ),
    ],
)
def test_digits_and_last_place_survive(text, expected):
    assert read_printed(text).value.as_tuple() == Decimal(expected).as_tuple()


@pytest.mark.parametrize(
    "text",
    ["", ".", "n/a", "1 2", "1.5 2.5", "1.5 25", "-0 52346702", "1.234(5)", "12-105",
     "1.2.3", "1,234", "1e", "--1", "(1)2.5e3", "4.339000L", "0x", "٣",
     "1e999999999", "1" * 12_001],
)  # fmt: skip
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(InputError):
        read_printed(text)


def test_decimal_comma():
    assert str(read_printed("1.234,50", Notation(",")).value) == "1234.50"
    assert str(read_printed("1,50E-03", Notation(",")).value) == "0.00150"
    assert read_printed("1.234", Notation(",", declared=True)).value == 1234
    with pytest.raises(InputError, match="--decimal point"):
        read_printed("1.234", Notation(","))


@given(st.floats(allow_nan=False, allow_infinity=False).filter(bool))
def test_hex_float_is_exact_and_its_last_place_is_an_ulp(number):
    printed = read_printed(number.hex())
    assert Fraction(printed.value) == Fraction(number)
    assert Fraction(2) ** printed.binary_place == Fraction(math.ulp(number))


def test_short_hex_float_claims_a_whole_double():
    assert read_printed("0x1.8p+1") == (3, -51, False, None)


@pytest.mark.parametrize("text", ["1.5e-3-2.0e+1j", "(1.5e-3 -2.0e+1i)", "(1.5e-3,-2.0e+1)"])
def test_complex_parts(text):
    assert complex_parts(text) == ("1.5e-3", "-2.0e+1")


_FORMS = ["{m}e{e}", "{m}D{e:+04d}", "{m}{e:+04d}", "({e}){m}", "{m} x 10^{e}", "{m}({e:+d})"]


@settings(max_examples=200)
@given(
    st.from_regex(r"-?[0-9]{1,3}\.[0-9]{0,40}", fullmatch=True),
    st.integers(-999, 999),
    st.sampled_from(_FORMS),
    st.sampled_from(".,"),
)
def test_every_form_spells_the_same_number(mantissa, exponent, form, mark):
    text = form.format(m=mantissa.replace(".", mark), e=exponent).replace("-", "−")
    expected = Decimal(f"{mantissa}e{exponent}")
    assert read_printed(text, Notation(mark)).value.as_tuple() == expected.as_tuple()


@settings(max_examples=300)
@given(st.text("0123456789+-−.,eDxp×^*() _'⁻⁶$", max_size=16) | st.text(max_size=8))
def test_any_text_gives_a_number_or_an_input_error(text):
    try:
        value = read_printed(text).value
    except InputError as error:
        assert "not a number" in str(error) or "limit" in str(error)
    else:
        assert value.is_nan() == ("nan" in text.lower())
