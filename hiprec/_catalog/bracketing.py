"""Runs a kernel, which takes only rationals, at a point that has formulas among its inputs.

Each run is at rationals within its own precision of the formulas, and successive runs lie on
opposite sides. So the driver, which compares runs, sees what the inputs' rounding does to an
output, and sees any jump or edge of the domain that the rounding could cross.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from hiprec._context import STEP_BITS, Context, real
from hiprec._digits.driver import Enclosed, Estimate, Values, establish, starting_bits
from hiprec._digits.rounding import Rounded
from hiprec._errors import InputError, PrecisionShortfall
from hiprec._exact.points import Point, holds_formula, rational_point


def point_beside(ctx: Context, point: Point) -> dict[str, Any]:
    """The rational point of the run in this context."""
    return rational_point(point, ctx.prec, _is_above(ctx))


def _is_above(ctx: Context) -> bool:
    return bool(ctx.prec // STEP_BITS % 2)


def bracketed(run: Callable[..., Values], check: Callable[..., Any]) -> Callable[..., Values]:
    """`run(ctx, point, **more)`, for a point with formulas; `check` refuses a bad point."""
    exact_on_side: dict[bool, Values] = {}

    def kernel(ctx: Context, point: Point, **more: Any) -> Values:
        near = point_beside(ctx, point)
        try:
            check(near)
        except InputError as error:
            raise PrecisionShortfall(f"too near the edge of the domain: {error}") from None
        # A kernel's bound leaves out the rounding of the formulas, which only a second run shows.
        values = {
            name: Estimate(*value) if isinstance(value, Enclosed) else value
            for name, value in run(ctx, near, **more).items()
        }
        exact = {
            n: v for n, v in values.items() if v is None or isinstance(v, int | Fraction | float)
        }
        exact_on_side[_is_above(ctx)] = exact
        other = exact_on_side.get(not _is_above(ctx), {})
        # An exact value holds at the formula only if it is the same on both sides.
        for name, value in exact.items():
            if name not in other or other[name] != value:
                values[name] = real(ctx, value or 0)
        return values

    return kernel


def establish_at(
    kernel: Callable[[Context, Point], Values], point: Point, digits: int
) -> Mapping[str, Rounded | None]:
    """The digits of a kernel that is no quantity, at a point that may hold formulas."""
    run = bracketed(kernel, lambda _: None) if any(map(holds_formula, point.values())) else kernel
    bits = starting_bits(digits, point.values())
    return establish(lambda ctx: run(ctx, point), digits, bits).values
