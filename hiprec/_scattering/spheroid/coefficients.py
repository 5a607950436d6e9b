"""The coefficients of single scattered waves."""

import math

from hiprec._context import Complex, Context
from hiprec._errors import PrecisionShortfall
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._scattering.spheroid.basis import Waves, sign_of
from hiprec._scattering.spheroid.dielectric import Dielectric
from hiprec._scattering.spheroid.geometry import Spheroid, latitude
from hiprec._scattering.spheroid.penetrable import Fluid
from hiprec._scattering.spheroid.response import impenetrable_coefficient, response
from hiprec._scattering.spheroid.target import Target
from hiprec._special.bessel.high_order import decay
from hiprec._special.spheroidal.normalization import coefficients, phase

_TOO_WEAK = "the coefficient is below the working precision"


def weakness(body: Spheroid, n: int) -> int:
    """About the bits by which the waves of degree n fall short of the largest on the surface."""
    mean_radius = (math.sqrt(body.polar_squared) + math.sqrt(body.equator_squared)) / 2
    return int(decay(n, mean_radius) / math.log(2))


def _of_degree(waves: Waves, n: int) -> Complex:
    """The factor of S(η) R³(ξ), with R³ of its usual sign."""
    modes, index = waves.basis.modes, (n - waves.basis.order) // 2
    if index >= len(modes):
        raise PrecisionShortfall(_TOO_WEAK)
    return list(waves.coefficients())[index] * sign_of(modes[index])


def _scalar(ctx: Context, target: Target, m: int, n: int, l: int) -> Complex:
    """a_mnl: minus the outgoing wave of degree n that a regular wave of degree l gives rise to."""
    parity, (low, high) = (n - m) % 2, sorted((n, l))
    is_coupled = target.material.index != 1 and not (n - l) % 2
    is_kept = target.terms is None or high < target.terms
    if not (is_kept and parity in target.parities() and (n == l or is_coupled)):
        return 0
    if not target.material.is_penetrable:
        return impenetrable_coefficient(ctx, target.material, target.body, m, n)
    block = response(ctx, target, near=True).block(m, parity)
    if not isinstance(block, Fluid):
        raise PrecisionShortfall(_TOO_WEAK)
    # The matrix is symmetric, and the lower wave excites the body more strongly.
    incident = (sign_of(mode) if mode.n == low else 0 for mode in block.basis.modes)
    return _of_degree(block.respond(block.basis.surface.vector(incident), -1)[0], high)


def _potential(
    ctx: Context, target: Target, wave: PlaneWave, mu: int, m: int, n: int, normalization: str
) -> Complex | None:
    """α (m = |μ − 1|) or β (m = μ) of the harmonic μ; None if there is no such wave."""
    if n < m:
        return None
    parity, on_axis = (n - mu) % 2, is_axial(wave.incidence)
    if (
        parity not in target.parities(wave)
        or (on_axis and mu != 1)
        or (not mu and (m == mu) == (wave.polarization == "h"))
        or (target.terms is not None and n - m >= target.terms)
    ):
        return 0
    solution = response(ctx, target, near=True)
    if (block := solution.block(mu, parity)) is None:
        raise PrecisionShortfall(_TOO_WEAK)
    work, mode = solution.surface.ctx, solution.surface.mode(m, n)
    found = block.scatter(latitude(work, wave.incidence), wave.polarization)
    if isinstance(block, Dielectric):
        found = block.as_conductor(found)
    waves = next(each for each in found if each.basis.order == m)
    unit, wanted = (coefficients(work, mode, each)[0] for each in ("unit", normalization))
    return _of_degree(waves, n) * unit / wanted * phase(mode, normalization)


def coefficients_of(
    ctx: Context,
    target: Target,
    wave: PlaneWave,
    m: int,
    n: int,
    normalization: str,
    incident_n: int | None = None,
) -> dict[str, Complex | None]:
    """`a` for a scalar wave; for a vector one, `alpha` and `beta` of the harmonic m + 1."""
    if not target.material.is_electromagnetic:
        a = _scalar(ctx, target, m, n, n if incident_n is None else incident_n)
        return {"a": a, "alpha": None, "beta": None}
    alpha, beta = (
        _potential(ctx, target, wave, m + 1, order, n, normalization) for order in (abs(m), m + 1)
    )
    return {"a": None, "alpha": alpha, "beta": beta}
