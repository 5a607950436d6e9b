from hypothesis import example, given
from hypothesis import strategies as st
from mpmath.libmp import from_rational

from hiprec._context import context, quotient


@given(st.integers(-(2**300), 2**300), st.integers(1, 2**300))
@example(0, 3)
@example(2**64 + 1, 2)  # A tie,
@example(3 * (2**64 + 1) * 2**90 + 1, 3)  # and just past one on either side of zero.
@example(-3 * (2**64 + 1) * 2**90 - 1, 3)
@example(-3 * (2**64 + 1) * 2**90 + 1, 3)
def test_a_quotient_is_rounded_as_mpmath_rounds_it(top, bottom):
    assert quotient(context(64), top, bottom)._mpf_ == from_rational(top, bottom, 64, "n")
