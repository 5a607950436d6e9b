"""The scattered field far away and at a point, with the zeros of symmetry kept exact.

The far field is S e^{ikr}/(kr). Each azimuthal harmonic m has two parities, and each of those adds
to a component of S the term

    −i (−1)^(m + parity) 2ε_m f(θ) g(φ),    ε_m = 1, 2, 2, ...

The pattern f sums the harmonic's waves, and g is the cosine or sine of `PlaneWave.around`. The
terms are orthogonal, and each adds 2ε_m ∫|f|² d(cos θ) to the mean of |S|² over all directions.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import STRAIGHT, Angle, cos
from hiprec._scattering.material import CONDUCTOR, SOFT
from hiprec._scattering.plane_wave import Amplitudes, CylindricalField, PlaneWave, weighted
from hiprec._scattering.spheroid.geometry import (
    Latitude,
    MeridianPoint,
    Spheroid,
    latitude,
    place,
    side,
)
from hiprec._scattering.spheroid.response import Harmonic, Response, response
from hiprec._scattering.spheroid.target import Target
from hiprec._scattering.spheroid.vector_field import harmonic_field
from hiprec._special.legendre.gegenbauer import Polynomial


class FarPattern(NamedTuple):
    """f, and ∫|f|² d(cos θ).

    An odd f is exactly zero on the equator, and one of an order above 0 is so on the axis.
    """

    toward: Callable[[Latitude], Complex]
    square: Real


def _vector_pattern(ctx: Context, f: Polynomial) -> FarPattern:
    def toward(direction: Latitude) -> Complex:
        eta, sine = direction
        return weighted(f.at(ctx, eta), sine**f.order) if eta or not f.parity else 0

    return FarPattern(toward, f.coefficients.squared_norm(ctx))


def patterns(ctx: Context, harmonic: Harmonic) -> list[FarPattern]:
    """Those of S_θ and S_φ, or that of the scalar S of (A-13)."""
    if harmonic.vector_patterns:
        return [_vector_pattern(ctx, f) for f in harmonic.vector_patterns]
    basis, b = harmonic.waves[0].basis, harmonic.waves[0].far_coefficients

    def toward(direction: Latitude) -> Complex:
        is_zero = (harmonic.parity and not direction.eta) or (harmonic.order and not direction.sine)
        return 0 if is_zero else b.dot(ctx, basis.toward(direction))

    return [FarPattern(toward, b.squared_norm(ctx))]


def _weight(harmonic: Harmonic) -> int:
    """2ε_m."""
    return 4 if harmonic.order else 2


def far_field(
    ctx: Context, target: Target, wave: PlaneWave, theta: Angle, phi: Angle
) -> tuple[Amplitudes, Real]:
    """The amplitudes toward (θ, φ), and the mean of |S|²."""
    solution = response(ctx, target, near=False)
    work = solution.surface.ctx
    observer, sums, power = latitude(work, theta), [0, 0], 0
    around = cache(lambda m: wave.around(work, m, phi))

    def term(harmonic: Harmonic) -> list[tuple[Complex, Real]]:
        """What it adds to each component of iS, and to the power."""
        weight = _weight(harmonic)
        signed = (-1) ** (harmonic.order + harmonic.parity) * weight
        return [
            (weighted(f.toward(observer), signed * g) if g else 0, weight * f.square)
            for f, g in zip(patterns(work, harmonic), around(harmonic.order), strict=False)
        ]

    for components in solution.terms(wave, term):
        for k, (amplitude, square) in enumerate(components):
            sums[k] += amplitude
            power += square
    return wave.amplitudes(work, [weighted(each, -work.j) for each in sums], theta, phi), power


def powers(ctx: Context, target: Target, wave: PlaneWave) -> tuple[Real, Real]:
    """The mean of |S|², and the same with what is absorbed added, which is Im S taken forward."""
    if target.material.is_lossy:
        forward, power = far_field(ctx, target, wave, STRAIGHT - wave.incidence, STRAIGHT)
        return power, forward.amplitude.imag
    solution = response(ctx, target, near=False)

    def term(harmonic: Harmonic) -> Real:
        return _weight(harmonic) * sum(f.square for f in patterns(solution.surface.ctx, harmonic))

    power = sum(solution.terms(wave, term))
    return power, power


def _terms_at[T](
    solution: Response, wave: PlaneWave, xi: Fraction, term: Callable[[Harmonic], T]
) -> Iterator[T]:
    """Of the harmonics, until they are negligible at ξ: the further out, the sooner."""
    xi = max(xi, solution.surface.xi)

    def is_negligible(harmonic: Harmonic) -> bool:
        reaching = (any(each.radial_terms(xi)) for each in harmonic.outgoing)
        return harmonic.is_negligible() or not any(reaching)

    return solution.terms(wave, term, is_negligible)


def _scalar_sum(
    solution: Response, wave: PlaneWave, at: MeridianPoint, phi: Angle, is_inside: bool
) -> Complex:
    """The scattered field outside, (A-10), or the whole field inside a fluid."""
    body, ctx, *_ = solution.surface
    where = at.latitude(ctx)
    is_on_axis = not where.sine or at.xi**2 == body.sign
    is_on_midplane = not at.eta or (is_inside and not at.xi)

    def term(harmonic: Harmonic) -> Complex:
        m, around = harmonic.order, cos(ctx, phi * harmonic.order)
        if not around or (m and is_on_axis) or (harmonic.parity and is_on_midplane):
            return 0
        (each,) = harmonic.inner if is_inside else harmonic.outgoing
        radial = [r for _, r, _ in each.radial_terms(at.xi)]
        return ctx.fdot(radial, each.basis.toward(where)[: len(radial)].numbers(ctx)) * around

    return sum(_terms_at(solution, wave, at.xi, term))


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
    is_inside = where < 0 and not material.is_transparent
    # The sum of the waves is the total field inside, and the scattered one outside.
    lacking = int(is_total) - int(is_inside)
    if not material.is_electromagnetic:
        if material == SOFT and is_total and not where:
            return {"u": 0}
        u = _scalar_sum(solution, wave, at, phi, is_inside)
        return {"u": u + weighted(wave.scalar_field(work, at.kr, theta, phi), lacking)}
    incident = wave.field(work, at.kr, theta, phi)
    field = CylindricalField(*(weighted(each, lacking) for each in incident))
    term = partial(harmonic_field, material, wave, at, phi, is_inside)
    for each in _terms_at(solution, wave, at.xi, term):
        field = field.plus(each)
    if material == CONDUCTOR and not where:
        zeros = [
            name for name in _held_at_zero(body, at) if is_total or not getattr(incident, name)
        ]
        field = field._replace(**dict.fromkeys(zeros, 0))
    return field.spherical(work, theta)
