from fractions import Fraction

import pytest

from hiprec._numerics.fixed_vector import FixedVector
from hiprec._special.legendre.gegenbauer import Polynomial, gegenbauer
from tests.support import assert_close, number, oracle_context

ctx, BITS, ETA = oracle_context(50), 128, Fraction(3, 7)


def orthonormal(m, r, eta):
    def plain(x):
        return ctx.gegenbauer(r, m + ctx.mpf(1) / 2, x)

    square = ctx.pi * ctx.gamma(r + 2 * m + 1) / ctx.gamma(m + 0.5) ** 2 / ctx.factorial(r)
    return plain(eta) / ctx.sqrt(square / 4**m / (r + m + 0.5))


@pytest.mark.parametrize("parity", [0, 1])
@pytest.mark.parametrize("m", [1, 2, 9])
def test_each_operation_agrees_with_mpmaths_polynomials(m, parity):
    weights, x = [3, -1, ctx.mpc(4, -5) if parity else 4, 2], number(ctx, ETA)
    series = Polynomial(m, parity, FixedVector.of(weights, BITS))

    def f(eta):
        return ctx.fdot(weights, (orthonormal(m, parity + 2 * j, eta) for j in range(4)))

    second = series.coefficients.dot(ctx, gegenbauer(m, parity, ETA, BITS, 4, 2))
    assert_close(second, ctx.diff(f, x, 2), 32)
    for result, wanted in (
        (series, f(x)),
        (series.raised(), f(x)),
        (series.lowered(), f(x)),
        (series.times_eta(), x * f(x)),
        (series.times_sine_squared(), (1 - x * x) * f(x)),
        (series.slope(), ctx.diff(f, x)),
        (series.slope_transposed(), 2 * m * x * f(x) - (1 - x * x) * ctx.diff(f, x)),
    ):
        assert_close(result.at(ctx, ETA), wanted, 32)
