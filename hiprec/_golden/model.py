"""A golden set as it is stored. It describes itself, so reading it needs no catalog."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, get_args

from hiprec._digits.binary64 import State

FORMAT_VERSION = 1
# The kind of an input or output that is complex at some cases only.
EITHER = "real-or-complex"

STATES: tuple[State, ...] = get_args(State)


class Value(NamedTuple):
    """A real number, and its nearest double in hex, or None where the digits leave that open."""

    decimal: str
    binary64: str | None
    state: State


class Field(NamedTuple):
    """An input (`word`, `integer`, `real`, `angle`) or output (`real`, `complex`), or `EITHER`."""

    name: str
    kind: str
    description: str


class StoredCase(NamedTuple):
    """One point. An output is one value, or a real and an imaginary part; or it is left out."""

    id: str
    tag: str
    inputs: Mapping[str, str]
    outputs: Mapping[str, tuple[Value, ...]]
    digits: int
    basis: str
    in_range: bool | None

    def parts(self) -> Iterator[tuple[str, Value]]:
        """The outputs as real numbers, a complex one as `name_re` and `name_im`."""
        for name, values in self.outputs.items():
            names = (f"{name}_re", f"{name}_im") if len(values) == 2 else (name,)
            yield from zip(names, values, strict=True)


class StoredQuantity(NamedTuple):
    """The cases of one quantity, with what it takes to understand them."""

    name: str
    summary: str
    definition: str
    source: str
    inputs: tuple[Field, ...]
    outputs: tuple[Field, ...]
    cases: tuple[StoredCase, ...]
