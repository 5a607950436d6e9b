import pytest

import hiprec
from hiprec._context import context
from hiprec._errors import AccuracyError, InputError
from tests.support import assert_close

ctx = context(128)


def tip(boundary, theta0, digits=20, **angles):
    angles = {
        name: f"{value}deg" if name != "polarization" else value for name, value in angles.items()
    }
    return hiprec.infinite_cone_scattering(
        boundary=boundary, theta0=f"{theta0}deg", digits=digits, **angles
    )


@pytest.mark.parametrize(
    ("boundary", "theta0", "angles"),
    [
        ("soft", 165, {}),  # (3.23)
        ("hard", 135, {"theta": 30}),
        pytest.param("conductor", 100, {}, marks=pytest.mark.slow),  # (3.42)
        ("conductor", 165, {"theta": 30, "phi": 60}),  # (3.32)
        pytest.param(
            "conductor",
            160,
            {"incidence": 8, "theta": 30, "phi": 70, "polarization": "e"},
            marks=pytest.mark.slow,
        ),
    ],
)
def test_the_amplitude_is_the_damped_sum_of_the_divergent_series(boundary, theta0, angles):
    digits = 5 if "incidence" in angles else 7
    assert hiprec.cross_check(tip(boundary, theta0, digits, **angles)).confirmed_digits == digits


def test_the_printed_conical_integral():
    """(3.33) in backscatter, by mpmath's own functions and quadrature."""
    low = context(64)
    x = low.cospi(low.mpf(2) / 3)

    def integrand(tau):
        nu = low.mpc(-0.5, tau)
        p, p1 = ([low.legenp(nu, m, z).real for z in (-x, x)] for m in (0, -1))
        slope = [a - z * b / low.sqrt(1 - x * x) for a, b, z in zip(p, p1, (-x, x), strict=True)]
        return tau * low.tanh(low.pi * tau) * (p1[0] / p1[1] + slope[0] / slope[1]) / 2

    integral = low.quad(integrand, [0, 1, 4, 12, 30], method="gauss-legendre", maxdegree=3)
    assert_close(tip("conductor", 120).amplitude, -1j * (integral + low.mpf(1) / 6), 10)


@pytest.mark.slow
def test_thirty_digits_are_the_first_of_sixty():
    for boundary, theta0 in (("conductor", 91), ("hard", 179), ("soft", 135)):
        assert_close(tip(boundary, theta0, 30).amplitude, tip(boundary, theta0, 60).amplitude, 30)


def test_the_polarizations_agree_on_the_axis():
    e, h = (tip("conductor", 140, polarization=each) for each in "eh")
    assert_close(e.amplitude, h.amplitude, 20)
    assert e.amplitude_theta == h.amplitude_phi == 0


def test_the_cross_polarized_amplitudes_are_reciprocal():
    forward = tip("conductor", 150, 10, incidence=20, theta=50, phi=70, polarization="e")
    backward = tip("conductor", 150, 10, incidence=50, theta=20, phi=-70, polarization="h")
    assert_close(forward.amplitude_theta, backward.amplitude_phi, 10)


@pytest.mark.parametrize("boundary", [pytest.param("soft", marks=pytest.mark.slow), "conductor"])
def test_the_near_field_tends_to_the_amplitude(boundary):
    inputs = {"boundary": boundary, "theta0": "150deg", "incidence": "20deg", "digits": 5}
    amplitude, errors = hiprec.infinite_cone_scattering(**inputs, theta="0deg"), []
    for kr in (20, 40):
        near = hiprec.infinite_cone_field(**inputs, kr=kr, part="scattered")
        ratio = near.u / amplitude.amplitude if near.u else near.e_theta / amplitude.amplitude_theta
        errors.append(abs(ratio * kr * ctx.expj(-kr) - 1))
    assert errors[1] < 0.1
    assert_close(errors[0] / errors[1], 2, 2)


@pytest.mark.parametrize("angles", [{"theta": 90}, {"theta": 120}, {"incidence": 45}])
def test_the_reflected_rays_are_outside_the_domain(angles):
    with pytest.raises(InputError, match="below 2 theta0 − 180deg = 90deg"):
        tip("hard", 135, **angles)


def test_a_direction_too_near_them_is_refused():
    with pytest.raises(AccuracyError, match="further from the reflected rays"):
        tip("hard", 135, theta="89." + "9" * 20)
