import pytest

import hiprec
from tests.support import assert_close


@pytest.mark.parametrize(
    ("incidence", "gas", "weak"),
    [
        ("0deg", "-54.261350", "-112.982505"),
        pytest.param("90deg", "-28.634043", "-77.200020", marks=pytest.mark.slow),
    ],
)
def test_jechs_spheroids_agree_with_ring_sources(incidence, gas, weak):
    table = hiprec.regenerate("jech-2015-angle", incidence=incidence)
    assert_close(table["gas_filled_db"][0], gas, 8)
    assert_close(table["weakly_scattering_db"][0], weak, 8)
    assert abs(table["gas_filled_db"][0] - table["pressure_release_db"][0]) < 0.05


@pytest.mark.slow
def test_jechs_first_frequency_is_near_the_published_values():
    table = hiprec.regenerate("jech-2015-frequency", frequency_khz=12, digits=4)
    published = {"rigid_db": -35.98, "pressure_release_db": -30.16, "weakly_scattering_db": -87.05}
    for name, value in published.items():
        assert abs(table[name][0] - value) < 0.05


@pytest.mark.slow
def test_double_diffraction_brings_the_rays_closer_to_the_exact_disk():
    table = hiprec.regenerate("disk-and-gtd", ka=10, incidence="15deg", digits=4)
    for polarization in "he":
        exact = table[f"exact_{polarization}"][0]
        first, second = (
            abs(table[f"{each}_order_{polarization}"][0] / exact - 1)
            for each in ("first", "second")
        )
        assert second < min(first, 0.1)


def test_face_on_the_first_order_rays_are_physical_optics():
    table = hiprec.regenerate("disk-and-gtd", ka=10, incidence="0deg", digits=6)
    assert_close(table["first_order_h"][0], 100, 6)
    assert table["exact_h"][0] == table["exact_e"][0]
    assert_close(table["exact_h"][0], 100, 4)
