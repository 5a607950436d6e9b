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
        shear_index: a solid's shear wavenumber over the wavenumber outside.
    """

    name: str
    is_electromagnetic: bool
    reflection: int = 0
    index: ExactNumber = 1
    density: Fraction | int = 1
    shear_index: ExactNumber = 0

    @property
    def is_penetrable(self) -> bool:
        return not self.reflection

    @property
    def is_solid(self) -> bool:
        return bool(self.shear_index)

    @property
    def indices(self) -> tuple[ExactNumber, ...]:
        """The wavenumber of each wave that it carries, over that outside."""
        return (self.index, self.shear_index) if self.is_solid else (self.index,)

    @property
    def numbers(self) -> tuple[Fraction | int, ...]:
        """The real numbers that describe it."""
        return *(part for each in self.indices for part in (each.real, each.imag)), self.density

    @property
    def is_lossy(self) -> bool:
        """An index that is imaginary, as a plasma's is, absorbs no more than a real one."""
        return any(each.real and each.imag for each in self.indices)

    @property
    def bulk_modulus(self) -> ExactNumber:
        """λ + 2μ/3 of a fluid or a solid, over that of the fluid outside."""
        shear = Fraction(4, 3) / (self.shear_index * self.shear_index) if self.is_solid else 0
        return (Fraction(1) / (self.index * self.index) - shear) * self.density

    @property
    def is_transparent(self) -> bool:
        """Whether it is the same as what surrounds it."""
        return self.is_penetrable and not self.is_solid and self.index == self.density == 1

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
_PENETRABLE = Material("dielectric", True), Material("fluid", False), Material("elastic", False)
MATERIALS = {each.name: each for each in (CONDUCTOR, HARD, SOFT, *_PENETRABLE)}
# The inputs that describe a material, and the kinds that have each.
PROPERTIES = {
    "refractive_index": ("dielectric",),
    "density_ratio": ("fluid", "elastic"),
    "speed_ratio": ("fluid", "elastic"),
    "shear_ratio": ("elastic",),
}


def _check_solid(solid: Material) -> None:
    if solid.shear_index.imag > solid.shear_index.real:
        raise InputError(
            "no solid has this shear_ratio: its shear modulus would be negative; the imaginary "
            "part may be as large as the real one at most"
        )
    if solid.bulk_modulus.real <= 0:
        raise InputError(
            "no solid has these speeds: its bulk modulus would not be positive; shear_ratio must "
            "be less than √3/2 times speed_ratio"
        )


def material_of(
    boundary: str = CONDUCTOR.name,
    refractive_index: ExactNumber | None = None,
    density_ratio: Fraction | None = None,
    speed_ratio: ExactNumber | None = None,
    shear_ratio: ExactNumber | None = None,
    **others: object,
) -> Material:
    """The material that a point's inputs describe; one that does not fit it is refused."""
    if others.get("core_ratio") is not None:
        raise TypeError("a layered body has no one material")
    values = refractive_index, density_ratio, speed_ratio, shear_ratio
    for (name, owners), value in zip(PROPERTIES.items(), values, strict=True):
        if value is None and boundary in owners:
            needed = " and ".join(each for each in PROPERTIES if boundary in PROPERTIES[each])
            raise InputError(f"boundary={boundary} needs {needed}, relative to the outside")
        if value is not None and boundary not in owners:
            raise InputError(f"boundary={boundary} has no {name}; boundary={owners[0]} has")
    material, one = MATERIALS[boundary], Fraction(1)
    if refractive_index is not None:
        return replace(material, index=refractive_index)
    if speed_ratio is not None and density_ratio is not None:
        material = replace(material, index=one / speed_ratio, density=density_ratio)
    if shear_ratio is not None:
        _check_solid(material := replace(material, shear_index=one / shear_ratio))
    return material
