"""Kernels run on alternate sides of a formula, and physical outputs carry their errors."""

import math
from fractions import Fraction

import pytest

import hiprec
from hiprec._catalog.bracketing import bracketed, point_beside
from hiprec._catalog.families.spheroid.terms import LENGTHS
from hiprec._catalog.physical import OUTPUTS, derived_inputs, physical_values
from hiprec._context import context
from hiprec._digits.driver import Estimate
from hiprec._exact.angle import Angle
from hiprec._exact.complex_rational import ComplexRational
from hiprec._exact.literals import to_number
from hiprec._exact.measure import LENGTH, to_measure
from hiprec._exact.points import close_point, holds_formula, resolving_bits
from tests.support import approx, assert_close, oracle_context

ONE = Fraction(1)


@pytest.mark.parametrize(
    ("build", "part"),
    [
        (lambda x: x, lambda value: value),
        (lambda x: Angle(ONE, x), lambda value: value.radian_part),
        (lambda x: ComplexRational(x, ONE), lambda value: value.real),
    ],
)
def test_successive_runs_lie_on_opposite_sides_of_a_formula_wherever_it_stands(build, part):
    point = {"x": build(to_number("{sqrt(2)}")), "n": 3}
    assert holds_formula(point["x"]) and not holds_formula(build(ONE))
    assert type(part(close_point(point)["x"])) is Fraction
    runs = [part(point_beside(context(bits), point)["x"]) for bits in range(64, 320, 32)]
    assert all(type(x) is Fraction for x in runs)
    assert [x * x > 2 for x in runs] in ([False, True] * 4, [True, False] * 4)


def test_a_value_is_exact_at_a_formula_only_once_both_sides_give_it():
    def run(_, point):
        return {"same": 0, "jump": int(point["x"] ** 2 > 2), "moving": point["x"]}

    kernel, point = bracketed(run, lambda _: None), {"x": to_number("{sqrt(2)}")}
    first, second, third = (kernel(context(bits), point) for bits in (64, 96, 128))
    assert first["same"] == 0 and all(hasattr(value, "_mpf_") for value in first.values())
    for values in (second, third):
        assert [name for name in values if not hasattr(values[name], "_mpf_")] == ["same"]


@pytest.mark.parametrize("unit", [Fraction(1, 1000), Fraction(1000)])
@pytest.mark.parametrize("error", [0, 1e-6, 1])
def test_the_error_of_a_level_covers_that_of_the_cross_section(unit, error):
    ctx = context(128)
    found = physical_values(ctx, Estimate(ctx.mpf(3), ctx.mpf(error)), unit)
    assert float(found["sigma_m2"].error) == approx(error * unit)
    worst = 10 * math.log10(3 / (3 - error))
    for name in OUTPUTS[1:]:
        assert found[name].error > ctx.eps and float(found[name].error) == approx(
            worst, 1e-6, abs=1e-30
        )


def test_levels_of_a_cross_section_that_is_absent_infinite_zero_or_in_doubt():
    ctx = context(64)
    for value in (None, math.inf):
        assert list(physical_values(ctx, value, ONE).values()) == [value] * 3
    assert list(physical_values(ctx, 0, ONE).values()) == [0, -math.inf, -math.inf]
    assert ctx.isnan(physical_values(ctx, Estimate(ctx.one, ctx.one), ONE)["rcs_dbsm"])


def test_a_slant_length_with_an_angle_in_radians():
    ctx, cone = oracle_context(40), {"half_angle": "0.25rad", "digits": 10}
    found = hiprec.flat_cone_gtd(**cone, wavelength="1m", slant_length="9m", outputs="sigma_m2")
    assert_close(found.inputs["ka"], 18 * ctx.pi * ctx.sin(0.25), 35)


def test_the_lengths_of_a_spheroid_and_the_distance_of_a_point():
    lengths = {"wavelength": "2m", "semi_major": "5m", "semi_minor": "4m", "distance": "7m"}
    found = derived_inputs(LENGTHS, {k: to_measure(v, LENGTH) for k, v in lengths.items()})
    expected = {"c": 3 * math.pi, "axis_ratio": 1.25, "kr": 7 * math.pi}
    assert {name: float(value) for name, value in found.items()} == approx(expected)


def test_the_precision_of_a_point_does_not_depend_on_an_earlier_spelling():
    long = "1.2345678901234567890123456789012345678901234567890123456789"
    padded, plain = (
        Angle(radian_part=to_number(f"{{sqrt(17){rest}}}")) for rest in (f"+{long}-{long}", "")
    )
    assert padded == plain
    assert resolving_bits([padded]) > 300 and resolving_bits([plain]) < 30
