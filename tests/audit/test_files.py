import json
import math
import xml.etree.ElementTree as ElementTree
from html.parser import HTMLParser

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hiprec._installation import reference_data
from tests.support import approx

SINES = "x,j\n1,0.8415\n2,0.4596\n3,0.04704\n"
BESSEL = "spherical-bessel", "order=0"


SUFFIXES = ["csv", "tsv", "json", "txt", "md", "tex", "html", "xlsx", "parquet"]
TABLES = [
    "ferrers-p degree=0,2.5 order=0..1 theta=0deg,1rad,11pi/12,180deg",
    "legendre-q degree=1/3 order=0,0.5 x={sqrt(2)*3},1.1",
    "ferrers-p degree=-1.5-2j,2 x=0.5,1e-7-3j --digits 9 --outputs p",
    "sphere-scattering boundary=conductor frequency=1GHz,2500MHz radius=5cm",
]


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    ("table", "suffix"),
    [
        pytest.param(table, suffix, marks=[pytest.mark.slow] * ((row + column) % 2))
        for row, table in enumerate(TABLES)
        for column, suffix in enumerate(SUFFIXES)
    ],
)
def test_own_tables_audit_and_read_back(hiprec, table, suffix):
    quantity, name = table.split()[0], f"t.{suffix}"
    written = hiprec("table", *table.split(), "--format", "csv").out
    hiprec("table", *table.split(), "--output", name)
    result = hiprec("audit", name, "--quantity", quantity, "--strict", "--format", "csv")
    assert result.status == 0
    assert "ignored" not in result.err
    assert len(result.rows()) >= 2 * (written.count("\n") - 1)
    flags = [f"--{flag.strip()}".replace(" ", "=") for flag in table.split("--")[1:]]
    again = hiprec("table", quantity, "--points", name, "--format", "csv", *flags)
    assert (again.status, again.out) == (0, written)


@pytest.mark.sampled(6)
@pytest.mark.parametrize("width", ["40", "100"])
@pytest.mark.parametrize(
    "table",
    [
        "ferrers-p degree=0,2.5 order=1 theta=0deg,1rad,11pi/12,180deg",
        "legendre-q degree=1/3 order=0,0.5 x=2",
        "spherical-bessel order=2 x=0.5 --digits 120",
        "spherical-bessel order=2 x=0.5,1 --digits 120",
        "sphere-scattering boundary=hard,conductor ka=0.001,2 theta=10deg,20deg phi=0deg,5deg",
    ],
)
def test_own_text_that_was_fitted_to_a_terminal_reads_back(hiprec, monkeypatch, table, width):
    monkeypatch.setenv("COLUMNS", width)
    quantity, digits = table.split()[0], ["--digits", "120"] * ("120" in table)
    files = {
        f"t_{form}": hiprec("table", *table.split(), "--format", form).out
        for form in ("text", "csv")
    }
    text, plain = (
        hiprec("audit", name, "--quantity", quantity, "--strict", "--format", "csv", **files)
        for name in ("t.text", "t.csv")
    )
    assert (text.status, text.err) == (0, plain.err)
    assert sorted(text.column("printed")) == sorted(plain.column("printed"))
    again = hiprec("table", quantity, "--points", "t.text", "--format", "csv", *digits)
    assert again.out == files["t_csv"]


def test_exit_status(audit_file):
    assert audit_file(SINES, *BESSEL).status == 0
    assert audit_file(SINES, *BESSEL, "--strict").status == 1
    assert audit_file(SINES, *BESSEL, "--tolerance", "1%").status == 1
    assert audit_file(SINES, *BESSEL, "--tolerance", "2%").status == 0
    assert audit_file(SINES + "4,nan", *BESSEL, "--tolerance", "2%").status == 1
    assert audit_file(SINES + "four,1", *BESSEL, "--tolerance", "2%").status == 2


def test_bad_rows_lose_no_other(audit_file):
    result = audit_file("x,j\n1,0.8415\nn/a,1\n2,0,4546\n\n3,***\n3,0.04704", *BESSEL)
    assert result.column("verdict") == [
        "correct",
        "undecided",
        "unreadable",
        "unreadable",
        "correct",
    ]
    assert [note[:6] for note in result.column("note")] == ["", "line 3", "line 4", "line 6", ""]
    assert "line 3: x" in result.err


def test_constants_and_outputs_may_be_formulas(audit_file):
    decibels = 20 * math.log10(2 / math.pi)
    arguments = "x={2*pi*f_khz}", "--column", "Level (dB)=db(j^2)"
    result = audit_file(f"f (kHz),Level (dB),who\n0.25,{decibels:.9f},me", *BESSEL, *arguments)
    assert result.column("verdict") == ["correct"]
    assert result.err.startswith("hiprec: ignored columns: 'who'\nhiprec: Level (dB): 1 correct.")


def test_derivative_is_not_taken_for_the_function_but_is_suggested(audit_file):
    result = audit_file("x,j',J\n1,-0.3012,0.8415", *BESSEL)
    assert result.column("column") == ["J"]
    assert "--column j_prime=dj" in result.err
    result = audit_file("x,j',J\n1,-0.3012,0.8415", *BESSEL, "--column", "j_prime=dj")
    assert result.column("verdict") == ["correct"] * 2


def test_tolerance_on_a_complex_part_is_relative_to_the_modulus(audit_file):
    text = "ka,amplitude_re,amplitude_im\n1e-9,-1e-9,0"
    arguments = "sphere-scattering", "boundary=soft", "--tolerance"
    assert audit_file(text, *arguments, "1e-8").column("verdict") == ["correct", "correct"]
    assert audit_file(text, *arguments, "1e-10").column("verdict") == ["correct", "wrong"]


@pytest.mark.parametrize("cell", ["-0.5+1j", "-0.5 + 1i", '"(-0.5,1)"'])
def test_complex_cells_are_two_numbers(audit_file, cell):
    result = audit_file(f"ka,amplitude\n1,{cell}", "sphere-scattering", "boundary=soft")
    assert [float(text) for text in result.column("printed")] == [-0.5, 1]
    assert result.column("column") == ["amplitude_re", "amplitude_im"]
    assert all(result.column("error_units"))


def test_complex_inputs_and_outputs_that_are_complex_in_some_rows(audit_file):
    # P₂(x) = (3x² − 1)/2, so the real number in the last row lacks its imaginary part.
    rows = [
        "0.5,-0.1250",
        "1+2j,-5.0000+6.0000j",
        "1 - 2i,-5.0000+6.0000i",
        '"(0,1)",-2.0000',
        "1+1j,-0.5000",
    ]
    result = audit_file("\n".join(["x,p", *rows]), "ferrers-p", "degree=2")
    wrong = [(row["row"], row["column"]) for row in result.rows() if row["verdict"] != "correct"]
    assert (wrong, len(result.rows())) == ([("3", "p_im"), ("5", "p_im")], 8)


def test_digits_option_lengthens_the_references(audit_file):
    reference = audit_file(SINES, *BESSEL, "--digits", "25").rows()[0]["reference"]
    assert reference == "0.8414709848078965066525023"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("t.csv", "--quantity"),
        ("apendix-b", "did you mean appendix-b"),
        ("appendix-b order=2", "descriptor gives"),
        ("none.csv --quantity ferrers-p", "none.csv: it cannot be read"),
        (". --quantity ferrers-p", "cannot be read"),
        ("t.csv --quantity spherical-bessel", "needs order"),
        ("t.csv --quantity spherical-bessel order=0 --column j=", "is an output"),
        ("t.csv --quantity spherical-bessel order=0 --column j=jj", "unknown output"),
        ("t.csv --quantity spherical-bessel order=0 --output t.csv", "already reads"),
        ("t.csv --quantity spherical-bessel order=0 --plot p.gif", ".png"),
        ("t.csv --quantity ferrers-p degree=1 order=0 --column x= theta={x} --column j=p", "unit"),
    ],
)
def test_bad_requests(hiprec, arguments, message):
    result = hiprec("audit", *arguments.split(), t_csv=SINES)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_json_holds_the_summary(audit_file):
    document = json.loads(audit_file(SINES, *BESSEL, "--format", "json").out)
    schema = (reference_data() / "schemas" / "table.schema.json").read_text(encoding="utf-8")
    jsonschema.validate(document, json.loads(schema))
    assert document["format"] == "hiprec-audit"
    assert document["summary"][0]["counts"]["correct"] == 2
    assert document["rows"][1]["error_units"] == "49.51"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        assert not {"src", "href", "onerror"} & dict(attrs).keys()

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(
    ("printed", "marked"),
    [
        ("0.8475", "0.84<mark>7</mark>5"),
        ("(-1) 8.414 72", "(-1) 8.414 7<mark>2</mark>"),
        (".9415D+00", ".<mark>9</mark>415D+00"),
        ("0.0415", "0.<mark>0</mark>415"),
        ("-0.8415", "<mark>-0.8415</mark>"),
        ("0x1p+0", "<mark>0x1p+0</mark>"),
        ("0.8415", ">0.8415<"),
    ],
)
def test_page_marks_the_first_wrong_digit(audit_file, printed, marked):
    assert marked in audit_file(f"x,j\n1,{printed}", *BESSEL, "--format", "html").out


def test_text_of_a_file_stays_text(audit_file):
    name, cell = "<script>a</script>", "=<img src=x onerror=a>$\\b"
    arguments = f"x,{name}\n1,0.8\n2,{cell}", *BESSEL, "--column", "2=j"
    page = Page(audit_file(*arguments, "--format", "html").out)
    assert "svg" in page.tags
    assert not {"script", "img"} & set(page.tags)
    assert name in page.text
    assert cell in page.text
    assert audit_file(*arguments).rows()[1]["printed"] == "'" + cell
    assert "$\\b" not in audit_file(*arguments, "--format", "latex").out
    assert "=<img" not in audit_file(*arguments, "--format", "markdown").out


def test_plot_has_the_curve_the_points_and_the_errors(audit_descriptor, tmp_path, monkeypatch):
    drawn = []
    body = """quantity = "spherical-bessel"
        inputs = { order = 0, x = "{x}" }
        column = [{ name = "j", value = "j" }]
        plot = [{ x = "2*x", columns = ["j"], curve = { x = "0.5..3:0.5" } }]
    """
    assert audit_descriptor(body, "--plot", "p.svg", data=SINES).status == 0
    assert ElementTree.parse(tmp_path / "p.svg").getroot().tag.endswith("svg")
    monkeypatch.setattr("hiprec._audit.api.draw", lambda path, title, axes: drawn.extend(axes))
    audit_descriptor(body, "--plot", "p.svg", data=SINES)
    curve, points = drawn[0].series
    assert curve.xs == [1, 2, 3, 4, 5, 6]
    assert list(map(float, curve.ys)) == approx(
        [math.sin(x / 2) / (x / 2) for x in curve.xs], rel=1e-2
    )
    assert (points.xs, str(points.ys[1])) == ([2, 4, 6], "0.4596")
    assert str(drawn[1].series[0].ys[1]) == "49.51"


_ODD = [
    "0",
    "-0.00",
    "inf",
    "-inf",
    "nan",
    "",
    "0x1p-1074",
    "1e99999999",
    "-7.0e-99999999",
    "1" * 5000,
]
_CELLS = st.sampled_from(_ODD) | st.from_regex(
    r"-?[0-9]{1,3}\.[0-9]{0,9}(e-?[0-9]{1,3})?", fullmatch=True
)


@settings(max_examples=settings().max_examples // 2)
@given(
    st.lists(
        st.tuples(st.sampled_from(["-1", "0", "0.5", "1", "2"]), _CELLS), min_size=1, max_size=9
    ),
    st.sampled_from(["p", "dp_dx", "db(p^2)", "1/p", "{x}"]),
    st.sampled_from([(), ("--tolerance", "1e-3"), ("--tolerance", "2ulp32")]),
    st.sampled_from(["1", "1.5"]),
)
def test_any_numbers_give_a_report(audit_file, rows, value, tolerance, degree):
    text = "x,v\n0.25,1\n" + "".join(f"{x},{cell}\n" for x, cell in rows)
    arguments = f"degree={degree}", "order=1", "--column", f"v={value}", "--format", "html"
    result = audit_file(text, "ferrers-p", *arguments, *tolerance)
    assert result.out.count('<tr class="is-') == 1 + sum(bool(cell) for _, cell in rows)
