from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import hiprec
from tests.scattering.spheroid.common import (
    COMPONENTS,
    TOWARD,
    ctx,
    degrees,
    few,
    frame,
    polarizations,
    slow,
)
from tests.support import assert_close, number

BOUNDARIES = ("conductor", "hard", "soft")


@pytest.mark.parametrize(
    ("boundary", "factor", "power", "series"),
    [
        ("conductor", "128/27", 4, [1, "22/25", "7312/18375"]),
        ("hard", "16/27", 4, [1, "8/25", "311/6125"]),
    ],
)
def test_bouwkamps_series(boundary, factor, power, series):
    ka = Fraction(1, 10**4)
    terms = sum(Fraction(each) * ka ** (power + 2 * k) for k, each in enumerate(series))
    total = hiprec.disk_scattering(boundary=boundary, ka=ka).total_sigma_over_pi_a2
    assert_close(total, number(ctx, Fraction(factor) * terms) / ctx.pi**2, 24)


def test_a_small_disk_scatters_as_its_charge_and_its_dipoles():
    ka, (cos, sin) = ctx.mpf("1e-15"), ctx.cos_sin(ctx.radians(50))

    def amplitude(boundary, polarization="h"):
        point = {"ka": "1e-15", "incidence": "50deg", "polarization": polarization}
        return hiprec.disk_scattering(boundary=boundary, **point).amplitude

    dipole = 2 * ka**3 / (3 * ctx.pi)
    assert_close(amplitude("soft").real, -2 * ka / ctx.pi, 28)
    assert_close(amplitude("hard"), -dipole * cos**2, 28)
    assert_close(amplitude("conductor"), 2 * dipole * cos**2, 28)
    assert_close(amplitude("conductor", "e"), dipole * (2 + sin**2), 28)


def test_babinets_principle_gives_the_field_in_a_small_hole():
    """The scattered H on the disk is E in the complementary aperture, as Bouwkamp gives it."""
    ka, rho, (cos, sin) = ctx.mpf("1e-12"), ctx.mpf("0.6e-12"), ctx.cos_sin(ctx.radians(25))
    place = {"kr": "0.6e-12", "theta": "90deg", "phi": "25deg", "part": "scattered"}
    field = hiprec.disk_field(boundary="conductor", ka="1e-12", **place)
    scale = 4j / (3 * ctx.pi) / ctx.sqrt(ka**2 - rho**2)
    assert_close(field.h_r, scale * sin * (2 * ka**2 - rho**2), 22)
    assert_close(field.h_phi, scale * cos * 2 * (ka**2 - rho**2), 22)


@pytest.mark.parametrize(
    ("boundary", "polarization"),
    [("conductor", "h"), slow("conductor", "e"), ("hard", "h"), slow("soft", "h")],
)
def test_thin_oblate_spheroids_tend_to_the_disk(boundary, polarization):
    point = {"boundary": boundary, "polarization": polarization, "incidence": "40deg", **TOWARD}
    thick, thin = (
        hiprec.spheroid_scattering(
            **point, shape="oblate", c=1, axis_ratio=each, digits=10
        ).amplitude
        for each in (5000, 10_000)
    )
    assert_close(2 * thin - thick, hiprec.disk_scattering(**point, ka=1, digits=10).amplitude, 7)


@few
@given(degrees.filter(lambda n: n != 90), polarizations, st.integers(1, 99), degrees)
def test_the_boundary_conditions_on_the_disk(incidence, polarization, percent, phi):
    point = {"ka": 1, "incidence": f"{incidence}deg", "polarization": polarization, "digits": 12}
    point |= {"kr": Fraction(100 - percent, 100), "theta": "90deg", "phi": f"{phi}deg"}
    source, axes = frame(incidence, 0), frame(90, phi)
    phase = ctx.expj(-number(ctx, point["kr"]) * ctx.fdot(source[0], axes[0]))
    assert_close(hiprec.disk_field(boundary="soft", **point, part="scattered").u, -phase, 12)
    field = hiprec.disk_field(boundary="conductor", **point, part="scattered")
    e, h = (source[2], source[1]) if polarization == "e" else (source[1], [-y for y in source[2]])
    for name, vector, axis in (("e_r", e, 0), ("e_phi", e, 2), ("h_theta", h, 1)):
        assert_close(getattr(field, name), -phase * ctx.fdot(vector, axes[axis]), 12, scale=1)


@pytest.mark.parametrize("polarization", ["h", slow("e")])
def test_the_edge_condition(polarization):
    """At a distance d from the edge, E along it falls as √d and E across it grows as 1/√d."""
    point = {"boundary": "conductor", "ka": 1, "incidence": "40deg", "polarization": polarization}
    near, nearer = (
        hiprec.disk_field(**point, kr=1 + d, theta="90deg", phi="25deg", digits=10)
        for d in (Fraction(4, 10**10), Fraction(1, 10**10))
    )
    assert_close(near.e_phi / nearer.e_phi, 2, 8)
    assert_close(nearer.e_r / near.e_r, 2, 8)
    assert_close(nearer.h_theta / near.h_theta, 2, 8)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_a_large_disk_takes_out_twice_its_area(boundary):
    forward = hiprec.disk_scattering(boundary=boundary, ka=50, theta="180deg")
    assert_close(forward.total_sigma_over_pi_a2, number(ctx, forward.amplitude.imag) / 625, 29)
    assert_close(forward.total_sigma_over_pi_a2, 2, 3)


@pytest.mark.parametrize("boundary", BOUNDARIES)
def test_coefficients_sum_to_the_backscatter(boundary):
    total = ctx.zero
    for n in range(12):
        each = hiprec.disk_coefficient(
            boundary=boundary, ka=1, n=n, normalization="unit", digits=12
        )
        mode = {"shape": "oblate", "m": 0, "n": n, "c": 1, "normalization": "unit"}
        s = number(ctx, hiprec.spheroidal_angular(**mode, eta=1).s)
        total += (
            -((-ctx.j) ** n) * s * each.alpha if each.a is None else 2j * (-1) ** n * s**2 * each.a
        )
    assert_close(total, hiprec.disk_scattering(boundary=boundary, ka=1).amplitude, 11)


def test_a_wave_that_glides_along_the_disk_is_not_scattered():
    point = {"ka": 1, "incidence": "90deg", "digits": 5}
    for boundary in ("conductor", "hard"):
        assert hiprec.disk_scattering(boundary=boundary, **point).total_sigma_over_pi_a2 == 0
    assert hiprec.disk_scattering(boundary="conductor", **point, polarization="e").sigma_over_pi_a2


def test_the_zeros_in_the_plane_of_the_disk_are_exact():
    point = {"ka": 1, "incidence": "40deg", "theta": "90deg", "phi": "25deg", "digits": 5}

    def zeros(**given):
        field = hiprec.disk_field(boundary="conductor", **point, **given)
        return {name for name in COMPONENTS if getattr(field, name) == 0}

    assert zeros(kr=0) == zeros(kr="0.5") == {"e_r", "e_phi", "h_theta"}
    assert zeros(kr=2, part="scattered") == {"e_theta", "h_r", "h_phi"}
    assert hiprec.disk_field(boundary="hard", **point, kr=1, part="scattered").u == 0
    assert hiprec.disk_scattering(boundary="hard", **point).amplitude == 0
    assert hiprec.disk_scattering(boundary="conductor", **point).amplitude_theta == 0


def test_a_point_on_the_disk_is_on_its_upper_face():
    point = {"boundary": "hard", "ka": 1, "kr": "0.5", "digits": 6}
    on, above, below = (
        hiprec.disk_field(**point, theta=f"{each}deg").u for each in ("90", "89.99999", "90.00001")
    )
    assert_close(on, above, 6)
    assert_close(on + below, 2, 5)


@pytest.mark.parametrize(
    ("point", "reason"),
    [({"kr": 2, "theta": "90deg"}, "infinite at its edge"), ({"ka": 151}, "ka of at most 150")],
)
def test_refusals(point, reason):
    with pytest.raises(hiprec.InputError, match=reason):
        hiprec.disk_field(**{"boundary": "conductor", "ka": 2, "kr": 200, **point})
