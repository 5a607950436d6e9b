"""What a user may say about a file, and the limits on one."""

import codecs
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

from hiprec._files.reading.binary_formats import BINARY_FORMATS
from hiprec._numerics.errors import InputError, quoted, unknown_name

MAX_BYTES = 500_000_000
# JSON, LaTeX and program text are held whole while they are parsed.
MAX_PARSED_BYTES = 100_000_000
MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
MAX_LINE = 1_000_000

ALIGNED = " "
INPUT_READINGS = ("exact", *BINARY_FORMATS)
_DELIMITER_NAMES = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": ALIGNED}
_MARK_NAMES = {"point": ".", "comma": ",", ".": ".", ",": ","}


@dataclass(frozen=True)
class ReadOptions:
    """The reader's options as the user wrote them; what is None is detected.

    Each of `columns` is `THEIRS=ours`, where THEIRS is a header or a position from 1. Each of
    `heading` lists, with commas, the inputs that one kind of heading line sets.
    """

    columns: tuple[str, ...] = ()
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    header_line: int | None = None
    across: str | None = None
    cells: str | None = None
    heading: tuple[str, ...] = ()
    fill_down: bool = False
    inputs: str | None = None

    @classmethod
    def of(cls, **given: Any) -> Self:
        """From Python: `columns` may be a mapping or names in order; one string is a list."""
        given = {name: value for name, value in given.items() if value is not None}
        if isinstance(given.get("columns"), Mapping):
            given["columns"] = [f"{a}={b or ''}" for a, b in given["columns"].items()]
        elif isinstance(names := given.get("columns"), list | tuple) and "=" not in str(names):
            given["columns"] = [f"{at}={name or ''}" for at, name in enumerate(names, 1)]
        for name, value in given.items():
            if name in ("columns", "heading"):
                is_many = isinstance(value, Iterable) and not isinstance(value, str)
                given[name] = tuple(map(str, value if is_many else [value]))
            elif name not in ("header_line", "fill_down"):
                given[name] = str(value)
        return cls(**given)

    def __post_init__(self) -> None:
        if self.encoding is not None and not _is_text_encoding(self.encoding):
            raise InputError(
                f"unknown encoding {quoted(self.encoding)}; use a name such as utf-8, utf-16, "
                "cp1252 or cp932"
            )
        separator = self.separator
        if separator is not None and (
            len(separator) != 1 or separator.isalnum() or separator in '"\r\n\0'
        ):
            raise InputError(
                f"{quoted(separator)} is not a delimiter; use comma, semicolon, tab, space or one "
                "punctuation character"
            )
        if self.decimal is not None and self.mark is None:
            raise InputError(f"{quoted(self.decimal)} is not a decimal mark; use point or comma")
        line = self.header_line
        if line is not None and not (isinstance(line, int) and line >= 1):
            raise InputError("the header's line is counted from 1")
        if self.inputs is not None and self.inputs not in INPUT_READINGS:
            raise unknown_name("way to read inputs", self.inputs, INPUT_READINGS)
        if bool(self.cells) != bool(self.across):
            raise InputError(
                "a two-way table needs both --across INPUT, for what its headers are, and "
                "--cells OUTPUT"
            )
        for column in self.columns:
            if not column.rpartition("=")[0].strip():
                raise InputError(f"--column takes THEIRS=ours, not {quoted(column)}")
        if not all(name for names in self.heading_names for name in names):
            raise InputError("--heading takes names with commas between them; _ skips a number")

    @property
    def separator(self) -> str | None:
        return self.delimiter and _DELIMITER_NAMES.get(self.delimiter.lower(), self.delimiter)

    @property
    def mark(self) -> str | None:
        return _MARK_NAMES.get((self.decimal or "").lower())

    @property
    def renamed(self) -> list[tuple[str, str]]:
        """Each `--column` as (theirs, ours)."""
        parts = (column.rpartition("=") for column in self.columns)
        return [(theirs.strip(), ours.strip()) for theirs, _, ours in parts]

    @property
    def heading_names(self) -> list[list[str]]:
        """The names of each `--heading`, the outermost first."""
        return [[name.strip() for name in text.split(",")] for text in self.heading]


READ_KEYWORDS = tuple(each.name for each in fields(ReadOptions))


def _is_text_encoding(name: str) -> bool:
    try:
        return "1".encode(name).decode(name) == "1" and bool(codecs.getincrementaldecoder(name))
    except (LookupError, ValueError):
        return False
