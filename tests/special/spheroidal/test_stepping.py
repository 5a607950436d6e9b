from fractions import Fraction

import pytest

from hiprec._context import context, real
from hiprec._special.spheroidal.mode import mode_of
from hiprec._special.spheroidal.radial import radial
from hiprec._special.spheroidal.stepping import RadialStep
from tests.support import assert_close

ctx = context(160)


def outgoing(mode, xi):
    r1, dr1, r2, dr2 = radial(ctx, mode, xi)
    return ctx.mpc(r1, r2), ctx.mpc(dr1, dr2) * ctx.sqrt(real(ctx, xi * xi - mode.sign))


@pytest.mark.parametrize(
    ("shape", "m", "n", "c", "start", "step", "digits"),
    [
        ("prolate", 0, 3, 2, "1.005", "0.0016", 44),
        ("prolate", 20, 31, 10, "1.2", "1e-25", 44),
        ("prolate", 30, 40, 5, "1.3", "0.09", 36),
        ("prolate", 1, 2, "1/1000", "3000", "500", 44),
        ("oblate", 2, 5, 50, "0", "0.3", 44),
        ("oblate", 7, 30, 1, "0.01", "0.1", 42),
    ],
)
def test_a_step_agrees_with_the_series_at_its_end(shape, m, n, c, start, step, digits):
    mode, start = mode_of(shape, m, n, Fraction(c)), Fraction(start)
    end = start + Fraction(step)
    stepper, (r, r_dot) = RadialStep(ctx, mode, start, end, 176), outgoing(mode, start)
    assert n <= stepper.most_degree
    for value, wanted in zip(
        stepper.carry(mode, r / r, r_dot / r), outgoing(mode, end), strict=True
    ):
        assert_close(value, wanted / r, digits)


def test_a_step_toward_the_radius_of_convergence_is_declined():
    mode = mode_of("prolate", 0, 0, 1)
    assert RadialStep(ctx, mode, Fraction("1.01"), Fraction("1.019"), 176).most_degree < 0
