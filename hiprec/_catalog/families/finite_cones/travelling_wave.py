"""The travelling wave on a long thin body."""

import math
from fractions import Fraction
from typing import Annotated

from hiprec._catalog.declaration import quantity
from hiprec._catalog.families.finite_cones import terms as finite
from hiprec._catalog.inputs import RealInput
from hiprec._catalog.quantity import Approximation
from hiprec._catalog.result import RealOutput, Result
from hiprec._context import Context, real
from hiprec._digits.driver import Values
from hiprec._exact.angle import RIGHT
from hiprec._scattering.approximations.ranges import MUCH
from hiprec._scattering.approximations.travelling_wave import pattern, peak

KL = RealInput(
    "kl", "k times the length from the nose to the reflection", 1, "1e9", "[]", (10, 500)
)
REFLECTION = RealInput(
    "reflection", "|γ|, the share of the current that the far end returns", 0, 1, "(]", ("0.1", 1)
)


class TravellingWave(Result):
    sigma_over_lambda2 = RealOutput("the cross section σ/λ² = |γF|²/π")
    pattern = RealOutput("F at the incidence")
    peak_angle_deg = RealOutput("the incidence of the largest lobe, in degrees, by (4.49)")
    peak_pattern = RealOutput("F there, by (4.50)")


@quantity(
    TravellingWave,
    source="Kleinman and Senior (1963), (4.47)-(4.50)",
    example="kl=100 incidence=12deg",
    most_digits=finite.closed_form_digits,
    approximation=Approximation(
        "travelling waves",
        f"ℓ ≥ {MUCH}λ, and an incidence below 90°",
        lambda *, kl, incidence, **_: kl >= MUCH * math.tau and incidence < RIGHT,
    ),
)
def travelling_wave(
    ctx: Context,
    *,
    kl: Annotated[Fraction, KL],
    incidence: finite.Incidence,
    reflection: Annotated[Fraction, REFLECTION] = Fraction(1),
) -> Values:
    """Backscatter by the wave that runs along a thin body of length ℓ and is reflected at its end.

    Peters' S = γF, with F = cot²(θ/2) sin²(kℓ sin²(θ/2))/(ln 2kℓ − 0.4228), for an electric field
    in the plane of incidence. The theory gives neither the reflection coefficient γ nor a phase.
    The rounded 0.4228, 49.35 and 0.725 of the report are computed here from their definitions.

    >>> travelling_wave(kl=100, incidence="12deg", digits=8).text("pattern")
    '14.635331'
    """
    finite.limit_precision(ctx)
    factor, lobe = pattern(ctx, kl, incidence), peak(ctx, kl)
    sigma = 0 if isinstance(factor, int) else (factor * real(ctx, reflection)) ** 2 / ctx.pi
    return {
        "sigma_over_lambda2": sigma,
        "pattern": factor,
        "peak_angle_deg": ctx.degrees(lobe.angle),
        "peak_pattern": lobe.pattern,
    }
