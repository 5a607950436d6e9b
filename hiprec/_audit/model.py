"""What is to be audited: printed numbers, and what each is meant to be."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from hiprec._audit.tolerance import Tolerance
from hiprec._catalog.quantity import Quantity
from hiprec._catalog.result import Result
from hiprec._files.reading.sheet import Sheet
from hiprec._numerics.formula import Formula, Template
from hiprec._tables.model import Scale

Claim: TypeAlias = Literal["equal", "at-most", "at-least"]
Grids: TypeAlias = Mapping[str, Sequence[str]]


@dataclass(frozen=True, eq=False)
class Call:
    """A quantity and how a row gives its inputs."""

    quantity: Quantity[Result]
    inputs: Mapping[str, Template]


@dataclass(frozen=True, eq=False)
class Reference:
    """What a printed number is judged against.

    `calls` holds the entry's own quantity under "", and each `with` under its name. A relative
    tolerance is a fraction of `scale` where there is one: the modulus, for a complex part.
    """

    value: Formula
    calls: Mapping[str, Call]
    name: str = ""
    meaning: str = ""
    max_digits: int | None = None
    scale: Formula | None = None

    @property
    def used_calls(self) -> dict[str, Call]:
        return {name: self.calls[name] for name in self.value.calls}

    @property
    def columns(self) -> Iterator[str]:
        yield from self.value.columns
        for call in self.used_calls.values():
            for template in call.inputs.values():
                yield from template.columns

    @property
    def is_costly(self) -> bool:
        """Whether its digits are to be spared: a quantity says so by a low default."""
        defaults = (call.quantity.default_digits for call in self.used_calls.values())
        return self.max_digits is not None or min(defaults, default=30) < 30


class OfferedCause(NamedTuple):
    """A formula that may have given the printed numbers, in some rows or (None) in all."""

    reference: Reference
    rows: Container[int] | None
    tolerance: Tolerance | None


@dataclass(frozen=True, eq=False)
class Entry:
    """A column of printed numbers, or with `printed` a single one.

    `column` and `raw` name columns by their keys in `Subject.positions`; for a single number
    `raw` is the text itself. `part` picks one half of cells that hold complex numbers.
    """

    name: str
    references: tuple[Reference, ...]
    meaning: str = ""
    column: str = ""
    printed: str | None = None
    raw: str = ""
    part: int | None = None
    claim: Claim = "equal"
    sweep: Grids = field(default_factory=dict)
    take: Literal["max", "min"] = "max"
    tolerance: Tolerance | None = None
    causes: tuple[OfferedCause, ...] = ()


class Chart(NamedTuple):
    """Printed points over a curve of references."""

    x: Formula
    entries: tuple[Entry, ...]
    x_label: str
    y_label: str
    x_scale: Scale
    y_scale: Scale
    curve: Grids


@dataclass(frozen=True)
class Subject:
    """Entries, bound to the file that they describe."""

    title: str
    entries: tuple[Entry, ...]
    sheet: Sheet | None = None
    positions: Mapping[str, int] = field(default_factory=dict)
    citation: str = ""
    notes: tuple[str, ...] = ()
    charts: tuple[Chart, ...] = ()
    warnings: tuple[str, ...] = ()
