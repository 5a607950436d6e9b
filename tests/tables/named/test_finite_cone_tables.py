import math

import pytest

import hiprec
from hiprec._exact.literals import angle_text
from hiprec._tables.plans import build_named_table, find_named_table
from tests.support import assert_close


def rows(name, digits, **options):
    table = build_named_table(find_named_table(name), options)
    names = {column.name for column in table.columns}
    assert table.plots
    assert all({plot.x, *plot.curves, *plot.markers} <= names for plot in table.plots)
    computed = [{**point, **table.row(point, digits)} for point in table.points]
    assert all(set(row) == names for row in computed)
    return computed


def test_the_migrating_rays_reach_the_flash_between_38_and_39_degrees():
    table = rows("senior-uslenghi-figure-2", 8)
    reached = [row for row in table if row["phi_max_deg"] > math.degrees(float(row["flash"]))]
    assert angle_text(reached[0]["half_angle"]) == "39deg"
    assert table[29]["phi_max_deg"] == 45


def test_only_the_second_order_resonates():
    table = rows("senior-uslenghi-figure-3", 12)
    for row in table:
        ratio = float(row["first_order"] / table[0]["first_order"])
        assert_close(ratio, (row["ka"] / 8) ** 2, 11)
    lowest = min(table, key=lambda row: row["second_order"] / row["first_order"])
    assert abs(lowest["ka"] - 25 / 8 * math.pi) < 0.05


@pytest.mark.parametrize(
    ("figure", "ka", "terms"),
    [(4, "9.641", 1), (5, "9.641", 2), (6, "11.527", 1), (7, "11.527", 2)],
)
def test_the_patterns_are_those_of_their_captions(figure, ka, terms):
    on_axis, oblique = rows(f"senior-uslenghi-figure-{figure}", 10, incidence="0deg,10deg")
    assert on_axis["e"] == on_axis["h"]
    for polarization in "eh":
        cone = hiprec.flat_cone_gtd(
            half_angle="15deg", ka=ka, incidence="10deg", polarization=polarization, terms=terms
        )
        assert_close(str(oblique[polarization]), cone.sigma_over_lambda2, 10)


@pytest.mark.slow
def test_each_approximation_to_the_capped_cone_holds_at_its_own_end():
    low, high = rows("schultz-figure-3", 6, kb="1,17")
    assert abs(low["rayleigh_error"]) < 0.02 and low["keller_error"] > 10
    assert abs(high["keller_error"]) < 0.15 and high["rayleigh_error"] > 1000
    assert_close(str(low["rayleigh_error"]), float(low["rayleigh"] / low["exact"] - 1), 2)


def test_measurements_stand_as_printed_beside_theory_in_decibels():
    table = rows("measured-cones", 12)
    assert [str(row["vertical_db"]) for row in table[:2]] == ["19.0", "13.4"]
    n = 1.5 + 7.5 / 180
    for row in table:
        amplitude = row["ka"] / (2 * n * math.sin(2 * math.pi / n))
        assert_close(str(row["first_order_db"]), 10 * math.log10(amplitude**2 / math.pi), 12)


@pytest.mark.parametrize(
    ("figure", "degrees"), list(enumerate((4, 7.5, 9.6, 12, 15, 20, 30, 37.5, 45, 52.5, 60), 10))
)
def test_figures_10_to_20_follow_the_measured_cones(figure, degrees):
    (row,) = rows(f"kleinman-senior-figure-{figure}", 10, ka="2")
    cone = {"half_angle": f"{degrees}deg", "ka": 2}
    assert_close(str(row["keller"]), hiprec.flat_cone_gtd(**cone).sigma_over_pi_a2, 9)
    assert_close(str(row["rayleigh"]), hiprec.rayleigh_scattering(**cone).sigma_over_pi_a2, 9)


@pytest.mark.parametrize(
    ("figure", "ka", "polarization"),
    [(21, "3.08", "h"), (22, "3.08", "e"), (23, "9.02", "h"), (24, "9.02", "e")],
)
def test_figures_21_to_24_pass_through_both_flashes(figure, ka, polarization):
    table = rows(f"kleinman-senior-figure-{figure}", 10, incidence="40deg,75deg,180deg")
    assert [row["theory"] for row in table] == ["rays", "side-flash", "base-flash"]
    rays = hiprec.flat_cone_gtd(
        half_angle="15deg", ka=ka, incidence="40deg", polarization=polarization, terms=1
    )
    assert_close(str(table[0]["sigma_over_lambda2"]), rays.sigma_over_lambda2, 9)
    assert_close(str(table[2]["sigma_over_lambda2"]), float(ka) ** 4 / (4 * math.pi), 9)


@pytest.mark.parametrize(("figure", "degrees"), [(25, 4), (26, 7.5), (27, 15), (28, 30)])
def test_figures_25_to_28_are_4_30_and_smaller_by_the_fourth_power_of_a_secant(figure, degrees):
    (row,) = rows(f"kleinman-senior-figure-{figure}", 12, ka="6")
    gamma = math.radians(degrees)
    flash = (6 / math.tan(gamma)) ** 3 * math.sin(gamma) / (3 * math.pi * math.cos(gamma) ** 2) ** 2
    assert_close(str(row["physical_optics"]), flash, 11)
    assert_close(str(row["cylindrical"]), flash * math.cos(gamma) ** 4, 11)


@pytest.mark.parametrize(("figure", "degrees"), [(29, 15), (30, 30)])
def test_figures_29_and_30_set_the_cone_spheres_theories_side_by_side(figure, degrees):
    (row,) = rows(f"kleinman-senior-figure-{figure}", 10, kb="7")
    best = hiprec.cone_sphere_optics(half_angle=f"{degrees}deg", kb=7, form="with-creeping-wave")
    assert_close(str(row["best"]), best.sigma_over_lambda2, 9)
    assert len({row[name] for name in ("keller", "tip_and_join", "best")}) == 3
