from copy import copy
from fractions import Fraction
from functools import cache

import pytest

import hiprec
from hiprec._context import context
from hiprec._exact.angle import from_degrees
from hiprec._scattering.capped_cone.historical import Constants, backscatter
from tests.scattering.capped_cone.literal import Literal
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(35)
POINT = {"theta0": "125deg", "kb": "1.5", "n0": 4}
ITERATION = {"method": "iteration", "relaxation": "0.5"}


@cache
def literal(s0):
    guesses = [
        [
            hiprec.cone_mode(boundary=kind, order=1, theta0="125deg", index=n, digits=4).degree
            for n in range(1, 5)
        ]
        for kind in ("neumann", "dirichlet")
    ]
    return Literal(ctx, 125, "1.5", guesses, s0)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("s0", [2, 4, 7])
def test_the_matrix_method_solves_the_printed_equations(s0):
    sets = literal(s0).solve()
    for n in range(1, 5):
        result = hiprec.capped_cone_coefficient(**POINT, s0=s0, n=n, digits=28)
        for name, expected in zip("abcd", sets, strict=True):
            assert_close(getattr(result, name), ctx.conj(expected[n - 1]), 28)
    result = hiprec.capped_cone_scattering(**POINT, s0=s0, digits=28)
    assert_close(result.sigma_over_pi_a2, literal(s0).sigma_over_pi_a2(sets[2] + sets[3]), 28)


def test_wrong_constants_give_what_the_printed_equations_make_of_them():
    true, wrong = literal(7), copy(literal(7))
    wrong.p = lambda nu: true.p(nu) * (1 + ctx.mpf(nu) / 100)
    wrong.norm = {nu: norm * 0.97 for nu, norm in true.norm.items()}
    constants = Constants(
        tuple((nu, -wrong.p(nu), wrong.norm[nu]) for nu in wrong.nu),
        tuple((mu, -wrong.dp(mu), wrong.norm[mu]) for mu in wrong.mu),
        tuple((-wrong.p(n), -wrong.dp(n)) for n in range(1, 8)),
    )
    amplitude = backscatter(context(128), from_degrees(125), Fraction(3, 2), 7, constants)
    _, _, c, d = wrong.solve()
    ka = wrong.x * ctx.sin(wrong.theta0)
    assert_close(4 * abs(amplitude) ** 2 / ka**2, wrong.sigma_over_pi_a2(c + d), 28)


def test_a_few_sweeps_are_those_of_the_printed_equations():
    x = ctx.zeros(8, 1)
    for _ in range(3):
        x = (x + literal(7).sweep(x)) / 2
    result = hiprec.capped_cone_scattering(**POINT, **ITERATION, s0=7, iterations=3, digits=28)
    assert_close(result.sigma_over_pi_a2, literal(7).sigma_over_pi_a2(x), 28)


def test_the_iteration_settles_on_the_matrix_solution():
    iterated = hiprec.capped_cone_scattering(**POINT, **ITERATION, digits=20)
    assert_close(
        iterated.amplitude, hiprec.capped_cone_scattering(**POINT, digits=25).amplitude, 20
    )


def test_the_undamped_iteration_is_refused_and_does_diverge():
    with pytest.raises(hiprec.AccuracyError, match="diverges"):
        hiprec.capped_cone_scattering(**POINT, method="iteration")
    x = ctx.zeros(8, 1)
    for _ in range(60):
        x = literal(4).sweep(x)
    assert ctx.norm(x) > 1e6


def test_the_averaged_iteration_stops_converging_where_the_report_says():
    point = {"theta0": "165deg", "n0": 30, "digits": 4}
    iterated = hiprec.capped_cone_scattering(**point, **ITERATION, kb=2, iterations=85)
    assert_close(iterated.amplitude, hiprec.capped_cone_scattering(**point, kb=2).amplitude, 4)
    with pytest.raises(hiprec.AccuracyError, match="diverges"):
        hiprec.capped_cone_scattering(**point, **ITERATION, kb="2.25")
    with pytest.raises(hiprec.AccuracyError, match="diverges"):
        hiprec.capped_cone_scattering(**point, method="iteration", kb="0.1")


def test_an_iteration_too_slow_to_settle_is_refused():
    with pytest.raises(hiprec.AccuracyError, match="too many"):
        hiprec.capped_cone_scattering(**POINT, method="iteration", relaxation="1e-6")


@pytest.mark.parametrize("degrees", [90, 135])
def test_degrees_shared_by_the_cone_and_the_sphere_are_a_limit(degrees):
    at, beside = (
        hiprec.capped_cone_scattering(theta0=f"{degrees}{more}deg", kb=2, n0=4, digits=25)
        for more in ("", "." + "0" * 19 + "1")
    )
    assert 0 < abs(number(ctx, at.amplitude) / number(ctx, beside.amplitude) - 1) < 1e-20


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"s0": 5}, "s0 applies only with n0"),
        ({"method": "iteration"}, "method applies only with n0"),
        ({"n0": 5, "iterations": 5}, "only with method=iteration"),
        ({"n0": 5, "method": "matrix", "relaxation": 1}, "only with method=iteration"),
        ({"n0": 0}, "n0"),
    ],
)
def test_options_that_do_not_apply_are_refused(given, message):
    with pytest.raises(hiprec.InputError, match=message):
        hiprec.capped_cone_scattering(theta0="165deg", kb=1, **given)


def test_a_coefficient_beyond_the_truncation_is_refused():
    with pytest.raises(hiprec.InputError, match="at most n0"):
        hiprec.capped_cone_coefficient(**POINT, n=5)
