"""A table: columns, the points of its rows, and the function that computes a row."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from hiprec._catalog.inputs import Exact, Input
from hiprec._digits.rounding import Rounded
from hiprec._exact.points import Point
from hiprec._files.writing.document import Column, Panel, TableLayout
from hiprec._files.writing.plots import Scale

__all__ = [
    "Cell",
    "Column",
    "ComputedRow",
    "NamedTable",
    "Origin",
    "Panel",
    "Plot",
    "Scale",
    "Table",
    "TableLayout",
]

type Cell = Rounded | Exact | bool | None
type ComputedRow = Mapping[str, Cell]


class Points(Protocol):
    """The points of a table's rows, which may be too many to hold at once."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Point]: ...


class Plot(NamedTuple):
    """One set of axes. `db` draws 10 log10 of the value; complex values are drawn by modulus."""

    x: str
    curves: tuple[str, ...]
    y_label: str
    x_label: str = ""
    y_scale: Scale = "auto"
    x_scale: Scale = "auto"
    markers: tuple[str, ...] = ()  # Columns drawn as points, such as measurements.
    group_by: tuple[str, ...] = ()  # One curve for each combination of these columns.


@dataclass(frozen=True)
class Table:
    """A table that is yet to be computed.

    `row(point, digits)` returns the cells that the point itself does not hold; those it leaves
    out are empty. It runs in worker processes, so it is a module-level function or a
    `functools.partial` of one. An `InputError` or `AccuracyError` from it fails that row alone.
    Points of equal `shared_work` are kept on one worker. A cell `error` from it marks a
    row whose values are shown but contradicted. `keys` are the columns that identify a row; by
    default, those that the first point holds. In a named table they are the inputs of its
    `layout`, and the other columns its outputs.
    """

    title: str
    columns: tuple[Column, ...]
    points: Points
    row: Callable[[Point, int], ComputedRow]
    notes: tuple[str, ...] = ()
    panels: tuple[Panel, ...] = ()
    plots: tuple[Plot, ...] = ()
    shared_work: Callable[[Point], Hashable] | None = None
    keys: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()  # Those of the notes without which a number may mislead.
    layout: TableLayout = TableLayout()  # noqa: RUF009


class Origin(NamedTuple):
    """Columns of a named table that are outputs of one quantity, so that an audit can judge them.

    Attributes:
        outputs: by column, the quantity's output.
        inputs: as in a descriptor. Braces hold a formula of columns, or one of the table's options.
    """

    quantity: str
    outputs: Mapping[str, str]
    inputs: Mapping[str, str]


@dataclass(frozen=True)
class NamedTable:
    """A table of `hiprec regenerate`.

    `build` takes the options as exact keywords and computes nothing. `defaults` holds each
    option's default as a user would write it. An option named in `swept` takes the values of a
    grid (`0..5:0.1`) and arrives as a sequence. If `certifiable`, the table's `row` also takes
    a `prover`.
    """

    name: str
    summary: str
    build: Callable[..., Table]
    options: tuple[Input, ...] = ()
    defaults: Mapping[str, Any] | None = None
    swept: tuple[str, ...] = ()
    digits: int = 30
    certifiable: bool = False
    is_costly: bool = False
    origins: tuple[Origin, ...] = ()

    @property
    def settings(self) -> list[Input]:
        """The options that its `origins` draw on, and that no column gives."""
        used = {text for origin in self.origins for text in origin.inputs.values()}
        return [s for s in self.options if f"{{{s.name}}}" in used and s.name not in self.swept]
