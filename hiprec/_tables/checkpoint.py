"""The finished rows of a run, kept beside its output so that the run can be resumed.

Each line is a CRC-32 in hex, a space, and the JSON that it covers. The first gives the request and
the release; each later one is [digest of the point, status, cells], in the order of the rows, with
a fourth item if the row's proof was cut short, which says why.
"""

import json
import sys
import zlib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, BinaryIO
lazy import fcntl

from hiprec._errors import InputError
from hiprec._exact.points import Point
from hiprec._installation import versions
from hiprec._tables.records import RowText, cell_text

_FORMAT, _VERSION = "hiprec-checkpoint", 1
_TORN = "a torn record was dropped"


def _line(content: object) -> bytes:
    body = json.dumps(content, separators=(",", ":")).encode()
    return b"%08x %s\n" % (zlib.crc32(body), body)


def _content(line: bytes) -> Any:
    """What a line holds, or None if it is torn or damaged."""
    body = line[9:-1]
    is_whole = line.endswith(b"\n") and line[:9] == b"%08x " % zlib.crc32(body)
    return json.loads(body) if is_whole and body else None


def _digest(point: Point) -> int:
    texts = [[name, cell_text(point[name])] for name in sorted(point) if point[name] is not None]
    return zlib.crc32(json.dumps(texts).encode())


class Checkpoint:
    """An open checkpoint, which no other run may use meanwhile."""

    def __init__(self, output: Path, request: Mapping[str, Any], columns: list[str]) -> None:
        self.path = output.with_name(output.name + ".checkpoint")
        self._header = {"format": _FORMAT, "format_version": _VERSION, "request": dict(request)}
        self._columns = columns
        try:
            self._file: BinaryIO = self.path.open("a+b", buffering=0)
        except OSError as error:
            raise InputError(f"cannot write {output}: {error.strerror}") from None
        if sys.platform != "win32":
            try:
                fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError, PermissionError:
                self._file.close()
                raise InputError(f"another run is writing {output}") from None
            except OSError:
                pass  # This file system has no locks.

    def _lines(self) -> Iterator[bytes]:
        with open(self._file.fileno(), "rb", closefd=False) as reader:
            reader.seek(0)
            yield from reader

    def _write(self, line: bytes) -> None:
        while line:
            line = line[self._file.write(line) :]

    def _another_request(self, difference: str) -> InputError:
        return InputError(
            f"{self.path} is the checkpoint of another request ({difference}); repeat that "
            "request, or leave out --resume to start again"
        )

    def start(self) -> None:
        self._file.truncate(0)
        self._write(_line({**self._header, "columns": self._columns, "versions": versions()}))

    def resume(self, points: Iterable[Point]) -> tuple[int, str]:
        """Keep the whole rows of this release: how many there are, and why any were dropped."""
        lines = self._lines()
        first = next(lines, b"")
        header = _content(first)
        if header is None and not first.endswith(b"\n"):
            self.start()
            return 0, _TORN * bool(first)
        if not isinstance(header, dict) or header.get("format") != _FORMAT:
            raise self._another_request("its first line is damaged or foreign")
        if header["format_version"] > _VERSION:
            raise InputError(f"{self.path} was written by a later release of hiprec")
        if header["request"] != self._header["request"]:
            raise self._another_request(json.dumps(header["request"], ensure_ascii=False)[:200])
        if header.get("versions") != versions():
            self.start()
            return 0, "another release wrote the checkpoint, so its rows are computed again"
        if header["columns"] != self._columns:
            raise self._another_request("its columns differ")
        count, size, is_torn = 0, len(first), False
        for point, line in zip(points, lines, strict=False):
            entry = _content(line)
            if is_torn := entry is None:
                break
            if entry[0] != _digest(point):
                raise self._another_request(f"row {count + 1} is at another point")
            count, size = count + 1, size + len(line)
        self._file.truncate(size)
        return count, _TORN * is_torn

    def append(self, point: Point, record: RowText) -> None:
        lapse = [record.lapse] if record.lapse else []
        self._write(_line([_digest(point), record.status, record.cells, *lapse]))

    def records(self) -> Iterator[RowText]:
        lines = self._lines()
        next(lines)
        for line in lines:
            _, status, cells, *lapse = _content(line)
            yield RowText(cells, status, *lapse)

    def close(self, remove: bool) -> None:
        self._file.close()
        if remove:
            self.path.unlink(missing_ok=True)
