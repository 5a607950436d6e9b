"""One input with an entry for each layer of a body."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, init=False)
class Layers:
    """An input's entries for the layers of one body, from the outside in.

    It is the same as text with semicolons. A plain list or array means many bodies instead.

    >>> import hiprec
    >>> core = {"core_ratio": hiprec.Layers([0.75, "1/2"]), "core_refractive_index": "2;1"}
    >>> hiprec.sphere_scattering("dielectric", 3, refractive_index=1.5, **core).inputs["core_ratio"]
    Layers([Fraction(3, 4), Fraction(1, 2)])
    """

    __module__ = "hiprec"

    # It has no __iter__, so that a grid or NumPy takes it for one value.
    values: tuple[Any, ...]

    def __init__(self, values: Iterable[Any]) -> None:
        parts = values.split(";") if isinstance(values, str) else values
        object.__setattr__(self, "values", tuple(parts))

    def __repr__(self) -> str:
        return f"Layers({list(self.values)!r})"


def entries(value: Any) -> tuple[Any, ...]:
    """The entries of a list; any other value is the only one, and None has none."""
    if type(value) is Layers:
        return value.values
    return () if value is None else (value,)


def listed(values: Iterable[Any]) -> Any:
    """The inverse of `entries`, so that a list of one entry is that entry."""
    found = tuple(values)
    return Layers(found) if len(found) > 1 else found[0] if found else None


def mapped(function: Callable[[Any], Any], value: Any) -> Any:
    return listed(map(function, entries(value)))
