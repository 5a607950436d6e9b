"""The report's own solution: n₀ true modes of each kind, and s₀ terms of the incident wave.

Schultz et al. (1964), section 7 and Appendix C.
"""

import math
from fractions import Fraction
from typing import NamedTuple

lazy import numpy as np

from hiprec._cache import cache_large
from hiprec._context import Complex, Context, Real, raised, real
from hiprec._errors import AccuracyError
from hiprec._exact.angle import ZERO, Angle, cos, sin
from hiprec._progress import steps
from hiprec._scattering.capped_cone.far_zone import OutgoingWaves
from hiprec._scattering.capped_cone.matching import MatchedOrder, Matching
from hiprec._scattering.capped_cone.modes import Junction, ModeEnd
from hiprec._scattering.material import CONDUCTOR
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spherical_waves import angular_runs
from hiprec._special.cone.modes import find_mode

_MOST_WORK = 20_000_000  # Sweeps times n₀².
_NOSE_ON = PlaneWave(ZERO)


class Constants(NamedTuple):
    """The columns of Appendix B, by row; P is P¹ at θ₀, with the Condon-Shortley phase."""

    neumann: tuple[tuple[Real, Real, Real], ...]  # ν, P_ν and B_ν.
    dirichlet: tuple[tuple[Real, Real, Real], ...]  # μ, dP_μ/dθ and B_μ.
    sphere: tuple[tuple[Real, Real], ...]  # Pₙ and dPₙ/dθ, from n = 1.


@cache_large
def _true_constants(ctx: Context, theta0: Angle, n0: int, waves: int) -> Constants:
    neumann, dirichlet = (
        [
            find_mode(ctx, side, 1, theta0, index)
            for index in steps(range(1, n0 + 1), f"{side} mode")
        ]
        for side in ("neumann", "dirichlet")
    )
    ((_, pis, taus),) = angular_runs(ctx, cos(ctx, theta0), [range(1, waves + 1)])
    sine, sphere = sin(ctx, theta0), zip(pis.numbers(), taus.numbers(), strict=True)
    return Constants(
        tuple((nu, p, norm) for nu, norm, p, _ in neumann),
        tuple((mu, slope, norm) for mu, norm, _, slope in dirichlet),
        tuple((-sine * pi, -tau) for pi, tau in sphere),
    )


@cache_large
def _junction(ctx: Context, theta0: Angle, constants: Constants) -> Junction:
    fine = raised(ctx, ctx.prec)

    def mode(degree: Real, p: Real, slope: Real, norm: Real) -> ModeEnd:
        nu, root = real(fine, degree), -fine.sqrt(real(fine, norm))  # The sign removes the phase.
        flux = sin(fine, theta0) * real(fine, slope)
        return ModeEnd(nu * (nu + 1), real(fine, p) / root, flux / root)

    neumann = [mode(nu, p, 0, norm) for nu, p, norm in constants.neumann]
    dirichlet = [mode(mu, 0, slope, norm) for mu, slope, norm in constants.dirichlet]
    sphere = [
        mode(n, p, slope, Fraction(2 * n * (n + 1), 2 * n + 1))
        for n, (p, slope) in enumerate(constants.sphere, 1)
    ]
    interior = {"neumann": neumann, "dirichlet": dirichlet}
    return Junction(fine, CONDUCTOR, 1, interior, sphere, len(sphere), ctx.prec)


def backscatter(
    ctx: Context, theta0: Angle, kb: Fraction, s0: int, constants: Constants
) -> Complex:
    """The amplitude S that (31) to (34) give with any constants, true or not.

    n₀ is the number of rows of `neumann` and `dirichlet`; `sphere` has max(n₀, s₀).
    """
    matching = Matching(_junction(ctx, theta0, constants), kb, len(constants.neumann), s0)
    return outgoing(MatchedOrder(matching, _NOSE_ON).outgoing).pattern(ctx, ZERO)[0]


def _matching(ctx: Context, theta0: Angle, kb: Fraction, n0: int, s0: int) -> Matching:
    constants = _true_constants(raised(ctx, ctx.prec), theta0, n0, max(n0, s0))
    return Matching(_junction(ctx, theta0, constants), kb, n0, s0)


def outgoing(multiples: list[list[Complex]]) -> OutgoingWaves:
    """The scattered field of a truncated solution."""
    return OutgoingWaves(CONDUCTOR, 1, range(1, len(multiples[0]) + 1), multiples)


@cache_large
def by_matrix(ctx: Context, theta0: Angle, kb: Fraction, n0: int, s0: int) -> MatchedOrder:
    """The solution of (38) to (41)."""
    return MatchedOrder(_matching(ctx, theta0, kb, n0, s0), _NOSE_ON)


def _growth(matching: Matching, relaxation: Fraction) -> float:
    """The spectral radius of a sweep. It is in doubles, and only decides whether to iterate."""
    diagonal, coupled = matching.in_doubles()
    factors = np.append(np.linalg.eigvals(coupled / diagonal[:, None]), 0)
    return float(abs(1 + float(relaxation) * (factors - 1)).max())


def by_iteration(
    ctx: Context,
    theta0: Angle,
    kb: Fraction,
    n0: int,
    s0: int,
    sweeps: int | None,
    relaxation: Fraction,
) -> list[list[Complex]]:
    """The outgoing waves by section 7's iteration from zero: `sweeps` of it, or until it settles.

    Each sweep moves cₙ and dₙ the share `relaxation` of the way to their new values.
    """
    matching = _matching(ctx, theta0, kb, n0, s0)
    growth = _growth(matching, relaxation)
    if growth >= 1:
        raise AccuracyError(
            f"the iteration diverges: each sweep multiplies its error by {growth:.3g}; "
            "0 digits reached (use method=matrix, or a smaller relaxation)"
        )
    sweeps = sweeps or math.ceil(matching.ctx.prec / -math.log2(max(growth, 0.25)))
    if sweeps * (n0 + 10) * (max(n0, s0) + 10) > _MOST_WORK:
        raise AccuracyError(
            f"{sweeps} sweeps, each multiplying the error by {growth:.6g}, are too many at this "
            "truncation; 0 digits reached (use method=matrix)"
        )
    incident, source = matching.excitation(_NOSE_ON)
    field = incident
    for _ in steps(range(sweeps), "sweep"):
        field += (matching.swept(field, source) - field) * relaxation
    return matching.outgoing(field - incident)
