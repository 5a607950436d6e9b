"""The far field at any incidence, for every boundary."""

import math

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import hiprec
from hiprec._catalog.registry import find_quantity
from hiprec._progress import watching
from tests.scattering.capped_cone.rings import misfit, polarizations, rings
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(30)
BODY = {"theta0": "140deg", "kb": "1.5", "digits": 4}
few = settings(max_examples=settings().max_examples // 7, phases=[Phase.generate])
polar = st.integers(1, 179)


@pytest.fixture(
    scope="module",
    params=[
        "conductor",
        *(pytest.param(each, marks=pytest.mark.slow) for each in ("hard", "soft")),
    ],
)
def boundary(request):
    """The default run leaves oblique scalar waves to the small bodies below and to test_field."""
    return request.param


def scatter(boundary, polarization, incidence, theta, phi, **body):
    angles = {"incidence": f"{incidence}deg", "theta": f"{theta}deg", "phi": f"{phi}deg"}
    return hiprec.capped_cone_scattering(
        boundary=boundary, polarization=polarization, **angles, **BODY | body
    )


def assert_as_the_rings(boundary, degrees, kb, direction, digits):
    witness, body = rings(boundary, degrees, kb, digits), {"theta0": f"{degrees}deg", "kb": kb}
    for polarization in polarizations(boundary):
        result = scatter(boundary, polarization, *direction, **body, digits=digits)
        vector = result.amplitude_theta, result.amplitude_phi
        expected = witness.amplitude(*np.radians(direction), polarization)
        ours = vector if boundary == "conductor" else [result.amplitude]
        assert misfit(ours, expected) < 10.0 ** (1 - digits)
        power = witness.power(math.radians(direction[0]), polarization).value
        assert_close(result.total_sigma_over_pi_a2 * result.ka**2 * math.pi, float(power), digits)


def test_against_ring_sources(boundary):
    for direction in ((40, 40, 0), (125, 100, 70)):
        assert_as_the_rings(boundary, 140, 1.5, direction, digits=4)


@few
@given(polar, polar, polar)
def test_reciprocity(boundary, one, other, phi):
    """Source and observer change places; turned about z, the source is again at φ = 0."""
    there, back = (
        [scatter(boundary, each, *angles) for each in polarizations(boundary)]
        for angles in ((one, other, phi), (other, one, -phi))
    )
    if boundary != "conductor":
        assert_close(there[0].amplitude, back[0].amplitude, 4)
        return
    assert_close(there[0].amplitude_theta, back[0].amplitude_theta, 4)
    assert_close(there[1].amplitude_phi, back[1].amplitude_phi, 4)
    assert_close(there[0].amplitude_phi, back[1].amplitude_theta, 4)


@few
@given(polar, st.sampled_from("he"))
def test_optical_theorem(boundary, incidence, polarization):
    result = scatter(boundary, polarization, incidence, 180 - incidence, 180)
    scale = 4 / number(ctx, result.ka) ** 2
    extinction = scale * number(ctx, result.amplitude).imag
    assert_close(result.total_sigma_over_pi_a2, extinction, 4, 2 * scale * abs(result.amplitude))


def test_backscatter_is_the_default_and_keeps_its_polarization(boundary):
    result = hiprec.capped_cone_scattering(
        **BODY, boundary=boundary, incidence="40deg", polarization="e"
    )
    assert result.inputs["theta"] == result.inputs["incidence"]
    expected = (0, result.amplitude) if boundary == "conductor" else (None, None)
    assert (result.amplitude_theta, result.amplitude_phi) == expected


def test_the_axis_is_no_special_direction(boundary):
    on, beside = (scatter(boundary, "e", incidence, 70, 25) for incidence in (180, "179.99999"))
    assert_close(on.amplitude, beside.amplitude, 4)


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "incidence"), [("conductor", 0), ("conductor", 40), ("hard", 40)])
def test_a_larger_cone_against_ring_sources(kind, incidence):
    assert_as_the_rings(kind, 165, 10, (incidence, 110, 70), digits=5)


def test_a_small_hard_body_radiates_its_volume_as_a_monopole():
    """S = −k³V/4π and a dipole, which opposite directions cancel."""
    small = {"kb": "1e-6", "digits": 6}
    pair = (scatter("hard", "h", 0, *toward, **small) for toward in ((50, 20), (130, 200)))
    volume = 2 * ctx.pi / 3 * (1 + ctx.cos(ctx.radians(140))) * ctx.mpf("1e-18")
    assert_close(ctx.fsum(each.amplitude for each in pair) / 2, -volume / (4 * ctx.pi), 5)


def test_a_small_soft_hemisphere_scatters_as_its_capacitance():
    """S = −kC, and a hemisphere's C is 2(1 − 1/√3) times its radius."""
    result = scatter("soft", "h", 0, 50, 20, theta0="90deg", kb="1e-9", digits=8)
    assert_close(result.amplitude, -2 * (1 - 1 / ctx.sqrt(3)) * ctx.mpf("1e-9"), 8)


@pytest.mark.slow
def test_a_thin_hard_cone_scatters_as_its_slices_do():
    """Broadside, a slice is a monopole and a dipole of twice its volume: S = −3k³V/4π."""
    result = scatter("hard", "h", 90, 90, 0, theta0="179.99deg", kb=2)
    volume = ctx.pi / 3 * ctx.radians(0.01) ** 2 * 8
    assert abs(result.amplitude / (-3 * volume / (4 * ctx.pi)) - 1) < 1e-3


def test_an_axial_wave_has_one_order():
    result = hiprec.capped_cone_coefficient(**BODY, m=2, n=3)
    assert result.a == result.b == result.c == result.d == 0


def test_each_order_is_reported_as_it_is_solved():
    seen = []
    with watching(seen.append):
        find_quantity("capped-cone-scattering").evaluate(
            theta0="140deg", kb="1/777", boundary="soft", incidence="30deg", digits=1
        )
    assert any("azimuthal order 2 of " in line for line in seen)


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("scattering", {"kb": 65, "incidence": "1deg"}, "kb of at most 64"),
        ("field", {"kb": 65, "incidence": "1deg", "kr": 70}, "kb of at most 64"),
        ("scattering", {"n0": 5, "incidence": "1deg"}, "nose-on"),
        ("scattering", {"n0": 5, "boundary": "hard"}, "conductor"),
        ("coefficient", {"n": 0}, "begin at 1"),
        ("coefficient", {"n": 2, "m": 3}, "begin at 3"),
        ("coefficient", {"n": 50, "m": 50, "theta0": "179deg"}, "smaller m"),
    ],
)
def test_what_is_not_solved_is_refused_with_the_reason(name, given, message):
    with pytest.raises(hiprec.InputError, match=message):
        getattr(hiprec, f"capped_cone_{name}")(**BODY | given)


@pytest.mark.slow
def test_an_angle_whose_samples_fall_on_a_pole_of_the_reduction():
    point = {"theta0": "120deg", "kb": "5.483", "boundary": "soft", "incidence": "38deg"}
    result = hiprec.capped_cone_scattering(**point, theta="110deg", outputs="amplitude", digits=2)
    assert hiprec.cross_check(result).confirmed_digits == 2
