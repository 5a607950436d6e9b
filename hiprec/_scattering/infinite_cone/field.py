"""The field about a semi-infinite cone and the amplitude of its tip, each by the cheaper route."""

from collections.abc import Iterable

from hiprec._context import Complex, Context
from hiprec._exact.angle import RIGHT, ZERO
from hiprec._scattering.infinite_cone import green, modes
from hiprec._scattering.infinite_cone.plan import ModePlan, choose_route
from hiprec._scattering.infinite_cone.problem import Problem, incident_field, source_axis
from hiprec._scattering.material import VECTOR_COMPONENTS
from hiprec._scattering.plane_wave import Amplitudes, weighted


def add_up(ctx: Context, terms: Iterable[tuple[Complex, ...]]) -> list[Complex]:
    """4πi times the sum; the exact 0 where symmetry has made every term vanish."""
    columns = zip(*terms, strict=True)
    return [4j * ctx.pi * ctx.fsum(column) if any(column) else 0 for column in columns]


def _summed(ctx: Context, problem: Problem, part: str) -> tuple[list[Complex], str]:
    """The field, and which part of it that is; `part` is the one wanted in the end."""
    # On a plane every mode can vanish exactly, which would pass for a symmetry of each part.
    on_plane = problem.theta0 == RIGHT and RIGHT in (problem.theta, problem.incidence)
    route = choose_route(problem, ctx.prec, not on_plane or part == "total")
    if isinstance(route, ModePlan):
        return add_up(ctx, modes.series_terms(ctx, problem, route.degree)), "total"
    return add_up(ctx, green.integral_terms(ctx, problem, route)), "scattered"


def by_name(ctx: Context, problem: Problem, field: list[Complex]) -> dict[str, Complex]:
    """The scalar field, or E and Z₀H from a dipole's own kind of field and its curl."""
    if problem.is_scalar:
        return {"u": field[0]}
    own, curl = field[:3], field[3:]
    if problem.dipole == "electric":
        parts = own + [weighted(part, -ctx.j) for part in curl]
    else:
        parts = [weighted(part, ctx.j) for part in curl] + own
    return dict(zip(VECTOR_COMPONENTS, parts, strict=True))


def _field_by_sum(ctx: Context, problem: Problem, part: str) -> dict[str, Complex]:
    field, found = _summed(ctx, problem, part)
    if found != part:
        sign = 1 if part == "total" else -1
        # The symmetries of the cone are those of free space too.
        field = [
            0 if isinstance(value, int) else value + sign * incident
            for value, incident in zip(field, incident_field(ctx, problem), strict=True)
        ]
    return by_name(ctx, problem, field)


def _is_shorted(problem: Problem) -> bool:
    """Whether the source lies on the cone, along a component that vanishes there."""
    field = {None: "u", "electric": "e", "magnetic": "h"}[problem.dipole]
    driven = field if problem.is_scalar else f"{field}_{problem.orientation}"
    return problem.incidence == problem.theta0 and driven in problem.material.vanishing("theta")


def _cancelled(problem: Problem) -> tuple[str, ...]:
    """The components of the total field that the boundary condition makes exactly zero."""
    if _is_shorted(problem):
        return problem.material.components
    return problem.material.vanishing("theta") if problem.theta == problem.theta0 else ()


def _zeros_over_a_plane(ctx: Context, problem: Problem) -> tuple[str, ...]:
    """The components that vanish by cancellation in a plane wave, for θ₀ = π/2.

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
    return tuple(name for name, share in zip(VECTOR_COMPONENTS, shares, strict=True) if not share)


def cone_field(ctx: Context, problem: Problem, part: str) -> dict[str, Complex]:
    """The `total` or `scattered` field at a point, by component."""
    cancelled = _cancelled(problem)
    if part == "total" and _is_shorted(problem):
        return dict.fromkeys(cancelled, 0)
    field = _field_by_sum(ctx, problem, part)
    if cancelled and part == "scattered":
        incident = by_name(ctx, problem, incident_field(ctx, problem))
        cancelled = tuple(name for name in cancelled if not incident[name])
    return field | dict.fromkeys(cancelled + _zeros_over_a_plane(ctx, problem), 0)


def tip_amplitudes(ctx: Context, problem: Problem) -> Amplitudes:
    """The far field of the tip in a plane wave, for θ + θ₁ < 2θ₀ − π: (3.33) and its analogues."""
    field, _ = _summed(ctx, problem, "scattered")
    return problem.amplitudes(ctx, *(field if problem.is_scalar else field[1:3]))
