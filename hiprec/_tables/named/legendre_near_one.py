"""The table of Legendre functions that the Conclusions of Schultz (1950) wish for."""

from collections.abc import Sequence
from fractions import Fraction

from hiprec._catalog.families.spheroidal.terms import MOST_INDEX, MOST_ORDER, XI
from hiprec._catalog.inputs import IntegerInput, RealInput
from hiprec._errors import InputError
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, NamedTable, Point, Row, Table
from hiprec._tables.of_quantity import evaluate_point


def _legendre_row(point: Point, digits: int, certify: bool = False) -> Row:
    inputs = {"degree": point["n"], "order": point["m"], "x": point["xi"]}
    p, q = (
        evaluate_point(name, inputs, digits, certify).decimals
        for name in ("legendre-p", "legendre-q")
    )
    return {"p": p["p"], "dp": p["dp_dx"], "q": q["q"], "dq": q["dq_dx"]}


def _legendre(*, m: Sequence[int], n: Sequence[int], xi: Sequence[Fraction]) -> Table:
    if min(n) < -min(m):
        raise InputError(f"Q_n^m does not exist for n < −m; with m = {min(m)} use n ≥ {-min(m)}")
    return Table(
        title="Legendre functions just above 1, with their derivatives",
        columns=(
            Column("m", "the order"),
            Column("n", "the degree"),
            Column("xi", "the argument ξ"),
            Column("p", "P_n^m(ξ)"),
            Column("dp", "dP/dξ"),
            Column("q", "Q_n^m(ξ)"),
            Column("dq", "dQ/dξ"),
        ),
        points=Grid({"m": m, "n": n, "xi": xi}),
        row=_legendre_row,
        notes=("Each function is (ξ² − 1)^(m/2) times the mth derivative of that of order 0.",),
    )


LEGENDRE_NEAR_ONE = NamedTable(
    name="legendre-near-one",
    summary="P_n^m and Q_n^m with derivatives for 1 < ξ < 1.1, as Schultz (1950) wished for.",
    build=_legendre,
    options=(
        IntegerInput("m", "the order", 0, MOST_ORDER),
        IntegerInput("n", "the degree", -MOST_ORDER, MOST_INDEX),
        RealInput("xi", "the argument ξ", 1, XI.high),
    ),
    defaults={"m": "0..3", "n": "0..10", "xi": "1.001..1.009:0.001,1.01..1.095:0.005"},
    swept=("m", "n", "xi"),
    certifiable=True,
)
