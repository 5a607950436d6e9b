from fractions import Fraction

import numpy
import pytest
from hypothesis import example, given, settings
from scipy.special import assoc_legendre_p

import hiprec
from hiprec._exact.literals import to_complex
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.normalization import NORMALIZATIONS
from hiprec.testing import assert_orthogonal
from tests.special.spheroidal.ode_oracle import angular_by_steps, shoot, waves_by_steps
from tests.special.spheroidal.strategies import (
    beyond_the_focus,
    complex_modes,
    fractions,
    inputs_of,
)
from tests.support import approx, assert_close, number, oracle_context

few = settings(max_examples=max(1, settings().max_examples // 5))


def mode_at(shape, m, n, c):
    return mode_of(shape, m, n, to_complex(c))


def dense_modes(sign, m, parity, c, count):
    """λ and the `unit` S(0.5) of the first modes, by following every eigenpair of a dense matrix.

    The matrix comes from quadrature, and the steps are all short.
    """
    degrees = m + parity + 2 * numpy.arange(int(abs(c)) + count + 12)
    nodes, weights = numpy.polynomial.legendre.leggauss(degrees[-1] + 4)
    basis = (-1) ** m * assoc_legendre_p(degrees[:, None], m, [*nodes, 0.5], norm=True)[0]
    square = (basis[:, :-1] * weights * nodes**2) @ basis[:, :-1].T
    vectors, steps = numpy.eye(len(degrees))[:, :count], int(40 * abs(c))
    for t in numpy.arange(1, steps + 1) / steps:
        values, new = numpy.linalg.eig(
            numpy.diag(degrees * (degrees + 1)) + sign * (t * c) ** 2 * square
        )
        new /= numpy.sqrt((new * new).sum(axis=0))
        products = vectors.T @ new
        chosen = abs(products**2 - 1).argmin(axis=1)
        signs = products[range(count), chosen]
        assert abs(signs**2 - 1).max() < 0.5, "the oracle's steps are too long"
        vectors = new[:, chosen] * numpy.sign(signs.real)
    return values[chosen], basis[:, -1] @ vectors


@pytest.mark.parametrize(
    ("shape", "m", "parity", "c"),
    [
        ("prolate", 0, 0, 3 + 7j),
        ("oblate", 2, 1, 7 - 4j),
        *(
            pytest.param(shape, m, parity, c, marks=pytest.mark.slow)
            for shape, m, parity in (("prolate", 0, 1), ("prolate", 5, 0), ("oblate", 1, 0))
            for c in (9 + 10j, -14 + 9j, 4 - 17j)
        ),
    ],
)
def test_labels_and_signs_are_those_continued_from_zero(shape, m, parity, c):
    values, at_half = dense_modes(1 if shape == "prolate" else -1, m, parity, c, 4)
    for rank in range(4):
        mode = {"shape": shape, "m": m, "n": m + parity + 2 * rank, "c": c, "digits": 10}
        assert complex(hiprec.spheroidal_eigenvalue(**mode).eigenvalue) == approx(
            values[rank], 1e-8
        )
        s = hiprec.spheroidal_angular(**mode, eta=0.5, normalization="unit").s
        assert complex(s) == approx(at_half[rank], 1e-7)


@pytest.fixture(scope="module")
def branch_point():
    """Where the prolate n = 0 and 2 of m = 0 meet: the square of their difference vanishes."""
    ctx = oracle_context(40)

    def squared_gap(c):
        first, second = (hiprec.spheroidal_eigenvalue(0, n, c, digits=50) for n in (0, 2))
        return (ctx.mpc(first.eigenvalue) - ctx.mpc(second.eigenvalue)) ** 2

    before, c = ctx.mpc(1.82, 2.6), ctx.mpc(1.825, 2.602)
    while abs(c - before) > 1e-8:
        before, c = c, c - squared_gap(c) * (c - before) / (squared_gap(c) - squared_gap(before))
    # The last steps are taken on a cubic through points further off, which can still be labelled.
    offsets = [ctx.mpf(10) ** -8 * 1j**k for k in range(4)]
    values = [squared_gap(c + each) for each in offsets]
    terms = [ctx.fsum(v / z**k for v, z in zip(values, offsets, strict=True)) for k in range(4)]
    return c + ctx.findroot(lambda z: ctx.polyval(terms[::-1], z), 0, verify=False)


@pytest.mark.parametrize("distance", [0.005, 1e-15])
def test_points_on_either_side_of_a_branch_point_exchange_their_eigenvalues(branch_point, distance):
    assert complex(branch_point) == approx(1.8248 + 2.6017j, 3e-5)
    beyond, aside = branch_point * 1.2, 1j * branch_point / abs(branch_point) * distance
    left, right = (
        [complex(hiprec.spheroidal_eigenvalue(0, n, c, digits=10).eigenvalue) for n in (0, 2)]
        for c in (beyond + aside, beyond - aside)
    )
    assert abs(left[0] - left[1]) > 3
    assert left == approx(right[::-1], abs=20 * distance + 1e-8)


def test_a_line_through_a_branch_point_is_refused(branch_point):
    for c in (branch_point, branch_point * 1.5):
        with pytest.raises(hiprec.AccuracyError, match=r"branch point, at about 1\.8247.\+2\.6016"):
            hiprec.spheroidal_eigenvalue(0, 0, c, digits=10)
    assert hiprec.spheroidal_eigenvalue(0, 4, branch_point, digits=10).eigenvalue.real > 15


def test_beside_a_branch_point_the_digits_hold(branch_point):
    mode = mode_of("prolate", 0, 0, to_complex(branch_point * (1 - 1e-15)))
    point = hiprec.spheroidal_angular(**inputs_of(mode), eta="0.5", digits=20)
    assert_close(point.s, angular_by_steps(mode, Fraction(1, 2), 200)[0], 20)
    assert abs(point.norm) < 1e-6


@few
@given(complex_modes(), fractions(0, "0.999"))
@example(mode_at("prolate", 1, 4, "6j"), Fraction(1, 3))
def test_the_eigenvalue_and_s_solve_the_equation(mode, eta):
    assert shoot(mode, 120)[1] < 1e-30
    point = hiprec.spheroidal_angular(**inputs_of(mode), eta=eta)
    for value, expected in zip((point.s, point.ds), angular_by_steps(mode, eta, 120), strict=True):
        assert_close(value, expected, 30, scale=None if eta else 1 + abs(value))


def assert_matches_taylor_steps(mode, xi, extra_bits):
    point, ctx = hiprec.spheroidal_radial(**inputs_of(mode), xi=xi), oracle_context(60)
    r1, dr1, r3, dr3 = (number(ctx, x) for x in waves_by_steps(mode, xi, 120 + extra_bits))
    mirror = hiprec.spheroidal_radial(**inputs_of(mode._replace(c=mode.c.conjugate())), xi=xi)
    for name, first, third in (("r", r1, r3), ("dr", dr1, dr3)):
        kinds = first, 1j * (first - third), third, 2 * first - third
        for kind, other, expected in zip((1, 2, 3, 4), (1, 2, 4, 3), kinds, strict=True):
            assert_close(getattr(point, f"{name}{kind}"), expected, 30)
            assert_close(getattr(mirror, f"{name}{other}"), expected.conjugate(), 30)


@few
@given(complex_modes(), fractions("0.001", 4))
@example(mode_at("prolate", 0, 2, "5+30j"), Fraction(9, 10))
@example(mode_at("oblate", 3, 4, "-2+1e-40j"), Fraction(3))
def test_the_four_radial_functions_match_taylor_steps(mode, distance):
    assert_matches_taylor_steps(mode, beyond_the_focus(mode, distance), 200)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "c", "m", "n"),
    [
        ("prolate", "500+50j", 0, 317),
        ("oblate", "-500+100j", 1, 40),
        ("prolate", "50+50j", 1, 40),
        ("oblate", "50+50j", 200, 300),
        ("prolate", "3+100j", 0, 0),
    ],
)
def test_the_edges_of_the_range(shape, c, m, n):
    mode = mode_at(shape, m, n, c)
    assert shoot(mode, 120 + 3 * n)[1] < 1e-30
    for distance in ("0.05", "2.5"):
        assert_matches_taylor_steps(mode, beyond_the_focus(mode, distance), 1500)


def test_far_out_r3_keeps_its_digits_and_the_limit_is_stated():
    point, ctx = hiprec.spheroidal_radial(0, 1, "3+50j", 20_000), oracle_context(50)
    wronskian = ctx.mpc(point.r1) * point.dr3 - ctx.mpc(point.dr1) * point.r3
    assert_close(wronskian, 1j / (ctx.mpc(3, 50) * (20_000**2 - 1)), 29)
    with pytest.raises(hiprec.InputError, match="times xi may be at most"):
        hiprec.spheroidal_radial(0, 1, "3+50j", 20_001)


def test_a_complex_infinity_is_absent():
    point = hiprec.spheroidal_radial(1, 2, "3+1j", 1)
    assert (point.r1, point.dr1, point.r2, point.r4) == (0, None, None, None)
    assert hiprec.spheroidal_angular(1, 2, "3+1j", 1).ds is None


@pytest.mark.sampled(6)
@pytest.mark.parametrize("big_l", [3, 4])
@pytest.mark.parametrize("normalization", NORMALIZATIONS)
def test_every_quantity_is_the_continuation_of_its_real_values(normalization, big_l):
    """By Cauchy's mean value over a small circle about a real c."""
    ctx, mode = oracle_context(30), {"shape": "oblate", "normalization": normalization}
    circle = [3 + ctx.expjpi(ctx.mpf(2 * k + 1) / 4) / 10**6 for k in range(4)]
    for name, inputs in {
        "coefficient": {"m": 1, "n": 4, "r": -5},
        "angular": {"m": 1, "n": 4, "eta": "0.3", "outputs": "s ds norm s2 ds2"},
        "joining-factor": {"m": 2, "n": 5},
        "integrals": {"l": 1, "big_l": big_l},
        "vector-wave": {
            "m": 1,
            "n": 3,
            "xi": 1,
            "eta": 0.5,
            "pilot": "r",
            "kind": 4,
            "phi": "9deg",
        },
    }.items():
        centre, *around = (
            hiprec.evaluate(f"spheroidal-{name}", c=c, digits=25, **mode, **inputs)
            for c in (3, *circle)
        )
        for output in centre.decimals:
            mean = ctx.fsum(getattr(each, output) for each in around) / 4
            assert_close(mean, getattr(centre, output), 20)


def test_an_imaginary_c_is_the_other_shape():
    for n in (1, 3, 4):
        found, other = (
            hiprec.spheroidal_angular(1, n, c, "0.3", shape=shape, normalization="unit")
            for shape, c in (("prolate", "7j"), ("oblate", 7))
        )
        assert_close(found.s, other.s, 30)


def test_modes_are_orthogonal_without_a_conjugate():
    family = {"m": 1, "c": "4+3j", "normalization": "unit"}
    s = hiprec.function("spheroidal-angular", "s", "n", "eta", **family)
    assert_orthogonal("spheroidal-angular", lambda n, eta: s(n, eta), count=3, **family)
    with pytest.raises(AssertionError, match="norm"):
        assert_orthogonal("spheroidal-angular", lambda n, eta: 1j * s(n, eta), count=2, **family)
    with pytest.raises(AssertionError, match="overlap"):
        assert_orthogonal(
            "spheroidal-angular", lambda n, eta: s(n, eta).real, count=3, norms=False, **family
        )
