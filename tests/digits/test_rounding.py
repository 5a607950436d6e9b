"""Rounding under an error bound, against the decimal module at both ends of the bound."""

from decimal import Context, Decimal
from fractions import Fraction
from itertools import product

import pytest

from hiprec._context import context, exact, real
from hiprec._digits.rounding import (
    bounded,
    round_earned,
    round_exact,
    round_value,
    to_binary,
)

ctx = context(192)
HALF = Fraction(1, 2)


def nearest(value, digits):
    return Context(prec=digits).divide(value.numerator, value.denominator)


@pytest.mark.parametrize("units", [100, 124, -125, 998, 999, -1000])
@pytest.mark.parametrize("place", [-70, 0, 70])
def test_what_is_claimed_of_a_rounding_holds_at_both_ends_of_the_bound(units, place):
    offsets = ["0", "0.03", "0.47", "0.4999", "0.5001", "0.53", "0.97", "-0.03", "-0.07"]
    for offset, error in product(offsets, ["1e-9", "0.002", "0.02", "0.06", "0.2", "0.7", "3"]):
        value, error = (
            exact(real(ctx, x * Fraction(10) ** place))
            for x in (units + Fraction(offset), Fraction(error))
        )
        found = round_value(real(ctx, value), real(ctx, error), 3)
        ends = value - error, value + error
        assert len(found.value.as_tuple().digits) == 3
        if found.within_unit:
            for end in ends:
                finest = min(
                    Fraction(10) ** (each.adjusted() - 2) for each in (found.value, nearest(end, 3))
                )
                assert abs(Fraction(found.value) - end) < finest
        is_clear = nearest(ends[0], 3) == nearest(ends[1], 3) == found.value
        assert is_clear or not found.correct
        assert found.correct or error > abs(value) / 10**9


@pytest.mark.parametrize(("tie", "even"), [("124.5", 124), ("125.5", 126), ("-124.5", -124)])
@pytest.mark.parametrize("side", [-1, 1])
def test_only_what_cannot_be_told_from_a_tie_goes_to_even(tie, even, side):
    blurred = round_value(ctx.mpf(tie) + side * ctx.ldexp(1, -90), ctx.ldexp(1, -80), 3)
    assert blurred == (even, True, False)
    loose = round_value(ctx.mpf(tie) + side * ctx.ldexp(1, -30), ctx.ldexp(1, -20), 3)
    assert loose == (Fraction(tie) + side * HALF, True, False)


@pytest.mark.parametrize("digits", [1, 20, 50])
@pytest.mark.parametrize("exponent", [-3000, -1, 0, 3000])
def test_long_and_extreme_values(digits, exponent):
    value = ctx.pi * ctx.mpf(10) ** exponent
    assert round_value(value, ctx.zero, digits) == (nearest(exact(value), digits), True, True)


def test_two_runs_that_agree_still_leave_the_last_bits_in_doubt():
    found = bounded(+ctx.pi, 0, +ctx.pi)
    assert 15 < found.error * 2**ctx.prec / found.modulus < 17


@pytest.mark.parametrize("small", [2.0**-70, -(2.0**-100), 2.0**-400])
def test_a_far_smaller_part_error_or_earlier_run_keeps_its_size(small):
    tiny = ctx.pi * small
    found = bounded(ctx.mpc(1, tiny), tiny, ctx.mpc(1, -tiny))
    unit = Fraction(2) ** found.exponent
    assert abs(found.parts[1] * unit - exact(tiny)) <= unit
    assert 0 < found.error * unit - 3 * abs(exact(tiny)) < Fraction(17, 2**ctx.prec)


def test_nothing_is_said_beside_a_wild_run_or_error():
    for wild in (ctx.inf, ctx.nan, ctx.mpf(1000)):
        assert bounded(ctx.one, wild) is None and bounded(ctx.one, 0, wild) is None


@pytest.mark.parametrize(
    ("value", "text"),
    [("0.9995", "1.00"), ("-999.7", "-1.00E+3"), ("1/8", "0.125"), ("0.50", "0.5"), ("0", "0")],
)
def test_an_exact_value_has_no_digit_too_many(value, text):
    assert str(round_exact(Fraction(value), 3)) == text


@pytest.mark.parametrize(
    ("error", "most", "text"),
    [(1e-9, 4, "3.142"), (5e-9, 30, "3.141593"), (0.005, 30, "3"), (1, 30, "None")],
)
def test_only_earned_digits_are_given(error, most, text):
    assert str(round_earned(+ctx.pi, ctx.mpf(error), most)) == text


@pytest.mark.parametrize("text", ["-1.25e-40", "3.7e+50", "12"])
def test_back_to_binary(text):
    value = Decimal(text)
    assert to_binary(ctx, value) == real(ctx, Fraction(text))


@pytest.mark.parametrize("parts", [("1.2345", "0.3"), ("0.3", "1.2345")])
def test_a_complex_value_is_correctly_rounded_only_if_both_parts_are(parts):
    found = round_value(ctx.mpc(*parts), ctx.mpf(1e-6), 4)
    assert found.within_unit and not found.correct


def test_a_bound_across_a_power_of_ten_is_judged_at_the_finer_place():
    value = ctx.mpf("99.99")
    assert not round_value(value, ctx.mpf("0.1"), 3).within_unit
    assert round_value(ctx.mpf("99.95"), ctx.mpf("0.001"), 3)[1:] == (True, False)
