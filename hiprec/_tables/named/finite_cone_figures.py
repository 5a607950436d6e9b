"""The theory curves of Figures 10 to 30 of Kleinman and Senior (1963).

Their measured points were published only as graphs, and so were the ends of their axes: each
default grid covers the measurements that the text describes.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from hiprec._catalog.families.finite_cones.terms import HALF_ANGLE, INCIDENCE, KA, KB, POLARIZATION
from hiprec._catalog.inputs import input_text
from hiprec._exact.angle import RIGHT, Angle
from hiprec._exact.points import Point
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, ComputedRow, NamedTable, Plot, Table
from hiprec._tables.of_quantity import evaluate_point, output_at

_NOTE = (
    "These are approximations: the digits are those of their formulas. The figure's measurements "
    "were published only as a graph, and are not shown."
)
_LABELS = {"sigma_over_pi_a2": "σ/πa²", "sigma_over_lambda2": "σ/λ²"}


class _Theory(NamedTuple):
    """A curve: its column, and the quantity and options that give it."""

    column: str
    doc: str
    quantity: str
    options: Mapping[str, Any] = {}


class _Comparison(NamedTuple):
    """Theories for one direction, against the size of the body."""

    subject: str
    output: str
    size: str
    grid: str
    theories: tuple[_Theory, ...]
    is_specular: bool = False


_NOSE_ON = _Comparison(
    "flat-based cone, nose-on",
    "sigma_over_pi_a2",
    "ka",
    "0.1..10:0.05",
    (
        _Theory("rayleigh", "Siegel's formula (4.7)", "rayleigh-scattering"),
        _Theory("keller", "Keller's second order (4.37)", "flat-cone-gtd"),
    ),
)
_FLASH = _Comparison(
    "flat-based cone in its side's flash",
    "sigma_over_lambda2",
    "ka",
    "0.5..10:0.25",
    (
        _Theory("physical_optics", "(4.30)", "flat-cone-physical-optics", {"form": "flash"}),
        _Theory("cylindrical", "(4.36)", "flat-cone-cylindrical-current", {"form": "asymptotic"}),
    ),
    is_specular=True,
)
_CONE_SPHERE = _Comparison(
    "cone-sphere, nose-on",
    "sigma_over_lambda2",
    "kb",
    "0.2..9.6:0.05",
    (
        _Theory("keller", "(4.13) and (4.43)", "cone-sphere-optics", {"form": "keller"}),
        _Theory("tip_and_join", "(4.44)", "cone-sphere-optics"),
        _Theory("best", "(4.44) and (4.45)", "cone-sphere-optics", {"form": "with-creeping-wave"}),
    ),
)


def _compared_row(
    comparison: _Comparison, half_angle: Angle, point: Point, digits: int
) -> ComputedRow:
    cone = {"half_angle": half_angle, **point}
    if comparison.is_specular:
        cone["incidence"] = RIGHT - half_angle
    return {
        column: output_at(quantity, comparison.output, {**cone, **options}, digits)
        for column, _, quantity, options in comparison.theories
    }


def _compared(
    number: int, comparison: _Comparison, *, half_angle: Angle, **sizes: Sequence[Fraction]
) -> Table:
    label = _LABELS[comparison.output]
    curves = [Column(each.column, f"{label} by {each.doc}") for each in comparison.theories]
    return Table(
        title=f"{label} of the {input_text(half_angle)} {comparison.subject} "
        f"(Kleinman and Senior 1963, Figure {number})",
        columns=(Column(comparison.size, "k times the body's radius"), *curves),
        points=Grid(sizes),
        row=partial(_compared_row, comparison, half_angle),
        notes=(*(f"{curve.name}: {curve.doc}." for curve in curves), _NOTE),
        plots=(
            Plot(
                comparison.size,
                tuple(curve.name for curve in curves),
                label,
                y_scale="db",
                x_scale="linear" if comparison.size == "kb" else "log",
            ),
        ),
    )


def _comparison_figure(number: int, comparison: _Comparison, degrees: float) -> NamedTable:
    return NamedTable(
        name=f"kleinman-senior-figure-{number}",
        summary=f"Theories of the {degrees}° {comparison.subject}.",
        build=partial(_compared, number, comparison),
        options=(HALF_ANGLE, KB if comparison.size == "kb" else KA),
        defaults={"half_angle": f"{degrees}deg", comparison.size: comparison.grid},
        swept=(comparison.size,),
        digits=12,
        is_costly=True,
    )


def _pattern_row(cone: Point, point: Point, digits: int) -> ComputedRow:
    result = evaluate_point("flat-cone-pattern", {**cone, **point, "terms": 1}, digits)
    return {"sigma_over_lambda2": result.decimals["sigma_over_lambda2"], **result.labels}


def _pattern(number: int, *, incidence: Sequence[Angle], **cone: Any) -> Table:
    inputs = ", ".join(f"{name} = {input_text(value)}" for name, value in cone.items())
    return Table(
        title=f"σ/λ² of the flat-based cone, {inputs} (Kleinman and Senior 1963, Figure {number})",
        columns=(
            Column("incidence", INCIDENCE.doc),
            Column("sigma_over_lambda2", "σ/λ² by flat-cone-pattern, with singly diffracted rays"),
            Column("theory", "the theory that serves at this incidence"),
        ),
        points=Grid({"incidence": incidence}),
        row=partial(_pattern_row, cone),
        notes=(_NOTE,),
        plots=(Plot("incidence", ("sigma_over_lambda2",), "σ/λ²", y_scale="db"),),
    )


def _pattern_figure(number: int, ka: str, polarization: str) -> NamedTable:
    return NamedTable(
        name=f"kleinman-senior-figure-{number}",
        summary=f"The whole pattern of the 15° flat-based cone at ka = {ka}, for {polarization}.",
        build=partial(_pattern, number),
        options=(HALF_ANGLE, KA, POLARIZATION, INCIDENCE),
        defaults={
            "half_angle": "15deg",
            "ka": ka,
            "polarization": polarization,
            "incidence": "0deg..180deg:0.5deg",
        },
        swept=("incidence",),
        digits=12,
        is_costly=True,
    )


# Of the captions of Figures 10 to 20 only that of 14 is legible. It fits the order in which
# section 5.1 lists the eleven cones.
FIGURE_10 = _comparison_figure(10, _NOSE_ON, 4)
FIGURE_11 = _comparison_figure(11, _NOSE_ON, 7.5)
FIGURE_12 = _comparison_figure(12, _NOSE_ON, 9.6)
FIGURE_13 = _comparison_figure(13, _NOSE_ON, 12)
FIGURE_14 = _comparison_figure(14, _NOSE_ON, 15)
FIGURE_15 = _comparison_figure(15, _NOSE_ON, 20)
FIGURE_16 = _comparison_figure(16, _NOSE_ON, 30)
FIGURE_17 = _comparison_figure(17, _NOSE_ON, 37.5)
FIGURE_18 = _comparison_figure(18, _NOSE_ON, 45)
FIGURE_19 = _comparison_figure(19, _NOSE_ON, 52.5)
FIGURE_20 = _comparison_figure(20, _NOSE_ON, 60)
FIGURE_21 = _pattern_figure(21, "3.08", "h")
FIGURE_22 = _pattern_figure(22, "3.08", "e")
FIGURE_23 = _pattern_figure(23, "9.02", "h")
FIGURE_24 = _pattern_figure(24, "9.02", "e")
FIGURE_25 = _comparison_figure(25, _FLASH, 4)
FIGURE_26 = _comparison_figure(26, _FLASH, 7.5)
FIGURE_27 = _comparison_figure(27, _FLASH, 15)
FIGURE_28 = _comparison_figure(28, _FLASH, 30)
FIGURE_29 = _comparison_figure(29, _CONE_SPHERE, 15)
FIGURE_30 = _comparison_figure(30, _CONE_SPHERE, 30)
