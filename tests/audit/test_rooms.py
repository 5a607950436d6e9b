"""An audit's rooms, and the reader's stages, are passed in order: none imports a later one."""

import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[2] / "hiprec"


@pytest.mark.parametrize(
    ("layer", "order"),
    [
        ("_audit", ["subject", "judging", "causes", "report", "result", "api"]),
        (
            "_files.reading",
            ["source", "cells", "code", "formats", "layout", "table", "columns", "points"],
        ),
    ],
)
def test_no_part_imports_a_later_one(layer, order):
    folder = PACKAGE.joinpath(*layer.split("."))
    for place, part in enumerate(order):
        paths = list((folder / part).glob("*.py")) or [folder / f"{part}.py"]
        text = "".join(path.read_text(encoding="utf-8") for path in paths)
        assert not set(re.findall(rf"from hiprec\.{layer}\.(\w+)", text)) & set(order[place + 1 :])
