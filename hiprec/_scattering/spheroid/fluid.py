"""A fluid body: the pressure, and its normal derivative over the density, are continuous.

Inside, the field is Σ γ_l S_l(η) R¹_l(ξ) with another c. Let P_l and Q_l be R¹_l and Ṙ¹_l/g on
the surface, where g is the ratio of densities, and O_nl the overlap of an outer S_n with an inner
S_l. For the incident and scattered coefficients a_n and b_n,

    a_n R¹_n + b_n R³_n = Σ O_nl γ_l P_l,    a_n Ṙ¹_n + b_n Ṙ³_n = Σ O_nl γ_l Q_l.

With the Wronskian ω = R¹Ṙ² − Ṙ¹R² = 1/(c√Δ) and Mᵏ_nl = O_nl (Ṙᵏ_n P_l − Rᵏ_n Q_l), these are

    (M² − iM¹) γ = ωa,    ωb = iM¹γ.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import count

from hiprec._context import Complex, Context, Real, real
from hiprec._numerics.fixed_matrix import ComplexVector, FixedMatrix, Vector, fixed, floating
from hiprec._numerics.fixed_system import ComplexSystem
from hiprec._progress import steps
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._scattering.spheroid.ladder import NOISE_BITS, Ladder, Surface, Trace, trace
from hiprec._scattering.spheroid.waves import Waves
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.radial import regular_radial

_regular = lru_cache(maxsize=1 << 15)(regular_radial)


def _inner_trace(ctx: Context, mode: Mode, xi: Fraction, density_ratio: Fraction) -> Trace:
    """P and Q."""
    value, slope = _regular(ctx, mode, xi)
    q = slope * ctx.sqrt(real(ctx, xi * xi - mode.sign)) / real(ctx, density_ratio)
    return Trace(ctx.mpf(value), q, 0, 0, max(ctx.mag(value), ctx.mag(q)))


def inner_limit(surface: Surface, speed_ratio: Fraction, m: int, parity: int) -> int:
    """The n below which the inner waves matter, if they are shorter than the outer ones.

    The far field is stationary about the true solution, so it needs only half the decay; an order
    that is weakly excited needs less again.
    """
    lowest = trace(surface.ctx, surface.mode(m, m + parity), surface.xi)
    wanted = (surface.bits - NOISE_BITS) // (1 if surface.near else 2) + min(0, lowest.strength)
    sizes = []
    for n in steps(count(m + parity, 2), f"order {m}, inner wave"):
        mode = surface.mode(m, n)._replace(c=surface.body.c / speed_ratio)
        sizes.append(_inner_trace(surface.ctx, mode, surface.xi, Fraction(1)).size)
        if sizes[-1] < max(sizes) - wanted:
            break
    return n + 1


class Fluid:
    """The response of one ladder, up to the degree `limit`."""

    def __init__(
        self,
        surface: Surface,
        density_ratio: Fraction,
        speed_ratio: Fraction,
        m: int,
        parity: int,
        limit: int,
    ) -> None:
        body, ctx, xi, bits, _ = surface
        modes = surface.modes(m, parity, limit)
        inside = [mode._replace(c=body.c / speed_ratio) for mode in modes]
        self.ladder = Ladder(surface, modes)
        self.inner = Ladder(
            surface, inside, [_inner_trace(ctx, mode, xi, density_ratio) for mode in inside]
        )
        overlaps = [self.ladder.projections(each.coefficients) for each in self.inner.shapes()]
        wronskian = 1 / ctx.sqrt(real(ctx, body.equator_squared))

        def matrix(rows: list[tuple[Real, Real, int]]) -> list[Vector]:
            """The columns of M, from each row's R and Ṙ and its power of two."""
            scaled = [(fixed(r, bits + lift), fixed(dr, bits + lift)) for r, dr, lift in rows]
            columns = []
            for column, (value, slope, _, _, size) in zip(overlaps, self.inner.traces, strict=True):
                p, q = fixed(value, bits - size), fixed(slope, bits - size)
                pairs = zip(column, scaled, strict=True)
                columns.append([o * (dr * p - r * q) >> 2 * bits for o, (r, dr) in pairs])
            return columns

        traces = self.ladder.traces
        singular = matrix([(t.r2, t.dr2, -t.size) for t in traces])
        regular = matrix([(-t.r1, -t.dr1, -t.size) for t in traces])
        self._system = ComplexSystem(list(map(ComplexVector, singular, regular)), bits)
        self._radiation = FixedMatrix(
            matrix([(t.r1 / wronskian, t.dr1 / wronskian, t.size) for t in traces])
        )
        self._excitation = [fixed(wronskian, bits - t.size) for t in traces]

    def respond(self, incident: Vector) -> tuple[ComplexVector, ComplexVector]:
        """The amplitudes outside and inside, for the coefficients a."""
        surface = self.ladder.surface
        side = [a * w >> surface.bits for a, w in zip(incident, self._excitation, strict=True)]
        inside = self._system.solve(ComplexVector(side, [0] * len(side)), self.ladder.spare_bits)
        x, y = (self._radiation.times(part, surface.bits) for part in inside)
        return ComplexVector([-each for each in y], x), inside

    def scatter(self, source: Latitude, polarization: str) -> list[Waves]:
        """The scattered waves, and the inner ones, whose R¹ stands in place of R³."""
        ladder = self.ladder
        outside, inside = self.respond(ladder.at(source.eta, source.sine**ladder.order))
        factor = ladder.phase * (4 if ladder.order else 2)
        return [Waves(ladder, factor, outside), Waves(self.inner, factor, inside)]


def inner_terms(waves: Waves, xi: Fraction) -> Iterator[Complex]:
    """Each inner wave's factor of S(η) at ξ."""
    ladder, (_, ctx, _, bits, _) = waves.ladder, waves.ladder.surface
    terms = list(zip(ladder.modes, ladder.sizes, *waves.amplitudes, strict=True))
    for mode, size, x, y in steps(terms, f"order {ladder.order} at the point, wave"):
        yield waves.factor * floating(ctx, x, y, bits + size) * _regular(ctx, mode, xi)[0]
