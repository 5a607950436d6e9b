"""The approximations beside the full-wave solution for the same body."""

import numpy as np
import pytest

import hiprec
from hiprec._scattering.material import CONDUCTOR
from hiprec._witnesses.rings.bodies import flat_cone
from hiprec._witnesses.rings.scatterer import Scatterer


def full_wave(half_angle, ka):
    """`echo(incidence, polarization)`, to two or three digits."""
    cone = Scatterer(flat_cone(np.radians(half_angle), ka), CONDUCTOR, 1)

    def echo(incidence=0, polarization="e"):
        far = cone.amplitude(np.radians(incidence), polarization=polarization)
        return far.value["he".index(polarization)]

    return echo


def gtd(half_angle, ka, incidence=0, **options):
    angles = {"half_angle": f"{half_angle}deg", "incidence": f"{incidence}deg"}
    return hiprec.flat_cone_gtd(ka=ka, digits=6, **angles, **options)


@pytest.mark.slow
@pytest.mark.parametrize(("half_angle", "share"), [(90, 1), (60, 0.5)])
def test_the_ripple_is_the_published_one_for_a_disk_and_half_of_it_for_a_cone(half_angle, share):
    sizes = 12 + np.arange(8) * np.pi / 8
    gamma, exact = np.radians(half_angle), [full_wave(half_angle, ka)() for ka in sizes]
    if half_angle < 90:
        exact += 0.25j * np.tan(gamma) ** 2 * np.exp(-2j * sizes / np.tan(gamma))  # Less the tip.
    rays = [gtd(half_angle, ka) for ka in sizes]
    orders = [(complex(each.first_order), complex(each.second_order)) for each in rays]
    first, second = np.linalg.lstsq(orders, exact, rcond=None)[0]
    assert abs(first - 1) < 0.15
    assert abs(abs(second) - share) < 0.2 and abs(np.angle(second)) < 0.4


@pytest.mark.parametrize(
    ("half_angle", "incidences", "bound"),
    [
        pytest.param(90, [3, 8, 15, 25, 40], 0.02, marks=pytest.mark.slow),
        pytest.param(45, [3, 8, 15, 22, 110, 140, 160], 1 / 3, marks=pytest.mark.slow),
    ],
)
def test_the_rays_follow_the_solution_off_the_axis(half_angle, incidences, bound):
    """On a cone the terms left out are smaller than the first by about 1/√ka."""
    echo = full_wave(half_angle, 10)
    for polarization in "eh":
        exact = np.array([echo(each, polarization) for each in incidences])
        options = {
            "polarization": polarization,
            "variant": "corrected" if half_angle < 90 else None,
        }
        rays = [complex(gtd(half_angle, 10, each, **options).amplitude) for each in incidences]
        assert np.linalg.norm(rays - exact) < bound * np.linalg.norm(exact)


@pytest.mark.slow
def test_the_currents_give_the_flash():
    point, echo = {"half_angle": "20deg", "ka": 5, "incidence": "70deg"}, full_wave(20, 5)
    optics = complex(hiprec.flat_cone_physical_optics(**point).amplitude)
    for polarization in "eh":
        cylinder = hiprec.flat_cone_cylindrical_current(
            **point, polarization=polarization, digits=4
        )
        assert abs(optics / echo(70, polarization) - 1) < 0.35
        assert abs(complex(cylinder.amplitude) / echo(70, polarization) - 1) < 0.25


@pytest.mark.parametrize(("half_angle", "bound"), [(15, 0.1), (45, 0.1), (90, 0.001)])
def test_siegels_cone_is_near_the_static_limit(half_angle, bound):
    siegel = hiprec.rayleigh_scattering(half_angle=f"{half_angle}deg", ka="0.02").amplitude
    assert abs(complex(siegel) / full_wave(half_angle, 0.02)() - 1) < bound
