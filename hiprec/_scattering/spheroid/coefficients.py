"""The coefficients of single scattered waves."""

import math

from hiprec._context import Complex, Context
from hiprec._errors import PrecisionShortfall
from hiprec._exact.angle import STRAIGHT, ZERO
from hiprec._numerics.fixed_matrix import ComplexVector, floating
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spheroid import impenetrable
from hiprec._scattering.spheroid.fluid import Fluid
from hiprec._scattering.spheroid.geometry import Spheroid, latitude
from hiprec._scattering.spheroid.ladder import Ladder, sign_of
from hiprec._scattering.spheroid.problem import Problem
from hiprec._scattering.spheroid.response import response
from hiprec._special.bessel.debye import decay
from hiprec._special.spheroidal.normalization import coefficients, phase

_TOO_WEAK = "the coefficient is below the working precision"


def weakness(body: Spheroid, n: int) -> int:
    """About the bits by which the waves of degree n fall short of the largest on the surface."""
    mean_radius = (math.sqrt(body.polar_squared) + math.sqrt(body.equator_squared)) / 2
    return int(decay(n, mean_radius) / math.log(2))


def _of_degree(ladder: Ladder, amplitudes: ComplexVector, n: int) -> Complex:
    """The factor of S(η) R³(ξ), with R³ of its usual sign."""
    index, surface = (n - ladder.order) // 2, ladder.surface
    if index >= len(ladder.modes):
        raise PrecisionShortfall(_TOO_WEAK)
    x, y = (part[index] * sign_of(ladder.modes[index]) for part in amplitudes)
    return floating(surface.ctx, x, y, surface.bits + ladder.sizes[index])


def _scalar(ctx: Context, problem: Problem, m: int, n: int, l: int) -> Complex:
    """a_mnl: minus the outgoing wave of degree n that a regular wave of degree l gives rise to."""
    parity, (low, high) = (n - m) % 2, sorted((n, l))
    is_coupled = problem.speed_ratio not in (None, 1) and not (n - l) % 2
    is_kept = problem.terms is None or high < problem.terms
    if not (is_kept and parity in problem.parities() and (n == l or is_coupled)):
        return 0
    if problem.boundary != "fluid":
        return impenetrable.coefficient(ctx, problem.boundary, problem.body, m, n)
    block = response(ctx, problem, near=True).block(m, parity)
    if not isinstance(block, Fluid):
        raise PrecisionShortfall(_TOO_WEAK)
    # The matrix is symmetric, and the lower wave excites the body more strongly.
    one = 1 << block.ladder.surface.bits
    incident = [-sign_of(mode) * one if mode.n == low else 0 for mode in block.ladder.modes]
    return _of_degree(block.ladder, block.respond(incident)[0], high)


def _potential(
    ctx: Context, problem: Problem, wave: PlaneWave, mu: int, m: int, n: int, normalization: str
) -> Complex | None:
    """α (m = |μ − 1|) or β (m = μ) of a conductor's harmonic μ; None if there is no such wave."""
    if n < m:
        return None
    parity, on_axis = (n - mu) % 2, wave.incidence in (ZERO, STRAIGHT)
    if (
        parity not in problem.parities(wave)
        or (on_axis and mu != 1)
        or (not mu and (m == mu) == (wave.polarization == "h"))
        or (problem.terms is not None and n - m >= problem.terms)
    ):
        return 0
    solution = response(ctx, problem, near=True)
    if (block := solution.block(mu, parity)) is None:
        raise PrecisionShortfall(_TOO_WEAK)
    work, mode = solution.surface.ctx, solution.surface.mode(m, n)
    found = block.scatter(latitude(work, wave.incidence), wave.polarization)
    ladder, factor, amplitudes = next(each for each in found if each.ladder.order == m)
    unit, wanted = (coefficients(work, mode, each)[0] for each in ("unit", normalization))
    return factor * _of_degree(ladder, amplitudes, n) * unit / wanted * phase(mode, normalization)


def coefficients_of(
    ctx: Context,
    problem: Problem,
    wave: PlaneWave,
    m: int,
    n: int,
    normalization: str,
    incident_n: int | None = None,
) -> dict[str, Complex | None]:
    """`a` for a scalar wave; for a conductor, `alpha` and `beta` of the harmonic m + 1."""
    if problem.boundary != "conductor":
        a = _scalar(ctx, problem, m, n, n if incident_n is None else incident_n)
        return {"a": a, "alpha": None, "beta": None}
    alpha, beta = (
        _potential(ctx, problem, wave, m + 1, order, n, normalization) for order in (abs(m), m + 1)
    )
    return {"a": None, "alpha": alpha, "beta": beta}
