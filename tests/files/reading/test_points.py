import io
import json
import sys
import zipfile
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hiprec import InputError
from hiprec._catalog.registry import find_quantity
from hiprec._exact.angle import from_degrees
from hiprec._files.reading import source
from hiprec._files.reading.cells import rows as records
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.points import read_points
from hiprec._files.reading.table import read_sheet

CLEAN = "boundary,theta0_deg,index\ndirichlet,165.25,1\nneumann,0.5,12\n"
EXPECTED = [
    {"boundary": "dirichlet", "order": 1, "theta0": from_degrees(Fraction(661, 4)), "index": 1},
    {"boundary": "neumann", "order": 1, "theta0": from_degrees(Fraction(1, 2)), "index": 12},
]
RECORDS = [
    {"boundary": "dirichlet", "theta0": "165.25deg", "index": 1},
    {"boundary": "neumann", "theta0": "0.5deg", "index": 12},
]


@pytest.fixture
def read(tmp_path):
    def points(content, constants=None, **options):
        path = tmp_path / "points"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        constants = {"order": "1"} if constants is None else constants
        return read_points(str(path), find_quantity("cone-mode"), constants, ReadOptions(**options))

    return points


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


ROWS = [["boundary", "theta0 (deg)", "index"], ["dirichlet", 165.25, 1], ["neumann", 0.5, 12]]
FORMS = {
    "clean": CLEAN,
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "code page": CLEAN.replace("_deg", " (°)").encode("cp1252"),
    "mac": CLEAN.replace("\n", "\r"),
    "dos": CLEAN.replace("\n", "\r\n") + "\x1a",
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "quoted commas": CLEAN.replace("165.25", '"165,25"').replace("0.5", '"0,5"'),
    "title": "Modes by boundary and index for order 1 and theta0\n,,\n# note\n" + CLEAN + ",,\n\n",
    "footnote": CLEAN + "Source: an old report\n",
    "header again": CLEAN.replace("neumann", CLEAN.split()[0] + "\nneumann"),
    "words": CLEAN.replace("boundary,theta0_deg,index", " Boundary , θ₀ [degrees] ,INDEX"),
    "units row": CLEAN.replace("_deg,index", ",index\n,deg,-"),
    "units in cells": "boundary;theta0;index\ndirichlet;165,25°;1\nneumann;pi/360;12",
    "fortran": CLEAN.replace("165.25", "0.16525D+003").replace(",12", ",12.0"),
    "remarks": 'boundary,theta0_deg,index,why\ndirichlet,165.25,1,"a,\n""b"""\nneumann,0.5,12\n',
    "aligned": "boundary   theta0 (deg)  index\n----\ndirichlet  165.250 00  1\nneumann  .5  12",
    "numpy": "# boundary theta0 (deg) index\ndirichlet (2) 1.6525 1\nneumann 5 x 10^-1 12",
    "markdown": "```\n| boundary | theta0\\_deg | index |\n|:--|--:|--|\n"
    "| dirichlet | 165.25 | 1 |\n| neumann | 0.5 | 12 |\n```",
    "json with a comment": "// Modes\n" + json.dumps(RECORDS),
    "json": json.dumps(RECORDS),
    "json rows": json.dumps(
        {"notes": ["a"], "rows": [{"inputs": row} for row in RECORDS]}, indent=1
    ),
    "json columns": json.dumps({name: list(cells) for name, *cells in zip(*ROWS, strict=True)}),
    "json split": json.dumps({"columns": ROWS[0], "data": ROWS[1:]}),
    "json lines": "\n".join(map(json.dumps, RECORDS)),
    "xlsx": workbook(about=[["Read me first"]], modes=[["Modes of a cone"], [], *ROWS]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_points(read, form):
    points = read(FORMS[form])
    assert list(points) == list(points) == EXPECTED
    assert len(points) == 2
    assert points.names == ("boundary", "order", "theta0", "index")


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(FORMS["utf-16"])))
    points = read_points("-", find_quantity("cone-mode"), {"order": "1"}, ReadOptions())
    assert list(points) == EXPECTED


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("dirichlet,n/a,1", "theta0"),
        ("#N/A,10,1", "boundary"),
        ("dirichlet,200,1", "not allowed"),
        ("dirichlet,10,", "needs index"),
        ("dirichlet,10,5,1", "4 cells"),
        ('"dirichlet,10,1', "quote"),
        ("dirichlet,10," + "1" * 13_000, "limit"),
    ],
)
def test_bad_row_gives_its_line_and_spares_the_others(read, row, cause):
    first, bad, last = read(CLEAN.replace("neumann", f'\n{row}\n"neumann"'))
    assert [first, last] == EXPECTED
    assert bad["error"].startswith("line 4: ")
    assert cause in bad["error"]


def test_columns_by_name_and_by_number(read):
    renamed = CLEAN.replace("theta0_deg", "Angle (deg)").replace("index", "n")
    assert list(read(renamed, columns=("angle=theta0", "N=index"))) == EXPECTED
    bare = CLEAN.partition("\n")[2]
    assert list(read(bare, columns=("1=boundary", "2=theta0_deg", "3=index"))) == EXPECTED


def test_other_columns_are_carried_under_names_of_their_own(read):
    points = read("boundary,theta0_deg,index,why,norm\nneumann,0.5,12,a,1.5\nneumann,oops,1,b,")
    assert points.carried == ("why", "given_norm")
    assert list(points.carried_cells()) == [["a", "1.5"], ["b", ""]]


@pytest.mark.parametrize(
    ("form", "is_lossless"),
    [("clean", True), ("remarks", True), ("json", True), ("title", False), ("xlsx", False),
     ("json rows", False), ("json with a comment", False), ("units row", False)],
)  # fmt: skip
def test_whether_the_points_hold_all_of_the_file(read, form, is_lossless):
    assert read(FORMS[form]).lossless == is_lossless
    assert not read(CLEAN + "neumann,oops,1").lossless


def test_one_column_of_decimal_commas(read):
    constants = {"order": "1", "boundary": "neumann", "index": "12"}
    assert list(read("theta0_deg\n0,5\n", constants)) == EXPECTED[1:]


def test_blank_in_aligned_columns_shifts_nothing(read):
    points = list(read("boundary   theta0_deg   index\nneumann                    12\n"
                       "neumann           0.5      12\n"))  # fmt: skip
    assert "needs theta0" in points[0]["error"]
    assert points[1] == EXPECTED[1]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        (CLEAN.split()[0], {}, "no rows"),
        (CLEAN.replace("_deg", ""), {}, "--column 'theta0=theta0_deg'"),
        (CLEAN.replace("index", "n"), {}, "--column THEIRS=index"),
        (CLEAN.replace("index", "index,Index"), {}, "both column 3 and column 4"),
        (CLEAN.replace("index", "index,order"), {}, "both the command line"),
        (CLEAN, {"columns": ("x=index",)}, "no column 'x'"),
        (CLEAN, {"columns": ("3=indx",)}, "did you mean index"),
        ("boundary\ttheta0_deg\tindex\nneumann\t1\t1,234\n", {}, "line 2.*--decimal"),
        (CLEAN, {"encoding": "rot13"}, "unknown encoding"),
        (FORMS["code page"], {"encoding": "utf-8"}, "--encoding"),
        (b"\xd0\xcf\x11\xe0", {}, "save it as"),
        (b"PK\x03\x04junk", {}, "xlsx"),
        (workbook(a=ROWS, b=ROWS), {}, "--sheet"),
        (workbook(a=ROWS), {"sheet": "b"}, "unknown sheet"),
        ('[{"index": 1},', {}, "line 1, column"),
        ("[" * 100_000, {}, "nested"),
        ("x" * 1_000_001, {}, "characters a line"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_refusal_names_the_cause(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_limits_on_size(read, monkeypatch):
    monkeypatch.setattr(records, "MAX_ROWS", 1)
    with pytest.raises(InputError, match="limit of 1 rows"):
        read(CLEAN)
    monkeypatch.setattr(source, "MAX_BYTES", 10)
    with pytest.raises(InputError, match="MB"):
        read(CLEAN)


def test_sheet_is_chosen(read):
    assert list(read(workbook(a=ROWS[:2], b=ROWS), sheet="b")) == EXPECTED


def test_workbook_digits_do_not_pass_through_a_float(tmp_path):
    long = "0.123456789012345678901234567890"
    with (
        zipfile.ZipFile(io.BytesIO(workbook(a=[["x"], [0.25], [0.75]]))) as plain,
        zipfile.ZipFile(tmp_path / "a.xlsx", "w") as edited,
    ):
        for name in plain.namelist():
            part = plain.read(name).replace(b">0.25<", f">{long}<".encode())
            edited.writestr(name, part.replace(b">0.75<", b">0.10000000000000001<"))
    sheet = read_sheet(str(tmp_path / "a.xlsx"), ReadOptions(), "x".__eq__)
    assert [row.cells for row in sheet.records] == [[long], ["0.1"]]


_PIECES = [*',;\t|"\n\r #[]{}:', "  ", "index", "theta0_deg", "boundary", "1", "2,5", "1.5e", "°"]


@st.composite
def damaged_files(draw):
    content = FORMS[draw(st.sampled_from(sorted(FORMS)))]
    content = content if isinstance(content, bytes) else content.encode()
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        patch = draw(st.binary(max_size=3) | st.sampled_from(_PIECES).map(str.encode))
        content = content[:start] + patch + content[start + draw(st.integers(0, 8)) :]
    return content


@settings(max_examples=settings().max_examples * 8)
@given(damaged_files() | st.lists(st.sampled_from(_PIECES)).map("".join).map(str.encode))
def test_any_bytes_give_points_or_an_input_error(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "fuzzed"
    path.write_bytes(content)
    try:
        points = read_points(str(path), find_quantity("cone-mode"), {"order": "1"}, ReadOptions())
    except InputError as error:
        assert str(path) in str(error) or "column" in str(error)
    else:
        assert len(list(points)) == len(points) > 0
        assert all(set(point) in ({"error"}, set(EXPECTED[0])) for point in points)
