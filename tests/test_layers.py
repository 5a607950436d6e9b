"""Imports run downward and never in a circle, and the mathematics neither prints nor reads."""

import ast
from collections import Counter
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "hiprec"
LAYERS = [
    {"_version", "_errors", "_context", "_progress"},
    {"_installation", "_cache"},
    {"_exact"},
    {"_digits"},
    {"_numerics"},
    {"_special"},
    {"_scattering"},
    {"_witnesses"},
    {"_catalog"},
    {"_run"},
    {"_files"},
    {"_tables", "_functions", "_calculus"},
    {"_api", "_audit", "_golden"},
    {"_soak", "testing", "symbolic"},
    {"_cli"},
    {"_exports"},
    {"__init__", "__main__"},
]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}
MODULES = sorted(PACKAGE.rglob("*.py"))


def part_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


@cache
def imports(path):
    names = []
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names += (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            names += (f"{node.module}.{alias.name}" for alias in node.names)
    return names


@pytest.mark.parametrize("part", sorted({part_of(path) for path in MODULES}))
def test_imports_run_downward(part):
    for path in (path for path in MODULES if part_of(path) == part):
        for name in imports(path):
            top, target = [*name.split("."), "__init__"][:2]
            if top == "hiprec" and target != part:
                assert RANK.get(target, RANK["__init__"]) < RANK[part], f"{path} imports {name}"
            if RANK["_exact"] <= RANK[part] <= RANK["_witnesses"]:
                assert top not in ("click", "csv", "json", "pathlib", "scipy"), (
                    f"{path} imports {name}"
                )
            assert top != "flint" or {"enclosures", "null_field", "proof.py"} & set(path.parts), (
                path
            )


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


@pytest.mark.parametrize("part", sorted({part_of(path) for path in MODULES}))
def test_no_import_circle(part):
    """Imports inside functions count, and so do those made only for a type checker."""
    paths = {module_name(path): path for path in MODULES if part_of(path) == part}
    graph = {
        module: {name if name in paths else name.rpartition(".")[0] for name in imports(path)}
        for module, path in paths.items()
    }
    assert set(TopologicalSorter(graph).static_order()) >= set(paths)


def test_no_two_types_have_one_name():
    names = Counter(
        node.name if isinstance(node, ast.ClassDef) else node.name.id
        for path in MODULES
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.ClassDef | ast.TypeAlias)
    )
    assert names and [name for name, count in names.items() if count > 1 and name[0] != "_"] == []
