"""Draws comparisons: the error in ulps against one input, and the correct digits over two."""

import itertools
import math
import os
from collections.abc import Sequence
from typing import Any

from hiprec._errors import unknown_name
from hiprec._exact.angle import Angle
from hiprec._files.writing.plots import Axes, Series, draw, input_scale, new_figure, save_figure
from hiprec.testing._cases import Comparison

# A logarithmic axis has no zero and no infinity, so errors beyond these are drawn at them.
_LEAST_ULPS, _MOST_ULPS = 0.01, 1e18
_DIGITS_OF_A_DOUBLE = 16
_PARTS = {"re": "real", "im": "imag"}

type _Destination = str | os.PathLike[str] | None


def _axis(comparisons: Sequence[Comparison], name: str) -> tuple[str, list[float | None]]:
    """An input's label and values. A complex x is drawn by `x_re` or `x_im`, or else by modulus."""
    points = [each.case.floats for each in comparisons]
    numeric = {
        key: None for at in points for key, value in at.items() if not isinstance(value, str)
    }
    stem, _, part = name.rpartition("_")
    if name not in numeric and stem in numeric and part in _PARTS:
        return name, [getattr(at.get(stem), _PARTS[part], None) for at in points]
    if name not in numeric:
        raise unknown_name("numeric input of these cases", name, numeric)
    values = [at.get(name) for at in points]
    if any(isinstance(value, complex) for value in values):
        return f"|{name}|", [value and abs(value) for value in values]
    is_angle = any(isinstance(each.case.inputs.get(name), Angle) for each in comparisons)
    return name + " (rad)" * is_angle, values


def _title(comparisons: Sequence[Comparison], what: str) -> str:
    return f"{', '.join(dict.fromkeys(each.case.quantity for each in comparisons))}: {what}"


def draw_ulps(comparisons: Sequence[Comparison], x: str, path: _Destination) -> Any:
    label, xs = _axis(comparisons, x)
    groups: dict[str, list[tuple[float, float]]] = {}
    for each, at in zip(comparisons, xs, strict=True):
        if at is not None:
            name = each.output + ": no digit right" * (each.error >= 1)
            groups.setdefault(name, []).append((at, min(max(each.ulps, _LEAST_ULPS), _MOST_ULPS)))
    series = [
        Series(name, [at for at, _ in pairs], [ulps for _, ulps in pairs], as_markers=True)
        for name, pairs in groups.items()
    ]
    placed = [at for at in xs if at is not None]
    series.append(Series("correct rounding", [min(placed), max(placed)], [0.5, 0.5]))
    axes = Axes(label, "error in ulps", series, y_scale="log")
    return draw(path, _title(comparisons, "error of the function under test"), [axes])


def draw_digits(comparisons: Sequence[Comparison], x: str, y: str, path: _Destination) -> Any:
    """Cases that fall on one spot are shown by the worst of them."""
    (x_label, xs), (y_label, ys) = _axis(comparisons, x), _axis(comparisons, y)
    # Doubles set the top of the scale, unless the function is seen to give more digits.
    inexact = [each.digits for each in comparisons if not isinstance(each.value, float | complex)]
    top = math.ceil(max([_DIGITS_OF_A_DOUBLE, *inexact]))
    spots: dict[tuple[float, float], float] = {}
    for each, across, up in zip(comparisons, xs, ys, strict=True):
        if across is not None and up is not None:
            spots[across, up] = min(each.digits, spots.get((across, up), top))
    figure = new_figure(_title(comparisons, "correct digits of the function under test"), 5.5)
    canvas = figure.subplots()
    columns, rows = (sorted({spot[k] for spot in spots}) for k in (0, 1))
    colours = {"cmap": "viridis", "vmin": 0, "vmax": top}
    if min(len(columns), len(rows)) > 1 and len(spots) == len(columns) * len(rows):
        grid = [[spots[across, up] for across in columns] for up in rows]
        marks = canvas.pcolormesh(_edges(columns), _edges(rows), grid, **colours)
    else:
        ordered = sorted(spots, key=lambda spot: -spots[spot])
        shades = [spots[spot] for spot in ordered]
        marks = canvas.scatter(
            [s[0] for s in ordered], [s[1] for s in ordered], c=shades, **colours
        )
    canvas.set(xlabel=x_label, ylabel=y_label)
    canvas.set(xscale=input_scale(columns), yscale=input_scale(rows))
    figure.colorbar(marks, label="correct digits")
    return save_figure(figure, path)


def _edges(centres: Sequence[float]) -> list[float]:
    """The edges of the cells around these values, halfway on the scale that the axis will have."""
    is_log = input_scale(centres) == "log"
    at = [math.log(value) if is_log else value for value in centres]
    at = [2 * at[0] - at[1], *at, 2 * at[-1] - at[-2]]
    edges = [(low + high) / 2 for low, high in itertools.pairwise(at)]
    return list(map(math.exp, edges)) if is_log else edges
