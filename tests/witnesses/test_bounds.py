"""Each inequality of docs/theory/bounds.md by itself, against the terms that it bounds.

A whole proof has slack enough to hide a wrong factor in one of them.
"""

from fractions import Fraction
from unittest import mock

import pytest
from flint import acb, arb

import hiprec
from hiprec._exact.angle import from_degrees
from hiprec._exact.complex_rational import ComplexRational
from hiprec._witnesses.enclosures import legendre
from hiprec._witnesses.enclosures.balls import ball, half_squares, middle, precision
from hiprec._witnesses.enclosures.spheroidal import angular, radial
from hiprec._witnesses.enclosures.spheroidal import expansion as expansions
from hiprec._witnesses.enclosures.spheroidal.expansion import ExpansionBalls, mode_ball
from hiprec._witnesses.enclosures.spheroidal.series import (
    CoefficientRun,
    polynomials,
    second_kind,
    weight,
)

MODES = [("prolate", 0, 0, 1), ("prolate", 9, 10, 2), ("oblate", 0, 9, 8), ("oblate", 3, 3, 12)]


@pytest.fixture(autouse=True)
def _precision():
    with precision(400):
        yield


def expansion(shape, m, n, c, count=45):
    return ExpansionBalls(mode_ball(shape, m, n, Fraction(c)), count)


def cut(run, count):
    return run._replace(terms=run.terms[:count])


@pytest.mark.parametrize("mode", MODES)
def test_the_pivots_and_the_ratios_of_the_rows_left_out(mode):
    run = expansion(*mode).d
    rows, bounded = run.recurrence, 0
    for k, before, d in zip(run.degrees[1:30], run.terms, run.terms[1:], strict=False):
        if rows.least_pivot(k).is_finite():
            assert 0 < rows.least_pivot(k) < -rows.below(k) * before / d
            assert rows.beyond(k - 2).contains(d / before)
            bounded += 1
        else:
            assert not rows.beyond(k - 2).is_finite()
    assert bounded > 20


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("growth", [1, 30])
def test_a_tail_holds_the_largest_functions_that_it_allows(mode, growth):
    run, m, bounded = expansion(*mode).d, mode[1], 0
    for count in range(1, 24):
        short = cut(run, count)
        size, rest = 3 / weight(m, short.last), arb(0)
        for k, d in zip(run.degrees[count:], run.terms[count:], strict=True):
            size *= growth * (arb(k) / (short.last + 2)) ** 2
            rest += abs(d) * size * weight(m, k)
        tail = short.tail(arb(3), arb(growth))
        if tail.is_finite():
            assert rest < tail.rad() and (count < 23 or growth > 1 or tail.rad() < 2 * rest)
            assert short.total([acb(0)], arb(3), arb(growth)).contains(acb(rest, -rest))
            bounded += 1
    assert bounded


def test_a_ball_of_sizes_gives_the_eigenvalues_of_both_its_ends():
    found = ExpansionBalls(mode_ball("prolate", 1, 2, arb(3, 2.0**-20)), 30).eigenvalue
    for c in (3 - 2.0**-20, 3 + 2.0**-20):
        assert found.is_finite() and found.contains(expansion("prolate", 1, 2, c).eigenvalue)


@pytest.mark.parametrize(("n", "other"), [(0, 2), (1, 5), (2, 0), (2, 4), (3, 9)])
def test_the_pivots_on_both_sides_of_the_peak_count_towards_the_index(n, other):
    guess = expansion("prolate", 0, other, 1).eigenvalue - n * (n + 1)
    with mock.patch.object(expansions, "eigenvalue_shift", lambda _, bits: middle(guess) * 2**bits):
        assert not expansion("prolate", 0, n, 1).eigenvalue.is_finite()


class Unsummed(CoefficientRun):
    """Gives back what it was asked to sum."""

    def total(self, functions, bound, growth):
        return functions, bound, growth


def assert_bounded(asked_of, run):
    """The bounds that go with a short run hold the functions of a long one, as `tail` needs."""
    m, whole = run.recurrence.m, asked_of(Unsummed(*run))
    for count in (1, 2, 5, 12):
        short = Unsummed(*cut(run, count))
        for (_, size, growth), (functions, _, _) in zip(asked_of(short), whole, strict=True):
            for k, f in list(zip(run.degrees, functions, strict=False))[count:]:
                size *= growth * weight(m, k) / weight(m, k - 2)
                size *= (arb(k) / (short.last + 2)) ** 2
                assert f.is_finite() and size.is_finite() and not abs(f) > size, (count, k)


@pytest.mark.parametrize("m", [0, 1, 6])
@pytest.mark.parametrize("z", [1, 1.0001, 1.9, 0.001j, 1.9j])
def test_the_bounds_on_legendre_functions(m, z):
    run = expansion("prolate", m, m, 1, 16).d
    z = acb(z) if z.imag else arb(z)
    ladders = [polynomials(m, lambda: z, run.last, abs(z + (z * z - 1).sqrt()))]
    ladders += [] if z == 1 else [second_kind(m, lambda: z, run.last)]
    for ladder in ladders:
        assert_bounded(ladder.totals, run)


@pytest.mark.parametrize("m", [0, 3])
@pytest.mark.parametrize("x", [0.01, 1, 3, 11, 30, 1000])
def test_the_bounds_on_bessel_functions(m, x):
    series = expansion("prolate", m, m + 1, 1, 20)

    def asked_of(run):
        short = mock.Mock(d=run, mode=series.mode, weights=series.weights[: len(run.terms)])
        return [each for kind in radial._bessel_sums(short, lambda: arb(x), True) for each in kind]

    assert_bounded(asked_of, series.d)


@pytest.mark.parametrize("power", [0, 2])
@pytest.mark.parametrize("count", [2, 4, 20])
def test_the_sums_that_bound_an_integral(power, count):
    run = expansion("prolate", 0, 0, 1).d
    sizes = [abs(d) * (k + 1) ** power for k, d in zip(run.degrees, run.terms, strict=True)]
    kept, rest = angular._sizes(cut(run, count), power)
    assert kept.overlaps(sum(sizes[:count])) and rest.contains(sum(sizes[count:]))


def ferrers(degree, order, x):
    return acb(x).legendre_p(degree, order, type=2)


def by_degree(degree, order, x):
    h = arb(2) ** -100
    return (ferrers(degree + h, order, x) - ferrers(degree - h, order, x)) / (2 * h)


@pytest.mark.parametrize("degrees", [10, 100, 175])
@pytest.mark.parametrize("order", [0, -3])
@pytest.mark.parametrize(("radius", "step_bits"), [("1/64", 30), ("0", 2)])
def test_a_jet_holds_the_function_over_its_interval_of_degrees(degrees, order, radius, step_bits):
    (z, w), radius = half_squares(from_degrees(degrees)), Fraction(radius)
    for degree in map(Fraction, ("-0.49", "0.1", "1.3", "7.7")):
        with mock.patch.object(legendre, "_step_bits", return_value=step_bits):
            jet = legendre.jet_near(degree, radius, Fraction(order), z, w)
        for end in map(ball, (degree - radius, degree + radius)):
            assert jet.value.overlaps(ferrers(end, order, w - z).real)
            assert jet.by_degree.contains(by_degree(end, order, w - z).real)


@pytest.mark.parametrize("x", [Fraction(-9, 10), ComplexRational(Fraction(40), Fraction(9))])
@pytest.mark.parametrize("degree", ["2.5", "0.3"])
def test_cauchys_bound_on_a_coarse_difference_in_the_degree(x, degree):
    degree, (z, w) = Fraction(degree), half_squares(x)
    with mock.patch.object(legendre, "_step_bits", return_value=18):
        found = legendre.degree_derivative(legendre.ferrers_first, degree, Fraction(1), z, w)
    assert found.is_finite() and found.contains(by_degree(ball(degree), 1, w - z))


@pytest.mark.parametrize("degree", ["40", "40.25", "90.6"])
@pytest.mark.parametrize("name", ["ferrers_p", "ferrers_q"])
def test_a_high_orders_derivative_in_the_degree_is_proved(name, degree):
    output = f"d{name[-1]}_ddegree"
    result = getattr(hiprec, name)(degree=degree, order=30, x="-0.9", outputs=output)
    assert hiprec.certify(result).basis == "certified"


def test_the_sides_of_cauchys_square_are_covered_where_arb_cannot_take_it_whole():
    z, w = half_squares(ComplexRational(Fraction(400), Fraction(9)))
    with (
        mock.patch.object(legendre, "_step_bits", return_value=30),
        mock.patch.object(legendre, "ferrers_first", wraps=legendre.ferrers_first) as asked,
    ):
        found = legendre.degree_derivative(legendre.ferrers_first, Fraction(2), Fraction(1), z, w)
    assert found.is_finite() and found.contains(by_degree(2, 1, w - z))
    boxes = [call.args[4] for call in asked.call_args_list[3:]]
    for k in range(-16, 17):
        for turn in (1, 1j, -1, -1j):
            assert any(box.contains(acb((1 + k * 1j / 16) * turn / 2**9)) for box in boxes)


@pytest.mark.parametrize("order", [Fraction(0), Fraction(3), Fraction(-5, 4)])
@pytest.mark.parametrize("degree", [Fraction(300), ComplexRational(Fraction(1201, 4), Fraction(2))])
@pytest.mark.parametrize(
    ("function", "x", "kind", "cut"),
    [
        (legendre.ferrers_first, Fraction(-9, 10), "p", 2),
        (legendre.ferrers_second, Fraction(9, 10), "q", 2),
        (legendre.legendre_first, Fraction(3, 2), "p", 3),
    ],
)
def test_a_high_degree_keeps_its_bits_and_is_arbs_own(function, x, kind, cut, degree, order):
    with precision(200):
        found = function(degree, order, *half_squares(x))
    with precision(1500):
        own = getattr(acb(ball(x)), f"legendre_{kind}")(ball(degree), ball(order), type=cut)
    assert found.overlaps(own)
    assert min(found.rel_accuracy_bits(), own.rel_accuracy_bits()) > 140
