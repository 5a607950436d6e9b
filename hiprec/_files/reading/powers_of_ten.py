"""Powers of ten that stand apart from their numbers: in a header, a title, a cell or a program."""

import re

from hiprec._files.reading.printed import with_carets

_EXPONENT = r"([+-]?[0-9]+)"
_AS_LITERAL = rf"1(?:\.0*)?[eE]{_EXPONENT}"
# 10^3 or 10**3; 1e3; 1000. Just one of the three groups is filled.
_TEN = rf"(?:10 ?(?:\^|\*\*) ?\(?{_EXPONENT}\)?|{_AS_LITERAL}|1(0+))"
_NOTHING_ELSE = re.compile(rf"[(\[]?(?:[x×*·] ?|(?=10\^)){_TEN}[)\]]?")
_TIMES = r"[×*]|\bx(?= ?1(?:0 ?\^|e|000))|units of|times|(?:multipli|divid|scal)ed by"
_IN_PROSE = re.compile(
    rf"(?<![0-9.])(?<![0-9.] )(?:{_TIMES}) ?{_TEN}(?![0-9.])"  # times 1000, but not 2 × 1000
    rf"|{_TEN} ?\*\s*$"  # 1e3 *
)
# Any factor in a header: a power of ten, another number or π, perhaps with an x for "times".
FACTOR = re.compile(rf"(?:(?<=[\s(\[])x ?|(?<!\w))(?:{_TEN}|[0-9][0-9.]*|π|pi\b)(?: x\b)?")
# MATLAB's "1.0e+03 *" and Octave's "Common scale factor is 1.0e+03".
COMMON_FACTOR = re.compile(
    r"\s*(Common scale factor is )?1\.0+(?P<exponent>e[+-][0-9]+)(?(1)| +\*)\s*"
)


def stated_power(text: str) -> int | None:
    """The exponent of the first power of ten in some text."""
    match = re.search(rf"(?<![0-9.]){_TEN}(?![0-9.])", with_carets(text[:200]))
    return match and int(match[1] or match[2] or len(match[3]))


def states_factor(prose: str) -> bool:
    """Whether a title says that numbers are multiplied by a power of ten."""
    return bool(_IN_PROSE.search(with_carets(prose[:1000])))


def lone_power(text: str) -> str | None:
    """The exponent, if the text is a factor such as `×10⁻³` and nothing else."""
    is_factor = len(text) < 30 and _NOTHING_ELSE.fullmatch(with_carets(text))
    return str(stated_power(text)) if is_factor else None


def literal_power(number: str) -> str | None:
    """The exponent, if a program's number is a power of ten such as `1e-3` or `1.0D3`.

    >>> literal_power("1.0D3"), literal_power("10e3")
    ('3', None)
    """
    match = re.fullmatch(_AS_LITERAL, number.lower().replace("d", "e"))
    return match and match[1]
