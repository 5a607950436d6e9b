"""Small files of the kinds that people have, each with the verdicts that are right for it."""

import csv
import json
import shlex
from collections import Counter
from pathlib import Path

import pytest

from tests.command import hiprec_command
from tests.support import approx

CASES = Path(__file__).parents[2] / "audit" / "cases"
BESSEL, SPHERE = "spherical-bessel", "sphere-scattering boundary=conductor"
PLANE = "cone-mode order=0 theta0=90deg"
GLASS, X_J = "sphere-scattering boundary=dielectric", "--column 1=x --column 2=j"
EXTINCTION = "extinction_over_pi_a2"
COMMANDS = {
    "scaled.csv": f"{BESSEL} order=0 --column 'v=j/(2*pi)'",
    "underscores.py": f"{BESSEL} order=0 {X_J}",
    "macros.c": f"{BESSEL} order=0 {X_J}",
    "hash-label.csv": f"{BESSEL} order=0 --strict",
    "scientific.xlsx": BESSEL,
    "merged-cells.xlsx": "ferrers-p",
    "common-factor.txt": f"{BESSEL} order=3 --column 1=x --column 2=y",
    "starred-header.csv": f"{BESSEL} order=0 --column '2=conj(h1)'",
    "percent.csv": "spheroidal-concentration",
    "split-argument.csv": BESSEL,
    "vectors.py": "ferrers-p",
    "vectors.m": f"{GLASS} refractive_index=1.4 --column qe={EXTINCTION}",
    "nested-rows.py": f"{GLASS} --column 1=ka --column 2=refractive_index --column 3={EXTINCTION}",
    "nested-pairs.hpp": f"{BESSEL} --column 1=x --column 2=order --column 3=dpsi/psi",
    "many-arrays.cc": f"{BESSEL} --column 1=j --column 2=order --column 3=x --sheet '*'",
    "index-two-columns.csv": f"{GLASS} --column n=refractive_index_re "
    f"--column k=refractive_index_im --column qext={EXTINCTION}",
    "page.html": f"{BESSEL} order=0",
    "uncertainty.csv": f"{BESSEL} order=0 --uncertainty",
    "multirow.tex": BESSEL,
    "boxed.txt": BESSEL,
    "printed-array.txt": f"{BESSEL} --column 1=order --column 2=x --column 3=j --column 4=y",
    "complex-matrix.txt": f"{BESSEL} --column 1=order --column 2=x --column 3=h1",
    "labelled-lines.txt": f"{BESSEL} --column 3=order --column 6=x --column 9=j --strict",
    "sixteen-digits.xlsx": f"{BESSEL} order=0",
    "doubles.csv": "ferrers-p --tolerance 4ulp",
    "decibels.csv": f"{SPHERE} --tolerance 1%",
    "ditto.csv": "ferrers-p --fill-down",
    "symbols.csv": "ferrers-p",
    "nan.csv": "ferrers-p --tolerance 4ulp",
    "skipped-root.csv": f"{PLANE} boundary=dirichlet",
    "radar.csv": f"{SPHERE} --tolerance 0.1dB",
    "two-way.txt": "ferrers-p --across degree --cells p",
    "matrix.txt": f"{BESSEL} --across order --cells j",
    "triangle.txt": "ferrers-p x=0.5 --across order --cells p",
    "block-heading.txt": f"{BESSEL} --heading x --column 1=order --column 2=j --column 3=y",
    "split-exponent.txt": f"{BESSEL} x=2 --column 1=order --column 2,3=j --column 4,5=y",
    "title-line.txt": f"{BESSEL} x=1.5 --column 1=order --column 2=j --column 3=dj",
    "c-array.inc": f"{BESSEL} --column 1=order --column 2=x --column 3=j",
    "tabular.tex": BESSEL,
    "values.parquet": f"{BESSEL} --tolerance 1ulp",
    "raised-point.csv": "ferrers-p degree=2",
    "minutes.csv": "ferrers-p degree=2",
    "no-break-spaces.txt": "ferrers-p",
    "near-zero.csv": f"{PLANE} boundary=neumann --tolerance 1e-12 --tolerance abs:1e-20",
    "missing-cell.csv": "spheroid-scattering boundary=hard axis_ratio=7 incidence=90deg",
}
# Of the files whose rows are not lines.
ROW_COUNTS = {"sixteen-digits.xlsx": 101, "scientific.xlsx": 4, "merged-cells.xlsx": 5}
ROW_COUNTS |= {"values.parquet": 2, "vectors.py": 4, "vectors.m": 4}


def run(name, arguments=None, form="json"):
    path, arguments = shlex.quote(str(CASES / name)), arguments or COMMANDS[name]
    return hiprec_command(f"audit {path} --format {form} --jobs 1 --quantity {arguments}")


def report(*arguments):
    return json.loads(run(*arguments).out)


@pytest.mark.parametrize(
    ("name", "correct", "others", "status"),
    [
        ("labelled-lines.txt", 3, [("wrong", "1")], 1),
        ("scaled.csv", 0, [("wrong", "2")], 0),
        ("underscores.py", 1, [("wrong", "2")], 0),
        ("macros.c", 1, [("unreadable", "2")], 0),
        ("hash-label.csv", 2, [], 2),
        ("scientific.xlsx", 3, [], 0),
        ("merged-cells.xlsx", 4, [], 0),
        ("common-factor.txt", 4, [], 0),
        ("starred-header.csv", 2, [], 0),
        ("percent.csv", 3, [], 0),
        ("split-argument.csv", 6, [], 0),
        ("vectors.py", 4, [], 0),
        ("vectors.m", 4, [], 0),
        ("nested-rows.py", 3, [], 0),
        ("nested-pairs.hpp", 6, [], 0),
        ("many-arrays.cc", 4, [], 0),
        ("index-two-columns.csv", 3, [], 0),
        ("page.html", 3, [], 0),
        ("uncertainty.csv", 2, [("wrong", "4")], 0),
        ("multirow.tex", 8, [("wrong", "11")], 0),
        ("boxed.txt", 11, [("wrong", "10")], 0),
        ("printed-array.txt", 11, [("wrong", "4")], 0),
        ("complex-matrix.txt", 11, [("wrong", "7")], 0),
        ("sixteen-digits.xlsx", 100, [], 0),
        ("doubles.csv", 4, [], 0),
        ("decibels.csv", 1, [("wrong", "2"), ("wrong", "4")], 1),
        ("ditto.csv", 5, [], 0),
        ("symbols.csv", 2, [], 0),
        ("nan.csv", 1, [("wrong", "2")], 1),
        ("skipped-root.csv", 6, [("wrong", str(line)) for line in range(8, 12)], 0),
        ("radar.csv", 6, [("wrong", "8"), ("wrong", "9")], 1),
        ("two-way.txt", 38, [("wrong", "7"), ("unreadable", "9")], 0),
        ("matrix.txt", 9, [], 0),
        ("triangle.txt", 12, [], 0),
        ("block-heading.txt", 10, [], 0),
        ("split-exponent.txt", 10, [], 0),
        ("title-line.txt", 6, [], 0),
        ("c-array.inc", 3, [], 0),
        ("tabular.tex", 3, [], 0),
        ("values.parquet", 2, [], 0),
        ("raised-point.csv", 3, [], 0),
        ("minutes.csv", 3, [], 0),
        ("no-break-spaces.txt", 2, [], 0),
        ("near-zero.csv", 3, [], 0),
        ("missing-cell.csv", 0, [("missing", "2"), ("missing", "3")], 0),
    ],
)
def test_verdicts_and_the_account_of_every_line(name, correct, others, status):
    result = run(name)
    document = json.loads(result.out)
    verdicts = [(row["verdict"], row["line"]) for row in document["rows"]]
    assert [each for each in verdicts if each[0] != "correct"] == others
    assert (len(verdicts) - len(others), result.status) == (correct, status)
    runs = [each for role in document["lines"] for each in role["runs"]]
    lines = sorted(line for first, last in runs for line in range(first, last + 1))
    count = ROW_COUNTS.get(name)
    assert lines == list(range(1, (count or (CASES / name).read_bytes().count(b"\n")) + 1))


@pytest.mark.parametrize(
    ("name", "arguments", "said"),
    [
        ("ditto.csv", "ferrers-p", "order is empty on lines 3, 4, 6, and was taken as its default"),
        ("ditto.csv", "ferrers-p", "--fill-down"),
        ("symbols.csv", None, "column 'm' was read as order"),
        ("minutes.csv", None, "taken by default: order=0"),
        ("radar.csv", None, "speed of light"),
        ("doubles.csv", None, "nearest binary64"),
        ("title-line.txt", None, "skipped as text, not data: line 1"),
        ("title-line.txt", f"{BESSEL} x=2 --column 1=order --column 2=j", "line 1 says x = 1.5"),
    ],
)
def test_assumptions_are_stated_in_the_report_and_beside_csv(name, arguments, said):
    assert any(said in each for each in report(name, arguments)["assumptions"])
    assert said in run(name, arguments, "csv").err
    assert said[1:] in " ".join(run(name, arguments, "text").out.split())


@pytest.mark.parametrize(
    ("name", "arguments", "option"),
    [
        ("two-way.txt", "ferrers-p", "--across degree --cells p"),
        ("matrix.txt", BESSEL, "--across order --cells j"),
        ("triangle.txt", "ferrers-p x=0.5", "--across order --cells p"),
        ("block-heading.txt", f"{BESSEL} --column 1=order --column 2=j", "--heading x"),
        ("split-exponent.txt", f"{BESSEL} x=2 --column 1=order --column 2=j", "--column 2,3=j"),
        ("title-line.txt", f"{BESSEL} --column 1=order --column 2=j", "--heading x"),
        ("c-array.inc", BESSEL, "--column 1=NAME"),
        ("two-structs.mat", f"{BESSEL} order=0", "'first', 'second'; choose one with --sheet"),
        ("starred-header.csv", f"{BESSEL} order=0", "--column '2=conj(h1)'"),
        ("split-argument.csv", f"{BESSEL} --column x_re=x", "name its parts x_re and x_im"),
    ],
)
def test_an_undeclared_layout_gets_its_option(name, arguments, option):
    result = run(name, arguments)
    assert (result.status, result.out) == (2, "")
    assert option in result.err


def test_each_struct_is_judged_and_named():
    document = report("two-structs.mat", f"{BESSEL} order=0 --tolerance 1e-12 --sheet '*'")
    wrong = [(row["sheet"], row["line"]) for row in document["rows"] if row["verdict"] != "correct"]
    assert (len(document["rows"]), wrong) == (6, [("first", "2")])
    assert [(each["sheet"], each["runs"]) for each in document["lines"]] == [
        ("first", [[1, 3]]),
        ("second", [[1, 3]]),
    ]


def test_differences_in_decibels():
    differences = [float(row["difference"]) for row in report("radar.csv")["rows"][6:]]
    assert differences == approx([0.16, -0.20], abs=0.005)


def test_doubles_read_as_exact_are_wrong_and_the_cause_is_named():
    rows = report("doubles.csv", "ferrers-p --tolerance 4ulp --inputs exact")["rows"]
    wrong = Counter(row["note"] for row in rows if row["verdict"] == "wrong")
    assert wrong == {"the inputs were doubles": 3}


def test_skipped_root_is_named():
    notes = {row["note"] for row in report("skipped-root.csv")["rows"][6:]}
    assert notes == {"a root was skipped after row 6; right for index + 1"}


def test_a_number_gets_no_apostrophe():
    assert [row["printed"] for row in run("nan.csv", None, "csv").rows()] == ["nan", "-0x1p-1"]


def test_a_formula_names_a_column_by_number():
    rows = report("split-exponent.txt", f"{BESSEL} x=2 order={{$1}} --column 2=j/10^{{$3}}")["rows"]
    assert [row["verdict"] for row in rows] == ["correct"] * 5


def test_missing_cells_cost_nothing_and_prove_nothing(monkeypatch):
    monkeypatch.setattr("hiprec._audit.judging.store.compute_site", None)
    assert run("missing-cell.csv").status == 0
    assert run("missing-cell.csv", COMMANDS["missing-cell.csv"] + " --strict").status == 2


def test_a_table_written_over_its_points_loses_no_column(tmp_path):
    (path := tmp_path / "points.csv").write_bytes((CASES / "points.csv").read_bytes())
    name = shlex.quote(str(path))
    assert hiprec_command(f"table ferrers-p --points {name} --output {name} --jobs 1").status == 0
    (row,) = csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    assert (row["label"], row["x"], float(row["p"])) == ("precious", "0.5", 0.5)
