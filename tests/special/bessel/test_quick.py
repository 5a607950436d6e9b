"""The quick routes and the blocks hold their context's precision, of the local amplitude."""

from fractions import Fraction

import flint
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, exact
from hiprec._special.bessel import quick
from hiprec._special.bessel.blocks import in_block
from hiprec._special.bessel.quick import enclosed, quick_pair
from tests import arb
from tests.special.bessel.test_bessel import cylindrical

orders = st.integers(0, 450).map(Fraction) | st.fractions(0, 1) | st.fractions(0, 450)
arguments = st.fractions("1/100", 400) | st.integers(-60, 60).map(lambda e: Fraction(10) ** e / 7)


def true_pair(kind, order, x):
    value = cylindrical(kind, order, x)
    return value, arb.ball(order / x) * value - cylindrical(kind, order + 1, x)


def assert_holds(pair, kind, order, x, bits):
    with flint.ctx.workprec(4 * bits + 3000):
        value, slope = true_pair(kind, order, x)
        rate = arb.ball(max(1, order / x))
        size = abs(value) + abs(slope) / rate
        allowed = flint.arb(2) ** (3 - bits)
        # Below x = 1 the slope of j has no zero, and is accurate in itself.
        slope_size = abs(slope) if x < 1 and kind == "j" and not order else size * rate
        assert abs(arb.ball(exact(pair[0])) - value) < allowed * size
        assert abs(arb.ball(exact(pair[1])) - slope) < allowed * slope_size


@given(orders, arguments, st.sampled_from("jy"), st.sampled_from([64, 128, 640]))
@example(Fraction(0), Fraction(1, 10**40), "j", 64)
@example(Fraction(0), Fraction(400), "j", 64)
@example(Fraction(1, 3), Fraction(400), "y", 64)
@example(Fraction(2001, 4000), Fraction(3, 7), "y", 64)
@example(Fraction(3999, 2), Fraction(400), "j", 64)
@example(Fraction(2000), Fraction(2000), "j", 64)
@example(Fraction(799, 2), Fraction(400), "j", 128)
def test_the_quick_routes_agree_with_arb(order, x, kind, bits):
    pair = quick_pair(context(bits), order, x, kind == "y")
    assume(pair)
    assert_holds(pair, kind, order, x, bits)
    for derivative in (False, True):
        value, error = enclosed(context(bits), order, x, kind == "y", derivative)
        with flint.ctx.workprec(4 * bits + 3000):
            true = true_pair(kind, order, x)[derivative]
            assert abs(arb.ball(exact(value)) - true) < arb.ball(exact(error)) / 32


@pytest.mark.parametrize("order", [0, Fraction(1, 3), 40, Fraction(599, 2)])
@pytest.mark.parametrize("x", [Fraction(1, 1000), Fraction(77, 2), Fraction(799, 2)])
def test_an_ordinary_j_has_a_quick_route(order, x):
    assert quick_pair(context(128), Fraction(order), x, False)


def test_a_series_that_cancels_more_than_expected_is_not_used(monkeypatch):
    monkeypatch.setattr(quick, "_expected_loss", lambda c, x: 0)
    assert quick_pair(context(64), Fraction(601, 2), Fraction(300), False) is None


def test_y_beside_the_order_one_half_has_no_quick_route():
    assert quick_pair(context(64), Fraction(2**59 + 1, 2**60), Fraction(3), True) is None


@pytest.mark.parametrize("kind", "jy")
@pytest.mark.parametrize("x", [Fraction(1, 2**24), Fraction(701, 10), Fraction(2**24)])
def test_a_block_agrees_with_arb_in_whatever_order_it_is_asked(kind, x):
    for order in (Fraction(n) + Fraction(1, 7) for n in (30, 63, 0, 64, 255, 30, 256, 5)):
        pair = [in_block(context(64), kind, order, x, derivative) for derivative in (False, True)]
        assert_holds(pair, kind, order, x, 64)


@pytest.mark.parametrize("order", [Fraction(3), Fraction(22, 7)])
@pytest.mark.parametrize("places", [4, 8, 12, 18, 25])
def test_beside_a_zero_the_digits_are_the_values_own(order, places):
    zero = hiprec.spherical_bessel_zero(function="j", order=order, index=9, digits=places)
    x = Fraction(zero.text("x"))
    found = hiprec.spherical_bessel(order=order, x=x, outputs="j").j
    arb.assert_agrees(found, lambda: cylindrical("j", order, x), 30)
