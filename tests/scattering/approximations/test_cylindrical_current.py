import numpy as np
import pytest
from scipy import integrate, special

import hiprec
from hiprec._context import context
from hiprec._scattering.approximations.cylindrical_current import cylinder_sum
from tests.support import assert_close, oracle_context

mp = oracle_context(50)


def currents(half_angle, ka, incidence, **options):
    return hiprec.flat_cone_cylindrical_current(
        half_angle=f"{half_angle}deg", ka=ka, incidence=f"{incidence}deg", **options
    )


@pytest.mark.parametrize(
    "x", ["1e-9", "2.404825557695773", "12", pytest.param("50", marks=pytest.mark.slow)]
)
@pytest.mark.parametrize("polarization", "eh")
def test_the_cylinder_sum_is_4_35(x, polarization):
    ctx, derivative = context(128), int(polarization == "e")
    x, total = ctx.mpf(x), 0
    for n in range(int(1.5 * x) + 25):
        j, y = mp.besselj(n, x, derivative), mp.bessely(n, x, derivative)
        total += (-1) ** n * (2 if n else 1) * j / mp.mpc(j, y)
    assert_close(cylinder_sum(ctx, x, polarization), (-1) ** derivative * total, 35)


@pytest.mark.parametrize("polarization", [pytest.param("e", marks=pytest.mark.slow), "h"])
def test_the_series_is_4_34(polarization):
    gamma, alpha, ka = np.radians(10), np.radians(50), 3
    kh, orders = ka / np.tan(gamma), np.arange(-14, 15)

    def section(z):
        x = z * np.tan(gamma) * np.sin(alpha)
        if polarization == "e":
            ratios = -special.jvp(orders, x) / special.h1vp(orders, x)
        else:
            ratios = special.jv(orders, x) / special.hankel1(orders, x)
        return np.nansum((-1.0) ** orders * ratios) * np.exp(2j * (z - kh) * np.cos(alpha))

    total, _ = integrate.quad(
        section, 0, kh, complex_func=True, epsabs=1e-12, epsrel=1e-12, limit=200
    )
    value = currents(10, ka, 50, polarization=polarization).amplitude
    assert_close(value, 1j * total / np.pi, 11)


@pytest.mark.parametrize(
    ("polarization", "next_term"),
    [pytest.param("e", 11 / 16, marks=pytest.mark.slow), ("h", 5 / 16)],
)
def test_the_series_tends_to_the_asymptotic_form_as_one_over_ka(polarization, next_term):
    """A cylinder's reflection errs by `next_term`/x, which the cone's taper triples."""
    for ka in (5, 10):
        series = currents(15, ka, 75, polarization=polarization, digits=5)
        limit = currents(15, ka, 75, form="asymptotic")
        assert 1.5 < ka * abs(series.amplitude / limit.amplitude - 1) / next_term < 3.2


def test_the_asymptotic_form_is_4_36():
    slope, alpha, ka = mp.tan(mp.radians(30)), mp.radians(70), 8
    kh, rate = ka / slope, 2 * (mp.cos(alpha) - slope * mp.sin(alpha))
    total = mp.quad(lambda z: mp.sqrt(z * slope) * mp.expj(rate * z), mp.linspace(0, kh, 5))
    expected = 0.5j * mp.sqrt(mp.sin(alpha) / mp.pi) * mp.expjpi(0.25) * total
    value = currents(30, ka, 70, form="asymptotic", digits=30).amplitude
    assert_close(value, expected * mp.expj(-2 * kh * mp.cos(alpha)), 30)


def test_limits_and_range():
    with pytest.raises(hiprec.InputError, match="form=asymptotic"):
        currents(1, 20, 75)
    with pytest.raises(hiprec.InputError, match="incidence"):
        currents(15, 3, 0)
    with pytest.raises(hiprec.AccuracyError, match="only 50"):
        currents(15, 3, 75, digits=51)
    with pytest.raises(hiprec.AccuracyError, match="fewer digits"):
        currents(15, "3." + "1" * 200, 75)
    assert currents(15, 10, 75, form="asymptotic").in_range is True
    assert currents(15, 3, 75, form="asymptotic").in_range is False
    assert currents(15, 100, 10, form="asymptotic").in_range is False
