"""Physical inputs: a wave and a body's lengths, in place of ka, kb or c."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._catalog.inputs import PhysicalInput
from hiprec._context import Context, Real, real
from hiprec._digits.driver import Estimate, Values
from hiprec._errors import InputError
from hiprec._exact.angle import Angle
from hiprec._exact.irrational import apply_exactly, pi
from hiprec._exact.measure import FREQUENCY, LENGTH, SPEED, Measure
from hiprec._exact.points import Point
from hiprec._scattering.material import CONDUCTOR, MATERIALS

WAVE = (
    PhysicalInput("frequency", "the wave's frequency", FREQUENCY),
    PhysicalInput("wavelength", "the wavelength outside the body, in place of frequency", LENGTH),
    PhysicalInput(
        "speed", "the wave's speed outside the body (light's, unless it is sound)", SPEED
    ),
)
DISTANCE = PhysicalInput("distance", "r, in place of kr", LENGTH)
OUTPUTS = ("sigma_m2", "rcs_dbsm", "ts_db")

_RADIUS = PhysicalInput("radius", "the body's greatest radius about its axis", LENGTH)
_SLANT = PhysicalInput("slant_length", "from the tip to the rim, in place of radius", LENGTH)
LIGHT_SPEED = Measure(Fraction(299_792_458), "m/s")
# Each cross section's unit of area: a power of π, times the square of the wavelength or of a.
_AREAS = {
    "sigma_over_lambda2": (0, "wavelength"),
    "sigma_over_a2": (0, "a"),
    "sigma_over_pi_a2": (1, "a"),
    "sigma_over_pi_b2": (1, "a"),
}


class Body(NamedTuple):
    """How a body's lengths give a quantity's inputs.

    `measure(k, point)` returns the length a that scales its cross section, in metres, and the
    inputs named in `replaces`; k is the wavenumber in 1/m.
    """

    lengths: tuple[PhysicalInput, ...]
    replaces: tuple[str, ...]
    measure: Callable[[Fraction, Point], tuple[Fraction | None, dict[str, Any]]]


def one_of(point: Point, *names: str) -> str:
    """The one of these inputs that a point gives."""
    given = [name for name in names if point.get(name) is not None]
    if len(given) != 1:
        wanted = f"exactly one of {' and '.join(names)}" if names[1:] else names[0]
        raise InputError(f"with physical inputs, give {wanted}")
    return given[0]


def _sine(angle: Angle | None) -> Fraction:
    if angle is None:
        raise InputError("slant_length is for a cone, and needs its angle; give radius")
    return apply_exactly("sin", pi() * angle.pi_part + angle.radian_part)


def round_body(size: str = "ka") -> Body:
    """A body whose input `size` is k times its radius."""

    def measure(k: Fraction, point: Point) -> tuple[Fraction, dict[str, Fraction]]:
        a = point[one_of(point, "radius")].si
        return a, {size: k * a}

    return Body((_RADIUS,), (size,), measure)


def cone_body(size: str, angle: str) -> Body:
    """A cone with the input `angle`, whose `size` is ka or, for the slant length, kb."""

    def measure(k: Fraction, point: Point) -> tuple[Fraction, dict[str, Fraction]]:
        if one_of(point, "radius", "slant_length") == "radius":
            a = point["radius"].si
            return a, {size: k * (a if size == "ka" else a / _sine(point[angle]))}
        b = point["slant_length"].si
        a = b * _sine(point[angle])
        return a, {size: k * (a if size == "ka" else b)}

    return Body((_RADIUS, _SLANT), (size,), measure)


UNBOUNDED = Body((), (), lambda k, point: (None, {}))


def _wavelength(point: Point) -> Fraction:
    if one_of(point, "frequency", "wavelength") == "wavelength":
        if point.get("speed"):
            raise InputError("speed applies only with frequency; leave it out")
        return point["wavelength"].si
    material = MATERIALS[point.get("boundary", CONDUCTOR.name)]
    if not point.get("speed") and not material.is_electromagnetic:
        raise InputError(
            f"boundary={material.name} scatters sound, so frequency needs its speed, "
            "as in speed=1500m/s"
        )
    return (point.get("speed") or LIGHT_SPEED).si / point["frequency"].si


def _wavenumber(point: Point) -> Fraction:
    return 2 / _wavelength(point) * pi()


def derived_inputs(body: Body, point: Point) -> dict[str, Any]:
    """The inputs that a point's physical ones give, and the speed if that is a default."""
    k = _wavenumber(point)
    derived: dict[str, Any] = body.measure(k, point)[1]
    if point.get("distance"):
        derived["kr"] = k * point["distance"].si
    if point.get("frequency") and not point.get("speed"):
        derived["speed"] = LIGHT_SPEED
    return derived


def cross_section_of(outputs: Mapping[str, Any]) -> str | None:
    """The output from which `OUTPUTS` follow, if there is one."""
    return next((name for name in _AREAS if name in outputs), None)


def area_unit(body: Body, name: str, point: Point) -> Fraction:
    """The square metres in one unit of the cross section `name`."""
    with_pi, which = _AREAS[name]
    length = _wavelength(point) if which != "a" else body.measure(_wavenumber(point), point)[0]
    assert length is not None
    return length * length * (pi() if with_pi else 1)


def physical_values(ctx: Context, scaled: Any, unit: Fraction) -> Values:
    """`OUTPUTS`, from a kernel's cross section and its unit of area."""
    if scaled is None or isinstance(scaled, float):
        return dict.fromkeys(OUTPUTS, scaled)
    if isinstance(scaled, int | Fraction) and not scaled:
        return dict(zip(OUTPUTS, (0, -float("inf"), -float("inf")), strict=True))
    value, error = scaled if isinstance(scaled, Estimate) else (scaled, 0)
    sigma: Real = real(ctx, value) * real(ctx, unit)
    error = real(ctx, error) * real(ctx, unit)
    if sigma <= 2 * error:
        return dict(zip(OUTPUTS, (Estimate(sigma, error), ctx.nan, ctx.nan), strict=True))
    # A level near 0 dB keeps the rounding error of σ, which both runs may share.
    spread = -10 * ctx.log10(1 - error / sigma) + ctx.ldexp(1, 8 - ctx.prec)
    levels = (Estimate(10 * ctx.log10(sigma / area), spread) for area in (1, 4 * ctx.pi))
    return dict(zip(OUTPUTS, (Estimate(sigma, error), *levels), strict=True))
