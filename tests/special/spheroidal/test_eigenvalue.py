from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import hiprec
from hiprec._errors import AccuracyError
from hiprec._special.spheroidal import expansion
from hiprec._special.spheroidal.estimates import seed
from hiprec._special.spheroidal.mode import SHAPES, mode_of
from tests.special.spheroidal.ode_oracle import shoot
from tests.special.spheroidal.strategies import modes
from tests.support import assert_close, oracle_context


def assert_is_the_right_eigenvalue(mode):
    nodes, defect = shoot(mode, 100)
    assert nodes == mode.rank
    assert defect < Fraction(1, 10**40)


@given(modes())
def test_shooting_finds_the_parity_and_n_minus_m_zeros(mode):
    assert_is_the_right_eigenvalue(mode)


@pytest.mark.parametrize(
    "point",
    [
        ("oblate", 0, 0, 60),
        ("oblate", 0, 1, 60),
        ("oblate", 3, 14, 100),
        ("prolate", 0, 180, 500),
        ("prolate", 100, 130, 50),
        ("prolate", 1, 4, Fraction(1, 64)),
        ("prolate", 1, 4, Fraction(1, 65)),
    ],
)
def test_shooting_in_the_hard_places(point):
    assert_is_the_right_eigenvalue(mode_of(*point))


@pytest.mark.parametrize("shape", SHAPES)
def test_no_eigenvalue_is_skipped_or_repeated_at_large_c(shape):
    m, c, size = 7, 300, 500
    k = np.arange(m + 1, m + size)
    eta = np.diag(np.sqrt((k * k - m * m) / (4.0 * k * k - 1)), 1)
    eta += eta.T
    degrees = np.arange(m, m + size)
    sign = 1 if shape == "prolate" else -1
    spectrum = np.linalg.eigvalsh(np.diag(degrees * (degrees + 1.0)) + sign * c * c * eta @ eta)
    for index in range(0, 260, 3):
        value = hiprec.spheroidal_eigenvalue(shape=shape, m=m, n=m + index, c=c, digits=14)
        assert_close(value.eigenvalue, spectrum[index], 11, scale=c * c)


def test_a_nearly_equal_oblate_pair_is_split_by_the_asymptotic_amount():
    c, ctx = 200, oracle_context(200)
    even, odd = (
        ctx.mpf(hiprec.spheroidal_eigenvalue(shape="oblate", m=0, n=n, c=c, digits=190).eigenvalue)
        for n in (0, 1)
    )
    assert_close(odd - even, 32 * c * c * ctx.exp(-2 * c), 3)


def test_small_c_keeps_its_relative_accuracy():
    value = hiprec.spheroidal_eigenvalue(shape="oblate", m=0, n=0, c="1e-400", digits=50)
    assert_close(value.eigenvalue, Fraction(-1, 3 * 10**800), 50)


def test_c_zero_is_exact():
    value = hiprec.spheroidal_eigenvalue(m=2, n=5, c=0)
    assert (value.eigenvalue, value.basis) == (30, "exact")


def test_newton_is_refused_when_it_leaves_the_counted_bracket(monkeypatch):
    mode = mode_of("prolate", 2, 6, Fraction(1237, 100))
    astray = seed(mode)._replace(shift=seed(mode).shift + 0.01)
    monkeypatch.setattr(expansion, "seed", lambda _: astray)
    with pytest.raises(AccuracyError, match="did not converge"):
        expansion.eigenvalue_shift(mode, 128)
