"""The table of one quantity at given points."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any

from hiprec._catalog.inputs import ChoiceInput
from hiprec._catalog.quantity import Quantity, check_names
from hiprec._catalog.registry import find_quantity
from hiprec._catalog.result import Result
from hiprec._numerics.errors import InputError, unknown_name
from hiprec._tables.grid import Grid, read_axis
from hiprec._tables.model import Column, Plot, Point, Row, Table

_MOST_PLOTTED_OUTPUTS = 4
_MOST_POINTS_SCREENED = 1000


def quantity_grid(quantity: Quantity[Result], assignments: Mapping[str, str]) -> Grid:
    """The grid that `name=values` arguments describe, with the defaults filled in.

    A point that its combination of inputs puts outside the domain fails in its own row; a grid in
    which no other point is found is refused.
    """
    check_names(quantity.name, quantity.inputs, quantity.defaults, assignments)
    specs = {spec.name: spec for spec in quantity.inputs}
    axes: dict[str, Sequence[Any]] = {
        name: read_axis(specs[name], text) for name, text in assignments.items()
    }
    for name, spec in specs.items():
        if name not in axes and quantity.defaults[name] is not None:
            axes[name] = [spec.read(quantity.defaults[name])]
    grid = Grid(axes)
    errors = []
    for point in grid.sample(_MOST_POINTS_SCREENED):
        try:
            quantity.read(point)
            return grid
        except InputError as error:
            errors.append(error)
    raise errors[0]


def result_row(result: Result) -> Row:
    return {
        **result.decimals,
        "digits": result.digits,
        "basis": result.basis,
        "in_range": result.in_range,
    }


def evaluate_point(
    name: str, point: Point, digits: int, certify: bool = False, outputs: Sequence[str] = ()
) -> Result:
    """One point of a quantity; with `outputs`, only those need be computed."""
    result = find_quantity(name).evaluate(digits=digits, **point)
    if certify:
        from hiprec._catalog.certificates import certified

        return certified(result)
    return result


def _row(name: str, point: Point, digits: int, certify: bool = False) -> Row:
    return result_row(evaluate_point(name, point, digits, certify))


def _values(points: Collection[Point], name: str) -> Any:
    if isinstance(points, Grid):
        return points.axes.get(name, ())
    return (point[name] for point in points if point.get(name) is not None)


def _output_columns(
    quantity: Quantity[Result], points: Collection[Point], wanted: Sequence[str]
) -> list[Column]:
    columns = []
    for name in dict.fromkeys(wanted or quantity.outputs):
        if name not in quantity.outputs:
            raise unknown_name(f"output of {quantity.name}", name, quantity.outputs)
        output = quantity.outputs[name]
        decider = output.complex_unless_integer
        is_fractional = bool(decider) and any(
            v.denominator != 1 for v in _values(points, decider or "")
        )
        columns.append(Column(name, output.doc, output.is_complex or is_fractional))
    return columns


def quantity_table(
    quantity: Quantity[Result],
    points: Collection[Point],
    names: Collection[str],
    outputs: Sequence[str] = (),
) -> Table:
    """The inputs among `names`, the outputs (all, or those named), and how they are known."""
    columns = [Column(spec.name, spec.doc) for spec in quantity.inputs if spec.name in names]
    columns += _output_columns(quantity, points, outputs)
    columns.append(Column("digits", "correct significant digits"))
    columns.append(Column("basis", "how the digits are known"))
    notes: tuple[str, ...] = ()
    if theory := quantity.approximation:
        columns.append(Column("in_range", "whether the inputs lie in the theory's stated range"))
        notes = (
            f"An approximation ({theory.theory}): the digits are those of its formula. "
            f"Stated range: {theory.stated_range}",
        )
    return Table(
        title=f"{quantity.name}: {quantity.summary}",
        columns=tuple(columns),
        points=points,
        row=partial(_row, quantity.name),
        notes=notes,
        shares=quantity.shares,
    )


def quantity_plots(
    quantity: Quantity[Result], points: Collection[Point], outputs: Sequence[str]
) -> tuple[Plot, ...]:
    """Outputs against the one numeric input that varies, a curve for each choice of words."""

    def varies(name: str) -> bool:
        values = iter(_values(points, name))
        first = next(values, None)
        return any(value != first for value in values)

    varying = [spec for spec in quantity.inputs if varies(spec.name)]
    words = tuple(spec.name for spec in varying if isinstance(spec, ChoiceInput))
    numeric = [spec.name for spec in varying if spec.name not in words]
    if len(numeric) != 1:
        raise InputError(
            f"--plot needs exactly one numeric input that varies; here {len(numeric)} do"
            + (f" ({', '.join(numeric)})" if numeric else "")
        )
    cross_sections = [name for name in quantity.outputs if "sigma" in name]
    shown = outputs or (cross_sections or list(quantity.outputs))[:_MOST_PLOTTED_OUTPUTS]
    return tuple(
        Plot(numeric[0], (name,), f"|{name}|" if is_complex else name, group_by=words)
        for name, _, is_complex in _output_columns(quantity, points, shown)
    )
