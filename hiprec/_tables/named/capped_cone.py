"""The capped cone nose-on, against kb: Table 1 and Figure 3 of Schultz et al. (1964), and the
claim of their section 8 that flat and capped cones scatter alike."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

from hiprec._catalog.families.capped_cone.terms import KB, THETA0
from hiprec._catalog.inputs import input_text
from hiprec._exact.angle import STRAIGHT, Angle, over_pi
from hiprec._exact.irrational import apply_exactly, pi
from hiprec._exact.points import Point
from hiprec._tables.derived import relative_error
from hiprec._tables.grid import Grid
from hiprec._tables.model import Cell, Column, ComputedRow, NamedTable, Plot, Table
from hiprec._tables.of_quantity import evaluate_point, output_at
lazy from hiprec._catalog.cross_checks import cross_check

SIZE_COLUMNS = (
    Column("kb", "the wavenumber times the slant height"),
    Column("ka", "the wavenumber times the rim's radius"),
)
_SIGMA = "sigma_over_pi_a2"
_PRINTED_KB = (
    "0.1,0.2,0.5,1,1.5,2,2.25,2.5,2.75,3,3.3,3.6,4,4.5,5,5.4,6,6.4,6.7,7.17,7.5,7.75,8,8.5,9,9.5,10,"
    "10.5,11,11.5,12,12.25,12.5,13,13.25,13.5,13.75,14,14.25,14.5,15,15.3,15.5,16,16.5,17,17.5,18,"
    "19,20"
)


def _capped_row(theta0: Angle, point: Point, digits: int) -> ComputedRow:
    cone = {"theta0": theta0, **point}
    return evaluate_point("capped-cone-scattering", cone, digits, outputs=["ka", _SIGMA]).decimals


def _flat_cone(theta0: Angle, kb: Fraction) -> Point:
    """The cone with a flat base on the same rim."""
    return {
        "half_angle": STRAIGHT - theta0,
        "ka": kb * apply_exactly("sin", pi() * over_pi(theta0)),
    }


def _table_1(*, theta0: Angle, kb: Sequence[Fraction]) -> Table:
    return Table(
        title=f"Nose-on backscatter of the capped cone at θ₀ = {input_text(theta0)}, converged "
        "(Schultz et al. 1964, Table 1)",
        columns=(*SIZE_COLUMNS, Column(_SIGMA, "the backscattering cross section over πa²")),
        points=Grid({"kb": kb}),
        row=partial(_capped_row, theta0),
        plots=(Plot("ka", (_SIGMA,), "σ/πa²", y_scale="linear", x_scale="linear"),),
    )


def _figure_3_row(theta0: Angle, point: Point, digits: int) -> ComputedRow:
    capped = _capped_row(theta0, point, digits)
    truth = capped[_SIGMA]
    assert isinstance(truth, Decimal)
    row: dict[str, Cell] = {"ka": capped["ka"], "exact": truth}
    for column, name in {"keller": "flat-cone-gtd", "rayleigh": "rayleigh-scattering"}.items():
        value = output_at(name, _SIGMA, _flat_cone(theta0, point["kb"]), digits)
        row |= {column: value, f"{column}_error": relative_error(value, truth, digits)}
    return row


def _figure_3(*, theta0: Angle, kb: Sequence[Fraction]) -> Table:
    return Table(
        title=f"σ/πa² of the capped cone θ₀ = {input_text(theta0)}, nose-on, beside two "
        "approximations (Schultz et al. 1964, Figure 3)",
        columns=(
            *SIZE_COLUMNS,
            Column("exact", "σ/πa² of the spherically capped cone"),
            Column("keller", "σ/πa² by Keller's rays, diffracted once and twice"),
            Column("keller_error", "keller/exact − 1"),
            Column("rayleigh", "σ/πa² by Siegel's Rayleigh formula"),
            Column("rayleigh_error", "rayleigh/exact − 1"),
        ),
        points=Grid({"kb": kb}),
        row=partial(_figure_3_row, theta0),
        notes=(
            "As in the report, both approximations are for a flat base. Their errors include the "
            "difference between the two bodies.",
        ),
        plots=(
            Plot("ka", ("exact", "keller", "rayleigh"), "σ/πa²", y_scale="log", x_scale="log"),
            Plot("ka", ("keller_error", "rayleigh_error"), "|relative error|", "", "log", "log"),
        ),
    )


def _flat_and_capped_row(theta0: Angle, point: Point, digits: int) -> ComputedRow:
    cone = _capped_row(theta0, point, digits)
    # Any theory of the flat cone will do: only its witness is used.
    shape = _flat_cone(theta0, point["kb"])
    theory = evaluate_point("flat-cone-physical-optics", shape, digits, outputs=[_SIGMA])
    evidence, capped = cross_check(theory).evidence, cone[_SIGMA]
    flat, held = evidence[f"witness_{_SIGMA}"], min(evidence["witness_digits"], digits)
    row = {"ka": cone["ka"], "capped": capped, "flat": flat}
    if held > 1:
        row["flat"] = Decimal(f"{flat:.{held - 1}e}")
    if held > 2 and isinstance(capped, Decimal):
        # Each σ errs by under 10^(1 − held) of itself, so the two by 8.7 times that in decibels.
        # With the rounding, that is too much for the place 10^(2 − held).
        row["difference_db"] = Decimal(
            f"{10 * math.log10(float(flat) / float(capped)):z.{held - 3}f}"
        )
    return row


def _flat_and_capped(*, theta0: Angle, kb: Sequence[Fraction]) -> Table:
    return Table(
        title=f"σ/πa² of the cone θ₀ = {input_text(theta0)}, nose-on, capped and flat-based",
        columns=(
            *SIZE_COLUMNS,
            Column("capped", "σ/πa² of the spherically capped cone, exactly"),
            Column("flat", "σ/πa² of the cone with a flat base on the same rim, by ring sources"),
            Column("difference_db", "10 log₁₀(flat/capped)"),
        ),
        points=Grid({"kb": kb}),
        row=partial(_flat_and_capped_row, theta0),
        notes=(
            "The flat cone has no exact solution. Its column comes from a witness in doubles, and "
            "shows only the digits that the witness holds, at most about 7.",
        ),
        plots=(
            Plot("ka", ("capped", "flat"), "σ/πa²", y_scale="linear", x_scale="linear"),
            Plot(
                "ka",
                ("difference_db",),
                "flat over capped (dB)",
                y_scale="linear",
                x_scale="linear",
            ),
        ),
    )


def _named(
    name: str, summary: str, build: Callable[..., Table], kb: str, digits: int
) -> NamedTable:
    defaults = {"theta0": "165deg", "kb": kb}
    return NamedTable(name, summary, build, (THETA0, KB), defaults, ("kb",), digits, is_costly=True)


TABLE_1 = _named(
    "table-1",
    "Converged backscatter of the capped cone at the 50 printed kb (Schultz et al. 1964).",
    _table_1,
    kb=_PRINTED_KB,
    digits=10,
)
FIGURE_3 = _named(
    "schultz-figure-3",
    "The capped cone beside Keller's and the Rayleigh approximation (Schultz et al. 1964).",
    _figure_3,
    kb="0.1,0.25..20:0.25",
    digits=7,
)
FLAT_AND_CAPPED = _named(
    "flat-and-capped-cones",
    "Nose-on backscatter of a cone with a spherical cap and with a flat base.",
    _flat_and_capped,
    kb="0.5..20:0.5",
    digits=4,
)
