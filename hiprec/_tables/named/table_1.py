"""Table 1 of Schultz et al. (1964), converged: the capped cone's nose-on backscatter."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from hiprec._catalog.families.capped_cone.terms import KB, THETA0
from hiprec._catalog.inputs import input_text
from hiprec._exact.angle import Angle
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, NamedTable, Plot, Point, Row, Table
from hiprec._tables.of_quantity import evaluate_point

_PRINTED_KB = (
    "0.1,0.2,0.5,1,1.5,2,2.25,2.5,2.75,3,3.3,3.6,4,4.5,5,5.4,6,6.4,6.7,7.17,7.5,7.75,8,8.5,9,9.5,10,"
    "10.5,11,11.5,12,12.25,12.5,13,13.25,13.5,13.75,14,14.25,14.5,15,15.3,15.5,16,16.5,17,17.5,18,"
    "19,20"
)
_COLUMNS = (
    Column("kb", "the wavenumber times the slant height"),
    Column("ka", "the wavenumber times the rim's radius"),
    Column("sigma_over_pi_a2", "the backscattering cross section over πa²"),
)


def _row(theta0: Angle, point: Point, digits: int) -> Row:
    cells = evaluate_point("capped-cone-scattering", {"theta0": theta0, **point}, digits).decimals
    return {column.name: cells[column.name] for column in _COLUMNS[1:]}


def _build(*, theta0: Angle, kb: Sequence[Fraction]) -> Table:
    return Table(
        title=f"Nose-on backscatter of the capped cone at θ₀ = {input_text(theta0)}, converged "
        "(Schultz et al. 1964, Table 1)",
        columns=_COLUMNS,
        points=Grid({"kb": kb}),
        row=partial(_row, theta0),
        plots=(Plot("ka", ("sigma_over_pi_a2",), "σ/πa²", y_scale="linear", x_scale="linear"),),
    )


TABLE_1 = NamedTable(
    name="table-1",
    summary="Converged backscatter of the capped cone at the 50 printed kb (Schultz et al. 1964).",
    build=_build,
    options=(THETA0, KB),
    defaults={"theta0": "165deg", "kb": _PRINTED_KB},
    swept=("kb",),
    digits=10,
    is_costly=True,
)
