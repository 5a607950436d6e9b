from fractions import Fraction

import mpmath
import pytest
from flint import arb as ball_type
from hypothesis import example, given
from hypothesis import strategies as st

import hiprec
from hiprec._context import context
from hiprec._special.bessel.sequences import sequence
from tests import arb
from tests.special.legendre.test_legendre import reals
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(60)
arguments = st.builds(
    lambda k, e: Fraction(k, 7) * Fraction(10) ** e, st.integers(1, 99), st.integers(-8, 4)
)


def cylindrical(kind, order, x):
    x = arb.ball(x)
    return (ball_type.pi() / 2 / x).sqrt() * getattr(x, f"bessel_{kind}")(
        arb.ball(order + Fraction(1, 2))
    )


@given(reals(-20, 300), arguments)
@example(Fraction(1000), Fraction(1000))
@example(Fraction(5, 2), Fraction(3))
@example(Fraction(-7, 2), Fraction(3))
def test_agrees_with_arb(order, x):
    result = hiprec.spherical_bessel(order=order, x=x)
    for kind in "jy":
        arb.assert_agrees(getattr(result, kind), lambda k=kind: cylindrical(k, order, x), 30)
        arb.assert_agrees(
            getattr(result, "d" + kind),
            lambda k=kind: (
                cylindrical(k, order - 1, x) - arb.ball((order + 1) / x) * cylindrical(k, order, x)
            ),
            30,
        )


@pytest.mark.slow
def test_a_high_order_at_its_turning_point_agrees_with_arb():
    test_agrees_with_arb.hypothesis.inner_test(Fraction(10000), Fraction(10000))


@given(reals(0, 3000), arguments)
def test_wronskians_of_every_form(order, x):
    r = hiprec.spherical_bessel(order=order, x=x)
    assert_close(ctx.mpf(r.j) * r.dy - ctx.mpf(r.y) * r.dj, number(ctx, 1 / x**2), 28)
    assert_close(ctx.mpf(r.chi) * r.dpsi - ctx.mpf(r.psi) * r.dchi, 1, 28)
    assert_close(ctx.mpc(r.dh1) * r.j - ctx.mpc(r.h1) * r.dj, number(ctx, 1 / x**2) * 1j, 27)
    assert_close(ctx.mpc(r.dh2) * r.j - ctx.mpc(r.h2) * r.dj, number(ctx, 1 / x**2) * -1j, 27)
    assert_close(ctx.mpc(r.dxi) * r.psi - ctx.mpc(r.xi) * r.dpsi, 1j, 27)


@pytest.mark.parametrize("x", ["-7.5", "1e-40", "3", "1e60"])
def test_order_one_is_elementary_on_the_whole_line(x):
    fine = oracle_context(200)
    t = fine.mpf(x)
    result = hiprec.spherical_bessel(order=1, x=x)
    assert_close(result.j, fine.sin(t) / t**2 - fine.cos(t) / t, 30)
    assert_close(result.h1, -fine.expj(t) * (t + 1j) / t**2, 30)
    assert_close(result.dxi, fine.expj(t) * (1j + t - 1j * t * t) / t**2, 30)


def test_every_form_and_its_derivative_follow_from_sine_and_cosine():
    """The certificate shares the forms' definitions, and copies the rule for a derivative."""
    result = hiprec.spherical_bessel(order=1, x="2.3")
    forms = {
        "j": lambda t: ctx.sin(t) / t**2 - ctx.cos(t) / t,
        "y": lambda t: -ctx.cos(t) / t**2 - ctx.sin(t) / t,
        "h1": lambda t: -ctx.expj(t) * (t + 1j) / t**2,
        "h2": lambda t: -ctx.expj(-t) * (t - 1j) / t**2,
        "psi": lambda t: ctx.sin(t) / t - ctx.cos(t),
        "chi": lambda t: ctx.cos(t) / t + ctx.sin(t),
        "xi": lambda t: -ctx.expj(t) * (1 + 1j / t),
    }
    assert len(result.decimals) == 2 * len(forms)
    for name, form in forms.items():
        assert_close(getattr(result, name), form(ctx.mpf("2.3")), 30)
        assert_close(getattr(result, "d" + name), ctx.diff(form, ctx.mpf("2.3")), 30)


def test_inputs_that_broke_other_libraries():
    assert (
        hiprec.spherical_bessel(order=10, x=-5).text("j") == "0.000407344244249460429428910329257"
    )
    assert (
        hiprec.spherical_bessel(order=720, x=3).text("y")
        == "-2.99495751968665887387170858487e+1617"
    )


@pytest.mark.parametrize(
    "order", ["-3", "-2.5", "-2", "-1.25", "-1", "-0.5", "-0.25", "0", "0.5", "1", "1.75", "2"]
)
def test_the_origin_is_the_limit_from_above(order):
    limit, near, nearer = (hiprec.spherical_bessel(order=order, x=x) for x in (0, "1e-20", "1e-40"))
    assert limit.basis == "exact" and limit.h1 is None
    for name in ("j", "y", "dj", "dy", "psi", "chi", "dpsi", "dchi"):
        at, a, b = (getattr(each, name) for each in (limit, near, nearer))
        if abs(at) == mpmath.inf:
            assert abs(b) > 10 * abs(a) and at * b > 0, name
        elif at == 0:
            assert abs(b) < abs(a) / 10, name
        else:
            assert_close(b, at, 25)


@pytest.mark.parametrize("count", [2, 3, 80])
def test_sequences_agree_with_arb(count):
    x = Fraction(100, 7)
    for kind in "jy":
        values, slopes = zip(*sequence(context(160), x, count, kind == "y"), strict=True)
        assert len(values) == count
        for n in (0, count - 1):
            arb.assert_agrees(values[n], lambda k=kind, n=n: cylindrical(k, Fraction(n), x), 40)
            expected = getattr(hiprec.spherical_bessel(order=n, x=x), "d" + kind)
            assert_close(slopes[n], expected, 30)
