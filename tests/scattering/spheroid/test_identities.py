"""Boundary conditions, Maxwell's equations, reciprocity and the conservation of energy."""

from fractions import Fraction

import pytest
from hypothesis import given

import hiprec
from tests.scattering.spheroid.common import (
    ABSORBER,
    COMPONENTS,
    DIELECTRIC,
    FLUID,
    SHAPES,
    bodies,
    ctx,
    degrees,
    each_material,
    few,
    frame,
    is_vector,
    polarizations,
    semi_axes,
    slow,
)
from tests.support import assert_close, number


def surface(body, theta):
    """kr of the surface at θ (in degrees), and the normal's r and θ components."""
    (h, r), (cos, sin) = semi_axes(body), ctx.cos_sin(ctx.radians(theta))
    form, twist = (cos / h) ** 2 + (sin / r) ** 2, (r**-2 - h**-2) * sin * cos
    return 1 / ctx.sqrt(form), form / ctx.hypot(form, twist), twist / ctx.hypot(form, twist)


@few
@given(bodies, degrees, polarizations, degrees)
def test_a_conductor_has_no_tangential_e_and_no_normal_h(body, incidence, polarization, theta):
    wave = {"incidence": f"{incidence}deg", "polarization": polarization, "digits": 12}
    at = {"theta": f"{theta}deg", "phi": "30deg", "part": "scattered"}
    field = hiprec.spheroid_field(boundary="conductor", **body, **wave, **at)
    (kr, n_r, n_theta), source, axes = surface(body, theta), frame(incidence, 0), frame(theta, 30)
    e, h = source[1:] if polarization == "e" else ([-y for y in source[2]], source[1])
    phase = ctx.expj(-kr * ctx.fdot(source[0], axes[0]))
    incident = [phase * ctx.fdot(vector, axis) for vector in (h, e) for axis in axes]
    total = [each + getattr(field, name) for each, name in zip(incident, COMPONENTS, strict=True)]
    size = max(map(abs, total))
    for residual in (
        n_r * total[1] - n_theta * total[0],
        total[2],
        n_r * total[3] + n_theta * total[4],
    ):
        assert_close(residual, 0, 11, scale=size + 1)


def along_the_normal(body, material, incidence, theta):
    """The field at a distance along the normal, in units of the least radius of curvature."""
    point = {**body, **material, "incidence": f"{incidence}deg", "phi": "40deg", "digits": 20}
    kr, n_r, n_theta = surface(body, theta)

    def u(gap):
        step = gap * kr / ctx.mpf(body["axis_ratio"]) ** 2
        angle = ctx.radians(theta) + step * n_theta / kr
        place = {"kr": ctx.nstr(kr + step * n_r, 15), "theta": f"{ctx.nstr(angle, 15)}rad"}
        return number(ctx, hiprec.spheroid_field(**point, **place).u)

    return u


@pytest.mark.slow
@few
@given(bodies, degrees, degrees.filter(lambda n: 0 < n < 180))
def test_hard_and_soft_boundary_conditions(body, incidence, theta):
    hard, soft = (
        along_the_normal(body, {"boundary": each}, incidence, theta) for each in ("hard", "soft")
    )
    assert_close(hard(2e-5), hard(1e-5), 9, scale=1)
    assert_close(soft(2e-5), 2 * soft(1e-5), 5)


@pytest.mark.slow
@few
@given(bodies, degrees, degrees.filter(lambda n: 0 < n < 180))
def test_pressure_and_velocity_are_continuous_across_a_fluid(body, incidence, theta):
    u = along_the_normal(body, FLUID, incidence, theta)
    outer, outside, inside, inner = (u(gap * 1e-5) for gap in (2, 1, -1, -2))
    assert_close(2 * outside - outer, 2 * inside - inner, 9, scale=1)
    assert_close(inside - inner, (outer - outside) * float(FLUID["density_ratio"]), 4)


@pytest.mark.parametrize(
    ("shape", "ratio", "incidence", "polarization"),
    [
        ("prolate", 3, "0deg", "h"),
        slow("oblate", 3, "50deg", "e"),
        slow("prolate", 100, "50deg", "h"),
        slow("oblate", 100, "180deg", "e"),
    ],
)
def test_h_the_tangential_e_and_the_normal_d_are_continuous(shape, ratio, incidence, polarization):
    body = {"shape": shape, "c": "0.125", "axis_ratio": ratio}
    point = {**body, **ABSORBER, "incidence": incidence, "polarization": polarization, "digits": 10}
    kr, n_r, n_theta = surface(body, 35)

    def continuous(permittivity, **place):
        field = hiprec.spheroid_field(**point, **place, theta="35deg", phi="30deg")
        e_r, e_theta, *rest = (number(ctx, getattr(field, name)) for name in COMPONENTS)
        normal, tangential = n_r * e_r + n_theta * e_theta, n_r * e_theta - n_theta * e_r
        return [permittivity * normal, tangential, *rest]

    inside = continuous(ctx.mpc(2, 0.5) ** 2, kr=ctx.nstr(kr * (1 - ctx.mpf("1e-12")), 14))
    for inner, outer in zip(inside, continuous(1), strict=True):
        assert_close(inner, outer, 9, scale=1)


@pytest.mark.parametrize(
    ("shape", "kr", "theta", "incidence"),
    [
        ("oblate", Fraction(1, 8), 90, "0deg"),
        ("prolate", Fraction(1, 8), 0, "0deg"),
        slow("oblate", Fraction(1, 16), 90, "50deg"),
        slow("prolate", Fraction(1, 16), 180, "50deg"),
        slow("prolate", 0, 40, "50deg"),
        slow("oblate", 0, 40, "0deg"),
    ],
)
def test_the_field_is_smooth_at_and_between_the_foci(shape, kr, theta, incidence):
    point = {"shape": shape, "c": "1/8", "axis_ratio": 2, **DIELECTRIC, "incidence": incidence}
    point |= {"phi": "30deg", "digits": 8}
    there = hiprec.spheroid_field(**point, kr=kr, theta=f"{theta}deg")
    nudged = abs(theta - Fraction(1, 2**28))
    beside = hiprec.spheroid_field(**point, kr=kr + Fraction(1, 2**32), theta=f"{nudged}deg")
    for name in COMPONENTS:
        assert_close(getattr(there, name), getattr(beside, name), 8, scale=1)


@pytest.mark.slow
@pytest.mark.parametrize(("shape", "polarization"), list(zip(SHAPES, "he", strict=True)))
@pytest.mark.parametrize(
    ("material", "r"),
    [({"boundary": "conductor"}, "5/16"), (ABSORBER, "5/16"), (ABSORBER, "1/8")],
)
def test_the_magnetic_field_is_the_curl_of_the_electric(shape, polarization, material, r):
    point = {**material, "shape": shape, "c": "0.25", "axis_ratio": 2, "digits": 20}
    point |= {"incidence": "50deg", "polarization": polarization}
    r, step = Fraction(r), Fraction(1, 10**7)

    def field(dr=0, dtheta=0, dphi=0):
        place = {"kr": r + dr, "theta": f"{1 + dtheta}rad", "phi": f"{2 + dphi}rad"}
        return hiprec.spheroid_field(**point, **place)

    def slopes(along):
        after, before = field(**{along: step}), field(**{along: -step})
        changes = (number(ctx, getattr(after, n)) - getattr(before, n) for n in COMPONENTS[:3])
        return [change * 10**7 / 2 for change in changes]

    here, sine, radius = field(), ctx.sin(1), number(ctx, r)
    by_r, by_theta, by_phi = map(slopes, ("dr", "dtheta", "dphi"))
    curl = (
        by_theta[2] + ctx.cot(1) * here.e_phi - by_phi[1] / sine,
        by_phi[0] / sine - here.e_phi - radius * by_r[2],
        radius * by_r[1] + here.e_theta - by_theta[0],
    )
    for name, value in zip(COMPONENTS[3:], curl, strict=True):
        assert_close(getattr(here, name), value / (1j * radius), 11)


@pytest.mark.sampled(2)
@each_material
@few
@given(bodies, degrees, degrees, degrees)
def test_reciprocity_and_the_optical_theorem(material, body, one, other, phi):
    def scattered(source, toward, azimuth, polarization):
        angles = {"incidence": f"{source}deg", "theta": f"{toward}deg", "phi": f"{azimuth}deg"}
        return hiprec.spheroid_scattering(
            **body, **material, **angles, polarization=polarization, digits=12
        )

    def matrix(*angles):
        results = [scattered(*angles, each) for each in "he"]
        if not is_vector(material):
            return ctx.matrix([results[0].amplitude])
        return ctx.matrix([[each.amplitude_theta, each.amplitude_phi] for each in results])

    there, back = matrix(one, other, phi), matrix(other, one, -phi)
    assert_close(ctx.mnorm(there - back.T), 0, 11, scale=ctx.mnorm(there))
    for polarization in "he":
        forward = scattered(one, 180 - one, 180, polarization)
        area = 4 * ctx.pi / max(semi_axes(body)) ** 2
        scale = area * abs(forward.amplitude)
        assert_close(forward.total_sigma_over_a2, area * forward.amplitude.imag, 11, scale=scale)


@pytest.mark.slow
@each_material
def test_the_total_cross_section_is_the_mean_over_directions(material):
    point = {**material, "shape": "oblate", "c": "0.25", "axis_ratio": 3, "incidence": "50deg"}
    mean = ctx.zero
    for eta, weight in zip(*ctx.gauss_quadrature(5), strict=True):
        theta = f"{ctx.nstr(ctx.acos(eta), 12)}rad"
        for phi in ("30deg", "90deg", "150deg"):
            result = hiprec.spheroid_scattering(**point, theta=theta, phi=phi, digits=11)
            mean += weight * result.sigma_over_a2
    assert_close(result.total_sigma_over_a2, mean / 6, 8)


@pytest.mark.slow
@pytest.mark.parametrize(
    "point",
    [
        {"boundary": "conductor", "c": 50, "axis_ratio": 100, "digits": 10},
        {"boundary": "conductor", "shape": "oblate", "c": 10, "axis_ratio": 100, "digits": 10},
        {**FLUID, "speed_ratio": "0.25", "c": 15, "axis_ratio": 100, "digits": 10},
        {**DIELECTRIC, "c": 17, "axis_ratio": 3, "digits": 15},
        {**DIELECTRIC, "shape": "oblate", "c": 5, "axis_ratio": 20, "digits": 15},
    ],
)
def test_the_optical_theorem_for_large_bodies(point):
    forward = hiprec.spheroid_scattering(**point, incidence="65deg", theta="115deg", phi="180deg")
    extinction = 4 * ctx.pi * forward.amplitude.imag / forward.ka / forward.ka
    assert_close(forward.total_sigma_over_a2, extinction, point["digits"] - 3)
