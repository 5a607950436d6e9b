"""The far field of the outgoing waves, and the coefficients of single waves, for any order.

Schultz et al. (1964), (9), (10), (36) and (37). Far away hₙ(x) is (−i)ⁿ⁺¹ e^{ix}/x, and (xhₙ)′/x
is i times that. The report's coefficients multiply functions built on Pᵐ without the
Condon-Shortley phase, where the solver's modes have unit norm.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul

from hiprec._cache import cache_large
from hiprec._context import Complex, Context, Real, context, real
from hiprec._digits.driver import Estimate, Values
from hiprec._exact.angle import Angle, sin
from hiprec._numerics.floating_vector import RealVector
from hiprec._scattering.capped_cone.channels import CHANNELS, TE
from hiprec._scattering.capped_cone.converged import CappedCone, Demand
from hiprec._scattering.capped_cone.matching import MatchedOrder
from hiprec._scattering.material import Material
from hiprec._scattering.plane_wave import PlaneWave, is_axial, weighted
from hiprec._scattering.spherical_waves import minus_i_power, radial_of_degree
from hiprec._special.cone.modes import find_mode
from hiprec._special.legendre.whole_degree import unit_legendre


@dataclass(frozen=True)
class OutgoingWaves:
    """The scattered field of one order: for each channel the multiples of its waves, by degree.

    What no direction changes is found once, at the precision of the multiples.
    """

    material: Material
    order: int
    degrees: range
    multiples: list[list[Complex]]
    error: float = 0  # Relative to the greatest amplitude.

    @cached_property
    def _far_away(self) -> list[list[RealVector]]:
        """For each channel, the two parts of (−i)ⁿ⁺¹ times the multiples; a vector's over √Λ."""
        ctx = self.multiples[0][0].context
        factors = [minus_i_power(ctx, n + 1) for n in self.degrees]
        if self.material.is_electromagnetic:
            factors = [
                x / ctx.sqrt(n * (n + 1)) for x, n in zip(factors, self.degrees, strict=True)
            ]
        rows = (list(map(mul, factors, each)) for each in self.multiples)
        return [
            [RealVector.of(ctx, part) for part in ([z.real for z in row], [z.imag for z in row])]
            for row in rows
        ]

    def pattern(self, ctx: Context, theta: Angle) -> list[Complex]:
        """S, or S_θ and S_φ, without their factors in φ."""
        profiles = unit_legendre(ctx, self.order, theta, self.degrees[-1])[-len(self.degrees) :]
        u, pi, tau = (RealVector.of(ctx, each) for each in zip(*profiles, strict=True))

        def total(parts: list[RealVector], angular: RealVector) -> Complex:
            return ctx.mpc(*map(angular.dot, parts))

        if not self.material.is_electromagnetic:
            return [total(self._far_away[0], u)]
        (te, tm), i = self._far_away, ctx.j
        return [total(te, pi) + i * total(tm, tau), -total(te, tau) - i * total(tm, pi)]

    @cached_property
    def power(self) -> Real:
        """This order's share of the mean of |S|² over all directions."""
        ctx = self.multiples[0][0].context
        squares = (ctx.fsum(each, absolute=True, squared=True) for each in self.multiples)
        return ctx.fsum(squares) / (4 if self.order else 2)

    @cached_property
    def amplitude_error(self) -> float:
        """`error` times a bound on |S|: what the waves would give if all were in phase."""
        rows = zip(self.degrees, *self.multiples, strict=True)
        peaks = (math.sqrt(n + 0.5) * abs(complex(z)) for n, *multiples in rows for z in multiples)
        return self.error * sum(peaks) / len(self.multiples)


@cache_large
def converged_waves(body: CappedCone, wave: PlaneWave, size: int) -> list[OutgoingWaves]:
    return [
        OutgoingWaves(body.material, each.junction.order, each.waves, each.outgoing, error)
        for each, _, error in Demand.of_wave(body, wave).solve(size, wave)
    ]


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
    errors, order_errors = [ctx.zero] * len(sums), [each.amplitude_error for each in orders]
    off_axis = min(1, real(ctx, body.kb + 1) * sin(ctx, theta))
    for each, error in zip(orders, order_errors, strict=True):
        # Only one order reaches the axis.
        if share := 1 if each.order == body.material.lowest_degree else off_axis:
            factors = wave.around(ctx, each.order, phi)
            for k, part in enumerate(each.pattern(ctx, theta)):
                sums[k] += weighted(part, factors[k])
                errors[k] += share * error * abs(factors[k])
    amplitudes, bounds = wave.amplitudes(ctx, sums, theta, phi), errors * 3
    if body.material.is_electromagnetic:  # Each error has its share along the incident E.
        shares = (wave.amplitudes(ctx, x, theta, phi) for x in ((errors[0], 0), (0, errors[1])))
        bounds = [sum(abs(each.amplitude) for each in shares), *errors]
    ka = real(ctx, body.kb) * sin(ctx, body.theta0)
    squares, powers = [abs(each) ** 2 for each in sums], [ctx.mpf(each.power) for each in orders]
    return {
        **{
            name: value if value is None or isinstance(value, int) else Estimate(value, bound)
            for (name, value), bound in zip(amplitudes._asdict().items(), bounds, strict=True)
        },
        "ka": ka,
        "sigma_over_pi_a2": _squared(ctx, zip(squares, errors, strict=True), 4 / ka**2),
        "total_sigma_over_pi_a2": _squared(ctx, zip(powers, order_errors, strict=True), 4 / ka**2),
    }


def coefficient_demand(body: CappedCone, order: int, n: int) -> Demand:
    """What the coefficients of one order and degree ask of the model."""
    # The n-th Dirichlet degree lies below (n + 1)π/θ₀. The rim alone excites a high mode, weakly.
    degree = math.ceil((n + 1) * math.pi / float(body.theta0))
    return Demand(body, order, degree, lost=2 * math.log2(n + 1))


def _outgoing(ctx: Context, harmonic: MatchedOrder, n: int) -> list[Complex]:
    """For each channel, the coefficient of the scattered wave of degree n."""
    m, is_vector = harmonic.junction.order, harmonic.junction.material.is_electromagnetic
    norm = ctx.mpf(math.perm(n + m, 2 * m) * (n * (n + 1) if is_vector else 1)) / (n + 0.5)
    return [ctx.mpc(each[harmonic.waves.index(n)]) / ctx.sqrt(norm) for each in harmonic.outgoing]


def _interior(ctx: Context, harmonic: MatchedOrder, theta0: Angle, n: int) -> list[Complex]:
    """For each channel, the coefficient of the mode that ranks inside as the degree n outside."""
    junction, kb, rank = harmonic.junction, harmonic.matching.kb, harmonic.waves.index(n)
    coefficients = []
    for channel, amplitudes in zip(junction.channels, harmonic.interior, strict=True):
        skips_constant = channel == TE and not junction.order
        mode = find_mode(ctx, channel.side, junction.order, theta0, rank + 1 + skips_constant)
        root = ctx.sqrt(real(ctx, mode.degree * (mode.degree + 1)) or 1)
        radial = radial_of_degree(ctx, mode.degree, kb, False)
        multiple = channel.multiple(*amplitudes[rank], radial, ctx.sqrt(root))
        norm = ctx.sqrt(mode.norm) * (root if channel.is_vector else 1)
        coefficients.append(ctx.mpc(multiple) / norm)
    return coefficients


def coefficients(
    ctx: Context,
    size: int,
    body: CappedCone,
    wave: PlaneWave,
    order: int,
    n: int,
    truncated: MatchedOrder | None,
) -> Values:
    """a, b, c and d of the converged solution, or of a `truncated` one."""
    values: dict[str, Complex] = dict.fromkeys("abcd")
    names = list(zip(CHANNELS[body.material], "ab", "cd", strict=False))
    if is_axial(wave.incidence) and order != body.material.lowest_degree:
        return values | {name: 0 for _, *both in names for name in both}
    harmonic, error = truncated, 0.0
    if harmonic is None:
        ctx = context(size + 32)  # The model's error leaves no use for more.
        ((harmonic, _, error),) = coefficient_demand(body, order, n).solve(size, wave)
    pairs = zip(_interior(ctx, harmonic, body.theta0, n), _outgoing(ctx, harmonic, n), strict=True)
    for (channel, *both), pair in zip(names, pairs, strict=True):
        # At order 0 a polarization has one channel. Stratton's even m is minus the odd one, turned.
        is_absent = (
            channel.is_vector and not order and (channel == TE) == (wave.polarization == "h")
        )
        sign = -1 if channel == TE and wave.polarization == "e" else 1
        for name, value in zip(both, pair, strict=True):
            values[name] = (
                0 if is_absent else Estimate(sign * value, error * (n + 1) ** 2 * abs(value))
            )
    return values
