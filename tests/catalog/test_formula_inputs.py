"""Formulas and physical inputs, under the accuracy contract."""

import copy
import pickle
from fractions import Fraction

import pytest

import hiprec
from hiprec._catalog.inputs import input_text
from hiprec._exact.literals import to_angle, to_number
from tests.support import assert_close, number, oracle_context

ctx = oracle_context(400)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("{sqrt(9/4)}", "3/2"),
        ("{sqrt(2)^2}", 2),
        ("{cos(radians(60))}", "1/2"),
        ("{cos(pi/2)}", 0),
        ("{ln(exp(3))}", 3),
        ("-{db(1000)}", -30),
        ("{sin(1)^2 + cos(1)^2}", 1),
    ],
)
def test_a_rational_formula_is_exact(text, value):
    assert type(to_number(text)) is Fraction and to_number(text) == Fraction(value)


def test_a_formula_that_is_a_multiple_of_pi_is_an_exact_angle():
    assert to_angle("{acos(1/2)}rad") == to_angle("{pi/3}rad") == to_angle("{2*30}deg")
    assert hiprec.ferrers_p(3, theta="{pi/2}rad").p == 0


@pytest.mark.parametrize(
    "text", ["{1/0}", "{tan(pi/2)}", "{sqrt(-1)}", "{x}", "{2}{3}", "2{3}", "{exp(1e8)}", "{", "{}"]
)
def test_a_formula_without_a_value_is_refused(text):
    with pytest.raises(hiprec.InputError):
        to_number(text)


def test_arithmetic_on_a_formula_rounds_nothing_and_reads_back():
    root = to_number("{sqrt(2)}")
    value = 1 / (3 - abs(-root) * Fraction(2, 7)) ** 2 - Fraction(1, 3) / root
    low, high = value.bounds(1000)
    assert number(ctx, low) < 1 / (3 - ctx.sqrt(8) / 7) ** 2 - 1 / ctx.sqrt(18) < number(ctx, high)
    assert high - low < Fraction(1, 2**1000)
    assert to_number(input_text(value)).close == value.close
    assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value != value.close
    assert root * root == 2


@pytest.mark.parametrize("digits", [5, 30, 300])
def test_every_digit_is_that_of_the_formula(digits):
    result = hiprec.legendre_p(2, x="{sqrt(3)}", digits=digits)
    assert_close(result.dp_dx, ctx.sqrt(27), digits)
    assert (result.p, result.basis, input_text(result.inputs["x"])) == (4, "estimated", "{sqrt(3)}")
    angle = hiprec.ferrers_p(1, theta="{sqrt(2)}deg", outputs="p", digits=digits)
    assert_close(angle.p, ctx.cos(ctx.radians(ctx.sqrt(2))), digits)


def test_an_output_that_magnifies_the_input_gets_more_of_it():
    result = hiprec.spherical_bessel(0, "{sqrt(2)*1e80}", outputs="psi")
    assert_close(result.psi, ctx.sin(ctx.sqrt(2) * 10**80), 30)
    beside_a_zero = hiprec.ferrers_p(2, x="{1/sqrt(3)+1e-150}", outputs="p")
    assert_close(beside_a_zero.p, ctx.sqrt(3) / ctx.mpf(10) ** 150, 30)


def test_a_formula_beside_the_edge_of_the_domain():
    result = hiprec.ferrers_p(1, 1, "{cos(1e-100)}", outputs="p")
    assert_close(result.p, "-1e-100", 30)
    with pytest.raises(hiprec.InputError, match="not allowed"):
        hiprec.ferrers_p(1, 1, "{1/cos(1e-100)}")


def test_a_zero_at_a_formula_is_refused_unless_it_holds_on_both_sides():
    with pytest.raises(hiprec.AccuracyError):
        hiprec.ferrers_p(2, x="{1/sqrt(3)}", outputs="p")
    soft = {"boundary": "soft", "ka": "{sqrt(2)}", "digits": 10}
    assert hiprec.sphere_field(**soft, kr="{sqrt(2)}").u == 0
    near, nearer = (hiprec.sphere_field(**soft, kr=f"{{sqrt(2)+1e-{n}}}").u for n in (15, 90))
    assert_close(nearer, near / ctx.mpf(10) ** 75, 9)


def test_a_jump_beside_a_formula_is_taken_on_the_right_side():
    def second_order(offset):
        point = {"half_angle": "{sqrt(200)}deg", "incidence": f"{{sqrt(200){offset}}}deg"}
        return hiprec.flat_cone_gtd(**point, ka=10, polarization="h", digits=8).second_order

    assert second_order("+1e-45") == 0
    assert_close(second_order("-1e-45"), second_order("-1e-12"), 7)


def test_the_levels_of_a_mirror_sphere():
    """Geometrical optics gives a spheroid σ = πb⁴/a² end-on, at any frequency."""
    result = hiprec.spheroid_geometrical_optics(
        frequency="3GHz", semi_major="2ft", semi_minor="10in", digits=60
    )
    sigma = ctx.pi * ctx.mpf("0.254") ** 4 / ctx.mpf("0.6096") ** 2
    assert_close(result.sigma_m2, sigma, 60)
    assert_close(result.rcs_dbsm, 10 * ctx.log10(sigma), 60)
    assert_close(result.ts_db, 10 * ctx.log10(sigma / (4 * ctx.pi)), 60)
    assert input_text(result.inputs["speed"]) == "299792458m/s"


def test_physical_inputs_give_the_point_that_they_describe():
    sound = hiprec.sphere_scattering("hard", frequency="38kHz", speed="1477.3m/s", radius="1cm")
    ka = ctx.nstr(2 * ctx.pi * 380 / ctx.mpf("1477.3"), 60)
    plain = hiprec.sphere_scattering("hard", ka)
    assert sound.text("amplitude") == plain.text("amplitude")
    assert_close(sound.sigma_m2, ctx.pi * plain.sigma_over_pi_a2 / 10**4, 29)
    assert hiprec.evaluate(sound.quantity, **sound.inputs) == sound
    cone = {"half_angle": "30deg", "wavelength": "1cm", "outputs": "rcs_dbsm"}
    by_slant = hiprec.flat_cone_gtd(**cone, slant_length="10cm")
    assert by_slant.decimals == hiprec.flat_cone_gtd(**cone, radius="50mm").decimals
    tip = hiprec.infinite_cone_physical_optics(theta0="150deg", wavelength="2m")
    assert_close(tip.sigma_m2, 4 / (9 * 16 * ctx.pi), 30)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"frequency": 10, "radius": "1m"}, "needs its unit, as in 10Hz"),
        ({"frequency": "10mHz", "radius": "1m"}, "not one of its units"),
        ({"frequency": "1m", "radius": "1m"}, "not one of its units"),
        ({"frequency": "-1Hz", "radius": "1m"}, "positive"),
        ({"frequency": "1GHz"}, "give radius"),
        ({"radius": "1m"}, "exactly one of frequency and wavelength"),
        ({"wavelength": "1m", "radius": "1m", "speed": "1m/s"}, "speed applies only"),
        ({"wavelength": "1m", "radius": "1m", "ka": 6}, "not both"),
        ({"frequency": "1kHz", "radius": "1m", "boundary": "soft"}, "needs its speed"),
        ({"frequency": "1THz", "radius": "1km"}, "ka = .* is not allowed"),
        ({"ka": 1, "outputs": "rcs_dbsm"}, "needs physical inputs"),
    ],
)
def test_physical_inputs_that_leave_a_doubt_are_refused(inputs, message):
    with pytest.raises(hiprec.InputError, match=message):
        hiprec.sphere_scattering(**{"boundary": "conductor", **inputs})
