"""The first stage: a file or standard input as bytes, and its bytes as lines of text."""

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any

from hiprec._errors import InputError
from hiprec._files.reading.likeness import HOLDS_NUMBER
from hiprec._files.reading.options import MAX_BYTES, MAX_LINE, MAX_PARSED_BYTES
from hiprec._progress import phase

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook",
    b"\x1f\x8b": "compressed",
    b"%PDF": "a PDF",
    b"\x89HDF": "an HDF5 file",
    b"MATLAB 7.3": "a MATLAB file of version 7.3 (save -v7 writes one that can be read)",
}
_UNDECODED = re.compile("[\udc80-\udcff]")
_CHUNK = 1 << 20


def check_size(size: int, limit: int, kind: str = "file") -> None:
    if size > limit:
        raise InputError(f"it is past the limit of {limit // 10**6} MB a {kind}")


def file_bytes(source: Any) -> bytes:
    """All of a path ("-" is standard input) or an open file."""
    try:
        if not isinstance(source, str | os.PathLike):
            data = source.read(MAX_BYTES + 1)
        elif os.fspath(source) == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            with phase("" if sys.stdin.isatty() else "reading"):  # Somebody may be typing.
                data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with open(source, "rb") as file:
                check_size(os.fstat(file.fileno()).st_size, MAX_BYTES)
                data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror or error}") from None
    data = data.encode(errors="surrogateescape") if isinstance(data, str) else data
    check_size(len(data), MAX_BYTES)
    for magic, kind in _FOREIGN.items():
        if data.startswith(magic):
            raise InputError(f"it is {kind}; save it as CSV or xlsx")
    return data


def _detected_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Digits in UTF-16 have a zero byte on one side.
    for encoding, zeros in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if 2 * zeros.count(0) > len(zeros):
            return encoding
    return None


class Text:
    """Bytes as lines, whatever ends them. With no encoding, one that is not UTF-8 is cp1252."""

    def __init__(self, data: bytes, encoding: str | None, warn: Callable[[str], None]) -> None:
        self._data, self._encoding = data, encoding or _detected_encoding(data[:4096])
        self._warn, self._has_warned = warn, False

    def _chunks(self) -> Iterator[str]:
        errors = "strict" if self._encoding else "surrogateescape"
        stream = io.TextIOWrapper(io.BytesIO(self._data), self._encoding or "utf-8", errors)
        try:
            while chunk := stream.read(_CHUNK):
                yield chunk + stream.readline()
        except UnicodeError:
            raise InputError(f"it is not {self._encoding} text; give its --encoding") from None

    def __iter__(self) -> Iterator[str]:
        lines = (line for chunk in self._chunks() for line in chunk.removesuffix("\n").split("\n"))
        for number, line in enumerate(lines, 1):
            if not line.isascii() and _UNDECODED.search(line):
                line = line.encode("utf-8", "surrogateescape").decode("cp1252", "replace")
                if not self._has_warned:
                    said = f"line {number} is not UTF-8 and was read as Windows-1252"
                    self._warn(f"{said}; --encoding names another code page")
                self._has_warned = True
            # Joined files hold further byte-order marks, and DOS ended a file with Ctrl-Z.
            yield line.strip("\ufeff\x1a\0")

    def whole(self, kind: str, limit: int = MAX_PARSED_BYTES) -> str:
        """All the text, for a `kind` of file that cannot be read line by line."""
        check_size(len(self._data), limit, kind)
        if self._data.isascii() and not self._encoding:
            return "".join(self._chunks()).removesuffix("\n").strip("\x1a\0")
        return "\n".join(self)

    def count_rows(self) -> int:
        """How many lines hold a number, found much faster than they could be read."""
        count = 0
        for chunk in self._chunks():
            if max(map(len, chunk.split("\n"))) > MAX_LINE:
                raise InputError(f"it is past the limit of {MAX_LINE} characters a line")
            count += len(HOLDS_NUMBER.findall(chunk))
        return count
