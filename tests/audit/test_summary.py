"""The norms of a solver's errors, against NumPy's and mpmath's own."""

import functools
import json
import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

import hiprec
from tests.audit.solvers import ANGLES, noisy, soft_sphere
from tests.command import hiprec_command
from tests.support import approx, oracle_context

SOLVER = Path(__file__).parent / "cases" / "solver.csv"
STUDY = f"audit {SOLVER} --quantity sphere-scattering boundary=soft ka=2 --conjugate --jobs 1"
EXACT = soft_sphere(2, ANGLES)
SINE = {1: "0.8414709848", 2: "0.4546487134"}


def sphere(table, **options):
    table = {"theta_deg": ANGLES, **table}
    return hiprec.audit(table, "sphere-scattering", boundary="soft", ka=2, **options).summary


def sines(rows, **options):
    table = [dict(zip(("g", "x", "j"), row, strict=True)) for row in rows]
    return hiprec.audit(table, "spherical-bessel", order=0, group_by="g", **options)


def norms(v, r):
    error = abs(v - r)
    rms = math.sqrt(numpy.mean(error**2))
    return [numpy.linalg.norm(error) / numpy.linalg.norm(r), max(error) / max(abs(r)), rms]


def figures(row):
    return [float(row[name]) for name in ("relative_l2", "relative_max", "rms")]


def test_a_convergence_study():
    finished = hiprec_command(f"{STUDY} --tolerance 5% --group-by cells --summary --format csv")
    assert finished.status == 0
    assert finished.out.startswith("cells,output,count,relative_l2,relative_max,rms,slope,note")
    assert [
        [r[n] for n in ("cells", "count", "relative_l2", "slope")] for r in finished.rows()
    ] == [
        ["8", "7", "2.000e-2", ""],
        ["16", "7", "5.000e-3", "-2.000"],
        ["32", "7", "1.250e-3", "-2.000"],
    ]


@functools.cache
def study():
    given = {"boundary": "soft", "ka": 2, "tolerance": "5%", "conjugate": True, "group_by": 1}
    return hiprec.audit(SOLVER, "sphere-scattering", **given)


FORMATS = "txt csv tsv json md tex html xlsx parquet"


@pytest.mark.parametrize("suffix", FORMATS.split())
def test_the_summary_in_every_format(tmp_path, suffix):
    study().summary.save(path := tmp_path / f"s.{suffix}")
    if suffix in ("xlsx", "parquet"):
        pandas = pytest.importorskip("pandas")
        frame = (pandas.read_excel if suffix == "xlsx" else pandas.read_parquet)(path)
        assert [float(each) for each in frame["relative_l2"]] == [0.02, 0.005, 0.00125]
    else:
        assert "1.250" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("format_", ["text", "json", "html"])
def test_groups_are_reported_beside_the_rows(capsys, format_):
    study().save(None, format_)
    out = capsys.readouterr().out
    assert "1.250e-3" in out
    assert "-2.99504358" in out
    assert format_ != "json" or json.loads(out)["groups"][2]["cells"] == "32"


V = noisy(EXACT, 0.1)


@pytest.mark.sampled(2)
@pytest.mark.parametrize(
    ("table", "columns"),
    [
        ({"amplitude": V}, {}),
        ({"amplitude_im": V.imag, "amplitude_re": V.real}, {}),
        (
            {"a": V.real, "b": -V.imag},
            {"a": "(amplitude+conj(amplitude))/2", "b": "re(1j*amplitude)"},
        ),
        ({"a": abs(V), "b": numpy.angle(V)}, {"a": "abs(amplitude)", "b": "arg(amplitude)"}),
        (
            {"b": numpy.angle(V, deg=True) % 360, "a": abs(V)},
            {"a": "sqrt(amplitude*conj(amplitude))", "b": "arg(amplitude)*180/pi"},
        ),
    ],
)
def test_a_complex_output_counts_once_however_it_is_written(table, columns):
    (row,) = sphere(table, columns=columns)
    assert (row["output"], row["count"]) == ("amplitude", len(ANGLES))
    assert figures(row) == approx(norms(V, EXACT), 6e-4)


def test_decibels_are_compared_as_powers_but_for_the_rms():
    v, r = abs(V) ** 2, abs(EXACT) ** 2
    (row,) = sphere({"a": 10 * numpy.log10(v)}, columns={"a": "db(sigma_over_pi_a2)"})
    in_decibels = norms(10 * numpy.log10(v), 10 * numpy.log10(r))
    assert figures(row) == approx([*norms(v, r)[:2], in_decibels[2]], 6e-4)


def test_a_phase_errs_the_shorter_way_round():
    phase = numpy.angle(EXACT, deg=True) + 361
    assert sphere({"a": phase}, columns={"a": "degrees(arg(amplitude))"}).text("rms") == ["1.000"]


@pytest.mark.parametrize("decades", [25, 70])
def test_tiny_errors_have_all_their_digits(decades):
    ctx = oracle_context(120)
    spoiled = [(g, ctx.sinc(1) * (1 + ctx.mpf("1.2345678") / 10**decades / g**3)) for g in (1, 2)]
    summary = sines([(g, 1, ctx.nstr(v, 100)) for g, v in spoiled], tolerance="1%").summary
    assert summary.text("relative_l2") == [f"1.235e-{decades}", f"1.543e-{decades + 1}"]
    assert summary.text("slope") == ["", "-3.000"]


def test_a_float_is_taken_as_it_is_stored():
    (row,) = hiprec.audit({"p": [0.1], "degree": [1]}, "ferrers-p", x="0.1").summary
    assert float(row["rms"]) == approx(float(Fraction(0.1) - Fraction(1, 10)), 6e-4)


def test_groups_are_sorted_and_equal_by_value():
    rows = [
        ("16", 1, "0.85"),
        ("0", 1, "0.9"),
        ("4", 1, "0.88"),
        ("16.0", 2, "0.45"),
        ("1/2", 1, "1"),
    ]
    summary = sines(rows).summary
    assert list(summary["g"]) == [0, Fraction(1, 2), 4, 16]
    assert summary.text("count") == ["1", "1", "1", "2"]
    assert [bool(each) for each in summary.text("slope")] == [False, False, True, True]


def test_groups_of_words_keep_their_order_and_have_no_slope():
    found = sines([("fine", 1, "0.84"), ("coarse", 1, "0.9"), ("", 1, "0.8"), ("fine", 2, "0.45")])
    assert found.summary.text("g") == ["fine", "coarse", ""]
    assert found.summary.text("slope") == ["", "", ""]
    assert any("g has no value on" in each for each in found.assumptions)
    assert [row["group"] for row in found] == ["fine", "coarse", "", "fine"]


def test_an_input_may_be_the_group():
    table = {"x": [1, 2], "j": ["0.85", "0.45"]}
    summary = hiprec.audit(table, "spherical-bessel", order=0, group_by="x").summary
    errors = [abs(v * x / math.sin(x) - 1) for x, v in ((1, 0.85), (2, 0.45))]
    assert list(summary.to_numpy("relative_l2")) == approx(errors, 6e-4)
    assert float(summary[1]["slope"]) == approx(math.log2(errors[1] / errors[0]), abs=0.006)


def test_groups_may_be_headings_or_be_filled_down(audit_file):
    arguments = "spherical-bessel", "order=0", "--group-by", "mesh", "--summary"
    blocks = "x,j\nmesh = 4\n1,0.8\n2,0.4\nmesh = 8\n1,0.84\n2,0.45"
    filled = "mesh,x,j\n4,1,0.8\n,2,0.4\n8,1,0.84\n,2,0.45"
    first = audit_file(blocks, *arguments, "--heading", "mesh")
    assert first.column("mesh") == ["4", "8"]
    assert audit_file(filled, *arguments, "--fill-down").out == first.out


def test_nothing_is_left_out_of_a_norm_in_silence(audit_file):
    text = "g,x,j\n1,1,0.85\n1,2,NA\n1,3,0.O4\n1,?,0.5\n1,4,\n2,1,nan\n2,2,0.45\n3,1,inf\n4,1,NA"
    result = audit_file(text, "spherical-bessel", "order=0", "--group-by", "g", "--summary")
    assert [[row[name] for name in ("count", "rms", "note")] for row in result.rows()] == [
        ["1", "8.529e-3", "left out: 1 missing, 1 unreadable, 1 undecided, 1 empty"],
        ["2", "inf", "1 not finite"],
        ["1", "inf", "1 not finite"],
        ["0", "", "left out: 1 missing"],
    ]


def test_references_of_zero_and_errors_of_zero():
    table = {"degree": [1, 2], "p": ["0.001", "-0.5"]}
    first, second = hiprec.audit(table, "ferrers-p", x=0, group_by="degree").summary
    assert (first["relative_l2"], float(first["rms"])) == (None, approx(0.001))
    assert first["note"] == "the references are all zero"
    assert (second["rms"], second["slope"]) == (None, None)
    assert "too small for the references to show, and relative_l2 is below 1e-" in second["note"]


def test_an_error_that_the_reference_cannot_show_is_not_given(audit_descriptor):
    body = 'quantity = "spherical-bessel"\ngroup_by = "x"\ninputs = { order = 0, x = "{x}" }\n'
    body += 'column = [{ name = "j", value = "j", max_digits = 6, tolerance = "1%" }]'
    result = audit_descriptor(body, "--summary", data=f"x,j\n1,{SINE[1]}")
    (row,) = result.rows()
    assert (row["relative_l2"], row["note"][-10:]) == ("", "below 1e-5")
    assert "Largest relative error below 1e-4" in result.err


def test_the_plot_is_of_the_norms_on_log_axes():
    pytest.importorskip("matplotlib")
    found = sines([(8, 1, "0.85"), (16, 1, "0.843")])
    for figure in (found.plot(), found.summary.plot()):
        (axes,) = figure.axes
        assert (axes.get_xscale(), axes.get_yscale()) == ("log", "log")
        assert list(axes.lines[0].get_xdata()) == [8, 16]
        assert list(axes.lines[0].get_ydata()) == list(found.summary.to_numpy("relative_l2"))
    (axes,) = sines([("$a", 1, "0.85"), ("b", 1, "0.843")]).plot().axes
    assert [label.get_text() for label in axes.get_xticklabels()] == ["$a", "b"]


def test_the_summary_in_python():
    found = sines([(8, 1, "0.85"), (16, 1, "0.843")], summary=True)
    assert "relative_l2" in str(found)
    assert "printed " not in str(found).partition("\n\n")[2].partition("\n\n")[2]
    pytest.importorskip("pandas")
    frame = found.summary.to_pandas()
    assert (list(frame["g"]), frame["rms"][0]) == ([8, 16], float(Decimal("8.529e-3")))
    with pytest.raises(hiprec.InputError, match="has no column 'mesh'"):
        hiprec.audit({"x": [1], "j": [1]}, "spherical-bessel", order=0, group_by="mesh")


def test_groups_of_mixed_units_have_a_slope():
    table = {"h": ["1cm", "5mm", "0.5cm"], "x": [0] * 3, "j": ["1.04", "1.01", "1.01"]}
    summary = hiprec.audit(table, "spherical-bessel", order=0, group_by="h").summary
    assert (summary.text("h"), summary.text("slope")) == (["5mm", "1cm"], ["", "2.000"])
