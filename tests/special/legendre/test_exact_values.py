"""An exact zero or pole is never seen by the driver, so each claim of one is checked here."""

from fractions import Fraction
from itertools import product

import pytest
from flint import acb

import hiprec
from hiprec._exact.angle import Angle
from hiprec._exact.roots_of_unity import RootSum, cos_pi
from hiprec._special.legendre.exact_values import (
    ferrers_q_vanishes,
    p_is_stationary_in_degree,
    p_vanishes,
)
from hiprec._witnesses.enclosures.balls import ball, precision
from tests.support import approx

DEGREES = [Fraction(k) for k in ("0", "1/2", "1", "4/3", "3/2", "2", "5/2", "3", "7/2", "4")]
ORDERS = [Fraction(k) for k in ("-5/2", "-3/2", "-1", "-1/2", "0", "1/2", "3/2", "5/2", "7/3")]
PLACES = ["1/2 pi", "1/3 pi", "3/4 pi", "1/6 pi", "0", "-1/2", "1/3"]


def place(text):
    """A point, and its x as a ball."""
    value = Fraction(text.split()[0])
    return (Angle(value), acb(ball(value).cos_pi())) if "pi" in text else (value, acb(ball(value)))


def is_nil(function, derivative):
    h = 2.0**-50
    size = abs(function(h) - function(-h)) / h if derivative else abs(function(0))
    assert size < 1e-20 or size > 1e-9
    return bool(size < 1e-20)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("text", PLACES)
@pytest.mark.parametrize(("vanishes", "name"), [(p_vanishes, "p"), (ferrers_q_vanishes, "q")])
def test_a_zero_is_claimed_only_where_arb_finds_one(text, vanishes, name):
    with precision(192):
        where, x = place(text)
        for nu, mu, derivative in product(DEGREES, ORDERS, (False, True)):
            if name == "q" and (nu + mu).denominator == 1 and nu + mu < 0:
                continue

            def function(h, nu=nu, mu=mu):
                return getattr(x + h, f"legendre_{name}")(ball(nu), ball(mu), type=2)

            claimed = vanishes(nu, mu, where, derivative)
            # Every zero is proved on the equator, and at half-integer order where θ/π is rational.
            if claimed or text in ("0", "1/2 pi") or (mu.denominator == 2 and text != "1/3"):
                assert claimed == is_nil(function, derivative), (nu, mu, derivative)


@pytest.mark.parametrize(
    ("nu", "mu", "x", "derivative"),
    [
        ("1", "1/3", "1/3", False),
        ("4/3", "-4/3", "0", True),
        ("1", "-2/3", "-2/3", False),
        ("2", "1", "1/4 pi", True),
        ("3/2", "-1/2", "1/4 pi", True),
    ],
)
def test_a_series_that_ends_is_a_zero_only_where_arb_finds_one(nu, mu, x, derivative):
    nu, mu = Fraction(nu), Fraction(mu)
    with precision(192):
        where, x = place(x)
        true = is_nil(lambda h: (x + h).legendre_p(ball(nu), ball(mu)), derivative)
    assert p_vanishes(nu, mu, where, derivative) == true


@pytest.mark.parametrize("text", PLACES[:3])
def test_a_stationary_degree_is_claimed_only_where_arb_finds_one(text):
    with precision(192):
        where, x = place(text)
        for nu, mu in product(DEGREES, [*ORDERS, Fraction(3)]):
            claimed = p_is_stationary_in_degree(nu, mu, where)

            def function(h, nu=nu, mu=mu):
                return x.legendre_p(ball(nu) + h, ball(mu))

            if claimed or mu == Fraction(1, 2):
                assert claimed == is_nil(function, True), (nu, mu)


def test_a_sum_of_roots_of_too_high_an_order_is_not_taken_for_zero():
    assert not cos_pi(Fraction(1, 10**30 + 57)).is_proved_zero()
    assert (cos_pi(Fraction(1, 3)) + RootSum([(1, Fraction(1, 2))])).is_proved_zero()


@pytest.mark.parametrize("degree", ["0.3", "-0.4", "-1.3", "1.5", "-2.5"])
@pytest.mark.parametrize(
    ("order", "end"), [("1.5", 1), ("2.5", 1), ("3.5", 1), ("-0.7", -1), ("0", -1), ("2.5", -1)]
)
def test_the_derivative_in_the_degree_at_an_end_is_its_limit(degree, order, end):
    limit = hiprec.ferrers_p(degree, order, end, outputs="dp_ddegree", digits=5).dp_ddegree
    with precision(1200):
        x, nu, h = end * (1 - acb(2.0**-200)), ball(Fraction(degree)), 2.0**-400
        above, below = (x.legendre_p(nu + k, ball(Fraction(order))) for k in (h, -h))
        near = float(((above - below) / (2 * h)).real)
    if abs(limit) == float("inf"):
        assert near * limit > 0 and abs(near) > 20
    else:
        assert near == approx(float(limit), rel=1e-4, abs=1e-9)


def test_at_a_complex_degree_a_derivative_that_grows_without_a_sign_is_absent():
    found = [hiprec.ferrers_p("1+2j", order, 1).dp_ddegree for order in ("1.5", "2.5")]
    assert found == [0, None]
