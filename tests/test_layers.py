"""Imports run downward, and the mathematics neither prints nor reads."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "hiprec"
LAYERS = [
    {"_version", "_reference_data"},
    {"_numerics"},
    {"_extras", "_progress_bar"},
    {"_special"},
    {"symbolic"},
    {"_scattering"},
    {"_witnesses"},
    {"_catalog"},
    {"_files"},
    {"_tables"},
    {"_api", "_audit", "_golden"},
    {"_soak", "testing"},
    {"_cli"},
    {"_exports"},
    {"__init__", "__main__"},
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}
MODULES = sorted(PACKAGE.rglob("*.py"))


def part_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("part", sorted({part_of(path) for path in MODULES}))
def test_imports_run_downward(part):
    for path in (path for path in MODULES if part_of(path) == part):
        for name in imports(path):
            top, target = [*name.split("."), "__init__"][:2]
            if top == "hiprec" and target != part:
                assert RANK.get(target, RANK["__init__"]) < RANK[part], f"{path} imports {name}"
            if RANK["_numerics"] <= RANK[part] <= RANK["_witnesses"]:
                assert top not in ("click", "csv", "json", "pathlib", "scipy"), (
                    f"{path} imports {name}"
                )
            assert top != "flint" or {"enclosures", "proofs"} & set(path.parts), path
