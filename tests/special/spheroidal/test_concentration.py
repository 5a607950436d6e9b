from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, exact, real
from hiprec._numerics.quadrature import gauss_legendre
from hiprec._special.spheroidal.angular import angular
from hiprec._special.spheroidal.mode import mode_of
from tests.special.spheroidal.strategies import fractions
from tests.support import assert_close, oracle_context

CTX = context(128)


def test_they_are_the_eigenvalues_of_the_sinc_kernel():
    c, (x, w) = 9, np.polynomial.legendre.leggauss(50)
    kernel = c / np.pi * np.sinc(c / np.pi * (x[:, None] - x)) * np.sqrt(w[:, None] * w)
    for n, value in enumerate(np.linalg.eigvalsh(kernel)[:-11:-1]):
        assert_close(hiprec.spheroidal_concentration(n=n, c=c).concentration, value, 10)


@settings(max_examples=max(5, settings().max_examples // 5))
@given(fractions("0.5", 6), st.integers(0, 6), st.integers(0, 6))
def test_double_orthogonality(c, n, k):
    """Continued to all x by ∫ sinc·S = λS, the functions are orthogonal on the whole line too.

    By Parseval, that integral is the double one of the sinc kernel over λ_n λ_k.
    """
    nodes = gauss_legendre(CTX, 32)
    first, second = (
        [w * angular(CTX, mode_of("prolate", 0, j, c), x, "unit").s for x, w in nodes]
        for j in (n, k)
    )
    inside = CTX.fsum(a * b / w for a, b, (_, w) in zip(first, second, nodes, strict=True))
    size = real(CTX, c)
    kernel = ([size / CTX.pi * CTX.sinc(size * (x - t)) for t, _ in nodes] for x, _ in nodes)
    double = CTX.fdot(first, [CTX.fdot(row, second) for row in kernel])
    share = hiprec.spheroidal_concentration(n=n, c=c).concentration
    assert_close(inside, int(n == k), 20, scale=1)
    assert_close(double, share if n == k else 0, 20, scale=share)


@pytest.mark.parametrize("c", ["0.001", "20"])
def test_their_sum_is_the_trace(c):
    ctx = oracle_context(40)
    total = ctx.fsum(hiprec.spheroidal_concentration(n=n, c=c).concentration for n in range(45))
    assert_close(total, 2 * ctx.mpf(c) / ctx.pi, 29)


@pytest.mark.parametrize("n", [0, 1])
def test_a_leakage_near_1e_minus_300_has_every_digit(n):
    """By dλ/dc = 2λS(1)²/c for a unit S, which has no subtraction; and by Fuchs's leading term."""
    c, h, ctx = Fraction(350), Fraction(1, 10**20), oracle_context(80)
    below, here, above = (
        ctx.mpf(hiprec.spheroidal_concentration(n=n, c=c + k * h, digits=60).leakage)
        for k in (-1, 0, 1)
    )
    end = hiprec.spheroidal_angular(m=0, n=n, c=c, eta=1, normalization="unit", digits=40).s
    assert_close((below - above) / real(ctx, 2 * h), 2 * ctx.mpf(end) ** 2 / 350, 35)
    assert_close(here, 4 * ctx.sqrt(350 * ctx.pi) * 2800**n * ctx.exp(-700), 3)
    assert_close(hiprec.spheroidal_concentration(n=n, c=c).leakage, exact(here), 30)


def test_no_bandwidth_holds_no_energy():
    point = hiprec.spheroidal_concentration(n=2, c=0)
    assert (point.concentration, point.leakage, point.basis) == (0, 1, "exact")
