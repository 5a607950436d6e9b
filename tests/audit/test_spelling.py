"""Equal formulas get the same verdict, and so do equal inputs, however they are spelled."""

import cmath
import math
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hiprec

# h₀(1) = −i e^i, whose modulus is 1.
H = -1j * cmath.exp(1j)
SQUARES = ["abs(h1)^2", "abs(h1)*abs(h1)", "re(h1)^2+im(h1)^2", "(2*abs(h1))^2/4", "h1*conj(h1)"]
LEVELS = ["db(4*{})", "10*log10({}*4)", "log10(4*{})*10", "10*ln(4*{})/ln(10)", "db(4)-db(1/{})"]
# Equal formulas, their value, and the factor on it that is just within 1%, and within 0.1 dB.
FAMILIES = {
    "amplitude": (["j", "2*j/2", "j*1", "j*j/j", "-j*1j*1j"], H.real, 1.01, 10**0.005),
    "modulus": ([f"sqrt({each})" for each in SQUARES] + ["abs(h1)"], 1, 1.01, 10**0.005),
    "power": (SQUARES, 1, 1.01, 10**0.01),
    "ratio": (["abs(j/y)^2", "abs(j)^2/abs(y*y)"], math.tan(1) ** 2, 1.01, 10**0.01),
    "part": (["h1_im", "im(h1)", "re(h1/1j)"], H.imag, 1 - 0.01 / H.imag, None),
    "level": (
        [level.format(f"({each})") for level in LEVELS for each in SQUARES],
        10 * math.log10(4),
        1 + math.log10(1.01) / math.log10(4),
        1 + 0.01 / math.log10(4),
    ),
}
IDENTITIES = ["{}", "({})*1", "3*({})/3", "({})+0", "-(-({}))", "({})*pi/pi", "(({})+5)-5"]


def verdicts(table, quantity="spherical-bessel", **options):
    return [row["verdict"] for row in hiprec.audit(table, quantity, **options)]


@pytest.mark.sampled(2)
@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_equal_formulas_are_allowed_the_same_error(family, data):
    spellings, value, *factors = FAMILIES[family]
    formula = data.draw(st.sampled_from(spellings))
    if formula != "h1_im":
        formula = data.draw(st.sampled_from(IDENTITIES)).format(formula)
    for tolerance, factor in zip(["1%", "0.1dB"], factors, strict=True):
        if factor:
            table = {"v": [f"{value * (1 + (factor - 1) * k):.9f}" for k in (0.998, 1.002)]}
            found = verdicts(table, order=0, x=1, columns={"v": formula}, tolerance=tolerance)
            assert found == ["correct", "wrong"], (formula, tolerance)


@pytest.mark.parametrize("formula", ["4*abs(amplitude)^2", "abs(amplitude)^2*4"])
def test_a_square_is_a_power_wherever_its_factor_stands(formula):
    given = {"boundary": "conductor", "columns": {"s": formula}, "tolerance": "0.04dB"}
    assert verdicts({"ka": [1], "s": ["3.66"]}, "sphere-scattering", **given) == ["correct"]


def test_decibels_on_what_is_neither_amplitude_nor_power_decide_only_what_both_would():
    value = H.real + H.real**2
    table = {"v": [f"{value * 10 ** (decibels / 10):.9f}" for decibels in (0.04, 0.07, 0.11)]}
    given = {"order": 0, "x": 1, "columns": {"v": "j+j^2"}, "tolerance": "0.1dB"}
    rows = list(hiprec.audit(table, "spherical-bessel", **given))
    assert [row["verdict"] for row in rows] == ["correct", "undecided", "wrong"]
    assert "an amplitude, a power or a level" in rows[1]["note"]


@pytest.mark.parametrize(
    ("formula", "power"),
    [
        ("db(1000*re(h1)^2/abs(h1)^2)", 1000 * H.real**2),
        ("db(abs((1-h1)/(1+h1))^2)", abs((1 - H) / (1 + H)) ** 2),
        ("10*ln((1+j^2)/(2+j^2))/ln(10)", (1 + H.real**2) / (2 + H.real**2)),
        ("20*log10(abs(sin(arg(h1))))", H.imag**2),
        ("db(sqrt(abs(j)))", H.real**0.5),
        ("db(j^12)", H.real**12),
        ("db(j^4)/2", H.real**2),
        ("db(j^2)/2", H.real),
    ],
)
def test_the_level_of_any_power_is_in_decibels(formula, power):
    table = {"v": [f"{10 * math.log10(power) + off:.6f}" for off in (0.04, 0.08, 0.12)]}
    given = {"order": 0, "x": 1, "columns": {"v": formula}}
    assert verdicts(table, **given, tolerance="0.1dB") == ["correct", "correct", "wrong"]
    assert verdicts(table, **given, tolerance="1%") == ["correct", "wrong", "wrong"]


def test_a_column_may_scale_a_level_and_a_constant_level_is_only_a_number():
    table, formula = {"x": [1], "v": ["-1.92154"]}, "db((1+j^2)/(2+j^2))*{x}"
    assert verdicts(table, order=0, columns={"v": formula}, tolerance="0.1dB") == ["undecided"]
    for formula in ("j+10", "j+db(10)", "j+db({ten})"):
        given = {"order": 0, "x": 1, "columns": {"v": formula}, "tolerance": "1%"}
        assert verdicts({"ten": [10], "v": ["10.92"]}, **given) == ["correct"]


def test_what_may_be_a_level_is_not_judged_as_if_it_were_none():
    table = {"v": [f"{8.686 * math.log(H.real) + off:.6f}" for off in (0.001, 0.05, 0.2)]}
    given = {"order": 0, "x": 1, "columns": {"v": "8.686*ln(abs(j))"}, "tolerance": "0.1dB"}
    assert verdicts(table, **given) == ["correct", "undecided", "wrong"]


@pytest.mark.parametrize(
    "formula", ["im({eps}*h1*conj(h1))", "im({eps})*abs(h1)^2", "im({eps})*{eps}*conj({eps})/4"]
)
def test_a_small_imaginary_part_of_a_column_is_kept(formula):
    table = {"eps": ["2+1e-9j"] * 2, "v": ["1.000e-9", "0.000000000000"]}
    assert verdicts(table, order=0, x=1, columns={"v": formula}) == ["correct", "wrong"]


def test_a_formula_that_may_lack_the_unit_of_its_header_is_not_called_wrong():
    table = {"x": [1, 2], "v (%)": ["84.147", "45.465"]}
    assert verdicts(table, order=0, columns={"2": "100*sqrt(j^2)"}) == ["correct"] * 2
    assert verdicts(table, order=0, columns={"2": "sqrt(j^2)"}) == ["undecided"] * 2


@pytest.mark.parametrize("formula", ["j", "j*1", "2*j/2"])
def test_a_formula_that_equals_an_output_takes_the_unit_and_the_causes_of_one(formula):
    given = {"order": 0, "columns": {"2": formula}}
    assert verdicts({"x": [1], "v (%)": ["84.147"]}, **given) == ["correct"]
    table = {"x": [1, 2], "v": [f"{-math.cos(x) / x:.6f}" for x in (1, 2)]}
    rows = hiprec.audit(table, "spherical-bessel", **given)
    notes = {row["note"].partition(";")[0] for row in rows}
    assert notes == {"another output: these are y"}


@pytest.mark.parametrize("formula", ["im(h1)", "re(h1/1j)", "-im(conj(h1))"])
def test_the_conjugate_is_named_under_any_spelling(formula):
    table = {"x": [1, 2], "v": [f"{math.cos(x) / x:.6f}" for x in (1, 2)]}
    rows = hiprec.audit(table, "spherical-bessel", order=0, columns={"v": formula})
    assert {row["note"].partition(",")[0] for row in rows} == {"complex conjugation"}


@pytest.mark.parametrize("formula", ["h1", "h1*1", "2*h1", "{z}*h1*conj(h1)"])
def test_a_complex_formula_is_refused_for_real_numbers(formula):
    with pytest.raises(hiprec.InputError, match="is complex"):
        verdicts({"z": ["1+1j"], "v": ["1.0"]}, order=0, x=1, columns={"v": formula})


@settings(max_examples=settings().max_examples // 3)
@given(st.integers(1, 24), st.sampled_from([("0", "correct"), ("3e-12", "wrong")]))
def test_equal_inputs_get_the_same_verdict(eighths, case):
    """The radius is a simple multiple of the wavelength, so that ka = π times a decimal."""
    (error, verdict), size = case, Fraction(eighths, 8)
    decimal, outputs = str(Decimal(eighths) / 8), "sigma_over_pi_a2"
    body = {"boundary": "hard", "columns": {"v": outputs}}
    tables = {
        decimal: [{"ka": each} for each in (decimal, str(size), f"{{sqrt({size**2})}}")]
        + [{"radius": f"{{{size}/pi}}m", "wavelength": "2m"}],
        f"{{{size}*pi}}": [
            {"ka": f"{{pi*{decimal}}}"},
            {"ka": f"{{4*atan(1)*{size}}}"},
            {"radius (m)": decimal, "wavelength (m)": "2"},
            {"radius": f"{125 * eighths}mm", "wavelength": "200cm"},
        ],
    }
    for ka, spellings in tables.items():
        true = hiprec.sphere_scattering(boundary="hard", ka=ka, digits=20, outputs=outputs)
        printed = f"{true.decimals[outputs] + Decimal(error):.12f}"
        found = [verdicts([row | {"v": printed}], "sphere-scattering", **body) for row in spellings]
        assert found == [[verdict]] * len(spellings), ka


def test_formulas_of_columns_may_be_complex():
    z = (1 + 2j) * 0.5
    j = cmath.sin(z) / z
    table = {"a": ["1+2j"], "b": ["0.5"], "j": [f"{j:.8f}"]}
    assert verdicts(table, order=0, x="{$1*$2}") == ["correct"] * 2
    table["j"] = [f"{j * (1 + 2j):.8f}"]
    assert verdicts(table, order=0, x="{a*b}", columns={"j": "j*{a}"}) == ["correct"] * 2
    with pytest.raises(hiprec.InputError, match="within the braces"):
        verdicts(table, order=0, x="-{a}")


def test_an_index_may_be_a_complex_formula_of_two_columns():
    body = {"boundary": "dielectric", "ka": 1, "digits": 8, "outputs": "extinction_over_pi_a2"}
    points = {"n": ["1.5"], "k": ["0.4"]}
    table = hiprec.table("sphere-scattering", points=points, refractive_index="{n+k*1j}", **body)
    plain = hiprec.table("sphere-scattering", refractive_index="1.5+0.4j", **body)
    value = table.text(body["outputs"])
    assert value == plain.text(body["outputs"])
    given = {"boundary": "dielectric", "ka": 1, "refractive_index": "{n+k*1j}"}
    rows = points | {body["outputs"]: value}
    assert verdicts(rows, "sphere-scattering", **given) == ["correct"]
