"""The spheroidal table that Schultz (1950) used, and two that its Conclusions wish for."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from operator import itemgetter
from typing import Any

from hiprec._cache import cache_small
from hiprec._catalog.families.spheroidal.terms import (
    ETA,
    MOST_INDEX,
    MOST_ORDER,
    NORMALIZATION,
    SHAPE,
    XI,
    C,
    check_xi,
)
from hiprec._catalog.inputs import IntegerInput, RealInput
from hiprec._catalog.result import Result
from hiprec._errors import InputError
from hiprec._exact.points import Point
from hiprec._tables.grid import Grid
from hiprec._tables.model import (
    Cell,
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
lazy from hiprec._run.proofs import UNPROVED, Prover

_EXTENT = (
    IntegerInput("max_degree", "the largest degree, m + l", 0, MOST_INDEX),
    IntegerInput("max_order", "the largest order m", 0, MOST_ORDER),
)
_WITH_PHASE = ("stratton-morse", "meixner-schafke")
_NORMALIZED_BY = {
    **dict.fromkeys(
        ("flammer", "stratton-morse"),
        "S (for odd l, S′) equals P_(m+l)^m (or its derivative) at η = 0",
    ),
    "meixner-schafke": "S has the norm of P_(m+l)^m, and its sign near η = 1",
    "morse-feshbach": "S/P_(m+l)^m → 1 as η → 1",
    "unit": "S has the norm 1, and is positive near η = 1",
}
_RADIAL = ("r1", "dr1", "r2", "dr2")
_MODE = {"shape": "{shape}", "m": "{m}", "n": "{m + l}", "c": "{c}"}
_NORMALIZED_MODE = _MODE | {"normalization": "{normalization}"}
_BOOK = {"max_degree": 3, "max_order": MOST_ORDER, "shape": "prolate"}
_MODE_COLUMNS = (Column("m", "the order"), Column("l", "the index n − m"), Column("c", C.doc))


class _Points:
    """A grid over every order and index up to the limits, its points put in a table's terms."""

    def __init__(
        self, max_degree: int, max_order: int, rename: Callable[..., Point], **axes: Sequence[Any]
    ) -> None:
        orders = range(min(max_order, max_degree) + 1)
        pairs = [(m, l) for m in orders for l in range(max_degree - m + 1)]
        self._grid, self._rename = Grid({"mode": pairs, **axes}), rename

    def __len__(self) -> int:
        return len(self._grid)

    def __iter__(self) -> Iterator[Point]:
        for mode, *rest in (point.values() for point in self._grid):
            yield self._rename(*mode, *rest)


def _definition(normalization: str) -> str:
    return (
        "The angular function of order m and degree m + l is S(η) = Σ d_r P_(m+r)^m(η), where P "
        f"has {'the' if normalization in _WITH_PHASE else 'no'} Condon-Shortley phase. In the "
        f"normalization `{normalization}`, {_NORMALIZED_BY[normalization]}."
    )


def _mode(shape: str, point: Point) -> dict[str, Any]:
    return {"shape": shape, "m": point["m"], "n": point["m"] + point["l"], "c": point["c"]}


@cache_small
def _eigenvalue(digits: int, proof_seconds: float | None, **mode: Any) -> Result:
    """All the rows of a mode share it, and its proof."""
    prover = Prover(proof_seconds) if proof_seconds else None
    return evaluate_point("spheroidal-eigenvalue", mode, digits, prover)


def _coefficient_row(
    shape: str, normalization: str, point: Point, digits: int, prover: Prover | None = None
) -> ComputedRow:
    mode = _mode(shape, point)
    inputs = {**mode, "r": point["r"], "normalization": normalization}
    d = evaluate_point("spheroidal-coefficient", inputs, digits, prover).decimals["d"]
    column = "d_over_rho" if point["r"] < -2 * point["m"] else "d"
    shared = _eigenvalue(digits, prover.seconds if prover else None, **mode)
    if prover:
        prover.lapse = shared.labels.get(UNPROVED, prover.lapse)
    return {"eigenvalue": shared.decimals["eigenvalue"], column: d}


def _stratton_morse(
    *, shape: str, normalization: str, c: Sequence[Fraction], terms: int, **extent: Any
) -> Table:
    def rename(m: int, l: int, c: Fraction, term: int) -> Point:
        return {"m": m, "l": l, "c": c, "r": l % 2 + 2 * term}

    return Table(
        title=f"Separation constants and coefficients of the {shape} spheroidal functions",
        columns=(
            *_MODE_COLUMNS,
            Column("r", "the index of the coefficient, the 1950 report's n"),
            Column("eigenvalue", "λ, the separation constant"),
            Column("d", "d_r, for r ≥ −2m"),
            Column("d_over_rho", "d_r/ρ, the limit of d_(r+ρ)/ρ as ρ → 0, for r < −2m"),
        ),
        points=_Points(rename=rename, c=c, term=range(-terms, terms), **extent),
        row=partial(_coefficient_row, shape, normalization),
        notes=(
            f"With normalization = {normalization}, {_NORMALIZED_BY[normalization]}.",
            "Schultz (1950), (17) and (18), requires the normalization stratton-morse.",
            "The eigenvalue is Flammer's λ, which is (m + l)(m + l + 1) at c = 0.",
            "Not compared with the printed pages of Stratton, Morse, Chu and Hutner (1941).",
        ),
        plots=(Plot("c", ("eigenvalue",), "λ", y_scale="linear", group_by=("m", "l")),),
        shared_work=itemgetter("m", "l", "c"),
        layout=TableLayout(
            definition=f"{_definition(normalization)} Negative r continue the recurrence, for the "
            "series of the functions of the second kind.",
            blocks=("m", "l"),
            across="r",
            beside=("eigenvalue",),
        ),
    )


STRATTON_MORSE = NamedTable(
    name="stratton-morse",
    summary="Spheroidal separation constants and coefficients, over the range of the 1941 tables.",
    build=_stratton_morse,
    options=(
        C,
        *_EXTENT,
        IntegerInput("terms", "how many coefficients on each side of r = 0", 1, 2500),
        SHAPE,
        NORMALIZATION,
    ),
    defaults={**_BOOK, "c": "0..5:0.1", "terms": 8, "normalization": "stratton-morse"},
    swept=("c",),
    certifiable=True,
    origins=(
        Origin("spheroidal-eigenvalue", {"eigenvalue": "eigenvalue"}, _MODE),
        Origin(
            "spheroidal-coefficient", {"d": "d", "d_over_rho": "d"}, _NORMALIZED_MODE | {"r": "{r}"}
        ),
    ),
)


def _function_row(
    shape: str, normalization: str, point: Point, digits: int, prover: Prover | None = None
) -> ComputedRow:
    mode, row = _mode(shape, point), dict[str, Cell]()
    if "xi" in point:
        inputs = {**mode, "xi": point["xi"]}
        row |= evaluate_point("spheroidal-radial", inputs, digits, prover, _RADIAL).decimals
    if "eta" in point:
        inputs = {**mode, "eta": point["eta"], "normalization": normalization}
        row |= evaluate_point("spheroidal-angular", inputs, digits, prover, ("s", "ds")).decimals
    return row


def _functions(
    *,
    shape: str,
    normalization: str,
    c: Sequence[Fraction],
    xi: Sequence[Fraction],
    eta: Sequence[Fraction],
    **extent: Any,
) -> Table:
    def rename(m: int, l: int, c: Fraction, line: int) -> Point:
        axes = {"xi": xi, "eta": eta}
        arguments = {name: axis[line] for name, axis in axes.items() if line < len(axis)}
        return {"m": m, "l": l, "c": c, **arguments}

    points = _Points(rename=rename, c=c, line=range(max(len(xi), len(eta))), **extent)
    check_xi(shape, min(xi))
    return Table(
        title=f"Radial and angular {shape} spheroidal functions, with their derivatives",
        columns=(
            *_MODE_COLUMNS,
            Column("xi", "the radial coordinate ξ"),
            Column("r1", "R₁(ξ)"),
            Column("dr1", "dR₁/dξ"),
            Column("r2", "R₂(ξ)"),
            Column("dr2", "dR₂/dξ"),
            Column("eta", ETA.doc),
            Column("s", "S(η)"),
            Column("ds", "dS/dη"),
        ),
        points=points,
        row=partial(_function_row, shape, normalization),
        notes=(
            "The degree is n = m + l, and S(−η) = (−1)^l S(η).",
            f"With normalization = {normalization}, {_NORMALIZED_BY[normalization]}.",
        ),
        panels=(
            Panel("Radial functions", ("m", "l", "c", "xi", "r1", "dr1", "r2", "dr2")),
            Panel("Angular functions", ("m", "l", "c", "eta", "s", "ds")),
        ),
        shared_work=itemgetter("m", "l", "c"),
        layout=TableLayout(definition=_definition(normalization)),
    )


SPHEROIDAL_FUNCTIONS = NamedTable(
    name="spheroidal-functions",
    summary="Spheroidal R₁, R₂ and S with derivatives, as Schultz (1950) wished for.",
    build=_functions,
    options=(C, XI, ETA, *_EXTENT, SHAPE, NORMALIZATION),
    defaults={
        **_BOOK,
        "c": "0.5,1,2,5,10,20",
        "xi": "1.001,1.005,1.01,1.02,1.05,1.1,1.2,1.5,2,5,10",
        "eta": "0..1:0.1",
        "normalization": "stratton-morse",
    },
    swept=("c", "xi", "eta"),
    certifiable=True,
    origins=(
        Origin("spheroidal-radial", {name: name for name in _RADIAL}, _MODE | {"xi": "{xi}"}),
        Origin("spheroidal-angular", {"s": "s", "ds": "ds"}, _NORMALIZED_MODE | {"eta": "{eta}"}),
    ),
)


def _legendre_row(point: Point, digits: int, prover: Prover | None = None) -> ComputedRow:
    inputs = {"degree": point["n"], "order": point["m"], "x": point["xi"]}
    p, q = (
        evaluate_point(name, inputs, digits, prover).decimals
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
    origins=tuple(
        Origin(
            f"legendre-{f}",
            {f: f, f"d{f}": f"d{f}_dx"},
            {"degree": "{n}", "order": "{m}", "x": "{xi}"},
        )
        for f in "pq"
    ),
)
