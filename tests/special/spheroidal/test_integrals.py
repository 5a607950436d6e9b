from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, real
from hiprec._numerics.quadrature import gauss_legendre
from hiprec._special.spheroidal.angular import angular
from hiprec._special.spheroidal.expansion import eigenvalue
from hiprec._special.spheroidal.integrals import integrals
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.normalization import coefficient
from tests.special.spheroidal.strategies import fractions, normalizations, shapes
from tests.support import assert_close

CTX = context(160)
indices = st.integers(0, 6)


def by_quadrature(ctx, shape, c, l, big_l, normalization, nodes=48):
    modes = [mode_of(shape, m, m + index, c) for m, index in ((0, l), (1, l), (0, big_l))]
    totals = [0] * 6
    for eta, weight in gauss_legendre(ctx, nodes):
        (s0, ds0), (s1, ds1), (test, _) = (angular(ctx, each, eta, normalization) for each in modes)
        sine = ctx.sqrt(1 - eta * eta)
        factors = (s0, eta * s1 / sine, eta * s0, sine**2 * ds0, sine * s1, eta * sine * ds1)
        totals = [total + weight * test * f for total, f in zip(totals, factors, strict=True)]
    return totals


@given(shapes, st.one_of(st.just(0), fractions("0.5", 6)), indices, indices, normalizations)
@example("oblate", 3, 1, 4, "unit")
@example("oblate", 3, 2, 5, "meixner-schafke")
def test_against_quadrature(shape, c, l, big_l, normalization):
    values = integrals(CTX, shape, c, l, big_l, normalization)
    expected = by_quadrature(CTX, shape, c, l, big_l, normalization)
    for value, each in zip(values.values(), expected, strict=True):
        assert_close(value, each, 30, scale=None if value else Fraction(1, 10**10))


@pytest.mark.slow
def test_integrals_far_smaller_than_their_terms():
    for l, big_l in ((31, 0), (0, 31), (1, 20), (30, 0), (2, 30)):
        point = hiprec.spheroidal_integrals(l=l, big_l=big_l, c="0.5")
        expected = by_quadrature(context(640), "prolate", Fraction(1, 2), l, big_l, "flammer", 72)
        for name in ("i2", "i3", "i4") if (l - big_l) % 2 else ("i5", "i6"):
            assert_close(getattr(point, name), expected[int(name[1]) - 1], 30)


@given(shapes, fractions("0.01", 200), st.integers(0, 40), st.integers(0, 40))
def test_the_differential_equation_ties_i4_to_i3(shape, c, half, other_half):
    ctx, l, big_l = context(768), 2 * half, 2 * other_half + 1
    values = integrals(CTX, shape, c, l, big_l)
    first, second = (eigenvalue(ctx, mode_of(shape, 0, n, c)) for n in (l, big_l))
    assert_close(values["i4"], (1 + (first - second) / 2) * values["i3"], 45)


@pytest.mark.parametrize(("l", "big_l"), [(1, 0), (0, 3), (2, 0), (1, 3)])
def test_the_printed_series_with_their_indices_put_right(l, big_l):
    """(90) to (101). In (93) to (95) one superscript is L; in (97) the indices are n/2 ∓ 1."""

    def series(m, index):
        mode = mode_of("prolate", m, m + index, 2)
        return [coefficient(CTX, mode, r, "stratton-morse") for r in range(50)] + [0]

    e, f, a = series(0, l), series(1, l), series(0, big_l)
    i2 = i3 = i4 = i5 = i6 = 0
    for j in range(49):
        up, down = (real(CTX, Fraction(2 * top, 2 * j + 1)) * a[j] for top in (j + 1, j))
        i2 -= down * sum(f[j - 1 :]) + up * sum(f[j + 1 :])
        i6 -= up * (sum(f[j:]) - f[j] * CTX.mpf(j + 2) / (2 * j + 3))
        i6 -= down * (sum(f[max(j - 2, 0) :]) - f[j - 2] * (j > 1) * CTX.mpf(j) / (2 * j - 1))
        n = CTX.mpf(2 * j + 1)
        i3 += (n + 1) / (n * (n + 2)) * (e[j] * a[j + 1] + e[j + 1] * a[j])
        i4 += (n + 1) / (2 * n * (n + 2)) * ((n + 3) * e[j + 1] * a[j] - (n - 1) * e[j] * a[j + 1])
        n = CTX.mpf(2 * j)
        same, shifted = (n + 4) * f[j] * a[j], n * f[j - 1] * a[j + 1]
        i5 += (n + 2) / (2 * (n + 1) * (n + 3)) * (shifted - same)
        i6 += (n + 2) ** 2 / (4 * (n + 1) * (n + 3)) * (same + shifted)
    values = integrals(CTX, "prolate", 2, l, big_l, "stratton-morse")
    for value, printed in zip([*values.values()][1:], (i2, i3, i4, i5, i6), strict=True):
        if value:
            assert_close(value, printed, 40)


@pytest.mark.parametrize(("l", "big_l", "power"), [(0, 101, 200), (3, 100, 192)])
def test_i2_is_reached_though_its_series_cancels_to_the_square_of_its_terms(l, big_l, power):
    small, smaller = (
        hiprec.spheroidal_integrals(l=l, big_l=big_l, c=c).i2 for c in ("1e-300", "1e-301")
    )
    assert_close(real(CTX, small) / smaller, 10**power, 29)


def test_c_zero_is_exact():
    point = hiprec.spheroidal_integrals(l=1, big_l=0, c=0, digits=5)
    assert [point.text(name) for name in point.decimals] == [
        "0",
        "2",
        "0.66667",
        "1.3333",
        "0",
        "0",
    ]
    assert point.basis == "exact"
