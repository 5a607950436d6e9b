"""The ring sources against closed forms and series; above all, that their errors are honest."""

import math

import numpy as np
import pytest

import hiprec
from hiprec._scattering.material import CONDUCTOR, material_of
from hiprec._witnesses.measured import NoWitness
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.azimuth import ring_means
from hiprec._witnesses.rings.scatterer import Scatterer
from hiprec._witnesses.rings.waves import bessel_j
from tests.support import oracle_context

COMPONENTS = ("e_r", "e_theta", "e_phi", "h_r", "h_theta", "h_phi")


def assert_holds(measured, truth, digits):
    """The stated error covers the true one, and leaves so many digits."""
    truth = np.array(truth, complex)
    assert np.max(abs(measured.value - truth)) <= measured.error
    assert measured.error < 10.0**-digits * np.max(abs(truth))


@pytest.mark.parametrize("gap", [1e-7, 0.3, 9])
def test_the_ring_means_are_those_of_quadrature(gap):
    ctx, point, ring, m = oracle_context(20), np.array([7 + 1j * gap]), np.array([7 + 0j]), 5

    def second_derivative(psi):
        u = 2 * ctx.sin(psi / 2) ** 2
        r = ctx.sqrt(gap**2 + 98 * u)
        return (3 - 3j * r - r * r) * ctx.expj(r) / r**5 * u * ctx.cos(m * psi)

    breaks = [0, *np.geomspace(min(gap / 10, 0.1), 1, 9), 1.5, 2, 2.5, ctx.pi]
    expected = ctx.quad(second_derivative, breaks, method="gauss-legendre") / ctx.pi
    assert abs(ring_means(point, ring, 1, [m])[7, 0, 0, 0] / expected - 1) < 1e-12


def test_bessel_functions_keep_their_relative_accuracy():
    ctx = oracle_context(20)
    for x in (1e-9, 2.4, 60.0):
        expected = [float(ctx.besselj(n, x)) for n in (3, 7, 25)]
        assert np.allclose(bessel_j(np.array([x]), 3, 25)[[0, 4, 22], 0], expected, 1e-12, 0)


@pytest.mark.parametrize("ka", [1e-6, 0.05, 3, pytest.param(12, marks=pytest.mark.slow)])
@pytest.mark.parametrize("boundary", ["conductor", "hard", "soft"])
def test_a_sphere_from_the_side_is_the_sphere_from_the_top(boundary, ka):
    sphere = Scatterer(bodies.spheroid(ka, ka), material_of(boundary), 8)
    series = hiprec.sphere_scattering(boundary=boundary, ka=ka, theta="1rad", digits=17)
    truth = [series.amplitude_theta, 0] if boundary == "conductor" else [series.amplitude]
    assert_holds(sphere.amplitude(0.3, 1.3), truth, 6)
    assert_holds(sphere.power(0.3, "e"), series.total_sigma_over_pi_a2 * math.pi * ka**2, 6)


@pytest.mark.parametrize("kr", ["1.2", "2", "50"])
def test_the_field_in_and_about_a_lossy_sphere_turns_with_the_wave(kr):
    sphere = Scatterer(bodies.spheroid(2, 2), material_of("dielectric", 1.5 + 0.2j), 7)
    series = hiprec.sphere_field(
        boundary="dielectric", refractive_index="1.5+0.2j", ka=2, kr=kr, theta="0.5rad", digits=16
    )
    truth = [getattr(series, name) for name in COMPONENTS]
    assert_holds(sphere.field(float(kr), 0.9, incidence=0.4, total=True), truth, 6)


def test_the_error_covers_the_quadrature_of_the_correction():
    """At low frequency that is magnified, and two layouts with the same panels share it."""
    minor = 0.07 / math.sqrt(63)
    exact = hiprec.spheroid_scattering(
        boundary="conductor", shape="oblate", c="0.07", axis_ratio=8, theta="1rad", digits=14
    )
    body = Scatterer(bodies.spheroid(minor, 8 * minor), CONDUCTOR, 4)
    assert_holds(body.amplitude(0, 1), [exact.amplitude_theta, 0], 4)


def test_a_small_disk_follows_bouwkamps_series():
    ka = 0.05
    series = 128 / (27 * math.pi) * ka**6 * (1 + 22 / 25 * ka**2 + 7312 / 18375 * ka**4)
    assert_holds(Scatterer(bodies.disk(ka), CONDUCTOR, 4).power(), series, 4)


def test_a_small_soft_disk_has_its_capacity():
    echo = Scatterer(bodies.disk(1e-6), material_of("soft"), 4).amplitude(1.0)
    assert abs(echo.value[0] / (-2e-6 / math.pi) - 1) < 1e-4


@pytest.mark.parametrize("digits", [1, 3, 5])
def test_the_error_is_honest_at_corners_however_coarse_the_layout(digits):
    cone = Scatterer(bodies.capped_cone(math.radians(150), 2), CONDUCTOR, digits)
    exact = hiprec.capped_cone_scattering(theta0="150deg", kb=2, theta="2rad", phi="1rad", digits=8)
    assert_holds(cone.amplitude(0, 2, 1), [exact.amplitude_theta, exact.amplitude_phi], digits)


@pytest.mark.parametrize("boundary", ["conductor", "hard"])
def test_a_cone_sphere_conserves_energy_off_the_axis(boundary):
    body = Scatterer(bodies.cone_sphere(0.6, 1, 0.2), material_of(boundary), 4)
    forward, power = body.amplitude(1, math.pi - 1, math.pi), body.power(1)
    # θ̂ at the forward direction is θ̂ at the source.
    assert abs(4 * math.pi * forward.value[0].imag / power.value - 1) < 1e-4


@pytest.mark.slow
def test_a_resonance_too_sharp_for_doubles_is_refused_and_a_milder_one_is_resolved():
    def solved(ka):
        return Scatterer(bodies.spheroid(ka, ka), material_of("dielectric", 3), 6, 5).amplitude()

    mild, sharp = 4.607639854202363, 8.266311996369971  # Where Mie's b₁₀ and b₂₀ are 1.
    series = hiprec.sphere_scattering(boundary="dielectric", refractive_index=3, ka=mild, digits=16)
    assert_holds(solved(mild), [series.amplitude, 0], 5)
    with pytest.raises(NoWitness, match="resonance"):
        solved(sharp)


def test_what_is_out_of_reach_is_refused():
    for body in (bodies.spheroid(5000, 5000), bodies.flat_cone(1e-4, 1)):
        with pytest.raises(NoWitness, match="too large or too thin"):
            Scatterer(body, CONDUCTOR).amplitude()
    with pytest.raises(NoWitness, match="so near a rim"):
        Scatterer(bodies.disk(1), material_of("soft"), 1).field(1 + 1e-14, math.pi / 2)
