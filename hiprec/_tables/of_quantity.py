"""The columns and rows of one quantity's table."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

from hiprec._catalog.allowance import read_seconds
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._digits.rounding import Rounded
from hiprec._errors import InputError
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.points import Point
from hiprec._run.runner import shared_work
from hiprec._tables.grid import Grid
from hiprec._tables.model import Cell, Column, ComputedRow, Points, Table, TableLayout
from hiprec._tables.records import LAPSE, flattened
lazy from hiprec._catalog.certificates import (
    MODE_LABEL,
    MODE_LABEL_DOC,
    check_available,
    find_proof,
)
lazy from hiprec._catalog.cross_checks import (
    check_cross_checkable,
    contradiction,
    evidence_columns,
    witnessed,
)
lazy from hiprec._run.proofs import Prover

CARRIED = "carried along from the points"
_MOST_POINTS_SCREENED = 200


class Checks(NamedTuple):
    """The evidence that is asked for beside the values."""

    certify: bool = False
    cross_check: bool = False
    witness_seconds: float | None = None
    proof_seconds: float | None = None

    def require_for(self, quantity: str | None) -> None:
        """Refuse, before any work is done, evidence that cannot be had."""
        read_seconds("witness_seconds", self.witness_seconds)
        read_seconds("proof_seconds", self.proof_seconds)
        if self.witness_seconds is not None and not self.cross_check:
            raise InputError("the witness's seconds apply only to a cross-check")
        if self.proof_seconds is not None and not self.certify:
            raise InputError("the proof's seconds apply only with --certify")
        if self.certify:
            check_available(quantity)
        if self.cross_check and quantity:
            check_cross_checkable(quantity)

    def proving(self, row: Callable[..., ComputedRow]) -> Callable[[Point, int], ComputedRow]:
        """A table's `row`, which is given a `prover` if a proof is asked for."""
        if not self.certify:
            return row
        return partial(_proved_row, row, read_seconds("proof_seconds", self.proof_seconds))


def _proved_row(
    row: Callable[..., ComputedRow], seconds: float, point: Point, digits: int
) -> ComputedRow:
    prover = Prover(seconds)
    return {**row(point, digits, prover=prover), LAPSE: prover.lapse}


def evaluate_point(
    name: str, point: Point, digits: int, prover: Prover | None = None, outputs: Sequence[str] = ()
) -> Result:
    """One point of a quantity, with all its outputs or those named."""
    result = find_quantity(name).evaluate(digits=digits, outputs=outputs, **point)
    return prover(result) if prover else result


def output_at(name: str, output: str, point: Point, digits: int) -> Rounded:
    """One output of a quantity, which must exist at this point."""
    value = evaluate_point(name, point, digits, outputs=[output]).decimals[output]
    assert value is not None
    return value


def checked_row(
    name: str,
    outputs: Sequence[str],
    checks: Checks,
    point: Point,
    digits: int,
    prover: Prover | None = None,
) -> ComputedRow:
    """The cells of the result at a point, which may also hold a user's other columns."""
    result = evaluate_point(name, _inputs(name, point), digits, prover, outputs)
    row: dict[str, Cell] = {"digits": digits, "basis": result.basis, "in_range": result.in_range}
    for follower in find_quantity(name).follows:
        row[follower] = result.inputs.get(follower)
    if checks.cross_check:
        result = witnessed(result, read_seconds("witness_seconds", checks.witness_seconds))
        row["error"] = contradiction(result)
    return {**result.decimals, **result.labels, **result.evidence, **row}


@cache
def _input_names(name: str) -> frozenset[str]:
    return frozenset(spec.name for spec in find_quantity(name).accepted)


def _inputs(name: str, point: Point) -> Point:
    accepted = _input_names(name)
    return {key: value for key, value in point.items() if key in accepted}


def _sample(name: str, points: Points) -> Iterator[Point]:
    """The inputs of every point, or of every kind of point in a large grid."""
    some = points.sample(_MOST_POINTS_SCREENED) if isinstance(points, Grid) else points
    return (_inputs(name, at) for at in some if "error" not in at)


def _output_columns(
    quantity: Quantity[Result], points: Points, names: Collection[str], wanted: list[str]
) -> Iterator[Column]:
    """An output is split into its parts only if there is a point where it may be complex."""
    known, found = quantity.outputs_for(names), {}
    for name in wanted:
        output = known[name]
        rule = output.complex_when or name
        if rule not in found:
            inputs = _sample(quantity.name, points)
            found[rule] = output.is_complex or (
                output.complex_when is not None
                and any(quantity.is_complex(name, at) for at in inputs)
            )
        yield Column(name, output.doc, found[rule])


def _has_complex_input(quantity: Quantity[Result], points: Points) -> bool:
    for at in _sample(quantity.name, points):
        with suppress(InputError):
            if ComplexRational in map(type, quantity.read(at).values()):
                return True
    return False


def _notes(quantity: Quantity[Result], names: Collection[str]) -> Iterator[str]:
    unsaid = [name for name in quantity.implicit if name not in names]
    taken = [
        f"{name}={default}" for name in unsaid if (default := quantity.defaults[name]) is not None
    ]
    if "frequency" in names and "speed" not in names:
        taken.append("the speed of light")
    if taken:
        yield f"By default: {', '.join(taken)}."
    if theory := quantity.approximation:
        yield (
            f"An approximation ({theory.theory}): the digits are those of its formula. "
            f"Stated range: {theory.stated_range}"
        )


def quantity_table(
    quantity: Quantity[Result],
    points: Points,
    given: Collection[str],
    outputs: str | Sequence[str] | None,
    checks: Checks,
    carried: Sequence[str] = (),
) -> Table:
    """A user's `carried` columns, the inputs, the outputs (all, or those named), the evidence."""
    checks.require_for(quantity.name)
    wanted = quantity.wanted(outputs, given)
    columns = [Column(name, CARRIED) for name in carried]
    for spec in quantity.accepted:
        has_default = quantity.defaults.get(spec.name) is not None or spec.name in quantity.follows
        if spec.name in given or (has_default and spec.name not in quantity.implicit):
            columns.append(Column(spec.name, spec.doc))
    keys = tuple(column.name for column in columns)
    values = list(_output_columns(quantity, points, given, wanted))
    layout = TableLayout(
        inputs=tuple(k for k in keys[len(carried) :] if k in given or k not in quantity.follows),
        outputs=tuple(column.name for column in flattened(values)),
        carried=tuple(carried),
        definition=" ".join(quantity.definition.split()),
    )
    columns += values
    columns.append(Column("digits", "correct significant digits"))
    columns.append(Column("basis", "how the digits are known"))
    if quantity.approximation:
        columns.append(Column("in_range", "whether the inputs lie in the theory's stated range"))
    columns += [Column(name, label.doc) for name, label in quantity.labels.items()]
    if checks.certify and find_proof(quantity.name).label and _has_complex_input(quantity, points):
        columns.append(Column(MODE_LABEL, MODE_LABEL_DOC))
    if checks.cross_check:
        columns += [Column(*each) for each in evidence_columns(quantity, wanted)]
    cautions = tuple(quantity.notes_at(_sample(quantity.name, points)))
    return Table(
        title=f"{quantity.name}: {quantity.summary}",
        columns=tuple(columns),
        points=points,
        row=checks.proving(partial(checked_row, quantity.name, tuple(wanted), checks)),
        notes=(*_notes(quantity, given), *cautions),
        cautions=cautions,
        shared_work=partial(shared_work, quantity.name),
        keys=keys,
        layout=layout,
    )
