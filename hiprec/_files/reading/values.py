"""What a cell is: a value, a labelled value, a word, or a mark for one that is missing."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Self

from hiprec._cache import cache_small
from hiprec._errors import InputError, quoted
from hiprec._exact.literals import number_text, to_number
from hiprec._exact.numerals import decimal_text
from hiprec._files.reading.names import unit_named
from hiprec._files.reading.printed import Notation, complex_parts, is_number, read_printed

_LONGEST = 200
_MISSING = re.compile(
    r"'?(?:[-‐‑‒–—―−]{1,4}|\.{3}|…|#?n/?a|n\.a\.?|<na>|null|none|missing)", re.IGNORECASE
)
_DITTO = re.compile(r"""["”“„〃″]{1,2}|''|,,|do\.?|ditto""", re.IGNORECASE)
_WITH_UNIT = re.compile(r"(.*?[0-9.])\s*([°º]|[A-Za-zµμ]+(?:/s)?)")
_SEXAGESIMAL = re.compile(
    r"(?P<sign>[+\-−]?)\s*(?P<degrees>[0-9]+)\s*[°º]\s*(?P<minutes>[0-9.,·]+)\s*['′’]"
    r"""(?:\s*(?P<seconds>[0-9.,·]+)\s*(?:["″”]|''|′′))?"""
)
# A decimal with a letter among its digits.
_DAMAGED = re.compile(r"[-+]?(?:\w?[.,]\w*[0-9]\w*|[0-9]+[.,]\w+)")
# The commonest cell, which all the steps of reading would leave as it is.
_AS_IT_IS_READ = re.compile(r"-?(?:[1-9][0-9]{0,40}(?:\.[0-9]{1,40})?|0\.0{0,3}[1-9][0-9]{0,40})")
_FRACTION = re.compile(r"[-+0-9 ]+/[0-9 ]+")
_MULTIPLE_OF_PI = re.compile(r"[-+0-9.* ]*(?:pi|π)(?: ?/ ?[0-9]+)?")
_LABEL = (
    r"(?<![^\s,;:(#%!])"  # Where a word begins:
    r"([^\W\d][^\s=,;:]{0,40}"  # a name,
    r"(?: ?[(\[][^\s()\[\]]{1,9}[)\]])?)"  # perhaps with a unit in brackets,
    r"\s*=\s*"  # and its sign.
)
_LABELLED = re.compile(_LABEL + r"(\S.*)")
# A value runs on over spaces, so that none of `2 * pi` or `0.5 0.1` is dropped, until these.
_AFTER_VALUE = (
    r"\S+\s*="  # The next label,
    r"|(?:[(\[#]|\([0-9]+ )?[^\W\d_]{2}"  # a word, as in "(exact)" or "(5 terms)",
    r"|[-–:(\[#|] |[-–—*#~]+\s*$"  # or punctuation.
)
_PIECE = r"(?:[^\s=,;]|,(?=[0-9]))++"
_VALUE = rf"{_PIECE}(?:(?: +(?!{_AFTER_VALUE})| (?=pi\b)){_PIECE})*"
_NEXT_WORD = r" ([^\s=,;]+)(?![^\s,;]|\s*=)"  # It may be the value's unit.
_LABELS = re.compile(rf"{_LABEL}({_VALUE})(?:{_NEXT_WORD})?")
_LOOSE_LABEL = re.compile(
    r"\b(?:(order|degree) +|([^\W\d]\w*+(?: ?\([\w/]+\))?): *)"  # "order " or "f (kHz): ",
    r"(?=-?[0-9][0-9./]*+"  # before a number
    r"(?! *(?:to\b|and\b|[-–^=]|, *[0-9])))",  # that begins no range or list.
    re.IGNORECASE,
)


class Stored(str):
    """The shortest decimal of a binary number, with its `exact` value and its format's name."""

    exact: str
    binary: str

    @classmethod
    def of(cls, shortest: str, exact: str, binary: str) -> Self:
        cell = cls(shortest)
        cell.exact, cell.binary = exact, binary
        return cell


class Unread(str):
    """A cell's own text, which its format says is more than it seems; it is never a number."""

    why: str

    @classmethod
    def of(cls, text: str, why: str) -> Self:
        cell = cls(text or "?")
        cell.why = f"{quoted(cell)} is not understood: {why}"
        return cell


class Absent(str):
    """The cell of a column that a row does not reach, as against one that it leaves empty."""


def complex_cell(real: str, imag: str) -> str:
    """Two cells as the parts of one."""
    sign = "" if imag.startswith(("-", "+")) else "+"
    text = f"{real}{sign}{imag}j"
    for part in (real, imag):
        if isinstance(part, Unread) or not is_value(part):
            return Unread.of(text, f"its part {quoted(part)} is not a number")
    binary = getattr(real, "binary", None) or getattr(imag, "binary", None)
    exact = [getattr(part, "exact", part) for part in (real, imag)]
    is_stored = isinstance(real, Stored) or isinstance(imag, Stored)
    return Stored.of(text, f"{exact[0]}{sign}{exact[1]}j", binary or "") if is_stored else text


def times_ten_to(cell: str, power: str) -> str:
    """A mantissa with its power of ten. If either is anything else, so is the result."""
    if not cell or is_missing(cell) or cell.lstrip("+-").isalpha() or isinstance(cell, Unread):
        return cell
    if parts := complex_parts(cell):
        return complex_cell(*(times_ten_to(part, power) for part in parts))
    given = re.fullmatch(r"[eEdD]?(\()? ?([-+]?) ?([0-9]{1,9}) ?(?(1)\))", power.replace("−", "-"))
    mantissa, *own = re.split(r"[eEdD](?=[-+]?[0-9]{1,9}$)", cell)
    return f"{mantissa}e{sum(map(int, [given[2] + given[3], *own])) if given else '?'}"


def is_missing(cell: str) -> bool:
    """Whether a cell says that there is no number, as `NA` or a dash does."""
    return bool(_MISSING.fullmatch(cell))


def is_ditto(cell: str) -> bool:
    return bool(_DITTO.fullmatch(cell))


def with_unit(cell: str) -> tuple[str, str]:
    """A cell without the unit that ends it, and that unit."""
    match = len(cell) < _LONGEST and not cell[-1:].isdigit() and _WITH_UNIT.fullmatch(cell)
    unit = unit_named(match[2]) if match else ""
    return (match[1], unit) if match and unit else (cell, "")


@cache_small
def is_value(cell: str) -> bool:
    """Whether a cell is a number of any kind, with or without a unit, or a formula."""
    bare = with_unit(cell)[0]
    if is_number(bare) or (cell.startswith("{") and "}" in cell):
        return True
    if len(cell) < _LONGEST and any(
        form.fullmatch(bare) for form in (_FRACTION, _MULTIPLE_OF_PI, _SEXAGESIMAL)
    ):
        return True
    parts = complex_parts(cell)
    return all(map(is_number, parts)) if parts else False


def is_word(cell: str) -> bool:
    """Whether a cell is text, and not a value or a damaged one such as `0.3O02` or `****`."""
    letters, digits = (sum(map(test, cell[:_LONGEST])) for test in (str.isalpha, str.isdigit))
    is_damaged = digits > letters or _DAMAGED.fullmatch(cell[:_LONGEST]) or isinstance(cell, Unread)
    return letters > 0 and not (is_damaged or is_value(cell) or is_missing(cell))


def labelled(cell: str) -> tuple[str, str] | None:
    """The name and the value of a cell such as `n = 2`."""
    match = "=" in cell and len(cell) < _LONGEST and _LABELLED.fullmatch(cell)
    return (match[1], match[2].rstrip(",;")) if match else None


def labels_in(text: str) -> list[tuple[str, str]]:
    """Each `name = value` in a line of text.

    >>> labels_in("Table 3: m = 1, f=38 kHz")
    [('m', '1'), ('f', '38kHz')]
    """
    found = _LABELS.findall(text[:1000]) if "=" in text else []
    return [(name, value + unit * bool(unit_named(unit))) for name, value, unit in found]


def statements_in(text: str) -> list[tuple[str, str]]:
    """Each label in a title or a heading, which may also leave out the sign of equality.

    >>> statements_in("Oblate, order 1, degree 0 to 5; frequency: 38 kHz")
    [('order', '1'), ('frequency', '38kHz'), ('shape', 'oblate')]
    """
    shapes = [shape for shape in ("prolate", "oblate") if shape in text[:1000].lower()]
    labels = labels_in(_LOOSE_LABEL.sub(r"\1\2 = ", text[:1000]))
    is_unsaid = len(shapes) == 1 and not any(name.lower() == "shape" for name, _ in labels)
    return [*labels, ("shape", shapes[0])] if is_unsaid else labels


def options_in(record: Mapping[str, Any]) -> list[tuple[str, str]]:
    """As labels, the options that a named table's JSON says it was made with."""
    options = record.get("options")
    return [(n, str(value)) for n, value in options.items()] if isinstance(options, dict) else []


def _plain(text: str, notation: Notation) -> str:
    number = read_printed(text, notation._replace(has_uncertainties=True))
    if number.value.is_nan() or number.uncertainty is not None:
        raise InputError(f"{quoted(text)} is not an exact number")
    return decimal_text(number.value)


def _degrees(match: re.Match[str], notation: Notation) -> str:
    parts = match.group("minutes", "seconds")
    minutes, seconds = (to_number(_plain(part or "0", notation)) for part in parts)
    if max(minutes, seconds) >= 60:
        raise InputError(f"{quoted(match[0])} has 60 minutes or seconds, or more")
    size = int(match["degrees"]) + minutes / 60 + seconds / Fraction(3600)
    return number_text(-size if match["sign"] in ("-", "−") else size)


def input_parts(cell: str, notation: Notation) -> tuple[str, str]:
    """A cell as an input is written on the command line, and apart from that its own unit.

    >>> input_parts("15° 30′", Notation()), input_parts("1,5 GHz", Notation(","))
    (('15.5', 'deg'), ('1.5', 'GHz'))
    """
    if isinstance(cell, Unread):
        raise InputError(cell.why)
    cell = cell.removeprefix("'")
    if notation.mark == "." and _AS_IT_IS_READ.fullmatch(cell):
        return cell, ""
    if cell.startswith("{"):
        return cell.replace("\\", ""), ""
    if ";" in cell and not complex_parts(cell):  # An entry for each layer.
        return ";".join("".join(input_parts(e.strip(), notation)) for e in cell.split(";")), ""
    if len(cell) < _LONGEST and (match := _SEXAGESIMAL.fullmatch(cell)):
        return _degrees(match, notation), "deg"
    bare, unit = with_unit(cell)
    try:
        return _plain(bare, notation), unit
    except InputError:
        parts = complex_parts(cell)
        if parts and all(map(is_number, parts)):
            real, imag = (_plain(part, notation) for part in parts)
            return complex_cell(real, imag) if to_number(imag) else real, ""
        # Words, fractions, imaginary numbers and multiples of pi are for the input itself to read.
        if ("," in cell or "." in cell) and not re.search("[/π]|pi|[0-9.][ij]$", cell.lower()):
            raise
        return bare, unit
