"""The inputs that describe a sphere, and the `Sphere` that they make."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Annotated, Any, TypedDict

from hiprec._catalog import physical
from hiprec._catalog.families import scattering
from hiprec._catalog.inputs import Input, PhysicalInput, RealInput, input_text
from hiprec._catalog.notes import Note
from hiprec._digits.driver import MAX_DIGITS
from hiprec._errors import InputError
from hiprec._exact.complex_rational import ExactNumber
from hiprec._exact.layers import Layers, entries, mapped
from hiprec._exact.measure import LENGTH
from hiprec._exact.points import Point
from hiprec._scattering.material import MATERIALS, PROPERTIES, Material, material_of
from hiprec._scattering.sphere.body import Layer, Sphere

MOST_LAYERS = 100
# Of ka times the number of layers, since every layer holds over ka waves.
_MOST_WAVES = 100_000


def _of_cores[I: Input](spec: I, doc: str) -> I:
    return replace(spec, name=f"core_{spec.name}", doc=doc, is_listed=True)


BOUNDARY = replace(
    scattering.BOUNDARY,
    doc="the outermost layer: a conductor or dielectric, or in sound hard, soft, fluid or elastic",
    choices=tuple(MATERIALS),
)
KA = RealInput("ka", "the wavenumber times the radius", "1e-30", 20_000, typical=("0.01", 50))
DENSITY = replace(scattering.DENSITY_RATIO, doc="a fluid's or solid's density over that outside")
SPEED = replace(
    scattering.SPEED_RATIO,
    doc="a fluid's speed of sound, or a solid's longitudinal one, over that outside; a negative "
    "imaginary part absorbs",
)
SHEAR = replace(
    SPEED,
    name="shear_ratio",
    doc="a solid's shear speed over the speed of sound outside",
    typical=("0.3", 1),
)
CORE = replace(
    BOUNDARY,
    name="core",
    doc="the kind of each inner layer, if not that of boundary; only the last may be impenetrable",
    is_listed=True,
)
CORE_RATIO = RealInput(
    "core_ratio",
    "the radius of each inner layer over the sphere's, from the outside in",
    "1e-30",
    1,
    "[)",
    typical=("0.1", "0.95"),
    is_listed=True,
)
CORE_INDEX = _of_cores(scattering.INDEX, "the refractive_index of each inner dielectric")
CORE_DENSITY = _of_cores(DENSITY, "the density_ratio of each inner fluid or solid")
CORE_SPEED = _of_cores(SPEED, "the speed_ratio of each inner fluid or solid")
CORE_SHEAR = replace(
    _of_cores(SHEAR, "the shear_ratio of each inner solid; a fluid has 0, or no entry"), low=0
)
_CORE_RADIUS = PhysicalInput(
    "core_radius", "the radius of each inner layer, in place of core_ratio", LENGTH, is_listed=True
)

Boundary = Annotated[str, BOUNDARY]
Ka = Annotated[Fraction, KA]


class DielectricCores(TypedDict):
    """What lies within a dielectric."""

    core: Annotated[str | Layers | None, CORE]
    core_ratio: Annotated[Fraction | Layers | None, CORE_RATIO]
    core_refractive_index: Annotated[ExactNumber | Layers | None, CORE_INDEX]


class _Outermost(TypedDict):
    refractive_index: scattering.Index
    density_ratio: Annotated[Fraction | None, DENSITY]
    speed_ratio: Annotated[ExactNumber | None, SPEED]
    shear_ratio: Annotated[ExactNumber | None, SHEAR]


class Makeup(_Outermost, DielectricCores):
    """Every input of a sphere but its `boundary` and its size."""

    core_density_ratio: Annotated[Fraction | Layers | None, CORE_DENSITY]
    core_speed_ratio: Annotated[ExactNumber | Layers | None, CORE_SPEED]
    core_shear_ratio: Annotated[ExactNumber | Layers | None, CORE_SHEAR]


SHARES = ("boundary", "ka", *Makeup.__annotations__)


def _core_kinds(outermost: Material, core: Any, count: int) -> list[Material]:
    """One word stands for all inner layers; but if it is impenetrable, for the last alone."""
    kinds = [MATERIALS[word] for word in entries(core or outermost.name)]
    if len(kinds) == 1:
        kinds[:0] = [kinds[0] if kinds[0].is_penetrable else outermost] * (count - 1)
    if len(kinds) != count:
        raise InputError(f"core has {len(kinds)} entries, but core_ratio has {count}")
    for outer, inner in pairwise([outermost, *kinds]):
        if not outer.is_penetrable:
            raise InputError(
                f"no wave enters a {outer.name} layer, so it must be the innermost; boundary is "
                "the outermost, and core lists the others from the outside in"
            )
        if inner.is_electromagnetic != outer.is_electromagnetic:
            fitting = (
                n for n, m in MATERIALS.items() if m.is_electromagnetic != inner.is_electromagnetic
            )
            wave = "an electromagnetic wave" if outer.is_electromagnetic else "sound"
            raise InputError(
                f"core={inner.name} does not suit {wave}, which boundary={outermost.name} "
                f"scatters; use one of {', '.join(fitting)}"
            )
    return kinds


def _check_shear(number: int, kind: Material, shear: ExactNumber) -> None:
    if kind.name == "fluid" and shear:
        raise InputError(
            f"inner layer {number} is a fluid, so its core_shear_ratio must be 0 or left out; "
            "for a solid, give elastic in core"
        )
    if kind.name == "elastic" and not SHEAR.allows(shear):
        raise InputError(
            f"inner layer {number} is elastic, so its core_shear_ratio must be at least "
            f"{SHEAR.low}; for a fluid, give fluid in core"
        )


def _core_materials(kinds: list[Material], lists: Point) -> Iterator[Material]:
    """Each list has an entry for each layer that has its property."""
    properties: list[dict[str, Any]] = [{} for _ in kinds]
    for name, owners in PROPERTIES.items():
        values = entries(lists.get(f"core_{name}"))
        takers = [i for i, kind in enumerate(kinds) if kind.name in owners]
        acoustic = [i for i, kind in enumerate(kinds) if kind.name in PROPERTIES["speed_ratio"]]
        if name == "shear_ratio" and len(values) == len(acoustic):  # The fluids have a 0.
            takers = acoustic
        if values and not takers:
            raise InputError(f"core_{name} is given, but no inner layer is {' or '.join(owners)}")
        if len(values) != len(takers):
            needed = "1 entry" if len(takers) == 1 else f"{len(takers)} entries"
            raise InputError(
                f"core_{name} needs {needed}, not {len(values)}: "
                f"one for each inner layer that is {' or '.join(owners)} "
                f"(core_ratio has {len(kinds)}; each is like boundary unless core says otherwise)"
            )
        for i, value in zip(takers, values, strict=True):
            if name == "shear_ratio":
                _check_shear(i + 1, kinds[i], value)
            properties[i][name] = value or None
    for i, (kind, given) in enumerate(zip(kinds, properties, strict=True), 1):
        try:
            yield material_of(kind.name, **given)
        except InputError as error:
            raise InputError(f"inner layer {i}: {error}") from None


def sphere_of(ka: Fraction, boundary: str, **makeup: Any) -> Sphere:
    """The sphere of these inputs, which are some of `Makeup`'s. Bad layers are refused."""
    if unknown := makeup.keys() - Makeup.__annotations__.keys():
        raise TypeError(f"a sphere has no {', '.join(sorted(unknown))}")
    outermost = material_of(boundary, **{name: makeup.get(name) for name in PROPERTIES})
    layers, ratios = [Layer(outermost, ka)], entries(makeup.get("core_ratio"))
    if not ratios:
        for name in makeup.keys() - PROPERTIES.keys():
            if makeup[name] is not None:
                raise InputError(f"{name} needs core_ratio, or core_radius with physical inputs")
        return Sphere.of(layers)
    if len(ratios) >= MOST_LAYERS:
        raise InputError(f"a sphere may have {MOST_LAYERS} layers, and this has {len(ratios) + 1}")
    for i, (outer, inner) in enumerate(pairwise(ratios), 1):
        if inner >= outer:
            raise InputError(
                f"the layers are out of order: the radius of inner layer {i + 1} is not less than "
                f"that of {i}; list them from the outside in"
            )
    kinds = _core_kinds(MATERIALS[boundary], makeup.get("core"), len(ratios))
    layers += map(Layer, _core_materials(kinds, makeup), (ka * ratio for ratio in ratios))
    if len(layers) * ka > _MOST_WAVES:
        raise InputError(f"ka times the number of layers may be {_MOST_WAVES:,} at most")
    return Sphere.of(layers)


def sphere_at(point: Point) -> Sphere:
    """The sphere of a point, which has other inputs too."""
    return sphere_of(**{name: point[name] for name in SHARES if name in point})


def most_digits(sphere: Sphere) -> int:
    """A series is held whole, and has over ka terms in each layer."""
    return MAX_DIGITS if len(sphere.layers) * sphere.ka <= 1000 else 1000


def series_seconds(sphere: Sphere, digits: int) -> float:
    """About the CPU time of a series. The constants are empirical."""
    degrees = float(sphere.ka) + digits / math.log(3 + digits / float(sphere.ka))
    materials = (layer.material for layer in sphere.layers)
    products = sum(2000 if x.is_solid else 400 if x.is_penetrable else 100 for x in materials)
    return degrees * products * 2e-7 * (1 + (digits / 250) ** 1.6)


def _measure(k: Fraction, point: Point) -> tuple[Fraction, dict[str, Any]]:
    a = point[physical.one_of(point, "radius")].si
    if not (radii := point.get("core_radius")):
        return a, {"ka": k * a}
    if any(each.si >= a for each in entries(radii)):
        raise InputError(
            f"core_radius = {input_text(radii)} must be less than radius = {point['radius']}, "
            "which is that of the outermost layer"
        )
    return a, {"ka": k * a, "core_ratio": mapped(lambda each: each.si / a, radii)}


BODY = physical.Body((*physical.round_body().lengths, _CORE_RADIUS), ("ka", "core_ratio"), _measure)


def _gain(**point: Any) -> str | None:
    """The slack lets pass a bulk modulus that is real but for the rounding of a formula."""
    materials = (layer.material for layer in sphere_at(point).layers)
    moduli = (complex(each.bulk_modulus) for each in materials if each.is_solid)
    if not any(modulus.imag > 1e-30 * abs(modulus) for modulus in moduli):
        return None
    return (
        "A solid here gains energy when it is compressed, as no real one does: its shear wave "
        "absorbs, so Im speed_ratio² should be at most 4/3 of Im shear_ratio²."
    )


GAIN = Note(_gain)
