"""Matches a sheet's columns to names: as written, as the user says, or by their usual symbols."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from hiprec._catalog.inputs import PhysicalInput
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.layout.header import Known
from hiprec._files.reading.layout.sheet import FileColumn, Sheet
from hiprec._files.reading.names import ANGLE_UNITS, DECIBEL_UNITS, key, without_unit
from hiprec._files.reading.options import ReadOptions
from hiprec._files.reading.values import labelled

_DEGREE, _ORDER = ("n", "l", "nu"), ("m", "mu")
_SYMBOLS = {"degree": _DEGREE, "n": ("l",), "x": ("z",)}
# These stand for a physical input only with one of its units.
_PHYSICAL_SYMBOLS = {
    "frequency": ("f", "freq"),
    "wavelength": ("lambda",),
    "speed": ("c", "v", "soundspeed"),
    "radius": ("a", "r"),
    "semi_major": ("a",),
    "semi_minor": ("b",),
}
_SECTIONS = ("rcs", "sigma", "radarcrosssection", "crosssection")
_PHYSICAL_OUTPUTS = {
    **{(name, "dbsm"): "rcs_dbsm" for name in _SECTIONS},
    **{(name, "m2"): "sigma_m2" for name in _SECTIONS},
    **{(name, unit): "ts_db" for name in ("ts", "targetstrength") for unit in ("", "db")},
}
_OPERATOR = re.compile("[-−–|√∂∫±∆]")
_PART_NAMES = {"re": "re", "real": "re", "im": "im", "imag": "im", "abs": "abs"}


class Match(NamedTuple):
    """A column, what it holds, and the unit or remark in its header."""

    position: int
    name: str
    unit: str = ""
    by_symbol: bool = False


def output_parts(quantity: Quantity[Result]) -> dict[str, tuple[str, str]]:
    """Each header that names a part of a complex output, such as `re_h1`: the part, the output."""
    return {
        header: (part, name)
        for name, output in quantity.outputs.items()
        if output.is_complex or output.complex_when
        for word, part in _PART_NAMES.items()
        for header in (f"{name}_{word}", f"{word}_{name}")
    }


def vocabulary(quantity: Quantity[Result]) -> list[str]:
    """The names of a quantity's inputs and outputs, and of their parts."""
    inputs = [spec.name for spec in quantity.accepted]
    return [*inputs, *output_parts(quantity), *quantity.outputs_for(inputs)]


def _symbols(quantity: Quantity[Result]) -> dict[str, Sequence[str]]:
    """The usual symbols of the inputs. A Bessel function's order is written as a degree is."""
    names = [spec.name for spec in quantity.inputs]
    usual = _SYMBOLS | {"order": _DEGREE if "bessel" in quantity.name else _ORDER}
    return {name: [s for s in usual[name] if s not in names] for name in names if name in usual}


def symbol_input(quantity: Quantity[Result], header: str, unit: str = "") -> str | None:
    """The input that a header stands for by its usual symbol."""
    bare, own = without_unit(header)
    unit = own or unit
    for spec in quantity.physical_inputs:
        assert isinstance(spec, PhysicalInput)
        if key(bare) in _PHYSICAL_SYMBOLS.get(spec.name, ()) and unit in spec.units:
            return spec.name
    return next((name for name, usual in _symbols(quantity).items() if key(header) in usual), None)


def _spelled_ratio(header: str) -> str:
    return key(header.replace("/", " over "))


def named(header: str, names: Iterable[str], unit: str = "") -> tuple[str, str] | None:
    """The name that a header spells, with its unit; `unit` is that in a row below it."""
    by_key = {key(name): name for name in names}
    for spelling in (key(header), _spelled_ratio(header)):
        if spelling in by_key:
            return by_key[spelling], unit
    bare, own = without_unit(header)
    output = _PHYSICAL_OUTPUTS.get((key(bare), own or unit), "")
    if key(output) in by_key:
        return output, ""
    return (by_key[key(bare)], own or unit) if key(bare) in by_key else None


def recognizer(
    names: Iterable[str], options: ReadOptions, quantity: Quantity[Result] | None = None
) -> Known:
    """Tells the headers that are among the names, are symbols for them, or the user's own."""
    theirs = (name for each, _ in options.renamed for name in (each, *each.split(",")))
    every = [name for name in (*names, *theirs) if key(name) and not key(name).isdigit()]
    keys = set(map(key, every))

    @lru_cache(maxsize=4096)
    def is_known(text: str) -> bool:
        if not 0 < len(text) < 200 or (labelled(text) and text not in every):
            return False
        bare, unit = without_unit(text)
        spellings = (text, bare, _spelled_ratio(text), _PHYSICAL_OUTPUTS.get((key(bare), unit), ""))
        if any(key(each) in keys for each in spellings):
            return True
        return bool(quantity and symbol_input(quantity, text))

    return is_known


def _declared(at: int, column: FileColumn, names: Collection[str]) -> Match:
    """What `--column` gives stands as written if it is none of the names."""
    holds = column.holds or ""
    name, unit = named(holds, names) or (holds, "")
    # A formula of one name, such as -p or (p), must not be taken for that name.
    if set(holds) & set("+-*/^{") and holds != name.replace("_", "-") and not unit:
        name, unit = holds, ""
    return Match(at, name, unit or without_unit(column.header)[1] or column.unit)


def _operated_on(at: int, header: str, unit: str, quantity: Quantity[Result]) -> Match | None:
    """`-p` and `|p|` are formulas of an output; any other sign before a name must be explained."""
    match = re.fullmatch(r"[-−–] ?([\w(].*)|\|([^|]+)\|", header)
    found = match and named(match[1] or match[2], quantity.outputs)
    if not match or not found or unit in (*ANGLE_UNITS, *DECIBEL_UNITS):
        return None
    return Match(at, f"-{found[0]}" if match[1] else f"abs({found[0]})")


def _by_header(at: int, column: FileColumn, quantity: Quantity[Result]) -> Match | None:
    header, unit = column.header, without_unit(column.header)[1] or column.unit
    if _OPERATOR.match(header):
        return _operated_on(at, header, unit, quantity)
    symbol = symbol_input(quantity, header, column.unit)
    if symbol:
        return Match(at, symbol, unit, by_symbol=True)
    found = named(header, vocabulary(quantity), column.unit)
    is_physical = found and any(found[0] == spec.name for spec in quantity.physical_inputs)
    # The m of p_m is a subscript, unless the column is a length.
    is_subscript = found and found[1] not in ("", column.unit, *ANGLE_UNITS, *DECIBEL_UNITS)
    if not found or (is_subscript and not is_physical and not header.endswith((")", "]"))):
        return None
    return Match(at, *found)


def match_columns(sheet: Sheet, quantity: Quantity[Result], given: Collection[str]) -> list[Match]:
    """The columns that hold an input or output, in the sheet's order.

    A symbol counts only for an input that nothing else gives, `given` included.
    """
    names = vocabulary(quantity)
    declared = [_declared(at, c, names) for at, c in enumerate(sheet.columns) if c.holds]
    taken = {match.name for match in declared}
    guessed = (_by_header(at, c, quantity) for at, c in enumerate(sheet.columns) if c.holds is None)
    matches = [*declared, *(match for match in guessed if match and match.name not in taken)]
    held = [*given, *(match.name for match in matches)]
    return sorted(match for match in matches if not match.by_symbol or held.count(match.name) == 1)
