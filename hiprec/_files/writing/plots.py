"""Draws curves and points to a PNG, SVG or PDF file."""

import io
import math
import os
import textwrap
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal
from pathlib import Path
from typing import Any, Literal, NamedTuple

lazy import matplotlib
lazy from matplotlib.figure import Figure

from hiprec._errors import InputError
from hiprec._files.writing.document import printable
from hiprec._files.writing.files import check_writable, replacing
from hiprec._installation import require_extra
from hiprec._progress import during

Scale = Literal["auto", "linear", "log", "db"]

_UNDATED: dict[str, dict[str, None]] = {
    ".png": {"Software": None},
    ".svg": {"Date": None, "Creator": None},
    ".pdf": {"CreationDate": None},
}
_DECADES_FOR_LOG = 2.5
_DOUBLE_DECADES = 290
_MOST_LEGEND_ROWS_INSIDE = 8
_TITLE_WIDTH = 95
_FAULT_STYLE = {"marker": "x", "color": "red", "markersize": 8, "markeredgewidth": 2}
_MARKERS = "os^Dvx+"
PLOT_PRECISION = Context(prec=17, Emax=10**15, Emin=-(10**15))


class Series(NamedTuple):
    """A curve, or points, which may be joined. None leaves a gap; those `at_fault` are red."""

    label: str
    xs: Sequence[float]
    ys: Sequence[Decimal | float | None]
    as_markers: bool = False
    at_fault: bool = False
    is_joined: bool = False


class Axes(NamedTuple):
    """One set of axes; a figure stacks them. With `x_ticks` it has just those, so labelled."""

    x_label: str
    y_label: str
    series: Sequence[Series]
    x_scale: Scale = "auto"
    y_scale: Scale = "auto"
    x_ticks: Mapping[float, str] = {}


def check_plot_file(path: Path) -> None:
    """Refuse, before any work is done, a plot that could not be made."""
    if path.suffix.lower() not in _UNDATED:
        raise InputError(f"cannot draw to {path}: the name must end in {', '.join(_UNDATED)}")
    require_extra("plot", "a plot")
    check_writable(path)


def log_size(value: Decimal | float | None) -> float:
    """log₁₀ of a modulus that may be beyond the range of doubles; NaN if it has none."""
    size = Decimal("NaN" if value is None else str(value)).copy_abs()
    return float(PLOT_PRECISION.log10(size)) if size.is_finite() and size else math.nan


def _chosen(scale: Scale, values: Sequence[Any]) -> tuple[Scale, bool]:
    """The scale to use, and whether the values are beyond the range of doubles."""
    logs = [log for log in map(log_size, values) if not math.isnan(log)]
    if not logs:
        return "linear", False
    is_extreme = max(logs) > _DOUBLE_DECADES or max(logs) < -_DOUBLE_DECADES
    if scale != "auto":
        return scale, is_extreme
    is_positive = all(value is None or value > 0 for value in values)
    is_wide = max(logs) - min(logs) > _DECADES_FOR_LOG
    return "log" if is_positive and is_wide else "linear", is_extreme


def input_scale(values: Sequence[float]) -> Scale:
    """The scale for an input's sorted values: linear if they are evenly spaced, however small."""
    is_even = values and values[len(values) // 2] > values[-1] / 10
    return "linear" if is_even else _chosen("auto", values)[0]


def _draw_axes(canvas: Any, axes: Axes) -> None:
    y_scale, is_extreme = _chosen(axes.y_scale, [y for each in axes.series for y in each.ys])
    xs = sorted({x for each in axes.series for x in each.xs})
    x_scale = input_scale(xs) if axes.x_scale == "auto" else axes.x_scale
    y_label = axes.y_label
    if y_scale == "db":
        y_label += "" if "dB" in y_label else " (dB)"
    elif is_extreme:
        y_label = f"log10 |{y_label}|"
    for number, series in enumerate(axes.series):
        if y_scale == "db" or is_extreme:
            ys = [log_size(y) * (10 if y_scale == "db" else 1) for y in series.ys]
        else:
            ys = [math.nan if y is None else float(y) for y in series.ys]
            ys = [abs(y) or math.nan for y in ys] if y_scale == "log" else ys
        style: dict[str, Any] = {"linestyle": ["-", "--", "-.", ":"][(number + number // 20) % 4]}
        if series.as_markers or len(ys) == 1:
            line = style["linestyle"] if series.is_joined else ""
            style = {"linestyle": line, "marker": _MARKERS[number % 7], "fillstyle": "none"}
        style |= _FAULT_STYLE if series.at_fault else {"markersize": 5}
        canvas.plot(series.xs, ys, label=printable(series.label), **style)
    canvas.set(xlabel=printable(axes.x_label), ylabel=printable(y_label))
    canvas.set_xscale("log" if x_scale == "log" else "linear")
    canvas.set_yscale("log" if y_scale == "log" and not is_extreme else "linear")
    if axes.x_ticks:
        labels = [printable(label) for label in axes.x_ticks.values()]
        canvas.set_xticks(list(axes.x_ticks), labels, parse_math=False)
        canvas.set_xticks([], minor=True)
    elif x_scale == "log":
        canvas.tick_params(axis="x", which="minor", labelsize="xx-small", labelrotation=90)
    canvas.grid(alpha=0.3)
    for label in (canvas.xaxis.label, canvas.yaxis.label):
        label.set_parse_math(False)
    if len(axes.series) > 1:
        beside = {"loc": "upper left", "bbox_to_anchor": (1, 1), "fontsize": "x-small"}
        is_long = len(axes.series) > _MOST_LEGEND_ROWS_INSIDE
        place = beside | {"ncols": (len(axes.series) + 19) // 20} if is_long else {}
        for text in canvas.legend(**{"fontsize": "small", **place}).get_texts():
            text.set_parse_math(False)


def new_figure(title: str, height: float) -> Any:
    """An empty Matplotlib figure that shows itself in a notebook, and needs no display."""
    require_extra("plot", "a plot")

    def png() -> bytes:
        buffer = io.BytesIO()
        figure.savefig(buffer, format="png", dpi=100)
        return buffer.getvalue()

    figure: Any = Figure(figsize=(8, height), layout="constrained")
    figure._repr_png_ = png
    lines = (textwrap.fill(printable(line), _TITLE_WIDTH) for line in title.split("\n"))
    figure.suptitle("\n".join(lines), parse_math=False, fontsize="medium")
    return figure


def save_figure(figure: Any, path: str | os.PathLike[str] | None) -> Any:
    """Write a figure, if there is a path, in the format that its name asks for; return it."""
    if path is not None:
        path = Path(path)
        check_plot_file(path)
        suffix = path.suffix.lower()
        with replacing(path) as partial, matplotlib.rc_context({"svg.hashsalt": "hiprec"}):
            figure.savefig(partial, format=suffix[1:], dpi=120, metadata=_UNDATED[suffix])
    return figure


@during("drawing")
def draw(path: str | os.PathLike[str] | None, title: str, stack: Sequence[Axes]) -> Any:
    """The Matplotlib figure of a stack of axes, also written to `path` if there is one."""
    figure = new_figure(title, 1.8 + 3 * len(stack))
    for canvas, axes in zip(figure.subplots(len(stack), squeeze=False)[:, 0], stack, strict=True):
        _draw_axes(canvas, axes)
    return save_figure(figure, path)
