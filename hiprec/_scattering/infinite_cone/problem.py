"""A source and a point of observation, and what one degree contributes to the field there."""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Complex
from hiprec._exact.angle import ZERO, Angle

# An angular function f as (f, ∂f/∂θ, ∂f/(sin θ ∂φ)); the constants index it.
type Gradient = tuple[Complex, Complex, Complex]
VALUE, ALONG_THETA, ALONG_PHI = range(3)

COMPONENTS = ("e_r", "e_theta", "e_phi", "h_r", "h_theta", "h_phi")


class Potential(NamedTuple):
    """One family of modes that a source excites.

    `wave` is `scalar`, or the vector wave function M = ∇×(rψ) or N = ∇×M; `coupling` is the part
    of a mode's gradient at the source that sets its strength.
    """

    wave: str
    condition: str
    coupling: int


class Problem(NamedTuple):
    """A source at (`source_kr`, `incidence`, 0) and a point at (`kr`, `theta`, `phi`).

    `kind` is `soft` or `hard` for a scalar source, and `electric` or `magnetic` for a dipole along
    `orientation` before a conductor. None for `source_kr` makes the source a plane wave, and None
    for `kr` asks for the amplitude of the far field.
    """

    kind: str
    orientation: str | None
    theta0: Angle
    source_kr: Fraction | None
    incidence: Angle
    kr: Fraction | None
    theta: Angle
    phi: Angle

    @property
    def is_scalar(self) -> bool:
        return self.kind in ("soft", "hard")

    @property
    def is_axial(self) -> bool:
        """Whether one end lies on the axis, where only the orders 0 and 1 are felt."""
        return ZERO in (self.incidence, self.theta)

    @property
    def radii(self) -> tuple[Fraction | None, Fraction | None]:
        """The smaller radius and the larger."""
        return (self.kr, self.source_kr) if self.source_is_outer else (self.source_kr, self.kr)

    @property
    def source_is_outer(self) -> bool:
        return self.kr is None or self.source_kr is None or self.kr <= self.source_kr

    @property
    def detour(self) -> Angle:
        """The least angle from the source to the point by way of the cone."""
        return 2 * self.theta0 - self.incidence - self.theta

    @property
    def potentials(self) -> tuple[Potential, ...]:
        own, other = "dirichlet", "neumann"
        if self.kind in ("hard", "magnetic"):
            own, other = other, own
        if self.is_scalar:
            return (Potential("scalar", own, VALUE),)
        if self.orientation == "r":
            return (Potential("N", own, VALUE),)
        if self.orientation == "theta":
            return Potential("N", own, ALONG_THETA), Potential("M", other, ALONG_PHI)
        return Potential("N", own, ALONG_PHI), Potential("M", other, ALONG_THETA)


class RadialFactor(NamedTuple):
    """A spherical Bessel function z(r), z/r and (rz)′/r."""

    value: Complex
    over_r: Complex
    slope: Complex


def contribution(
    potential: Potential,
    lam: Complex,
    angular: Gradient,
    at_source: RadialFactor,
    at_point: RadialFactor,
) -> tuple[Complex, ...]:
    """The term of one degree, with λ = ν(ν + 1), less the factor 4πi.

    For a scalar source it is that of (2.58). For a dipole it is λ times that of (2.14) and (3.27):
    the spherical components of the dipole's own kind of field, then those of its curl.
    """
    if potential.wave == "scalar":
        return (at_source.value * at_point.value * angular[VALUE],)
    if potential.wave == "N":
        strength = lam * at_source.over_r if potential.coupling == VALUE else at_source.slope
    else:
        strength = at_source.value if potential.coupling == ALONG_PHI else -at_source.value
    value, along_theta, along_phi = (strength * part for part in angular)
    m = (0, at_point.value * along_phi, -at_point.value * along_theta)
    n = (lam * at_point.over_r * value, at_point.slope * along_theta, at_point.slope * along_phi)
    return n + m if potential.wave == "N" else m + n
