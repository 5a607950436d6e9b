"""A series' plan against its true terms, and sums that go wrong if a precaution is left out."""

import math
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate
from operator import mul

import pytest
from flint import acb

from hiprec._context import context, exact
from hiprec._exact.complex_rational import ComplexRational, number
from hiprec._numerics.expansions import Summand, cancelling_sum, cheapest
from hiprec._numerics.hypergeometric import Hypergeometric, OutOfReach, summed
from hiprec._numerics.series_plan import _never_rises, plan_series
from hiprec._witnesses.enclosures.balls import ball, complex_ball, precision
from tests.support import approx

ctx = context(128)
THIRD, TINY = Fraction(1, 3), Fraction(1, 2**300)
SHAPES = [
    (-1, [40.5, 60.5], [1, 2.5]),
    (12, [], [1, 7.5]),
    (-1, [0.3, 0.7], [1, -300.5]),
    (-1, [-20.5, 400], [1, 30]),
    (-0.3, [0.5, 90 + 200j], [1, 150 + 40j]),
    (-1, [0.5, 0.5], [1, -80.5 + 3j]),
]


def assert_near(value, expected):
    error = abs(complex_ball(exact(value.real), exact(value.imag)) - expected)
    assert error < abs(expected) * 2.0**-120


def steps(rate, tops, bottoms, count=1500):
    """log₂ of the ratios of successive terms."""
    return [
        rate + math.log2(abs(math.prod(k + p for p in tops) / math.prod(k + p for p in bottoms)))
        for k in range(count)
    ]


@pytest.mark.parametrize("shape", SHAPES)
def test_a_plan_follows_the_terms(shape):
    plan = plan_series(*shape, 100, None, False)
    levels = [0, *accumulate(steps(*shape))]
    matter = [k for k, level in enumerate(levels) if level > -100]
    assert matter[-1] <= plan.terms <= 2 * matter[-1]
    assert plan.growth == approx(max(levels), rel=0.1, abs=3)
    assert all(level > -100 for level in levels[plan.least : matter[-1]])
    peak = levels.index(max(levels[plan.least // 2 :]))
    if fall := -min(levels[: peak + 1]):
        assert plan.rebound >= levels[peak] + fall and not plan.has_one_peak


@pytest.mark.parametrize("shape", SHAPES)
def test_terms_that_are_said_never_to_rise_do_not(shape):
    ratios = steps(*shape)
    last_rise = max(k for k, step in enumerate(ratios) if step >= 0)
    assert not any(_never_rises(k, *shape) for k in range(last_rise + 1))
    assert _never_rises(3000, *shape)


@pytest.mark.parametrize(
    ("a", "b", "c"),
    [
        (TINY - 5, Fraction(400), Fraction(1)),  # A dip after some terms, and then a great rise.
        (TINY, Fraction(700), Fraction(2)),
        (THIRD, 2 * THIRD, TINY - 150),  # Small terms, and then nearly a pole.
        (THIRD, 2 * THIRD, Fraction(-901, 2)),  # A deep valley.
        (Fraction(-401, 2), Fraction(403, 2), Fraction(60)),
        (ComplexRational(Fraction(0), Fraction(90)), Fraction(70), THIRD),
        (TINY, TINY, Fraction(1)),
    ],
)
@pytest.mark.parametrize("z", [0.5, -0.375, 0.5 + 0.125j])
def test_hard_gauss_series_against_arb(a, b, c, z):
    found = summed(ctx, Hypergeometric((a, b), c, ctx.convert(z)))
    with precision(2000):
        a, b, c, z = ball(a), ball(b), ball(c), acb(z)
        true = z.hypgeom([a, b], [c]), z * a * b / c * z.hypgeom([a + 1, b + 1], [c + 1])
        for value, expected in zip(found, true, strict=True):
            assert_near(value, expected)


def test_a_logarithmic_series_with_complex_parameters_against_arb():
    a, b = ComplexRational(THIRD, Fraction(2)), ComplexRational(Fraction(3), -THIRD)
    found = summed(ctx, Hypergeometric((a, b), 2, ctx.mpc(0.25, 0.125), is_logarithmic=True))
    with precision(600):
        z, h = acb(0.25, 0.125), 2.0**-200
        plain, shifted = (
            z.hypgeom([ball(a) + k, ball(b) + k, 1], [acb(1) + k, acb(2) + k]) for k in (0, h)
        )
        assert_near(found[2], (shifted - plain) / h)


def test_an_asymptotic_series_is_accurate_or_refused_on_both_sides_of_its_reach():
    served = []
    for x in range(70, 130, 6):
        series = Hypergeometric((THIRD, 2 * THIRD), None, -ctx.one / x, is_asymptotic=True)
        with suppress(OutOfReach), precision(600):
            found, y, a = summed(ctx, series)[0], acb(ball(-1 / exact(series.z))), ball(THIRD)
            assert_near(found, y**a * y.hypgeom_u(a, 1 - a))
            served.append(x)
    assert 70 not in served and 124 in served


@pytest.mark.parametrize("lost", [10, 30, 46, 70, 150])
@pytest.mark.parametrize("rate", [0, 200])
def test_a_partial_cancellation_is_paid_for(lost, rate):
    def pieces(work):
        values = number(work, 1 + THIRD / 2**lost), -work.one
        return [(value, work.ldexp(value, rate)) for value in values]

    def derivatives_alone(work):
        return [(work.zero, slope) for _, slope in pieces(work)]

    def expansion(work):
        one = Hypergeometric((0, 1), 1, work.one)
        return [Summand(one, lambda v=v: v, 2**rate, 1) for v, _ in pieces(work)]

    for _, slope in (
        cheapest(ctx, [expansion], rate),
        cancelling_sum(ctx, [pieces], rate),
        cancelling_sum(ctx, [derivatives_alone], rate),
    ):
        assert abs(3 * exact(slope) * Fraction(2) ** (lost - rate) - 1) < 2.0**-136


def test_a_series_ends_at_its_first_vanishing_factor_and_so_before_its_pole():
    assert summed(ctx, Hypergeometric((-1, -10), -5, ctx.mpf(3))) == [-5, -6]


@pytest.mark.parametrize(
    ("b", "c"), [(1, 2**200), (2**50, 2**51), (2**2000, 2**2001)], ids=int.bit_length
)
def test_vast_parameters(b, c):
    found = summed(ctx, Hypergeometric((THIRD, b), c, ctx.mpf(0.5)))
    with precision(300):
        ratios = (ball((k + THIRD) * (k + b) / (2 * (k + 1) * (k + c))) for k in range(90))
        terms = [1, *accumulate(ratios, mul)]
        assert_near(found[0], sum(terms))
        assert_near(found[1], sum(k * term for k, term in enumerate(terms)))
