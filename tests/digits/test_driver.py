import math
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from hiprec import AccuracyError
from hiprec._catalog.bracketing import establish_at
from hiprec._context import raised, real
from hiprec._digits.driver import Enclosed, Estimate, establish, establish_truncated, starting_bits
from hiprec._errors import PrecisionShortfall
from hiprec._exact.literals import to_number
from tests.support import assert_close, oracle_context


def digits_of(function, digits, inputs=()):
    return establish(
        lambda ctx: {"v": function(ctx)}, digits, starting_bits(digits, inputs)
    ).values["v"]


@given(st.fractions(-(10**6), 10**6).filter(bool), st.integers(-400, 400), st.integers(1, 40))
@example(Fraction(1, 8), 0, 2)
@example(Fraction(3, 8), 7, 2)
@example(Fraction(995, 1000), 0, 2)
@example(Fraction(9949999, 10**7), 0, 2)
@example(Fraction(1), -30, 5)
@example(Fraction(1, 8) + Fraction(1, 10**200), 0, 2)
def test_rounding_is_correct_and_ties_go_to_even(mantissa, exponent, digits):
    value = mantissa * Fraction(10) ** exponent
    expected = Context(prec=digits, rounding=ROUND_HALF_EVEN).divide(
        value.numerator, value.denominator
    )
    computed = digits_of(lambda ctx: real(ctx, value), digits, [value])
    assert computed == expected and len(computed.as_tuple().digits) == digits
    assert digits_of(lambda ctx: value, digits) == expected


def test_cancellation_is_paid_for():
    value = digits_of(lambda ctx: (ctx.pi + ctx.mpf(10) ** -300) - ctx.pi, 30)
    assert value == Decimal("1e-300")


def test_a_small_part_of_an_input_is_never_rounded_away_in_both_runs():
    x = 1 + Fraction(1, 10**200)
    assert digits_of(lambda ctx: (real(ctx, x) - 1) * 10**200 + 1, 10, [x]) == 2


@pytest.mark.parametrize(
    "kernel",
    [lambda ctx: ctx.zero, lambda ctx: ctx.inf, lambda ctx: ctx.nan, lambda ctx: ctx.sin(ctx.pi)],
)
def test_a_computed_zero_infinity_or_noise_is_refused(kernel):
    with pytest.raises(AccuracyError, match="only 0 of v") as refusal:
        digits_of(kernel, 10)
    assert refusal.value.digits_reached == 0


def test_a_double_is_never_a_result():
    with pytest.raises(TypeError):
        digits_of(lambda ctx: math.pi, 5)


def test_exact_values_are_marked_so():
    outcome = establish(lambda ctx: {"a": 0, "b": -math.inf, "c": None}, 5, 64)
    assert outcome == ({"a": 0, "b": Decimal("-inf"), "c": None}, True)


def test_a_kernel_may_ask_for_more_precision():
    def kernel(ctx):
        if ctx.prec < 500:
            raise PrecisionShortfall("too coarse")
        return ctx.sqrt(2)

    assert digits_of(kernel, 5) == Decimal("1.4142")


def test_a_complex_value_is_rounded_on_its_modulus():
    value = digits_of(lambda ctx: ctx.mpc(ctx.pi / 1000, -ctx.e), 5)
    assert tuple(map(str, value)) == ("0.0031", "-2.7183")


def test_a_kernels_own_error_bound_counts():
    with pytest.raises(AccuracyError) as refusal:
        digits_of(lambda ctx: Estimate(+ctx.pi, ctx.mpf(1e-12)), 20)
    assert 9 <= refusal.value.digits_reached <= 12


def exponential(ctx, size):
    """exp(−60), whose series needs both more terms and more precision than its digits suggest."""
    return {"v": ctx.fsum(ctx.mpf(-60) ** k / ctx.factorial(k) for k in range(size))}


def test_truncation_and_precision_are_raised_separately():
    outcome = establish_truncated(exponential, [10, 20, 40, 80, 160, 320, 640, 700], 20, 96)
    assert_close(str(outcome.values["v"]), oracle_context(40).exp(-60), 20)


def test_a_slow_truncation_is_refused_with_the_digits_reached():
    def kernel(ctx, size):
        return {"v": ctx.fsum(ctx.mpf(k) ** -4 for k in range(1, size))}

    with pytest.raises(AccuracyError, match="largest truncation") as refusal:
        establish_truncated(kernel, [50, 100, 200, 400], 20, 96)
    assert 4 <= refusal.value.digits_reached <= 8


@pytest.mark.parametrize("below", ["5e-13", "1e-25"])
def test_a_modulus_just_short_of_a_power_of_ten_keeps_every_digit(below):
    value = digits_of(lambda ctx: ctx.expj(1) * (1 - ctx.mpf(below)), 10)
    assert tuple(map(str, value)) == ("0.5403023059", "0.8414709848")


def test_a_modulus_of_one_or_a_part_that_rounds_to_it_has_no_digit_too_many():
    assert tuple(map(str, digits_of(lambda ctx: ctx.expj(1), 5))) == ("0.5403", "0.8415")
    value = digits_of(lambda ctx: ctx.expj(ctx.mpf("1e-4")) * (1 - ctx.mpf("1e-9")), 5)
    assert tuple(map(str, value)) == ("1.0000", "0.0001")


def test_the_square_of_a_small_input_is_never_rounded_away_in_both_runs():
    x = Fraction(1, 10**100)
    value = digits_of(lambda ctx: ((1 + real(ctx, x) ** 2) - 1) * 10**200 + 1, 10, [x])
    assert value == 2


@pytest.mark.parametrize(("lost_bits", "is_one_run"), [(0, True), (100, False)])
def test_an_enclosed_value_needs_one_run_only_if_its_bound_decides_the_digits(
    lost_bits, is_one_run
):
    runs = []

    def third(ctx):
        runs.append(ctx)
        error = ctx.ldexp(1, lost_bits - ctx.prec)
        return Enclosed(ctx.one / 3 + error / 2, error)

    assert digits_of(third, 30) == Decimal("0." + "3" * 30)
    assert (len(runs) == 1) == is_one_run


def test_a_bound_is_not_taken_to_cover_the_rounding_of_a_formula():
    def kernel(ctx, point):
        sine = ctx.sin(real(raised(ctx, 200), point["x"] * 2**100))
        return {"v": Enclosed(sine, ctx.ldexp(1, 2 - ctx.prec))}

    found = establish_at(kernel, {"x": to_number("{sqrt(2)}")}, 30)["v"]
    oracle = oracle_context(100)
    assert_close(oracle.mpf(str(found)), oracle.sin(oracle.sqrt(2) * 2**100), 29)
