"""Runs of spherical Bessel functions against mpmath's cylinder functions."""

from fractions import Fraction

import pytest

from hiprec._context import context
from hiprec._exact.complex_rational import exact_complex, number
from hiprec._special.bessel.sequences import runs_of, solutions

CTX, FINE = context(96), context(384)


def _plain(n, x, is_second):
    if not is_second:
        cylinder = FINE.besselj(n + 0.5, x)
    elif x.imag:
        cylinder = -2 / FINE.pi * (-FINE.j) ** (n + 0.5) * FINE.besselk(n + 0.5, -FINE.j * x)
    else:
        cylinder = FINE.bessely(n + 0.5, x)
    return FINE.sqrt(FINE.pi / (2 * x)) * cylinder


@pytest.mark.parametrize("is_second", [False, True])
@pytest.mark.parametrize(
    "parts", [("1e-30", 0), ("7.3", 0), (300, 0), (3, 2), (0, 40), ("1e-9", "1e-12")]
)
def test_values_and_derivatives_at_the_ends_of_runs(parts, is_second):
    x = exact_complex(*map(Fraction, parts))
    runs, at = runs_of(CTX, range(24), 1e-9), number(FINE, x)
    assert len(runs) > 1
    for run, (values, slopes) in zip(runs, solutions(CTX, x, runs, is_second), strict=True):
        for k in (0, -1):
            value, above = (_plain(n, at, is_second) for n in (run[k], run[k] + 1))
            assert abs(values.numbers()[k] / value - 1) < 2**-88
            assert abs(slopes.numbers()[k] / (run[k] / at * value - above) - 1) < 2**-88


def test_a_tiny_imaginary_part_keeps_its_own_precision():
    x = exact_complex(Fraction(30), Fraction(1, 10**50))
    ((values, _),) = solutions(CTX, x, [range(10)], False)
    assert abs(values.numbers()[9].imag / _plain(9, number(FINE, x), False).imag - 1) < 2**-88
