"""No option is ignored in silence: each changes what a command does, or is answered."""

import inspect

import pytest

import hiprec
from hiprec._cli import tabulate
from hiprec._files.reading.options import READ_KEYWORDS
from tests.command import hiprec_command as command

GRID = "table ferrers-p degree=1,2 x=0.3,0.5"
NAMED = "regenerate appendix-b rows=2"
# For each option, a use of it, and what that is answered with (nothing, if it changes the table).
ANSWERS = {
    "digits": ("--digits 5", ""),
    "certify": ("--certify", ""),
    "wide": ("--wide {input}", ""),
    "format_": ("--format csv", ""),
    "standalone": ("--standalone", "say --format latex"),
    "output": ("--output t.csv", ""),
    "plot": ("--plot t.txt", "must end in"),
    "jobs": ("--jobs 0", "not in the range"),
    "scheduler": ("--scheduler ://", "scheduler"),
    "resume": ("--resume", "needs --output"),
    "outputs": ("--outputs p", ""),
    "cross_check": ("--cross-check", ""),
    "witness_seconds": ("--witness-seconds 1", "only to a cross-check"),
    "proof_seconds": ("--proof-seconds 1", "only with --certify"),
    "against": ("--against x", "--plot, which is not given"),
    "source": ("--points none.csv", "degree"),
    "across": ("--across x", "--wide"),
    "cells": ("--across x --cells p", "--wide"),
    "columns": ("--column p=q", "--outputs"),
    "where": ("--where x=0.3", "just the values"),
    "inputs": ("--inputs binary64", "exact as they are written"),
    "delimiter": ("--delimiter tab", "tsv"),
    "decimal": ("--decimal comma", "with a point"),
    "encoding": ("--encoding cp1252", "UTF-8"),
}
HARMLESS = {
    "sheet": "--sheet 1",
    "header_line": "--header-line 1",
    "heading": "--heading x",
    "fill_down": "--fill-down",
    "lines_per_row": "--lines-per-row 2",
    "uncertainty": "--uncertainty",
    "skip_lines": "--skip-lines 1",
    "no_comments": "--no-comments",
    "define": "--define a=1",
}
OPTIONS = [
    (line, across, option.name)
    for line, across, verb in ((GRID, "x", tabulate.table), (NAMED, "n", tabulate.regenerate))
    for option in verb.params
    if option.param_type_name == "option"
]


@pytest.mark.parametrize(("line", "across", "name"), OPTIONS)
def test_an_option_acts_or_is_answered(line, across, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if name in HARMLESS:
        done = command(f"{line} {HARMLESS[name]}")
        assert done[:2] == command(line)[:2] and f"{HARMLESS[name].split()[0]} is for" in done.err
        return
    use, answer = ANSWERS[name]
    if name == "scheduler":  # It would be looked for; here it need only arrive.
        monkeypatch.setattr(tabulate, "open_workers", lambda jobs, scheduler: 1 / (not scheduler))
        assert "ZeroDivisionError" in command(f"{line} {use}").err
        return
    done = command(f"{line} {use.format(input=across)}")
    assert answer in done.err if answer else done.out != command(line).out
    assert bool(done.status) == bool(answer) or name in ("certify", "cross_check")


@pytest.mark.parametrize("verb", ["table", "regenerate"])
def test_each_option_has_its_keyword(verb):
    names = {each.name.rstrip("_") for each in getattr(tabulate, verb).params}
    keywords = {*inspect.signature(getattr(hiprec, verb)).parameters, *READ_KEYWORDS}
    by_other_means = {"name", "assignments", "source", "plot", "against"}  # Those of `t.plot`.
    assert names - keywords <= by_other_means


def test_python_answers_too():
    with pytest.raises(hiprec.InputError, match="--wide"):
        hiprec.table("ferrers-p", degree=1, x=0.5, across="x", cells="p")
    with pytest.raises(hiprec.InputError, match="needs an output"):
        hiprec.table("ferrers-p", degree=1, x=0.5, standalone=True)
    with pytest.warns(RuntimeWarning, match="--fill-down is for"):
        hiprec.table("ferrers-p", degree=1, x=0.5, fill_down=True)
    with pytest.warns(RuntimeWarning, match="--no-comments does not apply"):
        hiprec.table("ferrers-p", {"x": [0.5]}, degree=1, no_comments=True)


@pytest.mark.parametrize(
    ("name", "content", "option", "is_idle"),
    [
        ("t.csv", "x\n0.5\n0.25\n", "--skip-lines 3", False),
        ("t.csv", "x\n0.5\n0.25\n", "--skip-lines 3..99", False),
        ("t.csv", "x\n0.5\n0.25\n", "--skip-lines 4", True),
        ("t.c", "double x[] = {0.5, A};", "--define A=1", False),
        ("t.c", "double x[] = {0.5, A};", "--define A=B --define B=1", False),
        ("t.c", "double x[] = {0.5, 1}; // A", "--define A=1", True),
    ],
)
def test_a_reading_option_that_finds_nothing_says_so(name, content, option, is_idle, tmp_path):
    (tmp_path / name).write_text(content)
    done = command(f"table ferrers-p degree=1 --points {tmp_path / name} {option}")
    assert done.status == 0 and (option.split()[0] in done.err) == is_idle


def test_a_repeated_option_is_mentioned():
    assert "--outputs is given 2 times" in command(f"{GRID} --outputs p --outputs dp_dx").err
    assert not command(f"{GRID} --outputs p").err


def test_nothing_to_resume_is_said(tmp_path):
    assert "nothing to resume" in command(f"{GRID} --output {tmp_path}/t.csv --resume").err


@pytest.mark.parametrize("line", ["eval ferrers-p degree=1 x=0.5", "list", "audit appendix-b"])
def test_standalone_is_for_latex_in_every_command(line):
    assert "say --format latex" in command(f"{line} --standalone --format csv").err


def test_a_plot_reaches_past_the_range_of_doubles():
    table = hiprec.table("legendre-p", degree=1, x="1e400,1e402,{10^404/3}", outputs="p", digits=3)
    (axes,) = table.plot().axes
    assert axes.get_xlabel() == "log10 |x|"
    assert [round(x) for x in axes.lines[0].get_xdata()] == [400, 402, 404]
