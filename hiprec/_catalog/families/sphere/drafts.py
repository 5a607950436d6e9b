"""Random spheres. Inputs that were drawn one by one would hardly ever fit together."""

from fractions import Fraction
from typing import Any

from hiprec._catalog.definition import Draw
from hiprec._exact.complex_rational import ExactNumber, exact_complex
from hiprec._exact.layers import listed
from hiprec._exact.points import Point
from hiprec._scattering.material import PROPERTIES

_TEN = Fraction(10)


def _between(draw: Draw, low: float, high: float) -> Fraction:
    steps = 10 ** (1 + draw(4))
    return Fraction(round(low * steps) + 1 + draw(round((high - low) * steps) - 1), steps)


def _loss(draw: Draw) -> Fraction:
    """An imaginary part over its real part: mostly none, sometimes strong, sometimes faint."""
    kind = draw(6)
    return Fraction(0) if kind < 3 else _between(draw, 0, 1) / 10 ** (draw(20) if kind > 4 else 0)


def _index(draw: Draw) -> ExactNumber:
    index, kind = _between(draw, 0.5, 3), draw(10)
    if kind == 9:  # A good conductor.
        return exact_complex(index, index) * _TEN ** draw(6)
    if kind == 8:  # A metal in light, or a plasma.
        return exact_complex(index * _loss(draw), index)
    return exact_complex(index, index * _loss(draw))


def _material(draw: Draw, kind: str) -> dict[str, Any]:
    if kind == "dielectric":
        return {"refractive_index": _index(draw)}
    density = _between(draw, 0.3, 9) * (_TEN ** (draw(9) - 5) if draw(8) == 7 else 1)
    size = _between(draw, 0.3, 2 if kind == "fluid" else 5)
    speed = exact_complex(size, -size * _loss(draw))
    shear = {"shear_ratio": speed * _between(draw, 0.1, 0.8)} if kind == "elastic" else {}
    return {"density_ratio": density, "speed_ratio": speed, **shear}


def _ratios(draw: Draw, count: int) -> list[Fraction]:
    """One layer in eight is very thin, and one core in eight is tiny."""
    steps = 10 * count + 10
    marks = sorted({1 + draw(steps - 1) for _ in range(count)}, reverse=True)
    ratios = [Fraction(1)]
    for mark in marks:
        is_thin = draw(8) == 7
        ratios.append(ratios[-1] - _TEN ** -(6 + draw(20)) if is_thin else Fraction(mark, steps))
    if marks and draw(8) == 7:
        ratios[-1] /= _TEN ** draw(26)
    return ratios[1:]


def random_makeup(draw: Draw, is_light: bool | None = None) -> Point:
    """`boundary` and every input of `terms.Makeup`; some layers are like the one around them."""
    is_light = draw(3) == 0 if is_light is None else is_light
    penetrable = ("dielectric",) if is_light else ("fluid", "elastic")
    ratios = _ratios(draw, draw(100) if draw(50) == 49 else (1, 1, 1, 2, 2, 3, 6, 0)[draw(8)])
    layers: list[tuple[str, dict[str, Any]]] = []
    for _ in range(len(ratios) + 1):
        kind = penetrable[draw(len(penetrable))]
        layers.append(layers[-1] if layers and draw(12) == 11 else (kind, _material(draw, kind)))
    if ratios and draw(4) == 3:
        layers[-1] = "conductor" if is_light else ("hard", "soft")[draw(2)], {}
    (boundary, outermost), *cores = layers
    point = {"boundary": boundary, "core": listed(kind for kind, _ in cores)}
    for name in PROPERTIES:
        point[name] = outermost.get(name)
        point[f"core_{name}"] = listed(each[name] for _, each in cores if name in each)
    return {**point, "core_ratio": listed(ratios)}
