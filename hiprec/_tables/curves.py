"""Gathers the curves of a table's plots from its rows as they pass."""

from collections.abc import Sequence
from decimal import Decimal

from hiprec._files.writing.plots import PLOT_PRECISION, Axes, Series
from hiprec._tables.model import Plot, Table
from hiprec._tables.records import flattened

_UNITS = ("deg", "rad")


def _split_unit(text: str) -> tuple[str, str]:
    return (text[:-3], text[-3:]) if text.endswith(_UNITS) else (text, "")


def _number(text: str) -> Decimal | None:
    top, _, bottom = _split_unit(text)[0].partition("/")
    return PLOT_PRECISION.divide(Decimal(top), Decimal(bottom or 1)) if top else None


class Curves:
    """The values that the plots of a table need."""

    def __init__(self, table: Table) -> None:
        self._plots = table.plots
        self._names = [column.name for column in flattened(table.columns)]
        self._points: dict[tuple[Plot, str, str], list[tuple[float, Decimal | None]]] = {}
        self._units: dict[Plot, str] = {}

    def add(self, cells: Sequence[str]) -> None:
        row = dict(zip(self._names, cells, strict=False))
        for plot in self._plots:
            if (x := _number(row[plot.x])) is None:
                continue
            self._units[plot] = _split_unit(row[plot.x])[1]
            group = ", ".join(f"{name} = {row[name]}" for name in plot.group_by)
            for name in (*plot.curves, *plot.markers):
                self._points.setdefault((plot, name, group), []).append(
                    (float(x), _value(row, name))
                )

    def _axes(self, plot: Plot) -> Axes:
        series = []
        is_alone = len(plot.curves) + len(plot.markers) == 1
        for (owner, name, group), points in self._points.items():
            if owner == plot and any(y is not None for _, y in points):
                xs, ys = zip(*sorted(points, key=lambda point: point[0]), strict=True)
                label = ", ".join(filter(None, ["" if is_alone and group else name, group]))
                series.append(Series(label, xs, ys, name in plot.markers))
        unit = self._units.get(plot)
        x_label = plot.x_label or (f"{plot.x} ({unit})" if unit else plot.x)
        return Axes(x_label, plot.y_label, series, plot.x_scale, plot.y_scale)

    def axes(self) -> list[Axes]:
        return [self._axes(plot) for plot in self._plots]


def _value(row: dict[str, str], name: str) -> Decimal | None:
    if name in row:
        return _number(row[name])
    real, imag = _number(row[f"{name}_re"]), _number(row[f"{name}_im"])
    if real is None or imag is None:
        return None
    return PLOT_PRECISION.sqrt(
        PLOT_PRECISION.add(PLOT_PRECISION.multiply(real, real), PLOT_PRECISION.multiply(imag, imag))
    )
