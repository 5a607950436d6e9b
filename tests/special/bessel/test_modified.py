import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import hiprec
from tests.soundness import check_proof
from tests.support import assert_close, number, oracle_context

quarters = st.integers(-60, 60).map(lambda k: k / 4)


@given(quarters, quarters, st.one_of(st.just(0), quarters))
def test_against_mpmaths_cylinder_functions(order, x, y):
    ctx = oracle_context(60)
    z, nu = ctx.mpc(x, y), ctx.mpf(order) + 0.5
    assume(z and not (z == -1 and order in (1, -2)))  # There k is exactly 0, and mpmath fails.
    found = hiprec.modified_spherical_bessel(order, complex(x, y))
    for name, f, sign in (("i", ctx.besseli, 1), ("k", ctx.besselk, -1)):
        value, factor = f(nu, z), ctx.sqrt(ctx.pi / 2) / ctx.sqrt(z)
        slope = sign * (f(nu - 1, z) + f(nu + 1, z)) / 2 - value / (2 * z)
        assert_close(getattr(found, name), factor * value, 30)
        assert_close(getattr(found, f"d{name}"), factor * slope, 30)
        assert hasattr(getattr(found, name), "_mpc_") == bool(y or (x < 0 and order % 1))


def test_far_out_each_keeps_its_digits():
    ctx, found = oracle_context(50), hiprec.modified_spherical_bessel(0, 1_000_000)
    assert_close(found.i, ctx.sinh(10**6) / 10**6, 30)
    assert_close(found.k, ctx.pi / 2 * ctx.exp(-(10**6)) / 10**6, 30)


@pytest.mark.parametrize("order", [0, 1, 2, -1, -2, -3, 0.25, -0.25, -0.5, -1.5, -2.5, -3.25])
def test_the_origin_is_the_limit_from_the_right(order):
    limits, near = (hiprec.modified_spherical_bessel(order, x) for x in (0, "1e-200"))
    for name in ("i", "k", "di", "dk"):
        limit, value = getattr(limits, name), getattr(near, name)
        if abs(limit) == math.inf:
            assert abs(value) > 1e40 and value * limit > 0
        else:
            assert_close(value, number(oracle_context(40), limit), 30, scale=1)


@pytest.mark.parametrize(
    "point", ["order=2.5 x=10", "order=1 x=-1", "order=0.25 x=-2", "order=-3 x=-1-4j"]
)
def test_it_is_proved(point):
    check_proof("modified-spherical-bessel", point)


@pytest.mark.parametrize("x", ["2j", "-2j"])
@pytest.mark.parametrize("name", ["i", "di"])
def test_on_the_imaginary_axis_one_output_is_as_among_all(name, x):
    alone = hiprec.modified_spherical_bessel("1/3", x, outputs=name)
    assert alone.text(name) == hiprec.modified_spherical_bessel("1/3", x).text(name)
