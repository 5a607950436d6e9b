import math

import pytest
from scipy import special

import hiprec
from hiprec import InputError
from hiprec.testing import assert_orthogonal, assert_wronskian
from tests.support import number, oracle_context


def pair(function, *outputs, factor=1):
    def call(**inputs):
        result = function(**inputs, digits=25)
        return [
            getattr(result, name) * factor if factor != 1 else getattr(result, name)
            for name in outputs
        ]

    return call


PAIRS = {
    "ferrers-q": ((hiprec.ferrers_p, "p", "dp_dx"), (hiprec.ferrers_q, "q", "dq_dx")),
    "legendre-q": ((hiprec.legendre_p, "p", "dp_dx"), (hiprec.legendre_q, "q", "dq_dx")),
    "spherical-bessel": (
        (hiprec.spherical_bessel, "j", "dj"),
        (hiprec.spherical_bessel, "y", "dy"),
    ),
    "spheroidal-radial": (
        (hiprec.spheroidal_radial, "r1", "dr1"),
        (hiprec.spheroidal_radial, "r2", "dr2"),
    ),
}


@pytest.mark.sampled(6)
@pytest.mark.parametrize("quantity", PAIRS)
def test_true_pairs_pass_at_the_ordinary_cases(quantity):
    first, second = PAIRS[quantity]
    assert_wronskian(quantity, pair(*first), pair(*second), rtol=1e-18)


def test_a_small_factor_is_found():
    first, second = PAIRS["spheroidal-radial"]
    points = [{"shape": "oblate", "m": 1, "n": 2, "c": 3, "xi": "0.5"}]
    with pytest.raises(AssertionError, match=r"1 of 1 points.* xi=0\.5, .* error of 1\.0e-8"):
        assert_wronskian("spheroidal-radial", pair(*first), pair(*second, factor=1 + 1e-8), points)


def test_ferrers_in_theta_and_where_the_wronskian_is_zero():
    first = pair(hiprec.ferrers_p, "p", "dp_dtheta")
    second = pair(hiprec.ferrers_q, "q", "dq_dtheta")
    points = [{"degree": degree, "order": 2.5, "theta": "70deg"} for degree in (3.25, 0.5)]
    assert_wronskian("ferrers-q", first, second, points, rtol=1e-22, exact=True)
    with pytest.raises(AssertionError, match="1 of 1"):
        assert_wronskian("ferrers-q", lambda: (1, 2), lambda: (3, 4), points[1:])


def test_nan_fails_and_misuse_is_refused():
    def function():
        return math.nan, 1

    with pytest.raises(AssertionError, match="inf"):
        assert_wronskian("spherical-bessel", function, function)
    for quantity, points in [
        ("cone-mode", None),
        ("spherical-bessel", []),
        ("spherical-bessel", [{"order": 1, "x": 0}]),
        ("ferrers-q", [{"degree": 1, "theta": "180deg"}]),
    ]:
        with pytest.raises(InputError):
            assert_wronskian(quantity, function, function, points)


def lpmv(degree, order, x):
    return special.lpmv(order, degree, x)


def pro_ang1(m, n, c, eta):
    return special.pro_ang1(m, n, c, eta)[0]


def test_scipys_functions_are_orthogonal():
    assert_orthogonal("ferrers-p", lpmv, order=2, count=8, rtol=1e-13)
    assert_orthogonal("cone-mode", lpmv, boundary="neumann", order=1, theta0="165deg")
    assert_orthogonal("spheroidal-angular", pro_ang1, m=1, c=3)


def test_orthogonality_to_forty_digits():
    ctx = oracle_context(50)

    def function(degree, x):
        return ctx.legendre(int(degree), number(ctx, x))

    assert_orthogonal("ferrers-p", function, rtol="1e-40", exact=True)


def test_a_wrong_norm_is_told_from_a_wrong_shape():
    def scaled(degree, order, x):
        return lpmv(degree, order, x) * (1.001 if degree == 3 else 1)

    with pytest.raises(AssertionError, match=r"the norm of degree=3 is off by 0\.002"):
        assert_orthogonal("ferrers-p", scaled, order=1)
    assert_orthogonal("ferrers-p", scaled, order=1, norms=False)

    def detuned(index, degree, order, x):
        return lpmv(degree + 1e-6 * (index == 2), order, x)

    cone = {"boundary": "dirichlet", "order": 1, "theta0": "120deg"}
    with pytest.raises(AssertionError, match=r"the overlap of .*index=2"):
        assert_orthogonal("cone-mode", detuned, norms=False, **cone)


@pytest.mark.parametrize("value", [0.0, math.nan, math.inf])
def test_a_function_that_is_nothing_is_not_orthogonal(value):
    with pytest.raises(AssertionError):
        assert_orthogonal("ferrers-p", lambda: value, norms=False)


@pytest.mark.parametrize(
    ("quantity", "options"),
    [
        ("legendre-p", {}),
        ("ferrers-p", {"count": 1}),
        ("ferrers-p", {"order": 0.5}),
        ("ferrers-p", {"degree": 2}),
        ("cone-mode", {"order": 1}),
    ],
)
def test_misuse_of_the_orthogonality_check(quantity, options):
    with pytest.raises(InputError):
        assert_orthogonal(quantity, lpmv, **options)
