"""The line on standard error that shows progress, and gives way to any other output."""

import os
import stat
import sys
import threading
from contextlib import suppress
from typing import Any

_USUAL_COLUMNS = 80
_ECHO = len("^C")  # What a terminal adds to the line at Ctrl-C.


def _is_terminal(stream: Any) -> bool:
    try:
        return bool(stream.isatty())
    except AttributeError, OSError, ValueError:  # There is none, or it is closed.
        return False


def is_seen(stream: Any) -> bool:
    """Whether a person sees this standard error: on a terminal, or in a notebook."""
    return type(stream).__module__.startswith("ipykernel") or _is_terminal(stream)


def _columns(stream: Any) -> int:
    with suppress(AttributeError, OSError, ValueError):
        return os.get_terminal_size(stream.fileno()).columns or _USUAL_COLUMNS
    return _USUAL_COLUMNS


class StatusLine:
    """It is drawn with carriage returns and spaces alone, which every terminal and notebook knows.

    A stream that shares the screen is *guarded*: its `write` erases the line first. The stream
    stays the same object, so this also serves whoever holds it already, as a logger does.
    """

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._screen: Any = None
        self._width = 0  # Of the text that is on the screen.
        self._is_mid_line = False
        self._guarded: list[Any] = []

    def _erase_before_writes(self, stream: Any) -> None:
        def guarded(text: str | memoryview) -> Any:
            with self._lock:
                self.erase()
                if text and isinstance(text, str):
                    self._is_mid_line = not text.endswith("\n")
                return write(text)

        with self._lock, suppress(TypeError):  # An object without attributes cannot be guarded.
            if "write" not in vars(stream):
                write, stream.write = stream.write, guarded
                self._guarded.append(stream)

    def guard(self, stream: Any) -> None:
        """Erase the line before each write to `stream`, if that shares the screen."""
        if stream is sys.stderr or _is_terminal(stream):
            self._erase_before_writes(stream)

    def guard_pipe(self, stream: Any) -> None:
        """Erase it as bytes enter a pipe, whose reader may be `tee` or a pager."""
        with suppress(AttributeError, OSError, ValueError):
            if stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode):
                self._erase_before_writes(getattr(stream.buffer, "raw", stream.buffer))

    def _put(self, text: str) -> None:
        was_mid_line, self._width = self._is_mid_line, 0
        with suppress(OSError, ValueError):  # Work goes on when its terminal has gone.
            self._screen.write(text)
            self._screen.flush()
        self._is_mid_line = was_mid_line

    def show(self, text: str) -> None:
        """Draw the line, unless that would overwrite one that other output has begun."""
        with self._lock:
            if self._is_mid_line or not is_seen(screen := sys.stderr):
                return
            if screen is not self._screen:
                self.erase()
                self._screen = screen
            self.guard(screen)
            self.guard(sys.stdout)
            text = text[: _columns(screen) - _ECHO - 1]  # A line that wraps could not be erased.
            self._put("\r" + text.ljust(self._width))
            self._width = len(text)

    def erase(self) -> None:
        with self._lock:
            if self._width:
                self._put(f"\r{' ' * (self._width + _ECHO)}\r")

    def say(self, message: str) -> None:
        """A line that stays."""
        with self._lock:
            self.erase()
            self._screen = sys.stderr
            self._put("\n" * self._is_mid_line + message + "\n")

    def release(self) -> None:
        """Erase the line, and leave the streams as they were."""
        with self._lock:
            self.erase()
            while self._guarded:
                vars(self._guarded.pop()).pop("write", None)
            self._is_mid_line = False

    def forget(self) -> None:
        """In a forked child, where the text on the screen is the parent's."""
        self._lock, self._width = threading.RLock(), 0
        self.release()
