"""Exact zeros, refusals and progress."""

from fractions import Fraction

import pytest

import hiprec
from hiprec._catalog.families.spheroid.quantities import spheroid_scattering
from hiprec._context import context
from hiprec._exact.complex_rational import ComplexRational
from hiprec._progress import watching
from hiprec._scattering.material import material_of
from hiprec._scattering.spheroid.geometry import spheroid
from hiprec._scattering.spheroid.target import Target
from tests.scattering.spheroid.common import ABSORBER, COMPONENTS, FLUID, REPORT, ctx, slow
from tests.support import assert_close

SMALL = {"c": "0.25", "axis_ratio": 2, "digits": 5}


def zeros(result):
    return {name for name in COMPONENTS if getattr(result, name) == 0}


@pytest.mark.parametrize(
    ("shape", "kr", "theta"),
    [
        ("prolate", 5, "0deg"),
        ("prolate", 3, "90deg"),
        ("prolate", None, "33deg"),
        ("oblate", 3, "180deg"),
        ("oblate", 5, "90deg"),
    ],
)
def test_a_point_exactly_on_the_surface_is_recognized(shape, kr, theta):
    point = {"shape": shape, "c": 4, "axis_ratio": "5/3", "phi": "10deg", "digits": 5}
    assert hiprec.spheroid_field(boundary="soft", **point, kr=kr, theta=theta).u == 0
    field = hiprec.spheroid_field(boundary="conductor", **point, kr=kr, theta=theta)
    assert (field.e_phi, field.e_theta == 0) == (0, kr is not None)


@pytest.mark.parametrize("shape", ["prolate", slow("oblate")])
@pytest.mark.parametrize(
    ("polarization", "far", "equatorial", "in_plane"),
    [
        ("h", "amplitude_phi", {"e_r", "e_phi", "h_theta"}, {"e_phi", "h_r", "h_theta"}),
        ("e", "amplitude_theta", {"e_theta", "h_r", "h_phi"}, {"e_r", "e_theta", "h_phi"}),
    ],
)
def test_the_zeros_of_symmetry_are_exact(shape, polarization, far, equatorial, in_plane):
    point = {"boundary": "conductor", "shape": shape, **SMALL, "polarization": polarization}
    broadside = {**point, "incidence": "90deg", "theta": "90deg", "phi": "20deg"}
    assert getattr(hiprec.spheroid_scattering(**broadside), far) == 0
    assert getattr(hiprec.spheroid_scattering(**point, incidence="30deg"), far) == 0
    assert zeros(hiprec.spheroid_field(**broadside, kr=1)) == equatorial
    assert zeros(hiprec.spheroid_field(**point, incidence="30deg", kr=1)) == in_plane


def test_a_fluid_like_its_surroundings_scatters_nothing():
    point = {**SMALL, "boundary": "fluid", "density_ratio": 1, "speed_ratio": 1}
    assert hiprec.spheroid_scattering(**point, incidence="30deg").total_sigma_over_a2 == 0
    assert hiprec.spheroid_coefficient(**point, n=1).a == 0
    assert hiprec.spheroid_field(**point, kr="0.1", part="scattered").u == 0
    assert_close(hiprec.spheroid_field(**point, kr="0.1").u, ctx.expj(-0.1), 5)


@pytest.mark.parametrize(
    ("shape", "kr", "theta"),
    [
        slow("prolate", 0, 0),
        slow("oblate", 0, 0),
        slow("prolate", "0.125", 0),
        ("prolate", "0.25", 0),
        slow("oblate", "0.125", 90),
        ("oblate", "0.25", 90),
    ],
)
def test_a_fluids_field_is_continuous_where_the_coordinates_fold(shape, kr, theta):
    point = {**SMALL, **FLUID, "shape": shape, "incidence": "40deg", "phi": "30deg", "digits": 6}
    on = hiprec.spheroid_field(**point, kr=kr, theta=f"{theta}deg")
    beside = hiprec.spheroid_field(**point, kr=kr or "1e-6", theta=f"{theta}.001deg")
    assert_close(on.u, beside.u, 6)


@pytest.mark.parametrize("polarization", "he")
def test_a_wave_all_but_on_the_axis(polarization):
    point = {"boundary": "conductor", **SMALL, "theta": "70deg", "phi": "25deg", "digits": 10}
    axial, tilted = (
        hiprec.spheroid_scattering(**point, polarization=polarization, incidence=each).amplitude
        for each in ("0deg", "1e-20deg")
    )
    assert_close(tilted, axial, 10)


@pytest.mark.parametrize(
    ("function", "point", "reason"),
    [
        ("scattering", {"boundary": "conductor", "incidence": "1deg", "terms": 3}, "nose-on"),
        ("scattering", {"c": 60, "axis_ratio": "1.0001"}, "ka of at most 4000"),
        ("scattering", {"boundary": "conductor", "c": 50, "axis_ratio": "1.001"}, "at most 400$"),
        ("scattering", {"boundary": "conductor", "c": 151}, "c of at most"),
        ("scattering", {"c": 50, "axis_ratio": "1.05", "incidence": "1deg"}, "kb of at most"),
        ("scattering", {"shape": "oblate", "c": 121, "incidence": "1deg"}, "ka of at most 120"),
        ("scattering", {**FLUID, "c": 100}, r"c/\|speed_ratio\| of at most 150"),
        ("scattering", {**ABSORBER, "c": 50}, r"c·\|refractive_index\| of at most 100"),
        ("scattering", {**ABSORBER, "terms": 3}, "terms is for the report's conductor"),
        ("scattering", {"boundary": "dielectric"}, "needs refractive_index"),
        ("scattering", {"boundary": "fluid", "density_ratio": 2}, "needs density_ratio and"),
        ("scattering", {"speed_ratio": 2}, "boundary=fluid"),
        ("coefficient", {"m": 2, "n": 1}, "at least m"),
        ("coefficient", {"m": -1, "n": 1}, "wave's harmonic 0"),
        ("coefficient", {**FLUID, "m": 2, "n": 2, "incident_n": 1}, "incident_n of at least m"),
        ("coefficient", {"boundary": "conductor", "n": 1, "incident_n": 1}, "give incidence"),
        ("field", {"kr": 2}, "inside the spheroid"),
        ("field", {"kr": 0}, "inside the spheroid"),
        ("field", {"kr": "0.2", "theta": "1.5rad"}, "inside the spheroid"),
        ("field", {"shape": "oblate", "kr": 2, "theta": "90deg"}, "inside the spheroid"),
    ],
)
def test_points_outside_the_domain_are_refused(function, point, reason):
    with pytest.raises(hiprec.InputError, match=reason):
        getattr(hiprec, f"spheroid_{function}")(**{"boundary": "hard", **REPORT, **point})


def test_an_input_too_fine_for_the_cap_on_precision_is_refused_at_once():
    with pytest.raises(hiprec.AccuracyError, match="bits of working precision"):
        hiprec.spheroid_scattering(boundary="hard", **REPORT, incidence="1e-4000deg")


def test_only_the_first_angle_of_a_pattern_builds_waves_and_it_reports_progress():
    def reports(incidence, polarization):
        seen, point = [], {"boundary": "conductor", **SMALL, "c": "0.2468"}
        with watching(seen.append):
            spheroid_scattering.evaluate(**point, incidence=incidence, polarization=polarization)
        return seen

    assert "order 2, wave 1" in reports("60deg", "h")
    assert reports("50deg", "h") == reports("50deg", "e") == []


@pytest.mark.parametrize(
    ("shape", "distance", "theta"),
    [("prolate", "2m", "0deg"), ("oblate", "2m", "90deg"), ("oblate", "{sqrt(16/13)}m", "30deg")],
)
def test_a_point_in_metres_can_lie_exactly_on_the_surface(shape, distance, theta):
    body = {"shape": shape, "semi_major": "2m", "semi_minor": "1m", "wavelength": "20m"}
    point = {**body, "theta": theta, "digits": 8}
    on = hiprec.spheroid_field(**point, boundary="hard", distance=distance)
    assert on.decimals == hiprec.spheroid_field(**point, boundary="hard").decimals
    assert hiprec.spheroid_field(**point, boundary="soft", distance=distance).u == 0
    assert hiprec.spheroid_field(**point, boundary="soft", distance="2.001m").u != 0


def test_a_long_input_costs_an_absorbing_body_more_bits_only_if_its_loss_is_faint():
    def guard_bits(loss):
        material = material_of("dielectric", ComplexRational(Fraction(2), loss))
        body = spheroid("prolate", Fraction(3**200, 2**317), Fraction(2))
        return Target(body, material).guard_bits(context(512), near=False)

    assert guard_bits(Fraction(1, 2)) == 0
    assert guard_bits(Fraction(1, 2**100)) > 2 * 100 - 48
