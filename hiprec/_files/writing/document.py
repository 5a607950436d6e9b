"""What every writer takes."""

import json
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from hiprec._tables.model import Column, Panel

_NUMBER = re.compile(
    r"[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:/\d+)?(?:deg|rad)?|inf)", re.A
)
# Control characters, and those that reorder the text around them.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


@dataclass(frozen=True)
class Document:
    """Rows of text cells, "" for an empty one; `rows` is read once, as it is written.

    `preface` holds lines that open the text, Markdown and LaTeX forms, `notes` those that close
    them. `metadata` goes into JSON alone, and `kind` is its format name.
    """

    title: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[str]]
    notes: Sequence[str] = ()
    panels: Sequence[Panel] = ()
    preface: Sequence[str] = ()
    metadata: Mapping[str, Any] = field(default_factory=dict)
    kind: str = "hiprec-table"


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def printable(text: str) -> str:
    """Text on one line, with nothing that a terminal would obey."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def panels_of(document: Document) -> Iterator[tuple[str, list[str], Iterable[Sequence[str]]]]:
    """Each panel's title, column names and rows, for a reader: empty columns are left out.

    The rows pass through a temporary file, so that memory does not grow with them.
    """
    names = [column.name for column in document.columns]
    unused = set(range(len(names)))
    with tempfile.SpooledTemporaryFile(1 << 20, "w+", encoding="ascii") as spool:
        for row in document.rows:
            unused -= {k for k in unused if row[k]}
            spool.write(json.dumps(list(row)) + "\n")
        if not spool.tell():
            unused.clear()
        for title, wanted in document.panels or [Panel("", tuple(names))]:
            shown = [
                n + part for n in dict.fromkeys((*wanted, "error")) for part in ("", "_re", "_im")
            ]
            kept = [names.index(name) for name in dict.fromkeys(shown) if name in names]
            kept = [k for k in kept if k not in unused]
            spool.seek(0)
            rows = ([cells[k] for k in kept] for cells in map(json.loads, spool))
            yield title, [names[k] for k in kept], rows
