"""The far field S e^{ikr}/(kr), and the scattered power as the mean of |S|² over all directions.

Each azimuthal harmonic m has two parities, and each of those adds to a component of S the term

    −i (−1)^(m + parity) 2ε_m f(θ) g(φ),    ε_m = 1, 2, 2, ...

The pattern f sums the harmonic's waves, and g is the cosine or sine of `PlaneWave.around`. The
terms are orthogonal, and each adds 2ε_m ∫|f|² d(cos θ) to the mean of |S|².
"""

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle
from hiprec._scattering.plane_wave import Amplitudes, PlaneWave, weighted
from hiprec._scattering.spheroid.conductor import Conductor
from hiprec._scattering.spheroid.geometry import Latitude, latitude
from hiprec._scattering.spheroid.response import Harmonic, Target, response


def _patterns(ctx: Context, harmonic: Harmonic, toward: Latitude) -> list[tuple[Complex, Real]]:
    """f and ∫|f|² d(cos θ), for S_θ and S_φ or for the scalar S of (A-13).

    An odd f is exactly zero on the equator, and one of an order above 0 is so on the axis.
    """
    (m, parity, block, waves), (eta, sine) = harmonic, toward
    if isinstance(block, Conductor):
        return [
            (
                weighted(f.at(ctx, eta), sine**f.order, bool(eta) or not f.parity),
                f.coefficients.squared_norm(ctx),
            )
            for f in block.patterns(waves)
        ]
    basis, _, amplitudes = waves[0]
    coefficients = amplitudes * basis.per_amplitude
    is_zero = (parity and not eta) or (m and not sine)
    return [
        (
            0 if is_zero else coefficients.dot(ctx, basis.toward(toward)),
            coefficients.squared_norm(ctx),
        )
    ]


def far_field(
    ctx: Context, target: Target, wave: PlaneWave, theta: Angle, phi: Angle
) -> tuple[Amplitudes, Real]:
    """The amplitudes toward (θ, φ), and the mean of |S|²."""
    solution = response(ctx, target, near=False)
    work = solution.surface.ctx
    toward, sums, power = latitude(work, theta), [0, 0], 0
    for m, harmonics in solution.orders(wave):
        weight, around = 4 if m else 2, wave.around(work, m, phi)
        for harmonic in harmonics:
            for k, (f, square) in enumerate(_patterns(work, harmonic, toward)):
                sums[k] += weighted(f, (-1) ** (m + harmonic.parity) * weight * around[k])
                power += weight * square
    return wave.amplitudes(work, [weighted(each, -work.j) for each in sums], theta, phi), power
