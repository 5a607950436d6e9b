"""The measured 7.5° cones of Kleinman and Senior (1963), section 5.1, beside theory."""

from decimal import Decimal
from fractions import Fraction

from hiprec._exact.points import Point
from hiprec._tables.derived import decibels
from hiprec._tables.model import Column, ComputedRow, NamedTable, Plot, Table
from hiprec._tables.of_quantity import output_at

_CORNELL, _MICROWAVE = "Cornell Aeronautical Laboratory", "Microwave Radiation Co."
# ka, then σ/λ² in decibels in horizontal and in vertical polarization, as printed.
_MEASURED = (
    ("38.7", "19.0", "19.0", _CORNELL),
    ("23.7", "13.4", "13.4", _CORNELL),
    ("7.4", "7.5", "7.2", _CORNELL),
    ("26.4", "21.9", "17.3", _MICROWAVE),
    ("6.6", "1.2", "2.1", _MICROWAVE),
    ("3.3", "-6.0", "-5.4", _MICROWAVE),
    ("1.64", "-2.8", "-3.1", _MICROWAVE),
)
_THEORIES = {
    "first_order_db": ("flat-cone-gtd", {"terms": 1}),
    "second_order_db": ("flat-cone-gtd", {"terms": 2}),
    "physical_optics_db": ("flat-cone-physical-optics", {}),
}
_COLUMNS = (
    Column("ka", "k times the radius of the base"),
    Column("horizontal_db", "σ/λ² as measured in horizontal polarization"),
    Column("vertical_db", "σ/λ² as measured in vertical polarization"),
    Column("first_order_db", "σ/λ² by singly diffracted rays, (4.32)"),
    Column("second_order_db", "σ/λ² with the doubly diffracted rays, (4.37)"),
    Column("physical_optics_db", "σ/λ² by physical optics, (4.12)"),
    Column("measured_by", "the laboratory"),
)
_SPARE_DIGITS = 8


def _row(point: Point, digits: int) -> ComputedRow:
    cone, finer = {"half_angle": "7.5deg", "ka": point["ka"]}, digits + _SPARE_DIGITS
    return {
        column: decibels(
            output_at(name, "sigma_over_lambda2", cone | options, finer), finer, digits
        )
        for column, (name, options) in _THEORIES.items()
    }


def _build() -> Table:
    return Table(
        title="Measured σ/λ² of 7.5° flat-based cones, nose-on, beside theory "
        "(Kleinman and Senior 1963, section 5.1)",
        columns=_COLUMNS,
        points=[
            {
                "ka": Fraction(ka),
                "horizontal_db": Decimal(horizontal),
                "vertical_db": Decimal(vertical),
                "measured_by": laboratory,
            }
            for ka, horizontal, vertical, laboratory in _MEASURED
        ],
        row=_row,
        notes=(
            "The measurements come with no error bounds and no account of the equipment. Their "
            "transcription is model-labelled.",
            "The theories are approximations for large ka; the digits are those of their formulas.",
        ),
        plots=(
            Plot(
                "ka",
                (),
                "σ/λ² (dB)",
                y_scale="linear",
                x_scale="log",
                markers=("horizontal_db", "vertical_db", *_THEORIES),
            ),
        ),
    )


MEASURED_CONES = NamedTable(
    name="measured-cones",
    summary="Measurements of 7.5° cones beside edge diffraction and physical optics.",
    build=_build,
    digits=3,
    is_costly=True,
)
