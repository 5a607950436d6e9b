"""Column names: how they are compared, and the units that they carry."""

import re
import unicodedata

_GREEK = {
    ord(letter): unicodedata.name(letter).rpartition(" ")[2].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
} | {ord("°"): " deg"}
_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]")
_SUFFIX = re.compile(r"(.+?)_(?:in_)?(deg|degs|degrees?|rad|rads|radians?|db)")
_UNITS = {"db": "db"}
_UNITS |= dict.fromkeys(("deg", "degs", "degree", "degrees"), "deg")
_UNITS |= dict.fromkeys(("rad", "rads", "radian", "radians"), "rad")


def identifier(header: str) -> str:
    """A header as formulas spell it.

    >>> identifier(" θ₀ (Deg)")
    'theta0_deg'
    """
    # A prime marks a derivative, so P' must never pass for P; a pair of them is a quotation.
    header = re.sub(r"^'(.*)'$", r"\1", header.strip())
    header = re.sub(r"(?<=\w)['′’]", " prime ", header.replace("º", "°"))
    plain = unicodedata.normalize("NFKC", header).lower().translate(_GREEK)
    return re.sub(r"[\W_]+", "_", plain).strip("_")


def key(header: str) -> str:
    """What is left of a name without its case, spaces and punctuation."""
    return identifier(header).replace("_", "")


def unit_named(text: str) -> str:
    """`deg`, `rad` or `db` if the text spells one of them, otherwise nothing."""
    return _UNITS.get(identifier(text).removeprefix("in_"), "")


def without_unit(header: str) -> tuple[str, str]:
    """A header's name, and the unit or the bracketed remark that ends it."""
    if len(header) > 200:
        return header, ""
    if match := _BRACKETED.fullmatch(header.strip()):
        return match[1], unit_named(match[2]) or match[2].strip()
    if match := _SUFFIX.fullmatch(identifier(header)):
        return match[1], _UNITS[match[2]]
    return header, ""
