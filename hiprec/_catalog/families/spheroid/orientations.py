"""A spheroid in every orientation: its T-matrix, and its mean cross sections."""

from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.spheroid import terms as shared
from hiprec._catalog.inputs import ChoiceInput, IntegerInput
from hiprec._catalog.result import ComplexOutput, RealOutput, Result
from hiprec._context import BITS_PER_DIGIT, Context, real
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import RIGHT
from hiprec._scattering.plane_wave import weighted
from hiprec._scattering.spheroid.coefficients import weakness
from hiprec._scattering.spheroid.orientations import (
    SphericalWave,
    is_forbidden,
    mean_powers,
    t_matrix_entry,
)

# Each solves about ka incidences.
_MOST_KA = 60
_MOST_DEGREE = 100
_KINDS = ("electric", "magnetic")
_COMMON: dict[str, Any] = {
    "source": "Waterman (1971), for the T-matrix; Schultz (1950), extended",
    "body": shared.LENGTHS,
    "shares": shared.SHARES,
}


def _check_body(**point: Any) -> None:
    body = shared.target_at(point).body
    shared.check_length("ka", body.ka_squared, _MOST_KA, "for all orientations")
    shared.check_size(incidence=RIGHT, **point)


def _most_digits(**point: Any) -> int:
    return shared.most_digits(incidence=RIGHT, **point)


def _average_seconds(digits: int, outputs: object, **point: Any) -> float:
    return shared.seconds(point, digits, near=False, orders="all", every_incidence=True)


class SpheroidAverage(Result):
    extinction_over_a2 = RealOutput("the mean extinction cross section over a²", power=True)
    total_sigma_over_a2 = RealOutput("the mean scattering cross section over a²", power=True)


@quantity(
    SpheroidAverage,
    example="boundary=hard c=0.5 axis_ratio=3",
    positional=("boundary", "c", "axis_ratio"),
    check=_check_body,
    most_digits=_most_digits,
    seconds=_average_seconds,
    **_COMMON,
)
def spheroid_average(
    ctx: Context,
    *,
    boundary: shared.Boundary,
    c: shared.Size,
    axis_ratio: shared.AxisRatio,
    shape: shared.Shape = "prolate",
    refractive_index: scattering.Index = None,
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
) -> Values:
    """The cross sections of a spheroid, averaged over all its orientations.

    The body is that of `spheroid_scattering`, with ka at most 60; a is the semi-major axis. Every
    orientation is equally likely, so the polarization does not matter. What is absorbed is the
    difference of the two outputs.

    >>> spheroid_average("soft", c=1, axis_ratio=3, digits=10).text("extinction_over_a2")
    '3.260461822'
    """
    point = locals()
    shared.check_precision(ctx, _most_digits(**point))
    target = shared.target_at(point)
    scale = 4 * ctx.pi / real(ctx, target.body.ka_squared)
    scattered, extinct = (weighted(each, scale) for each in mean_powers(ctx, target))
    return {"extinction_over_a2": extinct, "total_sigma_over_a2": scattered}


class SpheroidTMatrix(Result):
    t = ComplexOutput("the entry of the T-matrix")


def _check_entry(**point: Any) -> None:
    _check_body(**point)
    material = shared.target_at(point).material
    for name in ("wave", "wave_incident"):
        if material.is_electromagnetic and not point[name]:
            raise InputError(f"a {material.name} needs {name}, which is electric or magnetic")
        if point[name] and not material.is_electromagnetic:
            raise InputError(f"a {material.name} body scatters scalar waves; leave out {name}")
    lowest = max(abs(point["m"]), material.lowest_degree)
    for name in ("n", "n_incident"):
        if point[name] < lowest:
            raise InputError(f"no wave of order {point['m']} has {name} below {lowest}")


def _waves(point: Values) -> tuple[SphericalWave, SphericalWave]:
    scattered = SphericalWave(point["n"], point["wave"])
    return scattered, SphericalWave(point["n_incident"], point["wave_incident"])


def _lost_bits(**point: Any) -> int:
    """The entries are found together, each to an error set by the largest."""
    if is_forbidden(point["m"], *_waves(point)):
        return 0
    return sum(weakness(shared.target_at(point).body, each.n) for each in _waves(point))


def _matrix_digits(point: Values) -> int:
    """Those of the largest entry. One order of a small body is cheap (empirical)."""
    return 300 if shared.target_at(point).body.ka_squared <= 20**2 else _most_digits(**point)


def _entry_digits(**point: Any) -> int:
    return max(0, _matrix_digits(point) - int(_lost_bits(**point) / BITS_PER_DIGIT))


def _entry_seconds(digits: int, outputs: object, **point: Any) -> float:
    """An entry takes a block of one parity."""
    if is_forbidden(point["m"], *_waves(point)):
        return 0
    digits += int(_lost_bits(**point) / BITS_PER_DIGIT)
    return shared.seconds(point, digits, near=False, orders="one", every_incidence=True) / 2


def _degree(name: str, doc: str) -> IntegerInput:
    return IntegerInput(name, doc, 0, _MOST_DEGREE, typical=(2, 6))


@quantity(
    SpheroidTMatrix,
    example="boundary=conductor c=1 axis_ratio=3 m=1 n=1 n_incident=2 wave=electric "
    "wave_incident=magnetic",
    check=_check_entry,
    most_digits=_entry_digits,
    lost_bits=_lost_bits,
    seconds=_entry_seconds,
    **_COMMON,
)
def spheroid_t_matrix(
    ctx: Context,
    *,
    boundary: shared.Boundary,
    c: shared.Size,
    axis_ratio: shared.AxisRatio,
    m: Annotated[int, IntegerInput("m", "the order", -_MOST_DEGREE, _MOST_DEGREE, typical=(-2, 2))],
    n: Annotated[int, _degree("n", "the degree of the scattered wave")],
    n_incident: Annotated[int, _degree("n_incident", "the degree of the incident wave")],
    wave: Annotated[str | None, ChoiceInput("wave", "the scattered wave's kind", _KINDS)] = None,
    wave_incident: Annotated[
        str | None, ChoiceInput("wave_incident", "the incident wave's kind", _KINDS)
    ] = None,
    shape: shared.Shape = "prolate",
    refractive_index: scattering.Index = None,
    density_ratio: scattering.DensityRatio = None,
    speed_ratio: scattering.SpeedRatio = None,
) -> Values:
    """An entry of a spheroid's T-matrix, which turns regular spherical waves into outgoing ones.

    `t` is the coefficient of the outgoing wave (`wave`, n, m) that the regular wave
    (`wave_incident`, `n_incident`, m) scatters into. The body is that of `spheroid_scattering`,
    with ka at most 60. With orthonormal spherical harmonics Y and L = −i r × ∇, a scalar wave is
    zₙ(kr) Yₙₘ, a magnetic one has E = zₙ(kr) LYₙₘ/√(n(n + 1)), and an electric one is the curl of
    that over k; z is j or h⁽¹⁾. This is the parity basis of treams. A sphere's entries are −aₙ
    (electric or scalar) and −bₙ.

    >>> body = {"boundary": "soft", "c": 1, "axis_ratio": 3}
    >>> spheroid_t_matrix(**body, m=0, n=0, n_incident=2, digits=10).text("t")
    '-0.01342673983-0.02133338177j'
    """
    point = locals()
    shared.check_precision(ctx, _matrix_digits(point))
    return {"t": t_matrix_entry(ctx, shared.target_at(point), m, *_waves(point))}
