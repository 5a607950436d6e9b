"""The inputs, limits and results that the quantities of the spheroid and of the disk share."""

from collections.abc import Callable
from fractions import Fraction
from functools import wraps
from typing import Annotated, Any

from hiprec._catalog.families.scattering import BOUNDARY, check_fluid
from hiprec._catalog.inputs import ChoiceInput, IntegerInput, RealInput
from hiprec._catalog.result import ComplexOutput, Result
from hiprec._context import BITS_PER_DIGIT, Context
from hiprec._digits.driver import Values
from hiprec._errors import AccuracyError, InputError
from hiprec._exact.angle import STRAIGHT, ZERO
from hiprec._scattering.spheroid.coefficients import weakness
from hiprec._scattering.spheroid.geometry import disk, spheroid
from hiprec._scattering.spheroid.problem import Problem

# The most ka on the axis; and off it the most ka and k times the equator's radius, which is about
# the number of orders. The waves of a conductor or a fluid are coupled, in dense matrices.
_UNCOUPLED_SIZES = 4000, 400, 120
_COUPLED_SIZES = 400, 200, 80
# The condition number of those matrices grows exponentially with c.
_MAX_COUPLED_C = 150
# Room above the most digits for guard bits, cancellation and rounding boundaries.
_SPARE_BITS = 384

SOURCE = "Schultz (1950), (75), (83), (84), (112), (125), (A-9) to (A-18), extended"
SHARES = ("boundary", "c", "axis_ratio", "shape", "density_ratio", "speed_ratio")
# Inputs that an older table does not have as columns.
IMPLICIT = ("shape", "polarization", "density_ratio", "speed_ratio")

C = RealInput("c", "k times half the distance between the foci", "1e-20", 400, typical=("0.1", 5))
Size = Annotated[Fraction, C]
AxisRatio = Annotated[
    Fraction, RealInput("axis_ratio", "a/b", "1.00000001", 10_000, typical=("1.5", 100))
]
Shape = Annotated[
    str, ChoiceInput("shape", "a is along the axis, or across it", ("prolate", "oblate"))
]
_OR_FLUID = ChoiceInput(
    "boundary",
    "a perfect conductor, or a hard (Neumann), soft (Dirichlet) or fluid body in a scalar wave",
    (*BOUNDARY.choices, "fluid"),
)
Boundary = Annotated[str, _OR_FLUID]
Terms = Annotated[
    int | None,
    IntegerInput("terms", "a fixed truncation, in place of convergence", 1, 100, typical=(1, 12)),
]
KR = RealInput("kr", "k times the distance from the center", 0, "1e12", typical=(7, 100))
Order = Annotated[
    int, IntegerInput("m", "the order; −1 only for a conductor", -1, 100, typical=(0, 3))
]
Degree = Annotated[int, IntegerInput("n", "the degree", 0, 500, typical=(3, 15))]


class Coefficients(Result):
    a = ComplexOutput("a_mn, for a body in a scalar wave")
    alpha = ComplexOutput("αₙ, for a conductor and n ≥ |m|")
    beta = ComplexOutput("βₙ, for a conductor and n ≥ m + 1")


def problem_at(point: dict[str, Any]) -> Problem:
    """The problem that the inputs of a disk or of a spheroid pose."""
    if "ka" in point:
        return Problem(disk(point["ka"]), point["boundary"])
    body = spheroid(point["shape"], point["c"], point["axis_ratio"])
    fluid = point["density_ratio"], point["speed_ratio"]
    return Problem(body, point["boundary"], *fluid, point.get("terms"))


def _is_oblique(point: dict[str, Any]) -> bool:
    return point.get("incidence", ZERO) not in (ZERO, STRAIGHT)


def _check_length(name: str, square: Fraction, limit: int, where: str) -> None:
    if square > limit**2:
        raise InputError(
            f"{name} is {float(square) ** 0.5:.6g}, and the series would take too long; "
            f"{where}, use a {name} of at most {limit}"
        )


def check_size(**point: Any) -> None:
    """Refuse a problem that is not solved, or whose series is too long."""
    problem, is_oblique = problem_at(point), _is_oblique(point)
    body, boundary, density_ratio, speed_ratio, terms = problem
    check_fluid(boundary, density_ratio, speed_ratio)
    if terms and is_oblique and boundary == "conductor":
        raise InputError(
            "the report's truncated conductor is nose-on; leave out terms or incidence"
        )
    axial_ka, ka, equator = _COUPLED_SIZES if problem.is_coupled else _UNCOUPLED_SIZES
    where = f"with boundary={boundary} {'off' if is_oblique else 'on'} the axis"
    for side, scale in (("", Fraction(1)), ("/speed_ratio", (speed_ratio or Fraction(1)) ** -2)):
        if is_oblique and not side:
            _check_length("kb" if body.sign > 0 else "ka", body.equator_squared, equator, where)
        if problem.is_coupled:
            name = "ka" if body.is_disk else f"c{side}"
            _check_length(name, body.c**2 * scale, _MAX_COUPLED_C, where)
        _check_length(f"ka{side}", body.ka_squared * scale, ka if is_oblique else axial_ka, where)


def most_digits(**point: Any) -> int:
    """Where the cost reaches minutes (empirical)."""
    problem = problem_at(point)
    ka_squared = problem.body.ka_squared / min(1, problem.speed_ratio or 1) ** 2
    if ka_squared > 400**2:
        return 50
    is_small = ka_squared <= 60**2
    if _is_oblique(point):
        if problem.is_coupled and problem.body.equator_squared > 20**2:  # Memory too: gigabytes.
            return 30 if problem.body.equator_squared <= 70**2 else 15
        return 100 if is_small else 50
    if problem.is_coupled:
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


def _check_mode(**point: Any) -> None:
    check_size(**point)
    m, is_conductor = point["m"], point["boundary"] == "conductor"
    if m < 0 and not is_conductor:
        raise InputError("m = -1 is a conductor's harmonic 0; use m of at least 0")
    if is_conductor and point.get("incident_n") is not None:
        raise InputError("a conductor's coefficients are those of a plane wave; give incidence")
    for name in ("n", "incident_n"):
        if point.get(name) is not None and point[name] < m:
            raise InputError(f"{name} = {point[name]} is below m = {m}; use {name} of at least m")


def _lost_bits(**point: Any) -> int:
    """Coupled waves are found together, each to an error set by the largest."""
    problem, n = problem_at(point), max(point["n"], point.get("incident_n") or 0)
    if not problem.is_coupled or (problem.terms is not None and n > problem.terms):
        return 0
    return weakness(problem.body, n)


def _coefficient_digits(**point: Any) -> int:
    return max(0, most_digits(**point) - int(_lost_bits(**point) / BITS_PER_DIGIT))


COEFFICIENT_LIMITS: dict[str, Any] = {
    "check": _check_mode,
    "most_digits": _coefficient_digits,
    "lost_bits": _lost_bits,
}
