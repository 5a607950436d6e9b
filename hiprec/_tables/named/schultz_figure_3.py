"""Figure 3 of Schultz et al. (1964): the capped cone beside Keller's and Siegel's estimates."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from hiprec._catalog.families.capped_cone.terms import KB, THETA0
from hiprec._catalog.inputs import input_text
from hiprec._context import LOCK, context, exact, real
from hiprec._exact.angle import STRAIGHT, Angle, sin
from hiprec._tables.derived import relative_error
from hiprec._tables.grid import Grid
from hiprec._tables.model import Cell, Column, NamedTable, Plot, Point, Row, Table
from hiprec._tables.of_quantity import evaluate_point

_THEORIES = {"keller": "flat-cone-gtd", "rayleigh": "rayleigh-scattering"}
_COLUMNS = (
    Column("kb", "k times the slant height"),
    Column("ka", "k times the radius of the rim"),
    Column("exact", "σ/πa² of the spherically capped cone"),
    Column("keller", "σ/πa² by Keller's rays, diffracted once and twice"),
    Column("keller_error", "keller/exact − 1"),
    Column("rayleigh", "σ/πa² by Siegel's Rayleigh formula"),
    Column("rayleigh_error", "rayleigh/exact − 1"),
)


def _row(theta0: Angle, point: Point, digits: int) -> Row:
    cone = evaluate_point("capped-cone-scattering", {"theta0": theta0, **point}, digits).decimals
    with LOCK:
        # Inputs are rational; this one is rounded far below the last digit of any result.
        ctx = context(4 * digits + 128)
        ka = exact(real(ctx, point["kb"]) * sin(ctx, theta0))
    truth = cone["sigma_over_pi_a2"]
    row: dict[str, Cell] = {"ka": cone["ka"], "exact": truth}
    for column, name in _THEORIES.items():
        theory = evaluate_point(name, {"half_angle": STRAIGHT - theta0, "ka": ka}, digits)
        row[column] = value = theory.decimals["sigma_over_pi_a2"]
        assert value is not None and truth is not None
        row[f"{column}_error"] = relative_error(value, truth, digits)
    return row


def _build(*, theta0: Angle, kb: Sequence[Fraction]) -> Table:
    return Table(
        title=f"σ/πa² of the capped cone θ₀ = {input_text(theta0)}, nose-on, beside two "
        "approximations (Schultz et al. 1964, Figure 3)",
        columns=_COLUMNS,
        points=Grid({"kb": kb}),
        row=partial(_row, theta0),
        notes=(
            "As in the report, both approximations are for a flat base. Their errors include the "
            "difference between the two bodies.",
        ),
        plots=(
            Plot("ka", ("exact", "keller", "rayleigh"), "σ/πa²", y_scale="log", x_scale="log"),
            Plot("ka", ("keller_error", "rayleigh_error"), "|relative error|", "", "log", "log"),
        ),
    )


SCHULTZ_FIGURE_3 = NamedTable(
    name="schultz-figure-3",
    summary="The capped cone beside Keller's and the Rayleigh approximation (Schultz et al. 1964).",
    build=_build,
    options=(THETA0, KB),
    defaults={"theta0": "165deg", "kb": "0.1,0.25..20:0.25"},
    swept=("kb",),
    digits=7,
    is_costly=True,
)
