"""The grammar of a header: its name, its units and remarks, and any mark or factor on it."""

import re
import unicodedata
from collections.abc import Callable

from hiprec._cache import cache_small
from hiprec._exact.measure import FREQUENCY, LENGTH, SPEED, find_unit
from hiprec._files.reading.powers_of_ten import FACTOR, stated_power
from hiprec._files.reading.printed import with_carets

# What a header stands for, if the caller is looking for it; otherwise nothing.
type Known = Callable[[str], str]

GREEK = {
    letter: unicodedata.name(letter).rpartition(" ")[2].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_SPELLED = str.maketrans(GREEK | {"°": " deg", "ϑ": "theta"})
_FULL_WIDTH = str.maketrans("（）［］／", "()[]/")
# A name, and what stands in the brackets that end it.
_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]")
# What may part a name from its unit: `f_kHz`, `f in kHz`, `θ°`.
_SEPARATOR = re.compile(r"[\s_/,]+(?:in[\s_]+)?|(?=[°º%])")
_MEASURES = {**FREQUENCY, **LENGTH, **SPEED}
_UNITS = {
    **dict.fromkeys(("deg", "degs", "degree", "degrees"), "deg"),
    **dict.fromkeys(("rad", "rads", "radian", "radians"), "rad"),
    **dict.fromkeys(("db", "decibels", "dbre1m2", "dbre1m"), "db"),
    **dict.fromkeys(("dbsm", "dbm2"), "dbsm"),
    **dict.fromkeys(("m2", "sqm"), "m2"),
    **dict.fromkeys(("ms1", "mps", "mpers"), "m/s"),
    **dict.fromkeys(("metres", "meters"), "m"),
    **dict.fromkeys(("micron", "microns"), "um"),
    **dict.fromkeys(("inch", "inches"), "in"),
    **dict.fromkeys(("%", "percent", "pct"), "%"),
}
# A header in quotes or in Markdown's bold, or one that ends with a stop.
_QUOTED = re.compile(r"""\A(?:(\*\*|["'`])(?P<within>.*)\1|(?P<before>.*)[:.=])\Z""")
# What only joins two words. Anywhere else a dash, a point or a star is an operator or a mark.
_JOINING = re.compile(
    r"(?<=[\w)])\s*[-.]\s*(?=[a-z])"  # cross-section
    r"|(?<=[\w)])\s*[*·]\s*(?=a)"  # k*a
    r"|[\s_()\[\]{}\\]"
)
# A bracketed superscript, as in h⁽²⁾ or h^{(2)}, which is no power.
_INDEX = re.compile(r"(?<=[A-Za-z])(?:⁽([¹²³⁴])⁾|\^\{?\(([1-4])\)\}?)")
_WIDE = re.compile(r"(.+)\[([^\[=]+)=(.*)\]")
PART_NAMES = {"re": "re", "real": "re", "im": "im", "imag": "im"}
NO_UNIT = re.compile(r"[(\[]?(?:[-–—1]?|dimensionless|unitless)[)\]]?", re.IGNORECASE)
ANGLE_UNITS = ("deg", "rad")
DECIBEL_UNITS = ("db", "dbsm")


@cache_small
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
    """A header without its case, spaces and punctuation, by which a user may point to it."""
    return identifier(header).replace("_", "")


def _plain(header: str) -> str:
    text = _INDEX.sub(lambda index: str(unicodedata.digit(index[1] or index[2])), header.strip())
    text = with_carets(text.replace("º", "°"))
    text = _QUOTED.sub(r"\g<within>\g<before>", text)
    return unicodedata.normalize("NFKD", text).lower()


@cache_small
def spelling(header: str) -> str:
    """A header less only what cannot change its meaning: case, quotes, and what joins words.

    >>> spelling("Re(h⁽²⁾)"), spelling("σ/(πa²)"), spelling("h1*"), spelling("r²")
    ('reh2', 'sigma/pia2', 'h1*', 'r^2')
    """
    # A first power is an index, and a square below a fraction's bar is part of a ratio's name.
    text = re.sub(r"\^(?=\(?1\b)|(/.*)\^(?=\(?2\b)", r"\1", _plain(header))
    return _JOINING.sub("", text.translate(_SPELLED))


def stem(header: str) -> str:
    """The spelling of a header without its marks, powers and factors.

    >>> stem("P̄"), stem("j × 10³"), stem("j²"), stem("j0")
    ('p', 'j', 'j', 'j0')
    """
    return re.sub(r"[\W_]", "", FACTOR.sub(" ", _plain(header)).translate(_SPELLED))


def has_marks(header: str) -> bool:
    """Whether it has a factor, or a sign that no word has."""
    is_plain = re.fullmatch(r"[\w,;:=+./-]*", spelling(header))
    return not is_plain or stated_power(header) is not None


def is_formula(text: str) -> bool:
    """Whether it says more than the name that it would match, as `-j` and `|j|` do of j."""
    return text.lstrip().startswith(("-", "−")) or has_marks(text)


def unit_named(text: str) -> str:
    """The unit that the text spells, in hiprec's own spelling; nothing if it spells none."""
    bare = re.sub(r"^in[\s_]+", "", text.strip("()[] "))
    return find_unit(re.sub(r"[_ ]s$", "/s", bare), _MEASURES) or _UNITS.get(
        re.sub(r"[-^.·=/]", "", spelling(bare)), ""
    )


@cache_small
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


def wide_parts(header: str) -> tuple[str, str, str] | None:
    r"""The name, input and value in a header that `--wide` wrote, even with Markdown's escapes.

    >>> wide_parts(r"p\[degree=1/2\]")
    ('p', 'degree', '1/2')
    """
    match = header.endswith("]") and _WIDE.fullmatch(re.sub(r"\\(?=\W|_)", "", header))
    return (match[1], match[2], match[3]) if match else None
