"""ψ in fixed point against Arb, on both sides of the switch to blocks."""

from fractions import Fraction

import flint
import pytest
from gmpy2 import mpz

from hiprec._context import context
from hiprec._exact.complex_rational import exact_complex, number
from hiprec._numerics.gamma import digamma, fixed_digamma


@pytest.mark.sampled(3)
@pytest.mark.parametrize("bits", [64, 512, 2976, 3008, 8000])
@pytest.mark.parametrize("x", ["1/2", "5/7", "1", "75/7", "31490/7", "167995/7", "1e30"])
def test_error_is_within_its_stated_bound(bits, x, monkeypatch):
    monkeypatch.setattr(flint.ctx, "prec", bits + 256)
    fixed = int(Fraction(x) * 2**bits)
    expected = (flint.arb(fixed) / 2**bits).digamma() * 2**bits
    assert abs(expected - int(fixed_digamma(mpz(fixed), bits))) < bits**2


@pytest.mark.parametrize("bits", [64, 640])
@pytest.mark.parametrize(
    "parts",
    [("0.5", "1e-40"), ("0.5", 3), ("0.5", 50), ("0.5", 340), (-7, -2), (900, 1), (1, "1e30")],
)
def test_a_complex_digamma_is_that_of_mpmath_in_each_part(bits, parts):
    value, fine = exact_complex(*map(Fraction, parts)), context(bits + 256)
    found, true = digamma(context(bits), value), fine.digamma(number(fine, value))
    assert abs(true.real / found.real - 1) + abs(true.imag / found.imag - 1) < 2 ** (8 - bits)
