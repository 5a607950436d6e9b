"""Matches a sheet's columns to names: as written, as the user says, or by their usual symbols.

A header is taken apart whole, and what is not its name is handed on as a unit, a remark or a mark.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from hiprec._cache import cache_small
from hiprec._catalog.inputs import AngleInput, ComplexInput, PhysicalInput, RealInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading import names as header
from hiprec._files.reading.layout.sheet import FileColumn, Sheet
from hiprec._files.reading.names import key, spelling, unit_named
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import is_value, labelled

_DEGREE, _ORDER = ("n", "l", "nu"), ("m", "mu")
_SYMBOLS = {"degree": _DEGREE, "n": ("l",), "x": ("z",)}
# These stand for a physical input only with one of its units.
_PHYSICAL_SYMBOLS = {
    "frequency": ("f", "freq"),
    "wavelength": ("lambda", "lambda0", "wl"),
    "speed": ("c", "v", "soundspeed"),
    "radius": ("a", "r"),
    "diameter": ("d",),
    "semi_major": ("a",),
    "semi_minor": ("b",),
}
_SECTIONS = ("rcs", "sigma", "radarcrosssection", "crosssection")
_PHYSICAL_OUTPUTS = {
    **{(name, "dbsm"): "rcs_dbsm" for name in _SECTIONS},
    **{(name, "m2"): "sigma_m2" for name in _SECTIONS},
    **{(name, unit): "ts_db" for name in ("ts", "targetstrength") for unit in ("", "db")},
}
_PART_NAMES = header.PART_NAMES | {"abs": "abs"}
_RATIO = re.compile("_over_|_(?=d[a-z])(?!db)")
_OPERATED_ON = re.compile(r"[-−–] ?([^\W\d].*)|\|([^|]+)\|(.*)")
_COSINE = re.compile(r"cos\((\w+)\)")
# Beside the inputs themselves, what a function is written as a function of.
_ARGUMENTS = ("ka", "kr", "costheta")
# Remarks that say where numbers come from or how they are stored, and so change no value.
_ORIGIN = re.compile(
    r"""\(?(?:
        exact | computed | calculated | expected | true | tabulated | value
      | ref(?:\.|erence)? | (?:eq\.?|dlmf)\ [\d.]+
      | single | double | quad | float(?:32|64|128) | \d+\ digits
      | (?:mpmath|scipy|matlab|mathematica|maple|boost|gsl|arb)(?:\ [\d.]+)?
    )\)?""",
    re.IGNORECASE | re.VERBOSE,
)


class Match(NamedTuple):
    """A column and what it holds, with the rest of its header.

    Attributes:
        remark: bracketed words that are neither a unit nor the function's arguments.
        is_marked: whether the name bears a sign, a power or a factor.
        is_cosine: whether the column holds the cosine of the angle `name`.
    """

    position: int
    name: str
    unit: str = ""
    remark: str = ""
    is_marked: bool = False
    by_symbol: bool = False
    is_cosine: bool = False


def part_names(quantity: Quantity[Result]) -> dict[str, tuple[str, str]]:
    """Each name for a part of a complex number, such as `re_h1`: the part, and the whole."""
    outputs = [name for name, o in quantity.outputs.items() if o.is_complex or o.complex_when]
    inputs = [
        s.name
        for s in quantity.inputs
        if isinstance(s, RealInput) and not isinstance(s, AngleInput)
    ]
    return {
        name: (part, whole)
        for whole in (*outputs, *inputs)
        for word, part in _PART_NAMES.items()
        if whole in outputs or part != "abs"
        for name in (f"{whole}_{word}", f"{word}_{whole}")
    }


def _own_symbols(quantity: Quantity[Result]) -> Iterator[tuple[str, str]]:
    """The spelling and meaning of each symbol that a quantity declares, and of its parts."""
    complex_inputs = [spec.name for spec in quantity.inputs if isinstance(spec, ComplexInput)]
    for meaning, symbols in quantity.symbols.items():
        for symbol in map(spelling, (meaning, *symbols)):
            yield symbol, meaning
            for word, part in header.PART_NAMES.items() if meaning in complex_inputs else ():
                for text in (symbol + word, word + symbol, symbol + word[0]):
                    yield text, f"{meaning}_{part}"


def _unit_among(notes: Iterable[str]) -> str:
    return next(filter(None, map(unit_named, notes)), "")


class Vocabulary:
    """The headers that a reader looks for: a quantity's names and symbols, and the user's own."""

    def __init__(
        self, quantity: Quantity[Result] | None, options: ReadOptions, others: Iterable[str] = ()
    ) -> None:
        self._options = options
        theirs = [name for each, _ in options.renamed for name in (each, *each.split(","))]
        self._others = [*others, *theirs, *(text.rpartition("=")[0] for text in options.where)]
        self._keys = {each for each in map(key, self._others) if each and not each.isdigit()}
        self._specs = {spec.name: spec for spec in quantity.accepted} if quantity else {}
        self.outputs = quantity.outputs_for(self._specs) if quantity else {}
        parts = part_names(quantity) if quantity else {}
        self.inputs = self._specs | {
            n: self._specs[w] for n, (_, w) in parts.items() if w in self._specs
        }
        self.names = [*self._specs, *parts, *self.outputs]
        self._spelled = {spelling(s): n for n in self.names for s in (_RATIO.sub("/", n), n)}
        self._stems = {s.replace("/", ""): name for s, name in self._spelled.items() if "/" in s}
        # A Bessel function's order is written as a degree is.
        usual = _SYMBOLS | {"order": _DEGREE if quantity and "bessel" in quantity.name else _ORDER}
        self._symbols = {
            s: n for n in self._specs for s in usual.get(n, ()) if s not in self._specs
        }
        if self._symbols.get("z") == "x":
            self._symbols |= {s: f"x_{w}" for w in header.PART_NAMES for s in (f"z{w}", f"{w}z")}
        own = dict(_own_symbols(quantity)) if quantity else {}
        self._own = {s: meaning for s, meaning in own.items() if s not in self._spelled}
        self.knows = cache_small(self._knows)

    def _knows(self, text: str) -> str:
        """A header that is the user's own, or bears a mark or a remark, stands for itself."""
        if (parts := header.wide_parts(text)) and self._knows(parts[0]):
            return text
        if not 0 < len(text) < 200 or is_value(text) or labelled(text):
            return text if text in self._others and not text.isdigit() else ""
        if not self._keys.isdisjoint((key(text), key(header.without_unit(text)[0]))):
            return text
        if not (found := self.match(text)):
            return ""
        return text if found.is_marked or found.remark else found.name

    def _named(self, spelled: str, unit: str = "") -> str:
        """The name that is spelled so, or has it for a symbol; else nothing."""
        for name, spec in self._specs.items():
            is_symbol = spelled in _PHYSICAL_SYMBOLS.get(name, ())
            if is_symbol and isinstance(spec, PhysicalInput) and unit in spec.units:
                return name
        if meaning := self._own.get(spelled):
            return cosine[1] if (cosine := _COSINE.fullmatch(meaning)) else meaning
        found = self._symbols.get(spelled) or self._spelled.get(spelled)
        found = found or _PHYSICAL_OUTPUTS.get((spelled, unit), "")
        return found if found in self.names else ""

    def _says_nothing(self, note: str, name: str) -> bool:
        """Whether a note only lists arguments, or gives another symbol or the numbers' origin."""
        named = {self._named(word) or word for word in map(spelling, re.split("[,;]", note))}
        is_listed = name not in self._specs and named <= {*self._specs, *_ARGUMENTS}
        return (
            is_listed
            or named <= {name, "ka", "kr"}
            or any(p.fullmatch(note) for p in (header.NO_UNIT, _ORIGIN))
        )

    def match(self, text: str, below: str = "") -> Match | None:
        """What a header holds; `below` is what a row of units says of it."""
        rest, notes = text, [below] if below else []
        while not self._named(spelling(rest), _unit_among(notes)):
            shorter, note = header.without_unit(rest)
            if not note:
                break
            rest, notes = shorter, [note, *notes]
        plain = self._named(spelling(rest), _unit_among(notes))
        name = (
            plain
            or self._stems.get(header.stem(rest))
            or self._named(header.stem(rest), _unit_among(notes))
        )
        # The m of p_m is a subscript, unless the column is a length.
        is_subscript = text.endswith(f"{rest}_m") and not isinstance(
            self._specs.get(name), PhysicalInput
        )
        if not name or is_subscript or labelled(text):
            return None
        notes = [note for note in notes if not self._says_nothing(note, name)]
        remarks = [note.strip("()[]") for note in notes if note != _unit_among(notes)]
        is_marked = not plain or any(map(header.has_marks, remarks))
        meaning = self._own.get(spelling(rest) if plain else header.stem(rest), "")
        by_symbol = bool(meaning) or (name in self._specs and spelling(name) != header.stem(rest))
        unit, is_cosine = _unit_among(notes), bool(_COSINE.fullmatch(meaning))
        return Match(0, name, unit, ", ".join(remarks), is_marked, by_symbol, is_cosine)

    def is_own_symbol(self, text: str) -> bool:
        """Whether a header is a symbol for an input, of a quantity that declares some."""
        found = self.match(text)
        return bool(self._own and found and found.by_symbol and found.name in self.inputs)

    def count_outputs(self, names: Sequence[str]) -> int:
        """How many numbers a row has to be judged, as far as its header alone tells."""
        said = dict(self._options.renamed)
        headers = (name for at, name in enumerate(names, 1) if not said.keys() & {name, str(at)})
        held = {match.name for match in map(self.match, (*headers, *said.values())) if match}
        return max(len(names) // 2 if self._options.across else len(held - self.inputs.keys()), 1)

    def input_named(self, label: str) -> str | None:
        """The input that a label, as in `m = 1`, stands for."""
        found = self.match(label)
        is_plain = found and not (found.is_marked or found.is_cosine)
        return found.name if found and is_plain and found.name in self._specs else None

    def _declared(self, column: FileColumn) -> Match:
        """What `--column` gives is a name only if that is all of it, and otherwise a formula."""
        found, holds = self.match(column.holds or ""), column.holds or ""
        own = _unit_among([header.without_unit(column.header)[1], column.unit])
        if not found or found.remark or found.is_marked or "{" in holds:
            return Match(0, holds, own)
        return Match(0, found.name, found.unit or own, is_cosine=found.is_cosine)

    def _by_header(self, column: FileColumn) -> Match | None:
        """`-p` and `|p|` are formulas of an output."""
        signs = _OPERATED_ON.fullmatch(column.header)
        found = signs and self.match(signs[1] or signs[2] + signs[3], column.unit)
        if signs and found and found.name in self.outputs and not found.unit:
            return found._replace(name=f"-{found.name}" if signs[1] else f"abs({found.name})")
        return self.match(column.header, column.unit)

    def _with_rivals_settled(self, found: list[Match], given: Collection[str]) -> list[Match]:
        """Of the symbols for one input, those that go together.

        An angle is read before its cosine. Beside an imaginary part such as k, the symbol of the
        whole number is its real part; and if that number is given by name, neither is read.
        """
        named = {*given, *(match.name for match in found if not match.by_symbol)}
        held = {*given, *(match.name for match in found if not match.is_cosine)}
        kept = []
        for match in found:
            whole = self.inputs[match.name].name if match.name in self.inputs else ""
            if match.by_symbol and (whole in named or (match.is_cosine and whole in held)):
                continue
            is_part = match.by_symbol and f"{match.name}_im" in held
            kept.append(match._replace(name=f"{whole}_re") if is_part else match)
        return kept

    def matches(
        self, sheet: Sheet, given: Collection[str], drawn_on: Collection[int]
    ) -> list[Match]:
        """The columns that hold an input or output, in the sheet's order.

        A symbol, a marked input or a derivative counts only if nothing else gives its name. Nor
        does a symbol in a column that is `drawn_on` by the formula of a given input.
        """
        columns = dict(enumerate(sheet.columns))
        found = [self._declared(c)._replace(position=at) for at, c in columns.items() if c.holds]
        taken = {match.name for match in found}
        for at, column in columns.items():
            if column.holds is None and (own := self._by_header(column)) and own.name not in taken:
                found.append(own._replace(position=at))
        if self._own:
            free = [
                match for match in found if not (match.by_symbol and match.position in drawn_on)
            ]
            found = self._with_rivals_settled(free, given)
        held = [*given, *(match.name for match in found if not match.is_marked)]

        def counts(match: Match) -> bool:
            if match.is_marked:
                is_derivative = "prime" in key(columns[match.position].header)
                return match.name not in held or not (is_derivative or match.name in self.inputs)
            return not match.by_symbol or held.count(match.name) == 1

        return sorted(filter(counts, found))
