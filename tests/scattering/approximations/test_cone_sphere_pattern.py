"""The cone-sphere off its axis: physical optics, and the witness that gives the true pattern."""

import math
from itertools import pairwise

import numpy as np
import pytest

import hiprec
from hiprec._scattering.material import CONDUCTOR
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.scatterer import Scatterer
from tests.support import approx, assert_close, oracle_context

mp = oracle_context(40)


def optics(incidence, form="integral", kb=4, kink=0, half_angle=15, **more):
    angles = {"half_angle": half_angle, "kink": kink, "incidence": incidence}
    angles = {name: f"{value}deg" for name, value in angles.items()}
    return hiprec.cone_sphere_optics(kb=kb, form=form, **angles, **more)


def over_the_surface(lib, quad, kb, gamma, kink, alpha):
    """(i/2π) ∬ n·d e^{−2i r·d} dS where n·d > 0, ring by ring; d points to the source."""
    gamma, kink, alpha = (lib.pi * each / 180 for each in (gamma, kink, alpha))
    d_x, d_z, join = lib.sin(alpha), lib.cos(alpha), lib.pi / 2 - gamma + kink

    def ring(rho, z, n_rho, n_z):
        def element(phi):
            x = lib.cos(phi) * d_x
            return (n_rho * x + n_z * d_z) * lib.exp(-2j * (rho * x + z * d_z))

        lit = lib.acos(max(-1, min(1, -n_z * d_z / (n_rho * d_x))))
        return 2 * rho * quad(element, [0, lit])

    def cone(s):
        rho = kb * lib.sin(join) - s * lib.sin(gamma)
        return ring(rho, kb * lib.cos(join) + s * lib.cos(gamma), lib.cos(gamma), lib.sin(gamma))

    def sphere(theta):
        return kb * ring(kb * lib.sin(theta), kb * lib.cos(theta), lib.sin(theta), lib.cos(theta))

    grazed = abs(lib.pi / 2 - alpha), lib.pi - abs(lib.pi / 2 - alpha)
    latitudes = [join, *(theta for theta in grazed if join < theta < lib.pi), lib.pi]
    slant = kb * lib.sin(join) / lib.sin(gamma)
    return 1j * (quad(cone, [0, slant]) + quad(sphere, latitudes)) / (2 * lib.pi)


NODES, WEIGHTS = np.polynomial.legendre.leggauss(60)


def gauss(function, breaks):
    """In a variable that removes square roots at the breaks."""
    turn, total = np.pi / 2 * NODES, 0
    for low, high in pairwise(breaks):
        values = [function((low + high + (high - low) * sine) / 2) for sine in np.sin(turn)]
        total += np.pi / 4 * (high - low) * (WEIGHTS * np.cos(turn)) @ values
    return total


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("kink", "incidence"),
    [
        *((0, each) for each in (5, 15, 40, 75, 90, 130, 165, 170)),
        *((10, each) for each in (3, 10, 60, 170, 177)),
        *((15, 20), (15, 160), (-20, 12), (-20, 168)),
    ],
)
def test_the_integral_is_that_over_the_lit_surface(kink, incidence):
    expected = over_the_surface(np, gauss, 4, 15, kink, incidence)
    assert complex(optics(incidence, kink=kink, digits=13).amplitude) == approx(expected, 1e-10)


@pytest.mark.slow
def test_and_to_many_digits():
    fine = oracle_context(28)
    expected = over_the_surface(fine, fine.quad, 2, 40, 10, 65)
    assert_close(optics(65, kb=2, kink=10, half_angle=40).amplitude, expected, 25)


@pytest.mark.parametrize("form", ["integral", "tip-and-join"])
@pytest.mark.parametrize("kink", [0, 4, -30])
def test_beside_the_nose_it_is_the_closed_form(form, kink):
    beside, on = (optics(each, form, 10, kink, digits=50).amplitude for each in ("1e-30", 0))
    assert_close(beside, on, 50)


def test_from_behind_it_is_the_spheres():
    reflection = mp.convert(optics(0, "rear").amplitude)
    assert optics(100, "rear").amplitude == optics(0, "rear").amplitude
    for incidence in ("164." + "9" * 60, 165, 180):
        assert_close(optics(incidence, "tip-and-join").amplitude, reflection, 29)
        assert_close(optics(incidence).amplitude, reflection - 0.25j, 29)


def test_what_is_left_out_is_the_echo_of_the_shadow_boundary():
    """Its share is found here by counting the points of that boundary below the join."""
    around = (np.arange(10**5) + 0.5) * np.pi / 10**5
    share = np.mean(np.sin(np.radians(40)) * np.cos(around) < np.sin(np.radians(15 - 4)))
    left_out = optics(40, kink=4).amplitude - optics(40, "tip-and-join", kink=4).amplitude
    assert complex(left_out) == approx(-0.25j * share, 1e-4)


def test_the_flash_tends_to_that_of_4_30():
    def excess(kb):
        gamma = math.radians(15)
        ka = kb * math.cos(gamma)
        sigma = 4 * ka**3 / (9 * math.pi * math.sin(gamma) ** 2 * math.cos(gamma))
        return float(optics(75, kb=kb, digits=6).sigma_over_lambda2) * 4 * math.pi / sigma - 1

    # The sphere's echo is smaller than the flash by the root of kb.
    assert excess(25) / excess(100) == approx(2, 0.1)


@pytest.mark.parametrize(
    ("point", "reason"),
    [
        ({"incidence": 10, "form": "with-creeping-wave"}, "for an incidence of 0deg"),
        ({"incidence": 99, "form": "rear"}, "from 100deg to 180deg"),
        ({"incidence": 16, "kink": -5}, "shade each other"),
        ({"incidence": 90, "kb": 2001}, "may be up to 2000"),
    ],
)
def test_refusals(point, reason):
    with pytest.raises(hiprec.InputError, match=reason):
        optics(**point)


def true_echo(incidence, **point):
    return hiprec.cross_check(optics(incidence, digits=3, **point))


@pytest.mark.slow
def test_the_true_echo_of_a_blunt_cone_sphere_tends_to_mies():
    mie = hiprec.sphere_scattering(boundary="conductor", ka=2).amplitude
    for name in ("VV", "HH"):
        wide, wider = (
            abs(
                true_echo(50, kb=2, half_angle=angle, polarization=name).witness_amplitude / mie - 1
            )
            for angle in (70, 80)
        )
        # The cone adds a volume that falls as the fourth power of 90° − γ.
        assert wider < 2e-3
        assert wide / wider == approx(16, 0.25)


@pytest.mark.slow
def test_the_witness_is_reciprocal_and_conserves_energy():
    body = Scatterer(bodies.cone_sphere(math.radians(15), 3), CONDUCTOR, 5, 60)
    for index, polarization in enumerate("he"):
        there, back = (
            body.amplitude(one, other, 0, polarization).value[index]
            for one, other in ((0.5, 2.0), (2.0, 0.5))
        )
        assert there == approx(back, 1e-4)
    forward = -body.amplitude(0.5, math.pi - 0.5, math.pi, "e").value[1]
    assert body.power(0.5, "e").value == approx(4 * math.pi * forward.imag, 1e-4)


@pytest.mark.slow
def test_the_true_pattern_is_as_kleinman_and_senior_measured_it():
    """Section 4.3: horizontal lies many dB below vertical short of the flash, and swings behind."""

    def sigma(name, incidence):
        return float(true_echo(incidence, kb=6, polarization=name).witness_sigma_over_pi_b2)

    assert sigma("VV", 30) > 4 * sigma("HH", 30)
    assert [sigma("VV", each) for each in (150, 165)] == approx([1, 1], 0.05)
    assert sigma("HH", 150) > 5 * sigma("HH", 165)


def test_the_witness_says_which_polarization_it_chose():
    point = {"kb": 1, "half_angle": 45}
    unsaid, e, h = (true_echo(60, **point, polarization=each) for each in (None, "e", "h"))
    assert "polarization e" in unsaid.witness and e.witness == h.witness == "ring sources"
    assert unsaid.witness_amplitude == e.witness_amplitude
    assert abs(e.witness_amplitude / h.witness_amplitude - 1) > 0.02
