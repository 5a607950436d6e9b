"""Two-way tables lose nothing of the long ones, and read back as them."""

import json
import re
import warnings

import numpy as np
import pytest

import hiprec
from hiprec._tables.named import schultz_1950
from tests.command import hiprec_command as command

SUFFIXES = ["csv", "tsv", "json", "txt", "md", "tex", "html", "xlsx", "parquet"]
# Ragged and repeated, with a point that is refused, a row that is no point, and a carried column.
POINTS = {
    "degree": [2, 1, 1, 2, 1, 3, 2, "oops"],
    "x": ["0.5", "0.5", "0.25", "-1/3", "0.5", "7", "1", "0.5"],
    "label": ["a", "b & c", "", "50%", "again", "far", "end", "bad"],
}
# A quantity, the input across, and the table's arguments.
TABLES = {
    "grid": "ferrers-p degree order=0,1 degree=1..3 theta=10deg..50deg:10deg",
    "complex": "spherical-bessel x order=0,1 x=0.5,2+1j,{sqrt(3)} outputs=h1",
    "one row": "spherical-bessel order order=0,30 x=1 outputs=j,y",
    "one value": "spherical-bessel order order=1 x=1,2 outputs=j",
    "folded": "spherical-bessel order order=0,150 x=1,2 outputs=y digits=320",
    "words": "cone-mode boundary boundary=dirichlet,neumann order=1 theta0=165deg index=1 digits=6",
    "refused": "spheroidal-eigenvalue n m=0..2 n=0..2 c=1 digits=8",
    "follower": "disk-scattering incidence boundary=soft ka=0.1 incidence=0deg,30deg digits=4",
    "ragged": "ferrers-q degree outputs=q",
}


@pytest.fixture(scope="module", params=TABLES)
def pair(request):
    quantity, across, *given = TABLES[request.param].split()
    points = POINTS if request.param == "ragged" else None
    with warnings.catch_warnings(action="ignore"):
        long = hiprec.table(quantity, points, **dict(each.split("=") for each in given))
    return long, long.wide(across)


def judged(source, quantity):
    report = hiprec.audit(source, quantity)
    assert not report.questions
    return sorted((row["column"], row["verdict"], row["reference"]) for row in report)


@pytest.mark.sampled(8)
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_it_audits_as_the_long_table_does(pair, suffix, tmp_path):
    long, wide = pair
    long.save(tmp_path / "long.csv")
    wide.save(path := tmp_path / f"wide.{suffix}")
    expected = judged(tmp_path / "long.csv", long.quantity)
    assert {verdict for _, verdict, _ in expected} == {"correct"}
    assert judged(path, long.quantity) == expected


def test_it_audits_from_memory_and_from_a_narrow_terminal(pair, tmp_path, monkeypatch):
    long, wide = pair
    monkeypatch.setenv("COLUMNS", "90")
    (tmp_path / "shown.txt").write_text(str(wide), encoding="utf-8")
    expected = judged(long, None)
    assert judged(wide, None) == judged(tmp_path / "shown.txt", long.quantity) == expected


@pytest.mark.parametrize("suffix", ["csv", "json", "txt", "md", "tex", "html"])
def test_a_changed_digit_or_heading_is_found(suffix, tmp_path):
    path = tmp_path / f"j.{suffix}"
    hiprec.table("spherical-bessel", order="0,1", x="1,2", outputs="j", wide="order", output=path)
    text = path.read_text(encoding="utf-8")
    path.write_text(text.replace("0.30116", "0.30716"), encoding="utf-8")
    wrong = [row for row in hiprec.audit(path, "spherical-bessel") if row["verdict"] != "correct"]
    assert [(row["verdict"], row["reference"][:7]) for row in wrong] == [("wrong", "0.30116")]
    path.write_text(re.sub(r"(order=|= \$|> = )1", r"\g<1>5", text), encoding="utf-8")
    assert hiprec.audit(path, "spherical-bessel").counts["wrong"] == 2


def test_each_point_keeps_its_cells():
    with pytest.warns(RuntimeWarning, match="rows failed"):
        long = hiprec.table("ferrers-q", POINTS, outputs="q", digits=5)
    wide, q = long.wide("degree"), long.text("q")
    assert wide.text("x") == ["0.5", "0.25", "-1/3", "0.5", "", "1", ""]
    assert wide.text("q[degree=1]") == [q[1], q[2], "", q[4], "", "", ""]
    assert wide.text("label[degree=2]") == ["a", "", "50%", "", "", "end", ""]
    assert wide.text("error[degree=]")[4] == long.errors[5]
    assert wide.errors == {4: f"degree=: {long.errors[5]}", 6: f"degree=: {long.errors[7]}"}
    assert wide[0]["q[degree=2]"] == long[0]["q"] and wide[1]["q[degree=2]"] is None


def test_evidence_is_given_once_unless_it_differs():
    line = "table ferrers-p degree=1,2 --outputs p --digits 3 --format csv"
    assert command(f"{line} x=0.3 --wide degree").out.splitlines() == [
        "order,x,p[degree=1],p[degree=2],digits,basis,error",
        "0,0.3,0.300,-0.365,3,estimated,",
    ]
    row, *_ = command(
        "table ferrers-p degree=1 order=1 x=0.3,1 --outputs p --wide x --format csv"
    ).rows()
    assert (row["basis[x=0.3]"], row["basis[x=1]"], row["digits"]) == ("estimated", "exact", "30")


def test_doubles_are_those_nearest_to_the_true_values():
    wide = hiprec.table(
        "spherical-bessel", order=[0, 1], x=[1, 2], outputs="h1", digits=3, wide="x"
    )
    true = hiprec.table("spherical-bessel", order=[0, 1], x=2, outputs="h1").to_numpy("h1")
    assert wide.columns[:3] == ("order", "h1[x=1]", "h1[x=2]")
    assert np.array_equal(wide.to_numpy("h1[x=2]"), true)
    assert wide.to_pandas()["h1_im[x=2]"].tolist() == true.imag.tolist()
    assert wide.to_pandas(text=True)["h1_re[x=1]"].tolist() == ["0.84", "0.30"]


def test_json_says_that_it_is_wide():
    stored = json.loads(command("table ferrers-p degree=1,2 x=0.3 --wide degree --format json").out)
    assert (stored["format"], stored["wide"]) == ("hiprec-wide-table", "degree")
    assert "p" not in stored["rows"][0]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("table ferrers-p degree=1,2 x=0.3 --wide p", "allowed: degree, order, x"),
        ("table ferrers-p degree=1 x=0..1:0.0001 --wide x", "10,001 values"),
        ("regenerate appendix-b --wide mu", "allowed: n"),
        ("regenerate stratton-morse m=7", "no m = 7; it has m = 0, 1, 2, 3"),
        ("regenerate stratton-morse m=2 l=2", "no l = 2 with m = 2; it has l = 0, 1"),
        ("regenerate appendix-b n=60", "51 values from 1 to 51"),
        ("regenerate stratton-morse d=1", "unknown input"),
    ],
)
def test_what_the_table_lacks_is_refused(line, reason):
    refused = command(line)
    assert refused.status == 2 and reason in refused.err


def test_it_does_not_replace_its_own_points(tmp_path):
    (path := tmp_path / "points.csv").write_text("degree,x\n1,0.5\n")
    assert command(f"table ferrers-p --points {path} --wide x --output {path}").status == 2


def test_a_cut_computes_only_its_rows(monkeypatch):
    options = {"c": "1,2", "terms": 2, "digits": 8}
    whole = list(hiprec.regenerate("stratton-morse", **options))
    computed, evaluate = [], schultz_1950.evaluate_point
    monkeypatch.setattr(
        schultz_1950, "evaluate_point", lambda *a: computed.append(a[1]["m"]) or evaluate(*a)
    )
    cut = hiprec.regenerate("stratton-morse", m=1, r="0..1", **options)
    assert list(cut) == [row for row in whole if row["m"] == 1 and row["r"] in (0, 1)]
    assert set(computed) == {1}


def test_an_index_that_may_not_be_the_degree_is_asked_about():
    table = hiprec.regenerate("stratton-morse", m="0,1", l="0,1", c=1, terms=2, wide="r")
    report = hiprec.audit(table, "spheroidal-coefficient")
    assert "n='{m+l}'" in report.questions[0] and not report.counts["wrong"]


@pytest.mark.slow
def test_thousands_of_columns_read_back(tmp_path):
    line = "table ferrers-p degree=1 --outputs p --digits 4 --wide x --output"
    command(f"{line} {tmp_path}/t.csv x=0..0.55:0.0005")
    assert hiprec.audit(tmp_path / "t.csv", "ferrers-p").counts["correct"] == 1101
    # It has few enough outputs, but the digits, basis and error may need a column for each too.
    assert (
        "up to 4 columns for each of 5,001" in command(f"{line} {tmp_path}/u.csv x=0..1:0.0002").err
    )


def test_a_users_brackets_make_no_two_way_table(tmp_path):
    points = {"x": ["0.1", "0.2"], "gap[k=1]": ["a", "b"], "gap[k=2]": ["c", "d"]}
    table = hiprec.table("ferrers-p", points, degree=2, outputs="p")
    assert len(table) == 2 and table.text("gap[k=2]") == ["c", "d"]
    table.wide("x").save(path := tmp_path / "t.csv")
    assert hiprec.table("ferrers-p", path, outputs="p").text("gap[k=2]") == ["c", "d"]


def test_a_column_that_the_user_names_is_left_as_it_is():
    given = {"x": ["0.5"], "p[degree=1]": ["0.5"], "p[degree=2]": ["-0.125"]}
    for theirs in ("p[degree=2]", 3):
        report = hiprec.audit(given, "ferrers-p", degree=2, columns={2: None, theirs: "p"})
        assert report.ok and len(report) == 1


@pytest.mark.parametrize("suffix", ["tex", "html"])
@pytest.mark.parametrize("across", [None, "theta"])
def test_every_spelling_of_an_input_reads_back_from_a_page(suffix, across, tmp_path):
    given = {
        "order": "-1/7",
        "degree": "-1e-30,12.345678901,1e-5+2j,{2^(1/3)},0." + "123" * 30,
        "theta": "1e-30deg,12.3456789deg,1/3deg,0.123456rad",
    }
    path = tmp_path / f"t.{suffix}"
    options = {"outputs": "p", "digits": 2}
    hiprec.table("ferrers-p", wide=across, output=path, **given, **options)
    names = ("order", "degree", "theta")
    read, written = (
        sorted(zip(*map(table.text, names), strict=True))
        for table in (
            hiprec.table("ferrers-p", path, **options),
            hiprec.table("ferrers-p", **given, **options),
        )
    )
    assert read == written


@pytest.mark.parametrize("suffix", ["tex", "html"])
def test_rows_are_numbered_where_their_inputs_are_too_wide(suffix, tmp_path):
    long = [f"0.{digit * 40}" for digit in "123"]
    points = {"degree": long, "order": long[::-1], "x": long, "#": ["1", "1", "2"]}
    table = hiprec.table("ferrers-p", points, digits=40, output=(path := tmp_path / f"t.{suffix}"))
    assert re.search(r"\{\\#\}|>#</th>", path.read_text(encoding="utf-8"))
    assert judged(path, "ferrers-p") == judged(table, None)
    assert hiprec.table("ferrers-p", path, digits=1).text("#") == points["#"]
