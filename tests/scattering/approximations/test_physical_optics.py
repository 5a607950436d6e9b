import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hiprec
from tests.support import assert_close, oracle_context

mp = oracle_context(50)


def optics(half_angle, ka, incidence=0, form="integral", digits=30):
    return hiprec.flat_cone_physical_optics(
        half_angle=f"{half_angle}deg", ka=ka, incidence=f"{incidence}deg", form=form, digits=digits
    )


def amplitude(*point):
    return mp.convert(optics(*point).amplitude)


def gauss(low, high, count):
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return low + (high - low) * (nodes + 1) / 2, weights * (high - low) / 2


@given(st.integers(10, 89), st.integers(1, 12), st.integers(0, 180))
def test_the_integral_is_the_sum_over_the_lit_surface(half_angle, ka, incidence):
    gamma, alpha = np.radians([half_angle, incidence])
    rho, d_rho = (each[:, None] for each in gauss(0, ka, 150))
    boundary = np.clip(-np.tan(gamma) / np.tan(alpha), -1, 1) if incidence else -1
    total = 0
    for height, (outward, upward), lit in (
        ((ka - rho) / np.tan(gamma), (1 / np.tan(gamma), 1), np.arccos(boundary)),
        (0, (0, -1), np.pi * (incidence > 90)),
    ):
        beta, d_beta = gauss(-lit, lit, 120)
        facing = outward * np.sin(alpha) * np.cos(beta) + upward * np.cos(alpha)
        ahead = rho * np.sin(alpha) * np.cos(beta) + height * np.cos(alpha)
        total += (facing * np.exp(-2j * ahead) * rho * d_rho * d_beta).sum()
    assert_close(amplitude(half_angle, ka, incidence), 0.5j * total / np.pi, 10)


@pytest.mark.parametrize(
    ("half_angle", "ka", "incidence"), [(15, 10, 10), (15, 10, 75), (2, 30, 40), (60, 25, 90)]
)
def test_the_integral_is_4_25_to_forty_digits(half_angle, ka, incidence):
    fine = oracle_context(60)
    slope, alpha = fine.tan(fine.radians(half_angle)), fine.radians(incidence)
    kh, sine, cosine = ka / slope, fine.sin(alpha), fine.cos(alpha)
    lit = fine.pi if incidence <= half_angle else fine.acos(-slope * cosine / sine)

    def generator(beta):
        x = 2 * kh * (cosine - slope * sine * fine.cos(beta))
        ends = (fine.expj(x) * (1 - 1j * x) - 1) / x**2
        return (slope * cosine + sine * fine.cos(beta)) * ends

    total = fine.quad(generator, fine.linspace(0, lit, 8), method="gauss-legendre")
    expected = 1j * kh**2 * slope / fine.pi * total * fine.expj(-2 * kh * cosine)
    assert_close(optics(half_angle, ka, incidence, digits=40).amplitude, expected, 40)


@given(st.integers(1, 89), st.integers(1, 10**6))
def test_nose_on_it_is_4_12_and_its_parts(half_angle, ka):
    slope = mp.tan(mp.radians(half_angle))
    kh = ka / slope
    tip = -0.25j * slope**2 * mp.expj(-2 * kh)
    whole = tip * (1 + mp.expj(2 * kh) * (2j * kh - 1))
    assert_close(amplitude(half_angle, ka), whole, 30)
    assert_close(amplitude(half_angle, ka, 0, "near-axis"), whole, 30)
    assert_close(amplitude(half_angle, ka, 0, "tip"), tip, 30)
    assert_close(amplitude(half_angle, ka, 0, "rim"), (whole - tip).real, 30)
    assert_close(optics(half_angle, ka, 0, "tip").sigma_over_lambda2, slope**4 / (16 * mp.pi), 30)


@pytest.mark.parametrize("incidence", [0, 20, 89, 140])
def test_a_blunt_cone_becomes_the_disk(incidence):
    disk = amplitude(90, 7, incidence, "disk")
    assert_close(amplitude(90, 7, incidence), disk, 30)
    assert_close(amplitude("89." + "9" * 40, 7, incidence), disk, 30)


def test_the_disk_face_on_and_edge_on():
    assert_close(optics(15, 7, 180).sigma_over_pi_a2, 49, 30)
    assert optics(90, 7, 90).text("sigma_over_pi_a2") == "0"


def test_the_tip_is_the_first_term_of_4_25():
    slope, alpha = mp.tan(mp.radians(20)), mp.radians(15)
    sine, cosine = mp.sin(alpha), mp.cos(alpha)
    term = mp.quad(
        lambda beta: (
            (slope * cosine + sine * mp.cos(beta)) / (cosine - slope * sine * mp.cos(beta)) ** 2
        ),
        [0, mp.pi],
    )
    expected = -1j * slope / (4 * mp.pi) * term * mp.expj(-2 * 9 / slope * cosine)
    assert_close(amplitude(20, 9, 15, "tip"), expected, 30)


def test_the_error_near_the_axis_is_of_second_order():
    coarse, fine = (
        abs(amplitude(15, 10, incidence, "near-axis") / amplitude(15, 10, incidence) - 1)
        for incidence in ("0.02", "0.01")
    )
    assert fine < 1e-5 and 3.99 < coarse / fine < 4.01


def test_near_the_axis_the_tilt_is_the_second_order_of_the_tips():
    phase = 20 * mp.cos(mp.radians(mp.mpf("0.01"))) / mp.tan(mp.radians(15))
    ends = 1 + mp.expj(phase) * (1j * phase - 1)
    on_axis = abs(amplitude(15, 10, 0, "tip") * ends)
    near_axis, tip = (abs(amplitude(15, 10, "0.01", form)) for form in ("near-axis", "tip"))
    assert_close(near_axis / on_axis - 1, tip * abs(ends) / on_axis - 1, 6)


def test_the_flash_is_4_29_and_4_30():
    gamma, alpha, ka = mp.radians(15), mp.radians(70), 10
    kh = ka / mp.tan(gamma)
    tau = mp.sqrt(2 * kh * mp.cos(alpha + gamma) / mp.cos(gamma))
    fresnel = mp.expj(-(tau**2)) / tau * mp.quad(lambda r: mp.expj(r**2), [0, 1, 2, tau])
    lobes = amplitude(15, ka, 70, "side-lobes")
    assert_close(amplitude(15, ka, 70, "flash"), lobes * (1 - fresnel), 29)
    specular = -kh / 3 * mp.expjpi(-0.25) * mp.sqrt(kh * mp.sin(gamma) / mp.pi) / mp.cos(gamma) ** 2
    assert_close(amplitude(15, ka, 75, "flash"), specular * mp.expj(-2 * kh * mp.sin(gamma)), 30)


@pytest.mark.parametrize(("incidence", "form"), [(75, "flash"), (60, "side-lobes")])
def test_stationary_phase_tends_to_the_integral(incidence, form):
    """The next terms are smaller by 1/ka, but (4.28) also drops F(τ) ≈ √π/2τ."""
    for ka in (30, 300):
        error = abs(amplitude(15, ka, incidence, form) / amplitude(15, ka, incidence) - 1)
        assert error < (1 / ka if form == "flash" else 0.7 / ka**0.5)


@pytest.mark.parametrize(
    ("point", "message"),
    [
        ((15, 10, 75, "side-lobes"), "specular"),
        ((15, 10, 75, "tip"), "specular"),
        ((15, 10, 0, "flash"), "caustic"),
        ((15, 10, 165, "flash"), "lit"),
        ((15, 10, 1, "rim"), "0deg"),
        ((15, 10, 90, "near-axis"), "below 90deg"),
        ((90, 10, 0, "tip"), "disk"),
        ((15, 10**4, 30), "up to 2000"),
    ],
)
def test_singular_points_are_refused(point, message):
    with pytest.raises(hiprec.InputError, match=message):
        optics(*point)


@pytest.mark.parametrize(
    ("form", "inside", "outside"),
    [
        ("integral", (15, 5, 40), (15, 1, 40)),
        ("tip", (15, 10, 15), (15, 10, 16)),
        ("rim", (15, 10, 0), (85, 10, 0)),
        ("near-axis", (15, 10, 1), (15, 10, 2)),
        ("flash", (15, 10, 75), (15, 10, 5)),
        ("side-lobes", (15, 10, 40), (15, 10, 74)),
        ("disk", (15, 10, 170), (15, 10, 10)),
    ],
)
def test_the_range_is_flagged(form, inside, outside):
    assert optics(*inside, form).in_range is True
    assert optics(*outside, form).in_range is False
