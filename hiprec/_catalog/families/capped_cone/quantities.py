"""The far field of the spherically capped cone, converged or as the 1964 report truncated it."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families import scattering
from hiprec._catalog.families.capped_cone import terms
from hiprec._catalog.inputs import ChoiceInput, IntegerInput, RealInput
from hiprec._catalog.result import RealOutput
from hiprec._context import Context
from hiprec._digits.driver import Values
from hiprec._exact.angle import ZERO
from hiprec._scattering.capped_cone import historical
from hiprec._scattering.capped_cone.converged import Demand
from hiprec._scattering.capped_cone.far_zone import OutgoingWaves, far_field

METHOD = ChoiceInput("method", "how the truncated equations are solved", ("matrix", "iteration"))
ITERATIONS = IntegerInput(
    "iterations", "the sweeps (until it settles if left out)", 1, 10_000, typical=(1, 100)
)
RELAXATION = RealInput(
    "relaxation",
    "the share of each sweep's change that is taken (1 if left out)",
    0,
    1,
    "(]",
    ("0.1", "0.5"),
)


class CappedConeScattering(scattering.FarField):
    ka = RealOutput("kb sin θ₀, the wavenumber times the rim's radius")
    sigma_over_pi_a2 = RealOutput("σ/πa² in the direction of observation")
    total_sigma_over_pi_a2 = RealOutput("the total cross section over πa²")


def _check(*, iterations: int | None, relaxation: Fraction | None, **point: Any) -> None:
    terms.check_wave(**point)
    is_iterated = point["method"] == "iteration"
    terms.needs("method=iteration", is_iterated, iterations=iterations, relaxation=relaxation)


@quantity(
    CappedConeScattering,
    source=terms.SOURCE,
    example="theta0=165deg kb=1",
    positional=("theta0", "kb"),
    check=_check,
    follows={"theta": "incidence"},
    **terms.options(lambda **point: Demand.of_wave(*terms.body_and_wave(**point))),
)
def capped_cone_scattering(
    ctx: Context,
    *,
    theta0: terms.Theta0,
    kb: terms.Kb,
    boundary: scattering.Boundary = "conductor",
    incidence: scattering.Incidence = ZERO,
    polarization: scattering.Polarization = "h",
    theta: scattering.ThetaOrBack = None,
    phi: scattering.Phi = ZERO,
    n0: terms.Modes = None,
    s0: terms.IncidentTerms = None,
    method: Annotated[str | None, METHOD] = None,
    iterations: Annotated[int | None, ITERATIONS] = None,
    relaxation: Annotated[Fraction | None, RELAXATION] = None,
    size: int = 0,
) -> Values:
    """Far-field amplitude and cross sections of a cone with a spherical cap.

    The body is θ ≥ θ₀, r ≤ b, and a = b sin θ₀; it is a conductor, or hard or soft. The wave comes
    from the direction (`incidence`, φ = 0), with zero phase at the tip, and `theta` defaults to
    `incidence`, which is backscatter. Off the axis kb is at most 64. With time as e^{−iωt} the
    scattered field tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    The result is the converged one unless `n0` is given, for a conductor nose-on. Then it is that
    of the report's equations cut to n₀ modes of each kind and `s0` terms of the incident wave, and
    the digits are those of the truncated equations. They are solved as a `matrix`, or by the
    report's `iteration` from cₙ = dₙ = 0, which raises `AccuracyError` where it diverges.

    >>> capped_cone_scattering(theta0="165deg", kb=1).text("sigma_over_pi_a2")
    '0.03630770311'
    """
    body, wave = terms.body_and_wave(**locals())
    if n0 is None:
        orders = list(map(OutgoingWaves.of, Demand.of_wave(body, wave).solve(size, wave)))
    elif method == "iteration":
        sweeps = iterations, relaxation or Fraction(1)
        settled = historical.by_iteration(ctx, theta0, kb, n0, s0 or n0, *sweeps)
        orders = [historical.outgoing(settled)]
    else:
        orders = [historical.outgoing(historical.by_matrix(ctx, theta0, kb, n0, s0 or n0).outgoing)]
    return far_field(ctx, body, orders, wave, incidence if theta is None else theta, phi)
