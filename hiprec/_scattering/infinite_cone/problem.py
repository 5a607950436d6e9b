"""A source and a point of observation before a cone, and the source's own field there."""

from fractions import Fraction
from typing import NamedTuple

from hiprec._context import Complex, Context, real
from hiprec._exact.angle import ZERO, Angle, cos, sin
from hiprec._scattering.material import HARD, Material
from hiprec._scattering.plane_wave import Amplitudes, PlaneWave
from hiprec._scattering.spherical_waves import Triple

# The parts of an angular function's gradient, as it is called here: f, ∂f/∂θ and ∂f/(sin θ ∂φ).
VALUE, ALONG_THETA, ALONG_PHI = range(3)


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

    Before a conductor the source is an `electric` or a `magnetic` dipole along `orientation`; a
    scalar source has None for both. None for `source_kr` makes the source a plane wave, and None
    for `kr` asks for the amplitude of the far field.
    """

    material: Material
    dipole: str | None
    orientation: str | None
    theta0: Angle
    source_kr: Fraction | None
    incidence: Angle
    kr: Fraction | None
    theta: Angle
    phi: Angle

    @property
    def is_scalar(self) -> bool:
        return not self.material.is_electromagnetic

    def amplitudes(self, ctx: Context, *parts: Complex) -> Amplitudes:
        """The far field in a plane wave, from S alone or from S_θ and S_φ."""
        wave = PlaneWave.upon(
            self.material, self.incidence, "e" if self.orientation == "phi" else "h"
        )
        return wave.amplitudes(ctx, parts, self.theta, self.phi)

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
        if self.material == HARD or self.dipole == "magnetic":
            own, other = other, own
        if self.is_scalar:
            return (Potential("scalar", own, VALUE),)
        if self.orientation == "r":
            return (Potential("N", own, VALUE),)
        if self.orientation == "theta":
            return Potential("N", own, ALONG_THETA), Potential("M", other, ALONG_PHI)
        return Potential("N", own, ALONG_PHI), Potential("M", other, ALONG_THETA)


def source_axis(ctx: Context, problem: Problem, name: str) -> Triple:
    """The unit vector along `r`, `theta` or `phi` at the source."""
    c, s = cos(ctx, problem.theta), sin(ctx, problem.theta)
    cos_phi, sin_phi = cos(ctx, problem.phi), sin(ctx, problem.phi)
    if name == "phi":
        return s * sin_phi, c * sin_phi, cos_phi
    x, z = sin(ctx, problem.incidence), cos(ctx, problem.incidence)
    if name == "theta":
        x, z = z, -x
    return x * s * cos_phi + z * c, x * c * cos_phi - z * s, -x * sin_phi


def _cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def incident_field(ctx: Context, problem: Problem) -> list[Complex]:
    """G = e^{ikR}/(kR), or ∇×∇×(pG) of (3.26) and its curl, or their limits as plane waves."""
    kr, toward_source = real(ctx, problem.kr), source_axis(ctx, problem, "r")
    if problem.source_kr is None:
        x, y, z = (-part for part in toward_source)
        green, nearness = ctx.expj(kr * x), ctx.zero
    else:
        x, y, z = (-real(ctx, problem.source_kr) * part for part in toward_source)
        distance = ctx.norm([x + kr, y, z])
        x, y, z = (x + kr) / distance, y / distance, z / distance
        green, nearness = ctx.expj(distance) / distance, 1 / distance
    if problem.orientation is None:
        return [green]
    n, p = (x, y, z), source_axis(ctx, problem, problem.orientation)
    along, near_zone = ctx.fdot(n, p), nearness * (nearness - ctx.j)
    field = [b - a * along + (3 * a * along - b) * near_zone for a, b in zip(n, p, strict=True)]
    return [green * part for part in field + [(ctx.j - nearness) * a for a in _cross(n, p)]]
