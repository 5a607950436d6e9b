"""Random spheres. Inputs that were drawn one by one would hardly ever fit together.

A draw of 0 is always the plain choice, since Hypothesis shrinks a failing point toward 0.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from hiprec._catalog.definition import Draw
from hiprec._catalog.families.sphere.terms import MOST_LAYERS
from hiprec._exact.complex_rational import ExactNumber, exact_complex
from hiprec._exact.layers import listed
from hiprec._exact.points import Point
from hiprec._scattering.material import PROPERTIES

_TEN = Fraction(10)
_USUAL_INNER_LAYERS = (1, 1, 1, 2, 2, 3, 6, 0)


class _Stuff(NamedTuple):
    """What a layer is made of: its kind, and its inputs such as `speed_ratio`."""

    kind: str
    properties: dict[str, Any]


def _one_in(draw: Draw, count: int) -> bool:
    return draw(count) == count - 1


def _pick[T](draw: Draw, choices: Sequence[T]) -> T:
    return choices[draw(len(choices))]


def _between(draw: Draw, low: float, high: float) -> Fraction:
    """A decimal of one to four places, strictly between the two."""
    steps = 10 ** (1 + draw(4))
    return Fraction(round(low * steps) + 1 + draw(round((high - low) * steps) - 1), steps)


def _loss(draw: Draw) -> Fraction:
    """An imaginary part over its real part."""
    match _pick(draw, ("none", "none", "none", "strong", "strong", "faint")):
        case "strong":
            return _between(draw, 0, 1)
        case "faint":
            return _between(draw, 0, 1) / 10 ** draw(20)
    return Fraction(0)


def _index(draw: Draw) -> ExactNumber:
    size = _between(draw, 0.5, 3)
    match _pick(draw, [*["glass"] * 8, "metal or plasma", "good conductor"]):
        case "metal or plasma":
            return exact_complex(size * _loss(draw), size)
        case "good conductor":
            return exact_complex(size, size) * _TEN ** draw(6)
    return exact_complex(size, size * _loss(draw))


def _properties(draw: Draw, kind: str) -> dict[str, Any]:
    if kind == "dielectric":
        return {"refractive_index": _index(draw)}
    density = _between(draw, 0.3, 9)
    if _one_in(draw, 8):
        density *= _TEN ** (draw(9) - 5)
    size = _between(draw, 0.3, 2 if kind == "fluid" else 5)
    speed = exact_complex(size, -size * _loss(draw))
    # Below √3/2 of the other speed, and with its phase, so that the solid can exist.
    shear = {"shear_ratio": speed * _between(draw, 0.1, 0.8)} if kind == "elastic" else {}
    return {"density_ratio": density, "speed_ratio": speed, **shear}


def _ratios(draw: Draw) -> list[Fraction]:
    """The radii of the inner layers, from the outside in, at marks on a scale from 0 to 1."""
    count = draw(MOST_LAYERS) if _one_in(draw, 50) else _pick(draw, _USUAL_INNER_LAYERS)
    steps = 10 * count + 10
    marks = sorted({1 + draw(steps - 1) for _ in range(count)}, reverse=True)
    ratios = [Fraction(1)]
    for mark in marks:
        is_thin = _one_in(draw, 8)
        ratios.append(ratios[-1] - _TEN ** -(6 + draw(20)) if is_thin else Fraction(mark, steps))
    if marks and _one_in(draw, 8):  # A tiny core.
        ratios[-1] /= _TEN ** draw(26)
    return ratios[1:]


def _layers(draw: Draw, count: int, is_light: bool) -> list[_Stuff]:
    """Some are like the one around them, and the last of several may be impenetrable."""
    layers: list[_Stuff] = []
    for _ in range(count):
        kind = _pick(draw, ("dielectric",) if is_light else ("fluid", "elastic"))
        is_repeated = layers and _one_in(draw, 12)
        layers.append(layers[-1] if is_repeated else _Stuff(kind, _properties(draw, kind)))
    if count > 1 and _one_in(draw, 4):
        layers[-1] = _Stuff("conductor" if is_light else _pick(draw, ("hard", "soft")), {})
    return layers


def random_makeup(draw: Draw, is_light: bool | None = None) -> Point:
    """`boundary` and every input of `terms.Makeup`. A third are in light, unless that is given."""
    if is_light is None:
        is_light = _pick(draw, (True, False, False))
    ratios = _ratios(draw)
    outermost, *inner = _layers(draw, len(ratios) + 1, is_light)
    point = {"boundary": outermost.kind, "core": listed(each.kind for each in inner)}
    for name in PROPERTIES:
        point[name] = outermost.properties.get(name)
        point[f"core_{name}"] = listed(x.properties[name] for x in inner if name in x.properties)
    return {**point, "core_ratio": listed(ratios)}
