from fractions import Fraction

import pytest

import hiprec
from hiprec._special.spheroidal.mode import mode_of
from hiprec._tables.plans import build_named_table, find_named_table
from tests.special.spheroidal.ode_oracle import angular_by_steps, radial_by_steps
from tests.support import assert_close, oracle_context


def build(name, **options):
    return build_named_table(find_named_table(name), options)


def rows_of(name, **options):
    table = build(name, **options)
    rows = [{**point, **table.row(point, 25)} for point in table.points]
    assert len(rows) == len(table.points)
    assert all(set(row) <= {column.name for column in table.columns} for row in rows)
    return [{key: Fraction(value) for key, value in row.items()} for row in rows]


def test_stratton_morse_covers_the_range_of_the_book():
    points = list(build("stratton-morse").points)
    assert {(each["m"], each["l"]) for each in points} == {
        (m, l) for m in range(4) for l in range(4 - m)
    }
    assert {each["c"] for each in points} == {Fraction(tenths, 10) for tenths in range(51)}
    assert all((each["r"] - each["l"]) % 2 == 0 for each in points)


def test_stratton_morse_puts_the_limits_in_their_own_column():
    rows = rows_of("stratton-morse", c="2", max_degree="5", max_order="1", terms="3")
    assert len(rows) == 11 * 6
    assert all(("d_over_rho" in row) == (row["r"] < -2 * row["m"]) != ("d" in row) for row in rows)
    first = next(row for row in rows if (row["m"], row["l"], row["r"]) == (0, 0, 0))
    assert_close(first["eigenvalue"], "1.127734064849931282486979", 25)
    assert_close(first["d"], "0.8316189907339865949581596", 25)


def test_the_function_table_pairs_lists_of_unequal_length():
    rows = rows_of("spheroidal-functions", c="3", max_degree="1", xi="1.005", eta="0.25,0.5")
    assert ["r1" in row for row in rows] == [True, False] * 3
    for row in rows[::2]:
        mode = mode_of("prolate", int(row["m"]), int(row["m"] + row["l"]), 3)
        angular = [(-1) ** mode.m * each for each in angular_by_steps(mode, row["eta"], 90)]
        expected = radial_by_steps(mode, row["xi"], 90) + angular
        for name, value in zip(("r1", "dr1", "r2", "dr2", "s", "ds"), expected, strict=True):
            assert_close(row[name], value, 25)


def test_the_legendre_table_has_the_reports_closed_forms():
    """Equations (148), (152), (160) and (161)."""
    assert all(1 < each["xi"] < Fraction(11, 10) for each in build("legendre-near-one").points)
    ctx = oracle_context(40)
    xi = ctx.mpf("1.005")
    root = ctx.sqrt(xi * xi - 1)
    lowest, middle, top = rows_of("legendre-near-one", m="1", n="-1..1", xi="1.005")
    values = (lowest["q"], lowest["dq"], middle["q"], middle["dq"], top["p"], top["dp"])
    expected = (-xi / root, root**-3, -1 / root, xi / root**3, root, xi / root)
    for value, each in zip(values, expected, strict=True):
        assert_close(value, each, 25)


@pytest.mark.parametrize(
    ("name", "options", "reason"),
    [
        ("spheroidal-functions", {"xi": "2,0.5"}, "prolate"),
        ("legendre-near-one", {"n": "-1"}, "does not exist"),
        ("stratton-morse", {"max_degree": "2000"}, "points allowed"),
    ],
)
def test_bad_options_are_refused_before_any_work(name, options, reason):
    with pytest.raises(hiprec.InputError, match=reason):
        build(name, **options)
