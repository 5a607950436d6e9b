from fractions import Fraction
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._context import context, real
from hiprec._digits.driver import Estimate
from hiprec._exact.angle import from_degrees, radians
from hiprec._scattering.capped_cone import near_zone
from hiprec._scattering.capped_cone.converged import CappedCone
from hiprec._scattering.capped_cone.mode_sums import Place
from hiprec._scattering.material import material_of
from hiprec._scattering.plane_wave import PlaneWave
from tests.scattering.capped_cone.rings import misfit, polarizations, rings
from tests.support import assert_close

ctx = context(320)
KB, TINY = Fraction(1, 8), Fraction(1, 10**20)
BODY = {"theta0": "150deg", "kb": 3}
OBLIQUE = PlaneWave(from_degrees(65))
few = settings(max_examples=settings().max_examples // 10, phases=[Phase.generate])
azimuths = st.integers(1, 89)


def field(boundary, kr, theta, phi=30, total=True, wave=OBLIQUE):
    place = Place(CappedCone(material_of(boundary), from_degrees(140), KB), kr, from_degrees(theta))
    wave = PlaneWave.upon(place.body.material, *wave)
    values = near_zone.field(ctx, 18, place, wave, from_degrees(phi), total)
    return {name: v.value if isinstance(v, Estimate) else v for name, v in values.items()}


def gradient(boundary, kr, theta, phi):
    """The field, and its derivatives in r, θ and φ."""
    h, here = Fraction(1, 10**8), field(boundary, kr, theta, phi)
    moved = ((kr + h, theta, phi), (kr, theta - h, phi), (kr, theta, phi + h))
    steps = (real(ctx, h), -radians(ctx, from_degrees(h)), radians(ctx, from_degrees(h)))
    return here, *(
        {name: (value - here[name]) / step for name, value in field(boundary, *point).items()}
        for point, step in zip(moved, steps, strict=True)
    )


def test_against_ring_sources(boundary):
    """Inside r = b by the axis, far from it and by the side; outside over aperture and cap."""
    for polarization in polarizations(boundary):
        for share, theta in (("0.5", 20), ("0.875", 90), ("0.5", 137), ("1.5", 60), ("1.25", 170)):
            kr, wave = KB * Fraction(share), OBLIQUE._replace(polarization=polarization)
            expected = rings(boundary, 140, KB, 4).field(
                float(kr), *np.radians([theta, 30, 65]), polarization, total=False
            )
            ours = field(boundary, kr, theta, total=False, wave=wave)
            assert misfit(ours.values(), expected) < 3e-3


@pytest.mark.sampled(2)
@few
@given(st.integers(155, 179), azimuths)
def test_the_condition_on_the_cap(boundary, theta, phi):
    """Just off the surface, and in the scattered field, where the zeros are not built in."""
    if boundary == "hard":
        here, outward, _, _ = gradient(boundary, KB, theta, phi)
        assert abs(outward["u"]) < 1e-3 * abs(here["u"])
        return
    beside, on = (field(boundary, kr, theta, phi, total=False) for kr in (KB + TINY, KB))
    for name in ("u",) if boundary == "soft" else ("e_theta", "e_phi", "h_r"):
        assert 0 < abs(beside[name] - on[name]) < 1e-4


@few
@given(st.integers(5, 60), azimuths)
def test_the_condition_on_the_side(boundary, percent, phi):
    """In the model's own angular functions; those continued from the side have no choice."""
    with patch.object(Place, "is_beside_side", False):
        here, _, across, _ = gradient(boundary, KB * percent / 100, 140 - 2 * TINY, phi)
    names = ("e_r", "e_phi", "h_theta") if boundary == "conductor" else ("u",)
    small = [(across if boundary == "hard" else here)[name] for name in names]
    assert 0 < ctx.norm(small) < 1e-4 * ctx.norm(list(across.values()) + list(here.values()))


@few
@given(st.integers(0, 125), azimuths)
def test_the_field_is_continuous_across_the_aperture(boundary, theta, phi):
    inside, outside = (field(boundary, kr, theta, phi) for kr in (KB - TINY, KB))
    assert all(abs(inside[name] - outside[name]) < 1e-4 for name in inside)


def test_the_field_is_continuous_between_the_sectors(boundary):
    near, far = (field(boundary, 2 * KB, theta) for theta in (140, 140 + TINY))
    assert all(abs(near[name] - far[name]) < 1e-5 for name in near)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("share", "theta"),
    [("0.6", 100), ("0.5", 140 - TINY), ("1.4", 165), (1 + Fraction(1, 10**12), 170)],
)
def test_faradays_law(share, theta):
    """curl E = i Z₀H; beside the surface it ties the small components to the large ones."""
    kr = KB * Fraction(share)
    here, by_r, by_theta, by_phi = gradient("conductor", kr, theta, 30)
    x, (cos, sin) = real(ctx, kr), ctx.cos_sin(radians(ctx, from_degrees(theta)))
    curl = {
        "h_r": by_theta["e_phi"] + (cos * here["e_phi"] - by_phi["e_theta"]) / sin,
        "h_theta": by_phi["e_r"] / sin - here["e_phi"] - x * by_r["e_phi"],
        "h_phi": here["e_theta"] + x * by_r["e_theta"] - by_theta["e_r"],
    }
    for name, value in curl.items():
        assert_close(value / x, ctx.j * here[name], 4, scale=1)


def test_a_component_that_vanishes_on_the_surface_keeps_its_digits_beside_it():
    """It is proportional to the distance, however small that is."""
    steps = Fraction(1, 10**10), Fraction(1, 10**50)
    for places in ([(KB / 2, 140 - h) for h in steps], [(KB + h, 170) for h in steps]):
        near, nearer = (field("conductor", *place)["e_phi"] for place in places)
        assert_close(nearer * 10**40, near, 6)


@pytest.mark.slow
def test_the_field_grows_toward_the_rim_as_a_right_angled_wedges():
    nose_on = PlaneWave(from_degrees(0))
    near, nearer = (field("conductor", KB, 140 - Fraction(1, 10**k), wave=nose_on) for k in (3, 4))
    assert_close(nearer["e_theta"] / near["e_theta"], ctx.cbrt(10), 4)


@pytest.mark.slow
def test_the_distant_field_is_the_far_field():
    toward = {"theta": "70deg", "phi": "25deg", "digits": 5}
    body = BODY | {"kb": "0.5"}
    field = hiprec.capped_cone_field(**body, **toward, kr=10**9, part="scattered")
    far, spreading = hiprec.capped_cone_scattering(**body, **toward), ctx.expj(10**9) / 10**9
    assert_close(field.e_theta, spreading * far.amplitude_theta, 4)
    assert_close(field.h_theta, -spreading * far.amplitude_phi, 4)


def test_zeros_on_the_surface_and_the_axis_are_exact():
    def at(kr, theta):
        return hiprec.capped_cone_field(**BODY, kr=kr, theta=theta, phi="30deg", digits=2)

    side, cap, axis = at(1, "150deg"), at(3, "160deg"), at(4, "180deg")
    assert side.e_r == side.e_phi == side.h_theta == 0 != side.e_theta
    assert cap.e_theta == cap.e_phi == cap.h_r == 0 != cap.e_r
    assert axis.e_r == axis.h_r == 0 != axis.e_theta


@pytest.mark.parametrize(
    ("kr", "theta", "message"), [(2, "151deg", "inside"), (3, "150deg", "rim")]
)
def test_points_without_a_field_are_refused(kr, theta, message):
    with pytest.raises(hiprec.InputError, match=message):
        hiprec.capped_cone_field(**BODY, kr=kr, theta=theta)


def test_a_point_too_near_the_rim_is_refused_at_once():
    with pytest.raises(hiprec.AccuracyError, match="can reach only 0"):
        hiprec.capped_cone_field(**BODY, kr=3 + TINY**20, theta="150deg")
