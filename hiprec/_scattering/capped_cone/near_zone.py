"""The field at a point: the sum of its orders, the incident wave, and its exact zeros.

See "Near fields" in docs/theory/capped-cone.md.
"""

from typing import NamedTuple

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Real, context, real
from hiprec._digits.driver import Estimate
from hiprec._exact.angle import Angle, sin
from hiprec._progress import in_parallel
from hiprec._scattering.capped_cone.converged import SolvedOrder
from hiprec._scattering.capped_cone.mode_sums import ModeSum, Place
from hiprec._scattering.plane_wave import PlaneWave, is_axial, weighted

# The one azimuthal order that reaches the axis, in each component.
_ORDER_ON_AXIS = {"u": 0, "e_r": 0, "h_r": 0, "e_theta": 1, "e_phi": 1, "h_theta": 1, "h_phi": 1}
_DIFFERENCE_FACTOR = 32  # Empirical: a difference in r stresses the model's high modes.


class _OrderField(NamedTuple):
    """The components of one azimuthal order, without their factors in φ, and their errors."""

    order: int
    values: dict[str, Complex]
    errors: dict[str, Real]


def _is_total(place: Place, wave: PlaneWave) -> bool:
    """Whether the orders are summed as the total field, and not as the scattered one.

    The interior modes give the total field. But further from the axis than the rim an oblique wave
    has more orders than the body scatters, so there each order gives up its incident part.
    """
    (_, theta0, kb), ctx = place.body, context(64)
    is_inner = sin(ctx, place.theta) * real(ctx, place.kr / kb) <= sin(ctx, theta0)
    return place.is_interior and (is_inner or place.is_beside_side or is_axial(wave.incidence))


def _order_field(solved: SolvedOrder, place: Place, wave: PlaneWave, from_cap: bool) -> _OrderField:
    modes, material, error = ModeSum(solved, place), place.body.material, solved.error
    ctx, order = modes.ctx, modes.junction.order
    terms = list(modes.interior() if place.is_interior else modes.exterior(from_cap))
    if place.is_interior and not _is_total(place, wave):
        terms += modes.less_incident(wave)
        # Only what the body adds to the wave is in error.
        here = place.body._replace(theta0=place.theta, kb=place.kr)
        error *= 2.0 ** (here.faintness(order) - place.body.faintness(order))
    if from_cap:
        error *= _DIFFERENCE_FACTOR
    columns = dict(zip(material.components, zip(*terms, strict=True), strict=True))
    sizes = {name: ctx.fsum(column, absolute=True) for name, column in columns.items()}
    if material.is_electromagnetic and not (place.is_beside_side or from_cap):
        # A component whose terms all happen to be small errs as much as the others.
        for field in "eh":
            across = sizes[f"{field}_theta"] + sizes[f"{field}_phi"]
            sizes[f"{field}_theta"] = sizes[f"{field}_phi"] = across
            sizes[f"{field}_r"] += across * sin(ctx, place.theta) / real(ctx, 1 + place.kr)
    if is_axial(place.theta):
        columns = {name: each for name, each in columns.items() if _ORDER_ON_AXIS[name] == order}
    return _OrderField(
        order,
        {name: ctx.fsum(column) for name, column in columns.items()},
        {name: error * size for name, size in sizes.items()},
    )


@cache_sized
def _order_fields(place: Place, wave: PlaneWave, size: int, from_cap: bool) -> list[_OrderField]:
    orders = place.demand(wave).solve(size, wave)
    fields = in_parallel(
        lambda k: _order_field(orders[k], place, wave, from_cap),
        range(len(orders)),
        "field of order",
    )
    return list(fields)


def field(
    ctx: Context, size: int, place: Place, wave: PlaneWave, phi: Angle, total: bool
) -> dict[str, Complex | Estimate]:
    """The components of the total or the scattered field, by name."""
    (material, theta0, kb), kr, theta = place
    on_side, on_cap = kr < kb and theta == theta0, kr == kb and theta > theta0
    vanishing = (
        material.vanishing("theta") if on_side else material.vanishing("r") if on_cap else ()
    )
    incident = wave.at(ctx, kr, theta, phi)
    known = {name: 0 if total else -incident[name] for name in vanishing}
    if known.keys() == incident.keys():
        return known
    lacking = total - _is_total(place, wave)  # How many incident waves the orders' sum lacks.
    values = {name: weighted(value, lacking) for name, value in incident.items()}
    # Beside the cap the small components are measured from their zeros on it.
    from_cap = total and place.is_beside_cap and not on_cap
    if from_cap:
        foot = wave.at(ctx, kb, theta, phi)
        for name in material.vanishing("r"):
            values[name] -= weighted(foot[name], real(ctx, kb / kr) if name == "h_r" else 1)
    errors = dict.fromkeys(values, ctx.zero)
    for each in _order_fields(place, wave, size, from_cap):
        factors = wave.around_by_name(ctx, each.order, phi)
        for name, value in each.values.items():
            values[name] += weighted(ctx.mpc(value), factors[name])
            errors[name] += abs(factors[name]) * each.errors[name]
    estimates = {n: v if isinstance(v, int) else Estimate(v, errors[n]) for n, v in values.items()}
    return estimates | known
