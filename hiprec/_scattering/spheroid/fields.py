"""The scattered field far away and at a point, with the zeros of symmetry kept exact.

The far field is S e^{ikr}/(kr). Each azimuthal harmonic m has two parities, and each of those adds
to a component of S the term

    −i (−1)^(m + parity) 2ε_m f(θ) g(φ),    ε_m = 1, 2, 2, ...

The pattern f sums the harmonic's waves, and g is the cosine or sine of `PlaneWave.around`. The
terms are orthogonal, and each adds 2ε_m ∫|f|² d(cos θ) to the mean of |S|² over all directions.
"""

from collections.abc import Iterator
from fractions import Fraction

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle, cos
from hiprec._scattering.material import SOFT
from hiprec._scattering.plane_wave import Amplitudes, CylindricalField, PlaneWave, weighted
from hiprec._scattering.spheroid.conductor import Conductor
from hiprec._scattering.spheroid.conductor_field import harmonic_field
from hiprec._scattering.spheroid.fluid import inner_terms
from hiprec._scattering.spheroid.geometry import (
    Latitude,
    MeridianPoint,
    Spheroid,
    latitude,
    place,
    side,
)
from hiprec._scattering.spheroid.response import Harmonic, Response, Target, response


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


def _reaching(solution: Response, wave: PlaneWave, xi: Fraction) -> Iterator[Harmonic]:
    """The harmonics, until one is negligible at ξ: the further out, the sooner."""
    for order, harmonics in solution.orders(wave):
        terms = (w.radial_terms(xi) for each in harmonics for w in each.outgoing)
        if harmonics and order > 1 and not any(map(any, terms)):
            return
        yield from harmonics


def _scalar_sum(
    solution: Response, wave: PlaneWave, at: MeridianPoint, phi: Angle, is_inside: bool
) -> Complex:
    """The scattered field outside, (A-10), or the whole field inside a fluid."""
    body, ctx, xi, _, _ = solution.surface
    where, total = at.latitude(ctx), 0
    is_on_axis = not where.sine or at.xi**2 == body.sign
    is_on_midplane = not at.eta or (is_inside and not at.xi)
    for m, parity, _, waves in _reaching(solution, wave, max(at.xi, xi)):
        around = cos(ctx, phi * m)
        if not around or (m and is_on_axis) or (parity and is_on_midplane):
            continue
        each = waves[-1] if is_inside else waves[0]
        radial = (
            inner_terms(each, at.xi) if is_inside else [r for _, r, _ in each.radial_terms(at.xi)]
        )
        total += ctx.fdot(radial, each.basis.toward(where)[: len(radial)].numbers(ctx)) * around
    return total


def _held_at_zero(body: Spheroid, at: MeridianPoint) -> list[str]:
    """The cylindrical components that a conductor's boundary condition makes vanish."""
    if body.is_disk or abs(at.eta) == 1:
        return ["e_phi", "e_rho", "h_z"]
    return ["e_phi"] if at.eta else ["e_phi", "e_z", "h_rho"]


def near_field(
    ctx: Context,
    target: Target,
    wave: PlaneWave,
    kr: Fraction | None,
    theta: Angle,
    phi: Angle,
    is_total: bool,
) -> dict[str, Complex]:
    """`u`, or the spherical components of E and Z₀H; without `kr`, on the surface."""
    (body, material, _), solution = target, response(ctx, target, near=True)
    work, where = solution.surface.ctx, side(body, kr, theta)
    at = place(work, body, kr, theta)
    if not material.is_electromagnetic:
        if material == SOFT and is_total and not where:
            return {"u": 0}
        is_inside = where < 0 and not material.is_transparent
        u = _scalar_sum(solution, wave, at, phi, is_inside)
        # The sum is the total field inside, and the scattered one outside.
        lacking = int(is_total) - int(is_inside)
        return {"u": u + weighted(wave.scalar_field(work, at.kr, theta, phi), lacking)}
    field, incident = CylindricalField(*[0] * 6), wave.field(work, at.kr, theta, phi)
    for harmonic in _reaching(solution, wave, at.xi):
        field = field.plus(harmonic_field(harmonic, wave, at, phi))
    if is_total:
        field = field.plus(incident)
    if not where:
        zeros = [
            name for name in _held_at_zero(body, at) if is_total or not getattr(incident, name)
        ]
        field = field._replace(**dict.fromkeys(zeros, 0))
    return field.spherical(work, theta)
