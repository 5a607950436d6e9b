"""Typeset pages. Those that are compiled need pdflatex, and those that are printed Chromium."""

import os
import re
import shutil
import subprocess
from fractions import Fraction

import pytest

import hiprec
from hiprec._catalog.registry import all_quantities
from hiprec._files.writing.document import Column
from hiprec._files.writing.symbols import symbol_of, symbols_of
from tests.command import hiprec_command as command

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
BESSEL = "table spherical-bessel order=0,150 x=0.5,2+1j --outputs j,y"
LONG = "0." + "1234567" * 20
LINES = [
    "regenerate appendix-b rows=3",
    "regenerate stratton-morse m=1 c=0.1,5",
    f"{BESSEL} --wide x --digits 1",
    f"{BESSEL} --digits 500",
    "table ferrers-p degree=1..200 x=0.5 --outputs p --wide degree --digits 50",
    "table spheroidal-eigenvalue m=0..2 n=0..2 c=1 --wide n",
    f"table ferrers-p degree=1,2 x={LONG},1/3 order={LONG} --wide x",
    "eval spherical-bessel order=0 x=1 --outputs j --digits 10000",
    "list sphere-scattering",
]
SLOW = [
    "regenerate stratton-morse",
    "regenerate spheroidal-functions c=1 --digits 50",
    "regenerate appendix-b rows=3 --digits 500",
    f"{BESSEL} --digits 10000 --wide order",
    "audit appendix-b",
    "list",
]


def compiled(source, folder):
    """The log, once LaTeX has set it without an error, a missing letter or an overfull box."""
    (folder / "page.tex").write_text(source, encoding="ascii")
    run = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "page.tex"]
    done = subprocess.run(run, cwd=folder, capture_output=True, check=False)
    log = (folder / "page.log").read_text(encoding="latin-1")
    assert not done.returncode, log[-1000:]
    assert re.findall(r"Overfull.*|Missing character.*", log) == []
    return log


@pytest.mark.sampled(3)
@needs_tex
@pytest.mark.parametrize("line", [*LINES, *(pytest.param(e, marks=pytest.mark.slow) for e in SLOW)])
def test_a_standalone_page_compiles_within_its_margins(line, tmp_path):
    assert "Output written" in compiled(
        command(f"{line} --format latex --standalone").out, tmp_path
    )


@needs_tex
@pytest.mark.parametrize("size", [10, 12])
def test_a_fragment_fits_an_article_that_loads_only_longtable(size, tmp_path):
    body = "".join(command(f"{line} --format latex").out for line in LINES[:4])
    start = rf"\documentclass[{size}pt]{{article}}\usepackage{{longtable}}\begin{{document}}"
    assert "Output written" in compiled(f"{start}\n{body}\\end{{document}}", tmp_path)


@needs_tex
def test_a_users_text_is_set_as_text(tmp_path):
    texts = [r"\input{x} & 5% $a_b$ #^~", "[1]*", "W" * 300, "é 波 --", "a word " * 90]
    points = {"x": [Fraction(k, 7) for k in range(5)], "b_mu $ %": texts, "W" * 90: texts}
    table = hiprec.table("ferrers-p", points, degree=2, outputs="p")
    table.save(path := tmp_path / "t.tex", standalone=True)
    assert r"b\_mu \$ \%" in path.read_text() and compiled(path.read_text(), tmp_path)
    again = hiprec.table("ferrers-p", path, outputs="p").text("b_mu $ %")
    assert [again[k] for k in (1, 2, 4)] == [texts[k].strip() for k in (1, 2, 4)]


@pytest.mark.parametrize("suffix", ["tex", "html"])
def test_a_users_text_that_looks_like_a_number_is_not_set_as_one(suffix, tmp_path):
    texts = ["0012345678", "2020-01-05", "inf", "1e5", "12345 67890"]
    path, points = tmp_path / f"t.{suffix}", {"x": range(1, 6), "tag": texts}
    hiprec.table("spherical-bessel", points, order=0, outputs="j", digits=3, output=path)
    shown = path.read_text(encoding="utf-8")
    assert all((f"& {text} &" if suffix == "tex" else f">{text}<") in shown for text in texts)
    assert hiprec.table("spherical-bessel", path, outputs="j").text("tag") == texts


@needs_tex
@pytest.mark.slow
def test_every_quantity_compiles_and_reads_back(tmp_path):
    for quantity in all_quantities():
        path = tmp_path / f"{quantity.name}.tex"
        command(f"eval {quantity.name} {quantity.example} --digits 4 --standalone --output {path}")
        assert "U+" not in path.read_text() and compiled(path.read_text(), tmp_path)
        assert hiprec.audit(path, quantity.name).ok, quantity.name


needs_browser = pytest.mark.skipif(
    not (shutil.which("chromium") and shutil.which("pdftotext")), reason="it needs both programs"
)


def printed(line, folder):
    """The words of a command's page as a browser prints it, with their boxes."""
    command(f"{line} --output {folder}/page.html")
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --no-pdf-header-footer"
    flags += " --no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    places = [f"--user-data-dir={folder}/user", f"--print-to-pdf={folder}/page.pdf"]
    run = ["chromium", *flags.split(), *places, (folder / "page.html").as_uri()]
    subprocess.run(run, capture_output=True, check=True, timeout=120)
    return subprocess.check_output(["pdftotext", "-bbox", folder / "page.pdf", "-"], text=True)


@pytest.mark.slow
@needs_browser
def test_a_printed_audit_keeps_an_exponent_with_its_number(tmp_path):
    words = re.findall(r">([^<]+)</word>", printed("audit table-1", tmp_path))
    assert "4.048540e-6" in words and not [word for word in words if word.endswith("e-")]


@pytest.mark.slow
@needs_browser
@pytest.mark.parametrize("line", LINES[:5])
def test_a_browser_prints_every_digit_within_the_margins(line, tmp_path):
    boxes = printed(line, tmp_path)
    width = float(re.search(r'page width="([\d.]+)', boxes)[1])
    assert max(map(float, re.findall(r'xMax="([\d.]+)', boxes))) < width - 40
    groups = re.findall(r"(?<= )\d{5}(?= )", (tmp_path / "page.html").read_text(encoding="utf-8"))
    assert set(groups) <= set(re.findall(r">(\d{5})<", boxes))


def test_appendix_b_is_set_as_a_book():
    line = "regenerate appendix-b n=9,10 --digits 12 --format"
    latex, html = (command(f"{line} {name}").out for name in ("latex", "html"))
    shown = re.sub(r"(?m)^%.*", "", latex)
    assert r"{$B_{\mu}$}" in shown and r"b\_mu" not in shown
    assert r"\phantom{$0$}$9$ & \phantom{$0$}$9.63645\,01958\,6$" in shown
    assert re.search(r"\\caption.*Condon-Shortley.*12 significant digits, estimated", shown)
    assert "<i>B</i><sub><i>μ</i></sub></th>" in html and ">10.72329 26844<" in html


def test_stratton_morse_is_set_in_two_way_blocks():
    latex = command(
        "regenerate stratton-morse l=0 m=0,1 c=1,2 terms=1 --digits 5 --format latex"
    ).out
    assert re.findall(r"\\caption\*\{(.*)\}", latex) == [f"$m$ = ${m}$, $l$ = $0$" for m in (0, 1)]
    headings = re.findall(r"\\makebox\[[^{]*\{(.*?)\} [&\\]", latex)[:4]
    assert headings == ["$c$", r"$\lambda$", "$r$ = $0$", "$r$ = $-2$"]


@pytest.mark.parametrize("normalization", ["flammer", "stratton-morse", "meixner-schafke", "unit"])
def test_the_caption_of_stratton_morse_has_the_right_phase(normalization):
    mode = {"m": 1, "n": 1, "c": 0, "normalization": normalization, "digits": 5}
    ratio = (
        hiprec.spheroidal_angular(eta=0, **mode).s / hiprec.spheroidal_coefficient(r=0, **mode).d
    )
    line = f"regenerate stratton-morse m=1 l=0 c=0 r=0 normalization={normalization} --format html"
    assert ("has the Condon" if ratio < 0 else "has no Condon") in command(line).out


@pytest.mark.parametrize("name", ["stratton-morse", "spheroidal-functions"])
def test_the_caption_says_what_the_normalization_is(name):
    latex = command(f"regenerate {name} m=0 l=0 c=1 normalization=unit --digits 3 --format latex")
    assert re.search(r"\\caption\[.*normalization unit, \$S\$ has the norm 1", latex.out)


@pytest.mark.parametrize(
    ("name", "doc", "symbol"),
    [
        ("order", "the order ν", "ν"),
        ("theta0", "the cone's angle", "θ₀"),
        ("dpsi", "dpsi/dx", "dψ/dx"),
        ("dp_ddegree", "its derivative in ν", "dP/dν"),
        ("e_theta_im", "the θ component of E, imaginary part", "Im E_θ"),
        ("keller_error", "keller/exact − 1", "keller error"),
        ("h2", "j − iy", "h₂"),
    ],
)
def test_symbols(name, doc, symbol):
    assert symbol_of(Column(name, doc)) == symbol


def test_columns_with_one_symbol_keep_their_names():
    columns = [Column("p", "P, a function"), Column("P"), Column("x")]
    assert symbols_of(columns, users=["P"]) == {"x": "x"}


@pytest.mark.parametrize("suffix", ["tex", "html"])
def test_a_page_that_was_changed_is_not_misread(suffix, tmp_path):
    path = tmp_path / f"j.{suffix}"
    hiprec.table("spherical-bessel", order=0, x="1,2", outputs="j", output=path)
    text = path.read_text(encoding="utf-8")

    def audited(changed):
        path.write_text(changed, encoding="utf-8")
        return hiprec.audit(path, "spherical-bessel")

    assert audited(text.replace("09848", "0948")).counts["unreadable"] == 1
    assert len(audited(text + text)) == 4
    hidden = r"% \g<0>" if suffix == "tex" else r"<!-- 1 0.8415 -->"
    assert audited(re.sub(r".*0\.84147.*", hidden, text)).questions
    other = "\\begin{tabular}{ll}\nx & j \\\\\n\\end{tabular}\n", "<table><tr><td>1</table>\n"
    for changed, reason in [
        (text + other[suffix == "html"], "other tables"),
        (text.replace('"symbols"', ""), "damaged"),
        (re.sub(r"(em\]\{\$|<th[^>]*><i>)j", r"\1y", text), "no heading"),
    ]:
        with pytest.raises(hiprec.InputError, match=reason):
            audited(changed)
