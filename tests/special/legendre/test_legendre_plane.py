"""Legendre functions in the complex plane, at high orders, and normalized."""

from fractions import Fraction

import mpmath
import pytest
from flint import acb
from hypothesis import assume, given
from hypothesis import strategies as st

import hiprec
from hiprec._context import context
from hiprec._exact.complex_rational import exact_complex, number
from hiprec._numerics.expansions import cheapest
from hiprec._special.legendre import solutions, whole_degree
from hiprec._special.legendre.connection import arrange
from tests import arb
from tests.special.legendre.test_legendre import beyond_one, q_exists, reals
from tests.support import assert_close, oracle_context

ctx = oracle_context(60)
NAMES = ["ferrers-p", "ferrers-q", "legendre-p", "legendre-q"]
GAP = Fraction(1, 2**200)

degrees = reals(-40, 150) | st.builds(exact_complex, reals(-40, 150), reals(-100, 100))
parts = st.builds(
    lambda k, e: Fraction(2 * k + 1, 2**e), st.integers(-300, 300), st.integers(2, 12)
)
points = st.builds(exact_complex, parts, parts)


def check_with_arb(name, degree, order, x):
    kind, on_cut = name[-1], name.startswith("ferrers")
    outputs = {kind: arb.legendre, f"d{kind}_dx": arb.legendre_slope}
    result = hiprec.evaluate(name, degree=degree, order=order, x=x, outputs=list(outputs))
    for output, oracle in outputs.items():
        arb.assert_agrees(
            getattr(result, output),
            lambda f=oracle: f(kind, degree, order, arb.ball(x), on_cut),
            30,
        )


@pytest.mark.sampled(3)
@pytest.mark.parametrize("name", NAMES)
@given(degrees, reals(-25, 25), points)
def test_the_plane_agrees_with_arb(name, degree, order, x):
    assume(degree.imag or (degree >= 0 and q_exists(degree, order)))
    check_with_arb(name, degree, order, x)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("degree", [Fraction(9, 4), exact_complex(Fraction(80), Fraction(-50))])
@pytest.mark.parametrize("x", ["-3", "-1/2", "1/2", "3"])
def test_both_sides_of_every_cut(name, degree, x):
    x, order, f = Fraction(x), Fraction(5, 4), name[-1]
    for side in (1, -1):
        check_with_arb(name, degree, order, exact_complex(x, side * GAP))
    if name.startswith("legendre") or abs(x) < 1:
        on, above = (
            hiprec.evaluate(name, degree=degree, order=order, x=at, outputs=[f, f"d{f}_dx"])
            for at in (x, exact_complex(x, GAP))
        )
        for output in on.decimals:
            assert_close(getattr(on, output), getattr(above, output), 29)


REGULAR = {
    "about one": lambda e, work: [solutions.about_one(e, -e.m, work)],
    "euler": solutions.by_euler,
    "pfaff": solutions.by_pfaff,
    "reversed waves": solutions.by_reversed_waves,
    "both degrees": solutions.by_both_degrees,
}
RECESSIVE = {
    "frobenius": solutions.by_frobenius,
    "wave": lambda e, work: [solutions.wave(e, -1, work)],
}


@pytest.mark.sampled(7)
@pytest.mark.parametrize("degree", ["150.25", "120+90j", "2-150j", "-0.5+150j"])
@pytest.mark.parametrize("x", ["0.25", "0.75", "1.5", "0.75+0.5j", "1.25-0.125j"])
@pytest.mark.parametrize("order", [3, Fraction(11, 4)])
def test_every_expansion_agrees_with_arb_whichever_would_be_chosen(degree, x, order):
    """So no switch between them can show, wherever their costs put it."""
    point = hiprec.legendre_p(degree=degree, x=x, digits=1).inputs
    nu, x = point["degree"], point["x"]
    _, e = arrange(nu, Fraction(order), x)
    p = arb.witness(lambda: arb.legendre("p", nu, -order, arb.ball(x), False), 25)
    q = arb.witness(
        lambda: (
            arb.legendre("q", nu, order, arb.ball(x), False)
            * acb(arb.ball(-order)).exp_pi_i()
            * arb.ball(nu + order + 1).rgamma()
        ),
        25,
    )
    for name, expansion in (REGULAR | RECESSIVE).items():
        if name != "both degrees" or abs(expansion(e, context(64))[0].series.z) < 0.9:
            value, _ = cheapest(context(64), [lambda work, f=expansion: f(e, work)], 8)
            assert_close(value, p if name in REGULAR else q, 19)


@pytest.mark.sampled(4)
@pytest.mark.parametrize("degree", ["300.25", "200+200j", "200-200j", "-0.5+300j", "-0.5-300j"])
@pytest.mark.parametrize("turn", range(-4, 5))
def test_stokes_lines_about_x_equal_one(degree, turn):
    """Here η is 3/8 in size, at every eighth of a half turn."""
    x = ctx.cosh(ctx.expjpi(ctx.mpf(turn) / 8) * 3 / 8)
    x = exact_complex(*(Fraction(int(part * 2**30), 2**30) for part in (x.real, x.imag)))
    nu = hiprec.legendre_p(degree=degree, x=2, digits=1).inputs["degree"]
    check_with_arb("legendre-p", nu, Fraction(-5, 4), x)
    if x.imag or x < 1:
        check_with_arb("ferrers-p", nu, Fraction(2), -x)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "order", [pytest.param(511, marks=pytest.mark.slow), 512, Fraction(2801, 4)]
)
@pytest.mark.parametrize(
    "degree", [Fraction(3605, 4), exact_complex(Fraction(29, 4), Fraction(-300))]
)
def test_about_the_switch_to_the_recurrence_in_the_order(order, degree):
    check_with_arb("ferrers-p", degree, Fraction(order), Fraction(-3, 4))
    check_with_arb("legendre-q", degree, Fraction(order), Fraction(5, 4))


@given(reals(1, 300), reals(-20, 20), beyond_one)
def test_conical_functions_beyond_one_agree_with_arb_and_are_real(tau, order, x):
    result, degree = (
        hiprec.conical_p(tau=tau, order=order, x=x),
        exact_complex(Fraction(-1, 2), tau),
    )
    assert type(result.p) is mpmath.mpf and result.dp_dtheta is None
    for value, oracle in ((result.p, arb.legendre), (result.dp_dx, arb.legendre_slope)):
        arb.assert_agrees(value, lambda f=oracle: f("p", degree, order, arb.ball(x), False), 30)


@pytest.mark.parametrize(
    ("name", "inputs", "expected"),
    [
        ("conical-p", {"tau": 5000, "order": 1, "theta": "175deg"}, "2.32098501506987998924e+6634"),
        (
            "legendre-p",
            {"degree": 200.5, "order": 201.5, "x": 10000},
            "-1.61663239260297654271e-370",
        ),
        ("ferrers-p", {"degree": 1500, "order": 1200, "x": "0.3"}, "-1.69701569089690093507e+3738"),
    ],
)
def test_hard_points_found_with_arb(name, inputs, expected):
    assert hiprec.evaluate(name, digits=21, outputs="p", **inputs).text("p") == expected


@pytest.mark.parametrize(
    ("family", "degree", "x"),
    [
        ("ferrers", "30000.25", "-0.3"),
        ("ferrers", "20000", "0.9"),
        ("legendre", "25000.5", "1.25"),
        pytest.param("legendre", "9000+9000j", "-0.4+0.7j", marks=pytest.mark.slow),
        pytest.param("ferrers", "-0.5+10000j", "-0.3", marks=pytest.mark.slow),
    ],
)
def test_wronskians_at_the_highest_order(family, degree, x):
    at = {"degree": degree, "order": 20_000, "x": x, "digits": 20}
    p = hiprec.evaluate(f"{family}-p", outputs="p,dp_dx", **at)
    q = hiprec.evaluate(f"{family}-q", **at)
    nu, x = (number(ctx, p.inputs[name]) for name in ("degree", "x"))
    first, second = ctx.convert(p.p) * q.dq_dx, ctx.convert(q.q) * p.dp_dx
    expected = ctx.gammaprod([nu + 20_001], [nu - 19_999]) / (1 - x * x)
    assert_close(first - second, expected, 19, scale=abs(first) + abs(second))


def test_real_values_stay_real_and_complex_poles_are_absent():
    assert type(hiprec.legendre_p(degree=3, order="1/2", x=-2).p) is mpmath.mpf
    assert type(hiprec.legendre_q(degree="5/2", order="1/2", x=-2).q) is mpmath.mpf
    assert type(hiprec.legendre_p(degree="5/2", x=-2).p) is mpmath.mpc
    assert hiprec.legendre_p(degree="9/4", x=-1).p is None
    assert hiprec.legendre_q(degree=2, x=-1).q == -mpmath.inf
    assert hiprec.legendre_p(degree=3, x=-1).dp_dx == 6
    at_pole = hiprec.ferrers_p(degree="2+1j", x=1)
    assert (at_pole.p, at_pole.dp_dx) == (1, mpmath.mpc(2.5, 2.5))
    assert hiprec.ferrers_q(degree="2+1j", x=1).q is None
    assert hiprec.ferrers_p(degree=2, order=3, x="1+1j").p == 0
    with pytest.raises(hiprec.InputError, match="complex"):
        hiprec.legendre_q(degree="2+1j", x=-1)


def test_a_value_does_not_depend_on_the_degrees_asked_before_it():
    def values(order_of_calls):
        climb = whole_degree.DegreeClimb(context(64), 3, Fraction(1, 20))
        return {n: climb.pair(n) for n in order_of_calls}

    wanted = [3, 66, 67, 68, 131, 500, 200, 130]
    assert values(wanted) == values(wanted[::-1]) == values(sorted(wanted))


SQUARES = {  # The integral of p² over [−1, 1].
    "unit": lambda n, m: 1,
    "spherical-harmonic": lambda n, m: 1 / (2 * ctx.pi),
    "schmidt": lambda n, m: ctx.mpf(4 if m else 2) / (2 * n + 1),
    "geodesy": lambda n, m: 4 if m else 2,
}
NODES = [(x, w) for x, w in ctx._gauss_legendre.calc_nodes(3, ctx.prec)]  # Exact to degree 23.


@pytest.mark.parametrize("name", SQUARES)
@pytest.mark.parametrize(("m", "first", "second"), [(0, 6, 4), (3, 2, 2), (-5, 1, 5)])
def test_normalized_functions_are_orthogonal_with_their_norms(name, m, first, second):
    rows = [
        [
            hiprec.ferrers_p(abs(m) + n, m, x, normalization=name, outputs="p", digits=30).p
            for x, _ in NODES
        ]
        for n in (first, second)
    ]
    square = SQUARES[name](abs(m) + first, m)
    for row, expected in ((rows[0], square), (rows[1], square * (first == second))):
        integral = ctx.fsum(w * a * b for (_, w), a, b in zip(NODES, rows[0], row, strict=True))
        assert_close(integral, expected, 28, scale=square)


def test_the_phases_of_the_normalizations():
    def sign(name, m):
        return mpmath.sign(hiprec.ferrers_p(degree=3, order=m, x="0.9", normalization=name).p)

    assert [sign(name, 1) for name in SQUARES] == [-1, -1, 1, 1]
    assert [sign(name, -1) for name in SQUARES] == [1, 1, 1, 1]
    harmonic = hiprec.ferrers_p(
        degree=5, order=-3, theta="1rad", normalization="spherical-harmonic"
    )
    assert_close(harmonic.p, ctx.spherharm(5, -3, 1, 0), 30)


def test_the_addition_theorem_at_a_degree_of_geodesy():
    at = {"degree": 300, "theta": "25deg", "normalization": "schmidt", "outputs": "p"}
    assert_close(
        ctx.fsum(ctx.mpf(hiprec.ferrers_p(order=m, **at).p) ** 2 for m in range(301)), 1, 28
    )


@pytest.mark.parametrize(("name", "order", "x"), [("unit", 0, 1), ("schmidt", 3, "-0.3")])
def test_the_degree_derivative_is_that_of_the_normalized_function(name, order, x):
    at, h = {"order": order, "x": x, "normalization": name}, Fraction(1, 10**20)
    below, above = (hiprec.ferrers_p(degree=5 + k * h, digits=55, **at).p for k in (-1, 1))
    assert_close(
        hiprec.ferrers_p(degree=5, **at).dp_ddegree, (ctx.mpf(above) - below) * 10**20 / 2, 30
    )


def test_where_a_normalization_has_no_meaning():
    assert hiprec.ferrers_p(degree=2, order=-3, x="0.5", normalization="unit").p == 0
    for inputs in (
        {"degree": 3, "order": "1/2"},
        {"degree": "2+1j"},
        {"degree": "1/2", "order": 3},
    ):
        with pytest.raises(hiprec.InputError, match="geodesy needs"):
            hiprec.ferrers_p(x="0.5", normalization="geodesy", **inputs)
