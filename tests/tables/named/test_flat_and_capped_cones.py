from tests.command import hiprec_command


def test_the_flat_cone_is_a_decibel_above_the_capped_one_at_kb_10():
    finished = hiprec_command("regenerate flat-and-capped-cones kb=10 --digits 3 --format csv")
    (row,) = finished.rows()
    assert (row["capped"], row["flat"], row["difference_db"]) == ("0.840", "1.09", "1.1")
