"""The far field S e^{ikr}/(kr), and the scattered power as the mean of |S|² over all directions."""

from itertools import chain
from typing import NamedTuple

from hiprec._numerics.angle import Angle, cos
from hiprec._numerics.context import Complex, Context, Real
from hiprec._numerics.fixed_matrix import Vector, dot, floating
from hiprec._scattering.far_field import Amplitudes, weighted
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spheroid.geometry import Latitude, latitude
from hiprec._scattering.spheroid.ladder import Surface
from hiprec._scattering.spheroid.response import Harmonic, Problem, response
from hiprec._special.gegenbauer import Polynomial


class _Share(NamedTuple):
    """One harmonic's part of a component of S, less its factor in φ, and ∫|part|² dη."""

    value: Complex
    square: Real


def _square(surface: Surface, factor: Complex, *parts: Vector) -> Real:
    total = sum(dot(part, part) for part in parts)
    return surface.ctx.mpf((total, -2 * surface.bits)) * abs(factor) ** 2


def _scalar_share(surface: Surface, harmonic: Harmonic, toward: Latitude) -> _Share:
    """(A-13); the angular functions are orthonormal."""
    waves = harmonic.waves[0]
    coefficients, factor = waves.coefficients(), waves.far_factor()
    values = waves.ladder.at(toward.eta, power := toward.sine**harmonic.order)
    x, y = (dot(part, values) for part in coefficients)
    total = floating(surface.ctx, x, y, 2 * surface.bits)
    value = total * factor if power and (toward.eta or not harmonic.parity) else 0
    return _Share(value, _square(surface, factor, *coefficients))


def _share(surface: Surface, factor: Complex, parts: list[Polynomial], toward: Latitude) -> _Share:
    x, y = parts
    total = floating(surface.ctx, x.at(toward.eta), y.at(toward.eta), surface.bits)
    value = weighted(total * factor, toward.sine**x.order) if toward.eta or not x.parity else 0
    return _Share(value, _square(surface, factor, x.coefficients, y.coefficients))


def _vector_shares(surface: Surface, harmonic: Harmonic, toward: Latitude) -> list[_Share]:
    """S_θ = −iψ and S_φ = i(ψ cos θ − V sin θ), as in (112)."""
    mu, parity, waves = harmonic
    potentials = {w.ladder.order: list(map(w.ladder.combined, w.coefficients())) for w in waves}
    # A truncated calculation may have no wave of ψ or none of V.
    psi, v = (
        potentials.get(m, [Polynomial(m, each, surface.bits, [])] * 2)
        for m, each in ((abs(mu - 1), 1 - parity), (mu, parity))
    )
    across = [
        x.times_eta() + y.times_sine_squared() * -1 if mu else y.raised() * -1
        for x, y in zip(psi, v, strict=True)
    ]
    factor = waves[0].far_factor() * 1j
    return [_share(surface, -factor, psi, toward), _share(surface, factor, across, toward)]


def far_field(
    ctx: Context, problem: Problem, wave: PlaneWave, theta: Angle, phi: Angle
) -> tuple[Amplitudes, Real]:
    """The amplitudes toward (θ, φ), and the mean of |S|²."""
    solution = response(ctx, problem, near=False)
    surface, is_vector = solution.surface, problem.boundary == "conductor"
    toward, totals, power = latitude(surface.ctx, theta), [0, 0], 0
    for harmonic in chain.from_iterable(solution.orders(wave)):
        if is_vector:
            shares = _vector_shares(surface, harmonic, toward)
            around = wave.around(surface.ctx, harmonic.order, phi)
        else:
            shares = [_scalar_share(surface, harmonic, toward)]
            around = cos(surface.ctx, phi * harmonic.order), 0
        for index, (value, square) in enumerate(shares):
            totals[index] += weighted(value, around[index])
            power += square / (4 if harmonic.order else 2)
    if is_vector:
        return wave.amplitudes(surface.ctx, totals[0], totals[1], theta, phi), power
    return Amplitudes(totals[0]), power
