"""The languages whose arrays are read: how each is recognised, and where they differ."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from hiprec._files.reading.likeness import has_bare_rows

# A digit, and all that touches it; a language may allow a further character in place of {}.
_NUMBER = r"\.?\d(?:[eEdDqQpP][+-](?=\d)|\w|\.(?!\.\.){})*"
# Fortran's numbers may hold blanks, and run over the end of a line.
_GAP = r"(?: |&\s*&?)*"
_FORTRAN_NUMBER = rf"\.?\d(?:{_GAP}[\d.])*(?:{_GAP}[eEdDqQ]{_GAP}[+-]?(?:{_GAP}\d)+)?\w*"
_BEFORE_COMMENT = r"^[^#!%\n]*"
_FORTRAN_ASSIGNS = rf"(?i){_BEFORE_COMMENT}= *(?:reshape *\( *)?"
_C_DECLARES = rf"^(?!\w+: ){_BEFORE_COMMENT}(?:\]|[>\]]\s*\w+)\s*"
_NUMERAL = r"[-+.\d]"


class Language(NamedTuple):
    """A language.

    Attributes:
        lexer: its name in Pygments.
        telltales: the patterns of text that shows it, each under an example.
        lists: the brackets that open a list.
        number: the longest text that can belong to one literal.
        ignored: what a literal may hold that does not count.
        continuation: what joins a line to the next.
        has_spaced_lists: spaces part the elements of a list, and line ends its rows.
        divides_integers: a quotient of integers drops its fraction.
    """

    lexer: str
    suffixes: str
    telltales: Mapping[str, str]
    lists: tuple[str, ...] = ("[",)
    number: str = _NUMBER.format("")
    ignored: str = r"(?<=\d)_(?=\d)"
    continuation: str = r"\\\n"
    has_spaced_lists: bool = False
    divides_integers: bool = False


FORTRAN = Language(
    "fortran",
    ".f .for .f77 .ftn .f90 .f95 .f03 .f08",
    {
        "real :: x(2) = [": rf"(?i){_BEFORE_COMMENT} ::.*= *(?:reshape|\[|&)",
        "x = (/": rf"{_FORTRAN_ASSIGNS}\(/",
        "x = [1.5d0": rf"{_FORTRAN_ASSIGNS}\[.*(?:& *$|\d_[a-z]|\dd[+-]?\d)",
        "      DATA X / 1.5": r"(?i)^[ \t\d]+data[ (][\w (),=]*/ *(?:[-+.\d&(]|$)",
    },
    lists=("[", "(/"),
    number=_FORTRAN_NUMBER,
    ignored=r"[\s&]|_\w+$",
    continuation=r"&\s*&?",
    divides_integers=True,
)
C = Language(
    "cpp",
    ".c .h .cc .cpp .cxx .hh .hpp .hxx .ipp .cu .java .cs",
    {
        "double x[] = {": rf"{_C_DECLARES}(?:=\s*\{{|= *new |\{{\s*[-\d{{])",
        "#include <": r'^[ \t]*#\s*include\s*[<"]',
        "{1, 2},": r"^[ \t]*\{[{ ]*[^{},\n]*,.*\}[} ]*,",
        "TEST_SF(s, f, (": r"^[ \t]*[A-Z]\w* *\((?:\s*\w+\s*,)+\s*\(",
    },
    lists=("{",),
    number=_NUMBER.format(r"|'(?=\d)"),
    ignored="'",
    divides_integers=True,
)
MATHEMATICA = Language(
    "mathematica",
    ".m .wl .wls",
    {"{ {": r"\A\s*\{\s*\{", "{{1": r"^\{\{[-\d]", "t = {1": r"^\w+ *= *\{[\s{]*[-\d]"},
    lists=("{",),
    number=r"\.?\d[\d.]*(?:`+[\d.]*)?(?:\*\^[+-]?\d+)?\w*",
)
R = Language(
    "r",
    ".r",
    {"x <- c(": r"^[\w. ]+(?:<- *[\w.]+|= *(?:c|data\.frame|matrix|[rc]bind))\("},
    lists=(),
)
# The rest write lists alike, so their telltales count only once one of these lists is found.
_SETS = r"^[ \t]*(?:const )?[\w.()]+(?:: [^=\n]+)? *= *"
_CALL_OR_FACTOR = r"(?:[\w.]+ *\(\s*|Float\d+|[-\w.+]+ *\* *)?"
_ROW = rf"[\[(]+ *{_NUMERAL}[^\[\]()\n]*[ ,;] *{_NUMERAL}[^\[\]\n]*[\])]+"
_LISTS = {
    "x = np.array([1": rf"""{_SETS}{_CALL_OR_FACTOR}[\[({{][\s\[({{\\]*(?:[-+.\d"'#%]|\w+\()""",
    "Out[1]: array([1, 2])": rf"^(?:Out\[\d+\]: *)?(?:\w+\()?{_ROW}[,;]?$",
    "matrix([": r"^\[\[|^(?:array|matrix|tensor)\(\[",
    "[\n  (1": r"\[\n *[\[(] *[-\d]",
}
MATLAB = Language(
    "octave",
    ".m",
    {"]'": r"\]\.?'", "];": r"\]\s*;", "1, ...": r"\.\.\. *$", "% a comment": r"^[ \t]*%"},
    ignored="",
    continuation=r"\.\.\..*\n",
    has_spaced_lists=True,
)
JULIA = Language(
    "julia",
    ".jl",
    {
        "2im": r'\dim\b|big"|Float\d+\[|^(?:using|const) ',
        "x = [1 2": r"[=(] *\w*\[\s*[-\d.e]+ +[-.\d]",
    },
    number=_NUMBER.format(r"|(?<=f)[+-](?=\d)"),
    has_spaced_lists=True,
)
PYTHON = Language("python", ".py", {"any text": ""})
# As NumPy prints an array: spaces part the elements, and a row may run over several lines.
PRINTED = PYTHON._replace(
    suffixes="",
    telltales={"[[1. 2.]": rf"\A[^=]*?^[ \t]*\[+ *{_NUMERAL}[^,;\]\n]* {_NUMERAL}[^,;\n]*$"},
    has_spaced_lists=True,
)


def language_of(start: str, suffix: str, lines: Iterable[str]) -> Language | None:
    """The language of a text that opens with `start`, if it is a program."""
    distinct, similar = (FORTRAN, MATHEMATICA, C, R), (PRINTED, MATLAB, JULIA, PYTHON)
    named = [each for each in (*distinct, *similar) if suffix in each.suffixes.split()]
    if named:  # Its first array may lie far down.
        start = "\n".join(line[:300] for line in lines)

    def shows(telltales: Mapping[str, str]) -> bool:
        return any(re.search(pattern, start, re.M) for pattern in telltales.values())

    shown = [each for each in distinct if shows(each.telltales)]
    if not shown and shows(_LISTS):
        shown = [each for each in similar if shows(each.telltales)]
    if shown and named:
        return next((each for each in shown if each in named), named[-1])
    # Only Fortran's DATA sets numbers outside brackets.
    return shown[0] if shown and (shown[0] is FORTRAN or not has_bare_rows(start)) else None
