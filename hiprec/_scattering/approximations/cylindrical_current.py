"""The cylindrical-current method for a flat-based cone: Kleinman and Senior (1963), (4.34)-(4.36).

Amplitudes are of the electric field along the incident one, with the phase referred to the centre
of the base.
"""

from itertools import count

from hiprec._context import Complex, Context, Real, raised
from hiprec._exact.angle import cos, sin
from hiprec._numerics.quadrature import integrate
from hiprec._scattering.approximations.physical_optics import LitCone, generator


def _first_hankel_functions(ctx: Context, x: Real) -> tuple[Complex, Complex]:
    """H₀⁽¹⁾(x) and H₁⁽¹⁾(x) by DLMF 10.8.1; mpmath's limit in the order is many times slower."""
    fine = raised(ctx, 1.5 * x + 8)
    half = fine.mpf(x) / 2
    j0 = j1 = y0 = y1 = fine.zero
    term, harmonic, factor = fine.one, fine.zero, -(half**2)
    for k in count(1):
        j0, y0 = j0 + term, y0 + harmonic * term
        term /= k
        following = harmonic + fine.one / k
        j1, y1 = j1 + term, y1 + (harmonic + following) * term
        term, harmonic = term * factor / k, following
        if k > half and fine.mag(term) < -ctx.prec:
            break
    log = fine.ln(half) + fine.euler
    y0, y1 = 2 * (log * j0 - y0), half * (2 * log * j1 - y1) - 1 / half
    return ctx.mpc(j0, y0 / fine.pi), ctx.mpc(half * j1, y1 / fine.pi)


def cylinder_sum(ctx: Context, x: Real, polarization: str) -> Complex:
    """−S₁ (`e`) or S₂ (`h`) of (4.35): Σ (−1)ⁿ Jₙ/Hₙ over all n, differentiated for S₁.

    Jₙ is taken as the real part of Hₙ. The upward recurrence spoils it only by a rounding of Hₙ,
    so each ratio keeps its absolute accuracy.
    """
    h, above = _first_hankel_functions(ctx, x)
    total, inverse = ctx.zero, 1 / x
    for n in count():
        wave = n * inverse * h - above if polarization == "e" else h
        total += (-1) ** n * (2 if n else 1) * wave.real / wave
        if n > x + 1 and 2 * ctx.mag(h) > ctx.prec + 8:
            break
        h, above = above, 2 * (n + 1) * inverse * above - h
    return -total if polarization == "e" else total


def series(ctx: Context, cone: LitCone, polarization: str) -> Complex:
    """(4.34), with the exact currents of the cylinder."""
    phase, reach = cone.axial_phase(ctx), cone.rim_phase(ctx) / 2

    def integrand(u: Real) -> tuple[Complex]:
        # z′/h = e^{−u} sends the tip's logarithmic singularity to infinity.
        s = ctx.exp(-u)
        return (s * cylinder_sum(ctx, reach * s, polarization) * ctx.expj(phase * (s - 1)),)

    panels = int((abs(phase) + 2 * reach) * 6 / ctx.prec) + 2
    breaks = [ctx.ln(ctx.mpf(panels) / step) for step in range(panels, 0, -1)]
    # S₁ vanishes like s² at the tip, and S₂ only like 1/ln s.
    length = ctx.prec * ctx.ln2 / (3 if polarization == "e" else 1)
    breaks += [breaks[-1] + length / part for part in (27, 9, 3, 1)]
    return ctx.j * cone.kh(ctx) / ctx.pi * integrate(ctx, integrand, breaks)[0]


def asymptotic(ctx: Context, cone: LitCone) -> Complex:
    """(4.36), which on a cone is (4.29) over 1 + tan γ cot α."""
    return generator(ctx, cone) * cos(ctx, cone.gamma) * sin(ctx, cone.alpha)
