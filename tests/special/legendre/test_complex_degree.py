from fractions import Fraction

import flint
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from hiprec._context import context
from hiprec._exact.angle import from_degrees
from hiprec._exact.complex_rational import exact_complex
from hiprec._special.legendre.complex_degree import negative_orders
from hiprec._special.legendre.connection import ferrers_first, solution
from tests.support import assert_close


def by_arb(ctx, s, order, degrees):
    with flint.ctx.workprec(3000):
        x = flint.acb(flint.fmpq(degrees, 180)).cos_pi()
        value = x.legendre_p(flint.acb(s.real, s.imag) - 0.5, -order)
        assert value.rel_accuracy_bits() > ctx.prec
        parts = (part.mid().man_exp() for part in (value.real, value.imag))
        return ctx.mpc(*(ctx.ldexp(int(mantissa), int(power)) for mantissa, power in parts))


@settings(max_examples=settings().max_examples // 2)
@given(st.floats(0.25, 200), st.floats(0.25, 200), st.integers(1, 179), st.integers(2, 60))
@example(0.25, 0.25, 179, 60)
@example(60.0, 3.0, 1, 60)
@example(150.0, 100.0, 120, 3)
@example(8.0, 5.0, 90, 10)
@example(87.0, 1.0, 91, 10)
def test_orders_agree_with_arb(real, imag, degrees, count):
    ctx = context(128)
    values = negative_orders(ctx, ctx.mpc(real, imag), from_degrees(degrees), count)
    assert len(values) == count
    for order in (0, 1, count - 1):
        assert_close(values[order], by_arb(ctx, complex(real, imag), order, degrees), 35)


@pytest.mark.parametrize("degrees", [3, 89, 165])
@pytest.mark.parametrize("tau", [1, 40, 400, 10**25])
def test_the_imaginary_axis_holds_the_conical_functions(tau, degrees):
    ctx, theta = context(192), from_degrees(degrees)
    value = negative_orders(ctx, ctx.mpc(0, tau), theta, 6)[5]
    degree = exact_complex(Fraction(-1, 2), Fraction(tau))
    assert_close(value, solution(ctx, ferrers_first, degree, Fraction(-5), theta)[0], 53)
