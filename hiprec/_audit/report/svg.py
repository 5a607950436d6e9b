"""The error plot as inline SVG, so that the HTML report needs no plotting library."""

import math
from collections.abc import Iterator
from html import escape

from hiprec._files.writing.document import printable
from hiprec._files.writing.plots import Axes, Series, log_size

_WIDTH, _HEIGHT = 900, 340
_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 730, 14, 296
_MARGIN = 8
_MOST_TICKS = 10
_LOG_SPREAD = 300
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


def _step(span: float, least: float) -> float:
    """A round step that gives few enough ticks."""
    power = 10.0 ** math.floor(math.log10(max(span / _MOST_TICKS, 1e-300)))
    return max(
        least, next((k * power for k in (1, 2, 5) if span <= k * power * _MOST_TICKS), 10 * power)
    )


def _text(x: float, y: float, text: str, anchor: str, extra: str = "") -> str:
    shown = escape(printable(text))
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"{extra}>{shown}</text>'


class _Frame:
    """Linear in x and logarithmic in y."""

    def __init__(self, axes: Axes) -> None:
        logs = [log_size(y) for series in axes.series for y in series.ys if y]
        self.low, self.high = math.floor(min(logs) - 0.1), math.ceil(max(logs) + 0.1)
        xs = sorted(x for series in axes.series for x in series.xs)
        self.is_log = xs[0] > 0 and 10 * xs[len(xs) // 2] < xs[-1] > _LOG_SPREAD * xs[0]
        first, last = (math.log10(x) if self.is_log else x for x in (xs[0], xs[-1]))
        # Halved before they are subtracted, since the ends may be the largest doubles.
        self.first, self.half_span = first, (last / 2 - first / 2) or 1.0

    def x(self, value: float) -> int:
        """The pixel of an abscissa, which on a logarithmic axis is its logarithm."""
        share = (value / 2 - self.first / 2) / self.half_span
        return round(_LEFT + _MARGIN + (_RIGHT - _LEFT - 2 * _MARGIN) * share)

    def y(self, log: float) -> int:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (log - self.low) / (self.high - self.low))

    def grid(self) -> Iterator[str]:
        step = int(_step(self.high - self.low, 1))
        for log in range(-(-self.low // step) * step, self.high + 1, step):
            yield f'<path class="grid" d="M{_LEFT} {self.y(log)}H{_RIGHT}"/>'
            yield _text(_LEFT - 6, self.y(log) + 4, f"1e{log}" if log else "1", "end")
        gap = _step(min(2 * self.half_span, 1e300), 1 if self.is_log else 0)
        for count in range(_MOST_TICKS + 1):
            tick = (-(-self.first // gap) + count) * gap
            if tick / 2 <= self.first / 2 + self.half_span * 1.001:
                yield f'<path class="grid" d="M{self.x(tick)} {_TOP}V{_BOTTOM}"/>'
                yield _text(
                    self.x(tick), _BOTTOM + 16, "1e" * self.is_log + f"{tick + 0:g}", "middle"
                )

    def drawn(self, series: Series, index: int) -> Iterator[str]:
        pairs = zip(map(math.log10 if self.is_log else float, series.xs), series.ys, strict=True)
        # Marks on the same pixel are drawn once, which bounds the size for a long table.
        spots = dict.fromkeys(f"{self.x(x)} {self.y(log_size(y))}" for x, y in pairs if y)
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
