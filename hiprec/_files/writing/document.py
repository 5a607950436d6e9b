"""What every writer takes."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hiprec._exact.numerals import SCIENTIFIC
lazy from hiprec._files.spool import Spool

# What heads the numbers of the rows, where a table's inputs are too many to stand beside it.
ROW_NUMBER = "#"
_NUMBER = re.compile(rf"[+-]?(?:{SCIENTIFIC}(?:/[0-9]+)?(?:deg|rad)?|inf)")
# Control characters, those that reorder the text around them, and those that XML forbids.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class Column(NamedTuple):
    """A column. In a table a complex one is written as `name_re` and `name_im`."""

    name: str
    doc: str = ""
    is_complex: bool = False


class Panel(NamedTuple):
    """Columns that the formats for readers show as a table of their own."""

    title: str
    columns: tuple[str, ...]


class TableLayout(NamedTuple):
    """What the columns of a computed table are, and how a book would set them.

    Attributes:
        inputs: the columns that say which point a row is at.
        outputs: those that hold its values. The others hold evidence, or are `carried`.
        carried: a user's own columns.
        definition: what the caption says of the values.
        blocks: the inputs that head blocks of rows; by default, those that vary slowly.
        across: the input that a page has along the top, unless another is asked for.
        beside: the outputs that do not depend on that input.
    """

    inputs: tuple[str, ...] = ()
    outputs: tuple[str, ...] = ()
    carried: tuple[str, ...] = ()
    definition: str = ""
    blocks: tuple[str, ...] = ()
    across: str = ""
    beside: tuple[str, ...] = ()


@dataclass(frozen=True)
class Document:
    """Rows of text cells, "" for an empty one; `rows` is read once, as it is written.

    `preface` holds lines that open the formats for readers, `notes` those that close them.
    `metadata` goes into JSON and Parquet, and `kind` is the format's name there. `keys` names the
    columns that identify a row (by default the first); text too wide for the terminal is set in
    blocks of columns, and each block repeats them. Only a computed table has a `layout`; it is
    written with a column for each value of the input named `wide`, if one is.
    """

    title: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[str]]
    notes: Sequence[str] = ()
    panels: Sequence[Panel] = ()
    preface: Sequence[str] = ()
    metadata: Mapping[str, Any] = field(default_factory=dict)
    kind: str = "hiprec-table"
    keys: Sequence[str] = ()
    layout: TableLayout | None = None
    wide: str = ""


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def printable(text: str) -> str:
    """Text on one line, with nothing that a terminal would obey."""
    if text.isprintable():
        return text
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def cell_safe(text: str) -> str:
    """Printable text that keeps its line breaks and tabs, as a spreadsheet's cell can."""
    if text.isprintable():
        return text
    return re.sub(r"[^\n\t]+", lambda match: printable(match[0]), text)


def panels(document: Document) -> Sequence[Panel]:
    return document.panels or [Panel("", tuple(column.name for column in document.columns))]


def in_panel(document: Document, panel: Panel) -> list[str]:
    """The names of a panel's columns as they are written, and `error`."""
    names = {column.name for column in document.columns}
    shown = (name + part for name in (*panel.columns, "error") for part in ("", "_re", "_im"))
    return [name for name in dict.fromkeys(shown) if name in names]


def panels_of(document: Document) -> Iterator[tuple[str, list[str], Iterable[Sequence[str]]]]:
    """Each panel's title, column names and rows, for a reader: empty columns are left out."""
    names = [column.name for column in document.columns]
    unused, spool = set(range(len(names))), Spool()
    for row in document.rows:
        spool.append(row)
        unused -= {k for k in unused if row[k]}
    for panel in panels(document):
        shown = map(names.index, in_panel(document, panel))
        kept = list(shown if document.panels else range(len(names)))
        kept = [k for k in kept if k not in unused or not spool]
        yield panel.title, [names[k] for k in kept], _selected(spool, kept)


def _selected(rows: Iterable[Sequence[str]], positions: list[int]) -> Iterator[list[str]]:
    return ([cells[k] for k in positions] for cells in rows)
