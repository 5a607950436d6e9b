"""Figures 5, 6, 7 and 9 of Kleinman and Senior (1963); the last three gain the exact curve."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from hiprec._catalog.bracketing import establish_at
from hiprec._catalog.families.infinite_cone.terms import THETA0
from hiprec._catalog.inputs import RealInput
from hiprec._context import Context, real
from hiprec._digits.driver import Values
from hiprec._errors import InputError
from hiprec._exact.angle import Angle
from hiprec._exact.points import Point
from hiprec._scattering.infinite_cone.approximate import transition_factor
from hiprec._tables.derived import relative_error
from hiprec._tables.grid import Grid
from hiprec._tables.model import Cell, Column, ComputedRow, NamedTable, Panel, Plot, Table
from hiprec._tables.of_quantity import output_at

_XI = RealInput("xi", "ξ = √(kz) |cos θ₀|", "1e-6", "1e6")


class _Curve(NamedTuple):
    name: str
    doc: str
    quantity: str
    form: str | None = None


_THIN = _Curve("thin", "thin cone, first order", "infinite-cone-thin", "first-order")
_THIN_2 = _Curve("thin_second", "thin cone, second order", "infinite-cone-thin", "second-order")
_WIDE = _Curve("wide", "wide cone, first order", "infinite-cone-wide", "first-order")
_WIDE_2 = _Curve("wide_second", "wide cone, second order", "infinite-cone-wide", "second-order")
_OPTICS = _Curve("optics", "physical optics", "infinite-cone-physical-optics")

# Each figure's curves, with their equations.
_CURVES = {
    "soft": {_THIN: "3.10", _WIDE: "3.11"},
    "hard": {_THIN: "3.21", _THIN_2: "3.24", _WIDE: "3.22", _WIDE_2: "3.25"},
    "conductor": {_OPTICS: "3.39", _THIN: "3.40", _THIN_2: "3.44", _WIDE: "3.41", _WIDE_2: "3.43"},
}


def _row(boundary: str, point: Point, digits: int) -> ComputedRow:
    cone = {"boundary": boundary, **point}
    exact = output_at("infinite-cone-scattering", "sigma_over_lambda2", cone, digits)
    row: dict[str, Cell] = {"exact": exact}
    for curve in _CURVES[boundary]:
        inputs = {**cone, "form": curve.form} if curve.form else point
        try:
            value = output_at(curve.quantity, "sigma_over_lambda2", inputs, digits)
        except InputError:
            continue  # The second order for a wide cone has gone negative.
        row |= {curve.name: value, f"{curve.name}_error": relative_error(value, exact, digits)}
    return row


def _build(title: str, boundary: str, *, theta0: Sequence[Angle]) -> Table:
    curves = [
        Column(curve.name, f"σ/λ² by ({equation}): {curve.doc}")
        for curve, equation in _CURVES[boundary].items()
    ]
    errors = [Column(f"{curve.name}_error", f"{curve.name}/exact − 1") for curve in curves]
    values = ("exact", *(curve.name for curve in curves))
    return Table(
        title=title,
        columns=(Column("theta0", THETA0.doc), Column("exact", "σ/λ², exact"), *curves, *errors),
        points=Grid({"theta0": theta0}),
        row=partial(_row, boundary),
        notes=(
            *(f"{curve.name}: {curve.doc}." for curve in curves),
            "Each formula is followed beyond its stated range, for as long as it is positive.",
        ),
        panels=(
            Panel("σ/λ²", ("theta0", *values)),
            Panel("Relative errors", ("theta0", *(error.name for error in errors))),
        ),
        plots=(Plot("theta0", values, "σ/λ²", y_scale="log"),),
    )


def _figure(number: int, boundary: str, adjective: str) -> NamedTable:
    subject = f"Nose-on cross section of a {adjective} semi-infinite cone"
    return NamedTable(
        name=f"kleinman-senior-figure-{number}",
        summary=f"{subject}, exact and approximate.",
        build=partial(_build, f"{subject} (Kleinman and Senior 1963, Figure {number})", boundary),
        options=(THETA0,),
        defaults={"theta0": "91deg..179deg:2deg"},
        swept=("theta0",),
        digits=12,
        is_costly=True,
    )


def _transition_curves(ctx: Context, point: Point) -> Values:
    factor = transition_factor(ctx, real(ctx, point["xi"]))
    return {
        "uniform": abs(factor),
        "uniform_phase_deg": ctx.degrees(ctx.arg(factor)),
        "distant": 1 / (4 * point["xi"] ** 2),
        "distant_phase_deg": 90,
    }


def _transition(*, xi: Sequence[Fraction]) -> Table:
    return Table(
        title="The coefficient of −exp(ikz) in a wide soft cone's echo "
        "(Kleinman and Senior 1963, Figure 5)",
        columns=(
            Column("xi", _XI.doc),
            Column("uniform", "the modulus by (3.8), with sin θ₀ = 1"),
            Column("distant", "the modulus by (3.9)"),
            Column("uniform_phase_deg", "the phase by (3.8), in degrees"),
            Column("distant_phase_deg", "the phase by (3.9), in degrees"),
        ),
        points=Grid({"xi": xi}),
        row=partial(establish_at, _transition_curves),
        plots=(
            Plot("xi", ("uniform", "distant"), "modulus", "ξ", y_scale="log"),
            Plot("xi", ("uniform_phase_deg", "distant_phase_deg"), "phase (deg)", "ξ", "linear"),
        ),
    )


FIGURE_5 = NamedTable(
    name="kleinman-senior-figure-5",
    summary="How a wide semi-infinite cone's reflection turns into the wave from its tip.",
    build=_transition,
    options=(_XI,),
    defaults={"xi": "0.1..5:0.1"},
    swept=("xi",),
    digits=12,
    is_costly=True,
)
FIGURE_6 = _figure(6, "soft", "soft")
FIGURE_7 = _figure(7, "hard", "hard")
FIGURE_9 = _figure(9, "conductor", "conducting")
