"""The far field of the spherically capped cone, converged or as the 1964 report truncated it."""

from fractions import Fraction
from typing import Annotated, Any

from hiprec._catalog import physical
from hiprec._catalog.declaration import quantity
from hiprec._catalog.families._capped_cone_terms import (
    KB,
    MOST_HISTORICAL_DIGITS,
    N0,
    S0,
    SOURCE,
    THETA0,
    needs,
)
from hiprec._catalog.families._scattering_terms import PHI, THETA, FarField
from hiprec._catalog.inputs import ChoiceInput, IntegerInput, RealInput
from hiprec._catalog.result import RealOutput
from hiprec._numerics.angle import ZERO, Angle, cos, sin
from hiprec._numerics.context import Context, real
from hiprec._numerics.driver import Estimate, Values
from hiprec._scattering.capped_cone import far_zone, historical
from hiprec._scattering.capped_cone.converged import Demand, solve
from hiprec._scattering.far_field import axial_amplitudes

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


class CappedConeScattering(FarField):
    ka = RealOutput("kb sin θ₀, the wavenumber times the rim's radius")
    sigma_over_pi_a2 = RealOutput("σ/πa² in the direction of observation")
    total_sigma_over_pi_a2 = RealOutput("the total cross section over πa²")


def _check(
    *,
    n0: int | None,
    s0: int | None,
    method: str | None,
    iterations: int | None,
    relaxation: Fraction | None,
    **_: Any,
) -> None:
    needs("n0", n0 is not None, s0=s0, method=method)
    needs("method=iteration", method == "iteration", iterations=iterations, relaxation=relaxation)


@quantity(
    CappedConeScattering,
    source=SOURCE,
    example="theta0=165deg kb=1",
    digits=10,
    positional=("theta0", "kb"),
    body=physical.cone_body("kb", "theta0"),
    check=_check,
    sizes=lambda digits, *, theta0, kb, n0, **_: None if n0 else Demand(theta0, kb).sizes(digits),
    most_digits=lambda *, theta0, kb, n0, **_: (
        MOST_HISTORICAL_DIGITS if n0 else Demand(theta0, kb).most_digits()
    ),
    shares=("theta0", "kb"),
)
def capped_cone_scattering(
    ctx: Context,
    *,
    theta0: Annotated[Angle, THETA0],
    kb: Annotated[Fraction, KB],
    theta: Annotated[Angle, THETA] = ZERO,
    phi: Annotated[Angle, PHI] = ZERO,
    n0: Annotated[int | None, N0] = None,
    s0: Annotated[int | None, S0] = None,
    method: Annotated[str | None, METHOD] = None,
    iterations: Annotated[int | None, ITERATIONS] = None,
    relaxation: Annotated[Fraction | None, RELAXATION] = None,
    size: int = 0,
) -> Values:
    """Far-field amplitude and cross sections of a conducting cone with a spherical cap, nose-on.

    The body is θ ≥ θ₀, r ≤ b, and a = b sin θ₀. The wave e^{−ikz − iωt} comes from θ = 0, which is
    therefore backscatter, with its electric field along φ = 0 and zero phase at the tip. The
    scattered field tends to S e^{ikr}/(kr), and σ = 4π|S|²/k².

    The result is the converged one unless `n0` is given. Then it is that of the report's equations
    cut to n₀ modes of each kind and `s0` terms of the incident wave, and the digits are those of
    the truncated equations. They are solved as a `matrix`, or by the report's `iteration` from
    cₙ = dₙ = 0, which raises `AccuracyError` where it diverges.

    >>> capped_cone_scattering(theta0="165deg", kb=1).text("sigma_over_pi_a2")
    '0.03630770311'
    """
    demand = Demand(theta0, kb)
    if n0 is None:
        waves = solve(demand.resolution(size), kb)[1].coefficients
    elif method == "iteration":
        waves = historical.by_iteration(
            ctx, theta0, kb, n0, s0 or n0, iterations, relaxation or Fraction(1)
        )
    else:
        waves = historical.by_matrix(ctx, theta0, kb, n0, s0 or n0).coefficients
    ka = real(ctx, kb) * sin(ctx, theta0)
    amplitudes = axial_amplitudes(ctx, *far_zone.plane_amplitudes(ctx, waves, theta), theta, phi)
    intensity, power = amplitudes.intensity(), far_zone.scattered_power(ctx, waves)
    error = demand.error(ctx, size, far_zone.greatest_amplitude(ctx, waves)) if n0 is None else 0
    along, across = abs(cos(ctx, phi)), abs(sin(ctx, phi))
    shares = (abs(cos(ctx, theta)) * along**2 + across**2, along, across)
    values = {
        name: value if isinstance(value, int) else Estimate(value, error * share)
        for (name, value), share in zip(amplitudes._asdict().items(), shares, strict=True)
    }
    for name, square in (("sigma_over_pi_a2", intensity), ("total_sigma_over_pi_a2", power)):
        values[name] = Estimate(
            4 * square / ka**2, 4 * error * (2 * ctx.sqrt(square) + error) / ka**2
        )
    return {**values, "ka": ka}
