import pytest

import hiprec
from tests.support import assert_close, oracle_context

mp = oracle_context(40)


@pytest.mark.parametrize("boundary", ["conductor", "hard"])
def test_the_sphere_tends_to_its_series_as_the_square_of_ka(boundary):
    for ka in ("1e-3", "1e-9"):
        series = hiprec.sphere_scattering(boundary=boundary, ka=ka)
        limit = hiprec.rayleigh_scattering(body="sphere", boundary=boundary, ka=ka)
        error = abs(mp.convert(limit.amplitude) / series.amplitude - 1)
        assert 0.05 < error / mp.mpf(ka) ** 2 < 1


def test_the_sphere_in_terms_of_its_volume():
    for boundary, numerator in (("conductor", 81), ("hard", 25)):
        limit = hiprec.rayleigh_scattering(body="sphere", boundary=boundary, ka=2)
        assert_close(limit.sigma_over_k4_v2, numerator / (16 * mp.pi), 30)


def static_amplitude(boundary, ratio):
    """A spheroid's S/(ka)³ from its depolarization factors."""
    axial = mp.quad(
        lambda s: ratio / (2 * (s + 1) * (s + ratio**2) ** 1.5),
        [0, *sorted([ratio**2, 1]), mp.inf],
    )
    across = (1 - axial) / 2
    dipoles = 1 / across + 1 / (1 - across) if boundary == "conductor" else -1 - 1 / (1 - axial)
    return ratio / 3 * dipoles


@pytest.mark.parametrize("boundary", ["conductor", "hard"])
@pytest.mark.parametrize(
    ("ratio", "error"), [("1e-5", 1e-4), ("0.3", 0.16), ("1", 0.11), ("3", 0.06), ("1000", 1e-5)]
)
def test_siegels_spheroid_is_exact_for_a_disk_and_a_needle(boundary, ratio, error):
    siegel = hiprec.rayleigh_scattering(body="spheroid", axis_ratio=ratio, ka=1, boundary=boundary)
    bound = min(error, 0.02) if boundary == "conductor" else error
    assert abs(siegel.amplitude / static_amplitude(boundary, mp.mpf(ratio)) - 1) < bound


def test_the_cone_is_4_7_and_flattens_into_the_disk():
    ka = mp.mpf("0.01")
    kh = ka / mp.tan(mp.radians(15))
    k2_sigma = (
        4 * mp.pi / 9 * ka**4 * kh**2 * (1 + 4 * ka * mp.exp(-kh / 4 / ka) / (mp.pi * kh)) ** 2
    )
    for boundary, share in (("conductor", 1), ("hard", 4)):
        cone = hiprec.rayleigh_scattering(half_angle="15deg", ka="0.01", boundary=boundary)
        assert_close(cone.sigma_over_lambda2, k2_sigma / (4 * mp.pi**2 * share), 30)
    disk = hiprec.rayleigh_scattering(half_angle="90deg", ka="0.01")
    assert_close(disk.sigma_over_pi_a2, 64 * ka**4 / (9 * mp.pi**2), 30)
    assert disk.sigma_over_k4_v2 is None


def test_the_range_is_set_by_the_longest_dimension():
    assert hiprec.rayleigh_scattering(half_angle="30deg", ka="0.1").in_range is True
    assert hiprec.rayleigh_scattering(half_angle="4deg", ka="0.1").in_range is False
    assert hiprec.rayleigh_scattering(body="spheroid", axis_ratio=3, ka="0.1").in_range is False
    assert hiprec.rayleigh_scattering(body="sphere", ka="0.1").in_range is True


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "needs half_angle"),
        ({"body": "spheroid"}, "needs axis_ratio"),
        ({"body": "sphere", "half_angle": "15deg"}, "belongs to body=cone"),
        ({"half_angle": "15deg", "boundary": "soft"}, "capacity"),
    ],
)
def test_a_shape_takes_its_own_inputs(inputs, message):
    with pytest.raises(hiprec.InputError, match=message):
        hiprec.rayleigh_scattering(ka=1, **inputs)


def soft(ratio, ka):
    return hiprec.rayleigh_scattering(body="spheroid", axis_ratio=ratio, ka=ka, boundary="soft")


@pytest.mark.parametrize("ratio", ["0", "0.3", "0.999999999999", "1", "7"])
def test_a_soft_spheroids_amplitude_is_its_capacity(ratio):
    # Carlson's R_F is the potential of a charged ellipsoid.
    assert_close(soft(ratio, 1).amplitude, -1 / mp.elliprf(1, 1, mp.mpf(ratio) ** 2), 29)


def test_soft_bodies_tend_to_their_series():
    limit = hiprec.rayleigh_scattering(body="sphere", boundary="soft", ka="1e-9")
    assert_close(limit.amplitude, hiprec.sphere_scattering(boundary="soft", ka="1e-9").amplitude, 8)
    assert limit.sigma_over_k4_v2 is None
    # With a/b = 5/3 the focal distance is 4b/3.
    series = hiprec.spheroid_scattering(boundary="soft", c="4e-9", axis_ratio="5/3", digits=10)
    assert_close(soft("5/3", "3e-9").amplitude, series.amplitude, 7)
