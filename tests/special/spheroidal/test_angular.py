import math
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, real
from hiprec._numerics.quadrature import gauss_legendre
from hiprec._special.legendre.ferrers import ferrers_p
from hiprec._special.legendre.whole_degree import legendre_norm
from hiprec._special.spheroidal.angular import angular
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.normalization import NORMALIZATIONS, coefficients, norm, unit_vector
from tests.special.spheroidal.ode_oracle import angular_by_steps
from tests.special.spheroidal.strategies import fractions, inputs_of, modes, normalizations
from tests.support import assert_close

CTX = context(128)


def assert_matches_taylor_steps(mode, eta, digits=30):
    point = hiprec.spheroidal_angular(**inputs_of(mode), eta=eta, digits=digits)
    for value, expected in zip(
        (point.s, point.ds), angular_by_steps(mode, eta, 4 * digits), strict=True
    ):
        assert_close(value, expected, digits)


@given(modes(), fractions("0.001", "0.999"))
def test_against_taylor_steps(mode, eta):
    assert_matches_taylor_steps(mode, eta)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("point", "eta", "digits"),
    [
        (("prolate", 0, 0, 1000), "0.99", 30),
        (("prolate", 100, 600, 1000), "0.5", 30),
        (("oblate", 0, 1, 300), "0.01", 30),
        (("oblate", 2, 5, 3), "1e-60", 30),
        (("prolate", 3, 5, Fraction(1, 10**20)), "1/3", 30),
        (("prolate", 1, 30, 10), "0." + "9" * 40, 30),
        (("prolate", 1, 4, 5), "0.3", 500),
    ],
)
def test_the_hard_places(point, eta, digits):
    assert_matches_taylor_steps(mode_of(*point), Fraction(eta), digits)


@given(modes(), fractions("-0.99", "0.99"), normalizations)
def test_the_differential_equation(mode, eta, normalization):
    ctx, h = context(256), Fraction(1, 10**25)
    below, here, above = (angular(ctx, mode, eta + k * h, normalization) for k in (-1, 0, 1))
    x = real(ctx, eta)
    potential = mode.sign * real(ctx, mode.c) ** 2 * x * x + mode.m**2 / (1 - x * x)
    second = (above.ds - below.ds) / real(ctx, 2 * h)
    residual = (1 - x * x) * second - 2 * x * here.ds + (eigenvalue(ctx, mode) - potential) * here.s
    assert_close(residual, 0, 35, scale=abs(here.s) + abs(here.ds))


@given(modes(3, 8, 6), st.integers(1, 3), normalizations)
def test_orthogonality_and_the_norm_by_quadrature(mode, apart, normalization):
    other = mode._replace(n=mode.n + 2 * apart)
    square = product = 0
    for eta, weight in gauss_legendre(CTX, 44)[22:]:
        first, second = (angular(CTX, each, eta, normalization).s for each in (mode, other))
        square += 2 * weight * first * first
        product += 2 * weight * first * second
    norms = [real(CTX, norm(CTX, each, normalization)) for each in (mode, other)]
    assert_close(square, norms[0], 30)
    assert_close(product, 0, 30, scale=CTX.sqrt(norms[0] * norms[1]))


@given(modes(4, 10, 15))
def test_there_are_n_minus_m_zeros(mode):
    signs = [angular(CTX, mode, Fraction(2 * j - 99, 100)).s > 0 for j in range(100)]
    assert sum(a != b for a, b in pairwise(signs)) == mode.n - mode.m


@given(modes(), fractions(0, 1), normalizations)
def test_parity_and_its_exact_zeros(mode, eta, normalization):
    right, left = (angular(CTX, mode, each, normalization) for each in (eta, -eta))
    sign = (-1) ** mode.parity
    assert (left.s, left.ds) == (sign * right.s, -sign * right.ds)
    zero = angular(CTX, mode, 0, normalization)[1 - mode.parity]
    assert isinstance(zero, int)
    assert zero == 0


@given(modes())
def test_what_each_normalization_fixes(mode):
    m, n, near_one = mode.m, mode.n, 1 - Fraction(1, 10**40)
    p, dp_dtheta = ferrers_p(CTX, n, m, Fraction(0))
    with_phase = -dp_dtheta if mode.parity else p
    assert_close(angular(CTX, mode, 0, "stratton-morse")[mode.parity], with_phase, 33)
    assert_close((-1) ** m * angular(CTX, mode, 0, "flammer")[mode.parity], with_phase, 33)
    at_end = {name: angular(CTX, mode, near_one, name).s for name in NORMALIZATIONS}
    assert_close((-1) ** m * at_end["morse-feshbach"], ferrers_p(CTX, n, m, near_one)[0], 33)
    assert min(at_end["flammer"], at_end["unit"], (-1) ** m * at_end["meixner-schafke"]) > 0
    assert norm(CTX, mode, "unit") == 1
    assert norm(CTX, mode, "meixner-schafke") == Fraction(
        2 * math.factorial(n + m), (2 * n + 1) * math.factorial(n - m)
    )


@pytest.mark.parametrize("c", [0, "1e-30"])
@pytest.mark.parametrize("normalization", ["stratton-morse", "meixner-schafke"])
@pytest.mark.parametrize(("m", "n"), [(0, 1), (1, 1), (2, 7), (5, 40)])
def test_the_limit_of_small_c_is_a_ferrers_function(c, normalization, m, n):
    point = hiprec.spheroidal_angular(m=m, n=n, c=c, eta="-0.3", normalization=normalization)
    legendre = hiprec.ferrers_p(degree=n, order=m, x="-0.3", digits=35)
    assert_close(point.s, legendre.p, 30)
    assert_close(point.ds, legendre.dp_dx, 30)


def test_rational_zeros_at_c_zero_are_exact():
    assert hiprec.spheroidal_angular(m=3, n=5, c=0, eta="1/3").s == 0
    assert hiprec.spheroidal_angular(m=3, n=4, c=0, eta="-1/2").ds == 0
    assert hiprec.spheroidal_angular(m=0, n=0, c=0, eta="0.123456").ds == 0


@pytest.mark.parametrize("c", [0, 3])
@pytest.mark.parametrize("end", [-1, 1])
@pytest.mark.parametrize("index", [2, 3])
@pytest.mark.parametrize("m", range(4))
def test_the_ends_are_the_limits_from_inside(m, index, end, c):
    mode = mode_of("oblate", m, m + index, c)
    at_end = angular(CTX, mode, end, "stratton-morse")
    inside = angular(CTX, mode, end * (1 - Fraction(1, 10**80)), "stratton-morse")
    for limit, value in zip(at_end, inside, strict=True):
        if abs(value) > 1e30:
            assert limit == math.copysign(math.inf, value)
        else:
            assert_close(limit, value, 30, scale=max(1, abs(value)))


@given(modes(most_c=200))
def test_meixner_schafke_has_the_sign_of_dlmf_30_4(mode):
    s, ds = angular(CTX, mode, 0, "meixner-schafke")
    assert (ds if mode.parity else s) * (-1) ** ((mode.n + mode.m) // 2) > 0


def test_that_sign_makes_the_first_lobe_of_an_oblate_function_positive():
    mode = {"shape": "oblate", "m": 2, "n": 7, "c": 20, "normalization": "meixner-schafke"}
    lobe = [hiprec.spheroidal_angular(**mode, theta=f"{t}deg", digits=6) for t in range(45, 90, 4)]
    assert lobe[0].text("s") == "26.4972" and all(each.s > 0 for each in lobe)


@given(modes(), st.sampled_from(["1e-40", "0.3", "1.5707963267948966192313216916", "3.1415926535"]))
def test_an_angle_gives_the_value_at_its_cosine(mode, theta):
    eta = context(1024).cos(context(1024).mpf(theta))
    point = hiprec.spheroidal_angular(**inputs_of(mode), theta=f"{theta}rad")
    for value, expected in zip((point.s, point.ds), angular(CTX, mode, eta), strict=True):
        assert_close(value, expected, 30)


@pytest.mark.parametrize(
    ("m", "n", "c", "theta", "name"),
    [(0, 1, 2, 90, "s"), (2, 2, 2, 180, "s"), (1, 2, 0, 135, "ds"), (3, 4, 0, 60, "ds")],
)
def test_zeros_at_special_angles_are_exact(m, n, c, theta, name):
    assert hiprec.spheroidal_angular(m=m, n=n, c=c, theta=f"{theta}deg").text(name) == "0"


@given(modes(20, 40, 130))
def test_the_unit_vector_holds_the_coefficients_in_orthonormal_functions(mode):
    vector, fine = unit_vector(mode, CTX.prec + 16).parts[0], context(256)
    for j, d in enumerate(coefficients(fine, mode, "unit")):
        length = fine.sqrt(real(fine, legendre_norm(mode.degree(j), mode.m)))
        assert abs(fine.ldexp(d * length, CTX.prec + 16) - [*vector[j : j + 1], 0][0]) < 2
