"""Against sources fitted to the boundary condition, which use no spheroidal function."""

from math import pi, radians

import pytest

import hiprec
from hiprec._scattering.material import Material, material_of
from hiprec._witnesses.rings import bodies
from hiprec._witnesses.rings.scatterer import Scatterer
from tests.scattering.spheroid.common import (
    COMPONENTS,
    DIELECTRIC,
    FLUID,
    MATERIALS,
    TOWARD,
    is_vector,
    semi_axes,
    slow,
)
from tests.support import assert_close

DIRECTION = radians(70), radians(25)


def witness(body, material, digits):
    if material["boundary"] == "dielectric":
        return Scatterer(
            body, material_of("dielectric", float(material["refractive_index"])), digits
        )
    if material["boundary"] != "fluid":
        return Scatterer(body, material_of(material["boundary"]), digits)
    index, density = 1 / float(material["speed_ratio"]), float(material["density_ratio"])
    return Scatterer(body, Material("fluid", False, index=index, density=density), digits)


def assert_all_close(result, names, expected, digits):
    for name, value in zip(names, expected, strict=True):
        assert_close(getattr(result, name), complex(value), digits, scale=float(max(abs(expected))))


def compare(scattering, field, point, rings, incidence, kr, digits, total):
    """Amplitudes to `digits` digits and near fields to half as many, in each polarization."""
    for polarization in "he" if is_vector(point) else "h":
        wave = {"incidence": radians(incidence), "polarization": polarization}
        at = {**point, **TOWARD, **wave, "incidence": f"{incidence}deg", "digits": digits + 1}
        far, names = scattering(**at), ["amplitude_theta", "amplitude_phi"]
        expected = rings.amplitude(theta=DIRECTION[0], phi=DIRECTION[1], **wave).value
        assert_all_close(far, names if is_vector(point) else ["amplitude"], expected, digits)
        assert_close(total(far), float(rings.power(**wave).value), digits)
        near = field(**at, kr=kr, part="scattered")
        expected = rings.field(kr, *DIRECTION, **wave).value
        assert_all_close(near, COMPONENTS if is_vector(point) else ["u"], expected, digits // 2 + 1)


def compare_spheroid(body, material, incidence, kr, digits):
    rings = witness(bodies.spheroid(*map(float, semi_axes(body))), material, digits)
    functions = hiprec.spheroid_scattering, hiprec.spheroid_field

    def total(far):
        return float(far.total_sigma_over_a2) * float(far.ka) ** 2

    compare(*functions, {**body, **material}, rings, incidence, kr, digits, total)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    "material",
    [slow(each) if each == DIELECTRIC else each for each in MATERIALS],
    ids=lambda each: each["boundary"],
)
@pytest.mark.parametrize("shape", ["prolate", slow("oblate")])
def test_a_small_spheroid(shape, material):
    compare_spheroid({"shape": shape, "c": "0.5", "axis_ratio": "1.5"}, material, 40, 2, 6)


@pytest.mark.parametrize("shape", [slow("prolate"), "oblate"])
def test_the_field_inside_a_fluid(shape):
    compare_spheroid({"shape": shape, "c": "0.5", "axis_ratio": "1.5"}, FLUID, 40, 0.375, 6)


@pytest.mark.parametrize(
    ("shape", "c", "ratio", "material", "incidence", "digits"),
    [
        slow("prolate", 2, 10, {"boundary": "conductor"}, 125, 10),
        slow("prolate", 50, 3, {"boundary": "conductor"}, 0, 10),
        slow("prolate", 12, 3, {"boundary": "hard"}, 125, 10),
        slow("oblate", 6, 5, {"boundary": "conductor"}, 70, 9),
        slow("oblate", 30, 3, {"boundary": "soft"}, 180, 10),
        slow("prolate", 11, 7, {**FLUID, "density_ratio": "0.0012", "speed_ratio": "0.23"}, 0, 8),
    ],
)
def test_a_larger_spheroid(shape, c, ratio, material, incidence, digits):
    body = {"shape": shape, "c": c, "axis_ratio": ratio}
    compare_spheroid(body, material, incidence, 2 * c, digits)


@pytest.mark.parametrize("boundary", ["conductor", "hard", "soft"])
@pytest.mark.slow
def test_a_disk(boundary):
    ka, digits = 3, 6
    point = {"boundary": boundary, "ka": ka}
    rings, functions = (
        witness(bodies.disk(ka), point, digits),
        (hiprec.disk_scattering, hiprec.disk_field),
    )

    def total(far):
        return float(far.total_sigma_over_pi_a2) * pi * ka**2

    compare(*functions, point, rings, 40, 2 * ka, digits, total)
