"""A high order that is not whole is reached by recurrence from its fractional part."""

from unittest import mock

import hiprec
from hiprec._special.legendre import solutions
from tests.support import assert_close, oracle_context


def test_against_mpmath():
    with mock.patch.object(solutions, "_from_low_order", wraps=solutions._from_low_order) as climb:
        found = hiprec.legendre_q("2.7", "600.3", 3, outputs="q").q
    assert climb.called
    ctx = oracle_context(60)
    assert_close(found, ctx.legenq(ctx.mpf("2.7"), ctx.mpf("600.3"), 3, type=3), 30)
