"""The error plot as inline SVG, so that the HTML report needs no plotting library."""

import math
from collections.abc import Iterator
from decimal import Decimal
from html import escape

from hiprec._files.writing.document import printable
from hiprec._tables.plots import PLOT_PRECISION, Axes, Series

_WIDTH, _HEIGHT = 900, 340
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 730, 14, 296
_MOST_TICKS = 10
_LEGEND_ROWS = 16
# Okabe and Ito's palette, with shapes too, since colour alone does not reach every reader.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777", "#8a6d00")
_SHAPES = (
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
    "m-3-3h6v6h-6z",
    "m0-4l4 7h-8z",
    "m0-4l4 4-4 4-4-4z",
    "m-3-3l6 6m0-6l-6 6",
)


def _log(value: Decimal | float) -> float:
    return float(PLOT_PRECISION.log10(Decimal(value)))


def _step(span: float) -> int:
    """A round step that gives few enough ticks."""
    steps = (digit * 10**power for power in range(12) for digit in (1, 2, 5))
    return next(step for step in steps if span <= step * _MOST_TICKS)


def _text(x: float, y: float, text: str, anchor: str, extra: str = "") -> str:
    shown = escape(printable(text))
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"{extra}>{shown}</text>'


class _Frame:
    """Linear in x and logarithmic in y."""

    def __init__(self, axes: Axes) -> None:
        logs = [_log(y) for series in axes.series for y in series.ys if y]
        self.low, self.high = math.floor(min(logs) - 0.1), math.ceil(max(logs) + 0.1)
        self.last = max(x for series in axes.series for x in series.xs)

    def x(self, value: float) -> int:
        return round(_LEFT + (_RIGHT - _LEFT) * value / self.last)

    def y(self, log: float) -> int:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (log - self.low) / (self.high - self.low))

    def grid(self) -> Iterator[str]:
        step = _step(self.high - self.low)
        for log in range(-(-self.low // step) * step, self.high + 1, step):
            yield f'<path class="grid" d="M{_LEFT} {self.y(log)}H{_RIGHT}"/>'
            yield _text(_LEFT - 6, self.y(log) + 4, f"1e{log}" if log else "1", "end")
        step = _step(self.last)
        for row in range(step, int(self.last) + 1, step):
            yield f'<path class="grid" d="M{self.x(row)} {_TOP}V{_BOTTOM}"/>'
            yield _text(self.x(row), _BOTTOM + 16, str(row), "middle")

    def drawn(self, series: Series, index: int) -> Iterator[str]:
        pairs = zip(series.xs, series.ys, strict=True)
        # Marks on the same pixel are drawn once, which bounds the size for a long table.
        spots = dict.fromkeys(f"{self.x(x)} {self.y(_log(y))}" for x, y in pairs if y)
        key_y = _TOP + 8 + 18 * index
        if series.as_markers:
            shape = _SHAPES[index % len(_SHAPES)]
            style = f'stroke="{_COLOURS[index % len(_COLOURS)]}"'
            path, key = (
                "".join(f"M{spot}{shape}" for spot in spots),
                f"M{_RIGHT + 22} {key_y}{shape}",
            )
        else:
            style = f'stroke="currentColor" stroke-dasharray="{("6 3", "2 2")[index % 2]}"'
            path, key = "M" + "L".join(spots), f"M{_RIGHT + 12} {key_y}h20"
        yield f'<path {style} d="{path}{key if index < _LEGEND_ROWS else ""}"/>'
        if index < _LEGEND_ROWS:
            yield _text(_RIGHT + 38, key_y + 4, series.label[:22], "start")


def error_svg(axes: Axes) -> str:
    frame = _Frame(axes)
    centre = (_TOP + _BOTTOM) // 2
    parts = [
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{escape(axes.y_label)}">',
        *frame.grid(),
        *(part for index, series in enumerate(axes.series) for part in frame.drawn(series, index)),
        _text((_LEFT + _RIGHT) / 2, _HEIGHT - 8, axes.x_label, "middle"),
        _text(16, centre, axes.y_label, "middle", f' transform="rotate(-90 16 {centre})"'),
        "</svg>",
    ]
    return "\n".join(parts)
