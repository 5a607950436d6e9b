"""Files that are written whole or not at all."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import TextIOWrapper
from pathlib import Path
from typing import TextIO

from hiprec._errors import InputError
from hiprec._progress.phases import keep_clear


def is_stream(path: Path) -> bool:
    """Whether the path is a device or a pipe, which can be written to but not replaced."""
    is_descriptor = path.absolute().parts[:3] in (("/", "dev", "stdout"), ("/", "dev", "fd"))
    return is_descriptor or (path.exists() and not path.is_file() and not path.is_dir())


def check_writable(path: Path) -> None:
    """Refuse, before any work is done, a path that the result could not be written to."""
    if is_stream(path):
        return
    target = path.resolve()
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}")
    if not os.access(target.parent, os.W_OK) or (
        target.exists() and not os.access(target, os.W_OK)
    ):
        raise InputError(f"cannot write {path}: permission denied")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A path to write to, which takes the place of `path` only if the block succeeds."""
    check_writable(path)
    if is_stream(path):
        yield path
        return
    target = path.resolve()
    partial = target.with_name(f".{target.name[:200]}.{os.getpid()}.partial")
    try:
        yield partial
        with partial.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    finally:
        with suppress(OSError):
            partial.unlink()


@contextmanager
def text_output(path: Path | None) -> Iterator[TextIO]:
    """A UTF-8 file that appears whole, or standard output for None."""
    if path is None:
        if isinstance(sys.stdout, TextIOWrapper) and sys.stdout.errors == "strict":
            sys.stdout.reconfigure(errors="backslashreplace")  # Its code page may lack Greek.
        keep_clear(sys.stdout)
        yield sys.stdout
        sys.stdout.flush()
        return
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as stream:
        keep_clear(stream)  # The path may be that of a terminal.
        yield stream
