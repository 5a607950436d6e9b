"""What is left over in a header, cell or line is applied or asked about. For @A see `conftest`."""

import decimal
import io
import re
import shlex

import numpy
import openpyxl
import pandas
import pyarrow
import pytest
import scipy.io

import hiprec
from hiprec._files.reading.code.operations import steps
from tests.command import hiprec_command
from tests.files.reading.layouts import saved


def verdicts(result):
    return [row["verdict"] for row in result]


@pytest.mark.parametrize(
    "header",
    [
        "j(x)",
        "J (n, x)",
        "$j$",
        "**j**",
        '"j"',
        "j [-]",
        "j (dimensionless)",
        "j:",
        "Re j",
        "Re(j)",
        "j (SciPy)",
    ],
)
def test_a_header_that_says_no_more_than_its_name_passes(audit, header):
    assert audit(f"order\tx\t{header}\n0\t0.5\t@A\n1\t0.5\t@B").ok


@pytest.mark.parametrize("header", ["j*", "j̄", "ĵ", "j²", "j¹", "j/2", "πj", "10³ j", "j (×10⁻³)"])
def test_a_marked_output_is_not_judged_and_is_asked_about(audit, header):
    result = audit(f"order,x,{header},y\n0,0.5,9.9,-1.7552", strict=True)
    assert ([row["column"] for row in result], result.exit_status) == (["y"], 2)
    assert header in result.questions[0]
    assert audit(f"order,x,{header},y\n0,0.5,9.9,-1.7552", columns={3: None}).ok


@pytest.mark.parametrize("header", ["m*", "order/2", "|m|", "order (%)"])
def test_a_marked_input_does_not_leave_its_default_in_force(audit, header):
    with pytest.raises(hiprec.InputError, match="needs order"):
        audit(f"{header},degree,x,p\n1,1,0.5,-0.8660", "ferrers-p")


@pytest.mark.parametrize("header", ["x,j (normalized)", "x (mm),j", "x,j\n,(scaled)", "x,j (km)"])
def test_under_a_remark_nothing_is_wrong_until_it_is_explained(audit, header):
    content = f"{header}\n0.5,@A\n1.5,9.9"
    result = audit(content, order=0, strict=True)
    assert (verdicts(result), result.exit_status) == (["correct", "undecided"], 2)
    answer = re.search(r"--column (\S+)", result.questions[0])[1]
    assert verdicts(audit(content, order=0, columns=answer)) == ["correct", "wrong"]


@pytest.mark.parametrize(
    ("content", "right"),
    [
        ("x,j (×10⁻²)\n0.5,95.885", "j times 100"),
        ("x,10^4 j\n0.5,9588.5", "j times 10000"),
        ("x (1e3),j\n0.0005,@A", "x over 1000"),
    ],
)
def test_the_hint_for_a_factor_has_its_size_and_both_its_senses(audit, content, right):
    with pytest.raises(hiprec.InputError) as refusal:
        audit(content, order=0)
    formula = re.search(rf"'([^' ]+)' if it holds {right}\b", str(refusal.value))[1]
    answer = {"x": formula[2:]} if formula.startswith("x=") else {"columns": formula}
    assert audit(content, order=0, **answer).ok


@pytest.mark.parametrize(
    "content",
    [
        "x,j\n,×10⁻³\n0.5,958.85\n1.5,665.00",
        "x      j\n     x 10^-3\n0.5  958.85\n1.5  665.00",
        "x,j\n,(×10⁻¹)\n0.5,9.5885\n,(×10⁻²)\n1.5,66.500",
        "x,j\n,%\n0.5,95.885\n1.5,66.500",
        "x,j (%)\n0.5,95.885%\n1.5,66.500",
        "x,j\n0.5,95.885 %\n1.5,66.500%",
        "A =\n   1.0e-03 *\n  500.0  958.85\nB =\n  1.5  0.66500",
    ],
)
def test_a_factor_that_is_plain_is_applied(audit, content):
    options = {"order": 0, "columns": None if "x" in content else ["x", "j"]}
    assert verdicts(audit(content, **options)) == ["correct"] * 2
    assert (
        verdicts(audit(content.replace("885", "995").replace("8.85", "9.95"), **options))[0]
        == "wrong"
    )


def test_a_factor_in_a_title_leaves_the_numbers_undecided(audit):
    result = audit("All values × 10³\nx,j\n0.5,958.85", order=0)
    assert verdicts(result) == ["undecided"] and "line 1" in result.questions[0]


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("x,j\n0.5,@A\n# 1.5,9.9", 3),
        ("x j\n0.5 @A\n%1.5 9.9", 3),
        ("x j\n!1.5 9.9\n0.5 @A", 2),
        ("x,j\n0.5,@A\n1.59", 3),
        ("case,x,j\n1,0.5,@A\n#bad,1.5,9.9", 3),
        ("x,j\n0.5,@A\n#1.5,9.9 # checked", 3),
        ("x j\n0.5 @A\n# 1.5 9.9  did not converge", 3),
        ("<table><tr><th>x<th>j<tr><td>0.5<td>@A<tr><td>9.9</table>", 3),
        ("<table>\n<tr><th>x<th>j\n<tr><td>0.5<td>@A\n</tr>1.5 9.9</table>", 4),
        ("\\begin{tabular}{ll}\nx & j \\\\\n0.5 & @A\n\\end{tabular}\n1.5 & 9.9 \\\\", 5),
        ("\\begin{tabular}{ll}\nx & j \\\\\n0.5 & @A \\\\\n% 1.5 & 9.9 \\\\\n\\end{tabular}", 4),
        ("<table>\n<tr><th>x<th>j\n<!-- <tr><td>1.5<td>9.9 -->\n<tr><td>0.5<td>@A</table>", 3),
        ("x = [0.5, 0.5]\nj = [@A, @A]\n# y = [9.9, 9.9]", 3),
    ],
)
def test_a_line_that_is_skipped_but_fits_fails_until_it_is_confirmed(audit, content, line):
    result = audit(content, order=0, strict=True)
    assert (set(verdicts(result)), result.exit_status) == ({"correct"}, 2)
    assert f"--skip-lines {line}" in result.questions[0]
    assert audit(content, order=0, skip_lines=line).ok


@pytest.mark.parametrize(
    "comment", ["run 3", "version 1.5", "100", "tolerance = 0.5", "2026-12-24"]
)
@pytest.mark.parametrize("delimiter", ", ")
def test_an_ordinary_comment_is_no_question(audit, comment, delimiter):
    assert audit(f"# {comment}\nx{delimiter}j\n0.5{delimiter}@A\n# {comment}", order=0).ok


@pytest.mark.parametrize("heading", ["x = 0.25 * 2", "x = 0.5 pi", "x = 0.5 x 10^-1"])
def test_a_heading_is_not_cut_short(audit, heading):
    result = audit(f"x = 0.5\n0 @A\n{heading}\n0 @A", heading="x", columns=["order", "j"])
    assert verdicts(result)[0] == "correct" != verdicts(result)[1]


@pytest.mark.parametrize("form", ["csv", "tsv"])
def test_a_report_of_rows_accounts_for_every_line(tmp_path, form):
    (path := tmp_path / "t.csv").write_text("# A title\nx,j\n1,0.8415\n\n2,0.4546\nThe end of it\n")
    line = f"audit {shlex.quote(str(path))} --quantity spherical-bessel order=0 --format {form}"
    report = pandas.read_csv(io.StringIO(hiprec_command(line).out), sep=None, engine="python")
    assert list(zip(report.line, report.other_lines, strict=True)) == [
        (3, "header: line 2; skipped (a comment): line 1"),
        (5, "skipped (blank): line 4; skipped (text): line 6"),
    ]


def test_where_counts_the_rows_that_it_leaves_out(audit):
    content = "kind,order,x,v\nj,0,0.5,@A\ny,0,0.5,9.9\n,1,0.5,9.9\nj,1.0,0.5,@B\n,1,1.5,@D"
    options = {"columns": {"v": "j"}, "fill_down": True}
    result = audit(content, where="kind=j", **options)
    assert (result.ok, result.lines["by --where"], len(result)) == (True, [3, 4], 3)
    assert "2 of the 5 rows" in result.assumptions[0] and "ignored" not in str(result)
    assert len(audit(content, where={"kind": ["j", "y"], "order": 1}, **options)) == 3
    with pytest.raises(hiprec.InputError, match="no row has 'kind=J'"):
        audit(content, where="kind=J", **options)


def test_rows_that_wrap_must_come_out_even(audit):
    content = "x = 0.5\n0 9.589\n -1 13 w\n1 1.625\n -1 13 w"
    options = {"heading": "x", "columns": {1: "order", "2,3": "j"}, "lines_per_row": 2}
    assert audit(content, **options).lines["judged"] == [2, 3, 4, 5]
    assert audit(content, **options).ok
    with pytest.raises(hiprec.InputError, match="line 6 is left over"):
        audit(content + "\n2 1.637", **options)


@pytest.mark.parametrize(
    "form", ["0.9589({})", "9.589({})e-1", "0.9589 ± 0.000{}", "(9.589+/-0.00{})e-1", "0.9589 ({})"]
)
def test_an_uncertainty_is_all_that_a_number_is_allowed(audit, form):
    content = "x  j\n0.5  " + form.replace("89", "92")  # The error is 3.5 in the last place.
    for spread, verdict in (("4", "correct"), ("3", "wrong")):
        assert verdicts(audit(content.format(spread), order=0, uncertainty=True)) == [verdict]
    assert "--uncertainty" in next(iter(audit(content.format(4), order=0)))["note"]


def test_a_descriptor_takes_every_reading_option(tmp_path):
    book = openpyxl.Workbook()
    for title in ("block 1", "block 2", "other"):
        sheet = book.create_sheet(title)
        for row in (
            ["kind", "a"],
            ["b", "v"],
            ["j", 0.4],
            [0.3, "0.9879(1)-0.0397(1)j"],
            ["y", 1.5],
            [1, 9],
        ):
            sheet.append(row)
    book.save(tmp_path / "t.xlsx")
    (tmp_path / "t.toml").write_text("""format = 1
        title = "T"
        data = "t.xlsx"
        read = { sheet = "block*", where = { kind = "j" }, lines_per_row = 2, uncertainty = true }
        quantity = "spherical-bessel"
        inputs = { order = 0, x_re = "{a}", x_im = "{b}" }
        column = [{ name = "v", value = "j" }]
    """)
    result = hiprec.audit(tmp_path / "t.toml")
    assert (result.ok, [row["column"] for row in result]) == (True, ["v_re", "v_im"] * 2)


def test_one_part_of_an_input_is_not_taken_for_all_of_it(audit):
    content = "x_re,j\n0.4,0.9879-0.0397j"
    with pytest.raises(hiprec.InputError, match="only one part of x"):
        audit(content, order=0)
    assert audit(content, order=0, x_im="0.3").ok


def sheet_of(*rows, change):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    return saved(book.save)


@pytest.mark.parametrize(
    ("value", "number_format", "printed"),
    [
        (0.5, '0.0000" m"', "0.5000"),
        (0.5, "[Blue]0.0000", "0.5000"),
        (0.5, r"[$-409]0.000\ \m_)", "0.500"),
        (-0.5, "0.0;(0.000)", "-0.500"),
        (0.5, "[>1]0.0;0.00000", "0.50000"),
        (0.5, "0.00%", "50.00%"),
        (0.5, "0.0##", "0.5"),
        (0.123456, "0.00", "0.123456"),
        (1500000, "0.000E+00", "1.500E+6"),
        (15000000, "##0.0E+0", "1.50E+7"),
        (1500000, "#,##0.0,,", "1.5E+6"),
        (1500000, "General", "1500000"),
    ],
)
def test_a_number_format_gives_the_last_place(audit, value, number_format, printed):
    content = sheet_of(
        ["x", "j"], [1, value], change=lambda s: setattr(s["B2"], "number_format", number_format)
    )
    assert next(iter(audit(content, order=0)))["printed"] == printed


def test_a_row_of_totals_is_not_called_wrong(audit):
    result = audit("case,x,j\na,0.5,@A\nb,1.5,@C\nTotal,2.0,1.62384774", order=0)
    assert verdicts(result) == ["correct", "correct", "undecided"]


def test_one_sheet_does_not_lend_another_its_units(audit):
    book = openpyxl.Workbook()
    for row in (["x", "j"], [None, "%"], [1, 84.15]):
        book.active.append(row)
    other = book.create_sheet("plain")
    for row in (["x", "j"], [1, 0.8415]):
        other.append(row)
    with pytest.raises(hiprec.InputError, match="plain lacks the row of units"):
        audit(saved(book.save), order=0, sheet="*")


@pytest.mark.parametrize(
    "content",
    [
        "Values are multiplied by 1000\nx,j\n0.5,958.85",
        "Values times 10^3\nx,j\n0.5,958.85",
        "scale 1.0e-03 *\nx,j\n0.5,958.85",
        "# values x 1e3\nx,j\n0.5,958.85",
        "<table><caption>j &times; 10<sup>3</sup></caption><tr><th>x<th>j<tr><td>0.5<td>958.85",
        "\\caption{$j \\times 10^{3}$}\n\\begin{tabular}{ll}\nx & j \\\\\n0.5 & 958.85",
    ],
)
def test_a_factor_in_other_words_or_in_a_caption_does_so_too(audit, content):
    result = audit(content, order=0)
    assert verdicts(result) == ["undecided"] and "--skip-lines" in result.questions[0]


@pytest.mark.parametrize("header", ["x,j0,j1*", "x,n=0,n*=1", "x,0,1\n,(a),(scaled)"])
def test_a_mark_on_a_value_across_is_refused(audit, header):
    with pytest.raises(hiprec.InputError, match="says more than a value of order"):
        audit(f"{header}\n0.5,@A,@B\n1.5,@C,@D", across="order", cells="j")


def test_a_heading_with_no_rows_may_be_a_damaged_row(audit):
    result = audit("0.5\n0 @A\n1 @B\n9.9", heading="x", columns=["order", "j"])
    assert "line 4: it was taken for a heading" in result.questions[0]


def test_a_number_in_no_cell_spoils_its_row(audit):
    page = "<table><tr><th>x<th>j<tr><td>0.5<td>@A<tr><td>1.5</td>9.9</tr></table>"
    assert verdicts(audit(page, order=0)) == ["correct", "unreadable"]


def test_a_record_may_carry_a_list(audit):
    assert audit('{"rows": [{"x": 0.5, "j": @A, "tags": ["a", "b", "c"]}]}', order=0).ok


def test_a_marked_column_is_asked_about_beside_its_plain_one(audit):
    assert "'j*'" in audit("x,j,j*\n0.5,@A,9.9", order=0).questions[0]


def test_a_remark_may_repeat_an_input(audit):
    assert audit("z_real,z_imag,j (n=0)\n0.5,0,@A", order=0).ok
    assert verdicts(audit("x,j (n=0)\n0.5,@A", order=1)) == ["undecided"]


@pytest.mark.parametrize("heading", ["n", "order"])
def test_a_line_with_another_name_is_not_the_heading(audit, heading):
    content = "n = 0\nx j\n0.5 @A\nerr = 0.0\nn = 1\nerr = 0.0\n0.5 @B"
    assert audit(content, heading=heading).ok


@pytest.mark.parametrize(
    "line", ["order = {}", "ν = {}", "--- n = {} ---", "n = {}  (1 point)", "n = {} # the order"]
)
@pytest.mark.parametrize("heading", ["n", "order"])
def test_a_heading_may_go_by_any_symbol_and_be_decorated(audit, line, heading):
    content = f"{line.format(0)}\nx j\n0.5 @A\n{line.format(1)}\n0.5 @B"
    assert verdicts(audit(content, heading=heading)) == ["correct"] * 2


def test_a_heading_may_mix_known_and_unknown_labels(audit):
    assert verdicts(audit("n = 1, arg = 0.5\nj\n@B", heading="order,x")) == ["correct"]


def test_an_input_and_its_value_may_head_a_two_way_table(audit):
    result = audit("x,order 0,order 1\n0.5,@A,@B", across="order", cells="j")
    assert verdicts(result) == ["correct"] * 2


def test_a_header_that_is_wider_than_every_row_may_name_the_wrong_columns(audit):
    assert verdicts(audit("x,note, free,j,y\n1,a,0.8415,-0.5403", order=0)) == ["undecided"]
    assert verdicts(audit("x,j,note\n0.5,0.9999", order=0)) == ["wrong"]


@pytest.mark.parametrize("footer", ["END", "Page 1 of 2", "[1 rows x 2 columns]"])
def test_a_footer_without_a_number_raises_no_question(audit, footer):
    assert audit(f"x,j\n0.5,@A\n{footer}", order=0, strict=True).ok


def test_an_open_quote_does_not_hide_the_rows_of_a_program(audit):
    content = 'double t[][2] = {\n"{0.5, 9.9},\n{1.5, 9.9},\n{0.5, @A},\n};'
    assert verdicts(audit(content, order=0, columns=["x", "j"])) == ["unreadable", "correct"]


def test_a_range_keeps_every_digit_whatever_the_callers_precision(audit):
    tail = "5" + "0" * 35 + "1"
    with decimal.localcontext(prec=3):
        assert steps(f"0.{tail}", "1", "2") == [f"0.{tail}", f"1.{tail}"]
        result = audit("x = 0.5001:1:2;\nj = [@A @C];", order=0)
    assert [row["inputs"] for row in result] == ["x=0.5001", "x=1.5001"]


@pytest.mark.parametrize(
    ("content", "option", "flag"),
    [
        ('[{"x": 0.5, "j": @A}]', {"define": "a=1"}, "--define"),
        ("<table><tr><th>x<th>j<tr><td>0.5<td>@A</table>", {"define": "a=1"}, "--define"),
        ("x = [0.5, 1.5]\nj = [@A, @C]", {"no_comments": True}, "--no-comments"),
    ],
)
def test_an_option_for_another_format_is_said_not_to_apply(audit, content, option, flag):
    assert f"{flag} does not apply" in " ".join(audit(content, order=0, **option).assumptions)


def test_json_lines_have_no_sheets(audit):
    with pytest.raises(hiprec.InputError, match="holds just one"):
        audit('{"x": 0.5, "j": @A}\n{"x": 1.5, "j": @C}', order=0, sheet="a")


def test_the_point_of_an_abbreviation_is_no_mark(audit):
    sphere = {"boundary": "hard", "radius": "0.01m", "speed": "1477.3m/s"}
    assert audit("Freq. (kHz),TS\n38,-49.09", quantity="sphere-scattering", **sphere).ok


def test_of_two_unknown_names_neither_is_trusted_to_be_the_heading(audit):
    result = audit("k = 1\nerr = 0.0\nx j\n0.5 @B", heading="order")
    assert verdicts(result) == ["undecided"] and "'k = ...'" in " ".join(result.assumptions)


@pytest.mark.parametrize(
    ("content", "heading", "expected"),
    [
        ("order = 1\n# N = 2 points\nx j\n0.5 @B", "order", ["correct"]),
        ("n = 0\nx j\n0.5 @A\nord = 1\n0.5 @B", "order", ["correct", "undecided"]),
        ("n = 0\nka = 0.5\nid j\na @A\nka = 1.5\nb @C", ["order", "x"], ["correct"] * 2),
        ("ka = 0.5\nn = 0\nid j\na @A\nka = 1.5\nn = 0\nb @C", ["x", "order"], ["correct"] * 2),
    ],
)
def test_each_heading_keeps_to_one_label(audit, content, heading, expected):
    assert verdicts(audit(content, heading=heading)) == expected


@pytest.mark.parametrize(
    "content",
    [
        "x = [0.5:1:1.5];\nj = [@A @C];\nfor n = 1:2\n disp(j(n))\nend",
        "x <- c(0.5:1.5)\nj <- c(@A, @C)",
        "x = [0.5, 1.5]\nj = np.array([@A, @C])\nj.tofile('out')\nprint(j.min())",
        "# x incremented by 10\nx,j\n0.5,@A\n1.5,@C",
    ],
)
def test_what_changes_no_number_raises_no_question(audit, content):
    result = audit(content, order=0, strict=True)
    assert verdicts(result) == ["correct"] * 2 and result.ok


def test_a_struct_of_single_values_is_a_table_too(audit):
    content = '{"a": {"x": [0.5, 1.5], "j": [@A, @C]}, "b": {"x": 2.5, "j": 9.9}}'
    assert verdicts(audit(content, order=0, sheet="*")) == ["correct", "correct", "wrong"]
    with pytest.raises(hiprec.InputError, match="several tables: 'a', 'b'"):
        audit(content, order=0)


def test_columns_that_are_each_two_cells_wide(audit):
    def merge(sheet):
        for cells in ("A1:B1", "C1:D1", "A2:B2", "C2:D2"):
            sheet.merge_cells(cells)

    assert audit(sheet_of(["x", None, "j"], [1, None, 0.8415], change=merge), order=0).ok


def test_markdown_may_hold_some_html(audit):
    page = "<table><tr><td>Logo</table>\n\n| x | j |\n|---|---|\n| 0.5 | @A |"
    assert audit(page, order=0).ok


def test_hidden_rows_are_judged_and_mentioned(audit):
    rows = ["x", "j"], [1, 0.8415], [2, 0.9999]
    result = audit(
        sheet_of(*rows, change=lambda s: setattr(s.row_dimensions[3], "hidden", True)), order=0
    )
    assert verdicts(result) == ["correct", "wrong"]
    assert "hidden rows were read like the others: 3" in result.assumptions


def test_merged_headers_and_words(audit):
    rows = (
        ["boundary", "ka", "amplitude"],
        [None, None, "Re", "Im"],
        ["soft", 1e-3, -1e-3, 1e-6],
        [None, 2e-3, -2e-3, 4e-6],
    )
    content = sheet_of(
        *rows, change=lambda s: [s.merge_cells(r) for r in ("A1:A2", "B1:B2", "C1:D1", "A3:A4")]
    )
    assert verdicts(audit(content, "sphere-scattering")) == ["correct"] * 4


def test_html_by_its_own_rules(audit):
    page = """<!DOCTYPE html><title>1 2</title><table><tr><td><a href=x>Home</a></table>
        <table><caption>Values</caption><tr><th><i>n</i><th>x<th>j
        <tr><td rowspan=3>0<td>0.5<td>9.5885&nbsp;&times;&nbsp;10<sup>&minus;1</sup>
        <tr><td>1.5<td>0.664<sup>9</sup>
        <tr><td>1.5<td>0.66<span hidden>5</span></table>"""
    assert verdicts(audit(page)) == ["correct", "unreadable", "unreadable"]


@pytest.mark.parametrize(
    "content",
    [
        "\\caption{Order $m = 1$}\\begin{tabular}{lll}\n"
        "n & x & p \\\\\n1 & 0.5 & -0.8660\n\\end{tabular}",
        "<table><caption>m = 1</caption><tr><th>n<th>x<th>p<tr><td>1<td>0.5<td>-0.8660</table>",
        "<html><p>Order <i>m</i> = 1<table><tr><th>n<th>x<th>p<tr><td>1<td>0.5<td>-0.8660</table>",
        '{"parameters": {"m": 1}, "rows": [{"n": 1, "x": 0.5, "p": -0.8660}]}',
    ],
)
def test_a_caption_that_contradicts_a_default_is_refused(audit, content):
    with pytest.raises(hiprec.InputError, match="give order=1"):
        audit(content, "ferrers-p")


def test_rows_on_the_line_of_their_header_are_judged(audit):
    result = audit(
        "\\begin{tabular}{ll} x & j \\\\ 1.5 & 9.9 \\\\\n 0.5 & @A \\end{tabular}", order=0
    )
    assert verdicts(result) == ["wrong", "correct"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('[{"x": 0.5, "j": 9.9, "j": @A}]', "the key 'j' twice"),
        ('{"rows": [{"x": 0.5, "j": @A}], "more": [{"x": 1, "j": 9}]}', "several tables"),
        ("  Columns 1 through 2\n0.5 @A\n  Columns 3 through 4\n1.5 9.9", "folded"),
    ],
)
def test_nothing_is_passed_over_for_coming_twice(audit, content, message):
    with pytest.raises(hiprec.InputError, match=message):
        audit(content, order=0)


SINGLES = {"x": numpy.float32([0.1, 2.3]), "j": numpy.float32([0.99833417, 0.32421967])}


@pytest.mark.parametrize(
    "source",
    [
        pandas.DataFrame(SINGLES).astype("float32[pyarrow]"),
        pandas.DataFrame(SINGLES).astype("category"),
        pandas.DataFrame(SINGLES).astype("Float32"),
        pyarrow.table({name: pyarrow.array(c).dictionary_encode() for name, c in SINGLES.items()}),
        saved(lambda f: scipy.io.savemat(f, SINGLES)),
        saved(lambda f: scipy.io.savemat(f, {name: each[0] for name, each in SINGLES.items()})),
    ],
    ids=["arrow", "category", "masked", "dictionary", "matlab", "matlab's single values"],
)
def test_single_precision_is_judged_as_such_however_it_arrives(source):
    source = io.BytesIO(source) if isinstance(source, bytes) else source
    assert hiprec.audit(source, "spherical-bessel", order=0).ok


@pytest.mark.parametrize("kind", [str, object, "category"])
def test_an_empty_cell_among_text_is_no_number(kind):
    frame = pandas.read_csv(io.StringIO("x,j\n1,0.8415\n2,"), dtype=str).astype(kind)
    assert verdicts(hiprec.audit(frame, "spherical-bessel", order=0)) == ["correct"]


@pytest.mark.parametrize(
    ("order", "printed", "verdict"),
    [
        (0, "1e999", "wrong"),
        (0, "0e999", "wrong"),
        (9, "1e-3", "wrong"),
        (9, "0.001", "last-place"),
        (9, "0e-3", "correct"),
    ],
)
def test_a_power_of_ten_cannot_make_any_number_nearly_right(audit, order, printed, verdict):
    assert verdicts(audit(f"x,j\n2,{printed}", order=order)) == [verdict]


def test_a_digit_is_never_said_to_stand_for_itself():
    printed = [f"{0.4546 + k / 10000:.4f}" for k in range(-120, 120)]
    notes = [
        row["note"]
        for each in printed[::7] + printed[117:124]
        for row in hiprec.audit({"x": 2, "j": each}, "spherical-bessel", order=0)
    ]
    assert any(notes) and not any(re.search(r"\((\d+) for \1\)", note) for note in notes)


@pytest.mark.parametrize(
    "content",
    [
        "x,j,y\n" + "1,2,3\n" * 6,
        "[" + ",".join(['{"x": 1, "j": 2}'] * 11) + "]",
        "<table><tr><th>x<th>j" + "<tr><td>1<td>2" * 11,
        "double t[][2] = {\n" + "{1, 2},\n" * 11 + "};",
        saved(lambda f: numpy.savez(f, x=[1] * 11, j=[2] * 11)),
    ],
    ids=["csv", "json", "html", "c", "npz"],
)
def test_too_many_numbers_are_refused_before_a_row_is_read(audit, content, monkeypatch):
    monkeypatch.setattr("hiprec._files.reading.cells.rows.MAX_NUMBERS", 10)
    monkeypatch.setattr("hiprec._files.reading.layout.body.RowReader.records", None)
    with pytest.raises(hiprec.InputError, match="limit of 10 numbers"):
        audit(content, order=0)
