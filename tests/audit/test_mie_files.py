"""Files of Mie scattering as people write them, and files with layers."""

import pytest

import hiprec
from tests.command import hiprec_command

SIZES = (1, 2, 3)
INTERLEAVED = """\
cos(angle)  Re S1  Im S1
1.0000  3.27687e+00  -4.87698e+00
      ( 1.000)  ( 1.000)
0.5000  1.11670e+00  -8.32092e-01
      ( 1.000)  ( 1.000)
0.0000  -1.35899e-01  5.45295e-01
      ( 1.000)  ( 1.000)
"""


@pytest.fixture
def audit(tmp_path):
    def run(text, **options):
        (tmp_path / "mie.txt").write_text(text, encoding="utf-8")
        return hiprec.audit(tmp_path / "mie.txt", "sphere-optics", **options)

    return run


def table(header, row, index="1.5+0.1j", **inputs):
    """A row for each size, in which `row` may name x and the outputs."""
    lines = [header]
    for x in SIZES:
        result = hiprec.sphere_optics(x, index, digits=12, **inputs)
        values = {name: f"{float(getattr(result, name)):.5f}" for name in ("q_ext", "asymmetry")}
        s1 = complex(result.s1)
        lines.append(row.format(x=x, re=f"{s1.real:.5f}", im=s1.imag, conj=-s1.imag, **values))
    return "\n".join(lines) + "\n"


def verdicts(report):
    return {row["verdict"] for row in report}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("x,m", "1.5+0.1i"),
        ("Size parameter,n,k", "1.5,0.1"),
        ("X,m,κ", "1.5,0.1"),
        ("x,Re(m),Im(m)", "1.5,0.1"),
        ("x,nr,ni", "1.5,0.1"),
        ("x,m',m''", "1.5,0.1"),
        ("x,m',m\"", "1.5,0.1"),
        ("x,m′,m″", "1.5,0.1"),
        ("x,n,k,n_env", "3,0.2,2"),
    ],
)
def test_the_usual_symbols(audit, header, cells):
    report = audit(table(f"{header},Qext,g", f"{{x}},{cells},{{q_ext}},{{asymmetry}}"))
    assert (report.counts["correct"], len(report), report.questions) == (6, 6, [])


@pytest.mark.parametrize(
    ("header", "cells"),
    [("θ (deg)", "60"), ("mu", "0.5"), ("cos θ", "0.5"), ("mu,angle (deg)", "0.4,60")],
)
def test_an_angle_or_its_cosine(audit, header, cells):
    text = table(f"x,{header},Re S1", f"{{x}},{cells},{{re}}", scattering_angle="60deg")
    assert verdicts(audit(text, refractive_index="1.5+0.1j")) == {"correct"}


def test_bracketed_ratios_under_the_rows_are_skipped_and_said_to_be(audit):
    report = audit(INTERLEAVED, refractive_index="1.3", ka=3)
    assert (report.ok, len(report)) == (True, 6)
    assert "skipped as notes on the row above: lines 3, 5, 7" in " ".join(str(report).split())


def test_a_whole_row_in_brackets_is_not_skipped(audit):
    report = audit(INTERLEAVED.replace("      (", "(0.5) (", 1), refractive_index="1.3", ka=3)
    assert "unreadable" in verdicts(report)


@pytest.mark.parametrize(
    ("header", "cells"),
    [("m", "1.5-0.1i"), ("n,k", "1.5,0.1"), ("n,k", "1.5,-0.1"), ("m',m''", "1.5,0.1")],
)
def test_an_index_written_n_minus_ik(audit, header, cells):
    text = table(f"x,{header},Re S1,Im S1", f"{{x}},{cells},{{re}},{{conj:.5f}}")
    assert verdicts(audit(text, conjugate=True)) == {"correct"}
    if "-" in cells:
        with pytest.raises(hiprec.InputError, match="add --conjugate"):
            audit(text)
    else:
        assert "add `--conjugate`" in " ".join(str(audit(text)).split())


@pytest.mark.parametrize(
    ("header", "cells", "given"),
    [
        ("m,loss", "1.5,0.1", {}),
        ("n,k,n_water", "2,0.1,1.33", {}),
        ("n", "{x}", {}),
        ("k", "0.1", {"refractive_index": "1.5"}),
        ("m", "1.5+0.1i", {"medium_index": "1.33"}),
        ("m,angle (deg),theta (deg)", "1.5+0.1i,60,120", {}),
    ],
)
def test_a_header_in_doubt_gives_no_verdict_of_wrong(audit, header, cells, given):
    text = table(f"x,{header},Re S1", f"{{x}},{cells},{{re}}", scattering_angle="60deg")
    angle = {} if "angle" in header else {"scattering_angle": "60deg"}
    assert verdicts(audit(text, **given, **angle)) == {"undecided"}


def test_an_ignored_column_is_in_doubt_until_it_is_set_aside(audit):
    text = table("x,m,deg,Re S1", "{x},1.5+0.1i,60,{re}", scattering_angle="60deg")
    assert verdicts(audit(text)) == {"undecided"}
    assert verdicts(audit(text, columns={"3": ""})) == {"wrong"}


@pytest.mark.parametrize("title", ["k = 0.1", "mu = 0.5"])
def test_a_title_that_gives_a_part_or_a_cosine_is_not_passed_over(audit, title):
    report = audit(table(f"# {title}\nx,n,Re S1", "{x},1.5,{re}", scattering_angle="60deg"))
    assert verdicts(report) == {"undecided"}
    assert f"{title}, which was not used" in " ".join(str(report).split())


def test_a_k_that_a_formula_draws_on_is_no_part_of_the_index(audit):
    text = table("k,a,m,Qext", "{x},1,1.5+0.1i,{q_ext}")
    assert verdicts(audit(text, ka="{k*a}")) == {"correct"}


def test_a_heading_as_long_as_a_row_is_refused_though_another_has_labels(audit):
    text = "mu S1_re\nx = 3, m = 1.3\n1.0 3.27687\n1 1.5\n1.0 0.05377\n"
    with pytest.raises(hiprec.InputError, match="must differ in length from every heading"):
        audit(text, heading=["x,m"])


def test_a_capital_g_may_be_an_area(audit):
    report = audit(table("x,m,G", "{x},1.5+0.1i,3.1416"))
    assert verdicts(report) == {"undecided"}


def test_a_rounded_size_is_in_doubt_until_it_is_said_to_be_exact(audit):
    """BHMIE's example: a radius of 0.525 at a wavelength of 0.6328."""
    text = "x,m,Qext\n5.213,1.55,3.10543\n"
    assert verdicts(audit(text)) == {"undecided"}
    assert verdicts(audit(text, columns={"1": "ka"})) == {"wrong"}


def test_only_what_rounding_could_explain_is_undecided(audit):
    """Sizes 2πr/0.6328 to two places; the last number is 10% too large."""
    rows = "1.99,1.55,2.1349\n4.96,1.55,3.6806\n5.96,1.55,2.2837\n7.94,1.55,2.4054\n"
    assert [row["verdict"] for row in audit(f"x,m,Qext\n{rows}")] == [*["undecided"] * 3, "wrong"]


@pytest.mark.parametrize(
    ("printed", "used", "verdict"),
    [
        ("1.333", "4/3", "undecided"),
        ("1.333", "1.35", "wrong"),
        ("1.333+0.1235i", "1.333+0.12346j", "undecided"),
        ("1.55", "1.552", "wrong"),
    ],
)
def test_a_rounded_index(audit, printed, used, verdict):
    report = audit(table("x,m,Qext", f"{{x}},{printed},{{q_ext}}", index=used))
    assert verdicts(report) == {verdict}


def test_a_k_apart_from_the_index_may_be_a_wavenumber(audit):
    text = table("k,x,m,Qext", "{x},{x},1.5,{q_ext}", index="1.5")
    assert verdicts(audit(text)) == {"undecided"}
    assert verdicts(audit(text, columns={"1": ""})) == {"correct"}
    assert verdicts(audit(table("x,m,k,Qext", "{x},1.5,0.2,{q_ext}"))) == {"wrong"}


def test_an_unknown_label_in_a_title_is_in_doubt_until_it_is_set_aside(audit):
    text = table("# n_water = 1.33\nx,m,Qext", "{x},1.5,{q_ext}", "1.5", medium_index="1.33")
    assert verdicts(audit(text)) == {"undecided"}
    assert verdicts(audit(text, skip_lines="1")) == {"wrong"}


def test_a_rounded_cosine_is_in_doubt_until_it_is_said_to_be_exact(audit):
    text = table("x,mu,Re S1", "{x},0.87,{re}", scattering_angle="30deg")
    given = {"refractive_index": "1.5+0.1j"}
    assert verdicts(audit(text, **given)) & {"undecided", "wrong"} == {"undecided"}
    assert "wrong" in verdicts(audit(text, **given, columns={"2": "cos(scattering_angle)"}))


def test_without_a_doubt_a_wrong_column_is_wrong(audit):
    assert verdicts(audit(table("x,m,Qsca", "{x},1.5,{q_ext}"))) == {"wrong"}


def test_an_angle_from_the_source_is_named(audit):
    text = table("x,angle (deg),Re S1", "{x},120,{re}", scattering_angle="60deg")
    said = " ".join(str(audit(text, refractive_index="1.5+0.1j")).split())
    assert "measured from the source" in said
    with pytest.raises(hiprec.InputError, match="from forward already"):
        audit(text, refractive_index="1.5+0.1j", from_forward=True)


CORES = {"core_ratio": "0.8;0.5", "core_refractive_index": "2+0.5j;1"}


@pytest.mark.parametrize(
    "row",
    [
        "{x},0.8;0.5,2-0.5j;1,{conj:.5f}",
        "{x}  0.8;0.5  2-0.5i;1  {conj:.5f}",
        '{x};"0,8; 0,5";"2-0,5i; 1";{conj:.5f}',
    ],
)
def test_a_cell_of_layers_is_read_whole_and_each_entry_is_conjugated(audit, row):
    header = row[3].join(["x", *CORES, "S1_im"])
    text = table(header, row, index="1.5", **CORES)
    text = text.replace(".", ",") if ";" in header else text
    assert verdicts(audit(text, refractive_index="1.5", conjugate=True)) == {"correct"}


def test_layers_on_the_command_line_are_conjugated_too(audit):
    text = table("x,S1_im", "{x},{conj:.5f}", index="1.5", **CORES)
    cores = CORES | {"core_refractive_index": "2-0.5j;1"}
    assert verdicts(audit(text, refractive_index="1.5", conjugate=True, **cores)) == {"correct"}
    assert "2-0.5j;1" in str(audit(text, refractive_index="1.5", **CORES))


@pytest.mark.parametrize("suffix", ["csv", "json", "tex"])
def test_a_table_of_layers_reads_back(tmp_path, suffix):
    inputs = "ka=1 refractive_index=1.5 'core_ratio=0.8;0.5,0.7;1/3' 'core_refractive_index=2j;1'"
    line, path = "table sphere-optics --digits 6", tmp_path / f"t.{suffix}"
    hiprec_command(f"{line} {inputs} --output {path}")
    again = hiprec_command(f"{line} --points {path} --format csv")
    assert again.out == hiprec_command(f"{line} {inputs} --format csv").out != ""


def test_a_table_says_where_layers_are_listed():
    with pytest.raises(hiprec.InputError, match="refractive_index takes one value, not a list"):
        hiprec.table("sphere-scattering", boundary="dielectric", ka="1..3", refractive_index="1;2")


def test_layers_are_no_axis_of_a_plot():
    cores = CORES | {"core_ratio": "0.8;0.5,0.7;0.5"}
    figure = hiprec.table("sphere-optics", ka="1,2", refractive_index=2, **cores, digits=4).plot()
    assert figure.axes[-1].get_xlabel() == "ka"
