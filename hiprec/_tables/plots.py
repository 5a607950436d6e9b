"""Chooses the plots of a quantity's table, and gathers their curves as its rows pass."""

import math
import os
import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from hiprec._catalog.inputs import ChoiceInput, input_text
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._errors import InputError, unknown_name
from hiprec._exact.layers import Layers
from hiprec._exact.literals import to_complex
from hiprec._exact.measure import FREQUENCY, LENGTH, SPEED
from hiprec._files.writing.plots import PLOT_PRECISION, Axes, Series, draw, log_size
from hiprec._tables.grid import Grid
from hiprec._tables.model import Column, Plot, Table
from hiprec._tables.records import flattened

_MOST_OUTPUTS = 4
_MOST_CURVES = 40
# Enough distinct values to tell which input has the most; a long axis is not held in memory.
_MOST_COUNTED = 10_000
_DOUBLE_DECADES = 290

type _Parts = tuple[Decimal, Decimal]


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
    numeric = [name for name in numeric if Layers not in map(type, values[name])]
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


_UNITS: dict[str, Any] = {"deg": math.pi / 180, "rad": 1, **FREQUENCY, **LENGTH, **SPEED}
_UNIT = re.compile(rf"(?<=[\d}}])(?:{'|'.join(_UNITS)})$")


def _split_unit(text: str) -> tuple[str, str]:
    unit = _UNIT.search(text)
    return (text[: unit.start()], unit[0]) if unit else (text, "")


def _decimal(number: Fraction | int) -> Decimal:
    top, bottom = number.as_integer_ratio()
    return PLOT_PRECISION.divide(top, bottom)


def _parts(text: str) -> _Parts:
    """A number's real and imaginary parts as Decimals, which reach past the range of doubles."""
    if "/" in text or "{" in text or text.endswith("j"):
        value = to_complex(text)
        return _decimal(value.real), _decimal(value.imag)
    return Decimal(text), Decimal(0)


def _modulus(real: Decimal, imag: Decimal) -> Decimal:
    return PLOT_PRECISION.sqrt(PLOT_PRECISION.fma(real, real, PLOT_PRECISION.multiply(imag, imag)))


def _number(text: str) -> Decimal | None:
    """A cell's value; its modulus if it is complex."""
    if not (text := _split_unit(text)[0]):
        return None
    real, imag = _parts(text)
    return _modulus(real, imag) if imag else real


def _value(row: dict[str, str], name: str) -> Decimal | None:
    if name in row:
        return _number(row[name])
    real, imag = _number(row[f"{name}_re"]), _number(row[f"{name}_im"])
    return None if real is None or imag is None else _modulus(real, imag)


class Curves:
    """The values that the plots of a table need."""

    def __init__(self, table: Table) -> None:
        self._title, self._plots = table.title, table.plots
        self._names = [column.name for column in flattened(table.columns)]
        self._points: dict[tuple[Plot, str, str], list[tuple[_Parts, Decimal | None]]] = {}
        self._units: dict[Plot, str] = {}

    def _abscissa(self, plot: Plot, cell: str) -> _Parts:
        """In the unit of the first row."""
        text, unit = _split_unit(cell)
        first = self._units.setdefault(plot, unit)
        real, imag = _parts(text)
        if unit != first:
            real = PLOT_PRECISION.multiply(real, Decimal(float(_UNITS[unit] / _UNITS[first])))
        return real, imag

    def add[Cells: Sequence[str]](self, cells: Cells) -> Cells:
        row = dict(zip(self._names, cells, strict=False))
        for plot in (plot for plot in self._plots if row[plot.x]):
            x = self._abscissa(plot, row[plot.x])
            group = ", ".join(f"{name} = {row[name]}" for name in plot.group_by if row[name])
            for name in (*plot.curves, *plot.markers):
                self._points.setdefault((plot, name, group), []).append((x, _value(row, name)))
        return cells

    def _axes(self, plot: Plot) -> Axes:
        own = {key[1:]: points for key, points in self._points.items() if key[0] == plot}
        every = [x for points in own.values() for x, _ in points]
        # A complex input is drawn by its real part, or by its imaginary part if that alone varies.
        is_complex = any(imag for _, imag in every)
        is_upright = is_complex and len({real for real, _ in every}) == 1
        sizes = [log_size(x[is_upright]) for x in every if x[is_upright]]
        is_extreme = abs(max(sizes, default=0)) > _DOUBLE_DECADES
        position = log_size if is_extreme else float
        is_alone = len(plot.curves) + len(plot.markers) == 1
        series = []
        for (name, group), points in own.items():
            placed = [(position(x[is_upright]), y) for x, y in points]
            placed = [(x, y) for x, y in placed if not math.isnan(x)]  # 0 has no logarithm.
            if any(y is not None for _, y in placed):
                xs, ys = zip(*sorted(placed, key=lambda point: point[0]), strict=True)
                label = ", ".join(filter(None, ["" if is_alone and group else name, group]))
                series.append(Series(label, xs, ys, name in plot.markers))
        name = ("Im " if is_upright else "Re " * is_complex) + plot.x
        unit = self._units.get(plot)
        x_label = plot.x_label or (f"{name} ({unit})" if unit else name)
        if is_extreme:
            return Axes(f"log10 |{x_label}|", plot.y_label, series, "linear", plot.y_scale)
        return Axes(x_label, plot.y_label, series, plot.x_scale, plot.y_scale)

    def draw(self, path: str | os.PathLike[str] | None) -> Any:
        return draw(path, self._title, [self._axes(plot) for plot in self._plots])
