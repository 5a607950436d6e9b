"""The theory curves of Senior and Uslenghi's Figures 2 to 7."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from hiprec._catalog.families.finite_cones.flat_cone_gtd import flat_cone_gtd
from hiprec._catalog.families.finite_cones.terms import HALF_ANGLE, INCIDENCE, KA
from hiprec._catalog.inputs import input_text
from hiprec._exact.angle import RIGHT, Angle
from hiprec._exact.points import Point
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, ComputedRow, NamedTable, Plot, Table

_NOTE = (
    "An approximation (flat-cone-gtd): the digits are those of its formula. The figure's "
    "measurements were published only as a graph, and are not shown."
)
_ORDINALS = {1: "first", 2: "second"}


def _shadow_row(point: Point, digits: int) -> ComputedRow:
    # Φ_max does not depend on the size of the cone.
    cone = flat_cone_gtd(half_angle=point["half_angle"], ka=1, terms=1, digits=digits)
    return {"phi_max_deg": cone.decimals["phi_max_deg"], "flash": RIGHT - point["half_angle"]}


def _shadow(*, half_angle: Sequence[Angle]) -> Table:
    return Table(
        title="Where the migrating rays end (Senior and Uslenghi, Figure 2)",
        columns=(
            Column("half_angle", HALF_ANGLE.doc),
            Column("phi_max_deg", "Φ_max of (10), in degrees"),
            Column("flash", "the incidence of the side's specular flash"),
        ),
        points=Grid({"half_angle": half_angle}),
        row=_shadow_row,
        plots=(Plot("half_angle", ("phi_max_deg",), "Φ_max (deg)", y_scale="linear"),),
    )


def _axial_row(half_angle: Angle, point: Point, digits: int) -> ComputedRow:
    cone = partial(flat_cone_gtd, half_angle=half_angle, ka=point["ka"], digits=digits)
    return {
        f"{ordinal}_order": cone(terms=terms).decimals["sigma_over_lambda2"]
        for terms, ordinal in _ORDINALS.items()
    }


def _axial(*, half_angle: Angle, ka: Sequence[Fraction]) -> Table:
    return Table(
        title=f"σ/λ² of the {input_text(half_angle)} cone, nose-on (Senior and Uslenghi, Figure 3)",
        columns=(
            Column("ka", KA.doc),
            Column("first_order", "σ/λ² by (44)"),
            Column("second_order", "σ/λ² by (44) and (45)"),
        ),
        points=Grid({"ka": ka}),
        row=partial(_axial_row, half_angle),
        notes=(_NOTE,),
        plots=(Plot("ka", ("first_order", "second_order"), "σ/λ²", y_scale="db"),),
    )


def _pattern_row(
    half_angle: Angle, ka: Fraction, terms: int, point: Point, digits: int
) -> ComputedRow:
    cone = partial(flat_cone_gtd, half_angle=half_angle, ka=ka, terms=terms, digits=digits, **point)
    return {each: cone(polarization=each).decimals["sigma_over_lambda2"] for each in "he"}


def _pattern(
    figure: int, terms: int, *, half_angle: Angle, ka: Fraction, incidence: Sequence[Angle]
) -> Table:
    return Table(
        title=f"σ/λ² of the {input_text(half_angle)} cone at ka = {input_text(ka)}, to "
        f"{_ORDINALS[terms]} order (Senior and Uslenghi, Figure {figure})",
        columns=(
            Column("incidence", INCIDENCE.doc),
            Column("h", "σ/λ² in H polarization"),
            Column("e", "σ/λ² in E polarization"),
        ),
        points=Grid({"incidence": incidence}),
        row=partial(_pattern_row, half_angle, ka, terms),
        notes=(_NOTE, "The curves jump at the half angle, where the far rim passes into shadow."),
        plots=(Plot("incidence", ("h", "e"), "σ/λ²", y_scale="db"),),
    )


def _pattern_figure(figure: int, ka: str, terms: int) -> NamedTable:
    return NamedTable(
        name=f"senior-uslenghi-figure-{figure}",
        summary=f"A flat-based cone's pattern at ka = {ka}, by {_ORDINALS[terms]}-order rays.",
        build=partial(_pattern, figure, terms),
        options=(HALF_ANGLE, KA, INCIDENCE),
        defaults={"half_angle": "15deg", "ka": ka, "incidence": "0deg..30deg:0.25deg"},
        swept=("incidence",),
    )


FIGURE_2 = NamedTable(
    name="senior-uslenghi-figure-2",
    summary="The incidence at which a flat-based cone's second-order E rays are shadowed.",
    build=_shadow,
    options=(HALF_ANGLE,),
    defaults={"half_angle": "1deg..90deg:1deg"},
    swept=("half_angle",),
)
FIGURE_3 = NamedTable(
    name="senior-uslenghi-figure-3",
    summary="A flat-based cone nose-on, by first- and second-order rays.",
    build=_axial,
    options=(HALF_ANGLE, KA),
    defaults={"half_angle": "15deg", "ka": "8..12:0.05"},
    swept=("ka",),
)
FIGURE_4 = _pattern_figure(4, "9.641", 1)
FIGURE_5 = _pattern_figure(5, "9.641", 2)
FIGURE_6 = _pattern_figure(6, "11.527", 1)
FIGURE_7 = _pattern_figure(7, "11.527", 2)
