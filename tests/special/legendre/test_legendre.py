from fractions import Fraction

import mpmath
import pytest
from flint import acb
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context
from hiprec._exact.angle import from_degrees
from hiprec._special.legendre.connection import ferrers_first, solution
from hiprec._special.legendre.ferrers import low_order_p
from hiprec._special.legendre.whole_degree import climb_for
from tests import arb
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(60)
INF = mpmath.inf


def reals(low, high):
    """Dyadic, since Arb needs exact parameters at an integer order; integers and halves abound."""
    offsets = st.sampled_from([0, Fraction(1, 2), Fraction(1, 2**133), Fraction(-1, 2**20)])
    offsets |= st.integers(1, 255).map(lambda k: Fraction(k, 256))
    return st.builds(lambda n, offset: Fraction(n + offset), st.integers(low, high), offsets)


cosines = st.integers(-999, 999).map(lambda k: Fraction(2 * k + 1, 2001)) | st.builds(
    lambda sign, k: sign * (1 - Fraction(1, 10**k)), st.sampled_from([1, -1]), st.integers(1, 40)
)
beyond_one = cosines.map(lambda x: 1 / abs(x)) | cosines.map(lambda x: 1 + 1 / (1 + x))
angles = st.integers(1, 1799).map(lambda k: from_degrees(Fraction(k, 10)))


def q_exists(degree, order):
    return (degree + order).denominator != 1 or degree + order >= 0


def check_with_arb(kind, on_cut, degree, order, x):
    function = getattr(hiprec, f"{'ferrers' if on_cut else 'legendre'}_{kind}")
    result = function(degree=degree, order=order, x=x)
    for name, oracle in ((kind, arb.legendre), (f"d{kind}_dx", arb.legendre_slope)):
        arb.assert_agrees(
            getattr(result, name), lambda f=oracle: f(kind, degree, order, arb.ball(x), on_cut), 30
        )


@given(reals(-20, 300), reals(-30, 30), cosines)
@example(Fraction(10000), Fraction(200), Fraction(9999, 10000))
@example(Fraction(41, 4), Fraction(100), Fraction(999, 1000))
@example(3 + Fraction(1, 2**133), Fraction(20), Fraction(-9999, 10000))
def test_ferrers_p_agrees_with_arb(degree, order, x):
    check_with_arb("p", True, degree, order, x)


@given(reals(0, 300), reals(-30, 30), cosines)
@example(Fraction(-17, 4), Fraction(2), Fraction(-1, 3))
@example(Fraction(-1601, 4), Fraction(3, 8), Fraction(-1, 3))
@example(Fraction(-801, 2), Fraction(-3), Fraction(1, 5))
def test_ferrers_q_agrees_with_arb(degree, order, x):
    assume(q_exists(degree, order))
    check_with_arb("q", True, degree, order, x)


@given(reals(-20, 300), reals(-30, 30), beyond_one)
@example(Fraction(7, 2), Fraction(1), Fraction(50))
def test_legendre_p_agrees_with_arb(degree, order, x):
    check_with_arb("p", False, degree, order, x)


@given(reals(0, 60), reals(-12, 12), beyond_one)
@example(Fraction(2), Fraction(1), Fraction(1001, 1000))
@example(Fraction(2), Fraction(-1), Fraction(1001, 1000))
@example(Fraction(-17, 4), Fraction(2), Fraction(3))
def test_legendre_q_agrees_with_arb(degree, order, x):
    assume(q_exists(degree, order))
    check_with_arb("q", False, degree, order, x)


@given(reals(1, 200), reals(-20, 20), cosines)
def test_conical_p_agrees_with_arb_and_is_real(tau, order, x):
    result = hiprec.conical_p(tau=tau, order=order, x=x)
    assert type(result.p) is mpmath.mpf
    for value, oracle in ((result.p, arb.legendre), (result.dp_dx, arb.legendre_slope)):
        arb.assert_agrees(
            value, lambda f=oracle: f("p", acb(-0.5, arb.ball(tau)), order, arb.ball(x), True), 30
        )


@pytest.mark.slow
@pytest.mark.parametrize("kind", "pq")
@pytest.mark.parametrize("degree", [Fraction(10000), Fraction(40001, 4)])
@pytest.mark.parametrize("order", [-200, 0, 200])
@pytest.mark.parametrize("x", [Fraction(-31, 32), Fraction(1023, 1024), Fraction(33, 32)])
def test_highest_degrees_agree_with_arb(kind, degree, order, x):
    check_with_arb(kind, x < 1, degree, Fraction(order), x)


@given(reals(0, 2000), reals(0, 200), angles)
def test_wronskian_on_the_cut(degree, order, theta):
    assume(degree > order)
    p = hiprec.ferrers_p(degree=degree, order=order, theta=theta, digits=40)
    q = hiprec.ferrers_q(degree=degree, order=order, theta=theta, digits=40)
    first, second = ctx.mpf(p.p) * q.dq_dtheta, ctx.mpf(q.q) * p.dp_dtheta
    ratio = ctx.gammaprod([number(ctx, degree + order + 1)], [number(ctx, degree - order + 1)])
    expected = -ratio / ctx.sinpi(number(ctx, theta.pi_part))
    assert_close(first - second, expected, 38, scale=abs(first) + abs(second))


@given(reals(0, 10_000), st.integers(0, 200), beyond_one)
def test_wronskian_off_the_cut(degree, order, x):
    assume(degree > order)
    p = hiprec.legendre_p(degree=degree, order=order, x=x)
    q = hiprec.legendre_q(degree=degree, order=order, x=x)
    ratio = ctx.gammaprod([number(ctx, degree + order + 1)], [number(ctx, degree - order + 1)])
    expected = (-1) ** order * ratio / number(ctx, 1 - x * x)
    assert_close(ctx.mpf(p.p) * q.dq_dx - ctx.mpf(q.q) * p.dp_dx, expected, 28)


@pytest.mark.parametrize("name", ["ferrers-p", "ferrers-q", "legendre-p", "legendre-q"])
@settings(max_examples=settings().max_examples // 2)
@given(degree=reals(-10, 10_000), order=st.integers(-200, 200), x=cosines)
def test_recurrence_in_the_degree(name, degree, order, x):
    assume(q_exists(degree - 1, order))
    x = x if name.startswith("ferrers") else 1 + abs(x) / 50
    below, here, above = (
        ctx.mpf(getattr(hiprec.evaluate(name, degree=degree + k, order=order, x=x), name[-1]))
        for k in (-1, 0, 1)
    )
    terms = [
        number(ctx, degree - order + 1) * above,
        -number(ctx, (2 * degree + 1) * x) * here,
        number(ctx, degree + order) * below,
    ]
    assert_close(sum(terms), 0, 29, scale=max(map(abs, terms)))


def test_the_fixed_point_loops_end_at_the_equator_where_their_terms_shrink_slowest():
    for m in range(9):
        for degree in (m + Fraction(k, 4) for k in range(-2, 14)):
            above, below = (
                low_order_p(context(64), degree, m, Fraction(k, 2**90)) for k in (1, -1)
            )
            assert_close(below[0], above[0], 17, scale=abs(above[0]) + abs(above[1]))


@given(reals(-5, 400), reals(-20, 20))
def test_closed_forms_at_the_equator(degree, order):
    fine = oracle_context(120)
    nu, mu = number(fine, degree), number(fine, order)
    scale = 2**mu * fine.sqrt(fine.pi)
    result = hiprec.ferrers_p(degree=degree, order=order, theta="90deg")
    assert_close(
        result.p, scale * fine.rgamma((nu - mu) / 2 + 1) * fine.rgamma((1 - nu - mu) / 2), 30
    )
    slope = 2 * scale * fine.rgamma((nu - mu + 1) / 2) * fine.rgamma((-nu - mu) / 2)
    assert_close(result.dp_dtheta, slope, 30)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("degree", ["0", "2.25", "3", "-4.5", "40.5"])
@pytest.mark.parametrize("order", ["0", "-1.5"])
def test_degree_derivative_against_the_mehler_dirichlet_integral(degree, order):
    nu, mu, theta = ctx.mpf(degree), -ctx.mpf(order), ctx.pi * 11 / 12

    def integrand(u):
        t = theta * (1 - u * u)
        gap = 2 * ctx.sin((theta + t) / 2) * ctx.sin(theta * u * u / 2)
        return -t * ctx.sin((nu + 0.5) * t) * gap ** (mu - 0.5) * 2 * theta * u

    integral = ctx.quad(integrand, ctx.linspace(0, 1, 9), method="gauss-legendre")
    expected = ctx.sqrt(2 / ctx.pi) * integral / (ctx.sin(theta) ** mu * ctx.gamma(mu + 0.5))
    assert_close(
        hiprec.ferrers_p(degree=degree, order=order, theta="165deg").dp_ddegree, expected, 30
    )


@given(
    reals(0, 300),
    st.integers(0, 8) | st.integers(9, 64),
    angles | cosines,
    st.sampled_from([64, 256]),
)
@example(Fraction(41, 4), 3, Fraction(-2, 3), 256)
@example(Fraction(1000), 0, 1 - Fraction(1, 10**30), 64)
@example(Fraction(1000), 8, Fraction(1, 10**30) - 1, 64)
def test_the_fast_kernels_agree_with_the_general_solution(degree, m, where, bits):
    work = context(bits)
    p, slope = solution(context(bits + 64), ferrers_first, degree, Fraction(-m), where)
    p, slope = p.real, -slope.imag
    climb = climb_for(work, degree, -m, where)
    pairs = [low_order_p(work, degree, m, where), climb and climb.pair(int(degree))]
    assume(any(pairs))
    for pair in filter(None, pairs):
        rate = int(degree) + m + 1
        size = abs(p) + abs(slope) / rate
        assert abs(p - pair[0]) < size * 2.0 ** (6 - bits)
        assert abs(slope - pair[1]) < size * rate * 2.0 ** (12 - bits)


NEAR_ENDS = [
    (name, degree, order, end)
    for name in ("ferrers-p", "ferrers-q", "legendre-p", "legendre-q", "conical-p")
    for degree in ("-2.25", "0", "1.5", "2", "3.25")
    for order in ("-3", "-2", "-1.5", "-1", "-0.5", "0", "0.5", "1", "2", "2.5", "3")
    for end in ((1,) if name.startswith("legendre") else (1, -1))
    if not name.endswith("q") or q_exists(Fraction(degree), Fraction(order))
    if name != "legendre-q" or "." not in order
]


@pytest.mark.parametrize("stride", [3, pytest.param(1, marks=pytest.mark.slow)])
def test_end_points_are_the_limits_from_inside(stride):
    for name, degree, order, end in NEAR_ENDS[::stride]:
        inward = 1 if name.startswith("legendre") else -end
        inputs = {"tau" if name == "conical-p" else "degree": degree, "order": order, "digits": 10}
        limit, near, nearer = (
            hiprec.evaluate(name, x=end + inward * gap, **inputs)
            for gap in (0, Fraction(1, 10**20), Fraction(1, 10**30))
        )
        for output in limit.decimals:
            at, a, b = (getattr(each, output) for each in (limit, near, nearer))
            case = (name, degree, order, end, output)
            if abs(at) == INF:
                assert abs(b) > 1.1 * abs(a) and at * b > 0, case
            elif at == 0:
                assert abs(b) <= abs(a) / 10, case
            else:
                assert_close(b, at, 9)


@pytest.mark.parametrize(
    ("name", "inputs", "output"),
    [
        ("ferrers-p", {"degree": 10, "order": 1, "x": 0}, "p"),
        ("ferrers-p", {"degree": 2, "order": 1, "x": 1}, "p"),
        ("ferrers-p", {"degree": 2, "order": 4, "x": "0.3"}, "p"),
        ("ferrers-p", {"degree": 0, "x": "0.3"}, "dp_dx"),
        ("ferrers-p", {"degree": "-1/2", "order": 2, "x": "0.3"}, "dp_ddegree"),
        ("ferrers-p", {"degree": "1/2", "order": "5/2", "x": 0}, "dp_ddegree"),
        ("ferrers-p", {"degree": "5/2", "order": "1/2", "theta": "60deg"}, "dp_ddegree"),
        ("ferrers-p", {"degree": 2, "order": 1, "theta": "45deg"}, "dp_dtheta"),
        ("ferrers-p", {"degree": 5, "order": 3, "x": "1/3"}, "p"),
        ("ferrers-p", {"degree": 1, "order": "0.3", "x": "0.3"}, "p"),
        ("ferrers-p", {"degree": "17/2", "order": "1/2", "theta": "10deg"}, "p"),
        ("ferrers-p", {"degree": "1.3", "order": "-1/2", "theta": "100deg"}, "p"),
        ("ferrers-p", {"degree": 10001, "theta": "90deg"}, "p"),
        ("ferrers-q", {"degree": 4, "x": 0}, "q"),
        ("ferrers-q", {"degree": 3, "theta": "90deg"}, "dq_dtheta"),
        ("ferrers-q", {"degree": "1.3", "order": "1/2", "theta": "100deg"}, "q"),
        ("ferrers-q", {"degree": "1/2", "order": "3/2", "x": "0.3"}, "q"),
        ("legendre-p", {"degree": 1, "order": "2.5", "x": "2.5"}, "p"),
        ("legendre-p", {"degree": 2, "order": 3, "x": 50}, "p"),
        ("legendre-p", {"degree": 0, "x": 50}, "dp_dx"),
        ("conical-p", {"tau": 0, "order": "1/2", "x": 0}, "dp_dtheta"),
    ],
)
def test_exact_zeros_are_zero(name, inputs, output):
    assert hiprec.evaluate(name, **inputs).text(output) == "0"


def test_a_near_zero_is_not_taken_for_one():
    x = Fraction(1, 3) + Fraction(1, 10**90)
    exact = -ctx.mpf(105) / 2 * number(ctx, 1 - x * x) ** 1.5 * number(ctx, 9 * x * x - 1)
    assert_close(hiprec.ferrers_p(degree=5, order=3, x=x).p, exact, 30)


@pytest.mark.parametrize(
    ("name", "inputs", "expected"),
    [
        ("ferrers-p", {"degree": 3, "x": "1e-120"}, "-1.5e-120"),
        ("ferrers-p", {"degree": 2.3, "order": 4, "x": 0.3}, "-1.98718492130850719899154603926"),
        ("legendre-q", {"degree": 0, "x": 2}, "0.549306144334054845697622618461"),
        ("legendre-q", {"degree": 1, "x": 100}, "3.33353334762015882107551404224e-5"),
    ],
)
def test_inputs_that_broke_other_libraries(name, inputs, expected):
    assert_close(getattr(hiprec.evaluate(name, **inputs), name[-1]), expected, 30)


def test_the_pole_at_minus_one_has_its_sign():
    assert hiprec.ferrers_p(degree="1.5", x=-1).p == INF
    assert hiprec.ferrers_p(degree="0.5", x=-1).p == -INF


def test_a_float_means_its_binary_value_to_all_digits():
    result = hiprec.ferrers_p(degree=2.5, order=1, x=0.1, digits=50)
    arb.assert_agrees(
        result.p, lambda: arb.legendre("p", Fraction(5, 2), 1, arb.ball(0.1), True), 50
    )


def test_no_row_of_a_long_table_underflows():
    points = [{"degree": n, "x": 100} for n in range(0, 201, 20)]
    for point, result in zip(points, hiprec.evaluate_many("legendre-q", points), strict=True):
        arb.assert_agrees(
            result.q, lambda p=point: arb.legendre("q", p["degree"], 0, arb.ball(100), False), 30
        )


def test_conventions():
    assert_close(hiprec.ferrers_p(degree=1, order=1, theta="2rad").p, -ctx.sin(2), 30)
    assert hiprec.legendre_q(degree=1, order=1, x="1.001").q < 0
    assert hiprec.legendre_q(degree=1, order=1, x=5).q < 0
    assert type(hiprec.legendre_q(degree=1, order=1, x=5).q) is mpmath.mpf
    assert type(hiprec.legendre_q(degree=1, order="1/3", x=5).q) is mpmath.mpc


@pytest.mark.parametrize("x", ["-0.6", "0.3"])
def test_q_at_a_negative_integer_degree_is_the_limit_of_its_neighbours(x):
    at, beside = (hiprec.ferrers_q(degree=d, order=3, x=x).q for d in (-2, Fraction(1, 10**40) - 2))
    assert_close(at, beside, 29)
