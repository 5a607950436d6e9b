from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import hiprec
from hiprec.symbolic import c, coefficient_series, eigenvalue_series
from tests.support import assert_close

NORMALIZATIONS = ["flammer", "stratton-morse", "meixner-schafke", "morse-feshbach", "unit"]
shapes = st.sampled_from(["prolate", "oblate"])
SMALL = sympy.Rational(1, 50)


@given(st.integers(0, 30), st.integers(0, 30))
def test_leading_terms_are_those_of_dlmf_30_3_8(m, l):
    n = m + l

    def h(n):
        return (
            Fraction((n * n - m * m) * ((n - 1) ** 2 - m * m), 2 * (2 * n - 3) * (2 * n + 1))
            / (2 * n - 1) ** 3
        )

    series = eigenvalue_series(m=m, n=n, max_power=5)
    second = (1 - Fraction(4 * m * m - 1, (2 * n - 1) * (2 * n + 3))) / 2
    assert series == n * (n + 1) + second * c**2 + (h(n) - h(n + 2)) * c**4


@pytest.mark.parametrize(("m", "n"), [(0, 0), (1, 2), (3, 7)])
def test_the_series_solve_the_differential_equation_exactly(m, n):
    eta, power = sympy.Symbol("eta"), 6
    u = sympy.Poly(0, eta, c)  # S/(1 − η²)^(m/2)
    for r in range(n - m + power + 1):
        legendre = sympy.legendre(m + r, eta).diff(eta, m)
        u += sympy.Poly(coefficient_series(m=m, n=n, r=r, max_power=power) * legendre, eta, c)
    level = eigenvalue_series(m=m, n=n, max_power=power) - m * (m + 1) - c**2 * eta**2
    residual = u.diff((eta, 2)) * (1 - eta**2) - u.diff(eta) * (2 * (m + 1) * eta) + u * level
    assert min(c_power for _, c_power in residual.monoms()) == power + 2


@given(shapes, st.integers(0, 40), st.integers(0, 60))
def test_the_numerical_eigenvalue_follows_the_series(shape, m, l):
    mode = {"shape": shape, "m": m, "n": m + l}
    series = eigenvalue_series(**mode, max_power=30).subs(c, SMALL)
    value = hiprec.spheroidal_eigenvalue(**mode, c=SMALL, digits=60).eigenvalue
    assert_close(value, Fraction(series.p, series.q), 60)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("normalization", NORMALIZATIONS)
@given(shapes, st.integers(0, 4), st.integers(0, 5), st.integers(-8, 4))
def test_the_numerical_coefficients_follow_the_series(normalization, shape, m, l, steps):
    point = {"shape": shape, "m": m, "n": m + l, "r": l + 2 * steps, "normalization": normalization}
    series = coefficient_series(**point, max_power=36).subs(c, SMALL)
    assert_close(hiprec.spheroidal_coefficient(**point, c=SMALL, digits=40).d, series.n(60), 40)


def test_a_long_series_gives_many_digits():
    series = eigenvalue_series(m=0, n=0, max_power=120).subs(c, sympy.Rational(1, 2))
    value = hiprec.spheroidal_eigenvalue(m=0, n=0, c="1/2", digits=95).eigenvalue
    assert_close(value, Fraction(series.p, series.q), 95)


def test_coefficients_that_have_not_appeared_are_zero():
    assert coefficient_series(m=1, n=2, r=2, max_power=8) == 0
    assert coefficient_series(m=1, n=2, r=11, max_power=9) == 0
    assert coefficient_series(m=1, n=2, r=1, max_power=0) == 1


@pytest.mark.parametrize(
    "bad", [{"n": 1}, {"m": -1}, {"m": 0.5}, {"m": c}, {"max_power": 10**6}, {"shape": "round"}]
)
def test_bad_arguments_are_named(bad):
    with pytest.raises(hiprec.InputError, match=rf"^(unknown )?{next(iter(bad))} "):
        eigenvalue_series(**{"m": 2, "n": 3, "max_power": 4, **bad})
