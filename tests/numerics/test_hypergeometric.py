"""The fixed-point series against the same sums, term by term in plain mpmath."""

from fractions import Fraction

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from hiprec._context import context
from hiprec._exact.complex_rational import exact_complex, number
from hiprec._exact.elementary import is_gamma_pole
from hiprec._numerics.expansions import Summand, cancelling_sum, cheapest
from hiprec._numerics.hypergeometric import Hypergeometric, OutOfReach, summed

ctx, fine = context(128), context(2400)
TINY = Fraction(1, 2**300)

offsets = st.sampled_from([0, Fraction(1, 2), Fraction(1, 3), TINY, Fraction(-1, 2**20)])
reals = st.builds(lambda n, offset: Fraction(n + offset), st.integers(-60, 60), offsets)
numbers = reals | st.builds(exact_complex, reals, reals)
parts = st.integers(-32, 32).map(lambda k: (2 * k + 1) / 128)
variables = parts.map(ctx.mpf) | st.builds(ctx.mpc, parts, parts)


def plain(series, count, shift=0):
    """Σ t_k and Σ k t_k, with k shifted in the ratio of the terms."""
    tops = [number(fine, each) for each in series.tops]
    bottoms = [fine.one] + ([] if series.c is None else [number(fine, series.c)])
    term, terms = fine.one, []
    for k in range(count):
        terms.append(term)
        if k < count - 1:
            above, below = (fine.fprod(p + k + shift for p in each) for each in (tops, bottoms))
            term = term * fine.convert(series.z) * above / below
    return fine.fsum(terms), fine.fdot(terms, range(count))


def assert_pair(found, expected, size=None):
    size = size or abs(expected[0]) + abs(expected[1])
    assert all(abs(b - a) <= size * 2.0**-124 for a, b in zip(found, expected, strict=True))


@settings(max_examples=settings.default.max_examples // 2)
@given(numbers, numbers, numbers, variables)
@example(Fraction(-1, 3), Fraction(4, 3), Fraction(-299) + TINY, ctx.mpf(0.5))  # A late pole.
@example(Fraction(1, 3), Fraction(2, 3), Fraction(-601, 2), ctx.mpf(0.5))  # A deep valley.
@example(TINY, Fraction(400), Fraction(1), ctx.mpf(0.5))  # A dip, and then a great rise.
@example(Fraction(-601, 2), Fraction(603, 2), Fraction(90), ctx.mpf(0.25))  # Cancellation.
def test_gauss_series(a, b, c, z):
    assume(not is_gamma_pole(c))
    series = Hypergeometric((a, b), c, z)
    assert_pair(summed(ctx, series), plain(series, 1600))


@given(numbers, numbers, st.integers(1, 40), variables)
@example(Fraction(-3), Fraction(4), 1, ctx.mpf(0.5))  # F ends, and its companion does not.
def test_logarithmic_series_are_derivatives_under_a_shift(a, b, c, z):
    series, h = Hypergeometric((a, b), c, z / 2, is_logarithmic=True), fine.ldexp(1, -700)
    sums, expected, shifted = summed(ctx, series), plain(series, 500), plain(series, 500, h)
    slopes = [(one - other) / h for one, other in zip(shifted, expected, strict=True)]
    assert_pair(sums[:2], expected)
    assert_pair(sums[2:], slopes, sum(map(abs, (*expected, *slopes))))


@given(numbers, variables, st.sampled_from([-100, 0, 16]))
def test_bessel_series_and_the_relative_accuracy_of_a_small_derivative(c, z, scale):
    assume(not is_gamma_pole(c))
    series = Hypergeometric((), c, z * ctx.ldexp(1, scale))
    found, expected = summed(ctx, series), plain(series, 700)
    assert_pair(found, expected)
    assert scale >= 0 or abs(found[1] / expected[1] - 1) < 2.0**-120


def test_a_series_may_be_cut_before_its_pole():
    series = Hypergeometric((Fraction(-7, 3), Fraction(10, 3)), -19, ctx.mpf(5), length=20)
    assert_pair(summed(ctx, series), plain(series, 20))


def test_an_asymptotic_series_serves_only_where_its_terms_become_negligible():
    near, far = (
        Hypergeometric((Fraction(1, 3), Fraction(2, 3)), None, ctx.mpc(0, 1) / x, None, True)
        for x in (60, 200)
    )
    assert_pair(summed(ctx, far), plain(far, 200))
    for series in (near, far._replace(is_asymptotic=False)):
        with pytest.raises(OutOfReach):
            summed(ctx, series)


def test_cancellation_between_summands_is_paid_for():
    def one(work, weight):
        return Summand(Hypergeometric((0, 1), 1, work.one), lambda: weight, 1, 1)

    def expansion(work):
        return [one(work, 1 + work.ldexp(1, -500) / 3), one(work, -work.one)]

    def pieces(work):
        return [(each.factor(), each.factor()) for each in expansion(work)]

    for value, _ in (cheapest(ctx, [expansion], 0), cancelling_sum(ctx, [pieces], 0)):
        assert abs(ctx.ldexp(value, 500) * 3 - 1) < 2.0**-124
