import pytest

import hiprec
from tests.support import assert_close, oracle_context

mp = oracle_context(50)


def cone_sphere(form, kb=10, kink=0):
    return hiprec.cone_sphere_optics(half_angle="15deg", kb=kb, kink=f"{kink}deg", form=form)


def amplitude(*point):
    return mp.convert(cone_sphere(*point).amplitude)


@pytest.mark.parametrize("kink", [0, 4, -30, 15])
def test_the_integral_is_4_9_along_the_profile(kink):
    kb, gamma, latitude = 3, mp.radians(15), mp.radians(15 - kink)
    rim, lift = kb * mp.cos(latitude), kb * mp.sin(latitude)
    cone = mp.quad(
        lambda rho: rho * mp.expj(-2 * (lift + (rim - rho) / mp.tan(gamma))), mp.linspace(0, rim, 5)
    )
    sphere = mp.quad(lambda z: z * mp.expj(-2 * z), [0, lift])
    assert_close(amplitude("integral", kb, kink), 1j * (cone + sphere), 30)


def test_tip_and_join_are_4_44_and_average_to_4_21():
    gamma, kb = mp.radians(15), 10
    tip, join = mp.tan(gamma) ** 2, mp.sec(gamma) ** 2
    expected = -0.25j * (tip - join * mp.expj(2 * kb * mp.cos(gamma) * mp.cot(gamma)))
    expected *= mp.expj(-2 * kb / mp.sin(gamma))
    assert_close(amplitude("tip-and-join"), expected, 30)
    creeping = mp.convert(hiprec.creeping_wave(ka=kb).amplitude)
    assert_close(amplitude("with-creeping-wave"), expected + creeping, 29)
    average = cone_sphere("average")
    assert_close(average.sigma_over_lambda2, (tip**2 + join**2) / (16 * mp.pi), 30)
    assert average.amplitude is None


def test_the_join_of_a_slight_kink_errs_in_second_order():
    def error(kink):
        to_tip = 10 * mp.cos(mp.radians(mp.mpf(kink))) / mp.sin(mp.radians(15))
        tip = -0.25j * mp.tan(mp.radians(15)) ** 2 * mp.expj(-2 * to_tip)
        return abs(amplitude("join", 10, kink) + tip - amplitude("tip-and-join", 10, kink))

    assert error("0") < 1e-29
    assert 3.99 < error("0.02") / error("0.01") < 4.01


def sphere(ka):
    return mp.convert(hiprec.sphere_scattering(boundary="conductor", ka=ka, digits=15).amplitude)


def creeping_error(ka, terms):
    """Against the Mie series less the reflection, whose next term is of relative order (ka)⁻⁴."""
    wave = hiprec.creeping_wave(ka=ka, terms=terms).amplitude
    return abs(wave / (sphere(ka) - amplitude("rear", ka)) - 1)


def test_the_creeping_wave_is_what_the_sphere_adds_to_its_reflection():
    for ka in (10, 40, 160):
        assert 0.055 < creeping_error(ka, 2) * ka < 0.1
        assert 0.5 < creeping_error(ka, 1) * ka ** (1 / 3) < 1.2


def test_the_reflection_is_the_spheres_at_high_frequency():
    assert abs(amplitude("rear", 1000) / sphere(1000) - 1) < 1e-7


@pytest.mark.parametrize(
    ("form", "kink", "message"),
    [("integral", 16, "hides"), ("integral", -75, "vanishes"), ("average", 1, "smooth")],
)
def test_impossible_joins_are_refused(form, kink, message):
    with pytest.raises(hiprec.InputError, match=message):
        cone_sphere(form, kink=kink)


def test_the_range_is_flagged():
    assert cone_sphere("join", 10, 5).in_range and hiprec.creeping_wave(ka=5).in_range
    assert cone_sphere("join", 10, -20).in_range is cone_sphere("rear", 1).in_range is False
    assert hiprec.creeping_wave(ka=10, terms=1).in_range is False


def residue(ka, wave):
    """What the least damped pole adds to the sphere's series under Watson's transformation."""

    def radial(kind, order):
        if wave == "soft":
            return kind(order, ka)
        return ka * kind(order - 1, ka) - (order - 0.5) * kind(order, ka)

    zero = -mp.airyaizero(1, derivative=wave == "hard")
    guess = ka + zero * mp.cbrt(mp.mpf(ka) / 2) * mp.expjpi(mp.mpf(1) / 3)
    order = mp.findroot(lambda order: radial(mp.hankel1, order), (guess, guess + 0.01), tol=1e-30)
    step = mp.mpf("1e-12")
    slope = (radial(mp.hankel1, order + step) - radial(mp.hankel1, order - step)) / (2 * step)
    share = 1j * mp.pi * order * radial(mp.besselj, order) / (slope * mp.cospi(order))
    return share if wave == "soft" else -share


@pytest.mark.parametrize("wave", ["hard", "soft"])
def test_each_creeping_wave_tends_to_its_residue_as_one_over_ka(wave):
    """An error in any coefficient would leave a lower power of 1/ka."""
    scaled = []
    for ka in (30, 240):
        two, one = (hiprec.creeping_wave(ka=ka, wave=wave, terms=n).amplitude for n in (2, 1))
        exact = residue(ka, wave)
        scaled.append(ka * (two / exact - 1))
        assert abs(two / exact - 1) < abs(one / exact - 1) / 10
    assert abs(scaled[1]) < min(0.07, abs(scaled[0]))


def test_kellers_theory_is_the_tip_and_both_waves_to_leading_order():
    waves = [hiprec.creeping_wave(ka=2, terms=1, wave=each).amplitude for each in ("hard", "soft")]
    gamma = mp.radians(15)
    tip = -0.25j * mp.tan(gamma) ** 2 * mp.expj(-4 / mp.sin(gamma))
    assert_close(amplitude("keller", 2), tip + mp.fsum(map(mp.convert, waves)), 29)
