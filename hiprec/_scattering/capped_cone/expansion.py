"""The coefficients of the report's expansions, (9) and (10) of Schultz et al. (1964), any order.

They multiply functions built on Pᵐ without the Condon-Shortley phase, where the solver's modes
have unit norm.
"""

import math

from hiprec._context import Complex, Context, context, real
from hiprec._digits.driver import Estimate, Values
from hiprec._exact.angle import Angle
from hiprec._scattering.capped_cone.channels import CHANNELS, TE
from hiprec._scattering.capped_cone.converged import CappedCone, Demand
from hiprec._scattering.capped_cone.matching import MatchedOrder
from hiprec._scattering.plane_wave import PlaneWave, is_axial
from hiprec._scattering.spherical_waves import radial_of_degree
from hiprec._special.cone.modes import find_mode


def demand(body: CappedCone, order: int, n: int) -> Demand:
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
        ((harmonic, _, error),) = demand(body, order, n).solve(size, wave)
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
