"""A fluid body: the pressure, and its normal derivative over the density, are continuous.

Inside, the field is Σ γ_l S_l(η) R¹_l(ξ) with another c. Let P_l and Q_l be R¹_l and Ṙ¹_l/g on
the surface, where g is the ratio of densities, and O_nl the overlap of an outer S_n with an inner
S_l. For the incident and scattered coefficients a_n and b_n,

    a_n R¹_n + b_n R³_n = Σ O_nl γ_l P_l,    a_n Ṙ¹_n + b_n Ṙ³_n = Σ O_nl γ_l Q_l.

With the Wronskian ω = R¹Ṙ² − Ṙ¹R² = 1/(c√Δ) and Mᵏ_nl = O_nl (Ṙᵏ_n P_l − Rᵏ_n Q_l), these are

    M³γ = iωa,    ωb = iM¹γ.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import count

from hiprec._cache import cache_sized
from hiprec._context import Complex, Context, Rational, real
from hiprec._numerics.fixed_matrix import FixedMatrix
from hiprec._numerics.fixed_system import ComplexSystem
from hiprec._numerics.fixed_vector import FixedVector
from hiprec._progress import steps
from hiprec._scattering.spheroid.basis import Surface, Trace, WaveBasis, Waves, trace
from hiprec._scattering.spheroid.geometry import Latitude
from hiprec._special.spheroidal.mode import Mode
from hiprec._special.spheroidal.radial import regular_radial

_regular = cache_sized(regular_radial)


def _inner_trace(ctx: Context, mode: Mode, xi: Fraction, density: Rational) -> Trace:
    """P and Q."""
    value, slope = _regular(ctx, mode, xi)
    q = slope * ctx.sqrt(real(ctx, xi * xi - mode.sign)) / real(ctx, density)
    return Trace(ctx.mpf(value), q, 0, 0, max(ctx.mag(value), ctx.mag(q)))


def inner_limit(surface: Surface, index: Fraction, m: int, parity: int) -> int:
    """The n below which the inner waves matter, if they are shorter than the outer ones.

    The far field is stationary about the true solution, so it needs only half the decay; an order
    that is weakly excited needs less again.
    """
    lowest = trace(surface.ctx, surface.mode(m, m + parity), surface.xi)
    wanted = -surface.negligible // (1 if surface.near else 2) + min(0, lowest.strength)
    sizes = []
    for n in steps(count(m + parity, 2), f"order {m}, inner wave"):
        mode = surface.mode(m, n)._replace(c=surface.body.c * index)
        sizes.append(_inner_trace(surface.ctx, mode, surface.xi, 1).size)
        if sizes[-1] < max(sizes) - wanted:
            break
    return n + 1


class Fluid:
    """The response of one basis. The rows and columns of M are scaled as the amplitudes are."""

    def __init__(self, basis: WaveBasis, index: Fraction, density: Rational) -> None:
        body, ctx, xi, _, _ = surface = basis.surface
        modes = [mode._replace(c=body.c * index) for mode in basis.modes]
        self.basis = basis
        self.inner = WaveBasis(
            surface, modes, [_inner_trace(ctx, each, xi, density) for each in modes]
        )
        overlaps = list(map(basis.projections, self.inner.shapes()))
        p_and_q = [(at.r1 / at.scale, at.dr1 / at.scale) for at in self.inner.traces]
        omega = 1 / ctx.sqrt(real(ctx, body.equator_squared))

        def matrix(rows: Iterable[tuple[Complex, Complex]]) -> list[FixedVector]:
            """The columns of M, from each row's R and Ṙ."""
            r, r_dot = map(surface.vector, zip(*rows, strict=True))
            return [o * (r_dot * p - r * q) for o, (p, q) in zip(overlaps, p_and_q, strict=True)]

        traces = basis.traces
        self._system = ComplexSystem(matrix(at.outgoing for at in traces))
        self._excitation = surface.vector(ctx.j * omega / at.scale for at in traces)
        self._radiation = FixedMatrix(
            matrix((at.r1 * at.scale / omega, at.dr1 * at.scale / omega) for at in traces),
            surface.matrix_bits,
        )

    def respond(self, incident: FixedVector, factor: complex) -> list[Waves]:
        """For a = `factor`·`incident`, the scattered waves, and the inner ones with R¹ for R³."""
        gamma = self._system.solve(self._excitation * incident, self.basis.spare_bits)
        b = (self._radiation @ gamma).times_i()
        return [Waves(self.basis, factor, b), Waves(self.inner, factor, gamma)]

    def scatter(self, source: Latitude, polarization: str | None) -> list[Waves]:
        return self.respond(self.basis.toward(source), self.basis.incident_factor)


def inner_terms(waves: Waves, xi: Fraction) -> list[Complex]:
    """Each inner wave's factor of S(η) at ξ."""
    basis = waves.basis
    modes = steps(basis.modes, f"order {basis.order} at the point, wave")
    terms = zip(modes, waves.coefficients(), strict=True)
    return [gamma * _regular(basis.surface.ctx, mode, xi)[0] for mode, gamma in terms]
