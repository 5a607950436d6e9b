"""The d_r and joining factors, through the report's series summed with other Legendre functions."""

import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, real
from hiprec._numerics.quadrature import gauss_legendre
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.normalization import coefficient, coefficients
from hiprec._special.spheroidal.radial_series import joining_factors
from tests.special.spheroidal.ode_oracle import radial_by_steps
from tests.special.spheroidal.strategies import inputs_of, modes, normalizations
from tests.support import assert_close, oracle_context

CTX = context(160)


def legendre_off_the_cut(ctx, m, z, top):
    """P_k^m(z) and Q_k^m(z) by degree; Q, from −m up, by downward recurrence from mpmath's."""
    p = {m - 1: 0, m: ctx.fac2(2 * m - 1) * (ctx.sqrt(z - 1) * ctx.sqrt(z + 1)) ** m}
    for k in range(m, top):
        p[k + 1] = ((2 * k + 1) * z * p[k] - (k + m) * p[k - 1]) / (k - m + 1)
    q = {k: ctx.legenq(k, m, z, type=3) for k in (top, top - 1)}
    for k in range(top - 1, -m, -1):
        q[k - 1] = ((2 * k + 1) * z * q[k] - (k - m + 1) * q[k + 1]) / (k + m)
    return p, q


def legendre_sums(mode, z, normalization):
    """Σ d_r P_(m+r)^m(z), and the braces of (141)."""
    m, ctx = mode.m, oracle_context(45)
    p, q = legendre_off_the_cut(ctx, m, ctx.convert(z), 70)
    d = {r: ctx.mpf(coefficient(CTX, mode, r, normalization)) for r in range(-60, 60)}
    first = sum(d[r] * p[m + r] for r in range(60))
    return first, sum(d[r] * (q[m + r] if r >= -2 * m else p[-r - m - 1]) for r in d)


def printed_g(mode):
    """The factor before the sums of (17) and (18), which is G of (142) and (143)."""
    m, l, c, gamma = mode.m, mode.n - mode.m, real(CTX, mode.c), CTX.gamma
    d = {r: coefficient(CTX, mode, r, "stratton-morse") for r in range(-2 * m, 60)}
    total = sum(d[r] * math.perm(r + 2 * m, 2 * m) for r in range(60))
    if l % 2 == 0:
        top = 2 * c ** (m - 1) * gamma((l + 2 * m + 1) / 2)
        return top / (gamma((l + 2) / 2) * gamma(m - 0.5) * d[-2 * m] * total)
    top = -8 * c ** (m - 2) * gamma((l + 2 * m + 2) / 2)
    return top / (gamma((l + 1) / 2) * gamma(m - 1.5) * d[1 - 2 * m] * total)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("l", range(4))
@pytest.mark.parametrize("m", range(4))
def test_equations_17_18_and_141_hold_in_the_stratton_morse_normalization(m, l):
    mode, xi = mode_of("prolate", m, m + l, Fraction(7, 2)), Fraction(5, 4)
    _, braces = legendre_sums(mode, 1.25, "stratton-morse")
    assert_close(printed_g(mode) * braces, radial_by_steps(mode, xi, 100)[2], 30)


@settings(max_examples=settings().max_examples // 2)
@given(modes(3, 5, 4), normalizations)
def test_the_joining_factors(mode, normalization):
    first, second = legendre_sums(mode, 1.25 if mode.sign > 0 else 1.25j, normalization)
    if mode.sign < 0:
        first /= 1j ** (mode.m + mode.parity)
        second /= 1j ** (mode.m - mode.parity - 1)
    r1, _, r2, _ = radial_by_steps(mode, Fraction(5, 4), 100)
    factors = hiprec.spheroidal_joining_factor(**inputs_of(mode), normalization=normalization)
    assert_close(factors.kappa1, first / r1, 30)
    assert_close(factors.kappa2, second / r2, 30)


@pytest.mark.parametrize("point", [("oblate", 0, 0, 150), ("prolate", 100, 180, 200)])
def test_negative_indices_keep_their_accuracy_where_the_recurrence_is_nearly_singular(point):
    mode, fine = mode_of(*point), context(2048)
    for r in (-2, -200, -202, -300):
        assert_close(coefficient(CTX, mode, r), coefficient(fine, mode, r), 45)
    assert_close(joining_factors(CTX, mode).second, joining_factors(fine, mode).second, 45)


@given(modes(), st.integers(0, 300))
def test_the_recurrence_holds_in_mpmath_however_small_the_coefficients(mode, index):
    m, r = mode.m, mode.parity + 2 * index
    k, gamma = m + r, real(CTX, mode.sign * mode.c**2)
    below, here, above = (coefficient(CTX, mode, r + step) for step in (-2, 0, 2))
    mean = Fraction(2 * k * (k + 1) - 2 * m * m - 1, (2 * k - 1) * (2 * k + 3))
    terms = (
        gamma * above * (k + m + 2) * (k + m + 1) / ((2 * k + 3) * (2 * k + 5)),
        (k * (k + 1) + gamma * mean) * here,
        -eigenvalue(CTX, mode) * here,
        gamma * below * r * (r - 1) / ((2 * k - 3) * (2 * k - 1)),
    )
    assert_close(sum(terms), 0, 45, scale=max(map(abs, terms)))


def test_the_coefficients_make_an_eigenfunction_of_the_finite_fourier_transform():
    """∫ e^(icηt) S(t) dt = 2 iⁿ R₁(1) S(η), at η = 1."""
    mode = mode_of("prolate", 0, 2, 3)
    d = coefficients(CTX, mode)
    transform = sum(
        weight * CTX.cos(3 * t) * sum(each * CTX.legendre(2 * j, t) for j, each in enumerate(d))
        for t, weight in gauss_legendre(CTX, 40)
    )
    r1 = hiprec.spheroidal_radial(m=0, n=2, c=3, xi=1, digits=40).r1
    assert_close(transform, -2 * sum(d) * r1, 38)


@pytest.mark.parametrize(("r", "c", "d"), [(3, 2, 0), (-1, 2, 0), (2, 0, 1), (0, 0, 0), (-4, 0, 0)])
def test_exact_coefficients(r, c, d):
    point = hiprec.spheroidal_coefficient(m=1, n=3, c=c, r=r)
    assert (point.d, point.basis) == (d, "exact")
