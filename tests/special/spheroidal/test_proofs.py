"""The certificates: each proof refuses what it should, and each bound holds by itself."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest
from flint import acb, arb
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._catalog.certificates import Contradiction, wholly_certified
from hiprec._exact.literals import to_complex
from hiprec._numerics.gaussian import Gaussian
from hiprec._special.spheroidal import continuation, estimates
from hiprec._special.spheroidal.expansion import eigenvalue_shift
from hiprec._witnesses.enclosures.balls import ball, precision
from hiprec._witnesses.enclosures.spheroidal import expansion, radial
from hiprec._witnesses.enclosures.spheroidal.angular import FACTORS, enclose_integral
from hiprec._witnesses.enclosures.spheroidal.series import polynomials, second_kind
from tests.soundness import check_proof, check_truncation, result_at
from tests.special.spheroidal.strategies import beyond_the_focus, fractions, inputs_of, modes

POINTS = [
    ("eigenvalue", "shape=oblate m=1 n=4 c=9", {"n": 6}),
    ("coefficient", "m=2 n=3 c=4 r=5 normalization=unit", {"n": 5}),
    ("coefficient", "m=2 n=3 c=4 r=-3 normalization=morse-feshbach", {"r": -1}),
    ("coefficient", "shape=oblate m=1 n=1 c=4 r=-8", {"r": -6}),
    ("angular", "m=3 n=4 c=6 eta=-0.8 normalization=meixner-schafke", {"n": 6}),
    ("angular", "shape=oblate m=1 n=3 c=6 theta=20deg normalization=unit", {"n": 5}),
    ("radial", "m=1 n=2 c=3 xi=1.9", {"n": 4}),
    ("radial", "shape=oblate m=2 n=2 c=3 xi=0.1", {"n": 4}),
    ("radial", "m=2 n=3 c=3 xi=2.5", {"n": 5}),
    ("radial", "shape=oblate m=0 n=0 c=3 xi=100", {"n": 2}),
    ("joining-factor", "shape=oblate m=2 n=5 c=4", {"n": 3}),
    ("concentration", "n=1 c=10", {"n": 3}),
    ("integrals", "l=3 big_l=0 c=3 normalization=stratton-morse", {"l": 1}),
    ("integrals", "shape=oblate l=2 big_l=2 c=3", {"big_l": 4}),
    ("vector-wave", "pilot=y kind=3 m=2 n=3 c=2 xi=1.2 eta=0.3 phi=20deg", {"n": 5}),
    ("angular", "m=0 n=1 c=3+4j eta=0.6 normalization=unit", {"n": 3}),
    ("radial", "shape=oblate m=1 n=2 c=-2+3j xi=1.5", {"n": 4}),
    ("radial", "m=0 n=1 c=2-3j xi=4", {"n": 3}),
    ("integrals", "l=1 big_l=0 c=3+1j", {"l": 3}),
]


@pytest.mark.sampled(4)
@pytest.mark.parametrize(("name", "point", "neighbour"), POINTS)
def test_a_wrong_digit_or_index_a_wide_ball_and_a_short_series_prove_nothing(
    name, point, neighbour
):
    result = check_proof(f"spheroidal-{name}", point, **neighbour)
    check_truncation(result, expansion, "term_count", range(1, 20))


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("name", "point"),
    [
        ("radial", "m=0 n=2 c=3 xi=1"),
        ("radial", "m=2 n=2 c=3 xi=1"),
        ("radial", "shape=oblate m=0 n=0 c=40 xi=0"),
        ("angular", "m=1 n=2 c=3 eta=-1"),
        ("angular", "m=2 n=3 c=0 theta=180deg normalization=unit"),
        ("concentration", "n=0 c=350"),
        ("radial", "m=1 n=2 c={pi} xi={sqrt(2)}"),
        ("angular", "m=1 n=2 c={sqrt(3)} theta={acos(1/3)}rad"),
        ("angular", "m=1 n=3 c={sqrt(3)}j eta=0.2 normalization=unit"),
        ("angular", "shape=oblate m=0 n=3 c=5j eta=1 normalization=meixner-schafke"),
        ("radial", "m=0 n=2 c={sqrt(3+2j)} xi=1"),
        ("radial", "m=0 n=0 c=3+50j xi=20000"),
        ("coefficient", "m=2 n=3 c=4+1j r=-9"),
        ("joining-factor", "m=2 n=3 c=4+6j"),
        ("vector-wave", "pilot=x kind=4 m=1 n=2 c=2-9j xi=3 eta=0.3 phi=20deg"),
    ],
)
def test_limits_extremes_and_formulas_are_proved(name, point):
    check_proof(f"spheroidal-{name}", point)


def test_a_pole_of_the_wrong_sign_is_refuted():
    result = result_at("spheroidal-radial", "m=0 n=2 c=3 xi=1")
    for name in ("r2", "dr2"):
        with pytest.raises(Contradiction, match=name):
            hiprec.certify(replace(result, decimals={name: -result.decimals[name]}))


def test_a_formula_is_proved_and_not_its_stand_in():
    result = hiprec.spheroidal_eigenvalue(m=0, n=1, c="{sqrt(3)}", digits=80)
    assert hiprec.certify(result).text("eigenvalue").startswith("3.73686954204372777775692")
    nearby = hiprec.spheroidal_eigenvalue(m=0, n=1, c=result.inputs["c"].close, digits=80)
    with pytest.raises(Contradiction):
        hiprec.certify(replace(result, decimals=nearby.decimals))


@pytest.mark.parametrize("other", [2, 6])
def test_a_guess_at_a_neighbouring_eigenvalue_fails_the_count(monkeypatch, other):
    modes = expansion.mode_ball("prolate", 0, 4, Fraction(7))

    def astray(mode, bits):
        levels = other * (other + 1) - mode.n * (mode.n + 1)
        return eigenvalue_shift(mode._replace(n=other), bits) + (levels << bits) // 49

    with precision(128):
        assert expansion.ExpansionBalls(modes, 30).eigenvalue.rad() < 1e-30
        monkeypatch.setattr(expansion, "eigenvalue_shift", astray)
        assert not expansion.ExpansionBalls(modes, 30).eigenvalue.is_finite()


def test_a_rough_guess_gives_a_wide_ball_that_holds_the_eigenvalue(monkeypatch):
    modes = expansion.mode_ball("oblate", 1, 4, Fraction(7))
    with precision(128):
        true = expansion.ExpansionBalls(modes, 30).eigenvalue
        rough = lambda mode, bits: eigenvalue_shift(mode, bits) + (1 << bits - 40)  # noqa: E731
        monkeypatch.setattr(expansion, "eigenvalue_shift", rough)
        assert expansion.ExpansionBalls(modes, 30).eigenvalue.contains(true)


@given(modes(8, 8, 12), fractions(0, 2), st.integers(0, 12))
def test_each_tail_holds_the_terms_left_out(mode, distance, more):
    """Long and short runs start from the same coefficients, so that only the tail differs."""
    xi, unit = (
        beyond_the_focus(mode, distance + Fraction(1, 100)),
        1 if mode.sign > 0 else acb(0, 1),
    )
    count, bounded = mode.rank + int(mode.c) + 2 + more, 0
    with precision(400):
        series = expansion.ExpansionBalls(expansion.ModeBall(mode, Fraction(0)), count + 60)
        last, gain = series.d.last + 1, ball(xi) + ball(xi * xi - mode.sign).sqrt()
        regular = polynomials(mode.m, lambda: unit * ball(xi), last, gain)
        for functions, run in (
            (polynomials(mode.m, lambda: ball(distance - 1), last), series.d),
            (regular, series.d),
            (regular, series.negative.limits),
            (second_kind(mode.m, lambda: unit * ball(xi), last), series.d),
        ):
            short = run._replace(terms=run.terms[:count])
            for wide, narrow in zip(functions.totals(short), functions.totals(run), strict=True):
                assert narrow.is_finite() and wide.overlaps(narrow)
                bounded += wide.is_finite()
    assume(bounded)  # A run that is too short has no bound, and so is no test.


def cut_short(m, n, c, count):
    """The first few of a long expansion's coefficients, which are far better than its tail."""
    series = expansion.ExpansionBalls(expansion.mode_ball("prolate", m, n, Fraction(c)), 90)
    series.d = series.d._replace(terms=series.d.terms[:count])
    return series


def assert_holds(wide, narrow):
    assert wide.is_finite() and wide.overlaps(narrow)


@pytest.mark.parametrize("x", ["0.01", "7", "30", "1000"])
@pytest.mark.parametrize("count", [6, 12, 20])
def test_each_bessel_tail_holds_the_terms_left_out(x, count):
    with precision(400):
        wide, narrow = (
            radial._bessel_sums(cut_short(2, 3, min(Fraction(x) / 3, 3), k), lambda: arb(x), True)
            for k in (count, 90)
        )
        for kind, which in product(range(2), repeat=2):
            assert_holds(wide[kind][which], narrow[kind][which])


@pytest.mark.parametrize("count", [6, 12])
def test_a_bessel_tail_allows_for_the_growth_off_the_real_axis(count):
    with precision(400):
        wide, narrow = (
            radial._bessel_sums(cut_short(2, 3, 3, k), lambda: acb(30, 300), False)[0]
            for k in (count, 90)
        )
        assert_holds(wide[0], narrow[0])


@pytest.mark.parametrize("name", FACTORS)
@pytest.mark.parametrize("counts", [(4, 90), (90, 4), (5, 5)])
def test_the_tails_of_the_integrals_hold_the_terms_left_out(name, counts):
    m, big_l = FACTORS[name][0], int(name < "i5")
    with precision(400):
        wide, narrow = (
            (cut_short(m, m + 2, 3, first), cut_short(0, big_l, 3, second))
            for first, second in (counts, (90, 90))
        )
        assert_holds(enclose_integral(name, *wide), enclose_integral(name, *narrow))
        assert_holds(wide[0].square_integral, narrow[0].square_integral)


@settings(max_examples=max(5, settings().max_examples // 2))
@given(modes(30, 60, 80), st.one_of(fractions(0, 3), fractions(0, 1000)))
def test_random_radial_points_are_proved(mode, distance):
    result = hiprec.spheroidal_radial(**inputs_of(mode), xi=beyond_the_focus(mode, distance))
    assert hiprec.certify(result).basis != "estimated"


@pytest.mark.parametrize("name", ["stratton-morse", "spheroidal-functions"])
def test_the_named_tables_are_proved_row_by_row(monkeypatch, name):
    assert len(hiprec.regenerate(name, c="0,2", max_degree=1, certify=True)) > 20
    monkeypatch.setattr(expansion, "term_count", lambda *_: 1)
    monkeypatch.setattr("hiprec._catalog.certificates._MOST_EXTRA_BITS", 0)
    with pytest.warns(RuntimeWarning, match="could be proved"):
        hiprec.regenerate(name, c="3", max_degree=0, certify=True)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("point", "word"),
    [
        ("n=0 c=1+1j", "proved"),
        ("n=2 c=30+0.5j", "proved"),
        ("n=2 c=0.2-12j", "proved"),
        ("n=60 c=6+5j", "proved"),
        ("n=2 c=9j normalization=unit", "proved"),
        ("n=0 c=1+1j normalization=unit", "proved but for the sign"),
        ("n=0 c=300+1e-9j", "proved"),
        # At n = 0 the gap is 6 on the line c² = is, and the proof needs it to exceed s.
        ("n=0 c=1.72+1.72j", "proved"),
        ("n=0 c=1.74+1.74j", "not proved"),
        # Past a branch point of n = 0 and 2, on either side of it.
        ("n=0 c=2.18+3.13j", "not proved"),
        ("n=2 c=2.20+3.12j", "not proved"),
    ],
)
def test_a_certificate_says_whether_the_label_is_proved(point, word):
    result = hiprec.certify(result_at("spheroidal-angular", f"m=0 eta=0.5 outputs=s {point}", 10))
    assert (result.basis, result.mode_label) == ("certified", word)


def test_a_table_has_the_label_only_where_c_is_complex():
    for c, words in (([2, "2+1j", "9+9j"], [None, "proved", "not proved"]), ([2], None)):
        frame = hiprec.table("spheroidal-eigenvalue", m=0, n=0, c=c, certify=True).to_pandas()
        found = frame.get("mode_label")
        assert words == (found if found is None else [x if x == x and x else None for x in found])


def test_the_mode_of_another_n_is_contradicted_and_an_unproved_label_is_not_counted(monkeypatch):
    follow = continuation.followed
    monkeypatch.setattr(estimates, "followed", lambda mode: follow(mode._replace(n=mode.n + 2)))
    # No other test may meet these c, whose wrong seeds stay in the caches.
    near, far = (hiprec.spheroidal_eigenvalue(0, 2, c) for c in ("5.0137+0.25j", "9.0137+9j"))
    with pytest.raises(Contradiction, match="another n"):
        wholly_certified(near)
    assert hiprec.certify(far).mode_label == "not proved" and wholly_certified(far) is None


def test_the_bound_on_ferrers_q_holds_the_functions_that_follow():
    with precision(300):
        for m, x in product((0, 1, 6), ("0.01", "-0.7", "0.999")):
            functions = second_kind(m, lambda x=x: arb(x), 60)
            size, growth = functions.bound(20)
            for k in range(22, 60, 2):
                size *= growth * (k + m) * (k + m - 1) / ((k - m) * (k - m - 1))
                assert abs(functions.values[k + m]) < size and abs(functions.slopes[k + m]) < size


@pytest.mark.parametrize("error", [0.3, 0.01 + 0.01j])
def test_a_complex_box_holds_the_eigenvalue_however_bad_the_guess(error, monkeypatch):
    modes = expansion.mode_ball("prolate", 0, 2, to_complex("3+2j"))
    with precision(128):
        true = expansion.ExpansionBalls(modes, 30).eigenvalue
        for size in (1, 1e-3, 1e-9):
            off = Gaussian(*(int(x * size * 2**128) for x in (error.real, error.imag)))
            monkeypatch.setattr(
                expansion, "eigenvalue_shift", lambda *at, off=off: eigenvalue_shift(*at) + off
            )
            found = expansion.ExpansionBalls(modes, 30).eigenvalue
            assert found.contains(true) if found.is_finite() else size > 1e-9
