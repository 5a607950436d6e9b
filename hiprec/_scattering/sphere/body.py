"""A sphere, as concentric layers."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from hiprec._scattering.material import Material


class Layer(NamedTuple):
    """`radius` is that of its outer surface, times the wavenumber k outside the sphere."""

    material: Material
    radius: Fraction


class Sphere(NamedTuple):
    """The layers from the outside in, each unlike what lies around it.

    The last is the core, and only it may be impenetrable. A sphere that is nowhere unlike its
    surroundings has one layer all the same.
    """

    layers: tuple[Layer, ...]

    @classmethod
    def of(cls, layers: Iterable[Layer]) -> Sphere:
        """The sphere without those interfaces that part like from like, and so scatter nothing."""
        first, *others = layers
        kept = [first]
        for layer in others:
            if layer.material != kept[-1].material:
                kept.append(layer)
        return cls(tuple(kept[1:] if kept[1:] and first.material.is_transparent else kept))

    @property
    def material(self) -> Material:
        """Of the outermost layer."""
        return self.layers[0].material

    @property
    def ka(self) -> Fraction:
        """Of the outermost layer that scatters, which may be less than the input `ka`."""
        return self.layers[0].radius

    @property
    def is_transparent(self) -> bool:
        return self.material.is_transparent

    @property
    def is_lossless(self) -> bool:
        return not any(layer.material.is_lossy for layer in self.layers)

    @property
    def has_solid(self) -> bool:
        return any(layer.material.is_solid for layer in self.layers)

    def depth(self, kr: Fraction) -> int:
        """How many interfaces lie outside a point. A point on one counts as just outside it."""
        return sum(kr < layer.radius for layer in self.layers)
