"""Fortran's DATA statements, rewritten as the assignments of whole arrays."""

import re

from hiprec._files.reading.options import MAX_ROWS
from hiprec._numerics.errors import InputError

_CONTINUATION = re.compile(r"^ {5}[^\s0]|&", re.M)
_STATEMENT = re.compile(
    r"^[ \t]*data[ (].*(?:(?:\n {5}[^\s0]|(?<=&) *\n).*)*", re.IGNORECASE | re.M
)
# An array, one element of it, or a loop over elements from some first one; then the values.
_PART = re.compile(
    r"\b(\w++)\s*(?:\(\s*(\w+)\s*\)\s*(?:,\s*\w+\s*=\s*(\d+)\s*,\s*\w+\s*\))?)?\s*/([^/]*)/"
)
_REPEATED = re.compile(r"(\d{1,7})\s*\*(.*)", re.S)


def _values(text: str) -> list[str]:
    """The values of a list in which `3*0.5` stands for three of them."""
    values: list[str] = []
    for value in map(str.strip, text.split(",")):
        match = _REPEATED.fullmatch(value)
        values += [match[2]] * int(match[1]) if match else [value]
        if len(values) > MAX_ROWS:
            raise InputError(f"it is past the limit of {MAX_ROWS} rows")
    return values


def as_assignments(text: str) -> str:
    """The program with its DATA statements blanked, and their arrays assigned on its last line."""
    arrays: dict[str, list[str]] = {}

    def taken(statement: re.Match[str]) -> str:
        parts = _PART.findall(_CONTINUATION.sub(" ", statement[0]))
        for name, index, start, listed in parts:
            values, first = arrays.setdefault(name, []), start or index or "1"
            if first != str(len(values) + 1):
                raise InputError(f"its DATA statements do not fill {name} in order, from 1")
            values += _values(listed)
        return "\n" * statement[0].count("\n") if parts else statement[0]

    text = _STATEMENT.sub(taken, text)
    return text + "".join(f"; {name} = [{','.join(values)}]" for name, values in arrays.items())
