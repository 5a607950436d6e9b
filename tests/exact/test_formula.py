from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hiprec import InputError
from hiprec._exact.formula import evaluate, parse_formula
from hiprec._exact.formula_functions import FUNCTIONS
from hiprec._exact.intervals import enclose, ends, interval_context
from tests.support import assert_close, oracle_context

IV = interval_context(40)
MP = oracle_context(150)
NAMES = {"x": Fraction(-3, 10), "z": IV.mpc(-3, 4), "u": IV.mpf([-1, 1]) / 1000}


def value_of(text):
    return evaluate(IV, parse_formula(text).root, lambda name: NAMES[name.name])


@pytest.mark.parametrize(
    ("text", "expected"),
    [("1 - 2 - 3", -4), ("-2^2", -4), ("2^3^2", 512), ("2**-1 * {x}", Fraction(-3, 20)),
     ("1/3/2", Fraction(1, 6)), ("0.1 + .2e0", Fraction(3, 10)), ("abs(x)", Fraction(3, 10))],
)  # fmt: skip
def test_rational_formulas_are_exact(text, expected):
    assert value_of(text) == expected


X, Z = MP.mpf(-3) / 10, MP.mpc(-3, 4)
EXPECTED = {
    "abs(z^3 / (1 + z))": abs(Z**3 / (1 + Z)),
    "im(conj(z) * exp(z))": (MP.conj(Z) * MP.exp(Z)).imag,
    "re(z) + im(x) + pi": MP.pi - 3,
    "degrees(arg(conj(z)))": -MP.degrees(MP.arg(Z)),
    "arg(x)": MP.pi,
    "sqrt(2) * 3^x": MP.sqrt(2) * 3**X,
    "ln(3) + log10(7) + db(5)": MP.ln(3) + MP.log10(7) + 10 * MP.log10(5),
    "sin(radians(15)) + 2*cos(x) + 4*tan(x)": MP.sin(MP.pi / 12) + 2 * MP.cos(X) + 4 * MP.tan(X),
    "asin(x) + 2*acos(x) + 4*atan(x)": MP.asin(X) + 2 * MP.acos(X) + 4 * MP.atan(X),
    "asin(1) + acos(-1)": 3 * MP.pi / 2,
}


@pytest.mark.parametrize("text", EXPECTED)
def test_interval_holds_the_true_value_tightly(text):
    low, high = ends(value_of(text))
    assert low <= EXPECTED[text] <= high
    assert_close(low, high, 35)


def test_phase_across_the_cut_is_not_claimed():
    low, high = ends(value_of("arg(z - re(z) * 0 - im(z) * (z + 3) / 4 + u * (z + 3))"))
    assert low < -3 < 3 < high


@pytest.mark.parametrize(
    "text",
    ["", "1 +", "(1", "2 x", "foo(1)", "__import__('os')", "x.y.z", "1/0", "db(x)", "asin(z)",
     "asin(2)", "9^9^9^9", "exp(exp(99))", "(" * 99 + "1" + ")" * 99, "1e99999"],
)  # fmt: skip
def test_bad_formulas(text):
    with pytest.raises(InputError):
        value_of(text)


_LEAVES = st.sampled_from(["0", "1", "2", "0.5", "1e300", "x", "z", "u", "pi"])
_UNARY = st.sampled_from([name for name in FUNCTIONS if name.isidentifier() and name != "pi"])
_FORMULAS = st.recursive(
    _LEAVES,
    lambda inner: (
        st.builds("{}({})".format, _UNARY, inner)
        | st.builds("({} {} {})".format, inner, st.sampled_from("+-*/^"), inner)
    ),
    max_leaves=8,
)


@settings(max_examples=max(300, settings().max_examples * 10))
@given(_FORMULAS)
def test_any_formula_gives_a_value_or_an_input_error(text):
    try:
        value = enclose(IV, value_of(text))
    except InputError as error:
        assert "formula" in str(error) or "complex" in str(error)
    else:
        low, high = ends(value.real)
        assert not low > high
