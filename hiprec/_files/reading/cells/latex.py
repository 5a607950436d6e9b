"""The tabulars of a LaTeX file."""

import re
from collections.abc import Iterable, Iterator, Sequence

from hiprec._files.reading.cells.rows import BLANK, MARKUP, Cells, Row, with_head
from hiprec._files.reading.names import GREEK
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.source import whole_text
from hiprec._numerics.errors import InputError

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_KINDS = r"\{(?:tabular[*xy]?|longtable|array|tblr)\}"
_BEGIN = re.compile(rf"\\begin{_KINDS}(?:\[[^\]\n]*\]|{_GROUP})*")
_END = re.compile(rf"\\end{_KINDS}")
_ROW_END = re.compile(r"(?:\\\\\*?|\\tabularnewline\b)(?:\[[-\d.]+\w\w\])?")
_COMMENT = re.compile(r"(?<!\\)%.*")
_NO_CELL = re.compile(
    r"\\(?:hline|(?:top|mid|bottom)rule|end(?:first)?head|end(?:last)?foot|addlinespace)\b"
    rf"(?:\[[^\]]*\])?|\\(?:caption|label|cline|cmidrule(?:\(\w*\))?|noalign|rowcolor)\*?{_GROUP}"
)
_MULTICOLUMN = re.compile(rf"\\multicolumn\s*\{{(\d{{1,3}})\}}\s*{_GROUP}")
_SYMBOLS = {name: letter for letter, name in GREEK.items()} | {
    **{"infty": "inf", "times": "×", "cdot": "·", "circ": "°", "degree": "°", "textdegree": "°"},
    **{"prime": "′", "ell": "l", "vartheta": "θ", "varphi": "φ", "textminus": "-"},
    **{"textasciicircum": "^", "ldots": "…", "dots": "…", "cdots": "…", "quad": " "},
}
# Commands that only choose a type face; any other stays, and makes its cell unreadable.
_FACES = re.compile(
    r"(?:text|math)(?:rm|bf|it|sf|tt|sl|normal)?|bf(?:series)?|rm|it|bm|emph|num|si|unit|mbox|"
    r"boldsymbol|ensuremath|underline|left|right|small|footnotesize|displaystyle"
)
_SIMPLIFIED = (
    (re.compile(rf"\\(?:h?phantom|hspace|cellcolor|multirow{_GROUP})\*?{_GROUP}"), ""),
    (re.compile(r"\\[dt]?frac\{([\w\\.]+)\}\{(\d+)\}"), r"\1/\2"),
    (re.compile(r"\\[,;: ]|~"), " "),
    (re.compile(r"\\[!()]|(?<!\\)\$"), ""),
)


def is_latex(head: Sequence[str]) -> bool:
    if any(_BEGIN.search(line[:1000]) or line.startswith(r"\documentclass") for line in head):
        return True
    return sum("&" in line and r"\\" in line for line in head) > 1


def _command(match: re.Match[str]) -> str:
    return _SYMBOLS.get(match[1], "" if _FACES.fullmatch(match[1]) else match[0])


def plain_text(cell: str) -> str:
    r"""A cell as it would be typed.

    >>> plain_text(r"$-1.5 \times 10^{-3}$"), plain_text(r"$\theta_0$ ($^\circ$)")
    ('-1.5 × 10^-3', 'θ_0 (°)')
    """
    for pattern, plain in _SIMPLIFIED:
        cell = pattern.sub(plain, cell)
    cell = re.sub(r"(?<!\\)[{}]", "", re.sub(r"\\([A-Za-z]+)", _command, cell))
    return " ".join(re.sub(r"\\([^A-Za-z])|\^(?=[°′])", r"\1", cell).split())


def _cells(text: str) -> list[str]:
    cells: list[str] = []
    for cell in re.split(r"(?<!\\)&", text):
        span = _MULTICOLUMN.search(cell)
        cells += [plain_text(_MULTICOLUMN.sub("", cell)), *[""] * (int(span[1]) - 1 if span else 0)]
    return cells


def _blanked(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def _table_text(text: str) -> str:
    """The text within the tabulars, on the lines where it stood; a bare body is all within one."""
    outside, *tables = _BEGIN.sub(lambda match: "\0" + _blanked(match), text).split("\0")
    kept = ["\n" * outside.count("\n") if tables else outside]
    for table in tables:
        inside, *after = _END.split(table, maxsplit=1)
        kept += [inside, r"\\", "\n" * "".join(after).count("\n")]
    return _NO_CELL.sub(_blanked, "".join(kept))


def _rows(text: str) -> Iterator[Row]:
    lines = text.split("\n")
    at, done = 1, 0

    def others(until: int) -> Iterator[Row]:
        for number in range(done + 1, until):
            yield Row(number, (), MARKUP if lines[number - 1].strip() else BLANK)

    for piece in _ROW_END.split(_table_text(_COMMENT.sub("", text))):
        if body := piece.strip():
            first = at + piece.count("\n", 0, piece.index(body[0]))
            yield from others(first)
            yield Row(first, _cells(body), extra_lines=body.count("\n"))
            done = first + body.count("\n")
        at += piece.count("\n")
    yield from others(len(lines) + 1)


def latex_cells(lines: Iterable[str], options: ReadOptions) -> Cells:
    """The rows of all the tabulars, one after another."""
    text = whole_text(lines, "LaTeX file")
    if any(re.search(r"@\{[.,]\}", begin[0]) for begin in _BEGIN.finditer(text)):
        raise InputError("its tabular splits numbers at the point, with @{.}; join them first")
    return Cells(*with_head(_rows(text), options.header_line))
