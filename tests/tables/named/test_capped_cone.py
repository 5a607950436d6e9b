from decimal import Decimal

import pytest

import hiprec
from hiprec._tables.named.capped_cone import TABLE_1
from tests.command import hiprec_command


def rows(line):
    return hiprec_command(f"{line} --jobs 1 --format csv").rows()


def test_a_row_is_the_converged_cross_section():
    (row,) = rows("regenerate table-1 kb=2 theta0=120deg --digits 4")
    result = hiprec.capped_cone_scattering(theta0="120deg", kb=2, digits=4)
    assert (row["ka"], row["sigma_over_pi_a2"]) == ("1.732", result.text("sigma_over_pi_a2"))


@pytest.mark.slow
def test_the_audit_sets_each_printed_value_beside_both_references():
    audit = rows("audit table-1")
    sigmas = [row for row in audit if row["column"] != "ka"]
    assert len(sigmas) == len(audit) - len(sigmas) == 60
    assert not {"undecided", "unreadable"} & {row["verdict"] for row in audit}
    printed_kb = {Decimal(row["inputs"].split()[0].removeprefix("kb=")) for row in sigmas}
    assert sorted(printed_kb) == list(map(Decimal, TABLE_1.defaults["kb"].split(",")))
    (row,) = (row for row in sigmas if row["inputs"].startswith("kb=10.00"))
    assert (row["reference"][:5], row["truncated_reference"][:5]) == ("0.839", "0.794")


def test_the_flat_cone_is_a_decibel_above_the_capped_one_at_kb_10():
    (row,) = hiprec_command("regenerate flat-and-capped-cones kb=10 --format csv").rows()
    assert (row["capped"], row["flat"], row["difference_db"]) == ("0.8398", "1.090", "1.1")
