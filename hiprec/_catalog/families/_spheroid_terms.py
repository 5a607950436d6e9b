"""The inputs and limits that the quantities of the spheroid share."""

from collections.abc import Callable
from fractions import Fraction
from functools import wraps
from typing import Any

from hiprec._catalog.inputs import AngleInput, IntegerInput, RealInput
from hiprec._numerics.angle import STRAIGHT, ZERO, Angle
from hiprec._numerics.context import Context
from hiprec._numerics.driver import Values
from hiprec._numerics.errors import AccuracyError, InputError
from hiprec._numerics.rounding import BITS_PER_DIGIT
from hiprec._scattering.spheroid.geometry import Spheroid

MAX_KA = 4000
# A conductor's equations are dense, and their condition number grows exponentially with c.
MAX_CONDUCTOR_C = 150
MAX_COSTLY_KA = 400
# Off the axis the orders run to about kb, and each has about ka degrees.
MAX_OBLIQUE_KB = 120
# Room above the most digits for guard bits, cancellation and rounding boundaries.
_SPARE_BITS = 384

C = RealInput("c", "k times half the distance between the foci", "1e-20", 400, typical=("0.1", 5))
AXIS_RATIO = RealInput("axis_ratio", "a/b", "1.00000001", 10_000, typical=("1.5", 100))
INCIDENCE = AngleInput(
    "incidence",
    "the polar angle from which the wave comes",
    "0deg",
    "180deg",
    "[]",
    ("0deg", "90deg"),
)
TERMS = IntegerInput(
    "terms", "a fixed truncation, in place of convergence", 1, 100, typical=(1, 12)
)

SOURCE = "Schultz (1950), (75), (83), (84), (112), (125), (A-9) to (A-18)"


def is_oblique(incidence: Angle) -> bool:
    return incidence not in (ZERO, STRAIGHT)


def check_size(
    *, boundary: str, c: Fraction, axis_ratio: Fraction, incidence: Angle = ZERO, **_: object
) -> None:
    """Refuse a problem that is not solved, or whose series is too long."""
    body = Spheroid(c, axis_ratio)
    if boundary == "conductor" and incidence:
        raise InputError("a conductor is solved only nose-on; use incidence=0deg, or hard or soft")
    if boundary == "conductor" and c > MAX_CONDUCTOR_C:
        raise InputError(f"c is too large for a conductor; use a c of at most {MAX_CONDUCTOR_C}")
    limit = MAX_COSTLY_KA if boundary == "conductor" or is_oblique(incidence) else MAX_KA
    if body.ka_squared > limit**2:
        raise InputError(
            f"ka = c/√(1 − 1/axis_ratio²) is {float(body.ka_squared) ** 0.5:.6g}; "
            f"use a smaller c or a larger axis_ratio, for a ka of at most {limit}"
        )
    if is_oblique(incidence) and body.kb_squared > MAX_OBLIQUE_KB**2:
        raise InputError(
            f"kb = c/√(axis_ratio² − 1) is {float(body.kb_squared) ** 0.5:.6g}; "
            f"off the axis, use a kb of at most {MAX_OBLIQUE_KB}"
        )


def most_digits(
    *, boundary: str, c: Fraction, axis_ratio: Fraction, incidence: Angle = ZERO, **_: object
) -> int:
    """Where the cost reaches minutes (empirical)."""
    ka_squared = Spheroid(c, axis_ratio).ka_squared
    if ka_squared > MAX_COSTLY_KA**2:
        return 50
    is_small = ka_squared <= 60**2
    if is_oblique(incidence):
        return 100 if is_small else 50
    if boundary == "conductor":
        return 300 if is_small else 100
    return 1000 if is_small else 300


def capped(kernel: Callable[..., Values]) -> Callable[..., Values]:
    """The kernel, refusing a precision at which its series would be too long."""

    @wraps(kernel)
    def run(ctx: Context, **point: Any) -> Values:
        cap = int(most_digits(**point) * BITS_PER_DIGIT) + _SPARE_BITS
        if ctx.prec > cap:
            raise AccuracyError(
                f"this point needs more than the {cap} bits of working precision allowed here, "
                "because an input has very many digits or a result is very near zero; "
                "0 digits reached"
            )
        return kernel(ctx, **point)

    return run
