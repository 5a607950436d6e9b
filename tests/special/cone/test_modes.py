import math
from fractions import Fraction
from itertools import cycle, pairwise

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, exact
from hiprec._exact.angle import from_degrees
from hiprec._special.cone.modes import find_mode
from tests import arb
from tests.special.cone.oracles import degree_by_differences, integrals
from tests.support import assert_close, oracle_context

BOUNDARIES = ("dirichlet", "neumann")
boundaries = st.sampled_from(BOUNDARIES)
few = settings(max_examples=max(6, settings().max_examples // 4))
fewest = settings(max_examples=settings().max_examples // 10)


def angles(low=5, high=1799):
    return st.integers(low, high).map(lambda tenths: from_degrees(Fraction(tenths, 10)))


def mode(boundary, order, theta0, index, digits=30):
    return hiprec.cone_mode(
        boundary=boundary, order=order, theta0=theta0, index=index, digits=digits
    )


def test_the_first_mode_of_appendix_b():
    result = mode("dirichlet", 1, "165deg", 1, digits=34)
    assert result.text("degree") == "1.031631307302330210074995387400258"
    assert result.text("norm") == "1.310782230866426034290873960589124"


@few
@given(boundaries, st.integers(0, 100), angles(), st.integers(1, 200))
@example("dirichlet", 100, from_degrees(Fraction(1799, 10)), 1)
@example("neumann", 100, from_degrees(Fraction(1, 2)), 200)
@example("neumann", 40, from_degrees(150), 37)
def test_no_mode_is_misnumbered(boundary, order, theta0, index):
    spacing = math.pi / float(theta0)
    found = float(mode(boundary, order, theta0, index, digits=12).degree)
    assert abs(found - degree_by_differences(boundary, order, theta0, index)) < spacing / 10


@pytest.mark.slow
@pytest.mark.parametrize("boundary", BOUNDARIES)
@pytest.mark.parametrize("order", [0, 1, 100])
@pytest.mark.parametrize("degrees", ["1/2", "60", "61", "165", "179.9"])
def test_the_5000th_mode_is_not_misnumbered(boundary, order, degrees):
    theta0 = from_degrees(Fraction(degrees))
    found = float(mode(boundary, order, theta0, 5000).degree)
    expected = degree_by_differences(boundary, order, theta0, 5000, cells=1_500_000)
    assert abs(found - expected) < math.pi / float(theta0) / 10


@few
@given(st.integers(0, 100), angles(), st.integers(1, 5000))
@example(100, from_degrees(Fraction(1799, 10)), 1)
@example(0, from_degrees(Fraction(1799, 10)), 1)
@example(3, from_degrees(Fraction(1, 10**30)), 2)
def test_modes_interlace(order, theta0, index):
    def degree(boundary, m, k):
        return find_mode(context(128), boundary, m, theta0, k).degree

    chain = [degree(b, order, k) for k in (index, index + 1) for b in ("neumann", "dirichlet")]
    assert all(low < high for low, high in pairwise(chain))
    assert chain[1] < degree("dirichlet", order + 1, index)


@few
@given(boundaries, st.integers(0, 12), angles(50, 1750), st.integers(1, 40))
def test_arb_sees_the_boundary_values(boundary, order, theta0, index):
    result = mode(boundary, order, theta0, index)
    degree = exact(mode(boundary, order, theta0, index, digits=100).degree)

    def p(nu):
        return arb.legendre("p", nu, order, arb.cosine(theta0), True)

    def slope(nu):
        return -arb.ball(theta0).sin() * arb.legendre_slope(
            "p", nu, order, arb.cosine(theta0), True
        )

    vanishing, other, value = (
        (p, slope, result.dp_dtheta) if boundary == "dirichlet" else (slope, p, result.p)
    )
    arb.assert_agrees(value, lambda: other(degree), 30)
    ends = [
        arb.witness(lambda k=k: vanishing(degree + Fraction(k, 2**280)), 3).real for k in (-1, 1)
    ]
    assert ends[0] * ends[1] < 0


@fewest
@given(boundaries, st.integers(0, 4), angles(50, 1500), st.integers(1, 6), st.integers(1, 3))
@example("neumann", 3, from_degrees(140), 2, 1)
def test_norm_and_orthogonality_against_quadrature(boundary, order, theta0, index, gap):
    one, other = (mode(boundary, order, theta0, k, digits=35) for k in (index, index + gap))
    (norm, _, _), _ = integrals(order, theta0, one.degree, one.degree)
    assert_close(one.norm, norm, 24)
    (product, _, _), (size, _, _) = integrals(order, theta0, one.degree, other.degree)
    assert_close(product, 0, 24, scale=size)


@given(boundaries, st.integers(0, 100), st.integers(1, 5000))
def test_a_half_space_has_integer_degrees(boundary, order, index):
    n = order + 2 * index - (1 if boundary == "dirichlet" else 2)
    result = mode(boundary, order, "90deg", index)
    assert result.degree == n
    assert_close(result.norm, Fraction(math.perm(n + order, 2 * order), 2 * n + 1), 30)


@pytest.mark.parametrize("order", [0, 7])
def test_a_needle_has_the_zeros_of_a_bessel_function(order):
    ctx = oracle_context(40)
    for boundary, derivative in zip(BOUNDARIES, (0, 1), strict=True):
        zero = ctx.besseljzero(order, 5, derivative)
        assert_close(mode(boundary, order, "1e-40rad", 5).degree, zero * 10**40, 30)


@pytest.mark.parametrize("m", [20, pytest.param(100, marks=pytest.mark.slow)])
def test_a_degree_within_1e_minus_6m_of_an_integer_keeps_its_boundary_value(m):
    result = mode("dirichlet", m, "179.9deg", 1)
    assert result.degree == m
    # Beside the cone P is a(ε^m − ε₀^2m/ε^m), whose slope there is twice that of P_m^m.
    whole = hiprec.ferrers_p(degree=m, order=m, theta="179.9deg")
    assert_close(result.dp_dtheta, 2 * whole.dp_dtheta, 4)
    assert hiprec.certify(result).basis == "certified"


def test_the_constant_mode():
    result = mode("neumann", 0, "120deg", 1)
    assert (result.text("degree"), result.p, result.dp_dtheta, result.norm) == ("0", 1, 0, 1.5)


@pytest.mark.parametrize("digits", [300, pytest.param(1000, marks=pytest.mark.slow)])
def test_many_digits(digits):
    result = mode("neumann", 1, "165deg", 3, digits=digits)
    assert len(result.text("degree")) == digits + 1
    assert hiprec.certify(result).basis == "certified"


def degree_of(kind, number, order, theta0):
    return Fraction(number) if kind == "degree" else mode(kind, order, theta0, number, 35).degree


# The report's equation, the kinds of the two functions, and whether they are one function.
PAIRS = {
    "1-11": ("degree", "degree", False),
    "1-28": ("degree", "degree", True),
    "1-12,1-17": ("degree", "neumann", False),
    "1-18": ("degree", "dirichlet", False),
    "1-23": ("neumann", "degree", False),
    "1-30": ("neumann", "neumann", True),
    "1-30-distinct": ("neumann", "neumann", False),
    "1-36": ("dirichlet", "degree", False),
    "1-37": ("dirichlet", "neumann", False),
    "1-41": ("dirichlet", "dirichlet", True),
    "1-41-distinct": ("dirichlet", "dirichlet", False),
}


@pytest.mark.sampled(2)
@pytest.mark.parametrize(("equation", "order"), [*zip(PAIRS, cycle([0, 1, 2]))])
def test_overlaps_against_quadrature(equation, order):
    check_overlaps(*PAIRS[equation], order, from_degrees(131), 3, 2)


@pytest.mark.slow
@pytest.mark.parametrize("equation", PAIRS)
@few
@given(st.integers(0, 2), angles(300, 1500), st.integers(2, 6), st.integers(1, 3))
def test_overlaps_at_random(equation, order, theta0, first, gap):
    check_overlaps(*PAIRS[equation], order, theta0, first, gap)


def check_overlaps(first_kind, second_kind, is_same, order, theta0, first, gap):
    second = first if is_same else first + gap
    result = hiprec.cone_overlap(
        theta0=theta0,
        order=order,
        first_kind=first_kind,
        first=first,
        second_kind=second_kind,
        second=second,
    )
    degrees = [
        degree_of(k, n, order, theta0) for k, n in ((first_kind, first), (second_kind, second))
    ]
    for name, value, size in zip(result.decimals, *integrals(order, theta0, *degrees), strict=True):
        computed = getattr(result, name)
        assert_close(computed, value, 23, scale=None if computed else size)


@few
@given(st.integers(0, 3), st.integers(0, 8), st.integers(0, 8))
@example(1, 4, 4)
def test_overlaps_on_the_whole_sphere_against_quadrature(order, first, second):
    """(1-3) and (1-4)."""
    result = hiprec.cone_overlap(theta0="180deg", order=order, first=first, second=second)
    assert result.basis == "exact"
    quadrature = integrals(order, from_degrees(180), first, second)
    for name, value, size in zip(result.decimals, *quadrature, strict=True):
        assert_close(getattr(result, name), value, 25, scale=size + 1e-30)


@pytest.mark.parametrize(
    ("theta0", "kind", "index", "degree"),
    [("135deg", "neumann", 2, 2), ("90deg", "dirichlet", 2, 4)],
)
def test_a_mode_named_by_its_integer_degree_is_the_same_function(theta0, kind, index, degree):
    result = hiprec.cone_overlap(theta0=theta0, first=degree, second_kind=kind, second=index)
    assert_close(result.scalar, mode(kind, 1, theta0, index).norm, 30)


@pytest.mark.parametrize("boundary", ["dirichlet", "neumann"])
def test_a_negative_order_has_the_same_degrees_and_its_own_function(boundary):
    at = {"boundary": boundary, "theta0": "140deg", "index": 4, "digits": 40}
    plus, minus = (hiprec.cone_mode(order=m, **at) for m in (3, -3))
    assert minus.degree == plus.degree
    own = hiprec.ferrers_p(degree=minus.text("degree"), order=-3, theta="140deg")
    name = "p" if boundary == "neumann" else "dp_dtheta"
    assert_close(getattr(minus, name), getattr(own, name), 29)
    fine = oracle_context(50)
    scale = fine.mpf(getattr(minus, name)) / getattr(plus, name)
    assert_close(minus.norm, scale**2 * plus.norm, 38)


def test_a_degree_alone_is_not_taken_for_exact():
    mode = hiprec.cone_mode(
        boundary="dirichlet", order=1, theta0="165deg", index=1, outputs="degree"
    )
    assert mode.basis == "estimated"
