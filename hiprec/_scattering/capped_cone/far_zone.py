"""The far field of the outgoing waves: Schultz et al. (1964), (9), (36) and (37), for any order.

Far away hₙ(x) is (−i)ⁿ⁺¹ e^{ix}/x, and (xhₙ)′/x is i times that.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hiprec._context import Complex, Context, Real, real
from hiprec._digits.driver import Estimate, Values
from hiprec._exact.angle import Angle, sin
from hiprec._scattering.capped_cone.channels import wave_profiles
from hiprec._scattering.capped_cone.converged import CappedCone, SolvedOrder
from hiprec._scattering.material import Material
from hiprec._scattering.plane_wave import PlaneWave, weighted
from hiprec._scattering.spherical_waves import minus_i_power


class OutgoingWaves(NamedTuple):
    """The scattered field of one order: for each channel the multiples of its waves, by degree."""

    material: Material
    order: int
    degrees: range
    multiples: list[list[Complex]]
    error: float = 0  # Relative to the greatest amplitude.

    @classmethod
    def of(cls, solved: SolvedOrder) -> OutgoingWaves:
        harmonic, junction = solved.harmonic, solved.harmonic.junction
        return cls(
            junction.material, junction.order, harmonic.waves, harmonic.outgoing, solved.error
        )

    def pattern(self, ctx: Context, theta: Angle) -> list[Complex]:
        """S, or S_θ and S_φ, without their factors in φ."""
        profiles = wave_profiles(ctx, self.material, self.order, self.degrees, theta)
        u, pi, tau = zip(*profiles, strict=True)

        def total(multiples: list[Complex], angular: Sequence[Real], lag: int) -> Complex:
            """Σ (−i)^(n + lag) multiple·angular, with the degrees of equal phase taken together."""
            first = self.degrees[0] + lag
            sums = [ctx.fdot(multiples[k::4], angular[k::4]) for k in range(4)]
            return ctx.fdot(sums, [minus_i_power(ctx, first + k) for k in range(4)])

        if not self.material.is_electromagnetic:
            return [total(self.multiples[0], u, 1)]
        te, tm = self.multiples
        return [total(te, pi, 1) + total(tm, tau, 0), -total(te, tau, 1) - total(tm, pi, 0)]

    def power(self, ctx: Context) -> Real:
        """This order's share of the mean of |S|² over all directions."""
        squares = (ctx.fsum(each, absolute=True, squared=True) for each in self.multiples)
        return ctx.fsum(squares) / (4 if self.order else 2)

    def amplitude_error(self) -> float:
        """`error` times a bound on |S|: what the waves would give if all were in phase."""
        rows = zip(self.degrees, *self.multiples, strict=True)
        peaks = (math.sqrt(n + 0.5) * abs(complex(z)) for n, *multiples in rows for z in multiples)
        return self.error * sum(peaks) / len(self.multiples)


def _squared(ctx: Context, parts: Iterable[tuple[Real, Real]], scale: Real) -> Estimate:
    """`scale` times a sum of squares, each given with the error of its root."""
    squares, errors = zip(*((s, e * (2 * ctx.sqrt(s) + e)) for s, e in parts), strict=True)
    return Estimate(scale * ctx.fsum(squares), scale * ctx.fsum(errors))


def far_field(
    ctx: Context,
    body: CappedCone,
    orders: Sequence[OutgoingWaves],
    wave: PlaneWave,
    theta: Angle,
    phi: Angle,
) -> Values:
    """The amplitudes toward (θ, φ) and the cross sections, named as the outputs are."""
    sums: list[Complex] = [0] * len(orders[0].multiples)
    errors, order_errors = [ctx.zero] * len(sums), [each.amplitude_error() for each in orders]
    off_axis = min(1, real(ctx, body.kb + 1) * sin(ctx, theta))
    for each, error in zip(orders, order_errors, strict=True):
        # Only one order reaches the axis.
        if share := 1 if each.order == body.material.lowest_degree else off_axis:
            factors = wave.around(ctx, each.order, phi)
            for k, part in enumerate(each.pattern(ctx, theta)):
                sums[k] += weighted(part, factors[k])
                errors[k] += share * error * abs(factors[k])
    amplitudes, bounds = wave.amplitudes(ctx, sums, theta, phi), errors * 3
    if body.material.is_electromagnetic:
        alone = ((errors[0], 0), (0, errors[1]))
        bounds = [
            sum(abs(wave.amplitudes(ctx, each, theta, phi).amplitude) for each in alone),
            *errors,
        ]
    ka = real(ctx, body.kb) * sin(ctx, body.theta0)
    squares, powers = [abs(each) ** 2 for each in sums], [each.power(ctx) for each in orders]
    return {
        **{
            name: value if value is None or isinstance(value, int) else Estimate(value, bound)
            for (name, value), bound in zip(amplitudes._asdict().items(), bounds, strict=True)
        },
        "ka": ka,
        "sigma_over_pi_a2": _squared(ctx, zip(squares, errors, strict=True), 4 / ka**2),
        "total_sigma_over_pi_a2": _squared(ctx, zip(powers, order_errors, strict=True), 4 / ka**2),
    }
