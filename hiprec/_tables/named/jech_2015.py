"""The prolate spheroids of the fisheries benchmark of Jech et al. (2015)."""

from collections.abc import Sequence
from fractions import Fraction
from operator import itemgetter

from hiprec._catalog.families.scattering import INCIDENCE
from hiprec._catalog.inputs import RealInput
from hiprec._exact.angle import Angle
from hiprec._exact.measure import Measure
from hiprec._exact.points import Point
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, ComputedRow, NamedTable, Plot, Table
from hiprec._tables.of_quantity import output_at

_FREQUENCY = RealInput("frequency_khz", "the frequency in kHz", 0, 400, "(]")
_WATER_DENSITY, _WATER_SPEED = Fraction("1026.8"), Fraction("1477.3")
_SPHEROID = {"semi_major": "0.07m", "semi_minor": "0.01m", "speed": Measure(_WATER_SPEED, "m/s")}


def _fluid(density: str, speed: str) -> dict[str, object]:
    return {
        "boundary": "fluid",
        "density_ratio": Fraction(density) / _WATER_DENSITY,
        "speed_ratio": Fraction(speed) / _WATER_SPEED,
    }


# Each column's meaning, and its inputs.
_BODIES: dict[str, tuple[str, dict[str, object]]] = {
    "rigid_db": ("hard", {"boundary": "hard"}),
    "pressure_release_db": ("soft", {"boundary": "soft"}),
    "gas_filled_db": ("of gas, 1.24 kg/m³ and 345 m/s", _fluid("1.24", "345")),
    "weakly_scattering_db": ("of 1028.9 kg/m³ and 1480.3 m/s", _fluid("1028.9", "1480.3")),
}


def _row(point: Point, digits: int) -> ComputedRow:
    wave = {"frequency": Measure(point["frequency_khz"], "kHz"), "incidence": point["incidence"]}
    return {
        name: output_at("spheroid-scattering", "ts_db", {**_SPHEROID, **body, **wave}, digits)
        for name, (_, body) in _BODIES.items()
    }


def _table(*, frequency_khz: Sequence[Fraction], incidence: Sequence[Angle]) -> Table:
    x, other = "frequency_khz", "incidence"
    if len(incidence) > len(frequency_khz):
        x, other = other, x
    groups = (other,) if min(len(incidence), len(frequency_khz)) > 1 else ()
    return Table(
        title="Target strengths of the prolate spheroids of Jech et al. (2015)",
        columns=(
            Column("frequency_khz", _FREQUENCY.doc),
            Column("incidence", "the angle from end-on"),
            *(Column(name, f"TS in dB of the body {doc}") for name, (doc, _) in _BODIES.items()),
        ),
        points=Grid({"frequency_khz": frequency_khz, "incidence": incidence}),
        row=_row,
        notes=(
            "The semi-axes are 0.07 m and 0.01 m, in water of 1026.8 kg/m³ and 1477.3 m/s.",
            "TS = 10 log₁₀(σ/4π m²), in backscatter. The benchmark has no gas-filled values.",
        ),
        plots=(Plot(x, tuple(_BODIES), "TS (dB)", y_scale="linear", group_by=groups),),
        shared_work=itemgetter("frequency_khz"),
    )


def _named(by: str, summary: str, frequency_khz: str, incidence: str) -> NamedTable:
    return NamedTable(
        name=f"jech-2015-{by}",
        summary=f"Target strengths of the spheroids of Jech et al. (2015), {summary}.",
        build=_table,
        options=(_FREQUENCY, INCIDENCE),
        defaults={"frequency_khz": frequency_khz, "incidence": incidence},
        swept=("frequency_khz", "incidence"),
        digits=8,
        is_costly=True,
    )


BY_ANGLE = _named("angle", "by angle at 38 kHz", "38", "0deg..90deg:2deg")
BY_FREQUENCY = _named("frequency", "broadside from 12 to 100 kHz", "12..100:2", "90deg")
