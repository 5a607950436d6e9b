import json
import sys
from pathlib import Path

import jsonschema
import pytest

import hiprec
from hiprec._installation import reference_data
from hiprec._tables.plans import all_named_tables
from tests.command import hiprec_command as command

SCHEMA = json.loads((reference_data() / "schemas" / "table.schema.json").read_text())
MODE = "cone-mode boundary=dirichlet order=1 theta0=165deg"


def test_appendix_b_at_50_digits_is_certified_and_the_same_as_the_estimate():
    estimated = command("regenerate appendix-b --digits 50 --format csv --jobs 1")
    rows = estimated.rows()
    assert [row["n"] for row in rows] == [str(n) for n in range(1, 52)]
    assert rows[0]["mu"].startswith("1.03163130730233021007499538740025")
    assert len(rows[50]["b_nu"]) == 51
    assert command("regenerate appendix-b --digits 50 --format csv --certify --jobs 1") == estimated


def test_appendix_b_at_another_angle_has_two_tables():
    finished = command("regenerate appendix-b theta0=90deg rows=2 --digits 3 --format markdown")
    assert "| 2 | 4.00 | 3.00 | 2.22 | 1.71 |" in finished.out
    assert "| 2 | 0 | 1.50 | 3.00 | -7.50 |" in finished.out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("eval ferrers-p degree=1 theta=165", "165deg or 165rad"),
        ("eval ferrers-p degree=1 x=1.5", "x = '1.5' is not allowed; use a number in [-1, 1]"),
        ("eval ferrers-p degree=nan x=0", "degree: 'nan' is not a number"),
        ("eval ferrers-p degree=1 x=1e-999999999", "x: '1e-999999999' is past the limits"),
        ("eval ferrers-p degree=1e9 x=0", "[-100000, 100000]"),
        ("eval ferrers-p degree=1", "exactly one of x"),
        ("eval ferrers-p degree=1 x=0 theta=1rad", "exactly one of x"),
        ("eval ferrers-p x=0", "needs degree"),
        ("eval ferrers-p degre=1 x=0", "did you mean degree?"),
        ("eval ferrers-p degree=1 degree=2 x=0", "given twice"),
        ("eval ferrers-p degree", "name=value"),
        ("eval ferrers-p degree=1 x=0 digits=5", "unknown input"),
        ("eval ferrers-p degree=1 x=0 --digits 0", "[1, 10000]"),
        ("eval ferrers-p degree=1 x=0 --digits 1000000", "[1, 10000]"),
        ("eval ferrers-p degree=1 x=0 --outputs q", "allowed: p, dp_dtheta"),
        ("eval ferrers-p degree=1 x=0 --format xml", "xml"),
        ("eval ferrers-q degree=-1 x=0", "negative integer"),
        ("eval ferers-p", "did you mean ferrers-p"),
        ("evaluate", "unknown command"),
        ("list nothing", "unknown name 'nothing'"),
        (f"eval {MODE} index=0", "index = '0' is not allowed"),
        (f"eval {MODE} index=1.5", "not an integer"),
        (f"eval {MODE} index=1e9", "[1, 20000]"),
        ("eval cone-mode boundary=soft order=1 theta0=1rad index=1", "one of dirichlet, neumann"),
        ("eval cone-mode boundary=neumann order=1 theta0=180deg index=1", "(0deg, 180deg)"),
        ("eval flat-cone-gtd half_angle=15deg ka=10 --certify", "cannot be proved"),
        ("table ferrers-p degree=1 x=0..1:1e-30", "10,000,000 points"),
        ("table ferrers-p degree=1..10000 x=0..1:1e-4", "10,000,000 points"),
        ("table ferrers-p degree=1 x=0..2:0.5", "x = '2' is not allowed"),
        ("table ferrers-p degree=1..3", "exactly one of x"),
        ("table ferrers-p degree=1..5000", "exactly one of x"),
        ("table ferrers-p degree=1 x=0 --resume", "needs --output"),
        ("table ferrers-p degree=1 x=0 --output /no/such/folder/a.csv", "no folder"),
        ("table ferrers-p degree=1 x=0 --plot a.png", "a numeric input that varies"),
        ("table ferrers-p degree=1..50 x=0..1:0.01 --plot a.png", "50 curves"),
        ("table ferrers-p degree=1,2 x=0 --plot a.png --against x", "allowed: degree"),
        ("table ferrers-p degree=1,2 x=0 --against degree", "--plot"),
        ("table ferrers-p degree=1 x=0 --format xlsx", "name a file"),
        ("table ferrers-p degree=1 x=0 --output a.xls", "writes no .xls"),
        ("table ferrers-p degree=1 x=0 jobs=2", "unknown input"),
        ("table sphere-scattering boundary=hard wavelength=1m..2m radius=1m", "needs a step"),
        ("table ferrers-p degree=1,2 x=0 --plot a.gif", ".png, .svg, .pdf"),
        ("regenerate appendix-c", "did you mean appendix-b"),
        ("regenerate appendix-b rows=0", "rows = '0'"),
        ("regenerate appendix-b angle=1rad", "allowed: theta0, rows"),
    ],
)
def test_bad_input_gets_status_2_and_its_cause(line, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    finished = command(line)
    assert (finished.status, finished.out) == (2, "")
    assert message in finished.err


def test_accuracy_not_reached_gets_status_3_and_prints_no_digit():
    finished = command("eval ferrers-p degree=2.5 order=1 x=1 --certify")
    assert (finished.status, finished.out) == (3, "")


def test_a_table_is_in_the_order_asked_and_has_the_digits_of_single_points():
    rows = command("table ferrers-p x=0.5,-1/3 degree=3..1:-1 order=1 --format csv").rows()
    assert list(rows[0])[:4] == ["degree", "order", "x", "p"]
    assert [(row["x"], row["degree"]) for row in rows] == [
        (x, d) for x in ("0.5", "-1/3") for d in "321"
    ]
    for row in rows:
        assert row["p"] == hiprec.ferrers_p(degree=row["degree"], order=1, x=row["x"]).text("p")


def test_a_failed_point_is_reported_in_its_row_and_loses_no_other():
    finished = command("table ferrers-q degree=-1..1 x=0.5 --format csv")
    assert finished.status == 2 and "1 of 3 rows failed" in finished.err
    assert [(bool(row["q"]), bool(row["error"])) for row in finished.rows()] == [
        (0, 1),
        (1, 0),
        (1, 0),
    ]


def test_points_come_from_a_file(tmp_path):
    (tmp_path / "points.csv").write_text("index,comment\n3,a\nx,b\n1,c\n")
    finished = command(f"table {MODE} --points {tmp_path}/points.csv --format csv --digits 7")
    assert [row["degree"] for row in finished.rows()] == ["3.149929", "", "1.031631"]
    assert finished.status == 2 and "line 3" in finished.err
    assert [row["comment"] for row in finished.rows()] == ["a", "b", "c"]


@pytest.mark.parametrize(
    "line",
    [
        "eval spherical-bessel order=1 x=2",
        f"table {MODE} index=1,2",
        "regenerate appendix-b rows=1",
        "list",
        f"audit {Path(__file__).parents[1]}/release/0.1.0/mine.toml",
    ],
    ids=lambda line: line.split()[0],
)
def test_json_follows_its_schema(line):
    document = json.loads(command(f"{line} --format json").out)
    jsonschema.validate(document, SCHEMA)
    assert list(document["rows"][0]) == [column["name"] for column in document["columns"]]


def test_a_complex_output_has_two_columns_only_where_it_is_complex():
    assert "q" in command("eval legendre-q degree=1 order=1 x=2 --format csv").rows()[0]
    assert "q_im" in command("eval legendre-q degree=1 order=1/3 x=2 --format csv").rows()[0]


def test_everything_in_the_catalog_is_listed_and_described():
    listed = {row["name"] for row in command("list --format csv").rows()}
    names = {*hiprec.quantities(), *(table.name for table in all_named_tables())}
    assert names <= listed
    for name in listed:
        assert "Example: hiprec" in command(f"list {name}").out


@pytest.mark.parametrize(
    ("suffix", "magic"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_plots(tmp_path, suffix, magic):
    path = tmp_path / f"plot.{suffix}"
    line = "table cone-mode boundary=dirichlet,neumann order=1 index=1 theta0=90deg..170deg:40deg"
    assert command(f"{line} --outputs degree --plot {path}").status == 0
    assert path.read_bytes().startswith(magic)
    if suffix == "svg":
        assert "theta0 (deg)" in path.read_text() and "boundary = neumann" in path.read_text()


def test_values_beyond_doubles_are_plotted_by_their_logarithm(tmp_path):
    command(f"table spherical-bessel order=700..720:10 x=3 --outputs y --plot {tmp_path}/y.svg")
    assert "log10 |y|" in (tmp_path / "y.svg").read_text()


@pytest.mark.parametrize(
    ("module", "option", "extra"),
    [
        ("matplotlib", "--plot a.png", "plot"),
        ("flint", "--certify", "certify"),
        ("pyarrow", "--output a.parquet", "parquet"),
        ("distributed", "--scheduler x", "cluster"),
    ],
)
def test_a_missing_extra_is_named(monkeypatch, module, option, extra):
    monkeypatch.setitem(sys.modules, module, None)
    finished = command(f"table ferrers-p degree=1,2 x=0.5 {option}")
    assert (finished.status, finished.out) == (
        2,
        "",
    ) and f"pip install '.[{extra}]'" in finished.err


def test_eval_says_so_when_no_output_that_was_asked_for_exists():
    finished = command("eval sphere-scattering boundary=hard ka=1 --outputs amplitude_phi")
    assert finished.out == "None of these outputs exists at this point.\n"
