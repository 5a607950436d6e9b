import csv
import io
import json
import os

import openpyxl
import pytest

from hiprec._files.writing.document import Document
from hiprec._files.writing.files import text_output
from hiprec._files.writing.formats import as_text, save
from hiprec._tables.model import Column

TEXTS = [
    "=1+1",
    "@SUM(A1)",
    "-2+3",
    " +cmd",
    "a|b <i>x</i> [l](u) *b*",
    r"\input{x} 5% $a_b$ é",
    "\x1b[2J\nx",
]


def written(format_, cells=TEXTS):
    rows = [[cell, "-1.50e-7"] for cell in cells]
    return as_text(Document("# t", [Column("text"), Column("x")], iter(rows), ["- n"]), format_)


def test_csv_holds_no_formula_and_leaves_numbers_alone():
    rows = list(csv.reader(io.StringIO(written("csv"))))[1:]
    assert [row[0] for row in rows[:4]] == ["'" + text for text in TEXTS[:4]]
    assert {row[1] for row in rows} == {"-1.50e-7"}


@pytest.mark.parametrize(
    "number",
    ["-0x1p-1", "-nan", "+1,5", "-1.5D+03", "-1.5-2j", "-1/3deg", "-3 dB", "-1.2(-5)", "-0.1-101"],
)
def test_a_printed_number_gets_no_apostrophe(number):
    assert list(csv.reader(io.StringIO(written("csv", [number]))))[1][0] == number


def test_html_and_workbooks_keep_text_as_text(tmp_path, monkeypatch):
    assert "<i>" not in written("html") and "&lt;i&gt;" in written("html")
    monkeypatch.setattr("hiprec._files.writing.for_programs._SHEET_ROWS", 4)
    save(Document("t", [Column("text")], [[text] for text in TEXTS[:6]]), tmp_path / "t.xlsx")
    sheets = openpyxl.load_workbook(tmp_path / "t.xlsx").worksheets
    cells = [cell for sheet in sheets for (cell,) in sheet.iter_rows(min_row=2)]
    assert len(sheets) == 2 and [(c.value, c.data_type) for c in cells] == [
        (t, "s") for t in TEXTS[:6]
    ]


def test_json_keeps_text_as_it_is():
    assert [row["text"] for row in json.loads(written("json"))["rows"]] == TEXTS


def test_markdown_holds_no_markup():
    text = written("markdown")
    assert r"| a\|b \<i\>x\</i\> \[l\](u) \*b\* | -1.50e-7 |" in text
    assert text.startswith(r"## \# t") and text.endswith("\\- n\n")


def test_latex_holds_no_command_of_the_users():
    text = written("latex")
    assert text.isascii()
    assert r"\textbackslash{}input\{x\} 5\% \$a\_b\$ \'{e} & $-1.50 \times 10^{-7}$ \\" in text


def test_text_holds_no_control_character_and_loses_no_digit(monkeypatch):
    monkeypatch.setenv("COLUMNS", "6000")
    assert "\x1b" not in written("text")
    numbers = ["1." + "2" * 5000, "1e+99999", "0.10", "inf"]
    assert [line.split()[0] for line in written("text", numbers).splitlines()[4:8]] == numbers


def test_a_long_text_table_keeps_every_row():
    lines = written("text", [f"r{k}" for k in range(4500)]).splitlines()
    assert [line.split()[0] for line in lines if line.startswith("r")] == [
        f"r{k}" for k in range(4500)
    ]


def test_a_file_is_replaced_whole_or_not_at_all(tmp_path):
    target, link = tmp_path / "table.csv", tmp_path / "link.csv"
    target.write_text("earlier")
    target.chmod(0o640)
    link.symlink_to(target)
    with pytest.raises(KeyboardInterrupt), text_output(link) as stream:
        stream.write("half")
        raise KeyboardInterrupt
    assert target.read_text() == "earlier" and len(os.listdir(tmp_path)) == 2
    with text_output(link) as stream:
        stream.write("later")
    assert (
        link.is_symlink()
        and target.read_text() == "later"
        and target.stat().st_mode & 0o777 == 0o640
    )
