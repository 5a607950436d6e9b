"""The examples in the documentation run, and print what they show."""

import doctest
import re
from pathlib import Path

import pytest

from tests.command import hiprec_command

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, language)], ids=lambda p: p.name
    )


@pages_with("pycon")
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted and not outcome.failed


@pages_with("console")
def test_command_examples(page, tmp_path, monkeypatch):
    """`$ cat FILE` shows a file that later commands on the page use."""
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)[1:]:
            line, _, shown = example.partition("\n")
            program, _, arguments = line.partition(" ")
            if program == "cat":
                Path(arguments).write_text(shown, encoding="utf-8")
                continue
            assert program == "hiprec", line
            finished = hiprec_command(arguments)
            flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
            printed = (finished.out, finished.err + finished.out, finished.out + finished.err)
            assert any(
                doctest.OutputChecker().check_output(shown, p, flags)
                for p in printed
                if p or not finished.err
            ), f"{line}\n{printed[1]}"


def test_the_page_of_quantities_is_the_catalog():
    page = (ROOT / "docs" / "reference" / "quantities.md").read_text(encoding="utf-8")
    assert page == hiprec_command("list --manual").out, (
        "run: hiprec list --manual --output docs/reference/quantities.md"
    )


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in PAGES:
        for target in re.findall(
            r"(?<!\\)\]\(([\w./-]+\.\w+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8")
        ):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
    readme = PAGES[0].read_text(encoding="utf-8")
    paths = [page.relative_to(ROOT).as_posix() for page in PAGES[1:] if page.name != "index.md"]
    assert [path for path in paths if f"({path})" not in readme] == []
