import pytest

from tests.command import hiprec_command


@pytest.fixture(scope="module")
def rows():
    return {
        row["column"]: row for row in hiprec_command("audit umm-42 --format csv --jobs 1").rows()
    }


def test_the_exact_values_are_wrong_even_at_their_own_truncation(rows):
    for name in ("electromagnetic", "scalar", "electromagnetic ratio", "scalar ratio"):
        assert (rows[name]["verdict"], rows[name]["three_terms_verdict"]) == ("wrong", "wrong")
    for name in ("geometrical optics", "geometrical optics ratio", "physical optics ratio"):
        assert rows[name]["verdict"] == "correct"
    assert rows["physical optics"]["verdict"] == "last-place"
    assert all(row["verdict"] != "undecided" for row in rows.values())


def test_a_lost_phase_is_offered_as_likely_for_the_hard_body_alone(rows):
    assert [name for name, row in rows.items() if "likely" in row["note"]] == ["scalar"]
    assert "0.0005758" in rows["scalar"]["note"]
