"""What a body is made of. Every solution and every witness takes a `Material`."""

from dataclasses import dataclass, replace
from fractions import Fraction

from hiprec._errors import InputError
from hiprec._exact.complex_rational import ExactNumber

# The spherical components of E and of Z₀H.
VECTOR_COMPONENTS = ("e_r", "e_theta", "e_phi", "h_r", "h_theta", "h_phi")


@dataclass(frozen=True)
class Material:
    """A material in an electromagnetic wave, or in a scalar one such as sound.

    Attributes:
        name: the value of the input `boundary`.
        reflection: the factor by which a plane of it reflects u or E, if no wave enters it.
        index: the wavenumber inside over that outside; a positive imaginary part absorbs.
        density: the density inside over that outside.
    """

    name: str
    is_electromagnetic: bool
    reflection: int = 0
    index: ExactNumber = 1
    density: Fraction | int = 1

    @property
    def is_penetrable(self) -> bool:
        return not self.reflection

    @property
    def is_transparent(self) -> bool:
        """Whether it is the same as what surrounds it."""
        return self.is_penetrable and self.index == self.density == 1

    @property
    def lowest_degree(self) -> int:
        """Of a spherical wave. It is also the one azimuthal order of a wave along the axis."""
        return 1 if self.is_electromagnetic else 0

    @property
    def components(self) -> tuple[str, ...]:
        return VECTOR_COMPONENTS if self.is_electromagnetic else ("u",)

    def vanishing(self, normal: str) -> tuple[str, ...]:
        """The components of the total field that are zero on a surface across `r` or `theta`."""
        if self == CONDUCTOR:
            return *(f"e_{axis}" for axis in ("r", "theta", "phi") if axis != normal), f"h_{normal}"
        return ("u",) if self == SOFT else ()


CONDUCTOR = Material("conductor", is_electromagnetic=True, reflection=-1)
HARD = Material("hard", is_electromagnetic=False, reflection=1)
SOFT = Material("soft", is_electromagnetic=False, reflection=-1)
_DIELECTRIC = Material("dielectric", is_electromagnetic=True)
_FLUID = Material("fluid", is_electromagnetic=False)
MATERIALS = {each.name: each for each in (CONDUCTOR, HARD, SOFT, _DIELECTRIC, _FLUID)}


def material_of(
    boundary: str = CONDUCTOR.name,
    refractive_index: ExactNumber | None = None,
    density_ratio: Fraction | None = None,
    speed_ratio: ExactNumber | None = None,
    **_: object,
) -> Material:
    """The material that a point's inputs describe; one that does not fit it is refused."""
    material = MATERIALS[boundary]
    if material is _FLUID:
        if density_ratio is None or speed_ratio is None:
            raise InputError(
                "a fluid needs density_ratio and speed_ratio, each inside over outside"
            )
        material = replace(material, index=Fraction(1) / speed_ratio, density=density_ratio)
    elif density_ratio or speed_ratio:
        raise InputError("density_ratio and speed_ratio describe a fluid; use boundary=fluid")
    if (material is _DIELECTRIC) != (refractive_index is not None):
        raise InputError(
            "boundary=dielectric needs refractive_index, and no other boundary has one"
        )
    return material if refractive_index is None else replace(material, index=refractive_index)
