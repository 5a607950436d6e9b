import pytest

from hiprec._context import context
from hiprec._errors import AccuracyError
from hiprec._numerics.quadrature import gauss_legendre, integrate
from tests.support import assert_close


@pytest.mark.parametrize("bits", [64, 192, 1024])
@pytest.mark.parametrize("count", [1, 2, 3, 8, 45, 200])
def test_a_rule_integrates_the_highest_power_it_should(count, bits):
    ctx = context(bits)
    rule = gauss_legendre(ctx, count)
    assert [x for x, _ in rule] == sorted({x for x, _ in rule})
    for power in (0, 2 * count - 1):
        total = ctx.fsum(w * (1 + x) ** power for x, w in rule)
        assert_close(total, ctx.mpf(2) ** (power + 1) / (power + 1), int(bits * 0.3) - 2)


@pytest.mark.parametrize("bits", [96, 320])
def test_peaked_oscillating_and_tiny_integrands_together(bits):
    ctx = context(bits)
    values = integrate(
        ctx, lambda x: (1 / (1 + 10**4 * x * x), ctx.expj(90 * x), ctx.exp(x - 900)), [0, 1, 2]
    )
    expected = ctx.atan(200) / 100, (ctx.expj(180) - 1) / 90j, ctx.expm1(2) * ctx.exp(-900)
    for value, reference in zip(values, expected, strict=True):
        assert_close(value, reference, int(bits * 0.26))


def test_a_divergent_integral_is_refused():
    with pytest.raises(AccuracyError, match="did not converge in 50 panels"):
        integrate(context(64), lambda x: (1 / x,), [0, 1], most_panels=50)
