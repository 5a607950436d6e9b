"""Bodies near a sphere, small ones, large ones, and fluids near the hard and soft ones."""

from fractions import Fraction

import pytest

import hiprec
from tests.scattering.spheroid.common import (
    ABSORBER,
    FLUID,
    LOSSY_FLUID,
    REPORT,
    SHAPES,
    TOWARD,
    ctx,
    each_material,
    semi_axes,
    slow,
)
from tests.support import assert_close, number


@pytest.mark.sampled(2)
@each_material
@pytest.mark.parametrize("shape", SHAPES)
def test_the_sphere_limit(shape, material):
    # To first order in a − b the amplitude is linear in it, so extrapolate to the sphere ka = 2.
    def amplitude(xi):
        body = {
            "c": 2 * Fraction(2 * xi, xi * xi + 1),
            "axis_ratio": Fraction(xi * xi + 1, xi * xi - 1),
        }
        result = hiprec.spheroid_scattering(**material, **body, **TOWARD, shape=shape, digits=18)
        assert_close(result.ka, 2, 18)
        return number(ctx, result.amplitude)

    sphere = hiprec.sphere_scattering(**material, ka=2, **TOWARD)
    assert_close((4 * amplitude(10_000) - amplitude(5000)) / 3, sphere.amplitude, 14)


@pytest.mark.sampled(2)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("ratio", ["1.0001", "10", "100"])
def test_rayleigh_limits(shape, ratio):
    body = {"shape": shape, "c": "1e-15", "axis_ratio": ratio}
    (h, r), c = semi_axes(body), ctx.mpf("1e-15")
    xi, sign = h / c, 1 if shape == "prolate" else -1
    arc = ctx.acoth(xi) if sign > 0 else ctx.acot(xi)
    axial = (xi * xi - sign) * (xi * arc - 1) * sign  # The depolarizing factors.
    across, volume = (1 - axial) / 2, h * r * r / 3  # k³V/4π

    def amplitude(**given):
        return hiprec.spheroid_scattering(**body, incidence="60deg", **given).amplitude

    def along_the_ray(share):
        return share(axial) / 4 + 3 * share(across) / 4

    electric = 3 / (4 * axial) + 1 / (4 * across)
    assert_close(amplitude(boundary="conductor"), volume * (electric + 1 / (1 - across)), 25)
    magnetic = 3 / (4 * (1 - axial)) + 1 / (4 * (1 - across))
    conductor = amplitude(boundary="conductor", polarization="e")
    assert_close(conductor, volume * (1 / across + magnetic), 25)
    hard = 1 + along_the_ray(lambda factor: 1 / (1 - factor))
    assert_close(amplitude(boundary="hard"), -volume * hard, 25)
    assert_close(amplitude(boundary="soft").real, -c / arc, 25)
    g, speed = ctx.mpf(FLUID["density_ratio"]), ctx.mpf(FLUID["speed_ratio"])
    dipole = along_the_ray(lambda factor: (g - 1) / (g - (g - 1) * factor))
    assert_close(amplitude(**FLUID), volume * (1 / (g * speed**2) - 1 - dipole), 25)
    lossy = 1 / (g * ctx.mpc("0.6", "-0.2") ** 2)
    assert_close(amplitude(**LOSSY_FLUID), volume * (lossy - 1 - dipole), 25)
    excess = ctx.mpc(2, 0.5) ** 2 - 1
    induced = 3 / (4 + 4 * axial * excess) + 1 / (4 + 4 * across * excess)
    assert_close(amplitude(**ABSORBER), volume * excess * induced, 25)


@pytest.mark.parametrize("material", [ABSORBER, LOSSY_FLUID], ids=lambda each: each["boundary"])
def test_a_nearly_spherical_body_absorbs_as_the_sphere(material):
    xi = 10**4
    body = {"c": Fraction(2 * xi, xi * xi + 1), "axis_ratio": Fraction(xi * xi + 1, xi * xi - 1)}
    ours = hiprec.spheroid_scattering(**material, **body, outputs="extinction_over_a2", digits=10)
    sphere = hiprec.sphere_scattering(**material, ka=1)
    assert_close(ours.extinction_over_a2, ctx.pi * sphere.extinction_over_pi_a2, 8)


@pytest.mark.slow
def test_a_dielectric_tends_to_the_conductor():
    point = {"c": "0.5", "axis_ratio": 2, "digits": 4, **TOWARD}
    conductor = hiprec.spheroid_scattering(**point, boundary="conductor").amplitude
    errors = [
        abs(
            hiprec.spheroid_scattering("dielectric", **point, refractive_index=m).amplitude
            - conductor
        )
        for m in ("40j", "80j")
    ]
    assert 0.45 < errors[1] / errors[0] < 0.55  # As the depth that the field reaches.


@pytest.mark.parametrize("shape", [slow("prolate"), "oblate"])
@pytest.mark.parametrize(("boundary", "density_ratio"), [("hard", "1e6"), ("soft", "1e-6")])
def test_a_fluid_tends_to_the_hard_and_soft_bodies(shape, boundary, density_ratio):
    point = {
        "shape": shape,
        "c": "0.5",
        "axis_ratio": 2,
        "incidence": "40deg",
        "digits": 7,
        **TOWARD,
    }
    fluid = hiprec.spheroid_scattering(**point, **{**FLUID, "density_ratio": density_ratio})
    assert_close(
        fluid.amplitude, hiprec.spheroid_scattering(**point, boundary=boundary).amplitude, 5
    )


def test_a_nearly_transparent_fluid_gives_borns_amplitude():
    body, contrast = {"c": 1, "axis_ratio": 5}, Fraction(1, 10**9)
    fluid = {"boundary": "fluid", "density_ratio": 1, "speed_ratio": 1 - contrast}
    result = hiprec.spheroid_scattering(**body, **fluid, incidence="60deg", digits=10)
    h, r = semi_axes(body)
    x = ctx.sqrt(h * h + 3 * r * r)
    born = 2 * number(ctx, contrast) * h * r * r * (ctx.sin(x) - x * ctx.cos(x)) / x**3
    assert_close(result.amplitude, born, 8)


@pytest.mark.parametrize("shape", SHAPES)
def test_physical_optics_is_the_integral_over_the_lit_half(shape):
    h, r = semi_axes({**REPORT, "shape": shape})
    integral = ctx.quad(lambda z: 2 * ctx.pi * z * (r / h) ** 2 * ctx.expj(-2 * z), [0, h])
    result = hiprec.spheroid_physical_optics(**REPORT, shape=shape)
    assert_close(result.amplitude, ctx.j * integral / (2 * ctx.pi), 30)
    assert (result.approximation, result.in_range) == (True, shape == "oblate")


@pytest.mark.parametrize(
    ("shape", "boundary", "incidence"),
    [
        ("prolate", "soft", "0deg"),
        slow("oblate", "conductor", "0deg"),
        slow("prolate", "hard", "50deg"),
    ],
)
def test_a_large_body_approaches_the_optical_values(shape, boundary, incidence):
    point = {"shape": shape, "boundary": boundary, "incidence": incidence, "digits": 4}
    point |= {"c": 30, "axis_ratio": "1.5"}
    exact = hiprec.spheroid_scattering(**point).amplitude
    for theory in (hiprec.spheroid_geometrical_optics, hiprec.spheroid_physical_optics):
        assert theory(**point).in_range
        assert abs(theory(**point).amplitude / exact - 1) < 0.12
