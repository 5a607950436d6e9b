"""sphere-optics, against a literal series, limits and the quantity that it is a view of."""

import pytest

import hiprec
from hiprec import sphere_optics
from tests.scattering.mie import mie
from tests.soundness import check_proof
from tests.support import assert_close, oracle_context

ctx = oracle_context(40)
COATED = {"core_ratio": "0.5", "core_refractive_index": "2+1j"}


@pytest.mark.parametrize(("x", "m"), [(1, 1.5 + 1j), (3, 0.75)])
def test_against_the_literal_series_and_its_integrated_pattern(x, m):
    sphere, result = mie(x, m, 25, 17), sphere_optics(x, m, scattering_angle="60deg", digits=16)
    expected = dict(zip(("s1", "s2"), sphere.amplitudes(ctx.mpf(0.5)), strict=True))
    expected |= {"q_ext": sphere.extinction(), "q_sca": sphere.moment(0)}
    expected |= {"q_back": 4 * abs(sphere.amplitudes(-1)[0] / x) ** 2}
    expected |= {"asymmetry": sphere.moment(1) / expected["q_sca"]}
    for name, value in expected.items():
        assert_close(getattr(result, name), value, 16)
    assert_close(result.q_abs, expected["q_ext"] - expected["q_sca"], 16, result.q_ext)


def test_the_asymmetry_joins_neighbouring_degrees_of_different_runs():
    """A run has at most 401 degrees. The proof takes them one by one."""
    result = sphere_optics(430, "1.33", outputs="asymmetry", digits=10)
    assert hiprec.certify(result).basis == "certified"


def test_absorption_keeps_its_digits_when_tiny_and_is_exactly_zero_without_loss():
    m = oracle_context(90).mpc("1.5", "1e-60")
    sphere = mie(1, m, 90, 12)
    lost = sum(2 * (2 * n + 1) * (c.real - abs(c) ** 2) for n, *pair in sphere.terms for c in pair)
    assert_close(sphere_optics(1, "1.5+1e-60j", digits=15).q_abs, lost, 15)
    for cores in ({}, {"core_ratio": "0.5", "core": "conductor"}):
        result = sphere_optics(2, 1.5, outputs="q_abs", **cores)
        assert (result.text("q_abs"), result.basis) == ("0", "exact")


@pytest.mark.parametrize("m", [1.5, 2 + 1j])
def test_a_tiny_sphere_has_rayleighs_efficiencies_and_the_first_term_of_the_asymmetry(m):
    """a1, a2 and b1 are the leading terms of Mie's coefficients, over −ix³, −ix⁵ and −ix⁵."""
    x, e = ctx.mpf("1e-30"), ctx.mpc(m) ** 2
    a1, a2, b1 = 2 * (e - 1) / (e + 2) / 3, (e - 1) / (2 * e + 3) / 15, (e - 1) / 45
    result = sphere_optics("1e-30", m)
    assert_close(result.asymmetry, x**2 * ((a2 + b1) / a1).real, 30)
    assert_close(result.q_sca, 6 * x**4 * abs(a1) ** 2, 30)
    assert_close(result.q_abs, 6 * x * a1.imag, 30)


def test_a_sphere_like_its_host_scatters_nothing_and_has_no_asymmetry():
    result = sphere_optics(2, "1.33", medium_index="1.33")
    assert result.s1 == result.s2 == result.q_ext == result.q_back == 0
    assert result.asymmetry is None


def test_a_core_in_a_shell_of_the_hosts_index_keeps_the_shells_area():
    core, shelled = sphere_optics(1, "2+1j"), sphere_optics(2, 1, **COATED)
    assert (shelled.s1, shelled.asymmetry) == (core.s1, core.asymmetry)
    assert_close(shelled.q_abs, ctx.mpf(core.q_abs) / 4, 29)


def test_the_host_divides_every_index_and_shortens_the_wavelength():
    physical = {"wavelength": "600nm", "core_radius": "50nm", "medium_index": "1.2"}
    expected = sphere_optics("{0.4*pi}", "1.5", **COATED).decimals
    for size in ({"radius": "100nm"}, {"diameter": "0.2um"}):
        result = sphere_optics(
            refractive_index="1.8", core_refractive_index="2.4+1.2j", **physical, **size
        )
        assert result.decimals == expected


def test_a_frequency_has_the_speed_of_light_in_a_vacuum():
    result = sphere_optics(refractive_index=3, medium_index=2, frequency="299792458Hz", radius="1m")
    assert result.decimals == sphere_optics("{4*pi}", "1.5").decimals
    assert sphere_optics(**result.inputs) == result


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"ka": 1, "medium_index": "1.33+0.01j"}, "may not absorb, since the power"),
        ({"ka": 1, "refractive_index": "1.5-0.1j"}, r"give n \+ kj"),
        ({"ka": 1, "refractive_index": "1e6", "medium_index": "0.5"}, "over medium_index must"),
        ({"ka": 1, "core_ratio": "0.5", "core": "hard"}, "does not suit"),
        ({"radius": "1m", "diameter": "2m", "wavelength": "1m"}, "one of radius and diameter"),
        (
            {"radius": "1m", "frequency": "1MHz", "speed": "2e8m/s", "medium_index": "1.2"},
            "speed and medium_index",
        ),
    ],
)
def test_refusals(inputs, message):
    with pytest.raises(hiprec.InputError, match=message):
        sphere_optics(**{"refractive_index": "1.5"} | inputs)


@pytest.mark.parametrize(
    "point",
    [
        "ka=2 refractive_index=1.5+0.1j scattering_angle=50deg",
        "ka={sqrt(2)} refractive_index=2 medium_index=3 core_ratio=0.5 core_refractive_index=3+1j",
    ],
)
def test_the_proof_is_sound(point):
    check_proof("sphere-optics", point, 20)


def test_the_witness_confirms_a_coated_sphere():
    result = sphere_optics(3, "1.5", **COATED, scattering_angle="100deg")
    assert hiprec.cross_check(result).confirmed_digits == 30


def test_the_self_test_of_wiscombes_miev0_has_the_conjugate_amplitudes():
    rows = [
        {"angle_deg": "0", "S1": "61.49476-3.177994i", "Qext": "2.459791", "Qsca": "1.235144"},
        {"angle_deg": "180", "S1": "1.493434+0.2963657i", "Qext": "2.459791", "Qsca": "1.235144"},
    ]
    report = hiprec.audit(
        rows, "sphere-optics", ka=10, refractive_index="1.5-0.1j", conjugate=True, tolerance="1e-6"
    )
    assert (report.counts["correct"], len(report)) == (8, 8)


@pytest.mark.slow
def test_a_faint_absorption_holds_the_surface_wave_that_it_is_tuned_to():
    """The resonance has the quality Q = 1e60, and adds to q_abs Q² times its usual share."""
    index = "1e-60+1.007434274641247209576638487518297821241681059802735368122613j"
    faint = hiprec.sphere_optics(1, index, outputs="q_abs", digits=120)
    assert hiprec.certify(faint).basis == "certified"
