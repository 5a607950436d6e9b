"""The languages whose arrays are read: how each is recognised, and where they differ."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_NUMBER = r"\.?\d(?:[eEdDqQpP][+-](?=\d)|\w|\.(?!\.\.){})*"
# Fortran's numbers may hold blanks, and run over the end of a line.
_GAP = r"(?: |&\s*&?)*"
_FORTRAN_NUMBER = rf"\.?\d(?:{_GAP}[\d.])*(?:{_GAP}[eEdDqQ]{_GAP}[+-]?(?:{_GAP}\d)+)?\w*"


class Language(NamedTuple):
    """A language.

    Attributes:
        lexer: its name in Pygments.
        telltale: a verbose pattern for text that shows it, in a file whose suffix does not.
        lists: the brackets that open a list.
        number: the longest text that can belong to one literal.
        ignored: what a literal may hold that does not count.
        continuation: what joins a line to the next.
        has_spaced_lists: spaces part the elements of a list, and line ends its rows.
        divides_whole: a quotient of integers drops its fraction.
    """

    lexer: str
    suffixes: str
    telltale: str
    lists: tuple[str, ...] = ("[",)
    number: str = _NUMBER.format("")
    ignored: str = r"(?<=\d)_(?=\d)"
    continuation: str = r"\\\n"
    has_spaced_lists: bool = False
    divides_whole: bool = False


FORTRAN = Language(
    "fortran",
    ".f .for .f77 .ftn .f90 .f95 .f03 .f08",
    r"""(?i) ^[^#!%\n]* (?: \ ::.*=\ *(?:reshape|\[|&)           # A declaration with values.
        | =\ *(?:reshape\ *\(\ *)? (?: \(/ | \[.*(?:&\ *$|\d_[a-z]|\dd[+-]?\d) ) )
    | ^[\s\d]+data[ (][\w (),=]*/""",
    lists=("[", "(/"),
    number=_FORTRAN_NUMBER,
    ignored=r"[\s&]|_\w+$",
    continuation=r"&\s*&?",
    divides_whole=True,
)
C = Language(
    "cpp",
    ".c .h .cc .cpp .cxx .hh .hpp .hxx .ipp .cu .java",
    r"""^(?!\w+:\ )[^#!%\n]* (?:\]|>\s*\w+) \s* (?:=\s*\{|\{\s*[-\d{])  # An initializer.
    | ^\s*\#\s*include\s*[<"]
    | ^\s*\{[{ ]*[^{},\n]*,.*\}[} ]*,      # A row to be included in one.
    | ^\s*[A-Z]\w*\ *\((?:\s*\w+\s*,)+\s*\(  # A test macro.""",
    lists=("{",),
    number=_NUMBER.format(r"|'(?=\d)"),
    ignored="'",
    divides_whole=True,
)
MATHEMATICA = Language(
    "mathematica",
    ".m .wl .wls",
    r"\A\s*\{\s*\{ | ^\w+\ *=\ *\{[\s{]*[-\d]",
    lists=("{",),
    number=r"\.?\d[\d.]*(?:`+[\d.]*)?(?:\*\^[+-]?\d+)?\w*",
)
R = Language("r", ".r", r"^[\w. ]+(?:<-\ *[\w.]+|=\ *(?:c|data\.frame|matrix|[rc]bind))\(", ())
# The rest write lists alike, so their telltales count only once a list is found.
MATLAB = Language(
    "octave",
    ".m",
    r"\]\.?' | \]\s*; | \.\.\.\s*$ | ^\s*%",
    ignored="",
    continuation=r"\.\.\..*\n",
    has_spaced_lists=True,
)
JULIA = Language(
    "julia",
    ".jl",
    r"\dim\b | big\" | ^(?:using|const)\  | =\ *\[\s*[-\d.e]+\ +[-\d]",
    number=_NUMBER.format(r"|(?<=f)[+-](?=\d)"),
    has_spaced_lists=True,
)
PYTHON = Language("python", ".py", "")
# As NumPy prints an array: spaces part the elements, and a row may run over several lines.
PRINTED = PYTHON._replace(
    suffixes="",
    telltale=r"\A[^=]*^\s*\[+\ *[-+.\d][^,;\]\n]*\ [-+.\d][^,;\n]*$",
    has_spaced_lists=True,
)
_LIST = r"""
    ^\s*(?:const\ )?[\w.]+ (?::\ [^=\n]+)? \ *=\ *      # A name is set,
        (?:[\w.]+\ *\(\s*|[-\w.+]+\ *\*\ *)?            # perhaps through a call or a factor,
        [\[({][\s\[({\\]*(?:[-+.\d"'#%]|\w+\()          # to a list.
    | ^(?:Out\[\d+\]:\ *)?(?:\w+\()?                  # A row is printed,
        [\[(]+\ *[-+.\d][^\[\]()\n]*[ ,;]\ *[-+.\d][^\[\]\n]*[\])]+[,;]?$
    | ^\[\[ | ^(?:array|matrix|tensor)\(\[              # or a matrix.
    | \[\n\ *[\[(]\ *[-\d]                              # A list of rows opens.
"""
_TWO_NUMBERS = re.compile(r"^[^=#%\n]*\d[,;\t |]+[-+]?[.\d]", re.M)


def _has_bare_rows(text: str) -> bool:
    """Whether numbers stand side by side outside any bracket, as in a table under a title."""
    depth, outside = 0, []
    for piece in re.split(r"([\[\](){}])", text):
        depth += (piece in ("[", "(", "{")) - (piece in ("]", ")", "}"))
        outside.append(piece if depth <= 0 else "")
    return bool(_TWO_NUMBERS.search(" _ ".join(outside)))


def language_of(start: str, suffix: str, lines: Iterable[str]) -> Language | None:
    """The language of a text that opens with `start`, if it is a program."""
    plain, alike = (FORTRAN, MATHEMATICA, C, R), (PRINTED, MATLAB, JULIA, PYTHON)
    named = [each for each in (*plain, *alike) if suffix in each.suffixes.split()]
    if named:  # Its first array may lie far down.
        start = "\n".join(line[:300] for line in lines)

    def shows(pattern: str) -> bool:
        return bool(re.search(pattern, start, re.M | re.X))

    shown = [each for each in plain if shows(each.telltale)]
    if not shown and shows(_LIST) and (named or not _has_bare_rows(start)):
        shown = [each for each in alike if shows(each.telltale)]
    if shown and named:
        return next((each for each in shown if each in named), named[-1])
    return shown[0] if shown else None
