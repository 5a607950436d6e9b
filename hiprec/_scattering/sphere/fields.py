"""The fields of a sphere in a wave from θ = 0, and the power that it scatters and absorbs."""

from fractions import Fraction

from hiprec._context import Complex, Context, Real
from hiprec._exact.angle import Angle, cos, sin
from hiprec._exact.complex_rational import number
from hiprec._scattering.plane_wave import Amplitudes, PlaneWave, axial_amplitudes, weighted
from hiprec._scattering.sphere.body import Sphere
from hiprec._scattering.sphere.coefficients import all_degrees
from hiprec._scattering.sphere.states import combination
from hiprec._scattering.spherical_waves import (
    Radial,
    minus_i_power,
    outgoing_radials,
    regular_radials,
    vector_wave,
)
from hiprec._special.bessel.sequences import solutions
from hiprec._special.legendre.whole_degree import Profile, pi_and_tau, polynomials


def amplitudes(ctx: Context, sphere: Sphere, theta: Angle, phi: Angle) -> Amplitudes:
    """The amplitudes S of the scattered field S e^{ikr}/(kr)."""
    if sphere.is_transparent:
        return Amplitudes(0, 0, 0) if sphere.material.is_electromagnetic else Amplitudes(0)
    degrees, x = all_degrees(ctx, sphere, False), cos(ctx, theta)
    if not sphere.material.is_electromagnetic:
        p = polynomials(ctx, x, len(degrees))
        terms = ((a.scattered, (-1) ** n * (2 * n + 1) * p[n]) for n, (a,) in enumerate(degrees))
        return Amplitudes(ctx.j * ctx.fdot(terms))
    angular, e_terms, h_terms = pi_and_tau(ctx, x, len(degrees)), [], []
    for n in range(1, len(degrees)):
        weight = ctx.mpf((-1) ** n * (2 * n + 1)) / (n * (n + 1))
        a, b = (wave.scattered for wave in degrees[n])
        pi, tau = (weight * f for f in angular[n])
        e_terms += [(a, -tau), (b, pi)]
        h_terms += [(a, pi), (b, -tau)]
    return axial_amplitudes(ctx, ctx.j * ctx.fdot(e_terms), ctx.j * ctx.fdot(h_terms), theta, phi)


def powers(ctx: Context, sphere: Sphere) -> tuple[Real, Real]:
    """k²/4π times the cross sections of scattering and of absorption."""
    if sphere.is_transparent:
        return 0, 0
    degrees = list(enumerate(all_degrees(ctx, sphere, False)))[sphere.material.lowest_degree :]
    waves = [(wave, ctx.mpf(2 * n + 1) / len(each)) for n, each in degrees for wave in each]
    scattered = ctx.fdot((w.scattered.real**2 + w.scattered.imag**2, count) for w, count in waves)
    if sphere.is_lossless:
        return scattered, 0
    return scattered, ctx.fdot((wave.absorbed, count) for wave, count in waves)


def _radials(ctx: Context, sphere: Sphere, kr: Fraction) -> list[list[tuple[Complex, Radial]]]:
    """By degree and kind, a strength and a radial factor: scattered outside, and total inside."""
    degrees, depth = all_degrees(ctx, sphere, True), sphere.depth(kr)
    count = len(degrees)
    if not depth:
        rows = zip(degrees, outgoing_radials(ctx, kr, count), strict=True)
        return [[(-wave.scattered, h) for wave in each] for each, h in rows]
    z = sphere.layers[depth - 1].material.index * kr
    if depth == len(sphere.layers):
        rows = zip(degrees, regular_radials(ctx, z, count), strict=True)
        return [[(wave.inside[-1][0], j) for wave in each] for each, j in rows]
    argument = number(ctx, z)
    functions = (solutions(ctx, z, range(count), is_second) for is_second in (False, True))
    return [
        [(1, Radial.of(argument, *combination(wave.inside[depth - 1], pairs))) for wave in each]
        for each, *pairs in zip(degrees, *functions, strict=True)
    ]


def _series(ctx: Context, sphere: Sphere, kr: Fraction, theta: Angle) -> list[Complex]:
    """The scattered field outside, or the total one inside, without its factors in φ."""
    radials, depth, x = _radials(ctx, sphere, kr), sphere.depth(kr), cos(ctx, theta)
    material, count = sphere.layers[max(depth - 1, 0)].material, len(radials)
    m = number(ctx, material.index if depth else 1)
    weights = [minus_i_power(ctx, n) * (2 * n + 1) for n in range(count)]
    if not material.is_electromagnetic:
        rows = zip(weights, radials, polynomials(ctx, x, count), strict=True)
        pressure = ctx.fdot((weight * a * radial.z, p) for weight, ((a, radial),), p in rows)
        if depth and material.is_solid:  # The mean pressure is −(bulk modulus) div u.
            pressure *= number(ctx, material.bulk_modulus / material.density) * m * m
        return [pressure]
    sine, angular, terms = sin(ctx, theta), pi_and_tau(ctx, x, count), []
    turn = ctx.j / m  # An electric wave's radial factor is that of H.
    for n in range(1, count):
        (a, electric), (b, magnetic) = radials[n]
        (pi, tau), weight = angular[n], weights[n] / (n * (n + 1))
        profile = Profile(n * (n + 1) * sine * pi, pi, tau)
        terms.append(vector_wave(ctx, True, magnetic.times(weight * b), profile))
        terms.append(vector_wave(ctx, False, electric.times(weight * a * turn), profile))
    e_r, e_theta, e_phi, *h = map(ctx.fsum, zip(*terms, strict=True))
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
