"""Elastic spheres and shells against statics, fluids, free vibrations, and Arb."""

import pytest

import hiprec
from tests.soundness import check_proof, result_at
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(60)
STEEL = "boundary=elastic density_ratio=8 speed_ratio=4 shear_ratio=2"
RIGIDITY = 8 * 2**2
BULK = 8 * 4**2 - ctx.mpf(4) / 3 * RIGIDITY
WATER = "core=fluid core_density_ratio=1 core_speed_ratio=1"
MIXED = (
    f"{STEEL} core=elastic;fluid;elastic core_ratio=0.8;0.6;0.4 core_density_ratio=1.5;1.25;3 "
    "core_speed_ratio=2-0.2j;0.9;3 core_shear_ratio=1-0.1j;0;1.5"
)
TINY, CUBE = "ka=1e-25", ctx.mpf("1e-75")


def wave(point, digits=30):
    return number(ctx, result_at("sphere-coefficient", point, digits).a)


@pytest.mark.parametrize(
    ("core", "stiffness"),
    [(WATER, 1), ("core=soft", 0), ("core=hard", ctx.mpf(10) ** 50)],
)
def test_a_tiny_shell_has_the_bulk_modulus_of_a_composite_sphere(core, stiffness):
    """Hashin (1962)."""
    share = ctx.mpf(0.75) ** 3
    modulus = BULK + share / (1 / (stiffness - BULK) + (1 - share) / (8 * 4**2))
    expected = 1j * CUBE / 3 * (1 - 1 / modulus)
    assert_close(wave(f"{STEEL} {core} core_ratio=0.75 {TINY} n=0"), expected, 30)


@pytest.mark.parametrize(
    ("core", "density"),
    [
        ("", 8),
        (f"{WATER} core_ratio=0.5", 7.125),
        ("core=soft core_ratio=0.5", 7),
        ("core=hard core_ratio=0.5", ctx.mpf(10) ** 50),
        ("core_ratio=0.5 core_density_ratio=2 core_speed_ratio=1 core_shear_ratio=0.5", 7.25),
    ],
)
def test_a_tiny_solid_sways_as_a_rigid_body_of_its_mean_density(core, density):
    expected = 1j * CUBE / 3 * (1 - density) / (1 + 2 * density)
    assert_close(wave(f"{STEEL} {core} {TINY} n=1"), expected, 30)


def test_the_pressure_in_a_tiny_solid_is_that_around_it():
    inside = result_at("sphere-field", f"{STEEL} {TINY} kr=5e-26 theta=1rad")
    assert_close(inside.u, 1, 24)


def test_a_solid_of_little_rigidity_is_a_fluid():
    fluid = "density_ratio=2 speed_ratio=1.5 ka=2 kr=1 theta=1rad"
    gel = result_at("sphere-field", f"boundary=elastic shear_ratio=0.001-0.0005j {fluid}", 10)
    assert_close(gel.u, result_at("sphere-field", f"boundary=fluid {fluid}", 10).u, 5)


def test_a_heavy_solid_resonates_at_lambs_frequency():
    """Lamb (1882): if λ = μ, the lowest mode of degree 2 has a shear ka of 2.640."""
    solid = "boundary=elastic density_ratio=1e9 speed_ratio={sqrt(3)} shear_ratio=1 n=2"
    below, above = (
        wave(f"{solid} ka={x}", 20) - wave(f"boundary=hard n=2 ka={x}", 20) for x in (2.639, 2.641)
    )
    assert (below / above).real < 0 and abs(below) > 1e-8


def test_a_thin_shell_breathes_as_a_membrane():
    """Its stiffness is 2Eh/((1 − ν)a²), less its inertia; here ν = 1/3."""
    x, young = ctx.mpf(2), 2 * RIGIDITY * ctx.mpf(4) / 3
    impedance = (3 * young / x**2 - 8) * x * ctx.mpf("1e-20")
    j, h = (lambda r: ctx.sin(r) / r), (lambda r: ctx.expj(r) / (1j * r))
    soft = j(x) / h(x)
    expected = (j(x) + impedance * ctx.diff(j, x)) / (h(x) + impedance * ctx.diff(h, x))
    found = wave(f"{STEEL} core=soft core_ratio=0.99999999999999999999 ka=2 n=0", 45)
    assert_close(found - soft, expected - soft, 18)


def test_what_flows_into_the_lossy_layer_is_missing_from_the_forward_wave():
    ahead = result_at("sphere-scattering", f"{MIXED} ka=2 theta=180deg", 20)
    assert_close(ahead.extinction_over_pi_a2, ahead.amplitude.imag, 19)
    assert ahead.extinction_over_pi_a2 > 1.001 * ahead.total_sigma_over_pi_a2


def test_a_calibration_sphere_in_physical_units():
    carbide = "density_ratio=14900/1030 speed_ratio=6853/1490 shear_ratio=4171/1490"
    point = f"boundary=elastic {carbide} radius=19.05mm frequency=38kHz speed=1490m/s"
    result = hiprec.evaluate(
        "sphere-scattering", digits=4, **dict(x.split("=") for x in point.split())
    )
    assert hiprec.certify(result).text("ts_db") == "-42.39"


@pytest.mark.parametrize("body", [MIXED, f"{STEEL} core=hard core_ratio=0.25"])
def test_the_proofs_are_sound(body):
    check_proof("sphere-coefficient", f"{body} ka=2 n=3", 12, n=4)
    for kr in (0.625, 1.4):
        field = result_at("sphere-field", f"{body} ka=2 kr={kr} theta=1rad", 12)
        assert hiprec.certify(field).basis == "certified"


def test_a_solid_that_gains_energy_is_noted():
    solid = "boundary=elastic density_ratio=2 shear_ratio=1-0.1j ka=1 n=1"
    assert "gains energy" in result_at("sphere-coefficient", f"{solid} speed_ratio=2").notes[0]
    passive = "speed_ratio={sqrt(sqrt(5)+4/3*(1-0.1j)^2)}"
    assert not result_at("sphere-coefficient", f"{solid} {passive}").notes
