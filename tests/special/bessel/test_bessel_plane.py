"""Spherical Bessel functions in the complex plane and at high orders, and their zeros."""

from fractions import Fraction
from itertools import product

import mpmath
import pytest
from flint import acb
from hypothesis import example, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context
from hiprec._exact.complex_rational import exact_complex, number
from hiprec._special.bessel.high_order import evanescent_slope, regular_slope, series_shape
from hiprec._special.bessel.sequences import sequence
from hiprec._special.bessel.zeros import FUNCTIONS
from tests import arb
from tests.special.legendre.test_legendre import reals
from tests.support import assert_close, oracle_context

ctx = oracle_context(60)
parts = st.builds(lambda k, e: Fraction(2 * k + 1, 2**e), st.integers(-300, 300), st.integers(0, 9))


def by_arb(kind, order, x):
    z, mu = acb(arb.ball(x)), arb.ball(order + Fraction(1, 2))
    j, y = z.bessel_j(mu), z.bessel_y(mu)
    return (
        {"j": j, "y": y, "h1": j + 1j * y, "h2": j - 1j * y}[kind] * (z.pi() / 2).sqrt() / z.sqrt()
    )


def check_with_arb(order, x):
    result = hiprec.spherical_bessel(order=order, x=x)
    for kind in ("j", "y", "h1", "h2"):

        def slope(kind=kind):
            return by_arb(kind, order - 1, x) - arb.ball((order + 1) / x) * by_arb(kind, order, x)

        arb.assert_agrees(getattr(result, kind), lambda kind=kind: by_arb(kind, order, x), 30)
        arb.assert_agrees(getattr(result, "d" + kind), slope, 30)


@given(reals(-40, 120), st.builds(exact_complex, parts, parts))
@example(Fraction(5, 2), exact_complex(Fraction(1), Fraction(30)))  # h1 is 1e-26 of j.
@example(Fraction(9, 4), exact_complex(Fraction(0), Fraction(-300)))
def test_the_plane_agrees_with_arb(order, x):
    check_with_arb(order, x)


@pytest.mark.parametrize("order", ["-7/2", "-9/4", "1/2", "9/4"])
@pytest.mark.parametrize("side", [-1, 0, 1])
def test_on_and_beside_the_cut(order, side):
    check_with_arb(Fraction(order), exact_complex(Fraction(-5), Fraction(side, 2**200)))


SWITCHES = product(
    ["255.5", "256", "256.25", "319", "320", "400.5"],
    ["150", "170", "250", "390", "300+2j", "250+200j", "1500+90j"],
)


# One case in four takes every order and every x.
@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("order", "x"),
    [pytest.param(*at, marks=[pytest.mark.slow] * (k % 4 > 0)) for k, at in enumerate(SWITCHES)],
)
def test_about_the_switches_to_the_recurrence_and_between_blocks(order, x):
    check_with_arb(Fraction(order), hiprec.spherical_bessel(order=0, x=x).inputs["x"])


@pytest.mark.parametrize(
    ("order", "x"),
    [
        ("30000.5", "29700"),
        ("20000", "15000+900j"),
        pytest.param("99999.5", "100000", marks=pytest.mark.slow),
    ],
)
def test_high_orders_against_a_continued_fraction_and_the_wronskian(order, x):
    r = hiprec.spherical_bessel(order=order, x=x)
    nu, z = (number(ctx, r.inputs[name]) for name in ("order", "x"))
    ratio = 0
    for k in range(1500, 0, -1):
        ratio = 1 / ((2 * (nu + k) + 1) / z - ratio)
    assert_close(r.dj, (nu / z - ratio) * r.j, 28)
    assert_close(ctx.mpc(r.dh1) * r.j - ctx.mpc(r.h1) * r.dj, 1j / z**2, 27)


@pytest.mark.slow
def test_a_high_half_integer_order_agrees_with_arb():
    order, x = Fraction(6001, 2), Fraction(2970)
    check_with_arb(order, x)


@pytest.mark.parametrize(
    ("order", "x", "output"), [(1, "-1j", "h1"), (1, "1+1j", "dh2"), (-2, "-1j", "xi")]
)
def test_exact_zeros_of_hankel_functions(order, x, output):
    assert getattr(hiprec.spherical_bessel(order=order, x=x), output) == 0


@pytest.mark.parametrize("height", [40, -40])
def test_a_sequence_at_a_complex_argument(height):
    z = exact_complex(Fraction(700), Fraction(height))
    pairs = sequence(context(128), z, 400, False)
    for n in (0, 399):
        arb.assert_agrees(pairs[n][0], lambda n=n: by_arb("j", Fraction(n), z), 33)


def test_ratios_at_orders_where_the_functions_would_overflow():
    work, order, x, reference = context(96), Fraction(501, 2), Fraction(7), Fraction(5)
    at, there = (hiprec.spherical_bessel(order=order, x=each) for each in (x, reference))
    nu = work.mpf(250.5)
    assert_close(regular_slope(work, nu, x), ctx.mpf(at.dpsi) / at.psi, 26)
    assert_close(evanescent_slope(work, nu, x), ctx.mpf(at.dchi) / at.chi, 26)
    for degree, kind in ((nu, "j"), (-nu - 1, "y")):
        one, other = (series_shape(work, degree, each, reference)[0] for each in (x, reference))
        assert_close(one / other, ctx.mpf(getattr(at, kind)) / getattr(there, kind), 26)


def zero(function, order, index, digits=30):
    return hiprec.spherical_bessel_zero(function, order, index, digits=digits).x


@pytest.mark.sampled(5)
@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize(
    "order", ["0", "1e-6", "0.3", "1", "7.5", "100", pytest.param("1000", marks=pytest.mark.slow)]
)
def test_no_zero_is_skipped_or_misnumbered(function, order):
    """SciPy's functions are scanned for their changes of sign."""
    import numpy as np
    from scipy import special

    zeros, nu = [float(zero(function, order, k, 10)) for k in range(1, 6)], float(order)
    x = np.concatenate([np.geomspace(1e-4, 1, 200), np.arange(1, zeros[-1] + 1, 0.05)])
    x = x[x > 0.8 * nu]  # Below, doubles overflow, and no function has a zero.
    f, df = (
        (special.jv, special.jvp) if function in ("j", "dj", "dpsi") else (special.yv, special.yvp)
    )
    values = f(nu + 0.5, x)
    if function[0] == "d":
        values = df(nu + 0.5, x) + values / (2 * x) * (-1 if function in ("dj", "dy") else 1)
    changes = np.flatnonzero(np.diff(np.sign(values)))
    assert len(changes) == 5
    assert all(x[at] < each < x[at + 1] for at, each in zip(changes, zeros, strict=True))


@pytest.mark.parametrize(("order", "index"), [("-1/2", 1), ("1/2", 3), ("12", 100_000)])
def test_zeros_agree_with_mpmath(order, index):
    mu = number(ctx, Fraction(order)) + 0.5
    assert_close(zero("j", order, index, 40), ctx.besseljzero(mu, index), 40)
    assert_close(zero("y", order, index, 40), ctx.besselyzero(mu, index), 40)


def test_zeros_in_closed_form():
    for function, turns in (("j", 7), ("y", 6.5), ("dpsi", 6.5), ("dchi", 7)):
        assert_close(zero(function, 0, 7, 50), ctx.pi * turns, 50)
    assert zero("dj", 0, 3) == zero("j", 1, 3)
    assert_close(zero("dj", "1e-80", 1), ctx.sqrt(3) / 10**40, 30)
    with pytest.raises(hiprec.InputError, match="at least 0"):
        zero("dj", "-1/4", 1)


@settings(max_examples=settings.default.max_examples // 3)
@given(
    st.sampled_from(["j", "dj", "dpsi"]), st.integers(1, 8), st.integers(1, 3), st.integers(1, 2)
)
def test_functions_are_orthogonal_at_their_zeros(function, order, index, gap):
    low = oracle_context(25)
    a, b = (low.mpf(zero(function, order, k)) for k in (index, index + gap))

    def product(r):
        return r * low.besselj(order + 0.5, a * r) * low.besselj(order + 0.5, b * r)

    nodes = low._gauss_legendre.calc_nodes(5, low.prec)
    terms = [w * product((x + 1) / 2) for x, w in nodes]
    assert_close(low.fsum(terms), 0, 20, scale=max(map(abs, terms)))


def test_a_negative_argument_is_real_only_at_an_integer_order():
    assert type(hiprec.spherical_bessel(order=-3, x=-2).y) is mpmath.mpf
    assert type(hiprec.spherical_bessel(order="1/4", x=-2).y) is mpmath.mpc
