"""A table whose rows have been computed."""

# A signature can then be read where the extra that it names is not installed.
from __future__ import annotations

import itertools
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, overload

lazy import numpy
lazy import pandas
lazy from matplotlib.figure import Figure
lazy from numpy.typing import NDArray

from hiprec._errors import unknown_name
from hiprec._files.spool import Spool
from hiprec._files.writing.document import Document
from hiprec._files.writing.formats import for_print, output_format, save
from hiprec._progress import during
from hiprec._tables.cells import ColumnReader
from hiprec._tables.of_quantity import CARRIED
from hiprec._tables.plans import Plan, find_named_table
from hiprec._tables.production import check_output, document_of
from hiprec._tables.records import ERROR, flattened
lazy from hiprec._files.writing.for_programs import data_frame
lazy from hiprec._files.writing.html import html_fragment
lazy from hiprec._files.writing.two_way import TwoWay, WideColumn, wide_name
lazy from hiprec._tables.plots import Curves

# A table of more rows than this shows only its two ends in a notebook or at the prompt.
_MOST_SHOWN = 20


class ComputedTable:
    """The rows of `table` or `regenerate`.

    `t["p"]` is a column, as an object array: outputs are `mpf` or `mpc` with all their digits,
    inputs are exact, and an empty cell is None. `t[0]` is a row, as a dict, and iterating gives
    the rows. `print(t)` shows every row.

    Attributes:
        title: what the table holds.
        quantity: its name in the catalog, or None for a named table.
        columns: the names of the columns. In files a complex one is `NAME_re` and `NAME_im`.
        digits: the significant digits that are correct.
        notes: the defaults that were taken, and what was assumed in reading the points.
    """

    __module__ = "hiprec"

    def __init__(self, plan: Plan, rows: Spool, index: Any = None) -> None:
        self._plan, self._rows, self._index = plan, rows, index
        table = plan.table
        self.title, self.notes = table.title, (*table.notes, *plan.remarks)
        self.columns = tuple(column.name for column in (*table.columns, ERROR))
        self.quantity: str | None = plan.request.get("quantity")
        self.digits: int = plan.request["digits"]

    def _reader(self, name: str) -> ColumnReader:
        columns = [*self._plan.table.columns, ERROR]
        for column in (*columns, *flattened(columns)):
            if column.name == name:
                return ColumnReader(self._plan, column)
        raise unknown_name("column", name, self.columns)

    def _pairs(self) -> Iterator[tuple[Any, list[str]]]:
        return zip(self._plan.table.points, self._rows, strict=True)

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return self._dicts(self._pairs())

    def _dicts(self, pairs: Iterator[tuple[Any, list[str]]]) -> Iterator[dict[str, Any]]:
        readers = {name: self._reader(name) for name in self.columns}
        for pair in pairs:
            yield {name: reader.value(*pair) for name, reader in readers.items()}

    @overload
    def __getitem__(self, key: str) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, key: int) -> dict[str, Any]: ...
    @during("converting")
    def __getitem__(self, key: str | int) -> Any:
        if not isinstance(key, str):
            return next(self._dicts(itertools.islice(self._pairs(), range(len(self))[key], None)))
        values = itertools.starmap(self._reader(key).value, self._pairs())
        return numpy.fromiter(values, dtype=object, count=len(self))

    @property
    def errors(self) -> dict[int, str]:
        """Why each row that failed did so, by its index."""
        return {index: cells[-1] for index, cells in enumerate(self._rows) if cells[-1]}

    @property
    def ok(self) -> bool:
        """Whether every row has its values, and no witness contradicts them."""
        return not self.errors

    def text(self, column: str) -> list[str]:
        """A column as text with exactly the digits established; "" for an empty cell."""
        return list(map(self._reader(column).text, self._rows))

    @during("converting")
    def to_numpy(self, column: str) -> NDArray[Any]:
        """A column of numbers as the doubles nearest to its true values; NaN for an empty cell.

        A row whose digits leave that double open is computed again with more. Where those are
        costly or out of reach, it keeps its digits, with a warning. Angles are in radians, and
        physical inputs in SI units.
        """
        reader = self._reader(column)
        if column not in self.columns:  # It is one part of a complex column.
            whole = self.to_numpy(column[:-3])
            imag = numpy.where(numpy.isnan(whole), numpy.nan, whole.imag)
            return whole.real if column.endswith("_re") else imag
        return numpy.array(reader.doubles(self._pairs()))

    @during("converting")
    def to_pandas(self, *, text: bool = False) -> Any:
        """A DataFrame with the columns of a CSV file; it needs the `pandas` extra.

        Outputs are the doubles of `to_numpy`. Inputs that carry a unit, or are complex or formulas,
        stay text. With `text=True` every cell does, and no digit is lost. Points from a DataFrame
        keep its index, so that `frame["p"] = t.to_pandas()["p"]` fills the right rows.
        """
        document = self._document()
        frame = data_frame(document, [c.name for c in document.columns if text or c.doc == CARRIED])
        for name in () if text else frame.select_dtypes("number").columns.difference(document.keys):
            frame[name] = self.to_numpy(name)
        if self._index is not None and len(self._index) == len(frame):
            frame.index = self._index.set_names([None] * self._index.nlevels)
        return frame

    def _document(self) -> Document:
        return document_of(self._plan, self._rows)

    def _text_rows(self) -> Spool:
        return self._rows

    @during("converting")
    def wide(self, across: str) -> WideTable:
        """The two-way table with a column, such as `p[degree=2]`, for each value of an input."""
        return WideTable(self._plan.widened(across), self._rows)

    @during("writing")
    def save(
        self, path: str | os.PathLike[str], format: str | None = None, *, standalone: bool = False
    ) -> None:
        """Write the table, whole or not at all.

        The format is that of the suffix (.csv, .tsv, .json, .xlsx, .parquet, .html, .md, .tex, or
        else text) unless it is named. `standalone` makes LaTeX a whole document.
        """
        format = output_format(format, Path(path), standalone)
        check_output(self._plan, Path(path), format)
        save(document_of(self._plan, self._rows), path, format)

    @during("drawing")
    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        against: str | None = None,
        outputs: str | Sequence[str] = (),
    ) -> Figure:
        """A Matplotlib figure, also written to `path` (.png, .svg or .pdf) if that is given.

        A quantity's `outputs` are drawn `against` an input, by default the one with the most
        values, with a curve for each value of the others.
        """
        names = outputs.replace(",", " ").split() if isinstance(outputs, str) else outputs
        curves = Curves(self._plan.plotted(against, names))
        for cells in self._rows:
            curves.add(cells)
        return curves.draw(path)

    def _preview(self) -> Document:
        document, count = self._document(), len(self)
        if count <= _MOST_SHOWN:
            return document
        half = _MOST_SHOWN // 2
        every = self._text_rows()
        rows = [every[index] for index in (*range(half), *range(-half, 0))]
        note = f"The first {half} and the last {half} of {count:,} rows."
        if failed := len(self.errors):
            note += f" {failed:,} failed: see `errors`."
        return replace(document, rows=rows, notes=[note, *document.notes])

    def __str__(self) -> str:
        return for_print(self._document())

    def __repr__(self) -> str:
        return for_print(self._preview())

    def _repr_html_(self) -> str:
        return html_fragment(self._preview())


def named_as(table: ComputedTable) -> tuple[str, dict[str, str]]:
    """The quantity or named table that it holds, and the values of that table's settings."""
    request = table._plan.request
    if table.quantity:
        return table.quantity, {}
    named = find_named_table(request["table"])
    stated = {**(named.defaults or {}), **request["options"]}
    return named.name, {spec.name: stated[spec.name] for spec in named.settings}


class WideTable(ComputedTable):
    """A two-way table, with a row for each value of the inputs that are not along its top.

    It is used as any `ComputedTable` is. A cell is empty where the table has no such point.
    `errors` goes by the rows of this table, and `plot` draws what the long one would.
    """

    __module__ = "hiprec"

    def __init__(self, plan: Plan, rows: Spool) -> None:
        super().__init__(plan, rows)
        self._long = ComputedTable(replace(plan, wide=""), rows)
        self._turned = TwoWay(self._long._document(), plan.wide)
        wholes = {part.name: c.name for c in plan.table.columns for part in flattened([c])}
        self._sources: dict[str, tuple[str, WideColumn]] = {}
        shown: dict[str, None] = {}
        for place in self._turned.places:
            whole = place._replace(name=wholes.get(place.name, place.name))
            shown[wide_name(whole, plan.wide)] = None
            for each in (whole, place):
                self._sources.setdefault(wide_name(each, plan.wide), (each.name, place))
        self.columns = tuple(shown)

    def _picked(self, column: str, read: Callable[[str], Any], blank: Any) -> list[Any]:
        """A column, out of what is `read` from the long table."""
        if column not in self._sources:
            raise unknown_name("column", column, self.columns)
        name, place = self._sources[column]
        values, turned = read(name), self._turned
        indices = (turned.source(line, place) for line in turned.lines)
        return [blank if index is None else values[index] for index in indices]

    def __len__(self) -> int:
        return len(self._turned.lines)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        read = cache(self._long.__getitem__)
        columns = (self._picked(name, read, None) for name in self.columns)
        return (dict(zip(self.columns, row, strict=True)) for row in zip(*columns, strict=True))

    def __getitem__(self, key: str | int) -> Any:
        if not isinstance(key, str):
            return list(self)[key]
        return numpy.fromiter(self._picked(key, self._long.__getitem__, None), dtype=object)

    @property
    def errors(self) -> dict[int, str]:
        """By its index, why the points of each row failed that did."""
        failed, across = self._long.errors, self._plan.wide
        reasons = (
            "; ".join(f"{across}={value}: {failed[k]}" for value, k in line.items() if k in failed)
            for line in self._turned.lines
        )
        return {index: reason for index, reason in enumerate(reasons) if reason}

    def text(self, column: str) -> list[str]:
        return self._picked(column, self._long.text, "")

    def to_numpy(self, column: str) -> NDArray[Any]:
        return numpy.array(self._picked(column, self._long.to_numpy, numpy.nan))

    def to_pandas(self, *, text: bool = False) -> Any:
        long = self._long.to_pandas(text=text)
        read = cache(lambda name: long[name].tolist())
        names = [column.name for column in self._document().columns]
        frame = pandas.DataFrame({name: self._picked(name, read, None) for name in names})
        frame.attrs.update(long.attrs, wide=self._plan.wide)
        return frame

    def _document(self) -> Document:
        return self._turned.document()

    def _text_rows(self) -> Spool:
        return Spool(self._turned.rows())
