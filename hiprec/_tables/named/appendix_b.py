"""Appendix B of Schultz et al. (1964): the Legendre constants of the capped cone."""

from functools import partial

from hiprec._catalog.families.cone_modes.quantities import INDEX, THETA0
from hiprec._catalog.inputs import IntegerInput, input_text
from hiprec._exact.angle import Angle
from hiprec._exact.points import Point
from hiprec._tables.grid import Grid
from hiprec._tables.model import (
    Column,
    ComputedRow,
    NamedTable,
    Origin,
    Panel,
    Plot,
    Table,
    TableLayout,
)
from hiprec._tables.of_quantity import evaluate_point
lazy from hiprec._run.proofs import Prover

_COLUMNS = (
    Column("n", "the row"),
    Column("mu", "μ, the nth degree with P¹(cos θ₀) = 0"),
    Column("nu", "ν, the nth degree with dP¹/dθ = 0 at θ₀"),
    Column("b_mu", "B_μ, the integral of sin θ (P¹_μ)² from 0 to θ₀"),
    Column("b_nu", "B_ν, the same for ν"),
    Column("p_n", "P¹_n(cos θ₀)"),
    Column("p_nu", "P¹_ν(cos θ₀)"),
    Column("dp_n", "dP¹_n/dθ at θ₀"),
    Column("dp_mu", "dP¹_μ/dθ at θ₀"),
)
_DEFINITION = (
    "The modes of order 1 in 0 ≤ θ ≤ θ₀. P¹_ν(cos θ) is the Ferrers function, with the "
    "Condon-Shortley phase and no further normalization: P¹₁(cos θ) = −sin θ."
)
_MODE = {"order": "1", "theta0": "{theta0}", "index": "{n}"}
_ORIGINS = (
    Origin(
        "cone-mode",
        {"mu": "degree", "b_mu": "norm", "dp_mu": "dp_dtheta"},
        _MODE | {"boundary": "dirichlet"},
    ),
    Origin(
        "cone-mode", {"nu": "degree", "b_nu": "norm", "p_nu": "p"}, _MODE | {"boundary": "neumann"}
    ),
    Origin(
        "ferrers-p",
        {"p_n": "p", "dp_n": "dp_dtheta"},
        {"degree": "{n}", "order": "1", "theta": "{theta0}"},
    ),
)


def _row(theta0: Angle, point: Point, digits: int, prover: Prover | None = None) -> ComputedRow:
    mode = {"order": 1, "theta0": theta0, "index": point["n"]}
    mu, nu = (
        evaluate_point("cone-mode", {**mode, "boundary": boundary}, digits, prover).decimals
        for boundary in ("dirichlet", "neumann")
    )
    at = {"degree": point["n"], "order": 1, "theta": theta0}
    whole = evaluate_point("ferrers-p", at, digits, prover, outputs=("p", "dp_dtheta")).decimals
    return {
        **{"mu": mu["degree"], "b_mu": mu["norm"], "dp_mu": mu["dp_dtheta"]},
        **{"nu": nu["degree"], "b_nu": nu["norm"], "p_nu": nu["p"]},
        **{"p_n": whole["p"], "dp_n": whole["dp_dtheta"]},
    }


def _build(*, theta0: Angle, rows: int) -> Table:
    return Table(
        title=f"Legendre function constants at θ₀ = {input_text(theta0)} "
        "(Schultz et al. 1964, Appendix B)",
        columns=_COLUMNS,
        points=Grid({"n": range(1, rows + 1)}),
        row=partial(_row, theta0),
        notes=tuple(f"{column.name}: {column.doc}." for column in _COLUMNS[1:]),
        panels=(
            Panel("Degrees and norms", ("n", "mu", "nu", "b_mu", "b_nu")),
            Panel("Values at the cone", ("n", "p_n", "p_nu", "dp_n", "dp_mu")),
        ),
        plots=(Plot("n", ("mu", "nu"), "degree"), Plot("n", ("b_mu", "b_nu"), "norm B")),
        layout=TableLayout(definition=_DEFINITION),
    )


APPENDIX_B = NamedTable(
    name="appendix-b",
    summary="Degrees, norms and boundary values of a cone's modes (Schultz et al. 1964).",
    build=_build,
    options=(THETA0, IntegerInput("rows", "how many rows", 1, INDEX.high)),
    defaults={"theta0": "165deg", "rows": 51},
    certifiable=True,
    origins=_ORIGINS,
)
