import math
from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy
import pytest
from scipy import special

import hiprec
from hiprec import InputError
from hiprec.testing import assert_agrees, compare, golden_cases
from tests.support import number, oracle_context

WHOLE_ORDER = golden_cases("ferrers-p", tags="ordinary", order=1, theta=None)


def with_state(quantity, output, state):
    return golden_cases(
        quantity, where=lambda c: output in c.outputs and c.outputs[output][0].state == state
    )[0]


def test_scipy_passes_and_a_lost_phase_does_not():
    assert_agrees(
        lambda degree, order, x: special.lpmv(order, degree, x), WHOLE_ORDER, "p", rtol=1e-9
    )
    with pytest.raises(AssertionError, match=r"0\.0 correct digits \(relative error 2\)"):
        assert_agrees(lambda degree, order, x: -special.lpmv(order, degree, x), WHOLE_ORDER, "p")


def test_the_message_names_the_worst_point_and_its_digits():
    factors = {3: 1 + 1e-7, 5: 1 + 1e-10}

    def function(**inputs):
        index = [case.floats for case in WHOLE_ORDER].index(inputs)
        return WHOLE_ORDER[index].outputs["p"][0].binary64 * factors.get(index, 1)

    with pytest.raises(AssertionError) as failure:
        assert_agrees(function, WHOLE_ORDER, "p")
    for part in (f"2 of {len(WHOLE_ORDER)}", WHOLE_ORDER[3].id, "order=1", "7.0 correct digits"):
        assert part in str(failure.value)
    assert_agrees(function, WHOLE_ORDER, "p", rtol="1.1e-7")


@pytest.mark.parametrize("quantity", ["legendre-p", "ferrers-q", "spherical-bessel"])
def test_the_stored_doubles_are_within_half_an_ulp_and_their_neighbours_are_not(quantity):
    for case in golden_cases(quantity):
        for name, (value, *imaginary) in case.outputs.items():
            if imaginary:
                continue
            assert_agrees(lambda v=value: v.binary64, case, name, ulps=0.5)
            if value.state in ("normal", "subnormal"):
                away = math.nextafter(value.binary64, value.binary64 * math.inf)
                assert 0.5 <= compare(lambda v=away: v, case, name)[0].ulps <= 2.5


def test_zeros_poles_and_the_ends_of_the_range():
    def error(state, value):
        return compare(lambda: value, with_state("ferrers-p", "p", state), "p")[0].error

    assert (error("zero", -0.0), error("zero", 1e-300)) == (0, math.inf)
    pole = with_state("ferrers-p", "p", "pole").outputs["p"][0].binary64
    assert (error("pole", pole), error("pole", -pole), error("pole", 1e308)) == (
        0,
        math.inf,
        math.inf,
    )
    huge = with_state("ferrers-p", "p", "overflow").outputs["p"][0].binary64
    assert (error("overflow", huge), error("overflow", -huge)) == (0, math.inf)
    assert error("overflow", Decimal(huge)) == error("normal", math.nan) == math.inf
    tiny = with_state("legendre-q", "q", "underflow")
    assert_agrees(lambda: 0.0, tiny, "q", rtol=1e-15)
    assert compare(lambda: Fraction(0), tiny, "q")[0].error == 1
    assert_agrees(lambda: 1e-17, with_state("ferrers-p", "p", "zero"), "p", atol=1e-16)


@pytest.mark.parametrize(
    ("convert", "digits"),
    [
        (str, 50),
        (Decimal, 50),
        (Fraction, 50),
        (lambda text: gmpy2.mpfr(text, 200), 50),
        (oracle_context(30).mpf, 30),
        (float, 15.9),
        (lambda text: numpy.array(float(text)), 15.9),
        (numpy.float32, 7.2),
    ],
)
def test_no_digit_of_a_returned_number_is_lost(convert, digits):
    case = golden_cases("cone-mode", tags="ordinary")[0]
    value = convert(str(case.outputs["norm"][0].decimal))
    assert digits <= compare(lambda: value, case, "norm")[0].digits < digits + 2.5


def test_exact_inputs_at_high_precision():
    ctx = oracle_context(60)

    def function(degree, order, x):
        return ctx.legenp(*(number(ctx, each) for each in (degree, order, x)))

    assert_agrees(function, WHOLE_ORDER[::4], "p", rtol="1e-48", exact=True)
    with pytest.raises(InputError, match="50 digits, too few"):
        assert_agrees(function, WHOLE_ORDER[::4], "p", rtol="1e-55", exact=True)


def test_several_outputs_complex_and_absent():
    def function(**inputs):
        result = hiprec.sphere_coefficient(**inputs)
        return result.a, result.b

    cases = "sphere-coefficient"
    assert_agrees(function, cases, ["a", "b"], rtol=1e-28, exact=True)
    assert_agrees(lambda **at: {"a": complex(function(**at)[0])}, cases, "a", exact=True)
    with pytest.raises(AssertionError):
        assert_agrees(lambda **at: function(**at)[0].conjugate(), cases, "a", exact=True)


@pytest.mark.parametrize(
    ("function", "cause"),
    [(lambda: 1 / 0, ZeroDivisionError), (lambda: None, TypeError)],
)
def test_an_exception_is_a_failure_with_its_cause(function, cause):
    with pytest.raises(AssertionError, match="raised") as failure:
        assert_agrees(function, WHOLE_ORDER, "p")
    assert isinstance(failure.value.__cause__, cause)


@pytest.mark.parametrize(
    ("cases", "outputs", "options"),
    [
        ([], "p", {}),
        (WHOLE_ORDER, "q", {}),
        (WHOLE_ORDER, ["p", "dp"], {}),
        (WHOLE_ORDER, [], {}),
        (WHOLE_ORDER, "p", {"rtol": math.nan}),
        (WHOLE_ORDER, "p", {"ulps": -1}),
    ],
)
def test_a_check_that_could_not_fail_is_refused(cases, outputs, options):
    with pytest.raises(InputError):
        assert_agrees(lambda: 0, cases, outputs, **options)
