"""`hiprec.table` and `hiprec.regenerate`."""

import csv
import io
import json
import math
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import numpy
import openpyxl
import pandas
import pyarrow.parquet
import pytest

import hiprec
from hiprec import InputError
from hiprec._files.spool import Spool
from tests.command import hiprec_command as command
from tests.support import approx, assert_close, oracle_context


def p2(x):
    return (3 * x * x - 1) / 2


@pytest.fixture(scope="module")
def small():
    return hiprec.table("ferrers-p", degree=range(3), x="0.1,1/3", outputs="p", digits=40)


def test_columns_rows_and_text(small):
    assert len(small) == 6 and small.ok and small.digits == 40
    assert small.columns == ("degree", "order", "x", "p", "digits", "basis", "error")
    assert list(small["x"]) == [Fraction(1, 10), Fraction(1, 3)] * 3
    assert isinstance(small["p"][5], mpmath.mpf)
    assert_close(small["p"][5], oracle_context(60).mpf(-1) / 3, 39)
    assert small[-1] == list(small)[5] and small[-1]["digits"] == 40
    assert small.text("p")[5] == "-0." + "3" * 40
    assert pickle.loads(pickle.dumps(small)).text("p") == small.text("p")
    with pytest.raises(InputError, match="unknown column 'q'"):
        small["q"]


def test_the_function_and_the_command_write_the_same_bytes(small, tmp_path):
    line = "table ferrers-p degree=0..2 x=0.1,1/3 --outputs p --digits 40"
    for suffix in ("csv", "tsv", "json", "md", "tex", "html", "txt"):
        small.save(tmp_path / f"saved.{suffix}")
        assert command(f"{line} --output {tmp_path}/written.{suffix}").status == 0
        assert len({path.read_bytes() for path in tmp_path.glob(f"*.{suffix}")}) == 1
    assert f"{small}\n" == command(line).out


def test_workbooks_and_parquet_hold_every_digit_as_text(small, tmp_path):
    for suffix in ("csv", "xlsx", "parquet"):
        small.save(tmp_path / f"t.{suffix}")
    lines = csv.reader((tmp_path / "t.csv").read_text().splitlines())
    rows = [[cell or None for cell in line] for line in lines]
    assert list(map(list, openpyxl.load_workbook(tmp_path / "t.xlsx").active.values)) == rows
    stored = pyarrow.parquet.read_table(tmp_path / "t.parquet")
    assert [stored.column_names, *(list(row.values()) for row in stored.to_pylist())] == rows
    assert json.loads(stored.schema.metadata[b"hiprec"])["digits"] == 40
    for suffix in ("xlsx", "parquet"):
        audit = hiprec.audit(tmp_path / f"t.{suffix}", "ferrers-p")
        assert audit.ok and audit.counts["correct"] == 6


@pytest.mark.parametrize("digits", [4, 17, 30])
def test_doubles_are_those_of_the_true_values_whatever_the_digits(digits):
    # At the last two points P₂′ = 3x is halfway between two doubles, which no decimal settles.
    xs = [*numpy.linspace(0.05, 0.95, 12), 0.5 + 2**-53, 0.5 + 3 * 2**-53]
    t = hiprec.table("ferrers-p", degree=2, x=xs, outputs="p,dp_dx", digits=digits)
    assert t.to_numpy("p").tolist() == [float(p2(Fraction(x))) for x in xs]
    assert t.to_pandas()["dp_dx"].tolist() == [float(3 * Fraction(x)) for x in xs]
    result = hiprec.ferrers_p(degree=2, x=xs[-1], digits=digits)
    assert result.to_double("dp_dx") == float(3 * Fraction(xs[-1]))


def test_a_complex_column_is_whole_in_python_and_in_parts_in_pandas():
    t = hiprec.table("spherical-bessel", order=0, x=[1, 2], outputs="h1")
    expected = [complex(-1j * mpmath.expj(x) / x) for x in (1, 2)]
    assert t.to_numpy("h1").tolist() == approx(expected, rel=1e-15)
    assert isinstance(t["h1"][0], mpmath.mpc) and t.text("h1")[0].endswith("j")
    frame = t.to_pandas()
    assert (frame["h1_re"] + 1j * frame["h1_im"]).tolist() == t.to_numpy("h1").tolist()


def test_a_failed_row_warns_and_is_empty_everywhere():
    with pytest.warns(RuntimeWarning, match="1 of 2 rows failed"):
        t = hiprec.table("ferrers-q", degree=[-1, 0], x=0.5, outputs="q")
    assert not t.ok and list(t.errors) == [0] and t["q"][0] is None
    assert math.isnan(t.to_numpy("q")[0]) and t.to_numpy("q")[1] == approx(math.atanh(0.5))
    assert t.to_pandas()["q"].isna().tolist() == [True, False]


def test_an_output_that_is_not_asked_for_cannot_fail_a_row():
    assert hiprec.table("legendre-q", degree="-4/3", order="1/2", x="5/4", outputs="q").ok


@pytest.mark.parametrize(
    "form", [pandas.DataFrame, dict, lambda c: pandas.DataFrame(c).to_dict("records")]
)
def test_points_in_memory_keep_their_other_columns(form):
    t = hiprec.table("ferrers-p", form({"x": [0.3, 0.7], "label": ["a", "007"]}), degree=2)
    assert t.to_numpy("p").tolist() == [float(p2(Fraction(x))) for x in (0.3, 0.7)]
    assert list(t["label"]) == t.to_pandas()["label"].tolist() == ["a", "007"]
    assert t.to_pandas(text=True)["p"][0] == t.text("p")[0]


def test_a_file_of_points_is_replaced_only_if_nothing_is_lost(tmp_path):
    path = tmp_path / "points.csv"
    line = f"table ferrers-p --points {path} --output {path} --digits 3"
    path.write_text("degree,x,label,p\n1,0.5,precious,mine\n")
    assert command(f"{line} --outputs p").status == 0
    (row,) = csv.DictReader(path.read_text().splitlines())
    assert (row["label"], row["given_p"], row["p"]) == ("precious", "mine", "0.500")
    for content, options in [
        (path.read_text(), "--outputs dp_dx"),
        ("# measured on Monday\ndegree,x\n1,0.5\n", ""),
        ("degree,x\n1,0.5\n1,oops\n", ""),
        ("degree,x,label\n1,0.5,a bell\a\n", ""),
        ("degree,x\n1,0.5\n", "--format latex"),
    ]:
        path.write_text(content)
        refused = command(f"{line} {options}")
        assert refused.status == 2 and "write to another file" in refused.err
        assert path.read_text() == content
    path.write_text("# mine\ndegree,x\n1,0.5\n")
    with pytest.raises(InputError, match="another file"):
        hiprec.table("ferrers-p", path).save(path)


def test_formulas_in_lists_and_ranges_are_exact():
    ctx = oracle_context(90)
    xs = "{sqrt(3)},{pi/4}..{3*pi/4}:{pi/4}"
    t = hiprec.table("spherical-bessel", order=0, x=xs, outputs="j", digits=80)
    for value, x in zip(t["j"], [ctx.sqrt(3), ctx.pi / 4, ctx.pi / 2, 3 * ctx.pi / 4], strict=True):
        assert_close(value, ctx.sin(x) / x, 79)


def test_a_range_of_complex_points_and_only_then_two_columns():
    t = hiprec.table("legendre-p", degree=2, x="2..2+1j:0.5j", outputs="p")
    assert t.to_numpy("p").tolist() == [p2(x) for x in (2, 2 + 0.5j, 2 + 1j)]
    assert t.plot().axes[0].get_xlabel() == "Im x" and "p_im" in t.to_pandas()
    assert "p" in hiprec.table("legendre-p", degree=2, x=[2, 3], outputs="p").to_pandas()


def test_physical_ranges_give_levels_in_decibels():
    sphere = {"boundary": "conductor", "digits": 12}
    t = hiprec.table("sphere-scattering", frequency="500MHz..1.5GHz:0.5GHz", radius="5cm", **sphere)
    assert t.to_numpy("frequency").tolist() == [5e8, 1e9, 1.5e9] and "ka" not in t.columns
    for row in t:
        ka = 2 * math.pi * float(row["frequency"]) / 299792458 * 0.05
        sigma = hiprec.sphere_scattering(ka=ka, **sphere).sigma_over_pi_a2 * math.pi * 0.05**2
        assert row["rcs_dbsm"] == approx(10 * math.log10(sigma), rel=1e-10)
    (axes,) = t.plot().axes
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("frequency (MHz)", "rcs_dbsm")


def test_a_long_grid_is_split_into_parts_for_one_complex_point():
    def columns(order):
        line = f"table legendre-q x=2..4000 degree=1 order={order} --outputs q --format csv"
        with subprocess.Popen([sys.executable, "-m", "hiprec", *line.split()], stdout=-1) as run:
            first = run.stdout.readline().decode()
            run.kill()
        return first.split(",")[3]

    assert (columns("0..400"), columns("0..200,1/3,201..400")) == ("q", "q_re")


def test_a_plot_has_a_curve_for_each_value_of_a_second_input_and_names_the_rest(small):
    figure = small.plot(against="x")
    lines = figure.axes[0].lines
    assert [line.get_label() for line in lines] == ["degree = 0", "degree = 1", "degree = 2"]
    assert list(lines[2].get_ydata()) == approx([p2(0.1), p2(1 / 3)])
    assert figure.get_suptitle().endswith("order = 0")
    assert figure._repr_png_().startswith(b"\x89PNG")
    assert small.plot().axes[0].get_xlabel() == "degree"


def test_a_notebook_shows_the_ends_of_a_long_table_and_no_markup_of_the_users():
    t = hiprec.table(
        "ferrers-p", {"x": [k / 32 for k in range(30)], "note": ["<b>"] * 30}, degree=1
    )
    page = t._repr_html_()
    assert page.count("<tr>") == 21 and "of 30 rows" in page and "<b>" not in page
    assert "of 30 rows" in repr(t) and "of 30 rows" not in str(t)


def test_regenerate_takes_python_values_and_records_them(tmp_path):
    with ThreadPoolExecutor(2) as executor:
        t = hiprec.regenerate(
            "appendix-b", theta0="90deg", rows=2, executor=executor, output=tmp_path / "b.json"
        )
    assert (t.to_numpy("mu").tolist(), t.to_numpy("nu").tolist()) == ([2, 4], [1, 3])
    stored = json.loads((tmp_path / "b.json").read_text())
    assert stored["options"] == {"theta0": "90deg", "rows": "2"} and len(stored["rows"]) == 2
    assert [path.name for path in tmp_path.iterdir()] == ["b.json"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"x": []}, "no values"),
        ({"x": range(3)}, "x = '2' is not allowed"),
        ({"theta": [0.5]}, "needs its unit"),
        ({"x": 0, "resume": True}, "needs an output"),
        ({"x": 0, "jobs": 0}, "jobs"),
        ({"x": 0, "output": "t.npy"}, "no .npy"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(InputError, match=message):
        hiprec.table("ferrers-p", degree=1, **arguments)


def test_a_spool_that_has_moved_to_a_file_keeps_every_row():
    rows = [[str(k), "é" * 200 + str(k)] for k in range(12_345)]
    spool = Spool(rows)
    assert spool._store.fileno() and list(spool) == rows
    assert (len(spool), spool[2000], spool[-1]) == (len(rows), rows[2000], rows[-1])


def test_a_table_imports_no_heavy_library(monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")  # Rich is needed only for a line that must be folded.
    code = (
        "import sys, hiprec; str(hiprec.table('ferrers-p', degree=[1, 2], x=0.5, outputs='p'));"
        "sys.exit(' '.join({'numpy', 'pandas', 'rich', 'sympy'} & {*sys.modules}) or 0)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("index", [[2, 0, 1], pandas.Index(["b", "c", "a"], name="label")])
def test_values_go_back_into_the_rows_of_their_frame(index):
    frame = pandas.DataFrame({"x": [0.25, 0.5, 0.75]}, index=index)
    frame["p"] = hiprec.table(hiprec.ferrers_p, frame, degree=1).to_pandas()["p"]
    assert list(frame["p"]) == list(frame["x"])


def test_a_column_named_basis_does_not_make_a_users_table_one_of_ours():
    points = {"x": [0.5], "basis": ["cc-pVDZ"], "error": ["0.01"], "p": ["0.49"]}
    row = hiprec.table("ferrers-p", points, degree=1)[0]
    assert (row["given_basis"], row["given_error"], row["given_p"]) == ("cc-pVDZ", "0.01", "0.49")


@pytest.mark.parametrize("suffix", ["csv", "json", "txt", "html", "xlsx"])
@pytest.mark.parametrize(
    ("first", "weaker", "said"),
    [
        ("--digits 12", "--digits 6", "12 estimated digits"),
        ("--digits 6 --certify", "--digits 12", "6 certified digits"),
    ],
)
def test_a_table_is_not_replaced_by_a_weaker_one(tmp_path, suffix, first, weaker, said):
    path = tmp_path / f"t.{suffix}"
    line = f"table spherical-bessel --outputs j --output {path}"
    assert command(f"{line} order=0 x=1,2 {first}").status == 0
    before = path.read_bytes()
    for points in ("order=0 x=2,3", f"--points {path}"):
        refused = command(f"{line} {points} {weaker}")
        assert refused.status == 2 and path.read_bytes() == before
    assert said in command(f"{line} order=0 x=1,2 {weaker}").err
    assert command(f"{line} order=0 x=1,2 --digits 12 --certify").status == 0
    assert command(f"{line} order=1 x=1,2 --digits 3").status == 0


def test_a_point_behind_a_comment_sign_is_warned_of(tmp_path):
    (path := tmp_path / "t.csv").write_text("case,x\nc0,1\n#2,2\n")
    line = f"table spherical-bessel --points {path} order=0 --format csv"
    assert "line 3: it fits the columns" in command(line).err
    assert [row["case"] for row in command(f"{line} --no-comments").rows()] == ["c0", "#2"]
    with pytest.warns(RuntimeWarning, match="line 3"):
        hiprec.table("spherical-bessel", path, order=0)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_carried_cell_keeps_its_line_break_and_breaks_no_file(tmp_path, suffix):
    points = {"x": [1, 2], "label": ["two\nlines", "a\uffff"]}
    hiprec.table("spherical-bessel", points, order=0, output=(path := tmp_path / f"t.{suffix}"))
    again = hiprec.table("spherical-bessel", path)
    assert again.text("label") == ["two\nlines", "a\\uffff"]


def test_a_table_prints_in_a_code_page_without_greek(monkeypatch):
    monkeypatch.setattr("sys.stdout", console := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    print(hiprec.table("spherical-bessel", {"x": [1], "θ": ["é"]}, order=0, digits=4), flush=True)
    assert all(each in console.buffer.getvalue() for each in (b"0.8415", b"\xe9", b"\\u03b8"))


def test_notes_point_to_a_part_that_was_lost():
    line = "table spherical-bessel order=10 --outputs h1"
    assert "h1 has the parts j and y" in " ".join(command(f"{line} x=0.01").out.split())
    assert "has the parts" in command(f"{line} x=0.01 --format csv").err
    assert "has the parts" not in command(f"{line} x=9").out
    assert "0e±n" in hiprec.table("spherical-bessel", order=10, x="0.01", outputs="h1").notes[-1]


def test_a_caution_is_told_where_the_format_shows_no_notes():
    line = "table flat-cone-gtd half_angle=15deg ka=9 polarization=VV --digits 4"
    assert "VV" in command(f"{line} --format csv").err
    assert "VV" in (shown := command(line)).out and not shown.err
