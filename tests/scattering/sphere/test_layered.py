"""Layered spheres against limits in closed form, the field equations, and Arb."""

from fractions import Fraction

import numpy as np
import pytest

import hiprec
from hiprec._catalog.families.sphere.terms import sphere_of
from hiprec._context import context
from hiprec._exact.literals import to_complex
from hiprec._scattering.sphere.fields import powers
from tests.soundness import check_proof, result_at
from tests.support import approx, assert_close, number, oracle_context

ctx = oracle_context(60)
GLASS = "boundary=dielectric refractive_index=1.5"
THREE = f"{GLASS} core_ratio=0.75;0.5 core_refractive_index=2+0.25j;0.5+1j"
FLUIDS = (
    "boundary=fluid density_ratio=2 speed_ratio=0.8 core_ratio=0.75;0.5 "
    "core_density_ratio=0.5;3 core_speed_ratio=1.5-0.25j;0.5"
)


def far(point, digits=30):
    return result_at("sphere-scattering", point, digits)


def near(point, digits=30):
    return result_at("sphere-field", f"{point} theta=1rad phi=0.5rad", digits)


@pytest.mark.parametrize(
    ("core", "inner"),
    [("core_refractive_index=3+1j", ctx.mpc(3, 1) ** 2), ("core=conductor", ctx.mpf(10) ** 50)],
)
def test_a_tiny_coated_sphere_has_the_static_polarizability(core, inner):
    """Bohren and Huffman (5.36)."""
    shell, share = ctx.mpf(2.25), ctx.mpf(0.5) ** 3
    top = (shell - 1) * (inner + 2 * shell) + share * (inner - shell) * (1 + 2 * shell)
    bottom = (shell + 2) * (inner + 2 * shell) + share * (2 * shell - 2) * (inner - shell)
    wave = result_at("sphere-coefficient", f"{GLASS} {core} core_ratio=0.5 ka=1e-20 n=1")
    assert_close(wave.a, -2j * ctx.mpf("1e-60") / 3 * top / bottom, 30)


def test_tiny_fluid_layers_add_their_compressibilities():
    layers = [(1 - 0.75**3, 2, "0.8"), (0.75**3 - 0.5**3, 0.5, 1.5 - 0.25j), (0.5**3, 3, 0.5)]
    mean = sum(share / (density * ctx.convert(speed) ** 2) for share, density, speed in layers)
    wave = result_at("sphere-coefficient", f"{FLUIDS} ka=1e-20 n=0")
    assert_close(wave.a, 1j * ctx.mpf("1e-60") / 3 * (1 - mean), 30)


def test_a_thin_film_of_a_good_conductor_is_a_resistive_sheet():
    """The tangential H jumps by ηE, where η = −i(m² − 1)kd; m⁴(kd)² is still negligible."""
    film = "refractive_index=1e6+1e6j core_ratio=0.99999999999975 core_refractive_index=1"
    wave = result_at("sphere-coefficient", f"boundary=dielectric {film} ka=2 n=1")
    eta, x = 1, ctx.mpf(2)
    psi, chi = ctx.sin(x) / x - ctx.cos(x), -ctx.cos(x) / x - ctx.sin(x)
    assert_close(wave.b, eta * psi**2 / (1 + eta * psi * (psi + 1j * chi)), 11)


def test_a_thick_absorbing_layer_hides_its_core():
    metal = "boundary=dielectric refractive_index=1000+1000j ka=20 theta=1rad"
    assert far(f"{metal} core=conductor core_ratio=0.5").decimals == far(metal).decimals


def test_a_tiny_core_absorbs_what_the_field_at_the_centre_gives_it():
    """That is 3e-90 of what is scattered, which extinction less scattering would not show."""
    core, shell = ctx.mpc(2, 1) ** 2, ctx.mpf(2.25)
    centre = result_at("sphere-field", f"{GLASS} ka=3 kr=1e-30").e_theta
    field = number(ctx, centre) * 3 * shell / (core + 2 * shell)
    inputs = {"core_ratio": Fraction(1, 10**30), "core_refractive_index": to_complex("2+1j")}
    sphere = sphere_of(Fraction(3), "dielectric", refractive_index=Fraction(3, 2), **inputs)
    expected = core.imag * abs(field) ** 2 * ctx.mpf("3e-30") ** 3 / 3
    assert_close(powers(context(128), sphere)[1], expected, 28)
    assert powers(context(128), sphere._replace(layers=sphere.layers[:1]))[1] == 0


@pytest.mark.parametrize(("kr", "outer", "inner"), [(3, 1.5, 2 + 0.25j), (2, 2 + 0.25j, 0.5 + 1j)])
def test_light_meets_the_conditions_at_each_interface(kr, outer, inner):
    above, below = (near(f"{THREE} ka=4 kr={r}", 22) for r in (kr, kr - Fraction(1, 10**22)))
    for name in ("e_theta", "e_phi", "h_r", "h_theta", "h_phi"):
        assert_close(getattr(above, name), getattr(below, name), 20)
    assert_close(outer**2 * number(ctx, above.e_r), inner**2 * number(ctx, below.e_r), 20)


def test_sound_meets_the_conditions_at_an_interface():
    step = Fraction(1, 10**12)
    below, on, above = (number(ctx, near(f"{FLUIDS} ka=4 kr={3 + k * step}").u) for k in (-1, 0, 1))
    assert_close((above - on) / 2, (on - below) / 0.5, 11)


@pytest.mark.parametrize(
    ("layered", "plain"),
    [
        (f"{GLASS} core_ratio=0.5;0.25 core_refractive_index=1.5;{{3/2}} ka=2", f"{GLASS} ka=2"),
        (
            "boundary=fluid density_ratio=1 speed_ratio=1 core=soft core_ratio=0.5 ka=4",
            "boundary=soft ka=2",
        ),
    ],
)
def test_a_layer_like_its_neighbour_is_none(layered, plain):
    assert near(f"{layered} kr=2").decimals == near(f"{plain} kr=2").decimals


def test_layers_like_the_outside_scatter_exactly_nothing():
    result = far(
        "boundary=dielectric refractive_index=1 ka=2 core_ratio=0.5 core_refractive_index=1"
    )
    assert (result.basis, result.extinction_over_pi_a2) == ("exact", 0)


def test_a_formula_that_lies_on_an_interface_stays_on_it():
    size = "wavelength=1m radius=0.5m core_radius=15cm distance=0.15m"
    on_metal = near(f"{GLASS} core=conductor {size}", 15)
    assert (on_metal.e_theta, on_metal.h_r) == (0, 0)
    glass = f"{GLASS} core_refractive_index=3"
    just_outside = near(f"{glass} ka={{pi}} core_ratio=0.3 kr={{0.3*pi+1e-20}}", 15)
    assert_close(near(f"{glass} {size}", 15).e_r, just_outside.e_r, 14)


def test_a_resonance_of_the_core_that_is_narrower_than_the_digits_is_found():
    """The wave n = 30 is trapped in a core of index 10. Off its peak it would add some 1e-60."""
    fine = oracle_context(120)
    v, m = 30 + fine.mpf(0.5), 10

    def mismatch(x):
        inner = m * fine.besselj(v - 1, m * x) / fine.besselj(v, m * x)
        return inner - fine.bessely(v - 1, x) / fine.bessely(v, x)

    start = ctx.besseljzero(29.5, 1) / m
    x = fine.findroot(mismatch, (fine.mpf(start), start * (1 - fine.mpf(1e-6))))
    # The coat is like the outside to 80 digits, and only the core's radius is tuned.
    point = f"boundary=dielectric refractive_index=1+1e-80j ka=4 core_ratio={fine.nstr(x / 4, 60)}"
    peak = far(f"{point} core_refractive_index=10", 5).total_sigma_over_pi_a2
    beside = far(f"boundary=dielectric refractive_index=10 ka={fine.nstr(x, 20)}", 5)
    rest = float(beside.total_sigma_over_pi_a2 * x * x / 16)
    assert float(peak) - rest == approx(2 * 61 / 16, rel=1e-3)


@pytest.mark.parametrize(
    "body",
    [
        THREE,
        FLUIDS,
        f"{GLASS} core=conductor core_ratio=0.25",
        "boundary=fluid density_ratio=2 speed_ratio=0.8-0.1j core=hard core_ratio=0.25",
    ],
)
def test_the_proofs_are_sound(body):
    result = result_at("sphere-field", f"{body} ka=2 kr=1.25 theta=1rad phi=1rad", 12)
    assert hiprec.certify(result).basis == "certified"
    check_proof("sphere-coefficient", f"{body} ka=2 n=3", 12, n=4)
    assert hiprec.certify(far(f"{body} ka=2 theta=1rad phi=1rad", 12)).basis == "certified"


def test_a_good_conductor_is_proved_though_its_wavenumber_is_millions():
    result = far("boundary=dielectric refractive_index=1e6+1e6j ka=3", 15)
    assert hiprec.certify(result).basis == "certified"
    assert_close(result.amplitude, far("boundary=conductor ka=3").amplitude, 6)


def test_what_no_bound_covers_has_a_witness():
    result = far(f"{GLASS} core_ratio=0.5 core_refractive_index=2j ka=2 theta=1rad phi=1rad", 12)
    with pytest.raises(hiprec.AccuracyError, match="real and negative"):
        hiprec.certify(result)
    checked = hiprec.cross_check(result)
    assert (checked.witness, checked.confirmed_digits) == ("boundary conditions", 12)


def test_a_homogeneous_sphere_beyond_proof_and_ring_sources_has_a_witness():
    result = far("boundary=dielectric refractive_index=1e6 ka=1", 12)
    with pytest.raises(hiprec.AccuracyError, match="cannot be bounded"):
        hiprec.certify(result)
    checked = hiprec.cross_check(result)
    assert (checked.witness, checked.confirmed_digits) == ("boundary conditions", 12)


@pytest.mark.slow
def test_a_luneburg_lens_of_a_hundred_layers_focuses_on_its_rim():
    """Debye's integral over the rays, which fill a hemisphere, gives 8ka/15."""
    radii = np.linspace(1, 0, 101)[:-1]
    first, *others = np.sqrt(2 - (radii - 0.005) ** 2)
    lens = {"core_ratio": hiprec.Layers(radii[1:]), "core_refractive_index": hiprec.Layers(others)}
    rim = hiprec.sphere_field(
        boundary="dielectric",
        ka=20,
        kr=20,
        theta="180deg",
        refractive_index=first,
        digits=15,
        **lens,
    )
    assert hiprec.certify(rim).basis == "certified"
    assert float(abs(rim.e_theta)) == approx(20 * 8 / 15, rel=0.1)
