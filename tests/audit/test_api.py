"""`hiprec.audit` on objects in memory, and what it returns."""

import csv
import io
import json
import math
import subprocess
from fractions import Fraction

import mpmath
import numpy
import pandas
import pyarrow
import pytest
from scipy import special

import hiprec
from hiprec._catalog.quantity import Quantity
from tests.command import hiprec_process
from tests.support import approx

X = [0.1, 2.5, 3.1416]
J = [float(mpmath.sinc(x)) for x in X]
SINES = {"x": [1, 2, 3], "j": ["0.8415", "0.4596", "NA"]}


def sines(**options):
    return hiprec.audit(SINES, "spherical-bessel", order=0, **options)


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ({"x": X, "j": J}, {}),
        ({"x": numpy.array(X), "j": [mpmath.mpf(j) for j in J]}, {}),
        ([{"x": Fraction(x), "j": j} for x, j in zip(X, J, strict=True)], {}),
        ([("x", "j"), *zip(X, J, strict=True)], {}),
        (pandas.DataFrame({"x": X, "j": J}), {}),
        (pandas.DataFrame({"x": X, "j": J}).set_index("x"), {}),
        (pandas.Series(J, pandas.Index(X, name="x"), name="j"), {}),
        (pyarrow.table({"x": X, "j": J}), {}),
        (numpy.rec.fromarrays([X, J], names="x,j"), {}),
        (numpy.column_stack([X, J]), {"columns": {1: "x", 2: "j"}}),
    ],
    ids=lambda value: type(value).__name__,
)
def test_doubles_in_any_container_are_taken_exactly(source, options):
    # Beside the zero at π, the decimal 3.1416 would give a value 10,000 ulps away.
    options = {"order": 0, "tolerance": 3e-16, **options}
    audit = hiprec.audit(source, hiprec.spherical_bessel, **options)
    assert (audit.ok, len(audit), audit.counts["correct"]) == (True, 3, 3)
    if not isinstance(source, list):
        assert not hiprec.audit(source, "spherical-bessel", inputs="exact", **options)


def test_single_precision_and_nan():
    x = numpy.float32([0.1, 3.1416, 4])
    j = numpy.float32([math.sin(each) / each for each in x.tolist()[:2]] + [math.nan])
    frame = pandas.DataFrame({"x": x, "j": j})
    audit = hiprec.audit(frame, "spherical-bessel", order=0, tolerance="0.5ulp32")
    assert [row["verdict"] for row in audit] == ["correct", "correct", "wrong"]


def test_pivoted_frame_is_a_two_way_table():
    frame = pandas.DataFrame({n: special.spherical_jn(n, X[:2]) for n in (0, 1, 2)}, X[:2])
    options = {"across": "order", "cells": "j", "columns": {1: "x"}, "tolerance": 1e-12}
    assert hiprec.audit(frame, "spherical-bessel", **options).counts["correct"] == 6


def test_computed_table_and_its_frame():
    table = hiprec.table("spherical-bessel", order=0, x="0.1,3.1416", outputs=["j", "h1"])
    assert hiprec.audit(table).counts["correct"] == 6
    assert hiprec.audit(table.to_pandas(), "spherical-bessel", tolerance="0.5ulp").ok


def test_counts_and_status():
    audit = sines()
    assert {k: n for k, n in audit.counts.items() if n} == {"correct": 1, "wrong": 1, "missing": 1}
    assert (audit.ok, audit.exit_status, sines(strict=True).exit_status) == (False, 0, 1)
    assert sines(tolerance=["1e-9", "abs:0.005"]).ok
    assert audit.lines == {"judged": [1, 2, 3]}
    assert "decimal inputs were taken as exact" in audit.assumptions


def test_published_table_by_name():
    assert len(hiprec.audit("senior-uslenghi-prose")) > 5


def test_only_the_audited_outputs_are_computed(monkeypatch):
    asked, evaluate = set(), Quantity.result_at

    def logged(self, point, digits, outputs):
        asked.update(outputs)
        return evaluate(self, point, digits, outputs)

    monkeypatch.setattr(Quantity, "result_at", logged)
    sines()
    assert asked == {"j"}


def test_an_output_that_is_refused_costs_no_other(monkeypatch):
    evaluate = Quantity.result_at

    def refusing(self, point, digits, outputs):
        if "y" in outputs:
            raise hiprec.AccuracyError("no digit of y")
        return evaluate(self, point, digits, outputs)

    monkeypatch.setattr(Quantity, "result_at", refusing)
    audit = hiprec.audit({"x": 1, "j": "0.8415", "y": "-0.54"}, "spherical-bessel", order=0)
    assert [row["verdict"] for row in audit] == ["correct", "undecided"]


def test_frame_keeps_printed_text_and_gives_errors_as_numbers():
    frame = sines().to_pandas()
    assert list(frame.printed) == SINES["j"]
    assert frame.difference[1] == approx(0.4596 - math.sin(2) / 2, rel=2e-3)


def test_every_format_is_saved(tmp_path):
    audit = sines()
    for suffix in ("csv", "tsv", "json", "md", "tex", "html", "txt"):
        audit.save(tmp_path / f"a.{suffix}")
        assert "wrong" in (tmp_path / f"a.{suffix}").read_text(encoding="utf-8")
    for suffix, read in (("xlsx", pandas.read_excel), ("parquet", pandas.read_parquet)):
        sines(output=tmp_path / f"a.{suffix}")
        assert list(read(tmp_path / f"a.{suffix}").verdict) == ["correct", "wrong", "missing"]
    assert json.loads((tmp_path / "a.json").read_text())["summary"][0]["counts"]["missing"] == 1


def test_the_audited_file_is_never_overwritten(tmp_path):
    (path := tmp_path / "t.csv").write_text("x,j\n1,0.8415\n")
    with pytest.raises(hiprec.InputError, match="already reads"):
        hiprec.audit(path, "spherical-bessel", order=0).save(path)
    assert next(csv.reader(path.read_text().splitlines())) == ["x", "j"]


def test_long_audit_shows_its_errors_first_and_text_stays_text():
    table = {"x": range(1, 41), "j": [f"{math.sin(x) / x:.5f}" for x in range(1, 40)] + ["<b>"]}
    audit = hiprec.audit(table, "spherical-bessel", order=0)
    assert "x=40" in repr(audit) and "x=39" not in repr(audit) and "x=39" in str(audit)
    assert "&lt;b&gt;" in audit._repr_html_() and "<b>" not in audit._repr_html_()


def test_plot_runs_against_the_input_that_varies():
    rows = [(n, x, f"{special.spherical_jn(n, x):.4f}") for n in (0, 1) for x in (0.5, 1.5, 4.5)]
    values, errors = hiprec.audit([("order", "x", "j"), *rows], "spherical-bessel").plot().axes
    assert (values.get_xlabel(), errors.get_xlabel()) == ("x", "x")
    assert [line.get_label() for line in values.lines] == ["order=0", "order=1", "printed"]
    marks = sines().plot().axes[0].lines[-1]
    assert (marks.get_color(), marks.get_marker(), list(marks.get_xdata())) == ("red", "x", [2])
    assert sorted(set(errors.lines[0].get_xdata())) == [0.5, 1.5, 4.5]


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (3.5, {}, "not a table"),
        ({"x": [1, 2], "j": [1, 2, 3]}, {}, "differ in length"),
        ([], {}, "no rows"),
        (SINES, {"ordre": 1}, "did you mean order"),
        (SINES, {"across": "x"}, "--cells"),
        (SINES, {"inputs": "double"}, "binary64"),
        (SINES, {"tolerance": ["1ulp", "1ulp32"]}, "one binary format"),
    ],
)
def test_bad_calls(source, options, message):
    with pytest.raises(hiprec.InputError, match=message):
        hiprec.audit(source, "spherical-bessel", order=0, **options)


def test_text_fits_the_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    assert max(map(len, str(sines()).splitlines())) <= 60


@pytest.mark.slow
def test_closed_pipe_exits_141_and_the_plot_is_written(tmp_path):
    (tmp_path / "t.csv").write_text("x,j,who\n1,0.8415,a\n2,0.4596,b\n")
    line = "audit t.csv --quantity spherical-bessel order=0 --strict --plot p.svg"
    with hiprec_process(line, cwd=tmp_path, stderr=subprocess.STDOUT) as process:
        process.stdout.close()
        assert process.wait() == 141
    assert (tmp_path / "p.svg").stat().st_size > 1000


@pytest.mark.parametrize("wrap", [io.StringIO, lambda text: io.BytesIO(text.encode())])
def test_an_open_file_is_read_as_its_path_would_be(wrap):
    result = hiprec.audit(wrap("ν;x;p\n1;0,5;0,5\n2;0,5;-0,129\n"), "ferrers-p")
    assert [row["verdict"] for row in result] == ["correct", "wrong"]


def test_an_arrays_columns_may_be_named_in_order():
    rows = [[7, 1, 0.5, 0.5], [8, 2, 0.5, -0.129]]
    result = hiprec.audit(rows, "ferrers-p", columns=[None, "degree", "x", "p"])
    assert [row["verdict"] for row in result] == ["correct", "wrong"]


def test_an_input_with_several_values_is_sent_to_the_table():
    with pytest.raises(hiprec.InputError, match="x has several values; give it as a column"):
        hiprec.audit({"p": [0.1, 0.5]}, "ferrers-p", degree=1, x=[0.1, 0.5])
