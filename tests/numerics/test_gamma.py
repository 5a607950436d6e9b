"""ψ in fixed point against Arb, on both sides of the switch to blocks."""

from fractions import Fraction

import flint
import pytest
from gmpy2 import mpz

from hiprec._numerics.gamma import fixed_digamma


@pytest.mark.sampled(3)
@pytest.mark.parametrize("bits", [64, 512, 2976, 3008, 8000])
@pytest.mark.parametrize("x", ["1/2", "5/7", "1", "75/7", "31490/7", "167995/7", "1e30"])
def test_error_is_within_its_stated_bound(bits, x, monkeypatch):
    monkeypatch.setattr(flint.ctx, "prec", bits + 256)
    fixed = int(Fraction(x) * 2**bits)
    expected = (flint.arb(fixed) / 2**bits).digamma() * 2**bits
    assert abs(expected - int(fixed_digamma(mpz(fixed), bits))) < bits**2
