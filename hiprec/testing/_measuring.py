"""The error of one returned value."""

import math
import sys
from dataclasses import dataclass
from typing import Any

from hiprec._catalog.result import rounded_text
from hiprec._context import Context, Real, context
from hiprec._digits.rounding import to_binary
from hiprec.testing._calling import as_number, point_text
from hiprec.testing._cases import GoldenCase, rounded, working_bits


@dataclass(frozen=True)
class Comparison:
    """What a function gave at one case.

    A double is held only to what a double can do: an overflow is rightly an infinity of that sign,
    and below the normal range the error is relative to the smallest normal double.

    Attributes:
        value: what the function returned for the output, or the exception that it raised.
        error: the relative error, of a complex value by modulus. It is infinite for NaN, for an
            exception, and for a zero or a pole that was missed.
        ulps: the error in units of the last place of a double.
        absolute_error: the distance from the golden value.
    """

    case: GoldenCase
    output: str
    value: Any
    error: float = math.inf
    ulps: float = math.inf
    absolute_error: float = math.inf

    @property
    def digits(self) -> float:
        """The correct digits, −log₁₀ of the error, from 0 to as many as the case has."""
        digits = -math.log10(self.error) if self.error else math.inf
        return max(0.0, min(digits, float(self.case.digits)))

    def __str__(self) -> str:
        verb = "raised  " if isinstance(self.value, Exception) else "returned"
        return (
            f"{self.case.id} ({self.case.tag}): {point_text(self.case.inputs)}\n"
            f"  {verb} {self.value!r}\n"
            f"  expected {rounded_text(rounded(self.case, self.output))}\n"
            f"  {self.digits:.1f} correct digits (relative error {self.error:.2g})"
        )


def _distance(ctx: Context, got: Real, expected: Real, is_double: bool) -> Real:
    overflows = is_double and math.isinf(float(expected))
    if got == expected or (overflows and got == float(expected)):
        return ctx.zero
    return abs(got - expected) if ctx.isfinite(got) and ctx.isfinite(expected) else ctx.inf


def measured(case: GoldenCase, output: str, value: Any) -> Comparison:
    ctx = context(working_bits(case))
    got, expected = as_number(ctx, value), to_binary(ctx, rounded(case, output))
    is_double = isinstance(
        value[()] if getattr(value, "shape", 0) == () else value, float | complex
    )
    distance = ctx.hypot(
        _distance(ctx, got.real, expected.real, is_double),
        _distance(ctx, got.imag, expected.imag, is_double),
    )
    if not distance:
        return Comparison(case, output, value, 0.0, 0.0, 0.0)
    if not ctx.isfinite(distance):
        return Comparison(case, output, value)
    absolute = max(float(distance), math.ulp(0))
    if not expected:
        return Comparison(case, output, value, absolute_error=absolute)
    normal = max(abs(expected), ctx.mpf(sys.float_info.min))
    error = distance / (normal if is_double else abs(expected))
    ulps = ctx.ldexp(distance, sys.float_info.mant_dig - ctx.mag(normal))
    return Comparison(case, output, value, float(error), float(ulps), absolute)
