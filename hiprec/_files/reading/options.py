"""What a user may say about a file, and the limits on one."""

import codecs
from dataclasses import dataclass

from hiprec._numerics.errors import InputError, quoted

MAX_BYTES = 500_000_000
MAX_JSON_BYTES = 100_000_000
MAX_ROWS = 1_000_000
MAX_COLUMNS = 1_000
MAX_LINE = 1_000_000

ALIGNED = " "
_DELIMITER_NAMES = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": ALIGNED}
_MARK_NAMES = {"point": ".", "comma": ",", ".": ".", ",": ","}


@dataclass(frozen=True)
class ReadOptions:
    """The reader's options as the user wrote them; what is None is detected.

    Each of `columns` is `THEIRS=ours`, where THEIRS is a header or a position from 1.
    """

    columns: tuple[str, ...] = ()
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    header_line: int | None = None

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
        if self.header_line is not None and self.header_line < 1:
            raise InputError("the header's line is counted from 1")
        for column in self.columns:
            if not column.rpartition("=")[0].strip():
                raise InputError(f"--column takes THEIRS=ours, not {quoted(column)}")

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


def _is_text_encoding(name: str) -> bool:
    try:
        return "1".encode(name).decode(name) == "1" and bool(codecs.getincrementaldecoder(name))
    except (LookupError, ValueError):
        return False
