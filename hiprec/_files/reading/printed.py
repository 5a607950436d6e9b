"""Numbers as tables print them, read without losing a digit or the last printed place."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from gmpy2 import mpz

from hiprec._errors import InputError, quoted
from hiprec._exact.numerals import DECIMAL, MAX_LENGTH
from hiprec._files.numbers import Printed

MAX_EXPONENT = 99_999_999
_MAX_HEX_EXPONENT = 20_000
_DOUBLE_BITS = 53
_DOUBLE_LAST_PLACE = -1074

_PLAIN = re.compile(rf"[+-]?{DECIMAL}(?:[eE][+-]?[0-9]{{1,7}})?")
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴-⁹]+")
_MARKED_UP = re.compile(r"[\^<$]|[^\x00-\x7f]")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN_SIGNS = _FULL_WIDTH | str.maketrans(dict.fromkeys("−‐‑‒–—", "-") | {"’": "'"})
# What a spreadsheet or Markdown puts around a whole number.
_WRAPPED = re.compile(r"""'(.*)|="(.*)"|\*\*(.*)\*\*|`(.*)`|\{([^{}]*)\}""")
_NUMBER = re.compile(
    r"""
    (?P<outer>[+-]?)\ ?(?:\(\ ?(?P<before>[+-]?\ ?[0-9]+)\ ?\)\ ?(?P<inner>[+-]?)\ ?)?
    (?P<mantissa>[0-9.,](?:[ _']?[0-9.,])*+)
    (?: \ ?[edq]\ ?(?P<letter>[+-]?\ ?[0-9]+)
      | (?P<bare>[+-][0-9]{2,3})
      | \ ?\(\ ?(?P<after>[+-]\ ?[0-9]+)\ ?\)
      | \ ?(?:[x×*·⋅]|\\times|\\cdot)\ ?10\ ?(?:\^|\*\*|(?=[+-]))
        \ ?(?P<open>\()?(?P<power>[+-]?\ ?[0-9]+)(?(open)\))
      | \*\^(?P<star>[+-]?[0-9]+)
    )?(?P<percent>\ ?%)?""",
    re.VERBOSE,
)
_CONCISE = re.compile(r"(.*[0-9.]) ?\(([0-9]+|[0-9]+[.,][0-9]+)\)(.*)")
_PLUS_MINUS = re.compile(r"(\()?(.+?) ?(?:±|\+/?-|\\pm) ?([0-9.,].*?)(?(1)\)(.*))")
_HEX = re.compile(r"([+-]?)0x([0-9a-f]*)\.?([0-9a-f]*)(?:p([+-]?[0-9]+))?")
_NAN = re.compile(r"[+-]?(?:[qs]?nan[qs]?(?:\(\w*\))?|1\.#(?:ind|qnan)0*)")
# A raised point marks decimals, unless a power of ten follows it.
_RAISED_POINT = re.compile(r"^([^.,·⋅∙•]*)[·⋅∙•](?=[0-9])(?!10 ?(?:\^|\*\*|[+-]))")
_INFINITY = re.compile(r"([+-]?) ?(?:inf|infinity|∞)")
_GAP = re.compile("[ _']")
_WHOLE = re.compile(r"[0-9]*|[0-9]{1,3}(?:[ _'][0-9]{3})+|[0-9]{1,5}(?:[ _'][0-9]{5})+")
_COMPLEX = re.compile(
    r"(\()? ?(.*?(?:[0-9.)]|inf|nan)) ?(?:\+ ?(?=-))?([+-] ?(?:[0-9.,]|inf|nan).*?)"
    r" ?\*?(?:[ijI]|im)(?(1) ?\))"
)
_PAIR = re.compile(r"(\()([^,]+),([^,]+)\)")


class Notation(NamedTuple):
    """A file's decimal mark, and whether `1.234(5)` in it states an uncertainty.

    Only if the user `declared` the mark does `1,234` hold a thousands mark.
    """

    mark: str = "."
    declared: bool = False
    has_uncertainties: bool = False


def with_carets(text: str) -> str:
    """Text with every superscript, whether in Unicode, TeX or HTML, written as `^(...)`."""
    if not _MARKED_UP.search(text):
        return text
    text = _RAISED.sub(lambda raised: f"^({unicodedata.normalize('NFKC', raised[0])})", text)
    text = re.sub(r"\^\{([^{}]*)\}|<sup>([^<]*)</sup>", r"^(\1\2)", text)
    return re.sub(r"\$([^$]*)\$", r"\1", text).translate(_PLAIN_SIGNS)


def _tidied(text: str) -> str:
    text = " ".join(with_carets(text).lower().split())
    match = _WRAPPED.fullmatch(text)
    return "".join(match.groups("")).strip() if match else text


def _exponent(text: str, limit: int, shown: str) -> int:
    exponent = mpz(text.replace(" ", "").lstrip("+") or "0")
    if abs(exponent) > limit:
        raise InputError(f"the exponent of {quoted(shown)} is past the limit of {limit}")
    return int(exponent)


def _evenly_grouped(places: str) -> bool:
    """Whether the gaps among decimal places are a printer's, and not those between two numbers."""
    sizes = [len(group) for group in _GAP.split(places)]
    if len(sizes) == 1:
        return True
    full = sizes[-2]
    even = set(sizes[1:-1]) <= {full} and 0 < sizes[0] <= full and sizes[-1] <= full
    return even and full in (3, 4, 5, 10)


def _mantissa(text: str, notation: Notation) -> str | None:
    other = "," if notation.mark == "." else "."
    whole, mark, places = text.partition(notation.mark)
    if other in whole:
        certain = notation.declared or mark or whole.count(other) > 1
        if not certain or not re.fullmatch(rf"[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}})+", whole):
            return None
        whole = whole.replace(other, "")
    if not (whole or places) or "." in places or "," in places:
        return None
    if not _WHOLE.fullmatch(whole) or not _evenly_grouped(places):
        return None
    return _GAP.sub("", f"{whole}.{places}")


def _decimal(text: str, notation: Notation, shown: str) -> Printed | None:
    match = _NUMBER.fullmatch(_RAISED_POINT.sub(rf"\1{notation.mark}", text))
    mantissa = match and _mantissa(match["mantissa"], notation)
    if not match or not mantissa or (match["outer"] and match["inner"]):
        return None
    exponents = list(
        filter(None, match.group("before", "letter", "bare", "after", "power", "star"))
    )
    # Fortran drops the letter only after a point; 12-105 is more likely a range or a label.
    if len(exponents) > 1 or (match["bare"] and notation.mark not in match["mantissa"]):
        return None
    exponent = _exponent("".join(exponents), MAX_EXPONENT, shown) - 2 * bool(match["percent"])
    value = Decimal(f"{match['outer'] or match['inner'] or ''}{mantissa}e{exponent}")
    return Printed(value, has_exponent=bool(exponents))


def _uncertain(text: str, notation: Notation, shown: str) -> Printed | None:
    """`1.234(5)e-3`, `12.3(1.5)`, `1.234 ± 0.005` or `(1.234 ± 0.005)e-3`."""
    if match := _CONCISE.fullmatch(text):
        digits, spread, power = match.groups()
        if spread.isdigit():  # It counts units of the last place.
            places = len(_GAP.sub("", digits).partition(notation.mark)[2])
            spread = f"{Decimal(f'{spread}e-{places}'):f}".replace(".", notation.mark)
    elif match := _PLUS_MINUS.fullmatch(text):
        _, digits, spread, power = match.groups("")
    else:
        return None
    number, uncertainty = (_decimal(each + power, notation, shown) for each in (digits, spread))
    return number and uncertainty and number._replace(uncertainty=uncertainty.value)


def _hex_float(match: re.Match[str], shown: str) -> Printed:
    units = mpz(match[2] + match[3], 16)
    place = _exponent(match[4] or "", _MAX_HEX_EXPONENT, shown) - 4 * len(match[3])
    digits = units << place if place >= 0 else units * mpz(5) ** -place
    # Printers of hex floats drop trailing zeros, so a short one still claims a whole double.
    double = place + units.bit_length() - _DOUBLE_BITS if units else _DOUBLE_LAST_PLACE
    value = Decimal(f"{match[1]}{digits}e{min(place, 0)}")
    return Printed(value, min(place, max(double, _DOUBLE_LAST_PLACE)))


def read_printed(text: str, notation: Notation = Notation()) -> Printed:  # noqa: B008
    """The number that a cell holds (perhaps NaN), or an `InputError` that says why it has none.

    >>> read_printed("(-3) 1.23450 60").value
    Decimal('0.0012345060')
    """
    if len(text) > MAX_LENGTH:
        raise InputError(f"{quoted(text)} is past the limit of {MAX_LENGTH} characters a number")
    if notation.mark == "." and _PLAIN.fullmatch(text):
        return Printed(Decimal(text), None, "e" in text or "E" in text)
    tidy = _tidied(text)
    if match := _INFINITY.fullmatch(tidy):
        return Printed(Decimal(f"{match[1]}inf"))
    if _NAN.fullmatch(tidy):
        return Printed(Decimal("nan"))
    if (match := _HEX.fullmatch(tidy)) and (match[2] or match[3]):
        return _hex_float(match, text)
    if number := _decimal(tidy, notation, text):
        return number
    if number := _uncertain(tidy, notation, text):
        if notation.has_uncertainties:
            return number
        raise InputError(f"{quoted(text)} is not a number (unless --uncertainty)")
    other, name = (",", "comma") if notation.mark == "." else (".", "point")
    hint = f" (unless --decimal {name})" if _decimal(tidy, Notation(other), text) else ""
    raise InputError(f"{quoted(text)} is not a number{hint}")


def is_number(text: str) -> bool:
    """Whether a cell is a number under either decimal mark."""
    for mark in ".,":
        try:
            read_printed(text, Notation(mark, has_uncertainties=True))
        except InputError:
            continue
        return True
    return False


def complex_parts(text: str) -> tuple[str, str] | None:
    """The real and imaginary parts of `a+bj`, `a + bi` or Fortran's `(a,b)`, still as text."""
    if len(text) > 2 * MAX_LENGTH or not text.endswith(("i", "j", "I", "m", ")")):
        return None
    text = " ".join(text.removeprefix("'").translate(_PLAIN_SIGNS).split())
    is_pair = not text.rstrip(" )").endswith(("i", "j", "I", "im"))
    match = (_PAIR if is_pair else _COMPLEX).fullmatch(text)
    return (match[2].strip(), re.sub("^([+-]) ", r"\1", match[3].strip())) if match else None
