import math
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hiprec import InputError
from hiprec._audit.judging.verdicts import judge
from hiprec._audit.model.findings import Computed
from hiprec._audit.model.tolerance import read_tolerance, read_tolerances
from hiprec._digits.value import RoundedValue
from hiprec._exact.intervals import enclose, interval_context
from hiprec._files.reading.printed import read_printed

IV = interval_context(60)


def judged(printed, reference, tolerance=None, claim="equal"):
    exact = Decimal(reference) if isinstance(reference, str) else reference
    allowed = read_tolerances(tolerance)
    return judge(read_printed(printed), Computed(enclose(IV, exact)), claim, allowed)


@settings(max_examples=200)
@given(
    st.integers(-(10**20), 10**20), st.integers(-400, 400), st.fractions(-3, 3, max_denominator=40)
)
def test_verdict_and_error_agree_with_rational_arithmetic(units, place, error):
    judgement = judged(f"{units}e{place}", (units - error) * Fraction(10) ** place)
    size = abs(error)
    expected = "correct" if 2 * size <= 1 else "last-place" if size < 2 else "wrong"
    is_out_of_scale = 0 < 10 * abs(units - error) < 1 and (units or place > 0)
    assert judgement.verdict == ("wrong" if is_out_of_scale else expected)
    assert abs(Fraction(judgement.units) - error) < Fraction(1, 100)


def test_coarse_reference_decides_only_what_it_can():
    reference = Computed(RoundedValue(Decimal("1.2345"), 5).interval(IV))
    verdicts = [
        judge(read_printed(text), reference, "equal", ()).verdict
        for text in ("1.23", "1.234", "1.234500", "1.235000")
    ]
    assert verdicts == ["correct", "undecided", "undecided", "wrong"]


@pytest.mark.parametrize(
    ("printed", "reference", "tolerance", "verdict"),
    [
        ("inf", "inf", None, "correct"),
        ("inf", "-inf", None, "wrong"),
        ("1e308", "inf", None, "wrong"),
        ("inf", "1e400", None, "wrong"),
        ("inf", "1e400", "1ulp", "correct"),
        ("-inf", "1e400", "1ulp", "wrong"),
        ("inf", "1e400", "1ulp128", "wrong"),
        ("0", "1e-400", "1ulp", "correct"),
        ("0", "1e-400", "1e-3", "wrong"),
        ("0", "0", "1e-3", "correct"),
        ("1e-300", "0", "1e-3", "wrong"),
        ("1.01", "1", "1%", "correct"),
        ("1.0101", "1", "1%", "wrong"),
        ("1.0e99999999", "1", None, "wrong"),
        ("1e-99999999", "1", "4ulp", "wrong"),
        ("0x1.8p+1", "3.0000001", None, "wrong"),
    ],
)
def test_edges(printed, reference, tolerance, verdict):
    assert judged(printed, reference, tolerance).verdict == verdict


@given(st.floats(-1e300, 1e300), st.integers(0, 9))
def test_ulps_count_neighbouring_doubles(true, steps):
    # Towards zero the spacing may halve at a power of two, which the exact quotient allows for.
    value = math.nextafter(true, 0)
    for _ in range(steps):
        value = math.nextafter(value, 0)
    expected = (Fraction(value) - Fraction(true)) / Fraction(math.ulp(true))
    judgement = judged(repr(value), Fraction(true), "4ulp")
    assert abs(Fraction(judgement.ulps) - expected) < Fraction(1, 100)
    assert judgement.verdict == ("correct" if abs(expected) <= 4 else "wrong")


def test_shortest_text_of_a_single_stands_for_that_single():
    third = numpy.float32(1) / numpy.float32(3)
    expected = (Fraction(float(third)) - Fraction(1, 3)) * 2**25
    judgement = judged(str(third), Fraction(1, 3), "0.5ulp32")
    assert (judgement.verdict, judgement.ulps) == ("correct", Decimal(f"{float(expected):.2f}"))


@pytest.mark.parametrize(
    ("claim", "verdicts"),
    [
        ("at-most", ["correct", "correct", "correct", "last-place", "wrong"]),
        ("at-least", ["wrong", "last-place", "correct", "correct", "correct"]),
    ],
)
def test_bounds(claim, verdicts):
    references = ("-90", "-35.1", "-35", "-34.9", "-33")
    assert [judged("-35", each, claim=claim).verdict for each in references] == verdicts


@pytest.mark.parametrize("text", ["", "0", "-1e-3", "ulp", "4ulp16", "nan", "1e-99999"])
def test_bad_tolerance(text):
    with pytest.raises(InputError, match="4ulp32"):
        read_tolerance(text)
