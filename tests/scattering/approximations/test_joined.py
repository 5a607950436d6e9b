import math
from itertools import groupby

import pytest

import hiprec
from hiprec._scattering.material import CONDUCTOR
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.scatterer import Scatterer
from tests.support import assert_close, oracle_context

mp = oracle_context(30)


def pattern(incidence, half_angle=15, ka="9.02", **options):
    cone = {
        "half_angle": f"{half_angle}deg",
        "ka": ka,
        "incidence": f"{incidence}deg",
        "digits": 10,
    }
    return hiprec.flat_cone_pattern(**cone, **options), cone


@pytest.mark.parametrize(
    "options", [{}, {"polarization": "h", "variant": "corrected"}, {"terms": 1}]
)
def test_each_row_is_the_theory_that_it_names(options):
    theories = []
    for incidence in (0, 10, 20, 60, 72, 74, 75, 76, 78, 90, 150, 170, 174, 178, 180):
        found, cone = pattern(incidence, **options)
        if found.theory == "rays":
            expected = hiprec.flat_cone_gtd(**cone, **options)
        else:
            form = {"side-flash": "flash", "base-flash": "disk"}[found.theory]
            expected = hiprec.flat_cone_physical_optics(**cone, form=form)
        assert found.text("amplitude") == expected.text("amplitude")
        theories.append(found.theory)
    assert [name for name, _ in groupby(theories)] == ["rays", "side-flash", "rays", "base-flash"]


@pytest.mark.parametrize("polarization", "eh")
@pytest.mark.parametrize(("inside", "outside"), [(75, 70), (75, 80), (180, 165)])
def test_the_cross_section_does_not_jump_where_the_theory_changes(inside, outside, polarization):
    for _ in range(14):
        middle = (inside + outside) / 2
        if pattern(middle, polarization=polarization)[0].theory == "rays":
            outside = middle
        else:
            inside = middle
    optics, rays = (pattern(each, polarization=polarization)[0] for each in (inside, outside))
    assert optics.theory != rays.theory
    assert_close(optics.sigma_over_pi_a2, rays.sigma_over_pi_a2, 2)


def test_on_a_large_cone_each_flash_is_one_unbroken_stretch():
    ka, phases = 10**4, [step / 2 for step in range(1, 25)]
    base = [180 - math.degrees(math.asin(xi / (2 * ka))) for xi in phases]
    side = [
        math.degrees(math.acos(tau2 * math.sin(math.pi / 12) / (2 * ka))) - 15 for tau2 in phases
    ]
    # |J₁| meets its asymptote at ξ = 2.47, and |1 − F(τ)| reaches 1 at τ² = 1.6.
    for incidences, flash, count in ((base, "base-flash", 4), (side, "side-flash", 3)):
        theories = [pattern(each, ka=ka, terms=1)[0].theory for each in incidences]
        assert theories == [flash] * count + ["rays"] * (24 - count)


@pytest.mark.parametrize("half_angle", ["0.001", 45, "89.999"])
@pytest.mark.parametrize("ka", ["1e-12", "0.4", "1e6"])
def test_no_direction_is_refused(half_angle, ka):
    for incidence in (0, "0.001", 45, "89.999", 90, 135, "179.999", 180):
        assert mp.isfinite(pattern(incidence, half_angle, ka)[0].sigma_over_pi_a2)


@pytest.mark.parametrize(
    ("half_angle", "theory", "share", "in_range"),
    [
        ("11.3", "rays", 1, True),
        ("11.31", "mean", 0.5, True),
        ("78.69", "mean", 0.5, True),
        ("78.7", "physical-optics", 0, False),
        ("89", "physical-optics", 0, True),
    ],
)
def test_crispin_weighs_4_32_against_4_12(half_angle, theory, share, in_range):
    ka, gamma = 10, mp.radians(mp.mpf(half_angle))
    n, kh = 1.5 + gamma / mp.pi, ka / mp.tan(gamma)
    rays = -ka / (2 * n * mp.sinpi(2 / n))
    optics = 1j * mp.quad(lambda rho: rho * mp.expj(2 * kh * (rho / ka - 1)), mp.linspace(0, ka, 9))
    found = hiprec.flat_cone_nose_on(half_angle=f"{half_angle}deg", ka=ka)
    assert (found.theory, found.in_range) == (theory, in_range)
    assert_close(found.amplitude, share * rays + (1 - share) * optics, 25)


@pytest.mark.slow
def test_the_joined_theories_follow_the_full_wave_solution():
    cone = Scatterer(bodies.flat_cone(math.pi / 4, 7.5), CONDUCTOR, digits=2)

    def exact(incidence, polarization):
        found = cone.amplitude(math.radians(incidence), polarization=polarization)
        return found.value["he".index(polarization)]

    for polarization in "eh":
        for incidence, bound in ((45, 0.13), (170, 0.17), (175, 0.04), (180, 0.02)):
            found, _ = pattern(incidence, 45, "7.5", polarization=polarization)
            assert abs(complex(found.amplitude) / exact(incidence, polarization) - 1) < bound
    published, corrected = (
        abs(complex(pattern(0, 45, "7.5", variant=each)[0].amplitude) - exact(0, "e"))
        for each in ("published", "corrected")
    )
    assert corrected < 0.8 * published
    mean = hiprec.flat_cone_nose_on(half_angle="45deg", ka="7.5").amplitude
    assert abs(complex(mean) / exact(0, "e") - 1) < 0.3
