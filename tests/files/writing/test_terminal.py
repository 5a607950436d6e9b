"""Text fits the terminal, and no digit is dropped."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from hiprec._files.writing.document import Column, Document
from hiprec._files.writing.formats import as_text
from tests.command import hiprec_command as command

SPHERE = "table sphere-scattering boundary=conductor ka=1,2"


@pytest.mark.parametrize("columns", [None, 60, 140])
@pytest.mark.parametrize("line", [SPHERE, "regenerate appendix-b rows=2 --digits 50"])
def test_every_cell_is_shown_whole_within_the_width(monkeypatch, line, columns):
    monkeypatch.setenv("COLUMNS", str(columns or ""))
    text = command(line).out
    assert (columns or 100) - 45 < max(map(cell_len, text.splitlines())) <= (columns or 100)
    words = set(re.split(r"[\s,=]+", text))
    cells = {cell for row in command(f"{line} --format csv").rows() for cell in row.values()} - {""}
    assert cells and cells <= words


@pytest.mark.parametrize("line", ["list", "list sphere-scattering"])
def test_prose_is_wrapped(monkeypatch, line):
    monkeypatch.setenv("COLUMNS", "70")
    assert max(map(cell_len, command(line).out.splitlines())) <= 70


def test_a_long_value_is_folded_on_a_terminal_and_whole_in_a_file(monkeypatch, tmp_path):
    monkeypatch.setenv("COLUMNS", "50")
    line = "legendre-q degree=0 x=2 --outputs q --digits 300"
    value = command(f"eval {line} --format csv").rows()[0]["q"]
    for verb in ("eval", "table"):
        text = command(f"{verb} {line}").out
        assert max(map(len, text.splitlines())) <= 50 and value in "".join(text.split())
        command(f"{verb} {line} --output {tmp_path}/q.txt")
        assert value in (tmp_path / "q.txt").read_text().split()


@given(
    st.lists(st.tuples(st.sampled_from("7語x"), st.integers(1, 150)), min_size=1, max_size=8),
    st.integers(20, 120),
)
def test_any_table_fits_and_keeps_its_characters(columns, width):
    rows = [[mark * (length + k) for mark, length in columns] for k in range(3)]
    names = [Column(name) for name in ("key", *"abcdefgh"[: len(columns)])]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COLUMNS", str(width))
        text = as_text(Document("t", names, [[f"r{k}", *row] for k, row in enumerate(rows)]))
    assert max(map(cell_len, text.splitlines())) <= width
    assert all(text.count(mark) == "".join(map("".join, rows)).count(mark) for mark in "7語x")
