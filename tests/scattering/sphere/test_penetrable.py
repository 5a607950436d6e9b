from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._scattering.material import Material
from hiprec._witnesses.enclosures import sphere_tail
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.scatterer import Scatterer
from tests.soundness import check_proof, check_truncation
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(70)
GAP = Fraction(1, 10**25)
sizes = st.integers(1, 800).map(lambda n: Fraction(n, 100))
ratios = st.integers(20, 300).map(lambda n: Fraction(n, 99))
indices = st.builds("{}+{}j".format, ratios, st.sampled_from([0, "1e-9", "0.1", 3]))
angles = st.integers(1, 89).map("{}deg".format)


@pytest.mark.parametrize(
    ("inputs", "material"),
    [
        ({"refractive_index": "1.5+0.1j"}, Material("dielectric", True, index=1.5 + 0.1j)),
        (
            {"density_ratio": 2, "speed_ratio": "0.8"},
            Material("fluid", False, index=1.25, density=2),
        ),
    ],
)
def test_ring_sources_agree(inputs, material):
    boundary = "fluid" if "speed_ratio" in inputs else "dielectric"
    rings = Scatterer(bodies.spheroid(2, 2), material, digits=9)
    result = hiprec.sphere_scattering(boundary, 2, theta="1rad", phi="0.5rad", **inputs)
    parts = (result.amplitude_theta or result.amplitude, result.amplitude_phi)
    for value, witness in zip(parts, rings.amplitude(0, 1, 0.5).value, strict=False):
        assert_close(value, complex(witness), 8)
    assert_close(result.total_sigma_over_pi_a2, float(rings.power(0, "h").value) / (4 * ctx.pi), 8)


@settings(max_examples=settings().max_examples // 2)
@given(sizes, indices, angles, angles)
def test_a_dielectrics_boundary_conditions(ka, index, theta, phi):
    point = {"boundary": "dielectric", "ka": ka, "refractive_index": index, "theta": theta}
    outside, inside = (hiprec.sphere_field(**point, kr=kr, phi=phi) for kr in (ka, ka - GAP))
    for name in ("e_theta", "e_phi", "h_r", "h_theta", "h_phi"):
        assert_close(getattr(inside, name), getattr(outside, name), 20)
    m = outside.inputs["refractive_index"]
    assert_close(
        ctx.mpc(*(number(ctx, p) for p in (m.real, m.imag))) ** 2 * inside.e_r, outside.e_r, 20
    )


@given(sizes, ratios, ratios, angles)
def test_a_fluids_boundary_conditions(ka, density, speed, theta):
    def u(steps):
        point = {"ka": ka, "kr": ka + steps * GAP, "density_ratio": density, "speed_ratio": speed}
        return number(ctx, hiprec.sphere_field(boundary="fluid", **point, theta=theta, digits=60).u)

    assert_close(u(-1), u(0), 20)
    assert_close(u(-1) - u(-2), number(ctx, density) * (u(1) - u(0)), 18)


@given(sizes, indices)
def test_the_optical_theorem_gives_the_extinction(ka, index):
    result = hiprec.sphere_scattering(
        "dielectric", ka, refractive_index=index, theta="180deg", digits=50
    )
    assert_close(result.extinction_over_pi_a2, number(ctx, 4 / ka**2) * result.amplitude.imag, 30)
    absorbs = bool(result.inputs["refractive_index"].imag)
    assert (result.extinction_over_pi_a2 > result.total_sigma_over_pi_a2) == absorbs


def test_small_spheres_follow_rayleighs_laws():
    ka, m, g, h = ctx.mpf("1e-20"), ctx.mpc(2, "1e-45"), 3, ctx.mpf("0.5")
    dipole = (m**2 - 1) / (m**2 + 2)
    light = hiprec.sphere_scattering("dielectric", "1e-20", refractive_index="2+1e-45j")
    assert_close(light.sigma_over_pi_a2, 4 * ka**4 * abs(dipole) ** 2, 30)
    assert_close(
        light.extinction_over_pi_a2, 4 * ka * dipole.imag + 8 * ka**4 * abs(dipole) ** 2 / 3, 30
    )
    sound = hiprec.sphere_scattering("fluid", "1e-20", density_ratio=g, speed_ratio="0.5")
    assert_close(
        sound.amplitude, ka**3 * ((1 / (g * h**2) - 1) / 3 - ctx.mpf(g - 1) / (2 * g + 1)), 30
    )


@pytest.mark.parametrize(("density", "boundary"), [("1e-12", "soft"), ("1e12", "hard")])
def test_a_fluid_tends_to_the_soft_and_hard_spheres(density, boundary):
    fluid = hiprec.sphere_scattering("fluid", 3, density_ratio=density, speed_ratio="1.1")
    assert_close(fluid.amplitude, hiprec.sphere_scattering(boundary, 3).amplitude, 10)


@pytest.mark.slow
def test_a_large_absorbing_sphere_reflects_as_a_plane_does():
    result = hiprec.sphere_scattering("dielectric", 2000, refractive_index="10+10j", digits=10)
    assert_close(result.sigma_over_pi_a2, abs((9 + 10j) / (11 + 10j)) ** 2, 5)


def tuned(n, bracket, places):
    """The ka at which the magnetic wave of degree n resonates, for an index of 10."""
    fine = oracle_context(160)

    def detuning(x):
        inner = 10 * fine.besselj(n - 0.5, 10 * x) / fine.besselj(n + 0.5, 10 * x)
        return inner - fine.bessely(n - 0.5, x) / fine.bessely(n + 0.5, x)

    ka = fine.nstr(fine.findroot(detuning, bracket, solver="anderson"), places)
    return {"boundary": "dielectric", "ka": ka, "refractive_index": 10}


def test_a_wave_tuned_to_a_sharp_resonance_is_not_cut_off():
    """The resonance of degree 60 has a relative width of 1e-102."""
    point = tuned(60, (6.68, 6.70), 130) | {"digits": 8}
    assert abs(hiprec.sphere_coefficient(**point, n=60).b) > 0.999
    assert hiprec.certify(hiprec.sphere_scattering(**point)).sigma_over_pi_a2 > 100


def test_a_wave_below_the_working_precision_is_kept_if_tuning_lifts_it_into_the_digits():
    point = tuned(90, (9.78, 9.79), 55) | {"digits": 105}
    assert 1e-102 < abs(hiprec.sphere_coefficient(**point, n=90).b) < 1e-95
    assert hiprec.certify(hiprec.sphere_scattering(**point)).basis == "certified"


def test_an_index_too_small_for_a_double_follows_rayleighs_law():
    """The backscatter is 4(ka)⁴|(m² − 1)/(m² + 2)|²."""
    result = hiprec.sphere_scattering(
        boundary="dielectric", ka="1e-20", refractive_index="1e-400j", digits=10
    )
    assert result.text("sigma_over_pi_a2") == "1.000000000e-80"


def test_a_sphere_of_the_surrounding_medium_scatters_nothing():
    result = hiprec.sphere_scattering(
        "dielectric", refractive_index=1, radius="1m", wavelength="1m"
    )
    assert (result.amplitude, result.extinction_over_pi_a2, result.rcs_dbsm) == (0, 0, -ctx.inf)
    point = {"boundary": "fluid", "ka": 2, "kr": 1, "density_ratio": 1, "speed_ratio": 1}
    assert_close(hiprec.sphere_field(**point).u, ctx.expj(-1), 30)
    assert hiprec.sphere_field(**point, part="scattered").u == 0


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"boundary": "dielectric"}, "needs refractive_index"),
        ({"boundary": "hard", "refractive_index": 2}, "hard has no refractive_index"),
        ({"boundary": "dielectric", "refractive_index": "1.5-0.1j"}, "give n \\+ kj"),
        ({"boundary": "fluid", "density_ratio": 2}, "needs density_ratio and speed_ratio"),
    ],
)
def test_a_material_that_is_not_whole_is_refused(inputs, message):
    with pytest.raises(hiprec.InputError, match=message):
        hiprec.sphere_scattering(ka=1000, **inputs)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "material",
    [
        *("boundary=hard", "boundary=soft", "boundary=conductor"),
        "boundary=dielectric refractive_index=0.25+1.5j",
        "boundary=fluid density_ratio=0.01 speed_ratio=0.7",
    ],
)
def test_the_proofs_are_sound(material):
    place = f"{material} ka=3 theta=50deg phi=20deg"
    results = [
        check_proof("sphere-scattering", place, 15),
        check_proof("sphere-field", f"{place} kr=3.1", 15),
    ]
    if "=" in material.partition(" ")[2]:
        results.append(check_proof("sphere-field", f"{place} kr=2.9 part=scattered", 15))
    for result in results:
        check_truncation(result, sphere_tail, "term_count", range(5, 40, 3))
    check_proof("sphere-coefficient", f"{material} ka=3 n=4", 15, n=5)


@pytest.mark.slow
@pytest.mark.parametrize("index", ["1.5", "10+10j"])
def test_a_thousand_digits_are_proved(index):
    hiprec.certify(hiprec.sphere_scattering("dielectric", 100, refractive_index=index, digits=1000))
