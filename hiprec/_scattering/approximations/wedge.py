"""Diffraction by a conducting wedge: Senior and Uslenghi, (15)-(22) and the Appendix."""

from typing import NamedTuple

from hiprec._context import Context, Real
from hiprec._errors import PrecisionShortfall
from hiprec._exact.angle import RIGHT, STRAIGHT, Angle, cos, radians, sin

Matrix = tuple[tuple[Real, Real, Real], ...]


class Wedge(NamedTuple):
    """A wedge whose faces enclose the angle nπ of free space."""

    exterior: Angle

    def _reduced(self, angle: Angle) -> tuple[Angle, int]:
        turns = round(float(angle) / float(self.exterior))
        return angle - self.exterior * turns, turns

    def sin(self, ctx: Context, angle: Angle) -> Real:
        """sin(angle/n), to full relative accuracy."""
        rest, turns = self._reduced(angle)
        value = ctx.sinpi(radians(ctx, rest) / radians(ctx, self.exterior))
        return -value if turns % 2 else value

    def cos(self, ctx: Context, angle: Angle) -> Real:
        """cos(angle/n), to full relative accuracy."""
        return self.sin(ctx, angle + self.exterior / 2)

    def gap(self, ctx: Context, angle: Angle) -> Real:
        """cos(π/n) − cos(angle/n)."""
        return 2 * self.sin(ctx, (angle + STRAIGHT) / 2) * self.sin(ctx, (angle - STRAIGHT) / 2)

    def term(self, ctx: Context, angle: Angle) -> Real:
        """(1/n) sin(π/n) / (cos(π/n) − cos(angle/n)), of which every coefficient is made.

        With the directions φ and φ′ measured from a face, it is X of (A.9) at φ − φ′ and Y at
        φ + φ′.
        """
        n = radians(ctx, self.exterior) / ctx.pi
        return self.sin(ctx, STRAIGHT) / (n * self.gap(ctx, angle))

    def is_boundary(self, angle: Angle) -> bool:
        """Whether `term` is infinite: a boundary of the incident or of a reflected wave."""
        return not all(self._reduced((angle + side) / 2)[0] for side in (STRAIGHT, -STRAIGHT))


def of_half_angle(half_angle: Angle) -> Wedge:
    """The wedge of half angle Ω, (A.10)."""
    return Wedge((STRAIGHT - half_angle) * 2)


def from_face(half_angle: Angle, rotation: Angle, direction: Angle) -> Angle:
    """The appendix's α or θ, measured instead from the face at −π/2 + Ω + δ."""
    return direction + RIGHT - half_angle - rotation


def soft_and_hard(ctx: Context, wedge: Wedge, source: Angle, observer: Angle) -> tuple[Real, Real]:
    """X − Y and X + Y for directions measured from a face; a zero that is returned is exact."""
    scale = 2 * wedge.term(ctx, observer - source) / wedge.gap(ctx, observer + source)
    offset = wedge.cos(ctx, STRAIGHT)
    hard = offset - wedge.cos(ctx, source) * wedge.cos(ctx, observer)
    if offset and not hard:
        raise PrecisionShortfall("X + Y cancelled")
    return scale * wedge.sin(ctx, source) * wedge.sin(ctx, observer), scale * hard


def diffraction_matrix(
    ctx: Context, soft: Real, hard: Real, beta: Angle, alpha: Angle, theta: Angle
) -> Matrix:
    """Δ of (A.13) in the base T, N, B, from X − Y and X + Y."""
    tilted = soft * cos(ctx, beta) / sin(ctx, beta)
    cos_alpha, sin_alpha = cos(ctx, alpha), sin(ctx, alpha)
    cos_theta, sin_theta = cos(ctx, theta), sin(ctx, theta)
    return (
        (-soft, ctx.zero, ctx.zero),
        (tilted * sin_theta, hard * cos_theta * cos_alpha, hard * cos_theta * sin_alpha),
        (-tilted * cos_theta, hard * sin_theta * cos_alpha, hard * sin_theta * sin_alpha),
    )
