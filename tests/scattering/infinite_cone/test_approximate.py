import math
from functools import cache

import pytest

import hiprec
from hiprec._errors import InputError
from tests.support import assert_close, oracle_context

mp = oracle_context(30)
exact_tip = cache(hiprec.infinite_cone_scattering)
OBLIQUE = {"incidence": "30deg", "theta": "50deg", "phi": "40deg"}


def error(theory, output, theta0, form=None, **inputs):
    inputs |= {"theta0": f"{theta0}deg", "digits": 14}
    value = theory(**inputs, **({"form": form} if form else {}))
    exact = exact_tip(**{"boundary": "conductor"} | inputs)
    return float(abs(getattr(value, output) / getattr(exact, output) - 1))


def order(theory, output, limit, **inputs):
    """The power of the distance from θ₀ = `limit` at which the relative error falls."""
    toward = -1 if limit == 180 else 1
    far, near = (error(theory, output, limit + toward * step, **inputs) for step in (0.5, 0.125))
    return math.log(far / near, 4)


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("output", "inputs", "power"),
    [
        ("amplitude", {"boundary": "hard"}, 2),
        ("amplitude", {"boundary": "hard", **OBLIQUE}, 2),
        ("amplitude", {"boundary": "conductor"}, 2),
        ("amplitude_phi", {"boundary": "conductor", "theta": "20deg", "phi": "20deg"}, 2),
        ("amplitude_theta", {"boundary": "conductor", "polarization": "e", **OBLIQUE}, 2),
        ("amplitude_phi", {"boundary": "conductor", "polarization": "e", **OBLIQUE}, 2),
        ("sigma_over_lambda2", {"boundary": "hard", "form": "second-order"}, 4),
        ("sigma_over_lambda2", {"boundary": "conductor", "form": "second-order"}, 4),
    ],
)
def test_thin_cones_converge_at_their_order(output, inputs, power):
    # Logarithms of the half-angle, up to their square, shift the apparent power either way.
    assert power - 0.45 < order(hiprec.infinite_cone_thin, output, 180, **inputs) < power + 0.45


@pytest.mark.sampled(2)
@pytest.mark.parametrize("angles", [OBLIQUE, {}])
def test_a_thin_soft_cone_converges_as_the_inverse_logarithm(angles):
    for half_angle in (2**-6, 2**-18):
        found = error(
            hiprec.infinite_cone_thin, "amplitude", 180 - half_angle, boundary="soft", **angles
        )
        assert found < 0.3 / math.log(2 / math.radians(half_angle))


@pytest.mark.parametrize(
    ("output", "boundary", "form", "power"),
    [
        pytest.param("amplitude", "soft", "first-order", 2, marks=pytest.mark.slow),
        ("amplitude", "hard", "first-order", 2),
        ("amplitude", "conductor", "first-order", 2),
        ("amplitude", "soft", "mode-sum", 2),
        ("amplitude", "hard", "mode-sum", 2),
        ("sigma_over_lambda2", "hard", "second-order", 4),
        ("sigma_over_lambda2", "conductor", "second-order", 4),
    ],
)
def test_wide_cones_converge_at_their_order(output, boundary, form, power):
    found = order(hiprec.infinite_cone_wide, output, 90, boundary=boundary, form=form)
    assert power - 0.3 < found < power + 0.05


@pytest.mark.parametrize("boundary", ["soft", "hard"])
def test_a_mode_sum_is_that_of_the_asymptotic_modes(boundary):
    spacing, offset = mp.mpf(180) / 110, 0.75 if boundary == "soft" else 0.25
    z = mp.expjpi(-spacing)
    expected = spacing**2 * mp.expjpi(-spacing * offset) * (mp.polylog(-1, z) + offset / (1 - z))
    result = hiprec.infinite_cone_wide(boundary=boundary, theta0="110deg", form="mode-sum")
    assert_close(result.amplitude, expected, 27)


@pytest.mark.parametrize("limit", [90, 180])
def test_physical_optics_is_right_in_both_limits(limit):
    angles = {"theta": "60deg", "phi": "30deg"} if limit == 180 else {}
    assert order(hiprec.infinite_cone_physical_optics, "amplitude", limit, **angles) > 1.6


def test_the_printed_special_cases():
    theta0, theta = mp.radians(150), mp.radians(70)
    optics = hiprec.infinite_cone_physical_optics(theta0="150deg", theta="70deg", phi="25deg")
    pattern = 2 * (1 + mp.cos(2 * theta0)) ** 3 / (mp.cos(theta) + mp.cos(2 * theta0)) ** 3
    expected = mp.tan(theta0) ** 4 / (16 * mp.pi) * pattern / (1 + mp.cos(theta))  # (3.38)
    assert_close(optics.sigma_over_lambda2, expected, 27)
    thin = hiprec.infinite_cone_thin(
        boundary="conductor", theta0="150deg", incidence="70deg", polarization="e"
    )
    expected = (mp.pi / 12) ** 2 * (3 + mp.cos(theta) ** 2) / (4j * mp.cos(theta) ** 3)  # (3.30)
    assert_close(thin.amplitude, expected, 27)
    soft = hiprec.infinite_cone_thin(boundary="soft", theta0="150deg")
    assert_close(soft.sigma_over_lambda2, 1 / (16 * mp.pi * mp.ln(12 / mp.pi) ** 2), 27)  # (3.10)


@pytest.mark.parametrize(
    "boundary",
    [*(pytest.param(each, marks=pytest.mark.slow) for each in ("soft", "hard")), "conductor"],
)
def test_the_transition_tends_to_the_exact_field_at_fixed_xi(boundary):
    errors = []
    for theta0, kz in (("106deg", 10), ("98deg", 40)):
        inputs = {"boundary": boundary, "theta0": theta0, "digits": 6}
        exact = hiprec.infinite_cone_field(**inputs, kr=kz, part="scattered")
        value = hiprec.infinite_cone_transition(**inputs, kz=kz).field
        errors.append(abs(value / (exact.u or exact.e_theta) - 1))
    assert errors[1] < min(0.05, errors[0] / 3)


@pytest.mark.sampled(3)
@pytest.mark.parametrize("boundary", ["soft", "hard", "conductor"])
def test_the_transition_runs_from_a_plane_to_the_tip(boundary):
    plane = hiprec.infinite_cone_transition(boundary=boundary, theta0="90deg", kz=7)
    assert_close(plane.field, mp.expj(7) * (1 if boundary == "hard" else -1), 29)
    uniform, distant = (
        hiprec.infinite_cone_transition(boundary=boundary, theta0="90.1deg", kz="1e11", form=form)
        for form in ("uniform", "distant")
    )
    assert_close(uniform.field, distant.field, 6)
    tip = hiprec.infinite_cone_scattering(boundary=boundary, theta0="90.1deg", digits=8)
    assert_close(distant.field * 10**11 * mp.expj(-(10**11)), tip.amplitude, 6)


@pytest.mark.parametrize(
    ("theory", "inside", "outside"),
    [
        ("thin", {"theta0": "170deg"}, {"theta0": "160deg"}),
        ("thin", {"theta0": "170deg", "theta": "159deg"}, {"theta": "160deg"}),
        ("wide", {"theta0": "100deg"}, {"theta0": "105deg"}),
        ("transition", {"theta0": "95deg", "kz": 3000, "form": "distant"}, {"kz": 2000}),
        ("transition", {"theta0": "95deg", "kz": 10}, {"kz": 1}),
    ],
)
def test_use_outside_the_stated_range_is_flagged(theory, inside, outside):
    function = getattr(hiprec, f"infinite_cone_{theory}")
    assert function(boundary="hard", **inside).in_range is True
    assert function(boundary="hard", **inside | outside).in_range is False


@pytest.mark.parametrize(
    ("theory", "inputs", "message"),
    [
        ("thin", "boundary=soft theta0=175deg incidence=90deg", "singular"),
        ("thin", "boundary=soft theta0=175deg form=second-order", "no second order"),
        ("thin", "boundary=hard theta0=175deg theta=1deg form=second-order", "nose-on"),
        ("thin", "boundary=conductor theta0=175deg incidence=10deg", "use polarization=e"),
        ("wide", "boundary=conductor theta0=95deg form=mode-sum", "no mode sum"),
        ("wide", "boundary=hard theta0=120deg form=second-order", "below 120deg"),
        ("wide", "boundary=hard theta0=90deg", "not allowed"),
        ("physical_optics", "theta0=135deg theta=90deg", "specularly reflected"),
        ("transition", "boundary=hard theta0=90deg kz=9 form=distant", "singular"),
    ],
)
def test_singular_and_missing_formulas_are_refused(theory, inputs, message):
    with pytest.raises(InputError, match=message):
        getattr(hiprec, f"infinite_cone_{theory}")(
            **dict(each.split("=") for each in inputs.split())
        )


@pytest.mark.parametrize(("boundary", "power"), [("soft", 1), ("hard", 1), ("conductor", 3)])
def test_the_transition_is_the_printed_integral(boundary, power):
    theta0, kz = mp.radians(110), 9
    xi = 3 * abs(mp.cos(theta0))
    tail = mp.quad(lambda t: mp.exp(-((mp.mpc(xi, -xi) + t) ** 2)), [0, 2, 5, 10])
    braces = 1 - 2 * mp.sqrt(2) * xi * mp.expj(-mp.pi / 4 - 2 * xi**2) * tail
    expected = (1 if boundary == "hard" else -1) * mp.expj(kz) * mp.sin(theta0) ** power * braces
    found = hiprec.infinite_cone_transition(boundary=boundary, theta0="110deg", kz=kz)
    assert_close(found.field, expected, 25)


def test_far_away_the_conductors_transition_has_one_sine_more_than_the_exact_tip():
    theta0, kz = "93deg", 10**11
    field = hiprec.infinite_cone_transition(boundary="conductor", theta0=theta0, kz=kz).field
    exact = hiprec.infinite_cone_scattering(boundary="conductor", theta0=theta0, digits=10)
    assert_close(field * kz * mp.expj(-kz) / exact.amplitude, mp.sin(mp.radians(93)), 4)
