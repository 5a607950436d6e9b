"""A high order that is not whole is reached by recurrence from its fractional part."""

from fractions import Fraction

import pytest
from flint import acb

import hiprec
from hiprec._witnesses.enclosures.balls import ball, precision
from tests.support import assert_close


@pytest.mark.parametrize(("degree", "order"), [("2.7", "-400.3"), ("30.25", "-1000.5")])
def test_against_arb(degree, order):
    found = hiprec.ferrers_p(degree, order, "1/3", outputs="p").p
    with precision(512):
        x, nu, mu = (acb(ball(Fraction(each))) for each in ("1/3", degree, order))
        assert_close(found, x.legendre_p(nu, mu).real.str(40, radius=False), 30)
