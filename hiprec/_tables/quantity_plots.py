"""Chooses the plots of a quantity's table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hiprec._catalog.inputs import ChoiceInput, input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, unknown_name
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, Plot, Table

_MOST_OUTPUTS = 4
_MOST_CURVES = 40
# Enough distinct values to tell which input has the most; a long axis is not held in memory.
_MOST_COUNTED = 10_000


def _distinct(table: Table, name: str) -> Sequence[Any]:
    points = table.points
    if isinstance(points, Grid):
        axis = points.axes.get(name, ())
        return axis if len(axis) > _MOST_COUNTED else list(dict.fromkeys(axis))
    return list(dict.fromkeys(at[name] for at in points if at.get(name) is not None))


def _count_curves(table: Table, names: Sequence[str]) -> int:
    points = table.points
    if isinstance(points, Grid):
        return len(Grid({name: _distinct(table, name) for name in names}))
    return len({tuple(map(at.get, names)) for at in points if "error" not in at})


def _shown(quantity: Quantity[Result], table: Table, outputs: Sequence[str]) -> list[Column]:
    """The outputs named; else the level in dB, the cross sections, or the first few."""
    known = quantity.outputs_for(table.keys)
    columns = {column.name: column for column in table.columns if column.name in known}
    for name in outputs:
        if name not in columns:
            raise unknown_name("output of this table", name, columns)
    level = "ts_db" if "speed" in table.keys else "rcs_dbsm"
    usual = [level] if level in columns else [name for name in columns if "sigma" in name]
    return [columns[name] for name in outputs or (usual or list(columns))[:_MOST_OUTPUTS]]


def with_plots(
    quantity: Quantity[Result], table: Table, against: str | None, outputs: Sequence[str]
) -> Table:
    """Outputs against one input, a curve for each value of the others, the fixed ones named.

    By default that input is the one with the most values.
    """
    specs = [spec for spec in quantity.accepted if spec.name in table.keys]
    values = {spec.name: _distinct(table, spec.name) for spec in specs}
    for name, leader in quantity.follows.items():
        if name in values and values[name] == values.get(leader) and len(values[name]) > 1:
            is_apart = any(at.get(name) != at.get(leader) for at in table.points)
            values[name] = values[name] if is_apart else ()
    varying = [name for name, found in values.items() if len(found) > 1]
    numeric = [s.name for s in specs if s.name in varying and not isinstance(s, ChoiceInput)]
    if not numeric:
        raise InputError("a plot needs a numeric input that varies; here none does")
    if against is not None and against not in numeric:
        raise unknown_name("numeric input that varies", against, numeric)
    x = against or max(reversed(numeric), key=lambda name: len(values[name]))
    others = tuple(name for name in varying if name != x)
    if (count := _count_curves(table, others)) > _MOST_CURVES:
        raise InputError(
            f"a plot against {x} would have {count:,} curves, one for each {' and '.join(others)}; "
            f"at most {_MOST_CURVES} can be told apart"
        )
    plots = tuple(
        Plot(x, (name,), f"|{name}|" if is_complex else name, group_by=others)._replace(
            y_scale="linear" if quantity.outputs_for(table.keys)[name].decibels else "auto"
        )
        for name, _, is_complex in _shown(quantity, table, outputs)
    )
    fixed = [
        f"{name} = {input_text(found[0])}" for name, found in values.items() if len(found) == 1
    ]
    return replace(table, title=f"{table.title}\n{', '.join(fixed)}".strip(), plots=plots)
