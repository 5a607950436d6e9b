"""Table 1 of Schultz et al. (1964), computed again from the constants of their Appendix B.

The report's printed numbers are the inputs here; every cross section but `printed` is solved for.
"""

import csv
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from operator import itemgetter
from typing import Any, NamedTuple

from hiprec._catalog.bracketing import establish_at
from hiprec._catalog.families.capped_cone.terms import KB
from hiprec._catalog.inputs import input_text
from hiprec._context import Context, real
from hiprec._digits.driver import Values
from hiprec._digits.rounding import Rounded
from hiprec._exact.angle import from_degrees, sin
from hiprec._exact.points import Point
from hiprec._installation import reference_data
from hiprec._scattering.capped_cone.historical import Constants, backscatter
from hiprec._tables.derived import relative_error
from hiprec._tables.model import Cell, Column, ComputedRow, NamedTable, Plot, Table
from hiprec._tables.named.capped_cone import SIZE_COLUMNS
from hiprec._tables.of_quantity import evaluate_point, output_at

_Cells = Mapping[tuple[str, int], str]  # By column and row.

_THETA0 = from_degrees(165)
_LARGEST_TRUNCATION = {"n0": 45, "s0": 50}
_MODEL_LABELLED = (
    "The transcription of the scan and the readings of its damaged cells are model-labelled. No "
    "reading was fitted to Table 1."
)


class _Source(NamedTuple):
    """Where the exact value of a cell of Appendix B comes from."""

    boundary: str | None  # None for the integer degree n.
    output: str


_EXACT = {
    "mu": _Source("dirichlet", "degree"),
    "nu": _Source("neumann", "degree"),
    "b_mu": _Source("dirichlet", "norm"),
    "b_nu": _Source("neumann", "norm"),
    "p_n": _Source(None, "p"),
    "p_nu": _Source("neumann", "p"),
    "dp_n": _Source(None, "dp_dtheta"),
    "dp_mu": _Source("dirichlet", "dp_dtheta"),
}


@cache
def _published(name: str) -> tuple[dict[str, str], ...]:
    with (reference_data() / "published" / f"{name}.csv").open(encoding="utf-8") as file:
        return tuple(csv.DictReader(file))


def _constants(n0: int, s0: int, changed: _Cells) -> Constants:
    """Appendix B as transcribed, with its damaged cells as read, and then the `changed` ones."""
    cells = {
        (name, int(row["n"])): row[name] for row in _published("appendix-b") for name in _EXACT
    }
    cells |= {(r["column"], int(r["n"])): r["reading"] for r in _published("appendix-b-readings")}
    cells |= changed

    def rows(count: int, *names: str) -> Any:
        return tuple(tuple(Fraction(cells[name, n + 1]) for name in names) for n in range(count))

    return Constants(
        neumann=rows(n0, "nu", "p_nu", "b_nu"),
        dirichlet=rows(n0, "mu", "dp_mu", "b_mu"),
        sphere=rows(max(n0, s0), "p_n", "dp_n"),
    )


def _solved(changed: _Cells, digits: int, kb: Fraction, n0: int, s0: int) -> Rounded:
    """σ/πa² by (31) to (34) and (37), the constants being taken as exact."""
    constants = _constants(n0, s0, changed)

    def kernel(ctx: Context, at: Point) -> Values:
        ka = real(ctx, at["kb"]) * sin(ctx, _THETA0)
        return {"sigma": abs(2 * backscatter(ctx, _THETA0, at["kb"], s0, constants) / ka) ** 2}

    sigma = establish_at(kernel, {"kb": kb}, digits)["sigma"]
    assert sigma is not None
    return sigma


def _replay_row(point: Point, digits: int) -> ComputedRow:
    problem = {name: point[name] for name in ("kb", "n0", "s0")}
    exact = evaluate_point(
        "capped-cone-scattering", {"theta0": _THETA0, **problem}, digits
    ).decimals
    replayed = _solved({}, digits, **problem)
    row: dict[str, Cell] = {"ka": exact["ka"]}
    for name, value in (("exact_constants", exact["sigma_over_pi_a2"]), ("replayed", replayed)):
        assert value is not None
        row |= {name: value, f"{name}_misfit": relative_error(value, point["printed"], digits)}
    return row


def _replay() -> Table:
    return Table(
        title="Table 1 of Schultz et al. (1964), replayed with the constants of their Appendix B",
        columns=(
            *SIZE_COLUMNS,
            Column("n0", "the number of modes of each kind"),
            Column("s0", "the number of terms of the incident wave"),
            Column("method", "how the report solved its equations"),
            Column("printed", "σ/πa² as printed"),
            Column("exact_constants", "σ/πa² from the same equations with exact constants"),
            Column("replayed", "σ/πa² from the same equations with the printed constants"),
            Column("exact_constants_misfit", "exact_constants/printed − 1"),
            Column("replayed_misfit", "replayed/printed − 1"),
        ),
        points=[
            {
                "kb": Fraction(row["kb"]),
                "n0": int(row["n0"]),
                "s0": int(row["s0"] or row["n0"]),
                "method": "matrix" if row["s0"] else "iteration",
                "printed": Decimal(row["sigma_matrix"] or row["sigma_iteration"]),
            }
            for row in _published("table-1")
        ],
        row=_replay_row,
        notes=(
            f"{_MODEL_LABELLED} `hiprec regenerate appendix-b-readings` lists them.",
            "An iterated value is set beside the iteration's fixed point, where s0 = n0.",
            "A misfit is empty where the printed value has too few places to show one.",
        ),
        plots=(
            Plot(
                "ka",
                ("exact_constants", "replayed"),
                "σ/πa²",
                y_scale="linear",
                x_scale="linear",
                markers=("printed",),
            ),
        ),
        shared_work=itemgetter("n0", "s0"),
    )


def _exact_cell(column: str, n: int, digits: int) -> Decimal:
    boundary, output = _EXACT[column]
    if boundary:
        name, point = "cone-mode", {"boundary": boundary, "theta0": _THETA0, "index": n}
    else:
        name, point = "ferrers-p", {"theta": _THETA0, "degree": n}
    value = output_at(name, output, {"order": 1, **point}, digits)
    assert isinstance(value, Decimal)
    return value


def _reading_row(kb: Fraction, point: Point, digits: int) -> ComputedRow:
    column, n = point["column"], point["n"]
    # Near-coincident degrees magnify a constant's rounding error some ten thousand times.
    changed = {(column, n): str(_exact_cell(column, n, digits + 15))}
    as_read, if_exact = (
        _solved(cells, digits, kb, **_LARGEST_TRUNCATION) for cells in ({}, changed)
    )
    effect = relative_error(if_exact, as_read, digits)
    return {"exact": _exact_cell(column, n, digits), "effect": effect}


def _readings(*, kb: Fraction) -> Table:
    scan = _published("appendix-b")
    return Table(
        title="Readings of the damaged cells of Appendix B, and their effect on the replay of "
        f"Table 1 at kb = {input_text(kb)}",
        columns=(
            Column("column", "the column of Appendix B"),
            Column("n", "the row"),
            Column("scanned", "the cell as transcribed"),
            Column("reading", "the number that the replay uses"),
            Column("exact", "the true value of the constant"),
            Column("effect", "the relative change of the replayed σ if this cell alone is exact"),
            Column("kind", "slid, mended, computed or guessed"),
            Column("ground", "the reason for the reading"),
        ),
        points=[
            {
                **row,
                "n": int(row["n"]),
                "scanned": scan[int(row["n"]) - 1][row["column"]],
                "reading": Decimal(row["reading"]),
            }
            for row in _published("appendix-b-readings")
        ],
        row=partial(_reading_row, kb),
        notes=(
            _MODEL_LABELLED,
            "slid: the digits stand in a neighbouring row. mended: a misread character is put "
            "right, and a formula confirms it. computed: the cell is lost, and a formula supplies "
            "it. guessed: neither the scan nor a formula settles every digit.",
            "The effect is for n0 = 45 and s0 = 50; it is empty where it is below the last digit.",
        ),
    )


TABLE_1_REPLAY = NamedTable(
    name="table-1-replay",
    summary="Table 1 solved again with the report's own constants (Schultz et al. 1964).",
    build=_replay,
    digits=8,
    is_costly=True,
)
READINGS = NamedTable(
    name="appendix-b-readings",
    summary="How table-1-replay reads the damaged cells of Appendix B, and how much each matters.",
    build=_readings,
    options=(KB,),
    defaults={"kb": "14.5"},
    digits=8,
    is_costly=True,
)
