"""The fields of a sphere in a wave from θ = 0, and the power that it scatters and absorbs."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._exact.complex_rational import number
from hiprec._numerics.floating_vector import (
    ComplexVector,
    Entries,
    RealVector,
    squared_modulus,
    total,
)
from hiprec._scattering.plane_wave import Amplitudes, PlaneWave, axial_amplitudes, weighted
from hiprec._scattering.sphere.body import Sphere
from hiprec._scattering.sphere.coefficients import Run, all_degrees
from hiprec._scattering.sphere.states import combination
from hiprec._scattering.spherical_waves import Radial, angular_runs, radial_runs, vector_wave
from hiprec._special.bessel.sequences import solutions
from hiprec._special.legendre.whole_degree import Profile


def _periodic(ctx: Context, run: Run, *period: int) -> RealVector:
    """The factors of a run's degrees, which repeat from degree 0."""
    return RealVector.of_integers(ctx, (period[n % len(period)] for n in run.degrees))


def amplitudes(ctx: Context, sphere: Sphere, theta: Angle, phi: Angle) -> Amplitudes:
    """The amplitudes S of the scattered field S e^{ikr}/(kr)."""
    if sphere.is_transparent:
        return Amplitudes(0, 0, 0) if sphere.material.is_electromagnetic else Amplitudes(0)
    runs, terms = all_degrees(ctx, sphere, False), list[tuple[Entries, ...]]()
    angular = angular_runs(ctx, cos(ctx, theta), [run.degrees for run in runs])
    for run, (p, pi, tau) in zip(runs, angular, strict=True):
        n, (a, *others) = run.n, (wave.scattered for wave in run.waves)
        weight = _periodic(ctx, run, 1, -1) * (2 * n + 1)
        if others:
            (b,), weight = others, weight / (n * (n + 1))
            pi, tau = weight * pi, weight * tau
            terms.append((b * pi - a * tau, a * pi - b * tau))
        else:
            terms.append((a * (weight * p),))
    sums = [ctx.j * total(ctx, each) for each in zip(*terms, strict=True)]
    return axial_amplitudes(ctx, sums[0], sums[1], theta, phi) if sums[1:] else Amplitudes(*sums)


def powers(ctx: Context, sphere: Sphere) -> tuple[Real, Real]:
    """k²/4π times the cross sections of scattering and of absorption."""
    if sphere.is_transparent:
        return 0, 0
    runs = all_degrees(ctx, sphere, False)
    waves, kinds = [(w, 2 * run.n + 1) for run in runs for w in run.waves], len(runs[0].waves)
    scattered = total(ctx, (squared_modulus(w.scattered) * count for w, count in waves)) / kinds
    if sphere.is_lossless:
        return scattered, 0
    return scattered, total(ctx, (count * w.absorbed for w, count in waves)) / kinds


def forward_moment(ctx: Context, sphere: Sphere) -> Real:
    """(ka)²/4 times Q_sca⟨cos θ⟩ in light, by the series in docs/theory/sphere-optics.md."""

    def overlap(a: Entries, b: Entries) -> Entries:
        return a.real * b.real + a.imag * b.imag

    def neighbours(run: Run, degrees: slice, above: Run, following: slice) -> Entries:
        n, pairs = run.n[degrees], zip(run.waves, above.waves, strict=True)
        overlaps = sum(overlap(a.scattered[degrees], b.scattered[following]) for a, b in pairs)
        return n * (n + 2) * overlaps / (n + 1)

    runs = all_degrees(ctx, sphere, False)
    terms = [neighbours(run, slice(-1), run, slice(1, None)) for run in runs if run.degrees[1:]]
    terms += [neighbours(run, slice(-1, None), above, slice(1)) for run, above in pairwise(runs)]
    for _, n, (a, b) in runs:
        terms.append((2 * n + 1) * overlap(a.scattered, b.scattered) / (n * (n + 1)))
    return total(ctx, terms)


def _radials(ctx: Context, sphere: Sphere, kr: Fraction) -> Iterator[list[tuple[Entries, Radial]]]:
    """By run and kind, a strength and a radial factor: scattered outside, and total inside."""
    runs, depth = all_degrees(ctx, sphere, True), sphere.depth(kr)
    degrees = [run.degrees for run in runs]
    if not depth:
        rows = zip(runs, radial_runs(ctx, kr, degrees, True), strict=True)
        return ([(-wave.scattered, h) for wave in run.waves] for run, h in rows)
    z = sphere.layers[depth - 1].material.index * kr
    if depth == len(sphere.layers):
        rows = zip(runs, radial_runs(ctx, z, degrees, False), strict=True)
        return ([(wave.inside[-1][0], j) for wave in run.waves] for run, j in rows)
    argument = number(ctx, z)
    functions = (solutions(ctx, z, degrees, is_second) for is_second in (False, True))
    return (
        [(1, Radial.of(argument, *combination(w.inside[depth - 1], pairs))) for w in run.waves]
        for run, *pairs in zip(runs, *functions, strict=True)
    )


def _series(ctx: Context, sphere: Sphere, kr: Fraction, theta: Angle) -> list[Complex]:
    """The scattered field outside, or the total one inside, without its factors in φ."""
    runs, depth, sine = all_degrees(ctx, sphere, True), sphere.depth(kr), sin(ctx, theta)
    material, terms = sphere.layers[max(depth - 1, 0)].material, []
    m = number(ctx, material.index if depth else 1)
    angular = angular_runs(ctx, cos(ctx, theta), [run.degrees for run in runs])
    for run, waves, (p, pi, tau) in zip(runs, _radials(ctx, sphere, kr), angular, strict=True):
        minus_i_power = ComplexVector(
            _periodic(ctx, run, 1, 0, -1, 0), _periodic(ctx, run, 0, -1, 0, 1)
        )
        n, weight = run.n, minus_i_power * (2 * run.n + 1)
        if not material.is_electromagnetic:
            ((a, radial),) = waves
            terms.append([(weight * a * radial.z * p).sum()])
            continue
        (a, electric), (b, magnetic) = waves
        profile, weight = Profile(n * (n + 1) * sine * pi, pi, tau), weight / (n * (n + 1))
        turned = a * (ctx.j / m)  # An electric wave's radial factor is that of H.
        for is_te, radial in (
            (True, magnetic.times(weight * b)),
            (False, electric.times(weight * turned)),
        ):
            terms.append([total(ctx, [each]) for each in vector_wave(ctx, is_te, radial, profile)])
    sums = list(map(ctx.fsum, zip(*terms, strict=True)))
    if not material.is_electromagnetic:
        if depth and material.is_solid:  # The mean pressure is −(bulk modulus) div u.
            return [sums[0] * number(ctx, material.bulk_modulus / material.density) * m * m]
        return sums
    e_r, e_theta, e_phi, *h = sums
    h_r, h_theta, h_phi = (m * each for each in h)
    return [e_r if sine else 0, e_theta, e_phi, h_r if sine else 0, h_theta, h_phi]


def near_field(
    ctx: Context, sphere: Sphere, kr: Fraction, theta: Angle, phi: Angle, is_total: bool
) -> dict[str, Complex]:
    """u, which in a solid is the mean pressure, or the components of E and Z₀H, by name."""
    material, wave = sphere.material, PlaneWave.upon(sphere.material)
    incident = wave.at(ctx, kr, theta, phi)
    core, *above = (layer.material for layer in sphere.layers[::-1])
    is_on_core = kr == sphere.layers[-1].radius and not (above and above[0].is_solid)
    vanishing = core.vanishing("r") if is_on_core else ()
    known = {name: 0 if is_total else -incident[name] for name in vanishing}
    if known.keys() == incident.keys():
        return known
    if material.is_transparent:
        return {name: weighted(value, is_total) for name, value in incident.items()}
    # The series is the total field inside, and the scattered one outside.
    lacking = int(is_total) - int(kr < sphere.ka)  # How many incident waves it lacks.
    around = wave.around_by_name(ctx, material.lowest_degree, phi)
    series = zip(material.components, _series(ctx, sphere, kr, theta), strict=True)
    return {
        name: weighted(value, around[name]) + weighted(incident[name], lacking)
        for name, value in series
    } | known
