import contextlib
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hiprec
from hiprec import InputError
from hiprec._catalog.inputs import AngleInput, IntegerInput, RealInput, input_text
from hiprec._tables.grid import MAX_POINTS, Grid, read_axis

REAL, INTEGER = RealInput("x", "", -100, 10**9), IntegerInput("n", "", 0, 10**9)
ANGLE = AngleInput("theta", "", "0deg", "180deg")


@pytest.mark.parametrize(
    ("spec", "text", "expected"),
    [
        (INTEGER, "1,2,5", "1 2 5"),
        (INTEGER, "1..3,9..4:-2", "1 2 3 9 7 5"),
        (INTEGER, "1..1000:x10", "1 10 100 1000"),
        (REAL, "0..0.3:0.1", "0 0.1 0.2 0.3"),
        (REAL, "-1..0:1/3", "-1 -2/3 -1/3 0"),
        (REAL, "0.5..2", "0.5 1.5"),
        (ANGLE, "90deg..pi:45deg", "90deg 135deg 180deg"),
        (ANGLE, "0deg..1rad:0.5rad", "0deg 0.5rad 1rad"),
    ],
)
def test_ranges_are_exact(spec, text, expected):
    axis = read_axis(spec, text)
    assert [input_text(value) for value in axis] == expected.split()
    assert axis[:] == list(axis)


@pytest.mark.parametrize(
    ("spec", "text"),
    [
        *(
            (REAL, text)
            for text in ("", "1,,2", "1...5", "5..1", "1..5:0", "1..", "0..9:x2", "1..9:x1")
        ),
        (REAL, "1..9:x1.0000001"),
        (INTEGER, "1..5:0.5"),
        (ANGLE, "1deg..5deg"),
        (ANGLE, "1deg..5deg:1"),
        (ANGLE, "1deg..2deg:0.1rad"),
    ],
)
def test_a_bad_range_names_its_input(spec, text):
    with pytest.raises(InputError, match=spec.name):
        read_axis(spec, text)


@settings(max_examples=20 * settings().max_examples)
@given(
    st.sampled_from([REAL, INTEGER, ANGLE]),
    st.lists(
        st.sampled_from([*"0129.,:-/xe", "..", "..", "deg", "rad", "pi", "1e-4000", "999"])
    ).map("".join),
)
def test_any_text_gives_values_in_the_domain_or_an_input_error(spec, text):
    with contextlib.suppress(InputError):
        axis = Grid({"v": read_axis(spec, text)}).axes["v"]
        assert 0 < len(axis) <= MAX_POINTS and spec.allows(axis[0]) and spec.allows(axis[-1])


def test_a_large_grid_is_not_held_in_memory():
    grid = Grid({"x": read_axis(REAL, "0..1:1e-6"), "n": [1, 2]})
    assert len(grid) == 2_000_002 and grid.axes["x"][-2] == Fraction(999_999, 10**6)


def test_a_range_within_a_list_of_layers_is_refused():
    sphere = {"ka": 1, "refractive_index": 2, "core_refractive_index": "3;1"}
    with pytest.raises(InputError, match="core_ratio: a range cannot hold several layers"):
        hiprec.table("sphere-optics", **sphere, core_ratio="0.8;0.1..0.3:0.1")
