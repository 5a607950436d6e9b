import pytest

from tests.command import hiprec_command


def faults(name, count):
    rows = hiprec_command(f"audit {name} --format csv --jobs 1").rows()
    assert len(rows) == count
    return [(row["printed"], row["verdict"]) for row in rows if row["verdict"] != "correct"]


def test_senior_and_uslenghi_slip_only_in_the_last_place():
    assert faults("senior-uslenghi-prose", 11) == [
        (printed, "last-place") for printed in ("5", "10", "23")
    ]


def test_four_numbers_about_finite_cones_are_wrong():
    assert faults("finite-cone-prose", 11) == [
        (printed, "wrong") for printed in ("3.56 x 10^-6", "45.8", "1.0096", "4")
    ]


@pytest.mark.slow
def test_the_semi_infinite_cone_has_one_wrong_power_and_a_bound_that_nearly_holds():
    assert faults("kleinman-senior-infinite-cone", 7) == [("10", "last-place"), ("4", "wrong")]


def test_the_resonance_table_slips_only_in_the_last_place():
    found = faults("resonance-table", 15)
    assert ("8. '+9", "unreadable") in found
    assert sorted(verdict for _, verdict in found) == ["last-place"] * 6 + ["unreadable"]
