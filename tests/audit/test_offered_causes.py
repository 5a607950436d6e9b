"""A descriptor's own explanation of a column is tested, not believed."""

import json
import math

import pytest

BODY = """quantity = "spherical-bessel"
inputs = { order = 1, x = "{x}" }
[formulas]
half_pi = "pi / 2"
"wave(x, n)" = "sin(x - n * half_pi)"
"leading(x)" = "wave(x, 1) / x"
[[column]]
name = "j"
value = "j"
cause.far.meaning = "the leading term for large x"
cause.far.value = "leading({x})"
"""


def exact(x):
    return math.sin(x) / x**2 - math.cos(x) / x


def column(audit_descriptor, body, value):
    data = "x,j\n" + "".join(f"{x},{value(x):.6f}\n" for x in range(1, 11))
    report = json.loads(audit_descriptor(body, "--format", "json", data=data).out)
    return [row["note"] for row in report["rows"]], report["summary"][0]["remarks"][0]


def test_formula_that_fits_is_named_for_its_rows(audit_descriptor):
    body = BODY + 'cause.far.rows = "4..10"'
    notes, remark = column(
        audit_descriptor, body, lambda x: -math.cos(x) / x if x > 3 else exact(x)
    )
    assert notes == [None] * 3 + ["the leading term for large x"] * 7
    assert (
        "gives every digit of 7 of the 7 numbers in rows 4 to 10; 0 of them are correct" in remark
    )


def test_formula_that_does_not_fit_is_said_not_to(audit_descriptor):
    notes, remark = column(audit_descriptor, BODY, lambda x: exact(x) + 0.01 * x)
    assert "the leading term for large x" not in notes
    assert remark.startswith("Not explained by the leading term for large x, which fits 0 of 10")


def test_single_number_within_a_tolerance(audit_descriptor):
    body = """[[number]]
        name = "circle"
        printed = "3.14300"
        value = "pi"
        cause.old = { meaning = "likely 22/7", value = "22/7", tolerance = "0.01%" }
    """
    (row,) = audit_descriptor(body).rows()
    assert row["verdict"] == "wrong"
    assert row["note"].startswith("likely 22/7, which gives 3.14285")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("wave(x, 1)", "wave(x)", "wave takes (x, n)"),
        ("wave(x, 1)", "leading(x)", "unknown function"),
        ("half_pi =", "sin =", "already taken"),
        ("half_pi =", 'j = "1"\nhalf_pi =', "both an output"),
        ("leading({x})", "{leading(x)}", "outside the braces"),
        ("leading({x})", "leading({z})", "no column 'z'"),
        ('cause.far.meaning = "the leading term for large x"', "", "meaning is required"),
        ("leading({x})", "leading(" * 20 + "1" + ")" * 20, "limit"),
    ],
)
def test_faults_are_named(audit_descriptor, old, new, message):
    result = audit_descriptor(BODY.replace(old, new), data="x,j\n1,0.3")
    assert result.status == 2
    assert message in result.err
