"""The first stage: a file or standard input as bytes, and its bytes as lines of text."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

from hiprec._files.reading.options import MAX_BYTES, MAX_LINE, MAX_PARSED_BYTES
from hiprec._numerics.errors import InputError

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
    b"<!DOCTYPE html": "an HTML page",
    b"\x89HDF": "an HDF5 file",
    b"MATLAB 7.3": "a MATLAB file of version 7.3 (save -v7 writes one that can be read)",
}
_UNDECODED = re.compile("[\udc80-\udcff]")
_HEAD_BYTES = 4096


def too_large(limit: int, kind: str = "file") -> InputError:
    return InputError(f"it is past the limit of {limit // 10**6} MB a {kind}")


class _Replayed(io.RawIOBase):
    """A stream whose first bytes were already looked at, held to the limit on size."""

    def __init__(self, head: bytes, rest: BinaryIO) -> None:
        self._head, self._rest, self._count = head, rest, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "memoryview") -> int:  # type: ignore[override]
        data, self._head = self._head[: len(buffer)], self._head[len(buffer) :]
        data = data or self._rest.read(len(buffer))
        self._count += len(data)
        if self._count > MAX_BYTES:
            raise too_large(MAX_BYTES)
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def opened(source: Any) -> Iterator[tuple[bytes, BinaryIO]]:
    """The first bytes of a path ("-" is standard input) or an open file, and all of it."""
    try:
        if not isinstance(source, str | os.PathLike):
            content = source.read(MAX_BYTES + 1)
            if isinstance(content, str):
                content = content.encode(errors="surrogateescape")
            yield _with_head(io.BytesIO(content))
        elif os.fspath(source) == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            yield _with_head(sys.stdin.buffer)
        else:
            with open(source, "rb") as file:
                if os.fstat(file.fileno()).st_size > MAX_BYTES:
                    raise too_large(MAX_BYTES)
                yield _with_head(file)
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror or error}") from None


def _with_head(stream: BinaryIO) -> tuple[bytes, BinaryIO]:
    head = stream.read(_HEAD_BYTES)
    for magic, kind in _FOREIGN.items():
        if head.startswith(magic):
            raise InputError(f"it is {kind}; save it as CSV or xlsx")
    return head, io.BufferedReader(_Replayed(head, stream))


def detected_encoding(head: bytes) -> str | None:
    """The encoding that the first bytes show, if they show one."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Digits in UTF-16 have a zero byte on one side.
    for encoding, zeros in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if 2 * zeros.count(0) > len(zeros):
            return encoding
    return None


def whole_text(lines: Iterable[str], kind: str, limit: int = MAX_PARSED_BYTES) -> str:
    """The lines joined again, for a `kind` of file that cannot be read line by line."""
    kept, size = [], 0
    for line in lines:
        size += len(line) + 1
        if size > limit:
            raise too_large(limit, kind)
        kept.append(line)
    return "\n".join(kept)


def text_lines(
    stream: BinaryIO, encoding: str | None, warnings: list[str], longest: int = MAX_LINE
) -> Iterator[str]:
    """The lines, whatever ends them. With no encoding, one that is not UTF-8 is Windows-1252."""
    errors = "strict" if encoding else "surrogateescape"
    text = io.TextIOWrapper(stream, encoding or "utf-8", errors)
    number, guessed = 0, False
    try:
        while line := text.readline(longest + 1):
            number += 1
            if len(line) > longest:
                raise InputError(f"line {number} is past the limit of {longest} characters a line")
            if not line.isascii() and _UNDECODED.search(line):
                line = line.encode("utf-8", errors).decode("cp1252", "replace")
                if not guessed:
                    warnings.append(
                        f"line {number} is not UTF-8 and was read as Windows-1252; "
                        "--encoding names another code page"
                    )
                guessed = True
            # Joined files hold further byte-order marks, and DOS ended a file with Ctrl-Z.
            yield line.strip("\n\ufeff\x1a\0")
    except UnicodeError:
        raise InputError(f"it is not {encoding} text; give its --encoding") from None
