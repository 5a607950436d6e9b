"""The field about a semi-infinite cone and the amplitude of its tip, each by the cheaper route."""

from collections.abc import Iterable

from hiprec._context import Complex, Context
from hiprec._exact.angle import RIGHT
from hiprec._scattering.far_field import Amplitudes, weighted
from hiprec._scattering.infinite_cone import green, modes, zeros
from hiprec._scattering.infinite_cone.incident import incident_field, source_axis
from hiprec._scattering.infinite_cone.plan import ModePlan, choose_route
from hiprec._scattering.infinite_cone.problem import COMPONENTS, Problem


def add_up(ctx: Context, terms: Iterable[tuple[Complex, ...]]) -> list[Complex]:
    """4πi times the sum; the exact 0 where symmetry has made every term vanish."""
    columns = zip(*terms, strict=True)
    return [4j * ctx.pi * ctx.fsum(column) if any(column) else 0 for column in columns]


def _summed(ctx: Context, problem: Problem, part: str) -> tuple[list[Complex], str]:
    """The field, and which part of it that is; `part` is the one wanted in the end."""
    # On a plane every mode can vanish exactly, which would pass for a symmetry of each part.
    on_plane = problem.theta0 == RIGHT and RIGHT in (problem.theta, problem.incidence)
    route = choose_route(problem, ctx.prec, series_allowed=not on_plane or part == "total")
    if isinstance(route, ModePlan):
        return add_up(ctx, modes.series_terms(ctx, problem, route.degree)), "total"
    return add_up(ctx, green.integral_terms(ctx, problem, route)), "scattered"


def by_name(ctx: Context, problem: Problem, field: list[Complex]) -> dict[str, Complex]:
    """The scalar field, or E and Z₀H from a dipole's own kind of field and its curl."""
    if problem.is_scalar:
        return {"u": field[0]}
    own, curl = field[:3], field[3:]
    if problem.kind == "electric":
        parts = own + [weighted(part, -ctx.j) for part in curl]
    else:
        parts = [weighted(part, ctx.j) for part in curl] + own
    return dict(zip(COMPONENTS, parts, strict=True))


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


def cone_field(ctx: Context, problem: Problem, part: str) -> dict[str, Complex]:
    """The `total` or `scattered` field at a point, by component."""
    cancelled = zeros.of_total_field(problem)
    if part == "total" and zeros.is_shorted(problem):
        return dict.fromkeys(cancelled, 0)
    field = _field_by_sum(ctx, problem, part)
    if cancelled and part == "scattered":
        incident = by_name(ctx, problem, incident_field(ctx, problem))
        cancelled = tuple(name for name in cancelled if not incident[name])
    return field | dict.fromkeys(cancelled + zeros.over_a_plane(ctx, problem), 0)


def vector_amplitudes(
    ctx: Context, problem: Problem, s_theta: Complex, s_phi: Complex
) -> Amplitudes:
    """The amplitudes of a conductor, with their component along the incident electric field."""
    _, p_theta, p_phi = source_axis(ctx, problem, problem.orientation or "theta")
    return Amplitudes(weighted(s_theta, p_theta) + weighted(s_phi, p_phi), s_theta, s_phi)


def tip_amplitudes(ctx: Context, problem: Problem) -> Amplitudes:
    """The far field of the tip in a plane wave, for θ + θ₁ < 2θ₀ − π: (3.33) and its analogues."""
    field, _ = _summed(ctx, problem, "scattered")
    if problem.is_scalar:
        return Amplitudes(field[0])
    return vector_amplitudes(ctx, problem, field[1], field[2])
