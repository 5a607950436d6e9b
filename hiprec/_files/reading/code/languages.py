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
        divides_integers: a quotient of integers drops its fraction.
    """

    lexer: str
    suffixes: str
    telltale: str
    lists: tuple[str, ...] = ("[",)
    number: str = _NUMBER.format("")
    ignored: str = r"(?<=\d)_(?=\d)"
    continuation: str = r"\\\n"
    has_spaced_lists: bool = False
    divides_integers: bool = False


FORTRAN = Language(
    "fortran",
    ".f .for .f77 .ftn .f90 .f95 .f03 .f08",
    r"""(?i) ^[^#!%\n]* (?: \ ::.*=\ *(?:reshape|\[|&)           # A declaration with values.
        | =\ *(?:reshape\ *\(\ *)? (?: \(/ | \[.*(?:&\ *$|\d_[a-z]|\dd[+-]?\d) ) )
    | ^[ \t\d]+data[ (][\w (),=]*/\ *(?:[-+.\d&(]|$)""",
    lists=("[", "(/"),
    number=_FORTRAN_NUMBER,
    ignored=r"[\s&]|_\w+$",
    continuation=r"&\s*&?",
    divides_integers=True,
)
C = Language(
    "cpp",
    ".c .h .cc .cpp .cxx .hh .hpp .hxx .ipp .cu .java .cs",
    r"""^(?!\w+:\ )[^#!%\n]* (?:\]|[>\]]\s*\w+) \s*  # A declaration, and its initializer.
        (?:=\s*\{|=\ *new\ |\{\s*[-\d{])
    | ^[ \t]*\#\s*include\s*[<"]
    | ^[ \t]*\{[{ ]*[^{},\n]*,.*\}[} ]*,      # A row to be included in one.
    | ^[ \t]*[A-Z]\w*\ *\((?:\s*\w+\s*,)+\s*\(  # A test macro.""",
    lists=("{",),
    number=_NUMBER.format(r"|'(?=\d)"),
    ignored="'",
    divides_integers=True,
)
MATHEMATICA = Language(
    "mathematica",
    ".m .wl .wls",
    r"\A\s*\{\s*\{ | ^\{\{[-\d] | ^\w+\ *=\ *\{[\s{]*[-\d]",
    lists=("{",),
    number=r"\.?\d[\d.]*(?:`+[\d.]*)?(?:\*\^[+-]?\d+)?\w*",
)
R = Language("r", ".r", r"^[\w. ]+(?:<-\ *[\w.]+|=\ *(?:c|data\.frame|matrix|[rc]bind))\(", ())
# The rest write lists alike, so their telltales count only once a list is found.
MATLAB = Language(
    "octave",
    ".m",
    r"\]\.?' | \]\s*; | \.\.\.\ *$ | ^[ \t]*%",
    ignored="",
    continuation=r"\.\.\..*\n",
    has_spaced_lists=True,
)
JULIA = Language(
    "julia",
    ".jl",
    r"\dim\b | big\" | ^(?:using|const)\  | [=(]\ *\w*\[\s*[-\d.e]+\ +[-.\d] | Float\d+\[",
    number=_NUMBER.format(r"|(?<=f)[+-](?=\d)"),
    has_spaced_lists=True,
)
PYTHON = Language("python", ".py", "")
# As NumPy prints an array: spaces part the elements, and a row may run over several lines.
PRINTED = PYTHON._replace(
    suffixes="",
    telltale=r"\A[^=]*?^[ \t]*\[+\ *[-+.\d][^,;\]\n]*\ [-+.\d][^,;\n]*$",
    has_spaced_lists=True,
)
_LIST = r"""
    ^[ \t]*(?:const\ )?[\w.()]+ (?::\ [^=\n]+)? \ *=\ *      # A name is set,
        (?:[\w.]+\ *\(\s*|Float\d+|[-\w.+]+\ *\*\ *)?  # perhaps through a call or a factor,
        [\[({][\s\[({\\]*(?:[-+.\d"'#%]|\w+\()          # to a list.
    | ^(?:Out\[\d+\]:\ *)?(?:\w+\()?                  # A row is printed,
        [\[(]+\ *[-+.\d][^\[\]()\n]*[ ,;]\ *[-+.\d][^\[\]\n]*[\])]+[,;]?$
    | ^\[\[ | ^(?:array|matrix|tensor)\(\[              # or a matrix.
    | \[\n\ *[\[(]\ *[-\d]                              # A list of rows opens.
"""
# A line that opens with two numbers, perhaps after a label.
_TWO_NUMBERS = re.compile(
    r'^[ \t|"]*(?:\w+"?[,;\t |]+)?[-+]?[.\d][-+.\deEdD]*"?[,;\t |]+"?[-+]?[.\d]', re.M
)


def _has_bare_rows(text: str) -> bool:
    """Whether numbers stand side by side outside any bracket, as in a table under a title."""
    depth, outside = 0, []
    for piece in re.split(r"([\[\](){}])", text):
        depth += (piece in ("[", "(", "{")) - (piece in ("]", ")", "}"))
        outside.append(piece if depth <= 0 else "")
    return bool(_TWO_NUMBERS.search(" _ ".join(outside)))


def language_of(start: str, suffix: str, lines: Iterable[str]) -> Language | None:
    """The language of a text that opens with `start`, if it is a program."""
    distinct, similar = (FORTRAN, MATHEMATICA, C, R), (PRINTED, MATLAB, JULIA, PYTHON)
    named = [each for each in (*distinct, *similar) if suffix in each.suffixes.split()]
    if named:  # Its first array may lie far down.
        start = "\n".join(line[:300] for line in lines)

    def shows(pattern: str) -> bool:
        return bool(re.search(pattern, start, re.M | re.X))

    shown = [each for each in distinct if shows(each.telltale)]
    if not shown and shows(_LIST):
        shown = [each for each in similar if shows(each.telltale)]
    if shown and named:
        return next((each for each in shown if each in named), named[-1])
    # Only Fortran's DATA sets numbers outside brackets.
    return shown[0] if shown and (shown[0] is FORTRAN or not _has_bare_rows(start)) else None
