"""Draws each body's geometry and angles into docs/pictures. Run as `python -m tools.drawings`.

A drawing is the plane φ = 0, with the axis z to the right and angles in degrees from it.
"""

import cmath
import math
from collections.abc import Callable, Iterable
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

FOLDER = Path(__file__).parent.parent / "docs" / "pictures"
_INK, _WAVE, _VIEW = "#222222", "#1f6fb2", "#b2451f"


def _at(radius: float, degrees: float) -> complex:
    return cmath.rect(radius, math.radians(degrees))


def _arc(radius: float, start: float, stop: float, centre: complex = 0) -> list[complex]:
    return [centre + _at(radius, start + (stop - start) * k / 48) for k in range(49)]


def _line(axes: Axes, points: Iterable[complex], colour: str = _INK, **style: object) -> None:
    x, y = zip(*((z.real, z.imag) for z in points), strict=True)
    axes.plot(x, y, color=colour, **{"linewidth": 0.8, **style})


def _text(axes: Axes, z: complex, text: str, colour: str = _INK, align: str = "center") -> None:
    axes.text(z.real, z.imag, text, color=colour, ha=align, va="center", fontsize=10)


def _arrow(axes: Axes, tail: complex, head: complex, colour: str = _INK) -> None:
    style = {"arrowstyle": "->", "color": colour, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (head.real, head.imag), (tail.real, tail.imag), arrowprops=style)


def _body(axes: Axes, outline: list[complex]) -> None:
    axes.fill([z.real for z in outline], [z.imag for z in outline], fc="#dde3e8", ec=_INK, lw=1.4)


def _length(axes: Axes, start: complex, end: complex, name: str, offset: complex) -> None:
    _line(axes, [start, end], linestyle=":", linewidth=1.2)
    _text(axes, (start + end) / 2 + offset, name)


def _angle(
    axes: Axes, radius: float, ends: tuple[float, float], name: str, centre: complex = 0
) -> None:
    _line(axes, _arc(radius, *ends, centre))
    _text(axes, centre + _at(radius + 0.14, ends[1] - min(35, (ends[1] - ends[0]) / 2)), name)


def _frame(axes: Axes, incidence: float = 22, theta: float | None = 62, left: float = -1.6) -> None:
    """The axis, the incident wave and the direction of observation, about the origin."""
    _line(axes, [left, 2.7], linestyle="-.", linewidth=0.5)
    _text(axes, 2.8, "z")
    axes.plot(0, 0, "o", color=_INK, markersize=3)
    _arrow(axes, _at(2.6, incidence), _at(1.8, incidence), _WAVE)
    _text(axes, _at(2.3, incidence) + 0.3j, "wave", _WAVE)
    if incidence:
        _line(axes, [0, _at(1.8, incidence)], _WAVE, linestyle="--")
        _line(axes, _arc(1.7, 0, incidence), _WAVE)
        _text(axes, _at(1.76, incidence / 2), "incidence", _WAVE, "left")
    if theta:
        _arrow(axes, 0, _at(1.75, theta), _VIEW)
        _line(axes, _arc(1.42, 0, theta), _VIEW)
        _text(axes, _at(1.56, theta - 16), "θ", _VIEW)
        _text(axes, _at(1.9, theta), "observer", _VIEW)


def sphere(axes: Axes) -> None:
    _body(axes, _arc(1, 0, 360))
    _length(axes, 0, _at(1, 230), "a", 0.14 - 0.06j)
    _frame(axes, incidence=0)


def spheroid(axes: Axes, lower: Axes) -> None:
    for each, name, (along, across) in ((axes, "prolate", "ab"), (lower, "oblate", "ba")):
        width, height = (1.25, 0.5) if name == "prolate" else (0.5, 1.25)
        _body(each, [complex(width * z.real, height * z.imag) for z in _arc(1, 0, 360)])
        _length(each, 0, -width, along, 0.12j)
        _length(each, 0, -1j * height, across, 0.12)
        _text(each, -1.1 + 1.3j, name)
        _frame(each)


def disk(axes: Axes) -> None:
    _line(axes, [-1j, 1j], linewidth=3)
    _length(axes, -0.12, -0.12 - 1j, "a", -0.14)
    _frame(axes, left=-0.9)


def capped_cone(axes: Axes) -> None:
    _body(axes, [0, *_arc(2, 158, 202)])
    _text(axes, _at(1.1, 202) - 0.18j, "b")
    _length(axes, _at(2, 158).real, _at(2, 158), "a", 0.13)
    _text(axes, _at(2, 158) + 0.15j, "rim")
    _angle(axes, 0.45, (0, 158), "θ₀")
    _frame(axes, left=-2.3)


def infinite_cone(axes: Axes) -> None:
    sides = [_at(2.3, 155), 0, _at(2.3, 205)]
    axes.fill([z.real for z in sides], [z.imag for z in sides], fc="#dde3e8")
    _line(axes, sides, linewidth=1.4)
    _angle(axes, 0.45, (0, 155), "θ₀")
    _frame(axes, left=-2.3)


def flat_cone(axes: Axes) -> None:
    _body(axes, [0.62j, 1.55, -0.62j])
    _length(axes, -0.12, -0.12 - 0.62j, "a", -0.14)
    _angle(axes, 0.62, (180, 202), "γ", 1.55)
    _text(axes, 0.77j, "rim")
    _frame(axes, incidence=32, theta=None, left=-0.9)


def cone_sphere(axes: Axes) -> None:
    tip = 0.62 / math.sin(math.radians(22))
    _body(axes, [tip, *_arc(0.62, 68, 292)])
    _length(axes, 0, _at(0.62, 292), "b", -0.13)
    _angle(axes, 0.62, (180, 202), "γ", tip)
    _text(axes, _at(0.8, 68), "join")
    _frame(axes, incidence=0, theta=None, left=-1)


def _save(draw: Callable[..., None], panels: int = 1) -> None:
    figure = Figure(figsize=(4.6 * panels, 2.9))
    panel_axes = figure.subplots(1, panels, squeeze=False, sharey=True)[0]
    draw(*panel_axes)
    for axes in panel_axes:
        axes.update_datalim([(2.9, 0), (0, 1.8 if len(axes.texts) > 6 else 0)])
        axes.set_aspect("equal")
        axes.set_axis_off()
    path = FOLDER / f"{draw.__name__.replace('_', '-')}.svg"
    figure.savefig(path, bbox_inches="tight", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    matplotlib.rcParams.update({"svg.hashsalt": "hiprec", "svg.fonttype": "path"})
    for body in (sphere, disk, capped_cone, infinite_cone, flat_cone, cone_sphere):
        _save(body)
    _save(spheroid, panels=2)
