"""The components that vanish by cancellation, which no sum of terms could show to be exact."""

from hiprec._context import Context
from hiprec._exact.angle import RIGHT, ZERO
from hiprec._scattering.infinite_cone.incident import source_axis
from hiprec._scattering.infinite_cone.problem import COMPONENTS, Problem


def is_shorted(problem: Problem) -> bool:
    """Whether the source lies on the cone in such a way that it radiates nothing."""
    silent = {"soft": (None,), "electric": ("r", "phi"), "magnetic": ("theta",), "hard": ()}
    return problem.incidence == problem.theta0 and problem.orientation in silent[problem.kind]


def of_total_field(problem: Problem) -> tuple[str, ...]:
    """Those in which the boundary condition makes the scattered field cancel the incident one."""
    if is_shorted(problem):
        return ("u",) if problem.is_scalar else COMPONENTS
    if problem.theta != problem.theta0 or problem.kind == "hard":
        return ()
    return ("u",) if problem.is_scalar else ("e_r", "e_phi", "h_theta")


def over_a_plane(ctx: Context, problem: Problem) -> tuple[str, ...]:
    """Those of a plane wave at θ₀ = π/2.

    Reflection keeps the direction of a field that is parallel or normal to the plane, and keeps
    any other within the plane of incidence.
    """
    if problem.theta0 != RIGHT or problem.source_kr is not None or problem.is_scalar:
        return ()
    normal = source_axis(ctx, problem, "phi")
    if problem.incidence in (ZERO, RIGHT):
        in_plane = [bool(share) for share in source_axis(ctx, problem, "theta")]
    else:
        in_plane = [any(normal[:i] + normal[i + 1 :]) for i in range(3)]
    shares = (*normal, *in_plane) if problem.orientation == "phi" else (*in_plane, *normal)
    return tuple(name for name, share in zip(COMPONENTS, shares, strict=True) if not share)
