"""The exact conducting disk beside the rays that its edge diffracts."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from hiprec._catalog.families.scattering import INCIDENCE
from hiprec._catalog.families.spheroid.quantities import DISK_KA
from hiprec._catalog.inputs import input_text
from hiprec._exact.angle import Angle
from hiprec._exact.points import Point
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, ComputedRow, NamedTable, Plot, Table
from hiprec._tables.of_quantity import output_at

# Each column's meaning, its quantity, and that quantity's own inputs.
_METHODS: dict[str, tuple[str, str, dict[str, object]]] = {
    "exact": ("exactly", "disk-scattering", {"boundary": "conductor"}),
    "first_order": ("by single diffraction", "flat-cone-gtd", {"half_angle": "90deg", "terms": 1}),
    "second_order": ("with double diffraction", "flat-cone-gtd", {"half_angle": "90deg"}),
}


def _row(ka: Fraction, point: Point, digits: int) -> ComputedRow:
    return {
        f"{method}_{polarization}": output_at(
            name,
            "sigma_over_pi_a2",
            {**point, **inputs, "ka": ka, "polarization": polarization},
            digits,
        )
        for polarization in "he"
        for method, (_, name, inputs) in _METHODS.items()
    }


def _table(*, ka: Fraction, incidence: Sequence[Angle]) -> Table:
    return Table(
        title=f"σ/πa² of a conducting disk at ka = {input_text(ka)}, exactly and by edge rays",
        columns=(
            Column("incidence", "the angle from face-on"),
            *(
                Column(f"{method}_{polarization}", f"σ/πa² in {polarization} polarization, {doc}")
                for polarization in "he"
                for method, (doc, _, _) in _METHODS.items()
            ),
        ),
        points=Grid({"incidence": incidence}),
        row=partial(_row, ka),
        notes=(
            "The rays are those of flat-cone-gtd at a half angle of 90°, an approximation: their "
            "digits are those of its formula.",
        ),
        plots=tuple(
            Plot(
                "incidence", tuple(f"{m}_{each}" for m in _METHODS), f"σ/πa², {each}", y_scale="db"
            )
            for each in "he"
        ),
    )


DISK_AND_GTD = NamedTable(
    name="disk-and-gtd",
    summary="The exact pattern of a conducting disk, beside that of the rays from its edge.",
    build=_table,
    options=(DISK_KA, replace(INCIDENCE, high="90deg", ends="[)", typical=None)),
    defaults={"ka": 10, "incidence": "0deg..80deg:1deg"},
    swept=("incidence",),
    digits=8,
    is_costly=True,
)
