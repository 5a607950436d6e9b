"""The field of a source in free space, in spherical components at the point."""

from hiprec._context import Complex, Context, Real, real
from hiprec._exact.angle import cos, sin
from hiprec._scattering.infinite_cone.problem import Problem

type Vector = tuple[Real, Real, Real]


def source_axis(ctx: Context, problem: Problem, name: str) -> Vector:
    """The unit vector along `r`, `theta` or `phi` at the source."""
    c, s = cos(ctx, problem.theta), sin(ctx, problem.theta)
    cos_phi, sin_phi = cos(ctx, problem.phi), sin(ctx, problem.phi)
    if name == "phi":
        return s * sin_phi, c * sin_phi, cos_phi
    x, z = sin(ctx, problem.incidence), cos(ctx, problem.incidence)
    if name == "theta":
        x, z = z, -x
    return x * s * cos_phi + z * c, x * c * cos_phi - z * s, -x * sin_phi


def _cross(a: Vector, b: Vector) -> Vector:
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
