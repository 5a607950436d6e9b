"""The far field S e^{ikr}/(kr), and the scattered power as the mean of |S|² over all directions.

Each harmonic's factor and phase make −iw, with w an integer, so the sums stay in fixed point.
"""

from itertools import chain
from typing import NamedTuple

from hiprec._context import Context, Real
from hiprec._exact.angle import Angle
from hiprec._numerics.fixed_matrix import Fixed, dot, fixed, floating, longest, shifted
from hiprec._scattering.far_field import Amplitudes
from hiprec._scattering.plane_wave import PlaneWave
from hiprec._scattering.spheroid.conductor import Conductor
from hiprec._scattering.spheroid.geometry import Latitude, latitude
from hiprec._scattering.spheroid.problem import Problem
from hiprec._scattering.spheroid.response import Harmonic, response


class _Pattern(NamedTuple):
    """A harmonic's polynomial in one component of S, which lacks w, sin θ to the `order`, and φ."""

    order: int
    parity: int
    real: Fixed
    imag: Fixed
    square: Fixed  # The integral of its square over η, with twice the bits.


def _patterns(harmonic: Harmonic, toward: Latitude) -> list[_Pattern]:
    """Of S_θ and S_φ, or of the scalar S by (A-13)."""
    m, parity, block, waves = harmonic
    if isinstance(block, Conductor):
        return [
            _Pattern(x.order, x.parity, x.at(toward.eta), y.at(toward.eta), x.square() + y.square())
            for x, y in block.patterns(waves)
        ]
    ladder = waves[0].ladder
    sizes, values = [-size for size in ladder.sizes], ladder.at(toward.eta, toward.sine**m)
    x, y = (list(map(shifted, part, sizes)) for part in waves[0].amplitudes)
    real, imag = (dot(part, values) >> ladder.surface.bits for part in (x, y))
    return [_Pattern(0, parity, real, imag, dot(x, x) + dot(y, y))]


def far_field(
    ctx: Context, problem: Problem, wave: PlaneWave, theta: Angle, phi: Angle
) -> tuple[Amplitudes, Real]:
    """The amplitudes toward (θ, φ), and the mean of |S|²."""
    solution = response(ctx, problem, near=False)
    work, bits = solution.surface.ctx, solution.surface.bits
    toward, is_vector = latitude(work, theta), problem.boundary == "conductor"
    turning = wave if is_vector else wave._replace(polarization="h")
    terms: list[list[tuple[Fixed, Fixed]]] = [[], []]
    squares = []
    for harmonic in chain.from_iterable(solution.orders(wave)):
        m, parity = harmonic[:2]
        w, around = (4 if m else 2) * (-1) ** (m + parity), turning.around(work, m, phi)
        for index, each in enumerate(_patterns(harmonic, toward)):
            squares.append(each.square * abs(w))
            factor = around[index] * toward.sine**each.order
            if factor and (toward.eta or not each.parity) and (is_vector or toward.sine or not m):
                point = longest((each.real, each.imag))
                weight = w * fixed(factor, point)
                terms[index].append((weight * each.imag >> point, -weight * each.real >> point))
    first, second = (
        floating(work, sum(x for x, _ in each), sum(y for _, y in each), bits) if each else 0
        for each in terms
    )
    power = work.mpf((sum(squares), -2 * bits)) if squares else 0
    return wave.amplitudes(work, first, second, theta, phi) if is_vector else Amplitudes(
        first
    ), power
