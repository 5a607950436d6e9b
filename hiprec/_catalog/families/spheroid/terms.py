"""The inputs, limits and kernels that the quantities of the spheroid and of the disk share."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import Wanted
from hiprec._catalog.families import scattering
from hiprec._catalog.inputs import ChoiceInput, IntegerInput, PhysicalInput, RealInput
from hiprec._catalog.result import ComplexOutput, Result
from hiprec._context import BITS_PER_DIGIT, STEP_BITS, Context, real
from hiprec._digits.driver import Values, starting_bits
from hiprec._errors import AccuracyError, InputError
from hiprec._exact.irrational import apply_exactly
from hiprec._exact.measure import LENGTH
from hiprec._scattering.material import material_of
from hiprec._scattering.plane_wave import PlaneWave, is_axial, weighted
from hiprec._scattering.spheroid.coefficients import coefficients_of, weakness
from hiprec._scattering.spheroid.cost import Orders, orders_of, run_seconds
from hiprec._scattering.spheroid.fields import far_field, near_field, powers
from hiprec._scattering.spheroid.geometry import disk, spheroid
from hiprec._scattering.spheroid.target import Target

# The most ka on the axis; and off it the most ka and k times the equator's radius, which is about
# the number of orders. The waves of all but a hard or soft body are coupled, in dense matrices.
_UNCOUPLED_SIZES = 4000, 400, 120
_COUPLED_SIZES = 400, 200, 80
# The condition number of those matrices grows exponentially with c.
_MAX_COUPLED_C = 150
# The spheroidal functions reach Im c = 100, and are dear long before.
_MAX_COMPLEX_C = 100
# Room above the most digits for guard bits, cancellation and rounding boundaries.
_SPARE_BITS = 384

_SEMI_MAJOR = PhysicalInput("semi_major", "the semi-axis a", LENGTH)
_SEMI_MINOR = PhysicalInput("semi_minor", "the semi-axis b, in place of axis_ratio", LENGTH)


def _measure(k: Fraction, point: Values) -> tuple[Fraction, dict[str, Fraction]]:
    a = point[physical.one_of(point, "semi_major")].si
    if point.get("semi_minor") is None:
        physical.one_of(point, "semi_minor", "axis_ratio")
    b = point["semi_minor"].si if point.get("semi_minor") else a / point["axis_ratio"]
    if b >= a:
        raise InputError("semi_minor must be below semi_major; if equal, use sphere-scattering")
    return a, {"c": k * apply_exactly("sqrt", a * a - b * b), "axis_ratio": a / b}


LENGTHS = physical.Body((_SEMI_MAJOR, _SEMI_MINOR), ("c", "axis_ratio"), _measure)
SOURCE = "Schultz (1950), (75), (83), (84), (112), (125), (A-9) to (A-18), extended"
_MATERIAL = ("refractive_index", "density_ratio", "speed_ratio")
SHARES = ("boundary", "c", "axis_ratio", "shape", *_MATERIAL)
# Inputs that an older table does not have as columns.
IMPLICIT = ("shape", "polarization", *_MATERIAL)

C = RealInput("c", "k times half the distance between the foci", "1e-20", 400, typical=("0.1", 5))
Size = Annotated[Fraction, C]
AxisRatio = Annotated[
    Fraction, RealInput("axis_ratio", "a/b", "1.00000001", 10_000, typical=("1.5", 100))
]
Shape = Annotated[
    str, ChoiceInput("shape", "a is along the axis, or across it", ("prolate", "oblate"))
]
_ANY_BOUNDARY = ChoiceInput(
    "boundary",
    "a perfect conductor or a dielectric; or in a scalar wave a hard (Neumann), soft (Dirichlet) "
    "or fluid body",
    (*scattering.BOUNDARY.choices, "fluid", "dielectric"),
)
Boundary = Annotated[str, _ANY_BOUNDARY]
Terms = Annotated[
    int | None,
    IntegerInput("terms", "a fixed truncation, in place of convergence", 1, 100, typical=(1, 12)),
]
KR = RealInput("kr", "k times the distance from the center", 0, "1e12", typical=(7, 100))
Order = Annotated[
    int, IntegerInput("m", "the order; −1 only in an electromagnetic wave", -1, 100, typical=(0, 3))
]
Degree = Annotated[int, IntegerInput("n", "the degree", 0, 500, typical=(3, 15))]


class Coefficients(Result):
    a = ComplexOutput("a_mn, for a body in a scalar wave")
    alpha = ComplexOutput("αₙ, for an electromagnetic wave and n ≥ |m|")
    beta = ComplexOutput("βₙ, for an electromagnetic wave and n ≥ m + 1")


def target_at(point: Values) -> Target:
    """What the inputs of a disk or of a spheroid describe."""
    if "ka" in point:
        return Target(disk(point["ka"]), material_of(**point))
    body = spheroid(point["shape"], point["c"], point["axis_ratio"])
    return Target(body, material_of(**point), point.get("terms"))


def _index_squared(target: Target) -> Fraction:
    index = target.material.index
    return Fraction(index.real**2 + index.imag**2)


def check_length(name: str, square: Fraction, limit: int, where: str) -> None:
    if square > limit**2:
        raise InputError(
            f"{name} is {float(square) ** 0.5:.6g}, and the series would take too long; "
            f"{where}, use a {name} of at most {limit}"
        )


def check_size(**point: Any) -> None:
    """Refuse a problem that is not solved, or whose series is too long."""
    target, is_oblique = target_at(point), not is_axial(point["incidence"])
    body, material, terms = target
    if terms and material.is_electromagnetic and (is_oblique or material.is_penetrable):
        raise InputError(
            "in an electromagnetic wave, terms is for the report's conductor, nose-on; leave it out"
        )
    axial_ka, ka, equator = _COUPLED_SIZES if target.is_coupled else _UNCOUPLED_SIZES
    where = f"with boundary={material.name} {'off' if is_oblique else 'on'} the axis"
    inside = "·|refractive_index|" if material.is_electromagnetic else "/|speed_ratio|"
    for side, scale in (("", 1), (inside, _index_squared(target))):
        if is_oblique and not side:
            check_length("kb" if body.sign > 0 else "ka", body.equator_squared, equator, where)
        if target.is_coupled:
            name = "ka" if body.is_disk else f"c{side}"
            most_c = _MAX_COMPLEX_C if side and material.index.imag else _MAX_COUPLED_C
            check_length(name, body.c**2 * scale, most_c, where)
        check_length(f"ka{side}", body.ka_squared * scale, ka if is_oblique else axial_ka, where)


def most_digits(**point: Any) -> int:
    """Where the cost reaches minutes (empirical)."""
    target = target_at(point)
    ka_squared = target.body.ka_squared * max(Fraction(1), _index_squared(target))
    if ka_squared > 400**2:
        return 50
    is_small = ka_squared <= 60**2
    if not is_axial(point["incidence"]):
        if target.is_coupled and target.body.equator_squared > 20**2:  # Memory too: gigabytes.
            return 30 if target.body.equator_squared <= 70**2 else 15
        return 100 if is_small else 50
    if target.is_coupled:
        return 300 if is_small else 100
    return 1000 if is_small else 300


def seconds(
    point: Values, digits: int, near: bool, orders: Orders, every_incidence: bool = False
) -> float:
    """About the time of a point, which takes two runs."""
    (body, material, _), bits = target_at(point), starting_bits(digits) + STEP_BITS // 2
    if material.is_transparent:
        return 0
    return 2 * run_seconds(body, material, bits, near, orders, every_incidence)


def far_seconds(digits: int, outputs: object, **point: Any) -> float:
    return seconds(point, digits, False, orders_of(point["incidence"]))


def near_seconds(digits: int, outputs: object, **point: Any) -> float:
    return seconds(point, digits, True, orders_of(point["incidence"]))


def check_precision(ctx: Context, digit_limit: int) -> None:
    """Refuse a precision at which the series would be too long."""
    cap = int(digit_limit * BITS_PER_DIGIT) + _SPARE_BITS
    if ctx.prec > cap:
        raise AccuracyError(
            f"this point needs more than the {cap} bits of working precision allowed here, "
            "because an input has very many digits or a result is very near zero; "
            "0 digits reached"
        )


def _posed(ctx: Context, point: Values) -> tuple[Target, PlaneWave]:
    check_precision(ctx, most_digits(**point))
    target = target_at(point)
    return target, PlaneWave.upon(target.material, point["incidence"], point["polarization"])


def far_values(ctx: Context, outputs: Wanted = (), **point: Any) -> Values:
    """The amplitudes, and the cross sections: a spheroid's over a², and a disk's over πa²."""
    target, wave = _posed(ctx, point)
    theta = wave.incidence if point["theta"] is None else point["theta"]
    amplitudes, power = far_field(ctx, target, wave, theta, point["phi"])
    area, factor = ("pi_a2", 4) if target.body.is_disk else ("a2", 4 * ctx.pi)
    scale = factor / real(ctx, target.body.ka_squared)
    # A truncated series does not keep the balance of power, from which the extinction follows.
    extinction = None
    if "extinction_over_a2" in outputs and not target.terms:
        extinct = powers(ctx, target, wave)[1] if target.material.is_lossy else power
        extinction = weighted(extinct, scale)
    return {
        **amplitudes._asdict(),
        f"sigma_over_{area}": weighted(amplitudes.intensity(), scale),
        f"total_sigma_over_{area}": weighted(power, scale),
        "extinction_over_a2": extinction,
        "ka": target.body.ka(ctx),
    }


def coefficient_values(ctx: Context, m: int, n: int, normalization: str, **point: Any) -> Values:
    return coefficients_of(ctx, *_posed(ctx, point), m, n, normalization, point.get("incident_n"))


def near_values(ctx: Context, part: str, **point: Any) -> Values:
    place = point["kr"], point["theta"], point["phi"]
    return scattering.field_values(near_field(ctx, *_posed(ctx, point), *place, part == "total"))


def _check_mode(**point: Any) -> None:
    check_size(**point)
    m, material = point["m"], material_of(**point)
    if m < 0 and not material.is_electromagnetic:
        raise InputError("m = -1 is an electromagnetic wave's harmonic 0; use m of at least 0")
    if material.is_electromagnetic and point.get("incident_n") is not None:
        raise InputError(
            f"a {material.name}'s coefficients are those of a plane wave; give incidence"
        )
    for name in ("n", "incident_n"):
        if point.get(name) is not None and point[name] < m:
            raise InputError(f"{name} = {point[name]} is below m = {m}; use {name} of at least m")


def _lost_bits(**point: Any) -> int:
    """Coupled waves are found together, each to an error set by the largest.

    A dielectric's come from the far field, where they are as weak again.
    """
    target, n = target_at(point), max(point["n"], point.get("incident_n") or 0)
    if not target.is_coupled or (target.terms is not None and n > target.terms):
        return 0
    is_dielectric = target.material.is_electromagnetic and target.material.is_penetrable
    return weakness(target.body, n) * (2 if is_dielectric else 1)


def _coefficient_digits(**point: Any) -> int:
    return max(0, most_digits(**point) - int(_lost_bits(**point) / BITS_PER_DIGIT))


def _coefficient_seconds(digits: int, outputs: object, **point: Any) -> float:
    """An uncoupled wave's coefficient takes that wave alone; any other, a block of one parity."""
    if not target_at(point).is_coupled:
        return 0
    return seconds(point, digits + int(_lost_bits(**point) / BITS_PER_DIGIT), True, "one") / 2


COEFFICIENT_LIMITS: dict[str, Any] = {
    "check": _check_mode,
    "most_digits": _coefficient_digits,
    "lost_bits": _lost_bits,
    "seconds": _coefficient_seconds,
}
