"""Bessel functions scaled by a power, against mpmath's."""

from fractions import Fraction

import pytest

from hiprec._context import context
from hiprec._special.bessel.high_order import series_shape
from tests.support import assert_close, oracle_context


@pytest.mark.parametrize("order", [2.25, -200.25])
def test_the_shape_of_a_series_and_its_slope(order):
    ctx, fine, mu = context(96), oracle_context(40), order + 0.5
    found = series_shape(ctx, ctx.mpf(order), Fraction(3), Fraction(4))
    scale = fine.gamma(mu + 1) * fine.mpf(2) ** -order * fine.sqrt(fine.mpf(2) / 3)
    value, slope = (scale * fine.besselj(mu, 3, derivative=k) for k in (0, 1))
    assert_close(found[0], value, 27)
    assert_close(found[1], slope + value / 6, 27)
