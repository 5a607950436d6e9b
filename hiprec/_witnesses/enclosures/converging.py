"""Estimates from balls that leave out the tail of a series, and so prove nothing."""

import itertools
import time
from collections.abc import Callable, Mapping

from flint import acb, arb

from hiprec._context import context
from hiprec._digits.driver import Estimate
from hiprec._witnesses.enclosures.balls import Ball, precision
from hiprec._witnesses.measured import NoWitness

# A ball that still holds 0 after so many doublings may be an exact zero, which none would settle.
_DOUBLINGS_FOR_ZERO = 3
_MOST_BITS = 1 << 16


def estimate_of(value: Ball, error: Ball, bits: int) -> Estimate:
    """The midpoints of a ball and of its error, as mpmath's numbers."""
    ctx = context(bits)
    real, imag, bound = (ctx.mpf(each.mid()) for each in (value.real, value.imag, error))
    return Estimate(ctx.mpc(real, imag) if isinstance(value, acb) else real, bound)


def converged(
    enclose: Callable[[], Mapping[str, Ball]], digits: int, bits: int, seconds: float
) -> dict[str, Estimate]:
    """Doubles the precision, which `enclose` follows with its truncation, until two runs agree."""
    deadline = time.monotonic() + seconds
    with precision(bits):
        later = enclose()
    for doublings in itertools.count(1):
        with precision(bits := 2 * bits):
            earlier, later = later, enclose()
            errors = {name: abs(each - earlier[name]).upper() for name, each in later.items()}
            is_finite = all(each.is_finite() for each in errors.values())
            is_settled = is_finite and all(
                errors[name] <= abs(each) / arb(10) ** digits
                or (doublings >= _DOUBLINGS_FOR_ZERO and each.contains(0))
                for name, each in later.items()
            )
        if is_settled or bits > _MOST_BITS or time.monotonic() > deadline:
            break
    if not is_finite:
        raise NoWitness(f"the boundary conditions could not be solved with {bits} bits")
    return {name: estimate_of(each, errors[name], bits) for name, each in later.items()}
