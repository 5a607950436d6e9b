"""Column names: how they are compared, and the units that they carry."""

import re
import unicodedata
from functools import lru_cache

from hiprec._numerics.measure import FREQUENCY, LENGTH, SPEED, find_unit

GREEK = {
    letter: unicodedata.name(letter).rpartition(" ")[2].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_SPELLED = str.maketrans(GREEK | {"°": " deg", "ϑ": "theta"})
_FULL_WIDTH = str.maketrans("（）［］／", "()[]/")
_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]")
_SEPARATOR = re.compile(r"[\s_/,]+(?:in[\s_]+)?|(?=[°º])")
_MEASURES = {**FREQUENCY, **LENGTH, **SPEED}
_UNITS = {
    **dict.fromkeys(("deg", "degs", "degree", "degrees"), "deg"),
    **dict.fromkeys(("rad", "rads", "radian", "radians"), "rad"),
    **dict.fromkeys(("db", "decibels", "dbre1m2", "dbre1m"), "db"),
    **dict.fromkeys(("dbsm", "dbm2"), "dbsm"),
    **dict.fromkeys(("m2", "sqm"), "m2"),
    **dict.fromkeys(("ms1", "mps", "mpers"), "m/s"),
    **dict.fromkeys(("metres", "meters"), "m"),
    **dict.fromkeys(("inch", "inches"), "in"),
}
ANGLE_UNITS = ("deg", "rad")
DECIBEL_UNITS = ("db", "dbsm")


@lru_cache(maxsize=4096)
def identifier(header: str) -> str:
    """A header as formulas spell it.

    >>> identifier(" θ₀ (Deg)")
    'theta0_deg'
    """
    # A prime marks a derivative, so P' must never pass for P; a pair of them is a quotation.
    header = re.sub(r"^'(.*)'$", r"\1", header.strip())
    header = re.sub(r"(?<=\w)['′’]", " prime ", header.replace("º", "°"))
    plain = unicodedata.normalize("NFKC", header).lower().translate(_SPELLED)
    return re.sub(r"[\W_]+", "_", plain).strip("_")


def key(header: str) -> str:
    """What is left of a name without its case, spaces and punctuation."""
    return identifier(header).replace("_", "")


def unit_named(text: str) -> str:
    """The unit that the text spells, in hiprec's own spelling; nothing if it spells none."""
    bare = re.sub(r"^in[\s_]+", "", text.strip("()[] "))
    return find_unit(re.sub(r"[_ ]s$", "/s", bare), _MEASURES) or _UNITS.get(key(bare), "")


@lru_cache(maxsize=4096)
def without_unit(header: str) -> tuple[str, str]:
    """A header's name, and the unit or the bracketed remark that ends it.

    >>> without_unit("f_khz"), without_unit("Speed, m/s"), without_unit("P(x)")
    (('f', 'kHz'), ('Speed', 'm/s'), ('P', 'x'))
    """
    if len(header) > 200:
        return header, ""
    header = header.strip().translate(_FULL_WIDTH)
    if match := _BRACKETED.fullmatch(header):
        return match[1], unit_named(match[2]) or match[2].strip()
    for match in _SEPARATOR.finditer(header, 1):
        if unit := unit_named(header[match.end() :]):
            return header[: match.start()], unit
    return header, ""
