"""The solid spheres on which echosounders are calibrated."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from hiprec._catalog.inputs import RealInput, input_text
from hiprec._exact.measure import Measure
from hiprec._exact.points import Point
from hiprec._tables.model import Column, ComputedRow, NamedTable, Plot, Table
from hiprec._tables.of_quantity import evaluate_point
lazy from hiprec._run.proofs import Prover


class _Metal(NamedTuple):
    """The density in kg/m³, the speeds in m/s, and the diameters in mm of its standard spheres."""

    density: str
    longitudinal_speed: str
    shear_speed: str
    diameters: str


_METALS = {
    "tungsten-carbide": _Metal("14900", "6853", "4171", "20 21 22 25 38.1 57.2 60 64"),
    "copper": _Metal("8947", "4760", "2288.5", "10.3 13.7 23 32 32.1 42 45 60 63 64"),
}
_CREDIT = (
    "The sizes and nominal constants are those that echoSMs lists, citing Demer et al. (2015), "
    "Calibration of acoustic instruments, doi:10.17895/ices.pub.5494. Its tungsten carbide has "
    "6% cobalt."
)
_FREQUENCY = RealInput("frequency_khz", "the frequency in kHz", 0, 5000, "(]")
_DENSITY = RealInput("water_density", "the water's density in kg/m³", 900, 1300)
_SPEED = RealInput("water_speed", "the water's speed of sound in m/s", 1300, 1900)


def _row(
    density: Fraction, speed: Fraction, point: Point, digits: int, prover: Prover | None = None
) -> ComputedRow:
    metal = _METALS[point["material"]]
    sphere = {
        "boundary": "elastic",
        "radius": Measure(point["diameter_mm"] / 2, "mm"),
        "density_ratio": Fraction(metal.density) / density,
        "speed_ratio": Fraction(metal.longitudinal_speed) / speed,
        "shear_ratio": Fraction(metal.shear_speed) / speed,
        "frequency": Measure(point["frequency_khz"], "kHz"),
        "speed": Measure(speed, "m/s"),
    }
    return evaluate_point("sphere-scattering", sphere, digits, prover, outputs=["ts_db"]).decimals


def _table(
    *, frequency_khz: Sequence[Fraction], water_density: Fraction, water_speed: Fraction
) -> Table:
    return Table(
        title=f"Target strengths of calibration spheres in water of {input_text(water_density)} "
        f"kg/m³ and {input_text(water_speed)} m/s",
        columns=(
            Column("material", "the sphere's metal"),
            Column("diameter_mm", "its diameter in mm"),
            Column("frequency_khz", _FREQUENCY.doc),
            Column("ts_db", "the target strength, 10 log₁₀(σ/4π m²), in backscatter"),
        ),
        points=[
            {"material": name, "diameter_mm": Fraction(diameter), "frequency_khz": frequency}
            for name, metal in _METALS.items()
            for diameter in metal.diameters.split()
            for frequency in frequency_khz
        ],
        row=partial(_row, water_density, water_speed),
        notes=(
            "Each value is that of a single frequency, and no mean over a pulse's band.",
            *(
                f"{name}: {metal.density} kg/m³; longitudinal and shear speeds of "
                f"{metal.longitudinal_speed} and {metal.shear_speed} m/s; no absorption."
                for name, metal in _METALS.items()
            ),
            _CREDIT,
        ),
        plots=(
            Plot(
                "frequency_khz",
                ("ts_db",),
                "TS (dB)",
                y_scale="linear",
                group_by=("material", "diameter_mm"),
            ),
        ),
    )


CALIBRATION_SPHERES = NamedTable(
    name="calibration-spheres",
    summary="Target strengths of the standard spheres of tungsten carbide and copper.",
    build=_table,
    options=(_FREQUENCY, _DENSITY, _SPEED),
    defaults={"frequency_khz": "18,38,70,120,200,333", "water_density": 1030, "water_speed": 1490},
    swept=("frequency_khz",),
    digits=8,
    certifiable=True,
)
